#include "app/cli/options.h"

#define HEADING(title)                                                                             \
    {                                                                                              \
        .meaning = (title)                                                                         \
    }
#define SWITCH(name, letter, field, meaning)                                                       \
    {                                                                                              \
        name, letter, NULL, meaning, NULL, NULL, offsetof(struct settings, field), false           \
    }
#define VALUE(name, letter, operand, read, meaning, valid)                                         \
    {                                                                                              \
        name, letter, operand, meaning, valid, read, 0, false                                      \
    }
#define CHOICE(name, letter, operand, read, meaning, valid)                                        \
    {                                                                                              \
        name, letter, operand, meaning, valid, read, 0, true                                       \
    }

const struct option_spec option_specs[] = {
    HEADING("What to do (else view, or print when not on a terminal)"),
    SWITCH("print", 'p', prints, "print one finished picture"),
    VALUE("output", 'o', "FILE", read_output,
          "write .txt, .ans, .png or .pfm (depth); {name} and {ext} are each input's",
          "a file name that ends in .txt, .ans, .png or .pfm"),
    SWITCH("info", 'i', shows_info, "counts, size and soundness"),
    VALUE("trace", 0, "X,Y,Z", read_trace, "the matrices, and that point in every space", "X,Y,Z"),
    SWITCH("json", 0, as_json, "with --info or --trace: a JSON object a line"),
    SWITCH("together", 0, is_together, "all files in one scene"),
    SWITCH("watch", 0, watches, "reload when a file changes"),
    SWITCH("diagnose", 0, diagnoses, "what is known about this terminal, and why"),
    SWITCH("list-formats", 0, lists_formats, "the file name extensions that are read"),
    SWITCH("help", 'h', shows_help, "this text"),
    SWITCH("version", 'V', shows_version, "the version, and what was built in"),

    HEADING("Picture (the first choice is the default)"),
    VALUE("size", 's', "WxH", read_size, "in cells; in pixels for .png and .pfm",
          "WxH, each from 1 to 8192"),
    VALUE("cell-aspect", 0, "R", read_cell_aspect, "a cell's height over its width",
          "a number from 0.1 to 10"),
    CHOICE("glyphs", 'g', "SET", read_glyphs, "",
           "auto, ascii, half, blocks, sextant, braille, sixel or kitty"),
    VALUE("ramp", 0, "CHARS", read_ramp, "own characters for ascii, dark to bright",
          "1 to 128 printable characters"),
    CHOICE("color", 0, "DEPTH", read_color, "", "auto, none, 16, 256 or true"),
    CHOICE("background", 0, "KIND", read_background, "", "auto, dark, light or #RRGGBB"),
    CHOICE("style", 0, "STYLE", read_style, "",
           "smooth, flat, wire, hidden, points, depth, normals or defects"),
    SWITCH("edges", 0, render_options.edges, "draw the edges over the surface"),
    SWITCH("axes", 0, render_options.axes, "draw an axis gizmo"),
    SWITCH("grid", 0, render_options.grid, "draw a ground grid, with its spacing"),
    SWITCH("box", 0, render_options.box, "draw the bounding box, with its size"),
    SWITCH("no-occlusion", 0, render_options.occlusion, "no ambient occlusion and no outline"),
    VALUE("light", 0, "AZ,EL", read_light, "where the key light is, seen from the camera",
          "AZ,EL in degrees"),
    VALUE("section", 0, "AXIS[:AT]", read_section, "cut across x, y or z, as in z:12.5 or z:40%",
          "x, y or z, which a colon and a position or a percentage may follow; or none"),
    VALUE("color-by", 0, "NAME", read_color_by, "height, x, y, z or a property of PLY vertices",
          "height, x, y, z, the name of a property, or none"),
    CHOICE("cull", 0, "SIDE", read_cull, "", "none, back or front"),
    CHOICE("detail", 0, "KIND", read_detail, "", "auto (coarser while moving) or full"),
    CHOICE("renderer", 0, "KIND", read_renderer, "", "fast or reference"),

    HEADING("Camera (angles in degrees, lengths in the file's units)"),
    CHOICE("up", 0, "AXIS", read_up, "", "x, y, z, -x, -y, -z or X,Y,Z"),
    VALUE("orbit", 0, "AZ,EL", read_orbit, "0,0 is the front and 90,0 the right",
          "AZ,EL in degrees"),
    VALUE("roll", 0, "A", read_roll, "turn about the line of sight", "an angle in degrees"),
    VALUE("zoom", 0, "F", read_zoom, "1 fits the model to the picture",
          "a factor from 0.001 to 100000"),
    VALUE("distance", 0, "D", read_distance, "from the target, instead of a fit",
          "a distance above 0"),
    VALUE("eye", 0, "X,Y,Z", read_eye, "with --target and --up, as gluLookAt", "X,Y,Z"),
    VALUE("target", 0, "X,Y,Z", read_target, "what is looked at and orbited around", "X,Y,Z"),
    CHOICE("view", 0, "NAME", read_view, "",
           "front, back, left, right, top, bottom, isometric, dimetric, trimetric, one-point, "
           "two-point or three-point"),
    CHOICE("projection", 0, "KIND", read_projection, "",
           "perspective, orthographic, cavalier, cabinet or oblique:ANGLE,SCALE"),
    VALUE("fov", 0, "A", read_fov, "the vertical field of view", "an angle above 0 and below 180"),
    VALUE("near", 0, "D", read_near, "the near plane; else it follows the model", "a distance"),
    VALUE("far", 0, "D", read_far, "the far plane; likewise", "a distance"),
    VALUE("frustum", 0, "L,R,B,T,N,F", read_frustum, "as glFrustum",
          "L,R,B,T,N,F with L and R, and B and T, apart, and 0 < N < F"),
    VALUE("ortho", 0, "L,R,B,T,N,F", read_ortho, "as glOrtho",
          "L,R,B,T,N,F with the two of each pair apart"),
    VALUE("shift", 0, "X,Y", read_shift, "move the eye off axis, by shares of its distance",
          "X,Y, each from -10 to 10"),
    CHOICE("layout", 0, "KIND", read_layout, "", "single or quad"),
    CHOICE("camera", 0, "KIND", read_camera, "",
           "orbit, fly, path, first:OBJECT, second:OBJECT or third:OBJECT"),
    SWITCH("spin", 0, spins, "turn the model like a turntable"),
    VALUE("time", 0, "SECONDS", read_time, "the moment of an animation", "a number of seconds"),

    HEADING("Modelling transforms (repeatable; the first given acts first)"),
    VALUE("translate", 0, "X,Y,Z", read_translate, "move", "X,Y,Z, in 64 transforms at most"),
    VALUE("rotate", 0, "A,X,Y,Z", read_rotate, "turn by A about an axis",
          "A,X,Y,Z with an axis that is not zero, in 64 transforms at most"),
    VALUE("scale", 0, "S|X,Y,Z", read_scale, "stretch; a negative factor mirrors",
          "S or X,Y,Z, in 64 transforms at most"),
    VALUE("shear", 0, "XY,XZ,YX,YZ,ZX,ZY", read_shear, "XY adds that much of y to x",
          "XY,XZ,YX,YZ,ZX,ZY, in 64 transforms at most"),

    HEADING("Limits"),
    VALUE("fps", 0, "N", read_fps, "most frames a second; 60", "a number from 0.1 to 1000"),
    VALUE("max-rate", 0, "BYTES", read_max_rate, "most bytes a second, as in 100k; else measured",
          "bytes a second, from 100 up, as in 50000 or 1.5M; or auto"),
    VALUE("threads", 0, "N", read_threads, "most threads; the usable cores",
          "a whole number from 1 up"),
    VALUE("max-memory", 0, "BYTES", read_max_memory, "as in 8G; three quarters of the machine's",
          "a number of bytes, as in 500M or 8G"),
    SWITCH("no-config", 0, reads_config, "do not read ~/.config/ttymesh/config"),
};

const size_t option_spec_count = COUNT_OF(option_specs);

/*
 * render.h - draws a posed scene into a canvas of samples, and picks from the result.
 *
 * The picture depends neither on the number of threads nor on the instruction set. One thread at a
 * time may use a renderer. renderer.h follows a triangle through the files of this folder.
 */
#ifndef RENDER_RENDER_H
#define RENDER_RENDER_H

#include "camera/view.h"
#include "render/render_options.h"
#include "render/tag_color.h"

/* The longest side of a viewport for which a float holds every subpixel step coordinate exactly. */
enum { RENDER_MAX_SIDE = 16384 };

enum { MAX_PICKS = 2 };

/* One picture to draw. */
struct render_params {
    const struct pose *pose;
    const struct render_options *options;
    struct view view;
    struct box bounds;    /* what the ground grid lies under */
    struct rect viewport; /* within the canvas; not empty */
    double sample_width_over_height;
    double line_width;            /* in sample heights */
    struct rgba background;       /* what the picture will be shown on; it is not painted here */
    struct vec3 picks[MAX_PICKS]; /* picked points, in the world, to mark with A and B */
    size_t pick_count;
    bool omits_box; /* whatever the options say, so that depths and picks are of the model alone */
    bool wants_contours; /* TAG_CONTOUR costs time, and only some glyphs use it */
    bool may_simplify;   /* a draft: simplified meshes, fewer points and fewer layers */
    bool is_for_picking; /* render_pick needs to know what each sample shows */

    /* If given, this is asked now and then, on the calling thread, whether to give up. */
    bool (*is_interrupted)(void *context);
    void *context;
};

enum render_result {
    RENDER_DONE,
    RENDER_INTERRUPTED,
    RENDER_NO_MEMORY,
    RENDER_TOO_MANY_PRIMITIVES
};

/* What is seen at a sample. */
struct pick_hit {
    struct vec3 position; /* in the world */
    uint32_t node;        /* NO_INDEX on a line or a cut */
    enum element kind;
    uint32_t index; /* of the face, or of a point's vertex */
};

/* The widest vector instructions that may be used, if the processor and the build have them. */
enum instruction_set { INSTRUCTIONS_PLAIN, INSTRUCTIONS_AVX2, INSTRUCTIONS_BEST };

/* A renderer keeps its buffers from one picture to the next. Returns NULL without memory. */
struct renderer *renderer_create(struct pool *pool, enum instruction_set instructions);
void renderer_destroy(struct renderer *renderer);

/* Unless the result is RENDER_DONE, the viewport's part of the canvas is left half drawn. */
enum render_result render(struct renderer *renderer, const struct render_params *params,
                          struct canvas *canvas);

/* These two read the picture that was last completed, in the coordinates of its viewport. */

/* Window depth; 1 where nothing was drawn. */
float render_depth_at(const struct renderer *renderer, int32_t x, int32_t y);

/*
 * Finds the drawn sample nearest to the middle of `area`, or returns false if it has none. The
 * picture must have been drawn with `is_for_picking`, and its pose must not have changed since.
 */
bool render_pick(const struct renderer *renderer, struct rect area, struct pick_hit *hit);

#endif

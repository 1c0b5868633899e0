/*
 * style.h - the drawing styles: smooth, wire, depth and so on.
 *
 * A style is one row of the table in style.c, and the shading function that the row names. The
 * rest of the program reads the rows and never asks which style it has, so adding a row gives the
 * new style its --style value, its help, its completion, its place under the m key and its legend.
 */
#ifndef RENDER_STYLE_H
#define RENDER_STYLE_H

#include "image/canvas.h"
#include "render/shading/light.h"

/* What is drawn for a triangle, apart from its edges. */
enum style_fill {
    STYLE_FILL_SHADED,     /* a surface, in the colors that the shading function gives */
    STYLE_FILL_DEPTH_ONLY, /* an invisible surface, which hides what is behind it */
    STYLE_FILL_NONE,       /* nothing, so no line is hidden */
    STYLE_FILL_VERTICES,   /* a dot at each corner; the mesh's own lines are left out too */
};

/* Which edges are drawn even without --edges. */
enum style_edges {
    STYLE_EDGES_NONE,
    STYLE_EDGES_ALL,
    STYLE_EDGES_FEATURE, /* silhouettes, creases and boundaries */
    STYLE_EDGES_DEFECTS, /* boundaries, non-manifold edges and outlines of inverted shells */
};

/* Which normal the shading function gets. */
enum style_normals {
    STYLE_NORMALS_NONE,
    STYLE_NORMALS_FLAT,   /* the face's, in eye space, turned toward the eye */
    STYLE_NORMALS_SMOOTH, /* interpolated from the corners, in eye space, turned toward the eye */
    STYLE_NORMALS_WORLD,  /* interpolated, in world space, and pointing as the winding says */
};

/* Which colors the model is drawn in. */
enum style_colors {
    STYLE_COLORS_NONE,  /* the shading function gets no albedo, and makes colors of its own */
    STYLE_COLORS_MODEL, /* the file's, or those of --color-by, which then has a legend */
    STYLE_COLORS_PLAIN, /* one neutral material, whatever the file and --color-by say */
};

/* What is known about the triangle or point at one sample. What the row did not ask for is zero. */
struct shading_input {
    const struct lighting *lighting; /* the lights' directions, in eye space; see shading/light.h */
    struct rgba background;
    float linear_depth;  /* `needs_depth`: 0 at the front of the scene and 1 at its back */
    struct vec3f normal; /* `normals`: of unit length */

    /* `colors`: */
    struct linear_color albedo; /* the unlit color, with its opacity */
    const struct specular_params *specular;
    bool is_color_mapped; /* the albedo stands for a value, so it should be legible in shadow */
};

/*
 * The fragment shader. Where its color is not opaque, what lies behind shows through. It is called
 * from several threads at once.
 */
typedef struct linear_color shade_fn(const struct shading_input *input);

/* The standard lighting. For a row that names it, opaque spans are lit by vector code instead. */
shade_fn shade_lit;

struct legend_entry {
    enum sample_tag tag; /* TAG_CUT or later, so that it has a letter as well as a color */
    const char *name;
};

struct style_desc {
    const char *name; /* the value of --style */
    enum style_fill fill;
    enum style_edges edges;
    enum style_normals normals;
    enum style_colors colors;
    bool needs_depth;
    bool needs_full_detail; /* a simplified mesh must not stand in while the view moves */
    bool has_occlusion;     /* ambient occlusion and the outline apply */

    /* These three are for STYLE_FILL_SHADED only. */
    shade_fn *shade;
    shade_fn *shade_back;     /* for triangles that face away; NULL to use `shade` */
    enum sample_tag back_tag; /* for the samples that `shade_back` shades */

    const struct legend_entry *legend; /* ends with a NULL name; NULL for none */
};

/* The number of a row, below style_count(). Row 0 is the default style. */
typedef uint32_t style_id;

style_id style_count(void);
const struct style_desc *style_at(style_id style);

/* NO_INDEX if no style has that name. */
style_id style_find(const char *name);

/* Whether the picture is made of lines and dots, with no shaded surface. */
static inline bool style_is_line_art(style_id style)
{
    return style_at(style)->fill != STYLE_FILL_SHADED;
}

#endif

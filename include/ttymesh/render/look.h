/* look.h - the user's choices about how a scene is drawn. */
#ifndef TTYMESH_RENDER_LOOK_H
#define TTYMESH_RENDER_LOOK_H

#include "ttymesh/base/canvas.h"
#include "ttymesh/render/coloring.h"
#include "ttymesh/scene/camera.h"

enum style {
    STYLE_SMOOTH,
    STYLE_FLAT,
    STYLE_WIRE,
    STYLE_HIDDEN,
    STYLE_POINTS,
    STYLE_DEPTH,
    STYLE_NORMALS,
    STYLE_DEFECTS,
    STYLES
};

enum cull { CULL_NONE, CULL_BACK, CULL_FRONT, CULL_KINDS };

/* A plane across an axis. The side that the eye is on is cut away, so the cut is always seen. */
struct section {
    bool on;
    size_t axis;
    double position;
};

enum { MAX_PINS = 2 };

struct look {
    enum style style;
    enum cull cull;
    bool edges, axes, grid, box;
    bool occlusion;
    struct attitude light; /* of the key light, from the camera's point of view */
    struct rgba paper;     /* our best knowledge of the background; it is not painted here */
    struct vec3 ground;    /* the normal of the grid */
    struct section section;
    struct coloring coloring;
    struct vec3 pins[MAX_PINS]; /* picked points */
    size_t pin_count;
};

struct look look_default(void);

static inline bool look_is_on_light(const struct look *look)
{
    return color_is_light(look->paper);
}

static inline bool style_is_lit(enum style style)
{
    return style == STYLE_SMOOTH || style == STYLE_FLAT || style == STYLE_DEFECTS;
}

static inline bool style_is_line_art(enum style style)
{
    return style == STYLE_WIRE || style == STYLE_HIDDEN || style == STYLE_POINTS;
}

/* Whether any of the polygons' edges may be drawn. */
static inline bool look_shows_edges(const struct look *look)
{
    return look->edges || look->style == STYLE_WIRE || look->style == STYLE_HIDDEN ||
           look->style == STYLE_DEFECTS;
}

/* The colour in which things of this kind are drawn on this paper. */
struct rgba look_mark_color(const struct look *look, enum mark mark);

/* All that must fit between the near and far planes when a scene has these bounds. */
struct box look_contents(const struct look *look, const struct box *bounds);

#endif

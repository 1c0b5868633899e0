/* render_options.h - the user's choices about how a scene is drawn. */
#ifndef RENDER_RENDER_OPTIONS_H
#define RENDER_RENDER_OPTIONS_H

#include "camera/camera.h"
#include "image/canvas.h"
#include "pipeline/rasterize.h"
#include "render/shading/coloring.h"
#include "render/style.h"
#include "render/tag_color.h"

enum style {
    STYLE_SMOOTH,
    STYLE_FLAT,
    STYLE_WIRE,
    STYLE_HIDDEN,
    STYLE_POINTS,
    STYLE_DEPTH,
    STYLE_NORMALS,
    STYLE_DEFECTS,
    STYLE_COUNT
};

/* A plane across an axis. The side that the eye is on is cut away, so the cut is always seen. */
struct section {
    bool on;
    size_t axis;
    double position;
};

/* What finds the nearest triangle at each sample: render/visibility, or render/reference.c. */
enum renderer_kind { RENDERER_FAST, RENDERER_REFERENCE, RENDERER_KIND_COUNT };

enum { MAX_PINS = 2 };

struct render_options {
    enum renderer_kind renderer;
    style_id style;
    enum cull_mode cull;
    bool edges, axes, grid, box;
    bool occlusion;
    struct orbit_angles light; /* of the key light, from the camera's point of view */
    struct rgba background;    /* our best knowledge of the background; it is not painted here */
    struct vec3 grid_normal;   /* the normal of the grid */
    struct section section;
    struct coloring coloring;
    struct vec3 pins[MAX_PINS]; /* picked points */
    size_t pin_count;
};

struct render_options render_options_default(void);

static inline bool render_background_is_light(const struct render_options *options)
{
    return color_is_light(options->background);
}

/* The color in which things of this kind are drawn on this paper. */
struct rgba render_tag_color(const struct render_options *options, enum sample_tag mark);

/* All that must fit between the near and far planes when a scene has these bounds. */
struct box render_content_bounds(const struct render_options *options, const struct box *bounds);

#endif

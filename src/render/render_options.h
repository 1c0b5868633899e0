/* render_options.h - the user's choices about how a scene is drawn. */
#ifndef RENDER_RENDER_OPTIONS_H
#define RENDER_RENDER_OPTIONS_H

#include "camera/camera.h"
#include "image/canvas.h"
#include "pipeline/rasterize.h"
#include "render/shading/coloring.h"
#include "render/style.h"

/* A plane across an axis. The side that the eye is on is cut away, so the cut is always seen. */
struct section {
    bool on;
    size_t axis;
    double position;
};

/* What finds the nearest triangle at each sample: render/visibility, or render/reference.c. */
enum renderer_kind { RENDERER_FAST, RENDERER_REFERENCE, RENDERER_KIND_COUNT };

struct render_options {
    enum renderer_kind renderer;
    style_id style;
    enum cull_mode cull;
    bool edges, axes, grid, box; /* drawn on top of whatever the style draws */
    bool occlusion;              /* ambient occlusion and the dark outline */
    struct orbit_angles light;   /* of the key light, from the camera's point of view */
    struct vec3 grid_normal;     /* the ground grid lies across the axis nearest to this */
    struct section section;
    struct coloring coloring;
};

struct render_options render_options_default(void);

/* All that must fit between the near and far planes when a scene has these bounds. */
struct box render_content_bounds(const struct render_options *options, const struct box *bounds);

#endif

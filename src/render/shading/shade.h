/*
 * shade.h - the color of what is visible at a sample.
 *
 * This gathers what the style's shading function needs, and calls it. Each thread has a shader.
 */
#ifndef RENDER_SHADING_SHADE_H
#define RENDER_SHADING_SHADE_H

#include "render/shading/triangle_setup.h"
#include "render/targets.h"

enum { SHADER_CACHE_SIZE = 128 };

struct shader {
    const struct frame *frame;
    const struct draw_list *list;
    const struct atomic_buffer *points;

    const struct material *material; /* the last one used */
    struct specular_params specular; /* of that material */
    struct light_queue queue;        /* samples of that material */

    /* A direct-mapped cache of triangles, since neighboring samples mostly show the same ones. */
    uint32_t primitives[SHADER_CACHE_SIZE];
    struct triangle_setup triangles[SHADER_CACHE_SIZE];
};

struct shading_output {
    struct linear_color color;
    enum sample_tag tag;
};

void shader_begin(struct shader *shader, const struct frame *frame, const struct draw_list *list,
                  const struct atomic_buffer *points);

/* Prefetches the vertices that these samples will need. In a dense mesh each has its own. */
void shader_prefetch(const struct shader *shader, const depth_id *samples, size_t count);

/* The general way, for any sample that shows a triangle or a point. */
struct shading_output shade_sample(struct shader *shader, depth_id sample, int32_t x, int32_t y);

/*
 * The quick way, for a span that is one row high and shows one primitive. It takes samples from the
 * start while they are opaque and have the standard lighting, and returns how many it took. Their
 * colors are in `colors`, which begins at the span, once shader_flush has been called.
 */
int32_t shade_span(struct shader *shader, struct rgba *colors, uint32_t primitive,
                   struct rect span);
void shader_flush(struct shader *shader);

#endif

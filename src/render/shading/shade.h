/* shade.h - the colour of what is seen at a sample, in the style that was asked for. */
#ifndef RENDER_SHADING_SHADE_H
#define RENDER_SHADING_SHADE_H

#include "render/shading/triangle_setup.h"

enum { SHADER_CACHE_SIZE = 128 };

/* Remembers recent triangles, since neighbouring samples mostly show the same ones. */
struct shader {
    const struct frame *frame;
    const struct material *material;
    struct specular_params specular; /* of that material */
    struct light_queue queue;        /* also of that material */
    uint32_t primitives[SHADER_CACHE_SIZE];
    struct triangle_setup triangles[SHADER_CACHE_SIZE];
};

void shader_begin(struct shader *shader, const struct frame *frame);

/* Asks memory for the corners that these samples will need. In a dense mesh each has its own. */
void shader_prefetch(const struct shader *shader, const depth_id *keys, size_t count);

/*
 * Takes samples of one primitive from the start of `run`, one row high, while they are opaque and
 * simply lit, and returns how many. Their colours are in the picture after shader_flush.
 */
int32_t shade_span(struct shader *shader, uint32_t primitive, struct rect span);
void shader_flush(struct shader *shader);

struct fragment shade_sample(struct shader *shader, depth_id key, int32_t x, int32_t y);

#endif

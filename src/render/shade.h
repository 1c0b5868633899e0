/* shade.h - the colour of what is seen at a sample, in the style that was asked for. */
#ifndef RENDER_SHADE_H
#define RENDER_SHADE_H

#include "surface.h"

enum { SHADER_SURFACES = 128 };

/* Remembers recent triangles, since neighbouring samples mostly show the same ones. */
struct shader {
    const struct frame *frame;
    const struct material *material;
    struct gloss gloss;       /* of that material */
    struct light_queue queue; /* also of that material */
    uint32_t primitives[SHADER_SURFACES];
    struct surface surfaces[SHADER_SURFACES];
};

struct shade {
    struct linear_color color;
    enum mark mark;
};

void shader_begin(struct shader *shader, const struct frame *frame);

/* Asks memory for the corners that these samples will need. In a dense mesh each has its own. */
void shader_look_ahead(const struct shader *shader, const sample_key *keys, size_t count);

/*
 * Takes samples of one primitive from the start of `run`, one row high, while they are opaque and
 * simply lit, and returns how many. Their colours are in the picture after shader_finish.
 */
int32_t shade_run(struct shader *shader, uint32_t primitive, struct rect run);
void shader_finish(struct shader *shader);

struct shade shade_sample(struct shader *shader, sample_key key, int32_t x, int32_t y);

#endif

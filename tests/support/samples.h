/* samples.h - seeded numbers and generated meshes. */
#ifndef TESTS_SAMPLES_H
#define TESTS_SAMPLES_H

#include "base/text.h"
#include "math/vector.h"

/* The same sequence on every machine. */
uint32_t random_next(uint64_t *state);
double random_between(uint64_t *state, double low, double high);
struct vec3 random_point(uint64_t *state, double reach);

/* A torus around the y axis with radii 2 and 1, whose tube ripples by `bumps`. */
struct torus {
    uint32_t around, across;
    double bumps;
};

struct vec3 torus_vertex(struct torus torus, uint32_t number);

/* Quadrilateral `number`, anticlockwise from outside. There are as many as vertices. */
void torus_face(struct torus torus, uint32_t number, uint32_t corners[static 4]);

void torus_add_obj(struct buffer *out, struct torus torus);

/* Six quadrilaterals with relative indices, less the last `missing`. The top one is last. */
void box_add_obj(struct buffer *out, struct vec3 low, struct vec3 high, size_t missing);

static inline struct span span_of_buffer(const struct buffer *buffer)
{
    return (struct span){buffer->count > 0 ? buffer->items : "", buffer->count};
}

bool file_read(struct buffer *out, const char *path);
bool file_write(const char *path, struct span bytes);

#endif

/*
 * deformed_shape.h - one instance's morphed or skinned copy of a shape.
 *
 * The copy has its own positions, normals and derived tables, and borrows all else from the shape
 * at rest. It gets no k-DOPs and no levels of detail, which take too long to make for each frame.
 */
#ifndef SCENE_DEFORMED_SHAPE_H
#define SCENE_DEFORMED_SHAPE_H

#include "scene/shape.h"

/* A zeroed one is empty. */
struct deformed_shape {
    const struct shape *rest;
    struct shape *shape;
    struct buffer input; /* the bytes of the weights and matrices that it was last given */
    bool is_usable;      /* all vertices are within the range of a coordinate */
    bool has_changed;    /* in the last update */
};

/* Deforms `rest`, unless it and the input are the same as last time. Fails without memory. */
bool deformed_shape_update(struct deformed_shape *deformed, const struct shape *rest,
                           struct deformation_input input);

/* The shape at rest need not exist any more. */
void deformed_shape_free(struct deformed_shape *deformed);

#endif

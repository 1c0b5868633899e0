/*
 * lod.h - coarser stand-ins for large shapes, made in the background.
 *
 * Each appears as the `coarser` of the one before as soon as it is ready to draw. They are a
 * luxury: without meshoptimizer, a thread or the memory, there are simply none. The same thread
 * first gives those shapes their prisms, if they have been drawn.
 */
#ifndef SCENE_LOD_H
#define SCENE_LOD_H

#include "scene/shape.h"

struct lod_builder;

/* Returns NULL if there is nothing to do. The shapes and their list must outlive the maker. */
struct lod_builder *lod_builder_start(struct shape *const *shapes, size_t count);

/* These accept NULL. Stopping waits for the step in hand, which can take a second. */
bool lod_builder_is_done(const struct lod_builder *builder);
void lod_builder_stop(struct lod_builder *builder);

/* The coarsest level of `shape`, or the shape itself, that deviates by `tolerance` at most. */
struct shape *lod_select(struct shape *shape, double tolerance);

#endif

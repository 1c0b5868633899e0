/*
 * lod.h - levels of detail for large shapes, built on a background thread.
 *
 * Each level becomes the `next_lod` of the one before as soon as it can be drawn. Levels are
 * optional: without meshoptimizer, a thread or the memory, there are none. The same thread first
 * builds the k-DOPs of those shapes whose clusters exist.
 */
#ifndef SCENE_LOD_H
#define SCENE_LOD_H

#include "scene/shape.h"

struct lod_builder;

/* Returns NULL if there is nothing to do. The shapes and their list must outlive the builder. */
struct lod_builder *lod_builder_start(struct shape *const *shapes, size_t count);

/* These accept NULL. Stopping waits for the current step, which can take a second. */
bool lod_builder_is_done(const struct lod_builder *builder);
void lod_builder_stop(struct lod_builder *builder);

/* The coarsest level whose error is at most `tolerance`, in the file's units, or `shape` itself. */
struct shape *lod_select(struct shape *shape, double tolerance);

#endif

/* bvh.h - a bounding volume hierarchy over numbered boxes, split at the median. */
#ifndef MESH_ACCEL_BVH_H
#define MESH_ACCEL_BVH_H

#include "base/array.h"
#include "math/box.h"

struct bvh_box {
    float min[3], max[3]; /* finite */
};

struct bvh_item {
    struct bvh_box box;
    uint32_t id;
};

/* Start with a zeroed one and add the items. Until bvh_build, a search tests every item. */
struct bvh {
    ARRAY(struct bvh_item) items;
    struct bvh_box *nodes; /* the children of node n are 2n and 2n + 1 */
};

/* Reorders the items, of which there must be some. Fails only without memory. */
bool bvh_build(struct bvh *bvh);
void bvh_free(struct bvh *bvh);

/*
 * Limits on a box's corners. The boxes that contain a box B have `min_at_most` B.min and
 * `max_at_least` B.max. For those that overlap B, exchange the two.
 */
struct bvh_query {
    double min_at_most[3], max_at_least[3];
    void (*visit)(void *context, uint32_t id);
    void *context;
};

/* Visits every item whose box is within the limits. */
void bvh_search(const struct bvh *bvh, const struct bvh_query *query);

#endif

#include "mesh/ear_clipping.h"

#include "base/memory.h"

#include <stdlib.h>

/*
 * Only a dent (a corner that does not turn left) can poke into an ear, so dents are kept in a
 * k-d tree. Clipping an ear changes the prospects of its two neighbours alone, so only they are
 * queued again: each corner is tested about three times.
 */
enum {
    REFLEX_PER_LEAF = 8,
    /* Ten times what spirals and stars of a million corners need. It bounds outlines made of
     * one point repeated, where every test would visit every dent. */
    VISITS_PER_CORNER = 2000,
};

struct rectangle {
    struct point2 min, max;
};

struct reflex_vertex {
    struct point2 at;
    uint32_t corner;
};

struct link {
    uint32_t before, after; /* `after` is NO_INDEX once the corner is clipped */
    uint32_t ticket;        /* its latest place in the queue */
};

struct clipper {
    const struct point2 *outline;
    struct link *ring;
    uint32_t *queue;
    uint32_t queued, served;
    struct reflex_vertex *dents;
    size_t dent_count;
    struct rectangle *nodes; /* the children of node n are 2n and 2n + 1 */
    int64_t visits_left;

    uint32_t *triangles; /* where the next goes */
    uint32_t left;       /* corners in the ring */
    uint32_t survivor;   /* any of those */
};

static int compare_x(const void *a, const void *b)
{
    const double difference =
        ((const struct reflex_vertex *)a)->at.x - ((const struct reflex_vertex *)b)->at.x;
    return (difference > 0) - (difference < 0);
}

static int compare_y(const void *a, const void *b)
{
    const double difference =
        ((const struct reflex_vertex *)a)->at.y - ((const struct reflex_vertex *)b)->at.y;
    return (difference > 0) - (difference < 0);
}

static void include_point(struct rectangle *bounds, struct point2 point)
{
    bounds->min = (struct point2){MIN(bounds->min.x, point.x), MIN(bounds->min.y, point.y)};
    bounds->max = (struct point2){MAX(bounds->max.x, point.x), MAX(bounds->max.y, point.y)};
}

/* NOLINTNEXTLINE(misc-no-recursion): each level halves the count */
static void build_tree(struct clipper *clipper, size_t node, struct reflex_vertex *dents,
                       size_t count)
{
    struct rectangle bounds = {dents[0].at, dents[0].at};
    for (size_t i = 1; i < count; i++)
        include_point(&bounds, dents[i].at);
    clipper->nodes[node] = bounds;
    if (count <= REFLEX_PER_LEAF)
        return;
    const bool wide = bounds.max.x - bounds.min.x > bounds.max.y - bounds.min.y;
    qsort(dents, count, sizeof *dents, wide ? compare_x : compare_y);
    build_tree(clipper, 2 * node, dents, count / 2);
    build_tree(clipper, 2 * node + 1, dents + count / 2, count - count / 2);
}

static double turn_at_corner(const struct clipper *clipper, uint32_t corner)
{
    const struct link link = clipper->ring[corner];
    return orient2d(clipper->outline[link.before], clipper->outline[corner],
                    clipper->outline[link.after]);
}

struct ear {
    struct point2 corners[3];
    struct rectangle bounds;
};

static bool ear_misses(const struct ear *ear, struct rectangle box)
{
    if (box.min.x > ear->bounds.max.x || box.max.x < ear->bounds.min.x ||
        box.min.y > ear->bounds.max.y || box.max.y < ear->bounds.min.y)
        return true;
    for (size_t i = 0; i < 3; i++) {
        const struct point2 from = ear->corners[i];
        const struct point2 to = ear->corners[(i + 1) % 3];
        const struct point2 innermost = {to.y > from.y ? box.min.x : box.max.x,
                                         to.x > from.x ? box.max.y : box.min.y};
        if (orient2d(from, to, innermost) < 0)
            return true;
    }
    return false;
}

static bool reflex_blocks(const struct clipper *clipper, const struct ear *ear,
                          struct reflex_vertex dent)
{
    if (clipper->ring[dent.corner].after == NO_INDEX ||
        ear_misses(ear, (struct rectangle){dent.at, dent.at}))
        return false;
    for (size_t i = 0; i < 3; i++) {
        if (dent.at.x == ear->corners[i].x && dent.at.y == ear->corners[i].y)
            return false;
    }
    return turn_at_corner(clipper, dent.corner) <= 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as that tree */
static bool any_reflex_blocks(struct clipper *clipper, const struct ear *ear, size_t node,
                              const struct reflex_vertex *dents, size_t count)
{
    if (count == 0 || --clipper->visits_left < 0 || ear_misses(ear, clipper->nodes[node]))
        return false;
    if (count > REFLEX_PER_LEAF)
        return any_reflex_blocks(clipper, ear, 2 * node, dents, count / 2) ||
               any_reflex_blocks(clipper, ear, 2 * node + 1, dents + count / 2, count - count / 2);
    clipper->visits_left -= REFLEX_PER_LEAF;
    for (size_t i = 0; i < count; i++) {
        if (reflex_blocks(clipper, ear, dents[i]))
            return true;
    }
    return false;
}

static bool is_ear(struct clipper *clipper, uint32_t corner)
{
    const double turn = turn_at_corner(clipper, corner);
    if (turn <= 0)
        return turn == 0;
    const struct link link = clipper->ring[corner];
    const struct point2 tip = clipper->outline[corner];
    struct ear ear = {{clipper->outline[link.before], tip, clipper->outline[link.after]},
                      {tip, tip}};
    include_point(&ear.bounds, ear.corners[0]);
    include_point(&ear.bounds, ear.corners[2]);
    return !any_reflex_blocks(clipper, &ear, 1, clipper->dents, clipper->dent_count);
}

static void enqueue(struct clipper *clipper, uint32_t corner)
{
    clipper->ring[corner].ticket = clipper->queued;
    clipper->queue[clipper->queued++] = corner;
}

/* An outline that crosses itself may have no ear; then `fallback` has to do. */
static uint32_t next_ear(struct clipper *clipper, uint32_t fallback)
{
    while (clipper->served < clipper->queued) {
        const uint32_t ticket = clipper->served++;
        const uint32_t corner = clipper->queue[ticket];
        if (clipper->ring[corner].ticket == ticket && is_ear(clipper, corner))
            return corner;
    }
    return fallback;
}

static void clip_corner(struct clipper *clipper, uint32_t corner)
{
    const struct link link = clipper->ring[corner];
    *clipper->triangles++ = link.before;
    *clipper->triangles++ = corner;
    *clipper->triangles++ = link.after;
    clipper->ring[link.before].after = link.after;
    clipper->ring[link.after].before = link.before;
    clipper->ring[corner].after = NO_INDEX;
    enqueue(clipper, link.before);
    enqueue(clipper, link.after);
    clipper->survivor = link.after;
    clipper->left--;
}

/* Repeated points and the tips of slits go first, since they hide the dents that they stand on. */
static void clip_flat_corners(struct clipper *clipper, uint32_t count)
{
    for (uint32_t corner = 0; corner < count; corner++) {
        clipper->ring[corner] =
            (struct link){(corner + count - 1) % count, (corner + 1) % count, 0};
        enqueue(clipper, corner);
    }
    while (clipper->left >= 3 && clipper->served < clipper->queued) {
        const uint32_t corner = clipper->queue[clipper->served++];
        if (clipper->ring[corner].after != NO_INDEX && turn_at_corner(clipper, corner) == 0)
            clip_corner(clipper, corner);
    }
    clipper->served = clipper->queued = 0;
}

static void clip_the_rest(struct clipper *clipper, uint32_t count)
{
    for (uint32_t corner = 0; corner < count; corner++) {
        if (clipper->ring[corner].after == NO_INDEX)
            continue;
        if (turn_at_corner(clipper, corner) <= 0)
            clipper->dents[clipper->dent_count++] =
                (struct reflex_vertex){clipper->outline[corner], corner};
        else
            enqueue(clipper, corner);
    }
    if (clipper->dent_count > 0)
        build_tree(clipper, 1, clipper->dents, clipper->dent_count);
    while (clipper->left >= 3)
        clip_corner(clipper, next_ear(clipper, clipper->survivor));
}

bool ear_clipping_triangulate(uint32_t *triangles, const struct point2 *outline, uint32_t count)
{
    struct clipper clipper = {
        .outline = outline,
        .ring = memory_alloc(count, sizeof(struct link)),
        .queue = memory_alloc(count, 3 * sizeof(uint32_t)),
        .dents = memory_alloc(count, sizeof(struct reflex_vertex)),
        .nodes = memory_alloc(4 * (count / REFLEX_PER_LEAF + 1), sizeof(struct rectangle)),
        .visits_left = (int64_t)count * VISITS_PER_CORNER,
        .left = count,
    };
    clipper.triangles = triangles;
    const bool allocated = clipper.ring && clipper.queue && clipper.dents && clipper.nodes;
    if (allocated) {
        clip_flat_corners(&clipper, count);
        clip_the_rest(&clipper, count);
    }
    memory_free(clipper.ring);
    memory_free(clipper.queue);
    memory_free(clipper.dents);
    memory_free(clipper.nodes);
    return allocated;
}

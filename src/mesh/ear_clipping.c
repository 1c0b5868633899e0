#include "mesh/ear_clipping.h"

#include "base/memory.h"

#include <assert.h>
#include <stdlib.h>

/*
 * An ear is a convex corner whose triangle contains no other vertex. Only a reflex vertex (one
 * where the outline does not turn left) can be the first to enter such a triangle, so those are
 * kept in a k-d tree. Clipping an ear can change only whether its two neighbours are ears, so only
 * they are queued again, and each corner is tested about three times.
 */
enum {
    REFLEX_PER_LEAF = 8,
    /*
     * A budget of tree visits, ten times what spirals and stars of a million corners need. It
     * limits the time for an outline of one repeated point, where every test visits the whole tree.
     */
    VISITS_PER_CORNER = 2000,
};

struct rectangle {
    struct point2 min, max;
};

struct reflex_vertex {
    struct point2 at;
    uint32_t corner;
};

/* A corner in the doubly linked ring of those that are not yet clipped. */
struct link {
    uint32_t previous, next; /* `next` is NO_INDEX once the corner is clipped */
    uint32_t queue_position; /* its latest position in the queue; earlier ones are stale */
};

struct clipper {
    const struct point2 *outline;
    struct link *ring;
    uint32_t *queue;
    uint32_t queue_end, queue_start;
    struct reflex_vertex *reflexes;
    size_t reflex_count;
    struct rectangle *nodes; /* the children of node n are 2n and 2n + 1 */
    int64_t visits_left;

    uint32_t *triangles;       /* where the next triangle is written */
    uint32_t remaining;        /* corners in the ring */
    uint32_t remaining_corner; /* any one of them */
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
static void build_tree(struct clipper *clipper, size_t node, struct reflex_vertex *reflexes,
                       size_t count)
{
    struct rectangle bounds = {reflexes[0].at, reflexes[0].at};
    for (size_t i = 1; i < count; i++)
        include_point(&bounds, reflexes[i].at);
    clipper->nodes[node] = bounds;
    if (count <= REFLEX_PER_LEAF)
        return;
    const bool wide = bounds.max.x - bounds.min.x > bounds.max.y - bounds.min.y;
    qsort(reflexes, count, sizeof *reflexes, wide ? compare_x : compare_y);
    build_tree(clipper, 2 * node, reflexes, count / 2);
    build_tree(clipper, 2 * node + 1, reflexes + count / 2, count - count / 2);
}

static double corner_orientation(const struct clipper *clipper, uint32_t corner)
{
    const struct link link = clipper->ring[corner];
    return orient2d(clipper->outline[link.previous], clipper->outline[corner],
                    clipper->outline[link.next]);
}

struct ear {
    struct point2 corners[3];
    struct rectangle bounds;
};

/* Whether `box` lies wholly outside the triangle, by the separating axis test. */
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
                          struct reflex_vertex reflex)
{
    if (clipper->ring[reflex.corner].next == NO_INDEX ||
        ear_misses(ear, (struct rectangle){reflex.at, reflex.at}))
        return false;
    for (size_t i = 0; i < 3; i++) {
        if (reflex.at.x == ear->corners[i].x && reflex.at.y == ear->corners[i].y)
            return false;
    }
    return corner_orientation(clipper, reflex.corner) <= 0;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as that tree */
static bool any_reflex_blocks(struct clipper *clipper, const struct ear *ear, size_t node,
                              const struct reflex_vertex *reflexes, size_t count)
{
    if (count == 0 || --clipper->visits_left < 0 || ear_misses(ear, clipper->nodes[node]))
        return false;
    if (count > REFLEX_PER_LEAF)
        return any_reflex_blocks(clipper, ear, 2 * node, reflexes, count / 2) ||
               any_reflex_blocks(clipper, ear, 2 * node + 1, reflexes + count / 2,
                                 count - count / 2);
    clipper->visits_left -= REFLEX_PER_LEAF;
    for (size_t i = 0; i < count; i++) {
        if (reflex_blocks(clipper, ear, reflexes[i]))
            return true;
    }
    return false;
}

static bool is_ear(struct clipper *clipper, uint32_t corner)
{
    const double turn = corner_orientation(clipper, corner);
    if (turn <= 0)
        return turn == 0;
    const struct link link = clipper->ring[corner];
    const struct point2 tip = clipper->outline[corner];
    struct ear ear = {{clipper->outline[link.previous], tip, clipper->outline[link.next]},
                      {tip, tip}};
    include_point(&ear.bounds, ear.corners[0]);
    include_point(&ear.bounds, ear.corners[2]);
    return !any_reflex_blocks(clipper, &ear, 1, clipper->reflexes, clipper->reflex_count);
}

static void enqueue(struct clipper *clipper, uint32_t corner)
{
    clipper->ring[corner].queue_position = clipper->queue_end;
    clipper->queue[clipper->queue_end++] = corner;
}

/* An outline that crosses itself may have no ear. Then `fallback` is clipped anyway. */
static uint32_t next_ear(struct clipper *clipper, uint32_t fallback)
{
    while (clipper->queue_start < clipper->queue_end) {
        const uint32_t queue_position = clipper->queue_start++;
        const uint32_t corner = clipper->queue[queue_position];
        if (clipper->ring[corner].queue_position == queue_position && is_ear(clipper, corner))
            return corner;
    }
    return fallback;
}

static void clip_corner(struct clipper *clipper, uint32_t corner)
{
    const struct link link = clipper->ring[corner];
    *clipper->triangles++ = link.previous;
    *clipper->triangles++ = corner;
    *clipper->triangles++ = link.next;
    clipper->ring[link.previous].next = link.next;
    clipper->ring[link.next].previous = link.previous;
    clipper->ring[corner].next = NO_INDEX;
    enqueue(clipper, link.previous);
    enqueue(clipper, link.next);
    clipper->remaining_corner = link.next;
    clipper->remaining--;
}

/*
 * Corners without area are clipped first, because they can hide a reflex vertex at the same place.
 */
static void clip_flat_corners(struct clipper *clipper, uint32_t count)
{
    for (uint32_t corner = 0; corner < count; corner++) {
        clipper->ring[corner] =
            (struct link){(corner + count - 1) % count, (corner + 1) % count, 0};
        enqueue(clipper, corner);
    }
    while (clipper->remaining >= 3 && clipper->queue_start < clipper->queue_end) {
        const uint32_t corner = clipper->queue[clipper->queue_start++];
        if (clipper->ring[corner].next != NO_INDEX && corner_orientation(clipper, corner) == 0)
            clip_corner(clipper, corner);
    }
    clipper->queue_start = clipper->queue_end = 0;
}

static void clip_ears(struct clipper *clipper, uint32_t count)
{
    for (uint32_t corner = 0; corner < count; corner++) {
        if (clipper->ring[corner].next == NO_INDEX)
            continue;
        if (corner_orientation(clipper, corner) <= 0)
            clipper->reflexes[clipper->reflex_count++] =
                (struct reflex_vertex){clipper->outline[corner], corner};
        else
            enqueue(clipper, corner);
    }
    if (clipper->reflex_count > 0)
        build_tree(clipper, 1, clipper->reflexes, clipper->reflex_count);
    while (clipper->remaining >= 3)
        clip_corner(clipper, next_ear(clipper, clipper->remaining_corner));
}

bool ear_clipping_triangulate(uint32_t *triangles, const struct point2 *outline, uint32_t count)
{
    assert(count >= 3);
    struct clipper clipper = {
        .outline = outline,
        .ring = memory_alloc(count, sizeof(struct link)),
        .queue = memory_alloc(count, 3 * sizeof(uint32_t)),
        .reflexes = memory_alloc(count, sizeof(struct reflex_vertex)),
        .nodes = memory_alloc(4 * (count / REFLEX_PER_LEAF + 1), sizeof(struct rectangle)),
        .visits_left = (int64_t)count * VISITS_PER_CORNER,
        .remaining = count,
    };
    clipper.triangles = triangles;
    const bool allocated = clipper.ring && clipper.queue && clipper.reflexes && clipper.nodes;
    if (allocated) {
        clip_flat_corners(&clipper, count);
        clip_ears(&clipper, count);
    }
    memory_free(clipper.ring);
    memory_free(clipper.queue);
    memory_free(clipper.reflexes);
    memory_free(clipper.nodes);
    return allocated;
}

#include "mesh/accel/bvh.h"

#include <assert.h>

enum { ITEMS_PER_LEAF = 8 };

static float twice_center(const struct bvh_item *item, size_t axis)
{
    return item->box.min[axis] + item->box.max[axis];
}

/* Quickselect: no item before the middle one has a greater center than any from there on. */
static void split_at_median(struct bvh_item *items, size_t count, size_t axis)
{
    const ptrdiff_t middle = (ptrdiff_t)(count / 2);
    uint64_t random = count;
    for (ptrdiff_t first = 0, last = (ptrdiff_t)count - 1; first < last;) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        const ptrdiff_t chosen = first + (ptrdiff_t)((random >> 33) % (uint64_t)(last - first + 1));
        const float pivot = twice_center(&items[chosen], axis);
        ptrdiff_t low = first;
        ptrdiff_t high = last;
        while (low <= high) {
            while (twice_center(&items[low], axis) < pivot)
                low++;
            while (twice_center(&items[high], axis) > pivot)
                high--;
            if (low > high)
                break;
            const struct bvh_item swapped = items[low];
            items[low++] = items[high];
            items[high--] = swapped;
        }
        first = high < middle ? low : first;
        last = low > middle ? high : last;
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): each level halves the count */
static void build_node(struct bvh_box *nodes, size_t node, struct bvh_item *items, size_t count)
{
    struct bvh_box bounds = items[0].box;
    struct box centers = box_empty();
    for (const struct bvh_item *item = items; item < items + count; item++) {
        box_include(&centers, (struct vec3){twice_center(item, 0), twice_center(item, 1),
                                            twice_center(item, 2)});
        for (size_t axis = 0; axis < 3; axis++) {
            bounds.min[axis] = MIN(bounds.min[axis], item->box.min[axis]);
            bounds.max[axis] = MAX(bounds.max[axis], item->box.max[axis]);
        }
    }
    nodes[node] = bounds;
    if (count <= ITEMS_PER_LEAF)
        return;
    split_at_median(items, count, vec3_major_axis(box_size(&centers)));
    build_node(nodes, 2 * node, items, count / 2);
    build_node(nodes, 2 * node + 1, items + count / 2, count - count / 2);
}

bool bvh_build(struct bvh *bvh)
{
    assert(bvh->items.count > 0 && !bvh->nodes);
    bvh->nodes = memory_alloc(4 * (bvh->items.count / ITEMS_PER_LEAF + 1), sizeof *bvh->nodes);
    if (bvh->nodes)
        build_node(bvh->nodes, 1, bvh->items.items, bvh->items.count);
    return bvh->nodes != NULL;
}

void bvh_free(struct bvh *bvh)
{
    ARRAY_FREE(&bvh->items);
    memory_free(bvh->nodes);
    bvh->nodes = NULL;
}

static bool matches(const struct bvh_box *box, const struct bvh_query *query)
{
    for (size_t axis = 0; axis < 3; axis++) {
        if ((double)box->min[axis] > query->min_at_most[axis] ||
            (double)box->max[axis] < query->max_at_least[axis])
            return false;
    }
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the tree */
static void search_node(const struct bvh *bvh, const struct bvh_query *query, size_t node,
                        const struct bvh_item *items, size_t count)
{
    if (bvh->nodes && !matches(&bvh->nodes[node], query))
        return;
    if (bvh->nodes && count > ITEMS_PER_LEAF) {
        search_node(bvh, query, 2 * node, items, count / 2);
        search_node(bvh, query, 2 * node + 1, items + count / 2, count - count / 2);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        if (matches(&items[i].box, query))
            query->visit(query->context, items[i].id);
    }
}

void bvh_search(const struct bvh *bvh, const struct bvh_query *query)
{
    assert(query->visit);
    search_node(bvh, query, 1, bvh->items.items, bvh->items.count);
}

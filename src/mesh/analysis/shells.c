#include "mesh/analysis/shells.h"

#include "mesh/accel/bvh.h"

#include <assert.h>
#include <stdlib.h>

enum {
    MIN_RAYS_FOR_TREE = 32, /* fewer are cheaper to test against every triangle */
    SAMPLED_TRIANGLES = 8,
};

/*
 * A shell whose volume is less than this, relative to its area, is a sheet and faces neither way.
 */
static const double MIN_RELATIVE_VOLUME = 1e-7;

/* What is kept about a shell while its place among the others is worked out. */
struct shell_node {
    struct bvh triangles; /* filled when the first ray is cast at the shell */
    size_t rays;
    bool should_face_outward;
    bool is_uncertain;
};

struct nesting {
    const struct mesh *mesh;
    const struct shell_set *set;
    struct shell_node *nodes;
    struct bvh boxes;
    bool failed;
};

static bool encloses_space(const struct shell *shell)
{
    return shell->is_closed &&
           fabs(shell->volume) > MIN_RELATIVE_VOLUME * shell->area * sqrt(shell->area);
}

static void corners_of(struct vec3 corners[static 3], const struct mesh *mesh, size_t triangle)
{
    for (size_t i = 0; i < 3; i++)
        corners[i] = vec3_from_float(mesh->positions.items[mesh_triangles(mesh)[3 * triangle + i]]);
}

static struct bvh_item item_for(const struct box *box, uint32_t id)
{
    return (struct bvh_item){{{(float)box->min.x, (float)box->min.y, (float)box->min.z},
                              {(float)box->max.x, (float)box->max.y, (float)box->max.z}},
                             id};
}

/* A ray from `origin` along +x. */
struct ray {
    const struct mesh *mesh;
    struct vec3 origin;
    bool has_odd_crossings;
};

/*
 * Seen along x, twice the signed area between an edge and the ray, which is at zero. Swapping the
 * ends negates it exactly. A ray that meets the edge counts as passing it on one fixed side, so it
 * crosses just one of the two triangles there.
 */
static double edge_function(struct vec3 from, struct vec3 to)
{
    const double area = from.y * to.z - from.z * to.y;
    if (area != 0)
        return area;
    const double tie = from.z != to.z ? from.z - to.z : to.y - from.y;
    return tie == 0 ? 0 : copysign(1e-200, tie);
}

static void cross_triangle(void *context, uint32_t triangle)
{
    struct ray *ray = context;
    struct vec3 corners[3];
    corners_of(corners, ray->mesh, triangle);
    for (size_t i = 0; i < 3; i++)
        corners[i] = vec3_sub(corners[i], ray->origin);
    const double a = edge_function(corners[1], corners[2]);
    const double b = edge_function(corners[2], corners[0]);
    const double c = edge_function(corners[0], corners[1]);
    if ((a > 0 && b > 0 && c > 0) || (a < 0 && b < 0 && c < 0))
        ray->has_odd_crossings ^=
            (a * corners[0].x + b * corners[1].x + c * corners[2].x > 0) == (a > 0);
}

static bool list_triangles(struct bvh *bvh, const struct nesting *nesting,
                           const struct shell *shell)
{
    if (!ARRAY_RESIZE(&bvh->items, shell->triangle_count))
        return false;
    for (size_t i = 0; i < shell->triangle_count; i++) {
        const uint32_t triangle = nesting->set->triangles[shell->first_triangle + i];
        struct vec3 corners[3];
        corners_of(corners, nesting->mesh, triangle);
        struct box box = box_empty();
        for (size_t corner = 0; corner < 3; corner++)
            box_include(&box, corners[corner]);
        bvh->items.items[i] = item_for(&box, triangle);
    }
    return true;
}

static bool contains_point(struct nesting *nesting, uint32_t shell, struct vec3 point)
{
    struct shell_node *node = &nesting->nodes[shell];
    if (node->rays == 0 &&
        !list_triangles(&node->triangles, nesting, &nesting->set->shells.items[shell]))
        nesting->failed = true;
    if (!nesting->failed && ++node->rays == MIN_RAYS_FOR_TREE && !bvh_build(&node->triangles))
        nesting->failed = true;
    if (nesting->failed)
        return false;
    struct ray ray = {nesting->mesh, point, false};
    bvh_search(&node->triangles, &(struct bvh_query){{INFINITY, point.y, point.z},
                                                     {point.x, point.y, point.z},
                                                     cross_triangle,
                                                     &ray});
    return ray.has_odd_crossings;
}

/*
 * Tests a point near each corner of a triangle, and its centroid. They are moved a little into the
 * triangle's own shell, so that a shell which only touches another is on one side of it.
 */
static bool contains_triangle(struct nesting *nesting, uint32_t outer, const struct shell *inner,
                              uint32_t triangle)
{
    struct vec3 corners[3];
    corners_of(corners, nesting->mesh, triangle);
    const struct vec3 centroid =
        vec3_scale(vec3_add(vec3_add(corners[0], corners[1]), corners[2]), 1.0 / 3);
    const struct vec3 area = mesh_triangle_vector_area(nesting->mesh, triangle);
    if (vec3_length(area) == 0)
        return true;
    const bool is_flipped = nesting->set->is_flipped[triangle];
    const double thickness = fmin(fabs(inner->volume) / inner->area, sqrt(vec3_length(area)));
    const struct vec3 inward = vec3_scale(
        vec3_normalize(area), ((inner->volume > 0) != is_flipped ? -1e-3 : 1e-3) * thickness);
    for (size_t i = 0; i < 4; i++) {
        const struct vec3 point = i < 3 ? vec3_lerp(corners[i], centroid, 0.02) : centroid;
        if (!contains_point(nesting, outer, vec3_add(point, inward)))
            return false;
    }
    return true;
}

/*
 * Two shells that face the same way are a defect if nested, but not if they merely overlap, so
 * then every triangle is tested. For the usual cavity, a sample is enough.
 */
static bool contains_shell(struct nesting *nesting, uint32_t outer, const struct shell *inner)
{
    const bool face_alike = (nesting->set->shells.items[outer].volume > 0) == (inner->volume > 0);
    const size_t step = face_alike ? 1 : divide_round_up(inner->triangle_count, SAMPLED_TRIANGLES);
    for (size_t i = 0; i < inner->triangle_count; i += step) {
        if (!contains_triangle(nesting, outer, inner,
                               nesting->set->triangles[inner->first_triangle + i]))
            return false;
    }
    return true;
}

/* A body may lie within a body of another object. Only a cavity is nested across objects. */
static bool may_nest(const struct shell *outer, const struct shell *inner)
{
    const bool is_one_object = outer->object == inner->object ||
                               outer->object == SHELL_MANY_OBJECTS ||
                               inner->object == SHELL_MANY_OBJECTS;
    return encloses_space(outer) && fabs(outer->volume) > fabs(inner->volume) &&
           (is_one_object || (outer->volume > 0) != (inner->volume > 0));
}

struct parent_search {
    struct nesting *nesting;
    const struct shell *inner;
    uint32_t parent; /* the smallest shell so far that contains `inner`, or NO_INDEX */
    bool is_in_open_surface;
};

static void try_parent(void *context, uint32_t outer)
{
    struct parent_search *search = context;
    const struct shell *shells = search->nesting->set->shells.items;
    search->is_in_open_surface |= !shells[outer].is_closed;
    if (may_nest(&shells[outer], search->inner) &&
        (search->parent == NO_INDEX ||
         fabs(shells[outer].volume) < fabs(shells[search->parent].volume)) &&
        contains_shell(search->nesting, outer, search->inner))
        search->parent = outer;
}

/* Larger shells must have been placed already. */
static void place_shell(struct nesting *nesting, struct shell *shell)
{
    const struct shell *shells = nesting->set->shells.items;
    const struct box *box = &shell->bounds;
    struct parent_search search = {nesting, shell, NO_INDEX, false};
    bvh_search(&nesting->boxes, &(struct bvh_query){{box->min.x, box->min.y, box->min.z},
                                                    {box->max.x, box->max.y, box->max.z},
                                                    try_parent,
                                                    &search});
    struct shell_node *node = &nesting->nodes[shell - shells];
    if (search.parent == NO_INDEX) {
        node->should_face_outward = true;
        /* This may be a cavity of a body that has a hole. */
        node->is_uncertain = search.is_in_open_surface && shell->volume < 0;
        shell->is_in_inverted_body = shell->volume < 0 && !node->is_uncertain;
    } else {
        node->should_face_outward = !nesting->nodes[search.parent].should_face_outward;
        node->is_uncertain = nesting->nodes[search.parent].is_uncertain;
        shell->is_in_inverted_body = shells[search.parent].is_in_inverted_body;
    }
    shell->is_inverted = !node->is_uncertain && (shell->volume > 0) != node->should_face_outward;
}

struct sized_shell {
    double size;
    struct shell *shell;
};

static int compare_larger_first(const void *a, const void *b)
{
    const double first = ((const struct sized_shell *)a)->size;
    const double second = ((const struct sized_shell *)b)->size;
    return (first < second) - (first > second);
}

static bool place_all(struct nesting *nesting, struct sized_shell *order)
{
    const struct shell_set *set = nesting->set;
    size_t count = 0;
    for (uint32_t i = 0; i < set->shells.count; i++) {
        struct shell *shell = &set->shells.items[i];
        if (!ARRAY_PUSH(&nesting->boxes.items, item_for(&shell->bounds, i)))
            return false;
        if (encloses_space(shell))
            order[count++] = (struct sized_shell){fabs(shell->volume), shell};
    }
    if (!bvh_build(&nesting->boxes))
        return false;
    qsort(order, count, sizeof *order, compare_larger_first);
    size_t inverted = 0;
    for (size_t i = 0; i < count && !nesting->failed; i++) {
        place_shell(nesting, order[i].shell);
        inverted += order[i].shell->is_inverted;
    }
    /* Then the mesh is inside out as a whole, which is another matter. */
    for (size_t i = 0; inverted == count && i < count; i++)
        order[i].shell->is_inverted = false;
    return !nesting->failed;
}

bool shells_find_inverted(struct shell_set *set, const struct mesh *mesh)
{
    assert(set->shells.count > 0 &&
           (set->shells.count == 1 || (set->triangles && set->is_flipped)));
    const size_t count = set->shells.count;
    struct nesting nesting = {
        .mesh = mesh, .set = set, .nodes = memory_alloc_zeroed(count, sizeof *nesting.nodes)};
    struct sized_shell *order = memory_alloc(count, sizeof *order);
    const bool found = nesting.nodes && order && place_all(&nesting, order);
    for (size_t i = 0; nesting.nodes && i < count; i++)
        bvh_free(&nesting.nodes[i].triangles);
    bvh_free(&nesting.boxes);
    memory_free(nesting.nodes);
    memory_free(order);
    return found;
}

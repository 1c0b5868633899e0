/*
 * draw_list.h - what is to be drawn: the visible parts of the pose, each with its matrices.
 *
 * Every triangle and point in the list has a primitive id, which is what the depth test stores
 * beside a depth. Ids run through the items in order, and within an item, triangles come before
 * points.
 */
#ifndef RENDER_DRAW_LIST_H
#define RENDER_DRAW_LIST_H

#include "render/frame.h"

/* What the numbers in an item's range of points refer to. */
enum point_source {
    POINTS_FROM_ELEMENTS, /* the mesh's point elements */
    POINTS_FROM_VERTICES, /* its vertices */
    POINTS_FROM_CORNERS,  /* the corners of its triangles, three each */
};

/* Consecutive submeshes of one instance, none of them hidden. */
struct draw_item {
    const struct instance *instance;
    const struct shape *shape; /* the instance's, or a simplified level of it */
    struct range submeshes;
    struct range triangles; /* slots in the shape's cluster table */
    struct range points;
    enum point_source point_source;
    size_t first_primitive;
    bool is_first; /* of its instance's items, and so the one that draws all its edges */

    struct mat4 mvp;                      /* from the mesh's stored positions to clip coordinates */
    struct clip_transform clip_transform; /* the same in floats */
    struct vec3f normal_matrix[3];        /* rows; into the space that the style asks for */
    bool is_mirrored;                     /* front faces are clockwise on the screen */

    enum cull_mode cull;            /* for all its triangles */
    const struct twin_masks *twins; /* by cluster; NULL if there are none, or `cull` is set */
    const struct kdop_block *kdops; /* tighter bounds for the clusters, or NULL */
    struct property property;       /* for --color-by */
};

struct draw_list {
    ARRAY(struct draw_item) items;
};

/*
 * Leaves out instances that are hidden or outside the view, chooses a level of detail for the rest,
 * and has their shapes build whatever tables this picture needs.
 */
enum render_result draw_list_build(struct draw_list *list, const struct frame *frame,
                                   struct pool *pool);

/* The item that a primitive belongs to, by a binary search without branches. */
static inline const struct draw_item *draw_list_item_of(const struct draw_list *list,
                                                        uint32_t primitive)
{
    const struct draw_item *item = list->items.items;
    for (size_t count = list->items.count; count > 1; count -= count / 2)
        item += item[count / 2].first_primitive <= primitive ? count / 2 : 0;
    return item;
}

static inline size_t draw_item_triangle_count(const struct draw_item *item)
{
    return item->triangles.end - item->triangles.first;
}

/* The first and the last may also hold triangles of other items. */
static inline struct range draw_item_clusters(const struct draw_item *item)
{
    if (item->triangles.first == item->triangles.end)
        return (struct range){0, 0};
    return (struct range){item->triangles.first / CLUSTER_TRIANGLES,
                          divide_round_up(item->triangles.end, CLUSTER_TRIANGLES)};
}

/* A bit for each triangle of a cluster whose back is left to its twin (mesh/accel/twins.h). */
static inline uint32_t draw_item_one_sided(const struct draw_item *item, size_t cluster)
{
    if (!item->twins)
        return 0;
    const struct twin_masks masks = item->twins[cluster];
    return instance_has_hidden_objects(item->instance) ? masks.in_object : masks.anywhere;
}

static inline uint32_t primitive_of_slot(const struct draw_item *item, size_t slot)
{
    return (uint32_t)(item->first_primitive + slot - item->triangles.first);
}

static inline size_t slot_of_primitive(const struct draw_item *item, uint32_t primitive)
{
    return item->triangles.first + (primitive - item->first_primitive);
}

static inline bool primitive_is_point(const struct draw_item *item, uint32_t primitive)
{
    return primitive - item->first_primitive >= draw_item_triangle_count(item);
}

/* The point's number, within the range `item->points`. */
static inline size_t point_of_primitive(const struct draw_item *item, uint32_t primitive)
{
    return item->points.first + (primitive - item->first_primitive) -
           draw_item_triangle_count(item);
}

static inline uint32_t point_vertex(const struct draw_item *item, size_t point)
{
    const struct mesh *mesh = &item->shape->mesh;
    if (item->point_source == POINTS_FROM_VERTICES)
        return (uint32_t)point;
    return item->point_source == POINTS_FROM_CORNERS ? mesh_triangles(mesh)[point]
                                                     : mesh->points.items[point];
}

static inline struct vec3f draw_item_transform_normal(const struct draw_item *item,
                                                      struct vec3f normal)
{
    return (struct vec3f){vec3f_dot(item->normal_matrix[0], normal),
                          vec3f_dot(item->normal_matrix[1], normal),
                          vec3f_dot(item->normal_matrix[2], normal)};
}

#endif

/* pose.h - where each node of a scene is at one moment, and whether it is shown. */
#ifndef SCENE_POSE_H
#define SCENE_POSE_H

#include "scene/animator.h"
#include "scene/hidden_set.h"

/* One node of the scene, placed in the world. */
struct instance {
    struct mat4 model_matrix; /* from the coordinates of the node's mesh file to the world */
    struct shape *shape;      /* NULL if the node only holds others */
    uint32_t material;        /* as in the node */
    struct rgba color;        /* unset to use the mesh's own */
    struct box bounds;        /* in the world, of the vertices that instance_fits_vertex accepts */
    bool omits_outliers;   /* its mesh has outliers or unused vertices, and they are not fitted */
    bool has_loose_bounds; /* `bounds` is the mesh's box transformed, since visiting every vertex is
                              too slow */

    /* From the pose's hidden set, as of the last pose_update. */
    bool hidden;                /* this node or one of its ancestors is */
    const bool *hidden_objects; /* read these through the functions below */
};

/* The material of a submesh of `mesh`, which is the instance's own or a simplified level of it. */
static inline const struct material *instance_material(const struct instance *instance,
                                                       const struct mesh *mesh,
                                                       const struct submesh *submesh)
{
    return instance->material == NO_INDEX ? mesh_material_of(mesh, submesh)
                                          : &mesh->materials.items[instance->material];
}

/* Whether the view is fitted to this vertex. See mesh/outliers.h. */
static inline bool instance_fits_vertex(const struct instance *instance, size_t vertex)
{
    return !instance->omits_outliers || mesh_is_inlier(&instance->shape->mesh, vertex);
}

/* The bounds of all vertices, outliers included, touching them on every side. It may visit each. */
struct box instance_exact_bounds(const struct instance *instance);

/* Whether the user has hidden any of the objects within the instance's mesh. */
bool instance_has_hidden_objects(const struct instance *instance);

/* `object` may be NO_INDEX, for the elements that come before any name. */
bool instance_hides_object(const struct instance *instance, uint32_t object);

/* Like `bounds`, but in the mesh's coordinates and without hidden objects. It may be empty. */
struct box instance_visible_bounds(const struct instance *instance);

/* A zeroed pose is empty. */
struct pose {
    ARRAY(struct instance) instances; /* one for each node */
    struct box bounds;                /* of all instances, hidden or not */
    struct hidden_set hidden;         /* kept across updates; call pose_update after changing it */
    bool fits_outliers;               /* likewise; it makes all bounds cover every vertex */
    bool plays_clip;                  /* likewise; if not, animated models have their stored pose */
    uint32_t clip;
    struct animator animator;
    index_array first_instances; /* for each shape, the first instance that has it, or NO_INDEX */
};

/* Poses the scene at `time` seconds, with `model` applied to all of it. False without memory. */
bool pose_update(struct pose *pose, const struct scene *scene, const struct mat4 *model,
                 double time);
void pose_free(struct pose *pose);

/* How long the pose's motion lasts before all of it has repeated; 0 if nothing moves. */
double pose_duration(const struct pose *pose, const struct scene *scene);

/* The bounds of a range of nodes, in the space that `from_world` leads to. */
struct box pose_bounds(const struct pose *pose, struct range nodes, const struct mat4 *from_world);

#endif

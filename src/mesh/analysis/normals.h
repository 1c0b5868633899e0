/* normals.h - smooth normals that break at creases, so a cube stays sharp and a scan smooth. */
#ifndef MESH_ANALYSIS_NORMALS_H
#define MESH_ANALYSIS_NORMALS_H

#include "mesh/mesh.h"

/* Faces that meet at more than 38 degrees form a crease. This is that angle's cosine. */
#define CREASE_COSINE 0.788F

/* A unit or zero vector in 30 bits, accurate to a tenth of a degree. */
typedef uint32_t packed_normal;

static inline packed_normal normal_pack(struct vec3f unit)
{
    return (uint32_t)(int32_t)(unit.x * 511 + 512.5F) |
           (uint32_t)(int32_t)(unit.y * 511 + 512.5F) << 10 |
           (uint32_t)(int32_t)(unit.z * 511 + 512.5F) << 20;
}

static inline struct vec3f normal_unpack(packed_normal packed)
{
    const struct vec3f steps = {(float)((int32_t)(packed & 1023) - 512),
                                (float)((int32_t)(packed >> 10 & 1023) - 512),
                                (float)((int32_t)(packed >> 20 & 1023) - 512)};
    return vec3f_scale(steps, 1.0F / 511);
}

/* The normal that one triangle has at a vertex on a crease. */
struct crease_corner {
    uint32_t triangle;
    packed_normal normal;
};

/* Most vertices have one normal. Only those on a crease store one for each triangle around them. */
struct normal_table {
    uint32_t *by_vertex;     /* a packed normal, or ON_CREASE with a number in `crease_starts` */
    uint32_t *crease_starts; /* into `crease_corners`, which ascend by triangle for each vertex */
    struct crease_corner *crease_corners;
    packed_normal *by_corner; /* three per triangle; if not NULL, it replaces the others */
};

#define ON_CREASE 0x80000000U

/* The mesh must be finished. Fails only without memory. */
bool normals_build(struct normal_table *table, const struct mesh *mesh, struct pool *pool);
void normals_free(struct normal_table *table);

/*
 * Converts the table to `by_corner`, which is smaller and faster if most vertices are on creases.
 */
bool normals_expand_to_corners(struct normal_table *table, const struct mesh *mesh);

/* For normals_at only. */
packed_normal normals_on_crease(const struct normal_table *table, uint32_t crease, size_t triangle);

/*
 * The normal at corner 0, 1 or 2 of `triangle`, whose vertex is `vertex`. It is zero if no triangle
 * there has any area.
 */
static inline packed_normal normals_at(const struct normal_table *table, uint32_t vertex,
                                       size_t triangle, size_t corner)
{
    if (table->by_corner)
        return table->by_corner[3 * triangle + corner];
    const uint32_t entry = table->by_vertex[vertex];
    return entry & ON_CREASE ? normals_on_crease(table, entry & ~ON_CREASE, triangle) : entry;
}

#endif

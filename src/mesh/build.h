/*
 * build.h - filling a mesh's tables.
 *
 * Start with mesh_begin, add rows in any order, through these functions or by writing to the tables
 * directly, and end with mesh_finish. Until then indices may be out of range and optional tables
 * may be short. A false result means that memory ran out. mesh_free cleans up at any stage.
 */
#ifndef MESH_BUILD_H
#define MESH_BUILD_H

#include "base/error.h"
#include "mesh/mesh.h"

/* Differences of larger coordinates would overflow a float, so those count as not finite. */
#define MESH_MAX_COORDINATE 1e37

static inline bool position_is_usable(struct vec3 position)
{
    return fabs(position.x) <= MESH_MAX_COORDINATE && fabs(position.y) <= MESH_MAX_COORDINATE &&
           fabs(position.z) <= MESH_MAX_COORDINATE;
}

/*
 * Converts a position to what `mesh.positions` stores, and grows `bounds` to contain it. An
 * unusable position gives NaN and leaves `bounds` alone.
 */
static inline struct vec3f position_to_stored(struct vec3 position, struct vec3 origin,
                                              struct box *bounds)
{
    if (!position_is_usable(position))
        return (struct vec3f){NAN, NAN, NAN};
    box_include(bounds, position);
    return vec3_to_float(vec3_sub(position, origin));
}

bool mesh_begin(struct mesh *mesh);

/*
 * A good origin for a mesh that starts with these positions, of which one must be usable. It is the
 * first usable one, unless that lies far from the others: then they would lose digits to it.
 */
struct vec3 mesh_choose_origin(const struct vec3 *positions, size_t count);

/* The first few vertices decide the origin, as in mesh_choose_origin. */
bool mesh_add_vertex(struct mesh *mesh, struct vec3 position);

/* Whether mesh_add_vertex has seen enough vertices, so that the rest may be written in bulk. */
bool mesh_has_final_origin(const struct mesh *mesh);

/* `count` is at least 3. */
bool mesh_add_face(struct mesh *mesh, const uint32_t *vertices, size_t count);
bool mesh_add_line(struct mesh *mesh, uint32_t from, uint32_t to);

/* Creates `face_starts`. Call it before writing a face of over three corners to the tables. */
bool mesh_allow_polygons(struct mesh *mesh);

/* Sets row `row` of an optional colour table, leaving any rows skipped on the way unset. */
bool mesh_set_color(color_array *colors, size_t row, struct rgba color);

/*
 * To start a submesh after all elements so far, take mesh_next_submesh, which copies the settings
 * of the current one, change them, and pass it to mesh_add_submesh.
 */
struct submesh mesh_next_submesh(const struct mesh *mesh);
bool mesh_add_submesh(struct mesh *mesh, struct submesh submesh);

/* The number of the material so named, which is added if new. NO_INDEX without memory. */
uint32_t mesh_add_material(struct mesh *mesh, struct span name);

/* Whether the reader has checked every index and position. If so, mesh_finish skips that pass. */
enum mesh_validity { MESH_KNOWN_VALID, MESH_UNCHECKED };

/*
 * Drops elements that use a missing or non-finite vertex, completes the optional tables, finds
 * outliers and triangulates. Fails if nothing is left to show.
 */
bool mesh_finish(struct mesh *mesh, enum mesh_validity validity, struct pool *pool,
                 struct error *error);

#endif

/* mesh_info.h - what --info reports: counts, size and defects, over all instances, in the world. */
#ifndef APP_COMMANDS_MESH_INFO_H
#define APP_COMMANDS_MESH_INFO_H

#include "app/document/view_state.h"

/* docs/ttymesh.1 defines each of these under its name in the JSON. */
struct mesh_info {
    uint64_t vertices, faces, triangles, edges, lines, points;
    uint64_t holes, boundary_edges, nonmanifold_edges, flipped_faces, degenerate_faces, components;
    uint64_t inverted_shells;
    struct box bounds;
    double area, volume; /* the volume needs a watertight model; NAN if shells are inverted */
    bool watertight, is_inside_out;
    struct name_table objects, materials, properties, animations;
};

/* Returns false without memory. Call mesh_info_free in either case. */
bool mesh_info_gather(struct mesh_info *info, const struct view_state *state, struct pool *pool);
void mesh_info_free(struct mesh_info *info);

/* Adds indented lines for people to read. */
void mesh_info_add_text(struct buffer *out, const struct mesh_info *info,
                        const struct model *model);

/* Adds one line of JSON. */
void mesh_info_add_json(struct buffer *out, const struct mesh_info *info, struct model *model);

#endif

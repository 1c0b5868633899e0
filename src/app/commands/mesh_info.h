/* mesh_info.h - the counts, size and soundness of all that a pose places, in world coordinates. */
#ifndef APP_COMMANDS_MESH_INFO_H
#define APP_COMMANDS_MESH_INFO_H

#include "app/document/view_state.h"

struct mesh_info {
    uint64_t vertices, faces, triangles, edges, lines, points;
    uint64_t holes, boundary_edges, nonmanifold_edges, flipped_faces, degenerate_faces, components;
    struct box bounds;
    double area, volume;
    bool watertight, is_inside_out;
    struct name_table objects, materials, properties;
};

/* False without memory. Either way, mesh_info_free is due. */
bool mesh_info_gather(struct mesh_info *info, const struct view_state *state, struct pool *pool);
void mesh_info_free(struct mesh_info *info);

/* Indented lines for people; and one line of JSON. */
void mesh_info_add_text(struct buffer *out, const struct mesh_info *info,
                        const struct model *model);
void mesh_info_add_json(struct buffer *out, const struct mesh_info *info, struct model *model);

#endif

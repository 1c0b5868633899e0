/* facts.h - the counts, size and soundness of all that a pose places, in world coordinates. */
#ifndef APP_FACTS_H
#define APP_FACTS_H

#include "studio.h"

struct facts {
    uint64_t vertices, faces, triangles, edges, lines, points;
    uint64_t holes, boundary_edges, nonmanifold_edges, flipped_faces, degenerate_faces, components;
    struct box bounds;
    double area, volume;
    bool watertight, is_inside_out;
    struct names objects, materials, properties;
};

/* False without memory. Either way, facts_free is due. */
bool facts_gather(struct facts *facts, const struct studio *studio, struct pool *pool);
void facts_free(struct facts *facts);

/* Indented lines for people; and one line of JSON. */
void facts_add_text(struct buffer *out, const struct facts *facts, const struct model *model);
void facts_add_json(struct buffer *out, const struct facts *facts, struct model *model);

#endif

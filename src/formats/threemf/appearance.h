/* appearance.h - turns a triangle's properties into the material, colors and uvs of a mesh. */
#ifndef FORMATS_THREEMF_APPEARANCE_H
#define FORMATS_THREEMF_APPEARANCE_H

#include "formats/threemf/texture_baker.h"

struct appearance {
    uint32_t material;     /* in the mesh, or NO_INDEX */
    struct rgba colors[3]; /* all unset where the material decides */
    bool has_uvs;
    struct vec2f uvs[3];
};

/* For one mesh that is being built. Its map starts zeroed, and is the caller's to free. */
struct material_cache {
    struct texture_baker *baker;
    struct mesh *mesh;
    struct id_map materials;
    size_t last_suffix; /* of a name that had to be numbered */
};

/* Follows `use` from within `part`, adding a material if it is new. False without memory. */
bool appearance_find(struct appearance *appearance, struct material_cache *cache, uint32_t part,
                     const struct property_use *use);

#endif

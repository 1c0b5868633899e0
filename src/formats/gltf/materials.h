/* materials.h - a glTF file's materials, each read when it is first used. */
#ifndef FORMATS_GLTF_MATERIALS_H
#define FORMATS_GLTF_MATERIALS_H

#include "formats/gltf/images.h"

struct gltf_material {
    struct material material;
    const char *name; /* unlike any other's; NULL for the default material */

    /* The n of TEXCOORD_n for a mesh's `uvs` and its `second_uvs`, or NO_INDEX if not needed. */
    uint32_t uv_sets[2];
};

/* Starts zeroed but for `file`. */
struct gltf_materials {
    struct gltf_file *file;
    struct gltf_images images;
    ARRAY(struct gltf_material) read; /* by number; those without a name are still to be read */
    struct name_table names;
};

void gltf_materials_free(struct gltf_materials *materials);

/* The material of a primitive. Faults in it are only warnings. */
bool gltf_material_of(struct gltf_materials *materials, const json_t *primitive,
                      struct gltf_material *material);

#endif

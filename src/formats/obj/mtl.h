/* mtl.h - reads the definitions in MTL material libraries, with their textures. */
#ifndef FORMATS_OBJ_MTL_H
#define FORMATS_OBJ_MTL_H

#include "formats/reader.h"

/* The definitions from all of a model's libraries. It starts zeroed. */
struct mtl_definitions {
    struct name_table wanted; /* the caller's names; other materials are skipped */

    ARRAY(struct material) materials;
    struct name_table full_names;  /* with any comment; numbered as `materials` */
    struct name_table short_names; /* of those that have a comment, without it */
    index_array short_name_materials;
};

/*
 * Reads the library `name`, adding its textures to `ctx->mesh`. The first definition of a name
 * wins. False, with `problem` set, if the file cannot be opened; faults in it are warnings.
 */
bool mtl_read_library(struct mtl_definitions *definitions, const struct read_context *ctx,
                      struct span name, struct error *problem);

void mtl_definitions_free(struct mtl_definitions *definitions);

#endif

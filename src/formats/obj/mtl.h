/* mtl.h - an OBJ file's materials. They are read last, as `usemtl` may come before `mtllib`. */
#ifndef FORMATS_OBJ_MTL_H
#define FORMATS_OBJ_MTL_H

#include "formats/mesh_reader.h"

/* What an OBJ file has said about materials, and on which lines. Starts zeroed. */
struct material_use {
    struct name_table libraries;
    ARRAY(file_location) library_lines;
    ARRAY(file_location) first_uses; /* by material; NO_LOCATION once a library has defined it */
};

/* These record an `mtllib` and a `usemtl` statement. They fail only without memory. */
bool materials_note_library(struct material_use *use, struct span names, file_location line);
bool materials_note_use(struct material_use *use, struct mesh *mesh, struct span name,
                        file_location line, uint32_t *material);

/* Reads the libraries and their textures. What is missing or broken is only a warning. */
bool materials_load(struct material_use *use, const struct read_context *ctx);

void materials_free(struct material_use *use);

#endif

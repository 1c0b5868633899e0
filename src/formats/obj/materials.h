/*
 * materials.h - matches an OBJ file's `usemtl` statements with its libraries' definitions.
 *
 * That is done last, since `usemtl` may come before `mtllib`, and since only the libraries can tell
 * whether the "# B" of "Wall # B" is a comment or part of the name.
 */
#ifndef FORMATS_OBJ_MATERIALS_H
#define FORMATS_OBJ_MATERIALS_H

#include "formats/mesh_reader.h"

struct material_request {
    file_location line; /* of its first use */
    size_t name_length; /* without the comment */
    uint32_t material;  /* in the mesh, once materials_load has run */
};

/* What an OBJ file has said about materials, and on which lines. It starts zeroed. */
struct material_use {
    struct name_table libraries;
    ARRAY(file_location) library_lines;
    struct name_table names;                 /* with any comment */
    ARRAY(struct material_request) requests; /* numbered as `names` */
};

/*
 * These record an `mtllib` and a `usemtl` statement, and fail only without memory. `request` is set
 * to a number, or NO_INDEX, that stands for the material in submeshes until materials_load.
 */
bool materials_note_library(struct material_use *use, struct span names, file_location line);
bool materials_note_use(struct material_use *use, struct rest_of_line name, file_location line,
                        uint32_t *request);

/*
 * Reads the libraries, adds the materials to `ctx->mesh` and gives its submeshes their numbers.
 * What is missing or broken is only a warning.
 */
bool materials_load(struct material_use *use, const struct read_context *ctx);

void materials_free(struct material_use *use);

#endif

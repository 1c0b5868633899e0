/*
 * mesh_reader.h - how a reader builds meshes, checking what the file says as it goes.
 *
 * A bad vertex, index or face is a warning, and is left out of the finished mesh. Functions that
 * return false have set the context's error.
 */
#ifndef FORMATS_MESH_READER_H
#define FORMATS_MESH_READER_H

#include "formats/reader.h"
#include "mesh/build.h"

/* The whole reader of a format that holds one mesh: `fill` adds its rows to `ctx->mesh`. */
bool reader_read_single_mesh(const struct read_context *ctx,
                             bool (*fill)(const struct read_context *ctx));

/*
 * For a format that holds many, call these two around each mesh, with a copy of the context. The
 * first adds an empty shape to the scene, points `ctx->mesh` at its mesh, and returns the shape's
 * number or NO_INDEX. The second drops invalid elements and triangulates. It looks for them only
 * if there was a WARNING_BAD_VERTEX or WARNING_BAD_INDEX, and fails if nothing is left.
 */
uint32_t reader_begin_mesh(struct read_context *ctx);
bool reader_finish_mesh(const struct read_context *ctx);

/* "Nothing is left to show" helps little, so this puts the warning that led to it in front. */
void reader_prepend_first_warning(const struct read_context *ctx);

/* Adds a vertex, with a warning if it is not finite. */
bool reader_add_vertex(const struct read_context *ctx, struct vec3 position,
                       file_location location);

/* Returns `index`, or NO_INDEX with a warning if it is not a whole number below `vertex_count`. */
uint32_t reader_check_index(const struct read_context *ctx, double index, uint64_t vertex_count,
                            file_location location);

/* Adds a face and its colour, which may be unset. Fewer than three corners give a warning. */
bool reader_add_face(const struct read_context *ctx, const index_array *vertices, struct rgba color,
                     file_location location);

/* The same, except that one vertex makes a point and two make a line. */
bool reader_add_element(const struct read_context *ctx, const index_array *vertices,
                        struct rgba color, file_location location);

/* The same messages, for readers that fill the mesh's tables directly. */
bool reader_fail_too_many_corners(struct error *error, file_location location);
void reader_warn_not_finite(struct warnings *warnings, file_location location);

#endif

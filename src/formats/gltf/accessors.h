/* accessors.h - a glTF file's typed rows of numbers: packed, interleaved, sparse or quantized. */
#ifndef FORMATS_GLTF_ACCESSORS_H
#define FORMATS_GLTF_ACCESSORS_H

#include "formats/gltf/file.h"

enum { GLTF_MAX_WIDTH = 16 };

/*
 * Loads the accessor whose number `reference` holds, and which must have from `min_width` to
 * `max_width` numbers in a row. The copy in `accessor` is valid as long as the file is.
 */
bool gltf_load_accessor(struct gltf_file *file, const json_t *reference, size_t min_width,
                        size_t max_width, struct gltf_accessor *accessor);

/*
 * The same in two steps, for large tables. After the first, all but the rows may be used. `room`,
 * unless NULL, has four bytes for each number, and the rows may then be put there.
 */
bool gltf_locate_accessor(struct gltf_file *file, const json_t *reference, size_t min_width,
                          size_t max_width, struct gltf_accessor *accessor);
bool gltf_fetch_rows(struct gltf_file *file, struct gltf_accessor *accessor, void *room);

/* Writes the `width` numbers of a row. Normalized integers become fractions. */
void gltf_read_row(const struct gltf_accessor *accessor, size_t row, float *out);

/* The same for an accessor of width 3. */
struct vec3f gltf_read_vec3(const struct gltf_accessor *accessor, size_t row);

/* Whether the accessor holds single unsigned integers. If so, gltf_read_indices may be called. */
bool gltf_holds_indices(const struct gltf_accessor *accessor);
void gltf_read_indices(const struct gltf_accessor *accessor, struct range rows, uint32_t *out);

#endif

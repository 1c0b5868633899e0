/*
 * file.h - a glTF file that is being read: its JSON, the data loaded so far, and checked access.
 *
 * Throughout this folder, a function that returns false or NULL has set the context's error, unless
 * it says otherwise. Jansson's getters accept NULL and values of the wrong type, so chains of them
 * need no checks in between.
 */
#ifndef FORMATS_GLTF_FILE_H
#define FORMATS_GLTF_FILE_H

#include "formats/reader.h"

#include <jansson.h>

enum { GLTF_NAME_SIZE = 256 };

/* What gltf_size gives for a bad value. It fails any range check, and sums do not overflow. */
#define GLTF_BAD_SIZE (UINT64_C(1) << 48)

/* A buffer or a buffer view. */
struct gltf_data {
    struct span bytes; /* `start` is NULL until it has been loaded */
    struct buffer storage;
};

enum gltf_component {
    GLTF_INT8 = 5120,
    GLTF_UINT8,
    GLTF_INT16,
    GLTF_UINT16,
    GLTF_UINT32 = 5125,
    GLTF_FLOAT,
};

/* Rows of numbers that are known to lie within their data. */
struct gltf_accessor {
    const char *rows; /* NULL until it has been loaded */
    size_t count, stride, width;
    enum gltf_component type;
    bool is_normalized;
    char *storage; /* of the rows, if the accessor is sparse or has no view */
};

/* Starts zeroed but for `ctx`. */
struct gltf_file {
    const struct read_context *ctx;
    struct buffer contents;
    struct span binary_chunk; /* of a GLB file, within `contents` */
    json_t *json;             /* NULL for a GLB file of version 1 */

    /* See deferred.h. */
    size_t deferred_start;
    ARRAY(bool) fetched_blocks;
    uint64_t bytes_fetched;

    /* By their numbers in the file. Each is loaded when it is first used. */
    ARRAY(struct gltf_data) buffers, views;
    ARRAY(struct gltf_accessor) accessors;

    uint64_t bytes_read, values_made; /* see gltf_charge */
    bool is_exhausted;                /* the error is one of memory, of reading or of that limit */
};

void gltf_file_free(struct gltf_file *file);

/* Sets the error, and returns false. */
bool gltf_fail(const struct gltf_file *file, const char *format, ...) PRINTF_LIKE(2, 3);

/* Returns `succeeded`, and sets the out-of-memory error if it is false. */
bool gltf_check_alloc(struct gltf_file *file, bool succeeded);

/*
 * Counts `values` that are about to be made. A few bytes can name the same data again and again,
 * or declare an accessor of any size, so the total is limited in proportion to the bytes read.
 */
bool gltf_charge(struct gltf_file *file, uint64_t values);

/*
 * Turns the error just set into a warning that ends with `consequence`, for a part that the model
 * can do without. Returns false if the error must stand.
 */
bool gltf_tolerate(const struct gltf_file *file, enum warning_kind kind, const char *consequence);

/* The length of a top-level list, such as "nodes". */
size_t gltf_count(const struct gltf_file *file, const char *list);

/* The object in a top-level list whose number `reference` holds. That number goes to `index`. */
const json_t *gltf_follow(const struct gltf_file *file, const char *list, const json_t *reference,
                          size_t *index);

/* The rest set no error. This gives the object's extension of that name, or NULL. */
const json_t *gltf_extension(const json_t *object, const char *name);

/* Members of an object, or `fallback` if they are absent. gltf_text falls back on "". */
uint64_t gltf_size(const json_t *object, const char *key, uint64_t fallback);
double gltf_number(const json_t *object, const char *key, double fallback);
const char *gltf_text(const json_t *object, const char *key);

/* Reads a member of exactly `count` numbers, if there is one. False if it is anything else. */
bool gltf_numbers(const json_t *object, const char *key, double *out, size_t count);

/* Writes the object's name, or "KIND-INDEX" if it has none. */
void gltf_name(char name[static GLTF_NAME_SIZE], const json_t *object, const char *kind,
               size_t index);

#endif

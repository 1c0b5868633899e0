/* reader.h - what every reader is given, and the checks that they share. */
#ifndef FORMATS_READER_H
#define FORMATS_READER_H

#include "formats/colors.h"
#include "io/scanner.h"
#include "io/source.h"
#include "mesh/build.h"

/* One file on its way into `mesh`. The loader begins and finishes the mesh. */
struct read_context {
    const char *path;
    const struct load_options *options;
    struct source *source;
    struct mesh *mesh;
    struct warnings *warnings;
    struct error *error;
};

/* What a file looks like from its start. */
struct file_head {
    struct span bytes;  /* followed by a source's padding */
    uint64_t file_size; /* or UNKNOWN_SIZE */
    bool is_text;
};

/* Steps `line` to the next line of the head that is neither blank nor a comment. */
bool file_head_next_line(const struct file_head *head, struct scanner *line);

/* The next line of the source that is neither blank nor a comment. */
bool reader_next_line(const struct read_context *ctx, struct scanner *line);

/* Passes on whether an allocation worked, setting the error if not. */
bool reader_check_alloc(const struct read_context *ctx, bool worked);

/* Tells whoever asked that the file at `path` is part of the model. False if memory ran out. */
bool reader_note_sidecar(const struct read_context *ctx, const char *path);

/* Adds a vertex, with a warning if it is not finite. */
bool reader_add_vertex(const struct read_context *ctx, struct vec3 position, file_location place);

/* An index as read, or NO_INDEX with a warning if it names none of `vertex_count` vertices. */
uint32_t reader_check_index(const struct read_context *ctx, double index, uint64_t vertex_count,
                            file_location place);

/* Adds a face and its colour, which may be unset. Warns of one that has too few corners. */
bool reader_add_face(const struct read_context *ctx, const index_array *vertices, struct rgba color,
                     file_location place);

/* The same where one corner makes a point, and two a line. */
bool reader_add_element(const struct read_context *ctx, const index_array *vertices,
                        struct rgba color, file_location place);

/* Whether `line` has run into the very end of the file, where a number may have lost digits. */
bool reader_at_unterminated_end(const struct read_context *ctx, const struct scanner *line);

bool reader_fail_too_many_corners(struct error *error, file_location place);
void reader_warn_if_comma(struct warnings *warnings, const struct scanner *scanner,
                          file_location place);
void reader_warn_not_finite(struct warnings *warnings, file_location place);

#endif

/*
 * reader.h - the interface between the loader and a format's reader, and what readers share.
 *
 * A reader is `bool read(const struct read_context *ctx)`. It adds one top-level node to
 * `ctx->scene`, followed by that node's descendants, and the shapes and tracks that they use. A
 * format that holds one mesh only has to fill it in: see mesh_reader.h.
 *
 * On failure a reader sets `ctx->error` and returns false. It need not undo anything in the scene,
 * name the file in its messages or check the source for errors: the loader does all three.
 */
#ifndef FORMATS_READER_H
#define FORMATS_READER_H

#include "formats/file_head.h"
#include "formats/load_options.h"
#include "formats/warnings.h"
#include "io/sidecar.h"
#include "scene/scene.h"

/* One file that is being read. A reader may copy it to read a part from another source. */
struct read_context {
    const char *path;
    const char *format_name;
    const struct load_options *options;
    struct source *source;
    struct scene *scene;
    struct mesh *mesh; /* the one being filled, from reader_begin_mesh on */
    struct warnings *warnings;
    struct error *error;

    /*
     * Loads a model file that this one names, in any format, as a further top-level node of the
     * scene. A reader that calls it must limit `nesting`, since files can name each other.
     */
    bool (*load_nested)(const struct read_context *ctx, struct span name);
    size_t nesting; /* 0 for the file that the user named, 1 for a file that it names, and so on */
};

/* Adds the file's top-level node, named after the file, and returns its number or NO_INDEX. */
uint32_t reader_add_root(const struct read_context *ctx);

/* Returns `succeeded`, and sets the out-of-memory error if it is false. */
bool reader_check_alloc(const struct read_context *ctx, bool succeeded);

/* source_open, reporting progress as the load's options ask. */
struct source *reader_open_source(const struct read_context *ctx, int descriptor);

/* sidecar_open from the folder of the file being read, and then reader_note_sidecar. */
bool reader_open_sidecar(const struct read_context *ctx, struct sidecar *sidecar, struct span name,
                         enum sidecar_search scope, struct error *error);

/* Tells the loader's caller that the file at `path` is part of the model. False without memory. */
bool reader_note_sidecar(const struct read_context *ctx, const char *path);

/* Sets `line` to the next line that is neither blank nor a comment; at the end, to an empty one. */
bool reader_next_line(const struct read_context *ctx, struct scanner *line);

/* Whether `line` stands at the end of a file with no final newline, which may be cut short. */
bool reader_at_unterminated_end(const struct read_context *ctx, const struct scanner *line);

/* Adds a warning if the scanner has read a number with a decimal comma. */
void reader_warn_if_comma(struct warnings *warnings, const struct scanner *scanner,
                          file_location location);

#endif

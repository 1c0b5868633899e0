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

enum { FORMAT_NAME_SIZE = 16 };

/* One file that is being read. A reader may copy it to read a part from another source. */
struct read_context {
    const char *path;
    char *format_name; /* FORMAT_NAME_SIZE bytes, set by the loader */
    const struct load_options *options;
    struct vfs *vfs;
    struct source *source;
    struct scene *scene;
    struct mesh *mesh; /* the one being filled, from reader_begin_mesh on */
    struct warnings *warnings;
    struct error *error;
    size_t nesting; /* 0 for the file that the user named, 1 for a file that it names, and so on */
    size_t archive_depth; /* the number of mounted archives around the file */

    /* The loader, for files that hold or name others. `load` reads and closes `file.source`. */
    bool (*load)(struct read_context file);
    bool (*knows_extension)(const char *path, const struct load_options *options);
};

/* An open file that the model refers to. Close its source when done. */
struct sidecar {
    char path[SIDECAR_MAX_PATH];
    struct source *source;
};

/* Adds the file's top-level node, named after the file, and returns its number or NO_INDEX. */
uint32_t reader_add_root(const struct read_context *ctx);

/* States the unit of the file's lengths. A scene file, which scales what it names, has none. */
void reader_set_unit(const struct read_context *ctx, enum length_unit unit);

/* Returns `succeeded`, and sets the out-of-memory error if it is false. */
bool reader_check_alloc(const struct read_context *ctx, bool succeeded);

/* The progress callback of the load's options, for opening further sources. */
struct progress reader_progress(const struct read_context *ctx);

/*
 * Finds `name` from the folder of the file being read, opens it and notes it. Only a regular file
 * is opened, since reading a FIFO or a device could hang. Use DECODE_NOTHING for binary data with
 * no signature; it is still decompressed if it has to be found under a name such as "a.bin.xz".
 */
bool reader_open_sidecar(const struct read_context *ctx, struct sidecar *sidecar, struct span name,
                         enum sidecar_search scope, enum source_decoding decoding,
                         struct error *error);

/*
 * Notes the texture `name`, if it exists, although it is not read. It belongs to the model all the
 * same, and no output may replace it. False without memory.
 */
bool reader_note_unused_texture(const struct read_context *ctx, struct span name);

/*
 * Loads a model file that this one names, in any format, as a further top-level node of the scene.
 * A reader that calls it must limit `ctx->nesting`, since files can name each other.
 */
bool reader_load_nested(const struct read_context *ctx, struct span name);

/*
 * Tells the loader's caller that the file at `path`, or the archive that holds it, is part of the
 * model. False without memory.
 */
bool reader_note_sidecar(const struct read_context *ctx, const char *path);

/* Sets `line` to the next line that is neither blank nor a comment; at the end, to an empty one. */
bool reader_next_line(const struct read_context *ctx, struct scanner *line);

/* Whether `line` stands at the end of a file with no final newline, which may be cut short. */
bool reader_at_unterminated_end(const struct read_context *ctx, const struct scanner *line);

/* Adds a warning if the scanner has read a number with a decimal comma. */
void reader_warn_if_comma(struct warnings *warnings, const struct scanner *scanner,
                          file_location location);

#endif

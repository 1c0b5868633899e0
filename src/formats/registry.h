/*
 * registry.h - the table of file formats, and the choice of one for a file.
 *
 * To add a format, write its probe and its reader (see reader.h) and add a row in registry.c.
 * Detection, folder browsing, --list-formats, the previewers and the fuzzer all follow the table.
 */
#ifndef FORMATS_REGISTRY_H
#define FORMATS_REGISTRY_H

#include "formats/file_head.h"
#include "math/vector.h"

struct read_context;

/* How reliable a row's test is. Rows are tried in this order, and then in the table's. */
enum format_priority {
    PRIORITY_SIGNATURE, /* the probe looks for a magic number or an opening keyword */
    PRIORITY_EXTENSION, /* there is no probe: the file's extension decides */
    PRIORITY_HEURISTIC, /* the probe judges whether the content is plausible */
    FORMAT_PRIORITIES,
};

struct format {
    const char *name;       /* as --info gives it; NULL to use the file's extension */
    const char *title;      /* for people */
    const char *extensions; /* in lower case, without dots, separated by single spaces */
    bool (*probe)(const struct file_head *head);
    enum format_priority priority;
    bool (*read)(const struct read_context *ctx);

    struct vec3 up;    /* the usual up direction, or zero if the format has none */
    bool is_text_only; /* its extension does not count on a binary file */
    bool is_ambiguous; /* files that are not models use its extensions too */
    bool is_archive;   /* it holds other files, and is passed over when a folder is listed */
    bool needs_assimp;
};

/* Row `index` of the table, or NULL past its end. */
const struct format *format_at(size_t index);

/* The first format with this extension, in any letter case, that the build can read; or NULL. */
const struct format *format_for_extension(struct span extension, bool has_assimp);

/*
 * Adds a line for each extension that the build can read: the extension, the format's title, and
 * "unique" or "ambiguous", separated by tabs.
 */
void format_list(struct buffer *out, bool has_assimp);

/*
 * Chooses the format of a source that has not been read yet. If there is none, it returns NULL
 * with an error that says what the file is instead.
 */
const struct format *format_detect(struct source *source, const char *path, struct error *error);

#endif

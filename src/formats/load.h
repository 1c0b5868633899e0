/*
 * load.h - reads a model file of any supported format into a scene.
 *
 * A path may lead into a ZIP archive, as in "a.zip/parts/gear.obj".
 *
 * The content decides the format, and the extension only where the content does not. A file's
 * contents are never trusted: whatever they are, the result is a valid scene or an error.
 */
#ifndef FORMATS_LOAD_H
#define FORMATS_LOAD_H

#include "formats/load_options.h"
#include "formats/warnings.h"
#include "scene/scene.h"

/* Start with a zeroed report. Warnings accumulate over several loads. */
struct load_report {
    char format[16]; /* the name of the last loaded file's format */
    struct warnings warnings;
    struct error error;
};

/*
 * Adds the file, or standard input for "-", to the scene as one top-level node with its
 * descendants. On failure the scene is left as it was, and `report->error` says why.
 */
bool load_file(struct scene *scene, const char *path, const struct load_options *options,
               struct load_report *report);

/* The same for bytes in memory. `path` gives the extension and the folder of sidecar files. */
bool load_bytes(struct scene *scene, const char *path, struct span bytes,
                const struct load_options *options, struct load_report *report);

/*
 * If `path` is a .zip file or a folder inside one, this calls `add` with the path of each model
 * below it. For anything else, a broken archive included, it adds nothing: load_file can say what
 * is wrong. It returns false if `add` did, or if memory ran out.
 */
bool load_list_archive(const char *path, const struct load_options *options,
                       bool (*add)(void *context, const char *path), void *context);

/* Whether the path has the extension of a format that this build reads, other than an archive. */
bool load_knows_extension(const char *path, const struct load_options *options);

#endif

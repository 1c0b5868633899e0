/* load.h - any file that we can read, into a scene. Its content decides how, then its name. */
#ifndef FORMATS_LOAD_H
#define FORMATS_LOAD_H

#include "formats/warnings.h"
#include "scene/scene.h"

/*
 * Called often, on the loading thread, with the bytes read and the size of the file (0 if that
 * is unknown). Returning false cancels the load.
 */
typedef bool progress_function(void *context, uint64_t done, uint64_t total);

/* Zeroed options are valid. */
struct load_options {
    struct pool *pool;
    const char *assimp_program; /* the program that runs Assimp; NULL in a build without it */
    progress_function *progress;
    void *progress_context;

    /* Told of each other file that a file makes us read. False means that memory ran out. */
    bool (*on_sidecar)(void *context, const char *path);
    void *sidecar_context;
};

/* Start with a zeroed one. Warnings add up over several loads. */
struct load_report {
    char format[16];
    struct warnings warnings;
    struct error error;
};

/*
 * Adds the file, or standard input for "-", as one top-level node with all that is under it. On
 * failure the scene's nodes are as they were.
 */
bool load_file(struct scene *scene, const char *path, const struct load_options *options,
               struct load_report *report);

/* The same for bytes in memory. `path` gives the extension and the place of companions. */
bool load_bytes(struct scene *scene, const char *path, struct span bytes,
                const struct load_options *options, struct load_report *report);

/* Whether a file of this name is worth listing when a folder is browsed. */
bool load_knows_extension(const char *path, const struct load_options *options);

#endif

/* load_options.h - what the caller of load.h lends to the readers for the length of one load. */
#ifndef FORMATS_LOAD_OPTIONS_H
#define FORMATS_LOAD_OPTIONS_H

#include "base/pool.h"
#include "io/source.h"

struct vfs;

/* A zeroed struct is valid: one thread, no Assimp and no callbacks. */
struct load_options {
    struct pool *pool;
    const char *assimp_program; /* the path of ttymesh-assimp; NULL in a build without it */
    struct vfs *vfs; /* shared by a batch of loads to save time; if NULL, each load has its own */
    progress_function *progress;
    void *progress_context;

    /*
     * Called with the path of each sidecar, read or not: a file that the model refers to, such as
     * a material library or a texture, or the ZIP archive that it is in. It returns false if memory
     * ran out.
     */
    bool (*on_sidecar)(void *context, const char *path);
    void *sidecar_context;
};

#endif

/* sidecar.h - finds a file that a model names: a material library, texture, buffer or mesh. */
#ifndef IO_SIDECAR_H
#define IO_SIDECAR_H

#include "io/vfs.h"

enum { SIDECAR_MAX_PATH = 4096 };

enum sidecar_search {
    SIDECAR_EXACT_PATH,
    /*
     * Exporters write paths that exist only on the author's machine, so also try the name alone,
     * beside the model and in its "textures" folder.
     */
    SIDECAR_SEARCH_NEARBY,
};

enum sidecar_match {
    SIDECAR_MISSING,
    SIDECAR_FOUND,
    SIDECAR_FOUND_COMPRESSED, /* under its name with .gz, .xz or .zst added */
};

/*
 * Writes the path of `name`, as seen from the folder of the file `beside`. It forgives quotes,
 * Windows separators, the wrong letter case, Latin-1 and the escapes of a URL.
 */
enum sidecar_match sidecar_find(char path[static SIDECAR_MAX_PATH], struct vfs *vfs,
                                const char *beside, struct span name, enum sidecar_search scope);

#endif

/* sidecar.h - finds and opens a file that a model names: a material library, texture or mesh. */
#ifndef IO_SIDECAR_H
#define IO_SIDECAR_H

#include "base/error.h"
#include "base/text.h"

enum { SIDECAR_MAX_PATH = 4096 };

struct sidecar {
    char path[SIDECAR_MAX_PATH];
    int descriptor;
};

enum sidecar_search {
    SIDECAR_EXACT_PATH,
    /*
     * Exporters write paths that exist only on the author's machine, so also try the name alone,
     * beside the model and in its "textures" folder.
     */
    SIDECAR_SEARCH_NEARBY,
};

/*
 * Opens `name` as seen from the folder of the file `beside`. It forgives quotes, Windows
 * separators, the wrong letter case, Latin-1 and the escapes of a URL. Only a regular file is
 * opened, since reading a FIFO or a device could hang.
 */
bool sidecar_open(struct sidecar *sidecar, const char *beside, struct span name,
                  enum sidecar_search scope, struct error *error);
void sidecar_close(struct sidecar *sidecar);

#endif

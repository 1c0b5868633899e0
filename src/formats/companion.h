/* companion.h - finding a file that another one names: a material library, texture or mesh. */
#ifndef TTYMESH_FORMATS_COMPANION_H
#define TTYMESH_FORMATS_COMPANION_H

#include "reader.h"
#include "ttymesh/base/text.h"

enum { COMPANION_MAX_PATH = 4096 };

struct companion {
    char path[COMPANION_MAX_PATH];
    int descriptor;
};

/* Exporters name folders that exist only on the author's machine. A scene means what it says. */
enum companion_search { COMPANION_AS_NAMED, COMPANION_NEARBY_TOO };

/*
 * Opens `name` as seen from the folder of the file being read. It forgives quotes, Windows
 * separators, the wrong letter case, Latin-1 and the escapes of a URL. Only a regular file is
 * opened, since reading a FIFO or a device could hang.
 */
bool companion_open(struct companion *companion, const struct reading *reading, struct span name,
                    enum companion_search scope, struct error *error);
void companion_close(struct companion *companion);

#endif

/* helper.h - the formats that Assimp reads: running a separate program, and reading its relay. */
#ifndef TTYMESH_FORMATS_HELPER_H
#define TTYMESH_FORMATS_HELPER_H

#include "reader.h"

/* Runs the helper on the reading's path, as a file in `format`. */
bool helper_read(const struct reading *reading, const char *format);

enum relay_outcome { RELAY_COMPLETE, RELAY_REFUSED, RELAY_BROKE_OFF };

/* Reads what the helper writes from the reading's source. Refusing sets the error. */
enum relay_outcome relay_read(const struct reading *reading);

#endif

/* path.h - the parts of a file name. Results point into `path`; no file is touched. */
#ifndef BASE_PATH_H
#define BASE_PATH_H

#include "base/span.h"

/* What follows the last slash. */
const char *path_basename(const char *path);

/* The extension without its dot, ignoring a final .gz, .xz or .zst: "obj" for a.obj.gz. Or "". */
struct span path_extension(const char *path);

/* The base name without those extensions: "a" for folder/a.obj.gz. */
struct span path_stem(const char *path);

/* Undoes a URL's percent escapes, such as %20, in place. */
void path_unescape(char *path);

#endif

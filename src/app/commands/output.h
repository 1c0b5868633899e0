/* output.h - names and writes output files, so that a failed write damages no existing file. */
#ifndef APP_COMMANDS_OUTPUT_H
#define APP_COMMANDS_OUTPUT_H

#include "base/error.h"

/* Adds `pattern`, with the input's name for each "{name}" and its extension for each "{ext}". */
void output_add_path(struct buffer *path, const char *pattern, const char *input);

/* Replaces the file atomically, so that no reader sees half of it. Makes folders as needed. */
bool output_replace(const char *path, const struct buffer *bytes, struct error *error);

/* Writes the first of NAME-1.png, NAME-2.png... that is free in the current folder. Sets `path`. */
bool output_save_numbered(struct buffer *path, const char *input, const struct buffer *bytes,
                          struct error *error);

#endif

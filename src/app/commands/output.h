/* output.h - names and writes output files, so that a failed write damages no existing file. */
#ifndef APP_COMMANDS_OUTPUT_H
#define APP_COMMANDS_OUTPUT_H

#include "base/error.h"

/*
 * Adds `pattern`, with the input's name for each "{name}" and its extension for each "{ext}".
 * Where those would make a folder named "..", it becomes "__".
 */
void output_add_path(struct buffer *path, const char *pattern, const char *input);

/* Replaces the file atomically, so that no reader sees half of it. Makes folders as needed. */
bool output_replace(const char *path, const struct buffer *bytes, struct error *error);

/* Writes a file that must not exist yet. Makes folders as needed. */
bool output_create(struct buffer *path, const struct buffer *bytes, struct error *error);

/* Opens a file without a name, in the folder of `path`. Returns -1 with errno set on failure. */
int output_open_scratch(const char *path);

/* Writes the first of NAME-1.png, NAME-2.png... that is free in the current folder. Sets `path`. */
bool output_save_numbered(struct buffer *path, const char *input, const struct buffer *bytes,
                          struct error *error);

#endif

/* output.h - writes files so that no reader sees half of one, and nothing precious is lost. */
#ifndef APP_COMMANDS_OUTPUT_H
#define APP_COMMANDS_OUTPUT_H

#include "base/error.h"

enum output_kind { OUTPUT_UNKNOWN, OUTPUT_TEXT, OUTPUT_ANSI, OUTPUT_PNG, OUTPUT_PFM };

enum output_kind output_kind_of(const char *path);

/* Adds `pattern` with the input's bare name for each "{name}", and its extension for "{ext}". */
void output_add_path(struct buffer *path, const char *pattern, const char *input);

/* Replaces the file in one step, making its folders as needed. */
bool output_replace(const char *path, const struct buffer *bytes, struct error *error);

/* Writes the first free NAME-1.png, NAME-2.png... in the current folder; adds it to `path`. */
bool output_save_numbered(struct buffer *path, const char *input, const struct buffer *bytes,
                          struct error *error);

#endif

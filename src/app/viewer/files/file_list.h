/* file_list.h - the files that n and N step through, and which of them is the current one. */
#ifndef APP_VIEWER_FILES_FILE_LIST_H
#define APP_VIEWER_FILES_FILE_LIST_H

#include "app/options/settings.h"

struct file_list {
    const struct settings *settings; /* for the operands, and for --together */
    path_list paths;
    size_t current;
};

/* Expands the operands. Adds a message to `errors` for each that gives no file. */
void file_list_open(struct file_list *list, const struct settings *settings,
                    const struct load_options *options, struct buffer *errors);
void file_list_close(struct file_list *list);

/* The number of models to step through: 1 with --together. */
size_t file_list_count(const struct file_list *list);

/* The indices in `paths` of the files of the current model. */
struct range file_list_current(const struct file_list *list);

/*
 * Moves `step` places on, wrapping around. It lists the folders again first, since a running job
 * adds and removes files. Returns false if there is no other file to go to.
 */
bool file_list_step(struct file_list *list, const struct load_options *options, int32_t step);

/* Adds the current file's name, and its place among the others. */
void file_list_add_title(struct buffer *out, const struct file_list *list);

#endif

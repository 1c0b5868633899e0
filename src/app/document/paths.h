/* paths.h - lists of file names: expanding folders, sorting, and noticing changes to the files. */
#ifndef APP_DOCUMENT_PATHS_H
#define APP_DOCUMENT_PATHS_H

#include "formats/load.h"

/* It owns its strings. A zeroed list is empty. */
typedef ARRAY(char *) path_list;

/* Adds a copy. Returns false without memory. */
bool paths_add(path_list *paths, const char *path);
void paths_free(path_list *paths);

/* Adds a file, or the models in a folder or ZIP archive in natural order. An empty folder fails. */
bool paths_add_operand(path_list *paths, const char *operand, const struct load_options *options,
                       struct error *error);

/*
 * A shell's * puts step_10 before step_2. If the list is in such an order, this sorts it naturally.
 * Any other order is taken to be the user's own, and is kept.
 */
void paths_sort_if_globbed(path_list *paths);

/* A hash of the files' sizes, times and inodes, which changes when any of the files does. */
uint64_t paths_fingerprint(const path_list *paths);

#endif

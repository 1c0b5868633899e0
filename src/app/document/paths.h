/* paths.h - lists of file names. */
#ifndef APP_DOCUMENT_PATHS_H
#define APP_DOCUMENT_PATHS_H

#include "formats/load.h"

/* It owns its strings. A zeroed list is empty. */
typedef ARRAY(char *) path_list;

bool paths_add(path_list *paths, const char *path);
void paths_free(path_list *paths);

/* Adds a file; or a folder's meshes in natural order, failing if it has none. */
bool paths_add_operand(path_list *paths, const char *operand, const struct load_options *options,
                       struct error *error);

/* A shell's * puts step_10 before step_2; this puts it after. Any other order is the user's own. */
void paths_sort_if_globbed(path_list *paths);

/* Whether `path` is, under any name, one of the files in the list. */
bool paths_contain_file(const path_list *paths, const char *path);

/* A number that changes when any of the files does. */
uint64_t paths_fingerprint(const path_list *paths);

#endif

/*
 * file_watch.h - notices when the files of a model have changed, for --watch.
 *
 * It polls, since a network file system sends no notice of a change that was made elsewhere.
 */
#ifndef APP_VIEWER_FILES_FILE_WATCH_H
#define APP_VIEWER_FILES_FILE_WATCH_H

#include "app/document/model.h"

struct file_watch {
    path_list paths;
    uint64_t polled_fingerprint; /* at the last poll */
    uint64_t loaded_fingerprint; /* of the files as they were loaded */
    double poll_at;              /* when the next poll is due */
};

/* Watches these files, which have just been loaded. `are_stale` if they changed meanwhile. */
void file_watch_set(struct file_watch *watch, const path_list *paths, bool are_stale);

/* Whether to reload: the files differ from those loaded, and have not changed for 250 ms. */
bool file_watch_poll(struct file_watch *watch, double now);

void file_watch_free(struct file_watch *watch);

/* Whether the reloaded model looks truncated and the previous one did not. */
bool file_watch_looks_half_written(const struct model *fresh, const struct model *old);

#endif

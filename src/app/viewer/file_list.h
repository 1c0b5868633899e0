/* file_list.h - the files that are being browsed, the one that is open, and watching it for
 * changes. */
#ifndef APP_VIEWER_FILE_LIST_H
#define APP_VIEWER_FILE_LIST_H

#include "app/viewer/viewer.h"

struct file_list {
    const struct settings *settings;
    struct load_options load_options;
    path_list paths;
    size_t current;

    struct error error;  /* why the current file is not shown, if it is not */
    bool is_usage_error; /* the cause is an option that does not fit it */
    bool is_cancelled;   /* the user gave the load up; set by whoever shows its progress */
    bool has_read_stdin;

    enum exit_status status;         /* the worst so far */
    struct buffer deferred_messages; /* for standard error, once the terminal is given back */

    path_list watched;
    uint64_t loaded_print, seen_print; /* fingerprints */
    double look_at;                    /* when to look again; INFINITY if never */
};

/* Lists the files. False if there is none, and then `notes` says why. */
bool file_list_open(struct file_list *files, const struct settings *settings,
                    struct load_options options);
void file_list_close(struct file_list *files);

/* How many things there are to step through. */
size_t file_list_count(const struct file_list *files);

/* Loads the file `step` places on, which becomes the studio's model unless it is broken. */
void file_list_browse(struct file_list *files, struct viewer *viewer, int32_t step);

/* Reloads files that have changed and then kept still. True if the screen is out of date. */
bool file_list_watch(struct file_list *files, struct viewer *viewer, double now);

void file_list_add_title(struct buffer *out, const struct file_list *files);

#endif

/* browser.h - loads the current file into the viewer, and keeps track of what went wrong. */
#ifndef APP_VIEWER_FILES_BROWSER_H
#define APP_VIEWER_FILES_BROWSER_H

#include "app/viewer/files/file_list.h"
#include "app/viewer/files/file_watch.h"
#include "app/viewer/viewer.h"

struct browser {
    const struct settings *settings;
    struct load_options load_options; /* without a pool: each load uses the viewer's */
    struct file_list files;
    struct file_watch watch;

    struct error error;  /* why the current file is not shown, if it is not */
    bool is_usage_error; /* the cause is an option that does not fit the file */
    bool is_cancelled;   /* the user has given up the load; the progress callback sets this */
    bool has_read_stdin;

    enum exit_status status;         /* the worst so far */
    struct buffer deferred_messages; /* for standard error, once the terminal is restored */
    struct name_table deferred_before;
};

/* Lists the files, but loads none. Returns false if there are none. Close it in either case. */
bool browser_open(struct browser *browser, const struct settings *settings,
                  struct load_options options);

/* Prints the deferred messages. */
void browser_close(struct browser *browser);

/* Loads the file `step` places on, or the current one for 0, and shows it or its error. */
void browser_step(struct browser *browser, struct viewer *viewer, int32_t step);

/* When browser_reload_if_changed should next be called; INFINITY without --watch. */
double browser_poll_at(const struct browser *browser);

/* With --watch, reloads a file that has changed. Returns whether it tried to. */
bool browser_reload_if_changed(struct browser *browser, struct viewer *viewer, double now);

#endif

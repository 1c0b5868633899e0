/* shelf.h - the files that are being browsed, the one that is open, and watching it for changes. */
#ifndef VIEWER_SHELF_H
#define VIEWER_SHELF_H

#include "viewer.h"

struct shelf {
    const struct settings *settings;
    struct load_options options;
    path_list paths;
    size_t current;

    struct error error; /* why the current file is not shown, if it is not */
    bool is_misused;    /* the cause is an option that does not fit it */
    bool is_cancelled;  /* the user gave the load up; set by whoever shows its progress */
    bool has_read_input;

    enum exit_status status; /* the worst so far */
    struct buffer notes;     /* for standard error, once the terminal is given back */

    path_list watched;
    uint64_t loaded_print, seen_print; /* fingerprints */
    double look_at;                    /* when to look again; INFINITY if never */
};

/* Lists the files. False if there is none, and then `notes` says why. */
bool shelf_open(struct shelf *shelf, const struct settings *settings, struct load_options options);
void shelf_close(struct shelf *shelf);

/* How many things there are to step through. */
size_t shelf_count(const struct shelf *shelf);

/* Loads the file `step` places on, which becomes the studio's model unless it is broken. */
void shelf_browse(struct shelf *shelf, struct viewer *viewer, int32_t step);

/* Reloads files that have changed and then kept still. True if the screen is out of date. */
bool shelf_watch(struct shelf *shelf, struct viewer *viewer, double now);

void shelf_add_title(struct buffer *out, const struct shelf *shelf);

#endif

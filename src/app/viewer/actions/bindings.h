/*
 * bindings.h - which key does what, and the list of keys for the help.
 *
 * A key that toggles or cycles an option is given in that option's row. All others are in the
 * table in bindings.c.
 */
#ifndef APP_VIEWER_ACTIONS_BINDINGS_H
#define APP_VIEWER_ACTIONS_BINDINGS_H

#include "app/viewer/viewer.h"

#include <limits.h>

/* Carries out a key, if it is bound and the viewer has what it needs. */
void bindings_press(struct viewer *viewer, int32_t key);

/* How many bindings and options have this key. It should never be more than one. */
size_t bindings_count(int32_t key);

/* Whether a key steps to another file, and whether it quits. */
bool key_browses(int32_t key);
bool key_quits(int32_t key);

enum { MAX_KEY_HELP_LINES = 96 };

struct key_help {
    struct key_help_line {
        char label[16];   /* the keys; empty for a heading */
        char meaning[32]; /* or the heading */
    } lines[MAX_KEY_HELP_LINES];
    size_t count;
};

#define KEY_NEEDS_ALL UINT_MAX

/* Lists by topic the keys whose needs are all in `available`, a set of enum key_need. */
struct key_help bindings_help(unsigned available);

#endif

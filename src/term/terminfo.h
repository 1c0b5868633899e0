/* terminfo.h - what the system's database says about TERM, without taking the screen over. */
#ifndef TERM_TERMINFO_H
#define TERM_TERMINFO_H

#include <stdbool.h>

/* Tried when TERM is not in the database, as happens with newer terminals on older servers. */
#define FALLBACK_TERM "xterm-256color"

struct terminfo_entry {
    bool exists;
    int colors;
    bool speaks_ansi; /* it moves the cursor with CSI sequences */
};

struct terminfo_entry terminfo_look_up(const char *name);

#endif

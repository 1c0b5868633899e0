/*
 * screen.h - the terminal as ncurses holds it: modes, the alternate screen, keys, and painting
 * through terminfo. There is one, since ncurses keeps its state in globals.
 */
#ifndef TERM_SCREEN_H
#define TERM_SCREEN_H

#include "base/error.h"
#include "cells/grid.h"

/* Both are on the terminal. The second never blocks. */
struct screen_descriptors {
    int input, output;
};

/* `farewell` undoes what we set beyond ncurses' knowledge; it is needed here for a crash. */
bool screen_open(struct screen_descriptors *descriptors, const char *farewell, struct error *error);

/* Gives the screen back, but keeps keys from being echoed, so that late answers can be read. */
void screen_leave(void);

/* Then gives the keyboard back too. */
void screen_release(void);

/* Takes both again, and clears the screen. */
void screen_resume(void);

void screen_close(void);
void screen_resize(int32_t columns, int32_t rows);

/* The next byte that has come in, or -1. */
int screen_read(void);

/* Paints without colour, on any terminal that terminfo knows. */
void screen_paint(const struct grid *grid);

/* Makes ncurses clear the screen, and forget what it has painted. */
void screen_clear(void);

#endif

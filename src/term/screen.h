/*
 * screen.h - the terminal as ncurses holds it: modes, the alternate screen, keys, and painting
 * through terminfo. There is one, since ncurses keeps its state in globals.
 */
#ifndef TERM_SCREEN_H
#define TERM_SCREEN_H

#include "base/error.h"
#include "cells/grid.h"

/* Both are open on the terminal, and `output` is non-blocking. */
struct screen_descriptors {
    int input, output;
};

/* Opens the terminal of standard output anew, since standard input may be the model. Or -1. */
int screen_open_terminal(int flags);

/* `reset_sequence` undoes the modes that ncurses does not know of. It is written after a crash. */
bool screen_open(struct screen_descriptors *descriptors, const char *reset_sequence,
                 struct error *error);

/* Leaves the alternate screen but keeps echo off, so that late replies can still be read. */
void screen_leave(void);

/* After screen_leave, restores the shell's tty modes too. */
void screen_release(void);

/* Undoes both of those, and clears the screen. */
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

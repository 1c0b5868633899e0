/*
 * tty.h - a command on a pseudo-terminal, with libvterm as the screen.
 *
 * There are no fixed sleeps: each wait is for a state of the screen, and fails the test
 * with a copy of that screen if it does not come.
 */
#ifndef TESTS_TTY_H
#define TESTS_TTY_H

#include "shell.h"

#include <sys/types.h>
#include <termios.h>
#include <vterm.h>

#define VIEW "exec ttymesh --color=256 "
#define RIGHT "\033[C"
#define LEFT "\033[D"
#define DOWN "\033[B"

/* When `query` appears in the output, the terminal sends `reply`. */
struct tty_reply {
    const char *query, *reply;
};

struct tty {
    int master, slave;
    pid_t child;
    int status; /* as from waitpid, once `child` is 0 */
    int32_t columns, rows;
    VTerm *screen;
    struct termios modes_before;
    struct buffer received, text;
    bool is_mute;                    /* it answers no query */
    const struct tty_reply *replies; /* if given, up to a NULL query: used in place of libvterm's */
    size_t scanned;                  /* how much of `received` has been searched for those */
};

/* `command` is for the shell. */
void tty_start(struct tty *tty, int32_t columns, int32_t rows, const char *command);
void tty_close(struct tty *tty);

void tty_type(struct tty *tty, const char *keys);
void tty_resize(struct tty *tty, int32_t columns, int32_t rows);
void tty_hang_up(struct tty *tty);

/* Feeds the screen what the command has written, waiting a moment if there is nothing. */
void tty_pump(struct tty *tty);

/* Empties `received`. */
void tty_forget_received(struct tty *tty);

/* The screen as lines of text; valid until the next call. */
const char *tty_text(struct tty *tty);

void tty_await_text(struct tty *tty, const char *text);
void tty_type_and_await(struct tty *tty, const char *keys, const char *text);
void tty_await_bytes(struct tty *tty, const char *bytes);

/* Waits until some cell shows `glyph` in reverse video. */
void tty_await_reverse_video(struct tty *tty, uint32_t glyph);

/* Waits until all but the last `spare_rows` show what `ttymesh --print ARGUMENTS` does. */
void tty_await_picture(struct tty *tty, int32_t spare_rows, const char *arguments);

/* Returns the status as a shell would give it. */
int tty_await_exit(struct tty *tty);

/*
 * Asserts that the modes are as they were, and that no reply is left for the next program to read.
 */
void tty_assert_restored(struct tty *tty);

#endif

/* signals.h - signals as flags that wake a poll, and a last-resort reset of the terminal. */
#ifndef TERM_SIGNALS_H
#define TERM_SIGNALS_H

#include <stdbool.h>
#include <termios.h>

/* Installs the handlers. Call it before ncurses starts, which then installs none of its own. */
bool signals_catch(void);

/* Becomes readable when a signal has come. */
int signals_descriptor(void);

/* Each returns what has come since it was last called. The first gives a signal's number, or 0. */
int signals_take_termination(void);
bool signals_take_resize(void);
bool signals_take_suspend(void);
bool signals_take_continue(void);

/* Stops the process as Ctrl-Z does, until it is in the foreground. False if it must quit. */
bool signals_stop(int terminal);

/* On a crash, `text` is written and `modes` are set before the process dies. -1 turns that off. */
void signals_set_crash_reset(int descriptor, const struct termios *modes, const char *text);

/* After `seconds`, points `descriptor` at /dev/null to end a blocked write. -1, 0 cancels. */
void signals_abort_write_after(int descriptor, unsigned seconds);

#endif

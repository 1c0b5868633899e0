#include "term/screen.h"

#include "term/signals.h"
#include "term/terminfo.h"

#define NCURSES_WIDECHAR 1
#include <assert.h>
#include <curses.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

static struct {
    SCREEN *curses;
    FILE *stream;
    int output;
    struct termios modes_before, modes_in_use;
    char crash_reset[256];
} screen;

int screen_open_terminal(int flags)
{
    const char *name = ttyname(STDOUT_FILENO);
    const int descriptor = name ? open(name, flags | O_NOCTTY | O_CLOEXEC) : -1;
    return descriptor >= 0 ? descriptor : open("/dev/tty", flags | O_CLOEXEC);
}

static const char *terminfo_string(const char *name)
{
    const char *text = tigetstr(name);
    return text && !strchr(text, '$') ? text
                                      : ""; /* padding needs tputs, which is not signal-safe */
}

static bool start_curses(struct error *error)
{
    const char *name = getenv("TERM");
    screen.curses = newterm(name && terminfo_look_up(name).exists ? name : FALLBACK_TERM,
                            screen.stream, screen.stream);
    if (!screen.curses)
        return error_set(error, NO_LOCATION,
                         "terminfo knows neither TERM nor " FALLBACK_TERM
                         "; --print needs neither");
    if (!tigetstr("cup")) {
        (void)endwin();
        return error_set(error, NO_LOCATION,
                         "this terminal cannot move its cursor; --print works on it");
    }
    (void)cbreak();
    (void)noecho();
    (void)nonl();
    (void)nodelay(stdscr, TRUE);
    (void)leaveok(stdscr, TRUE);
    (void)typeahead(-1);
    /* Ctrl-C must not discard half a frame, or the queries whose replies we count. */
    noqiflush();
    (void)curs_set(0);
    (void)refresh();
    return true;
}

bool screen_open(struct screen_descriptors *descriptors, const char *reset_sequence,
                 struct error *error)
{
    assert(!screen.curses && descriptors && reset_sequence);
    const int input = screen_open_terminal(O_RDWR);
    screen.output = screen_open_terminal(O_WRONLY | O_NONBLOCK);
    screen.stream = input >= 0 ? fdopen(input, "r+") : NULL;
    if (!screen.stream || screen.output < 0 || tcgetattr(input, &screen.modes_before) != 0 ||
        !signals_catch()) {
        (void)error_set(error, NO_LOCATION, "cannot use the terminal: %s", strerror(errno));
        screen_close();
        return false;
    }
    if (!start_curses(error)) {
        screen_close();
        return false;
    }
    (void)tcgetattr(input, &screen.modes_in_use);
    text_format(screen.crash_reset, sizeof screen.crash_reset, "%s%s%s", reset_sequence,
                terminfo_string("cnorm"), terminfo_string("rmcup"));
    signals_set_crash_reset(screen.output, &screen.modes_before, screen.crash_reset);
    *descriptors = (struct screen_descriptors){input, screen.output};
    return true;
}

void screen_leave(void)
{
    assert(screen.stream);
    const int descriptor = fileno(screen.stream);
    const int saved = dup(descriptor);
    /* endwin restores the saved shell modes. Saving ours as those keeps echo off. */
    (void)def_shell_mode();
    /* On a stalled link, endwin would block for ever. */
    signals_abort_write_after(descriptor, 1);
    (void)endwin();
    signals_abort_write_after(-1, 0);
    if (saved >= 0) {
        (void)dup2(saved, descriptor);
        (void)close(saved);
    }
    (void)tcsetattr(fileno(screen.stream), TCSANOW, &screen.modes_in_use);
    signals_set_crash_reset(screen.output, &screen.modes_before, "");
}

void screen_release(void)
{
    (void)tcsetattr(fileno(screen.stream), TCSANOW, &screen.modes_before);
    signals_set_crash_reset(-1, &screen.modes_before, "");
}

void screen_resume(void)
{
    (void)tcsetattr(fileno(screen.stream), TCSANOW, &screen.modes_in_use);
    signals_set_crash_reset(screen.output, &screen.modes_before, screen.crash_reset);
    screen_clear();
}

void screen_close(void)
{
    if (screen.curses)
        delscreen(screen.curses);
    if (screen.stream)
        (void)fclose(screen.stream);
    if (screen.output >= 0)
        (void)close(screen.output);
    screen.curses = NULL;
    screen.stream = NULL;
    screen.output = -1;
}

void screen_resize(int32_t columns, int32_t rows)
{
    assert(screen.curses && columns > 0 && rows > 0);
    (void)resize_term(rows, columns);
    screen_clear();
}

int screen_read(void)
{
    int byte = getch();
    while (byte > UINT8_MAX)
        byte = getch();
    return byte == ERR ? -1 : byte;
}

void screen_paint(const struct grid *grid)
{
    assert(screen.curses && grid);
    for (int32_t row = 0; row < grid->rows; row++) {
        const struct cell *cells = grid_row(grid, row);
        for (int32_t column = 0; column < grid->columns; column++) {
            const struct cell *cell = &cells[column];
            const wchar_t text[] = {(wchar_t)cell->glyph, 0};
            const attr_t attributes =
                (cell->bg == DEFAULT_FG ? A_REVERSE : 0) | (cell->flags & CELL_BOLD ? A_BOLD : 0);
            cchar_t character;
            if (cell->glyph != GLYPH_CONTINUED &&
                setcchar(&character, text, attributes, 0, NULL) == OK)
                (void)mvadd_wch(row, column, &character);
        }
    }
    (void)refresh();
}

void screen_clear(void)
{
    (void)clear();
    (void)refresh();
}

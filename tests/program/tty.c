#include "tty.h"

#include "base/machine.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* This only ends a hang: no test passes or fails by how long it takes. */
static const double TIMEOUT_SECONDS = 60;

static VTerm *new_screen(int32_t columns, int32_t rows)
{
    VTerm *screen = vterm_new(rows, columns);
    vterm_set_utf8(screen, 1);
    vterm_screen_enable_altscreen(vterm_obtain_screen(screen), 1);
    vterm_screen_reset(vterm_obtain_screen(screen), 1);
    return screen;
}

static void set_size(struct tty *tty, int32_t columns, int32_t rows)
{
    tty->columns = columns;
    tty->rows = rows;
    ck_assert_int_eq(
        ioctl(tty->master, TIOCSWINSZ,
              &(struct winsize){.ws_row = (uint16_t)rows, .ws_col = (uint16_t)columns}),
        0);
}

void tty_start(struct tty *tty, int32_t columns, int32_t rows, const char *command)
{
    *tty = (struct tty){.master = posix_openpt(O_RDWR | O_NOCTTY),
                        .screen = new_screen(columns, rows)};
    ck_assert(tty->master >= 0 && grantpt(tty->master) == 0 && unlockpt(tty->master) == 0);
    tty->slave = open(ptsname(tty->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    ck_assert(fcntl(tty->master, F_SETFD, FD_CLOEXEC) == 0 &&
              tcgetattr(tty->slave, &tty->modes_before) == 0);
    set_size(tty, columns, rows);
    tty->child = fork();
    if (tty->child == 0) {
        (void)signal(SIGINT, SIG_DFL);
        if (setsid() >= 0 && ioctl(tty->slave, TIOCSCTTY, 0) == 0 && dup2(tty->slave, 0) == 0 &&
            dup2(0, 1) == 1 && dup2(0, 2) == 2)
            execlp("sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    ck_assert_int_gt(tty->child, 0);
}

void tty_hang_up(struct tty *tty)
{
    if (tty->master >= 0)
        (void)close(tty->master);
    tty->master = -1;
}

void tty_close(struct tty *tty)
{
    if (tty->child > 0 && kill(tty->child, SIGKILL) == 0)
        (void)waitpid(tty->child, NULL, 0);
    tty_hang_up(tty);
    (void)close(tty->slave);
    vterm_free(tty->screen);
    buffer_free(&tty->received);
    buffer_free(&tty->text);
}

void tty_type(struct tty *tty, const char *keys)
{
    ck_assert_int_eq(write(tty->master, keys, strlen(keys)), (ssize_t)strlen(keys));
}

/* Some versions of libvterm abort when they reflow to a tiny size, so only the pty gets those. */
void tty_resize(struct tty *tty, int32_t columns, int32_t rows)
{
    if (MIN(columns, rows) >= 10)
        vterm_set_size(tty->screen, rows, columns);
    set_size(tty, columns, rows);
}

/* Replies in the order of the queries, and stops at one that has only partly arrived. */
static void send_replies(struct tty *tty)
{
    for (; tty->scanned < tty->received.count; tty->scanned++) {
        const size_t rest = tty->received.count - tty->scanned;
        for (const struct tty_reply *entry = tty->replies; entry->query; entry++) {
            const size_t length = strlen(entry->query);
            if (memcmp(tty->received.items + tty->scanned, entry->query, MIN(length, rest)) != 0)
                continue;
            if (rest < length)
                return;
            tty_type(tty, entry->reply);
        }
    }
}

void tty_forget_received(struct tty *tty)
{
    const size_t rest = tty->replies ? tty->received.count - tty->scanned : 0;
    if (rest > 0)
        memmove(tty->received.items, tty->received.items + tty->scanned, rest);
    tty->received.count = rest;
    tty->scanned = 0;
}

void tty_pump(struct tty *tty)
{
    char bytes[4096];
    for (int wait = 20; poll(&(struct pollfd){.fd = tty->master, .events = POLLIN}, 1, wait) > 0;
         wait = 0) {
        const ssize_t count = read(tty->master, bytes, sizeof bytes);
        if (count <= 0)
            break;
        buffer_add(&tty->received, bytes, (size_t)count);
        (void)vterm_input_write(tty->screen, bytes, (size_t)count);
        const size_t answer = vterm_output_read(tty->screen, bytes, sizeof bytes);
        if (tty->replies)
            send_replies(tty);
        else if (answer > 0 && !tty->is_mute)
            ck_assert_int_gt(write(tty->master, bytes, answer), 0);
    }
}

static VTermScreenCell cell_at(VTerm *screen, int32_t column, int32_t row)
{
    VTermScreenCell cell;
    (void)vterm_screen_get_cell(vterm_obtain_screen(screen), (VTermPos){row, column}, &cell);
    if (cell.chars[0] == 0)
        cell.chars[0] = ' ';
    return cell;
}

const char *tty_text(struct tty *tty)
{
    buffer_clear(&tty->text);
    for (int32_t row = 0; row < tty->rows; row++) {
        for (int32_t column = 0; column < tty->columns; column++) {
            const uint32_t glyph = cell_at(tty->screen, column, row).chars[0];
            if (glyph != UINT32_MAX)
                buffer_add_utf8(&tty->text, glyph);
        }
        buffer_add_char(&tty->text, '\n');
    }
    return buffer_text(&tty->text);
}

static void pump_within(struct tty *tty, double start, const char *awaited)
{
    if (monotonic_seconds() > start + TIMEOUT_SECONDS)
        ck_abort_msg("waited in vain for %s; the screen:\n%.3500s", awaited, tty_text(tty));
    tty_pump(tty);
}

void tty_await_text(struct tty *tty, const char *text)
{
    for (const double start = monotonic_seconds(); !strstr(tty_text(tty), text);)
        pump_within(tty, start, text);
}

void tty_await_bytes(struct tty *tty, const char *bytes)
{
    for (const double start = monotonic_seconds(); !strstr(buffer_text(&tty->received), bytes);)
        pump_within(tty, start, bytes + (bytes[0] == '\033'));
}

void tty_await_reverse_video(struct tty *tty, uint32_t glyph)
{
    for (const double start = monotonic_seconds();; pump_within(tty, start, "reverse video")) {
        for (int32_t i = 0; i < tty->rows * tty->columns; i++) {
            const VTermScreenCell cell = cell_at(tty->screen, i % tty->columns, i / tty->columns);
            if (cell.chars[0] == glyph && cell.attrs.reverse)
                return;
        }
    }
}

static bool shows_the_same(const struct tty *tty, VTerm *wanted, int32_t rows)
{
    for (int32_t i = 0; i < rows * tty->columns; i++) {
        const VTermScreenCell a = cell_at(tty->screen, i % tty->columns, i / tty->columns);
        const VTermScreenCell b = cell_at(wanted, i % tty->columns, i / tty->columns);
        if (a.chars[0] != b.chars[0] || a.attrs.reverse != b.attrs.reverse ||
            !vterm_color_is_equal(&a.bg, &b.bg) ||
            (a.chars[0] != ' ' && !vterm_color_is_equal(&a.fg, &b.fg)))
            return false;
    }
    return true;
}

void tty_await_picture(struct tty *tty, int32_t spare_rows, const char *arguments)
{
    const int32_t rows = tty->rows - spare_rows;
    const char *printed =
        output_of("ttymesh --print --size=%dx%d %s", tty->columns, rows, arguments);
    ck_assert_uint_gt(strlen(printed), 4 * (size_t)rows);
    VTerm *wanted = new_screen(tty->columns, rows + 1);
    for (size_t length; *printed; printed += length + 1) {
        length = strcspn(printed, "\n");
        (void)vterm_input_write(wanted, printed, length);
        (void)vterm_input_write(wanted, "\r\n", 2);
    }
    for (const double start = monotonic_seconds(); !shows_the_same(tty, wanted, rows);)
        pump_within(tty, start, arguments);
    vterm_free(wanted);
}

int tty_await_exit(struct tty *tty)
{
    for (const double start = monotonic_seconds(); waitpid(tty->child, &tty->status, WNOHANG) == 0;)
        pump_within(tty, start, "the exit");
    tty->child = 0;
    tty_pump(tty);
    return WIFEXITED(tty->status) ? WEXITSTATUS(tty->status) : 128 + WTERMSIG(tty->status);
}

static bool is_left_on(struct tty *tty, const char *on, const char *off)
{
    const char *last = NULL;
    for (const char *at = buffer_text(&tty->received); (at = strstr(at, on)) != NULL; at++)
        last = at;
    return last && !strstr(last, off);
}

void tty_assert_restored(struct tty *tty)
{
    static const char *const modes[][2] = {{"?1049h", "?1049l"}, {"?1002h", "?1002l"},
                                           {"?1006h", "?1006l"}, {"?2026h", "?2026l"},
                                           {"?25l", "?25h"},     {"?7l", "?7h"}};
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        ck_assert_msg(!is_left_on(tty, modes[i][0], modes[i][1]), "%s was never undone",
                      modes[i][0]);
    struct termios now;
    ck_assert_int_eq(tcgetattr(tty->slave, &now), 0);
    ck_assert(now.c_lflag == tty->modes_before.c_lflag &&
              now.c_iflag == tty->modes_before.c_iflag && now.c_oflag == tty->modes_before.c_oflag);
    now.c_lflag &= ~(tcflag_t)ICANON;
    ck_assert_int_eq(tcsetattr(tty->slave, TCSANOW, &now), 0);
    ck_assert_int_eq(poll(&(struct pollfd){.fd = tty->slave, .events = POLLIN}, 1, 0), 0);
}

void tty_type_and_await(struct tty *tty, const char *keys, const char *text)
{
    tty_type(tty, keys);
    tty_await_text(tty, text);
}

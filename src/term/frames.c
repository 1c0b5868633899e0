/* frames.c - sends pictures at the pace of the link, without ever blocking on it. */
#include "base/machine.h"
#include "term/state.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

void terminal_flush(struct terminal *terminal)
{
    while (terminal->sent < terminal->unsent.count && !terminal->is_hung_up) {
        const ssize_t written =
            write(terminal->descriptors.output, terminal->unsent.items + terminal->sent,
                  terminal->unsent.count - terminal->sent);
        if (written < 0 && (errno == EAGAIN || errno == EINTR))
            return;
        terminal->is_hung_up = written <= 0;
        terminal->sent += terminal->is_hung_up ? 0 : (size_t)written;
    }
    buffer_clear(&terminal->unsent);
    terminal->sent = 0;
}

bool terminal_drain(struct terminal *terminal, double seconds)
{
    const double deadline = monotonic_seconds() + seconds;
    struct pollfd sink = {.fd = terminal->descriptors.output, .events = POLLOUT};
    for (terminal_flush(terminal); terminal->unsent.count > 0 && monotonic_seconds() < deadline;
         terminal_flush(terminal))
        (void)poll(&sink, 1, (int)(SETTLE_SECONDS * 1000));
    return terminal->unsent.count == 0;
}

void terminal_settle(struct terminal *terminal)
{
    if (terminal_drain(terminal, SETTLE_SECONDS))
        return;
    buffer_clear(&terminal->unsent);
    terminal->sent = 0;
    /* Whatever sequence was cut off, CAN and a string terminator end it. */
    buffer_add_text(&terminal->unsent, "\030\033\\\033[0m");
}

void terminal_dispatch(struct terminal *terminal, size_t start, size_t unseen_bytes)
{
    const double now = monotonic_seconds();
    const bool with_query = terminal->caps.speaks_ansi && pacer_wants_acks(&terminal->pacer, now);
    if (with_query)
        buffer_add_text(&terminal->unsent, term_caps_ack_query(&terminal->caps));
    pacer_sent(&terminal->pacer, now, terminal->unsent.count - start + unseen_bytes, with_query);
    terminal_flush(terminal);
}

double terminal_ready_at(struct terminal *terminal)
{
    const double now = monotonic_seconds();
    if (terminal->unsent.count == 0 && pacer_wants_ping(&terminal->pacer, now))
        terminal_dispatch(terminal, 0, 0);
    const double ready_at = pacer_ready_at(&terminal->pacer, now);
    return terminal->unsent.count > 0 ? (double)INFINITY : ready_at;
}

/* ncurses paints wherever it does as well; colour needs the budget that only our way keeps. */
static enum medium medium_for(const struct terminal *terminal, const struct term_frame *picture)
{
    if (picture->image)
        return picture->glyphs == GLYPHS_SIXEL ? MEDIUM_SIXEL : MEDIUM_KITTY;
    return picture->depth == COLORS_NONE || !terminal->caps.speaks_ansi ? MEDIUM_CURSES
                                                                        : MEDIUM_ANSI;
}

static bool switch_medium(struct terminal *terminal, enum medium medium)
{
    if (medium == terminal->medium)
        return true;
    if (terminal->medium != MEDIUM_NONE)
        terminal_clear(terminal);
    if (!painter_reset(&terminal->painter, terminal->columns, terminal->rows))
        return false;
    terminal->medium = medium;
    /* With wrapping on, a glyph in the last cell would scroll some terminals. */
    if (medium != MEDIUM_CURSES)
        buffer_add_text(&terminal->unsent, "\033[?7l");
    return true;
}

/* Returns about how many bytes ncurses has sent, going by what we would have. */
static size_t paint_with_curses(struct terminal *terminal, const struct term_frame *picture)
{
    struct buffer ours = {0};
    (void)painter_paint_cells(&terminal->painter, &ours, picture, SIZE_MAX);
    const size_t bytes = ours.count;
    buffer_free(&ours);
    if (bytes > 0) {
        (void)terminal_drain(terminal, SETTLE_SECONDS);
        screen_paint(picture->grid);
    }
    return bytes;
}

static bool paint(struct terminal *terminal, const struct term_frame *picture)
{
    const size_t budget = pacer_budget(&terminal->pacer, monotonic_seconds());
    if (!picture->image && picture->is_moving) {
        painter_paint_cells_lossy(&terminal->painter, &terminal->unsent, picture, budget);
        return false;
    }
    if (!picture->image)
        return painter_paint_cells(&terminal->painter, &terminal->unsent, picture, budget);
    const bool is_complete =
        painter_paint_pixels(&terminal->painter, &terminal->unsent, picture, &terminal->caps,
                             picture->is_moving ? SIZE_MAX : budget);
    (void)painter_paint_cells(&terminal->painter, &terminal->unsent, picture, SIZE_MAX);
    return is_complete;
}

enum show_result terminal_show(struct terminal *terminal, const struct term_frame *picture)
{
    struct buffer *out = &terminal->unsent;
    if (picture->grid->columns != terminal->columns || picture->grid->rows != terminal->rows)
        return SHOW_INEXACT;
    if (!switch_medium(terminal, medium_for(terminal, picture)))
        return SHOW_FAILED;

    const bool is_bracketed = terminal->caps.has_synchronized_output;
    const size_t before = out->count;
    buffer_add_text(out, is_bracketed ? "\033[?2026h" : "");
    const size_t start = out->count;
    const size_t by_curses =
        terminal->medium == MEDIUM_CURSES ? paint_with_curses(terminal, picture) : 0;
    const bool is_exact = terminal->medium == MEDIUM_CURSES || paint(terminal, picture);
    if (out->failed) {
        /* The painter no longer knows what is on the screen. */
        out->count = MIN(out->count, before);
        out->failed = false;
        terminal_clear(terminal);
        return SHOW_FAILED;
    }
    if (by_curses == 0 && out->count == start) {
        out->count = before;
    } else {
        const size_t first = by_curses > 0 ? out->count : before;
        buffer_add_text(out, is_bracketed ? "\033[?2026l" : "");
        terminal->frames[terminal->frame_count % REMEMBERED_FRAMES].at = monotonic_seconds();
        terminal->frames[terminal->frame_count++ % REMEMBERED_FRAMES].bytes =
            out->count - first + by_curses;
        terminal_dispatch(terminal, first, by_curses);
    }
    return is_exact ? SHOW_EXACT : SHOW_INEXACT;
}

void terminal_set_max_rate(struct terminal *terminal, double rate)
{
    terminal->pacer.max_rate = rate;
}

struct link_stats terminal_link_stats(const struct terminal *terminal)
{
    const double now = monotonic_seconds();
    struct link_stats report = {
        .round_trip = terminal->pacer.acked_at >= 0 ? terminal->pacer.round_trip : (double)NAN,
        .budget = pacer_budget(&terminal->pacer, now),
        .last_bytes = terminal->frames[(terminal->frame_count - 1) % REMEMBERED_FRAMES].bytes,
    };
    double span = 1;
    for (size_t age = 1; age <= MIN(terminal->frame_count, REMEMBERED_FRAMES); age++) {
        const size_t slot = (terminal->frame_count - age) % REMEMBERED_FRAMES;
        if (terminal->frames[slot].at < now - 1)
            break;
        report.frames_per_second++;
        report.bytes_per_second += (double)terminal->frames[slot].bytes;
        span = age == REMEMBERED_FRAMES ? now - terminal->frames[slot].at : 1;
    }
    report.frames_per_second /= span;
    report.bytes_per_second /= span;
    return report;
}

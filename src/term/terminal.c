/* terminal.c - taking the terminal over and giving it back. */
#include "base/machine.h"
#include "term/signals.h"
#include "term/state.h"

#include <math.h>
#include <poll.h>
#include <unistd.h>

/* Clicks and drags, in the SGR form. */
#define MOUSE_ON "\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1002l\033[?1006l"
#define WRAP_ON "\033[?7h"

/* The longest that we wait for a slow link to take our last words, and then for its answers. */
static const double MAX_EXIT_WAIT = 1.5;

static const char *reset_sequence(const struct term_caps *caps)
{
    if (caps->is_like_xterm)
        return "\033[?2026l\033[0m" MOUSE_OFF WRAP_ON;
    return caps->speaks_ansi ? "\033[0m" WRAP_ON : "";
}

void terminal_clear(struct terminal *terminal)
{
    terminal_settle(terminal);
    if (terminal->medium == MEDIUM_KITTY)
        buffer_add_text(&terminal->unsent, KITTY_DELETE_ALL);
    if (terminal->caps.speaks_ansi)
        buffer_add_text(&terminal->unsent, WRAP_ON);
    if (terminal->caps.is_like_xterm)
        buffer_add_text(&terminal->unsent, MOUSE_ON);
    (void)terminal_drain(terminal, SETTLE_SECONDS);
    screen_clear();
    terminal->medium = MEDIUM_NONE;
}

static void measure(struct terminal *terminal)
{
    terminal->columns = 80;
    terminal->rows = 24;
    (void)term_caps_read_window_size(&terminal->caps, terminal->descriptors.input,
                                     &terminal->columns, &terminal->rows);
    terminal->columns = MIN(terminal->columns, TERMINAL_MAX_SIDE);
    terminal->rows = MIN(terminal->rows, TERMINAL_MAX_SIDE);
}

void terminal_handle_resize(struct terminal *terminal)
{
    measure(terminal);
    screen_resize(terminal->columns, terminal->rows);
    terminal_clear(terminal);
}

struct terminal *terminal_open(const struct term_caps *caps, struct error *error)
{
    struct terminal *terminal = memory_alloc_zeroed(1, sizeof *terminal);
    if (!terminal)
        (void)error_no_memory(error);
    if (!terminal || !screen_open(&terminal->descriptors, reset_sequence(caps), error)) {
        memory_free(terminal);
        return NULL;
    }
    terminal->caps = *caps;
    terminal->pacer = pacer_start(monotonic_seconds(), caps->is_remote);
    terminal_dispatch(terminal, 0, 0);
    term_caps_add_queries(&terminal->unsent, caps);
    (void)terminal_drain(terminal, SETTLE_SECONDS);
    /* This also wipes any query that the terminal has printed instead of answering. */
    terminal_handle_resize(terminal);
    return terminal;
}

static double replies_due_at(const struct terminal *terminal, double now)
{
    const struct term_caps *caps = &terminal->caps;
    const struct pacer *pacer = &terminal->pacer;
    if (caps->speaks_ansi && !caps->has_replied_to_all)
        return fmax(pacer_drained_at(pacer, now), pacer->started_at + 1);
    /* With no link behind a multiplexer, what it passes on is answered at once or never. */
    if (caps->multiplexer != MULTIPLEXER_NONE && !caps->is_remote && pacer->acked_at < 0)
        return pacer->started_at + 0.2;
    return pacer_drained_at(pacer, now);
}

/* Reads byte by byte up to the last answer, so that what is typed next is the shell's. */
static void await_replies(struct terminal *terminal)
{
    const double latest = monotonic_seconds() + MAX_EXIT_WAIT;
    for (;;) {
        const double now = monotonic_seconds();
        const double wait = fmin(replies_due_at(terminal, now), latest) - now;
        struct pollfd source = {.fd = terminal->descriptors.input, .events = POLLIN};
        uint8_t byte = 0;
        struct input input;
        if (wait <= 0 || poll(&source, 1, (int)(wait * 1000) + 1) == 0 ||
            source.revents & (POLLHUP | POLLERR))
            return;
        if (source.revents & POLLIN && read(source.fd, &byte, 1) == 1 &&
            input_decoder_feed(&terminal->decoder, byte, &input) && input.kind == INPUT_REPLY)
            (void)terminal_handle_reply(terminal, &input.reply);
    }
}

static void restore_terminal(struct terminal *terminal)
{
    if (terminal->is_restored)
        return;
    terminal->is_restored = true;
    terminal_settle(terminal);
    if (terminal->medium == MEDIUM_KITTY)
        buffer_add_text(&terminal->unsent, KITTY_DELETE_ALL);
    /* Without an alternate screen, a sixel picture would stay behind. */
    if (terminal->medium == MEDIUM_SIXEL)
        buffer_add_text(&terminal->unsent, "\033[2J");
    buffer_add_text(&terminal->unsent, reset_sequence(&terminal->caps));
    const bool has_arrived = terminal_drain(terminal, MAX_EXIT_WAIT);
    terminal->medium = MEDIUM_NONE;
    screen_leave();
    if (has_arrived && !terminal->is_hung_up)
        await_replies(terminal);
    screen_release();
}

void terminal_resume(struct terminal *terminal)
{
    terminal->is_restored = false;
    screen_resume();
    terminal_handle_resize(terminal);
}

void terminal_suspend(struct terminal *terminal)
{
    restore_terminal(terminal);
    if (signals_stop(terminal->descriptors.input))
        terminal_resume(terminal);
}

void terminal_close(struct terminal *terminal)
{
    if (!terminal)
        return;
    restore_terminal(terminal);
    screen_close();
    painter_free(&terminal->painter);
    buffer_free(&terminal->unsent);
    memory_free(terminal);
}

const struct term_caps *terminal_caps(const struct terminal *terminal)
{
    return &terminal->caps;
}

struct rect terminal_area(const struct terminal *terminal)
{
    return (struct rect){0, 0, terminal->columns, terminal->rows};
}

/* terminal.c - taking the terminal over and giving it back. */
#include "signals.h"
#include "state.h"
#include "ttymesh/base/machine.h"

#include <math.h>
#include <poll.h>
#include <unistd.h>

/* Clicks and drags, in the SGR form. */
#define MOUSE_ON "\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1002l\033[?1006l"
#define WRAP_ON "\033[?7h"

/* The longest that we wait for a slow link to take our last words, and then for its answers. */
static const double LONGEST_FAREWELL = 1.5;

static const char *farewell_for(const struct abilities *abilities)
{
    if (abilities->is_like_xterm)
        return "\033[?2026l\033[0m" MOUSE_OFF WRAP_ON;
    return abilities->speaks_ansi ? "\033[0m" WRAP_ON : "";
}

void terminal_clear(struct terminal *terminal)
{
    terminal_settle(terminal);
    if (terminal->medium == MEDIUM_KITTY)
        buffer_add_text(&terminal->unsent, KITTY_DELETE_ALL);
    if (terminal->abilities.speaks_ansi)
        buffer_add_text(&terminal->unsent, WRAP_ON);
    if (terminal->abilities.is_like_xterm)
        buffer_add_text(&terminal->unsent, MOUSE_ON);
    (void)terminal_drain(terminal, SETTLE_SECONDS);
    screen_clear();
    terminal->medium = MEDIUM_NONE;
}

static void measure(struct terminal *terminal)
{
    terminal->columns = 80;
    terminal->rows = 24;
    (void)abilities_measure(&terminal->abilities, terminal->descriptors.input, &terminal->columns,
                            &terminal->rows);
    terminal->columns = LESSER(terminal->columns, TERMINAL_MAX_SIDE);
    terminal->rows = LESSER(terminal->rows, TERMINAL_MAX_SIDE);
}

void terminal_take_size(struct terminal *terminal)
{
    measure(terminal);
    screen_resize(terminal->columns, terminal->rows);
    terminal_clear(terminal);
}

struct terminal *terminal_open(const struct abilities *abilities, struct error *error)
{
    struct terminal *terminal = memory_zeroed(1, sizeof *terminal);
    if (!terminal)
        (void)error_no_memory(error);
    if (!terminal || !screen_open(&terminal->descriptors, farewell_for(abilities), error)) {
        memory_free(terminal);
        return NULL;
    }
    terminal->abilities = *abilities;
    terminal->pacer = pacer_start(machine_seconds(), abilities->is_remote);
    terminal_dispatch(terminal, 0, 0);
    abilities_add_queries(&terminal->unsent, abilities);
    (void)terminal_drain(terminal, SETTLE_SECONDS);
    /* This also wipes any query that the terminal has printed instead of answering. */
    terminal_take_size(terminal);
    return terminal;
}

static double answers_due_at(const struct terminal *terminal, double now)
{
    const struct abilities *abilities = &terminal->abilities;
    const struct pacer *pacer = &terminal->pacer;
    if (abilities->speaks_ansi && !abilities->has_answered_all)
        return fmax(pacer_drained_at(pacer, now), pacer->started_at + 1);
    /* With no link behind a multiplexer, what it passes on is answered at once or never. */
    if (abilities->multiplexer != MULTIPLEXER_NONE && !abilities->is_remote &&
        pacer->answered_at < 0)
        return pacer->started_at + 0.2;
    return pacer_drained_at(pacer, now);
}

/* Reads byte by byte up to the last answer, so that what is typed next is the shell's. */
static void await_answers(struct terminal *terminal)
{
    const double latest = machine_seconds() + LONGEST_FAREWELL;
    for (;;) {
        const double now = machine_seconds();
        const double wait = fmin(answers_due_at(terminal, now), latest) - now;
        struct pollfd source = {.fd = terminal->descriptors.input, .events = POLLIN};
        uint8_t byte = 0;
        struct input input;
        if (wait <= 0 || poll(&source, 1, (int)(wait * 1000) + 1) == 0 ||
            source.revents & (POLLHUP | POLLERR))
            return;
        if (source.revents & POLLIN && read(source.fd, &byte, 1) == 1 &&
            decoder_feed(&terminal->decoder, byte, &input) && input.kind == INPUT_ANSWER)
            (void)terminal_take_answer(terminal, &input.answer);
    }
}

static void give_back(struct terminal *terminal)
{
    if (terminal->is_given_back)
        return;
    terminal->is_given_back = true;
    terminal_settle(terminal);
    if (terminal->medium == MEDIUM_KITTY)
        buffer_add_text(&terminal->unsent, KITTY_DELETE_ALL);
    /* Without an alternate screen, a sixel picture would stay behind. */
    if (terminal->medium == MEDIUM_SIXEL)
        buffer_add_text(&terminal->unsent, "\033[2J");
    buffer_add_text(&terminal->unsent, farewell_for(&terminal->abilities));
    const bool has_arrived = terminal_drain(terminal, LONGEST_FAREWELL);
    terminal->medium = MEDIUM_NONE;
    screen_leave();
    if (has_arrived && !terminal->is_gone)
        await_answers(terminal);
    screen_release();
}

void terminal_resume(struct terminal *terminal)
{
    terminal->is_given_back = false;
    screen_resume();
    terminal_take_size(terminal);
}

void terminal_suspend(struct terminal *terminal)
{
    give_back(terminal);
    if (signals_stop(terminal->descriptors.input))
        terminal_resume(terminal);
}

void terminal_close(struct terminal *terminal)
{
    if (!terminal)
        return;
    give_back(terminal);
    screen_close();
    painter_free(&terminal->painter);
    buffer_free(&terminal->unsent);
    memory_free(terminal);
}

const struct abilities *terminal_abilities(const struct terminal *terminal)
{
    return &terminal->abilities;
}

struct rect terminal_area(const struct terminal *terminal)
{
    return (struct rect){0, 0, terminal->columns, terminal->rows};
}

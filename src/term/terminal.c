#include "term/terminal.h"

#include "base/machine.h"
#include "term/presenter.h"
#include "term/screen.h"
#include "term/signals.h"

#include <assert.h>
#include <math.h>
#include <poll.h>
#include <signal.h>

/* The longest waits for a slow link to take our last bytes, and then for its replies. */
static const double MAX_DRAIN_WAIT = 1.5;
static const double MAX_REPLY_WAIT = 5;

struct terminal {
    struct link link;
    struct probe probe;
    struct event_reader reader;
    struct presenter presenter;
    int32_t columns, rows;
    struct event peeked_event; /* found by terminal_has_event, and not yet returned */
    bool is_restored;          /* the shell has the terminal */
};

/* Reads the window's size, and clears the screen. */
static void handle_resize(struct terminal *terminal)
{
    struct term_caps *caps = terminal->probe.caps;
    const bool has_size = term_caps_read_window_size(caps, terminal->reader.descriptor);
    terminal->columns = has_size ? MIN(caps->columns, TERMINAL_MAX_SIDE) : 80;
    terminal->rows = has_size ? MIN(caps->rows, TERMINAL_MAX_SIDE) : 24;
    screen_resize(terminal->columns, terminal->rows);
    presenter_clear(&terminal->presenter);
    probe_refresh(&terminal->probe, &terminal->link.queue);
    link_flush(&terminal->link);
}

struct terminal *terminal_open(struct term_caps *caps, struct error *error)
{
    assert(caps && error);
    struct screen_descriptors descriptors;
    struct terminal *terminal = memory_alloc_zeroed(1, sizeof *terminal);
    if (!terminal)
        (void)error_no_memory(error);
    if (!terminal || !screen_open(&descriptors, presenter_reset_sequence(caps), error)) {
        memory_free(terminal);
        return NULL;
    }
    struct link *link = &terminal->link;
    link_init(link, descriptors.output, caps);
    terminal->reader = (struct event_reader){
        .descriptor = descriptors.input, .link = link, .probe = &terminal->probe};
    terminal->probe.caps = caps;
    terminal->presenter.link = link;

    link_ping(link);
    probe_begin(&terminal->probe, &link->queue);
    (void)link_drain(link, LINK_SHORT_WAIT);
    /* This also wipes any query that the terminal has printed instead of answering. */
    handle_resize(terminal);
    return terminal;
}

/* Gives the screen and the keyboard back to the shell. */
static void restore(struct terminal *terminal)
{
    if (terminal->is_restored)
        return;
    terminal->is_restored = true;
    presenter_leave(&terminal->presenter);
    const bool is_drained = link_drain(&terminal->link, MAX_DRAIN_WAIT);
    screen_leave();
    if (is_drained && !terminal->link.is_hung_up)
        events_await_replies(&terminal->reader, MAX_REPLY_WAIT);
    screen_release();
}

static void resume(struct terminal *terminal)
{
    terminal->is_restored = false;
    screen_resume();
    handle_resize(terminal);
}

static void suspend(struct terminal *terminal)
{
    restore(terminal);
    if (signals_stop(terminal->reader.descriptor))
        resume(terminal);
}

void terminal_close(struct terminal *terminal)
{
    if (!terminal)
        return;
    restore(terminal);
    screen_close();
    presenter_free(&terminal->presenter);
    link_free(&terminal->link);
    memory_free(terminal);
}

struct rect terminal_area(const struct terminal *terminal)
{
    assert(terminal);
    return (struct rect){0, 0, terminal->columns, terminal->rows};
}

static struct event handle_signals(struct terminal *terminal)
{
    const int termination = signals_take_termination();
    if (termination || terminal->link.is_hung_up)
        return (struct event){.kind = EVENT_QUIT, .signal = termination ? termination : SIGHUP};
    if (signals_take_suspend())
        suspend(terminal);
    else if (signals_take_continue())
        resume(terminal);
    else if (signals_take_resize())
        handle_resize(terminal);
    else
        return (struct event){.kind = EVENT_NONE};
    return (struct event){.kind = EVENT_CHANGE};
}

static void continue_probe(struct terminal *terminal)
{
    link_check_acks(&terminal->link);
    if (probe_continue(&terminal->probe, &terminal->link.queue))
        presenter_clear(&terminal->presenter);
    link_flush(&terminal->link);
}

struct event terminal_next_event(struct terminal *terminal)
{
    assert(terminal);
    struct event event = terminal->peeked_event;
    terminal->peeked_event.kind = EVENT_NONE;
    if (event.kind == EVENT_NONE)
        event = handle_signals(terminal);
    if (event.kind == EVENT_NONE)
        event = events_read(&terminal->reader);
    if (terminal->probe.stage == PROBE_IDENTIFIED && !terminal->is_restored)
        continue_probe(terminal);
    return event;
}

/* Waits for input, a signal or room to write. Returns whether it was one of the first two. */
static bool poll_all(struct terminal *terminal, int milliseconds)
{
    struct link *link = &terminal->link;
    struct pollfd sources[] = {
        {.fd = terminal->reader.descriptor, .events = POLLIN},
        {.fd = signals_descriptor(), .events = POLLIN},
        {.fd = link->queue.count > 0 ? link->descriptor : -1, .events = POLLOUT},
    };
    if (poll(sources, COUNT_OF(sources), milliseconds) == 0)
        return false;
    link->is_hung_up |= (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL)) != 0;
    link_flush(link);
    return sources[0].revents || sources[1].revents;
}

bool terminal_has_event(struct terminal *terminal)
{
    assert(terminal);
    if (terminal->peeked_event.kind == EVENT_NONE &&
        (poll_all(terminal, 0) || monotonic_seconds() >= events_timeout_at(&terminal->reader)))
        terminal->peeked_event = terminal_next_event(terminal);
    return terminal->peeked_event.kind != EVENT_NONE;
}

void terminal_wait(struct terminal *terminal, double deadline)
{
    assert(terminal && !isnan(deadline));
    if (terminal->peeked_event.kind != EVENT_NONE || terminal->link.is_hung_up)
        return;
    const double seconds =
        fmin(deadline, events_timeout_at(&terminal->reader)) - monotonic_seconds();
    const bool is_unlimited = isinf(seconds) && seconds > 0;
    (void)poll_all(terminal, is_unlimited ? -1 : (int)ceil(CLAMP(seconds, 0, 3600) * 1000));
}

double terminal_ready_at(struct terminal *terminal)
{
    assert(terminal);
    return link_ready_at(&terminal->link);
}

enum show_result terminal_show(struct terminal *terminal, const struct term_frame *frame)
{
    assert(terminal && frame->grid);
    /* The window was resized while the frame was drawn, and an event is about to say so. */
    if (frame->grid->columns != terminal->columns || frame->grid->rows != terminal->rows)
        return SHOW_INEXACT;
    return presenter_show(&terminal->presenter, frame);
}

void terminal_recheck_multiplexer(struct terminal *terminal)
{
    assert(terminal);
    if (terminal->probe.caps->multiplexer != MULTIPLEXER_NONE)
        probe_refresh(&terminal->probe, &terminal->link.queue);
}

void terminal_set_max_rate(struct terminal *terminal, double rate)
{
    assert(terminal && rate >= 0);
    terminal->link.max_rate = rate;
}

struct link_stats terminal_link_stats(const struct terminal *terminal)
{
    assert(terminal);
    return link_get_stats(&terminal->link);
}

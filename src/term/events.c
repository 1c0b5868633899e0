/* events.c - keys, mouse reports, answers and signals, as one stream of events. */
#include "base/machine.h"
#include "term/signals.h"
#include "term/state.h"

#include <math.h>
#include <poll.h>
#include <signal.h>

static const double ESCAPE_SECONDS = 0.05;
static const double SEQUENCE_SECONDS = 0.5;

bool terminal_handle_reply(struct terminal *terminal, const struct term_reply *reply)
{
    if (reply->introducer != '[' || strcmp(reply->text, "n") != 0)
        return term_caps_apply_reply(&terminal->caps, reply);
    pacer_acked(&terminal->pacer, monotonic_seconds());
    return false;
}

/* A lone escape is the key, unless it may be the start of an answer that the link has split. */
static double sequence_expires_at(const struct terminal *terminal)
{
    if (terminal->decoder.count == 0)
        return INFINITY;
    const bool awaits_answer = terminal->pacer.in_flight > 0 && terminal->pacer.acked_at >= 0;
    return terminal->last_byte_at +
           (terminal->decoder.count == 1 && !awaits_answer ? ESCAPE_SECONDS : SEQUENCE_SECONDS);
}

static struct event event_from_signals(struct terminal *terminal)
{
    const int ending = signals_take_termination();
    if (ending || terminal->is_hung_up)
        return (struct event){.kind = EVENT_QUIT, .signal = ending ? ending : SIGHUP};
    if (signals_take_suspend())
        terminal_suspend(terminal);
    else if (signals_take_continue())
        terminal_resume(terminal);
    else if (signals_take_resize())
        terminal_handle_resize(terminal);
    else
        return (struct event){.kind = EVENT_NONE};
    return (struct event){.kind = EVENT_CHANGE};
}

static struct event event_from_bytes(struct terminal *terminal)
{
    struct input input;
    for (int byte; (byte = screen_read()) >= 0;) {
        terminal->last_byte_at = monotonic_seconds();
        if (!input_decoder_feed(&terminal->decoder, (uint8_t)byte, &input))
            continue;
        if (input.kind != INPUT_REPLY)
            return (struct event){.kind = input.kind == INPUT_KEY ? EVENT_KEY : EVENT_MOUSE,
                                  .key = input.key,
                                  .mouse = input.mouse};
        if (terminal_handle_reply(terminal, &input.reply))
            return (struct event){.kind = EVENT_CHANGE};
    }
    if (monotonic_seconds() >= sequence_expires_at(terminal) &&
        input_decoder_expire(&terminal->decoder, &input))
        return (struct event){.kind = EVENT_KEY, .key = input.key};
    return (struct event){.kind = EVENT_NONE};
}

struct event terminal_next_event(struct terminal *terminal)
{
    struct event event = terminal->peeked_event;
    terminal->peeked_event.kind = EVENT_NONE;
    if (event.kind == EVENT_NONE)
        event = event_from_signals(terminal);
    return event.kind == EVENT_NONE ? event_from_bytes(terminal) : event;
}

/* Returns whether there is input or a signal. */
static bool poll_all(struct terminal *terminal, int milliseconds)
{
    struct pollfd sources[] = {
        {.fd = terminal->descriptors.input, .events = POLLIN},
        {.fd = signals_descriptor(), .events = POLLIN},
        {.fd = terminal->unsent.count > 0 ? terminal->descriptors.output : -1, .events = POLLOUT},
    };
    if (poll(sources, COUNT_OF(sources), milliseconds) == 0)
        return false;
    terminal->is_hung_up |= (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL)) != 0;
    terminal_flush(terminal);
    return sources[0].revents || sources[1].revents;
}

bool terminal_has_event(struct terminal *terminal)
{
    if (terminal->peeked_event.kind == EVENT_NONE &&
        (poll_all(terminal, 0) || monotonic_seconds() >= sequence_expires_at(terminal)))
        terminal->peeked_event = terminal_next_event(terminal);
    return terminal->peeked_event.kind != EVENT_NONE;
}

void terminal_wait(struct terminal *terminal, double deadline)
{
    const double seconds = fmin(deadline, sequence_expires_at(terminal)) - monotonic_seconds();
    if (terminal->peeked_event.kind == EVENT_NONE && !terminal->is_hung_up)
        (void)poll_all(terminal, isinf(seconds) && seconds > 0
                                     ? -1
                                     : (int)ceil(CLAMP(seconds, 0, 3600) * 1000));
}

/* events.c - keys, mouse reports, answers and signals, as one stream of events. */
#include "signals.h"
#include "state.h"
#include "ttymesh/base/machine.h"

#include <math.h>
#include <poll.h>
#include <signal.h>

static const double ESCAPE_SECONDS = 0.05;
static const double SEQUENCE_SECONDS = 0.5;

bool terminal_take_answer(struct terminal *terminal, const struct answer *answer)
{
    if (answer->introducer != '[' || strcmp(answer->text, "n") != 0)
        return abilities_learn(&terminal->abilities, answer);
    pacer_answered(&terminal->pacer, machine_seconds());
    return false;
}

/* A lone escape is the key, unless it may be the start of an answer that the link has split. */
static double sequence_expires_at(const struct terminal *terminal)
{
    if (terminal->decoder.count == 0)
        return INFINITY;
    const bool awaits_answer = terminal->pacer.in_flight > 0 && terminal->pacer.answered_at >= 0;
    return terminal->last_byte_at +
           (terminal->decoder.count == 1 && !awaits_answer ? ESCAPE_SECONDS : SEQUENCE_SECONDS);
}

static struct event event_from_signals(struct terminal *terminal)
{
    const int ending = signals_take_ending();
    if (ending || terminal->is_gone)
        return (struct event){.kind = EVENT_END, .signal = ending ? ending : SIGHUP};
    if (signals_take_suspend())
        terminal_suspend(terminal);
    else if (signals_take_continue())
        terminal_resume(terminal);
    else if (signals_take_resize())
        terminal_take_size(terminal);
    else
        return (struct event){.kind = EVENT_NONE};
    return (struct event){.kind = EVENT_CHANGE};
}

static struct event event_from_bytes(struct terminal *terminal)
{
    struct input input;
    for (int byte; (byte = screen_read()) >= 0;) {
        terminal->last_byte_at = machine_seconds();
        if (!decoder_feed(&terminal->decoder, (uint8_t)byte, &input))
            continue;
        if (input.kind != INPUT_ANSWER)
            return (struct event){.kind = input.kind == INPUT_KEY ? EVENT_KEY : EVENT_MOUSE,
                                  .key = input.key,
                                  .mouse = input.mouse};
        if (terminal_take_answer(terminal, &input.answer))
            return (struct event){.kind = EVENT_CHANGE};
    }
    if (machine_seconds() >= sequence_expires_at(terminal) &&
        decoder_expire(&terminal->decoder, &input))
        return (struct event){.kind = EVENT_KEY, .key = input.key};
    return (struct event){.kind = EVENT_NONE};
}

struct event terminal_next_event(struct terminal *terminal)
{
    struct event event = terminal->held;
    terminal->held.kind = EVENT_NONE;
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
    terminal->is_gone |= (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL)) != 0;
    terminal_flush(terminal);
    return sources[0].revents || sources[1].revents;
}

bool terminal_has_event(struct terminal *terminal)
{
    if (terminal->held.kind == EVENT_NONE &&
        (poll_all(terminal, 0) || machine_seconds() >= sequence_expires_at(terminal)))
        terminal->held = terminal_next_event(terminal);
    return terminal->held.kind != EVENT_NONE;
}

void terminal_wait(struct terminal *terminal, double deadline)
{
    const double seconds = fmin(deadline, sequence_expires_at(terminal)) - machine_seconds();
    if (terminal->held.kind == EVENT_NONE && !terminal->is_gone)
        (void)poll_all(terminal, isinf(seconds) && seconds > 0
                                     ? -1
                                     : (int)ceil(CLAMP(seconds, 0, 3600) * 1000));
}

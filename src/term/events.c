#include "term/events.h"

#include "base/machine.h"
#include "term/screen.h"

#include <assert.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

/* How long to wait for more after a lone escape, and after the start of a longer sequence. */
static const double ESCAPE_SECONDS = 0.05;
static const double SEQUENCE_SECONDS = 0.5;

/* Returns whether the reply changes how pictures are drawn. */
static bool handle_reply(struct event_reader *reader, const struct term_reply *reply)
{
    return !link_take_ack(reader->link, reply) && probe_apply_reply(reader->probe, reply);
}

double events_timeout_at(const struct event_reader *reader)
{
    if (reader->decoder.count == 0)
        return INFINITY;
    /* A lone escape is the key, unless it may be the start of a reply that the link has split. */
    const bool is_key = reader->decoder.count == 1 && !link_awaits_ack(reader->link);
    return reader->last_byte_at + (is_key ? ESCAPE_SECONDS : SEQUENCE_SECONDS);
}

struct event events_read(struct event_reader *reader)
{
    assert(reader->link && reader->probe);
    struct input input;
    for (int byte; (byte = screen_read()) >= 0;) {
        reader->last_byte_at = monotonic_seconds();
        if (!input_decoder_feed(&reader->decoder, (uint8_t)byte, &input))
            continue;
        if (input.kind != INPUT_REPLY)
            return (struct event){.kind = input.kind == INPUT_KEY ? EVENT_KEY : EVENT_MOUSE,
                                  .key = input.key,
                                  .mouse = input.mouse};
        if (handle_reply(reader, &input.reply))
            return (struct event){.kind = EVENT_CHANGE};
    }
    if (monotonic_seconds() >= events_timeout_at(reader) &&
        input_decoder_expire(&reader->decoder, &input))
        return (struct event){.kind = EVENT_KEY, .key = input.key};
    return (struct event){.kind = EVENT_NONE};
}

/* When the last reply should have arrived. */
static double replies_due_at(const struct event_reader *reader, double now)
{
    const struct pacer *pacer = &reader->link->pacer;
    if (reader->probe->rounds_awaited == 0)
        return pacer_drained_at(pacer, now);
    /* A terminal that has replied before will reply again, however slow the link. */
    const bool has_replied = reader->probe->stage != PROBE_IDENTIFYING || pacer_has_acks(pacer);
    return has_replied ? (double)INFINITY
                       : pacer->started_at + (reader->link->caps->is_remote ? 2 : 1);
}

/* It reads one byte at a time, so that what is typed after the last reply is left for the shell. */
void events_await_replies(struct event_reader *reader, double seconds)
{
    assert(seconds >= 0);
    const double deadline = monotonic_seconds() + seconds;
    for (;;) {
        const double now = monotonic_seconds();
        const double wait = fmin(replies_due_at(reader, now), deadline) - now;
        struct pollfd source = {.fd = reader->descriptor, .events = POLLIN};
        uint8_t byte = 0;
        struct input input;
        if (wait <= 0 || poll(&source, 1, (int)(wait * 1000) + 1) == 0 ||
            source.revents & (POLLHUP | POLLERR))
            return;
        if (source.revents & POLLIN && read(source.fd, &byte, 1) == 1 &&
            input_decoder_feed(&reader->decoder, byte, &input) && input.kind == INPUT_REPLY)
            (void)handle_reply(reader, &input.reply);
    }
}

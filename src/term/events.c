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
    return !link_take_ack(reader->link, reply) && term_caps_apply_reply(reader->caps, reply);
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
    assert(reader->link && reader->caps);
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
    const struct term_caps *caps = reader->caps;
    const struct pacer *pacer = &reader->link->pacer;
    if (caps->speaks_ansi && !caps->has_replied_to_all)
        return fmax(pacer_drained_at(pacer, now), pacer->started_at + 1);
    /* With no network behind a multiplexer, what it passes on is answered at once or never. */
    if (caps->multiplexer != MULTIPLEXER_NONE && !caps->is_remote && !pacer_has_acks(pacer))
        return pacer->started_at + 0.2;
    return pacer_drained_at(pacer, now);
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

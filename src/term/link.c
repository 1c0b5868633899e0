#include "term/link.h"

#include "base/machine.h"

#include <assert.h>
#include <errno.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

/* Nothing tells us when the TCP queue has drained, so it is read again after this long. */
static const double CONGESTION_POLL_SECONDS = 0.02;

void link_init(struct link *link, int descriptor, const struct term_caps *caps)
{
    assert(descriptor >= 0 && caps);
    *link = (struct link){.descriptor = descriptor,
                          .caps = caps,
                          .pacer = pacer_start(monotonic_seconds(), caps->is_remote)};
}

void link_free(struct link *link)
{
    buffer_free(&link->queue);
}

static void empty_queue(struct link *link)
{
    buffer_clear(&link->queue);
    link->written = 0;
}

void link_flush(struct link *link)
{
    while (link->written < link->queue.count && !link->is_hung_up) {
        const ssize_t count = write(link->descriptor, link->queue.items + link->written,
                                    link->queue.count - link->written);
        if (count < 0 && (errno == EAGAIN || errno == EINTR))
            return;
        link->is_hung_up = count <= 0;
        link->written += link->is_hung_up ? 0 : (size_t)count;
    }
    empty_queue(link);
}

bool link_drain(struct link *link, double seconds)
{
    assert(seconds >= 0);
    const double deadline = monotonic_seconds() + seconds;
    struct pollfd sink = {.fd = link->descriptor, .events = POLLOUT};
    link_flush(link);
    while (link->queue.count > 0 && monotonic_seconds() < deadline) {
        (void)poll(&sink, 1, (int)(LINK_SHORT_WAIT * 1000));
        link_flush(link);
    }
    return link->queue.count == 0;
}

void link_drain_or_discard(struct link *link)
{
    if (link_drain(link, LINK_SHORT_WAIT))
        return;
    empty_queue(link);
    /* CAN and a string terminator end whatever sequence was cut off. */
    buffer_add_text(&link->queue, "\030\033\\\033[0m");
}

/*
 * Follows the last `bytes` with a query, if that is any use, and tells the pacer of both. A
 * multiplexer answers it itself: passed through, its reply would come back as typing.
 */
static void send_with_query(struct link *link, size_t bytes)
{
    const double now = monotonic_seconds();
    const bool with_query = link->caps->speaks_ansi && pacer_wants_acks(&link->pacer, now);
    const char *query = "";
    if (with_query)
        query = link->acks_by_position ? "\033[6n" : "\033[5n";
    buffer_add_text(&link->queue, query);
    pacer_sent(&link->pacer, now, bytes + strlen(query), with_query);
    link_flush(link);
}

void link_ping(struct link *link)
{
    send_with_query(link, 0);
}

void link_send_frame(struct link *link, size_t bytes)
{
    const size_t slot = link->frame_count++ % LINK_REMEMBERED_FRAMES;
    link->frames[slot].at = monotonic_seconds();
    link->frames[slot].bytes = bytes;
    send_with_query(link, bytes);
}

bool link_take_ack(struct link *link, const struct term_reply *reply)
{
    const bool is_ack =
        reply->introducer == '[' && strcmp(reply->text, link->acks_by_position ? "R" : "n") == 0;
    if (is_ack)
        pacer_acked(&link->pacer, monotonic_seconds());
    return is_ack;
}

void link_check_acks(struct link *link)
{
    if (pacer_has_acks(&link->pacer) || link->acks_by_position)
        return;
    link->acks_by_position = true;
    link->pacer = pacer_start(monotonic_seconds(), link->caps->is_remote);
    link_ping(link);
}

bool link_awaits_ack(const struct link *link)
{
    return link->pacer.in_flight > 0 && pacer_has_acks(&link->pacer);
}

static size_t last_frame_bytes(const struct link *link)
{
    return link->frames[(link->frame_count - 1) % LINK_REMEMBERED_FRAMES].bytes;
}

/* The rate of whatever lies beyond the reach of the acks, or 0 if nothing does. */
static double hidden_rate(struct link *link, double now)
{
    const struct term_caps *caps = link->caps;
    const bool is_far =
        pacer_has_acks(&link->pacer) && link->pacer.round_trip >= HIDDEN_LINK_NEARBY_SECONDS;
    link->pacing = PACING_BY_ACKS;
    /* mosh sends only the newest state of the screen, so nothing piles up behind it. */
    if (caps->multiplexer == MULTIPLEXER_NONE || !caps->is_remote || caps->is_mosh ||
        (!caps->multiplexer_is_here && is_far))
        return 0;
    link->pacing = PACING_BY_FIXED_RATE;
    struct tcp_queue queue;
    if (!caps->multiplexer_is_here)
        return HIDDEN_LINK_RELAYED_RATE;
    if (!tcp_queue_read(&queue, caps->ssh_connection))
        return HIDDEN_LINK_BLIND_RATE;
    link->pacing = PACING_BY_TCP_QUEUE;
    hidden_link_sample(&link->hidden, now, queue,
                       link->frame_count != link->frames_at_sample ? last_frame_bytes(link) : 0);
    link->frames_at_sample = link->frame_count;
    return link->hidden.rate;
}

double link_ready_at(struct link *link)
{
    const double now = monotonic_seconds();
    const double rate = hidden_rate(link, now);
    link->pacer.max_rate = link->max_rate > 0 ? link->max_rate : rate;
    if (link->queue.count == 0 && pacer_wants_ping(&link->pacer, now))
        link_ping(link);
    if (link->queue.count > 0)
        return INFINITY;
    const bool is_congested = link->pacing == PACING_BY_TCP_QUEUE && link->hidden.is_congested;
    return fmax(pacer_ready_at(&link->pacer, now),
                is_congested ? now + CONGESTION_POLL_SECONDS : 0);
}

struct link_stats link_get_stats(const struct link *link)
{
    const double now = monotonic_seconds();
    struct link_stats stats = {
        .pacing = link->pacing,
        .round_trip = pacer_has_acks(&link->pacer) && !link->caps->multiplexer_is_here
                          ? link->pacer.round_trip
                          : (double)NAN,
        .budget = pacer_budget(&link->pacer, now),
        .last_bytes = last_frame_bytes(link),
    };
    /* If every remembered frame is from the last second, they cover less than that second. */
    double seconds = 1;
    for (size_t age = 1; age <= MIN(link->frame_count, LINK_REMEMBERED_FRAMES); age++) {
        const size_t slot = (link->frame_count - age) % LINK_REMEMBERED_FRAMES;
        if (link->frames[slot].at < now - 1)
            break;
        stats.frames_per_second++;
        stats.bytes_per_second += (double)link->frames[slot].bytes;
        seconds = age == LINK_REMEMBERED_FRAMES ? now - link->frames[slot].at : 1;
    }
    stats.frames_per_second /= seconds;
    stats.bytes_per_second /= seconds;
    return stats;
}

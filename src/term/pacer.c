#include "term/pacer.h"

#include "base/common.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const double TARGET_FPS = 29;   /* a little above the usual key repeat */
static const double MIN_BUDGET = 3000; /* below this, fewer frames beat coarser ones */
static const double FIRST_BUDGET = 16000;
static const double MAX_BUDGET = 16e6;
static const double MIN_TIMED_BYTES = 256;  /* a shorter write measures the round trip instead */
static const double COLLAPSED_RATE = 300e3; /* above this, a rate that halves does no harm */
static const double DECAY = 0.7;
static const double MAX_QUEUE_SECONDS = 0.06; /* what may pile up if the link slows down */
static const double SILENCE_SECONDS = 1;      /* without an ack: a mute terminal, or an idle link */
static const double FIRST_ACK_TIMEOUT = 0.15;
static const double MAX_ACK_TIMEOUT = 4; /* the timeout doubles with each ping */

struct pacer pacer_start(double now, bool is_remote)
{
    assert(now >= 0);
    return (struct pacer){.fallback_rate = is_remote ? PACER_FALLBACK_RATE : (double)INFINITY,
                          .started_at = now,
                          .acked_at = -1,
                          .ack_timeout = FIRST_ACK_TIMEOUT};
}

bool pacer_wants_acks(const struct pacer *pacer, double now)
{
    return pacer->acked_at >= 0 || now < pacer->started_at + SILENCE_SECONDS;
}

static double link_rate(const struct pacer *pacer, double now)
{
    if (pacer->seconds_timed > 0)
        return pacer->bytes_timed / pacer->seconds_timed;
    return pacer_wants_acks(pacer, now) ? PACER_FALLBACK_RATE : pacer->fallback_rate;
}

double pacer_rate(const struct pacer *pacer, double now)
{
    /* Where nothing can be measured, the user's limit replaces our guess, even a lower guess. */
    if (pacer->max_rate > 0)
        return pacer->seconds_timed > 0 ? fmin(link_rate(pacer, now), pacer->max_rate)
                                        : pacer->max_rate;
    return link_rate(pacer, now);
}

size_t pacer_budget(const struct pacer *pacer, double now)
{
    const bool is_unmeasured =
        pacer->seconds_timed == 0 && pacer->max_rate == 0 && pacer_wants_acks(pacer, now);
    const double budget = is_unmeasured ? FIRST_BUDGET : pacer_rate(pacer, now) / TARGET_FPS;
    return (size_t)CLAMP(budget, MIN_BUDGET, MAX_BUDGET);
}

static void drop_oldest(struct pacer *pacer, size_t count)
{
    pacer->in_flight -= count;
    memmove(pacer->writes, pacer->writes + count, pacer->in_flight * sizeof *pacer->writes);
}

void pacer_sent(struct pacer *pacer, double now, size_t bytes, bool with_query)
{
    assert(pacer->in_flight <= PACER_MAX_IN_FLIGHT && pacer->max_rate >= 0);
    const double rate = pacer->seconds_timed > 0 ? link_rate(pacer, now) : pacer_rate(pacer, now);
    pacer->link_free_at = fmax(pacer->link_free_at, now) + (double)bytes / rate;
    if (pacer->max_rate > 0)
        pacer->limit_free_at = fmax(pacer->limit_free_at, now) + (double)bytes / pacer->max_rate;
    if (!with_query)
        return;
    if (pacer->in_flight == PACER_MAX_IN_FLIGHT)
        drop_oldest(pacer, 1);
    pacer->writes[pacer->in_flight++] = (struct unacked_write){now, (double)bytes};
}

static void measure_write(struct pacer *pacer, struct unacked_write write, double now)
{
    const double elapsed = now - write.sent_at;
    /* A short write on an idle link shows the round trip as it is now, longer or shorter. */
    if (pacer->acked_at < 0 || elapsed < pacer->round_trip)
        pacer->round_trip = elapsed;
    else if (write.bytes < MIN_TIMED_BYTES && write.sent_at >= pacer->acked_at)
        pacer->round_trip = (pacer->round_trip + elapsed) / 2;
    if (write.bytes < MIN_TIMED_BYTES)
        return;
    const double seconds = now - fmax(write.sent_at + pacer->round_trip, pacer->acked_at);
    pacer->bytes_timed = pacer->bytes_timed * DECAY + write.bytes;
    pacer->seconds_timed = pacer->seconds_timed * DECAY + fmax(seconds, 2e-4);
}

void pacer_acked(struct pacer *pacer, double now)
{
    pacer->ack_timeout = FIRST_ACK_TIMEOUT;
    if (!pacer_wants_acks(pacer, now) && pacer->in_flight == 0)
        pacer->started_at = now;
    if (pacer->in_flight == 0)
        return;
    measure_write(pacer, pacer->writes[0], now);
    drop_oldest(pacer, 1);
    pacer->acked_at = now;
    /* If the rate collapses, either the link is congested or the acks are out of step. */
    pacer->best_rate = fmax(pacer->in_flight > 0 ? pacer->best_rate : 0, link_rate(pacer, now));
    pacer->must_drain =
        pacer->in_flight > 0 &&
        (pacer->must_drain || link_rate(pacer, now) < fmin(pacer->best_rate / 2, COLLAPSED_RATE));

    /* The acked write left the link a round trip ago; the others have queued up behind it. */
    pacer->link_free_at = now - pacer->round_trip;
    for (size_t i = 0; i < pacer->in_flight; i++)
        pacer->link_free_at = fmax(pacer->link_free_at, pacer->writes[i].sent_at) +
                              pacer->writes[i].bytes / link_rate(pacer, now);
}

static double oldest_due_at(const struct pacer *pacer, double now)
{
    return fmax(pacer->writes[0].sent_at + pacer->round_trip, pacer->acked_at) +
           pacer->writes[0].bytes / link_rate(pacer, now);
}

static double next_ping_at(const struct pacer *pacer, double now)
{
    const double due_at = oldest_due_at(pacer, now);
    return pacer->pinged_at > pacer->acked_at
               ? fmax(due_at, pacer->pinged_at + pacer->round_trip) + pacer->ack_timeout
               : due_at + pacer->ack_timeout;
}

bool pacer_wants_ping(struct pacer *pacer, double now)
{
    if (pacer->acked_at < 0)
        return false;
    /* After a pause, a ping ahead of the frame measures the round trip afresh. */
    if (pacer->in_flight == 0)
        return now > pacer->acked_at + SILENCE_SECONDS;
    if (now < next_ping_at(pacer, now))
        return false;
    if (pacer->ack_timeout > MAX_ACK_TIMEOUT) {
        pacer->in_flight = 0;
        pacer->acked_at = -1;
        return false;
    }
    while (pacer->in_flight > 0 && pacer->writes[0].bytes < MIN_TIMED_BYTES)
        drop_oldest(pacer, 1);
    pacer->must_drain = true;
    pacer->pinged_at = now;
    pacer->ack_timeout *= 2;
    return true;
}

double pacer_ready_at(const struct pacer *pacer, double now)
{
    const double by_rate = fmax(pacer->link_free_at, pacer->limit_free_at);
    if (pacer->acked_at < 0 || pacer->in_flight == 0)
        return by_rate;
    const bool is_overdue =
        pacer->must_drain || fmax(now, by_rate) > oldest_due_at(pacer, now) + MAX_QUEUE_SECONDS;
    return is_overdue || pacer->in_flight > PACER_MAX_IN_FLIGHT * 3 / 4 ? next_ping_at(pacer, now)
                                                                        : by_rate;
}

double pacer_drained_at(const struct pacer *pacer, double now)
{
    if (pacer->in_flight == 0)
        return now;
    if (pacer->acked_at < 0)
        return pacer->started_at + SILENCE_SECONDS;
    return pacer->link_free_at + 2 * pacer->round_trip + SILENCE_SECONDS / 2;
}

#include "ttymesh/term/pacer.h"

#include "ttymesh/base/common.h"

#include <math.h>
#include <string.h>

static const double FRAMES_A_SECOND = 29;   /* a little above the usual key repeat */
static const double SMALLEST_BUDGET = 3000; /* below this, fewer frames beat coarser ones */
static const double FIRST_BUDGET = 16000;
static const double LARGEST_BUDGET = 16e6;
static const double SMALLEST_TIMED = 256;   /* a shorter write measures the round trip instead */
static const double COLLAPSED_RATE = 300e3; /* faster links vary widely, and it does no harm */
static const double FADING = 0.7;
static const double QUEUE_SECONDS = 0.06; /* what may pile up if the link slows down */
static const double SILENCE_SECONDS = 1;
static const double FIRST_PATIENCE = 0.15;
static const double LAST_PATIENCE = 4; /* it doubles with each ping */

struct pacer pacer_start(double now, bool is_remote)
{
    return (struct pacer){.blind_rate = is_remote ? PACER_BLIND_RATE : (double)INFINITY,
                          .started_at = now,
                          .answered_at = -1,
                          .patience = FIRST_PATIENCE};
}

bool pacer_wants_answers(const struct pacer *pacer, double now)
{
    return pacer->answered_at >= 0 || now < pacer->started_at + SILENCE_SECONDS;
}

static double link_rate(const struct pacer *pacer, double now)
{
    if (pacer->seconds_timed > 0)
        return pacer->bytes_timed / pacer->seconds_timed;
    return pacer_wants_answers(pacer, now) ? PACER_BLIND_RATE : pacer->blind_rate;
}

double pacer_rate(const struct pacer *pacer, double now)
{
    /* Where nothing can be measured, the user's word replaces our guess instead of capping it. */
    if (pacer->cap > 0)
        return pacer->seconds_timed > 0 ? fmin(link_rate(pacer, now), pacer->cap) : pacer->cap;
    return link_rate(pacer, now);
}

size_t pacer_budget(const struct pacer *pacer, double now)
{
    const bool is_unmeasured =
        pacer->seconds_timed == 0 && pacer->cap == 0 && pacer_wants_answers(pacer, now);
    const double budget = is_unmeasured ? FIRST_BUDGET : pacer_rate(pacer, now) / FRAMES_A_SECOND;
    return (size_t)CLAMP(budget, SMALLEST_BUDGET, LARGEST_BUDGET);
}

static void drop_flights(struct pacer *pacer, size_t count)
{
    pacer->in_flight -= count;
    memmove(pacer->flights, pacer->flights + count, pacer->in_flight * sizeof *pacer->flights);
}

void pacer_sent(struct pacer *pacer, double now, size_t bytes, bool with_query)
{
    const double rate = pacer->seconds_timed > 0 ? link_rate(pacer, now) : pacer_rate(pacer, now);
    pacer->link_free_at = fmax(pacer->link_free_at, now) + (double)bytes / rate;
    if (pacer->cap > 0)
        pacer->cap_free_at = fmax(pacer->cap_free_at, now) + (double)bytes / pacer->cap;
    if (!with_query)
        return;
    if (pacer->in_flight == PACER_MAX_IN_FLIGHT)
        drop_flights(pacer, 1);
    pacer->flights[pacer->in_flight++] = (struct flight){now, (double)bytes};
}

static void learn_from(struct pacer *pacer, struct flight flight, double now)
{
    const double elapsed = now - flight.sent_at;
    /* A short write on an idle link shows the round trip as it is now, longer or shorter. */
    if (pacer->answered_at < 0 || elapsed < pacer->round_trip)
        pacer->round_trip = elapsed;
    else if (flight.bytes < SMALLEST_TIMED && flight.sent_at >= pacer->answered_at)
        pacer->round_trip = (pacer->round_trip + elapsed) / 2;
    if (flight.bytes < SMALLEST_TIMED)
        return;
    const double seconds = now - fmax(flight.sent_at + pacer->round_trip, pacer->answered_at);
    pacer->bytes_timed = pacer->bytes_timed * FADING + flight.bytes;
    pacer->seconds_timed = pacer->seconds_timed * FADING + fmax(seconds, 2e-4);
}

void pacer_answered(struct pacer *pacer, double now)
{
    pacer->patience = FIRST_PATIENCE;
    if (!pacer_wants_answers(pacer, now) && pacer->in_flight == 0)
        pacer->started_at = now;
    if (pacer->in_flight == 0)
        return;
    learn_from(pacer, pacer->flights[0], now);
    drop_flights(pacer, 1);
    pacer->answered_at = now;
    /* A rate that collapses is a link that needs to drain, or answers that are one behind. */
    pacer->best_rate = fmax(pacer->in_flight > 0 ? pacer->best_rate : 0, link_rate(pacer, now));
    pacer->is_in_doubt =
        pacer->in_flight > 0 &&
        (pacer->is_in_doubt || link_rate(pacer, now) < fmin(pacer->best_rate / 2, COLLAPSED_RATE));

    /* The answered write left the link a round trip ago; the others have queued up behind it. */
    pacer->link_free_at = now - pacer->round_trip;
    for (size_t i = 0; i < pacer->in_flight; i++)
        pacer->link_free_at = fmax(pacer->link_free_at, pacer->flights[i].sent_at) +
                              pacer->flights[i].bytes / link_rate(pacer, now);
}

static double oldest_due_at(const struct pacer *pacer, double now)
{
    return fmax(pacer->flights[0].sent_at + pacer->round_trip, pacer->answered_at) +
           pacer->flights[0].bytes / link_rate(pacer, now);
}

static double next_ping_at(const struct pacer *pacer, double now)
{
    const double due_at = oldest_due_at(pacer, now);
    return pacer->pinged_at > pacer->answered_at
               ? fmax(due_at, pacer->pinged_at + pacer->round_trip) + pacer->patience
               : due_at + pacer->patience;
}

bool pacer_wants_ping(struct pacer *pacer, double now)
{
    if (pacer->answered_at < 0)
        return false;
    /* After a pause, a ping ahead of the frame tells the round trip from the frame's own time. */
    if (pacer->in_flight == 0)
        return now > pacer->answered_at + SILENCE_SECONDS;
    if (now < next_ping_at(pacer, now))
        return false;
    if (pacer->patience > LAST_PATIENCE) {
        pacer->in_flight = 0;
        pacer->answered_at = -1;
        return false;
    }
    while (pacer->in_flight > 0 && pacer->flights[0].bytes < SMALLEST_TIMED)
        drop_flights(pacer, 1);
    pacer->is_in_doubt = true;
    pacer->pinged_at = now;
    pacer->patience *= 2;
    return true;
}

double pacer_ready_at(const struct pacer *pacer, double now)
{
    const double by_rate = fmax(pacer->link_free_at, pacer->cap_free_at);
    if (pacer->answered_at < 0 || pacer->in_flight == 0)
        return by_rate;
    const bool is_overdue =
        pacer->is_in_doubt || fmax(now, by_rate) > oldest_due_at(pacer, now) + QUEUE_SECONDS;
    return is_overdue || pacer->in_flight > PACER_MAX_IN_FLIGHT * 3 / 4 ? next_ping_at(pacer, now)
                                                                        : by_rate;
}

double pacer_drained_at(const struct pacer *pacer, double now)
{
    if (pacer->in_flight == 0)
        return now;
    if (pacer->answered_at < 0)
        return pacer->started_at + SILENCE_SECONDS;
    return pacer->link_free_at + 2 * pacer->round_trip + SILENCE_SECONDS / 2;
}

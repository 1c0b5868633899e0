/*
 * pacer.h - when the next frame may go, and how large it may be. It has no clock of its own.
 *
 * A write never blocks until SSH's window of 1 MiB is full, and by then the picture is seconds
 * behind. So each frame ends with a query, and the terminal's answer says that it has arrived.
 * From those answers come the link's round trip and rate, and a frame goes when the link should
 * have finished with the one before.
 */
#ifndef TERM_PACER_H
#define TERM_PACER_H

#include <stdbool.h>
#include <stddef.h>

enum { PACER_MAX_IN_FLIGHT = 64 };

/* Bytes a second for a remote terminal that gives no answers. */
#define PACER_FALLBACK_RATE 150e3

struct pacer {
    double max_rate;      /* the user's most bytes a second; 0 for none */
    double fallback_rate; /* if answers never come; INFINITY where nothing is in the way */

    struct unacked_write {
        double sent_at, bytes;
    } writes[PACER_MAX_IN_FLIGHT]; /* unanswered, oldest first */
    size_t in_flight;

    double started_at;
    double link_free_at, cap_free_at;
    double acked_at; /* negative until the first answer */
    double round_trip;
    double bytes_timed, seconds_timed; /* fading sums, whose ratio is the rate */
    double pinged_at, ack_timeout;     /* for an overdue answer, before asking again */
    double best_rate;                  /* since nothing was last in flight */
    bool is_in_doubt;                  /* of which answer is whose, until none is awaited */
};

struct pacer pacer_start(double now, bool is_remote);

/* Whether the terminal is known to acknowledge. */
static inline bool pacer_has_acks(const struct pacer *pacer)
{
    return pacer->acked_at >= 0;
}

/* Whether to end writes with a query: not once the terminal has shown that it ignores them. */
bool pacer_wants_acks(const struct pacer *pacer, double now);

void pacer_sent(struct pacer *pacer, double now, size_t bytes, bool with_query);
void pacer_acked(struct pacer *pacer, double now);

/* The time from which a frame may go, unless an answer comes first; or the next ping is due. */
double pacer_ready_at(const struct pacer *pacer, double now);

/*
 * Whether to send a bare query now, before asking pacer_ready_at. An overdue answer may be lost
 * or only slow, and taking a slow one for lost would credit every later answer to the wrong
 * frame. So frames are never given up on: a ping's answer stands in for a lost one, and then the
 * ping is overdue, which for so few bytes can only mean loss.
 */
bool pacer_wants_ping(struct pacer *pacer, double now);

/* By when all answers should be in; `now` if none is awaited. */
double pacer_drained_at(const struct pacer *pacer, double now);

/* Bytes a second, with the cap applied. */
double pacer_rate(const struct pacer *pacer, double now);

/* The bytes that one frame should keep to. */
size_t pacer_budget(const struct pacer *pacer, double now);

#endif

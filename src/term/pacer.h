/*
 * pacer.h - flow control: when the next frame may go, and how large it may be. It does no I/O, and
 * every function is told the time, in seconds.
 *
 * A write does not block until SSH's window of 1 MiB is full, and by then the picture is seconds
 * behind. So each frame ends with a query, whose reply acknowledges that the frame has arrived.
 * The acknowledgements (acks) give the link's round trip and rate, and a frame goes when the link
 * should have finished with the one before. Acks carry no number: they are matched by their order.
 */
#ifndef TERM_PACER_H
#define TERM_PACER_H

#include <stdbool.h>
#include <stddef.h>

enum { PACER_MAX_IN_FLIGHT = 64 };

/* Bytes a second for a remote terminal that sends no acks. */
#define PACER_FALLBACK_RATE 150e3

struct pacer {
    double max_rate;      /* the user's limit in bytes a second; 0 for none */
    double fallback_rate; /* used if acks never come; INFINITY for a local terminal */

    struct unacked_write {
        double sent_at, bytes;
    } writes[PACER_MAX_IN_FLIGHT]; /* oldest first */
    size_t in_flight;

    double started_at;
    double link_free_at;  /* when the link should have carried all that was sent */
    double limit_free_at; /* the same for a link of `max_rate` */
    double acked_at;      /* of the last ack; negative until the first */
    double round_trip;
    double bytes_timed, seconds_timed; /* exponentially decaying sums, whose ratio is the rate */
    double pinged_at;                  /* when an overdue ack last caused a ping */
    double ack_timeout;                /* how late an ack may be before the next such ping */
    double best_rate;                  /* since nothing was last in flight */
    bool must_drain; /* acks may be out of step with writes, so no frame goes until all are in */
};

struct pacer pacer_start(double now, bool is_remote);

/* Whether the terminal is known to acknowledge. */
static inline bool pacer_has_acks(const struct pacer *pacer)
{
    return pacer->acked_at >= 0;
}

/* Whether to end writes with a query. False once the terminal has shown that it ignores them. */
bool pacer_wants_acks(const struct pacer *pacer, double now);

/* These record a write, and an ack. */
void pacer_sent(struct pacer *pacer, double now, size_t bytes, bool with_query);
void pacer_acked(struct pacer *pacer, double now);

/* When a frame may go, or else when the next ping is due. An ack may bring it forward. */
double pacer_ready_at(const struct pacer *pacer, double now);

/*
 * Whether to send a ping (a query with no frame) now; ask this before pacer_ready_at.
 *
 * An overdue ack may be lost or only slow, and taking a slow one for lost would credit every later
 * ack to the wrong frame. So a frame is never given up on. If its ack was lost, the ping's ack is
 * credited to it and the ping becomes overdue. A ping is too small to be slow, so that one can
 * safely be dropped.
 */
bool pacer_wants_ping(struct pacer *pacer, double now);

/* By when all acks should be in; `now` if none is awaited. */
double pacer_drained_at(const struct pacer *pacer, double now);

/* Bytes a second, with the user's limit applied. */
double pacer_rate(const struct pacer *pacer, double now);

/* The bytes that one frame should keep to. */
size_t pacer_budget(const struct pacer *pacer, double now);

#endif

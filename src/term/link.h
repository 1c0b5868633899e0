/*
 * link.h - the way out to the terminal: a queue of bytes that is written without ever blocking,
 * the pacer that decides when more may be added, and statistics of the frames that were sent.
 */
#ifndef TERM_LINK_H
#define TERM_LINK_H

#include "base/buffer.h"
#include "term/hidden_link.h"
#include "term/pacer.h"
#include "term/term_caps.h"

enum { LINK_REMEMBERED_FRAMES = 64 };

/* How long to wait for the queue to empty before something that must follow it, such as ncurses. */
#define LINK_SHORT_WAIT 0.2

/* What keeps frames from piling up on the way. */
enum pacing {
    PACING_BY_ACKS,
    PACING_BY_TCP_QUEUE, /* of the SSH connection behind a multiplexer */
    PACING_BY_FIXED_RATE,
};

struct link {
    int descriptor; /* non-blocking */
    const struct term_caps *caps;
    bool is_hung_up;

    struct buffer queue; /* callers add to it, and then flush, drain or send */
    size_t written;      /* the bytes at its start that have gone already */
    struct pacer pacer;
    double max_rate;       /* the user's limit in bytes a second; 0 for none */
    bool acks_by_position; /* it ignores the status query, so the cursor's position is asked for */

    struct hidden_link hidden;
    size_t frames_at_sample; /* `frame_count` when that was last sampled */
    enum pacing pacing;

    struct {
        double at;
        size_t bytes;
    } frames[LINK_REMEMBERED_FRAMES]; /* a ring */
    size_t frame_count;
};

struct link_stats {
    double frames_per_second, bytes_per_second; /* over the last second */
    double round_trip;                          /* NAN if no reply comes from the far end */
    enum pacing pacing;
    size_t budget;     /* the bytes that the next frame should keep to */
    size_t last_bytes; /* of the last frame */
};

/* `caps` must outlive the link, which does not own `descriptor` either. */
void link_init(struct link *link, int descriptor, const struct term_caps *caps);
void link_free(struct link *link);

/* Writes as much of the queue as the terminal takes without blocking. */
void link_flush(struct link *link);

/* Waits up to `seconds` for the queue to empty, and returns whether it has. */
bool link_drain(struct link *link, double seconds);

/* Waits briefly for the queue to empty, and discards what is left of it. */
void link_drain_or_discard(struct link *link);

/* Asks for an acknowledgement with nothing before it, which measures the round trip. */
void link_ping(struct link *link);

/*
 * Sends a frame of `bytes`, which have just been queued or written by ncurses, and asks for an
 * acknowledgement of it.
 */
void link_send_frame(struct link *link, size_t bytes);

/* Returns false, and does nothing, if the reply is not an acknowledgement. */
bool link_take_ack(struct link *link, const struct term_reply *reply);

/*
 * Call this once the terminal has replied to what followed the first ping, but perhaps not to it.
 */
void link_check_acks(struct link *link);

/* Whether a terminal that is known to reply still owes an acknowledgement. */
bool link_awaits_ack(const struct link *link);

/* When the next frame may go; INFINITY while the queue is not empty. It pings a silent link. */
double link_ready_at(struct link *link);

struct link_stats link_get_stats(const struct link *link);

#endif

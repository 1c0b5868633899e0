/*
 * hidden_link.h - the rate for a link that lies beyond a multiplexer. It does no I/O.
 *
 * A multiplexer acknowledges frames itself, at once, so the pacer sees nothing of an SSH connection
 * behind it. The kernel does: bytes pile up in that connection's send queue when the link is
 * slower than we are. The rate rises while the queue is short, and falls while it is long.
 */
#ifndef TERM_HIDDEN_LINK_H
#define TERM_HIDDEN_LINK_H

#include "term/tcp_queue.h"

#include <stddef.h>

/* In bytes a second. Where nothing can be measured, we keep to what 256 kbit/s carries. */
#define HIDDEN_LINK_BLIND_RATE 26e3

/* If what we can measure ends close by, a slower link may follow it. This fits 1 Mbit/s. */
#define HIDDEN_LINK_RELAYED_RATE 110e3
#define HIDDEN_LINK_NEARBY_SECONDS 0.003

/* A zeroed one is ready. */
struct hidden_link {
    double rate;
    double sampled_at;
    double frame_bytes; /* of the last frame */
    bool is_congested;  /* no frame should be sent for now */
};

/* Takes in the state of the queue. `sent` is the size of the last frame if it is new, or else 0. */
void hidden_link_sample(struct hidden_link *link, double now, struct tcp_queue queue, size_t sent);

#endif

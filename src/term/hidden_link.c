#include "term/hidden_link.h"

#include "base/common.h"

#include <assert.h>
#include <math.h>

static const double FIRST_RATE = 50e3;
static const double MIN_RATE = 8e3;
static const double MAX_RATE = 600e3; /* even a distant peer may be only a jump host */
static const double GROWTH_PER_FRAME = 1.05;
static const double HALF_LIFE_SECONDS = 0.8; /* of the rate, while the queue is long */

/* What may be queued beyond the bytes that are on their way: the last frame, which the
 * multiplexer may have made larger, and this much time. */
static const double SLACK_FRAMES = 1.5;
static const double SLACK_SECONDS = 0.05;

void hidden_link_sample(struct hidden_link *link, double now, struct tcp_queue queue, size_t sent)
{
    assert(queue.bytes >= 0 && queue.round_trip >= 0);
    double rate = link->rate > 0 ? link->rate : FIRST_RATE;
    link->frame_bytes = sent > 0 ? (double)sent : link->frame_bytes;
    const bool was_congested = link->is_congested;
    link->is_congested =
        queue.bytes > rate * (queue.round_trip + SLACK_SECONDS) + SLACK_FRAMES * link->frame_bytes;
    if (link->is_congested && was_congested)
        rate *= exp2(-fmin(now - link->sampled_at, HALF_LIFE_SECONDS) / HALF_LIFE_SECONDS);
    else if (!link->is_congested && sent > 0)
        rate *= GROWTH_PER_FRAME;
    const bool is_nearby = queue.round_trip < HIDDEN_LINK_NEARBY_SECONDS;
    link->rate = CLAMP(rate, MIN_RATE, is_nearby ? HIDDEN_LINK_RELAYED_RATE : MAX_RATE);
    link->sampled_at = now;
}

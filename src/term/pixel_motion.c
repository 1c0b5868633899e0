#include "term/pixel_motion.h"

#include <assert.h>
#include <math.h>

/* Pixels are worth half the frame rate of cells, but no less. */
static const double BUDGETS_PER_FRAME = 2;
static const double SECONDS_PER_FRAME = 0.06;

/* For a typical model at half resolution. */
static const double BYTES_PER_SCREEN_PIXEL = 0.1;

static const double FIRST_RETRY_SECONDS = 10;
enum { HALF_RESOLUTION = 2, MAX_OVERLOADS = 3 };

int32_t pixel_motion_scale(struct pixel_motion *motion, double now, struct link_stats link,
                           double screen_pixels)
{
    assert(screen_pixels > 0);
    const bool is_measured = link.pacing == PACING_BY_ACKS && !isnan(link.round_trip);
    const bool looks_fast =
        screen_pixels * BYTES_PER_SCREEN_PIXEL <= BUDGETS_PER_FRAME * (double)link.budget;
    if (!is_measured)
        motion->scale = 0;
    else if (motion->scale == 0 && looks_fast && now >= motion->retry_at)
        motion->scale = HALF_RESOLUTION;
    return motion->scale;
}

void pixel_motion_sent(struct pixel_motion *motion, double now, struct link_stats link,
                       double seconds)
{
    assert(motion->scale > 0 && link.budget > 0);
    const double load = fmax((double)link.last_bytes / (BUDGETS_PER_FRAME * (double)link.budget),
                             seconds / SECONDS_PER_FRAME);
    /* Full resolution costs up to four times as much. */
    if (motion->scale < HALF_RESOLUTION || load < 0.1) {
        motion->scale = load < 0.6 ? 1 : HALF_RESOLUTION;
        motion->overloads = 0;
        return;
    }
    motion->overloads = load > 1 ? motion->overloads + 1 : 0;
    if (motion->overloads < MAX_OVERLOADS && load < MAX_OVERLOADS + 1)
        return;
    /* The delay doubles, so that a borderline link does not keep flipping between the two. */
    const double delay = fmax(2 * motion->retry_delay, FIRST_RETRY_SECONDS);
    *motion = (struct pixel_motion){.retry_at = now + delay, .retry_delay = delay};
}

/*
 * jobs.h - shares a pass among the threads, and stops them all if the picture is abandoned.
 *
 * A picture is abandoned when memory runs out or the caller interrupts it. Any thread may note that
 * in `result`. Jobs that have not begun are then skipped, and the pass returns false.
 */
#ifndef RENDER_JOBS_H
#define RENDER_JOBS_H

#include "render/draw_list.h"

#include <stdatomic.h>

/* Some of an item's clusters, points or lines. */
struct work_range {
    const struct draw_item *item;
    struct range elements;
};

struct jobs {
    struct pool *pool;
    bool (*is_interrupted)(void *context); /* as in struct render_params */
    void *context;
    _Atomic enum render_result result; /* RENDER_DONE while all is well */

    /* From jobs_split, for jobs_run. */
    ARRAY(struct work_range) ranges;
    size_t ranges_per_job;
};

static inline bool jobs_ok(const struct jobs *jobs)
{
    return jobs->result == RENDER_DONE;
}

/* Returns `allocated`, and abandons the picture if that is false. */
bool jobs_allocated(struct jobs *jobs, bool allocated);

/* For the start of a job: like jobs_ok, but worker 0 first asks the caller whether to stop. */
bool jobs_should_continue(struct jobs *jobs, size_t worker);

/* Which of an item's elements a pass works on. */
typedef struct range element_chooser(const struct frame *frame, const struct draw_item *item);

/*
 * Divides the chosen elements of all items into jobs of about `per_job` each. Returns whether there
 * is anything to run, which is false without memory too.
 */
bool jobs_split(struct jobs *jobs, const struct frame *frame, const struct draw_list *list,
                element_chooser *choose, size_t per_job);

/* Calls `function` for each range from the last jobs_split, on any thread and in any order. */
typedef void range_job(const void *context, struct work_range range, size_t worker);
void jobs_run(struct jobs *jobs, range_job *function, const void *context);

#endif

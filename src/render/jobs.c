#include "render/jobs.h"

#include <assert.h>

bool jobs_allocated(struct jobs *jobs, bool allocated)
{
    if (!allocated)
        jobs->result = RENDER_NO_MEMORY;
    return allocated;
}

bool jobs_should_continue(struct jobs *jobs, size_t worker)
{
    if (worker == 0 && jobs_ok(jobs) && jobs->is_interrupted && jobs->is_interrupted(jobs->context))
        jobs->result = RENDER_INTERRUPTED;
    return jobs_ok(jobs);
}

bool jobs_split(struct jobs *jobs, const struct frame *frame, const struct draw_list *list,
                element_chooser *choose, size_t per_job)
{
    assert(per_job > 0);

    size_t total = 0;
    jobs->ranges.count = 0;
    for (size_t i = 0; i < list->items.count; i++) {
        const struct draw_item *item = &list->items.items[i];
        const struct range all = choose(frame, item);
        total += all.end - all.first;
        for (size_t first = all.first; first < all.end; first += per_job) {
            const struct work_range range = {item, {first, MIN(first + per_job, all.end)}};
            if (!jobs_allocated(jobs, ARRAY_PUSH(&jobs->ranges, range)))
                return false;
        }
    }
    if (total == 0)
        return false;
    /* Where there are thousands of small instances, one job takes several. */
    jobs->ranges_per_job = MAX(jobs->ranges.count / divide_round_up(total, per_job), 1);
    return true;
}

struct range_work {
    struct jobs *jobs;
    range_job *function;
    const void *context;
};

static void run_ranges(void *context, size_t job, size_t worker)
{
    const struct range_work *work = context;
    struct jobs *jobs = work->jobs;
    if (!jobs_should_continue(jobs, worker))
        return;
    const struct range own = range_of_job(job, jobs->ranges_per_job, jobs->ranges.count);
    for (size_t i = own.first; i < own.end; i++)
        work->function(work->context, jobs->ranges.items[i], worker);
}

void jobs_run(struct jobs *jobs, range_job *function, const void *context)
{
    assert(jobs->ranges.count > 0 && jobs->ranges_per_job > 0);

    struct range_work work = {jobs, function, context};
    pool_run(jobs->pool, divide_round_up(jobs->ranges.count, jobs->ranges_per_job), run_ranges,
             &work);
}

#include "render/frame.h"

bool frame_allocated(struct frame *frame, bool allocated)
{
    if (!allocated)
        frame->result = RENDER_NO_MEMORY;
    return allocated;
}

bool frame_should_continue(struct frame *frame, size_t worker)
{
    const struct render_params *params = &frame->params;
    if (worker == 0 && frame->result == RENDER_DONE && params->is_interrupted &&
        params->is_interrupted(params->context))
        frame->result = RENDER_INTERRUPTED;
    return frame->result == RENDER_DONE;
}

struct share_work {
    struct frame *frame;
    share_job *job;
    size_t shares_per_job;
};

static void run_shares(void *context, size_t job, size_t worker)
{
    const struct share_work *work = context;
    const struct range shares =
        range_of_job(job, work->shares_per_job, work->frame->work_ranges.count);
    if (!frame_should_continue(work->frame, worker))
        return;
    for (size_t i = shares.first; i < shares.end; i++)
        work->job(work->frame, work->frame->work_ranges.items[i], worker);
}

void frame_run_shares(struct frame *frame, element_chooser *choose, size_t batch, share_job *job)
{
    size_t total = 0;
    frame->work_ranges.count = 0;
    for (size_t i = 0; i < frame->items.count; i++) {
        const struct draw_item *item = &frame->items.items[i];
        const struct range all = choose(frame, item);
        total += all.end - all.first;
        for (size_t first = all.first; first < all.end; first += batch) {
            if (!frame_allocated(
                    frame,
                    ARRAY_PUSH(&frame->work_ranges,
                               (struct work_range){item, {first, MIN(first + batch, all.end)}})))
                return;
        }
    }
    if (total == 0)
        return;
    /* Thousands of small instances go several to a job. */
    struct share_work work = {frame, job,
                              MAX(frame->work_ranges.count / divide_round_up(total, batch), 1)};
    pool_run(frame->pool, divide_round_up(frame->work_ranges.count, work.shares_per_job),
             run_shares, &work);
}

bool frame_use_layer(struct frame *frame, struct layer *layer)
{
    if (layer->is_used)
        return true;
    const size_t samples = frame_index(frame, 0, frame->height);
    if (!frame_allocated(frame, ARRAY_RESIZE(&layer->keys, samples)))
        return false;
    memset((void *)layer->keys.items, 0xFF, samples * sizeof *layer->keys.items);
    layer->is_used = true;
    return true;
}

void frame_run_in_layer(struct frame *frame, struct layer *layer, element_chooser *choose,
                        size_t batch, share_job *job)
{
    bool any = false;
    for (size_t i = 0; !any && i < frame->items.count; i++) {
        const struct range elements = choose(frame, &frame->items.items[i]);
        any = elements.end > elements.first;
    }
    if (any && frame_use_layer(frame, layer))
        frame_run_shares(frame, choose, batch, job);
}

float frame_linear_depth(const struct frame *frame, float depth)
{
    const struct view *view = &frame->params.view;
    const double span = (view->far - view->near) * (double)depth;
    const double distance =
        view->parallel ? view->near + span : view->near * view->far / (view->far - span);
    const double share =
        (distance - frame->nearest_distance) / (frame->farthest_distance - frame->nearest_distance);
    return (float)CLAMP(share, 0, 1);
}

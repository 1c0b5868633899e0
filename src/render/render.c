#include "render/render.h"

#include "render/passes/edge_pass.h"
#include "render/passes/overlays.h"
#include "render/passes/points.h"
#include "render/passes/postprocess.h"
#include "render/passes/section.h"
#include "render/renderer.h"

#include <assert.h>

struct renderer *renderer_create(struct pool *pool, enum instruction_set instructions)
{
    struct renderer *renderer = memory_alloc_zeroed(1, sizeof *renderer);
    if (renderer) {
        renderer->jobs.pool = pool;
        renderer->kernels = simd_kernels_for(instructions);
        color_tables_init();
    }
    return renderer;
}

void renderer_destroy(struct renderer *renderer)
{
    if (!renderer)
        return;
    ARRAY_FREE(&renderer->jobs.ranges);
    ARRAY_FREE(&renderer->draw_list.items);
    targets_free(&renderer->targets);
    bins_free(&renderer->scratch.bins);
    for (size_t worker = 0; worker < POOL_MAX_WORKERS; worker++)
        band_scratch_free(&renderer->scratch.bands[worker]);
    ARRAY_FREE(&renderer->scratch.occlusion);
    memory_free(renderer);
}

/* Each pass takes what it writes first, and returns false if the picture has been abandoned. */
static enum render_result run_passes(struct renderer *renderer)
{
    const struct frame *frame = &renderer->frame;
    const struct draw_list *list = &renderer->draw_list;
    struct frame_targets *targets = &renderer->targets;
    struct bins *bins = &renderer->scratch.bins;
    struct jobs *jobs = &renderer->jobs;
    const struct line_target lines = {&targets->lines, &targets->depths, frame};

    jobs->result = draw_list_build(&renderer->draw_list, frame, jobs->pool);
    const bool is_done = jobs_ok(jobs) && points_splat(&targets->points, frame, list, jobs) &&
                         bins_fill(bins, frame, list, jobs) &&
                         bands_draw(targets, renderer->scratch.bands, bins, frame, list, jobs) &&
                         edges_draw(&lines, list, jobs) &&
                         section_draw_cut_line(&lines, list, jobs) &&
                         overlays_draw(&lines, &targets->colors, jobs) &&
                         postprocess_apply(&targets->colors, &renderer->scratch.occlusion,
                                           &targets->depths, &targets->lines, frame, jobs);
    return is_done ? RENDER_DONE : jobs->result;
}

enum render_result render(struct renderer *renderer, const struct render_params *params,
                          struct canvas *canvas)
{
    assert(renderer && params->pose && params->options);
    assert(params->sample_width_over_height > 0 && params->line_width > 0);
    assert(params->pick_count <= MAX_PICKS);

    struct frame *frame = &renderer->frame;
    frame_init(frame, params, renderer->kernels);
    renderer->jobs.is_interrupted = params->is_interrupted;
    renderer->jobs.context = params->context;
    const bool has_targets =
        targets_prepare(&renderer->targets, (struct color_buffer){canvas, params->viewport},
                        postprocess_margin(frame), params->is_for_picking);
    const enum render_result result = has_targets ? run_passes(renderer) : RENDER_NO_MEMORY;

    /* The options are the caller's, and may be gone by the time that pick.c reads this frame. */
    frame->options = frame->params.options = NULL;
    return result;
}

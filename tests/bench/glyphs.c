/* glyphs.c - our matching of block glyphs against Chafa's, on one thread and the same samples. */
#include "bench.h"

#include <chafa.h>
#include <stdio.h>

enum { COLUMNS = 200, ROWS = 50 };

struct job {
    struct rig rig;
    struct glyph_options options;
    ChafaCanvas *canvas;
};

static void match_ours(void *context, size_t round)
{
    (void)round;
    struct job *job = context;
    glyphs_match(&job->rig.target.grid, &job->rig.target.canvas, &job->options, NULL);
}

static void match_theirs(void *context, size_t round)
{
    (void)round;
    const struct job *job = context;
    const struct image *image = &job->rig.target.canvas.image;
    chafa_canvas_draw_all_pixels(job->canvas, CHAFA_PIXEL_RGBA8_PREMULTIPLIED,
                                 (const guint8 *)image->pixels.items, (gint)image->width,
                                 (gint)image->height, 4 * (gint)image->width);
}

static double chafa_time(struct job *job, float effort)
{
    ChafaSymbolMap *symbols = chafa_symbol_map_new();
    ChafaCanvasConfig *config = chafa_canvas_config_new();
    chafa_symbol_map_add_by_tags(symbols, CHAFA_SYMBOL_TAG_BLOCK | CHAFA_SYMBOL_TAG_SPACE);
    chafa_canvas_config_set_symbol_map(config, symbols);
    chafa_canvas_config_set_geometry(config, COLUMNS, ROWS);
    chafa_canvas_config_set_work_factor(config, effort);
    chafa_set_n_threads(1);
    job->canvas = chafa_canvas_new(config);
    const double time = time_of(11, match_theirs, job);
    chafa_canvas_unref(job->canvas);
    chafa_canvas_config_unref(config);
    chafa_symbol_map_unref(symbols);
    return time;
}

void bench_glyphs(void)
{
    struct job job;
    open_rig(&job.rig, "--background=#000000 --zoom=1.5", SOURCE_DIR "/models/knot.obj");
    const struct render_request request = rig_request(&job.rig, COLUMNS, ROWS, 2);
    require(render_target_draw_cells(&job.rig.target, &request) == RENDER_DONE, "drawing");
    job.options = request.glyph_options;
    const double ours = time_of(51, match_ours, &job);
    const double usual = chafa_time(&job, 0.5F);
    const double best = chafa_time(&job, 1);
    (void)printf("\nMatching 200x50 cells takes %.2f ms. Chafa takes %.0f times that at its usual "
                 "effort, and %.0f times at its highest.\n",
                 ours, usual / ours, best / ours);
    rig_close(&job.rig);
}

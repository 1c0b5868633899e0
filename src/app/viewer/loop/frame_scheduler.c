#include "app/viewer/loop/frame_scheduler.h"

#include "app/viewer/panels/panels.h"
#include "app/viewer/panels/status_line.h"
#include "base/machine.h"

#include <assert.h>

/* Longer than the gap between repeats of a held key. */
static const double REFINE_DELAY_SECONDS = 0.13;

/* If the final picture takes no longer than this, no draft is needed. */
static const double QUICK_SECONDS = 0.003;

/* A draft in pixels that takes longer than this makes the next one coarser. */
static const double SLOW_PIXELS_SECONDS = 0.04;

static const double PROGRESS_INTERVAL_SECONDS = 0.05;

enum { MIN_MOTION_MAGNIFICATION = 2, MAX_MAGNIFICATION = 8 };

static bool has_event(void *terminal)
{
    return terminal_has_event(terminal);
}

static enum render_result draw_pixels(struct frame_scheduler *scheduler,
                                      const struct viewer *viewer, struct render_request request)
{
    const struct extent cells = request.extent;
    const struct rect cell = display_cell_pixels(&viewer->caps, cells.unit_aspect);
    const int32_t width = cells.width * cell.width;
    const int32_t height = cells.height * cell.height;
    const int32_t min_scale = (MAX(width, height) - 1) / MAX_PICTURE_SIDE + 1;
    scheduler->motion_magnification =
        MAX(scheduler->motion_magnification, MIN_MOTION_MAGNIFICATION);
    const int32_t scale = MAX(request.is_draft ? scheduler->motion_magnification : 1, min_scale);
    request.extent = (struct extent){(width + scale - 1) / scale, (height + scale - 1) / scale, 1};
    const enum render_result result = render_target_draw_image(&scheduler->target, &request);
    if (result == RENDER_DONE) {
        scheduler->image_cells = (struct rect){0, 0, cells.width, cells.height};
        scheduler->cell_pixels = cell;
        scheduler->magnification = scale;
    }
    return result;
}

static enum render_result draw_picture(struct frame_scheduler *scheduler, struct viewer *viewer,
                                       enum picture picture, bool is_interruptible)
{
    struct render_request request = viewer_render_request(viewer, picture == PICTURE_DRAFT);
    request.is_interrupted = is_interruptible ? has_event : NULL;
    request.context = scheduler->terminal;
    const double start = monotonic_seconds();
    const enum render_result result = glyphs_are_pixels(request.glyph_options.glyphs)
                                          ? draw_pixels(scheduler, viewer, request)
                                          : render_target_draw_cells(&scheduler->target, &request);
    if (result == RENDER_INTERRUPTED)
        return result;
    scheduler->picture = result == RENDER_DONE ? picture : PICTURE_NONE;
    scheduler->glyphs = request.glyph_options.glyphs;
    if (picture == PICTURE_FINAL)
        scheduler->final_frame_seconds = monotonic_seconds() - start;
    if (result != RENDER_DONE) {
        struct error error = {0};
        (void)render_result_to_error(result, &error);
        viewer_set_message(viewer, "%s", error.cause);
    }
    return result;
}

/* Puts the picture into the frame as an image, or copies its cells to the screen. */
static void place_picture(struct frame_scheduler *scheduler, struct term_frame *frame)
{
    if (glyphs_are_pixels(scheduler->glyphs)) {
        frame->image = &scheduler->target.image;
        frame->glyphs = scheduler->glyphs;
        frame->image_cells = scheduler->image_cells;
        frame->magnification = scheduler->magnification;
        frame->cell_width = scheduler->cell_pixels.width;
        frame->cell_height = scheduler->cell_pixels.height;
        /* A progress frame can follow a resize with no new picture between. */
        frame->image_cells.width = MIN(frame->image_cells.width, scheduler->screen.columns);
        frame->image_cells.height =
            MIN(frame->image_cells.height, MAX(scheduler->screen.rows - 1, 1));
        return;
    }
    struct grid *screen = &scheduler->screen;
    const struct grid *picture = &scheduler->target.grid;
    for (int32_t row = 0; row < MIN(screen->rows, picture->rows); row++)
        memcpy(grid_row(screen, row), grid_row(picture, row),
               (size_t)MIN(screen->columns, picture->columns) * sizeof(struct cell));
}

static void draw_text(struct frame_scheduler *scheduler, struct viewer *viewer,
                      const struct browser *browser)
{
    if (!viewer->has_model && browser->error.cause[0])
        panels_draw_error(&scheduler->screen, viewer, &browser->error);
    panels_draw(&scheduler->screen, viewer);
    struct buffer title = {0};
    file_list_add_title(&title, &browser->files);
    status_line_draw(&scheduler->screen, viewer, buffer_text(&title),
                     terminal_link_stats(scheduler->terminal));
    buffer_free(&title);
}

static void send_frame(struct frame_scheduler *scheduler, struct viewer *viewer,
                       const struct browser *browser, bool is_moving)
{
    const struct glyph_options glyph_options = viewer_glyph_options(viewer);
    struct term_frame frame = {.grid = &scheduler->screen,
                               .depth = glyph_options.depth,
                               .background = glyph_options.background,
                               .is_moving = is_moving};
    if (!grid_resize(&scheduler->screen, viewer->columns, viewer->rows)) {
        scheduler->has_failed = true;
        return;
    }
    if (scheduler->picture != PICTURE_NONE && viewer->has_model)
        place_picture(scheduler, &frame);
    if (glyph_sets[glyph_options.glyphs].needs != NEEDS_NOTHING || glyph_options.ramp->count > 0)
        term_caps_force_utf8();
    draw_text(scheduler, viewer, browser);
    const enum show_result result = terminal_show(scheduler->terminal, &frame);
    if (viewer->redraw != REDRAW_PICTURE)
        viewer->redraw = result == SHOW_INEXACT ? REDRAW_RESEND : REDRAW_NONE;
    scheduler->has_failed |= result == SHOW_FAILED;
}

/* Unlike cells, pixels cannot be approximated, so drafts get as coarse as link and CPU need. */
static void adapt_magnification(struct frame_scheduler *scheduler, double seconds)
{
    const struct link_stats link = terminal_link_stats(scheduler->terminal);
    const double load =
        fmax((double)link.last_bytes / (double)link.budget / 2, seconds / SLOW_PIXELS_SECONDS);
    const int32_t step = (load > 1) + (load > 3) - (load < 0.4);
    scheduler->motion_magnification =
        CLAMP(scheduler->motion_magnification + step, MIN_MOTION_MAGNIFICATION, MAX_MAGNIFICATION);
}

static void draw_changed_view(struct frame_scheduler *scheduler, struct viewer *viewer,
                              const struct browser *browser, double now)
{
    const bool is_first = scheduler->final_frame_seconds == 0 && scheduler->picture == PICTURE_NONE;
    const bool is_pixels = glyphs_are_pixels(viewer_glyph_options(viewer).glyphs);
    const bool is_quick = scheduler->final_frame_seconds > 0 &&
                          scheduler->final_frame_seconds < QUICK_SECONDS && !is_pixels;
    scheduler->frame_began_at = now;
    (void)draw_picture(scheduler, viewer, is_quick ? PICTURE_FINAL : PICTURE_DRAFT, false);
    viewer->redraw = REDRAW_TEXT;
    send_frame(scheduler, viewer, browser, true);
    if (is_pixels)
        adapt_magnification(scheduler, monotonic_seconds() - now);
    scheduler->refine_at = monotonic_seconds() + (is_first ? 0 : REFINE_DELAY_SECONDS);
    model_start_lod(viewer->state.model);
}

static bool shows_draft(const struct frame_scheduler *scheduler, const struct viewer *viewer)
{
    return scheduler->picture == PICTURE_DRAFT && viewer->has_model;
}

static double due_at(const struct frame_scheduler *scheduler, const struct viewer *viewer)
{
    if (viewer->redraw >= REDRAW_TEXT)
        return scheduler->frame_began_at + 1 / viewer->settings->display.fps;
    return viewer->redraw == REDRAW_RESEND || shows_draft(scheduler, viewer) ? scheduler->refine_at
                                                                             : (double)INFINITY;
}

/* After a pause, or a frame that took very long, an animation goes on from where it was. */
static double animation_step(const struct frame_scheduler *scheduler, const struct viewer *viewer,
                             double now)
{
    const double max_seconds = fmax(0.5, 2 / viewer->settings->display.fps);
    return scheduler->was_animated ? fmin(now - scheduler->frame_began_at, max_seconds) : 0;
}

double frame_scheduler_run(struct frame_scheduler *scheduler, struct viewer *viewer,
                           const struct browser *browser)
{
    assert(scheduler->terminal);
    const bool is_animated = viewer_is_animated(viewer);
    /* Opening or closing a panel can switch between pixels and cells. */
    const bool has_other_glyphs = scheduler->picture != PICTURE_NONE &&
                                  viewer_glyph_options(viewer).glyphs != scheduler->glyphs;
    if (!viewer->has_model)
        viewer->redraw = MIN(viewer->redraw, REDRAW_TEXT);
    else if (is_animated || has_other_glyphs)
        viewer_redraw(viewer, REDRAW_PICTURE);

    const double now = monotonic_seconds();
    const double due = due_at(scheduler, viewer);
    const double start_at = isinf(due) ? due : fmax(due, terminal_ready_at(scheduler->terminal));
    if (monotonic_seconds() < start_at)
        return start_at;

    if (viewer->redraw == REDRAW_PICTURE) {
        if (is_animated)
            viewer_advance(viewer, animation_step(scheduler, viewer, now));
        draw_changed_view(scheduler, viewer, browser, now);
    } else {
        const bool refines = viewer->redraw < REDRAW_TEXT && shows_draft(scheduler, viewer);
        if (!refines || draw_picture(scheduler, viewer, PICTURE_FINAL, true) != RENDER_INTERRUPTED)
            send_frame(scheduler, viewer, browser, shows_draft(scheduler, viewer));
    }
    scheduler->was_animated = is_animated;
    return now;
}

void frame_scheduler_show_progress(struct frame_scheduler *scheduler, struct viewer *viewer,
                                   const struct browser *browser)
{
    assert(scheduler->terminal);
    const double now = monotonic_seconds();
    if (now < scheduler->frame_began_at + PROGRESS_INTERVAL_SECONDS ||
        now < terminal_ready_at(scheduler->terminal))
        return;
    scheduler->frame_began_at = now;
    /* Leave the panel out: it could start work on the pool, which the load is using. */
    const enum panel panel = viewer->panel;
    viewer->panel = PANEL_NONE;
    send_frame(scheduler, viewer, browser, false);
    viewer->panel = panel;
}

void frame_scheduler_drop_picture(struct frame_scheduler *scheduler)
{
    render_target_free(&scheduler->target);
    scheduler->picture = PICTURE_NONE;
}

void frame_scheduler_free(struct frame_scheduler *scheduler)
{
    frame_scheduler_drop_picture(scheduler);
    grid_free(&scheduler->screen);
}

#include "app/viewer/frame_scheduler.h"

#include "app/commands/snapshot.h"
#include "app/viewer/panels/panels.h"
#include "app/viewer/panels/status_line.h"
#include "base/machine.h"

/* Longer than the gap between repeats of a key. */
static const double REFINE_DELAY_SECONDS = 0.13;

/* A finished picture that takes no longer than this is drawn while moving too. */
static const double QUICK_SECONDS = 0.003;

static const double SLOW_PIXELS_SECONDS = 0.04;
enum { MAX_MAGNIFICATION = 8 };

static bool has_event(void *terminal)
{
    return terminal_has_event(terminal);
}

static struct rect cell_pixels(const struct viewer *viewer)
{
    return display_cell_pixels(&viewer->caps, viewer_extent(viewer).unit_aspect);
}

static enum render_result draw_pixels(struct frame_scheduler *scheduler,
                                      const struct viewer *viewer, struct render_request request)
{
    const struct rect cell = cell_pixels(viewer);
    const int32_t width = request.extent.width * cell.width;
    const int32_t height = request.extent.height * cell.height;
    const int32_t least = (MAX(width, height) - 1) / MAX_PICTURE_SIDE + 1;
    scheduler->motion_magnification = MAX(scheduler->motion_magnification, 2);
    const int32_t scale = MAX(request.is_draft ? scheduler->motion_magnification : 1, least);
    request.extent = (struct extent){(width + scale - 1) / scale, (height + scale - 1) / scale, 1};
    const enum render_result result = render_target_draw_image(&scheduler->target, &request);
    if (result == RENDER_DONE)
        scheduler->magnification = scale;
    return result;
}

static enum render_result draw_picture(struct frame_scheduler *scheduler, struct viewer *viewer,
                                       bool is_draft, bool is_interruptible)
{
    const struct render_request request = {
        .state = &viewer->state,
        .extent = viewer_extent(viewer),
        .glyph_options = viewer_glyph_options(viewer),
        .is_draft = is_draft,
        .may_simplify = is_draft && !viewer->display.has_full_detail,
        .is_interrupted = is_interruptible ? has_event : NULL,
        .context = scheduler->terminal,
    };
    const double start = monotonic_seconds();
    const enum glyph_set_id glyphs = request.glyph_options.glyphs;
    const enum render_result result = glyphs_are_pixels(glyphs)
                                          ? draw_pixels(scheduler, viewer, request)
                                          : render_target_draw_cells(&scheduler->target, &request);
    if (result == RENDER_INTERRUPTED)
        return result;
    scheduler->has_picture = result == RENDER_DONE;
    scheduler->is_draft = is_draft && result == RENDER_DONE;
    scheduler->glyphs = glyphs;
    if (!is_draft)
        scheduler->final_frame_seconds = monotonic_seconds() - start;
    if (result != RENDER_DONE) {
        struct error error = {0};
        (void)render_result_to_error(result, &error);
        viewer_set_message(viewer, "%s", error.cause);
    }
    return result;
}

static void copy_picture(struct grid *screen, const struct grid *picture)
{
    for (int32_t row = 0; row < MIN(screen->rows, picture->rows); row++)
        memcpy(grid_row(screen, row), grid_row(picture, row),
               (size_t)MIN(screen->columns, picture->columns) * sizeof(struct cell));
}

static void send_frame(struct frame_scheduler *scheduler, struct viewer *viewer,
                       const struct file_list *files, bool is_moving)
{
    const struct glyph_options glyph_options = viewer_glyph_options(viewer);
    const bool has_picture = scheduler->has_picture && viewer->has_model;
    struct term_frame picture = {.grid = &scheduler->screen,
                                 .depth = glyph_options.depth,
                                 .background = glyph_options.background,
                                 .is_moving = is_moving};
    scheduler->is_dirty = false;
    scheduler->is_exact = true;
    if (!grid_resize(&scheduler->screen, viewer->columns, viewer->rows)) {
        scheduler->has_failed = true;
        return;
    }
    if (has_picture && glyphs_are_pixels(scheduler->glyphs)) {
        picture.image = &scheduler->target.image;
        picture.glyphs = scheduler->glyphs;
        picture.image_cells =
            (struct rect){0, 0, viewer_extent(viewer).width, viewer_extent(viewer).height};
        picture.magnification = scheduler->magnification;
        picture.cell_width = cell_pixels(viewer).width;
        picture.cell_height = cell_pixels(viewer).height;
    } else if (has_picture) {
        copy_picture(&scheduler->screen, &scheduler->target.grid);
    }
    if (glyph_options.glyphs != GLYPHS_ASCII || glyph_options.ramp->count > 0)
        term_caps_force_utf8();
    if (!viewer->has_model && files->error.cause[0])
        panels_draw_error(&scheduler->screen, viewer, &files->error);
    panels_draw(&scheduler->screen, viewer);
    struct buffer title = {0};
    file_list_add_title(&title, files);
    status_draw(&scheduler->screen, viewer, buffer_text(&title),
                terminal_link_stats(scheduler->terminal));
    buffer_free(&title);
    const enum show_result showing = terminal_show(scheduler->terminal, &picture);
    scheduler->is_exact = showing != SHOW_INEXACT;
    scheduler->has_failed |= showing == SHOW_FAILED;
}

/* Pixels cannot be sent roughly, so in motion they are as coarse as link and processor need. */
static void adapt_magnification(struct frame_scheduler *scheduler, double seconds)
{
    const struct link_stats link = terminal_link_stats(scheduler->terminal);
    const double load =
        fmax((double)link.last_bytes / (double)link.budget / 2, seconds / SLOW_PIXELS_SECONDS);
    const int32_t step = (load > 1) + (load > 3) - (load < 0.4);
    scheduler->motion_magnification =
        CLAMP(scheduler->motion_magnification + step, 2, MAX_MAGNIFICATION);
}

static void draw_changed_view(struct frame_scheduler *scheduler, struct viewer *viewer,
                              const struct file_list *files, double now)
{
    const bool is_first = scheduler->final_frame_seconds == 0 && !scheduler->has_picture;
    const bool is_pixels = glyphs_are_pixels(viewer_glyph_options(viewer).glyphs);
    const bool is_quick = scheduler->final_frame_seconds > 0 &&
                          scheduler->final_frame_seconds < QUICK_SECONDS && !is_pixels;
    viewer->is_stale = false;
    scheduler->frame_began_at = now;
    (void)draw_picture(scheduler, viewer, !is_quick, false);
    send_frame(scheduler, viewer, files, true);
    if (is_pixels)
        adapt_magnification(scheduler, monotonic_seconds() - now);
    scheduler->refine_at = monotonic_seconds() + (is_first ? 0 : REFINE_DELAY_SECONDS);
    model_start_lod(viewer->state.model);
}

static double due_at(const struct frame_scheduler *scheduler, const struct viewer *viewer)
{
    const double next_frame_at = scheduler->frame_began_at + 1 / viewer->display.fps;
    if ((viewer->is_stale && viewer->has_model) || scheduler->is_dirty)
        return next_frame_at;
    return (scheduler->is_draft && viewer->has_model) || !scheduler->is_exact ? scheduler->refine_at
                                                                              : (double)INFINITY;
}

double frame_scheduler_run(struct frame_scheduler *scheduler, struct viewer *viewer,
                           const struct file_list *files)
{
    const bool is_animated = viewer->has_model && viewer_is_animated(viewer);
    viewer->is_stale |= is_animated || (scheduler->has_picture &&
                                        viewer_glyph_options(viewer).glyphs != scheduler->glyphs);
    const double now = monotonic_seconds();
    const double due = due_at(scheduler, viewer);
    const double start_at = isinf(due) ? due : fmax(due, terminal_ready_at(scheduler->terminal));
    if (monotonic_seconds() < start_at)
        return start_at;

    if (viewer->is_stale && viewer->has_model) {
        /* After a pause, or a frame that took very long, an animation goes on from where it was. */
        const double elapsed = now - scheduler->frame_began_at;
        if (is_animated)
            viewer_advance(viewer, scheduler->was_animated
                                       ? fmin(elapsed, fmax(0.5, 2 / viewer->display.fps))
                                       : 0);
        draw_changed_view(scheduler, viewer, files, now);
    } else if (scheduler->is_dirty || !scheduler->is_draft || !viewer->has_model ||
               draw_picture(scheduler, viewer, false, true) != RENDER_INTERRUPTED) {
        send_frame(scheduler, viewer, files, scheduler->is_draft && viewer->has_model);
    }
    scheduler->was_animated = is_animated;
    return now;
}

void frame_scheduler_show_progress(struct frame_scheduler *scheduler, struct viewer *viewer,
                                   const struct file_list *files)
{
    const double now = monotonic_seconds();
    if (now < scheduler->frame_began_at + 0.05 || now < terminal_ready_at(scheduler->terminal))
        return;
    scheduler->frame_began_at = now;
    /* A panel could start work on the pool, which the load is using. */
    const enum panel panel = viewer->panel;
    viewer->panel = PANEL_NONE;
    send_frame(scheduler, viewer, files, false);
    viewer->panel = panel;
}

void frame_scheduler_free(struct frame_scheduler *scheduler)
{
    render_target_free(&scheduler->target);
    grid_free(&scheduler->screen);
}

#include "app/viewer/loop/frame_scheduler.h"

#include "app/viewer/panels/panels.h"
#include "app/viewer/panels/status_line.h"
#include "base/machine.h"

#include <assert.h>

/* Longer than the gap between repeats of a held key. */
static const double REFINE_DELAY_SECONDS = 0.13;

/* If the final picture takes no longer than this, no draft is needed. */
static const double QUICK_SECONDS = 0.003;

static const double PROGRESS_INTERVAL_SECONDS = 0.05;

static bool has_event(void *terminal)
{
    return terminal_has_event(terminal);
}

/* The set for the picture at rest. */
static int32_t resting_glyphs(const struct frame_scheduler *scheduler, const struct viewer *viewer)
{
    const struct display *display = &viewer->settings->display;
    const int32_t glyphs = display_viewer_glyphs(display, &viewer->caps);
    /* tmux drops the whole of a sixel image when text is written on any part of it. */
    const bool cannot_be_covered =
        viewer->caps.multiplexer == MULTIPLEXER_TMUX && glyph_sets[glyphs].needs == NEEDS_SIXEL;
    if (glyphs_are_pixels(glyphs) &&
        (viewer->rows < 2 || (scheduler->is_covered && cannot_be_covered)))
        return display_viewer_cell_glyphs(display, &viewer->caps);
    return glyphs;
}

/* Screen pixels across one pixel of the picture, or 0 for cells. */
static int32_t pixel_scale(struct frame_scheduler *scheduler, const struct viewer *viewer,
                           int32_t glyphs, enum picture picture)
{
    if (!glyphs_are_pixels(glyphs) || picture == PICTURE_FINAL)
        return glyphs_are_pixels(glyphs);
    /* Text over such an image is written anew after each frame, and would flicker. */
    const struct term_caps *caps = &viewer->caps;
    if (scheduler->is_covered && !term_caps_protocol(caps, glyphs)->is_layer &&
        !caps->has_synchronized_output)
        return 0;
    const struct extent cells = viewer_extent(viewer);
    const struct rect cell = display_cell_pixels(caps, cells.unit_aspect);
    return pixel_motion_scale(&scheduler->motion, monotonic_seconds(),
                              terminal_link_stats(scheduler->terminal),
                              (double)cells.width * cell.width * cells.height * cell.height);
}

/* Each cell gets a whole number of the picture's pixels, which therefore need not be square. */
static enum render_result draw_pixels(struct frame_scheduler *scheduler,
                                      const struct viewer *viewer, struct render_request request,
                                      int32_t scale)
{
    const struct extent cells = request.extent;
    const struct rect cell = display_cell_pixels(&viewer->caps, cells.unit_aspect);
    const int32_t width = MIN((cell.width + scale - 1) / scale, MAX_PICTURE_SIDE / cells.width);
    const int32_t height = MIN((cell.height + scale - 1) / scale, MAX_PICTURE_SIDE / cells.height);
    request.extent = (struct extent){cells.width * width, cells.height * height,
                                     cells.unit_aspect * width / height};
    request.text_cell = (struct rect){.width = width, .height = height};
    const enum render_result result = render_target_draw_image(&scheduler->target, &request);
    if (result != RENDER_DONE)
        return result;
    scheduler->image_cells = (struct rect){0, 0, cells.width, cells.height};
    scheduler->cell_pixels = cell;
    struct grid *labels = &scheduler->target.grid;
    if (!grid_resize(labels, cells.width, cells.height))
        return RENDER_NO_MEMORY;
    glyphs_write_labels(labels, &scheduler->target.canvas, &request.glyph_options);
    palette_reduce(labels, request.glyph_options.depth, false, request.glyph_options.background);
    return RENDER_DONE;
}

static enum render_result draw_picture(struct frame_scheduler *scheduler, struct viewer *viewer,
                                       enum picture picture, bool is_interruptible)
{
    /* Whoever is attached to tmux may have changed, or our pane may have been hidden. */
    if (picture == PICTURE_FINAL && viewer->caps.images_may_change)
        terminal_recheck_multiplexer(scheduler->terminal);
    const int32_t glyphs = resting_glyphs(scheduler, viewer);
    const int32_t scale = pixel_scale(scheduler, viewer, glyphs, picture);
    struct render_request request = viewer_render_request(viewer, picture == PICTURE_DRAFT);
    request.glyph_options.glyphs =
        scale > 0 ? glyphs : display_viewer_cell_glyphs(&viewer->settings->display, &viewer->caps);
    request.is_interrupted = is_interruptible ? has_event : NULL;
    request.context = scheduler->terminal;
    const double start = monotonic_seconds();
    const enum render_result result = scale > 0
                                          ? draw_pixels(scheduler, viewer, request, scale)
                                          : render_target_draw_cells(&scheduler->target, &request);
    if (result == RENDER_INTERRUPTED)
        return result;
    scheduler->picture = result == RENDER_DONE ? picture : PICTURE_NONE;
    scheduler->glyphs = glyphs;
    scheduler->is_image = scale > 0;
    if (picture == PICTURE_FINAL)
        scheduler->final_frame_seconds = monotonic_seconds() - start;
    if (result != RENDER_DONE) {
        struct error error = {0};
        (void)render_result_to_error(result, &error);
        viewer_set_message(viewer, "%s", error.cause);
    }
    return result;
}

/* Copies the picture's cells to the screen. For an image, those are only its labels. */
static void place_picture(struct frame_scheduler *scheduler, struct term_frame *frame)
{
    const struct rect cells = scheduler->image_cells;
    /* A progress frame can follow a resize with no new picture between. */
    const bool fits =
        cells.width <= scheduler->screen.columns && cells.height < scheduler->screen.rows;
    if (scheduler->is_image && fits && frame->protocol) {
        frame->image = &scheduler->target.image;
        frame->image_cells = cells;
        frame->cell_width = scheduler->cell_pixels.width;
        frame->cell_height = scheduler->cell_pixels.height;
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

static bool has_text_over_picture(const struct frame_scheduler *scheduler)
{
    const struct grid *screen = &scheduler->screen;
    for (size_t i = 0; i + (size_t)screen->columns < screen->cells.count; i++) {
        if (screen->cells.items[i].flags != 0)
            return true;
    }
    return false;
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
    if (glyphs_are_pixels(scheduler->glyphs))
        frame.protocol = term_caps_protocol(&viewer->caps, scheduler->glyphs);
    if (scheduler->picture != PICTURE_NONE && viewer->has_model)
        place_picture(scheduler, &frame);
    if (glyph_sets[scheduler->glyphs].needs != NEEDS_NOTHING || glyph_options.ramp->count > 0)
        term_caps_force_utf8();
    draw_text(scheduler, viewer, browser);
    scheduler->is_covered = has_text_over_picture(scheduler);
    const enum show_result result = terminal_show(scheduler->terminal, &frame);
    if (viewer->redraw != REDRAW_PICTURE)
        viewer->redraw = result == SHOW_INEXACT ? REDRAW_RESEND : REDRAW_NONE;
    scheduler->has_failed |= result == SHOW_FAILED;
}

static void draw_changed_view(struct frame_scheduler *scheduler, struct viewer *viewer,
                              const struct browser *browser, double now)
{
    const bool is_first = scheduler->final_frame_seconds == 0 && scheduler->picture == PICTURE_NONE;
    const bool is_pixels = glyphs_are_pixels(resting_glyphs(scheduler, viewer));
    const bool is_quick = scheduler->final_frame_seconds > 0 &&
                          scheduler->final_frame_seconds < QUICK_SECONDS && !is_pixels;
    scheduler->frame_began_at = now;
    (void)draw_picture(scheduler, viewer, is_quick ? PICTURE_FINAL : PICTURE_DRAFT, false);
    viewer->redraw = REDRAW_TEXT;
    send_frame(scheduler, viewer, browser, true);
    if (scheduler->is_image && scheduler->picture == PICTURE_DRAFT)
        pixel_motion_sent(&scheduler->motion, now, terminal_link_stats(scheduler->terminal),
                          monotonic_seconds() - now);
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

    const bool has_other_glyphs = scheduler->picture != PICTURE_NONE &&
                                  resting_glyphs(scheduler, viewer) != scheduler->glyphs;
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

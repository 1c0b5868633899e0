#include "stagehand.h"

#include "../still.h"
#include "panels.h"
#include "status.h"
#include "ttymesh/base/machine.h"

/* Longer than the gap between repeats of a key. */
static const double REST_SECONDS = 0.13;

/* A finished picture that takes no longer than this is drawn while moving too. */
static const double QUICK_SECONDS = 0.003;

static const double SLOW_PIXELS_SECONDS = 0.04;
enum { MOST_MAGNIFICATION = 8 };

static bool has_event(void *terminal)
{
    return terminal_has_event(terminal);
}

static struct rect cell_pixels(const struct viewer *viewer)
{
    return still_cell_pixels(&viewer->abilities, viewer_extent(viewer).unit_aspect);
}

static enum render_result paint_pixels(struct stagehand *stagehand, const struct viewer *viewer,
                                       struct commission commission)
{
    const struct rect cell = cell_pixels(viewer);
    const int32_t width = commission.extent.width * cell.width;
    const int32_t height = commission.extent.height * cell.height;
    const int32_t least = (GREATER(width, height) - 1) / MAX_PICTURE_SIDE + 1;
    stagehand->motion_magnification = GREATER(stagehand->motion_magnification, 2);
    const int32_t scale = GREATER(commission.is_draft ? stagehand->motion_magnification : 1, least);
    commission.extent =
        (struct extent){(width + scale - 1) / scale, (height + scale - 1) / scale, 1};
    const enum render_result result = easel_paint_image(&stagehand->easel, &commission);
    if (result == RENDER_DONE)
        stagehand->magnification = scale;
    return result;
}

static enum render_result paint(struct stagehand *stagehand, struct viewer *viewer, bool is_draft,
                                bool is_interruptible)
{
    const struct commission commission = {
        .studio = &viewer->studio,
        .extent = viewer_extent(viewer),
        .matching = viewer_matching(viewer),
        .is_draft = is_draft,
        .may_simplify = is_draft && !viewer->display.has_full_detail,
        .is_interrupted = is_interruptible ? has_event : NULL,
        .context = stagehand->terminal,
    };
    const double start = machine_seconds();
    const enum glyphs glyphs = commission.matching.glyphs;
    const enum render_result result = glyphs_are_pixels(glyphs)
                                          ? paint_pixels(stagehand, viewer, commission)
                                          : easel_paint_cells(&stagehand->easel, &commission);
    if (result == RENDER_INTERRUPTED)
        return result;
    stagehand->has_picture = result == RENDER_DONE;
    stagehand->is_draft = is_draft && result == RENDER_DONE;
    stagehand->glyphs = glyphs;
    if (!is_draft)
        stagehand->finished_seconds = machine_seconds() - start;
    if (result != RENDER_DONE) {
        struct error error = {0};
        (void)easel_explain(result, &error);
        viewer_say(viewer, "%s", error.cause);
    }
    return result;
}

static void copy_picture(struct grid *screen, const struct grid *picture)
{
    for (int32_t row = 0; row < LESSER(screen->rows, picture->rows); row++)
        memcpy(grid_row(screen, row), grid_row(picture, row),
               (size_t)LESSER(screen->columns, picture->columns) * sizeof(struct cell));
}

static void show(struct stagehand *stagehand, struct viewer *viewer, const struct shelf *shelf,
                 bool is_moving)
{
    const struct matching matching = viewer_matching(viewer);
    const bool has_picture = stagehand->has_picture && viewer->has_model;
    struct picture picture = {.grid = &stagehand->screen,
                              .depth = matching.depth,
                              .paper = matching.paper,
                              .is_moving = is_moving};
    stagehand->is_dirty = false;
    stagehand->is_exact = true;
    if (!grid_resize(&stagehand->screen, viewer->columns, viewer->rows)) {
        stagehand->has_failed = true;
        return;
    }
    if (has_picture && glyphs_are_pixels(stagehand->glyphs)) {
        picture.image = &stagehand->easel.image;
        picture.glyphs = stagehand->glyphs;
        picture.image_cells =
            (struct rect){0, 0, viewer_extent(viewer).width, viewer_extent(viewer).height};
        picture.magnification = stagehand->magnification;
        picture.cell_width = cell_pixels(viewer).width;
        picture.cell_height = cell_pixels(viewer).height;
    } else if (has_picture) {
        copy_picture(&stagehand->screen, &stagehand->easel.grid);
    }
    if (matching.glyphs != GLYPHS_ASCII || matching.ramp->count > 0)
        abilities_insist_on_utf8();
    if (!viewer->has_model && shelf->error.cause[0])
        panels_draw_error(&stagehand->screen, viewer, &shelf->error);
    panels_draw(&stagehand->screen, viewer);
    struct buffer title = {0};
    shelf_add_title(&title, shelf);
    status_draw(&stagehand->screen, viewer, buffer_text(&title),
                terminal_link(stagehand->terminal));
    buffer_free(&title);
    const enum showing showing = terminal_show(stagehand->terminal, &picture);
    stagehand->is_exact = showing != SHOWN_ROUGHLY;
    stagehand->has_failed |= showing == SHOWING_FAILED;
}

/* Pixels cannot be sent roughly, so in motion they are as coarse as link and processor need. */
static void adapt_magnification(struct stagehand *stagehand, double seconds)
{
    const struct link_report link = terminal_link(stagehand->terminal);
    const double load =
        fmax((double)link.last_bytes / (double)link.budget / 2, seconds / SLOW_PIXELS_SECONDS);
    const int32_t step = (load > 1) + (load > 3) - (load < 0.4);
    stagehand->motion_magnification =
        CLAMP(stagehand->motion_magnification + step, 2, MOST_MAGNIFICATION);
}

static void answer_change(struct stagehand *stagehand, struct viewer *viewer,
                          const struct shelf *shelf, double now)
{
    const bool is_first = stagehand->finished_seconds == 0 && !stagehand->has_picture;
    const bool is_pixels = glyphs_are_pixels(viewer_matching(viewer).glyphs);
    const bool is_quick = stagehand->finished_seconds > 0 &&
                          stagehand->finished_seconds < QUICK_SECONDS && !is_pixels;
    viewer->is_stale = false;
    stagehand->frame_began_at = now;
    (void)paint(stagehand, viewer, !is_quick, false);
    show(stagehand, viewer, shelf, true);
    if (is_pixels)
        adapt_magnification(stagehand, machine_seconds() - now);
    stagehand->rest_at = machine_seconds() + (is_first ? 0 : REST_SECONDS);
    model_start_levels(viewer->studio.model);
}

static double due_at(const struct stagehand *stagehand, const struct viewer *viewer)
{
    const double next_frame_at = stagehand->frame_began_at + 1 / viewer->display.fps;
    if ((viewer->is_stale && viewer->has_model) || stagehand->is_dirty)
        return next_frame_at;
    return (stagehand->is_draft && viewer->has_model) || !stagehand->is_exact ? stagehand->rest_at
                                                                              : (double)INFINITY;
}

double stagehand_work(struct stagehand *stagehand, struct viewer *viewer, const struct shelf *shelf)
{
    const bool is_animated = viewer->has_model && viewer_is_animated(viewer);
    viewer->is_stale |= is_animated || (stagehand->has_picture &&
                                        viewer_matching(viewer).glyphs != stagehand->glyphs);
    const double now = machine_seconds();
    const double due = due_at(stagehand, viewer);
    const double start_at = isinf(due) ? due : fmax(due, terminal_ready_at(stagehand->terminal));
    if (machine_seconds() < start_at)
        return start_at;

    if (viewer->is_stale && viewer->has_model) {
        /* After a pause, or a frame that took very long, an animation goes on from where it was. */
        const double elapsed = now - stagehand->frame_began_at;
        if (is_animated)
            viewer_advance(viewer, stagehand->was_animated
                                       ? fmin(elapsed, fmax(0.5, 2 / viewer->display.fps))
                                       : 0);
        answer_change(stagehand, viewer, shelf, now);
    } else if (stagehand->is_dirty || !stagehand->is_draft || !viewer->has_model ||
               paint(stagehand, viewer, false, true) != RENDER_INTERRUPTED) {
        show(stagehand, viewer, shelf, stagehand->is_draft && viewer->has_model);
    }
    stagehand->was_animated = is_animated;
    return now;
}

void stagehand_show_progress(struct stagehand *stagehand, struct viewer *viewer,
                             const struct shelf *shelf)
{
    const double now = machine_seconds();
    if (now < stagehand->frame_began_at + 0.05 || now < terminal_ready_at(stagehand->terminal))
        return;
    stagehand->frame_began_at = now;
    /* A panel could start work on the pool, which the load is using. */
    const enum panel panel = viewer->panel;
    viewer->panel = PANEL_NONE;
    show(stagehand, viewer, shelf, false);
    viewer->panel = panel;
}

void stagehand_free(struct stagehand *stagehand)
{
    easel_free(&stagehand->easel);
    grid_free(&stagehand->screen);
}

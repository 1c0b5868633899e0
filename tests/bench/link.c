/*
 * link.c - holds an arrow key down over simulated slow links, with the real painter and pacer on a
 * simulated clock. Drawing takes no time there, so the figures are the same on every machine.
 */
#include "base/path.h"
#include "bench.h"
#include "cells/mosaic.h"
#include "term/pacer.h"
#include "term/painter.h"

#include <stdio.h>

enum { COLUMNS = 200, ROWS = 50, PRESSES = 100, PRESSES_PER_SECOND = 25, TICKS_PER_SECOND = 2000 };
enum { MAX_WRITES = 4 * PRESSES };

struct link_model {
    double rate, round_trip; /* bytes a second, and seconds */
    double free_at;
    double acks[MAX_WRITES]; /* when each comes back */
    size_t sent, acked;
};

/* Sums over the quadrants of the model's cells, of distances in Oklab. */
struct color_error {
    double total, tint, count;
};

/* Returns when the bytes reach the terminal. */
static double transmit(struct link_model *link, struct pacer *pacer, double now, size_t bytes)
{
    require(link->sent < MAX_WRITES, "counting writes");
    pacer_sent(pacer, now, bytes, true);
    link->free_at = fmax(link->free_at, now) + (double)bytes / link->rate;
    link->acks[link->sent++] = link->free_at + link->round_trip;
    return link->free_at + link->round_trip / 2;
}

static struct oklab quadrant_color(const struct cell *cell, size_t quadrant)
{
    const struct rgba black = {0, 0, 0, 255};
    uint8_t coverage[4];
    require(mosaic_coverage(cell->glyph, coverage), "reading a block glyph");
    return color_to_oklab(color_blend(cell->bg < CELL_INDEXED ? black : palette_rgba(cell->bg),
                                      cell->fg < CELL_INDEXED ? black : palette_rgba(cell->fg),
                                      coverage[quadrant]));
}

static void add_error(struct color_error *error, const struct grid *shown, const struct grid *exact)
{
    for (size_t i = 0; i < 4 * exact->cells.count; i++) {
        if (cell_is_blank(&exact->cells.items[i / 4]))
            continue;
        const struct oklab got = quadrant_color(&shown->cells.items[i / 4], i % 4);
        const struct oklab wanted = quadrant_color(&exact->cells.items[i / 4], i % 4);
        const double tint = hypotf(got.a - wanted.a, got.b - wanted.b);
        error->total += hypot(tint, got.lightness - wanted.lightness);
        error->tint += tint;
        error->count++;
    }
}

static void paint_frame(struct rig *rig, struct painter *painter, struct buffer *out, size_t budget)
{
    struct render_request request = rig_request(rig, COLUMNS, ROWS, 2);
    request.is_draft = true;
    require(render_target_draw_cells(&rig->target, &request) == RENDER_DONE, "drawing");
    const struct term_frame frame = {.grid = &rig->target.grid,
                                     .depth = COLORS_TRUE,
                                     .background = request.glyph_options.background,
                                     .is_moving = true};
    buffer_clear(out);
    painter_paint_cells_lossy(painter, out, &frame, budget);
}

static void hold_key(struct rig *rig, const char *name, struct link_model link)
{
    struct pacer pacer = pacer_start(0, true);
    struct painter painter = {0};
    struct buffer out = {0};
    struct color_error error = {0};
    require(painter_reset(&painter, COLUMNS, ROWS), "allocating");
    (void)transmit(&link, &pacer, 0, 4);
    double lag = 0;
    int32_t frames = 0;
    /* The first key is pressed one second in. */
    for (int32_t tick = 0, shown = 0; shown < PRESSES; tick++) {
        const double now = (double)tick / TICKS_PER_SECOND;
        for (; link.acked < link.sent && link.acks[link.acked] <= now; link.acked++)
            pacer_acked(&pacer, now);
        const int32_t arrived =
            MIN((int32_t)floor((now - 1 - link.round_trip / 2) * PRESSES_PER_SECOND) + 1, PRESSES);
        if (arrived > shown && pacer_wants_ping(&pacer, now))
            (void)transmit(&link, &pacer, now, 4);
        if (arrived <= shown || now < pacer_ready_at(&pacer, now))
            continue;
        rig->state.camera.angles.azimuth = 30 + 5.0 * arrived;
        paint_frame(rig, &painter, &out, pacer_budget(&pacer, now));
        add_error(&error, &painter.shown, &rig->target.grid);
        for (const double at = transmit(&link, &pacer, now, out.count); shown < arrived; shown++)
            lag += at - (1 + (double)shown / PRESSES_PER_SECOND);
        frames++;
    }
    (void)printf("| %s | %g Mbit/s, %.0f ms | %.0f ms | %.1f | %.2f | %.2f |\n", name,
                 link.rate * 8e-6, link.round_trip * 1000, lag / PRESSES * 1000,
                 (double)frames * PRESSES_PER_SECOND / PRESSES, 100 * error.total / error.count,
                 100 * error.tint / error.count);
    buffer_free(&out);
    painter_free(&painter);
}

void bench_link(const char *const *paths, size_t count)
{
    static const double links[][2] = {{10e6, 0.02}, {1e6, 0.05}, {256e3, 0.15}};
    color_tables_init();
    (void)printf("\n| Model | Link, round trip | Mean lag | Pictures a second | Colour error | "
                 "Of which tint |\n|---|---|--:|--:|--:|--:|\n");
    for (size_t i = 0; i < count; i++) {
        struct rig rig;
        open_rig(&rig, "", paths[i]);
        for (size_t j = 0; j < COUNT_OF(links); j++)
            hold_key(&rig, path_basename(paths[i]),
                     (struct link_model){.rate = links[j][0] / 8, .round_trip = links[j][1]});
        rig_close(&rig);
    }
}

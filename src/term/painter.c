#include "term/painter.h"

#include "encode/diff.h"
#include "encode/lossy_cells.h"

#include <assert.h>
#include <math.h>

/* Beyond the largest, a model would turn into blotches, and fewer frames are better. */
static const float MIN_LAMBDA = 1;
static const float FIRST_LAMBDA = 100;
static const float MAX_LAMBDA = 4000;

/* Fractions of the budget. Aiming low keeps the lag short and spares most second attempts. */
static const float TARGET_LOAD = 0.88F;
static const float MAX_LOAD = 1.1F;
enum { MAX_ATTEMPTS = 3 };

bool painter_reset(struct painter *painter, int32_t columns, int32_t rows)
{
    tiles_forget(&painter->tiles);
    return grid_resize(&painter->shown, columns, rows);
}

void painter_free(struct painter *painter)
{
    grid_free(&painter->shown);
    grid_free(&painter->target);
    grid_free(&painter->trial);
    tiles_free(&painter->tiles);
}

bool painter_paint_cells(struct painter *painter, struct buffer *out,
                         const struct term_frame *frame, size_t budget)
{
    assert(frame->grid);
    if (!tiles_are_shown(&painter->tiles))
        return diff_encode(out, &painter->shown, frame->grid, budget);
    /* No part of the old image may outlast this frame. */
    painter_paint_cells_lossy(painter, out, frame, budget);
    return false;
}

/* Encodes `target` in place of what follows `start` in `out`. Returns whether it fitted. */
static bool try_encoding(struct painter *painter, struct buffer *out, size_t start,
                         const struct grid *target, size_t max_bytes)
{
    out->count = start;
    out->failed |= !grid_copy(&painter->trial, &painter->shown);
    return out->failed || (diff_encode(out, &painter->trial, target, max_bytes) &&
                           out->count - start <= max_bytes);
}

/* Adjusts lambda after each attempt, as if the size went with its inverse square root. */
static void encode_approximation(struct painter *painter, struct buffer *out, size_t start,
                                 const struct term_frame *frame, size_t budget)
{
    for (int32_t attempt = 0; attempt < MAX_ATTEMPTS && !out->failed; attempt++) {
        const struct lossy_options options = {painter->lambda > 0 ? painter->lambda : FIRST_LAMBDA,
                                              frame->depth, frame->background};
        out->failed |=
            !lossy_cells_approximate(&painter->target, &painter->shown, frame->grid, &options);
        (void)try_encoding(painter, out, start, &painter->target, SIZE_MAX);
        const float load = (float)(out->count - start) / (float)budget;
        const float lambda =
            options.lambda * fmaxf(load * load / (TARGET_LOAD * TARGET_LOAD), 0.25F);
        painter->lambda = CLAMP(lambda, MIN_LAMBDA, MAX_LAMBDA);
        if (load <= MAX_LOAD || options.lambda >= MAX_LAMBDA)
            break;
    }
}

void painter_paint_cells_lossy(struct painter *painter, struct buffer *out,
                               const struct term_frame *frame, size_t budget)
{
    assert(frame->grid && budget > 0);
    /* After a change of depth, the old colours would be close enough to stay as patches. */
    for (size_t i = 0; frame->depth != painter->depth && i < painter->shown.cells.count; i++)
        painter->shown.cells.items[i].flags |=
            cell_is_blank(&painter->shown.cells.items[i]) ? 0 : CELL_TEXT;
    painter->depth = frame->depth;

    const size_t start = out->count;
    if (!try_encoding(painter, out, start, frame->grid,
                      frame->depth == COLORS_NONE ? SIZE_MAX : budget))
        encode_approximation(painter, out, start, frame, budget);
    if (out->failed)
        return;
    const struct grid before = painter->shown;
    painter->shown = painter->trial;
    painter->trial = before;
    /* Last, so that a terminal without synchronized output never shows an empty screen. */
    tiles_erase(&painter->tiles, out);
}

bool painter_paint_pixels(struct painter *painter, struct buffer *out,
                          const struct term_frame *frame, const struct term_caps *caps,
                          size_t budget)
{
    assert(frame->grid && frame->image);
    if (!grid_copy(&painter->target, frame->grid)) {
        out->failed = true;
        return true;
    }
    const struct tile_job job = {frame, caps, budget, &painter->shown, &painter->target};
    const bool is_complete = tiles_paint(&painter->tiles, out, &job);
    (void)diff_encode(out, &painter->shown, &painter->target, SIZE_MAX);
    return is_complete;
}

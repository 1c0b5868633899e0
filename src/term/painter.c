#include "term/painter.h"

#include "encode/diff.h"

#include <assert.h>

/* For moving frames. A larger one would turn a model into blotches: fewer frames are better. */
static const int32_t tolerances[] = {2, 4, 6, 9, 12, 16, 20, 25, 31, 38, 46};

/* xterm draws no sixel image of more than 1000 pixels across. Six rows are whole sixel bands. */
enum { TILE_MAX_WIDTH = 480, TILE_ROWS = 6, FIRST_IMAGE_ID = 100 };

bool painter_reset(struct painter *painter, int32_t columns, int32_t rows)
{
    painter->tile_hashes.count = 0;
    return grid_resize(&painter->shown, columns, rows);
}

void painter_free(struct painter *painter)
{
    grid_free(&painter->shown);
    grid_free(&painter->trial);
    ARRAY_FREE(&painter->tile_hashes);
}

bool painter_paint_cells(struct painter *painter, struct buffer *out,
                         const struct term_frame *frame, size_t budget)
{
    const struct diff_options exact = {0, frame->depth, frame->background, budget};
    return diff_encode(out, &painter->shown, frame->grid, &exact);
}

/* Starts two levels finer than the last frame, and coarsens until the frame fits the budget. */
void painter_paint_cells_lossy(struct painter *painter, struct buffer *out,
                               const struct term_frame *frame, size_t budget)
{
    assert(frame->grid && painter->tolerance_level < COUNT_OF(tolerances));
    /*
     * After a change of depth the old colours are within the tolerance, and would stay as patches.
     * Flagging their cells as text makes them differ from every cell of the picture.
     */
    for (size_t i = 0; frame->depth != painter->depth && i < painter->shown.cells.count; i++)
        painter->shown.cells.items[i].flags |=
            cell_is_blank(&painter->shown.cells.items[i]) ? 0 : CELL_TEXT;
    painter->depth = frame->depth;

    const size_t start = out->count;
    for (painter->tolerance_level -= MIN(painter->tolerance_level, 2);;
         painter->tolerance_level++) {
        if (!grid_copy(&painter->trial, &painter->shown)) {
            out->failed = true;
            return;
        }
        const bool is_last = painter->tolerance_level + 1 == COUNT_OF(tolerances);
        const struct diff_options options = {tolerances[painter->tolerance_level], frame->depth,
                                             frame->background, is_last ? SIZE_MAX : budget};
        if (diff_encode(out, &painter->trial, frame->grid, &options))
            break;
        out->count = start;
    }
    const struct grid before = painter->shown;
    painter->shown = painter->trial;
    painter->trial = before;
}

/* Never 0, which stands for a tile that has not been sent. */
static uint64_t hash_of(const struct image_tile *tile)
{
    const size_t scale = (size_t)tile->magnification;
    const size_t right =
        MIN((size_t)(tile->area.x + tile->area.width) / scale + 1, tile->image->width);
    const size_t bottom =
        MIN((size_t)(tile->area.y + tile->area.height) / scale + 1, tile->image->height);
    uint64_t hash = scale;
    for (size_t y = (size_t)tile->area.y / scale; y < bottom; y++) {
        for (size_t x = (size_t)tile->area.x / scale; x < right; x++) {
            uint32_t bits;
            memcpy(&bits, &image_row(tile->image, y)[x], sizeof bits);
            hash = (hash << 5 | hash >> 59) + (hash ^ bits) * 0x9E3779B97F4A7C15U;
        }
    }
    return hash | 1;
}

/* Tiles are numbered row by row. Those at the right and bottom edges may be smaller. */
struct tiling {
    int32_t tile_columns;
    size_t across, count;
};

static struct tiling tiling_of(const struct term_frame *frame)
{
    const int32_t tile_columns = MAX(TILE_MAX_WIDTH / frame->cell_width, 1);
    const size_t across = divide_round_up((size_t)frame->image_cells.width, (size_t)tile_columns);
    return (struct tiling){tile_columns, across,
                           across * divide_round_up((size_t)frame->image_cells.height, TILE_ROWS)};
}

static struct image_tile tile_at(const struct term_frame *frame, struct tiling tiling, size_t index)
{
    const int32_t column = (int32_t)(index % tiling.across) * tiling.tile_columns;
    const int32_t row = (int32_t)(index / tiling.across) * TILE_ROWS;
    const int32_t columns = MIN(tiling.tile_columns, frame->image_cells.width - column);
    const int32_t rows = MIN(TILE_ROWS, frame->image_cells.height - row);
    return (struct image_tile){
        .image = frame->image,
        .area = {column * frame->cell_width, row * frame->cell_height, columns * frame->cell_width,
                 rows * frame->cell_height},
        .magnification = frame->magnification,
        .columns = columns,
        .rows = rows,
        .id = FIRST_IMAGE_ID + (uint32_t)index,
    };
}

/* Fewer colours take fewer bytes, so a moving picture gets fewer the coarser it is. */
static size_t palette_size(const struct term_frame *frame, const struct term_caps *caps)
{
    const size_t wanted =
        frame->is_moving ? MAX(96 / (size_t)frame->magnification, 12) : IMAGE_PALETTE_MAX_COLORS;
    return MIN(caps->sixel_colors, wanted);
}

bool painter_paint_pixels(struct painter *painter, struct buffer *out,
                          const struct term_frame *frame, const struct term_caps *caps,
                          size_t budget)
{
    const struct image_protocol *protocol = glyph_sets[frame->glyphs].protocol;
    assert(protocol && frame->image && frame->magnification > 0);
    assert(frame->cell_width > 0 && frame->cell_height > 0);
    const struct tiling tiling = tiling_of(frame);
    if (!ARRAY_PAD(&painter->tile_hashes, tiling.count, 0)) {
        out->failed = true;
        return true;
    }
    if (protocol->has_palette)
        median_cut(&painter->palette, frame->image, frame->background, palette_size(frame, caps));
    const size_t start = out->count;
    for (size_t i = 0; i < tiling.count; i++) {
        struct image_tile tile = tile_at(frame, tiling, i);
        tile.palette = &painter->palette;
        const uint64_t hash = hash_of(&tile);
        if (hash == painter->tile_hashes.items[i])
            continue;
        if (out->count - start > budget)
            return false;
        painter->tile_hashes.items[i] = hash;
        buffer_printf(out, "\033[%d;%dH", tile.area.y / frame->cell_height + 1,
                      tile.area.x / frame->cell_width + 1);
        protocol->encode(out, &tile);
    }
    return true;
}

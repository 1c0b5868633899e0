#include "term/painter.h"

#include "encode/update.h"

/* Beyond the last, a model falls apart into blotches, and fewer frames are the lesser evil. */
static const int32_t tolerances[] = {2, 4, 6, 9, 12, 16, 20, 25, 31, 38, 46};

/* xterm draws no sixel image of more than 1000 pixels across. Six rows are whole sixel bands. */
enum { TILE_MOST_PIXELS = 480, TILE_ROWS = 6, FIRST_IMAGE_ID = 100 };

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
                         const struct term_frame *picture, size_t budget)
{
    const struct diff_options exact = {0, picture->depth, picture->background, budget};
    return diff_encode(out, &painter->shown, picture->grid, &exact);
}

/* Each frame first tries to do a little better than the last one. */
void painter_paint_cells_lossy(struct painter *painter, struct buffer *out,
                               const struct term_frame *picture, size_t budget)
{
    /* Colours of another depth are close enough to be kept, and would stay as patches. */
    for (size_t i = 0; picture->depth != painter->depth && i < painter->shown.cells.count; i++)
        painter->shown.cells.items[i].flags |=
            cell_is_blank(&painter->shown.cells.items[i]) ? 0 : CELL_TEXT;
    painter->depth = picture->depth;

    const size_t start = out->count;
    for (painter->tolerance_level -= MIN(painter->tolerance_level, 2);;
         painter->tolerance_level++) {
        if (!grid_copy(&painter->trial, &painter->shown)) {
            out->failed = true;
            return;
        }
        const bool is_last = painter->tolerance_level + 1 == COUNT_OF(tolerances);
        const struct diff_options options = {tolerances[painter->tolerance_level], picture->depth,
                                             picture->background, is_last ? SIZE_MAX : budget};
        if (diff_encode(out, &painter->trial, picture->grid, &options))
            break;
        out->count = start;
    }
    const struct grid before = painter->shown;
    painter->shown = painter->trial;
    painter->trial = before;
}

static uint64_t hash_of(const struct tile *tile)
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

bool painter_paint_pixels(struct painter *painter, struct buffer *out,
                          const struct term_frame *picture, const struct term_caps *caps,
                          size_t budget)
{
    const int32_t tile_columns = MAX(TILE_MOST_PIXELS / picture->cell_width, 1);
    const size_t across = divide_round_up((size_t)picture->image_cells.width, (size_t)tile_columns);
    const size_t tiles = across * divide_round_up((size_t)picture->image_cells.height, TILE_ROWS);
    if (!ARRAY_PAD(&painter->tile_hashes, tiles, 0)) {
        out->failed = true;
        return true;
    }
    if (picture->glyphs == GLYPHS_SIXEL)
        sixel_choose_palette(&painter->palette, picture->image, picture->background,
                             MIN(caps->sixel_colors,
                                 picture->is_moving ? MAX(96 / (size_t)picture->magnification, 12)
                                                    : SIXEL_MAX_COLORS));
    const size_t start = out->count;
    for (size_t i = 0; i < tiles; i++) {
        const int32_t column = (int32_t)(i % across) * tile_columns;
        const int32_t row = (int32_t)(i / across) * TILE_ROWS;
        struct tile tile = {picture->image,
                            {0},
                            picture->magnification,
                            MIN(tile_columns, picture->image_cells.width - column),
                            MIN(TILE_ROWS, picture->image_cells.height - row)};
        tile.area =
            (struct rect){column * picture->cell_width, row * picture->cell_height,
                          tile.columns * picture->cell_width, tile.rows * picture->cell_height};
        const uint64_t hash = hash_of(&tile);
        if (hash == painter->tile_hashes.items[i])
            continue;
        if (out->count - start > budget)
            return false;
        painter->tile_hashes.items[i] = hash;
        buffer_printf(out, "\033[%d;%dH", row + 1, column + 1);
        if (picture->glyphs == GLYPHS_SIXEL)
            sixel_encode(out, &tile, &painter->palette);
        else
            kitty_encode(out, &tile, FIRST_IMAGE_ID + (uint32_t)i);
    }
    return true;
}

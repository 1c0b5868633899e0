#include "term/tiles.h"

#include <assert.h>

/* xterm draws no sixel image of more than 1000 pixels a side. Six rows are whole sixel bands. */
enum { TILE_WIDTH = 480, LARGE_TILE_SIDE = 1000, TILE_ROWS = 6 };

/* Fewer colours take fewer bytes. */
enum { MOVING_PALETTE_COLORS = 64 };

static const struct cell image_cell = {GLYPH_IMAGE, DEFAULT_FG, DEFAULT_BG, 0};

static struct tiling tiling_with(struct rect cells, int32_t tile_columns, int32_t tile_rows)
{
    tile_columns = CLAMP(tile_columns, 1, IMAGE_TILE_MAX_CELLS);
    tile_rows = CLAMP(tile_rows, 1, IMAGE_TILE_MAX_CELLS);
    const int32_t across = (cells.width + tile_columns - 1) / tile_columns;
    return (struct tiling){cells, tile_columns, tile_rows, across,
                           across * ((cells.height + tile_rows - 1) / tile_rows)};
}

static struct tiling tiling_for(const struct term_frame *frame, const struct term_caps *caps)
{
    const struct rect cells = frame->image_cells;
    struct tiling tiling = tiling_with(cells, TILE_WIDTH / frame->cell_width, TILE_ROWS);
    /* tmux keeps fewer than 10 sixel images, and a guessed cell size would leave gaps. */
    if (frame->protocol->has_palette &&
        (caps->multiplexer != MULTIPLEXER_NONE || caps->cell_width == 0))
        tiling = tiling_with(cells, LARGE_TILE_SIDE / frame->cell_width,
                             LARGE_TILE_SIDE / frame->cell_height / TILE_ROWS * TILE_ROWS);
    for (int32_t scale = 2; tiling.count > IMAGE_TILE_MAX_ID && scale <= IMAGE_TILE_MAX_CELLS;
         scale *= 2)
        tiling =
            tiling_with(cells, tiling.tile_columns * (scale > 4 ? 2 : 1), tiling.tile_rows * 2);
    tiling.count = MIN(tiling.count, IMAGE_TILE_MAX_ID);
    return tiling;
}

/* In cells of the screen. */
static struct rect tile_area(const struct tiling *tiling, int32_t index)
{
    const int32_t column = index % tiling->across * tiling->tile_columns;
    const int32_t row = index / tiling->across * tiling->tile_rows;
    return (struct rect){tiling->cells.x + column, tiling->cells.y + row,
                         MIN(tiling->tile_columns, tiling->cells.width - column),
                         MIN(tiling->tile_rows, tiling->cells.height - row)};
}

/* Fills the tile in hand. Returns false if memory ran out. */
static bool cut_tile(struct tiles *tiles, const struct term_frame *frame, struct rect area)
{
    const size_t cell_width = frame->image->width / (size_t)frame->image_cells.width;
    const size_t cell_height = frame->image->height / (size_t)frame->image_cells.height;
    const size_t columns = (size_t)area.width;
    if (!image_resize(&tiles->pixels, columns * cell_width, (size_t)area.height * cell_height) ||
        !ARRAY_RESIZE(&tiles->has_text, columns * (size_t)area.height))
        return false;
    for (size_t i = 0; i < tiles->has_text.count; i++) {
        const struct cell *cell =
            grid_row(frame->grid, area.y + (int32_t)(i / columns)) + area.x + i % columns;
        tiles->has_text.items[i] = cell->flags != 0 || !cell_is_blank(cell);
    }
    const struct rgba nothing = frame->protocol->has_alpha ? (struct rgba){0} : frame->background;
    const size_t left = (size_t)(area.x - frame->image_cells.x) * cell_width;
    const size_t top = (size_t)(area.y - frame->image_cells.y) * cell_height;
    for (size_t y = 0; y < tiles->pixels.height; y++) {
        struct rgba *row = image_row(&tiles->pixels, y);
        memcpy(row, image_row(frame->image, top + y) + left, tiles->pixels.width * sizeof *row);
        const bool *has_text = tiles->has_text.items + y / cell_height * columns;
        for (size_t column = 0; column < columns; column++) {
            for (size_t x = 0; has_text[column] && x < cell_width; x++)
                row[column * cell_width + x] = nothing;
        }
    }
    return true;
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
    return (hash << 5 | hash >> 59) + (hash ^ value) * 0x9E3779B97F4A7C15U;
}

/* Of the tile in hand. It is 0 only if the tile is wholly transparent, and so need not be shown. */
static uint64_t hash_tile(const struct tiles *tiles, const struct term_frame *frame)
{
    uint64_t hash =
        mix(mix(tiles->pixels.width, (uint64_t)frame->cell_width), (uint64_t)frame->cell_height);
    uint32_t opacity = 0;
    for (size_t i = 0; i < tiles->pixels.pixels.count; i++) {
        uint32_t bits;
        memcpy(&bits, &tiles->pixels.pixels.items[i], sizeof bits);
        hash = mix(hash, bits);
        opacity |= tiles->pixels.pixels.items[i].a;
    }
    for (size_t i = 0; i < tiles->has_text.count; i++)
        hash = mix(hash, tiles->has_text.items[i]);
    return opacity > 0 ? mix(hash, frame->is_moving && frame->protocol->has_palette) | 1 : 0;
}

static void erase_tile(struct tiles *tiles, struct buffer *out, int32_t index)
{
    if (tiles->hashes[index] != 0 && tiles->protocol->erase)
        tiles->protocol->erase(out, (uint32_t)index + 1);
    tiles->hashes[index] = 0;
}

/* Sixel may leave out the last few pixels of a tile, where old characters would show. */
static void blank_last_row(struct buffer *out, const struct grid *shown, struct rect area)
{
    const struct cell *cells = grid_row(shown, area.y + area.height - 1) + area.x;
    for (int32_t i = 0; i < area.width; i++) {
        if (cells[i].glyph != GLYPH_IMAGE && !cell_is_blank(&cells[i])) {
            buffer_printf(out, "\033[%d;%dH\033[%dX", area.y + area.height, area.x + 1, area.width);
            return;
        }
    }
}

/* Sends the tile in hand. `palette` is chosen by the first tile that needs it. */
static void send_tile(struct tiles *tiles, struct buffer *out, const struct tile_job *job,
                      int32_t index, struct image_palette *palette)
{
    const struct term_frame *frame = job->frame;
    const struct rect area = tile_area(&tiles->tiling, index);
    if (frame->protocol->has_palette && palette->count == 0)
        median_cut(palette, frame->image, frame->background,
                   MIN(job->caps->sixel_colors,
                       frame->is_moving ? MOVING_PALETTE_COLORS : IMAGE_PALETTE_MAX_COLORS));
    if (frame->protocol->has_palette && area.height % TILE_ROWS != 0)
        blank_last_row(out, job->shown, area);
    buffer_printf(out, "\033[%d;%dH", area.y + 1, area.x + 1);
    frame->protocol->encode(
        out, &(struct image_tile){&tiles->pixels, area.width * frame->cell_width,
                                  area.height * frame->cell_height, area.width, area.height,
                                  (uint32_t)index + 1, palette, tiles->has_text.items});
    if (!frame->protocol->is_layer)
        grid_fill(job->shown, area, image_cell);
}

/* Keeps the cells of the tile in hand from being written, except for its text. */
static void keep_cells(const struct tiles *tiles, const struct tile_job *job, struct rect area)
{
    const bool *has_text = tiles->has_text.items;
    for (int32_t row = area.y; row < area.y + area.height; row++) {
        for (int32_t column = area.x; column < area.x + area.width; column++) {
            const struct cell *shown = &grid_row(job->shown, row)[column];
            if (!*has_text++ && shown->flags == 0)
                grid_row(job->target, row)[column] = *shown;
        }
    }
}

bool tiles_paint(struct tiles *tiles, struct buffer *out, const struct tile_job *job)
{
    const struct term_frame *frame = job->frame;
    const struct rect cells = frame->image_cells;
    assert(frame->protocol && frame->cell_width > 0 && frame->cell_height > 0);
    assert(cells.x >= 0 && cells.width > 0 && cells.x + cells.width <= frame->grid->columns);
    assert(cells.y >= 0 && cells.height > 0 && cells.y + cells.height <= frame->grid->rows);
    assert(frame->image->width >= (size_t)cells.width &&
           frame->image->height >= (size_t)cells.height);
    const struct tiling tiling = tiling_for(frame, job->caps);
    if (frame->protocol != tiles->protocol || memcmp(&tiling, &tiles->tiling, sizeof tiling) != 0)
        tiles_erase(tiles, out);
    tiles->protocol = frame->protocol;
    tiles->tiling = tiling;

    struct image_palette palette;
    palette.count = 0;
    const size_t start = out->count;
    bool is_complete = true;
    for (int32_t i = 0; i < tiling.count; i++) {
        const struct rect area = tile_area(&tiling, i);
        if (!cut_tile(tiles, frame, area)) {
            out->failed = true;
            break;
        }
        const uint64_t hash = hash_tile(tiles, frame);
        const bool must_wait =
            hash != 0 && hash != tiles->hashes[i] && out->count - start > job->budget;
        if (hash == 0)
            erase_tile(tiles, out, i);
        else if (hash != tiles->hashes[i] && !must_wait)
            send_tile(tiles, out, job, i, &palette);
        /* Until a tile's turn comes, its cells go on showing the last frame. */
        if (must_wait || (hash != 0 && !frame->protocol->is_layer))
            keep_cells(tiles, job, area);
        tiles->hashes[i] = must_wait ? tiles->hashes[i] : hash;
        is_complete &= !must_wait;
    }
    return is_complete;
}

bool tiles_are_shown(const struct tiles *tiles)
{
    for (int32_t i = 0; i < tiles->tiling.count; i++) {
        if (tiles->hashes[i] != 0)
            return true;
    }
    return false;
}

void tiles_erase(struct tiles *tiles, struct buffer *out)
{
    for (int32_t i = 0; i < tiles->tiling.count; i++)
        erase_tile(tiles, out, i);
}

void tiles_forget(struct tiles *tiles)
{
    memset(tiles->hashes, 0, sizeof tiles->hashes);
}

void tiles_free(struct tiles *tiles)
{
    image_free(&tiles->pixels);
    ARRAY_FREE(&tiles->has_text);
}

#include "encode/kitty.h"

#include <assert.h>
#include <stdlib.h>
#include <unistd.h>
#include <zlib.h>

/* The protocol allows 4096 characters a chunk. */
enum { CHUNK_BYTES = 4096 / 4 * 3 };

enum { PLACEHOLDER = 0x10EEEE, FIRST_PLACEHOLDER_COLOR = 16 };

/*
 * The combining marks that stand for 0, 1, 2 and so on after a placeholder, as the protocol has it.
 */
static const uint16_t diacritics[IMAGE_TILE_MAX_CELLS] = {
    0x0305, 0x030D, 0x030E, 0x0310, 0x0312, 0x033D, 0x033E, 0x033F, 0x0346, 0x034A, 0x034B, 0x034C,
    0x0350, 0x0351, 0x0352, 0x0357, 0x035B, 0x0363, 0x0364, 0x0365, 0x0366, 0x0367, 0x0368, 0x0369,
    0x036A, 0x036B, 0x036C, 0x036D, 0x036E, 0x036F, 0x0483, 0x0484, 0x0485, 0x0486, 0x0487, 0x0592,
    0x0593, 0x0594, 0x0595, 0x0597, 0x0598, 0x0599, 0x059C, 0x059D, 0x059E, 0x059F, 0x05A0, 0x05A1,
    0x05A8, 0x05A9, 0x05AB, 0x05AC, 0x05AF, 0x05C4, 0x0610, 0x0611, 0x0612, 0x0613, 0x0614, 0x0615,
    0x0616, 0x0617, 0x0657, 0x0658, 0x0659, 0x065A, 0x065B, 0x065D, 0x065E, 0x06D6, 0x06D7, 0x06D8,
    0x06D9, 0x06DA, 0x06DB, 0x06DC, 0x06DF, 0x06E0, 0x06E1, 0x06E2, 0x06E4, 0x06E7, 0x06E8, 0x06EB,
    0x06EC, 0x0730, 0x0732, 0x0733, 0x0735, 0x0736, 0x073A, 0x073D, 0x073F, 0x0740, 0x0741, 0x0743,
    0x0745, 0x0747, 0x0749, 0x074A, 0x07EB, 0x07EC, 0x07ED, 0x07EE, 0x07EF, 0x07F0, 0x07F1, 0x07F3,
    0x0816, 0x0817, 0x0818, 0x0819, 0x081B, 0x081C, 0x081D, 0x081E, 0x081F, 0x0820, 0x0821, 0x0822,
    0x0823, 0x0825, 0x0826, 0x0827, 0x0829, 0x082A, 0x082B, 0x082C};

/* The start and the end of a command. */
struct framing {
    const char *start, *end;
};

static const struct framing direct = {"\033_G", "\033\\"};
static const struct framing through_tmux = {"\033Ptmux;\033\033_G", "\033\033\\\033\\"};

/* `placement` is empty, or keys that each end with a comma. q=2 asks for no reply of any kind. */
static void transmit(struct buffer *out, const struct image_tile *tile, struct framing framing,
                     const char *placement)
{
    const struct image *image = tile->image;
    assert(image->pixels.count > 0);
    const size_t plain_size = image->pixels.count * sizeof(struct rgba);
    uLongf size = compressBound(plain_size);
    uint8_t *packed = memory_alloc(size, 1);
    if (!packed || compress2(packed, &size, (const uint8_t *)image->pixels.items, plain_size,
                             Z_BEST_SPEED) != Z_OK) {
        out->failed = true;
        size = 0;
    }
    for (size_t at = 0; at < size; at += CHUNK_BYTES) {
        buffer_add_text(out, framing.start);
        if (at == 0)
            buffer_printf(out, "a=T,q=2,f=32,o=z,s=%zu,v=%zu,c=%d,r=%d,%s", image->width,
                          image->height, tile->columns, tile->rows, placement);
        buffer_printf(out, "%sm=%d;", at > 0 ? "q=2," : "", size - at > CHUNK_BYTES);
        base64_encode(out, packed + at, MIN(size - at, CHUNK_BYTES));
        buffer_add_text(out, framing.end);
    }
    memory_free(packed);
}

/* tmux numbers its panes in turn, so they clash far less often than process ids do. */
static uint32_t viewer_number(void)
{
    const char *pane = getenv("TMUX_PANE");
    return pane && pane[0] == '%' ? (uint32_t)strtoul(pane + 1, NULL, 10) : (uint32_t)getpid();
}

/*
 * Ids are shared by all programs on one terminal, so each viewer has its own range. A placeholder
 * names the high byte by a diacritic, and the low byte by its colour, which is a palette index
 * because tmux may round an RGB colour.
 */
static uint32_t image_id(uint32_t tile_id)
{
    enum { HALF = IMAGE_TILE_MAX_CELLS / 2 };
    assert(tile_id <= IMAGE_TILE_MAX_ID);
    if (tile_id > 0)
        return (1 + viewer_number() % (HALF - 1)) << 24 | (FIRST_PLACEHOLDER_COLOR + tile_id - 1);
    /* Printed images stay on the screen, so each needs an id of its own. */
    static uint32_t printed;
    const uint32_t serial = (uint32_t)getpid() * 97 + printed++;
    return (HALF + serial / IMAGE_TILE_MAX_ID % HALF) << 24 |
           (FIRST_PLACEHOLDER_COLOR + serial % IMAGE_TILE_MAX_ID);
}

static void encode_direct(struct buffer *out, const struct image_tile *tile)
{
    char placement[32] = "";
    /* p=1 replaces the last placement too, and C=1 leaves the cursor where it is. */
    if (tile->id > 0)
        text_format(placement, sizeof placement, "i=%u,p=1,C=1,", image_id(tile->id));
    transmit(out, tile, direct, placement);
}

static void erase_direct(struct buffer *out, uint32_t id)
{
    buffer_printf(out, "%sa=d,d=I,i=%u,q=2%s", direct.start, image_id(id), direct.end);
}

/* Only the first of a run needs its row, column and high byte: the others follow from it. */
static void add_placeholder_row(struct buffer *out, const struct image_tile *tile, int32_t row,
                                uint32_t id)
{
    bool starts_run = true;
    buffer_printf(out, "\033[38;5;%um", id & 255);
    for (int32_t column = 0; column < tile->columns; column++) {
        const bool has_text = tile->has_text && tile->has_text[row * tile->columns + column];
        if (has_text) {
            buffer_add_text(out, "\033[C");
        } else {
            buffer_add_utf8(out, PLACEHOLDER);
            const uint32_t numbers[] = {(uint32_t)row, (uint32_t)column, id >> 24};
            for (size_t i = 0; starts_run && i < COUNT_OF(numbers); i++)
                buffer_add_utf8(out, diacritics[numbers[i]]);
        }
        starts_run = has_text;
    }
    buffer_add_text(out, "\033[0m");
}

static void encode_placeholders(struct buffer *out, const struct image_tile *tile)
{
    assert(tile->rows <= IMAGE_TILE_MAX_CELLS &&
           (!tile->has_text || tile->columns <= IMAGE_TILE_MAX_CELLS));
    const uint32_t id = image_id(tile->id);
    char placement[32];
    text_format(placement, sizeof placement, "i=%u,U=1,", id);
    transmit(out, tile, through_tmux, placement);
    /* DECSC and DECRC find the tile's left edge again, wherever a row has left the cursor. */
    for (int32_t row = 0; row < tile->rows; row++) {
        if (tile->id > 0)
            buffer_add_text(out, row == 0 ? "\0337" : "\0338\033[B\0337");
        else if (row > 0)
            buffer_add_char(out, '\n');
        add_placeholder_row(out, tile, row, id);
    }
}

static void erase_placeholders(struct buffer *out, uint32_t id)
{
    buffer_printf(out, "%sa=d,d=I,i=%u,q=2%s", through_tmux.start, image_id(id), through_tmux.end);
}

const struct image_protocol kitty_protocol = {
    .has_alpha = true,
    .is_layer = true,
    .encode = encode_direct,
    .erase = erase_direct,
};

const struct image_protocol kitty_placeholder_protocol = {
    .has_alpha = true,
    .max_rows = IMAGE_TILE_MAX_CELLS,
    .encode = encode_placeholders,
    .erase = erase_placeholders,
};

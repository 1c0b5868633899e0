#include "glyphs/bitmap_font.h"

#include <assert.h>

enum { DOTS_ACROSS = 5, DOTS_DOWN = 7 };

/* Two octal digits a row, from the top, with the leftmost dot in the highest bit. */
static const uint64_t letters[128] = {
    ['0'] = 016212325312116, ['1'] = 004140404040416, ['2'] = 016210106102037,
    ['3'] = 036010116010136, ['4'] = 002061222370202, ['5'] = 037203601012116,
    ['6'] = 016202036212116, ['7'] = 037010204041010, ['8'] = 016212116212116,
    ['9'] = 016212117010116, ['A'] = 004122121372121, ['B'] = 036212136212136,
    ['C'] = 017202020202017, ['D'] = 036212121212136, ['E'] = 037202036202037,
    ['F'] = 037202036202020, ['G'] = 017202023212117, ['H'] = 021212137212121,
    ['I'] = 016040404040416, ['J'] = 001010101012116, ['K'] = 021222430242221,
    ['L'] = 020202020202037, ['M'] = 021332525212121, ['N'] = 021313125232321,
    ['O'] = 016212121212116, ['P'] = 036212136202020, ['Q'] = 016212121252215,
    ['R'] = 036212136222121, ['S'] = 017202016010136, ['T'] = 037040404040404,
    ['U'] = 021212121212116, ['V'] = 021212121121204, ['W'] = 021212125253321,
    ['X'] = 021211204122121, ['Y'] = 021211204040404, ['Z'] = 037010204102037,
    ['.'] = 000000000000404, ['-'] = 000000016000000, ['+'] = 000040437040400,
    ['_'] = 000000000000037, [':'] = 000040400040400, ['?'] = 016210106040004,
};

static uint64_t dots_of(char character)
{
    if (character == LABEL_SWATCH[0])
        return UINT64_MAX;
    return letters[(character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character) &
                   127];
}

static void fill(struct canvas *canvas, struct rect area, struct rgba color)
{
    for (int32_t y = area.y; y < area.y + area.height; y++) {
        for (int32_t x = area.x; x < area.x + area.width; x++)
            image_row(&canvas->image, (size_t)y)[x] = color;
    }
}

static void draw_letter(struct canvas *canvas, struct rect cell, char character, struct rgba color)
{
    const int32_t scale = MIN(cell.width / BITMAP_FONT_WIDTH, cell.height / BITMAP_FONT_HEIGHT);
    const int32_t left = cell.x + (cell.width - DOTS_ACROSS * scale) / 2;
    const int32_t top = cell.y + (cell.height - DOTS_DOWN * scale) / 2;
    const uint64_t dots = dots_of(character);
    if (character == LABEL_SWATCH[0])
        fill(canvas, cell, color);
    for (int32_t y = 0; y < DOTS_DOWN; y++) {
        for (int32_t x = 0; x < DOTS_ACROSS; x++) {
            if (dots >> (6 * (DOTS_DOWN - 1 - y) + DOTS_ACROSS - 1 - x) & 1)
                fill(canvas, (struct rect){left + x * scale, top + y * scale, scale, scale}, color);
        }
    }
}

void bitmap_font_draw_labels(struct canvas *canvas, struct rgba background)
{
    assert(canvas->cell_width >= BITMAP_FONT_WIDTH && canvas->cell_height >= BITMAP_FONT_HEIGHT);
    for (size_t i = 0; i < canvas->labels.count; i++) {
        const struct label *label = &canvas->labels.items[i];
        struct rect cell = {label->column * canvas->cell_width, label->row * canvas->cell_height,
                            canvas->cell_width, canvas->cell_height};
        for (const char *character = label->text; *character; character++, cell.x += cell.width) {
            fill(canvas, cell, background);
            draw_letter(canvas, cell, *character, label->color);
        }
    }
}

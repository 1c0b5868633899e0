/* grid_test.c - text in a grid of cells, the shapes of mosaic glyphs, and the fixed palettes. */
#include "../harness/harness.h"
#include "cells/mosaic.h"
#include "cells/palette.h"
#include "term/term_caps.h"

static void assert_row(const struct grid *grid, const uint32_t *glyphs)
{
    for (int32_t column = 0; column < grid->columns; column++)
        ck_assert_uint_eq(grid_row(grid, 0)[column].glyph, glyphs[column]);
}

START_TEST(text_fills_its_area_and_no_more)
{
    term_caps_force_utf8();
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 6, 1));
    ck_assert_int_eq(grid_write(&grid, (struct rect){1, 0, 4, 1}, "a\033cdef", BLANK_CELL), 4);
    assert_row(&grid, U" a?cd ");
    /* A double-width character is left out if only half of it would fit. */
    ck_assert_int_eq(grid_write(&grid, (struct rect){3, 0, 9, 1}, "語語", BLANK_CELL), 2);
    assert_row(&grid, U" a?語\0 ");
    ck_assert_int_eq(text_columns("a語"), 3);
    grid_free(&grid);
}
END_TEST

START_TEST(overwriting_half_of_a_wide_character_blanks_the_other_half)
{
    term_caps_force_utf8();
    const struct cell x = {'x', DEFAULT_FG, DEFAULT_BG, 0};
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 4, 1));
    ck_assert_int_eq(grid_write(&grid, (struct rect){0, 0, 4, 1}, "語語", BLANK_CELL), 4);
    grid_put(&grid, 0, 0, x);
    grid_put(&grid, 3, 0, x);
    assert_row(&grid, U"x  x");
    grid_free(&grid);
}
END_TEST

START_TEST(a_glyph_covers_the_quadrants_that_its_shape_does)
{
    static const struct {
        uint32_t glyph;
        uint8_t quadrants[4];
    } shapes[] = {{U'▂', {0, 0, 127, 127}},     {U'▆', {127, 127, 255, 255}},
                  {U'▎', {127, 0, 127, 0}},     {U'▔', {63, 63, 0, 0}},
                  {U'▕', {0, 63, 0, 63}},       {U'▞', {0, 255, 255, 0}},
                  {U'▓', {192, 192, 192, 192}}, {0x1FB00, {170, 0, 0, 0}}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        uint8_t quadrants[4];
        ck_assert(mosaic_coverage(shapes[i].glyph, quadrants));
        ck_assert_mem_eq(quadrants, shapes[i].quadrants, sizeof quadrants);
    }
}
END_TEST

START_TEST(a_palette_entry_approximates_to_itself)
{
    ck_assert_uint_eq(cell_rgb(palette_rgba(CELL_INDEXED + 208)), CELL_RGB | 0xFF8700);
    for (cell_color entry = CELL_INDEXED + 16; entry < CELL_INDEXED + 256; entry++)
        ck_assert_uint_eq(palette_approximate(palette_rgba(entry)), entry);
}
END_TEST

START_TEST(shade_glyphs_mix_16_colors_to_the_right_brightness)
{
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 1, 1));
    struct cell *cell = grid.cells.items;
    for (uint8_t gray = 0; gray < 250; gray++) {
        *cell = (struct cell){' ', DEFAULT_FG, cell_rgb((struct rgba){gray, gray, gray, 255}), 0};
        palette_reduce(&grid, COLORS_16, true, (struct rgba){0, 0, 0, 255});
        uint8_t coverage[4];
        ck_assert(mosaic_coverage(cell->glyph, coverage));
        const struct rgba mixed =
            color_blend(palette_rgba(cell->bg), palette_rgba(cell->fg), coverage[0]);
        assert_near(mixed.g, gray, 24);
    }
    grid_free(&grid);
}
END_TEST

SUITE("grid", text_fills_its_area_and_no_more,
      overwriting_half_of_a_wide_character_blanks_the_other_half,
      a_glyph_covers_the_quadrants_that_its_shape_does, a_palette_entry_approximates_to_itself,
      shade_glyphs_mix_16_colors_to_the_right_brightness)

/* diff_test.c - the bytes that update a screen, exactly or within a tolerance. */
#include "../harness/harness.h"
#include "encode/diff.h"

static const struct diff_options exact = {0, COLORS_TRUE, {0, 0, 0, 255}, SIZE_MAX};
static const struct diff_options lossy = {10, COLORS_TRUE, {0, 0, 0, 255}, SIZE_MAX};

static struct grid row_of(const char *text)
{
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, (int32_t)strlen(text), 1));
    for (int32_t i = 0; text[i]; i++)
        grid.cells.items[i].glyph = (uint32_t)text[i];
    return grid;
}

static void assert_diff(const char *before, const char *after, const char *bytes)
{
    struct grid shown = row_of(before);
    struct grid wanted = row_of(after);
    struct buffer out = {0};
    ck_assert(diff_encode(&out, &shown, &wanted, &exact));
    ck_assert_str_eq(buffer_text(&out), bytes);
    ck_assert_mem_eq(shown.cells.items, wanted.cells.items, strlen(after) * sizeof(struct cell));
    buffer_free(&out);
    grid_free(&shown);
    grid_free(&wanted);
}

START_TEST(only_changed_cells_are_sent)
{
    assert_diff("abcdefgh", "abcdefgh", "");
    assert_diff("abcdefgh", "aXcdefYh", "\033[1;2HX\033[4CY");
    assert_diff("a  b", "X  Y", "\033[1HX  Y");
}
END_TEST

START_TEST(long_runs_of_blanks_are_erased)
{
    assert_diff("abcdef", "ab    ", "\033[1;3H\033[K");
    assert_diff("a############b", "a            b", "\033[1;2H\033[12X");
}
END_TEST

START_TEST(the_neighbors_of_a_blanked_glyph_are_wiped_too)
{
    assert_diff("a  #  b", "a     b", "\033[1;3H   ");
}
END_TEST

START_TEST(bold_ends_where_it_should)
{
    struct grid grid = row_of("ab");
    grid.cells.items[0].flags = CELL_BOLD;
    struct buffer out = {0};
    ansi_print_grid(&out, &grid);
    ck_assert_str_eq(buffer_text(&out), "\033[1ma\033[0mb\n");
    buffer_free(&out);
    grid_free(&grid);
}
END_TEST

static bool look_alike(uint32_t rgb, uint32_t other_rgb, uint32_t flags)
{
    return cells_look_alike(&(struct cell){' ', DEFAULT_FG, CELL_RGB | rgb, flags},
                            &(struct cell){' ', DEFAULT_FG, CELL_RGB | other_rgb, flags}, &lossy);
}

START_TEST(the_tolerance_bounds_brightness_and_tint_and_spares_text)
{
    ck_assert(look_alike(0x808080, 0x8A8A8A, 0));
    ck_assert(!look_alike(0x808080, 0x8B8B8B, 0));
    ck_assert(look_alike(0x808080, 0x80808A, 0));
    ck_assert(!look_alike(0x808080, 0x80808B, 0));
    ck_assert(!look_alike(0x808080, 0x818181, CELL_TEXT));
}
END_TEST

SUITE("diff", only_changed_cells_are_sent, long_runs_of_blanks_are_erased,
      the_neighbors_of_a_blanked_glyph_are_wiped_too, bold_ends_where_it_should,
      the_tolerance_bounds_brightness_and_tint_and_spares_text)

/* diff_test.c - the bytes that update a screen, exactly or approximately. */
#include "../harness/harness.h"
#include "encode/diff.h"
#include "encode/lossy_cells.h"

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
    ck_assert(diff_encode(&out, &shown, &wanted, SIZE_MAX));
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

static struct grid approximated(const struct grid *shown, const struct grid *wanted, float lambda)
{
    struct grid result = {0};
    ck_assert(lossy_cells_approximate(
        &result, shown, wanted, &(struct lossy_options){lambda, COLORS_TRUE, {0, 0, 0, 255}}));
    return result;
}

START_TEST(a_gentle_gradient_becomes_one_run_that_keeps_its_tint)
{
    struct grid shown = row_of("                    ");
    struct grid wanted = row_of("                    ");
    for (uint32_t i = 0; i < 20; i++)
        wanted.cells.items[i].bg = CELL_RGB | (0xA09080 + i / 4 * 0x010101);
    struct grid result = approximated(&shown, &wanted, 500);
    for (size_t i = 0; i < 20; i++)
        ck_assert_uint_eq(result.cells.items[i].bg, CELL_RGB | 0xA29282);
    grid_free(&result);
    grid_free(&wanted);
    grid_free(&shown);
}
END_TEST

START_TEST(small_changes_are_left_out_but_never_text_blanks_or_images)
{
    const struct cell gray = {' ', DEFAULT_FG, CELL_RGB | 0x808080, 0};
    const struct cell lighter = {' ', DEFAULT_FG, CELL_RGB | 0x818181, 0};
    const struct cell text = {' ', DEFAULT_FG, CELL_RGB | 0x818181, CELL_TEXT};
    const struct cell image = {GLYPH_IMAGE, DEFAULT_FG, DEFAULT_BG, 0};
    const struct cell cases[][3] = {{gray, lighter, gray},
                                    {gray, text, text},
                                    {text, gray, gray},
                                    {gray, BLANK_CELL, BLANK_CELL},
                                    {image, gray, gray}};
    struct grid shown = row_of(" ");
    struct grid wanted = row_of(" ");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shown.cells.items[0] = cases[i][0];
        wanted.cells.items[0] = cases[i][1];
        struct grid result = approximated(&shown, &wanted, 1e6F);
        const struct cell *got = result.cells.items;
        ck_assert_msg(got->glyph == ' ' && got->flags == cases[i][2].flags &&
                          (got->bg < CELL_INDEXED) == (cases[i][2].bg < CELL_INDEXED),
                      "case %zu", i);
        ck_assert(i > 1 || got->bg == cases[i][2].bg);
        grid_free(&result);
    }
    grid_free(&wanted);
    grid_free(&shown);
}
END_TEST

SUITE("diff", only_changed_cells_are_sent, long_runs_of_blanks_are_erased,
      the_neighbors_of_a_blanked_glyph_are_wiped_too, bold_ends_where_it_should,
      a_gentle_gradient_becomes_one_run_that_keeps_its_tint,
      small_changes_are_left_out_but_never_text_blanks_or_images)

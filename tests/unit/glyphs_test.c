/* glyphs_test.c - the glyph sets' matchers, and the reduction and printing of their cells. */
#include "cells/mosaic.h"
#include "encode/ansi.h"
#include "glyphs/bitmap_font.h"
#include "glyphs/match.h"
#include "pictures.h"

static const struct rgba orange = {240, 140, 20, 255};
static const struct rgba navy = {10, 20, 90, 255};

/* `picture` has a character for each sample: '#' is orange, '.' navy, '-' an orange line and ' '
 * empty. */
static struct cell matched(const char *set, bool has_seams, const char *picture, size_t across)
{
    const struct glyph_options glyph_options = {glyphs_find(set),
                                                COLORS_TRUE,
                                                {0, 0, 0, 255},
                                                BACKGROUND_KNOWN,
                                                strcmp(set, "braille") == 0,
                                                has_seams,
                                                &(struct ramp){.count = 0}};
    const struct sampling sampling = glyphs_sampling(&glyph_options, false);
    struct canvas canvas = {.cell_width = sampling.samples_x, .cell_height = sampling.samples_y};
    struct grid grid = {0};
    ck_assert(canvas_resize(&canvas, (size_t)sampling.samples_x, (size_t)sampling.samples_y) &&
              grid_resize(&grid, 1, 1));
    for (size_t i = 0; i < canvas.tags.count; i++) {
        const char part = picture[i / canvas.image.width * (strlen(picture) / across) /
                                      canvas.image.height * across +
                                  i % canvas.image.width * across / canvas.image.width];
        const struct rgba drawn = part == '.' ? navy : orange;
        canvas.image.pixels.items[i] = part == ' ' ? (struct rgba){0} : drawn;
        canvas.tags.items[i] =
            part == '-' || (part == '#' && strcmp(set, "ascii") == 0) ? TAG_LINE : TAG_NONE;
    }
    glyphs_match(&grid, &canvas, &glyph_options, NULL);
    const struct cell cell = grid.cells.items[0];
    grid_free(&grid);
    canvas_free(&canvas);
    return cell;
}

static void assert_cell(struct cell got, uint32_t glyph, cell_color front, cell_color back)
{
    ck_assert_msg(got.glyph == glyph && got.fg == front && got.bg == back,
                  "U+%X in %X on %X, not U+%X", got.glyph, got.fg, got.bg, glyph);
}

START_TEST(blocks_find_eighths_and_quadrants_with_their_colors)
{
    assert_cell(matched("blocks", false, ".....###", 1), U'▃', cell_rgb(orange), cell_rgb(navy));
    assert_cell(matched("blocks", false, "######..", 8), U'▊', cell_rgb(orange), cell_rgb(navy));
    assert_cell(matched("blocks", false, "#..#", 2), U'▚', cell_rgb(orange), cell_rgb(navy));
    assert_cell(matched("blocks", false, "#", 1), ' ', DEFAULT_FG, cell_rgb(orange));
}
END_TEST

START_TEST(a_thin_line_becomes_one_block_in_most_of_its_color)
{
    assert_cell(matched("blocks", false, "       -", 1), U'▁', cell_rgb(orange), DEFAULT_BG);
    assert_cell(matched("blocks", true, "-       ", 1), U'▔', cell_rgb(orange), DEFAULT_BG);
    assert_cell(matched("blocks", false, "   -    ", 8), U'▌',
                cell_rgb((struct rgba){186, 109, 16, 255}), DEFAULT_BG);
    /* A diagonal covers a quarter of two quadrants, so it has 0.7 + 0.3 / 4 of its color. */
    char diagonal[65] = {0};
    for (size_t i = 0; i < 64; i++)
        diagonal[i] = i % 9 == 0 ? '-' : ' ';
    assert_cell(matched("blocks", false, diagonal, 8), U'▚',
                cell_rgb((struct rgba){186, 109, 16, 255}), DEFAULT_BG);
}
END_TEST

START_TEST(the_terminals_own_background_shows_through)
{
    assert_cell(matched("blocks", false, " ###", 2), U'▟', cell_rgb(orange), DEFAULT_BG);
    assert_cell(matched("blocks", false, "###     ", 1), U'▅', DEFAULT_BG, cell_rgb(orange));
    assert_cell(matched("half", false, "# ", 1), U'▀', cell_rgb(orange), DEFAULT_BG);
    assert_cell(matched("half", false, " ", 1), ' ', DEFAULT_FG, DEFAULT_BG);
}
END_TEST

START_TEST(where_the_font_leaves_seams_glyphs_keep_off_the_bottom)
{
    assert_cell(matched("blocks", true, ".#", 1), U'▀', cell_rgb(navy), cell_rgb(orange));
    ck_assert_uint_eq(mosaic_bottom_coverage(matched("blocks", true, ".....###", 1).glyph), 0);
}
END_TEST

START_TEST(sextants_and_braille_number_their_parts_as_unicode_does)
{
    ck_assert_uint_eq(matched("sextant", false, "#     ", 2).glyph, 0x1FB00);
    ck_assert_uint_eq(matched("sextant", false, " ## # ", 2).glyph, 0x1FB14);
    ck_assert_uint_eq(matched("sextant", false, " #####", 2).glyph, 0x1FB3B);
    ck_assert_uint_eq(matched("sextant", false, "# # # ", 2).glyph, U'▌');
    ck_assert_uint_eq(matched("braille", false, "#  ##  #", 2).glyph, U'⢕');
}
END_TEST

START_TEST(ascii_follows_the_direction_of_a_line)
{
    ck_assert_uint_eq(matched("ascii", false, " #  ", 4).glyph, '|');
    ck_assert_uint_eq(matched("ascii", false, "   #    ", 1).glyph, '-');
    ck_assert_uint_eq(matched("ascii", false, "       #", 1).glyph, '_');
    ck_assert_uint_eq(matched("ascii", false, "   #  #  #  #   ", 4).glyph, '/');
    ck_assert_uint_eq(matched("ascii", false, "#    #    #    #", 4).glyph, '\\');
    ck_assert_uint_eq(matched("ascii", false, "#               ", 4).glyph, '\'');
    ck_assert_uint_eq(matched("ascii", false, "               #", 4).glyph, '.');
}
END_TEST

START_TEST(a_surface_is_never_blank_and_a_ramp_is_kept_to)
{
    static const char *const options[] = {"--glyphs=ascii --light=180,0",
                                          "--glyphs=ascii --background=light --light=0,0",
                                          "--glyphs=braille --light=180,0", "--ramp=ab"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        struct rig rig;
        open_file(&rig, options[i], MODELS "parts/ball.obj");
        rig.settings.display.color_depth = COLORS_NONE;
        rig.state.camera.zoom = 2;
        const struct grid *grid = draw_cells(&rig, 30, 15);
        for (size_t at = 0; at < grid->cells.count; at++) {
            const uint32_t glyph = grid->cells.items[at].glyph;
            ck_assert_msg(i < 3 ? glyph != ' ' : glyph == 'a' || glyph == 'b', "%s", options[i]);
        }
        rig_close(&rig);
    }
}
END_TEST

static struct rgba mean_after_reducing(struct rgba color, enum color_depth depth, cell_color *first)
{
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 8, 8));
    grid_fill(&grid, (struct rect){0, 0, 8, 8}, (struct cell){' ', DEFAULT_FG, cell_rgb(color), 0});
    palette_reduce(&grid, depth, false, navy);
    struct rgba mean = {0};
    for (size_t i = 0; i < 64; i++) {
        ck_assert_uint_lt(grid.cells.items[i].bg, CELL_INDEXED + (depth == COLORS_16 ? 16 : 256));
        mean = color_blend(mean, palette_rgba(grid.cells.items[i].bg), 255 / ((uint32_t)i + 1));
    }
    *first = grid.cells.items[0].bg;
    grid_free(&grid);
    return mean;
}

START_TEST(dithered_colors_are_right_on_average_and_do_not_crawl)
{
    cell_color previous = 0;
    for (int32_t gray = 8; gray < 238; gray++) {
        const struct rgba color = {(uint8_t)gray, (uint8_t)gray, (uint8_t)gray, 255};
        cell_color first = 0;
        assert_near(mean_after_reducing(color, COLORS_16, &first).g, gray, 32);
        assert_near(mean_after_reducing(color, COLORS_256, &first).g, gray, 6);
        /*
         * As the colour brightens, one place on the screen never gets darker by more than a step.
         */
        ck_assert(previous == 0 || palette_rgba(first).g + 10 >= palette_rgba(previous).g);
        previous = first;
    }
    cell_color unused = 0;
    ck_assert_int_eq(
        dominant_channel(mean_after_reducing((struct rgba){200, 60, 50, 255}, COLORS_256, &unused)),
        0);
}
END_TEST

START_TEST(a_pale_fringe_stays_pale_on_a_light_background_in_16_colors)
{
    const struct rgba white = {255, 255, 255, 255};
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 2, 1));
    grid.cells.items[0] = (struct cell){U'▖', cell_rgb(white), DEFAULT_BG, 0};
    grid.cells.items[1] = (struct cell){'a', cell_rgb(white), DEFAULT_BG, CELL_TEXT};
    palette_reduce(&grid, COLORS_16, true, white);
    assert_cell(grid.cells.items[0], U'▖', CELL_INDEXED + 7, DEFAULT_BG);
    assert_cell(grid.cells.items[1], 'a', CELL_INDEXED + 8, DEFAULT_BG);
    grid_free(&grid);
}
END_TEST

static size_t inked_cells(const char *options)
{
    struct rig rig;
    open_file(&rig, options, MODELS "cube.obj");
    const struct grid *grid = draw_cells(&rig, 60, 20);
    size_t count = 0;
    for (size_t i = 0; i < grid->cells.count; i++)
        count += grid->cells.items[i].glyph != ' ';
    rig_close(&rig);
    return count;
}

START_TEST(the_grid_shows_in_blocks_without_color)
{
    const size_t in_color = inked_cells("--glyphs=blocks --grid") - inked_cells("--glyphs=blocks");
    const size_t without = inked_cells("--glyphs=blocks --color=none --grid") -
                           inked_cells("--glyphs=blocks --color=none");
    ck_assert_uint_gt(in_color, 100);
    ck_assert_uint_gt(without, in_color / 2);
}
END_TEST

START_TEST(printing_sends_each_color_once_and_ends_plain)
{
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 6, 2));
    grid_fill(&grid, (struct rect){1, 0, 2, 1},
              (struct cell){'x', cell_rgb(orange), CELL_INDEXED + 9, 0});
    grid_put(&grid, 3, 0, (struct cell){'y', DEFAULT_BG, CELL_INDEXED + 100, 0});
    struct buffer out = {0};
    ansi_print_grid(&out, &grid);
    ck_assert_str_eq(buffer_text(&out),
                     " \033[38;2;240;140;20;101mxx\033[0;7;38;5;100my\033[0m\n\n");
    buffer_free(&out);
    grid_free(&grid);
}
END_TEST

START_TEST(dense_glyphs_are_bright_on_a_dark_background_and_dark_on_a_light_one)
{
    const struct rgba black = {0, 0, 0, 255};
    const struct rgba white = {255, 255, 255, 255};
    ck_assert(glyph_density(&(struct glyph_options){.background = black}, white) == 1);
    ck_assert(glyph_density(&(struct glyph_options){.background = black}, black) == 0);
    ck_assert(glyph_density(&(struct glyph_options){.background = white}, black) == 1);
}
END_TEST

static struct canvas canvas_with_label(int32_t cell_width, int32_t cell_height)
{
    struct canvas canvas = {.cell_width = cell_width, .cell_height = cell_height};
    const struct rect all = {0, 0, 4 * cell_width, 3 * cell_height};
    ck_assert(canvas_resize(&canvas, (size_t)all.width, (size_t)all.height));
    canvas_clear(&canvas, all);
    canvas_add_label(&canvas, all,
                     (struct label){.column = 2, .row = 1, .color = orange, .text = "f"});
    return canvas;
}

START_TEST(a_label_is_written_in_its_cell)
{
    const struct glyph_options options = {
        .glyphs = glyphs_find("half"), .depth = COLORS_TRUE, .ramp = &(struct ramp){.count = 0}};
    const struct sampling sampling = glyphs_sampling(&options, false);
    struct canvas canvas = canvas_with_label(sampling.samples_x, sampling.samples_y);
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 4, 3));
    glyphs_match(&grid, &canvas, &options, NULL);
    assert_cell(grid_row(&grid, 1)[2], 'f', cell_rgb(orange), DEFAULT_BG);
    grid_free(&grid);
    canvas_free(&canvas);
}
END_TEST

START_TEST(a_label_in_pixels_has_the_shape_of_its_letter)
{
    static const char *const rows[BITMAP_FONT_HEIGHT] = {"......", "#####.", "#.....", "#.....",
                                                         "####..", "#.....", "#.....", "#.....",
                                                         "......", "......"};
    struct canvas canvas = canvas_with_label(BITMAP_FONT_WIDTH, BITMAP_FONT_HEIGHT);
    bitmap_font_draw_labels(&canvas, navy);
    for (size_t y = 0; y < BITMAP_FONT_HEIGHT; y++) {
        const struct rgba *row = image_row(&canvas.image, BITMAP_FONT_HEIGHT + y);
        for (size_t x = 0; x < BITMAP_FONT_WIDTH; x++)
            ck_assert_uint_eq(cell_rgb(row[2 * (size_t)BITMAP_FONT_WIDTH + x]),
                              cell_rgb(rows[y][x] == '#' ? orange : navy));
    }
    canvas_free(&canvas);
}
END_TEST

START_TEST(every_row_of_the_table_is_complete)
{
    for (int32_t i = 0; i < glyph_set_count; i++) {
        const struct glyph_set *set = &glyph_sets[i];
        ck_assert_int_eq(glyphs_find(set->name), i);
        ck_assert((set->match != NULL) != (set->protocol != NULL));
        ck_assert(set->protocol || (set->final.samples_x > 0 && set->draft.samples_x > 0));
        ck_assert(!set->better_for_lines || glyphs_find(set->better_for_lines) >= 0);
    }
    ck_assert(glyphs_need_opaque_image(&(struct glyph_options){.glyphs = glyphs_find("sixel")}));
    ck_assert(!glyphs_need_opaque_image(&(struct glyph_options){.glyphs = glyphs_find("kitty")}));
}
END_TEST

SUITE("glyphs", a_thin_line_becomes_one_block_in_most_of_its_color,
      a_pale_fringe_stays_pale_on_a_light_background_in_16_colors,
      the_grid_shows_in_blocks_without_color, blocks_find_eighths_and_quadrants_with_their_colors,
      the_terminals_own_background_shows_through,
      where_the_font_leaves_seams_glyphs_keep_off_the_bottom,
      sextants_and_braille_number_their_parts_as_unicode_does,
      ascii_follows_the_direction_of_a_line, a_surface_is_never_blank_and_a_ramp_is_kept_to,
      dithered_colors_are_right_on_average_and_do_not_crawl,
      printing_sends_each_color_once_and_ends_plain,
      dense_glyphs_are_bright_on_a_dark_background_and_dark_on_a_light_one,
      a_label_is_written_in_its_cell, a_label_in_pixels_has_the_shape_of_its_letter,
      every_row_of_the_table_is_complete)

/*
 * presenter_test.c - frames as bytes: budgets, tiles, synchronized output and the link's figures.
 */
#include "../harness/harness.h"
#include "term/presenter.h"

#include <fcntl.h>
#include <unistd.h>

enum { COLUMNS = 60, ROWS = 12 };

static const struct term_caps caps = {
    .speaks_ansi = true, .has_synchronized_output = true, .sixel_colors = 256};

/* Every cell has a gray of its own, within 40 of its neighbours. */
static struct grid noisy_grid(void)
{
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, COLUMNS, ROWS));
    for (size_t i = 0; i < grid.cells.count; i++) {
        const uint8_t gray = (uint8_t)(100 + i * 17 % 40);
        grid.cells.items[i].bg = cell_rgb((struct rgba){gray, gray, gray, 255});
    }
    return grid;
}

START_TEST(a_moving_frame_is_coarsened_to_its_budget)
{
    struct grid grid = noisy_grid();
    const struct term_frame frame = {.grid = &grid, .depth = COLORS_TRUE, .is_moving = true};
    struct painter painter = {0};
    struct buffer out = {0};
    for (size_t budget = 2000; budget <= 200000; budget *= 100) {
        ck_assert(painter_reset(&painter, COLUMNS, ROWS));

        buffer_clear(&out);
        painter_paint_cells_lossy(&painter, &out, &frame, budget);
        ck_assert_uint_le(out.count, budget + budget / 5);
        ck_assert(budget == 2000 || out.count > 8000);
        for (size_t i = 0; i < grid.cells.count; i++)
            assert_near(palette_rgba(painter.shown.cells.items[i].bg).g,
                        palette_rgba(grid.cells.items[i].bg).g, budget == 2000 ? 40 : 3);
    }
    buffer_free(&out);
    painter_free(&painter);
    grid_free(&grid);
}
END_TEST

START_TEST(only_changed_tiles_are_sent_again)
{
    struct image image = {0};
    struct grid grid = {0};
    struct painter painter = {0};
    ck_assert(grid_resize(&grid, COLUMNS, ROWS) && painter_reset(&painter, COLUMNS, ROWS));
    ck_assert(image_resize(&image, (size_t)COLUMNS * 10, (size_t)ROWS * 20));
    memset(image.pixels.items, 255, image.pixels.count * sizeof(struct rgba));
    const struct term_frame frame = {.image = &image,
                                     .grid = &grid,
                                     .protocol = term_caps_protocol(&caps, glyphs_find("kitty")),
                                     .image_cells = {0, 0, COLUMNS, ROWS},

                                     .cell_width = 10,
                                     .cell_height = 20};
    struct buffer out = {0};
    ck_assert(painter_paint_pixels(&painter, &out, &frame, &caps, SIZE_MAX));
    buffer_clear(&out);
    image.pixels.items[image.pixels.count - 1].r = 0;
    ck_assert(painter_paint_pixels(&painter, &out, &frame, &caps, SIZE_MAX));
    ck_assert_mem_eq(buffer_text(&out), "\033[7;49H\033_G", 10);
    ck_assert_ptr_null(strstr(buffer_text(&out) + 1, "\033["));
    buffer_free(&out);
    painter_free(&painter);
    image_free(&image);
    grid_free(&grid);
}
END_TEST

START_TEST(a_frame_is_bracketed_acknowledged_and_counted)
{
    static const char first[] = "\033[?7l\033[?2026h\033[1;3Hx\033[?2026l\033[5n";
    const int file = open("sent", O_WRONLY | O_CREAT, 0600);
    struct link link;
    link_init(&link, file, &caps);
    link_ping(&link);
    ck_assert(link_take_ack(&link, &(struct term_reply){.introducer = '[', .text = "n"}));
    struct presenter presenter = {.link = &link};
    struct grid grid = {0};
    ck_assert(grid_resize(&grid, 4, 1));
    grid.cells.items[2].glyph = 'x';
    for (size_t i = 0; i < 2; i++)
        ck_assert_int_eq(
            presenter_show(&presenter, &(struct term_frame){.grid = &grid, .depth = COLORS_256}),
            SHOW_EXACT);

    struct buffer sent = {0};
    ck_assert(close(file) == 0 && file_read(&sent, "sent"));
    ck_assert_str_eq(buffer_text(&sent) + strlen("\033[5n"), first);
    /* However slowly this test runs, the frame must count as recent. */
    link.frames[0].at += 3600;
    const struct link_stats stats = link_get_stats(&link);
    ck_assert_uint_eq(stats.last_bytes, strlen(first) - strlen("\033[?7l\033[5n"));
    ck_assert(stats.frames_per_second == 1 && stats.bytes_per_second == (double)stats.last_bytes);
    buffer_free(&sent);
    grid_free(&grid);
    presenter_free(&presenter);
    link_free(&link);
}
END_TEST

static size_t count_glyph(const struct grid *grid, uint32_t glyph)
{
    size_t count = 0;
    for (size_t i = 0; i < grid->cells.count; i++)
        count += grid->cells.items[i].glyph == glyph;
    return count;
}

START_TEST(an_image_takes_over_from_cells_tile_by_tile_and_gives_way_at_once)
{
    struct grid cells = noisy_grid();
    struct grid text = {0};
    struct image image = {0};
    struct painter painter = {0};
    struct buffer out = {0};
    ck_assert(image_resize(&image, COLUMNS, ROWS) && grid_resize(&text, COLUMNS, ROWS) &&
              painter_reset(&painter, COLUMNS, ROWS));
    memset(image.pixels.items, 255, image.pixels.count * sizeof(struct rgba));
    const struct term_frame moving = {.grid = &cells, .depth = COLORS_TRUE, .is_moving = true};
    const struct term_frame resting = {.grid = &text,
                                       .protocol = term_caps_protocol(&caps, glyphs_find("iterm")),
                                       .image = &image,
                                       .image_cells = {0, 0, COLUMNS, ROWS},
                                       .cell_width = 8,
                                       .cell_height = 16};
    painter_paint_cells_lossy(&painter, &out, &moving, SIZE_MAX);

    /* There are two tiles. The budget lets one go, and the other's cells stay meanwhile. */
    (void)grid_write(&text, (struct rect){0, 0, 9, 1}, "x", BLANK_CELL);
    ck_assert(!painter_paint_pixels(&painter, &out, &resting, &caps, 1));
    ck_assert_uint_eq(count_glyph(&painter.shown, GLYPH_IMAGE), COLUMNS * ROWS / 2 - 1);
    ck_assert(cells_are_equal(grid_row(&painter.shown, ROWS - 1), grid_row(&cells, ROWS - 1)));
    ck_assert(painter_paint_pixels(&painter, &out, &resting, &caps, 1));
    ck_assert_uint_eq(count_glyph(&painter.shown, 'x'), 1);

    /* Where text goes away, the image comes back. */
    text.cells.items[0] = BLANK_CELL;
    ck_assert(painter_paint_pixels(&painter, &out, &resting, &caps, SIZE_MAX));
    ck_assert_uint_eq(count_glyph(&painter.shown, GLYPH_IMAGE), text.cells.count);

    (void)painter_paint_cells(&painter, &out, &moving, 100);
    ck_assert(count_glyph(&painter.shown, GLYPH_IMAGE) == 0 && !tiles_are_shown(&painter.tiles));

    /* The cells under an image that lies over them stay just as long. */
    struct term_frame layered = resting;
    layered.protocol = term_caps_protocol(&caps, glyphs_find("kitty"));
    ck_assert(!painter_paint_pixels(&painter, &out, &layered, &caps, 1));
    ck_assert(cell_is_blank(grid_row(&painter.shown, 0)) &&
              !cell_is_blank(grid_row(&painter.shown, ROWS - 1)));
    buffer_free(&out);
    painter_free(&painter);
    image_free(&image);
    grid_free(&text);
    grid_free(&cells);
}
END_TEST

START_TEST(an_image_that_text_cannot_replace_is_cleared_away)
{
    struct term_caps konsole = caps;
    konsole.keeps_images = true;
    const int file = open("sent", O_WRONLY | O_CREAT, 0600);
    struct link link;
    link_init(&link, file, &konsole);
    struct presenter presenter = {.link = &link};
    struct grid grid = {0};
    struct image image = {0};
    ck_assert(grid_resize(&grid, 4, 2) && image_resize(&image, 4, 1));
    memset(image.pixels.items, 255, image.pixels.count * sizeof(struct rgba));
    struct term_frame frame = {.grid = &grid,
                               .depth = COLORS_TRUE,
                               .protocol = term_caps_protocol(&caps, glyphs_find("iterm")),
                               .cell_width = 8,
                               .cell_height = 16};
    /* The image comes, stays, narrows and goes. The last two need a clear. */
    static const int32_t widths[] = {4, 4, 2, 0};
    struct buffer sent = {0};
    for (size_t i = 0, start = 0; i < COUNT_OF(widths); i++, start = sent.count) {
        frame.image = widths[i] > 0 ? &image : NULL;
        frame.image_cells = (struct rect){0, 0, widths[i], 1};
        ck_assert_int_eq(presenter_show(&presenter, &frame), SHOW_EXACT);
        buffer_clear(&sent);
        ck_assert(file_read(&sent, "sent"));
        ck_assert_int_eq(strstr(buffer_text(&sent) + start, "\033[2J") != NULL, i >= 2);
    }
    ck_assert_int_eq(close(file), 0);
    buffer_free(&sent);
    image_free(&image);
    grid_free(&grid);
    presenter_free(&presenter);
    link_free(&link);
}
END_TEST

SUITE("presenter", a_moving_frame_is_coarsened_to_its_budget, only_changed_tiles_are_sent_again,
      a_frame_is_bracketed_acknowledged_and_counted,
      an_image_takes_over_from_cells_tile_by_tile_and_gives_way_at_once,
      an_image_that_text_cannot_replace_is_cleared_away)

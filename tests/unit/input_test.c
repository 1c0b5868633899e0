/* input_test.c - what a terminal sends, and the capabilities that follow from it. */
#include "../harness/harness.h"
#include "term/term_caps.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

static struct input only_input(const char *bytes)
{
    struct input_decoder decoder = {0};
    struct input input = {0};
    for (; bytes[1]; bytes++)
        ck_assert(!input_decoder_feed(&decoder, (uint8_t)*bytes, &input));
    ck_assert(input_decoder_feed(&decoder, (uint8_t)*bytes, &input) ||
              input_decoder_expire(&decoder, &input));
    return input;
}

START_TEST(keys_are_read_in_every_form)
{
    ck_assert_int_eq(only_input("\033[C").key, KEY_IS_RIGHT);
    ck_assert_int_eq(only_input("\033OA").key, KEY_IS_UP);
    ck_assert_int_eq(only_input("\033[1;2D").key, KEY_WITH_SHIFT + KEY_IS_LEFT);
    ck_assert_int_eq(only_input("\033[b").key, KEY_WITH_SHIFT + KEY_IS_DOWN);
    ck_assert_int_eq(only_input("\033[6~").key, KEY_IS_PAGE_DOWN);
    ck_assert_int_eq(only_input("\033").key, KEY_IS_ESCAPE);
    ck_assert_int_eq(only_input("\033[[Aq").key, 'q');
}
END_TEST

START_TEST(mouse_reports_are_read)
{
    const struct mouse drag = only_input("\033[<34;300;7M").mouse;
    ck_assert(drag.action == MOUSE_DRAG && drag.is_secondary && drag.column == 299 &&
              drag.row == 6);
    ck_assert_int_eq(only_input("\033[<0;1;1m").mouse.action, MOUSE_RELEASE);
    ck_assert_int_eq(only_input("\033[<65;1;1M").mouse.action, MOUSE_WHEEL_DOWN);
    ck_assert_int_eq(only_input("\033[M qq").mouse.column, 'q' - '!');
}
END_TEST

START_TEST(the_multiplexer_is_told_by_the_environment)
{
    ck_assert_int_eq(term_caps_from_environment().multiplexer, MULTIPLEXER_NONE);
    ck_assert_int_eq(setenv("TERM", "screen", 1), 0);
    ck_assert_int_eq(term_caps_from_environment().multiplexer, MULTIPLEXER_TMUX);
    ck_assert_int_eq(setenv("STY", "1.pts-0.host", 1), 0);
    ck_assert_int_eq(term_caps_from_environment().multiplexer, MULTIPLEXER_SCREEN);
}
END_TEST

static double aspect_in_window(struct term_caps *caps, struct winsize size)
{
    const int pty = posix_openpt(O_RDWR | O_NOCTTY);

    ck_assert(ioctl(pty, TIOCSWINSZ, &size) == 0 && term_caps_read_window_size(caps, pty));
    ck_assert(close(pty) == 0 && caps->columns == size.ws_col && caps->rows == size.ws_row);
    return term_caps_cell_aspect(caps);
}

START_TEST(the_windows_pixels_give_the_cell_size_unless_they_are_stale)
{
    struct term_caps caps = {0};
    assert_near(aspect_in_window(&caps, (struct winsize){20, 80, 800, 500}), 2.5, 1e-12);
    assert_near(aspect_in_window(&caps, (struct winsize){40, 80, 800, 500}), 2.5, 1e-12);
    assert_near(aspect_in_window(&caps, (struct winsize){40, 80, 800, 720}), 1.8, 1e-12);
    /* Windows' ssh claims this size for any window. */
    assert_near(aspect_in_window(&(struct term_caps){0}, (struct winsize){30, 120, 640, 480}), 2,
                1e-12);
}
END_TEST

SUITE("input", keys_are_read_in_every_form, mouse_reports_are_read,
      the_multiplexer_is_told_by_the_environment,
      the_windows_pixels_give_the_cell_size_unless_they_are_stale)

/* hosts_test.c - the viewer and --print before terminals that reply as well-known ones do. */
#include "tty.h"

#define CUBE "\"$MODELS/cube.obj\""
#define ACK                                                                                        \
    {                                                                                              \
        "\033[5n", "\033[0n"                                                                       \
    }
#define CELL                                                                                       \
    {                                                                                              \
        "\033[16t", "\033[6;16;8t"                                                                 \
    }
#define PLAIN                                                                                      \
    {                                                                                              \
        "\033[c", "\033[?62;22c"                                                                   \
    }

static const struct tty_reply plain[] = {ACK, CELL, PLAIN, {NULL, NULL}};
static const struct tty_reply kitty[] = {
    ACK, CELL, PLAIN, {"a=q", "\033_Gi=31;OK\033\\"}, {NULL, NULL}};
static const struct tty_reply iterm[] = {
    ACK, CELL, PLAIN, {"\033[>0q", "\033P>|iTerm2 3.5\033\\"}, {NULL, NULL}};
static const struct tty_reply xterm[] = {
    ACK, CELL, {"\033[c", "\033[?63;4c"}, {"\033[?2;1;0S", "\033[?2;0;1000;1000S"}, {NULL, NULL}};
static const struct tty_reply white_vte[] = {ACK,
                                             {"\033[c", "\033[?65;1;9c"},
                                             {"\033[>c", "\033[>65;7006;1c"},
                                             {"\033]11;?", "\033]11;rgb:ffff/ffff/ffff\033\\"},
                                             {NULL, NULL}};

static void start(struct tty *tty, const struct tty_reply *replies, const char *command)
{
    tty_start(tty, 140, 20, command);
    tty->replies = replies;
}

static void finish(struct tty *tty)
{
    ck_assert_int_eq(tty_await_exit(tty), 0);
    tty_assert_restored(tty);
}

START_TEST(pixels_are_the_default_where_confirmed_and_text_goes_over_them)
{
    const struct tty_reply *const terminals[] = {kitty, iterm, xterm};
    static const char *const images[] = {"\033_Ga=T", "\033]1337;File=", "\033P0;1q"};
    for (size_t i = 0; i < COUNT_OF(terminals); i++) {
        struct tty tty;
        start(&tty, terminals[i], "exec ttymesh " CUBE);
        tty_await_bytes(&tty, images[i]);
        tty_type_and_await(&tty, "\r", "Enter picks");
        tty_await_reverse_video(&tty, '+');
        tty_forget_received(&tty);
        tty_type(&tty, "1");
        tty_await_bytes(&tty, images[i]);
        tty_type(&tty, "q");
        finish(&tty);
        tty_close(&tty);
    }
}
END_TEST

START_TEST(on_a_slow_link_cells_replace_the_image_while_it_moves)
{
    struct tty tty;
    start(&tty, kitty, "exec ttymesh --max-rate=100k " CUBE);
    tty_await_bytes(&tty, "\033_Ga=T");
    tty_type(&tty, " ");
    tty_await_bytes(&tty, "a=d,d=I");
    tty_forget_received(&tty);
    tty_await_bytes(&tty, "▄");
    tty_type(&tty, "q");
    finish(&tty);
    ck_assert_ptr_null(strstr(buffer_text(&tty.received), "\033_Ga=T"));
    tty_close(&tty);
}
END_TEST

START_TEST(cells_are_kept_where_they_are_chosen)
{
    static const char *const options[] = {"--glyphs=blocks", "--color=256", "--ramp=ab"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        char words[128];
        struct tty tty;
        text_format(words, sizeof words, "exec ttymesh %s " CUBE, options[i]);
        start(&tty, kitty, words);
        tty_await_bytes(&tty, "a=q");
        tty_type(&tty, "1");
        text_format(words, sizeof words, "--color=256 %s --view=front " CUBE, options[i]);
        tty_await_picture(&tty, 1, words);
        tty_type(&tty, "q");
        finish(&tty);
        ck_assert_ptr_null(strstr(buffer_text(&tty.received), "\033_Ga=T"));
        tty_close(&tty);
    }
}
END_TEST

static const char *printed_on(struct tty *tty, const struct tty_reply *replies, const char *command)
{
    start(tty, replies, command);
    finish(tty);
    return buffer_text(&tty->received);
}

START_TEST(print_asks_for_the_depth_and_the_background)
{
    struct tty tty;
    assert_contains(printed_on(&tty, white_vte, "exec ttymesh --print -s 30x10 " CUBE), "8;2;");
    tty_close(&tty);
    /* In ASCII, the same shade takes another character on a light background. */
    (void)printed_on(&tty, white_vte, "exec ttymesh --print -s 140x19 --color=none " CUBE);
    tty_await_picture(&tty, 1, "--color=none --background=light " CUBE);
    tty_close(&tty);
}
END_TEST

START_TEST(print_asks_nothing_unless_it_has_the_terminal_to_itself)
{
    static const char *const commands[] = {"ttymesh --print " CUBE " | cat",
                                           "set -m; ttymesh --print " CUBE " & wait",
                                           "stty -icanon; ttymesh --print " CUBE "; stty icanon"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        struct tty tty;
        ck_assert_ptr_null(strstr(printed_on(&tty, plain, commands[i]), "\033[c"));
        ck_assert_uint_gt(tty.received.count, 200);
        tty_close(&tty);
    }
}
END_TEST

START_TEST(print_leaves_what_was_typed_ahead_and_survives_a_mute_terminal)
{
    struct tty tty;
    start(&tty, plain, "read -r go; ttymesh --print " CUBE "; read -r line; echo \"[$line]\"");
    tty_type_and_await(&tty, "go\nahead\n", "[ahead]");
    finish(&tty);
    tty_close(&tty);
    assert_contains(
        printed_on(&tty, (const struct tty_reply[]){{NULL, NULL}}, "exec ttymesh --print " CUBE),
        "8;5;");
    tty_close(&tty);
}
END_TEST

START_TEST(printed_pixels_fit_the_terminal_or_give_a_message)
{
    struct tty tty;
    assert_contains(printed_on(&tty, xterm, "exec ttymesh --print -g sixel " CUBE),
                    "q\"1;1;1000;320");
    tty_close(&tty);
    const char *printed = printed_on(&tty, plain, "exec ttymesh --print -g kitty " CUBE);
    assert_contains(printed, "warning: --glyphs=kitty: this terminal offers no kitty graphics");
    ck_assert(!strstr(printed, "a=T") && strstr(printed, "8;5;"));
    tty_close(&tty);
    assert_contains(
        printed_on(&tty, plain, "TERM=vt100 LANG=C exec ttymesh --print -g braille " CUBE),
        "does not use UTF-8");
    tty_close(&tty);
}
END_TEST

SUITE("hosts", pixels_are_the_default_where_confirmed_and_text_goes_over_them,
      on_a_slow_link_cells_replace_the_image_while_it_moves, cells_are_kept_where_they_are_chosen,
      print_asks_for_the_depth_and_the_background,
      print_asks_nothing_unless_it_has_the_terminal_to_itself,
      print_leaves_what_was_typed_ahead_and_survives_a_mute_terminal,
      printed_pixels_fit_the_terminal_or_give_a_message)

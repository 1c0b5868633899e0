/* probe_test.c - what terminals are asked, and the capabilities that follow from their replies. */
#include "../harness/harness.h"
#include "term/probe.h"
#include "term/tmux.h"

#define DA1 "\033[?62;22c"

struct session {
    struct term_caps caps;
    struct probe probe;
    char second_round[512];
};

static void reply(struct session *session, const char *bytes)
{
    struct input_decoder decoder = {0};
    for (struct input input; *bytes; bytes++) {
        if (input_decoder_feed(&decoder, (uint8_t)*bytes, &input)) {
            ck_assert_int_eq(input.kind, INPUT_REPLY);
            (void)probe_apply_reply(&session->probe, &input.reply);
        }
    }
}

/* Runs the first round, with `identity` as its replies, and notes what is asked next. */
static void identify(struct session *session, const char *identity)
{
    *session = (struct session){term_caps_from_environment(), .probe.caps = &session->caps};
    struct buffer queries = {0};
    probe_begin(&session->probe, &queries);
    ck_assert_str_eq(buffer_text(&queries), "\033[>0q\033[>c\033[c");
    reply(session, identity);
    buffer_clear(&queries);
    (void)probe_continue(&session->probe, &queries);
    text_format(session->second_round, sizeof session->second_round, "%s", buffer_text(&queries));
    buffer_free(&queries);
}

START_TEST(replies_tell_what_ssh_has_dropped)
{
    struct session session;
    const struct term_caps *caps = &session.caps;
    identify(&session, "\033[?62;4;22c");
    reply(&session, "\033P1$r0;48;5;17m\033\\");
    ck_assert_int_eq(caps->depth, COLORS_256);
    reply(&session, "\033P1$r0;48:2::17:34:51m\033\\\033]11;rgb:ffff/8080/00\a\033[6;22;10t"
                    "\033[?2026;2$y\033_Gi=31;OK\033\\\033[?2;0;1000;700S");
    ck_assert(!caps->has_replied_to_all && term_caps_best_pixels(caps) == -1);
    reply(&session, DA1);
    ck_assert(caps->depth == COLORS_TRUE && cell_rgb(caps->background) == (CELL_RGB | 0xFF8000));
    assert_near(term_caps_cell_aspect(caps), 2.2, 1e-12);
    ck_assert(caps->has_synchronized_output && caps->has_sixel && caps->sixel_max_width == 1000);
    ck_assert_int_eq(term_caps_best_pixels(caps), glyphs_find("kitty"));
}
END_TEST

START_TEST(terminals_are_known_by_their_attributes)
{
    static const struct {
        const char *identity;
        enum color_depth depth;
        bool has_seams;
    } terminals[] = {{"\033[>65;7006;1c\033[?65;1;9c", COLORS_TRUE, false},
                     {"\033[>0;136;0c\033[?6c", COLORS_TRUE, true},
                     {"\033[?6c", COLORS_TRUE, true},
                     {"\033[>24;279;0c" DA1, COLORS_256, false},
                     {"\033[>1;95;0c\033[?1;2c", COLORS_256, true},
                     {"\033P>|XTerm(379)\033\\\033[>41;379;0c" DA1, COLORS_16, true},
                     {"\033P>|Other\033\\\033[>65;7006;1c" DA1, COLORS_16, false}};
    ck_assert_int_eq(setenv("TERM", "xterm", 1), 0);
    for (size_t i = 0; i < COUNT_OF(terminals); i++) {
        struct session session;
        identify(&session, terminals[i].identity);
        ck_assert_msg(session.caps.depth == terminals[i].depth &&
                          session.caps.has_seams == terminals[i].has_seams,
                      "terminal %zu", i);
    }
}
END_TEST

START_TEST(no_color_outranks_every_reply)
{
    ck_assert(setenv("NO_COLOR", "1", 1) == 0 && setenv("COLORTERM", "truecolor", 1) == 0);
    struct session session;
    identify(&session, "\033P>|kitty(0.30)\033\\" DA1);
    ck_assert_int_eq(session.caps.depth, COLORS_NONE);
}
END_TEST

START_TEST(a_multiplexer_is_asked_only_what_it_answers_itself)
{
    /* TERM does not give either away, as after ssh from inside one. */
    struct session session;
    identify(&session, "\033[>83;40900;0c\033[?1;2c");
    ck_assert_str_eq(session.second_round, "");
    ck_assert_str_eq(term_caps_why_not(&session.caps, glyphs_find("kitty")),
                     "screen shows no images");
    identify(&session, "\033P>|tmux 3.5a\033\\\033[>84;0;0c\033[?1;2;4c");
    ck_assert(strstr(session.second_round, "\033]11;?") &&
              !strstr(session.second_round, "\033_G") && !strstr(session.second_round, "\033P"));
    ck_assert(!session.caps.has_sixel);
}
END_TEST

START_TEST(iterm2s_images_are_confirmed_by_name_or_by_reply)
{
    static const char *const replies[][2] = {{"\033P>|iTerm2 3.5.0\033\\" DA1, DA1},
                                             {DA1, "\033]1337;ReportCellSize=16.0;8.0\033\\" DA1},
                                             {DA1, "\033]1337;Capabilities=T3FSx\033\\" DA1},
                                             {DA1, "\033]1337;Capabilities=T3FoSx\033\\" DA1}};
    for (size_t i = 0; i < COUNT_OF(replies); i++) {
        struct session session;
        identify(&session, replies[i][0]);
        reply(&session, replies[i][1]);
        ck_assert_int_eq(term_caps_best_pixels(&session.caps), i < 3 ? glyphs_find("iterm") : -1);
    }
}
END_TEST

START_TEST(the_cell_size_follows_the_best_source_and_a_change_of_font)
{
    struct session session;
    identify(&session, "\033[?62;4c");
    session.caps.columns = 100;
    session.caps.rows = 30;
    reply(&session, DA1);
    ck_assert_int_eq(term_caps_best_pixels(&session.caps), -1);
    reply(&session, "\033[4;544;904t");
    ck_assert(session.caps.cell_width == 9 && session.caps.cell_height == 18);
    ck_assert_int_eq(term_caps_best_pixels(&session.caps), glyphs_find("sixel"));

    struct buffer queries = {0};
    probe_refresh(&session.probe, &queries);
    assert_contains(buffer_text(&queries), "\033[16t");
    reply(&session, "\033[6;24;11t\033[4;544;904t" DA1);
    ck_assert(session.caps.cell_width == 11 && session.probe.rounds_awaited == 0);
    buffer_free(&queries);
}
END_TEST

START_TEST(a_string_that_ends_with_a_bare_escape_loses_no_reply)
{
    struct session session;
    identify(&session, DA1);
    reply(&session, "\033]11;rgb:ff/ff/ff\033\033[?1;2c");
    ck_assert(session.caps.background_is_exact && session.caps.has_replied_to_all);
}
END_TEST

static struct term_caps caps_in_tmux(const char *answer)
{
    char copy[256];
    text_format(copy, sizeof copy, "%s\n", answer);
    struct term_caps caps = {.multiplexer = MULTIPLEXER_TMUX};
    tmux_apply_answer(&caps, copy, true);
    return caps;
}

START_TEST(tmux_shows_images_only_where_they_reach_the_screen)
{
    ck_assert(caps_in_tmux("kitty(0.28.1)|xterm-kitty|RGB|on||0|1|11").has_kitty);
    ck_assert(caps_in_tmux("ghostty 1.1|xterm-ghostty|RGB|1||0|1|11").has_kitty);
    ck_assert(!caps_in_tmux("kitty(0.26.5)|xterm-kitty|RGB|on||0|1|11").has_kitty);
    ck_assert(!caps_in_tmux("kitty(0.28.1)|xterm-kitty|RGB|on||0|1|10").has_kitty);
    ck_assert(!caps_in_tmux("kitty(0.28.1)|xterm-kitty|RGB|on||0|2|11").has_kitty);
    assert_contains(caps_in_tmux("kitty(0.28.1)|xterm-kitty|RGB|0||0|1|11").why_no_images,
                    "allow-passthrough");
    ck_assert(caps_in_tmux("XTerm(379)|xterm|sixel,title|0||0|1|11").has_sixel);
    const struct term_caps plain = caps_in_tmux("XTerm(379)|xterm|title|0|::1 5 ::1 22|0|1|11");
    ck_assert(!plain.has_sixel && plain.has_seams && plain.is_remote);
    ck_assert_str_eq(plain.ssh_connection, "::1 5 ::1 22");
}
END_TEST

SUITE("probe", replies_tell_what_ssh_has_dropped, terminals_are_known_by_their_attributes,
      no_color_outranks_every_reply, a_multiplexer_is_asked_only_what_it_answers_itself,
      iterm2s_images_are_confirmed_by_name_or_by_reply,
      the_cell_size_follows_the_best_source_and_a_change_of_font,
      a_string_that_ends_with_a_bare_escape_loses_no_reply,
      tmux_shows_images_only_where_they_reach_the_screen)

/* link_test.c - pacing where plain acks fail, and the choice between pixels and cells in motion. */
#include "../harness/harness.h"
#include "term/pixel_motion.h"

#include <fcntl.h>
#include <unistd.h>

START_TEST(a_terminal_that_ignores_the_status_query_is_asked_for_its_cursor)
{
    const int file = open("sent", O_WRONLY | O_CREAT, 0600);
    struct link link;
    link_init(&link, file, &(struct term_caps){.speaks_ansi = true});
    link_ping(&link);
    link_check_acks(&link);
    ck_assert(link_take_ack(&link, &(struct term_reply){.introducer = '[', .text = "R"}));
    ck_assert(!isnan(link_get_stats(&link).round_trip) && link.pacer.in_flight == 0);
    struct buffer sent = {0};
    ck_assert(close(file) == 0 && file_read(&sent, "sent"));
    assert_contains(buffer_text(&sent), "\033[6n");
    buffer_free(&sent);
    link_free(&link);
}
END_TEST

static double rate_limit_for(struct term_caps caps, double max_rate)
{
    struct link link;
    link_init(&link, STDERR_FILENO, &caps);
    link.max_rate = max_rate;
    (void)link_ready_at(&link);
    link_free(&link);
    return link.pacer.max_rate;
}

START_TEST(a_link_that_cannot_be_measured_gets_a_low_rate_that_the_user_can_raise)
{
    struct term_caps caps = {.multiplexer = MULTIPLEXER_TMUX, .multiplexer_is_here = true};
    ck_assert(rate_limit_for(caps, 0) == 0);
    caps.is_remote = true;
    ck_assert(rate_limit_for(caps, 0) > 0 && rate_limit_for(caps, 0) < 256e3 / 8);
    ck_assert(rate_limit_for(caps, 1e6) == 1e6);
    caps.is_mosh = true;
    ck_assert(rate_limit_for(caps, 0) == 0);
}
END_TEST

/* Sends for ten seconds of simulated time. Returns the worst lag, and the rate that was reached. */
static double lag_behind_tmux(double link_rate, double round_trip, double *reached)
{
    enum { TICKS = 1000 };
    struct hidden_link link = {0};
    double carried[TICKS] = {0}; /* the bytes that the link has taken by each tick */
    double total = 0;
    double worst = 0;
    double ready_at = 0;
    size_t bytes = 0;
    *reached = 0;
    for (int32_t tick = 1; tick < TICKS; tick++) {
        const double now = tick / 100.0;
        carried[tick] = fmin(carried[tick - 1] + link_rate / 100, total);
        const double acked = carried[MAX(tick - (int32_t)(round_trip * 100), 0)];
        hidden_link_sample(&link, now, (struct tcp_queue){total - acked, round_trip}, bytes);
        bytes = !link.is_congested && now >= ready_at ? (size_t)fmax(link.rate / 29, 4000) : 0;
        ready_at = bytes > 0 ? now + (double)bytes / link.rate : ready_at;
        total += (double)bytes;
        *reached += now >= 5 ? (double)bytes / 5 : 0;
        worst = fmax(worst, (total - carried[tick]) / link_rate);
    }
    return worst;
}

START_TEST(the_send_queue_keeps_a_hidden_link_busy_but_not_behind)
{
    static const double links[][2] = {{32e3, 0.15}, {125e3, 0.05}, {500e3, 0.02}};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        double reached = 0;
        ck_assert_double_lt(lag_behind_tmux(links[i][0], links[i][1], &reached), 0.6);
        ck_assert_double_gt(reached, 0.75 * links[i][0]);
    }
}
END_TEST

START_TEST(pixels_move_only_while_the_link_keeps_up)
{
    struct pixel_motion motion = {0};
    struct link_stats link = {.round_trip = 0.02, .budget = 4000};
    ck_assert_int_eq(pixel_motion_scale(&motion, 0, link, 5e5), 0);
    link.budget = 50000;
    ck_assert_int_eq(pixel_motion_scale(&motion, 0, link, 5e5), 2);
    link.last_bytes = 5000;
    pixel_motion_sent(&motion, 0, link, 0.001);
    ck_assert_int_eq(pixel_motion_scale(&motion, 0, link, 5e5), 1);
    link.last_bytes = 150000;
    for (int32_t frame = 0; frame < 4; frame++) {
        ck_assert_int_gt(pixel_motion_scale(&motion, 1, link, 5e5), 0);
        pixel_motion_sent(&motion, 1, link, 0.001);
    }
    ck_assert_int_eq(pixel_motion_scale(&motion, 2, link, 5e5), 0);
    ck_assert_int_eq(pixel_motion_scale(&motion, 60, link, 5e5), 2);
    link.round_trip = NAN;
    ck_assert_int_eq(pixel_motion_scale(&motion, 60, link, 5e5), 0);
}
END_TEST

SUITE("link", a_terminal_that_ignores_the_status_query_is_asked_for_its_cursor,
      a_link_that_cannot_be_measured_gets_a_low_rate_that_the_user_can_raise,
      the_send_queue_keeps_a_hidden_link_busy_but_not_behind,
      pixels_move_only_while_the_link_keeps_up)

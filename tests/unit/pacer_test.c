/* pacer_test.c - the pacer against a simulated link and clock, with a key held down. */
#include "../harness/harness.h"
#include "term/pacer.h"

enum { FULL_FRAME = 60000, MAX_FRAMES = 4096 };

struct link {
    double rate, round_trip;
    double later_rate; /* from the third second on, if given */
    size_t lost_ack;   /* counted from 1 */
    bool is_mute;
    double max_rate;
};

/* Over the last two of ten seconds. */
struct outcome {
    double worst_lag, frames_per_second, bytes_per_second;
};

static struct outcome simulate(struct link link)
{
    struct pacer pacer = pacer_start(0, true);
    pacer.max_rate = link.max_rate;
    double acks[MAX_FRAMES] = {link.round_trip};
    size_t sent = 1;
    size_t acked = 0;
    double link_free_at = 0;
    double last_frame_at = -1;
    struct outcome outcome = {0};
    pacer_sent(&pacer, 0, 4, true);
    for (int32_t tick = 0; tick < 20000; tick++) {
        const double now = tick / 2000.0;
        for (; acked < sent && acks[acked] <= now; acked++) {
            if (!link.is_mute && acked + 1 != link.lost_ack)
                pacer_acked(&pacer, now);
        }
        if (pacer_wants_ping(&pacer, now)) {
            pacer_sent(&pacer, now, 4, true);
            acks[sent++] = fmax(link_free_at, now) + link.round_trip;
        }
        if (now < last_frame_at + 1.0 / 60 || now < pacer_ready_at(&pacer, now))
            continue;
        const size_t bytes = MIN(pacer_budget(&pacer, now), FULL_FRAME);
        pacer_sent(&pacer, now, bytes, pacer_wants_acks(&pacer, now));
        last_frame_at = now;
        link_free_at =
            fmax(link_free_at, now) +
            (double)bytes / (now >= 2 && link.later_rate > 0 ? link.later_rate : link.rate);
        acks[sent++] = link_free_at + link.round_trip;
        if (now >= 8)
            outcome = (struct outcome){fmax(outcome.worst_lag, acks[sent - 1] - now),
                                       outcome.frames_per_second + 0.5,
                                       outcome.bytes_per_second + (double)bytes / 2};
    }
    return outcome;
}

START_TEST(lag_stays_near_the_round_trip_on_any_link)
{
    static const struct link links[] = {{.rate = 1.25e6, .round_trip = 0.02},
                                        {.rate = 125e3, .round_trip = 0.05},
                                        {.rate = 32e3, .round_trip = 0.15},
                                        {.rate = 12e3, .round_trip = 0.3}};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        const struct outcome outcome = simulate(links[i]);
        ck_assert_double_lt(outcome.worst_lag,
                            links[i].round_trip + 0.02 + fmax(0.04, 3000 / links[i].rate));
        ck_assert_double_gt(outcome.bytes_per_second, 0.85 * links[i].rate);
        ck_assert_double_ge(outcome.frames_per_second, fmin(25, links[i].rate / 3500));
    }
}
END_TEST

START_TEST(a_long_fat_link_keeps_many_frames_in_flight)
{
    const struct outcome outcome = simulate((struct link){.rate = 12e6, .round_trip = 0.3});
    ck_assert_double_gt(outcome.frames_per_second, 55);
    ck_assert_double_lt(outcome.worst_lag, 0.32);
}
END_TEST

START_TEST(it_follows_a_link_that_changes)
{
    ck_assert_double_lt(
        simulate((struct link){.rate = 1.25e6, .round_trip = 0.05, .later_rate = 125e3}).worst_lag,
        0.15);
    ck_assert_double_gt(simulate((struct link){.rate = 60e3, .round_trip = 0.05, .later_rate = 1e6})
                            .bytes_per_second,
                        800e3);
}
END_TEST

START_TEST(a_lost_answer_does_not_stall_it)
{
    const struct outcome outcome =
        simulate((struct link){.rate = 125e3, .round_trip = 0.05, .lost_ack = 20});
    ck_assert_double_gt(outcome.frames_per_second, 15);
    ck_assert_double_lt(outcome.worst_lag, 0.25);
}
END_TEST

START_TEST(without_answers_it_keeps_to_a_budget_that_the_user_can_set)
{
    assert_near(simulate((struct link){.rate = 1e7, .is_mute = true}).bytes_per_second,
                PACER_FALLBACK_RATE, 8e3);
    assert_near(
        simulate((struct link){.rate = 1e7, .is_mute = true, .max_rate = 600e3}).bytes_per_second,
        600e3, 30e3);
    assert_near(
        simulate((struct link){.rate = 1e7, .round_trip = 0.01, .max_rate = 40e3}).bytes_per_second,
        40e3, 3e3);
}
END_TEST

SUITE("pacer", lag_stays_near_the_round_trip_on_any_link,
      a_long_fat_link_keeps_many_frames_in_flight, it_follows_a_link_that_changes,
      a_lost_answer_does_not_stall_it, without_answers_it_keeps_to_a_budget_that_the_user_can_set)

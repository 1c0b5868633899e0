/* limit_options.c - the options that limit frames, bandwidth, threads and memory. */
#include "app/options/groups.h"
#include "app/options/values.h"

static bool set_fps(const struct option_target *target, struct option_value value)
{
    return value_within(value.text, 0.1, 1000, &target->settings->display.fps);
}

static const char *const max_rate_choices[] = {"auto", NULL};

static bool set_max_rate(const struct option_target *target, struct option_value value)
{
    double *rate = &target->settings->display.max_rate;
    *rate = 0;
    return value.choice != NO_CHOICE || (value_bytes(value.text, 1000, rate) && *rate >= 100);
}

/* Steps down to the next lower limit, and from the lowest back to none. */
static bool step_max_rate(const struct option_step *step)
{
    static const double rates[] = {2e6, 600e3, 150e3, 60e3, 25e3, 10e3, 0};
    double *rate = &step->target->settings->display.max_rate;
    size_t next = 0;
    while (*rate > 0 && rates[next] >= *rate)
        next++;
    *rate = rates[next];
    if (*rate > 0)
        buffer_printf(step->message, "at most %g kB a second", *rate / 1e3);
    else
        buffer_add_text(step->message, "as many bytes as the link takes");
    return true;
}

static bool set_threads(const struct option_target *target, struct option_value value)
{
    double count = 0;
    if (!value_within(value.text, 1, 1e9, &count) || count != floor(count))
        return false;
    target->settings->threads = (size_t)count;
    return true;
}

static bool set_max_memory(const struct option_target *target, struct option_value value)
{
    double bytes = 0;
    if (!value_bytes(value.text, 1024, &bytes))
        return false;
    target->settings->max_memory = (size_t)fmin(bytes, (double)(SIZE_MAX / 2));
    return true;
}

/* clang-format off */
static const struct option_spec specs[] = {
    {"fps", "N", "frames a second; by default 60", OPTION_LIMIT,
     .valid = "a number from 0.1 to 1000", .set = set_fps},
    {"max-rate", "BYTES", "bytes a second, as in 100k; by default measured", OPTION_LIMIT,
     .choices = max_rate_choices,
     .valid = "bytes a second, from 100 up, as in 50000 or 1.5M; or auto", .set = set_max_rate,
     .key = {'R', 0, .help = "limit the bytes a second", .step = step_max_rate}},
    {"threads", "N", "threads; by default one for each usable core", OPTION_LIMIT,
     .valid = "a whole number from 1 up", .set = set_threads},
    {"max-memory", "BYTES", "memory, as in 8G; by default 3/4 of the machine's", OPTION_LIMIT,
     .valid = "a number of bytes, as in 500M or 8G", .set = set_max_memory},
};
/* clang-format on */

const struct option_group limit_options = {
    .title = "Limits",
    .specs = specs,
    .count = COUNT_OF(specs),
    .topic = TOPIC_TERMINAL,
};

/* run_options.c - the options that say what to do with the files. */
#include "app/options/groups.h"
#include "app/options/values.h"

OPTION_FLAG(print_flag, settings->prints)
OPTION_FLAG(info_flag, settings->shows_info)
OPTION_FLAG(json_flag, settings->as_json)
OPTION_FLAG(together_flag, settings->is_together)
OPTION_FLAG(watch_flag, settings->watches)
OPTION_FLAG(config_flag, settings->reads_config)
OPTION_FLAG(diagnose_flag, settings->diagnoses)
OPTION_FLAG(list_formats_flag, settings->lists_formats)
OPTION_FLAG(complete_flag, settings->completes)
OPTION_FLAG(help_flag, settings->shows_help)
OPTION_FLAG(version_flag, settings->shows_version)

static bool set_output(const struct option_target *target, struct option_value value)
{
    target->settings->output = value.text;
    return output_kind_of(value.text) != OUTPUT_UNKNOWN;
}

static bool set_trace(const struct option_target *target, struct option_value value)
{
    target->settings->traces = true;
    return value_point(value.text, &target->settings->trace_point);
}

/* clang-format off */
static const struct option_spec specs[] = {
    {"print", NULL, "print one finished picture", OPTION_STARTUP, 'p', .flag = print_flag},
    {"output", "FILE", "write .txt, .ans, .png or .pfm (depth); {name} and {ext} are each input's",
     OPTION_COMMAND, 'o', .valid = "a file name that ends in .txt, .ans, .png or .pfm",
     .set = set_output, .takes_file = true, .is_command_line_only = true},
    {"info", NULL, "print counts, size and defects", OPTION_COMMAND, 'i', .flag = info_flag},
    {"trace", "X,Y,Z", "print the matrices, and that point in every space", OPTION_COMMAND,
     .valid = "X,Y,Z", .set = set_trace, .is_command_line_only = true},
    {"json", NULL, "with --info or --trace: one JSON object per line", OPTION_STARTUP,
     .flag = json_flag},
    {"together", NULL, "put all files in one scene", OPTION_STARTUP, .flag = together_flag},
    {"watch", NULL, "reload when a file changes", OPTION_LIMIT, .flag = watch_flag},
    {"no-config", NULL, "do not read ~/.config/ttymesh/config", OPTION_STARTUP,
     .flag = config_flag, .is_command_line_only = true},
    {"diagnose", NULL, "print what is known about this terminal, and why", OPTION_STARTUP,
     .flag = diagnose_flag, .is_command_line_only = true},
    {"list-formats", NULL, "list the file name extensions that are read", OPTION_STARTUP,
     .flag = list_formats_flag, .is_command_line_only = true},
    {"complete", NULL, "for shells: complete the last word after --", OPTION_STARTUP,
     .flag = complete_flag, .is_command_line_only = true},
    {"help", NULL, "list the options and keys", OPTION_COMMAND, 'h',
     .flag = help_flag, .is_command_line_only = true},
    {"version", NULL, "print the version, and what was built in", OPTION_COMMAND, 'V',
     .flag = version_flag, .is_command_line_only = true},
};
/* clang-format on */

const struct option_group run_options = {
    .title = "What to do (by default: view, or print if not on a terminal)",
    .specs = specs,
    .count = COUNT_OF(specs),
};

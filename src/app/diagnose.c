#include "diagnose.h"

#include "easel.h"
#include "help.h"
#include "ttymesh/base/machine.h"
#include "ttymesh/term/terminal.h"

#include <stdlib.h>

static const double PATIENCE_SECONDS = 1;

struct findings {
    struct abilities abilities;
    struct link_report link;
    struct rect area;
    struct error failure;
};

static void question_terminal(struct findings *findings)
{
    struct terminal *terminal = terminal_open(&findings->abilities, &findings->failure);
    if (!terminal)
        return;
    const double deadline = machine_seconds() + PATIENCE_SECONDS;
    while (machine_seconds() < deadline && !(terminal_abilities(terminal)->has_answered_all &&
                                             !isnan(terminal_link(terminal).round_trip))) {
        if (!terminal_has_event(terminal))
            terminal_wait(terminal, deadline);
        if (terminal_next_event(terminal).kind == EVENT_END)
            break;
    }
    *findings = (struct findings){*terminal_abilities(terminal), terminal_link(terminal),
                                  terminal_area(terminal), .failure.place = NO_PLACE};
    terminal_close(terminal);
}

static void add_line(struct buffer *out, const char *heading, const char *text)
{
    buffer_printf(out, "%-21s", heading);
    text_add_safely(out, text);
    buffer_add_char(out, '\n');
}

static void add_pacing(struct buffer *out, const struct findings *findings)
{
    const struct abilities *abilities = &findings->abilities;
    buffer_printf(out, "%-21s", "pacing");
    if (!isnan(findings->link.round_trip))
        buffer_printf(out, "by its answers, whose round trip is %.1f ms\n",
                      findings->link.round_trip * 1000);
    else
        buffer_printf(out, "%s, since no answer came back\n",
                      abilities->is_remote ? "by a fixed budget (see --max-rate)" : "none");
    if (isnan(findings->link.round_trip) && abilities->multiplexer == MULTIPLEXER_TMUX)
        add_line(out, "", "'tmux set -g allow-passthrough on' lets the answers through");
}

static void add_findings(struct buffer *out, const struct findings *findings,
                         const struct settings *settings)
{
    static const char *const multiplexers[] = {"none", "tmux", "screen"};
    const struct abilities *abilities = &findings->abilities;
    const struct matching matching = easel_matching(&settings->display, abilities, STYLE_SMOOTH);
    if (findings->failure.cause[0])
        add_line(out, "not questioned", findings->failure.cause);
    else
        buffer_printf(out, "%-21s%dx%d\n", "size", findings->area.width, findings->area.height);
    add_line(out, "answers queries", abilities->has_answered_all ? "yes" : "no");
    add_line(out, "calls itself", abilities->name[0] ? abilities->name : "(nothing)");
    add_line(out, "multiplexer", multiplexers[abilities->multiplexer]);
    add_line(out, "remote", abilities->is_remote ? "yes, from the SSH variables" : "no");
    add_line(out, "UTF-8", abilities->has_utf8 ? "yes, from the locale" : "no, from the locale");
    buffer_printf(out, "%-21s%s, from %s\n", "colours", depth_names[abilities->depth],
                  abilities->why_depth);
    buffer_printf(out, "%-21s%.3g, from %s\n", "cell aspect", abilities_cell_aspect(abilities),
                  abilities->why_cell);
    buffer_printf(out, "%-21s#%02x%02x%02x, from %s\n", "background", abilities->paper.r,
                  abilities->paper.g, abilities->paper.b, abilities->why_paper);
    add_line(out, "synchronized output",
             abilities->has_synchronized_output ? "yes, from its answer about mode 2026"
                                                : "not offered");
    add_line(out, "sixel",
             abilities->has_sixel ? "yes, from its device attributes" : "not offered");
    add_line(out, "kitty graphics",
             abilities->has_kitty ? "yes, from its answer to a trial image" : "not offered");
    add_pacing(out, findings);
    buffer_printf(out, "%-21s--glyphs=%s --color=%s\n", "so pictures use",
                  glyph_names[matching.glyphs], depth_names[matching.depth]);
    buffer_printf(out, "%-21s%zu\n", "usable cores", machine_cores());
}

void diagnose_add_report(struct buffer *out, const struct settings *settings)
{
    static const char *const variables[] = {"TERM",   "COLORTERM", "NO_COLOR", "COLORFGBG",
                                            "LC_ALL", "LC_CTYPE",  "LANG"};
    struct findings findings = {.abilities = abilities_from_environment(), .link.round_trip = NAN};
    question_terminal(&findings);
    help_add_version(out);
    buffer_add_char(out, '\n');
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        add_line(out, variables[i], value ? value : "(not set)");
    }
    buffer_add_char(out, '\n');
    add_findings(out, &findings, settings);
}

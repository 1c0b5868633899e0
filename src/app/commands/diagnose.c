#include "app/commands/diagnose.h"

#include "app/commands/version.h"
#include "base/machine.h"
#include "term/terminal.h"

#include <stdlib.h>

static const double TIMEOUT_SECONDS = 2;

struct findings {
    struct term_caps caps;
    struct link_stats link;
    struct rect area;
    struct error failure;
};

static void query_terminal(struct findings *findings)
{
    struct terminal *terminal = terminal_open(&findings->caps, &findings->failure);
    if (!terminal)
        return;
    const double deadline = monotonic_seconds() + TIMEOUT_SECONDS;
    while (monotonic_seconds() < deadline &&
           !(findings->caps.has_replied_to_all &&
             (findings->caps.multiplexer_is_here ||
              !isnan(terminal_link_stats(terminal).round_trip)))) {
        if (!terminal_has_event(terminal))
            terminal_wait(terminal, deadline);
        if (terminal_next_event(terminal).kind == EVENT_QUIT)
            break;
    }
    (void)terminal_ready_at(terminal); /* This chooses the pacing. */
    findings->link = terminal_link_stats(terminal);
    findings->area = terminal_area(terminal);
    terminal_close(terminal);
}

static void add_line(struct buffer *out, const char *heading, const char *text)
{
    buffer_printf(out, "%-21s", heading);
    text_add_sanitized(out, text);
    buffer_add_char(out, '\n');
}

static void add_pacing(struct buffer *out, const struct findings *findings)
{
    const struct term_caps *caps = &findings->caps;
    buffer_printf(out, "%-21s", "pacing");
    if (findings->link.pacing == PACING_BY_TCP_QUEUE)
        buffer_add_text(out, "by the send queue of the SSH connection\n");
    else if (findings->link.pacing == PACING_BY_FIXED_RATE)
        buffer_add_text(out,
                        "by a fixed budget (see --max-rate), since a multiplexer hides the link\n");
    else if (!isnan(findings->link.round_trip))
        buffer_printf(out, "by its answers, whose round trip is %.1f ms\n",
                      findings->link.round_trip * 1000);
    else if (caps->multiplexer_is_here && caps->has_replied_to_all)
        buffer_add_text(out, "by the multiplexer's answers\n");
    else
        buffer_printf(out, "%s, since no answer came back\n",
                      caps->is_remote ? "by a fixed budget (see --max-rate)" : "none");
}

static void add_images(struct buffer *out, const struct term_caps *caps)
{
    const char *kitty = caps->multiplexer == MULTIPLEXER_TMUX
                            ? "yes, through Unicode placeholders"
                            : "yes, from its answer to a trial image";
    add_line(out, "sixel", caps->has_sixel ? "yes, from its device attributes" : "not offered");
    add_line(out, "kitty graphics", caps->has_kitty ? kitty : "not offered");
    add_line(out, "iTerm2 images", caps->has_iterm ? "yes, from its answers" : "not offered");
    if (caps->why_no_images && !caps->has_sixel)
        add_line(out, "", caps->why_no_images);
}

static void add_findings(struct buffer *out, const struct findings *findings,
                         const struct settings *settings)
{
    static const char *const multiplexers[] = {"none", "tmux", "screen"};
    static const char *const cell_size_sources[] = {
        "nothing: assumed", "the window's size in pixels", "its answer to CSI 14 t",
        "its answer to CSI 16 t"};
    const struct term_caps *caps = &findings->caps;
    const struct glyph_options glyph_options =
        display_glyph_options(&settings->display, caps, render_options_default().style);
    if (findings->failure.cause[0])
        add_line(out, "not questioned", findings->failure.cause);
    else
        buffer_printf(out, "%-21s%dx%d\n", "size", findings->area.width, findings->area.height);
    add_line(out, "answers queries", caps->has_replied_to_all ? "yes" : "no");
    add_line(out, "calls itself", caps->name[0] ? caps->name : "(nothing)");
    add_line(out, "multiplexer", multiplexers[caps->multiplexer]);
    if (caps->outer_name[0])
        add_line(out, "which is shown in", caps->outer_name);
    add_line(out, "remote", caps->is_remote ? "yes, from the SSH variables" : "no");
    add_line(out, "UTF-8", caps->has_utf8 ? "yes, from the locale" : "no, from the locale");
    buffer_printf(out, "%-21s%s, from %s\n", "colours", display_depth_name(caps->depth),
                  caps->depth_source);
    if (caps->outer_lacks_rgb)
        add_line(out, "", "if tmux reduces them to 256: set -as terminal-features ',*:RGB'");
    buffer_printf(out, "%-21s%.3g, from %s\n", "cell aspect", term_caps_cell_aspect(caps),
                  cell_size_sources[caps->cell_size_source]);
    buffer_printf(out, "%-21s#%02x%02x%02x, from %s\n", "background", caps->background.r,
                  caps->background.g, caps->background.b, caps->background_source);
    add_line(out, "synchronized output",
             caps->has_synchronized_output ? "yes, from its answer about mode 2026"
                                           : "not offered");
    add_images(out, caps);
    add_pacing(out, findings);
    buffer_printf(out, "%-21s--glyphs=%s --color=%s\n", "so pictures use",
                  glyph_sets[display_viewer_glyphs(&settings->display, caps)].name,
                  display_depth_name(glyph_options.depth));
    buffer_printf(out, "%-21s%zu\n", "usable cores", machine_cores());
}

void diagnose_add_report(struct buffer *out, const struct settings *settings)
{
    static const char *const variables[] = {"TERM",   "COLORTERM", "NO_COLOR", "COLORFGBG",
                                            "LC_ALL", "LC_CTYPE",  "LANG"};
    struct findings findings = {.caps = term_caps_from_environment(), .link.round_trip = NAN};
    query_terminal(&findings);
    version_add_text(out);
    buffer_add_char(out, '\n');
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        add_line(out, variables[i], value ? value : "(not set)");
    }
    buffer_add_char(out, '\n');
    add_findings(out, &findings, settings);
}

#include "term/tmux.h"

#include "base/span.h"
#include "base/text.h"
#include "term/command_output.h"
#include "term/known_terminals.h"

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

enum field {
    TYPE,
    TERM,
    FEATURES,
    PASSTHROUGH,
    CONNECTION,
    CLIENT,
    ATTACHED,
    IN_VIEW,
    FIELD_COUNT
};

/* SSH_CONNECTION is the session's, which tmux updates on each attach, unlike our own. */
static const char question[] =
    "#{client_termtype}|#{client_termname}|#{client_termfeatures}|#{allow-passthrough}|"
    "#{SSH_CONNECTION}|#{client_pid}|#{session_attached}|"
    "#{?pane_in_mode,0,#{?window_zoomed_flag,#{pane_active},1}}#{window_active}";

/* Looks among a few ancestors. It finds nothing where there is no /proc. */
static bool descends_from_mosh(long process)
{
    for (int32_t depth = 0; depth < 4 && process > 1; depth++) {
        char text[128] = "";
        text_format(text, sizeof text, "/proc/%ld/stat", process);
        FILE *file = fopen(text, "re");
        const char *name_end = file && fgets(text, sizeof text, file) ? strrchr(text, ')') : NULL;
        if (file)
            (void)fclose(file);
        if (name_end && strstr(text, "(mosh-server)"))
            return true;
        /* After the name come the state and the parent's id. */
        process = name_end && strlen(name_end) > 3 ? strtol(name_end + 3, NULL, 10) : 0;
    }
    return false;
}

static bool shows_placeholders(const char *name)
{
    static const char kitty_0[] = "kitty(0.";
    const struct known_terminal *known = known_terminal_by_name(name);
    const bool is_too_old =
        span_starts_with(span_of(name), kitty_0) && strtol(name + strlen(kitty_0), NULL, 10) < 28;
    return known && known->has_placeholders && !is_too_old;
}

/* NULL if kitty's images can be shown. */
static const char *obstacle_to_kitty(const char *const fields[static FIELD_COUNT],
                                     const char *outer)
{
    if (!shows_placeholders(outer))
        return "images in tmux need kitty 0.28 or Ghostty, or sixel in both tmux and the terminal";
    if (span_is_one_of(span_of(fields[PASSTHROUGH]), "0 off"))
        return "images in tmux need 'set -g allow-passthrough on'";
    /* tmux drops what is passed through from a hidden pane, which would leave a stale image. */
    if (strcmp(fields[ATTACHED], "1") != 0 || strcmp(fields[IN_VIEW], "11") != 0)
        return "images in tmux need the pane to be in view, in just one terminal";
    return NULL;
}

void tmux_apply_answer(struct term_caps *caps, char *answer, bool offers_sixel)
{
    assert(caps && answer);
    const char *fields[FIELD_COUNT];
    for (size_t i = 0; i < FIELD_COUNT; i++) {
        fields[i] = answer;
        answer += strcspn(answer, "|\n");
        if (*answer)
            *answer++ = '\0';
    }
    const char *outer = fields[TYPE][0] ? fields[TYPE] : fields[TERM];
    const struct known_terminal *known = known_terminal_by_name(outer);
    text_format(caps->outer_name, sizeof caps->outer_name, "%s", outer);
    /* Many terminals that have no seams call themselves xterm in TERM. */
    caps->has_seams = known && known->has_seams && (fields[TYPE][0] || known->depth == COLORS_TRUE);
    caps->outer_lacks_rgb = fields[FEATURES][0] && !strstr(fields[FEATURES], "RGB");
    caps->why_no_images = obstacle_to_kitty(fields, outer);
    caps->has_kitty = !caps->why_no_images;
    caps->has_sixel = offers_sixel && strstr(fields[FEATURES], "sixel") &&
                      !(known && known->keeps_images) && strcmp(fields[ATTACHED], "1") == 0;
    caps->images_may_change = caps->has_sixel || shows_placeholders(outer);
    if (fields[CONNECTION][0]) {
        caps->is_remote = true;
        text_format(caps->ssh_connection, sizeof caps->ssh_connection, "%s", fields[CONNECTION]);
    } else if (caps->ssh_connection[0] && strcmp(fields[ATTACHED], "1") == 0) {
        /* The session was started over SSH, but is now attached from this host. */
        caps->is_remote = false;
        caps->ssh_connection[0] = '\0';
    }
    caps->is_mosh = descends_from_mosh(strtol(fields[CLIENT], NULL, 10));
}

void tmux_update_caps(struct term_caps *caps, bool offers_sixel)
{
    const char *pane = getenv("TMUX_PANE");
    char answer[1024];
    if (pane && command_output(answer, sizeof answer,
                               (const char *const[]){"tmux", "display-message", "-p", "-t", pane,
                                                     question, NULL}))
        tmux_apply_answer(caps, answer, offers_sixel);
}

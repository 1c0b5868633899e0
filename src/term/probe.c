#include "term/probe.h"

#include "base/span.h"
#include "base/text.h"
#include "term/command_output.h"
#include "term/tmux.h"

#include <assert.h>
#include <stdlib.h>

#define ASK_NAME "\033[>0q"
#define ASK_DA1 "\033[c"
#define ASK_DA2 "\033[>c"
#define ASK_BACKGROUND "\033]11;?\033\\"
#define ASK_SYNCHRONIZED_OUTPUT "\033[?2026$p"
#define ASK_CELL_SIZE "\033[16t\033[14t"
#define ASK_SIXEL_LIMITS "\033[?1;1;0S\033[?2;1;0S"
#define ASK_KITTY "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\"
#define ASK_ITERM "\033]1337;Capabilities\033\\\033]1337;ReportCellSize\033\\"
/* Sets a 24-bit colour and reads it back. */
#define ASK_TRUECOLOR "\033[48;2;17;34;51m\033P$qm\033\\\033[0m"

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void end_round(struct probe *probe, struct buffer *out)
{
    buffer_add_text(out, ASK_DA1);
    probe->rounds_awaited++;
}

void probe_begin(struct probe *probe, struct buffer *out)
{
    assert(probe->caps && probe->stage == PROBE_IDLE);
    if (!probe->caps->speaks_ansi)
        return;
    if (probe->caps->is_like_xterm)
        buffer_add_text(out, ASK_NAME ASK_DA2);
    end_round(probe, out);
    probe->stage = PROBE_IDENTIFYING;
}

/* screen passes some queries on to the terminal outside. tmux answers all of them itself. */
static bool takes_queries(const struct probe *probe)
{
    const bool is_tmux = probe->known && probe->known->multiplexer == MULTIPLEXER_TMUX;
    return probe->caps->is_like_xterm && (is_tmux || probe->caps->multiplexer == MULTIPLEXER_NONE);
}

static bool is_called(const struct probe *probe, const char *name)
{
    return probe->known && strcmp(probe->known->name, name) == 0;
}

bool probe_continue(struct probe *probe, struct buffer *out)
{
    assert(probe->stage == PROBE_IDENTIFIED);
    struct term_caps *caps = probe->caps;
    probe->stage = PROBE_ASKED_ALL;
    if (!takes_queries(probe)) {
        caps->has_replied_to_all = true;
        return false;
    }
    buffer_add_text(out, ASK_BACKGROUND ASK_CELL_SIZE);
    if (probe->offers_sixel)
        buffer_add_text(out, ASK_SIXEL_LIMITS);
    /* Apple's Terminal prints these, and tmux takes the one for kitty as the pane's title. */
    if (!is_called(probe, "Apple Terminal")) {
        buffer_add_text(out, ASK_SYNCHRONIZED_OUTPUT);
        if (caps->multiplexer == MULTIPLEXER_NONE && !is_called(probe, "mosh") &&
            !is_called(probe, "PuTTY"))
            buffer_add_text(out, ASK_KITTY ASK_ITERM);
        if (caps->depth != COLORS_NONE && caps->depth != COLORS_TRUE && !is_called(probe, "mlterm"))
            buffer_add_text(out, ASK_TRUECOLOR);
    }
    end_round(probe, out);
    return !probe->known;
}

static void ask_tmux(struct probe *probe)
{
    if (probe->caps->multiplexer == MULTIPLEXER_TMUX && probe->caps->multiplexer_is_here)
        tmux_update_caps(probe->caps, probe->offers_sixel);
}

void probe_refresh(struct probe *probe, struct buffer *out)
{
    if (probe->stage != PROBE_ASKED_ALL)
        return;
    ask_tmux(probe);
    /* Behind tmux, the kernel's figures are as good as its replies. */
    if (takes_queries(probe) && probe->caps->multiplexer == MULTIPLEXER_NONE) {
        buffer_add_text(out, ASK_CELL_SIZE);
        end_round(probe, out);
    }
}

static bool raise_depth(struct term_caps *caps, enum color_depth depth, const char *source)
{
    if (caps->depth == COLORS_NONE || caps->depth >= depth)
        return false;
    caps->depth = depth;
    caps->depth_source = source;
    return true;
}

/* mosh has had 24-bit colour since 1.4, and its replies do not tell the versions apart. */
static bool mosh_lacks_truecolor(void)
{
    char version[128];
    const bool has_version = command_output(
        version, sizeof version, (const char *const[]){"mosh-server", "--version", NULL});
    const char *minor = has_version ? strstr(version, "(mosh 1.") : NULL;
    return minor && strtol(minor + strlen("(mosh 1."), NULL, 10) < 4;
}

static void apply_known_terminal(struct probe *probe)
{
    struct term_caps *caps = probe->caps;
    const struct known_terminal *known = probe->known;
    if (!caps->name[0])
        text_format(caps->name, sizeof caps->name, "%s", known->name);
    caps->is_mosh = is_called(probe, "mosh");
    (void)raise_depth(caps, caps->is_mosh && mosh_lacks_truecolor() ? COLORS_256 : known->depth,
                      "which terminal it says it is");
    caps->has_seams =
        known->has_seams ||
        (caps->has_seams && (known->multiplexer != MULTIPLEXER_NONE || caps->is_mosh));
    caps->has_iterm |= known->has_iterm;
    caps->keeps_images = known->keeps_images;
}

/* At the end of the first round. `type` is the first number of the reply to DA1. */
static void identify(struct probe *probe, int32_t type)
{
    struct term_caps *caps = probe->caps;
    /* st claims to be a VT102, and unlike the others that do, it says nothing more. */
    if (!probe->gave_identity && type == 6 && caps->is_like_xterm)
        probe->known = known_terminal_by_name("st");
    /* Variables such as TMUX outlive the multiplexer in a terminal that was started from it. */
    if (probe->known)
        term_caps_set_multiplexer(caps, probe->known->multiplexer);
    if (probe->known)
        apply_known_terminal(probe);
    probe->stage = PROBE_IDENTIFIED;
    ask_tmux(probe);
}

static bool apply_device_attributes(struct probe *probe, const struct term_reply *reply)
{
    struct term_caps *caps = probe->caps;
    for (size_t i = 1; i < reply->count; i++)
        probe->offers_sixel |= reply->numbers[i] == 4;
    probe->rounds_awaited -= probe->rounds_awaited > 0;
    const bool was_complete = caps->has_replied_to_all;
    const bool had_sixel = caps->has_sixel;
    if (probe->stage == PROBE_IDENTIFYING)
        identify(probe, reply->numbers[0]);
    else
        caps->has_replied_to_all = true;
    if (caps->multiplexer == MULTIPLEXER_NONE)
        caps->has_sixel = probe->offers_sixel && !(probe->known && probe->known->overstates_sixel);
    return !was_complete || had_sixel != caps->has_sixel;
}

/* "rgb:RRRR/GGGG/BBBB", with one to four digits a channel. */
static bool apply_background(struct term_caps *caps, const char *text)
{
    uint8_t channels[3];
    text = strchr(text, ':');
    for (size_t i = 0; i < 3; i++) {
        const size_t digits = text && *text ? strspn(++text, "0123456789abcdefABCDEF") : 0;
        if (digits == 0 || digits > 4)
            return false;
        channels[i] = (uint8_t)(strtoul(text, NULL, 16) * 255 / ((1UL << 4 * digits) - 1));
        text += digits;
    }
    caps->background = (struct rgba){channels[0], channels[1], channels[2], 255};
    caps->background_is_exact = true;
    caps->background_source = "its answer to OSC 11";
    return true;
}

/* Features are a capital with small letters after it, and a lone F stands for inline images. */
static bool lists_inline_images(const char *features)
{
    for (const char *at = features; (at = strchr(at, 'F')) != NULL; at++) {
        if (at[1] < 'a' || at[1] > 'z')
            return true;
    }
    return false;
}

static bool apply_string(struct probe *probe, const struct term_reply *reply)
{
    struct term_caps *caps = probe->caps;
    const char *text = reply->text;
    if (reply->introducer == ']') {
        caps->has_iterm |= starts_with(text, "1337;ReportCellSize=") ||
                           (starts_with(text, "1337;Capabilities=") && lists_inline_images(text));
        return starts_with(text, "11;") && apply_background(caps, text);
    }
    if (reply->introducer == '_') {
        caps->has_kitty |= starts_with(text, "Gi=31;OK");
        return caps->has_kitty;
    }
    if (starts_with(text, ">|")) {
        text_format(caps->name, sizeof caps->name, "%s", text + 2);
        probe->known = known_terminal_by_name(caps->name);
        probe->gave_identity = true;
        return false;
    }
    return (strstr(text, "17:34:51") || strstr(text, "17;34;51")) &&
           raise_depth(caps, COLORS_TRUE, "a colour that it was set to and gave back");
}

static bool apply_size(struct term_caps *caps, const int32_t numbers[static 3])
{
    if (numbers[0] == 6)
        return term_caps_set_cell_size(caps, numbers[2], numbers[1], CELL_SIZE_FROM_CELL);
    if (numbers[0] != 4 || caps->columns == 0)
        return false;
    /* Rounded down, since the window may have a margin. */
    const int32_t width = numbers[2] / caps->columns;
    const int32_t height = numbers[1] / caps->rows;
    return term_caps_set_cell_size(caps, width, height, CELL_SIZE_FROM_WINDOW);
}

static void apply_sixel_limit(struct term_caps *caps, const int32_t numbers[static 4])
{
    if (numbers[0] == 1 && numbers[1] == 0)
        caps->sixel_colors = MIN(caps->sixel_colors, (size_t)MAX(numbers[2], 2));
    if (numbers[0] == 2 && numbers[1] == 0) {
        caps->sixel_max_width = numbers[2];
        caps->sixel_max_height = numbers[3];
    }
}

bool probe_apply_reply(struct probe *probe, const struct term_reply *reply)
{
    assert(probe->caps && reply->count <= REPLY_MAX_NUMBERS);
    const int32_t *numbers = reply->numbers;
    if (reply->introducer != '[')
        return apply_string(probe, reply);
    if (strcmp(reply->text, "?c") == 0)
        return apply_device_attributes(probe, reply);
    if (strcmp(reply->text, "t") == 0)
        return apply_size(probe->caps, numbers);
    if (strcmp(reply->text, ">c") == 0) {
        /* A terminal that gives a name may only be imitating another's attributes. */
        if (!probe->caps->name[0])
            probe->known = known_terminal_by_attributes(numbers[0], numbers[1]);
        probe->gave_identity = true;
    }
    if (strcmp(reply->text, "?$y") == 0 && numbers[0] == 2026)
        probe->caps->has_synchronized_output = numbers[1] == 1 || numbers[1] == 2;
    if (strcmp(reply->text, "?S") == 0)
        apply_sixel_limit(probe->caps, numbers);
    return false;
}

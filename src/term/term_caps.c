#include "term/term_caps.h"

#include "term/terminfo.h"

#include <assert.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>

/* Parts of a TERM, or of the name that a terminal gives itself, that promise 24-bit colour. */
static const char *const truecolor_names[] = {
    "direct",  "truecolor", "kitty",   "ghostty", "alacritty", "wezterm", "foot",
    "contour", "iterm",     "konsole", "vte",     "mintty",    "xterm.js"};

static const char *env_value(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool contains_ignoring_case(const char *text, const char *part)
{
    const size_t length = strlen(part);
    for (; strlen(text) >= length; text++) {
        if (span_equals((struct span){text, length}, part))
            return true;
    }
    return false;
}

static bool promises_truecolor(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(truecolor_names); i++) {
        if (contains_ignoring_case(name, truecolor_names[i]))
            return true;
    }
    return false;
}

static bool switch_to_utf8(void)
{
    return setlocale(LC_CTYPE, "C.UTF-8") || setlocale(LC_CTYPE, "en_US.UTF-8");
}

void term_caps_force_utf8(void)
{
    if (strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        (void)switch_to_utf8();
}

static bool locale_is_named_utf8(void)
{
    const char *name = env_value("LC_ALL")[0] ? env_value("LC_ALL") : env_value("LC_CTYPE");
    name = name[0] ? name : env_value("LANG");
    return contains_ignoring_case(name, "utf-8") || contains_ignoring_case(name, "utf8");
}

/* SSH passes on the name of a locale that the server may not have. Numbers stay as in C. */
static bool set_up_utf8(void)
{
    if (setlocale(LC_CTYPE, ""))
        return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    return locale_is_named_utf8() && switch_to_utf8();
}

static void set_depth(struct term_caps *caps, enum color_depth depth, const char *source)
{
    caps->depth = depth;
    caps->depth_source = source;
}

static void choose_depth(struct term_caps *caps, const char *term, struct terminfo_entry entry)
{
    if (env_value("NO_COLOR")[0])
        set_depth(caps, COLORS_NONE, "NO_COLOR");
    else if (entry.exists && (entry.colors < 8 || !entry.speaks_ansi))
        set_depth(caps, COLORS_NONE, "terminfo");
    else if (span_is_one_of(span_of(env_value("COLORTERM")), "truecolor 24bit") &&
             caps->multiplexer != MULTIPLEXER_SCREEN)
        set_depth(caps, COLORS_TRUE, "COLORTERM");
    else if (promises_truecolor(term))
        set_depth(caps, COLORS_TRUE, "TERM");
    else if (starts_with(env_value("LC_TERMINAL"), "iTerm") &&
             caps->multiplexer != MULTIPLEXER_SCREEN)
        set_depth(caps, COLORS_TRUE, "LC_TERMINAL");
    else if (entry.exists)
        set_depth(caps, entry.colors >= 256 ? COLORS_256 : COLORS_16, "terminfo");
    else
        set_depth(caps, COLORS_256, "taking an unknown TERM for " FALLBACK_TERM);
}

static void guess_background(struct term_caps *caps)
{
    const char *background = strrchr(env_value("COLORFGBG"), ';');
    if (background && span_is_one_of(span_of(background + 1), "7 15")) {
        caps->background = (struct rgba){255, 255, 255, 255};
        caps->background_source = "COLORFGBG";
    }
}

static struct term_caps minimal_caps(bool has_utf8)
{
    struct term_caps caps = {
        .depth = COLORS_NONE,
        .has_utf8 = has_utf8,
        .cell_size_source = "nothing: assumed",
        .background_source = "nothing: assumed",
        .sixel_colors = 256,
    };
    guess_background(&caps);
    return caps;
}

struct term_caps term_caps_for_stream(void)
{
    return minimal_caps(locale_is_named_utf8() || set_up_utf8());
}

struct term_caps term_caps_from_environment(void)
{
    const char *term = env_value("TERM");
    const struct terminfo_entry entry = terminfo_look_up(term);
    struct term_caps caps = minimal_caps(set_up_utf8());
    caps.speaks_ansi = !entry.exists || entry.speaks_ansi;
    caps.has_seams =
        env_value("XTERM_VERSION")[0] || strcmp(env_value("TERM_PROGRAM"), "Apple_Terminal") == 0;
    caps.is_remote =
        env_value("SSH_CONNECTION")[0] || env_value("SSH_CLIENT")[0] || env_value("SSH_TTY")[0];
    caps.is_like_xterm =
        caps.speaks_ansi && (!entry.exists || entry.colors >= 8) && !starts_with(term, "linux");
    if (starts_with(term, "tmux") || starts_with(term, "screen") || env_value("TMUX")[0])
        caps.multiplexer = starts_with(term, "tmux") || !env_value("STY")[0] ? MULTIPLEXER_TMUX
                                                                             : MULTIPLEXER_SCREEN;
    choose_depth(&caps, term, entry);
    return caps;
}

void term_caps_add_queries(struct buffer *out, const struct term_caps *caps)
{
    assert(out && caps);
    if (caps->is_like_xterm) {
        /* Its name, its background, synchronized output, the cell size and the sixel colours. */
        buffer_add_text(out, "\033[>0q\033]11;?\033\\\033[?2026$p\033[16t\033[?1;1;0S");
        /* A multiplexer would take these for a title, or pass them on to be printed. */
        if (caps->multiplexer == MULTIPLEXER_NONE)
            buffer_add_text(out, "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\");
        if (caps->multiplexer == MULTIPLEXER_NONE && caps->depth != COLORS_NONE)
            buffer_add_text(out, "\033[48;2;17;34;51m\033P$qm\033\\\033[0m");
    }
    /* Every terminal replies to DA1, and in order, so that reply marks the end of them all. */
    if (caps->speaks_ansi)
        buffer_add_text(out, "\033[c");
}

const char *term_caps_ack_query(const struct term_caps *caps)
{
    static const char *const queries[] = {
        [MULTIPLEXER_NONE] = "\033[5n",
        [MULTIPLEXER_TMUX] = "\033Ptmux;\033\033[5n\033\\",
        [MULTIPLEXER_SCREEN] = "\033P\033[5n\033\\",
    };
    return queries[caps->multiplexer];
}

static bool learn_truecolor(struct term_caps *caps, const char *source)
{
    const bool is_upgrade = caps->depth == COLORS_16 || caps->depth == COLORS_256;
    if (is_upgrade)
        set_depth(caps, COLORS_TRUE, source);
    return is_upgrade;
}

/* "rgb:RRRR/GGGG/BBBB", with one to four digits a channel. */
static bool learn_background(struct term_caps *caps, const char *text)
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

static bool learn_from_string(struct term_caps *caps, const struct term_reply *reply)
{
    const char *text = reply->text;
    if (reply->introducer == ']')
        return starts_with(text, "11;") && learn_background(caps, text);
    if (reply->introducer == '_')
        caps->has_kitty |= starts_with(text, "Gi=31;OK");
    if (starts_with(text, ">|")) {
        text_format(caps->name, sizeof caps->name, "%s", text + 2);
        caps->has_seams = starts_with(text + 2, "XTerm") ||
                          (caps->has_seams && caps->multiplexer != MULTIPLEXER_NONE);
        /* tmux takes any colour, and reduces it if the terminal outside needs that. */
        return (promises_truecolor(text) || starts_with(text + 2, "tmux")) &&
               learn_truecolor(caps, "the name that it gives");
    }
    return (strstr(text, "17:34:51") || strstr(text, "17;34;51")) &&
           learn_truecolor(caps, "a colour that it was set to and gave back");
}

static bool learn_cell_size(struct term_caps *caps, double width, double height, const char *source)
{
    const bool is_plausible =
        width >= 2 && width <= 200 && height >= 0.8 * width && height <= 4 * width;
    if (!is_plausible || (width == caps->cell_width && height == caps->cell_height))
        return false;
    caps->cell_width = width;
    caps->cell_height = height;
    caps->cell_size_source = source;
    return true;
}

bool term_caps_apply_reply(struct term_caps *caps, const struct term_reply *reply)
{
    assert(reply->count <= REPLY_MAX_NUMBERS);
    const int32_t *numbers = reply->numbers;
    if (reply->introducer != '[')
        return learn_from_string(caps, reply);
    if (strcmp(reply->text, "t") == 0 && numbers[0] == 6)
        return learn_cell_size(caps, numbers[2], numbers[1], "its answer to CSI 16 t");
    if (strcmp(reply->text, "?$y") == 0 && numbers[0] == 2026)
        caps->has_synchronized_output = numbers[1] == 1 || numbers[1] == 2;
    if (strcmp(reply->text, "?S") == 0 && numbers[0] == 1 && numbers[1] == 0)
        caps->sixel_colors = (size_t)CLAMP(numbers[2], 2, 256);
    if (strcmp(reply->text, "?c") != 0)
        return false;
    for (size_t i = 1; i < reply->count; i++)
        caps->has_sixel |= numbers[i] == 4;
    caps->has_replied_to_all = true;
    return true;
}

bool term_caps_read_window_size(struct term_caps *caps, int descriptor, int32_t *columns,
                                int32_t *rows)
{
    assert(caps && columns && rows);
    struct winsize size;
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
        return false;
    *columns = size.ws_col;
    *rows = size.ws_row;
    /* mosh never updates the size in pixels, so it is ignored when it has not changed. */
    const bool pixels_are_stale =
        size.ws_xpixel == caps->window_pixels[0] && size.ws_ypixel == caps->window_pixels[1];
    caps->window_pixels[0] = size.ws_xpixel;
    caps->window_pixels[1] = size.ws_ypixel;
    const int32_t width = size.ws_xpixel / size.ws_col;
    const int32_t height = size.ws_ypixel / size.ws_row;
    if (!pixels_are_stale)
        (void)learn_cell_size(caps, width, height, "the window's size in pixels");
    return true;
}

double term_caps_cell_aspect(const struct term_caps *caps)
{
    return caps->cell_width > 0 ? caps->cell_height / caps->cell_width : 2;
}

bool term_caps_can_show(const struct term_caps *caps, int32_t glyphs)
{
    assert(glyphs >= 0 && glyphs < glyph_set_count);
    switch (glyph_sets[glyphs].needs) {
    case NEEDS_SIXEL:
        return caps->has_sixel;
    case NEEDS_KITTY:
        return caps->has_kitty;
    case NEEDS_NOTHING:
    case NEEDS_UTF8: /* SSH often loses the locale, so the user's choice counts for more */
        break;
    }
    return true;
}

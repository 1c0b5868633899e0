#include "ttymesh/term/abilities.h"

#include "terminfo.h"

#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>

/* Parts of a TERM, or of the name that a terminal gives itself, that promise 24-bit colour. */
static const char *const truecolor_names[] = {
    "direct",  "truecolor", "kitty",   "ghostty", "alacritty", "wezterm", "foot",
    "contour", "iterm",     "konsole", "vte",     "mintty",    "xterm.js"};

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool contains_in_any_case(const char *text, const char *part)
{
    const size_t length = strlen(part);
    for (; strlen(text) >= length; text++) {
        if (span_is((struct span){text, length}, part))
            return true;
    }
    return false;
}

static bool promises_truecolor(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(truecolor_names); i++) {
        if (contains_in_any_case(name, truecolor_names[i]))
            return true;
    }
    return false;
}

static bool switch_to_utf8(void)
{
    return setlocale(LC_CTYPE, "C.UTF-8") || setlocale(LC_CTYPE, "en_US.UTF-8");
}

void abilities_insist_on_utf8(void)
{
    if (strcmp(nl_langinfo(CODESET), "UTF-8") != 0)
        (void)switch_to_utf8();
}

static bool locale_is_named_utf8(void)
{
    const char *name = variable("LC_ALL")[0] ? variable("LC_ALL") : variable("LC_CTYPE");
    name = name[0] ? name : variable("LANG");
    return contains_in_any_case(name, "utf-8") || contains_in_any_case(name, "utf8");
}

/* SSH passes on the name of a locale that the server may not have. Numbers stay as in C. */
static bool set_up_utf8(void)
{
    if (setlocale(LC_CTYPE, ""))
        return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    return locale_is_named_utf8() && switch_to_utf8();
}

static void set_depth(struct abilities *abilities, enum color_depth depth, const char *why)
{
    abilities->depth = depth;
    abilities->why_depth = why;
}

static void choose_depth(struct abilities *abilities, const char *term, struct terminfo_entry entry)
{
    if (variable("NO_COLOR")[0])
        set_depth(abilities, COLORS_NONE, "NO_COLOR");
    else if (entry.exists && (entry.colors < 8 || !entry.speaks_ansi))
        set_depth(abilities, COLORS_NONE, "terminfo");
    else if (span_is_among(span_of(variable("COLORTERM")), "truecolor 24bit") &&
             abilities->multiplexer != MULTIPLEXER_SCREEN)
        set_depth(abilities, COLORS_TRUE, "COLORTERM");
    else if (promises_truecolor(term))
        set_depth(abilities, COLORS_TRUE, "TERM");
    else if (starts_with(variable("LC_TERMINAL"), "iTerm") &&
             abilities->multiplexer != MULTIPLEXER_SCREEN)
        set_depth(abilities, COLORS_TRUE, "LC_TERMINAL");
    else if (entry.exists)
        set_depth(abilities, entry.colors >= 256 ? COLORS_256 : COLORS_16, "terminfo");
    else
        set_depth(abilities, COLORS_256, "taking an unknown TERM for " FALLBACK_TERM);
}

static void guess_paper(struct abilities *abilities)
{
    const char *background = strrchr(variable("COLORFGBG"), ';');
    if (background && span_is_among(span_of(background + 1), "7 15")) {
        abilities->paper = (struct rgba){255, 255, 255, 255};
        abilities->why_paper = "COLORFGBG";
    }
}

static struct abilities least_abilities(bool has_utf8)
{
    struct abilities abilities = {
        .depth = COLORS_NONE,
        .has_utf8 = has_utf8,
        .why_cell = "nothing: assumed",
        .why_paper = "nothing: assumed",
        .sixel_colors = 256,
    };
    guess_paper(&abilities);
    return abilities;
}

struct abilities abilities_of_stream(void)
{
    return least_abilities(locale_is_named_utf8() || set_up_utf8());
}

struct abilities abilities_from_environment(void)
{
    const char *term = variable("TERM");
    const struct terminfo_entry entry = terminfo_look_up(term);
    struct abilities abilities = least_abilities(set_up_utf8());
    abilities.speaks_ansi = !entry.exists || entry.speaks_ansi;
    abilities.has_seams =
        variable("XTERM_VERSION")[0] || strcmp(variable("TERM_PROGRAM"), "Apple_Terminal") == 0;
    abilities.is_remote =
        variable("SSH_CONNECTION")[0] || variable("SSH_CLIENT")[0] || variable("SSH_TTY")[0];
    abilities.is_like_xterm = abilities.speaks_ansi && (!entry.exists || entry.colors >= 8) &&
                              !starts_with(term, "linux");
    if (starts_with(term, "tmux") || starts_with(term, "screen") || variable("TMUX")[0])
        abilities.multiplexer = starts_with(term, "tmux") || !variable("STY")[0]
                                    ? MULTIPLEXER_TMUX
                                    : MULTIPLEXER_SCREEN;
    choose_depth(&abilities, term, entry);
    return abilities;
}

void abilities_add_queries(struct buffer *out, const struct abilities *abilities)
{
    if (abilities->is_like_xterm) {
        /* Its name, its background, synchronized output, the cell size and the sixel colours. */
        buffer_add_text(out, "\033[>0q\033]11;?\033\\\033[?2026$p\033[16t\033[?1;1;0S");
        /* A multiplexer would take these for a title, or pass them on to be printed. */
        if (abilities->multiplexer == MULTIPLEXER_NONE)
            buffer_add_text(out, "\033_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\033\\");
        if (abilities->multiplexer == MULTIPLEXER_NONE && abilities->depth != COLORS_NONE)
            buffer_add_text(out, "\033[48;2;17;34;51m\033P$qm\033\\\033[0m");
    }
    /* Every terminal answers this one, and in order, so it says that no more will come. */
    if (abilities->speaks_ansi)
        buffer_add_text(out, "\033[c");
}

const char *abilities_arrival_query(const struct abilities *abilities)
{
    static const char *const queries[] = {
        [MULTIPLEXER_NONE] = "\033[5n",
        [MULTIPLEXER_TMUX] = "\033Ptmux;\033\033[5n\033\\",
        [MULTIPLEXER_SCREEN] = "\033P\033[5n\033\\",
    };
    return queries[abilities->multiplexer];
}

static bool learn_truecolor(struct abilities *abilities, const char *why)
{
    const bool is_news = abilities->depth == COLORS_16 || abilities->depth == COLORS_256;
    if (is_news)
        set_depth(abilities, COLORS_TRUE, why);
    return is_news;
}

/* "rgb:RRRR/GGGG/BBBB", with one to four digits a channel. */
static bool learn_paper(struct abilities *abilities, const char *text)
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
    abilities->paper = (struct rgba){channels[0], channels[1], channels[2], 255};
    abilities->paper_is_exact = true;
    abilities->why_paper = "its answer to OSC 11";
    return true;
}

static bool learn_from_string(struct abilities *abilities, const struct answer *answer)
{
    const char *text = answer->text;
    if (answer->introducer == ']')
        return starts_with(text, "11;") && learn_paper(abilities, text);
    if (answer->introducer == '_')
        abilities->has_kitty |= starts_with(text, "Gi=31;OK");
    if (starts_with(text, ">|")) {
        text_format(abilities->name, sizeof abilities->name, "%s", text + 2);
        abilities->has_seams = starts_with(text + 2, "XTerm") ||
                               (abilities->has_seams && abilities->multiplexer != MULTIPLEXER_NONE);
        /* tmux takes any colour, and reduces it if the terminal outside needs that. */
        return (promises_truecolor(text) || starts_with(text + 2, "tmux")) &&
               learn_truecolor(abilities, "the name that it gives");
    }
    return (strstr(text, "17:34:51") || strstr(text, "17;34;51")) &&
           learn_truecolor(abilities, "a colour that it was set to and gave back");
}

static bool learn_cell(struct abilities *abilities, double width, double height, const char *why)
{
    const bool is_credible =
        width >= 2 && width <= 200 && height >= 0.8 * width && height <= 4 * width;
    if (!is_credible || (width == abilities->cell_width && height == abilities->cell_height))
        return false;
    abilities->cell_width = width;
    abilities->cell_height = height;
    abilities->why_cell = why;
    return true;
}

bool abilities_learn(struct abilities *abilities, const struct answer *answer)
{
    const int32_t *numbers = answer->numbers;
    if (answer->introducer != '[')
        return learn_from_string(abilities, answer);
    if (strcmp(answer->text, "t") == 0 && numbers[0] == 6)
        return learn_cell(abilities, numbers[2], numbers[1], "its answer to CSI 16 t");
    if (strcmp(answer->text, "?$y") == 0 && numbers[0] == 2026)
        abilities->has_synchronized_output = numbers[1] == 1 || numbers[1] == 2;
    if (strcmp(answer->text, "?S") == 0 && numbers[0] == 1 && numbers[1] == 0)
        abilities->sixel_colors = (size_t)CLAMP(numbers[2], 2, 256);
    if (strcmp(answer->text, "?c") != 0)
        return false;
    for (size_t i = 1; i < answer->count; i++)
        abilities->has_sixel |= numbers[i] == 4;
    abilities->has_answered_all = true;
    return true;
}

bool abilities_measure(struct abilities *abilities, int descriptor, int32_t *columns, int32_t *rows)
{
    struct winsize size;
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
        return false;
    *columns = size.ws_col;
    *rows = size.ws_row;
    /* mosh keeps the first pixel size for good, so that is only believed until the cells change. */
    const bool pixels_are_stale = size.ws_xpixel == abilities->window_pixels[0] &&
                                  size.ws_ypixel == abilities->window_pixels[1];
    abilities->window_pixels[0] = size.ws_xpixel;
    abilities->window_pixels[1] = size.ws_ypixel;
    const int32_t width = size.ws_xpixel / size.ws_col;
    const int32_t height = size.ws_ypixel / size.ws_row;
    if (!pixels_are_stale)
        (void)learn_cell(abilities, width, height, "the window's size in pixels");
    return true;
}

double abilities_cell_aspect(const struct abilities *abilities)
{
    return abilities->cell_width > 0 ? abilities->cell_height / abilities->cell_width : 2;
}

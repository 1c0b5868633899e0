#include "term/term_caps.h"

#include "base/span.h"
#include "base/text.h"
#include "term/known_terminals.h"
#include "term/terminfo.h"

#include <assert.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/ioctl.h>

static const char *env_value(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* A multiplexer's TERM says nothing about its version, or about the terminal outside it. */
static enum color_depth depth_promised_by(const char *term)
{
    const struct known_terminal *known = known_terminal_by_name(term);
    if (strstr(term, "-direct"))
        return COLORS_TRUE;
    return known && known->multiplexer == MULTIPLEXER_NONE ? known->depth : COLORS_NONE;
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
    const char *charset = name + (strchr(name, '.') ? strcspn(name, ".") + 1 : 0);
    return span_is_one_of((struct span){charset, strcspn(charset, "@")}, "utf-8 utf8");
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
    else if (depth_promised_by(term) == COLORS_TRUE)
        set_depth(caps, COLORS_TRUE, "TERM");
    else if (starts_with(env_value("LC_TERMINAL"), "iTerm") &&
             caps->multiplexer != MULTIPLEXER_SCREEN)
        set_depth(caps, COLORS_TRUE, "LC_TERMINAL");
    else if (entry.exists)
        set_depth(caps,
                  entry.colors >= 256 || depth_promised_by(term) == COLORS_256 ? COLORS_256
                                                                               : COLORS_16,
                  "terminfo");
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
    const struct known_terminal *known = known_terminal_by_name(term);
    const bool is_old_dec = starts_with(term, "vt1") || starts_with(term, "vt2");
    caps.has_other_charset =
        !caps.has_utf8 && (is_old_dec || !span_is_one_of(span_of(nl_langinfo(CODESET)),
                                                         "ANSI_X3.4-1968 US-ASCII ASCII"));
    /* Many terminals that have no seams call themselves xterm in TERM. */
    caps.has_seams = env_value("XTERM_VERSION")[0] ||
                     strcmp(env_value("TERM_PROGRAM"), "Apple_Terminal") == 0 ||
                     (known && known->has_seams && !starts_with(term, "xterm"));
    caps.is_remote =
        env_value("SSH_CONNECTION")[0] || env_value("SSH_CLIENT")[0] || env_value("SSH_TTY")[0];
    text_format(caps.ssh_connection, sizeof caps.ssh_connection, "%s", env_value("SSH_CONNECTION"));
    caps.is_like_xterm =
        caps.speaks_ansi && (!entry.exists || entry.colors >= 8) && !starts_with(term, "linux");
    if (starts_with(term, "tmux") || starts_with(term, "screen") || env_value("TMUX")[0])
        term_caps_set_multiplexer(&caps, starts_with(term, "tmux") || !env_value("STY")[0]
                                             ? MULTIPLEXER_TMUX
                                             : MULTIPLEXER_SCREEN);
    choose_depth(&caps, term, entry);
    return caps;
}

void term_caps_set_multiplexer(struct term_caps *caps, enum multiplexer multiplexer)
{
    assert(caps);
    caps->multiplexer = multiplexer;
    caps->multiplexer_is_here = multiplexer != MULTIPLEXER_NONE &&
                                env_value(multiplexer == MULTIPLEXER_TMUX ? "TMUX" : "STY")[0];
    caps->why_no_images = NULL;
    if (multiplexer == MULTIPLEXER_TMUX)
        caps->why_no_images = "tmux cannot be asked from here which terminal it is shown in";
    if (multiplexer == MULTIPLEXER_SCREEN)
        caps->why_no_images = "screen shows no images";
    if (multiplexer == MULTIPLEXER_SCREEN && caps->depth == COLORS_TRUE)
        set_depth(caps, COLORS_256, "its being screen");
}

bool term_caps_set_cell_size(struct term_caps *caps, double width, double height,
                             enum cell_size_source source)
{
    const bool is_plausible =
        width >= 2 && width <= 200 && height >= 0.8 * width && height <= 4 * width;
    if (!is_plausible || source < caps->cell_size_source)
        return false;
    const bool has_changed = width != caps->cell_width || height != caps->cell_height;
    caps->cell_width = width;
    caps->cell_height = height;
    caps->cell_size_source = source;
    return has_changed;
}

bool term_caps_read_window_size(struct term_caps *caps, int descriptor)
{
    assert(caps);
    struct winsize size;
    if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0)
        return false;
    caps->columns = size.ws_col;
    caps->rows = size.ws_row;
    /* mosh never updates the size in pixels, so it is ignored when it has not changed. */
    const bool is_stale =
        size.ws_xpixel == caps->window_pixels[0] && size.ws_ypixel == caps->window_pixels[1];
    /* Windows' ssh claims this size for any window. */
    const bool is_invented = size.ws_xpixel == 640 && size.ws_ypixel == 480;
    caps->window_pixels[0] = size.ws_xpixel;
    caps->window_pixels[1] = size.ws_ypixel;
    const int32_t width = size.ws_xpixel / size.ws_col;
    const int32_t height = size.ws_ypixel / size.ws_row;
    if (!is_stale && !is_invented)
        (void)term_caps_set_cell_size(caps, width, height, CELL_SIZE_FROM_KERNEL);
    return true;
}

double term_caps_cell_aspect(const struct term_caps *caps)
{
    return caps->cell_width > 0 ? caps->cell_height / caps->cell_width : 2;
}

static const char *unless_offered(const struct term_caps *caps, bool is_offered, const char *reason)
{
    if (is_offered)
        return NULL;
    return caps->why_no_images ? caps->why_no_images : reason;
}

const char *term_caps_why_not(const struct term_caps *caps, int32_t glyphs)
{
    assert(glyphs >= 0 && glyphs < glyph_set_count);
    /* SSH often loses the locale, so if it says nothing, the user's choice counts for more. */
    const char *no_utf8 = caps->has_other_charset ? "this terminal does not use UTF-8" : NULL;
    switch (glyph_sets[glyphs].needs) {
    case NEEDS_NOTHING:
        break;
    case NEEDS_UTF8:
        return no_utf8;
    case NEEDS_UNICODE_13:
        return caps->speaks_ansi && span_starts_with(span_of(env_value("TERM")), "linux")
                   ? "the Linux console has no sextants"
                   : no_utf8;
    case NEEDS_SIXEL:
        return unless_offered(caps, caps->has_sixel, "this terminal offers no sixel graphics");
    case NEEDS_KITTY:
        return unless_offered(caps, caps->has_kitty, "this terminal offers no kitty graphics");
    case NEEDS_ITERM:
        return unless_offered(caps, caps->has_iterm, "this terminal offers no iTerm2 images");
    }
    return NULL;
}

const struct image_protocol *term_caps_protocol(const struct term_caps *caps, int32_t glyphs)
{
    assert(glyphs_are_pixels(glyphs));
    const struct glyph_set *set = &glyph_sets[glyphs];
    return caps->multiplexer == MULTIPLEXER_TMUX && set->protocol_in_tmux ? set->protocol_in_tmux
                                                                          : set->protocol;
}

int32_t term_caps_best_pixels(const struct term_caps *caps)
{
    int32_t best = -1;
    for (int32_t i = 0; caps->has_replied_to_all && i < glyph_set_count; i++) {
        /* Sixel is not stretched over cells, so a guessed cell size would show. */
        const bool is_usable = glyphs_are_pixels(i) && term_caps_can_show(caps, i) &&
                               (glyph_sets[i].needs != NEEDS_SIXEL || caps->cell_width > 0);
        if (is_usable && (best < 0 || glyph_sets[i].preference > glyph_sets[best].preference))
            best = i;
    }
    return best;
}

/*
 * term_caps.h - a terminal's capabilities. They start from the environment and terminfo, and
 * probe.h refines them by asking the terminal, whose replies SSH cannot drop as it does variables.
 */
#ifndef TERM_TERM_CAPS_H
#define TERM_TERM_CAPS_H

#include "glyphs/glyphs.h"
#include "term/input.h"

enum multiplexer { MULTIPLEXER_NONE, MULTIPLEXER_TMUX, MULTIPLEXER_SCREEN };

/* From the least trusted to the most. */
enum cell_size_source {
    CELL_SIZE_ASSUMED,
    CELL_SIZE_FROM_KERNEL,
    CELL_SIZE_FROM_WINDOW,
    CELL_SIZE_FROM_CELL
};

/* Each `*_source` string is for --diagnose, and completes the phrase "known from ...". */
struct term_caps {
    enum color_depth depth;
    const char *depth_source;
    bool has_utf8;
    bool has_other_charset; /* the locale names one, as opposed to saying nothing */
    bool speaks_ansi;       /* cursor moves and queries are safe to send as they are */
    bool is_like_xterm;     /* and so are newer queries, and mouse modes */

    int32_t columns, rows;          /* 0 if unknown */
    int32_t window_pixels[2];       /* as the kernel last gave them */
    double cell_width, cell_height; /* in pixels; 0 if unknown */
    enum cell_size_source cell_size_source;
    struct rgba background; /* unset if unknown */
    bool background_is_exact;
    const char *background_source;

    bool has_seams; /* it takes block glyphs from the font, where they seldom fill the cell */
    bool has_synchronized_output;
    bool has_sixel, has_kitty, has_iterm; /* behind a multiplexer: all the way to the screen */
    const char *why_no_images;            /* if a multiplexer is the reason; else NULL */
    bool images_may_change; /* as our tmux pane is hidden and shown, or terminals attach */
    bool keeps_images;      /* text does not replace an image, so only clearing the screen does */
    size_t sixel_colors;
    int32_t sixel_max_width, sixel_max_height; /* in pixels; 0 for no limit */
    bool has_replied_to_all;
    char name[64]; /* its reply to XTVERSION, or what its device attributes say it is */

    enum multiplexer multiplexer;
    bool multiplexer_is_here; /* on this host, and not at the other end of an SSH connection */
    char outer_name[64];      /* of the terminal that tmux is shown in */
    bool outer_lacks_rgb;     /* tmux may be reducing our colours to 256 */
    bool is_remote, is_mosh;
    char ssh_connection[128]; /* in the form of SSH_CONNECTION; may be empty */
};

/* For a pipe or a file, so TERM is ignored. The locale is loaded only if its name lacks UTF-8. */
struct term_caps term_caps_for_stream(void);

/*
 * From the environment and terminfo alone. It also sets LC_CTYPE, to UTF-8 if the locale names it.
 */
struct term_caps term_caps_from_environment(void);

/* For a user who asks for glyphs beyond ASCII although the locale does not promise them. */
void term_caps_force_utf8(void);

/* Notes which multiplexer, if any, is the nearest thing that replies to us. */
void term_caps_set_multiplexer(struct term_caps *caps, enum multiplexer multiplexer);

/* Reads the size of the terminal on `descriptor`. False if it is no terminal or has no size. */
bool term_caps_read_window_size(struct term_caps *caps, int descriptor);

/* Ignores a size that is implausible, or less trusted than the known one. True if it changed. */
bool term_caps_set_cell_size(struct term_caps *caps, double width, double height,
                             enum cell_size_source source);

/* A cell's height over its width. */
double term_caps_cell_aspect(const struct term_caps *caps);

/* Why the terminal cannot show a glyph set, as a clause; NULL if it can. */
const char *term_caps_why_not(const struct term_caps *caps, int32_t glyphs);

static inline bool term_caps_can_show(const struct term_caps *caps, int32_t glyphs)
{
    return term_caps_why_not(caps, glyphs) == NULL;
}

/* The protocol by which a set of pixels reaches this terminal. */
const struct image_protocol *term_caps_protocol(const struct term_caps *caps, int32_t glyphs);

/* The best set of pixels that the terminal has confirmed and that is safe unasked, or -1. */
int32_t term_caps_best_pixels(const struct term_caps *caps);

#endif

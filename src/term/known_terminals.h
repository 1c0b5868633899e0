/* known_terminals.h - what particular terminals can do but have no way to say. */
#ifndef TERM_KNOWN_TERMINALS_H
#define TERM_KNOWN_TERMINALS_H

#include "term/term_caps.h"

struct known_terminal {
    const char *name;       /* in any case, a word of its TERM or of its reply to XTVERSION */
    enum color_depth depth; /* at least */
    bool has_seams, has_iterm;
    bool keeps_images;     /* see term_caps.h */
    bool has_placeholders; /* for kitty's images; kitty itself only from version 0.28 */
    bool overstates_sixel; /* it offers sixel whether or not the terminal around it has that */
    enum multiplexer multiplexer;
};

/* These return NULL for a terminal that is not known. */
const struct known_terminal *known_terminal_by_name(const char *text);

/* By the first two numbers of its secondary device attributes (DA2). */
const struct known_terminal *known_terminal_by_attributes(int32_t type, int32_t version);

#endif

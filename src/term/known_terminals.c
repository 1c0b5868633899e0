#include "term/known_terminals.h"

#include "base/span.h"

#include <assert.h>

/* The first match counts, so xterm, which many others have in their TERM, comes last. */
static const struct known_terminal terminals[] = {
    /* tmux takes any colour, and reduces it if the terminal outside needs that. */
    {"tmux", .depth = COLORS_TRUE, .multiplexer = MULTIPLEXER_TMUX},
    {"screen", .multiplexer = MULTIPLEXER_SCREEN},
    {"Zellij", .depth = COLORS_TRUE, .overstates_sixel = true},
    {"kitty", .depth = COLORS_TRUE, .has_placeholders = true},
    {"ghostty", .depth = COLORS_TRUE, .has_placeholders = true},
    {"iTerm", .depth = COLORS_TRUE, .has_iterm = true},
    {"WezTerm", .depth = COLORS_TRUE, .has_iterm = true},
    {"mintty", .depth = COLORS_TRUE, .has_iterm = true},
    {"Alacritty", .depth = COLORS_TRUE},
    {"Contour", .depth = COLORS_TRUE},
    {"foot", .depth = COLORS_TRUE},
    {"Konsole", .depth = COLORS_TRUE, .keeps_images = true},
    {"VTE", .depth = COLORS_TRUE},
    {"Windows Terminal", .depth = COLORS_TRUE},
    {"xterm.js", .depth = COLORS_TRUE},
    {"mosh", .depth = COLORS_TRUE},
    {"PuTTY", .depth = COLORS_TRUE, .has_seams = true},
    {"st", .depth = COLORS_TRUE, .has_seams = true},
    {"stterm", .depth = COLORS_TRUE, .has_seams = true},
    /* It takes 24-bit colours, but shares a few hundred among all cells, which then glitch. */
    {"mlterm", .depth = COLORS_256},
    {"Apple Terminal", .depth = COLORS_256, .has_seams = true},

    {"truecolor", .depth = COLORS_TRUE},
    {"XTerm", .has_seams = true},
};

static const struct {
    int32_t type, min_version, max_version;
    const char *name;
} attributes[] = {
    {84, 0, INT32_MAX, "tmux"},       {83, 0, INT32_MAX, "screen"}, {65, 3600, INT32_MAX, "VTE"},
    {61, 7600, INT32_MAX, "VTE"},     {1, 3600, 3999, "VTE"},       {1, 4001, 5299, "VTE"},
    {0, 115, 115, "Konsole"},         {1, 115, 115, "Konsole"},     {0, 136, 136, "PuTTY"},
    {24, 279, 279, "mlterm"},         {1, 10, 10, "mosh"},          {0, 10, 10, "Windows Terminal"},
    {0, 276, 276, "xterm.js"},        {0, 1000, 9999, "Alacritty"}, {1, 95, 95, "Apple Terminal"},
    {77, 20000, INT32_MAX, "mintty"},
};

static bool is_letter(char character)
{
    return (character | 32) >= 'a' && (character | 32) <= 'z';
}

static bool has_word(const char *text, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = text; strlen(at) >= length; at++) {
        if ((at == text || !is_letter(at[-1])) && !is_letter(at[length]) &&
            span_equals((struct span){at, length}, word))
            return true;
    }
    return false;
}

const struct known_terminal *known_terminal_by_name(const char *text)
{
    assert(text);
    for (size_t i = 0; i < COUNT_OF(terminals); i++) {
        if (has_word(text, terminals[i].name))
            return &terminals[i];
    }
    return NULL;
}

const struct known_terminal *known_terminal_by_attributes(int32_t type, int32_t version)
{
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        if (type == attributes[i].type && version >= attributes[i].min_version &&
            version <= attributes[i].max_version)
            return known_terminal_by_name(attributes[i].name);
    }
    return NULL;
}

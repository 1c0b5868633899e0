/* display_options.c - the options that say how a picture is shown: size, glyphs and colors. */
#include "app/options/groups.h"
#include "app/options/values.h"

#include <stdlib.h>

static bool set_size(const struct option_target *target, struct option_value value)
{
    char *end = NULL;
    const long width = strtol(value.text, &end, 10);
    const long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    if (*end != '\0' || MIN(width, height) < 1 || MAX(width, height) > MAX_PICTURE_SIDE)
        return false;
    target->settings->display.width = (int32_t)width;
    target->settings->display.height = (int32_t)height;
    return true;
}

/* --glyphs. Here and for --color, choice 0 is "auto", so the choice less one is the value. */

static const char *glyphs_choice(const struct scene *scene, size_t index)
{
    (void)scene;
    if (index == 0)
        return "auto";
    return index <= (size_t)glyph_set_count ? glyph_sets[index - 1].name : NULL;
}

static bool set_glyphs(const struct option_target *target, struct option_value value)
{
    target->settings->display.glyphs = value.choice == 0 ? AUTOMATIC : value.choice - 1;
    return true;
}

static void format_glyphs(struct buffer *out, const struct option_target *target)
{
    if (target->settings->display.glyphs != AUTOMATIC)
        buffer_add_text(out, glyph_sets[target->settings->display.glyphs].name);
}

static bool can_show_any_pixels(const struct term_caps *caps)
{
    for (int32_t glyphs = 0; glyphs < glyph_set_count; glyphs++) {
        if (glyphs_are_pixels(glyphs) && term_caps_can_show(caps, glyphs))
            return true;
    }
    return false;
}

/* Starts from the set that is in use, and skips those that the terminal cannot show. */
static bool step_glyphs(const struct option_step *step)
{
    const struct term_caps *caps = step->target->caps;
    int32_t *glyphs = &step->target->settings->display.glyphs;
    if (*glyphs == AUTOMATIC || !term_caps_can_show(caps, *glyphs))
        *glyphs = step->target->glyph_options.glyphs;
    size_t tried = 0;
    do {
        *glyphs = wrap_index(*glyphs, step->direction, glyph_set_count);
        tried++;
    } while (!term_caps_can_show(caps, *glyphs));
    buffer_printf(step->message, "glyphs: %s", glyph_sets[*glyphs].name);
    if (tried > 1 && !can_show_any_pixels(caps))
        buffer_add_text(step->message, " (this terminal offers neither sixel nor kitty graphics)");
    return true;
}

static bool set_ramp(const struct option_target *target, struct option_value value)
{
    struct ramp *ramp = &target->settings->display.ramp;
    const char *rest = value.text;
    for (ramp->count = 0; *rest && ramp->count < RAMP_MAX_GLYPHS; ramp->count++) {
        ramp->glyphs[ramp->count] = utf8_decode(&rest);
        if (!text_is_printable(ramp->glyphs[ramp->count]))
            return false;
    }
    return ramp->count > 0 && *rest == '\0';
}

static void format_ramp(struct buffer *out, const struct option_target *target)
{
    const struct ramp *ramp = &target->settings->display.ramp;
    struct buffer text = {0};
    for (size_t i = 0; i < ramp->count; i++)
        buffer_add_utf8(&text, ramp->glyphs[i]);
    if (buffer_text(&text)[0])
        value_add_quoted(out, buffer_text(&text));
    out->failed |= text.failed;
    buffer_free(&text);
}

/* --color */

static const char *color_choice(const struct scene *scene, size_t index)
{
    (void)scene;
    if (index == 0)
        return "auto";
    return index <= COLOR_DEPTH_COUNT ? display_depth_name((enum color_depth)(index - 1)) : NULL;
}

static bool set_color(const struct option_target *target, struct option_value value)
{
    target->settings->display.color_depth = value.choice == 0 ? AUTOMATIC : value.choice - 1;
    return true;
}

static void format_color(struct buffer *out, const struct option_target *target)
{
    const int32_t depth = target->settings->display.color_depth;
    if (depth != AUTOMATIC)
        buffer_add_text(out, display_depth_name((enum color_depth)depth));
}

/* Steps to fewer colors, since the depth in use is usually the most that the terminal has. */
static bool step_color(const struct option_step *step)
{
    const int32_t depth =
        wrap_index((int32_t)step->target->glyph_options.depth, -step->direction, COLOR_DEPTH_COUNT);
    step->target->settings->display.color_depth = depth;
    buffer_printf(step->message, "colour: %s", display_depth_name((enum color_depth)depth));
    return true;
}

/* --background */

static const char *const background_choices[BACKGROUND_COLOR + 1] = {
    [BACKGROUND_AUTO] = "auto", [BACKGROUND_DARK] = "dark", [BACKGROUND_LIGHT] = "light"};

static bool set_background(const struct option_target *target, struct option_value value)
{
    struct display *display = &target->settings->display;
    if (value.choice != NO_CHOICE) {
        display->background_mode = (enum background_mode)value.choice;
        return true;
    }
    display->background_mode = BACKGROUND_COLOR;
    return color_parse(span_of(value.text), &display->background_color);
}

static void format_background(struct buffer *out, const struct option_target *target)
{
    const struct display *display = &target->settings->display;
    const struct rgba color = display->background_color;
    /* Quoted, since # is a pattern for zsh with EXTENDED_GLOB. */
    if (display->background_mode == BACKGROUND_COLOR)
        buffer_printf(out, "'#%02x%02x%02x'", color.r, color.g, color.b);
    else
        buffer_add_text(out, background_choices[display->background_mode]);
}

/*
 * Steps from the terminal's own background to a painted dark one, a painted light one, and back.
 * The choices dark and light only describe the terminal, so a key for them would seem to do little.
 */
static bool step_background(const struct option_step *step)
{
    struct display *display = &step->target->settings->display;
    const char *name = "dark";
    if (display->background_mode != BACKGROUND_COLOR) {
        display->background_mode = BACKGROUND_COLOR;
        display->background_color = (struct rgba){16, 18, 22, 255};
    } else if (!color_is_light(display->background_color)) {
        display->background_color = (struct rgba){255, 255, 255, 255};
        name = "light";
    } else {
        display->background_mode = BACKGROUND_AUTO;
        name = "the terminal's own";
    }
    buffer_printf(step->message, "background: %s", name);
    return true;
}

/* --cell-aspect */

static bool set_cell_aspect(const struct option_target *target, struct option_value value)
{
    return value_within(value.text, 0.1, 10, &target->settings->display.cell_aspect);
}

static void format_cell_aspect(struct buffer *out, const struct option_target *target)
{
    value_add_unless(out, target->settings->display.cell_aspect, 0);
}

/* --detail */

static const char *const detail_choices[] = {"auto", "full", NULL};

static bool set_detail(const struct option_target *target, struct option_value value)
{
    target->settings->display.has_full_detail = value.choice == 1;
    return true;
}

static void format_detail(struct buffer *out, const struct option_target *target)
{
    buffer_add_text(out, detail_choices[target->settings->display.has_full_detail]);
}

/* clang-format off */
static const struct option_spec specs[] = {
    {"size", "WxH", "the size in cells; in pixels for .png and .pfm", OPTION_DISPLAY, 's',
     .valid = "WxH, each from 1 to 8192", .set = set_size},
    {"glyphs", "SET", "the glyph set", OPTION_DISPLAY, 'g',
     .choice_at = glyphs_choice, .set = set_glyphs, .format = format_glyphs,
     .key = {'g', 'G', .help = "glyphs: braille, ...", .step = step_glyphs,
             .topic = TOPIC_BASICS}},
    {"ramp", "CHARS", "your own characters for ascii, dark to bright", OPTION_DISPLAY,
     .valid = "1 to 128 printable characters", .set = set_ramp, .format = format_ramp},
    {"color", "DEPTH", "the colour depth", OPTION_DISPLAY,
     .choice_at = color_choice, .set = set_color, .format = format_color,
     .key = {'%', 0, .help = "colour depth", .step = step_color}},
    {"background", "KIND", "auto, dark, light or #RRGGBB", OPTION_DISPLAY,
     .choices = background_choices, .valid = "auto, dark, light or #RRGGBB",
     .set = set_background, .format = format_background,
     .key = {'B', 0, .help = "background", .shares_line = true, .step = step_background}},
    {"cell-aspect", "R", "a cell's height over its width", OPTION_DISPLAY,
     .valid = "a number from 0.1 to 10", .set = set_cell_aspect, .format = format_cell_aspect},
    {"detail", "KIND", "the level of detail while moving", OPTION_LIMIT,
     .choices = detail_choices, .set = set_detail, .format = format_detail,
     .key = {'D', 0, .help = "full detail while moving"}},
};
/* clang-format on */

const struct option_group display_options = {
    .title = "Picture (the first choice is the default)",
    .specs = specs,
    .count = COUNT_OF(specs),
    .topic = TOPIC_TERMINAL,
};

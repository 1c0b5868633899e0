/* appearance_options.c - the options that say how the model is drawn: the render options. */
#include "app/options/groups.h"
#include "app/options/values.h"

#include <stdlib.h>

OPTION_FLAG(edges_flag, state->options.edges)
OPTION_FLAG(axes_flag, state->options.axes)
OPTION_FLAG(grid_flag, state->options.grid)
OPTION_FLAG(box_flag, state->options.box)
OPTION_FLAG(occlusion_flag, state->options.occlusion)

/* --style */

static const char *style_choice(const struct scene *scene, size_t index)
{
    (void)scene;
    return index < style_count() ? style_at((style_id)index)->name : NULL;
}

static bool set_style(const struct option_target *target, struct option_value value)
{
    target->state->options.style = (style_id)value.choice;
    return true;
}

static void format_style(struct buffer *out, const struct option_target *target)
{
    buffer_add_text(out, style_at(target->state->options.style)->name);
}

/* For a style of lines, it adds which keys lead to glyphs that draw them better. */
static bool step_style(const struct option_step *step)
{
    const int32_t glyphs = step->target->glyph_options.glyphs;
    const char *better = glyph_sets[glyphs].better_for_lines;
    if (!option_cycle(step))
        return false;
    if (better && style_is_line_art(step->target->state->options.style)) {
        const int32_t presses = glyphs_find(better) - glyphs;
        buffer_printf(step->message, " (finer in %s:", better);
        for (int32_t i = 0; i < abs(presses); i++)
            buffer_add_text(step->message, presses > 0 ? " g" : " G");
        buffer_add_char(step->message, ')');
    }
    return true;
}

/* --cull */

static const char *const cull_choices[CULL_MODE_COUNT + 1] = {
    [CULL_NONE] = "none", [CULL_BACK] = "back", [CULL_FRONT] = "front"};

static bool set_cull(const struct option_target *target, struct option_value value)
{
    target->state->options.cull = (enum cull_mode)value.choice;
    return true;
}

static void format_cull(struct buffer *out, const struct option_target *target)
{
    buffer_add_text(out, cull_choices[target->state->options.cull]);
}

/* --light */

static bool set_light(const struct option_target *target, struct option_value value)
{
    double angles[2];
    if (value_numbers(value.text, angles, 2) != 2)
        return false;
    target->state->options.light = (struct orbit_angles){angles[0], angles[1], 0};
    return true;
}

static void format_light(struct buffer *out, const struct option_target *target)
{
    const struct orbit_angles light = target->state->options.light;
    const struct orbit_angles usual = render_options_default().light;
    if (light.azimuth != usual.azimuth || light.elevation != usual.elevation)
        value_add_numbers(out, (double[]){light.azimuth, light.elevation}, 2, VALUE_DIGITS);
}

/* --section */

static const char *const section_choices[] = {"none", "x", "y", "z", NULL};

/* `text` is a coordinate, or a percentage of the model's extent along the axis. */
static bool place_section(struct view_state *state, size_t axis, const char *text)
{
    char *end = NULL;
    double position = strtod(text, &end);
    const bool is_percentage = strcmp(end, "%") == 0;
    if (end == text || !(fabs(position) < 1e38) || !(is_percentage || *end == '\0'))
        return false;
    if (is_percentage)
        position =
            vec3_component(vec3_lerp(state->bounds.min, state->bounds.max, position / 100), axis);
    state->options.section = (struct section){true, axis, position};
    return true;
}

static bool set_section(const struct option_target *target, struct option_value value)
{
    for (size_t axis = 0; axis < 3; axis++) {
        const char *position = value_after(value.text, section_choices[1 + axis]);
        if (position)
            return place_section(target->state, axis, position[0] ? position : "50%");
    }
    target->state->options.section.on = false;
    return value.choice != NO_CHOICE;
}

static void format_section(struct buffer *out, const struct option_target *target)
{
    const struct section *section = &target->state->options.section;
    if (section->on) {
        buffer_printf(out, "%c:", axis_letter(section->axis));
        value_add_numbers(out, &section->position, 1, VALUE_POSITION_DIGITS);
    }
}

/* Cuts through the middle across x, then y, then z, and then not at all. */
static bool step_section(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    struct section *section = &state->options.section;
    const size_t axis = section->on ? section->axis + 1 : 0;
    *section =
        (struct section){axis < 3, axis % 3, vec3_component(box_center(&state->bounds), axis % 3)};
    view_state_describe_section(step->message, state);
    return true;
}

/* --color-by */

static const char *color_by_choice(const struct scene *scene, size_t index)
{
    static const struct scene no_scene;
    return index == 0 ? "none" : coloring_choice(scene ? scene : &no_scene, index - 1);
}

static bool refuse_coloring(const struct scene *scene, struct option_value value)
{
    struct buffer list = {0};
    for (size_t i = 0; coloring_choice(scene, i) && list.count < 200; i++)
        buffer_printf(&list, "%s%s", i > 0 ? ", " : "", coloring_choice(scene, i));
    (void)error_set(value.error, NO_LOCATION, "--color-by takes %s here, not '%s'",
                    buffer_text(&list), value.text);
    buffer_free(&list);
    return false;
}

/* The names of properties are case-sensitive, so this goes by the text and not by the choice. */
static bool set_color_by(const struct option_target *target, struct option_value value)
{
    struct view_state *state = target->state;
    struct coloring *coloring = &state->options.coloring;
    if (value.text[0] == '\0' || strlen(value.text) >= sizeof coloring->name)
        return false;
    const bool is_none = strcmp(value.text, "none") == 0;
    text_format(coloring->name, sizeof coloring->name, "%s", is_none ? "" : value.text);
    return is_none || !state->model || coloring_resolve(coloring, &state->pose, state->camera.up) ||
           refuse_coloring(&state->model->scene, value);
}

static void format_color_by(struct buffer *out, const struct option_target *target)
{
    if (target->state->options.coloring.name[0])
        value_add_quoted(out, target->state->options.coloring.name);
}

/* Skips a property that has no finite value. */
static bool step_color_by(const struct option_step *step)
{
    struct view_state *state = step->target->state;
    struct coloring *coloring = &state->options.coloring;
    const struct scene *scene = &state->model->scene;
    size_t next = 0;
    for (size_t i = 0; coloring_choice(scene, i); i++)
        next = strcmp(coloring_choice(scene, i), coloring->name) == 0 ? i + 1 : next;
    do {
        const char *name = coloring_choice(scene, next++);
        text_format(coloring->name, sizeof coloring->name, "%s", name ? name : "");
    } while (coloring->name[0] && !coloring_resolve(coloring, &state->pose, state->camera.up));
    buffer_printf(step->message, "colour by: %s", coloring->name[0] ? coloring->name : "none");
    return true;
}

/* --renderer */

static const char *const renderer_choices[RENDERER_KIND_COUNT + 1] = {
    [RENDERER_FAST] = "fast", [RENDERER_REFERENCE] = "reference"};

static bool set_renderer(const struct option_target *target, struct option_value value)
{
    target->state->options.renderer = (enum renderer_kind)value.choice;
    return true;
}

static void format_renderer(struct buffer *out, const struct option_target *target)
{
    buffer_add_text(out, renderer_choices[target->state->options.renderer]);
}

/* clang-format off */
static const struct option_spec specs[] = {
    {"style", "STYLE", "how surfaces are drawn", OPTION_VIEW,
     .choice_at = style_choice, .set = set_style, .format = format_style,
     .key = {'m', 'M', .help = "style: wire, hidden, ...", .step = step_style,
             .topic = TOPIC_BASICS}},
    {"cull", "SIDE", "the faces to leave out", OPTION_VIEW,
     .choices = cull_choices, .set = set_cull, .format = format_cull,
     .key = {'E', 0, .help = "cull back or front faces",
             .needs = KEY_NEEDS_FACES}},
    {"edges", NULL, "draw the edges over the surface", OPTION_VIEW,
     .flag = edges_flag, .key = {'e', 0, .help = "edges", .needs = KEY_NEEDS_FACES}},
    {"axes", NULL, "draw an axis gizmo", OPTION_VIEW,
     .flag = axes_flag, .key = {'x', 0, .help = "axes"}},
    {"grid", NULL, "draw a ground grid, with its spacing", OPTION_VIEW,
     .flag = grid_flag, .key = {'#', 0, .help = "grid", .shares_line = true}},
    {"box", NULL, "draw the bounding box, with its size", OPTION_VIEW,
     .flag = box_flag, .key = {'b', 0, .help = "bounding box", .shares_line = true}},
    {"no-occlusion", NULL, "no ambient occlusion and no outline", OPTION_VIEW,
     .flag = occlusion_flag, .key = {'O', 0, .help = "ambient occlusion"}},
    {"light", "AZ,EL", "where the key light is, seen from the camera", OPTION_VIEW,
     .valid = "AZ,EL in degrees", .set = set_light, .format = format_light},
    {"section", "AXIS[:AT]", "cut across x, y or z, as in z:12.5 or z:40%", OPTION_VIEW,
     .choices = section_choices,
     .valid = "x, y or z, which a colon and a position or a percentage may follow; or none",
     .set = set_section, .format = format_section,
     .key = {'X', 0, .help = "section plane: x, y, z", .step = step_section,
             .topic = TOPIC_INSPECT}},
    {"color-by", "NAME", "height, x, y, z, a property of PLY vertices, or none", OPTION_VIEW,
     .choice_at = color_by_choice, .valid = "height, x, y, z, the name of a property, or none",
     .set = set_color_by, .format = format_color_by,
     .key = {'y', 0, .help = "colour by height or value", .step = step_color_by}},
    {"renderer", "KIND", "the pipeline that draws", OPTION_VIEW,
     .choices = renderer_choices, .set = set_renderer, .format = format_renderer},
};
/* clang-format on */

const struct option_group appearance_options = {
    .specs = specs, .count = COUNT_OF(specs), .topic = TOPIC_APPEARANCE};

/* options_picture.c - reads the options about what to do, the picture, and limits. */
#include "app/cli/options.h"
#include "app/cli/values.h"
#include "app/commands/output.h"

#include <stdlib.h>

bool read_output(struct settings *settings, const char *value)
{
    settings->output = value;
    return output_kind_of(value) != OUTPUT_UNKNOWN;
}

bool read_trace(struct settings *settings, const char *value)
{
    settings->traces = true;
    return value_point(value, &settings->trace_point);
}

bool read_threads(struct settings *settings, const char *value)
{
    double count = 0;
    if (!value_within(value, 1, 1e9, &count) || count != floor(count))
        return false;
    settings->threads = (size_t)count;
    return true;
}

bool read_max_memory(struct settings *settings, const char *value)
{
    double bytes = 0;
    if (!value_bytes(value, 1024, &bytes))
        return false;
    settings->max_memory = (size_t)fmin(bytes, (double)(SIZE_MAX / 2));
    return true;
}

bool read_size(struct settings *settings, const char *value)
{
    char *end = NULL;
    const long width = strtol(value, &end, 10);
    const long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;
    settings->display.width = (int32_t)width;
    settings->display.height = (int32_t)height;
    return *end == '\0' && MIN(width, height) >= 1 && MAX(width, height) <= MAX_PICTURE_SIDE;
}

bool read_cell_aspect(struct settings *settings, const char *value)
{
    return value_within(value, 0.1, 10, &settings->display.cell_aspect);
}

static bool read_choice_or_auto(int32_t *choice, const char *value, const char *const *names)
{
    *choice = value_choice(value, names);
    return *choice != AUTOMATIC || span_equals(span_of(value), "auto");
}

bool read_glyphs(struct settings *settings, const char *value)
{
    return read_choice_or_auto(&settings->display.glyphs, value, glyph_names);
}

bool read_color(struct settings *settings, const char *value)
{
    return read_choice_or_auto(&settings->display.color_depth, value, color_depth_names);
}

bool read_ramp(struct settings *settings, const char *value)
{
    struct ramp *ramp = &settings->display.ramp;
    for (ramp->count = 0; *value && ramp->count < RAMP_MAX_GLYPHS; ramp->count++) {
        ramp->glyphs[ramp->count] = utf8_decode(&value);
        if (!text_is_printable(ramp->glyphs[ramp->count]))
            return false;
    }
    return ramp->count > 0 && *value == '\0';
}

bool read_background(struct settings *settings, const char *value)
{
    const int32_t choice = value_choice(value, background_names);
    settings->display.background_mode =
        choice >= 0 ? (enum background_mode)choice : BACKGROUND_COLOR;
    return choice >= 0 || color_parse(span_of(value), &settings->display.background_color);
}

bool read_style(struct settings *settings, const char *value)
{
    const int32_t choice = value_choice(value, style_names);
    settings->render_options.style = (enum style)MAX(choice, 0);
    return choice >= 0;
}

bool read_cull(struct settings *settings, const char *value)
{
    const int32_t choice = value_choice(value, cull_names);
    settings->render_options.cull = (enum cull_mode)MAX(choice, 0);
    return choice >= 0;
}

bool read_renderer(struct settings *settings, const char *value)
{
    static const char *const names[RENDERER_KIND_COUNT + 1] = {"fast", "reference"};
    const int32_t choice = value_choice(value, names);
    settings->render_options.renderer = (enum renderer_kind)MAX(choice, 0);
    return choice >= 0;
}

bool read_detail(struct settings *settings, const char *value)
{
    settings->display.has_full_detail = span_equals(span_of(value), "full");
    return span_is_one_of(span_of(value), "auto full");
}

bool read_fps(struct settings *settings, const char *value)
{
    return value_within(value, 0.1, 1000, &settings->display.fps);
}

bool read_max_rate(struct settings *settings, const char *value)
{
    double *rate = &settings->display.max_rate;
    *rate = 0;
    return span_equals(span_of(value), "auto") || (value_bytes(value, 1000, rate) && *rate >= 100);
}

bool read_light(struct settings *settings, const char *value)
{
    double angles[2] = {0};
    const size_t count = value_numbers(value, angles, 2);
    settings->render_options.light = (struct orbit_angles){angles[0], angles[1], 0};
    return count == 2;
}

bool read_section(struct settings *settings, const char *value)
{
    static const char *const axes[] = {"x", "y", "z"};
    settings->render_options.section.on = false;
    for (size_t axis = 0; axis < COUNT_OF(axes); axis++) {
        const char *position = value_after(value, axes[axis]);
        if (!position)
            continue;
        position = position[0] ? position : "50%";
        char *end = NULL;
        const double number = strtod(position, &end);
        settings->section_is_fraction = strcmp(end, "%") == 0;
        settings->render_options.section =
            (struct section){true, axis, settings->section_is_fraction ? number / 100 : number};
        return end > position && fabs(number) < 1e38 &&
               (settings->section_is_fraction || *end == '\0');
    }
    return span_equals(span_of(value), "none");
}

bool read_color_by(struct settings *settings, const char *value)
{
    struct coloring *coloring = &settings->render_options.coloring;
    text_format(coloring->name, sizeof coloring->name, "%s",
                strcmp(value, "none") == 0 ? "" : value);
    return value[0] != '\0' && strlen(value) < sizeof coloring->name;
}

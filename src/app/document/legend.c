#include "app/document/legend.h"

#include "render/tag_color.h"

#include <assert.h>

enum { MAX_COLOR_MAP_ROWS = 9 };

/* Both labels start beyond the viewport's right edge, and canvas_add_label pushes them back in. */
static void add_entry(struct canvas *canvas, struct rect viewport, int32_t row, struct label swatch,
                      struct label words)
{
    words.column = swatch.column = (viewport.x + viewport.width) / canvas->cell_width;
    words.row = swatch.row = (viewport.y + canvas->cell_height - 1) / canvas->cell_height + row;
    if (words.row >= (viewport.y + viewport.height) / canvas->cell_height)
        return;
    if (swatch.text[0]) {
        canvas_add_label(canvas, viewport, swatch);
        viewport.width -= 2 * canvas->cell_width;
    }
    /* Blanks on both sides keep the words apart from a picture that is made of letters. */
    const struct label bare = words;
    text_format(words.text, sizeof words.text, bare.text[0] ? " %s " : "%s", bare.text);
    canvas_add_label(canvas, viewport, words);
}

static void add_tags(struct canvas *canvas, const struct render_params *params,
                     const struct legend_entry *entries)
{
    for (int32_t row = 0; entries[row].name; row++) {
        const struct label swatch = {.color = tag_color(entries[row].tag, params->background),
                                     .text = LABEL_SWATCH LABEL_SWATCH,
                                     .swatch_letter = sample_tag_letter(entries[row].tag)};
        struct label words = {.color = tag_color(TAG_LINE, params->background)};
        text_format(words.text, sizeof words.text, "%s", entries[row].name);
        add_entry(canvas, params->viewport, row, swatch, words);
    }
}

/* Rounded to four digits of the range, so that a narrow range far from zero is still readable. */
static void write_value(struct label *label, const struct coloring *coloring, double fraction)
{
    const double range = coloring->max - coloring->min;
    const double value = coloring->min + fraction * range;
    text_format(label->text, sizeof label->text, range > 0 ? "%.12g" : "%.6g",
                round_to_digits_of(value, range, 4));
}

static void add_color_map(struct canvas *canvas, const struct render_params *params,
                          enum length_unit unit)
{
    /* Without color, these stand for the swatches. */
    static const char densities[] = ".:;+*o#%@";
    const struct rect viewport = params->viewport;
    const struct coloring *coloring = &params->options->coloring;
    struct label words = {.color = tag_color(TAG_LINE, params->background)};
    for (size_t i = 0; i + 1 < sizeof words.text && coloring->name[i]; i++)
        words.text[i] =
            (char)(coloring->name[i] >= ' ' && coloring->name[i] <= '~' ? coloring->name[i] : '?');
    if (unit != UNIT_UNKNOWN && vec3_length(coloring->direction) > 0)
        text_format(words.text, sizeof words.text, "%s,%s", coloring->name, unit_suffix(unit));
    add_entry(canvas, viewport, 0, (struct label){0}, words);

    const int32_t rows = CLAMP(viewport.height / canvas->cell_height - 2, 3, MAX_COLOR_MAP_ROWS);
    for (int32_t row = 0; row < rows; row++) {
        const double fraction = 1 - (double)row / (rows - 1);
        const double density = color_is_light(params->background) ? 1 - fraction : fraction;
        const struct label swatch = {.color = color_map_sample((float)fraction),
                                     .text = LABEL_SWATCH LABEL_SWATCH,
                                     .swatch_letter =
                                         densities[(size_t)(density * (sizeof densities - 2))]};
        words.text[0] = '\0';
        if (row == 0 || row == rows - 1 || 2 * row == rows - 1)
            write_value(&words, coloring, fraction);
        add_entry(canvas, viewport, 1 + row, swatch, words);
    }
}

void legend_add(struct canvas *canvas, const struct render_params *params, enum length_unit unit)
{
    assert(canvas->cell_width > 0 && canvas->cell_height > 0);
    const struct style_desc *style = style_at(params->options->style);
    if (style->legend)
        add_tags(canvas, params, style->legend);
    else if (params->options->coloring.name[0] && style->colors == STYLE_COLORS_MODEL)
        add_color_map(canvas, params, unit);
}

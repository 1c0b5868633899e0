#include "app/document/legend.h"

enum { MAX_COLOR_MAP_ROWS = 9 };

/* Labels are pushed back into the viewport, so this column ends up at its right edge. */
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

static void add_defects(struct canvas *canvas, struct rect viewport,
                        const struct render_options *options)
{
    static const struct {
        enum sample_tag mark;
        const char *name;
    } kinds[] = {
        {TAG_HOLE, "hole"}, {TAG_NONMANIFOLD, "non-manifold"}, {TAG_BACK_FACE, "back face"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const struct label swatch = {.color = render_tag_color(options, kinds[i].mark),
                                     .text = LABEL_SWATCH LABEL_SWATCH,
                                     .swatch_letter = sample_tag_letter(kinds[i].mark)};
        struct label words = {.color = render_tag_color(options, TAG_LINE)};
        text_format(words.text, sizeof words.text, "%s", kinds[i].name);
        add_entry(canvas, viewport, (int32_t)i, swatch, words);
    }
}

/* To four digits of the range, however far that is from zero. */
static void write_value(struct label *label, const struct coloring *coloring, double fraction)
{
    const double range = coloring->max - coloring->min;
    const double value = coloring->min + fraction * range;
    text_format(label->text, sizeof label->text, range > 0 ? "%.12g" : "%.6g",
                round_to_digits_of(value, range, 4));
}

static void add_color_map(struct canvas *canvas, struct rect viewport,
                          const struct render_options *options)
{
    static const char densities[] = ".:;+*o#%@";
    const struct coloring *coloring = &options->coloring;
    struct label words = {.color = render_tag_color(options, TAG_LINE)};
    for (size_t i = 0; i + 1 < sizeof words.text && coloring->name[i]; i++)
        words.text[i] =
            (char)(coloring->name[i] >= ' ' && coloring->name[i] <= '~' ? coloring->name[i] : '?');
    add_entry(canvas, viewport, 0, (struct label){0}, words);

    const int32_t rows = CLAMP(viewport.height / canvas->cell_height - 2, 3, MAX_COLOR_MAP_ROWS);
    for (int32_t row = 0; row < rows; row++) {
        const double fraction = 1 - (double)row / (rows - 1);
        const double density = render_background_is_light(options) ? 1 - fraction : fraction;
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

void legend_add(struct canvas *canvas, struct rect viewport, const struct render_options *options)
{
    if (options->style == STYLE_DEFECTS)
        add_defects(canvas, viewport, options);
    else if (options->coloring.name[0] && options->style != STYLE_DEPTH &&
             options->style != STYLE_NORMALS)
        add_color_map(canvas, viewport, options);
}

#include "legend.h"

enum { MOST_MAP_ROWS = 9 };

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

static void add_defects(struct canvas *canvas, struct rect viewport, const struct look *look)
{
    static const struct {
        enum mark mark;
        const char *name;
    } kinds[] = {
        {MARK_HOLE, "hole"}, {MARK_NONMANIFOLD, "non-manifold"}, {MARK_BACK_FACE, "back face"}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const struct label swatch = {.color = look_mark_color(look, kinds[i].mark),
                                     .text = LABEL_SWATCH LABEL_SWATCH,
                                     .swatch_letter = mark_letter(kinds[i].mark)};
        struct label words = {.color = look_mark_color(look, MARK_LINE)};
        text_format(words.text, sizeof words.text, "%s", kinds[i].name);
        add_entry(canvas, viewport, (int32_t)i, swatch, words);
    }
}

/* To four digits of the range, however far that is from zero. */
static void write_value(struct label *label, const struct coloring *coloring, double share)
{
    const double range = coloring->high - coloring->low;
    const double value = coloring->low + share * range;
    text_format(label->text, sizeof label->text, range > 0 ? "%.12g" : "%.6g",
                round_to_digits_of(value, range, 4));
}

static void add_color_map(struct canvas *canvas, struct rect viewport, const struct look *look)
{
    static const char densities[] = ".:;+*o#%@";
    const struct coloring *coloring = &look->coloring;
    struct label words = {.color = look_mark_color(look, MARK_LINE)};
    for (size_t i = 0; i + 1 < sizeof words.text && coloring->name[i]; i++)
        words.text[i] =
            (char)(coloring->name[i] >= ' ' && coloring->name[i] <= '~' ? coloring->name[i] : '?');
    add_entry(canvas, viewport, 0, (struct label){0}, words);

    const int32_t rows = CLAMP(viewport.height / canvas->cell_height - 2, 3, MOST_MAP_ROWS);
    for (int32_t row = 0; row < rows; row++) {
        const double share = 1 - (double)row / (rows - 1);
        const double density = look_is_on_light(look) ? 1 - share : share;
        const struct label swatch = {.color = color_map((float)share),
                                     .text = LABEL_SWATCH LABEL_SWATCH,
                                     .swatch_letter =
                                         densities[(size_t)(density * (sizeof densities - 2))]};
        words.text[0] = '\0';
        if (row == 0 || row == rows - 1 || 2 * row == rows - 1)
            write_value(&words, coloring, share);
        add_entry(canvas, viewport, 1 + row, swatch, words);
    }
}

void legend_add(struct canvas *canvas, struct rect viewport, const struct look *look)
{
    if (look->style == STYLE_DEFECTS)
        add_defects(canvas, viewport, look);
    else if (look->coloring.name[0] && look->style != STYLE_DEPTH && look->style != STYLE_NORMALS)
        add_color_map(canvas, viewport, look);
}

/* appearance_actions.c - changes how the model is drawn, and with what. */
#include "app/viewer/actions/actions.h"

static void toggle(struct viewer *viewer, bool *flag, const char *name)
{
    *flag = !*flag;
    viewer_set_message(viewer, "%s: %s", name, *flag ? "on" : "off");
}

void toggle_edges(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->state.options.edges, "edges");
}

void toggle_axes(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->state.options.axes, "axes");
}

void toggle_grid(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->state.options.grid, "grid");
}

void toggle_box(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->state.options.box, "box");
}

void toggle_occlusion(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->state.options.occlusion, "ambient occlusion");
}

void toggle_detail(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->display.has_full_detail, "full detail while moving");
}

void cycle_style(struct viewer *viewer, int32_t step)
{
    struct render_options *options = &viewer->state.options;
    options->style = (enum style)wrap_index((int32_t)options->style, step, STYLE_COUNT);
    const bool wants_dots =
        style_is_line_art(options->style) && viewer_glyph_options(viewer).glyphs == GLYPHS_BLOCKS;
    viewer_set_message(viewer, "style: %s%s", style_names[options->style],
                       wants_dots ? " (finer in braille: g g)" : "");
}

void cycle_cull(struct viewer *viewer, int32_t step)
{
    struct render_options *options = &viewer->state.options;
    options->cull = (enum cull_mode)wrap_index((int32_t)options->cull, step, CULL_MODE_COUNT);
    viewer_set_message(viewer, "cull: %s", cull_names[options->cull]);
}

void cycle_glyphs(struct viewer *viewer, int32_t step)
{
    const int32_t asked = viewer->display.glyphs;
    int32_t glyphs = asked != AUTOMATIC && viewer_can_show(viewer, (enum glyph_set_id)asked)
                         ? asked
                         : (int32_t)viewer_glyph_options(viewer).glyphs;
    bool has_skipped = false;
    for (glyphs = wrap_index(glyphs, step, GLYPH_SET_COUNT);
         !viewer_can_show(viewer, (enum glyph_set_id)glyphs);
         glyphs = wrap_index(glyphs, step, GLYPH_SET_COUNT))
        has_skipped = true;
    viewer->display.glyphs = glyphs;
    const bool has_pixels = viewer->caps.has_sixel || viewer->caps.has_kitty;
    viewer_set_message(viewer, "glyphs: %s%s", glyph_names[glyphs],
                       has_skipped && !has_pixels
                           ? " (this terminal offers neither sixel nor kitty graphics)"
                           : "");
}

void cycle_depth(struct viewer *viewer, int32_t step)
{
    viewer->display.color_depth =
        wrap_index((int32_t)viewer_glyph_options(viewer).depth, step, COLOR_DEPTH_COUNT);
    viewer_set_message(viewer, "colour: %s", color_depth_names[viewer->display.color_depth]);
}

/* A key that only changed our guess about the terminal would seem to do little, so it paints. */
void cycle_background(struct viewer *viewer, int32_t step)
{
    (void)step;
    struct display *display = &viewer->display;
    const bool was_painted = display->background_mode == BACKGROUND_COLOR;
    const bool was_light = color_is_light(display->background_color);
    display->background_mode = was_painted && was_light ? BACKGROUND_AUTO : BACKGROUND_COLOR;
    display->background_color =
        was_painted ? (struct rgba){255, 255, 255, 255} : (struct rgba){16, 18, 22, 255};
    const char *painted = was_painted ? "light" : "dark";
    viewer_set_message(viewer, "background: %s",
                       display->background_mode == BACKGROUND_AUTO ? "the terminal's own"
                                                                   : painted);
}

void cycle_coloring(struct viewer *viewer, int32_t step)
{
    (void)step;
    struct view_state *state = &viewer->state;
    struct coloring *coloring = &state->options.coloring;
    const struct scene *scene = &state->model->scene;
    size_t next = 0;
    for (size_t i = 0; coloring_choice(scene, i); i++)
        next = strcmp(coloring_choice(scene, i), coloring->name) == 0 ? i + 1 : next;
    do {
        const char *name = coloring_choice(scene, next++);
        text_format(coloring->name, sizeof coloring->name, "%s", name ? name : "");
    } while (coloring->name[0] && !coloring_resolve(coloring, &state->pose, state->camera.up));
    viewer_set_message(viewer, "colour by: %s", coloring->name[0] ? coloring->name : "none");
}

void cycle_rate(struct viewer *viewer, int32_t step)
{
    static const double rates[] = {2e6, 600e3, 150e3, 60e3, 25e3, 10e3, 0};
    (void)step;
    double *rate = &viewer->display.max_rate;
    size_t next = 0;
    while (*rate > 0 && rates[next] >= *rate)
        next++;
    *rate = rates[next];
    if (*rate > 0)
        viewer_set_message(viewer, "at most %g kB a second", *rate / 1e3);
    else
        viewer_set_message(viewer, "as many bytes as the link takes");
}

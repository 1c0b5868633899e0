/* appearance.c - changes how the model is drawn, and with what. */
#include "actions.h"

static void toggle(struct viewer *viewer, bool *flag, const char *name)
{
    *flag = !*flag;
    viewer_say(viewer, "%s: %s", name, *flag ? "on" : "off");
}

void toggle_edges(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->studio.look.edges, "edges");
}

void toggle_axes(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->studio.look.axes, "axes");
}

void toggle_grid(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->studio.look.grid, "grid");
}

void toggle_box(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->studio.look.box, "box");
}

void toggle_occlusion(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->studio.look.occlusion, "ambient occlusion");
}

void toggle_detail(struct viewer *viewer, int32_t step)
{
    (void)step;
    toggle(viewer, &viewer->display.has_full_detail, "full detail while moving");
}

void cycle_style(struct viewer *viewer, int32_t step)
{
    struct look *look = &viewer->studio.look;
    look->style = (enum style)step_around((int32_t)look->style, step, STYLES);
    const bool wants_dots =
        style_is_line_art(look->style) && viewer_matching(viewer).glyphs == GLYPHS_BLOCKS;
    viewer_say(viewer, "style: %s%s", style_names[look->style],
               wants_dots ? " (finer in braille: g g)" : "");
}

void cycle_cull(struct viewer *viewer, int32_t step)
{
    struct look *look = &viewer->studio.look;
    look->cull = (enum cull)step_around((int32_t)look->cull, step, CULL_KINDS);
    viewer_say(viewer, "cull: %s", cull_names[look->cull]);
}

void cycle_glyphs(struct viewer *viewer, int32_t step)
{
    const int32_t asked = viewer->display.glyphs;
    int32_t glyphs = asked != AUTOMATIC && viewer_can_show(viewer, (enum glyphs)asked)
                         ? asked
                         : (int32_t)viewer_matching(viewer).glyphs;
    bool has_skipped = false;
    for (glyphs = step_around(glyphs, step, GLYPH_SETS);
         !viewer_can_show(viewer, (enum glyphs)glyphs);
         glyphs = step_around(glyphs, step, GLYPH_SETS))
        has_skipped = true;
    viewer->display.glyphs = glyphs;
    const bool has_pixels = viewer->abilities.has_sixel || viewer->abilities.has_kitty;
    viewer_say(viewer, "glyphs: %s%s", glyph_names[glyphs],
               has_skipped && !has_pixels
                   ? " (this terminal offers neither sixel nor kitty graphics)"
                   : "");
}

void cycle_depth(struct viewer *viewer, int32_t step)
{
    viewer->display.depth = step_around((int32_t)viewer_matching(viewer).depth, step, COLOR_DEPTHS);
    viewer_say(viewer, "colour: %s", depth_names[viewer->display.depth]);
}

/* A key that only changed our guess about the terminal would seem to do little, so it paints. */
void cycle_background(struct viewer *viewer, int32_t step)
{
    (void)step;
    struct display *display = &viewer->display;
    const bool was_painted = display->background == BACKGROUND_COLOR;
    const bool was_light = color_is_light(display->background_color);
    display->background = was_painted && was_light ? BACKGROUND_AUTO : BACKGROUND_COLOR;
    display->background_color =
        was_painted ? (struct rgba){255, 255, 255, 255} : (struct rgba){16, 18, 22, 255};
    const char *painted = was_painted ? "light" : "dark";
    viewer_say(viewer, "background: %s",
               display->background == BACKGROUND_AUTO ? "the terminal's own" : painted);
}

void cycle_coloring(struct viewer *viewer, int32_t step)
{
    (void)step;
    struct studio *studio = &viewer->studio;
    struct coloring *coloring = &studio->look.coloring;
    const struct scene *scene = &studio->model->scene;
    size_t next = 0;
    for (size_t i = 0; coloring_choice(scene, i); i++)
        next = strcmp(coloring_choice(scene, i), coloring->name) == 0 ? i + 1 : next;
    do {
        const char *name = coloring_choice(scene, next++);
        text_format(coloring->name, sizeof coloring->name, "%s", name ? name : "");
    } while (coloring->name[0] && !coloring_resolve(coloring, &studio->pose, studio->camera.up));
    viewer_say(viewer, "colour by: %s", coloring->name[0] ? coloring->name : "none");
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
        viewer_say(viewer, "at most %g kB a second", *rate / 1e3);
    else
        viewer_say(viewer, "as many bytes as the link takes");
}

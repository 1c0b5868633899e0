#include "app/viewer/view_export.h"

/* Nine digits are finer than any picture; a position far from the origin needs all there are. */
static void add_numbers(struct buffer *out, const char *option, const double *numbers, size_t count)
{
    buffer_printf(out, " --%s", option);
    for (size_t i = 0; i < count; i++)
        buffer_printf(out, "%c%.*g", i == 0 ? '=' : ',', strcmp(option, "target") == 0 ? 13 : 9,
                      numbers[i] + 0.0);
}

static void add_number(struct buffer *out, const char *option, double number, double usual)
{
    if (!isnan(number) && number != usual)
        add_numbers(out, option, &number, 1);
}

static void add_lens(struct buffer *out, const struct camera *camera, const struct view *view)
{
    const struct view_volume *volume = &camera->volume;
    if (camera->has_volume) {
        add_numbers(out, view->parallel ? "ortho" : "frustum",
                    (double[]){volume->left, volume->right, volume->bottom, volume->top,
                               volume->near, volume->far},
                    6);
        add_number(out, "zoom", view->parallel ? camera->zoom : 1, 1);
        return;
    }
    if (camera->projection == PROJECTION_OBLIQUE)
        buffer_printf(out, " --projection=oblique:%.9g,%.9g", camera->oblique_angle,
                      camera->oblique_scale);
    else if (camera->projection == PROJECTION_ORTHOGRAPHIC)
        buffer_add_text(out, " --projection=orthographic");
    else if (camera->lens_shift.right != 0 || camera->lens_shift.up != 0)
        add_numbers(out, "shift", (double[]){camera->lens_shift.right, camera->lens_shift.up}, 2);
    add_number(out, "fov",
               camera_is_scripted(camera) ? 2 * degrees(atan(view->half_height / view->distance))
                                          : camera->fov,
               camera_default().fov);
    add_number(out, "near", camera->near, NAN);
    add_number(out, "far", camera->far, NAN);
}

static void add_camera(struct buffer *out, const struct viewer *viewer)
{
    const struct camera *camera = &viewer->state.camera;
    const struct view view = viewer_view(viewer);
    const struct orbit_angles angles = camera_is_scripted(camera)
                                           ? orbit_angles_from_direction(view.axes.back, camera->up)
                                           : camera->angles;
    add_numbers(out, "up", (double[]){camera->up.x, camera->up.y, camera->up.z}, 3);
    add_numbers(out, "orbit", (double[]){angles.azimuth, angles.elevation}, 2);
    add_number(out, "roll", camera->angles.roll, 0);
    add_numbers(out, "target", (double[]){view.target.x, view.target.y, view.target.z}, 3);
    /* The three fixed views take the zoom, but not the distance. */
    const double zoom = viewer->state.is_quad && !camera->has_volume && !camera_is_scripted(camera)
                            ? camera->zoom
                            : 1;
    add_number(out, "distance", view.distance * zoom, 0);
    add_number(out, "zoom", zoom, 1);
    add_lens(out, camera, &view);
    add_number(out, "time", viewer->state.time, 0);
    if (viewer->state.is_quad)
        buffer_add_text(out, " --layout=quad");
}

static void add_transforms(struct buffer *out, const struct transform *transforms, size_t count)
{
    static const size_t value_counts[TRANSFORM_KINDS] = {3, 4, 3, 6};
    for (const struct transform *transform = transforms; transform < transforms + count;
         transform++) {
        const struct mat4 matrix = transform_matrix(transform);
        bool is_identity = true;
        for (size_t i = 0; i < 16; i++)
            is_identity &= matrix.at[i / 4][i % 4] == (i / 4 == i % 4);
        if (!is_identity)
            add_numbers(out, transform_name(transform->kind), transform->values,
                        value_counts[transform->kind]);
    }
}

static void add_quoted(struct buffer *out, const char *text)
{
    buffer_add_char(out, '\'');
    while (*text) {
        const uint32_t character = utf8_decode(&text);
        if (character == '\'')
            buffer_add_text(out, "'\\'");
        buffer_add_utf8(out, text_is_printable(character) ? character : '?');
    }
    buffer_add_char(out, '\'');
}

static void add_look(struct buffer *out, const struct render_options *options)
{
    const struct render_options defaults = render_options_default();
    if (options->style != defaults.style)
        buffer_printf(out, " --style=%s", style_names[options->style]);
    if (options->cull != defaults.cull)
        buffer_printf(out, " --cull=%s", cull_names[options->cull]);
    buffer_printf(out, "%s%s%s%s%s", options->edges ? " --edges" : "",
                  options->axes ? " --axes" : "", options->grid ? " --grid" : "",
                  options->box ? " --box" : "", options->occlusion ? "" : " --no-occlusion");
    if (options->light.azimuth != defaults.light.azimuth ||
        options->light.elevation != defaults.light.elevation)
        add_numbers(out, "light", (double[]){options->light.azimuth, options->light.elevation}, 2);
    if (options->section.on)
        buffer_printf(out, " --section=%c:%.13g", axis_letter(options->section.axis),
                      options->section.position + 0.0);
    if (options->coloring.name[0]) {
        buffer_add_text(out, " --color-by=");
        add_quoted(out, options->coloring.name);
    }
}

static void add_display(struct buffer *out, const struct display *display)
{
    const struct rgba color = display->background_color;
    if (display->glyphs != AUTOMATIC)
        buffer_printf(out, " --glyphs=%s", glyph_names[display->glyphs]);
    if (display->color_depth != AUTOMATIC)
        buffer_printf(out, " --color=%s", color_depth_names[display->color_depth]);
    if (display->background_mode == BACKGROUND_COLOR)
        buffer_printf(out, " --background=#%02x%02x%02x", color.r, color.g, color.b);
    else if (display->background_mode != BACKGROUND_AUTO)
        buffer_printf(out, " --background=%s", background_names[display->background_mode]);
    add_number(out, "cell-aspect", display->cell_aspect, 0);
}

void view_export_add_options(struct buffer *out, const struct viewer *viewer)
{
    const struct settings *settings = viewer->state.settings;
    struct transform tweaks[USER_TRANSFORM_STEPS];
    view_state_list_user_transforms(&viewer->state, tweaks);
    struct buffer words = {0};
    add_camera(&words, viewer);
    add_transforms(&words, settings->transforms, settings->transform_count);
    add_transforms(&words, tweaks, USER_TRANSFORM_STEPS);
    add_look(&words, &viewer->state.options);
    add_display(&words, &viewer->display);
    buffer_printf(out, "%s\n", buffer_text(&words) + (words.count > 0 && !words.failed));
    buffer_free(&words);
}

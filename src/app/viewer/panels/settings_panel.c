#include "app/viewer/panels/settings_panel.h"

#include "app/document/navigation.h"

#include <assert.h>

/* One line of the panel. */
struct setting {
    const char *name;
    double step, min, max;
    double *field; /* where the number is stored; NULL if it is computed */
    void (*changed)(struct viewer *viewer, double value); /* called after any store, or NULL */
    double computed;                                      /* the number, if there is no `field` */
};

enum { SETTING_COUNT = 27 };

struct setting_list {
    struct setting rows[SETTING_COUNT];
};

static void set_cell_aspect(struct viewer *viewer, double value)
{
    viewer->settings->display.cell_aspect = value;
}

static void use_oblique(struct viewer *viewer, double value)
{
    (void)value;
    navigation_release_volume(&viewer->state, viewer_extent(viewer));
    viewer->state.camera.projection = PROJECTION_OBLIQUE;
}

static void use_perspective(struct viewer *viewer, double value)
{
    (void)value;
    navigation_release_volume(&viewer->state, viewer_extent(viewer));
    viewer->state.camera.projection = PROJECTION_PERSPECTIVE;
}

static void update_bounds(struct viewer *viewer, double value)
{
    (void)value;
    (void)viewer_check_memory(viewer, view_state_update_bounds(&viewer->state));
}

/* At full size the picture follows the terminal again. */
static void set_size(struct viewer *viewer, int32_t width, int32_t height)
{
    const bool is_full = width >= viewer->columns && height >= viewer->rows - 1;
    viewer->settings->display.width = is_full ? 0 : width;
    viewer->settings->display.height = is_full ? 0 : height;
}

static void set_width(struct viewer *viewer, double value)
{
    set_size(viewer, (int32_t)value, viewer_full_extent(viewer).height);
}

static void set_height(struct viewer *viewer, double value)
{
    set_size(viewer, viewer_full_extent(viewer).width, (int32_t)value);
}

static void set_ramp(struct viewer *viewer, double value)
{
    static const struct ramp default_ramp = {U".:-=+*#%@", 9};
    struct ramp *ramp = &viewer->settings->display.ramp;
    if (ramp->count > 0)
        viewer->spare_ramp = *ramp;
    if (value > 0)
        *ramp = viewer->spare_ramp.count > 0 ? viewer->spare_ramp : default_ramp;
    else
        ramp->count = 0;
}

static void set_threads(struct viewer *viewer, double value)
{
    viewer->settings->threads = (size_t)value;
}

static struct setting_list list_settings(struct viewer *viewer)
{
    assert(viewer->has_model);
    struct display *display = &viewer->settings->display;
    struct orbit_angles *light = &viewer->state.options.light;
    struct camera *camera = &viewer->state.camera;
    struct user_transform *user = &viewer->state.user_transform;
    const struct extent extent = viewer_full_extent(viewer);
    const double length = floor_power_of_ten(viewer->state.fit_bounds.radius / 4);
    return (struct setting_list){{
        {"light azimuth", 10, -720, 720, .field = &light->azimuth},
        {"light elevation", 10, -90, 90, .field = &light->elevation},
        {"cell aspect", 0.05, 0.1, 10, NULL, set_cell_aspect, extent.unit_aspect},
        {"oblique angle", 5, -360, 360, &camera->oblique_angle, .changed = use_oblique},
        {"oblique scale", 0.05, 0, 4, &camera->oblique_scale, .changed = use_oblique},
        {"off-axis shift x", 0.05, -10, 10, &camera->lens_shift.right, .changed = use_perspective},
        {"off-axis shift y", 0.05, -10, 10, &camera->lens_shift.up, .changed = use_perspective},
        {"scale x", 0.1, -100, 100, &user->scale[0], .changed = update_bounds},
        {"scale y", 0.1, -100, 100, &user->scale[1], .changed = update_bounds},
        {"scale z", 0.1, -100, 100, &user->scale[2], .changed = update_bounds},
        {"shear xy", 0.1, -10, 10, &user->shear[0], .changed = update_bounds},
        {"shear xz", 0.1, -10, 10, &user->shear[1], .changed = update_bounds},
        {"shear yx", 0.1, -10, 10, &user->shear[2], .changed = update_bounds},
        {"shear yz", 0.1, -10, 10, &user->shear[3], .changed = update_bounds},
        {"shear zx", 0.1, -10, 10, &user->shear[4], .changed = update_bounds},
        {"shear zy", 0.1, -10, 10, &user->shear[5], .changed = update_bounds},
        {"rotate about x", 5, -720, 720, &user->rotate[0], .changed = update_bounds},
        {"rotate about y", 5, -720, 720, &user->rotate[1], .changed = update_bounds},
        {"rotate about z", 5, -720, 720, &user->rotate[2], .changed = update_bounds},
        {"translate x", length, -1e38, 1e38, &user->translate[0], .changed = update_bounds},
        {"translate y", length, -1e38, 1e38, &user->translate[1], .changed = update_bounds},
        {"translate z", length, -1e38, 1e38, &user->translate[2], .changed = update_bounds},
        {"picture width", 2, 1, MAX_CELLS_A_SIDE, NULL, set_width, extent.width},
        {"picture height", 1, 1, MAX_CELLS_A_SIDE, NULL, set_height, extent.height},
        {"ascii by ramp", 1, 0, 1, NULL, set_ramp, display->ramp.count > 0},
        {"frames a second", 5, 1, 1000, .field = &display->fps},
        {"threads", 1, 1, POOL_MAX_WORKERS, NULL, set_threads, (double)viewer->settings->threads},
    }};
}

static double value_of(const struct setting *setting)
{
    assert(setting->name);
    return setting->field ? *setting->field : setting->computed;
}

void settings_panel_add_lines(struct buffer *out, struct viewer *viewer)
{
    const struct setting_list list = list_settings(viewer);
    for (size_t i = 0; i < SETTING_COUNT; i++)
        buffer_printf(out, "%-17s%7.4g\n", list.rows[i].name, value_of(&list.rows[i]) + 0.0);
}

bool settings_panel_handle_key(struct viewer *viewer, int32_t key)
{
    if (key != KEY_IS_LEFT && key != KEY_IS_RIGHT)
        return false;
    const struct setting setting =
        list_settings(viewer).rows[MIN(viewer->panel_row, SETTING_COUNT - 1)];
    const double moved = value_of(&setting) + (key == KEY_IS_RIGHT ? setting.step : -setting.step);
    /* Steps that add up to nothing should show as 0, despite rounding. */
    const double value =
        fabs(moved) < 1e-9 * setting.step ? 0 : CLAMP(moved, setting.min, setting.max);
    if (setting.field)
        *setting.field = value;
    if (setting.changed)
        setting.changed(viewer, value);
    viewer_redraw(viewer, REDRAW_PICTURE);
    return true;
}

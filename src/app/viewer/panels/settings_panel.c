#include "app/viewer/panels/settings_panel.h"

#include "app/viewer/actions/actions.h"
#include "base/machine.h"

/* Most dials are a double in the viewer. These need more. */
enum dial_kind {
    DIAL_PLAIN,
    DIAL_LENGTH,
    DIAL_OBLIQUE,
    DIAL_SHIFT,
    DIAL_ASPECT,
    DIAL_WIDTH,
    DIAL_HEIGHT,
    DIAL_THREADS,
    DIAL_RAMP
};

#define AT(field) offsetof(struct viewer, field)

static const struct dial {
    const char *name;
    enum dial_kind kind;
    size_t offset;
    double step, least, most;
} dials[] = {
    {"light azimuth", DIAL_PLAIN, AT(state.options.light.azimuth), 10, -720, 720},
    {"light elevation", DIAL_PLAIN, AT(state.options.light.elevation), 10, -90, 90},
    {"cell aspect", DIAL_ASPECT, AT(display.cell_aspect), 0.05, 0.1, 10},
    {"oblique angle", DIAL_OBLIQUE, AT(state.camera.oblique_angle), 5, -360, 360},
    {"oblique scale", DIAL_OBLIQUE, AT(state.camera.oblique_scale), 0.05, 0, 4},
    {"off-axis shift x", DIAL_SHIFT, AT(state.camera.lens_shift.right), 0.05, -10, 10},
    {"off-axis shift y", DIAL_SHIFT, AT(state.camera.lens_shift.up), 0.05, -10, 10},
    {"scale x", DIAL_PLAIN, AT(state.user_transform.scale[0]), 0.1, -100, 100},
    {"scale y", DIAL_PLAIN, AT(state.user_transform.scale[1]), 0.1, -100, 100},
    {"scale z", DIAL_PLAIN, AT(state.user_transform.scale[2]), 0.1, -100, 100},
    {"shear xy", DIAL_PLAIN, AT(state.user_transform.shear[0]), 0.1, -10, 10},
    {"shear xz", DIAL_PLAIN, AT(state.user_transform.shear[1]), 0.1, -10, 10},
    {"shear yx", DIAL_PLAIN, AT(state.user_transform.shear[2]), 0.1, -10, 10},
    {"shear yz", DIAL_PLAIN, AT(state.user_transform.shear[3]), 0.1, -10, 10},
    {"shear zx", DIAL_PLAIN, AT(state.user_transform.shear[4]), 0.1, -10, 10},
    {"shear zy", DIAL_PLAIN, AT(state.user_transform.shear[5]), 0.1, -10, 10},
    {"rotate about x", DIAL_PLAIN, AT(state.user_transform.rotate[0]), 5, -720, 720},
    {"rotate about y", DIAL_PLAIN, AT(state.user_transform.rotate[1]), 5, -720, 720},
    {"rotate about z", DIAL_PLAIN, AT(state.user_transform.rotate[2]), 5, -720, 720},
    {"translate x", DIAL_LENGTH, AT(state.user_transform.translate[0]), 1, -1e38, 1e38},
    {"translate y", DIAL_LENGTH, AT(state.user_transform.translate[1]), 1, -1e38, 1e38},
    {"translate z", DIAL_LENGTH, AT(state.user_transform.translate[2]), 1, -1e38, 1e38},
    {"picture width", DIAL_WIDTH, 0, 2, 1, MAX_CELLS_A_SIDE},
    {"picture height", DIAL_HEIGHT, 0, 1, 1, MAX_CELLS_A_SIDE},
    {"ascii by ramp", DIAL_RAMP, 0, 1, 0, 1},
    {"frames a second", DIAL_PLAIN, AT(display.fps), 5, 1, 1000},
    {"threads", DIAL_THREADS, 0, 1, 1, POOL_MAX_WORKERS},
};

static double value_of(const struct viewer *viewer, const struct dial *dial)
{
    double value = 0;
    switch (dial->kind) {
    case DIAL_ASPECT:
        return viewer_extent(viewer).unit_aspect;
    case DIAL_WIDTH:
        return viewer_extent(viewer).width;
    case DIAL_HEIGHT:
        return viewer_extent(viewer).height;
    case DIAL_THREADS:
        return (double)viewer->threads;
    case DIAL_RAMP:
        return viewer->display.ramp.count > 0;
    default:
        memcpy(&value, (const char *)viewer + dial->offset, sizeof value);
        return value;
    }
}

static void set_size(struct viewer *viewer, bool is_width, int32_t cells)
{
    const struct extent extent = viewer_extent(viewer);
    viewer->display.width = is_width ? cells : extent.width;
    viewer->display.height = is_width ? extent.height : cells;
    if (viewer->display.width >= viewer->columns && viewer->display.height >= viewer->rows - 1)
        viewer->display.width = viewer->display.height = 0;
}

static struct ramp ramp_to_use(const struct viewer *viewer)
{
    const struct ramp *own = &viewer->state.settings->display.ramp;
    return own->count > 0 ? *own : (struct ramp){U".:-=+*#%@", 9};
}

static void set_value(struct viewer *viewer, const struct dial *dial, double value)
{
    if (dial->kind == DIAL_OBLIQUE || dial->kind == DIAL_SHIFT) {
        lens_take_control(viewer);
        viewer->state.camera.projection =
            dial->kind == DIAL_OBLIQUE ? PROJECTION_OBLIQUE : PROJECTION_PERSPECTIVE;
    }
    if (dial->kind == DIAL_WIDTH || dial->kind == DIAL_HEIGHT)
        set_size(viewer, dial->kind == DIAL_WIDTH, (int32_t)value);
    else if (dial->kind == DIAL_THREADS)
        viewer->threads = (size_t)value;
    else if (dial->kind == DIAL_RAMP)
        viewer->display.ramp = value > 0 ? ramp_to_use(viewer) : (struct ramp){0};
    else
        memcpy((char *)viewer + dial->offset, &value, sizeof value);
}

void settings_panel_add_lines(struct buffer *out, const struct viewer *viewer)
{
    for (const struct dial *dial = dials; dial < dials + COUNT_OF(dials); dial++)
        buffer_printf(out, "%-17s%7.4g\n", dial->name, value_of(viewer, dial) + 0.0);
}

bool settings_panel_handle_key(struct viewer *viewer, int32_t key)
{
    if (key != KEY_IS_LEFT && key != KEY_IS_RIGHT)
        return false;
    const struct dial *dial = &dials[MIN((size_t)viewer->panel_row, COUNT_OF(dials) - 1)];
    const double step = dial->kind == DIAL_LENGTH
                            ? floor_power_of_ten(viewer->state.fit_bounds.radius / 4)
                            : dial->step;
    const double value = value_of(viewer, dial) + (key == KEY_IS_RIGHT ? step : -step);
    set_value(viewer, dial, fabs(value) < 1e-9 * step ? 0 : CLAMP(value, dial->least, dial->most));
    if (dial->offset >= AT(state.user_transform) &&
        dial->offset < AT(state.user_transform) + sizeof(struct user_transform))
        (void)viewer_check_memory(viewer, view_state_update_bounds(&viewer->state));
    viewer_update_pose(viewer);
    viewer->is_stale = true;
    return true;
}

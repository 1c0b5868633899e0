/* inspect_actions.c - the keys that look into a model: sections, defects and picked points. */
#include "app/viewer/actions/actions.h"

/* Key presses from one side of the model to the other. */
static const double SECTION_STEPS = 50;

/* With no section yet, it starts one that faces the camera. */
void action_move_section(struct viewer *viewer, int32_t step)
{
    struct section *section = &viewer->state.options.section;
    const struct box *bounds = &viewer->state.bounds;
    if (section->on) {
        const double low = vec3_component(bounds->min, section->axis);
        const double high = vec3_component(bounds->max, section->axis);
        const double position = section->position + step * (high - low) / SECTION_STEPS;
        section->position = fabs(position) < 1e-12 * (high - low) ? 0 : CLAMP(position, low, high);
    } else {
        const size_t axis = vec3_major_axis(viewer_view(viewer).axes.back);
        *section = (struct section){true, axis, vec3_component(box_center(bounds), axis)};
    }
    struct buffer text = {0};
    view_state_describe_section(&text, &viewer->state);
    viewer_set_message(viewer, "%s", buffer_text(&text));
    buffer_free(&text);
}

static void frame_defect(struct viewer *viewer, const struct instance *instance,
                         const struct defect *defect)
{
    struct camera *camera = &viewer->state.camera;
    const struct box bounds = box_transform(&defect->bounds, &instance->model_matrix);
    const struct mat4 normal_matrix = mat4_normal_matrix(&instance->model_matrix);
    const struct vec3 direction = mat4_transform_direction(&normal_matrix, defect->view_direction);
    if (vec3_length(direction) > 1e-9) {
        /* Look at it from a little to one side, so that its depth can be seen. */
        camera->angles = orbit_angles_from_direction(direction, camera->up);
        camera->angles.azimuth += 15;
        camera->angles.elevation += camera->angles.elevation > 60 ? -15 : 10;
    }
    viewer->state.is_2d = viewer->state.is_spinning = false;
    action_fit(viewer, 0);
    camera->has_target = true;
    camera->target = box_center(&bounds);
    camera->zoom = CLAMP(viewer->state.fit_bounds.radius / (2.5 * box_radius(&bounds)), 1, 50);
}

void action_visit_defect(struct viewer *viewer, int32_t step)
{
    static const char *const names[DEFECT_KINDS] = {
        "a hole", "non-manifold edges", "a flipped face", "a degenerate face", "an inverted shell"};
    (void)step;
    const struct pose *pose = &viewer->state.pose;
    size_t total = 0;
    for (size_t i = 0; i < pose->instances.count; i++) {
        struct shape *shape = pose->instances.items[i].shape;
        if (shape && !viewer_check_memory(viewer, shape_need_stats(shape, viewer->pool)))
            return;
        total += shape ? shape->stats.defects.count : 0;
    }
    if (total == 0) {
        viewer_set_message(viewer, "no defects");
        return;
    }
    hidden_set_clear(&viewer->state.pose.hidden);
    viewer_update_pose(viewer);
    const size_t number = viewer->defects_visited++ % total;
    const struct instance *instance = pose->instances.items;
    size_t rest = number;
    for (; !instance->shape || rest >= instance->shape->stats.defects.count; instance++)
        rest -= instance->shape ? instance->shape->stats.defects.count : 0;
    const struct defect *defect = &instance->shape->stats.defects.items[rest];
    frame_defect(viewer, instance, defect);
    viewer->state.options.style = style_find("defects");
    const struct vec3 at = viewer->state.camera.target;
    viewer_set_message(viewer, "defect %zu of %zu: %s at %.6g, %.6g, %.6g%s", number + 1, total,
                       names[defect->kind], at.x, at.y, at.z,
                       unit_suffix(viewer->state.model->scene.unit));
}

void action_use_crosshair(struct viewer *viewer, int32_t step)
{
    (void)step;
    if (viewer->has_crosshair) {
        viewer->request = REQUEST_PICK;
        return;
    }
    const struct layout layout = layout_of(&viewer->state, viewer_extent(viewer));
    const struct rect area = layout_free_pane(&layout)->area;
    viewer->has_crosshair = true;
    viewer->pointer = (struct cell_position){area.x + area.width / 2, area.y + area.height / 2};
}

void action_orbit_pick(struct viewer *viewer, int32_t step)
{
    (void)step;
    const size_t count = viewer->state.pick_count;
    struct camera *camera = &viewer->state.camera;
    if (count == 0) {
        viewer_set_message(viewer, "pick a point first: click, or press Enter");
        return;
    }
    camera->mode = CAMERA_ORBIT;
    camera->has_target = true;
    camera->target = view_state_pick_position(&viewer->state, count - 1);
    viewer->has_crosshair = false;
    viewer_set_message(viewer, "orbiting around %c; f goes back to the middle",
                       (char)('A' + count - 1));
}

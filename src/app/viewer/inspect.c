/* inspect.c - looking into a model: sections, defects and picked points. */
#include "actions.h"

static const double SECTION_STEPS = 50;

static void tell_section(struct viewer *viewer)
{
    const struct section *section = &viewer->studio.look.section;
    if (section->on)
        viewer_say(viewer, "section at %c = %.6g; 8 and 2 move it", axis_letter(section->axis),
                   section->position + 0.0);
    else
        viewer_say(viewer, "section: none");
}

void cycle_section(struct viewer *viewer, int32_t step)
{
    (void)step;
    struct section *section = &viewer->studio.look.section;
    const size_t axis = section->on ? section->axis + 1 : 0;
    *section =
        (struct section){axis < 3, axis % 3, vec3_at(box_centre(&viewer->studio.bounds), axis % 3)};
    tell_section(viewer);
}

void move_section(struct viewer *viewer, int32_t step)
{
    struct section *section = &viewer->studio.look.section;
    const struct box *bounds = &viewer->studio.bounds;
    if (section->on) {
        const double low = vec3_at(bounds->low, section->axis);
        const double high = vec3_at(bounds->high, section->axis);
        const double position = section->position + step * (high - low) / SECTION_STEPS;
        section->position = fabs(position) < 1e-12 * (high - low) ? 0 : CLAMP(position, low, high);
    } else {
        const size_t axis = vec3_main_axis(viewer_view(viewer).axes.back);
        *section = (struct section){true, axis, vec3_at(box_centre(bounds), axis)};
    }
    tell_section(viewer);
}

static void frame_defect(struct viewer *viewer, const struct placement *placement,
                         const struct defect *defect)
{
    struct camera *camera = &viewer->studio.camera;
    const struct box bounds = box_transform(&defect->bounds, &placement->to_world);
    const struct mat4 for_normals = mat4_for_normals(&placement->to_world);
    const struct vec3 direction = mat4_direction(&for_normals, defect->seen_from);
    if (vec3_length(direction) > 1e-9 * box_radius(&bounds) * box_radius(&bounds)) {
        /* A little askew, so that its depth can be seen. */
        camera->attitude = attitude_towards(direction, camera->up);
        camera->attitude.azimuth += 15;
        camera->attitude.elevation += camera->attitude.elevation > 60 ? -15 : 10;
    }
    viewer->studio.is_flat = viewer->is_spinning = false;
    fit(viewer, 0);
    camera->has_target = true;
    camera->target = box_centre(&bounds);
    camera->zoom = CLAMP(viewer->studio.hull.radius / (2.5 * box_radius(&bounds)), 1, 50);
}

void visit_defect(struct viewer *viewer, int32_t step)
{
    static const char *const names[DEFECT_KINDS] = {"a hole", "non-manifold edges",
                                                    "a flipped face", "a degenerate face"};
    (void)step;
    const struct pose *pose = &viewer->studio.pose;
    size_t total = 0;
    for (size_t i = 0; i < pose->nodes.count; i++) {
        struct shape *shape = pose->nodes.items[i].shape;
        if (shape && !viewer_allocated(viewer, shape_need_measures(shape, viewer->pool)))
            return;
        total += shape ? shape->measures.defects.count : 0;
    }
    if (total == 0) {
        viewer_say(viewer, "no defects");
        return;
    }
    scene_show_all(&viewer->studio.model->scene);
    viewer_pose(viewer);
    const size_t number = viewer->defects_visited++ % total;
    const struct placement *placement = pose->nodes.items;
    size_t rest = number;
    for (; !placement->shape || rest >= placement->shape->measures.defects.count; placement++)
        rest -= placement->shape ? placement->shape->measures.defects.count : 0;
    const struct defect *defect = &placement->shape->measures.defects.items[rest];
    frame_defect(viewer, placement, defect);
    viewer->studio.look.style = STYLE_DEFECTS;
    const struct vec3 at = viewer->studio.camera.target;
    viewer_say(viewer, "defect %zu of %zu: %s at %.6g, %.6g, %.6g", number + 1, total,
               names[defect->kind], at.x, at.y, at.z);
}

void use_crosshair(struct viewer *viewer, int32_t step)
{
    (void)step;
    if (viewer->has_crosshair) {
        viewer->request = REQUEST_PICK;
        return;
    }
    const struct layout layout = layout_of(&viewer->studio, viewer_extent(viewer));
    const struct rect area = layout_free_pane(&layout)->area;
    viewer->has_crosshair = true;
    viewer->pointer = (struct spot){area.x + area.width / 2, area.y + area.height / 2};
}

void centre_on_pick(struct viewer *viewer, int32_t step)
{
    (void)step;
    const struct look *look = &viewer->studio.look;
    struct camera *camera = &viewer->studio.camera;
    if (look->pin_count == 0) {
        viewer_say(viewer, "pick a point first: click, or press Enter");
        return;
    }
    camera->mode = CAMERA_ORBIT;
    camera->has_target = true;
    camera->target = look->pins[look->pin_count - 1];
    viewer->has_crosshair = false;
    viewer_say(viewer, "orbiting around %c; f goes back to the middle",
               (char)('A' + look->pin_count - 1));
}

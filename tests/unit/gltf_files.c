#include "gltf_files.h"

void add_triangle(struct glb_writer *writer)
{
    GLB_FLOATS(writer, 3, 0, 0, 0, 1, 0, 0, 0, 1, 0);
}

void open_glb(struct rig *rig, const char *options, struct glb_writer *writer, const char *members)
{
    struct buffer file = {0};
    glb_finish(writer, members, &file);
    ck_assert_msg(rig_open(rig, options, "a.glb", span_of_buffer(&file)), "%s", rig->error.cause);
    buffer_free(&file);
}

const char *refusal_of_glb(struct glb_writer *writer, const char *members)
{
    struct buffer file = {0};
    glb_finish(writer, members, &file);
    const char *cause = refusal_of("a.glb", span_of_buffer(&file));
    buffer_free(&file);
    return cause;
}

const char *warning_of(const struct rig *rig, enum warning_kind kind)
{
    return rig->model->report.warnings.kinds[kind].first.cause;
}

void assert_bounds(const struct rig *rig, struct vec3 min, struct vec3 max)
{
    struct box all = box_empty();
    for (size_t i = 0; i < rig->state.pose.instances.count; i++) {
        const struct instance *instance = &rig->state.pose.instances.items[i];
        const struct box own = instance->shape ? instance_exact_bounds(instance) : box_empty();
        box_merge(&all, &own);
    }
    assert_point_near(all.min, min, 1e-5);
    assert_point_near(all.max, max, 1e-5);
}

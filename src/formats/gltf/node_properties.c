#include "formats/gltf/node_properties.h"

#include "formats/gltf/accessors.h"

/* glTF lists a matrix by columns. Its last row can only be 0, 0, 0, 1. */
static struct mat4 matrix_from_columns(const double columns[static 16])
{
    struct mat4 matrix = mat4_identity();
    for (size_t i = 0; i < 12; i++)
        matrix.at[i % 3][i / 3] = columns[4 * (i / 3) + i % 3];
    return matrix;
}

bool gltf_read_transform(const struct gltf_file *file, const json_t *node, size_t index,
                         struct local_transform *local)
{
    *local = local_transform_identity();
    double columns[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    if (!gltf_numbers(node, "translation", local->translation, 3) ||
        !gltf_numbers(node, "rotation", local->rotation, 4) ||
        !gltf_numbers(node, "scale", local->scale, 3) || !gltf_numbers(node, "matrix", columns, 16))
        return gltf_fail(file, "the transform of node %zu has the wrong form", index);
    /* Some writers add an identity matrix to nodes that have the other three, or are animated. */
    const struct mat4 matrix = matrix_from_columns(columns);
    for (size_t i = 0; i < 12; i++)
        local->is_matrix |= matrix.at[i / 4][i % 4] != (i / 4 == i % 4);
    if (local->is_matrix)
        memcpy(local->rows, matrix.at, sizeof local->rows);
    return true;
}

bool gltf_add_weights(struct gltf_file *file, const json_t *node, const struct gltf_mesh *mesh,
                      struct range *weights)
{
    struct animation_set *set = &file->ctx->scene->animation;
    const json_t *list = json_object_get(node, "weights");
    list = list ? list : json_object_get(mesh->json, "weights");
    *weights = (struct range){set->weights.count, set->weights.count + mesh->target_count};
    if (!gltf_charge(file, mesh->target_count) ||
        !gltf_check_alloc(file, ARRAY_EXTEND(&set->weights, mesh->target_count)))
        return false;
    for (size_t i = 0; i < mesh->target_count; i++)
        set->weights.items[weights->first + i] = json_number_value(json_array_get(list, i));
    return true;
}

static bool read_camera(const struct gltf_file *file, const json_t *node, size_t node_index,
                        struct file_camera *camera)
{
    size_t index = 0;
    const json_t *json = gltf_follow(file, "cameras", json_object_get(node, "camera"), &index);
    if (!json)
        return false;
    char name[GLTF_NAME_SIZE];
    gltf_name(name, gltf_text(node, "name")[0] ? node : json, "camera", node_index);
    text_format(camera->name, sizeof camera->name, "%s", name);
    camera->is_parallel = strcmp(gltf_text(json, "type"), "orthographic") == 0;
    const json_t *lens =
        json_object_get(json, camera->is_parallel ? "orthographic" : "perspective");
    camera->fov = degrees(gltf_number(lens, "yfov", 0));
    camera->half_height = fabs(gltf_number(lens, "ymag", 0));
    camera->near = CLAMP(gltf_number(lens, "znear", 0), 0, 1e30);
    const bool is_valid = camera->is_parallel
                              ? camera->half_height > 1e-30 && camera->half_height < 1e30
                              : camera->fov > 1e-6 && camera->fov < 180;
    return is_valid || gltf_fail(file, "camera %zu has no usable field of view", index);
}

bool gltf_add_camera(struct gltf_file *file, const json_t *node, size_t index, uint32_t *number)
{
    struct scene *scene = file->ctx->scene;
    struct file_camera camera = {0};
    if (!json_object_get(node, "camera"))
        return true;
    if (!read_camera(file, node, index, &camera))
        return gltf_tolerate(file, WARNING_ANIMATION, "that camera is left out");
    *number = (uint32_t)scene->cameras.count;
    return gltf_check_alloc(file, ARRAY_PUSH(&scene->cameras, camera));
}

bool gltf_load_instances(struct gltf_file *file, const json_t *attributes,
                         struct gltf_instances *instances)
{
    *instances = (struct gltf_instances){0};
    const struct {
        const char *name;
        size_t width;
        struct gltf_accessor *accessor;
    } parts[] = {{"TRANSLATION", 3, &instances->translations},
                 {"ROTATION", 4, &instances->rotations},
                 {"SCALE", 3, &instances->scales}};
    bool has_any = false;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const json_t *reference = json_object_get(attributes, parts[i].name);
        if (!reference)
            continue;
        if (!gltf_load_accessor(file, reference, parts[i].width, parts[i].width, parts[i].accessor))
            return false;
        if (has_any && parts[i].accessor->count != instances->count)
            return gltf_fail(file, "the attributes of EXT_mesh_gpu_instancing differ in count");
        instances->count = parts[i].accessor->count;
        has_any = true;
    }
    instances->count = has_any ? instances->count : 1;
    return true;
}

/* Leaves `out` alone if the accessor has no rows. Returns whether the numbers are finite. */
static bool read_doubles(const struct gltf_accessor *accessor, size_t row, double *out,
                         size_t width)
{
    if (!accessor->rows)
        return true;
    float values[GLTF_MAX_WIDTH] = {0};
    gltf_read_row(accessor, row, values);
    bool is_finite = true;
    for (size_t i = 0; i < width; i++) {
        out[i] = values[i];
        is_finite = is_finite && isfinite(values[i]);
    }
    return is_finite;
}

bool gltf_read_instance(const struct gltf_file *file, const struct gltf_instances *instances,
                        size_t row, struct local_transform *local)
{
    *local = local_transform_identity();
    return (read_doubles(&instances->translations, row, local->translation, 3) &&
            read_doubles(&instances->rotations, row, local->rotation, 4) &&
            read_doubles(&instances->scales, row, local->scale, 3)) ||
           gltf_fail(file, "the transform of an instance is not finite");
}

bool gltf_read_inverse_bind(struct gltf_file *file, const json_t *skin, size_t joint,
                            struct mat4 *matrix)
{
    *matrix = mat4_identity();
    const json_t *reference = json_object_get(skin, "inverseBindMatrices");
    struct gltf_accessor accessor;
    if (!reference)
        return true;
    if (!gltf_load_accessor(file, reference, 16, 16, &accessor))
        return false;
    double columns[16] = {0};
    if (joint >= accessor.count || !read_doubles(&accessor, joint, columns, 16))
        return gltf_fail(file, "an inverse bind matrix is missing or not finite");
    *matrix = matrix_from_columns(columns);
    return true;
}

#include "render/shading/coloring.h"

#include <assert.h>

static const char *const directions[] = {"height", "x", "y", "z"};

const char *coloring_choice(const struct scene *scene, size_t number)
{
    for (size_t i = 0; i < scene->shapes.count; i++) {
        const struct name_table *names = &scene->shapes.items[i]->mesh.scalar_names;
        if (number < names->strings.count)
            return names->strings.items[number];
        if (names->strings.count > 0) {
            number -= names->strings.count;
            break;
        }
    }
    return number < COUNT_OF(directions) ? directions[number] : NULL;
}

struct property property_find(const struct mesh *mesh, const char *name)
{
    assert(mesh && name);

    static const char *const normals[] = {"nx", "ny", "nz"};
    static const char *const channels[] = {"red", "green", "blue", "alpha"};
    const uint32_t scalar = name_table_find(&mesh->scalar_names, span_of(name));
    if (scalar != NO_INDEX)
        return (struct property){PROPERTY_SCALAR, scalar};
    for (size_t i = 0; mesh_has_vertex_normals(mesh) && i < COUNT_OF(normals); i++) {
        if (strcmp(name, normals[i]) == 0)
            return (struct property){PROPERTY_NORMAL, i};
    }
    for (size_t i = 0; mesh->vertex_colors.count > 0 && i < COUNT_OF(channels); i++) {
        if (strcmp(name, channels[i]) == 0)
            return (struct property){PROPERTY_COLOR, i};
    }
    return (struct property){PROPERTY_ABSENT, 0};
}

double property_value(const struct mesh *mesh, struct property property, size_t vertex)
{
    if (property.table == PROPERTY_SCALAR)
        return mesh->scalars.items[property.column].items[vertex];
    if (property.table == PROPERTY_NORMAL)
        return vec3_component(vec3_from_float(mesh->normals.items[vertex]), property.column);
    if (property.table == PROPERTY_ABSENT)
        return NAN;
    const struct rgba color = mesh->vertex_colors.items[vertex];
    const uint8_t channels[] = {color.r, color.g, color.b, color.a};
    return channels[property.column];
}

static void include_value(struct coloring *coloring, double value)
{
    if (isfinite(value)) {
        coloring->min = MIN(coloring->min, value);
        coloring->max = MAX(coloring->max, value);
    }
}

static void include_instance(struct coloring *coloring, const struct instance *instance)
{
    const struct mesh *mesh = &instance->shape->mesh;
    const struct property property = property_find(mesh, coloring->name);
    for (size_t i = 0; property.table != PROPERTY_ABSENT && i < mesh->positions.count; i++) {
        if (instance_fits_vertex(instance, i))
            include_value(coloring, property_value(mesh, property, i));
    }
}

bool coloring_resolve(struct coloring *coloring, const struct pose *pose, struct vec3 up)
{
    assert(coloring && pose);

    coloring->direction = (struct vec3){0};
    coloring->min = INFINITY;
    coloring->max = -INFINITY;
    for (size_t i = 0; i < pose->first_instances.count; i++) {
        if (pose->first_instances.items[i] != NO_INDEX)
            include_instance(coloring, &pose->instances.items[pose->first_instances.items[i]]);
    }
    for (size_t i = 0; coloring->min > coloring->max && i < COUNT_OF(directions); i++) {
        if (strcmp(coloring->name, directions[i]) != 0)
            continue;
        coloring->direction = i == 0 ? vec3_normalize(up) : vec3_axis(i - 1);
        for (size_t corner = 0; corner < BOX_CORNERS; corner++)
            include_value(coloring,
                          vec3_dot(box_corner(&pose->bounds, corner), coloring->direction));
    }
    return coloring->min <= coloring->max;
}

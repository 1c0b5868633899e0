#include "render/passes/ground_grid.h"

static double round_step(double rough)
{
    const double power = floor_power_of_ten(rough);
    if (rough >= 5 * power)
        return 5 * power;
    return rough >= 2 * power ? 2 * power : power;
}

struct ground_grid ground_grid_under(const struct box *bounds, struct vec3 up)
{
    const double radius = box_radius(bounds) > 1e-100 ? box_radius(bounds) : 1;
    struct ground_grid grid = {.axis = vec3_major_axis(up), .spacing = round_step(radius / 2.2)};
    double low[3];
    double high[3];
    for (size_t axis = 0; axis < 3; axis++) {
        low[axis] = floor(vec3_component(bounds->min, axis) / grid.spacing - 0.75) * grid.spacing;
        high[axis] = ceil(vec3_component(bounds->max, axis) / grid.spacing + 0.75) * grid.spacing;
    }
    low[grid.axis] = high[grid.axis] =
        vec3_component(vec3_component(up, grid.axis) > 0 ? bounds->min : bounds->max, grid.axis);
    grid.bounds = (struct box){{low[0], low[1], low[2]}, {high[0], high[1], high[2]}};
    return grid;
}

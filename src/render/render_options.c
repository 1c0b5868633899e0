#include "render/render_options.h"

#include "render/passes/ground_grid.h"

struct render_options render_options_default(void)
{
    return (struct render_options){
        .occlusion = true, .light = {-35, 38, 0}, .grid_normal = {0, 1, 0}};
}

struct box render_content_bounds(const struct render_options *options, const struct box *bounds)
{
    struct box contents = *bounds;
    if (options->grid) {
        const struct ground_grid grid = ground_grid_under(bounds, options->grid_normal);
        box_merge(&contents, &grid.bounds);
    }
    return contents;
}

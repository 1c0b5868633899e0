#include "render/render_options.h"

#include "render/passes/ground_grid.h"

struct render_options render_options_default(void)
{
    return (struct render_options){.occlusion = true,
                                   .light = {-35, 38, 0},
                                   .background = {0, 0, 0, 255},
                                   .grid_normal = {0, 1, 0}};
}

struct rgba render_tag_color(const struct render_options *options, enum sample_tag mark)
{
    static const struct rgba on_dark_and_light[TAG_COUNT][2] = {
        [TAG_NONE] = {{214, 208, 198, 255}, {186, 192, 202, 255}},
        [TAG_CONTOUR] = {{28, 30, 36, 255}, {28, 30, 36, 255}},
        [TAG_GUIDE] = {{98, 104, 118, 255}, {160, 166, 178, 255}},
        [TAG_LINE] = {{226, 232, 240, 255}, {24, 28, 38, 255}},
        [TAG_CUT] = {{255, 122, 48, 255}, {226, 88, 16, 255}},
        [TAG_BACK_FACE] = {{72, 132, 255, 255}, {52, 112, 240, 255}},
        [TAG_HOLE] = {{255, 214, 0, 255}, {214, 150, 0, 255}},
        [TAG_NONMANIFOLD] = {{255, 44, 96, 255}, {226, 0, 60, 255}},
    };
    return on_dark_and_light[mark][render_background_is_light(options)];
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

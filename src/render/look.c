#include "ttymesh/render/look.h"

#include "grid.h"

struct look look_default(void)
{
    return (struct look){
        .occlusion = true, .light = {-35, 38, 0}, .paper = {0, 0, 0, 255}, .ground = {0, 1, 0}};
}

struct rgba look_mark_color(const struct look *look, enum mark mark)
{
    static const struct rgba on_dark_and_light[MARKS][2] = {
        [MARK_NONE] = {{214, 208, 198, 255}, {186, 192, 202, 255}},
        [MARK_CONTOUR] = {{28, 30, 36, 255}, {28, 30, 36, 255}},
        [MARK_GUIDE] = {{98, 104, 118, 255}, {160, 166, 178, 255}},
        [MARK_LINE] = {{226, 232, 240, 255}, {24, 28, 38, 255}},
        [MARK_CUT] = {{255, 122, 48, 255}, {226, 88, 16, 255}},
        [MARK_BACK_FACE] = {{72, 132, 255, 255}, {52, 112, 240, 255}},
        [MARK_HOLE] = {{255, 214, 0, 255}, {214, 150, 0, 255}},
        [MARK_NONMANIFOLD] = {{255, 44, 96, 255}, {226, 0, 60, 255}},
    };
    return on_dark_and_light[mark][look_is_on_light(look)];
}

struct box look_contents(const struct look *look, const struct box *bounds)
{
    struct box contents = *bounds;
    if (look->grid) {
        const struct ground_grid grid = ground_grid_under(bounds, look->ground);
        box_merge(&contents, &grid.bounds);
    }
    return contents;
}

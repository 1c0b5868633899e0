#include "render/tag_color.h"

#include <assert.h>

struct rgba tag_color(enum sample_tag tag, struct rgba background)
{
    static const struct rgba on_dark_and_light[TAG_COUNT][2] = {
        [TAG_NONE] = {{214, 208, 198, 255}, {186, 192, 202, 255}},
        [TAG_CONTOUR] = {{28, 30, 36, 255}, {28, 30, 36, 255}},
        [TAG_GUIDE] = {{98, 104, 118, 255}, {160, 166, 178, 255}},
        [TAG_LINE] = {{226, 232, 240, 255}, {24, 28, 38, 255}},
        [TAG_CUT] = {{255, 122, 48, 255}, {226, 88, 16, 255}},
        [TAG_BACK_FACE] = {{72, 132, 255, 255}, {52, 112, 240, 255}},
        [TAG_INVERTED_SHELL] = {{40, 224, 140, 255}, {0, 150, 84, 255}},
        [TAG_HOLE] = {{255, 214, 0, 255}, {214, 150, 0, 255}},
        [TAG_NONMANIFOLD] = {{255, 44, 96, 255}, {226, 0, 60, 255}},
    };
    assert(tag < TAG_COUNT);
    return on_dark_and_light[tag][color_is_light(background)];
}

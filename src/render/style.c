/*
 * style.c - the table of styles, and their shading functions.
 *
 * To add a style, write its shading function here and add a row to `styles`. style.h explains the
 * columns. Then describe it under --style in docs/ttymesh.1.
 */
#include "render/style.h"

#include "render/tag_color.h"

#include <assert.h>
#include <string.h>

/* Where a color carries meaning, this much of it is kept unlit, so that it shows in shadow too. */
static const float UNLIT_FRACTION = 0.35F;

struct linear_color shade_lit(const struct shading_input *input)
{
    if (input->specular->is_unlit)
        return input->albedo;
    struct linear_color lit =
        light_surface(input->lighting, input->normal, input->albedo, input->specular);
    if (input->specular->is_metal)
        lit = light_add_reflection(input->lighting, input->normal, lit, input->specular);
    return input->is_color_mapped ? color_lerp(lit, input->albedo, UNLIT_FRACTION) : lit;
}

/* The nearer a sample is, the more it stands out from the background. */
static struct linear_color shade_depth(const struct shading_input *input)
{
    const float depth = input->linear_depth;
    const uint8_t gray =
        color_unorm8(color_is_light(input->background) ? 0.85F * depth : 1 - 0.88F * depth);
    return color_decode((struct rgba){gray, gray, gray, 255});
}

/* x, y and z as red, green and blue, as in a normal map. */
static struct linear_color shade_normal(const struct shading_input *input)
{
    const struct vec3f normal = input->normal;
    const struct rgba color = {color_unorm8(normal.x / 2 + 0.5F), color_unorm8(normal.y / 2 + 0.5F),
                               color_unorm8(normal.z / 2 + 0.5F), 255};
    return color_decode(color);
}

static struct linear_color shade_back_face_as_defect(const struct shading_input *input)
{
    const struct linear_color color = color_decode(tag_color(TAG_BACK_FACE, input->background));
    const struct linear_color lit =
        light_surface(input->lighting, input->normal, color, input->specular);
    return color_lerp(lit, color, UNLIT_FRACTION);
}

static const struct legend_entry defects_legend[] = {{TAG_HOLE, "hole"},
                                                     {TAG_NONMANIFOLD, "non-manifold"},
                                                     {TAG_BACK_FACE, "back face"},
                                                     {TAG_INVERTED_SHELL, "inverted shell"},
                                                     {0}};

/* In the order of the m key. If left out, `fill` is SHADED and the rest none or false. */
static const struct style_desc styles[] = {
    {.name = "smooth",
     .fill = STYLE_FILL_SHADED,
     .normals = STYLE_NORMALS_SMOOTH,
     .colors = STYLE_COLORS_MODEL,
     .has_occlusion = true,
     .shade = shade_lit},
    {.name = "flat",
     .fill = STYLE_FILL_SHADED,
     .normals = STYLE_NORMALS_FLAT,
     .colors = STYLE_COLORS_MODEL,
     .has_occlusion = true,
     .shade = shade_lit},
    {.name = "wire",
     .fill = STYLE_FILL_NONE,
     .edges = STYLE_EDGES_ALL,
     .colors = STYLE_COLORS_MODEL},
    {.name = "hidden",
     .fill = STYLE_FILL_DEPTH_ONLY,
     .edges = STYLE_EDGES_FEATURE,
     .colors = STYLE_COLORS_MODEL},
    {.name = "points", .fill = STYLE_FILL_VERTICES, .colors = STYLE_COLORS_MODEL},
    {.name = "depth", .fill = STYLE_FILL_SHADED, .needs_depth = true, .shade = shade_depth},
    {.name = "normals",
     .fill = STYLE_FILL_SHADED,
     .normals = STYLE_NORMALS_WORLD,
     .shade = shade_normal},
    /* The model is plain here, because a color or a glow of its own could be taken for a defect. */
    {.name = "defects",
     .fill = STYLE_FILL_SHADED,
     .edges = STYLE_EDGES_DEFECTS,
     .normals = STYLE_NORMALS_SMOOTH,
     .colors = STYLE_COLORS_PLAIN,
     .needs_full_detail = true,
     .has_occlusion = true,
     .shade = shade_lit,
     .shade_back = shade_back_face_as_defect,
     .back_tag = TAG_BACK_FACE,
     .legend = defects_legend},
};

style_id style_count(void)
{
    return COUNT_OF(styles);
}

const struct style_desc *style_at(style_id style)
{
    assert(style < style_count());
    return &styles[style];
}

style_id style_find(const char *name)
{
    assert(name);
    for (style_id style = 0; style < style_count(); style++) {
        if (strcmp(styles[style].name, name) == 0)
            return style;
    }
    return NO_INDEX;
}

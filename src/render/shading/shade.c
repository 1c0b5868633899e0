#include "render/shading/shade.h"

#include "render/passes/points.h"
#include "render/shading/base_color.h"

/* A shorter run would leave most lanes idle, so its samples share theirs with other runs. */
enum { MIN_SPAN_WIDTH = 6 };

/* Weights need not add up to exactly 1. */
static const float OPAQUE = 0.999F;

void shader_begin(struct shader *shader, const struct frame *frame)
{
    shader->frame = frame;
    shader->material = NULL;
    shader->queue = (struct light_queue){0};
    memset(shader->primitives, 0xFF, sizeof shader->primitives);
}

void shader_prefetch(const struct shader *shader, const depth_id *keys, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (keys[i] == NO_DEPTH_ID)
            continue;
        const uint32_t primitive = (uint32_t)keys[i];
        const struct draw_item *item = frame_item_of(shader->frame, primitive);
        if (primitive_is_point(item, primitive))
            continue;
        const struct shape *shape = item->shape;
        const size_t slot = item->triangles.first + (primitive - item->first_primitive);
        if (shape->normals.by_corner)
            __builtin_prefetch(
                &shape->normals.by_corner[3 * (size_t)clusters_triangle(&shape->clusters, slot)]);
        for (size_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex = shape->clusters.vertices[3 * slot + corner];
            __builtin_prefetch(&shape->mesh.positions.items[vertex]);
            if (shape->normals.by_vertex)
                __builtin_prefetch(&shape->normals.by_vertex[vertex]);
        }
    }
}

void shader_flush(struct shader *shader)
{
    shader->frame->kernels->light_queue(&shader->queue, &shader->frame->lighting,
                                        &shader->specular);
    shader->queue.count = 0;
}

static const struct specular_params *specular_for(struct shader *shader,
                                                  const struct material *material)
{
    /* A glow could be taken for a defect. */
    if (shader->frame->options->style == STYLE_DEFECTS)
        material = &default_material;
    if (shader->material != material) {
        shader_flush(shader);
        shader->material = material;
        shader->specular = specular_params_of(material);
    }
    return &shader->specular;
}

static struct linear_color depth_color(const struct frame *frame, depth_id key)
{
    const float linear_depth = frame_linear_depth(frame, depth_id_depth(key));
    const uint8_t gray =
        color_unorm8(render_background_is_light(frame->options) ? 0.85F * linear_depth
                                                                : 1 - 0.88F * linear_depth);
    return color_decode((struct rgba){gray, gray, gray, 255});
}

static struct linear_color normal_color(struct vec3f normal)
{
    return color_decode((struct rgba){color_unorm8(normal.x / 2 + 0.5F),
                                      color_unorm8(normal.y / 2 + 0.5F),
                                      color_unorm8(normal.z / 2 + 0.5F), 255});
}

static struct fragment shade_point(struct shader *shader, const struct draw_item *item,
                                   depth_id key, int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const enum style style = frame->options->style;
    if (style == STYLE_DEPTH)
        return (struct fragment){depth_color(frame, key), TAG_NONE};
    const size_t point = point_of_primitive(item, (uint32_t)key);
    struct rgba color = point_color(frame, item, point);
    if (style_is_line_art(style))
        return (struct fragment){
            color_decode(base_color_depth_cued(frame, base_color_with_contrast(frame, color),
                                               depth_id_depth(key))),
            TAG_LINE};
    const struct vec3f normal = point_normal(frame, item, point, x, y);
    if (style == STYLE_NORMALS)
        return (struct fragment){normal_color(normal), TAG_NONE};
    color.a = UINT8_MAX;
    return (struct fragment){light_surface(&frame->lighting, normal, color_decode(color),
                                           specular_for(shader, &default_material)),
                             TAG_NONE};
}

static struct fragment shade_surface(struct shader *shader, const struct triangle_setup *setup,
                                     depth_id key, int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const enum style style = frame->options->style;
    if (style == STYLE_HIDDEN)
        return (struct fragment){{0, 0, 0, 1}, TAG_NONE};
    if (style == STYLE_DEPTH)
        return (struct fragment){depth_color(frame, key), TAG_NONE};
    const struct vec3f barycentrics = barycentrics_at(&setup->interpolants, x, y);
    const struct vec3f normal =
        vec3f_normalize(interpolate_normal(&setup->interpolants, barycentrics));
    if (style == STYLE_NORMALS)
        return (struct fragment){normal_color(normal), TAG_NONE};

    struct fragment fragment = {setup->color_source == COLOR_SOURCE_UNIFORM
                                    ? setup->colors[0]
                                    : triangle_albedo(setup, barycentrics, x, y),
                                TAG_NONE};
    if (style == STYLE_DEFECTS && setup->is_back_facing)
        fragment = (struct fragment){color_decode(render_tag_color(frame->options, TAG_BACK_FACE)),
                                     TAG_BACK_FACE};
    const struct linear_color lit = light_surface(&frame->lighting, normal, fragment.color,
                                                  specular_for(shader, setup->material));
    /* Where colour carries meaning, shadow must not swallow it. */
    fragment.color = setup->color_source == COLOR_SOURCE_MAP || fragment.tag == TAG_BACK_FACE
                         ? color_lerp(lit, fragment.color, 0.35F)
                         : lit;
    return fragment;
}

/* NULL for a point. */
static const struct triangle_setup *triangle_for(struct shader *shader, uint32_t primitive,
                                                 int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const size_t slot = (primitive * 0x9E3779B1U >> 16) % SHADER_CACHE_SIZE;
    struct triangle_setup *setup = &shader->triangles[slot];
    if (shader->primitives[slot] != primitive) {
        const struct draw_item *item = frame_item_of(frame, primitive);
        if (primitive_is_point(item, primitive))
            return NULL;
        shader->primitives[slot] = primitive;
        triangle_setup_barycentrics(setup, frame, item, primitive, x, y);
        if (frame->options->style != STYLE_HIDDEN && frame->options->style != STYLE_DEPTH)
            triangle_fetch_attributes(setup, frame);
    }
    return setup;
}

struct fragment shade_sample(struct shader *shader, depth_id key, int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const struct triangle_setup *setup = triangle_for(shader, (uint32_t)key, x, y);
    if (!setup)
        return shade_point(shader, frame_item_of(frame, (uint32_t)key), key, x, y);
    return shade_surface(shader, setup, key, x, y);
}

static void enqueue(struct shader *shader, struct rgba *color, struct vec3f normal,
                    struct linear_color albedo)
{
    struct light_queue *queue = &shader->queue;
    const size_t at = queue->count++;
    queue->colors[at] = color;
    queue->normals[0][at] = normal.x;
    queue->normals[1][at] = normal.y;
    queue->normals[2][at] = normal.z;
    queue->albedos[0][at] = albedo.r;
    queue->albedos[1][at] = albedo.g;
    queue->albedos[2][at] = albedo.b;
    if (queue->count == LIGHT_QUEUE_SAMPLES)
        shader_flush(shader);
}

int32_t shade_span(struct shader *shader, uint32_t primitive, struct rect span)
{
    const struct frame *frame = shader->frame;
    const enum style style = frame->options->style;
    const struct triangle_setup *setup =
        style_is_lit(style) ? triangle_for(shader, primitive, span.x, span.y) : NULL;
    if (!setup || setup->color_source == COLOR_SOURCE_MAP ||
        (style == STYLE_DEFECTS && setup->is_back_facing))
        return 0;
    const struct specular_params *params = specular_for(shader, setup->material);
    const bool is_uniform = setup->color_source == COLOR_SOURCE_UNIFORM;
    struct rgba *colors = frame_color_row(frame, span.y) + span.x;
    if (is_uniform && setup->colors[0].a >= OPAQUE && span.width >= MIN_SPAN_WIDTH) {
        frame->kernels->light_span(colors, span, &setup->interpolants, &frame->lighting,
                                   setup->colors[0], params);
        return span.width;
    }
    for (int32_t i = 0; i < span.width; i++) {
        const struct vec3f barycentrics = barycentrics_at(&setup->interpolants, span.x + i, span.y);
        const struct linear_color albedo =
            is_uniform ? setup->colors[0]
                       : triangle_albedo(setup, barycentrics, span.x + i, span.y);
        if (albedo.a < OPAQUE)
            return i;
        enqueue(shader, &colors[i], interpolate_normal(&setup->interpolants, barycentrics), albedo);
    }
    return span.width;
}

#include "render/shading/shade.h"

#include "render/shading/base_color.h"
#include "render/shading/point_setup.h"

/* A shorter span would leave most lanes idle, so its samples are queued with those of others. */
enum { MIN_SPAN_WIDTH = 6 };

/* Not 1, because barycentrics need not add up to exactly 1. */
static const float OPAQUE = 0.999F;

void shader_begin(struct shader *shader, const struct frame *frame, const struct draw_list *list,
                  const struct atomic_buffer *points)
{
    shader->frame = frame;
    shader->list = list;
    shader->points = points;
    shader->material = NULL;
    shader->queue = (struct light_queue){0};
    memset(shader->primitives, 0xFF, sizeof shader->primitives);
}

void shader_prefetch(const struct shader *shader, const depth_id *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (samples[i] == NO_DEPTH_ID)
            continue;
        const uint32_t primitive = (uint32_t)samples[i];
        const struct draw_item *item = draw_list_item_of(shader->list, primitive);
        if (primitive_is_point(item, primitive))
            continue;
        const struct shape *shape = item->shape;
        const size_t slot = slot_of_primitive(item, primitive);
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

/* The queue holds samples of one material, so a change of material flushes it. */
static const struct specular_params *specular_for(struct shader *shader,
                                                  const struct material *material)
{
    if (shader->frame->style->colors == STYLE_COLORS_PLAIN)
        material = &default_material;
    if (shader->material != material) {
        shader_flush(shader);
        shader->material = material;
        shader->specular = specular_params_of(material);
    }
    return &shader->specular;
}

/* The part of a shading function's input that is the same for triangles and points. */
static struct shading_input input_at(const struct frame *frame, depth_id sample)
{
    return (struct shading_input){
        .lighting = &frame->lighting,
        .background = frame->params.background,
        .linear_depth =
            frame->style->needs_depth ? frame_linear_depth(frame, depth_id_depth(sample)) : 0};
}

static struct shading_output shade_point(struct shader *shader, const struct draw_item *item,
                                         depth_id sample, int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const size_t point = point_of_primitive(item, (uint32_t)sample);
    if (frame_is_line_art(frame)) {
        const struct rgba color = base_color_with_contrast(frame, point_color(frame, item, point));
        return (struct shading_output){
            color_decode(base_color_depth_cued(frame, color, depth_id_depth(sample))), TAG_LINE};
    }
    struct shading_input input = input_at(frame, sample);
    if (frame->style->normals != STYLE_NORMALS_NONE)
        input.normal = point_normal(frame, shader->points, item, point, x, y);
    if (frame->style->colors != STYLE_COLORS_NONE) {
        struct rgba color = point_color(frame, item, point);
        color.a = UINT8_MAX;
        input.albedo = color_decode(color);
        input.specular = specular_for(shader, &default_material);
    }
    return (struct shading_output){frame->style->shade(&input), TAG_NONE};
}

static shade_fn *shade_fn_for(const struct style_desc *style, const struct triangle_setup *setup)
{
    return style->shade_back && setup->is_back_facing ? style->shade_back : style->shade;
}

/* False for a style that needs nothing of a triangle but its depth. */
static bool needs_setup(const struct style_desc *style)
{
    return style->fill == STYLE_FILL_SHADED &&
           (style->normals != STYLE_NORMALS_NONE || style->colors != STYLE_COLORS_NONE ||
            style->shade_back);
}

static struct shading_output shade_triangle(struct shader *shader,
                                            const struct triangle_setup *setup, depth_id sample,
                                            int32_t x, int32_t y)
{
    const struct style_desc *style = shader->frame->style;
    struct shading_input input = input_at(shader->frame, sample);
    const struct vec3f barycentrics = barycentrics_at(&setup->interpolants, x, y);
    if (style->normals != STYLE_NORMALS_NONE)
        input.normal = vec3f_normalize(interpolate_normal(&setup->interpolants, barycentrics));
    if (style->colors != STYLE_COLORS_NONE) {
        input.albedo = setup->color_source == COLOR_SOURCE_UNIFORM
                           ? setup->colors[0]
                           : triangle_albedo(setup, barycentrics, x, y);
        input.specular = specular_for(shader, setup->material);
        input.is_color_mapped = setup->color_source == COLOR_SOURCE_MAP;
    }
    struct specular_params refined;
    if (input.specular && !setup->has_uniform_terms) {
        refined = *input.specular;
        triangle_refine_terms(setup, barycentrics, x, y, &refined, &input.albedo);
        input.specular = &refined;
    }
    return (struct shading_output){shade_fn_for(style, setup)(&input),
                                   setup->is_back_facing ? style->back_tag : TAG_NONE};
}

/* Looks in the cache first. Returns NULL for a point. */
static const struct triangle_setup *triangle_for(struct shader *shader, uint32_t primitive,
                                                 int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const size_t slot = (primitive * 0x9E3779B1U >> 16) % SHADER_CACHE_SIZE;
    struct triangle_setup *setup = &shader->triangles[slot];
    if (shader->primitives[slot] != primitive) {
        const struct draw_item *item = draw_list_item_of(shader->list, primitive);
        if (primitive_is_point(item, primitive))
            return NULL;
        shader->primitives[slot] = primitive;
        triangle_setup_barycentrics(setup, frame, item, primitive, x, y);
        triangle_fetch_attributes(setup, frame);
    }
    return setup;
}

struct shading_output shade_sample(struct shader *shader, depth_id sample, int32_t x, int32_t y)
{
    const struct style_desc *style = shader->frame->style;
    if (needs_setup(style)) {
        const struct triangle_setup *setup = triangle_for(shader, (uint32_t)sample, x, y);
        if (setup)
            return shade_triangle(shader, setup, sample, x, y);
    }
    const struct draw_item *item = draw_list_item_of(shader->list, (uint32_t)sample);
    if (primitive_is_point(item, (uint32_t)sample))
        return shade_point(shader, item, sample, x, y);
    if (style->fill == STYLE_FILL_DEPTH_ONLY)
        return (struct shading_output){{0, 0, 0, 1}, TAG_NONE};
    const struct shading_input input = input_at(shader->frame, sample);
    return (struct shading_output){style->shade(&input), TAG_NONE};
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

int32_t shade_span(struct shader *shader, struct rgba *colors, uint32_t primitive, struct rect span)
{
    const struct frame *frame = shader->frame;
    const struct triangle_setup *setup =
        frame->style->shade == shade_lit ? triangle_for(shader, primitive, span.x, span.y) : NULL;
    if (!setup || setup->color_source == COLOR_SOURCE_MAP || !setup->has_uniform_terms ||
        shade_fn_for(frame->style, setup) != shade_lit)
        return 0;
    const struct specular_params *specular = specular_for(shader, setup->material);
    const bool is_uniform = setup->color_source == COLOR_SOURCE_UNIFORM;
    if (is_uniform && setup->colors[0].a >= OPAQUE && span.width >= MIN_SPAN_WIDTH) {
        frame->kernels->light_span(colors, span, &setup->interpolants, &frame->lighting,
                                   setup->colors[0], specular);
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

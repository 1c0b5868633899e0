#include "shade.h"

#include "paint.h"
#include "points.h"

/* A shorter run would leave most lanes idle, so its samples share theirs with other runs. */
enum { SHORTEST_LIT_ALONE = 6 };

/* Weights need not add up to exactly 1. */
static const float OPAQUE = 0.999F;

void shader_begin(struct shader *shader, const struct frame *frame)
{
    shader->frame = frame;
    shader->material = NULL;
    shader->queue = (struct light_queue){0};
    memset(shader->primitives, 0xFF, sizeof shader->primitives);
}

void shader_look_ahead(const struct shader *shader, const sample_key *keys, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (keys[i] == NO_KEY)
            continue;
        const uint32_t primitive = (uint32_t)keys[i];
        const struct item *item = frame_item_of(shader->frame, primitive);
        if (item_has_as_point(item, primitive))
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

void shader_finish(struct shader *shader)
{
    shader->frame->kernel->light_queue(&shader->queue, &shader->frame->lighting, &shader->gloss);
    shader->queue.count = 0;
}

static const struct gloss *gloss_for(struct shader *shader, const struct material *material)
{
    /* A glow could be taken for a defect. */
    if (shader->frame->look->style == STYLE_DEFECTS)
        material = &default_material;
    if (shader->material != material) {
        shader_finish(shader);
        shader->material = material;
        shader->gloss = gloss_of(material);
    }
    return &shader->gloss;
}

static struct linear_color depth_color(const struct frame *frame, sample_key key)
{
    const float remoteness = frame_remoteness(frame, key_depth(key));
    const uint8_t grey =
        color_byte(look_is_on_light(frame->look) ? 0.85F * remoteness : 1 - 0.88F * remoteness);
    return color_decode((struct rgba){grey, grey, grey, 255});
}

static struct linear_color normal_color(struct vec3f normal)
{
    return color_decode((struct rgba){color_byte(normal.x / 2 + 0.5F),
                                      color_byte(normal.y / 2 + 0.5F),
                                      color_byte(normal.z / 2 + 0.5F), 255});
}

static struct shade shade_point(struct shader *shader, const struct item *item, sample_key key,
                                int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const enum style style = frame->look->style;
    if (style == STYLE_DEPTH)
        return (struct shade){depth_color(frame, key), MARK_NONE};
    const size_t point = point_of_primitive(item, (uint32_t)key);
    struct rgba color = point_color(frame, item, point);
    if (style_is_line_art(style))
        return (struct shade){
            color_decode(paint_depth_cued(frame, paint_legibly(frame, color), key_depth(key))),
            MARK_LINE};
    const struct vec3f normal = point_normal(frame, item, point, x, y);
    if (style == STYLE_NORMALS)
        return (struct shade){normal_color(normal), MARK_NONE};
    color.a = UINT8_MAX;
    return (struct shade){light_surface(&frame->lighting, normal, color_decode(color),
                                        gloss_for(shader, &default_material)),
                          MARK_NONE};
}

static struct shade shade_surface(struct shader *shader, const struct surface *surface,
                                  sample_key key, int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const enum style style = frame->look->style;
    if (style == STYLE_HIDDEN)
        return (struct shade){{0, 0, 0, 1}, MARK_NONE};
    if (style == STYLE_DEPTH)
        return (struct shade){depth_color(frame, key), MARK_NONE};
    const struct vec3f weights = facet_weights(&surface->facet, x, y);
    const struct vec3f normal = vec3f_unit(facet_normal(&surface->facet, weights));
    if (style == STYLE_NORMALS)
        return (struct shade){normal_color(normal), MARK_NONE};

    struct shade shade = {surface->paint == PAINT_UNIFORM ? surface->colors[0]
                                                          : surface_albedo(surface, weights, x, y),
                          MARK_NONE};
    if (style == STYLE_DEFECTS && surface->is_back)
        shade = (struct shade){color_decode(look_mark_color(frame->look, MARK_BACK_FACE)),
                               MARK_BACK_FACE};
    const struct linear_color lit =
        light_surface(&frame->lighting, normal, shade.color, gloss_for(shader, surface->material));
    /* Where colour carries meaning, shadow must not swallow it. */
    shade.color = surface->paint == PAINT_MAPPED || shade.mark == MARK_BACK_FACE
                      ? color_mix(lit, shade.color, 0.35F)
                      : lit;
    return shade;
}

/* NULL for a point. */
static const struct surface *surface_for(struct shader *shader, uint32_t primitive, int32_t x,
                                         int32_t y)
{
    const struct frame *frame = shader->frame;
    const size_t slot = (primitive * 0x9E3779B1U >> 16) % SHADER_SURFACES;
    struct surface *surface = &shader->surfaces[slot];
    if (shader->primitives[slot] != primitive) {
        const struct item *item = frame_item_of(frame, primitive);
        if (item_has_as_point(item, primitive))
            return NULL;
        shader->primitives[slot] = primitive;
        surface_locate(surface, frame, item, primitive, x, y);
        if (frame->look->style != STYLE_HIDDEN && frame->look->style != STYLE_DEPTH)
            surface_dress(surface, frame);
    }
    return surface;
}

struct shade shade_sample(struct shader *shader, sample_key key, int32_t x, int32_t y)
{
    const struct frame *frame = shader->frame;
    const struct surface *surface = surface_for(shader, (uint32_t)key, x, y);
    if (!surface)
        return shade_point(shader, frame_item_of(frame, (uint32_t)key), key, x, y);
    return shade_surface(shader, surface, key, x, y);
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
        shader_finish(shader);
}

int32_t shade_run(struct shader *shader, uint32_t primitive, struct rect run)
{
    const struct frame *frame = shader->frame;
    const enum style style = frame->look->style;
    const struct surface *surface =
        style_is_lit(style) ? surface_for(shader, primitive, run.x, run.y) : NULL;
    if (!surface || surface->paint == PAINT_MAPPED || (style == STYLE_DEFECTS && surface->is_back))
        return 0;
    const struct gloss *gloss = gloss_for(shader, surface->material);
    const bool is_uniform = surface->paint == PAINT_UNIFORM;
    struct rgba *colors = frame_color_row(frame, run.y) + run.x;
    if (is_uniform && surface->colors[0].a >= OPAQUE && run.width >= SHORTEST_LIT_ALONE) {
        frame->kernel->light_run(colors, run, &surface->facet, &frame->lighting, surface->colors[0],
                                 gloss);
        return run.width;
    }
    for (int32_t i = 0; i < run.width; i++) {
        const struct vec3f weights = facet_weights(&surface->facet, run.x + i, run.y);
        const struct linear_color albedo =
            is_uniform ? surface->colors[0] : surface_albedo(surface, weights, run.x + i, run.y);
        if (albedo.a < OPAQUE)
            return i;
        enqueue(shader, &colors[i], facet_normal(&surface->facet, weights), albedo);
    }
    return run.width;
}

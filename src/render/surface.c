#include "surface.h"

#include "paint.h"

/* A file's normal that lies closer than this to the plane of its triangle is not believed. */
static const float LEAST_SOUND_COSINE = 0.02F;

/*
 * With each corner as (x, y, w), a sample's weight for one corner is proportional to its dot
 * product with the cross product of the other two (Olano and Greer, 1997). That needs no divide,
 * so it also holds for triangles that were clipped.
 */
void surface_locate(struct surface *surface, const struct frame *frame, const struct item *item,
                    uint32_t primitive, int32_t x, int32_t y)
{
    const size_t slot = item->triangles.first + (primitive - item->first_primitive);
    surface->item = item;
    surface->vertices = item->shape->clusters.vertices + 3 * slot;
    surface->triangle = clusters_triangle(&item->shape->clusters, slot);
    surface->facet.origin_x = x;
    surface->facet.origin_y = y;

    const double half_width = frame->width * 0.5;
    const double half_height = frame->height * 0.5;
    struct vec3 corners[3];
    for (size_t i = 0; i < 3; i++) {
        const struct vec4 clip = mat4_apply(
            &item->to_clip,
            vec4_point(vec3_widen(item->shape->mesh.positions.items[surface->vertices[i]])));
        corners[i] = (struct vec3){clip.x * half_width + clip.w * (half_width - x - 0.5),
                                   clip.w * (half_height - y - 0.5) - clip.y * half_height, clip.w};
    }
    const struct vec3 planes[3] = {vec3_cross(corners[1], corners[2]),
                                   vec3_cross(corners[2], corners[0]),
                                   vec3_cross(corners[0], corners[1])};
    const double determinant = vec3_dot(planes[0], corners[0]);
    const double scale = fabs(determinant) > 1e-30 ? corners[0].z / determinant : 0;
    for (size_t i = 0; i < 3; i++)
        surface->facet.weight_planes[i] =
            vec3_narrow(vec3_scale(planes[i], corners[0].z < 0 ? -scale : scale));
    surface->is_back = (determinant > 0) != item->is_mirrored;
}

static struct vec3f own_normal(const struct surface *surface)
{
    const struct vec3f *positions = surface->item->shape->mesh.positions.items;
    const struct vec3 first = vec3_widen(positions[surface->vertices[0]]);
    return vec3_narrow(
        vec3_unit(vec3_cross(vec3_sub(vec3_widen(positions[surface->vertices[1]]), first),
                             vec3_sub(vec3_widen(positions[surface->vertices[2]]), first))));
}

/* They are sound if all three lean to one side of the triangle, which the winding then names. */
static bool take_file_normals(struct surface *surface)
{
    const struct mesh *mesh = &surface->item->shape->mesh;
    if (mesh->normals.count == 0)
        return false;
    const struct vec3f own = own_normal(surface);
    float side = 0;
    for (size_t i = 0; i < 3; i++) {
        const struct vec3f *given = mesh_normal_at(mesh, 3 * (size_t)surface->triangle + i);
        if (!given)
            return false;
        const struct vec3f unit = vec3f_unit(*given);
        if (i == 0)
            side = copysignf(1, vec3f_dot(unit, own));
        surface->facet.normals[i] = vec3f_scale(unit, side);
        if (!(vec3f_dot(surface->facet.normals[i], own) >= LEAST_SOUND_COSINE))
            return false;
    }
    return true;
}

static void choose_normals(struct surface *surface, enum style style, const struct run *run)
{
    const bool is_flat = style == STYLE_FLAT || !surface->item->shape->has_normals;
    if (!is_flat && take_file_normals(surface))
        return;
    if (is_flat || run->smoothing == SMOOTHING_OFF) {
        surface->facet.normals[0] = surface->facet.normals[1] = surface->facet.normals[2] =
            own_normal(surface);
        return;
    }
    for (size_t i = 0; i < 3; i++)
        surface->facet.normals[i] = normal_unpack(
            normals_at(&surface->item->shape->normals, surface->vertices[i], surface->triangle, i));
}

static bool take_uvs(struct surface *surface)
{
    const struct material *material = surface->material;
    for (size_t i = 0; i < 3; i++) {
        const struct vec2f *uv =
            mesh_uv_at(&surface->item->shape->mesh, 3 * (size_t)surface->triangle + i);
        if (!uv)
            return false;
        surface->uvs[i] = (struct vec2f){uv->x * material->uv_scale.x + material->uv_offset.x,
                                         uv->y * material->uv_scale.y + material->uv_offset.y};
    }
    return true;
}

static bool take_map_positions(struct surface *surface, const struct frame *frame)
{
    for (size_t i = 0; i < 3; i++) {
        surface->colors[i] = (struct linear_color){
            .r = paint_map_position(frame, surface->item, surface->vertices[i])};
        if (isnan(surface->colors[i].r))
            return false;
    }
    return true;
}

static void choose_paint(struct surface *surface, const struct frame *frame, size_t face)
{
    const struct mesh *mesh = &surface->item->shape->mesh;
    const bool is_mapped = frame->look->coloring.name[0] != '\0';
    if (is_mapped && take_map_positions(surface, frame)) {
        surface->paint = PAINT_MAPPED;
        return;
    }
    const struct painted element = {surface->item, surface->material,
                                    mesh->face_colors.count > 0 ? mesh->face_colors.items[face]
                                                                : (struct rgba){0}};
    const bool is_textured = surface->material->texture != NO_INDEX &&
                             paint_is_the_files(frame, surface->item) && take_uvs(surface);
    const struct rgba fallback =
        is_textured ? (struct rgba){255, 255, 255, 255} : frame->plain_color;
    const bool varies = is_textured || is_mapped || mesh->vertex_colors.count > 0;
    for (size_t i = 0; i < (varies ? 3 : 1); i++)
        surface->colors[i] =
            color_decode(paint_at_vertex(frame, &element, surface->vertices[i], fallback));
    if (!varies)
        surface->colors[0].a = material_opacity(surface->material, surface->colors[0].a);
    surface->paint = varies ? PAINT_BLENDED : PAINT_UNIFORM;
    if (is_textured)
        surface->paint = PAINT_TEXTURED;
}

void surface_dress(struct surface *surface, const struct frame *frame)
{
    const struct mesh *mesh = &surface->item->shape->mesh;
    const bool is_uniform = mesh->runs.count == 1 && mesh->face_colors.count == 0;
    const size_t face = is_uniform ? 0 : mesh_face_of_triangle(mesh, surface->triangle);
    const struct run *run = is_uniform ? mesh->runs.items : mesh_run_of(mesh, ELEMENT_FACE, face);
    surface->material = mesh_material_of(mesh, run);
    choose_paint(surface, frame, face);
    choose_normals(surface, frame->look->style, run);

    /* Both sides are lit; but a picture of the normals has to show which way they really point. */
    const float side = surface->is_back && frame->look->style != STYLE_NORMALS ? -1.0F : 1.0F;
    for (size_t i = 0; i < 3; i++)
        surface->facet.normals[i] =
            vec3f_scale(item_carry_normal(surface->item, surface->facet.normals[i]), side);
}

static struct vec2f uv_for(const struct surface *surface, struct vec3f weights)
{
    const struct vec2f *uvs = surface->uvs;
    const float scale = 1 / (weights.x + weights.y + weights.z);
    return (struct vec2f){vec3f_dot(weights, (struct vec3f){uvs[0].x, uvs[1].x, uvs[2].x}) * scale,
                          vec3f_dot(weights, (struct vec3f){uvs[0].y, uvs[1].y, uvs[2].y}) * scale};
}

static struct linear_color texel_at(const struct surface *surface, struct vec3f weights, int32_t x,
                                    int32_t y)
{
    const struct texture *texture =
        &surface->item->shape->mesh.textures.items[surface->material->texture];
    const struct vec2f here = uv_for(surface, facet_raw_weights(&surface->facet, x, y));
    float widest = 0;
    for (int32_t down = 0; down < 2; down++) {
        const struct vec2f next =
            uv_for(surface, facet_raw_weights(&surface->facet, x + 1 - down, y + down));
        const float u = (next.x - here.x) * (float)texture->levels[0].width;
        const float v = (next.y - here.y) * (float)texture->levels[0].height;
        widest = GREATER(u * u + v * v, widest);
    }
    return texture_sample(texture, uv_for(surface, weights), sqrtf(widest),
                          surface->material->uv_clamped);
}

struct linear_color surface_albedo(const struct surface *surface, struct vec3f weights, int32_t x,
                                   int32_t y)
{
    const struct linear_color *c = surface->colors;
    const struct linear_color blend = {vec3f_dot(weights, (struct vec3f){c[0].r, c[1].r, c[2].r}),
                                       vec3f_dot(weights, (struct vec3f){c[0].g, c[1].g, c[2].g}),
                                       vec3f_dot(weights, (struct vec3f){c[0].b, c[1].b, c[2].b}),
                                       vec3f_dot(weights, (struct vec3f){c[0].a, c[1].a, c[2].a})};
    if (surface->paint == PAINT_MAPPED)
        return color_decode(color_map(blend.r));
    const struct linear_color texel = surface->paint == PAINT_TEXTURED
                                          ? texel_at(surface, weights, x, y)
                                          : (struct linear_color){1, 1, 1, 1};
    return (struct linear_color){blend.r * texel.r, blend.g * texel.g, blend.b * texel.b,
                                 material_opacity(surface->material, blend.a * texel.a)};
}

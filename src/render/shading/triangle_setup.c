#include "render/shading/triangle_setup.h"

#include "render/shading/base_color.h"

/* A file's normal that lies closer than this to the plane of its triangle is ignored. */
static const float MIN_NORMAL_COSINE = 0.02F;

/*
 * With each corner as (x, y, w), a sample's barycentric for one corner is proportional to its dot
 * product with the cross product of the other two (Olano and Greer, 1997). That needs no divide,
 * so it also holds for triangles that were clipped.
 */
void triangle_setup_barycentrics(struct triangle_setup *setup, const struct frame *frame,
                                 const struct draw_item *item, uint32_t primitive, int32_t x,
                                 int32_t y)
{
    const size_t slot = slot_of_primitive(item, primitive);
    setup->item = item;
    setup->vertices = item->shape->clusters.vertices + 3 * slot;
    setup->triangle = clusters_triangle(&item->shape->clusters, slot);
    setup->interpolants.origin_x = x;
    setup->interpolants.origin_y = y;

    const double half_width = frame->width * 0.5;
    const double half_height = frame->height * 0.5;
    struct vec3 corners[3];
    for (size_t i = 0; i < 3; i++) {
        const struct vec4 clip = mat4_transform(
            &item->mvp,
            vec4_point(vec3_from_float(item->shape->mesh.positions.items[setup->vertices[i]])));
        corners[i] = (struct vec3){clip.x * half_width + clip.w * (half_width - x - 0.5),
                                   clip.w * (half_height - y - 0.5) - clip.y * half_height, clip.w};
    }
    const struct vec3 planes[3] = {vec3_cross(corners[1], corners[2]),
                                   vec3_cross(corners[2], corners[0]),
                                   vec3_cross(corners[0], corners[1])};
    const double determinant = vec3_dot(planes[0], corners[0]);
    const double scale = fabs(determinant) > 1e-30 ? corners[0].z / determinant : 0;
    for (size_t i = 0; i < 3; i++)
        setup->interpolants.barycentric_planes[i] =
            vec3_to_float(vec3_scale(planes[i], corners[0].z < 0 ? -scale : scale));
    setup->is_back_facing = (determinant > 0) != item->is_mirrored;
}

static struct vec3f face_normal(const struct triangle_setup *setup)
{
    const struct vec3f *positions = setup->item->shape->mesh.positions.items;
    const struct vec3 first = vec3_from_float(positions[setup->vertices[0]]);
    return vec3_to_float(vec3_normalize(
        vec3_cross(vec3_sub(vec3_from_float(positions[setup->vertices[1]]), first),
                   vec3_sub(vec3_from_float(positions[setup->vertices[2]]), first))));
}

/*
 * The file's normals are used if all three point to the same side of the triangle. If that is its
 * back, they are flipped, so that the winding alone decides which side is the front.
 */
static bool take_file_normals(struct triangle_setup *setup)
{
    const struct mesh *mesh = &setup->item->shape->mesh;
    if (mesh->normals.count == 0)
        return false;
    const struct vec3f face = face_normal(setup);
    float side = 0;
    for (size_t i = 0; i < 3; i++) {
        const struct vec3f *given = mesh_normal_at(mesh, 3 * (size_t)setup->triangle + i);
        if (!given)
            return false;
        const struct vec3f unit = vec3f_normalize(*given);
        if (i == 0)
            side = copysignf(1, vec3f_dot(unit, face));
        setup->interpolants.normals[i] = vec3f_scale(unit, side);
        if (!(vec3f_dot(setup->interpolants.normals[i], face) >= MIN_NORMAL_COSINE))
            return false;
    }
    return true;
}

static void choose_normals(struct triangle_setup *setup, const struct frame *frame,
                           const struct submesh *submesh)
{
    const bool is_flat = !frame_has_smooth_normals(frame) || !setup->item->shape->has_normals;
    if (!is_flat && take_file_normals(setup))
        return;
    if (is_flat || submesh->smoothing == SMOOTHING_OFF) {
        setup->interpolants.normals[0] = setup->interpolants.normals[1] =
            setup->interpolants.normals[2] = face_normal(setup);
        return;
    }
    for (size_t i = 0; i < 3; i++)
        setup->interpolants.normals[i] = normal_unpack(
            normals_at(&setup->item->shape->normals, setup->vertices[i], setup->triangle, i));
}

static bool take_uvs(struct triangle_setup *setup, enum map_kind kind)
{
    setup->has_map[kind] = setup->material->maps[kind].texture != NO_INDEX;
    for (size_t i = 0; setup->has_map[kind] && i < 3; i++)
        setup->has_map[kind] =
            mesh_map_uv_at(&setup->item->shape->mesh, &setup->material->maps[kind],
                           3 * (size_t)setup->triangle + i, &setup->uvs[kind][i]);
    return setup->has_map[kind];
}

/* A glTF material's glow or lack of lighting would hide any colors that replace its own. */
static void choose_material(struct triangle_setup *setup, const struct frame *frame,
                            const struct material *material)
{
    const bool is_phong = material->model == SHADING_PHONG;
    setup->material =
        is_phong || base_color_is_from_file(frame, setup->item) ? material : &default_material;
    setup->has_uniform_terms = is_phong || material_has_uniform_terms(setup->material);
    if (!setup->has_uniform_terms) {
        (void)take_uvs(setup, MAP_EMISSION);
        (void)take_uvs(setup, MAP_SURFACE);
    }
}

static bool take_map_positions(struct triangle_setup *setup, const struct frame *frame)
{
    for (size_t i = 0; i < 3; i++) {
        setup->colors[i] = (struct linear_color){
            .r = base_color_map_position(frame, setup->item, setup->vertices[i])};
        if (isnan(setup->colors[i].r))
            return false;
    }
    return true;
}

static void choose_colors(struct triangle_setup *setup, const struct frame *frame, size_t face)
{
    const struct mesh *mesh = &setup->item->shape->mesh;
    const bool is_mapped = frame->options->coloring.name[0] != '\0';
    if (is_mapped && take_map_positions(setup, frame)) {
        setup->color_source = COLOR_SOURCE_MAP;
        return;
    }
    const struct mesh_element element = {setup->item, setup->material,
                                         mesh->face_colors.count > 0 ? mesh->face_colors.items[face]
                                                                     : (struct rgba){0}};
    const bool is_textured = setup->material->maps[MAP_COLOR].texture != NO_INDEX &&
                             base_color_is_from_file(frame, setup->item) &&
                             take_uvs(setup, MAP_COLOR);
    const struct rgba fallback =
        is_textured ? (struct rgba){255, 255, 255, 255} : frame->surface_color;
    const bool varies = is_textured || is_mapped || mesh->vertex_colors.count > 0;
    for (size_t i = 0; i < (varies ? 3 : 1); i++)
        setup->colors[i] =
            color_decode(base_color_at_vertex(frame, &element, setup->vertices[i], fallback));
    if (!varies)
        setup->colors[0].a = material_opacity(setup->material, setup->colors[0].a);
    setup->color_source = varies ? COLOR_SOURCE_VERTICES : COLOR_SOURCE_UNIFORM;
    if (is_textured)
        setup->color_source = COLOR_SOURCE_TEXTURE;
}

void triangle_fetch_attributes(struct triangle_setup *setup, const struct frame *frame)
{
    const struct mesh *mesh = &setup->item->shape->mesh;
    const bool is_uniform = mesh->submeshes.count == 1 && mesh->face_colors.count == 0;
    const size_t face = is_uniform ? 0 : mesh_face_of_triangle(mesh, setup->triangle);
    const struct submesh *submesh =
        is_uniform ? mesh->submeshes.items : mesh_submesh_of(mesh, ELEMENT_FACE, face);
    choose_material(setup, frame, instance_material(setup->item->instance, mesh, submesh));
    choose_colors(setup, frame, face);
    choose_normals(setup, frame, submesh);

    /* Lighting is two-sided, but normals in world space must keep their true direction. */
    const float side =
        setup->is_back_facing && frame->style->normals != STYLE_NORMALS_WORLD ? -1.0F : 1.0F;
    for (size_t i = 0; i < 3; i++)
        setup->interpolants.normals[i] = vec3f_scale(
            draw_item_transform_normal(setup->item, setup->interpolants.normals[i]), side);
}

static struct vec2f uv_for(const struct vec2f uvs[static 3], struct vec3f barycentrics)
{
    const float scale = 1 / (barycentrics.x + barycentrics.y + barycentrics.z);
    return (struct vec2f){
        vec3f_dot(barycentrics, (struct vec3f){uvs[0].x, uvs[1].x, uvs[2].x}) * scale,
        vec3f_dot(barycentrics, (struct vec3f){uvs[0].y, uvs[1].y, uvs[2].y}) * scale};
}

/* The mipmap level follows from how far the coordinates move to the next sample, right or down. */
static struct linear_color texel_at(const struct triangle_setup *setup, enum map_kind kind,
                                    struct vec3f barycentrics, int32_t x, int32_t y)
{
    const struct texture_map *map = &setup->material->maps[kind];
    const struct vec2f *uvs = setup->uvs[kind];
    const struct texture *texture = &setup->item->shape->mesh.textures.items[map->texture];
    const struct vec2f here = uv_for(uvs, barycentrics_unnormalized(&setup->interpolants, x, y));
    float widest = 0;
    for (int32_t down = 0; down < 2; down++) {
        const struct vec2f next =
            uv_for(uvs, barycentrics_unnormalized(&setup->interpolants, x + 1 - down, y + down));
        const float u = (next.x - here.x) * (float)texture->levels[0].width;
        const float v = (next.y - here.y) * (float)texture->levels[0].height;
        widest = MAX(u * u + v * v, widest);
    }
    return texture_sample(texture, uv_for(uvs, barycentrics), sqrtf(widest), map->sampler);
}

struct linear_color triangle_albedo(const struct triangle_setup *setup, struct vec3f barycentrics,
                                    int32_t x, int32_t y)
{
    const struct linear_color *c = setup->colors;
    const struct linear_color blend = {
        vec3f_dot(barycentrics, (struct vec3f){c[0].r, c[1].r, c[2].r}),
        vec3f_dot(barycentrics, (struct vec3f){c[0].g, c[1].g, c[2].g}),
        vec3f_dot(barycentrics, (struct vec3f){c[0].b, c[1].b, c[2].b}),
        vec3f_dot(barycentrics, (struct vec3f){c[0].a, c[1].a, c[2].a})};
    if (setup->color_source == COLOR_SOURCE_MAP)
        return color_decode(color_map_sample(blend.r));
    const struct linear_color texel = setup->color_source == COLOR_SOURCE_TEXTURE
                                          ? texel_at(setup, MAP_COLOR, barycentrics, x, y)
                                          : (struct linear_color){1, 1, 1, 1};
    return (struct linear_color){blend.r * texel.r, blend.g * texel.g, blend.b * texel.b,
                                 material_opacity(setup->material, blend.a * texel.a)};
}

void triangle_refine_terms(const struct triangle_setup *setup, struct vec3f barycentrics, int32_t x,
                           int32_t y, struct specular_params *specular, struct linear_color *albedo)
{
    if (specular->is_unlit)
        return;
    if (setup->has_map[MAP_EMISSION])
        specular->emission =
            color_multiply(specular->emission, texel_at(setup, MAP_EMISSION, barycentrics, x, y));
    specular_params_refine(specular, albedo, setup->material,
                           setup->has_map[MAP_SURFACE]
                               ? texel_at(setup, MAP_SURFACE, barycentrics, x, y)
                               : (struct linear_color){1, 1, 1, 1});
}

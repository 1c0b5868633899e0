#include "formats/gltf/materials.h"

enum { GL_NEAREST = 9728, GL_CLAMP_TO_EDGE = 33071, GL_MIRRORED_REPEAT = 33648 };

void gltf_materials_free(struct gltf_materials *materials)
{
    gltf_images_free(&materials->images);
    ARRAY_FREE(&materials->read);
    name_table_free(&materials->names);
}

static float fraction_of(double value)
{
    return (float)CLAMP(value, 0, 1);
}

/* A member of three or four linear numbers, which are `fallback` if it is absent. */
static struct rgba read_color(const json_t *object, const char *key, double fallback, double scale)
{
    double factor[4] = {fallback, fallback, fallback, 1};
    if (!gltf_numbers(object, key, factor, 4))
        (void)gltf_numbers(object, key, factor, 3);
    return color_encode(
        (struct linear_color){fraction_of(factor[0] * scale), fraction_of(factor[1] * scale),
                              fraction_of(factor[2] * scale), fraction_of(factor[3])});
}

static enum texture_wrap wrap_of(const json_t *sampler, const char *key)
{
    const uint64_t mode = gltf_size(sampler, key, 0);
    if (mode == GL_CLAMP_TO_EDGE)
        return WRAP_CLAMP;
    return mode == GL_MIRRORED_REPEAT ? WRAP_MIRROR : WRAP_REPEAT;
}

static struct vec3f uv_row(double u, double v, double offset)
{
    return (struct vec3f){(float)CLAMP(u, -1e9, 1e9), (float)CLAMP(v, -1e9, 1e9),
                          (float)CLAMP(offset, -1e9, 1e9)};
}

/* KHR_texture_transform, if there is one, and then a flip, since glTF's v runs down the image. */
static void set_uv_transform(struct texture_map *map, const json_t *transform)
{
    double offset[2] = {0, 0};
    double scale[2] = {1, 1};
    (void)gltf_numbers(transform, "offset", offset, 2);
    (void)gltf_numbers(transform, "scale", scale, 2);
    const double angle = gltf_number(transform, "rotation", 0);
    map->u_row = uv_row(cos(angle) * scale[0], sin(angle) * scale[1], offset[0]);
    map->v_row = uv_row(sin(angle) * scale[0], -cos(angle) * scale[1], 1 - offset[1]);
}

static const json_t *source_of(const json_t *texture)
{
    const json_t *plain = json_object_get(texture, "source");
    const json_t *webp = json_object_get(gltf_extension(texture, "EXT_texture_webp"), "source");
    return plain ? plain : webp;
}

static bool try_map(struct gltf_materials *materials, struct gltf_material *out, enum map_kind kind,
                    const json_t *info, bool has_alpha)
{
    struct gltf_file *file = materials->file;
    size_t index = 0;
    const json_t *texture = gltf_follow(file, "textures", json_object_get(info, "index"), &index);
    if (!texture)
        return false;
    /* The extension that holds its image, such as KTX2's, has had its warning. */
    if (!source_of(texture) && json_object_get(texture, "extensions"))
        return true;
    const json_t *reference = json_object_get(texture, "sampler");
    const json_t *sampler = reference ? gltf_follow(file, "samplers", reference, &index) : NULL;
    if (reference && !sampler)
        return false;

    const json_t *transform = gltf_extension(info, "KHR_texture_transform");
    const uint64_t set = gltf_size(transform, "texCoord", gltf_size(info, "texCoord", 0));
    const bool is_second = out->uv_sets[0] != NO_INDEX && out->uv_sets[0] != set;
    if (set >= NO_INDEX || (is_second && out->uv_sets[1] != NO_INDEX && out->uv_sets[1] != set))
        return gltf_fail(file, "a material has a bad, or a third, set of texture coordinates");
    out->uv_sets[is_second] = (uint32_t)set;

    struct texture_map *map = &out->material.maps[kind];
    map->uses_second_uvs = is_second;
    map->sampler = (struct texture_sampler){wrap_of(sampler, "wrapS"), wrap_of(sampler, "wrapT"),
                                            gltf_size(sampler, "magFilter", 0) == GL_NEAREST};
    set_uv_transform(map, transform);
    return gltf_request_image(&materials->images, file, source_of(texture), has_alpha,
                              &map->texture);
}

/* `info` may be NULL. */
static bool read_map(struct gltf_materials *materials, struct gltf_material *out,
                     enum map_kind kind, const json_t *info, bool has_alpha)
{
    return !info || try_map(materials, out, kind, info, has_alpha) ||
           gltf_tolerate(materials->file, WARNING_TEXTURE, "that texture is not shown");
}

static bool read_emission(struct gltf_materials *materials, struct gltf_material *out,
                          const json_t *json)
{
    const double strength =
        gltf_number(gltf_extension(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1);
    const struct rgba factor = read_color(json, "emissiveFactor", 0, strength);
    const json_t *info = json_object_get(json, "emissiveTexture");
    if ((factor.r | factor.g | factor.b) == 0)
        return true;
    if (!read_map(materials, out, MAP_EMISSION, info, false))
        return false;
    if (!info || out->material.maps[MAP_EMISSION].texture != NO_INDEX)
        out->material.emission = factor;
    return true;
}

static bool read_material(struct gltf_materials *materials, struct gltf_material *out,
                          const json_t *json)
{
    struct material *material = &out->material;
    const bool is_masked = strcmp(gltf_text(json, "alphaMode"), "MASK") == 0;
    const bool has_alpha = is_masked || strcmp(gltf_text(json, "alphaMode"), "BLEND") == 0;
    /* An opaque material is an alpha test that always passes. */
    material->is_cutout = is_masked || !has_alpha;
    material->cutoff = is_masked ? (float)CLAMP(gltf_number(json, "alphaCutoff", 0.5), 0, 2) : 0;

    const json_t *glossy = gltf_extension(json, "KHR_materials_pbrSpecularGlossiness");
    const json_t *pbr = glossy ? glossy : json_object_get(json, "pbrMetallicRoughness");
    material->has_color = true;
    material->diffuse = read_color(pbr, glossy ? "diffuseFactor" : "baseColorFactor", 1, 1);
    material->diffuse.a = has_alpha ? material->diffuse.a : UINT8_MAX;
    material->tints_vertex_colors =
        (material->diffuse.r & material->diffuse.g & material->diffuse.b) != UINT8_MAX;
    if (!read_map(materials, out, MAP_COLOR,
                  json_object_get(pbr, glossy ? "diffuseTexture" : "baseColorTexture"), has_alpha))
        return false;

    if (gltf_extension(json, "KHR_materials_unlit")) {
        material->model = SHADING_UNLIT;
        return true;
    }
    if (glossy) {
        material->model = SHADING_SPECULAR_GLOSSINESS;
        material->specular = read_color(pbr, "specularFactor", 1, 1);
        material->roughness = 1 - fraction_of(gltf_number(pbr, "glossinessFactor", 1));
    } else {
        material->model = SHADING_METALLIC_ROUGHNESS;
        material->metallic = fraction_of(gltf_number(pbr, "metallicFactor", 1));
        material->roughness = fraction_of(gltf_number(pbr, "roughnessFactor", 1));
    }
    const char *key = glossy ? "specularGlossinessTexture" : "metallicRoughnessTexture";
    return read_emission(materials, out, json) &&
           read_map(materials, out, MAP_SURFACE, json_object_get(pbr, key), glossy != NULL);
}

/* A mesh needs distinct names, but the file's materials may share a name or have none. */
static const char *add_name(struct gltf_materials *materials, const json_t *json, size_t index)
{
    const struct span given = span_of(gltf_text(json, "name"));
    char name[GLTF_NAME_SIZE];
    text_format(name, sizeof name, "%.*s", SPAN_ARGS(given));
    for (size_t suffix = index;
         !name[0] || name_table_find(&materials->names, span_of(name)) != NO_INDEX;
         suffix += materials->read.count)
        text_format(name, sizeof name, "%.*s#%zu", SPAN_ARGS(given), suffix);
    const uint32_t number = name_table_add(&materials->names, span_of(name));
    return number == NO_INDEX ? NULL : materials->names.strings.items[number];
}

bool gltf_material_of(struct gltf_materials *materials, const json_t *primitive,
                      struct gltf_material *material)
{
    struct gltf_file *file = materials->file;
    *material = (struct gltf_material){default_material, NULL, {NO_INDEX, NO_INDEX}};
    const json_t *reference = json_object_get(primitive, "material");
    if (!reference)
        return true;
    size_t index = 0;
    const json_t *json = gltf_follow(file, "materials", reference, &index);
    if (!json)
        return gltf_tolerate(file, WARNING_MATERIAL, "the default material is used");
    const size_t count = gltf_count(file, "materials");
    if (!gltf_check_alloc(file, ARRAY_PAD(&materials->read, count, 0)))
        return false;
    if (!materials->read.items[index].name) {
        material->name = add_name(materials, json, index);
        if (!gltf_check_alloc(file, material->name != NULL) ||
            !read_material(materials, material, json))
            return false;
        materials->read.items[index] = *material;
    }
    *material = materials->read.items[index];
    return true;
}

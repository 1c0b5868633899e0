#include "formats/gltf/requirements.h"

#include <stdlib.h>

static const char draco[] = "KHR_draco_mesh_compression";

/* Those that are read, and those that change nothing in a viewer with lights of its own. */
static const char supported[] =
    "EXT_mesh_gpu_instancing EXT_meshopt_compression EXT_texture_webp KHR_draco_mesh_compression "
    "KHR_lights_punctual KHR_materials_emissive_strength KHR_materials_pbrSpecularGlossiness "
    "KHR_materials_unlit KHR_materials_variants KHR_mesh_quantization KHR_texture_transform "
    "KHR_xmp KHR_xmp_json_ld MSFT_lod";

/* What Assimp also gets right, in a file that needs Draco. */
static const char supported_by_assimp[] =
    "KHR_draco_mesh_compression KHR_lights_punctual KHR_materials_pbrSpecularGlossiness "
    "KHR_materials_variants KHR_mesh_quantization KHR_xmp KHR_xmp_json_ld MSFT_lod";

/* Without one of these the shapes are still right, even if the file calls it required. */
static bool is_dispensable(struct span name)
{
    static const char *const topics[] = {"_materials_", "_texture_", "_lights_", "_techniques_"};
    /* Only the names in Khronos's registry can be trusted to say what an extension is about. */
    const bool is_registered =
        span_is_one_of((struct span){name.start, strcspn(name.start, "_")}, "KHR EXT MSFT");
    for (size_t i = 0; is_registered && i < COUNT_OF(topics); i++) {
        if (span_contains(name, topics[i]))
            return true;
    }
    return span_is_one_of(name, "CESIUM_RTC KHR_animation_pointer KHR_blend");
}

static struct span name_at(const json_t *list, size_t index)
{
    const char *name = json_string_value(json_array_get(list, index));
    return span_of(name ? name : "");
}

static void add_once(struct buffer *list, struct span name)
{
    if (name.length > 0 && list->count < 200 &&
        !span_contains(span_of(buffer_text(list)), name.start))
        buffer_printf(list, "%s%.*s", list->count > 0 ? ", " : "", SPAN_ARGS(name));
}

static bool has_morph_targets(const struct gltf_file *file)
{
    const json_t *meshes = json_object_get(file->json, "meshes");
    for (size_t i = 0; i < json_array_size(meshes); i++) {
        const json_t *primitives = json_object_get(json_array_get(meshes, i), "primitives");
        if (json_object_get(json_array_get(primitives, 0), "targets"))
            return true;
    }
    return false;
}

static bool warn_of_ignored(const struct gltf_file *file, bool needs_draco)
{
    static const char *const keys[] = {"extensionsRequired", "extensionsUsed"};
    static const char *const lost_with_draco[] = {"skins", "animations", "cameras"};
    struct buffer ignored = {0};
    for (size_t i = 0; needs_draco && i < COUNT_OF(lost_with_draco); i++) {
        if (gltf_count(file, lost_with_draco[i]) > 0)
            add_once(&ignored, span_of(lost_with_draco[i]));
    }
    if (needs_draco && has_morph_targets(file))
        add_once(&ignored, span_of("morph targets"));
    for (size_t key = 0; key < COUNT_OF(keys); key++) {
        const json_t *list = json_object_get(file->json, keys[key]);
        for (size_t i = 0; i < json_array_size(list); i++) {
            if (!span_is_one_of(name_at(list, i), needs_draco ? supported_by_assimp : supported))
                add_once(&ignored, name_at(list, i));
        }
    }
    if (ignored.count > 0)
        warnings_add(file->ctx->warnings, WARNING_UNSUPPORTED, NO_LOCATION,
                     "not supported%s: %s; the model is shown without that",
                     needs_draco ? " together with Draco" : "", buffer_text(&ignored));
    const bool has_memory = !ignored.failed;
    buffer_free(&ignored);
    return reader_check_alloc(file->ctx, has_memory);
}

/* Whether "MAJOR.MINOR" is later than 2.`minor`. */
static bool is_later(const char *version, long minor)
{
    char *rest = NULL;
    const long major = strtol(version, &rest, 10);
    return major > 2 || (major == 2 && *rest == '.' && strtol(rest + 1, NULL, 10) > minor);
}

bool gltf_check_requirements(const struct gltf_file *file, const char **assimp_feature)
{
    /* Version 1.0 keeps its meshes by name, and its earliest files state no version. */
    if (!file->json || json_is_object(json_object_get(file->json, "meshes"))) {
        *assimp_feature = "glTF version 1.0";
        return true;
    }
    const json_t *asset = json_object_get(file->json, "asset");
    const char *least = gltf_text(asset, "minVersion");
    const char *version = gltf_text(asset, "version");
    if (is_later(least, 0) || is_later(version, INT32_MAX))
        return gltf_fail(file, "the file needs glTF version %.20s, and only 1.0 and 2.0 are read",
                         is_later(least, 0) ? least : version);

    const json_t *required = json_object_get(file->json, "extensionsRequired");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const struct span name = name_at(required, i);
        if (span_equals(name, draco))
            *assimp_feature = draco;
        else if (!span_is_one_of(name, supported) && !is_dispensable(name))
            return gltf_fail(file, "the file needs the extension %.*s, which is not supported",
                             SPAN_ARGS(name));
    }
    return warn_of_ignored(file, *assimp_feature != NULL);
}

#include "formats/gltf/gltf.h"

#include "formats/assimp/assimp_client.h"
#include "io/binary.h"

#ifdef HAVE_JANSSON
#include "formats/gltf/animations.h"
#include "formats/gltf/container.h"
#include "formats/gltf/images.h"
#include "formats/gltf/requirements.h"
#endif

bool glb_probe(const struct file_head *head)
{
    /* A small version number follows; a binary STL's header would go on with text. */
    return file_head_starts_with(head, "glTF") &&
           (head->bytes.length < 8 ||
            binary_u32(head->bytes.start + 4, ORDER_LITTLE_ENDIAN) - 1 < 9);
}

bool gltf_probe(const struct file_head *head)
{
    return file_head_first_char_is(head, '{') &&
           (file_head_contains(head, "\"asset\"") || file_head_contains(head, "\"accessors\""));
}

#ifdef HAVE_JANSSON

static bool read_scene(struct gltf_file *file)
{
    struct gltf_materials materials = {.file = file};
    struct gltf_meshes meshes = {.file = file, .materials = &materials};
    struct gltf_tree tree = {.file = file, .meshes = &meshes};
    const size_t first_shape = file->ctx->scene->shapes.count;
    const bool is_read = gltf_read_tree(&tree) && gltf_read_animations(&tree) &&
                         gltf_attach_textures(&materials.images, file, first_shape);
    gltf_tree_free(&tree);
    gltf_meshes_free(&meshes);
    gltf_materials_free(&materials);
    return is_read;
}

static bool pass_to_assimp(struct gltf_file *file, const char *feature)
{
    const struct read_context *ctx = file->ctx;
    if (!ctx->options->assimp_program)
        return error_set(ctx->error, NO_LOCATION,
                         "reading %s needs Assimp, and this ttymesh was built without it", feature);
    if (source_plain_descriptor(ctx->source) >= 0 && strcmp(ctx->path, "-") != 0) {
        gltf_file_free(file);
        return assimp_read(ctx);
    }
    /* Assimp cannot open this file by itself, and its source has been used up. */
    struct read_context again = *ctx;
    again.source = source_open_memory((struct span){file->contents.items, file->contents.count});
    const bool is_read = reader_check_alloc(ctx, again.source != NULL) && assimp_read(&again);
    source_close(again.source);
    return is_read;
}

bool gltf_read(const struct read_context *ctx)
{
    reader_set_unit(ctx, UNIT_METER);
    struct gltf_file file = {.ctx = ctx};
    const char *assimp_feature = NULL;
    const bool is_read =
        gltf_read_container(&file) && gltf_note_sidecars(&file) &&
        gltf_check_requirements(&file, &assimp_feature) &&
        (assimp_feature ? pass_to_assimp(&file, assimp_feature) : read_scene(&file));
    gltf_file_free(&file);
    return is_read;
}

#else

bool gltf_read(const struct read_context *ctx)
{
    if (!ctx->options->assimp_program)
        return error_set(ctx->error, NO_LOCATION,
                         "reading glTF needs Jansson, and this ttymesh was built without it");
    reader_set_unit(ctx, UNIT_METER);
    if (!assimp_read(ctx))
        return false;
    warnings_add(ctx->warnings, WARNING_UNSUPPORTED, NO_LOCATION,
                 "this ttymesh was built without Jansson; skins, morph targets, animations and "
                 "most extensions are ignored");
    return true;
}

#endif

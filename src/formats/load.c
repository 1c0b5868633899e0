#include "formats/load.h"

#include "formats/assimp/assimp_client.h"
#include "formats/registry.h"
#include "formats/scene_file.h"
#include "io/sidecar.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* One file's load: its warnings are gathered apart until they can be given its name. */
struct load {
    struct read_context ctx;
    struct warnings warnings;
    const struct format *format;
    char format_name[16];
};

static bool begin_load(struct load *load, struct read_context ctx)
{
    memset(&load->warnings, 0, sizeof load->warnings);
    load->ctx = ctx;
    load->ctx.warnings = &load->warnings;
    if (!reader_check_alloc(&ctx, ctx.source != NULL))
        return false;
    load->format = format_detect(ctx.source, ctx.path, ctx.error);
    if (!load->format)
        return false;
    const struct span name =
        load->format->name ? span_of(load->format->name) : path_extension(ctx.path);
    text_format(load->format_name, sizeof load->format_name, "%.*s", SPAN_ARGS(name));
    return true;
}

/* A failure of the source explains whatever the reader made of its sudden end. */
static bool end_load(struct load *load, bool loaded, struct warnings *all_warnings)
{
    const struct read_context *ctx = &load->ctx;
    const struct error *failure = ctx->source ? source_error(ctx->source) : NULL;
    if (failure)
        *ctx->error = *failure;
    if (!failure && ctx->source && source_is_truncated(ctx->source)) {
        if (loaded)
            warnings_add(&load->warnings, WARNING_TRUNCATED, NO_LOCATION,
                         "the gzip data is cut short");
        else
            (void)error_set(ctx->error, NO_LOCATION, "the gzip data is cut short");
    }
    source_close(ctx->source);
    if (!loaded || failure)
        return error_set_file(ctx->error, ctx->path);
    warnings_set_file(&load->warnings, ctx->path);
    warnings_merge(all_warnings, &load->warnings, 0);
    return true;
}

/* When nothing is left to show, the first thing that was wrong says more than that. */
static bool finish_mesh(const struct read_context *ctx, struct mesh *mesh)
{
    const struct warning *kinds = ctx->warnings->kinds;
    const bool lost_all_faces =
        kinds[WARNING_BAD_ELEMENT].count + kinds[WARNING_CURVES].count > 0 &&
        mesh->corners.count + mesh->lines.count + mesh->points.count == 0;
    const bool faulty = kinds[WARNING_BAD_VERTEX].count + kinds[WARNING_BAD_INDEX].count > 0;
    if (lost_all_faces)
        (void)error_set(ctx->error, NO_LOCATION, "no face is left to show");
    else if (mesh_finish(mesh, faulty ? MESH_UNCHECKED : MESH_KNOWN_VALID, ctx->options->pool,
                         ctx->error))
        return true;

    static const enum warning_kind causes[] = {WARNING_TRUNCATED, WARNING_BAD_VERTEX,
                                               WARNING_BAD_INDEX, WARNING_BAD_ELEMENT,
                                               WARNING_CURVES,    WARNING_UNKNOWN_STATEMENT};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        const struct error *cause = &kinds[causes[i]].first;
        if (kinds[causes[i]].count > 0) {
            const struct error result = *ctx->error;
            return error_set(ctx->error, cause->location, "%.*s, and %s",
                             (int)strcspn(cause->cause, ";"), cause->cause, result.cause);
        }
    }
    return false;
}

static struct shape *read_shape(struct load *load)
{
    struct shape *shape = shape_create();
    if (!shape) {
        (void)error_no_memory(load->ctx.error);
        return NULL;
    }
    load->ctx.mesh = &shape->mesh;
    const bool by_helper = load->format->kind == FORMAT_HELPER;
    if ((by_helper ? assimp_read(&load->ctx, load->format_name) : load->format->read(&load->ctx))) {
        /* gzip checks its data only at the very end. */
        (void)source_peek(load->ctx.source, 1);
        if (!source_error(load->ctx.source) && finish_mesh(&load->ctx, &shape->mesh))
            return shape;
    }
    shape_destroy(shape);
    return NULL;
}

/* A mesh that a scene file names. */
static struct shape *load_member(const struct read_context *parent, struct span name)
{
    struct sidecar file;
    if (!sidecar_open(&file, parent, name, SIDECAR_EXACT_PATH, parent->error))
        return NULL;
    struct read_context ctx = *parent;
    ctx.path = file.path;
    ctx.source = source_open(file.descriptor, ctx.options);

    struct load load;
    struct shape *shape = NULL;
    if (begin_load(&load, ctx)) {
        if (load.format->kind == FORMAT_SCENE)
            (void)error_set(ctx.error, NO_LOCATION,
                            "a scene cannot include a scene, which could form a cycle");
        else
            shape = read_shape(&load);
    }
    if (!end_load(&load, shape != NULL, parent->warnings)) {
        shape_destroy(shape);
        shape = NULL;
    }
    sidecar_close(&file);
    return shape;
}

static bool read_into_scene(struct load *load, struct scene *scene)
{
    const bool is_scene = load->format->kind == FORMAT_SCENE;
    const uint32_t root =
        scene_add_node(scene, NO_INDEX, is_scene ? span_of("") : path_stem(load->ctx.path));
    if (!reader_check_alloc(&load->ctx, root != NO_INDEX))
        return false;
    if (is_scene)
        return scene_file_read(&load->ctx, scene, root, load_member);

    struct shape *shape = read_shape(load);
    if (!shape)
        return false;
    if (root == 0 && load->format->z_is_up)
        scene->up = (struct vec3){0, 0, 1};
    scene->nodes.items[root].shape = scene_add_shape(scene, shape);
    return reader_check_alloc(&load->ctx, scene->nodes.items[root].shape != NO_INDEX);
}

static bool load_source(struct scene *scene, const char *path, struct source *source,
                        const struct load_options *options, struct load_report *report)
{
    const struct scene before = *scene;
    struct load load;
    const struct read_context ctx = {
        .path = path, .options = options, .source = source, .error = &report->error};
    if (end_load(&load, begin_load(&load, ctx) && read_into_scene(&load, scene),
                 &report->warnings)) {
        memcpy(report->format, load.format_name, sizeof report->format);
        return true;
    }
    while (scene->shapes.count > before.shapes.count)
        shape_destroy(scene->shapes.items[--scene->shapes.count]);
    scene->nodes.count = before.nodes.count;
    scene->camera_path.count = before.camera_path.count;
    scene->duration = before.duration;
    return false;
}

bool load_bytes(struct scene *scene, const char *path, struct span bytes,
                const struct load_options *options, struct load_report *report)
{
    return load_source(scene, path, source_open_memory(bytes), options, report);
}

bool load_file(struct scene *scene, const char *path, const struct load_options *options,
               struct load_report *report)
{
    const bool is_standard_input = strcmp(path, "-") == 0;
    const int descriptor =
        is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return error_from_errno(&report->error, errno) || error_set_file(&report->error, path);
    const bool loaded = load_source(scene, path, source_open(descriptor, options), options, report);
    if (!is_standard_input)
        (void)close(descriptor);
    return loaded;
}

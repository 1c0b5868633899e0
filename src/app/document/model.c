#include "app/document/model.h"

#include "io/vfs.h"

#include <assert.h>

struct model *model_create(void)
{
    return memory_alloc_zeroed(1, sizeof(struct model));
}

static bool note_sidecar(void *context, const char *path)
{
    return paths_add(context, path);
}

bool model_add_file(struct model *model, const char *path, struct load_options options)
{
    struct error *error = &model->report.error;
    *error = (struct error){0};
    options.on_sidecar = note_sidecar;
    options.sidecar_context = &model->sources;
    if (model_is_empty(model))
        model->first_read = model->sources.count;
    if (!paths_add(&model->sources, path))
        return error_no_memory(error) || error_set_file(error, path);
    if (!load_file(&model->scene, path, &options, &model->report))
        return false;
    buffer_printf(&model->title, "%s%s", model->title.count > 0 ? " + " : "", path);
    return true;
}

/* `model->failures` has room for all of them. A scene file keeps the colors that it gives. */
static void add_files(struct model *model, const path_list *paths, struct range files,
                      struct load_options options)
{
    size_t colored = 0;
    for (size_t i = files.first; i < files.end; i++) {
        const size_t root = model->scene.nodes.count;
        if (!model_add_file(model, paths->items[i], options))
            model->failures.items[model->failures.count++] = model->report.error;
        else if (files.end - files.first > 1 && strcmp(model->report.format, "scene") != 0)
            model->scene.nodes.items[root].color = color_categorical(colored++);
    }
    if (files.end - files.first - model->failures.count > 1)
        text_format(model->report.format, sizeof model->report.format, "scene");
}

struct model *model_load(const path_list *paths, struct range files, struct load_options options)
{
    assert(files.first < files.end && files.end <= paths->count);
    struct model *model = model_create();
    if (!model || !ARRAY_RESERVE(&model->failures, files.end - files.first)) {
        model_destroy(model);
        return NULL;
    }
    struct vfs vfs = {0};
    if (!options.vfs)
        options.vfs = &vfs;
    add_files(model, paths, files, options);
    vfs_free(&vfs);
    return model;
}

void model_start_lod(struct model *model)
{
    if (!model->has_started_lod)
        model->lod_builder =
            lod_builder_start(model->scene.shapes.items, model->scene.shapes.count);
    model->has_started_lod = true;
}

uint64_t model_count(const struct model *model, enum element kind)
{
    assert(kind < ELEMENT_KINDS);
    uint64_t count = 0;
    for (size_t i = 0; i < model->scene.nodes.count; i++) {
        const uint32_t shape = model->scene.nodes.items[i].shape;
        if (shape == NO_INDEX)
            continue;
        const struct mesh *mesh = &model->scene.shapes.items[shape]->mesh;
        count += kind == ELEMENT_FACE ? mesh_triangle_count(mesh) : mesh_element_count(mesh, kind);
    }
    return count;
}

void model_destroy(struct model *model)
{
    if (!model)
        return;
    lod_builder_stop(model->lod_builder);
    scene_free(&model->scene);
    buffer_free(&model->title);
    paths_free(&model->sources);
    ARRAY_FREE(&model->failures);
    memory_free(model);
}

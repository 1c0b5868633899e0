/* model.h - what is being looked at: one file, or several together, with how the loading went. */
#ifndef APP_DOCUMENT_MODEL_H
#define APP_DOCUMENT_MODEL_H

#include "app/document/paths.h"
#include "scene/lod.h"

struct model {
    struct scene scene;
    struct load_report report;
    struct buffer title;          /* the paths that could be read, as they were given */
    path_list sources;            /* every path that was tried, and every sidecar file */
    size_t first_read;            /* the index in `sources` of the first file that could be read */
    ARRAY(struct error) failures; /* one for each file that could not be read */
    struct lod_builder *lod_builder;
    bool has_started_lod;
};

/* An empty model, or NULL without memory. */
struct model *model_create(void);

/* Accepts NULL. It waits for the LOD builder to stop. */
void model_destroy(struct model *model);

/* On failure the scene is as it was, and `model->report.error` says why. */
bool model_add_file(struct model *model, const char *path, struct load_options options);

/*
 * Loads as many of the `files` of the list as can be read, which may be none. If there are several,
 * each gets its own color. Returns NULL without memory.
 */
struct model *model_load(const path_list *paths, struct range files, struct load_options options);

static inline bool model_is_empty(const struct model *model)
{
    return model->scene.nodes.count == 0;
}

/* The path after which pictures of the model are named. */
static inline const char *model_path(const struct model *model)
{
    return model->sources.items[model->first_read];
}

/* Starts building levels of detail in the background, unless that has been done. */
void model_start_lod(struct model *model);

/* The number of triangles, lines or points, counting every instance. */
uint64_t model_count(const struct model *model, enum element kind);

#endif

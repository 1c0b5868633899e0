/* model.h - what is being looked at: one file, or several together, as loaded. */
#ifndef APP_DOCUMENT_MODEL_H
#define APP_DOCUMENT_MODEL_H

#include "app/document/paths.h"
#include "scene/lod.h"

struct model {
    struct scene scene;
    struct load_report report;
    struct buffer title;          /* the paths as they were given */
    path_list sources;            /* those, and every companion that was read */
    size_t first_read;            /* among the sources */
    ARRAY(struct error) failures; /* one for each file that could not be read */
    struct lod_builder *lod_builder;
    bool has_started_lod;
};

/* Starts an empty model; NULL without memory. */
struct model *model_create(void);

/* On failure the scene is as it was, and `model->report.error` says why. */
bool model_add_file(struct model *model, const char *path, struct load_options options);

/* As many of the files as can be read, in distinct colours if several; NULL without memory. */
struct model *model_load(const path_list *paths, struct range files, struct load_options options);

static inline bool model_is_empty(const struct model *model)
{
    return model->scene.nodes.count == 0;
}

/* The path after which its pictures are named. */
static inline const char *model_path(const struct model *model)
{
    return model->sources.items[model->first_read];
}

void model_start_lod(struct model *model);

/* Of all placed shapes together; for faces, their triangles. */
uint64_t model_count(const struct model *model, enum element kind);

/* Accepts NULL. */
void model_destroy(struct model *model);

#endif

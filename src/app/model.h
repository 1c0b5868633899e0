/* model.h - what is being looked at: one file, or several together, as loaded. */
#ifndef APP_MODEL_H
#define APP_MODEL_H

#include "paths.h"
#include "ttymesh/mesh/levels.h"

struct model {
    struct scene scene;
    struct load_report report;
    struct buffer title; /* the paths as they were given */
    path_list sources;   /* those, and every companion that was read */
    struct level_maker *level_maker;
    bool has_started_levels;
};

/* Starts an empty model; NULL without memory. */
struct model *model_create(void);

/* On failure the model is as it was, and `model->report.error` says why. */
bool model_add_file(struct model *model, const char *path, struct load_options options);

/* Gives each file's top node a colour of its own. */
void model_color_apart(struct model *model);

void model_start_levels(struct model *model);

/* Of all placed shapes together; for faces, their triangles. */
uint64_t model_count(const struct model *model, enum element kind);

/* Accepts NULL. */
void model_destroy(struct model *model);

#endif

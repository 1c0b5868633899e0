/* rig.h - a view of a model, set up from options as the program would, for tests that draw. */
#ifndef TESTS_RIG_H
#define TESTS_RIG_H

#include "app/document/render_target.h"
#include "app/options/settings.h"

/* It points into itself, so it must stay where it was opened. */
struct rig {
    char words[1024];
    struct settings settings;
    struct model *model;
    struct view_state state;
    struct pool *pool;
    struct render_target target;
    struct error error;
};

/* `options` are separated by blanks. The model is `bytes` if they are given, else the file. */
bool rig_open(struct rig *rig, const char *options, const char *path, struct span bytes);

/* Opens `state` on `model` with `settings`, for a test that has filled those two in by itself. */
bool rig_open_view(struct rig *rig);
void rig_close(struct rig *rig);

/* For a true-colour UTF-8 terminal, unless the options say otherwise. */
struct render_request rig_request(const struct rig *rig, int32_t width, int32_t height,
                                  double unit_aspect);

/* Validates the scene, draws it in every style and measures it. Returns what failed, or NULL. */
const char *rig_exercise(struct rig *rig);

#endif

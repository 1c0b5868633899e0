#include "test_viewer.h"

#include "app/commands/trace.h"
#include "app/options/export.h"

struct viewer *open_viewer(struct test_viewer *fixture, const char *options, const char *path)
{
    open_file(&fixture->rig, options, path);
    fixture->viewer = (struct viewer){.settings = &fixture->rig.settings,
                                      .state = fixture->rig.state,
                                      .has_model = true,
                                      .caps = {.depth = COLORS_TRUE, .speaks_ansi = true},
                                      .pool = fixture->rig.pool,
                                      .columns = 80,
                                      .rows = 24};
    return &fixture->viewer;
}

void close_viewer(struct test_viewer *fixture)
{
    fixture->rig.state = fixture->viewer.state;
    rig_close(&fixture->rig);
}

void press(struct viewer *viewer, const char *keys)
{
    for (; *keys; keys++)
        input_handle_key(viewer, *keys);
}

struct vec3 window_of(const struct viewer *viewer, struct vec3 point)
{
    const struct vec3 window = trace_point(&viewer->state, viewer_extent(viewer), point).window;
    return (struct vec3){window.x, window.y, 0};
}

void add_exported_options(struct buffer *out, struct viewer *viewer)
{
    const struct option_target target = viewer_option_target(viewer);
    options_export(out, &target);
}

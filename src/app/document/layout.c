#include "app/document/layout.h"

#include <assert.h>

static struct pane pane_in(struct rect area, double unit_aspect, const char *title)
{
    return (struct pane){
        .area = area, .aspect = area.width / (area.height * unit_aspect), .title = title};
}

/* Four panes follow third-angle projection: the top view above the front, the right beside it. */
struct layout layout_of(const struct view_state *state, struct extent extent)
{
    static const struct {
        enum named_view view;
        int32_t column, row;
    } fixed_views[] = {{VIEW_FRONT, 0, 1}, {VIEW_TOP, 0, 0}, {VIEW_RIGHT, 1, 1}};
    assert(extent.width > 0 && extent.height > 0 && extent.unit_aspect > 0);
    const int32_t width = (extent.width - 1) / 2;
    const int32_t height = (extent.height - 1) / 2;
    struct layout layout = {
        {pane_in((struct rect){0, 0, extent.width, extent.height}, extent.unit_aspect, NULL)}, 1};
    if (!state->is_quad || width < 1 || height < 1) {
        layout.panes[0].view = view_state_view(state, layout.panes[0].aspect);
        return layout;
    }
    layout.count = COUNT_OF(layout.panes);
    layout.panes[3] =
        pane_in((struct rect){width + 1, 0, width, height}, extent.unit_aspect, "free");
    const struct view_context context = view_state_context(state, layout.panes[3].aspect);
    layout.panes[3].view = view_from_camera(&state->camera, &context);

    /* The fixed views share the largest of their distances, so that they are at one scale. */
    struct camera cameras[COUNT_OF(fixed_views)];
    double distance = 0;
    for (size_t i = 0; i < COUNT_OF(fixed_views); i++) {
        cameras[i] = camera_default();
        cameras[i].up = state->camera.up;
        camera_set_view(&cameras[i], fixed_views[i].view);
        distance = fmax(distance, view_fitted_distance(&cameras[i], &context));
    }
    for (size_t i = 0; i < COUNT_OF(fixed_views); i++) {
        cameras[i].distance = 1.08 * distance; /* with room for the titles */
        cameras[i].zoom = state->camera.zoom;
        cameras[i].has_target = state->camera.has_target && state->camera.mode == CAMERA_ORBIT;
        cameras[i].target = state->camera.target;
        const struct rect area = {fixed_views[i].column * (width + 1),
                                  fixed_views[i].row * (height + 1), width, height};
        layout.panes[i] = pane_in(area, extent.unit_aspect, named_view_name(fixed_views[i].view));
        layout.panes[i].view = view_from_camera(&cameras[i], &context);
    }
    return layout;
}

struct view layout_free_view(const struct view_state *state, struct extent extent)
{
    const struct layout layout = layout_of(state, extent);
    return layout_free_pane(&layout)->view;
}

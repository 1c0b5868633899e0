/* mouse.c - a drag orbits or pans, the wheel zooms, and a click picks. */
#include "app/viewer/keys.h"

/* For a drag across the shorter side of the picture. */
static const double DRAG_DEGREES = 200;

static void drag(struct viewer *viewer, struct mouse mouse)
{
    const struct extent extent = viewer_extent(viewer);
    const struct layout layout = layout_of(&viewer->state, extent);
    const struct pane *pane = layout_free_pane(&layout);
    const double across =
        (mouse.column - viewer->pointer.column) / (pane->area.height * extent.unit_aspect);
    const double down = (double)(mouse.row - viewer->pointer.row) / pane->area.height;
    const double turn =
        DRAG_DEGREES / fmin(pane->aspect, 1) * (viewer->state.camera.mode == CAMERA_FLY ? 0.2 : 1);
    if (mouse.is_secondary || viewer->state.is_2d)
        steer_pan(viewer, -across, down);
    else
        steer_turn(viewer, -across * turn, down * turn);
    viewer->has_dragged = viewer->is_stale = true;
}

void viewer_handle_mouse(struct viewer *viewer, struct mouse mouse)
{
    if (!viewer->has_model)
        return;
    viewer->message[0] = '\0';
    if (mouse.action == MOUSE_WHEEL_UP || mouse.action == MOUSE_WHEEL_DOWN) {
        viewer_handle_key(viewer, mouse.action == MOUSE_WHEEL_UP ? '+' : '-');
        return;
    }
    if (mouse.action == MOUSE_PRESS)
        viewer->has_dragged = mouse.is_secondary;
    else if (viewer->is_pressed && mouse.action == MOUSE_DRAG)
        drag(viewer, mouse);
    else if (viewer->is_pressed && !viewer->has_dragged)
        viewer->request = REQUEST_PICK;
    viewer->is_pressed = mouse.action != MOUSE_RELEASE;
    viewer->pointer = (struct cell_position){mouse.column, mouse.row};
}

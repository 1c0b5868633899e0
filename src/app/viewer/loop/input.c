#include "app/viewer/loop/input.h"

#include "app/document/navigation.h"
#include "app/viewer/actions/bindings.h"
#include "app/viewer/panels/panels.h"

/* How far a drag across the shorter side of the picture turns the model. */
static const double DRAG_DEGREES = 200;

/* h, j, k and l act as the arrows everywhere, and their capitals as the arrows with Shift. */
static int32_t as_arrow(int32_t key)
{
    static const char letters[] = "kjlhKJLH";
    const char *found = key > 0 && key < 128 ? strchr(letters, key) : NULL;
    if (!found)
        return key;
    const int32_t index = (int32_t)(found - letters);
    return KEY_IS_UP + index % 4 + (index >= 4 ? KEY_WITH_SHIFT : 0);
}

/* Returns whether the key was an arrow. */
static bool move_crosshair(struct viewer *viewer, int32_t key)
{
    const struct extent extent = viewer_extent(viewer);
    const int32_t arrow = key & ~KEY_WITH_SHIFT;
    const int32_t stride = key & KEY_WITH_SHIFT ? 5 : 1;
    struct cell_position *at = &viewer->pointer;
    at->column = CLAMP(at->column + stride * ((arrow == KEY_IS_RIGHT) - (arrow == KEY_IS_LEFT)), 0,
                       extent.width - 1);
    at->row = CLAMP(at->row + stride * ((arrow == KEY_IS_DOWN) - (arrow == KEY_IS_UP)), 0,
                    extent.height - 1);
    return arrow >= KEY_IS_UP && arrow <= KEY_IS_LEFT;
}

static void handle_prompt_key(struct viewer *viewer, int32_t key)
{
    if (!prompt_handle_key(&viewer->prompt, key, viewer_scene(viewer)))
        return;
    /* Anyone who knows a : line will try :q. */
    if (strcmp(viewer->prompt.text, "q") == 0)
        viewer->request = REQUEST_QUIT;
    else
        (void)viewer_apply_option(viewer, viewer->prompt.text);
}

void input_handle_key(struct viewer *viewer, int32_t key)
{
    viewer->message[0] = '\0';
    if (viewer->prompt.is_open) {
        handle_prompt_key(viewer, key);
        return;
    }
    key = as_arrow(key);
    if (viewer->panel != PANEL_NONE && panels_handle_key(viewer, key))
        return;
    if (viewer->has_crosshair && !panels_have_selection(viewer) && move_crosshair(viewer, key))
        return;
    bindings_press(viewer, key);
}

/* The model follows the pointer, so the camera moves the opposite way. */
static void drag(struct viewer *viewer, struct mouse mouse)
{
    struct view_state *state = &viewer->state;
    const struct extent extent = viewer_extent(viewer);
    const struct layout layout = layout_of(state, extent);
    const struct pane *pane = layout_free_pane(&layout);
    /* Both in heights of the pane. */
    const double right =
        (mouse.column - viewer->pointer.column) / (pane->area.height * extent.unit_aspect);
    const double down = (double)(mouse.row - viewer->pointer.row) / pane->area.height;
    const double turn =
        DRAG_DEGREES / fmin(pane->aspect, 1) * (state->camera.mode == CAMERA_FLY ? 0.2 : 1);
    if (mouse.is_secondary || state->is_2d)
        navigation_pan(state, extent, -right, down);
    else
        navigation_turn(state, extent, -right * turn, down * turn);
    viewer->has_dragged = true;
    viewer_redraw(viewer, REDRAW_PICTURE);
}

void input_handle_mouse(struct viewer *viewer, struct mouse mouse)
{
    if (!viewer->has_model)
        return;
    viewer->message[0] = '\0';
    const bool is_on_panel =
        viewer->panel != PANEL_NONE && rect_contains(viewer->panel_area, mouse.column, mouse.row);
    if (mouse.action == MOUSE_WHEEL_UP || mouse.action == MOUSE_WHEEL_DOWN) {
        const bool is_up = mouse.action == MOUSE_WHEEL_UP;
        if (is_on_panel)
            viewer->panel_row = MAX(viewer->panel_row + (is_up ? -1 : 1), 0);
        else
            bindings_press(viewer, is_up ? '+' : '-');
        return;
    }
    /* Only the primary button picks, so the others count as dragged from the start. */
    if (mouse.action == MOUSE_PRESS)
        viewer->has_dragged = mouse.is_secondary;
    else if (viewer->is_pressed && mouse.action == MOUSE_DRAG)
        drag(viewer, mouse);
    else if (viewer->is_pressed && !viewer->has_dragged && !is_on_panel)
        viewer->request = REQUEST_PICK;
    viewer->is_pressed = mouse.action != MOUSE_RELEASE;
    viewer->pointer = (struct cell_position){mouse.column, mouse.row};
}

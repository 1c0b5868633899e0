#include "app/viewer/keys.h"

#include "app/viewer/panels/objects_panel.h"
#include "app/viewer/panels/settings_panel.h"

enum { SHIFT = KEY_WITH_SHIFT };

/* clang-format off */
const struct binding bindings[] = {
    {"arrows hjkl", "orbit; or drag", SCOPE_PICTURE,
     {{KEY_IS_LEFT, orbit_across, -1}, {KEY_IS_RIGHT, orbit_across, 1},
      {KEY_IS_DOWN, orbit_upward, -1}, {KEY_IS_UP, orbit_upward, 1}}},
    {"Shift+arrow", "pan; or HJKL, right drag", SCOPE_PICTURE,
     {{SHIFT + KEY_IS_LEFT, pan_across, -1}, {SHIFT + KEY_IS_RIGHT, pan_across, 1},
      {SHIFT + KEY_IS_DOWN, pan_upward, -1}, {SHIFT + KEY_IS_UP, pan_upward, 1}}},
    {"+ = -", "zoom; or the wheel", SCOPE_PICTURE, {{'+', zoom, 1}, {'=', zoom, 1}, {'-', zoom, -1}}},
    {", .", "roll", SCOPE_PICTURE, {{',', roll, -1}, {'.', roll, 1}}},
    {"f r", "fit; reset the view", SCOPE_PICTURE, {{'f', fit, 0}, {'r', reset, 0}}},
    {"1 3 7 9", "front, right, top, iso", SCOPE_PICTURE,
     {{'1', set_view, VIEW_FRONT}, {'3', set_view, VIEW_RIGHT},
      {'7', set_view, VIEW_TOP}, {'9', set_view, VIEW_ISOMETRIC}}},
    {"v V", "all twelve classic views", SCOPE_PICTURE, {{'v', cycle_view, 1}, {'V', cycle_view, -1}}},
    {"5", "perspective or parallel", SCOPE_PICTURE, {{'5', toggle_parallel, 0}}},
    {"p P", "projection, oblique too", SCOPE_PICTURE,
     {{'p', cycle_projection, 1}, {'P', cycle_projection, -1}}},
    {"4", "four views, or one", SCOPE_PICTURE, {{'4', toggle_quad, 0}}},
    {"u U", "which axis is up", SCOPE_PICTURE, {{'u', cycle_up, 1}, {'U', cycle_up, -1}}},
    {"( )", "field of view", SCOPE_PICTURE, {{'(', widen_view, -1}, {')', widen_view, 1}}},
    {"[ ] { }", "near plane; far plane", SCOPE_PICTURE,
     {{'[', move_near, -1}, {']', move_near, 1}, {'{', move_far, -1}, {'}', move_far, 1}}},
    {"c C", "camera: fly, path, follow", SCOPE_PICTURE,
     {{'c', cycle_camera, 1}, {'C', cycle_camera, -1}}},
    {"w a s d", "fly", SCOPE_PICTURE,
     {{'w', fly_ahead, 1}, {'a', fly_across, -1}, {'s', fly_ahead, -1}, {'d', fly_across, 1}}},
    {"PgUp PgDn", "fly up and down", SCOPE_PICTURE,
     {{KEY_IS_PAGE_UP, fly_upward, 1}, {KEY_IS_PAGE_DOWN, fly_upward, -1}}},
    {"Space", "spin, or play", SCOPE_TEXT, {{' ', play, 0}}},
    {"< >", "step through time", SCOPE_PICTURE, {{'<', step_time, -1}, {'>', step_time, 1}}},
    {"n N", "next and previous file", SCOPE_VIEWER, {{'n', browse, 1}, {'N', browse, -1}}},
    {"Tab", "light, transforms, more", SCOPE_TEXT, {{KEY_IS_TAB, toggle_panel, PANEL_SETTINGS}}},
    {"? Esc q", "these keys; close; quit", SCOPE_VIEWER,
     {{'?', toggle_panel, PANEL_HELP}, {KEY_IS_ESCAPE, dismiss, 0},
      {'q', make_request, REQUEST_QUIT}}},

    {"m M", "style: wire, hidden, ...", SCOPE_PICTURE, {{'m', cycle_style, 1}, {'M', cycle_style, -1}}},
    {"g G", "glyphs: braille, ...", SCOPE_PICTURE, {{'g', cycle_glyphs, 1}, {'G', cycle_glyphs, -1}}},
    {"e", "edges", SCOPE_PICTURE, {{'e', toggle_edges, 0}}},
    {"x # b", "axes; grid; bounding box", SCOPE_PICTURE,
     {{'x', toggle_axes, 0}, {'#', toggle_grid, 0}, {'b', toggle_box, 0}}},
    {"y", "colour by height or value", SCOPE_PICTURE, {{'y', cycle_coloring, 0}}},
    {"% B", "colour depth; background", SCOPE_PICTURE,
     {{'%', cycle_depth, -1}, {'B', cycle_background, 0}}},
    {"O", "ambient occlusion", SCOPE_PICTURE, {{'O', toggle_occlusion, 0}}},
    {"E", "cull back or front faces", SCOPE_PICTURE, {{'E', cycle_cull, 1}}},
    {"D", "full detail while moving", SCOPE_TEXT, {{'D', toggle_detail, 0}}},
    {"i", "the mesh's facts", SCOPE_TEXT, {{'i', toggle_panel, PANEL_INFO}}},
    {"o", "objects: hide or isolate", SCOPE_TEXT, {{'o', toggle_panel, PANEL_OBJECTS}}},
    {"X 8 2", "section plane; move it", SCOPE_PICTURE,
     {{'X', cycle_section, 0}, {'8', move_section, 1}, {'2', move_section, -1}}},
    {"!", "go to the next defect", SCOPE_PICTURE, {{'!', visit_defect, 0}}},
    {"Enter", "pick, measure; or click", SCOPE_TEXT, {{KEY_IS_ENTER, use_crosshair, 0}}},
    {"z", "orbit around the pick", SCOPE_PICTURE, {{'z', centre_on_pick, 0}}},
    {"t", "trace the pipeline", SCOPE_TEXT, {{'t', toggle_panel, PANEL_TRACE}}},
    {"T", "print view options on exit", SCOPE_TEXT, {{'T', toggle_telling, 0}}},
    {"S", "save the view as a PNG", SCOPE_TEXT, {{'S', make_request, REQUEST_SAVE}}},
    {"F", "frames, bytes, round trip", SCOPE_VIEWER, {{'F', toggle_link, 0}}},
    {"R", "limit the bytes a second", SCOPE_VIEWER, {{'R', cycle_rate, 0}}},
};
/* clang-format on */

const size_t binding_count = COUNT_OF(bindings);

static int32_t as_arrow(int32_t key)
{
    static const char letters[] = "kjlhKJLH";
    const char *found = key > 0 && key < 128 ? strchr(letters, key) : NULL;
    return found ? KEY_IS_UP + (int32_t)(found - letters) % 4 + (found - letters >= 4 ? SHIFT : 0)
                 : key;
}

static bool crosshair_take_key(struct viewer *viewer, int32_t key)
{
    const struct extent extent = viewer_extent(viewer);
    const int32_t arrow = key & ~SHIFT;
    const int32_t stride = key & SHIFT ? 5 : 1;
    struct cell_position *spot = &viewer->pointer;
    spot->column = CLAMP(spot->column + stride * ((arrow == KEY_IS_RIGHT) - (arrow == KEY_IS_LEFT)),
                         0, extent.width - 1);
    spot->row = CLAMP(spot->row + stride * ((arrow == KEY_IS_DOWN) - (arrow == KEY_IS_UP)), 0,
                      extent.height - 1);
    return arrow >= KEY_IS_UP && arrow <= KEY_IS_LEFT;
}

static bool panel_take_key(struct viewer *viewer, int32_t key)
{
    enum { PAGE_ROWS = 10, ALL_ROWS = 1 << 29 };
    /* Beside the facts and the trace, the arrows go on orbiting. */
    const bool takes_arrows = viewer->panel != PANEL_INFO && viewer->panel != PANEL_TRACE;
    const int32_t rows = takes_arrows * ((key == KEY_IS_DOWN) - (key == KEY_IS_UP)) +
                         PAGE_ROWS * ((key == KEY_IS_PAGE_DOWN) - (key == KEY_IS_PAGE_UP)) +
                         ALL_ROWS * ((key == KEY_IS_END) - (key == KEY_IS_HOME));
    viewer->panel_row = CLAMP(viewer->panel_row + rows, 0, ALL_ROWS);
    return rows != 0;
}

/* Panels and the crosshair have first claim on a key. */
static bool is_taken_by_mode(struct viewer *viewer, int32_t key)
{
    if (viewer->panel != PANEL_NONE && panel_take_key(viewer, key))
        return true;
    if (viewer->panel == PANEL_OBJECTS)
        return objects_panel_handle_key(viewer, key);
    if (viewer->panel == PANEL_SETTINGS)
        return settings_panel_handle_key(viewer, key);
    return viewer->has_crosshair && crosshair_take_key(viewer, key);
}

/* NULL for a key that does nothing. */
static const struct stroke *find_stroke(int32_t key, enum key_scope *scope)
{
    for (const struct binding *binding = bindings; binding < bindings + binding_count; binding++) {
        *scope = binding->scope;
        for (const struct stroke *stroke = binding->strokes; stroke->key; stroke++) {
            if (stroke->key == key)
                return stroke;
        }
    }
    return NULL;
}

bool key_browses(int32_t key)
{
    enum key_scope scope;
    const struct stroke *stroke = find_stroke(key, &scope);
    return stroke && stroke->act == browse;
}

bool key_quits(int32_t key)
{
    enum key_scope scope;
    const struct stroke *stroke = find_stroke(key, &scope);
    return stroke && stroke->act == make_request && stroke->step == REQUEST_QUIT;
}

void viewer_handle_key(struct viewer *viewer, int32_t key)
{
    key = as_arrow(key);
    viewer->message[0] = '\0';
    enum key_scope scope = SCOPE_VIEWER;
    const struct stroke *stroke = is_taken_by_mode(viewer, key) ? NULL : find_stroke(key, &scope);
    if (!stroke || (scope != SCOPE_VIEWER && !viewer->has_model))
        return;
    const size_t pins = viewer->state.options.pin_count;
    stroke->act(viewer, stroke->step);
    viewer->is_stale |= scope == SCOPE_PICTURE || pins != viewer->state.options.pin_count;
}

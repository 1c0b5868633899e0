#include "app/viewer/actions/bindings.h"

#include "app/options/table.h"
#include "app/viewer/actions/actions.h"

#include <assert.h>

enum { SHIFT = KEY_WITH_SHIFT };

/* What a key needs, and what it changes. */
enum key_scope {
    SCOPE_PICTURE, /* it needs a model, and the picture is rendered again */
    SCOPE_TEXT,    /* it needs a model, but changes only the text */
    SCOPE_VIEWER,  /* it works even when no file could be read */
};

/* One line of the help, or the place there of the keys of a group of options. */
struct binding {
    const char *label;
    const char *meaning;
    enum key_scope scope;
    struct stroke {
        int32_t key; /* 0 after the last */
        action *act;
        int32_t step;
    } strokes[5];
    const struct option_group *options;
};

/* clang-format off */
static const struct binding bindings[] = {
    {"arrows hjkl", "orbit; or drag", SCOPE_PICTURE, .strokes =
     {{KEY_IS_LEFT, action_orbit_right, -1}, {KEY_IS_RIGHT, action_orbit_right, 1},
      {KEY_IS_DOWN, action_orbit_up, -1}, {KEY_IS_UP, action_orbit_up, 1}}},
    {"Shift+arrow", "pan; or HJKL, right drag", SCOPE_PICTURE, .strokes =
     {{SHIFT + KEY_IS_LEFT, action_pan_right, -1}, {SHIFT + KEY_IS_RIGHT, action_pan_right, 1},
      {SHIFT + KEY_IS_DOWN, action_pan_up, -1}, {SHIFT + KEY_IS_UP, action_pan_up, 1}}},
    {"+ = -", "zoom; or the wheel", SCOPE_PICTURE, .strokes =
     {{'+', action_zoom, 1}, {'=', action_zoom, 1}, {'-', action_zoom, -1}}},
    {", .", "roll", SCOPE_PICTURE, .strokes = {{',', action_roll, -1}, {'.', action_roll, 1}}},
    {"f r", "fit; reset the view", SCOPE_PICTURE, .strokes =
     {{'f', action_fit, 0}, {'r', action_reset, 0}}},
    {"1 3 7 9", "front, right, top, iso", SCOPE_PICTURE, .strokes =
     {{'1', action_set_view, VIEW_FRONT}, {'3', action_set_view, VIEW_RIGHT},
      {'7', action_set_view, VIEW_TOP}, {'9', action_set_view, VIEW_ISOMETRIC}}},
    {"5", "perspective or parallel", SCOPE_PICTURE, .strokes = {{'5', action_toggle_parallel, 0}}},
    {.options = &camera_options},
    {"( )", "field of view", SCOPE_PICTURE, .strokes =
     {{'(', action_change_fov, -1}, {')', action_change_fov, 1}}},
    {"[ ] { }", "near plane; far plane", SCOPE_PICTURE, .strokes =
     {{'[', action_move_near, -1}, {']', action_move_near, 1},
      {'{', action_move_far, -1}, {'}', action_move_far, 1}}},
    {"w a s d", "fly", SCOPE_PICTURE, .strokes =
     {{'w', action_fly_ahead, 1}, {'a', action_fly_right, -1},
      {'s', action_fly_ahead, -1}, {'d', action_fly_right, 1}}},
    {"PgUp PgDn", "fly up and down", SCOPE_PICTURE, .strokes =
     {{KEY_IS_PAGE_UP, action_fly_up, 1}, {KEY_IS_PAGE_DOWN, action_fly_up, -1}}},
    {"Space", "spin, or play", SCOPE_TEXT, .strokes = {{' ', action_play, 0}}},
    {"< >", "step through time", SCOPE_PICTURE, .strokes =
     {{'<', action_step_time, -1}, {'>', action_step_time, 1}}},
    {"n N", "next and previous file", SCOPE_VIEWER, .strokes =
     {{'n', action_browse, 1}, {'N', action_browse, -1}}},
    {"Tab", "light, transforms, more", SCOPE_TEXT, .strokes =
     {{KEY_IS_TAB, action_toggle_panel, PANEL_SETTINGS}}},
    {"? Esc q", "these keys; close; quit", SCOPE_VIEWER, .strokes =
     {{'?', action_toggle_panel, PANEL_HELP}, {KEY_IS_ESCAPE, action_dismiss, 0},
      {'q', action_request, REQUEST_QUIT}}},

    {.options = &display_options},
    {.options = &appearance_options},
    {"8 2", "move the section", SCOPE_PICTURE, .strokes =
     {{'8', action_move_section, 1}, {'2', action_move_section, -1}}},
    {"i", "counts, size and defects", SCOPE_TEXT, .strokes =
     {{'i', action_toggle_panel, PANEL_INFO}}},
    {"o", "objects: hide or isolate", SCOPE_TEXT, .strokes =
     {{'o', action_toggle_panel, PANEL_OBJECTS}}},
    {"!", "go to the next defect", SCOPE_PICTURE, .strokes = {{'!', action_visit_defect, 0}}},
    {"Enter", "pick, measure; or click", SCOPE_TEXT, .strokes =
     {{KEY_IS_ENTER, action_use_crosshair, 0}}},
    {"z", "orbit around the pick", SCOPE_PICTURE, .strokes = {{'z', action_orbit_pick, 0}}},
    {"t", "trace the pipeline", SCOPE_TEXT, .strokes = {{'t', action_toggle_panel, PANEL_TRACE}}},
    {"T", "print view options on exit", SCOPE_TEXT, .strokes = {{'T', action_toggle_export, 0}}},
    {"S", "save the view as a PNG", SCOPE_TEXT, .strokes = {{'S', action_request, REQUEST_SAVE}}},
    {"F", "frames, bytes, round trip", SCOPE_VIEWER, .strokes = {{'F', action_toggle_link, 0}}},
    {.options = &limit_options},
};
/* clang-format on */

/* NULL for a key that is not in the table. */
static const struct stroke *find_stroke(int32_t key, enum key_scope *scope)
{
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        for (const struct stroke *stroke = bindings[i].strokes; stroke->key; stroke++) {
            if (stroke->key == key) {
                *scope = bindings[i].scope;
                return stroke;
            }
        }
    }
    return NULL;
}

size_t bindings_count(int32_t key)
{
    assert(key != 0);
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        for (const struct stroke *stroke = bindings[i].strokes; stroke->key; stroke++)
            count += stroke->key == key;
    }
    for (size_t i = 0; options_at(i); i++)
        count += options_at(i)->key.next == key || options_at(i)->key.previous == key;
    return count;
}

bool key_browses(int32_t key)
{
    enum key_scope scope;
    const struct stroke *stroke = find_stroke(key, &scope);
    return stroke && stroke->act == action_browse;
}

bool key_quits(int32_t key)
{
    enum key_scope scope;
    const struct stroke *stroke = find_stroke(key, &scope);
    return stroke && stroke->act == action_request && stroke->step == REQUEST_QUIT;
}

static void press_option_key(struct viewer *viewer, const struct option_spec *spec, int32_t key)
{
    const bool changes_picture = spec->stage != OPTION_LIMIT;
    if (changes_picture && !viewer->has_model)
        return;
    const struct option_target target = viewer_option_target(viewer);
    struct buffer message = {0};
    const struct option_step step = {spec, &target, key == spec->key.next ? 1 : -1, &message};
    if (viewer_check_memory(viewer, option_press(&step)))
        viewer_set_message(viewer, "%s", buffer_text(&message));
    buffer_free(&message);
    if (changes_picture)
        viewer_redraw(viewer, REDRAW_PICTURE);
}

void bindings_press(struct viewer *viewer, int32_t key)
{
    const struct option_spec *spec = options_find_key(key);
    enum key_scope scope = SCOPE_VIEWER;
    const struct stroke *stroke = find_stroke(key, &scope);
    if (spec) {
        press_option_key(viewer, spec, key);
    } else if (stroke && (scope == SCOPE_VIEWER || viewer->has_model)) {
        stroke->act(viewer, stroke->step);
        if (scope == SCOPE_PICTURE)
            viewer_redraw(viewer, REDRAW_PICTURE);
    }
}

static void append(char *text, size_t size, const char *separator, const char *more)
{
    const size_t length = strlen(text);
    text_format(text + length, size - length, "%s%s", length > 0 ? separator : "", more);
}

static void add_help(struct key_help *help, const char *label, const char *meaning,
                     bool shares_line)
{
    help->count += !shares_line;
    assert(help->count > 0 && help->count <= MAX_KEY_HELP_LINES);
    struct key_help_line *line = &help->lines[help->count - 1];
    append(line->label, sizeof line->label, " ", label);
    append(line->meaning, sizeof line->meaning, "; ", meaning);
}

struct key_help bindings_help(void)
{
    struct key_help help = {0};
    for (size_t i = 0; i < COUNT_OF(bindings); i++) {
        const struct option_group *group = bindings[i].options;
        if (!group)
            add_help(&help, bindings[i].label, bindings[i].meaning, false);
        for (size_t row = 0; group && row < group->count; row++) {
            const struct option_key *key = &group->specs[row].key;
            const char label[] = {key->next, key->previous ? ' ' : '\0', key->previous, '\0'};
            if (key->next)
                add_help(&help, label, key->help, key->shares_line);
        }
    }
    return help;
}

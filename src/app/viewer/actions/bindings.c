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

/* One line of the help. */
struct binding {
    const char *label;
    const char *meaning;
    enum key_topic topic;
    enum key_scope scope;
    unsigned needs; /* of enum key_need; the scope says whether it needs a model */
    struct stroke {
        int32_t key; /* 0 after the last */
        action *act;
        int32_t step;
    } strokes[5];
};

/* clang-format off */
static const struct binding bindings[] = {
    {"arrows hjkl", "orbit; or drag", TOPIC_BASICS, SCOPE_PICTURE, .strokes =
     {{KEY_IS_LEFT, action_orbit_right, -1}, {KEY_IS_RIGHT, action_orbit_right, 1},
      {KEY_IS_DOWN, action_orbit_up, -1}, {KEY_IS_UP, action_orbit_up, 1}}},
    {"Shift+arrow", "pan; or HJKL, right drag", TOPIC_BASICS, SCOPE_PICTURE, .strokes =
     {{SHIFT + KEY_IS_LEFT, action_pan_right, -1}, {SHIFT + KEY_IS_RIGHT, action_pan_right, 1},
      {SHIFT + KEY_IS_DOWN, action_pan_up, -1}, {SHIFT + KEY_IS_UP, action_pan_up, 1}}},
    {"+ = -", "zoom; or the wheel", TOPIC_BASICS, SCOPE_PICTURE, .strokes =
     {{'+', action_zoom, 1}, {'=', action_zoom, 1}, {'-', action_zoom, -1}}},
    {"f r", "fit; reset the view", TOPIC_BASICS, SCOPE_PICTURE, .strokes =
     {{'f', action_fit, 0}, {'r', action_reset, 0}}},
    {"1 3 7 9", "front, right, top, iso", TOPIC_BASICS, SCOPE_PICTURE, .strokes =
     {{'1', action_set_view, VIEW_FRONT}, {'3', action_set_view, VIEW_RIGHT},
      {'7', action_set_view, VIEW_TOP}, {'9', action_set_view, VIEW_ISOMETRIC}}},
    {"Space", "spin, or play", TOPIC_BASICS, SCOPE_TEXT, .strokes = {{' ', action_play, 0}}},
    {"< >", "step through time", TOPIC_BASICS, SCOPE_PICTURE, KEY_NEEDS_ANIMATION, .strokes =
     {{'<', action_step_time, -1}, {'>', action_step_time, 1}}},
    {"n N", "next and previous file", TOPIC_BASICS, SCOPE_VIEWER, KEY_NEEDS_OTHER_FILES, .strokes =
     {{'n', action_browse, 1}, {'N', action_browse, -1}}},
    {":", "type any long option", TOPIC_BASICS, SCOPE_VIEWER, .strokes =
     {{':', action_open_prompt, 0}}},
    {"? Esc q", "these keys; close; quit", TOPIC_BASICS, SCOPE_VIEWER, .strokes =
     {{'?', action_toggle_panel, PANEL_HELP}, {KEY_IS_ESCAPE, action_dismiss, 0},
      {'q', action_request, REQUEST_QUIT}}},

    {"i", "counts, size and defects", TOPIC_INSPECT, SCOPE_TEXT, .strokes =
     {{'i', action_toggle_panel, PANEL_INFO}}},
    {"o", "objects: hide or isolate", TOPIC_INSPECT, SCOPE_TEXT, KEY_NEEDS_OBJECTS, .strokes =
     {{'o', action_toggle_panel, PANEL_OBJECTS}}},
    {"Enter", "pick, measure; or click", TOPIC_INSPECT, SCOPE_TEXT, .strokes =
     {{KEY_IS_ENTER, action_use_crosshair, 0}}},
    {"z", "orbit around the pick", TOPIC_INSPECT, SCOPE_PICTURE, .strokes =
     {{'z', action_orbit_pick, 0}}},
    {"!", "go to the next defect", TOPIC_INSPECT, SCOPE_PICTURE, KEY_NEEDS_FACES, .strokes =
     {{'!', action_visit_defect, 0}}},
    {"t", "trace the pipeline", TOPIC_INSPECT, SCOPE_TEXT, .strokes =
     {{'t', action_toggle_panel, PANEL_TRACE}}},
    {"8 2", "move a section plane", TOPIC_INSPECT, SCOPE_PICTURE, .strokes =
     {{'8', action_move_section, 1}, {'2', action_move_section, -1}}},

    {"Tab", "light, transforms, more", TOPIC_APPEARANCE, SCOPE_TEXT, .strokes =
     {{KEY_IS_TAB, action_toggle_panel, PANEL_SETTINGS}}},

    {", .", "roll", TOPIC_CAMERA, SCOPE_PICTURE, .strokes =
     {{',', action_roll, -1}, {'.', action_roll, 1}}},
    {"w a s d", "fly", TOPIC_CAMERA, SCOPE_PICTURE, .strokes =
     {{'w', action_fly_ahead, 1}, {'a', action_fly_right, -1},
      {'s', action_fly_ahead, -1}, {'d', action_fly_right, 1}}},
    {"PgUp PgDn", "fly up and down", TOPIC_CAMERA, SCOPE_PICTURE, .strokes =
     {{KEY_IS_PAGE_UP, action_fly_up, 1}, {KEY_IS_PAGE_DOWN, action_fly_up, -1}}},
    {"( )", "field of view", TOPIC_CAMERA, SCOPE_PICTURE, .strokes =
     {{'(', action_change_fov, -1}, {')', action_change_fov, 1}}},
    {"[ ] { }", "near plane; far plane", TOPIC_CAMERA, SCOPE_PICTURE, .strokes =
     {{'[', action_move_near, -1}, {']', action_move_near, 1},
      {'{', action_move_far, -1}, {'}', action_move_far, 1}}},
    {"5", "perspective or parallel", TOPIC_CAMERA, SCOPE_PICTURE, .strokes =
     {{'5', action_toggle_parallel, 0}}},

    {"S", "save the view as a PNG", TOPIC_TERMINAL, SCOPE_TEXT, .strokes =
     {{'S', action_request, REQUEST_SAVE}}},
    {"T", "print options on exit", TOPIC_TERMINAL, SCOPE_TEXT, .strokes =
     {{'T', action_toggle_export, 0}}},
    {"F", "frames, bytes, lag", TOPIC_TERMINAL, SCOPE_VIEWER, .strokes =
     {{'F', action_toggle_link, 0}}},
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

static struct key_help_line *add_line(struct key_help *help)
{
    assert(help->count < MAX_KEY_HELP_LINES);
    return &help->lines[help->count++];
}

static void add_key(struct key_help_line *line, const char *label, const char *meaning)
{
    append(line->label, sizeof line->label, " ", label);
    append(line->meaning, sizeof line->meaning, "; ", meaning);
}

static void add_option_keys(struct key_help *help, const struct option_group *group,
                            enum key_topic topic, unsigned available)
{
    struct key_help_line *line = NULL;
    for (const struct option_spec *spec = group->specs; spec < group->specs + group->count;
         spec++) {
        const struct option_key *key = &spec->key;
        const unsigned needs = key->needs | (spec->stage == OPTION_LIMIT ? 0 : KEY_NEEDS_MODEL);
        const char label[] = {key->next, key->previous ? ' ' : '\0', key->previous, '\0'};
        if (!key->next || (needs & ~available) ||
            (key->topic == TOPIC_OF_GROUP ? group->topic : key->topic) != topic)
            continue;
        if (!line || !key->shares_line)
            line = add_line(help);
        add_key(line, label, key->help);
    }
}

static void add_topic(struct key_help *help, enum key_topic topic, unsigned available)
{
    static const char *const titles[TOPIC_COUNT] = {[TOPIC_BASICS] = "Basics",
                                                    [TOPIC_INSPECT] = "Inspect",
                                                    [TOPIC_APPEARANCE] = "Appearance",
                                                    [TOPIC_CAMERA] = "Camera",
                                                    [TOPIC_TERMINAL] = "Output and terminal"};
    add_key(add_line(help), "", titles[topic]);
    const size_t first = help->count;
    for (const struct binding *binding = bindings; binding < bindings + COUNT_OF(bindings);
         binding++) {
        const unsigned needs =
            binding->needs | (binding->scope == SCOPE_VIEWER ? 0 : KEY_NEEDS_MODEL);
        if (binding->topic == topic && !(needs & ~available))
            add_key(add_line(help), binding->label, binding->meaning);
    }
    for (size_t i = 0; options_group_at(i); i++)
        add_option_keys(help, options_group_at(i), topic, available);
    if (help->count == first)
        help->lines[--help->count] = (struct key_help_line){0};
}

struct key_help bindings_help(unsigned available)
{
    struct key_help help = {0};
    for (enum key_topic topic = TOPIC_BASICS; topic < TOPIC_COUNT; topic++)
        add_topic(&help, topic, available);
    return help;
}

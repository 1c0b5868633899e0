#include "app/viewer/panels/help_panel.h"

#include "app/viewer/actions/bindings.h"

enum { LABEL_WIDTH = 12, MEANING_WIDTH = 25, COLUMN_WIDTH = LABEL_WIDTH + MEANING_WIDTH + 2 };

static bool has_several_parts(const struct scene *scene)
{
    if (scene->nodes.count > 1)
        return true;
    const struct mesh *mesh = &scene->shapes.items[0]->mesh;
    return !mesh->is_cloud && mesh->object_names.strings.count > 0 && mesh->submeshes.count > 1;
}

static unsigned available_to_keys(const struct viewer *viewer)
{
    const struct model *model = viewer->state.model;
    const unsigned files = viewer->has_other_files ? KEY_NEEDS_OTHER_FILES : 0;
    if (!viewer->has_model)
        return files;
    return files | KEY_NEEDS_MODEL | (model_count(model, ELEMENT_FACE) > 0 ? KEY_NEEDS_FACES : 0) |
           (view_state_has_animation(&viewer->state) ? KEY_NEEDS_ANIMATION : 0) |
           (has_several_parts(&model->scene) ? KEY_NEEDS_OBJECTS : 0);
}

static void add_line(struct buffer *out, const struct key_help_line *line)
{
    if (line->label[0])
        buffer_printf(out, "%-*s%-*s", LABEL_WIDTH, line->label, MEANING_WIDTH, line->meaning);
    else
        buffer_printf(out, "\1%-*s\1", LABEL_WIDTH + MEANING_WIDTH, line->meaning);
}

/* The heading nearest to the middle of the list, where a second column can start. */
static size_t middle_heading(const struct key_help *help)
{
    size_t best = help->count;
    for (size_t i = 1; i < help->count; i++) {
        if (!help->lines[i].label[0] && MAX(i, help->count - i) < MAX(best, help->count - best))
            best = i;
    }
    return best;
}

void help_panel_add_lines(struct buffer *out, struct viewer *viewer)
{
    struct key_help help = bindings_help(available_to_keys(viewer));
    /* The first key is the arrows, which pan a flat drawing. */
    if (viewer->has_model && viewer->state.is_2d)
        text_format(help.lines[1].meaning, sizeof help.lines[1].meaning, "pan; or drag");

    /* Two columns save scrolling, if they leave the model as much room as one of them takes. */
    const bool has_two_columns =
        (int32_t)help.count + 3 > viewer->rows && viewer->columns >= 3 * COLUMN_WIDTH + 3;
    const size_t split = has_two_columns ? middle_heading(&help) : help.count;
    for (size_t row = 0; row < MAX(split, help.count - split); row++) {
        add_line(out, row < split ? &help.lines[row] : &(struct key_help_line){0});
        if (split + row < help.count) {
            buffer_add_text(out, "  ");
            add_line(out, &help.lines[split + row]);
        }
        buffer_add_char(out, '\n');
    }
}

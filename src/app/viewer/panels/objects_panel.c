#include "app/viewer/panels/objects_panel.h"

/* One line of the list: a node, or an object within the mesh of a node. */
struct entry {
    uint32_t node;
    bool is_in_mesh;
    uint32_t object; /* of the node's mesh; NO_INDEX for what has no name there */
};

typedef ARRAY(struct entry) entry_array;

static bool has_unnamed_part(const struct mesh *mesh)
{
    for (size_t submesh = 0; submesh < mesh->submeshes.count; submesh++) {
        for (enum element kind = 0;
             mesh->submeshes.items[submesh].object == NO_INDEX && kind < ELEMENT_KINDS; kind++) {
            const struct range extent =
                mesh_submesh_elements(mesh, kind, (struct range){submesh, submesh + 1});
            if (extent.end > extent.first)
                return true;
        }
    }
    return false;
}

static bool list_mesh(entry_array *entries, uint32_t node, const struct mesh *mesh)
{
    const size_t named = mesh->is_cloud ? 0 : mesh->object_names.strings.count;
    bool listed = named == 0 || !has_unnamed_part(mesh) ||
                  ARRAY_PUSH(entries, (struct entry){node, true, NO_INDEX});
    for (uint32_t object = 0; listed && object < named; object++)
        listed = ARRAY_PUSH(entries, (struct entry){node, true, object});
    return listed;
}

/* A mesh with many instances is listed once, since an object is hidden in all of them. */
static bool list_entries(entry_array *entries, const struct scene *scene)
{
    bool *is_listed = memory_alloc_zeroed(scene->shapes.count, sizeof *is_listed);
    bool listed = is_listed != NULL;
    for (uint32_t i = 0; listed && i < scene->nodes.count; i++) {
        const struct node *node = &scene->nodes.items[i];
        const bool has_only_objects =
            scene->nodes.count == 1 && scene->shapes.items[0]->mesh.object_names.strings.count > 0;
        if (node->name != NO_INDEX && !has_only_objects)
            listed = ARRAY_PUSH(entries, (struct entry){i, false, NO_INDEX});
        if (listed && node->shape != NO_INDEX && !is_listed[node->shape]) {
            is_listed[node->shape] = true;
            listed = list_mesh(entries, i, &scene->shapes.items[node->shape]->mesh);
        }
    }
    memory_free(is_listed);
    return listed;
}

static const struct mesh *mesh_of(const struct scene *scene, struct entry entry)
{
    return &scene->shapes.items[scene->nodes.items[entry.node].shape]->mesh;
}

static bool is_object_hidden(const struct view_state *state, struct entry entry)
{
    return hidden_set_has_object(&state->pose.hidden, &state->model->scene, entry.node,
                                 entry.object);
}

static void add_line(struct buffer *out, const struct view_state *state, struct entry entry)
{
    const struct scene *scene = &state->model->scene;
    const struct node *node = &scene->nodes.items[entry.node];
    const bool is_hidden = state->pose.instances.items[entry.node].hidden ||
                           (entry.is_in_mesh && is_object_hidden(state, entry));
    int depth = entry.is_in_mesh && node->name != NO_INDEX && scene->nodes.count > 1;
    for (uint32_t ancestor = node->parent; ancestor != NO_INDEX;
         ancestor = scene->nodes.items[ancestor].parent)
        depth += scene->nodes.items[ancestor].name != NO_INDEX;
    buffer_printf(out, "%*s[%c] ", 2 * MIN(depth, 8), "", is_hidden ? ' ' : 'x');
    if (!entry.is_in_mesh)
        text_add_sanitized(out, scene->names.strings.items[node->name]);
    else
        text_add_sanitized(out,
                           entry.object == NO_INDEX
                               ? "(no name)"
                               : mesh_of(scene, entry)->object_names.strings.items[entry.object]);
    buffer_add_char(out, '\n');
}

void objects_panel_add_lines(struct buffer *out, struct viewer *viewer)
{
    entry_array entries = {0};
    out->failed |= !list_entries(&entries, &viewer->state.model->scene);
    for (size_t i = 0; i < entries.count; i++)
        add_line(out, &viewer->state, entries.items[i]);
    if (entries.count == 0)
        buffer_add_text(out, "nothing here has a name\n");
    ARRAY_FREE(&entries);
}

static bool isolate(struct view_state *state, struct entry entry)
{
    const struct scene *scene = &state->model->scene;
    struct hidden_set *hidden = &state->pose.hidden;
    return hidden_set_isolate_node(hidden, scene, entry.node) &&
           (!entry.is_in_mesh ||
            hidden_set_isolate_object(hidden, scene, entry.node, entry.object));
}

static bool toggle(struct view_state *state, struct entry entry)
{
    const struct scene *scene = &state->model->scene;
    struct hidden_set *hidden = &state->pose.hidden;
    if (entry.is_in_mesh)
        return hidden_set_put_object(hidden, scene, entry.node, entry.object,
                                     !is_object_hidden(state, entry));
    if (!state->pose.instances.items[entry.node].hidden)
        return hidden_set_hide_node(hidden, scene, entry.node);
    hidden_set_show_node(hidden, scene, entry.node);
    return true;
}

bool objects_panel_handle_key(struct viewer *viewer, int32_t key)
{
    if (key != ' ' && key != KEY_IS_ENTER && key != 'a')
        return false;
    entry_array entries = {0};
    bool done = list_entries(&entries, &viewer->state.model->scene);
    if (key == 'a') {
        hidden_set_clear(&viewer->state.pose.hidden);
    } else if (done && entries.count > 0) {
        const struct entry entry = entries.items[MIN((size_t)viewer->panel_row, entries.count - 1)];
        done = key == ' ' ? toggle(&viewer->state, entry) : isolate(&viewer->state, entry);
    }
    ARRAY_FREE(&entries);
    viewer_set_message(viewer, "f fits what is shown");
    (void)viewer_check_memory(viewer, done);
    viewer_update_pose(viewer);
    viewer_redraw(viewer, REDRAW_PICTURE);
    return true;
}

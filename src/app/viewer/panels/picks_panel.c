#include "app/viewer/panels/picks_panel.h"

#include "app/viewer/panels/text_box.h"

#include <assert.h>

/* The object within the mesh, or else the nearest named node. NULL if neither has a name. */
static const char *object_name(const struct scene *scene, uint32_t node, const struct mesh *mesh,
                               const struct submesh *submesh)
{
    if (submesh && submesh->object != NO_INDEX)
        return mesh->object_names.strings.items[submesh->object];
    while (node != NO_INDEX && scene->nodes.items[node].name == NO_INDEX)
        node = scene->nodes.items[node].parent;
    return node == NO_INDEX || scene->nodes.count == 1
               ? NULL
               : scene->names.strings.items[scene->nodes.items[node].name];
}

static void add_name(struct buffer *out, const char *kind, const char *name)
{
    if (name) {
        buffer_printf(out, ", %s ", kind);
        text_add_sanitized(out, name);
    }
}

/* To five digits of the model's radius: any more would be the noise of single precision. */
static void add_position(struct buffer *out, struct vec3 position, double radius)
{
    for (size_t axis = 0; axis < 3; axis++)
        buffer_printf(out, "%.14g%s", round_to_digits_of(vec3_component(position, axis), radius, 5),
                      axis < 2 ? ", " : "");
}

static const struct submesh *submesh_of_hit(const struct mesh *mesh, const struct pick_hit *hit)
{
    if (hit->kind == ELEMENT_FACE)
        return mesh_submesh_of(mesh, ELEMENT_FACE, hit->index);
    return mesh_only_submesh(mesh);
}

/* Faces and vertices count from 1, as in an OBJ file. */
static void add_pick(struct buffer *out, const struct viewer *viewer, size_t number)
{
    const struct scene *scene = &viewer->state.model->scene;
    const struct pick_hit *hit = &viewer->state.picks[number].hit;
    buffer_printf(out, "\1%c\1 ", (char)('A' + number));
    add_position(out, view_state_pick_position(&viewer->state, number),
                 viewer->state.fit_bounds.radius);
    buffer_printf(out, "%s\n", unit_suffix(scene->unit));
    if (hit->node == NO_INDEX)
        return;
    const struct mesh *mesh = &scene->shapes.items[scene->nodes.items[hit->node].shape]->mesh;
    const struct submesh *submesh = submesh_of_hit(mesh, hit);
    buffer_printf(out, "  %s %u", hit->kind == ELEMENT_FACE ? "face" : "vertex", hit->index + 1);
    add_name(out, "object", object_name(scene, hit->node, mesh, submesh));
    uint32_t material = scene->nodes.items[hit->node].material;
    if (material == NO_INDEX && submesh)
        material = submesh->material;
    add_name(out, "material",
             material == NO_INDEX ? NULL : mesh->material_names.strings.items[material]);
    buffer_add_char(out, '\n');
}

void picks_panel_draw(struct grid *grid, const struct viewer *viewer)
{
    const struct view_state *state = &viewer->state;
    assert(state->pick_count > 0);
    struct text_box box = {" picked ", " z: orbit it  Esc: clear ",
                           .has_utf8 = viewer->caps.has_utf8};
    for (size_t i = 0; i < state->pick_count; i++)
        add_pick(&box.lines, viewer, i);
    if (state->pick_count == MAX_PICKS)
        buffer_printf(
            &box.lines, "\1distance\1 %.5g%s\n",
            vec3_distance(view_state_pick_position(state, 0), view_state_pick_position(state, 1)),
            unit_suffix(state->model->scene.unit));
    /* Unlike a panel it lies over the picture, which must not move between two clicks. */
    const int32_t bottom = MIN(grid->rows - 1, viewer_extent(viewer).height);
    struct rect area = text_box_measure(&box);
    area.width = MIN(area.width, grid->columns);
    area.height = MIN(area.height, bottom);
    area.y = bottom - area.height;
    text_box_draw(grid, area, &box);
}

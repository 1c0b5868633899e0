#include "render/passes/overlays.h"

#include "pipeline/clip.h"
#include "render/passes/ground_grid.h"

static const struct rgba axis_colors[3] = {
    {240, 84, 84, 255}, {84, 190, 84, 255}, {84, 140, 255, 255}};

static struct vec4 clip_of(const struct frame *frame, struct vec3 world)
{
    return mat4_transform(&frame->view_projection, vec4_point(world));
}

/* Centers the label on a point in window coordinates. */
static void label_at(const struct color_buffer *colors, struct vec3 at, struct label label)
{
    const struct rect viewport = colors->viewport;
    label.column = (int32_t)floor((viewport.x + at.x) / colors->canvas->cell_width -
                                  (double)(strlen(label.text) - 1) / 2);
    label.row = (int32_t)floor((viewport.y + at.y) / colors->canvas->cell_height);
    canvas_add_label(colors->canvas, viewport, label);
}

static void draw_grid(const struct line_target *target, const struct color_buffer *colors)
{
    const struct frame *frame = target->frame;
    const struct ground_grid grid =
        ground_grid_under(&frame->params.bounds, frame->options->grid_normal);
    const struct vec3 size = box_size(&grid.bounds);
    const struct line_style line = {.color = tag_color(TAG_GUIDE, frame->params.background),
                                    .tag = TAG_GUIDE,
                                    .width = 0.6,
                                    .ignores_section = true};
    for (size_t turn = 1; turn < 3; turn++) {
        const size_t across = (grid.axis + turn) % 3;
        const size_t along = (grid.axis + 3 - turn) % 3;
        const double steps = vec3_component(size, across) / grid.spacing + 0.5;
        for (int32_t i = 0; i <= (int32_t)CLAMP(steps, 0, 64); i++) {
            const struct vec3 from =
                vec3_madd(grid.bounds.min, vec3_axis(across), i * grid.spacing);
            line_draw(
                target, clip_of(frame, from),
                clip_of(frame, vec3_madd(from, vec3_axis(along), vec3_component(size, along))),
                &line);
        }
    }
    struct label label = {.color = frame->line_color};
    text_format(label.text, sizeof label.text, "grid %g", grid.spacing);
    label_at(colors, (struct vec3){frame->width, frame->height, 0}, label);
}

/* Of the four edges along an axis, the length is written on the one farthest from the middle. */
static void draw_box_edges(const struct line_target *target, const struct color_buffer *colors,
                           const struct box *box, size_t axis)
{
    const struct frame *frame = target->frame;
    const struct line_style line = {
        .color = axis_colors[axis], .tag = TAG_LINE, .width = 1, .ignores_section = true};
    struct vec3 outermost = {0};
    double farthest = -1;
    for (size_t corner = 0; corner < BOX_CORNERS; corner++) {
        if (corner >> axis & 1)
            continue;
        const struct vec4 from = clip_of(frame, box_corner(box, corner));
        const struct vec4 to = clip_of(frame, box_corner(box, corner | (size_t)1 << axis));
        line_draw(target, from, to, &line);
        const struct vec4 middle = vec4_lerp(from, to, 0.5);
        const struct vec3 at = frame_to_window(frame, middle);
        const double distance =
            hypot((at.x - frame->width / 2.0) * frame->params.sample_width_over_height,
                  at.y - frame->height / 2.0);
        const bool is_end_on = hypot(to.x - from.x, to.y - from.y) < 1e-3 * middle.w;
        if (clip_outcode(middle) == 0 && !is_end_on && distance > farthest) {
            farthest = distance;
            outermost = at;
        }
    }
    struct label label = {.color = line.color};
    text_format(label.text, sizeof label.text, "%c %.4g", axis_letter(axis),
                vec3_component(box_size(box), axis));
    if (farthest >= 0)
        label_at(colors, outermost, label);
}

static void draw_gizmo(const struct line_target *target, const struct color_buffer *colors)
{
    const struct frame *frame = target->frame;
    const double aspect = frame->params.sample_width_over_height;
    const double room = MIN(frame->height, frame->width * aspect);
    const double arm = MIN(MAX(0.09 * room, 2.2 * colors->canvas->cell_height), 0.25 * room);
    const struct vec3 hub = {1.45 * arm / aspect, frame->height - 1.45 * arm, 0};
    const struct vec4 center = clip_of(frame, frame->params.view.target);
    for (size_t axis = 0; axis < 3; axis++) {
        /* Project a short step from the target, which is right for oblique views too. */
        const struct vec4 step =
            clip_of(frame, vec3_madd(frame->params.view.target, vec3_axis(axis),
                                     1e-3 * frame->params.view.half_height));
        struct vec3 direction =
            vec3_scale(vec3_sub(frame_to_window(frame, step), frame_to_window(frame, center)),
                       2e3 / frame->height);
        const double length = hypot(direction.x * aspect, direction.y);
        if (!(length > 0.05 && isfinite(length)))
            continue;
        direction = vec3_scale((struct vec3){direction.x, direction.y, 0}, 1 / MAX(length, 1));
        const struct line_style line = {
            .color = axis_colors[axis], .tag = TAG_LINE, .width = 1, .is_on_top = true};
        line_draw_in_window(target, hub, vec3_madd(hub, direction, arm), &line);
        label_at(colors, vec3_madd(hub, direction, arm * (1 + 0.25 / MIN(length, 1))),
                 (struct label){.color = line.color, .text = {axis_letter(axis)}});
    }
}

static void draw_picks(const struct line_target *target, const struct color_buffer *colors)
{
    const struct frame *frame = target->frame;
    const struct render_params *params = &frame->params;
    const struct line_style line = {.color = tag_color(TAG_NONMANIFOLD, frame->params.background),
                                    .tag = TAG_LINE,
                                    .width = 0.8,
                                    .is_on_top = true};
    if (params->pick_count == MAX_PICKS)
        line_draw(target, clip_of(frame, params->picks[0]), clip_of(frame, params->picks[1]),
                  &line);
    for (size_t i = 0; i < params->pick_count; i++) {
        const struct vec4 pick = clip_of(frame, params->picks[i]);
        if (clip_outcode(pick) == 0 && pick.w > 0)
            label_at(colors, frame_to_window(frame, pick),
                     (struct label){.color = line.color, .text = {(char)('A' + i)}});
    }
}

bool overlays_draw(const struct line_target *target, const struct color_buffer *colors,
                   struct jobs *jobs)
{
    const struct render_params *params = &target->frame->params;
    const struct render_options *options = params->options;
    const bool has_box = options->box && !params->omits_box;
    if (!(options->grid || has_box || options->axes || params->pick_count > 0))
        return true;
    if (!line_target_use(target, jobs))
        return false;
    if (options->grid)
        draw_grid(target, colors);
    for (size_t axis = 0; has_box && axis < 3; axis++)
        draw_box_edges(target, colors, &params->pose->bounds, axis);
    if (options->axes)
        draw_gizmo(target, colors);
    draw_picks(target, colors);
    return true;
}

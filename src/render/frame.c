#include "render/frame.h"

#include <assert.h>

static void set_matrices(struct frame *frame)
{
    const struct view *view = &frame->params.view;
    frame->view_projection = mat4_multiply(view->projection_matrix, view->view_matrix);
    /* Any multiple is the same projection. This one has w = 1 at the target, which suits floats. */
    for (size_t i = 0; !view->parallel && i < 16; i++)
        frame->view_projection.at[i / 4][i % 4] /= view->distance;
    if (!mat4_invert(&frame->inverse_view_projection, frame->view_projection))
        frame->inverse_view_projection = mat4_identity();

    const double sample_height = 2 / fabs(view->projection_matrix.at[1][1]) / frame->height;
    const double depth_range = view->far - view->near;
    frame->depth_unit =
        view->parallel
            ? (struct depth_unit){(float)MIN(fabs(sample_height / depth_range), 1e30), 0}
            : (struct depth_unit){(float)MIN(sample_height * view->far / depth_range, 1e30),
                                  (float)-MIN(sample_height, 1e30)};
}

/* A box's corners stick out beyond most of what is in it, so the range is trimmed at both ends. */
static void set_depth_range(struct frame *frame)
{
    const struct view *view = &frame->params.view;
    const struct box in_eye = box_transform(&frame->params.pose->bounds, &view->view_matrix);
    const double trim = 0.12 * (in_eye.max.z - in_eye.min.z);
    frame->nearest_distance = fmax(-in_eye.max.z + trim, view->near);
    frame->farthest_distance = fmax(fmin(-in_eye.min.z - trim, view->far),
                                    frame->nearest_distance + 1e-3 * box_radius(&in_eye));
}

/* Planes transform by the inverse transpose. The sign is chosen so that the far side is kept. */
static void set_section_plane(struct frame *frame)
{
    const struct section *section = &frame->options->section;
    const struct vec3 normal = vec3_axis(section->axis);
    const struct mat4 transposed = mat4_transpose(frame->inverse_view_projection);
    const struct vec4 in_ndc = mat4_transform(
        &transposed, (struct vec4){normal.x, normal.y, normal.z, -section->position});
    const struct vec4 in_window = {2 * in_ndc.x / frame->width, -2 * in_ndc.y / frame->height,
                                   2 * in_ndc.z, in_ndc.w - in_ndc.x + in_ndc.y - in_ndc.z};
    struct vec4 *plane = &frame->section_plane;
    *plane = vec4_lerp((struct vec4){0}, in_window, in_window.z > 0 ? 1 : -1);
    /* A face that lies in the plane is kept whole, however snapping and rounding move it. */
    plane->w += (fabs(plane->x) + fabs(plane->y)) * 2 / SUBPIXEL_STEPS + plane->z * 4e-6;
}

void frame_init(struct frame *frame, const struct render_params *params,
                const struct simd_kernels *kernels)
{
    assert(params->viewport.width > 0 && params->viewport.height > 0);

    const struct render_options *options = params->options;
    *frame = (struct frame){
        .params = *params,
        .options = options,
        .style = style_at(options->style),
        .kernels = kernels,
        .width = params->viewport.width,
        .height = params->viewport.height,
        .band_rows = params->viewport.height > 300 ? 16 : 8,
    };
    assert(frame_is_line_art(frame) || frame->style->shade);
    if (options->renderer == RENDERER_REFERENCE)
        frame->band_rows = frame->height;
    const struct rgba background = params->background;
    frame->lighting = lighting_for(options->light, background);
    frame->surface_color = tag_color(TAG_NONE, background);
    frame->line_color = tag_color(TAG_LINE, background);
    set_matrices(frame);
    set_depth_range(frame);
    set_section_plane(frame);
}

float frame_linear_depth(const struct frame *frame, float depth)
{
    const struct view *view = &frame->params.view;
    const double span = (view->far - view->near) * (double)depth;
    const double distance =
        view->parallel ? view->near + span : view->near * view->far / (view->far - span);
    const double fraction =
        (distance - frame->nearest_distance) / (frame->farthest_distance - frame->nearest_distance);
    return (float)CLAMP(fraction, 0, 1);
}

#include "app/commands/trace.h"

#include "app/commands/json.h"
#include "pipeline/clip.h"

struct trace trace_point(const struct view_state *state, struct extent extent, struct vec3 point)
{
    const struct layout layout = layout_of(state, extent);
    const struct pane *pane = layout_free_pane(&layout);
    const struct rect area = pane->area;
    const struct viewport viewport = {area.x, area.y, area.width, area.height};

    struct trace trace = {
        .transforms = {state->model_matrix, pane->view.view_matrix, pane->view.projection_matrix}};
    trace.mvp = mat4_multiply(trace.transforms.projection,
                              mat4_multiply(trace.transforms.view, trace.transforms.model));
    trace.vertex = vertex_transform(&trace.transforms, point);
    trace.normalized = perspective_divide(trace.vertex.clip);
    trace.window = viewport_transform(viewport, trace.normalized);
    return trace;
}

/* Nine columns each: four decimals where they fit, as textbooks print them. */
static void add_numbers(struct buffer *out, const double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double size = fabs(numbers[i]);
        if (!isfinite(size))
            buffer_printf(out, "%9s", "-");
        else if (size < 1e-13)
            buffer_printf(out, "%9.4f", 0.0);
        else if (size >= 1e-3 && size < 99999)
            buffer_printf(out, " %8.*f", size < 99.9999 ? 4 : 5 - (int)log10(size + 0.01),
                          numbers[i]);
        else
            buffer_printf(out, " %8.1e", numbers[i]);
    }
}

static void add_matrices(struct buffer *out, const char *left_name, const struct mat4 *left,
                         const char *right_name, const struct mat4 *right)
{
    buffer_printf(out, "%-39s%s\n", left_name, right_name);
    for (size_t row = 0; row < 4; row++) {
        add_numbers(out, left->at[row], 4);
        buffer_add_text(out, "   ");
        add_numbers(out, right->at[row], 4);
        buffer_add_char(out, '\n');
    }
}

static void add_point(struct buffer *out, const char *space, struct vec4 point, size_t count,
                      const char *note)
{
    buffer_printf(out, "%-11s", space);
    add_numbers(out, (double[]){point.x, point.y, point.z, point.w}, count);
    buffer_printf(out, "%*s%s\n", count == 4 ? 3 : 12, "", note);
}

static void add_planes(struct buffer *out, uint32_t outcode, const char *quote,
                       const char *separator)
{
    for (enum clip_plane plane = 0; plane < CLIP_PLANE_COUNT; plane++) {
        if (outcode >> plane & 1)
            buffer_printf(out, "%s%s%s%s", quote, clip_plane_name(plane), quote,
                          outcode >> plane > 1 ? separator : "");
    }
}

void trace_add_matrices(struct buffer *out, const struct trace *trace)
{
    add_matrices(out, "M: model", &trace->transforms.model, "V: view", &trace->transforms.view);
    add_matrices(out, "P: projection", &trace->transforms.projection, "P V M", &trace->mvp);
}

void trace_add_spaces(struct buffer *out, const struct trace *trace)
{
    buffer_printf(out, "%20s%9s%9s%9s\n", "x", "y", "z", "w");
    add_point(out, "object", trace->vertex.object, 4, "p");
    add_point(out, "world", trace->vertex.world, 4, "M p");
    add_point(out, "eye", trace->vertex.eye, 4, "V M p");
    add_point(out, "clip", trace->vertex.clip, 4, "P V M p");
    add_point(out, "normalized", vec4_point(trace->normalized), 3, "divided by w");
    add_point(out, "window", vec4_point(trace->window), 3, "right, down, depth");
    const uint32_t outcode = trace->vertex.outcode;
    buffer_printf(out, "%-14s", "outcode");
    for (size_t plane = CLIP_PLANE_COUNT; plane-- > 0;)
        buffer_add_char(out, outcode >> plane & 1 ? '1' : '0');
    buffer_add_text(out, outcode ? "   outside " : "   inside");
    add_planes(out, outcode, "", ", ");
    buffer_add_char(out, '\n');
}

void trace_add_text(struct buffer *out, const struct trace *trace)
{
    trace_add_matrices(out, trace);
    buffer_add_char(out, '\n');
    trace_add_spaces(out, trace);
}

static void add_json_matrix(struct buffer *out, const char *key, const struct mat4 *matrix)
{
    json_key(out, key);
    for (size_t row = 0; row < 4; row++) {
        buffer_add_char(out, row == 0 ? '[' : ',');
        json_numbers(out, matrix->at[row], 4);
    }
    buffer_add_char(out, ']');
}

static void add_json_point(struct buffer *out, const char *key, struct vec4 point)
{
    json_key(out, key);
    json_numbers(out, (double[]){point.x, point.y, point.z, point.w}, 4);
}

void trace_add_json(struct buffer *out, const struct trace *trace, const char *file)
{
    json_begin(out, file);
    add_json_matrix(out, "model", &trace->transforms.model);
    add_json_matrix(out, "view", &trace->transforms.view);
    add_json_matrix(out, "projection", &trace->transforms.projection);
    add_json_matrix(out, "mvp", &trace->mvp);
    add_json_point(out, "world", trace->vertex.world);
    add_json_point(out, "eye", trace->vertex.eye);
    add_json_point(out, "clip", trace->vertex.clip);
    json_vec3(out, "ndc", trace->normalized);
    json_vec3(out, "window", trace->window);
    json_key(out, "outside");
    buffer_add_char(out, '[');
    add_planes(out, trace->vertex.outcode, "\"", ",");
    buffer_add_char(out, ']');
    json_end(out);
}

#include "pictures.h"

const char harness_needs[] = "";

void open_text(struct rig *rig, const char *options, const char *path, const char *text)
{
    const bool opened = rig_open(rig, options, path, text ? span_of(text) : (struct span){0});
    ck_assert_msg(opened, "%s: %s", path, rig->error.cause);
}

void open_file(struct rig *rig, const char *options, const char *path)
{
    open_text(rig, options, path, NULL);
}

const struct mesh *mesh_of(const struct rig *rig)
{
    return &rig->model->scene.shapes.items[0]->mesh;
}

const char *refusal_of(const char *path, struct span bytes)
{
    static struct buffer text;
    struct rig rig;
    ck_assert_msg(!rig_open(&rig, "", path, bytes), "%s opens: %.60s", path,
                  bytes.start ? bytes.start : "");
    buffer_clear(&text);
    error_describe(&text, &rig.error, "");
    rig_close(&rig);
    return buffer_text(&text);
}

const struct image *draw_image(struct rig *rig, int32_t width, int32_t height)
{
    struct render_request request = rig_request(rig, width, height, 1);
    request.is_draft = true;
    ck_assert_int_eq(render_target_draw_image(&rig->target, &request), RENDER_DONE);
    return &rig->target.image;
}

const struct grid *draw_cells(struct rig *rig, int32_t columns, int32_t rows)
{
    const struct render_request request = rig_request(rig, columns, rows, 2);
    ck_assert_int_eq(render_target_draw_cells(&rig->target, &request), RENDER_DONE);
    return &rig->target.grid;
}

void draw_depths(struct rig *rig, int32_t width, int32_t height, float_array *depths)
{
    const struct render_request request = rig_request(rig, width, height, 1);
    ck_assert_int_eq(render_target_draw_depths(&rig->target, &request, depths), RENDER_DONE);
}

struct render_params params_for(const struct rig *rig, int32_t width, int32_t height)
{
    return (struct render_params){.pose = &rig->state.pose,
                                  .options = &rig->state.options,
                                  .view = view_state_view(&rig->state, (double)width / height),
                                  .bounds = rig->state.bounds,
                                  .viewport = {0, 0, width, height},
                                  .sample_width_over_height = 1,
                                  .line_width = 1,
                                  .background = {0, 0, 0, 255}};
}

const struct canvas *draw_samples(struct rig *rig, const struct render_params *params)
{
    struct render_target *target = &rig->target;
    if (!target->renderer)
        target->renderer = renderer_create(NULL, INSTRUCTIONS_BEST);
    target->canvas.cell_width = target->canvas.cell_height = 1;
    ck_assert(canvas_resize(&target->canvas, (size_t)params->viewport.width,
                            (size_t)params->viewport.height));
    ck_assert_int_eq(render(target->renderer, params, &target->canvas), RENDER_DONE);
    return &target->canvas;
}

struct rgba pixel_at(const struct image *image, double x, double y)
{
    return image_row(image,
                     (size_t)((1 - y) / 2 *
                              (double)image->height))[(size_t)((x + 1) / 2 * (double)image->width)];
}

size_t drawn_pixels(const struct image *image)
{
    size_t count = 0;
    for (size_t i = 0; i < image->pixels.count; i++)
        count += image->pixels.items[i].a > 0;
    return count;
}

int32_t dominant_channel(struct rgba color)
{
    const int32_t channels[] = {color.r, color.g, color.b};
    for (int32_t i = 0; i < 3; i++) {
        if (2 * channels[i] > 3 * MAX(channels[(i + 1) % 3], channels[(i + 2) % 3]))
            return i;
    }
    return -1;
}

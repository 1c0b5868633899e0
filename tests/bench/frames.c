/* frames.c - from a camera to the bytes for a terminal, in ordinary and in awkward cases. */
#include "../mesa/reference.h"
#include "bench.h"
#include "encode/ansi.h"
#include "encode/image_protocol.h"

#include <stdio.h>
#include <unistd.h>

enum { COLUMNS = 200, ROWS = 50 };

struct job {
    struct rig rig;
    struct buffer bytes;
    bool is_moving;
};

/* In motion, pixels are drawn at half size, as the viewer starts out. */
static void encode_pixels(struct job *job, struct render_request request)
{
    const int32_t scale = job->is_moving ? 2 : 1;
    const struct image_tile tile = {.image = &job->rig.target.image,
                                    .width = 8 * COLUMNS,
                                    .height = 16 * ROWS,
                                    .columns = COLUMNS,
                                    .rows = ROWS,
                                    .id = 1};
    request.extent = (struct extent){tile.width / scale, tile.height / scale, 1};
    require(render_target_draw_image(&job->rig.target, &request) == RENDER_DONE, "drawing");
    image_protocol_encode_whole(&job->bytes, glyph_sets[request.glyph_options.glyphs].protocol,
                                tile, request.glyph_options.background, IMAGE_PALETTE_MAX_COLORS);
}

static void draw_ours(void *context, size_t round)
{
    struct job *job = context;
    const struct display *display = &job->rig.settings.display;
    struct render_request request =
        rig_request(&job->rig, display->width > 0 ? display->width : COLUMNS,
                    display->width > 0 ? display->height : ROWS, 2);
    request.is_draft = job->is_moving;
    request.may_simplify = job->is_moving && !display->has_full_detail;
    job->rig.state.camera.angles.azimuth = 30 + 5 * (double)round;
    buffer_clear(&job->bytes);
    if (glyphs_are_pixels(request.glyph_options.glyphs)) {
        encode_pixels(job, request);
    } else {
        require(render_target_draw_cells(&job->rig.target, &request) == RENDER_DONE, "drawing");
        ansi_print_grid(&job->bytes, &job->rig.target.grid);
    }
}

static void draw_theirs(void *context, size_t round)
{
    struct view_state *state = context;
    state->camera.angles.azimuth = 30 + 5 * (double)round;
    const struct view view = view_state_view(state, 2);
    const double top = view.half_height / view.distance * view.near;
    mesa_draw(view.eye, view.target, view.axes.up,
              (struct view_volume){-2 * top, 2 * top, -top, top, view.near, view.far}, false);
}

static void read_tables(void *context, size_t round)
{
    const struct mesh *mesh = context;
    static volatile uint64_t sink;
    uint64_t sum = round;
    for (size_t i = 0; i < mesh->corners.count; i++)
        sum += mesh->corners.items[i];
    for (size_t i = 0; i < mesh->positions.count; i++) {
        uint64_t bits;
        memcpy(&bits, &mesh->positions.items[i], sizeof bits);
        sum += bits;
    }
    sink = sink + sum; /* so that the loops are not optimized away */
}

static void print_comparison(struct rig *rig, double ours)
{
    struct mesh *mesh = &rig->model->scene.shapes.items[0]->mesh;
    require(mesa_open(mesh, 2 * COLUMNS, 4 * ROWS), "Mesa");
    const double theirs = time_of(5, draw_theirs, &rig->state);
    mesa_close();
    (void)printf(" llvmpipe: %.0f ms, %.0f times ours. Reading the tables once: %.1f ms. ", theirs,
                 theirs / ours, time_of(5, read_tables, mesh));
}

static void print_case(const char *name, const char *options, const char *path, bool has_comparison)
{
    struct job job = {.is_moving = false};
    open_rig(&job.rig, options, path);
    draw_ours(&job, 0);
    for (model_start_lod(job.rig.model); !lod_builder_is_done(job.rig.model->lod_builder);)
        (void)usleep(10000);
    const double at_rest = time_of(5, draw_ours, &job);
    job.is_moving = true;
    const double moving = time_of(21, draw_ours, &job);
    (void)printf("| %s | %.1f | %.0f |", name, moving, at_rest);
    if (has_comparison)
        print_comparison(&job.rig, moving);
    (void)printf("|\n");
    buffer_free(&job.bytes);
    rig_close(&job.rig);
}

static void write_instances(void)
{
    struct buffer scene = {0};
    buffer_add_text(&scene, "ttymesh-scene 1\nmesh gear " SOURCE_DIR "/models/gear.obj\n");
    for (int32_t i = 0; i < 10000; i++)
        buffer_printf(&scene, "use gear translate %d 0 %d\n", i % 100 * 50, i / 100 * 50);
    require(file_write("many.scene", span_of_buffer(&scene)), "many.scene");
    buffer_free(&scene);
}

void bench_frames(void)
{
    write_instances();
    write_torus("points.ply", torus_of(20e6), AS_POINTS);
    (void)printf("\n| Frame of 200x50 | Moving, ms | At rest, ms | Beside |\n|---|--:|--:|---|\n");
    print_case("4.4 M triangles, full detail", "--detail=full", "scan.ply", true);
    print_case("17.8 M", "", "huge.ply", true);
    print_case("0.44 M, full detail", "--detail=full", "tenth.obj", false);
    print_case("4.4 M", "", "scan.ply", false);
    print_case("4.4 M shuffled, full detail", "--detail=full", "shuffled.ply", false);
    print_case("4.4 M zoomed in 8 times, full detail", "--detail=full --zoom=8 --target=0,1,2",
               "scan.ply", false);
    print_case("4.4 M zoomed in 64 times, full detail", "--detail=full --zoom=64 --target=0,1,2",
               "scan.ply", false);
    print_case("4.4 M from inside, full detail",
               "--detail=full --distance=0.2 --target=2,0,0 --fov=90", "scan.ply", false);
    print_case("4.4 M, wire", "--style=wire", "scan.ply", false);
    print_case("4.4 M, hidden lines", "--style=hidden", "scan.ply", false);
    print_case("4.4 M at 400x120", "--size=400x120", "scan.ply", false);
    print_case("4.4 M as sixel, 1600x800", "--glyphs=sixel --background=#000000", "scan.ply",
               false);
    print_case("4.4 M as kitty graphics, 1600x800", "--glyphs=kitty", "scan.ply", false);
    print_case("Triangles that fill the screen", "--zoom=3", SOURCE_DIR "/models/cube.obj", false);
    print_case("10 M points", "", "points.ply", false);
    print_case("10,000 instances of 1,312 triangles", "", "many.scene", false);
}

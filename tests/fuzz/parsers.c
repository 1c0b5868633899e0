/*
 * parsers.c - a libFuzzer target for each of our parsers. FUZZ_PARSER names the one to run.
 *
 * It works in the current folder, where `run` has put the sidecar files that the seeds name.
 */
#include "../support/rig.h"
#include "../support/threemf_writer.h"
#include "app/cli/arguments.h"
#include "formats/assimp/assimp_receive.h"
#include "term/probe.h"

#include <stdio.h>
#include <stdlib.h>

enum { MEMORY_LIMIT = 512 << 20, MAX_NODES_DRAWN = 200 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void exercise(struct rig *rig)
{
    const char *broken =
        rig->model->scene.nodes.count <= MAX_NODES_DRAWN ? rig_exercise(rig) : NULL;
    if (broken) {
        (void)fprintf(stderr, "broken promise: %s\n", broken);
        abort();
    }
}

static void fuzz_file(const char *extension, struct span bytes)
{
    char path[32];
    text_format(path, sizeof path, "./input.%s", extension);
    struct rig rig;
    if (rig_open(&rig, "--time=0.4", path, bytes))
        exercise(&rig);
    rig_close(&rig);
}

static void fuzz_library(struct span bytes)
{
    FILE *file = fopen("input.mtl", "wb");
    if (!file || fwrite(bytes.start, 1, bytes.length, file) != bytes.length || fclose(file) != 0)
        abort();
    fuzz_file(
        "obj",
        span_of("mtllib input.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nvt 0 0\nvt 2 0\nvt 0 2\n"
                "usemtl brick\nf 1/1 2/2 3/3\nusemtl glass\nf 1 2 4\n"));
}

/* A changed archive seldom gets past its checksums, so this packs the input into a sound one. */
static void fuzz_3mf_parts(struct span bytes)
{
    struct zip_writer writer = {0};
    fuzz_file("3mf", threemf_pack(&writer, bytes));
    zip_writer_free(&writer);
}

static bool receive_records(const struct read_context *ctx)
{
    return assimp_receive(ctx, NULL) == ASSIMP_COMPLETE;
}

static void fuzz_assimp_records(struct span bytes)
{
    struct rig rig = {.settings = settings_default(), .model = model_create()};
    struct vfs vfs = {0};
    const struct read_context ctx = {
        .path = "./input.glb",
        .options = &(struct load_options){0},
        .vfs = &vfs,
        .source = source_open_memory(bytes),
        .scene = &rig.model->scene,
        .warnings = &rig.model->report.warnings,
        .error = &rig.error,
    };
    if (reader_read_single_mesh(&ctx, receive_records) && rig_open_view(&rig))
        exercise(&rig);
    source_close(ctx.source);
    vfs_free(&vfs);
    rig_close(&rig);
}

/* Whatever options are accepted must also give a picture. */
static void fuzz_config(struct span bytes)
{
    char *text = span_copy(bytes);
    struct rig rig;
    const bool has_model = rig_open(&rig, "cube.obj", "cube.obj", (struct span){0});
    view_state_close(&rig.state);
    if (has_model && arguments_read_config(&rig.settings, text, &rig.error) &&
        arguments_check(&rig.settings, &rig.error) && rig_open_view(&rig)) {
        const struct render_request request = rig_request(
            &rig, 9, 5,
            rig.settings.display.cell_aspect > 0 ? rig.settings.display.cell_aspect : 2);
        if ((glyphs_are_pixels(request.glyph_options.glyphs)
                 ? render_target_draw_image
                 : render_target_draw_cells)(&rig.target, &request) != RENDER_DONE)
            abort();
    }
    rig_close(&rig);
    memory_free(text);
}

static void fuzz_terminal(struct span bytes)
{
    struct input_decoder decoder = {0};
    struct term_caps caps = {.depth = COLORS_256};
    struct probe probe = {.caps = &caps};
    struct input input;
    for (size_t i = 0; i < bytes.length; i++) {
        if (input_decoder_feed(&decoder, (uint8_t)bytes.start[i], &input) &&
            input.kind == INPUT_REPLY)
            (void)probe_apply_reply(&probe, &input.reply);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *parser = getenv("FUZZ_PARSER");
    const struct span bytes = {size > 0 ? (const char *)data : "", size};
    memory_set_limit(MEMORY_LIMIT);
    if (!parser)
        abort();
    if (strcmp(parser, "mtl") == 0)
        fuzz_library(bytes);
    else if (strcmp(parser, "assimp-records") == 0)
        fuzz_assimp_records(bytes);
    else if (strcmp(parser, "3mf-parts") == 0)
        fuzz_3mf_parts(bytes);
    else if (strcmp(parser, "config") == 0)
        fuzz_config(bytes);
    else if (strcmp(parser, "terminal") == 0)
        fuzz_terminal(bytes);
    else
        fuzz_file(parser, bytes);
    return 0;
}

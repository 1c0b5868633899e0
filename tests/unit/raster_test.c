/* raster_test.c - coverage, the depth test and culling, in every instruction set. */
#include "pictures.h"
#include "render/simd/kernels.h"

enum { SIDE = 40, HALF = SUBPIXEL_STEPS / 2 };

static void count_coverage(uint8_t counts[static SIDE * SIDE],
                           const struct raster_vertex corners[static 3])
{
    depth_id depth_ids[SIDE * SIDE + BAND_PADDING];
    memset(depth_ids, 0xFF, sizeof depth_ids);
    simd_kernels_for(INSTRUCTIONS_BEST)
        ->raster_large(&(struct band){depth_ids, NULL, SIDE, SIDE, 0, SIDE - 1, NULL}, corners, 0,
                       WINDING_NEITHER);
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++)
        counts[i] = (uint8_t)(counts[i] + (depth_ids[i] != NO_DEPTH_ID));
}

/* A cluster of random triangles, with corners on multiples of `step`, as a kernel projects it. */
static void project_at_random(struct triangle_batch *batch, const struct simd_kernels *kernel,
                              struct range rows, uint64_t *seed, double step)
{
    struct vec3f positions[3 * CLUSTER_TRIANGLES + 1] = {{0}};
    uint32_t vertices[3 * CLUSTER_TRIANGLES];
    struct vec3 center = {0};
    const double radius = random_between(seed, 0.01, 0.5);
    for (uint32_t i = 0; i < COUNT_OF(vertices); i++) {
        center = i % 3 == 0 ? random_point(seed, 1 - radius) : center;
        const struct vec3 at = vec3_add(center, random_point(seed, radius));
        positions[i] = vec3_to_float(
            (struct vec3){round(at.x / step) * step, round(at.y / step) * step, at.z});
        vertices[i] = i;
    }
    const struct clip_transform transform = {
        {{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}, .width = SIDE, .height = SIDE};
    kernel->project_triangles(&transform, positions, vertices, rows, batch);
}

/* Returns how many samples it covers, or 0 if it is not small. */
static size_t compare_with_raster_large(const struct simd_kernels *kernel,
                                        const struct triangle_batch *batch, uint32_t lane,
                                        struct range rows, enum winding culled)
{
    depth_id depth_ids[2][SIDE * SIDE + BAND_PADDING];
    memset(depth_ids, 0xFF, sizeof depth_ids);
    struct band band = {depth_ids[0],          NULL, SIDE, SIDE, (int32_t)rows.first,
                        (int32_t)rows.end - 1, NULL};
    if (kernel->raster_small(&band, batch, 100,
                             (struct triangle_selection){1U << lane, 0, culled}) != 0)
        return 0;
    struct raster_vertex corners[3];
    for (size_t i = 0; i < 3; i++)
        corners[i] =
            (struct raster_vertex){batch->x[i][lane], batch->y[i][lane], batch->depth[i][lane]};
    band.depth_ids = depth_ids[1];
    kernel->raster_large(&band, corners, 100 + lane, culled);
    size_t covered = 0;
    size_t wrong = 0;
    for (size_t i = 0; i < COUNT_OF(depth_ids[0]); i++) {
        covered += depth_ids[1][i] != NO_DEPTH_ID;
        wrong += (uint32_t)depth_ids[0][i] != (uint32_t)depth_ids[1][i] ||
                 fabsf(depth_id_depth(depth_ids[0][i]) - depth_id_depth(depth_ids[1][i])) > 3e-7F;
    }
    if (wrong > 0)
        ck_abort_msg("%zu samples differ", wrong);
    return covered;
}

START_TEST(small_triangles_cover_side_by_side_what_they_would_alone)
{
    uint64_t seed = 6;
    size_t covered = 0;
    for (size_t round = 0; round < 540; round++) {
        const struct simd_kernels *kernel = simd_kernels_for((enum instruction_set)(round % 3));
        const enum winding culled = (enum winding)((int32_t)(round / 3 % 3) - 1);
        const struct range rows = {round % 17, SIDE - round % 13};
        struct triangle_batch batch;
        project_at_random(&batch, kernel, rows, &seed, round % 2 ? 1.0 / SIDE : 1e-6);
        for (uint32_t left = batch.unclipped; left; left &= left - 1)
            covered += compare_with_raster_large(kernel, &batch, (uint32_t)__builtin_ctz(left),
                                                 rows, culled);
    }
    ck_assert_uint_gt(covered, 10000);
}
END_TEST

START_TEST(a_fan_covers_each_sample_exactly_once)
{
    uint64_t seed = 4;
    const int32_t end = SIDE * SUBPIXEL_STEPS;
    for (size_t round = 0; round < 200; round++) {
        /* On halves of a sample, many edges run exactly through centers. */
        const int32_t step = round % 2 ? HALF : 1;
        int32_t at[6];
        for (size_t i = 0; i < COUNT_OF(at); i++)
            at[i] = (int32_t)(random_next(&seed) % (uint32_t)(end / step)) * step;
        const struct raster_vertex rim[] = {{0, 0, 0},       {at[0], 0, 0}, {end, 0, 0},
                                            {end, at[1], 0}, {end, end, 0}, {at[2], end, 0},
                                            {0, end, 0},     {0, at[3], 0}, {0, 0, 0}};
        uint8_t counts[SIDE * SIDE] = {0};
        for (size_t i = 0; i + 1 < COUNT_OF(rim); i++)
            count_coverage(counts, (struct raster_vertex[]){
                                       {at[4], at[5], 0}, rim[i + i % 2], rim[i + 1 - i % 2]});
        size_t wrong = 0;
        for (size_t i = 0; i < COUNT_OF(counts); i++)
            wrong += counts[i] != 1;
        ck_assert_uint_eq(wrong, 0);
    }
}
END_TEST

START_TEST(top_and_left_edges_own_their_samples)
{
    uint8_t counts[SIDE * SIDE] = {0};
    count_coverage(counts, (struct raster_vertex[]){
                               {HALF, HALF, 0}, {5 * HALF, HALF, 0}, {HALF, 5 * HALF, 0}});
    ck_assert_mem_eq(counts, "\1\1\0", 3);
    ck_assert_mem_eq(counts + SIDE, "\1\0\0", 3);
    ck_assert_uint_eq(counts[SIDE + SIDE], 0);
}
END_TEST

START_TEST(the_nearer_wins_and_then_the_lower_number)
{
    depth_id depth_ids[1 + BAND_PADDING] = {NO_DEPTH_ID};
    const struct band band = {depth_ids, NULL, 1, 1, 0, 0, NULL};
    const float depths[] = {0.5F, 0.25F, 0.25F, 0.25F, 0.75F};
    const uint32_t numbers[] = {0, 7, 3, 5, 1};
    for (size_t i = 0; i < COUNT_OF(depths); i++)
        simd_kernels_for(INSTRUCTIONS_BEST)
            ->raster_large(&band,
                           (struct raster_vertex[]){{0, 0, depths[i]},
                                                    {SUBPIXEL_STEPS, HALF, depths[i]},
                                                    {0, SUBPIXEL_STEPS, depths[i]}},
                           numbers[i], WINDING_NEITHER);
    ck_assert_uint_eq(depth_ids[0], depth_id_pack(0.25F, 3));
}
END_TEST

START_TEST(a_repeated_triangle_never_shows_through_itself)
{
    const struct torus torus = {90, 40, 0.1};
    given_file("m.mtl", "newmtl red\nKd 1 0 0\nKs 0 0 0\nnewmtl blue\nKd 0 0 1\n");
    struct buffer obj = {0};
    buffer_add_text(&obj, "mtllib m.mtl\n");
    torus_add_obj(&obj, torus);
    obj.count = (size_t)(strstr(buffer_text(&obj), "\nf ") + 1 - obj.items);
    for (size_t order = 0; order < 6; order++) {
        /* The first of each winding is red, so that red shows from both sides. */
        buffer_add_text(&obj, order % 3 == 0 ? "usemtl red\n" : "usemtl blue\n");
        for (uint32_t face = 0; face < torus.around * torus.across; face++) {
            uint32_t c[4];
            torus_face(torus, face, c);
            buffer_printf(&obj, "f %u %u %u\n", c[order % 3] + 1,
                          c[(order + 1 + order / 3) % 3] + 1, c[(order + 2 - order / 3) % 3] + 1);
        }
    }
    struct rig rig;
    open_text(&rig, "", "twice.obj", buffer_text(&obj));
    const struct image *image = draw_image(&rig, 200, 150);
    size_t blue = 0;
    for (size_t i = 0; i < image->pixels.count; i++)
        blue += image->pixels.items[i].b > image->pixels.items[i].r;
    ck_assert_uint_gt(drawn_pixels(image), 3000);
    ck_assert_uint_eq(blue, 0);
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_closed_mesh_has_no_hole_from_any_camera_inside_it)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){60, 30, 0.1});
    struct rig rig;
    open_text(&rig, "--near=0.01 --far=20", "torus.obj", buffer_text(&obj));
    uint64_t seed = 5;
    for (size_t round = 0; round < 60; round++) {
        const struct vec3 eye = vec3_add((struct vec3){2, 0, 0}, random_point(&seed, 0.4));
        camera_look_at(&rig.state.camera, eye, vec3_add(eye, random_point(&seed, 1)));
        rig.state.camera.fov = random_between(&seed, 5, 140);
        const struct image *image = draw_image(&rig, 97, 61);
        ck_assert_uint_eq(drawn_pixels(image), image->pixels.count);
    }
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

static void draw_with(struct canvas *canvas, const struct rig *rig, size_t threads,
                      enum instruction_set instructions)
{
    struct pool *pool = pool_create(threads);
    struct renderer *renderer = renderer_create(pool, instructions);
    *canvas = (struct canvas){.cell_width = 4, .cell_height = 8};
    ck_assert(canvas_resize(canvas, 203, 131));
    struct render_params params = params_for(rig, 203, 131);
    params.line_width = 1.5;
    params.wants_contours = true;
    ck_assert_int_eq(render(renderer, &params, canvas), RENDER_DONE);
    renderer_destroy(renderer);
    pool_destroy(pool);
}

static void assert_drawn_alike(const struct canvas *wanted, const struct rig *rig, size_t threads,
                               enum instruction_set instructions)
{
    struct canvas got;
    draw_with(&got, rig, threads, instructions);
    ck_assert_int_eq(memcmp(wanted->image.pixels.items, got.image.pixels.items, 4 * got.tags.count),
                     0);
    ck_assert_int_eq(memcmp(wanted->tags.items, got.tags.items, got.tags.count), 0);
    canvas_free(&got);
}

START_TEST(every_thread_count_and_instruction_set_gives_the_same_picture)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){400, 200, 0.1});
    ck_assert(file_write("dense.obj", span_of_buffer(&obj)));
    const char *const files[] = {"dense.obj", MODELS "house.obj", MODELS "robot.scene"};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        struct rig rig;
        open_file(&rig, "--grid", files[i]);
        for (style_id style = 0; style < style_count(); style++) {
            rig.state.options.style = style;
            rig.state.camera.zoom = style % 2 ? 4 : 1;
            struct canvas plain;
            draw_with(&plain, &rig, 1, INSTRUCTIONS_PLAIN);
            ck_assert_uint_gt(drawn_pixels(&plain.image), 200);
            assert_drawn_alike(&plain, &rig, 2 + style % 3, INSTRUCTIONS_BEST);
            assert_drawn_alike(&plain, &rig, 4 - style % 3, INSTRUCTIONS_AVX2);
            canvas_free(&plain);
        }
        rig_close(&rig);
    }
    buffer_free(&obj);
}
END_TEST

/* Triangles in random order are sorted into other clusters, which are culled in another order. */
START_TEST(culling_clusters_never_changes_a_depth)
{
    const struct torus torus = {300, 150, 0.15};
    const uint32_t count = torus.around * torus.across;
    float_array depths[2] = {{0}};
    for (uint32_t shuffled = 0; shuffled < 2; shuffled++) {
        struct buffer obj = {0};
        torus_add_obj(&obj, torus);
        obj.count = (size_t)(strchr(buffer_text(&obj), 'f') - obj.items);
        for (uint32_t i = 0; i < count; i++) {
            uint32_t c[4];
            torus_face(torus, shuffled ? i * 7919 % count : i, c);
            buffer_printf(&obj, "f %u %u %u\nf %u %u %u\n", c[0] + 1, c[1] + 1, c[2] + 1, c[0] + 1,
                          c[2] + 1, c[3] + 1);
        }
        struct rig rig;
        open_text(&rig, "--zoom=1.4", "torus.obj", buffer_text(&obj));
        draw_depths(&rig, 90, 60, &depths[shuffled]);
        ck_assert_int_eq(rig.model->scene.shapes.items[0]->clusters.triangles != NULL, shuffled);
        rig_close(&rig);
        buffer_free(&obj);
    }
    ck_assert_int_eq(memcmp((void *)depths[0].items, (void *)depths[1].items, 4 * depths[0].count),
                     0);
    ARRAY_FREE(&depths[0]);
    ARRAY_FREE(&depths[1]);
}
END_TEST

START_TEST(culling_allows_for_a_corner_that_snaps_onto_a_sample)
{
    /* Until it is snapped, each sliver misses a line of centers by 1/768 of a sample. */
    static const char *const slivers[] = {
        "v 0.010026 -0.2 0\nv 0.02 0 0\nv 0.010026 0.2 0\nf 1 2 3\n",
        "v -0.2 0.009974 0\nv 0 0 0\nv 0.2 0.009974 0\nf 1 2 3\n"};
    for (size_t i = 0; i < COUNT_OF(slivers); i++) {
        struct rig rig;
        open_text(&rig, STRAIGHT_ON, "a.obj", slivers[i]);
        ck_assert_uint_eq(drawn_pixels(draw_image(&rig, 100, 100)), 20);
        rig_close(&rig);
    }
}
END_TEST

START_TEST(the_near_and_far_planes_cut_a_triangle_that_is_within_the_sides)
{
    struct rig rig;
    open_text(&rig, STRAIGHT_ON, "ramp.obj",
              "v -0.8 -0.8 2\nv 0.8 -0.8 -2\nv 0.8 0.8 -2\nv -0.8 0.8 2\nf 1 2 3 4\n");
    float_array depths = {0};
    draw_depths(&rig, 100, 100, &depths);
    for (size_t x = 0; x < 100; x++)
        assert_near(depths.items[5000 + x], x >= 30 && x < 70 ? ((double)x - 29.5) / 40 : 1, 1e-5);
    ARRAY_FREE(&depths);
    rig_close(&rig);
}
END_TEST

static bool always(void *context)
{
    (void)context;
    return true;
}

START_TEST(a_picture_can_be_interrupted)
{
    struct rig rig;
    open_file(&rig, "", MODELS "knot.obj");
    struct render_request request = rig_request(&rig, 40, 20, 2);
    request.is_interrupted = always;
    ck_assert_int_eq(render_target_draw_cells(&rig.target, &request), RENDER_INTERRUPTED);
    rig_close(&rig);
}
END_TEST

SUITE("raster", a_repeated_triangle_never_shows_through_itself,
      a_fan_covers_each_sample_exactly_once, top_and_left_edges_own_their_samples,
      the_nearer_wins_and_then_the_lower_number,
      small_triangles_cover_side_by_side_what_they_would_alone,
      a_closed_mesh_has_no_hole_from_any_camera_inside_it,
      every_thread_count_and_instruction_set_gives_the_same_picture,
      culling_allows_for_a_corner_that_snaps_onto_a_sample,
      the_near_and_far_planes_cut_a_triangle_that_is_within_the_sides,
      culling_clusters_never_changes_a_depth, a_picture_can_be_interrupted)

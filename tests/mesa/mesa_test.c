#include "../unit/pictures.h"
#include "reference.h"

enum { WIDTH = 240, HEIGHT = 150, CAMERAS = 40 };

/* Two correct rasterizers differ only along edges. */
static void assert_same_depths(struct rig *rig, size_t *covered)
{
    static float theirs[WIDTH * HEIGHT];
    float_array ours = {0};
    mesa_read_depths(theirs);
    draw_depths(rig, WIDTH, HEIGHT, &ours);
    size_t wrong = 0;
    for (size_t i = 0; i < ours.count; i++) {
        const float wanted = theirs[(HEIGHT - 1 - i / WIDTH) * WIDTH + i % WIDTH];
        wrong += (ours.items[i] < 1) != (wanted < 1) || fabsf(ours.items[i] - wanted) > 1e-3F;
        *covered += wanted < 1;
    }
    ck_assert_uint_le(wrong, 20);
    ARRAY_FREE(&ours);
}

static void compare_from_random_cameras(const char *obj, uint64_t seed)
{
    struct rig rig;
    open_text(&rig, "", "a.obj", obj);
    ck_assert(mesa_open(mesh_of(&rig), WIDTH, HEIGHT));
    struct camera *camera = &rig.state.camera;
    size_t covered = 0;
    for (size_t i = 0; i < CAMERAS; i++) {
        const bool is_parallel = i % 4 == 3;
        const struct vec3 eye = random_point(&seed, i % 2 ? 2 : 6);
        const struct vec3 target = random_point(&seed, 1);
        const double near = random_between(&seed, is_parallel ? -2 : 0.2, 2);
        const double top = is_parallel ? 2 : near * random_between(&seed, 0.3, 1);
        const double shift = top * random_between(&seed, -0.4, 0.4);
        camera->up = random_point(&seed, 1);
        camera->projection = is_parallel ? PROJECTION_ORTHOGRAPHIC : PROJECTION_PERSPECTIVE;
        camera->has_volume = true;
        camera->volume = (struct view_volume){
            shift - 1.6 * top, shift + 1.6 * top, -top, top, near, 2.5 + vec3_length(eye)};
        camera_look_at(camera, eye, target);
        mesa_draw(eye, target, camera->up, camera->volume, is_parallel);
        assert_same_depths(&rig, &covered);
    }
    ck_assert_uint_gt(covered, WIDTH * HEIGHT * CAMERAS / 4);
    mesa_close();
    rig_close(&rig);
}

START_TEST(a_dense_surface_has_mesas_depths)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){200, 100, 0.15});
    compare_from_random_cameras(buffer_text(&obj), 8);
    buffer_free(&obj);
}
END_TEST

START_TEST(large_triangles_cut_by_many_planes_have_mesas_depths)
{
    struct buffer obj = {0};
    uint64_t seed = 9;
    for (size_t i = 1; i <= 90; i++) {
        const struct vec3 v = random_point(&seed, 4);
        buffer_printf(&obj, "v %f %f %f\n%s", v.x, v.y, v.z, i % 3 == 0 ? "f -3 -2 -1\n" : "");
    }
    compare_from_random_cameras(buffer_text(&obj), 10);
    buffer_free(&obj);
}
END_TEST

SUITE("mesa", a_dense_surface_has_mesas_depths,
      large_triangles_cut_by_many_planes_have_mesas_depths)

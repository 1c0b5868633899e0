/* kdop_test.c - culling by k-DOPs leaves out clusters, but never changes a picture. */
#include "pictures.h"
#include "render/renderer.h"

enum { VIEWS = 150 };

/* `noise` moves each vertex by up to that much. With a prime `stride`, the faces are shuffled. */
struct sample_mesh {
    double noise, scale, offset;
    uint32_t stride;
};

static void add_mesh(struct buffer *obj, struct sample_mesh mesh)
{
    const struct torus torus = {301, 157, 0.12};
    const uint32_t count = torus.around * torus.across;
    uint64_t seed = 1;
    /* An unused first vertex is the origin, so that the others have few digits to spare. */
    buffer_add_text(obj, "v 0 0 0\n");
    for (uint32_t i = 0; i < count; i++) {
        const struct vec3 at = vec3_add(torus_vertex(torus, i), random_point(&seed, mesh.noise));
        buffer_printf(obj, "v %.9g %.9g %.9g\n", (at.x + mesh.offset) * mesh.scale,
                      at.y * mesh.scale, at.z * mesh.scale);
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t c[4];
        torus_face(torus, i * mesh.stride % count, c);
        buffer_printf(obj, "f %u %u %u %u\n", c[0] + 2, c[1] + 2, c[2] + 2, c[3] + 2);
    }
}

static size_t binned_count(const struct renderer *renderer)
{
    const struct worker_bins *bins = &renderer->scratch.bins.workers[0];
    size_t count = 0;
    for (size_t i = 0; i < bins->pages.count; i++)
        count += bins->pages.items[i].count;
    return count;
}

static void choose_view(struct view_state *state, struct sample_mesh mesh, uint64_t *seed,
                        size_t round)
{
    static const enum projection projections[] = {PROJECTION_PERSPECTIVE, PROJECTION_PERSPECTIVE,
                                                  PROJECTION_ORTHOGRAPHIC, PROJECTION_OBLIQUE};
    struct camera *camera = &state->camera;
    camera->projection = projections[round % COUNT_OF(projections)];
    camera->fov = random_between(seed, 2, 150);

    const bool is_distorted = round % 3 == 2 && mesh.offset == 0;
    for (size_t axis = 0; axis < 3; axis++) {
        state->user_transform.scale[axis] = is_distorted ? random_between(seed, -2, 2) : 1;
        state->user_transform.shear[2 * axis] = is_distorted ? random_between(seed, -1, 1) : 0;
    }
    ck_assert(view_state_refit(state));
    const struct vec3 middle = {mesh.offset * mesh.scale, 0, 0};
    /* Some look along an axis, where whole rows of triangles are seen edge on. */
    const struct vec3 away =
        round % 5 == 0 ? vec3_axis(round % 3) : vec3_normalize(random_point(seed, 1));
    camera_look_at(camera,
                   vec3_add(middle, vec3_scale(away, random_between(seed, 1, 9) * mesh.scale)),
                   middle);
    camera->zoom = random_between(seed, 0.3, 1.2);
}

static void check_mesh(struct sample_mesh mesh, double most_kept)
{
    struct buffer obj = {0};
    add_mesh(&obj, mesh);
    struct rig rig;
    open_text(&rig, "--threads=1", "torus.obj", buffer_text(&obj));
    struct shape *shape = rig.model->scene.shapes.items[0];
    ck_assert(shape_need_clusters(shape, NULL));
    struct kdop_block *kdops = kdops_build(&shape->clusters, &shape->mesh);
    float_array depths[2] = {{0}};
    size_t binned[2] = {0};
    uint64_t seed = 7;
    for (size_t round = 0; round < VIEWS; round++) {
        choose_view(&rig.state, mesh, &seed, round);
        renderer_destroy(rig.target.renderer);
        rig.target.renderer = renderer_create(NULL, (enum instruction_set)(round * 3 / VIEWS));
        for (size_t with = 0; with < 2; with++) {
            shape->kdops = with ? kdops : NULL;
            draw_depths(&rig, 20 + (int32_t)round % 7 * 8, 15 + (int32_t)round % 7 * 5,
                        &depths[with]);
            binned[with] += binned_count(rig.target.renderer);
        }
        ck_assert_msg(memcmp((void *)depths[0].items, (void *)depths[1].items,
                             sizeof(float) * depths[0].count) == 0,
                      "view %zu differs", round);
    }
    ck_assert_uint_gt(binned[0], 30000);
    ck_assert_double_le((double)binned[1] / (double)binned[0], most_kept);
    ARRAY_FREE(&depths[0]);
    ARRAY_FREE(&depths[1]);
    rig_close(&rig);
    buffer_free(&obj);
}

START_TEST(kdops_leave_out_clusters_but_never_a_sample)
{
    check_mesh((struct sample_mesh){0, 1, 0, 1}, 0.85);
}
END_TEST

START_TEST(kdops_hold_for_rough_and_shuffled_meshes)
{
    check_mesh((struct sample_mesh){0.03, 1, 0, 1}, 0.99);
    check_mesh((struct sample_mesh){0, 1, 0, 7919}, 0.95);
}
END_TEST

START_TEST(kdops_hold_at_any_scale_and_offset)
{
    check_mesh((struct sample_mesh){0, 1e-18, 0, 1}, 0.85);
    check_mesh((struct sample_mesh){0, 1e18, 0, 1}, 0.85);
    check_mesh((struct sample_mesh){0, 1, 50000, 1}, 0.99);
}
END_TEST

SUITE("kdops", kdops_leave_out_clusters_but_never_a_sample,
      kdops_hold_for_rough_and_shuffled_meshes, kdops_hold_at_any_scale_and_offset)

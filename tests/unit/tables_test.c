#include "../support/validate.h"
#include "pictures.h"

#include <unistd.h>

static struct shape *measured(struct rig *rig, const char *obj)
{
    open_text(rig, "", "shape.obj", obj);
    struct shape *shape = rig->model->scene.shapes.items[0];
    ck_assert_pstr_eq(validate_shape(shape), NULL);
    ck_assert(shape_need_stats(shape, NULL) && shape_need_normals(shape, NULL));
    return shape;
}

START_TEST(two_faces_make_five_vertices_and_six_edges_with_one_shared)
{
    struct rig rig;
    const struct shape *shape =
        measured(&rig, "v 0 0 0\nv 1 -1 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nf 1 2 3\nf 1 3 4 5\n");
    ck_assert_uint_eq(shape->mesh.positions.count, 5);
    ck_assert_uint_eq(mesh_face_count(&shape->mesh), 2);
    ck_assert_uint_eq(shape->edges.count, 6);
    for (const struct edge *edge = shape->edges.edges; edge < shape->edges.edges + 6; edge++) {
        const bool is_shared = edge->vertices[0] + edge->vertices[1] == 2;
        ck_assert_int_eq(edge->faces[1] != NO_INDEX, is_shared);
        ck_assert(!is_shared || edge->faces[0] + edge->faces[1] == 1);
    }
    rig_close(&rig);
}
END_TEST

static void assert_star_is_covered_exactly(uint64_t seed, uint32_t corners)
{
    struct buffer obj = {0};
    for (uint32_t i = 0; i < corners; i++) {
        const double radius = random_between(&seed, 0.2, 1);
        buffer_printf(&obj, "v %.9f 1 %.9f\n", radius * cos_degrees(360.0 * i / corners),
                      radius * sin_degrees(360.0 * i / corners));
    }
    for (uint32_t i = 0; i < corners; i++)
        buffer_printf(&obj, "%s %u", i == 0 ? "f" : "", i + 1);
    struct rig rig;
    open_text(&rig, "", "star.obj", buffer_text(&obj));
    const struct mat4 identity = mat4_identity();
    ck_assert_uint_eq(mesh_triangle_count(mesh_of(&rig)), corners - 2);
    assert_near(mesh_transformed_area(mesh_of(&rig), &identity),
                vec3_length(mesh_face_vector_area(mesh_of(&rig), 0)), 1e-6);
    rig_close(&rig);
    buffer_free(&obj);
}

START_TEST(concave_polygons_are_covered_without_overlap)
{
    for (uint32_t corners = 4; corners < 120; corners++)
        assert_star_is_covered_exactly(corners, corners);
    assert_star_is_covered_exactly(1, 100000);
}
END_TEST

START_TEST(an_outline_with_slits_is_covered_exactly)
{
    struct rig rig;
    const struct shape *shape =
        measured(&rig, "v -2 1 0\nv -2 0 0\nv 0 0 0\nv -1 0 0\nv -1 -1 0\nv 0 -1 0\n"
                       "v -1 -2 0\nv 1 -2 0\nv 1 1 0\nf 1 2 3 4 5 6 5 7 8 9\n");
    assert_near(shape->stats.area, 7, 1e-9);
    rig_close(&rig);
}
END_TEST

START_TEST(the_hub_of_a_large_fan_has_its_normal)
{
    enum { BLADES = 1100 };
    struct buffer obj = {0};
    buffer_add_text(&obj, "v 0 0 0\n");
    for (int32_t i = 0; i < BLADES; i++)
        buffer_printf(&obj, "v %.9f %.9f 0\nf 1 %d %d\n", cos_degrees(360.0 * i / BLADES),
                      sin_degrees(360.0 * i / BLADES), i + 2, (i + 1) % BLADES + 2);
    struct rig rig;
    const struct shape *shape = measured(&rig, buffer_text(&obj));
    assert_point_near(vec3_from_float(normal_unpack(normals_at(&shape->normals, 0, 0, 0))),
                      (struct vec3){0, 0, 1}, 0.004);
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

START_TEST(normals_break_at_creases_and_blend_elsewhere)
{
    struct buffer obj = {0};
    box_add_obj(&obj, (struct vec3){5, 5, 5}, (struct vec3){6, 7, 8}, 0);
    struct rig rig;
    const struct shape *shape = measured(&rig, buffer_text(&obj));
    for (uint32_t entry = 0; entry < 36; entry++)
        assert_point_near(
            vec3_from_float(normal_unpack(normals_at(
                &shape->normals, mesh_triangles(&shape->mesh)[entry], entry / 3, entry % 3))),
            vec3_normalize(mesh_triangle_vector_area(&shape->mesh, entry / 3)), 0.004);
    rig_close(&rig);

    buffer_clear(&obj);
    torus_add_obj(&obj, (struct torus){48, 24, 0});
    shape = measured(&rig, buffer_text(&obj));
    for (uint32_t entry = 0; entry < 3 * mesh_triangle_count(&shape->mesh); entry += 7) {
        const uint32_t vertex = mesh_triangles(&shape->mesh)[entry];
        const struct vec3 at = mesh_position(&shape->mesh, vertex);
        assert_point_near(vec3_from_float(normal_unpack(
                              normals_at(&shape->normals, vertex, entry / 3, entry % 3))),
                          vec3_madd(at, vec3_normalize((struct vec3){at.x, 0, at.z}), -2), 0.03);
    }
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_seam_of_equal_positions_is_no_hole)
{
    struct rig rig;
    const struct shape *shape = measured(
        &rig, "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv -0 0 1\nf 1 3 2\nf 1 2 4\nf 2 3 5\nf 3 1 5\n");
    ck_assert(shape->stats.watertight);
    ck_assert_uint_eq(shape->stats.edges, 8);
    assert_near(shape->stats.volume, 1.0 / 6, 1e-12);
    rig_close(&rig);
}
END_TEST

#ifdef HAVE_MESHOPTIMIZER
enum { EXPECTS_LEVELS = true };
#else
enum { EXPECTS_LEVELS = false };
#endif

START_TEST(coarser_levels_are_chosen_by_error_and_only_in_motion)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){500, 250, 0});
    struct rig rig;
    open_text(&rig, "", "torus.obj", buffer_text(&obj));
    struct shape *shape = rig.model->scene.shapes.items[0];
    float_array depths[2] = {{0}};
    draw_depths(&rig, 60, 40, &depths[0]);
    for (model_start_lod(rig.model); !lod_builder_is_done(rig.model->lod_builder);)
        (void)usleep(1000);
    ck_assert_ptr_nonnull(shape->kdops);
    ck_assert_ptr_eq(lod_select(shape, 1e-6), shape);
    ck_assert_int_eq(mesh_triangle_count(&lod_select(shape, 1)->mesh) < 100000, EXPECTS_LEVELS);

    for (int32_t moving = 0; moving < 2; moving++) {
        struct render_request request = rig_request(&rig, 60, 40, 1);
        request.may_simplify = moving;
        ck_assert_int_eq(render_target_draw_depths(&rig.target, &request, &depths[1]), RENDER_DONE);
        size_t changed = 0;
        size_t far_off = 0;
        for (size_t i = 0; i < depths[0].count; i++) {
            changed += depths[0].items[i] != depths[1].items[i];
            far_off += fabsf(depths[0].items[i] - depths[1].items[i]) > 0.01F;
        }
        ck_assert_int_eq(changed > 0, moving && EXPECTS_LEVELS);
        ck_assert_uint_lt(far_off, 10);
    }
    ARRAY_FREE(&depths[0]);
    ARRAY_FREE(&depths[1]);
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

SUITE("tables", two_faces_make_five_vertices_and_six_edges_with_one_shared,
      concave_polygons_are_covered_without_overlap, an_outline_with_slits_is_covered_exactly,
      the_hub_of_a_large_fan_has_its_normal, normals_break_at_creases_and_blend_elsewhere,
      a_seam_of_equal_positions_is_no_hole, coarser_levels_are_chosen_by_error_and_only_in_motion)

#include "../harness/harness.h"
#include "mesh/accel/simplify.h"
#include "mesh/build.h"
#include "scene/lod.h"

#include <unistd.h>

#ifdef HAVE_MESHOPTIMIZER
enum { CAN_SIMPLIFY = true };
#else
enum { CAN_SIMPLIFY = false };
#endif

/* It has one scalar, which equals x. */
static struct shape *torus_shape(struct torus torus)
{
    struct shape *shape = shape_create();
    struct mesh *mesh = &shape->mesh;
    float_array values = {0};
    bool built = name_table_add(&mesh->scalar_names, span_of("x")) == 0;
    for (uint32_t i = 0; i < torus.around * torus.across; i++) {
        uint32_t corners[4];
        torus_face(torus, i, corners);
        built &= mesh_add_vertex(mesh, torus_vertex(torus, i)) && mesh_add_face(mesh, corners, 4) &&
                 ARRAY_PUSH(&values, (float)torus_vertex(torus, i).x);
    }
    struct error error;
    ck_assert(built && ARRAY_PUSH(&mesh->scalars, values) &&
              mesh_finish(mesh, MESH_UNCHECKED, NULL, &error));
    return shape;
}

/* Of a point from the surface of the torus. */
static double distance_from_torus(struct vec3 point)
{
    return fabs(hypot(hypot(point.x, point.z) - 2, point.y) - 1);
}

static void assert_level_matches_torus(const struct shape *level)
{
    const struct mesh *mesh = &level->mesh;
    double scalar_error = 0;
    double distance = 0;
    for (size_t i = 0; i < mesh->positions.count; i++)
        scalar_error = fmax(
            scalar_error, fabs(mesh_position(mesh, i).x - (double)mesh->scalars.items[0].items[i]));
    for (size_t entry = 0; entry < 3 * mesh_triangle_count(mesh); entry += 3) {
        const uint32_t *vertices = mesh_triangles(mesh) + entry;
        const struct vec3 middle =
            vec3_lerp(mesh_position(mesh, vertices[0]), mesh_position(mesh, vertices[1]), 0.5);
        distance = fmax(distance, distance_from_torus(middle));
    }
    ck_assert_double_lt(scalar_error, 1e-5);
    ck_assert_double_lt(distance, level->lod_error);
    /* The torus has an area of 79, so 26,000 triangles make cells of side 0.078. */
    assert_near(level->lod_error, 0.039, 0.005);
}

START_TEST(a_level_keeps_the_surface_and_its_scalars_and_is_chosen_by_its_error)
{
    struct shape *shape = torus_shape((struct torus){320, 164, 0});
    struct lod_builder *builder = lod_builder_start(&shape, 1);
    while (!lod_builder_is_done(builder))
        (void)usleep(1000);
    lod_builder_stop(builder);
    const struct shape *level = shape->next_lod;
    ck_assert_int_eq(level != NULL, CAN_SIMPLIFY);
    if (level) {
        assert_level_matches_torus(level);
        ck_assert_ptr_eq(lod_select(shape, level->lod_error * 0.99), shape);
        ck_assert_ptr_eq(lod_select(shape, level->lod_error), level);
    }
    shape_destroy(shape);
}
END_TEST

START_TEST(simplifying_fails_cleanly_at_any_memory_limit)
{
    struct shape *shape = torus_shape((struct torus){40, 20, 0});
    const size_t before = memory_in_use();
    bool simplified = false;
    for (size_t allowed = 0; allowed < 200000; allowed += 5000) {
        memory_set_limit(before + allowed);
        index_array corners = {0};
        simplified = mesh_simplify(&corners, &shape->mesh, 400);
        ck_assert(simplified ? corners.count > 600 && corners.count <= 1200 : corners.count == 0);
        ck_assert(!simplified || allowed > 40000);
        ARRAY_FREE(&corners);
        ck_assert_uint_eq(memory_in_use(), before);
    }
    ck_assert_int_eq(simplified, CAN_SIMPLIFY);
    shape_destroy(shape);
}
END_TEST

SUITE("lod", a_level_keeps_the_surface_and_its_scalars_and_is_chosen_by_its_error,
      simplifying_fails_cleanly_at_any_memory_limit)

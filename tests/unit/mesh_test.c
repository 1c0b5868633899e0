/* Meshes that are built directly, without a reader, and what is derived from them. */
#include "../harness/harness.h"
#include "mesh/accel/clusters.h"
#include "mesh/analysis/mesh_stats.h"
#include "mesh/analysis/spacing.h"
#include "mesh/build.h"
#include "mesh/weld.h"

static void begin(struct mesh *mesh, const struct vec3 *positions, size_t count)
{
    ck_assert(mesh_begin(mesh));
    for (size_t i = 0; i < count; i++)
        ck_assert(mesh_add_vertex(mesh, positions[i]));
}

static void add_triangle(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c)
{
    ck_assert(mesh_add_face(mesh, (uint32_t[]){a, b, c}, 3));
}

static void start_submesh(struct mesh *mesh, uint32_t object, uint32_t smoothing)
{
    struct submesh submesh = mesh_next_submesh(mesh);
    submesh.object = object;
    submesh.smoothing = smoothing;
    ck_assert(mesh_add_submesh(mesh, submesh));
}

static void finish(struct mesh *mesh)
{
    struct error error;
    ck_assert(mesh_finish(mesh, MESH_UNCHECKED, NULL, &error));
}

/* Triangles 0 1 2 and 1 0 3 are wound alike, and their normals are 20 degrees apart. */
static const struct vec3 hinge[] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, -0.9397, -0.3420}};

START_TEST(moving_the_origin_to_a_distant_mesh_keeps_its_positions)
{
    static const struct vec3 positions[] = {{1000, 0, -5000}, {1001, 1, -5002}};
    struct mesh mesh;
    ck_assert(mesh_begin(&mesh));
    for (size_t i = 0; i < COUNT_OF(positions); i++)
        ck_assert(ARRAY_PUSH(&mesh.positions,
                             position_to_stored(positions[i], mesh.origin, &mesh.bounds)));
    finish(&mesh);
    assert_point_near(mesh.origin, (struct vec3){1000, 0, -5002}, 0);
    for (size_t i = 0; i < COUNT_OF(positions); i++)
        assert_point_near(mesh_position(&mesh, i), positions[i], 0);
    mesh_free(&mesh);
}
END_TEST

START_TEST(every_table_follows_when_a_face_is_dropped)
{
    struct mesh mesh;
    begin(&mesh, hinge, COUNT_OF(hinge));
    add_triangle(&mesh, 0, 1, 99);
    start_submesh(&mesh, 7, SMOOTHING_AUTOMATIC);
    add_triangle(&mesh, 1, 0, 3);
    ck_assert(mesh_set_color(&mesh.face_colors, 1, (struct rgba){9, 0, 0, 255}));
    for (uint32_t i = 0; i < 6; i++)
        ck_assert(ARRAY_PUSH(&mesh.corner_uvs, i) && ARRAY_PUSH(&mesh.corner_normals, 10 + i));
    finish(&mesh);
    ck_assert_uint_eq(mesh_face_count(&mesh), 1);
    ck_assert_mem_eq(mesh.corners.items, ((uint32_t[]){1, 0, 3}), 12);
    ck_assert_mem_eq(mesh.corner_uvs.items, ((uint32_t[]){3, 4, 5}), 12);
    ck_assert_mem_eq(mesh.corner_normals.items, ((uint32_t[]){13, 14, 15}), 12);
    ck_assert_uint_eq(mesh.face_colors.items[0].r, 9);
    ck_assert_uint_eq(mesh_submesh_of(&mesh, ELEMENT_FACE, 0)->object, 7);
    mesh_free(&mesh);
}
END_TEST

START_TEST(welding_joins_equal_positions_and_both_zeros)
{
    static const struct vec3f positions[] = {
        {0, 1, 2}, {2, 1, 0}, {-0.0F, 1, 2}, {2, 1, -0.0F}, {0, 1, 2.000001F}};
    uint32_t first_equal[COUNT_OF(positions)];
    ck_assert(weld_positions(first_equal, positions, COUNT_OF(positions)));
    ck_assert_mem_eq(first_equal, ((uint32_t[]){0, 1, 0, 1, 4}), sizeof first_equal);
}
END_TEST

START_TEST(a_flipped_neighbor_is_a_winding_conflict_but_no_crease)
{
    struct mesh mesh;
    begin(&mesh, hinge, COUNT_OF(hinge));
    add_triangle(&mesh, 0, 1, 2);
    add_triangle(&mesh, 0, 1, 3);
    finish(&mesh);
    struct edge_table edges;
    ck_assert(edges_build(&edges, &mesh, NULL));
    ck_assert(edges.edges[0].vertices[0] == 0 && edges.edges[0].vertices[1] == 1);
    ck_assert_uint_eq(edges.flags[0], EDGE_WINDING_CONFLICT);
    ck_assert_uint_eq(edges.flags[1], EDGE_BOUNDARY);
    edges_free(&edges);
    mesh_free(&mesh);
}
END_TEST

START_TEST(normals_blend_only_within_a_smoothing_group)
{
    for (uint32_t second_group = 1; second_group <= 2; second_group++) {
        struct mesh mesh;
        begin(&mesh, hinge, COUNT_OF(hinge));
        start_submesh(&mesh, NO_INDEX, 1);
        add_triangle(&mesh, 0, 1, 2);
        start_submesh(&mesh, NO_INDEX, second_group);
        add_triangle(&mesh, 1, 0, 3);
        finish(&mesh);
        struct normal_table normals;
        ck_assert(normals_build(&normals, &mesh, NULL));
        const double tilt = second_group == 1 ? 10 : 0;
        assert_point_near(vec3_from_float(normal_unpack(normals_at(&normals, 0, 0, 0))),
                          (struct vec3){0, -sin_degrees(tilt), cos_degrees(tilt)}, 0.004);
        normals_free(&normals);
        mesh_free(&mesh);
    }
}
END_TEST

START_TEST(one_flipped_face_does_not_change_the_volume)
{
    struct mesh mesh;
    begin(&mesh, (struct vec3[]){{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}}, 4);
    add_triangle(&mesh, 0, 1, 2); /* flipped */
    add_triangle(&mesh, 0, 1, 3);
    add_triangle(&mesh, 1, 2, 3);
    add_triangle(&mesh, 2, 0, 3);
    finish(&mesh);
    struct edge_table edges;
    struct mesh_stats stats;
    ck_assert(edges_build(&edges, &mesh, NULL) && mesh_stats_compute(&stats, &mesh, &edges, NULL));
    ck_assert_uint_eq(stats.flipped_faces, 1);
    assert_near(stats.volume, 1, 1e-12);
    ck_assert(stats.facings[0] == FACING_INWARD && stats.facings[1] == FACING_OUTWARD);
    mesh_stats_free(&stats);
    edges_free(&edges);
    mesh_free(&mesh);
}
END_TEST

/*
 * Among n random points per unit of area, the median distance to the nearest is this over root n.
 */
static const double MEDIAN_NEAREST = 0.4697;

START_TEST(point_spacing_allows_for_the_points_that_were_not_sampled)
{
    enum { POINTS = 500000 };
    struct mesh mesh;
    bool added = mesh_begin(&mesh);
    uint64_t seed = 3;
    for (size_t i = 0; i < POINTS; i++) {
        const struct vec3 point = random_point(&seed, 0.5);
        added &= mesh_add_vertex(&mesh, (struct vec3){point.x, point.y, 0});
    }
    ck_assert(added);
    finish(&mesh);
    assert_near(mesh_point_spacing(&mesh) * sqrt(POINTS), MEDIAN_NEAREST, 0.2);
    mesh_free(&mesh);
}
END_TEST

START_TEST(scattered_triangles_are_sorted_within_their_objects)
{
    enum { TRIANGLES = 30000, FIRST_OBJECT = 10001 };
    struct mesh mesh;
    bool added = mesh_begin(&mesh);
    uint64_t seed = 5;
    for (uint32_t i = 0; i < TRIANGLES; i++) {
        if (i == FIRST_OBJECT)
            start_submesh(&mesh, 0, SMOOTHING_AUTOMATIC);
        const struct vec3 point = random_point(&seed, 1);
        for (size_t axis = 0; axis < 3; axis++)
            added &= mesh_add_vertex(&mesh, vec3_madd(point, vec3_axis(axis), 0.001));
        added &= mesh_add_face(&mesh, (uint32_t[]){3 * i, 3 * i + 1, 3 * i + 2}, 3);
    }
    ck_assert(added);
    finish(&mesh);
    struct cluster_table clusters;
    ck_assert(clusters_build(&clusters, &mesh, NULL));
    size_t in_wrong_object = 0;
    double path_length = 0;
    for (size_t slot = 1; slot < TRIANGLES; slot++) {
        in_wrong_object +=
            (clusters_triangle(&clusters, slot) < FIRST_OBJECT) != (slot < FIRST_OBJECT);
        path_length += vec3_distance(mesh_position(&mesh, clusters.vertices[3 * slot]),
                                     mesh_position(&mesh, clusters.vertices[3 * slot - 3]));
    }
    ck_assert_uint_eq(in_wrong_object, 0);
    ck_assert_double_lt(path_length / TRIANGLES, 0.2); /* unsorted, it is 1.3 */
    clusters_free(&clusters);
    mesh_free(&mesh);
}
END_TEST

SUITE("mesh", moving_the_origin_to_a_distant_mesh_keeps_its_positions,
      every_table_follows_when_a_face_is_dropped, welding_joins_equal_positions_and_both_zeros,
      a_flipped_neighbor_is_a_winding_conflict_but_no_crease,
      normals_blend_only_within_a_smoothing_group, one_flipped_face_does_not_change_the_volume,
      point_spacing_allows_for_the_points_that_were_not_sampled,
      scattered_triangles_are_sorted_within_their_objects)

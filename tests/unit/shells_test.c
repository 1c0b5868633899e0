#include "../harness/harness.h"
#include "mesh/analysis/mesh_stats.h"
#include "mesh/build.h"

enum winding { END, OUTWARD, INWARD, OPEN };

/* A cube from `min` with sides of `size`. An open one lacks a face. */
struct cube {
    enum winding winding;
    struct vec3 min;
    double size;
    uint32_t object;
};

static bool add_cube(struct mesh *mesh, struct cube cube)
{
    static const uint32_t faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                         {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
    struct submesh submesh = mesh_next_submesh(mesh);
    submesh.object = cube.object;
    bool added = mesh_add_submesh(mesh, submesh);
    const uint32_t first = (uint32_t)mesh->positions.count;
    const struct box box = {cube.min, vec3_madd(cube.min, (struct vec3){1, 1, 1}, cube.size)};
    for (size_t corner = 0; corner < BOX_CORNERS; corner++)
        added &= mesh_add_vertex(mesh, box_corner(&box, corner));
    for (size_t face = cube.winding == OPEN; face < 6; face++) {
        uint32_t corners[4];
        for (size_t i = 0; i < 4; i++)
            corners[i] = first + faces[face][cube.winding == INWARD ? 3 - i : i];
        added &= mesh_add_face(mesh, corners, 4);
    }
    return added;
}

/* Frees the mesh. */
static struct mesh_stats measure(struct mesh *mesh)
{
    struct error error;
    struct edge_table edges;
    struct mesh_stats stats;
    ck_assert(mesh_finish(mesh, MESH_UNCHECKED, NULL, &error) && edges_build(&edges, mesh, NULL) &&
              mesh_stats_compute(&stats, mesh, &edges, NULL));
    edges_free(&edges);
    mesh_free(mesh);
    return stats;
}

START_TEST(shells_are_judged_by_their_nesting)
{
    /* clang-format off */
    static const struct {
        const char *name;
        struct cube cubes[4];
        size_t inverted;
        double volume;
    } cases[] = {
        {"side by side", {{OUTWARD, {0, 0, 0}, 2, 0}, {OUTWARD, {5, 0, 0}, 1, 0}}, 0, 9},
        {"one inward", {{OUTWARD, {0, 0, 0}, 2, 0}, {INWARD, {5, 0, 0}, 1, 0}}, 1, NAN},
        {"equal and opposite", {{INWARD, {0, 0, 0}, 1, 0}, {OUTWARD, {5, 0, 0}, 1, 0}}, 1, NAN},
        {"an inward object", {{OUTWARD, {0, 0, 0}, 2, 0}, {INWARD, {5, 0, 0}, 1, 1}}, 1, NAN},
        {"all inward", {{INWARD, {0, 0, 0}, 2, 0}, {INWARD, {5, 0, 0}, 1, 0}}, 0, -9},
        {"a cavity", {{INWARD, {1, 1, 1}, 1, 0}, {OUTWARD, {0, 0, 0}, 3, 0}}, 0, 26},
        {"a named cavity", {{INWARD, {1, 1, 1}, 1, 1}, {OUTWARD, {0, 0, 0}, 3, 0}}, 0, 26},
        {"a cavity at a wall", {{OUTWARD, {0, 0, 0}, 3, 0}, {INWARD, {1, 0, 1}, 1, 0}}, 0, 26},
        {"hollow, inside out", {{INWARD, {0, 0, 0}, 3, 0}, {OUTWARD, {1, 1, 1}, 1, 0}}, 0, -26},
        {"an outward cavity", {{OUTWARD, {0, 0, 0}, 3, 0}, {OUTWARD, {1, 1, 1}, 1, 0}}, 1, NAN},
        {"an insert", {{OUTWARD, {0, 0, 0}, 3, 0}, {OUTWARD, {1, 1, 1}, 1, 1}}, 0, 28},
        {"an island in a cavity",
         {{OUTWARD, {0, 0, 0}, 5, 0}, {INWARD, {1, 1, 1}, 3, 0}, {OUTWARD, {2, 2, 2}, 1, 0}}, 0, 99},
        {"an inward island",
         {{OUTWARD, {0, 0, 0}, 5, 0}, {INWARD, {1, 1, 1}, 3, 0}, {INWARD, {2, 2, 2}, 1, 0}}, 1, NAN},
        {"a cavity in a body with a hole",
         {{OPEN, {0, 0, 0}, 3, 0}, {INWARD, {1, 1, 1}, 1, 0}, {OUTWARD, {5, 0, 0}, 2, 0}}, 0, 7},
        {"one far away", {{OUTWARD, {0, 0, 0}, 1, 0}, {OUTWARD, {1e6, 1e6, 1e6}, 1, 0}}, 0, 2},
    };
    /* clang-format on */
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct mesh mesh;
        ck_assert(mesh_begin(&mesh));
        for (const struct cube *cube = cases[i].cubes; cube->winding != END; cube++)
            ck_assert(add_cube(&mesh, *cube));
        struct mesh_stats stats = measure(&mesh);
        ck_assert_msg(stats.inverted_shells == cases[i].inverted &&
                          (isnan(cases[i].volume) ? isnan(stats.volume)
                                                  : fabs(stats.volume - cases[i].volume) < 1e-9),
                      "%s: %zu inverted, volume %g", cases[i].name, stats.inverted_shells,
                      stats.volume);
        mesh_stats_free(&stats);
    }
}
END_TEST

START_TEST(an_inverted_shell_is_listed_and_its_faces_are_marked)
{
    struct mesh mesh;
    ck_assert(mesh_begin(&mesh) && add_cube(&mesh, (struct cube){OUTWARD, {7, 0, 0}, 2, 0}) &&
              add_cube(&mesh, (struct cube){INWARD, {1, 2, 3}, 1, 0}));
    struct mesh_stats stats = measure(&mesh);
    ck_assert(stats.defects.count == 1 && stats.defects.items[0].kind == DEFECT_INVERTED_SHELL);
    assert_point_near(box_center(&stats.defects.items[0].bounds), (struct vec3){1.5, 2.5, 3.5}, 0);
    ck_assert(!stats.is_in_inverted_shell[5] && stats.is_in_inverted_shell[6]);
    ck_assert(stats.facings[11] == FACING_OUTWARD && stats.facings[12] == FACING_INWARD);
    mesh_stats_free(&stats);
}
END_TEST

START_TEST(lying_within_the_box_of_a_shell_is_not_nesting)
{
    /* In the torus's hole, half in its tube, and wholly in the tube. */
    static const struct cube cubes[] = {{OUTWARD, {-0.2, -0.2, -0.2}, 0.4, 0},
                                        {OUTWARD, {0.9, -0.2, -0.2}, 0.4, 0},
                                        {OUTWARD, {1.8, -0.2, -0.2}, 0.4, 0}};
    const struct torus torus = {24, 12, 0};
    for (size_t i = 0; i < COUNT_OF(cubes); i++) {
        struct mesh mesh;
        bool added = mesh_begin(&mesh) && add_cube(&mesh, cubes[i]);
        for (uint32_t n = 0; n < torus.around * torus.across; n++) {
            uint32_t c[4];
            torus_face(torus, n, c);
            added &= mesh_add_vertex(&mesh, torus_vertex(torus, n)) &&
                     mesh_add_face(&mesh, (uint32_t[]){c[0] + 8, c[1] + 8, c[2] + 8, c[3] + 8}, 4);
        }
        ck_assert(added);
        struct mesh_stats stats = measure(&mesh);
        ck_assert_uint_eq(stats.inverted_shells, i == 2);
        mesh_stats_free(&stats);
    }
}
END_TEST

START_TEST(each_of_many_cavities_is_judged)
{
    enum { SIDE = 12, CAVITIES = SIDE * SIDE * SIDE };
    struct mesh mesh;
    bool added =
        mesh_begin(&mesh) && add_cube(&mesh, (struct cube){OUTWARD, {-1, -1, -1}, SIDE + 1, 0});
    for (int32_t i = 0; i < CAVITIES; i++) {
        const int32_t y = i / SIDE % SIDE;
        const int32_t z = i / SIDE / SIDE;
        const struct vec3 min = {i % SIDE, y, z};
        added &=
            add_cube(&mesh, (struct cube){INWARD, min, 0.75, 0}) &&
            add_cube(&mesh, (struct cube){i % 8 ? OUTWARD : INWARD,
                                          vec3_add(min, (struct vec3){0.25, 0.25, 0.25}), 0.25, 0});
    }
    ck_assert(added);
    struct mesh_stats stats = measure(&mesh);
    ck_assert_uint_eq(stats.inverted_shells, CAVITIES / 8);
    mesh_stats_free(&stats);
}
END_TEST

SUITE("shells", shells_are_judged_by_their_nesting,
      an_inverted_shell_is_listed_and_its_faces_are_marked,
      lying_within_the_box_of_a_shell_is_not_nesting, each_of_many_cavities_is_judged)

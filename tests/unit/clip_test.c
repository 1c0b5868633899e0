#include "../harness/harness.h"
#include "pipeline/clip.h"

static struct vec4 random_clip(uint64_t *seed)
{
    const struct vec3 p = random_point(seed, 2);
    return (struct vec4){p.x, p.y, p.z, random_between(seed, -0.7, 2)};
}

static bool is_inside(struct vec4 p)
{
    return fmax(fabs(p.x), fmax(fabs(p.y), fabs(p.z))) <= p.w + 1e-12;
}

START_TEST(outcodes_name_each_plane)
{
    ck_assert_uint_eq(clip_outcode((struct vec4){1, -1, 1, 1}), 0);
    ck_assert_uint_eq(clip_outcode((struct vec4){-2, 2, 0, 1}), 1 << CLIP_LEFT | 1 << CLIP_TOP);
    ck_assert_uint_eq(clip_outcode((struct vec4){2, -2, 2, 1}),
                      1 << CLIP_RIGHT | 1 << CLIP_BOTTOM | 1 << CLIP_FAR);
    ck_assert_uint_eq(clip_outcode((struct vec4){0, 0, 0, NAN}), 63);
}
END_TEST

START_TEST(a_line_through_the_eye_plane_ends_at_the_near_plane)
{
    struct vec4 ends[2] = {{0, 0, 1, 2}, {0, 0, -5, -2}};
    ck_assert(clip_line(ends));
    assert_near(ends[1].w, 0.8, 1e-15);
    assert_near(ends[1].z, -0.8, 1e-15);
}
END_TEST

START_TEST(a_clipped_line_is_all_of_the_visible_part_and_no_more)
{
    uint64_t seed = 2;
    size_t kept = 0;
    for (size_t round = 0; round < 3000; round++) {
        const struct vec4 from = random_clip(&seed);
        const struct vec4 to = random_clip(&seed);
        double visible = 0;
        for (size_t i = 0; i < 500; i++)
            visible += is_inside(vec4_lerp(from, to, ((double)i + 0.5) / 500)) / 500.0;
        struct vec4 ends[2] = {from, to};
        const bool is_kept = clip_line(ends);
        kept += is_kept;
        ck_assert(!is_kept || (is_inside(ends[0]) && is_inside(ends[1])));
        assert_near(is_kept ? (ends[1].x - ends[0].x) / (to.x - from.x) : 0, visible, 0.003);
    }
    ck_assert_uint_gt(kept, 500);
}
END_TEST

START_TEST(clipped_polygons_lie_inside_the_volume)
{
    uint64_t seed = 3;
    size_t most = 0;
    for (size_t round = 0; round < 5000; round++) {
        struct vec4 in[3];
        struct vec4 out[CLIP_MAX_VERTICES];
        for (size_t i = 0; i < 3; i++)
            in[i] = random_clip(&seed);
        const size_t count = clip_triangle(out, in);
        bool all_inside = true;
        for (size_t i = 0; i < count; i++)
            all_inside &= is_inside(out[i]);
        ck_assert(all_inside &&
                  (count >= 3 || !is_inside(vec4_lerp(vec4_lerp(in[0], in[1], 0.5), in[2], 0.3))));
        most = MAX(most, count);
    }
    ck_assert_uint_ge(most, 7);
}
END_TEST

START_TEST(neighbours_cut_a_shared_edge_at_the_same_bits)
{
    const struct vec4 inside = {0.1, 0.2, 0.3, 1};
    const struct vec4 outside = {3.7, 0.4, -0.1, 1.3};
    struct vec4 upper[CLIP_MAX_VERTICES];
    struct vec4 lower[CLIP_MAX_VERTICES];
    ck_assert_uint_eq(clip_triangle(upper, (struct vec4[]){inside, outside, {0, 0.9, 0, 1}}), 4);
    ck_assert_uint_eq(clip_triangle(lower, (struct vec4[]){outside, inside, {0, -0.9, 0, 1}}), 4);
    ck_assert_mem_eq(&upper[1], &lower[0], sizeof(struct vec4));
    ck_assert_uint_eq(
        clip_triangle(upper, (struct vec4[]){inside, {INFINITY, 0, 0, 1}, {0, 0.9, 0, 1}}), 0);
}
END_TEST

SUITE("clip", outcodes_name_each_plane, a_line_through_the_eye_plane_ends_at_the_near_plane,
      a_clipped_line_is_all_of_the_visible_part_and_no_more, clipped_polygons_lie_inside_the_volume,
      neighbours_cut_a_shared_edge_at_the_same_bits)

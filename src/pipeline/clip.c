#include "pipeline/clip.h"

#include <assert.h>
#include <string.h>

const char *clip_plane_name(enum clip_plane plane)
{
    static const char *const names[CLIP_PLANE_COUNT] = {"left", "right", "bottom",
                                                        "top",  "near",  "far"};
    assert(plane < CLIP_PLANE_COUNT);
    return names[plane];
}

/* Positive inside. The planes come in pairs, at -w and at w, for x, y and z in turn. */
static double signed_distance(enum clip_plane plane, struct vec4 p)
{
    const double along = vec3_component(vec4_xyz(p), plane / 2);
    return plane % 2 == 0 ? p.w + along : p.w - along;
}

/*
 * Where an edge crosses a plane.
 *
 * It always starts from the inside end. Neighboring triangles walk a shared edge in opposite
 * directions; following the winding would round their cuts differently and could open a crack.
 */
static struct vec4 cut_edge(enum clip_plane plane, struct vec4 inside, struct vec4 outside)
{
    const double inside_distance = signed_distance(plane, inside);
    struct vec4 cut = vec4_lerp(
        inside, outside, inside_distance / (inside_distance - signed_distance(plane, outside)));
    /* Rounding may have left it just outside, so it is put exactly on the plane. */
    double *const coordinates[] = {&cut.x, &cut.y, &cut.z};
    *coordinates[plane / 2] = plane % 2 == 0 ? -cut.w : cut.w;
    return cut;
}

static bool is_finite(struct vec4 p)
{
    return vec3_is_finite(vec4_xyz(p)) && isfinite(p.w);
}

bool clip_line(struct vec4 ends[static 2])
{
    uint32_t codes[2] = {clip_outcode(ends[0]), clip_outcode(ends[1])};
    /* Each plane is met once, in order, so rounding cannot keep the loop going. */
    for (enum clip_plane plane = 0; (codes[0] | codes[1]) >> plane != 0; plane++) {
        if (codes[0] & codes[1])
            return false;
        for (size_t end = 0; end < 2; end++) {
            if (codes[end] >> plane & 1) {
                ends[end] = cut_edge(plane, ends[1 - end], ends[end]);
                codes[end] = clip_outcode(ends[end]);
                break;
            }
        }
    }
    return ends[0].w > 0 && ends[1].w > 0 && is_finite(ends[0]) && is_finite(ends[1]);
}

/* Walks around the polygon, keeping each corner that is inside and each crossing of the plane. */
static size_t clip_to_plane(struct vec4 *out, const struct vec4 *in, size_t count,
                            enum clip_plane plane)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept + 2 > CLIP_MAX_VERTICES)
            return 0;
        const struct vec4 from = in[i];
        const struct vec4 to = in[(i + 1) % count];
        const bool from_inside = signed_distance(plane, from) >= 0;
        if (from_inside)
            out[kept++] = from;
        if (from_inside != (signed_distance(plane, to) >= 0))
            out[kept++] = from_inside ? cut_edge(plane, from, to) : cut_edge(plane, to, from);
    }
    return kept;
}

size_t clip_triangle(struct vec4 out[static CLIP_MAX_VERTICES], const struct vec4 in[static 3])
{
    assert(out != in);

    const uint32_t codes[3] = {clip_outcode(in[0]), clip_outcode(in[1]), clip_outcode(in[2])};
    if (codes[0] & codes[1] & codes[2] || !is_finite(in[0]) || !is_finite(in[1]) ||
        !is_finite(in[2]))
        return 0;
    size_t count = 3;
    memcpy(out, in, count * sizeof *in);
    for (enum clip_plane plane = 0; plane < CLIP_PLANE_COUNT && count >= 3; plane++) {
        if ((codes[0] | codes[1] | codes[2]) >> plane & 1) {
            struct vec4 before[CLIP_MAX_VERTICES];
            memcpy(before, out, count * sizeof *out);
            count = clip_to_plane(out, before, count, plane);
        }
    }
    return count >= 3 ? count : 0;
}

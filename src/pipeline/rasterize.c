#include "pipeline/rasterize.h"

#include <assert.h>

/* A place in the window, in subpixel steps. */
struct fixed_point {
    int64_t x, y;
};

/* The clamping takes up what rounding has left outside the window after clipping. */
static struct fixed_point snap(const struct framebuffer *framebuffer, struct vec3 corner)
{
    return (struct fixed_point){llround(CLAMP(corner.x, 0, framebuffer->width) * SUBPIXEL_STEPS),
                                llround(CLAMP(corner.y, 0, framebuffer->height) * SUBPIXEL_STEPS)};
}

/*
 * Twice the signed area of the triangle a, b, p. It is zero on the line through a and b. With y
 * downward, it is positive where the three points run clockwise.
 */
static int64_t edge_function(struct fixed_point a, struct fixed_point b, struct fixed_point p)
{
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

/*
 * Whether p is on the inner side of one edge of a clockwise triangle. A point right on the edge
 * counts only for a top or a left edge. For the neighbor that shares it, that edge is a bottom or
 * a right one, so no sample is drawn twice and none is missed.
 */
static bool is_inside_edge(struct fixed_point a, struct fixed_point b, struct fixed_point p)
{
    const bool is_top = a.y == b.y && b.x > a.x;
    const bool is_left = b.y < a.y;
    const int64_t side = edge_function(a, b, p);
    return side > 0 || (side == 0 && (is_top || is_left));
}

/* The samples in the triangle's bounding box: `left` up to but not including `right`, and so on. */
struct sample_box {
    int32_t left, right, top, bottom;
};

static struct sample_box bounding_box(struct fixed_point a, struct fixed_point b,
                                      struct fixed_point c)
{
    return (struct sample_box){
        .left = (int32_t)(MIN(MIN(a.x, b.x), c.x) / SUBPIXEL_STEPS),
        .right = (int32_t)((MAX(MAX(a.x, b.x), c.x) + SUBPIXEL_STEPS - 1) / SUBPIXEL_STEPS),
        .top = (int32_t)(MIN(MIN(a.y, b.y), c.y) / SUBPIXEL_STEPS),
        .bottom = (int32_t)((MAX(MAX(a.y, b.y), c.y) + SUBPIXEL_STEPS - 1) / SUBPIXEL_STEPS),
    };
}

static void fill_clockwise(const struct framebuffer *framebuffer,
                           const struct vec3 corners[static 3], struct fragment fragment)
{
    const struct fixed_point a = snap(framebuffer, corners[0]);
    const struct fixed_point b = snap(framebuffer, corners[1]);
    const struct fixed_point c = snap(framebuffer, corners[2]);
    const double area = (double)edge_function(a, b, c);
    const struct sample_box box = bounding_box(a, b, c);

    for (fragment.y = box.top; fragment.y < box.bottom; fragment.y++) {
        for (fragment.x = box.left; fragment.x < box.right; fragment.x++) {
            const struct fixed_point center = {fragment.x * SUBPIXEL_STEPS + SUBPIXEL_STEPS / 2,
                                               fragment.y * SUBPIXEL_STEPS + SUBPIXEL_STEPS / 2};
            if (!is_inside_edge(b, c, center) || !is_inside_edge(c, a, center) ||
                !is_inside_edge(a, b, center))
                continue;

            /*
             * Each edge function over the whole area is the barycentric coordinate of the corner
             * opposite. Window depth has been divided by w already, so it is linear in them.
             */
            const double depth = (double)edge_function(b, c, center) / area * corners[0].z +
                                 (double)edge_function(c, a, center) / area * corners[1].z +
                                 (double)edge_function(a, b, center) / area * corners[2].z;
            fragment.depth = (float)CLAMP(depth, 0, 1);
            depth_test(framebuffer, fragment);
        }
    }
}

void rasterize_triangle(const struct framebuffer *framebuffer, const struct vec3 corners[static 3],
                        uint32_t id, struct face_culling culling)
{
    assert(framebuffer->width > 0 && framebuffer->height > 0);
    assert(framebuffer->depth_ids || framebuffer->stencil);

    const int64_t area = edge_function(snap(framebuffer, corners[0]), snap(framebuffer, corners[1]),
                                       snap(framebuffer, corners[2]));
    const bool is_clockwise = area > 0;
    const bool is_front_facing = is_clockwise == culling.front_is_clockwise;
    if (area == 0 || culling.mode == (is_front_facing ? CULL_FRONT : CULL_BACK))
        return;

    const struct vec3 reversed[3] = {corners[0], corners[2], corners[1]};
    fill_clockwise(framebuffer, is_clockwise ? corners : reversed,
                   (struct fragment){.id = id, .is_front_facing = is_front_facing});
}

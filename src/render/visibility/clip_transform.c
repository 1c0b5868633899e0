#include "render/visibility/clip_transform.h"

/* Several times a float's rounding error, for a sum of four products. */
static const double RELATIVE_ERROR = 6e-7;

/* The least determinant of three normalized rows whose inverse still has enough correct digits. */
static const double MIN_VOLUME = 1e-3;

static struct vec3 row_of(const struct clip_transform *transform, size_t row)
{
    const float *m = transform->mvp[row];
    return (struct vec3){m[0], m[1], m[2]};
}

/* The basis is the inverse of three rows of the matrix: x, y, and one that grows with distance. */
bool clip_transform_add_screen_basis(struct clip_transform *transform)
{
    const struct vec3 x = row_of(transform, 0);
    const struct vec3 y = row_of(transform, 1);
    const bool converges = vec3_length(row_of(transform, 3)) > 0;
    const struct vec3 ahead = converges ? row_of(transform, 3) : vec3_cross(vec3_normalize(x), y);
    const struct vec3 screen_basis[3] = {vec3_cross(y, ahead), vec3_cross(ahead, x),
                                         vec3_cross(x, y)};
    const double volume = vec3_dot(x, screen_basis[0]);
    const double longest = fmax(fmax(vec3_length(screen_basis[0]), vec3_length(screen_basis[1])),
                                vec3_length(screen_basis[2]));
    const double scale = fabs(volume) / longest;
    if (!(fabs(volume) > MIN_VOLUME * vec3_length(x) * vec3_length(y) * vec3_length(ahead) &&
          scale > 1e-30 && scale < 1e30))
        return false;
    for (size_t i = 0; i < 9; i++)
        transform->screen_basis[i / 3][i % 3] =
            (float)(vec3_component(screen_basis[i / 3], i % 3) / copysign(longest, volume));
    transform->basis_scale = (float)scale;
    transform->convergence = converges;
    return true;
}

struct clip_transform clip_transform_for(const struct mat4 *mvp, const struct mesh *mesh,
                                         struct rect viewport)
{
    /* Unused vertices are in no cluster, so they need not widen the margins. */
    const struct box *used =
        mesh->outliers.count > 0 ? &mesh->bounds : &mesh->outliers.inlier_bounds;
    const struct vec3 low = vec3_sub(used->min, mesh->origin);
    const struct vec3 high = vec3_sub(used->max, mesh->origin);
    const double largest[4] = {fmax(-low.x, high.x), fmax(-low.y, high.y), fmax(-low.z, high.z), 1};
    struct clip_transform transform = {.width = (float)viewport.width,
                                       .height = (float)viewport.height};
    for (size_t row = 0; row < 4; row++) {
        for (size_t column = 0; column < 4; column++) {
            const double entry = CLAMP(mvp->at[row][column], -1e38, 1e38);
            transform.mvp[row][column] = (float)entry;
            transform.max_error[row] +=
                (float)MIN(RELATIVE_ERROR * fabs(entry * largest[column]), 1e30);
        }
    }
    return transform;
}

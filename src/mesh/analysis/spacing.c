#include "mesh/analysis/spacing.h"

#include <assert.h>
#include <stdlib.h>

enum { SPACING_PROBES = 31, SPACING_CANDIDATES = 32768 };

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/*
 * Sample `number` of `total`. Samples are jittered, so as not to line up with the rows of a scan.
 */
static struct vec3 sample_position(const struct mesh *mesh, size_t number, size_t total)
{
    const size_t count = mesh->positions.count;
    const uint64_t mixed = (number + 1) * 0x9E3779B97F4A7C15U;
    const uint64_t jitter = ((mixed ^ mixed >> 31) * 0xBF58476D1CE4E5B9U >> 33) % count;
    return vec3_from_float(
        mesh->positions
            .items[total >= count ? number % count
                                  : (size_t)(((uint64_t)number * count + jitter) / total)]);
}

double mesh_point_spacing(const struct mesh *mesh)
{
    assert(mesh->positions.count > 0);
    const size_t candidates = MIN(mesh->positions.count, SPACING_CANDIDATES);
    struct vec3 probes[SPACING_PROBES];
    double nearest_squared[SPACING_PROBES];
    for (size_t i = 0; i < SPACING_PROBES; i++) {
        probes[i] = sample_position(mesh, i, SPACING_PROBES);
        nearest_squared[i] = INFINITY;
    }
    for (size_t candidate = 0; candidate < candidates; candidate++) {
        const struct vec3 position = sample_position(mesh, candidate, candidates);
        for (size_t i = 0; i < SPACING_PROBES; i++) {
            const struct vec3 gap = vec3_sub(position, probes[i]);
            const double squared = vec3_dot(gap, gap);
            nearest_squared[i] =
                squared > 0 && squared < nearest_squared[i] ? squared : nearest_squared[i];
        }
    }
    qsort(nearest_squared, SPACING_PROBES, sizeof *nearest_squared, compare_doubles);
    /* Scans are surfaces, so with k times as many points, neighbours are sqrt(k) times closer. */
    const double spacing = sqrt(nearest_squared[SPACING_PROBES / 2] * (double)candidates /
                                (double)mesh->positions.count);
    return isfinite(spacing) ? spacing : 0;
}

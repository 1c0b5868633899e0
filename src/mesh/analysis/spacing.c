#include "mesh/analysis/spacing.h"

#include <stdlib.h>

enum { SPACING_PROBES = 31, SPACING_CANDIDATES = 32768 };

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Picks rows evenly but irregularly, so that the rows of a scanned grid do not line up. */
static struct vec3 scattered_position(const struct mesh *mesh, size_t number, size_t of)
{
    const size_t count = mesh->positions.count;
    const uint64_t mixed = (number + 1) * 0x9E3779B97F4A7C15U;
    const uint64_t jitter = ((mixed ^ mixed >> 31) * 0xBF58476D1CE4E5B9U >> 33) % count;
    return vec3_from_float(
        mesh->positions.items[of >= count ? number % count
                                          : (size_t)(((uint64_t)number * count + jitter) / of)]);
}

double mesh_point_spacing(const struct mesh *mesh)
{
    const size_t candidates = MIN(mesh->positions.count, SPACING_CANDIDATES);
    struct vec3 probes[SPACING_PROBES];
    double squares[SPACING_PROBES];
    for (size_t i = 0; i < SPACING_PROBES; i++) {
        probes[i] = scattered_position(mesh, i, SPACING_PROBES);
        squares[i] = INFINITY;
    }
    for (size_t candidate = 0; candidate < candidates; candidate++) {
        const struct vec3 position = scattered_position(mesh, candidate, candidates);
        for (size_t i = 0; i < SPACING_PROBES; i++) {
            const struct vec3 gap = vec3_sub(position, probes[i]);
            const double square = vec3_dot(gap, gap);
            squares[i] = square > 0 && square < squares[i] ? square : squares[i];
        }
    }
    qsort(squares, SPACING_PROBES, sizeof *squares, compare_doubles);
    /* Scans are surfaces: with k times the points, neighbours are the root of k nearer. */
    const double spacing =
        sqrt(squares[SPACING_PROBES / 2] * (double)candidates / (double)mesh->positions.count);
    return isfinite(spacing) ? spacing : 0;
}

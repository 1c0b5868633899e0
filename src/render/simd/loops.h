/* loops.h - the members of struct kernel, under the names that they have in this compilation. */
#ifndef RENDER_SIMD_LOOPS_H
#define RENDER_SIMD_LOOPS_H

#include "render/simd/kernel.h"
#include "render/simd/lanes.h"

#if defined FOR_AVX512
#define VARIANT(name) name##_avx512
#elif defined FOR_AVX2
#define VARIANT(name) name##_avx2
#else
#define VARIANT(name) name##_plain
#endif

cull_clusters_fn VARIANT(locate);
project_triangles_fn VARIANT(project);
raster_small_fn VARIANT(cover);
raster_large_fn VARIANT(fill);
light_span_fn VARIANT(light_run);
light_queue_fn VARIANT(light_queue);
ssao_row_fn VARIANT(occlude);

enum { X, Y, Z, W };

static inline floats transform_row(const float row[static 4], const floats point[static 3])
{
    return (row[X] * point[X] + row[Y] * point[Y]) + (row[Z] * point[Z] + row[W]);
}

#endif

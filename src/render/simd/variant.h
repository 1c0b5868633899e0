/* variant.h - names the kernels after the instruction set that they are being compiled for. */
#ifndef RENDER_SIMD_VARIANT_H
#define RENDER_SIMD_VARIANT_H

#include "render/simd/kernels.h"
#include "render/simd/lanes.h"

#if defined FOR_AVX512
#define VARIANT(name) name##_avx512
#elif defined FOR_AVX2
#define VARIANT(name) name##_avx2
#else
#define VARIANT(name) name##_plain
#endif

cull_clusters_fn VARIANT(cull_clusters);
project_triangles_fn VARIANT(project_triangles);
raster_small_fn VARIANT(raster_small);
raster_large_fn VARIANT(raster_large);
light_span_fn VARIANT(light_span);
light_queue_fn VARIANT(light_queue);
ssao_row_fn VARIANT(ssao_row);

enum { X, Y, Z, W };

/* One coordinate of a matrix times a point, with the same rounding as clip_transform_row. */
static inline floats transform_row(const float row[static 4], const floats point[static 3])
{
    return (row[X] * point[X] + row[Y] * point[Y]) + (row[Z] * point[Z] + row[W]);
}

#endif

/* table.c - the table of kernels for one instruction set. kernels.c chooses among the tables. */
#include "render/simd/variant.h"

const struct simd_kernels VARIANT(kernels) = {
    .cull_clusters = VARIANT(cull_clusters),
    .project_triangles = VARIANT(project_triangles),
    .raster_small = VARIANT(raster_small),
    .raster_large = VARIANT(raster_large),
    .light_span = VARIANT(light_span),
    .light_queue = VARIANT(light_queue),
    .ssao_row = VARIANT(ssao_row),
};

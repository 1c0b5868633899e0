#include "render/simd/loops.h"

const struct simd_kernels VARIANT(kernel) = {
    VARIANT(locate),    VARIANT(project),     VARIANT(cover),  VARIANT(fill),
    VARIANT(light_run), VARIANT(light_queue), VARIANT(occlude)};

/* loops.h - the members of struct kernel, under the names that they have in this compilation. */
#ifndef RENDER_KERNEL_LOOPS_H
#define RENDER_KERNEL_LOOPS_H

#include "../kernel.h"
#include "lanes.h"

#if defined FOR_AVX512
#define VARIANT(name) name##_avx512
#elif defined FOR_AVX2
#define VARIANT(name) name##_avx2
#else
#define VARIANT(name) name##_plain
#endif

kernel_locate VARIANT(locate);
kernel_project VARIANT(project);
kernel_cover VARIANT(cover);
raster_filler VARIANT(fill);
kernel_light_run VARIANT(light_run);
kernel_light_queue VARIANT(light_queue);
kernel_occlude VARIANT(occlude);

enum { X, Y, Z, W };

static inline floats transform(const float row[static 4], const floats point[static 3])
{
    return (row[X] * point[X] + row[Y] * point[Y]) + (row[Z] * point[Z] + row[W]);
}

#endif

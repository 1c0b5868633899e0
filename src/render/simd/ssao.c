/* ssao.c - screen-space ambient occlusion: how far each sample lies in a dip of the depths. */
#include "render/simd/variant.h"

/* On any plane, a depth is the mean of each pair around it, so planes are not darkened. */
void VARIANT(ssao_row)(float *sums, const float *depths, size_t count, const struct tap_pair *pairs,
                       size_t pair_count, struct depth_unit unit)
{
    for (size_t at = 0; at < count; at += LANES) {
        const floats depth = floats_load(depths + at);
        const floats per_unit = 0.5F / (unit.constant + unit.per_depth * depth);
        floats sum = {0};
        for (const struct tap_pair *pair = pairs; pair < pairs + pair_count; pair++) {
            const floats dip = (depth - floats_load(depths + at + pair->offset)) +
                               (depth - floats_load(depths + at - pair->offset));
            sum += floats_clamp(dip * per_unit * pair->scale - pair->bias, 0, 1) * pair->weight;
        }
        floats_store(sums + at, sum);
    }
}

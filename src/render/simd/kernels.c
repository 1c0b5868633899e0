#include "render/simd/kernels.h"

extern const struct simd_kernels kernels_plain;
extern const struct simd_kernels kernels_avx2;
extern const struct simd_kernels kernels_avx512;

const struct simd_kernels *simd_kernels_for(enum instruction_set instructions)
{
#ifdef HAVE_AVX_KERNELS
    if (instructions == INSTRUCTIONS_BEST && __builtin_cpu_supports("avx512dq"))
        return &kernels_avx512;
    if (instructions >= INSTRUCTIONS_AVX2 && __builtin_cpu_supports("avx2"))
        return &kernels_avx2;
#endif
    (void)instructions;
    return &kernels_plain;
}

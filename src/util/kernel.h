/* Naming and choosing code that is compiled once for each instruction set. */
#pragma once

#include "util/options.h"

/* The name of this instruction set's copy of a function. */
#if defined(__AVX512F__) && defined(SGL_BUILDING_AVX512)
#define SGL_KERNEL(name) name##_avx512
#elif defined(__AVX2__) && defined(SGL_BUILDING_AVX2)
#define SGL_KERNEL(name) name##_avx2
#else
#define SGL_KERNEL(name) name##_baseline
#endif

/* A copy that the build leaves out is never chosen, and the next narrower one stands for it. */
#if defined(SGL_WITH_AVX512)
#define SGL_WIDEST_KERNELS SGL_SIMD_AVX512
#define SGL_AVX2_KERNEL(name) name##_avx2
#define SGL_AVX512_KERNEL(name) name##_avx512
#elif defined(SGL_WITH_AVX2)
#define SGL_WIDEST_KERNELS SGL_SIMD_AVX2
#define SGL_AVX2_KERNEL(name) name##_avx2
#define SGL_AVX512_KERNEL(name) name##_avx2
#else
#define SGL_WIDEST_KERNELS SGL_SIMD_BASELINE
#define SGL_AVX2_KERNEL(name) name##_baseline
#define SGL_AVX512_KERNEL(name) name##_baseline
#endif

#define SGL_DECLARE_KERNELS(type, name) type name##_baseline, name##_avx2, name##_avx512
#define SGL_CHOOSE_KERNEL(name)                                           \
    (sgl_get_options()->simd == SGL_SIMD_AVX512 ? SGL_AVX512_KERNEL(name) \
     : sgl_get_options()->simd == SGL_SIMD_AVX2 ? SGL_AVX2_KERNEL(name)   \
                                                : name##_baseline)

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

#if defined(__x86_64__)
#define SGL_DECLARE_KERNELS(type, name) type name##_baseline, name##_avx2, name##_avx512
#define SGL_CHOOSE_KERNEL(name)                                 \
    (sgl_get_options()->simd == SGL_SIMD_AVX512 ? name##_avx512 \
     : sgl_get_options()->simd == SGL_SIMD_AVX2 ? name##_avx2   \
                                                : name##_baseline)
#else
#define SGL_DECLARE_KERNELS(type, name) type name##_baseline
#define SGL_CHOOSE_KERNEL(name) name##_baseline
#endif

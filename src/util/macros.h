/* Compiler attributes and one-line helpers used by every layer. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SGL_EXPORT __attribute__((visibility("default")))
#define SGL_THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))
#define SGL_INLINE static inline __attribute__((always_inline))
#define SGL_NOINLINE __attribute__((noinline))
#define SGL_COLD __attribute__((cold, noinline))
#define SGL_PRINTF(format_index) __attribute__((format(printf, format_index, format_index + 1)))
#define SGL_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define SGL_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define SGL_UNROLL _Pragma("GCC unroll 16")
#define SGL_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define SGL_CACHE_LINE 64

/* For what the code relies on. Only test builds check it, since we must never end the host. */
#ifdef SGL_ASSERTIONS
#include <assert.h>
#define SGL_ASSERT(condition) assert(condition)
#else
#define SGL_ASSERT(condition) ((void)sizeof(!(condition)))
#endif

/* These evaluate their arguments more than once. A NaN is clamped to `low`. */
#define SGL_MIN(a, b) ((a) < (b) ? (a) : (b))
#define SGL_MAX(a, b) ((a) > (b) ? (a) : (b))
#define SGL_CLAMP(value, low, high) ((value) > (low) ? SGL_MIN(value, high) : (low))

#define SGL_ALIGN_UP(value, step) (((value) + (step)-1) / (step) * (step))

/* Runs the statement with `bit` as the number of each set bit of a 32-bit mask, lowest first. */
#define SGL_FOR_EACH_BIT(bit, mask)                                       \
    for (uint32_t bit##_rest = (mask), bit = 0;                           \
         bit##_rest && (bit = (uint32_t)__builtin_ctz(bit##_rest), true); \
         bit##_rest &= bit##_rest - 1)

/* The baseline instruction set has no instruction for this, and the library call is slower. */
SGL_INLINE int sgl_count_bits(uint32_t bits)
{
#if defined(__POPCNT__) || defined(__aarch64__)
    return __builtin_popcount(bits);
#else
    bits -= bits >> 1 & 0x55555555u;
    bits = (bits & 0x33333333u) + (bits >> 2 & 0x33333333u);
    return (int)(((bits + (bits >> 4)) & 0x0F0F0F0Fu) * 0x01010101u >> 24);
#endif
}

/* For pointers that may be buffer offsets, or may leave their object until an index is added. */
SGL_INLINE const char *sgl_offset_address(const void *pointer, intptr_t offset)
{
    return (const char *)((uintptr_t)pointer + (uintptr_t)offset);
}

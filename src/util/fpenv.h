/* Shields our arithmetic from the host's rounding mode and traps, and the host from ours. */
#pragma once

#include "util/macros.h"

#if defined(__SSE2__)
#define SGL_FP_DEFAULT 0x1F80u
#define SGL_FP_STATUS_BITS 0x3Fu

SGL_INLINE uint32_t sgl_fp_read(void)
{
    uint32_t control;
    __asm__ volatile("stmxcsr %0" : "=m"(control) : : "memory");
    return control;
}

SGL_INLINE void sgl_fp_write(uint32_t control)
{
    __asm__ volatile("ldmxcsr %0" : : "m"(control) : "memory");
}
#elif defined(__aarch64__)
#define SGL_FP_DEFAULT 0u
#define SGL_FP_STATUS_BITS 0u

SGL_INLINE uint32_t sgl_fp_read(void)
{
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control) : : "memory");
    return (uint32_t)control;
}

SGL_INLINE void sgl_fp_write(uint32_t control)
{
    __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)control) : "memory");
}
#else
#error "StippleGL needs x86 with SSE2, or arm64"
#endif

SGL_INLINE uint32_t sgl_fp_enter(void)
{
    uint32_t host = sgl_fp_read();
    if (SGL_UNLIKELY((host & ~SGL_FP_STATUS_BITS) != SGL_FP_DEFAULT))
        sgl_fp_write(SGL_FP_DEFAULT);
    return host;
}

SGL_INLINE void sgl_fp_leave(const uint32_t *host)
{
    if (SGL_UNLIKELY((*host & ~SGL_FP_STATUS_BITS) != SGL_FP_DEFAULT))
        sgl_fp_write(*host);
}

/* Rounds to nearest and masks every trap until the enclosing block ends. */
#define SGL_FP_GUARD() \
    const uint32_t host_fp_control __attribute__((cleanup(sgl_fp_leave), unused)) = sgl_fp_enter()

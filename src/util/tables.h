/* Builds constant tables at compile time. */
#pragma once

#define SGL_FOR_4(f, n) f(n), f((n) + 1), f((n) + 2), f((n) + 3)
#define SGL_FOR_16(f, n) \
    SGL_FOR_4(f, n), SGL_FOR_4(f, (n) + 4), SGL_FOR_4(f, (n) + 8), SGL_FOR_4(f, (n) + 12)
#define SGL_FOR_64(f, n) \
    SGL_FOR_16(f, n), SGL_FOR_16(f, (n) + 16), SGL_FOR_16(f, (n) + 32), SGL_FOR_16(f, (n) + 48)

/* f(0), f(1), ... f(255) */
#define SGL_FOR_EACH_BYTE(f) \
    SGL_FOR_64(f, 0u), SGL_FOR_64(f, 64u), SGL_FOR_64(f, 128u), SGL_FOR_64(f, 192u)

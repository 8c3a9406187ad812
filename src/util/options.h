/* The STIPPLEGL_* environment variables. */
#pragma once

#include "util/frame_range.h"
#include "util/macros.h"

#define SGL_MAX_THREADS 256

typedef enum sgl_simd { SGL_SIMD_BASELINE, SGL_SIMD_AVX2, SGL_SIMD_AVX512 } sgl_simd;

typedef struct sgl_options {
    int threads;              /* STIPPLEGL_THREADS, the calling thread included */
    sgl_simd simd;            /* STIPPLEGL_SIMD, never more than the processor and build have */
    bool fused;               /* STIPPLEGL_FUSED=0 leaves only the general fragment path */
    bool paths;               /* STIPPLEGL_PATHS=1 names each fast path when it first runs */
    bool debug;               /* STIPPLEGL_DEBUG */
    bool stats;               /* STIPPLEGL_STATS */
    const char *screenshot;   /* STIPPLEGL_SCREENSHOT, or NULL */
    sgl_frame_range frames;   /* STIPPLEGL_FRAME */
    bool base_version_only;   /* STIPPLEGL_GL_VERSION=1.5: offer only that and its extensions */
    bool lenient;             /* STIPPLEGL_LENIENT: shaders with the usual slips compile */
    const char *dump_shaders; /* STIPPLEGL_DUMP_SHADERS, a folder, or NULL */
} sgl_options;

/* Reads the environment on first use. A bad value is named on standard error and ignored. */
const sgl_options *sgl_get_options(void);

/* "baseline", "avx2" or "avx512". */
const char *sgl_simd_name(sgl_simd simd);

/* The STIPPLEGL_* environment variables. */
#include "util/options.h"

#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "util/cpu.h"
#include "util/kernel.h"
#include "util/log.h"

static sgl_options options;

const char *sgl_simd_name(sgl_simd simd)
{
    static const char *const names[] = {"baseline", "avx2", "avx512"};
    return names[simd];
}

static const char *read_text(const char *name)
{
    const char *text = secure_getenv(name);
    return text && *text ? text : NULL;
}

static int read_number(const char *name, int low, int high, int fallback)
{
    const char *text = read_text(name);
    if (!text)
        return fallback;
    char *end;
    long long value = strtoll(text, &end, 10);
    if (*end == '\0' && value >= low && value <= high)
        return (int)value;
    sgl_log("ignoring %s=%s: expected a number from %d to %d", name, text, low, high);
    return fallback;
}

static sgl_simd read_simd(void)
{
    const sgl_simd runnable = sgl_cpu_best_simd(), best = SGL_MIN(runnable, SGL_WIDEST_KERNELS);
    const char *text = read_text("STIPPLEGL_SIMD");
    if (!text)
        return best;
    for (sgl_simd simd = SGL_SIMD_BASELINE; simd <= SGL_SIMD_AVX512; simd++)
        if (strcmp(text, sgl_simd_name(simd)) == 0)
            return SGL_MIN(simd, best);
    sgl_log("ignoring STIPPLEGL_SIMD=%s: expected baseline, avx2 or avx512", text);
    return best;
}

/* Copied, since the host may rewrite its environment. */
static const char *read_path(const char *name, char copy[PATH_MAX])
{
    const char *path = read_text(name);
    if (path && strlen(path) < PATH_MAX)
        return memcpy(copy, path, strlen(path) + 1);
    if (path)
        sgl_log("ignoring %s: the path is too long", name);
    return NULL;
}

static sgl_frame_range read_frames(const char *screenshot)
{
    const char *text = read_text("STIPPLEGL_FRAME");
    const sgl_frame_range range = sgl_parse_frame_range(text ? text : "1");
    if (!range.first)
        sgl_log("ignoring STIPPLEGL_FRAME=%s: expected a number from 1 up, or a range such as 1-9",
                text);
    else if (range.numbered && screenshot && !sgl_find_number_field(screenshot))
        sgl_log("ignoring STIPPLEGL_FRAME=%s: a range needs %%d in the screenshot's name", text);
    else
        return range;
    return (sgl_frame_range){1, 1};
}

static bool read_base_version_only(void)
{
    const char *text = read_text("STIPPLEGL_GL_VERSION");
    if (text && strcmp(text, "1.5") != 0 && strcmp(text, "2.1") != 0)
        sgl_log("ignoring STIPPLEGL_GL_VERSION=%s: expected 1.5 or 2.1", text);
    return text && strcmp(text, "1.5") == 0;
}

static void read_options(void)
{
    int host_errno = errno;
    options.threads = read_number("STIPPLEGL_THREADS", 1, SGL_MAX_THREADS, 0);
    if (!options.threads) {
        int usable = sgl_cpu_usable_count();
        options.threads = SGL_MIN(usable, SGL_MAX_THREADS);
    }
    options.simd = read_simd();
    options.fused = read_number("STIPPLEGL_FUSED", 0, 1, 1);
    options.paths = read_number("STIPPLEGL_PATHS", 0, 1, 0);
    options.debug = read_number("STIPPLEGL_DEBUG", 0, 1, 0);
    options.stats = read_number("STIPPLEGL_STATS", 0, 1, 0);
    static char screenshot[PATH_MAX], dump_shaders[PATH_MAX];
    options.screenshot = read_path("STIPPLEGL_SCREENSHOT", screenshot);
    options.frames = read_frames(options.screenshot);
    options.base_version_only = read_base_version_only();
    options.lenient = read_number("STIPPLEGL_LENIENT", 0, 1, 0);
    options.dump_shaders = read_path("STIPPLEGL_DUMP_SHADERS", dump_shaders);
    errno = host_errno;
}

const sgl_options *sgl_get_options(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_options);
    return &options;
}

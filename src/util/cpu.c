/* What the processor can do, and how much of the machine this process may use. */
#include "util/cpu.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#if defined(__x86_64__)
#include <cpuid.h>

/* Not every compiler's __builtin_cpu_supports knows F16C. */
static bool converts_halves(void)
{
    unsigned eax, ebx, ecx, edx;
    return __get_cpuid(1, &eax, &ebx, &ecx, &edx) && ecx & bit_F16C;
}
#endif

sgl_simd sgl_cpu_best_simd(void)
{
#if defined(__x86_64__)
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2") || !converts_halves())
        return SGL_SIMD_BASELINE;
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl"))
        return SGL_SIMD_AVX512;
    return SGL_SIMD_AVX2;
#else
    return SGL_SIMD_BASELINE;
#endif
}

/* Leaves the text empty if the file cannot be read. */
static void read_file(const char *folder, const char *name, char *text, size_t size)
{
    char path[PATH_MAX];
    ssize_t length = 0;
    if (snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path) {
        int file = open(path, O_RDONLY | O_CLOEXEC);
        if (file >= 0) {
            length = read(file, text, size - 1);
            close(file);
        }
    }
    text[SGL_MAX(length, 0)] = '\0';
}

static int folder_limit(const char *folder, bool unified)
{
    char text[64], *rest;
    read_file(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", text, sizeof text);
    long long quota = strtoll(text, &rest, 10);
    if (quota <= 0)
        return INT_MAX;
    if (!unified)
        read_file(folder, "cpu.cfs_period_us", rest = text, sizeof text);
    long long period = strtoll(rest, NULL, 10);
    return period > 0 ? (int)SGL_MIN((quota - 1) / period + 1, INT_MAX) : INT_MAX;
}

static int hierarchy_limit(const char *root, const char *group, bool unified)
{
    char folder[PATH_MAX];
    if (snprintf(folder, sizeof folder, "%s%s%s", root, unified ? "" : "/cpu", group) >=
        (int)sizeof folder)
        return INT_MAX;
    int limit = INT_MAX;
    for (char *end = strchr(folder, '\0'); end && end >= folder + strlen(root);
         end = strrchr(folder, '/')) {
        *end = '\0';
        int here = folder_limit(folder, unified);
        limit = SGL_MIN(limit, here);
    }
    return limit;
}

static bool lists_cpu(char *controllers)
{
    for (char *name; (name = strsep(&controllers, ","));)
        if (strcmp(name, "cpu") == 0)
            return true;
    return false;
}

int sgl_cgroup_cpu_limit(const char *membership, const char *root)
{
    char text[4096], *lines = text;
    snprintf(text, sizeof text, "%s", membership);
    int limit = INT_MAX;
    for (char *line; (line = strsep(&lines, "\n"));) {
        strsep(&line, ":");
        char *controllers = strsep(&line, ":");
        if (!line)
            continue;
        bool unified = *controllers == '\0';
        int here = unified || lists_cpu(controllers) ? hierarchy_limit(root, line, unified) : limit;
        limit = SGL_MIN(limit, here);
    }
    return limit;
}

int sgl_cpu_usable_count(void)
{
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    char membership[4096];
    read_file("/proc/self", "cgroup", membership, sizeof membership);
    int limit = sgl_cgroup_cpu_limit(membership, "/sys/fs/cgroup");
    return (int)SGL_CLAMP(count, 1, limit);
}

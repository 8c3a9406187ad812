/* What the processor can do, and how much of the machine this process may use. */
#pragma once

#include "util/options.h"

sgl_simd sgl_cpu_best_simd(void);

/* The CPUs in the affinity mask, or fewer under a cgroup quota. At least 1. */
int sgl_cpu_usable_count(void);

/* The tightest quota, in CPUs rounded up, on the group named in `membership` (the format of
 * /proc/self/cgroup) or any above it, with the hierarchies mounted at `root`. INT_MAX if none. */
int sgl_cgroup_cpu_limit(const char *membership, const char *root);

/* The default number of threads follows CPU affinity and cgroup quotas. */
#include "unit.h"

#include <ftw.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "util/cpu.h"

static void write_under(const char *root, const char *path, const char *text)
{
    char full[PATH_MAX];
    snprintf(full, sizeof full, "%s/%s", root, path);
    for (char *slash = full + strlen(root) + 1; (slash = strchr(slash, '/')); *slash++ = '/') {
        *slash = '\0';
        mkdir(full, 0700);
    }
    FILE *file = fopen(full, "w");
    assert_non_null(file);
    fputs(text, file);
    fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

TEST(the_tightest_quota_on_the_way_to_the_root_counts)
{
    char root[] = "cgroup-XXXXXX";
    assert_non_null(mkdtemp(root));
    write_under(root, "outer/cpu.max", "250000 100000\n");
    write_under(root, "outer/inner/cpu.max", "max 100000\n");
    write_under(root, "cpu/job/cpu.cfs_quota_us", "50000\n");
    write_under(root, "cpu/job/cpu.cfs_period_us", "100000\n");
    write_under(root, "cpu/free/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(sgl_cgroup_cpu_limit("0::/outer/inner\n", root), 3);
    assert_int_equal(sgl_cgroup_cpu_limit("5:memory:/free\n4:cpuacct,cpu:/job\n", root), 1);
    assert_int_equal(sgl_cgroup_cpu_limit("4:cpu:/free\n3:cpuset:/job\n", root), INT_MAX);
    assert_int_equal(sgl_cgroup_cpu_limit("", root), INT_MAX);
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

TEST(a_process_pinned_to_one_cpu_may_use_one)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    assert_int_equal(sgl_cpu_usable_count(), 1);
}

RUN_TESTS(cmocka_unit_test(the_tightest_quota_on_the_way_to_the_root_counts),
          cmocka_unit_test(a_process_pinned_to_one_cpu_may_use_one))

/* The driver's worker threads, as /proc shows them. */
#include "workers.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static uint64_t field(const char *status, const char *name, int base)
{
    const char *found = strstr(status, name);
    return found ? strtoull(found + strlen(name), NULL, base) : 0;
}

static void add_thread(worker_census *census, const char *path)
{
    char status[8192] = "";
    FILE *file = fopen(path, "r");
    if (!file)
        return;
    if (fread(status, 1, sizeof status - 1, file) && strstr(status, "Name:\tstipplegl\n")) {
        census->count++;
        census->asleep += strstr(status, "State:\tS") != NULL;
        census->blocked_by_all &= field(status, "SigBlk:", 16);
        census->context_switches += field(status, "\nvoluntary_ctxt_switches:", 10);
    }
    fclose(file);
}

worker_census count_workers(void)
{
    worker_census census = {.blocked_by_all = UINT64_MAX};
    glob_t paths;
    if (glob("/proc/self/task/*/status", 0, NULL, &paths) != 0)
        return census;
    for (size_t i = 0; i < paths.gl_pathc; i++)
        add_thread(&census, paths.gl_pathv[i]);
    globfree(&paths);
    return census;
}

worker_census await_sleeping_workers(void)
{
    worker_census before = {0}, now = count_workers();
    for (int tries = 0; tries < 1000; tries++) {
        if (now.count && now.asleep == now.count && before.asleep == now.count &&
            now.context_switches == before.context_switches)
            return now;
        usleep(50000);
        before = now;
        now = count_workers();
    }
    now.asleep = 0;
    return now;
}

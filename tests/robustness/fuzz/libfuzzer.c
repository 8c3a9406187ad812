/* libFuzzer's way in. With FUZZ_TRACE set, it names each call as it is made. */
#include <stdio.h>
#include <stdlib.h>

#include "run.h"

static void print_name(const char *name)
{
    fputs(name, stderr);
}

static void end_line(void)
{
    fputc('\n', stderr);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const call_hooks tracing = {print_name, end_line};
    run_calls(data, size, getenv("FUZZ_TRACE") ? &tracing : NULL);
    return 0;
}

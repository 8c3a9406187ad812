/* A quick pass of the fuzzer that needs no libFuzzer. Usage: test [FIRST_SEED COUNT] */
#include <stdlib.h>
#include <string.h>

#include "calls.h"
#include "fuzz/run.h"
#include "harness.h"

static uint32_t first_seed = 1, seed_count = 200;
static const char *called[ENTRY_POINT_COUNT];
static int called_count;

static void note_name(const char *name)
{
    for (int i = 0; i < called_count; i++)
        if (strcmp(called[i], name) == 0)
            return;
    called[called_count++] = name;
}

static void do_nothing(void)
{
}

static void print_seed(uint32_t seed)
{
    if (getenv("FUZZ_TRACE"))
        print_message("seed %u\n", seed);
}

TEST(every_entry_point_survives_random_calls)
{
    const call_hooks hooks = {note_name, do_nothing};
    for (uint32_t seed = first_seed; seed - first_seed < seed_count; seed++) {
        print_seed(seed);
        (seed % 8 ? run_seeded_calls : run_every_entry_point)(seed, &hooks);
    }
    assert_int_equal(called_count, ENTRY_POINT_COUNT);
}

int main(int argc, char **argv)
{
    if (argc == 3) {
        first_seed = (uint32_t)strtoul(argv[1], NULL, 0);
        seed_count = (uint32_t)strtoul(argv[2], NULL, 0);
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_entry_point_survives_random_calls)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

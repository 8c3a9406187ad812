/* A host that unmasks traps or changes the rounding mode gets the same results, no trap, and its
 * settings back. The calls are the fuzzer's, and reach every entry point. */
#include <fenv.h>

#include "fuzz/run.h"
#include "harness.h"

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

#define SEEDS 80

static int host_rounding, host_traps;
static unsigned host_control;
static const char *current_call, *first_culprit;

/* On x86, fenv.h reads only the x87 unit's settings. */
static unsigned read_control(void)
{
#if defined(__SSE2__)
    return _mm_getcsr() & ~(unsigned)_MM_EXCEPT_MASK;
#else
    return (unsigned)(fegetround() | fegetexcept());
#endif
}

static void enter_host_settings(const char *name)
{
    current_call = name;
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(host_rounding);
    feenableexcept(host_traps);
#if defined(__SSE2__)
    if (host_rounding == FE_TOWARDZERO)
        _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
#endif
    host_control = read_control();
}

static void leave_host_settings(void)
{
    if (read_control() != host_control && !first_culprit)
        first_culprit = current_call;
    fesetenv(FE_DFL_ENV);
}

static int report_culprit(void **state)
{
    (void)state;
    fesetenv(FE_DFL_ENV);
    if (first_culprit)
        print_error("%s changed the host's settings\n", first_culprit);
    return first_culprit != NULL;
}

static void choose_host_settings(uint32_t number)
{
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};
    host_rounding = modes[number % 4];
    host_traps = number % 8 < 3 ? 0 : FE_ALL_EXCEPT;
}

TEST(random_calls_give_the_same_results)
{
    const call_hooks hooks = {enter_host_settings, leave_host_settings};
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        choose_host_settings(seed);
        __typeof__(run_seeded_calls) *run =
            seed <= SEEDS / 2 ? run_every_entry_point : run_seeded_calls;
        if (run(seed, &hooks) != run(seed, NULL))
            fail_msg("seed %u gives other results", seed);
    }
}

/* The scene's own arithmetic is exact. Workers start here, and so inherit the host's settings. */
TEST(a_context_made_and_used_under_them_draws_the_same)
{
    uint64_t digests[9];
    for (int i = 0; i < COUNT(digests); i++) {
        choose_host_settings((uint32_t)i + 4);
        if (i < COUNT(digests) - 1)
            enter_host_settings("a whole frame");
        canvas *target = open_canvas(NULL);
        assert_non_null(target);
        digests[i] = scene_digest();
        close_canvas(target);
        if (i < COUNT(digests) - 1)
            leave_host_settings();
        assert_int_equal(digests[i], digests[0]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_context_made_and_used_under_them_draws_the_same,
                                  report_culprit),
        cmocka_unit_test_teardown(random_calls_give_the_same_results, report_culprit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

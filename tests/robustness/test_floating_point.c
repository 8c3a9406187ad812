/* A host that unmasks traps or changes the rounding mode gets the same results, no trap, and its
 * settings back. The calls are the fuzzer's, and reach every entry point. */
#include <fenv.h>

#include "fuzz/run.h"
#include "harness.h"

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

#define SEEDS 80
#define SETTINGS 8 /* that choose_host_settings goes through */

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
    host_traps = number % SETTINGS < 3 ? 0 : FE_ALL_EXCEPT;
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

static uint64_t draw_in_new_context(void)
{
    canvas *target = open_canvas(NULL);
    assert_non_null(target);
    const uint64_t digest = scene_digest();
    close_canvas(target);
    return digest;
}

/* The scene's own arithmetic is exact. The plain run comes last, so that workers start under the
 * host's settings. */
TEST(a_context_made_and_used_under_them_draws_the_same)
{
    uint64_t digests[SETTINGS];
    for (int i = 0; i < SETTINGS; i++) {
        choose_host_settings((uint32_t)i + SETTINGS / 2);
        enter_host_settings("a whole frame");
        digests[i] = draw_in_new_context();
        leave_host_settings();
    }
    const uint64_t plain = draw_in_new_context();
    for (int i = 0; i < SETTINGS; i++)
        assert_int_equal(digests[i], plain);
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

/* What a shader does at run time where the language leaves it undefined. */
#include <stdio.h>
#include <unistd.h>

#include "support.h"

#define MOST_CASES 8

/* in0.x and in0.y, and what out0.x must be. */
typedef struct example {
    uint32_t x, y, result;
} example;

/* Each example runs in several lanes, folded and not, in machines with different leftovers. */
static void check(const char *text, const example *examples, size_t count)
{
    const float uniforms[] = {10, 11, 12, 13, 14, 15, 16, 17};
    invocation runs[3 * MOST_CASES];
    for (size_t i = 0; i < SGL_COUNT(runs); i++)
        runs[i] = (invocation){.inputs = {examples[i % count].x, examples[i % count].y}};
    for (treatment how = VERBATIM; how <= FOLDED; how++) {
        sgl_executable *executable = make_executable(parse(SGL_FRAGMENT_STAGE, how, text));
        sgl_bound_shader *bound = bind_uniforms(executable, uniforms);
        for (lane_runner *const *run = lane_runners(); *run; run++) {
            (*run)(bound, runs, SGL_COUNT(runs), SGL_COUNT(runs), how ? 0xFF : 0x42);
            for (size_t i = 0; i < SGL_COUNT(runs); i++)
                assert_int_equal(runs[i].outputs[0], examples[i % count].result);
        }
        free(bound);
        sgl_unref(executable);
    }
}

#define CHECK(text, ...) \
    check(text, (example[]){__VA_ARGS__}, sizeof((example[]){__VA_ARGS__}) / sizeof(example))

#define LEAST 0x80000000u
#define MINUS_ONE UINT32_MAX

TEST(an_index_out_of_range_reads_the_nearest_element)
{
    const uint32_t first = bits_of(12), last = bits_of(16);
    CHECK("%1 = uniform_at u2[3:2], in0.x; output out0.x, %1", {1, 0, bits_of(14)}, {3, 0, last},
          {INT32_MAX, 0, last}, {MINUS_ONE, 0, first}, {LEAST, 0, first});
    CHECK("store v11, 1.5; store v12, u2; store v13, in0.y; store v14, 1.5;"
          "%1 = load_at v12[2:1], in0.x; output out0.x, %1",
          {2, 7, 7}, {1 << 30, 8, 8}, {MINUS_ONE, 9, first});
    /* The bits of a uniform are a huge index, which is the same in every lane. */
    CHECK("%1 = uniform_at u2[3:2], u0; output out0.x, %1", {0, 0, last});
}

TEST(an_index_out_of_range_writes_the_nearest_element)
{
    CHECK("store_at v12[2:1], #5, in0.x; %1 = load_at v10[10:1], in0.y; output out0.x, %1",
          {2, 3, 5}, {2, 4, 0}, {INT32_MAX, 3, 5}, {INT32_MAX, 9, 0}, {MINUS_ONE, 1, 0},
          {LEAST, 2, 5});
}

TEST(no_division_traps)
{
    CHECK("%1 = idiv in0.x, in0.y; output out0.x, %1", {7, 0, 0}, {0, 0, 0},
          {LEAST, MINUS_ONE, LEAST}, {(uint32_t)-7, 2, (uint32_t)-3});
    CHECK("%1 = idiv #-2147483648, #-1; output out0.x, %1", {0, 0, LEAST});
    CHECK("%1 = div in0.x, in0.y; output out0.x, %1", {bits_of(1), 0, bits_of(INFINITY)});
}

TEST(a_nan_is_a_safe_index_and_a_false_condition)
{
    CHECK("%1 = to_int in0.x; %2 = uniform_at u2[3:2], %1; output out0.x, %2",
          {bits_of(NAN), 0, bits_of(12)}, {bits_of(INFINITY), 0, bits_of(12)});
    CHECK("%1 = lt in0.x, 1.5; %2 = not %1; block L1; exit L1, %2; store_at v10[2:1], #1, #0;"
          "store_at v10[2:1], #1, in0.y; end; %3 = load v10; output out0.x, %3",
          {bits_of(NAN), 0, 0}, {bits_of(1), 0, 1});
}

TEST(min_and_max_choose_a_number_over_a_nan)
{
    const uint32_t nan = bits_of(NAN), number = bits_of(-3);
    CHECK("%1 = min in0.x, in0.y; output out0.x, %1", {nan, number, number}, {number, nan, number});
    CHECK("%1 = max in0.x, in0.y; output out0.x, %1", {nan, number, number}, {number, nan, number});
}

TEST(a_sampler_without_a_texture_gives_opaque_black)
{
    CHECK("%1 = lookup t14[2:1], in0.x, in0.x, _, _, _, _, _, _, _, _, _, in0.y;"
          "%2 = channel r, %1; %3 = channel a, %1; %4 = sub %3, %2; output out0.x, %4",
          {bits_of(NAN), 99, bits_of(1)}, {bits_of(1e30f), MINUS_ONE, bits_of(1)});
}

TEST(a_variable_that_was_not_set_is_zero)
{
    CHECK("%1 = load_at v10[10:1], in0.x; output out0.x, %1", {0, 0, 0}, {9, 0, 0});
    CHECK("loop L1; exit L1, in0.x; store v0, #3; exit L1, in0.y; end; %1 = load v0;"
          "output out0.x, %1",
          {MINUS_ONE, 0, 0}, {0, MINUS_ONE, 3});
}

/* An invocation counts its rounds in v0, and leaves when that reaches in0.x. */
#define COUNTING \
    "loop L1; %1 = load v0; %2 = ieq %1, in0.x; exit L1, %2; %3 = iadd %1, #1; store v0, %3; end;"

static size_t count_lines(FILE *file, const char *expected)
{
    size_t count = 0;
    rewind(file);
    for (char line[200]; fgets(line, sizeof line, file); count++)
        assert_string_equal(line, expected);
    return count;
}

TEST(an_endless_loop_ends_at_the_stated_count_and_says_so_once)
{
    FILE *messages = tmpfile();
    const int standard_error = dup(STDERR_FILENO);
    dup2(fileno(messages), STDERR_FILENO);
    CHECK(COUNTING "%4 = load v0; output out0.x, %4", {5, 0, 5}, {MINUS_ONE, 0, 100000},
          {99999, 0, 99999});
    dup2(standard_error, STDERR_FILENO);
    close(standard_error);
    /* Once for the verbatim shader, and once for the folded one. */
    assert_int_equal(count_lines(messages, "StippleGL: a fragment shader was taken out of its "
                                           "loops after 100000 rounds\n"),
                     2);
    fclose(messages);
}

TEST(each_invocation_has_its_own_count_for_all_its_loops)
{
    CHECK(COUNTING "loop L2; loop L3; %4 = load v1; %5 = iadd %4, #1; store v1, %5; end;"
                   "exit L2, in0.y; end; %6 = load v0; %7 = load v1; %8 = isub %7, %6;"
                   "output out0.x, %8",
          {0, 0, 100000}, {300, 0, 99700 - 300}, {7, MINUS_ONE, 99993 - 7});
}

TEST(a_loop_that_uniforms_steer_has_the_same_limit)
{
    CHECK("store v0, in0.x; loop L1; %1 = load v0; %2 = iadd %1, #1; store v0, %2; end;"
          "%3 = load v0; output out0.x, %3",
          {0, 0, 100000}, {5, 0, 100005});
}

/* Options are read once. */
static __attribute__((constructor)) void ask_for_debug_messages(void)
{
    setenv("STIPPLEGL_DEBUG", "1", true);
}

RUN_TESTS(cmocka_unit_test(an_index_out_of_range_reads_the_nearest_element),
          cmocka_unit_test(an_index_out_of_range_writes_the_nearest_element),
          cmocka_unit_test(no_division_traps),
          cmocka_unit_test(a_nan_is_a_safe_index_and_a_false_condition),
          cmocka_unit_test(min_and_max_choose_a_number_over_a_nan),
          cmocka_unit_test(a_sampler_without_a_texture_gives_opaque_black),
          cmocka_unit_test(a_variable_that_was_not_set_is_zero),
          cmocka_unit_test(an_endless_loop_ends_at_the_stated_count_and_says_so_once),
          cmocka_unit_test(a_loop_that_uniforms_steer_has_the_same_limit),
          cmocka_unit_test(each_invocation_has_its_own_count_for_all_its_loops))

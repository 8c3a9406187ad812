/* Random shaders give the same bits optimised or not, on each instruction set, whichever
 * invocations share a run, and in a plain evaluator. SEEDS=FIRST:END chooses others. */
#include <stdio.h>

#include "seeded.h"

#define INVOCATIONS 152

typedef struct trial {
    uint64_t seed;
    uint32_t uniforms[SEEDED_UNIFORMS];
    invocation expected[INVOCATIONS];
} trial;

static void choose_data(trial *t)
{
    uint64_t seed = ~t->seed;
    for (int i = 0; i < SEEDED_UNIFORMS; i++)
        t->uniforms[i] = generate_word(&seed, i < SEEDED_UNIFORMS / 2);
    /* Neighbours are often alike, so that whole vectors leave branches together. */
    const uint32_t alike = 1u << next_random(&seed) % 7;
    for (int i = 0; i < INVOCATIONS; i++)
        for (int port = 0; port < TEST_PORTS; port++)
            t->expected[i].inputs[port] = i && next_random(&seed) % alike
                                              ? t->expected[i - 1].inputs[port]
                                              : generate_word(&seed, port < TEST_PORTS / 2);
}

static void compare(const trial *t, const sgl_bound_shader *bound, const invocation *actual)
{
    for (int i = 0; i < INVOCATIONS; i++) {
        const invocation *ours = &actual[i], *theirs = &t->expected[i];
        for (int port = 0; port < TEST_PORTS; port++) {
            if (ours->kept == theirs->kept &&
                same_floats(ours->outputs[port], theirs->outputs[port]))
                continue;
            puts(sgl_print_executable(bound->executable));
            fail_msg("seed %d, invocation %d, output %d: %08x, kept %d, not %08x, kept %d",
                     (int)t->seed, i, port, ours->outputs[port], ours->kept, theirs->outputs[port],
                     theirs->kept);
        }
    }
}

/* Without an evaluator, quads that run one at a time say what to expect. */
static void check(trial *t, sgl_ir *ir, bool evaluated)
{
    sgl_executable *executable = make_executable(ir);
    sgl_bound_shader *bound = bind_uniforms(executable, t->uniforms);
    if (!evaluated)
        lane_runners()[0](bound, t->expected, INVOCATIONS, 4, 0);
    uint8_t litter = 0x3F;
    for (lane_runner *const *run = lane_runners(); *run; run++, litter += 0x60) {
        invocation actual[INVOCATIONS];
        memcpy(actual, t->expected, sizeof actual);
        (*run)(bound, actual, INVOCATIONS, evaluated && t->seed % 4 == 0 ? 37 : 128, litter);
        compare(t, bound, actual);
    }
    free(bound);
    sgl_unref(executable);
}

static void for_each_seed(void (*test)(trial *t))
{
    char *range = getenv("SEEDS");
    const uint64_t first = range ? strtoull(range, &range, 10) : 0;
    const uint64_t end = range && *range ? strtoull(range + 1, NULL, 10) : first + 400;
    for (trial t = {.seed = first}; t.seed < end; t.seed++) {
        choose_data(&t);
        test(&t);
    }
}

static void try_against_the_evaluator(trial *t)
{
    sgl_ir *verbatim = generate_shader(t->seed, VERBATIM, false);
    assert_null(sgl_ir_validate(verbatim));
    for (int i = 0; i < INVOCATIONS; i++)
        evaluate_shader(verbatim, t->uniforms, &t->expected[i]);
    check(t, verbatim, true);
    check(t, generate_shader(t->seed, FOLDED, false), true);
}

static void try_with_derivatives(trial *t)
{
    check(t, generate_shader(t->seed, FOLDED, true), false);
}

TEST(shaders_agree_with_the_evaluator)
{
    for_each_seed(try_against_the_evaluator);
}

TEST(a_quad_depends_on_itself_alone_even_in_divergent_code)
{
    for_each_seed(try_with_derivatives);
}

RUN_TESTS(cmocka_unit_test(shaders_agree_with_the_evaluator),
          cmocka_unit_test(a_quad_depends_on_itself_alone_even_in_divergent_code))

/* The machine's arithmetic against double precision, and at awkward values. */
#include <float.h>

#include "seeded.h"

#define SAMPLES 100000

static double compute(sgl_opcode opcode, float a, float b)
{
    return float_of(sgl_evaluate(opcode, (uint32_t[]){bits_of(a), bits_of(b), 0, 0}));
}

static float between(uint64_t *seed, double low, double high)
{
    return (float)(low + (high - low) * next_random(seed) / 0x1p32);
}

static void assert_near(double ours, double exact, double bound, float argument)
{
    if (!(fabs(ours - exact) <= bound))
        fail_msg("%.9g for %.9g is %.3g from %.9g; the bound is %.3g", ours, argument,
                 fabs(ours - exact), exact, bound);
}

static void check_range(sgl_opcode opcode, double (*exact)(double), double low, double high,
                        double absolute, double relative)
{
    uint64_t seed = 1;
    for (int i = 0; i < SAMPLES; i++) {
        const float x = between(&seed, low, high);
        assert_near(compute(opcode, x, 1), exact(x), absolute + relative * fabs(exact(x)), x);
    }
}

TEST(exponentials_and_logarithms_keep_their_bounds)
{
    check_range(SGL_OP_EXP2, exp2, -126, 127.99, 0, 2e-7);
    check_range(SGL_OP_EXP2, exp2, -1, 1, 0, 2e-7);
    check_range(SGL_OP_LOG2, log2, 0.4, 2.5, 0, 4e-7);
    check_range(SGL_OP_LOG2, log2, 0.999, 1.001, 0, 4e-7);
    check_range(SGL_OP_LOG2, log2, 1e-37, 1e-33, 0, 4e-7);
    check_range(SGL_OP_LOG2, log2, 1, FLT_MAX, 0, 4e-7);
    for (int power = -126; power < 128; power++) {
        assert_true(compute(SGL_OP_EXP2, (float)power, 0) == ldexp(1, power));
        assert_true(compute(SGL_OP_LOG2, ldexpf(1, power), 0) == power);
    }
    assert_true(compute(SGL_OP_EXP2, 128, 0) == INFINITY && compute(SGL_OP_EXP2, -127, 0) == 0);
    assert_true(compute(SGL_OP_EXP2, INFINITY, 0) == INFINITY);
    assert_true(compute(SGL_OP_EXP2, -INFINITY, 0) == 0 && isnan(compute(SGL_OP_EXP2, NAN, 0)));
    assert_true(compute(SGL_OP_LOG2, 0, 0) == -INFINITY && isnan(compute(SGL_OP_LOG2, -1, 0)));
    assert_true(compute(SGL_OP_LOG2, INFINITY, 0) == INFINITY);
}

static double reciprocal_root(double x)
{
    return 1 / sqrt(x);
}

TEST(reciprocal_roots_keep_their_bound)
{
    check_range(SGL_OP_RSQ, reciprocal_root, 1, 4, 0, 1.2e-7);
    assert_true(compute(SGL_OP_RSQ, 4, 0) == 0.5 && compute(SGL_OP_RSQ, 0, 0) == INFINITY);
}

TEST(powers_keep_their_bound)
{
    uint64_t seed = 2;
    for (int i = 0; i < SAMPLES; i++) {
        const float x = between(&seed, 0.001, i % 2 ? 1.5 : 100);
        const float y = between(&seed, -4, i % 3 ? 4 : 200);
        const double exact = pow(x, (double)y), size = fabs(log2(exact));
        if (size < 99)
            assert_near(compute(SGL_OP_POW, x, y), exact, exact * (2e-7 + 3e-7 * size), x);
    }
    for (int i = 0; i < SAMPLES; i++) {
        const float x = between(&seed, 0, 2), y = (float)(1 + i % 128);
        const double exact = pow(x, (double)y), ours = compute(SGL_OP_POW, x, y);
        assert_near(ours, exact, ours == 0 ? 0x1p-72 : exact * 6e-8 * y, x);
        assert_true(ours == 0 || ours >= 0x1p-101);
    }
    assert_true(compute(SGL_OP_POW, 0, 0) == 1 && compute(SGL_OP_POW, 0, 0.001f) == 0);
    assert_true(compute(SGL_OP_POW, 1, 1e9f) == 1 && compute(SGL_OP_POW, 7, 0) == 1);
    assert_true(compute(SGL_OP_POW, -2, 3) == 8 && compute(SGL_OP_POW, 0, -1) == INFINITY);
}

TEST(sines_keep_their_bounds)
{
    for (sgl_opcode opcode = SGL_OP_SIN; opcode <= SGL_OP_COS; opcode++) {
        double (*exact)(double) = opcode == SGL_OP_SIN ? sin : cos;
        check_range(opcode, exact, -7, 7, 3e-7, 0);
        check_range(opcode, exact, -1000, 1000, 3e-7, 0);
        check_range(opcode, exact, -100000, 100000, 4e-6, 0);
        check_range(opcode, exact, -1e30, 1e30, 2, 0); /* no accuracy here, but it stays bounded */
    }
    check_range(SGL_OP_SIN, sin, -0.01, 0.01, 0, 1e-7);
    check_range(SGL_OP_TAN, tan, -1.55, 1.55, 0, 5e-7);
    assert_true(compute(SGL_OP_SIN, 0, 0) == 0 && compute(SGL_OP_COS, 0, 0) == 1);
    assert_true(compute(SGL_OP_SIN, (float)M_PI_2, 0) == 1);
    assert_true(compute(SGL_OP_COS, (float)M_PI, 0) == -1);
}

TEST(inverse_sines_keep_their_bounds)
{
    check_range(SGL_OP_ASIN, asin, -1, 1, 0, 5e-7);
    check_range(SGL_OP_ACOS, acos, -1, 1, 0, 5e-7);
    check_range(SGL_OP_ACOS, acos, 0.9999, 1, 0, 5e-7);
    check_range(SGL_OP_ATAN2, atan, -1e4, 1e4, 0, 4e-7);
    uint64_t seed = 3;
    for (int i = 0; i < SAMPLES; i++) {
        const float y = between(&seed, -1, 1), x = between(&seed, -1, 1);
        const double exact = atan2(y, (double)x);
        assert_near(compute(SGL_OP_ATAN2, y, x), exact, fabs(exact) * 4e-7, y);
    }
    assert_true(compute(SGL_OP_ATAN2, 0, 0) == 0 && compute(SGL_OP_ACOS, 1.0001f, 0) == 0);
}

/* Section 8.9 of GLSL 1.20 asks for these. */
TEST(noise_is_smooth_and_centred_and_fills_its_range)
{
    uint64_t seed = 4;
    double sum = 0, least = 0, most = 0;
    for (int i = 0; i < SAMPLES / 4; i++) {
        const float x = between(&seed, -100, 100), y = between(&seed, -100, 100);
        const double value = compute(SGL_OP_NOISE, x, y);
        assert_near(compute(SGL_OP_NOISE, x + 0.01f, y), value, 0.031, x);
        sum += value;
        least = fmin(least, value);
        most = fmax(most, value);
    }
    assert_true(least >= -1 && least < -0.6 && most > 0.6 && most <= 1);
    assert_true(fabs(sum / (SAMPLES / 4.0)) < 0.02);
}

static bool gives_float(sgl_opcode opcode)
{
    return opcode <= SGL_OP_SQRT || (opcode >= SGL_CHEAP_COUNT && opcode != SGL_OP_IDIV);
}

/* Each operand is an input or a uniform, as the bits of `form` say. */
static void check_form(sgl_opcode opcode, int form, uint64_t *seed)
{
    enum { INVOCATIONS = 256 };
    sgl_ir *ir = sgl_ir_create(SGL_VERTEX_STAGE);
    sgl_value operands[4];
    uint32_t uniforms[4];
    invocation runs[INVOCATIONS];
    for (int i = 0; i < 4; i++) {
        operands[i] = form >> i & 1 ? sgl_ir_uniform(ir, SGL_STORAGE_BANK, (uint32_t)i)
                                    : sgl_ir_input(ir, 0, i);
        uniforms[i] = generate_word(seed, true);
        for (int n = 0; n < INVOCATIONS; n++)
            runs[n].inputs[i] = form >> i & 1 ? uniforms[i]
                                : n % 4       ? generate_word(seed, n % 4 > 1)
                                              : next_random(seed);
    }
    sgl_ir_output(ir, 0, 0, sgl_ir_op(ir, opcode, operands));
    sgl_executable *executable = make_executable(ir);
    sgl_bound_shader *bound = bind_uniforms(executable, uniforms);
    for (lane_runner *const *run = lane_runners(); *run; run++) {
        (*run)(bound, runs, INVOCATIONS, INVOCATIONS, 0);
        for (const invocation *r = runs; r < runs + INVOCATIONS; r++) {
            const uint32_t expected = evaluate_arithmetic(opcode, r->inputs);
            if (gives_float(opcode) ? !same_floats(r->outputs[0], expected)
                                    : r->outputs[0] != expected)
                fail_msg("%s of %08x, %08x is %08x, not %08x", sgl_opcodes[opcode].name,
                         r->inputs[0], r->inputs[1], r->outputs[0], expected);
        }
    }
    free(bound);
    sgl_unref(executable);
}

TEST(every_form_of_every_operation_gives_the_same_bits_everywhere)
{
    uint64_t seed = 5;
    for (sgl_opcode opcode = 0; opcode < SGL_ARITHMETIC_COUNT; opcode++)
        for (int form = 0; form < 4 << sgl_opcodes[opcode].operands; form++)
            check_form(opcode, form % (1 << sgl_opcodes[opcode].operands), &seed);
}

/* Processors differ in which NaN they make, so nothing but another NaN may show the difference. */
TEST(no_float_operation_tells_one_nan_from_another)
{
    uint64_t seed = 6;
    for (sgl_opcode opcode = 0; opcode < SGL_ARITHMETIC_COUNT; opcode++) {
        if (!gives_float(opcode) && opcode > SGL_OP_NE && opcode != SGL_OP_TO_INT)
            continue;
        for (int i = 0; i < 400; i++) {
            uint32_t operands[4];
            for (int n = 0; n < 4; n++)
                operands[n] = generate_word(&seed, true);
            operands[i % 4] = 0x7FC00000;
            const uint32_t usual = sgl_evaluate(opcode, operands);
            operands[i % 4] |= next_random(&seed);
            assert_true(same_floats(sgl_evaluate(opcode, operands), usual));
        }
    }
}

RUN_TESTS(cmocka_unit_test(exponentials_and_logarithms_keep_their_bounds),
          cmocka_unit_test(reciprocal_roots_keep_their_bound),
          cmocka_unit_test(powers_keep_their_bound), cmocka_unit_test(sines_keep_their_bounds),
          cmocka_unit_test(inverse_sines_keep_their_bounds),
          cmocka_unit_test(noise_is_smooth_and_centred_and_fills_its_range),
          cmocka_unit_test(every_form_of_every_operation_gives_the_same_bits_everywhere),
          cmocka_unit_test(no_float_operation_tells_one_nan_from_another))

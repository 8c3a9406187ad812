/* The steps that the code generator chooses, and the shaders that it finds to be plain products. */
#include <stdio.h>

#include "support.h"

static sgl_executable *compile(const char *text)
{
    return make_executable(parse(SGL_FRAGMENT_STAGE, FOLDED, text));
}

/* Compares the steps of a run, without their offsets and numbers. */
static void assert_steps(const char *text, const char *expected)
{
    sgl_executable *executable = compile(text);
    char *listing = sgl_print_executable(executable), *steps = calloc(strlen(listing), 1),
         *out = steps;
    for (char *line = strtok(strstr(listing, "each invocation"), "\n"); line;
         line = strtok(NULL, "\n")) {
        char *step;
        strtol(line, &step, 10);
        if (step != line && strcmp(step, "  stop") != 0)
            out += sprintf(out, "%.*s\n", (int)strcspn(step, ";"), step);
    }
    assert_text(steps, expected);
    free(listing);
    sgl_unref(executable);
}

TEST(a_value_with_one_use_stays_in_the_accumulator)
{
    assert_steps("%1 = fract in0.x; %2 = fract in0.y; %3 = sub 1, %1; %4 = sqrt %2;"
                 "output out0.x, %3; output out0.y, %4",
                 "acc = fract r0; r0 = sub 1, acc; acc = fract r1; r1 = sqrt acc");
}

TEST(a_value_that_was_just_stored_is_not_loaded)
{
    assert_steps("%1 = fract in0.x; %2 = div in0.y, %1; output out0.x, %1; output out0.y, %2",
                 "r0 = fract r0; r1 = div r1, acc");
}

TEST(work_on_uniforms_alone_leaves_the_run)
{
    assert_steps("%1 = sin u0; %2 = mul %1, u1; %3 = add in0.x, %2; output out0.x, %3",
                 "r0 = add r0, w3");
}

#define SQUARES                                                                                   \
    "%1 = mul in0.x, in0.x; %2 = mul in0.y, in0.y; %3 = add %1, %2; %4 = mul in0.z, in0.z; %5 = " \
    "add %3, %4;"

TEST(sums_of_products_and_unit_vectors_are_single_steps)
{
    assert_steps(SQUARES "%6 = add %5, 2; output out0.x, %6",
                 "r0 = dot3 r0, r0, r1, r1, r2, r2, 2");
    assert_steps(SQUARES
                 "%6 = abs %5; %7 = rsq %6; %8 = mul in0.x, %7; %9 = mul in0.y, %7;"
                 "%10 = mul in0.z, %7; output out0.x, %8; output out0.y, %9; output out0.z, %10",
                 "r0, r1, r2 = normalize r0, r1, r2");
}

TEST(a_length_is_one_step_unless_its_square_is_needed_too)
{
    assert_steps(SQUARES "%6 = sqrt %5; output out0.x, %6", "r0 = length3 r0, r1, r2");
    assert_steps("%1 = fract in0.y; %2 = mul in0.x, in0.x; %3 = mul %1, %1; %4 = add %2, %3;"
                 "%5 = sqrt %4; output out0.x, %5",
                 "acc = fract r0; r0 = length2 acc, r1");
    assert_steps(SQUARES "%6 = sqrt %5; output out0.x, %6; output out0.y, %5",
                 "r0 = dot3 r0, r0, r1, r1, r2, r2; r1 = sqrt acc");
}

#define LOOP_UNTIL(condition)                                                                   \
    "store v0, in0.x; store v1, #1; loop L1; %1 = load v1; %2 = ilt " condition                 \
    ", %1; exit L1, %2;"                                                                        \
    "%3 = load v0; %4 = sqrt %3; store v0, %4; %5 = iadd %1, #1; store v1, %5; end; %6 = load " \
    "v0; output out0.x, %6"

TEST(only_a_loop_that_lanes_leave_one_by_one_stores_under_a_mask)
{
    assert_steps(LOOP_UNTIL("u0"), "r0 = move r0; w2 = move #1; open; w3 = ilt w1, w2; exit w3;"
                                   "r0 = sqrt r0; w2 = iadd w2, #1; repeat; end");
    assert_steps(LOOP_UNTIL("in0.y"),
                 "r0 = move r0; w1 = move #1; open; acc = ilt r1, w1; test acc; exit;"
                 "acc = sqrt r0; r0 = move_active acc; w1 = iadd w1, #1; repeat; end");
}

TEST(joined_comparisons_are_tested_without_a_register)
{
    assert_steps("%1 = fract in0.x; %2 = lt %1, u0; %3 = le u1, in0.y; %4 = or %2, %3; discard %4",
                 "acc = fract r0; test_lt acc, w0; test_le w1, r1; discard");
}

#define TEXEL "%1 = lookup t3, in3.x, in3.y; %2 = channel r, %1; %3 = channel b, %1;"
#define OTHER_CHANNELS "; output out8.y, %3; output out8.z, in0.w; output out8.w, 0.5"

static sgl_bound_shader bind_once(const char *text, const void *uniforms)
{
    sgl_executable *executable = compile(text);
    sgl_bound_shader *bound = bind_uniforms(executable, uniforms), copy = *bound;
    free(bound);
    sgl_unref(executable);
    return copy;
}

TEST(uniforms_choose_the_terms_of_a_plain_product)
{
    for (uint32_t swapped = 0; swapped < 2; swapped++) {
        const sgl_bound_shader bound =
            bind_once(TEXEL "%4 = ine u0, #0; %5 = select %4, %3, %2; %6 = mul %5, in0.y;"
                            "%7 = mul %6, u1; %8 = mul %7, 3; output out8.x, %8" OTHER_CHANNELS,
                      (uint32_t[]){swapped, bits_of(0.25f)});
        const sgl_plain_color *plain = &bound.plain;
        assert_true(bound.is_plain && plain->texture == 3 && plain->divisor == -1);
        assert_memory_equal(plain->coordinate, ((int16_t[]){12, 13, -1}), sizeof plain->coordinate);
        assert_memory_equal(plain->texel_channel, ((int8_t[]){swapped ? 2 : 0, 2, -1, -1}), 4);
        assert_memory_equal(plain->varying, ((int16_t[]){1, -1, 3, -1}), sizeof plain->varying);
        assert_memory_equal(plain->factor, ((float[]){0.75f, 1, 1, 0.5f}), sizeof plain->factor);
    }
}

TEST(a_branch_on_uniforms_can_choose_a_plain_product_or_something_else)
{
    const char *text = "store v0, in0.x; if u0; " TEXEL "%4 = mul %3, in0.x; store v0, %4; else;"
                       "if u1; %5 = sin in0.y; %6 = cos %5; store v0, %6; end; store v1, 2; end;"
                       "%7 = load v0; %8 = load v1; output out8.x, %7; output out8.y, %8;"
                       "output out8.z, 1; output out8.w, 1";
    for (uint32_t choice = 0; choice < 4; choice++) {
        const bool textured = choice & 1;
        const sgl_bound_shader bound =
            bind_once(text, (uint32_t[]){textured ? SGL_TRUE : 0, choice & 2 ? SGL_TRUE : 0});
        assert_int_equal(bound.is_plain, choice != 2);
        if (!bound.is_plain)
            continue;
        assert_true(bound.plain.texture == (textured ? 3 : -1));
        assert_true(bound.plain.texel_channel[0] == (textured ? 2 : -1));
        assert_true(bound.plain.varying[0] == 0 && bound.plain.varying[1] == -1);
        assert_true(bound.plain.factor[0] == 1 && bound.plain.factor[1] == (textured ? 0 : 2));
    }
}

TEST(other_data_flow_is_not_plain)
{
    static const char *const texts[] = {
        TEXEL "%4 = mul %2, %3; output out8.x, %4" OTHER_CHANNELS,
        TEXEL "%4 = add %2, u0; output out8.x, %4" OTHER_CHANNELS,
        "if in0.x; " TEXEL "store v0, %2; end; %3 = load v0; output out8.x, %3" OTHER_CHANNELS,
        TEXEL "discard %2; output out8.x, %2" OTHER_CHANNELS,
        TEXEL "output out9.z, %2; output out8.x, %2" OTHER_CHANNELS,
        TEXEL "%4 = lookup t3, %2, %3; %5 = channel r, %4; output out8.x, %5" OTHER_CHANNELS,
    };
    for (size_t i = 0; i < SGL_COUNT(texts); i++)
        assert_false(bind_once(texts[i], (float[]){1}).is_plain);
}

RUN_TESTS(cmocka_unit_test(a_value_with_one_use_stays_in_the_accumulator),
          cmocka_unit_test(a_value_that_was_just_stored_is_not_loaded),
          cmocka_unit_test(work_on_uniforms_alone_leaves_the_run),
          cmocka_unit_test(sums_of_products_and_unit_vectors_are_single_steps),
          cmocka_unit_test(a_length_is_one_step_unless_its_square_is_needed_too),
          cmocka_unit_test(only_a_loop_that_lanes_leave_one_by_one_stores_under_a_mask),
          cmocka_unit_test(joined_comparisons_are_tested_without_a_register),
          cmocka_unit_test(uniforms_choose_the_terms_of_a_plain_product),
          cmocka_unit_test(a_branch_on_uniforms_can_choose_a_plain_product_or_something_else),
          cmocka_unit_test(other_data_flow_is_not_plain))

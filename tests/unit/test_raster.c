/* The exact rules of the raster layer, against plain arithmetic. */
#include "unit.h"

#include "pixel/kernel/color.h"
#include "raster/kernel/interpolate.h"

TEST(comparisons_as_ranges_agree_with_the_operators)
{
    const int32_t values[] = {0, 1, 2, 255, (int32_t)SGL_DEPTH_MAX - 1, (int32_t)SGL_DEPTH_MAX};
    for (size_t i = 0; i < SGL_COUNT(values) * SGL_COUNT(values); i++) {
        const int32_t a = values[i / SGL_COUNT(values)], b = values[i % SGL_COUNT(values)];
        const bool expected[8] = {false, (a < b), a == b, a <= b, (a > b), a != b, a >= b, true};
        for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++)
            assert_int_equal(
                vmask_bits(sgl_compare(sgl_comparison_for(function), vi_splat(a), vi_splat(b))) & 1,
                expected[function - GL_NEVER]);
    }
}

TEST(the_area_of_a_huge_sliver_has_the_right_sign)
{
    uint64_t seed = 4;
    for (int i = 0; i < 100000; i++) {
        const int32_t dx = (int32_t)(next_random(&seed) >> 9) + 8,
                      dy = (int32_t)(next_random(&seed) >> 9) + 8;
        const int32_t off_x = (int32_t)(next_random(&seed) % 3) - 1,
                      off_y = (int32_t)(next_random(&seed) % 3) - 1;
        const int64_t exact = (int64_t)dx * (dy + off_y) - (int64_t)(dx + off_x) * dy;
        const float area = sgl_doubled_area(vi_splat(dx), vi_splat(dy), vi_splat(dx + off_x),
                                            vi_splat(dy + off_y))[0];
        assert_int_equal((area > 0) - (area < 0), (exact > 0) - (exact < 0));
    }
}

TEST(a_line_between_centres_is_half_open)
{
    const sgl_position left = {vi_splat(128), vi_splat(128)},
                       right = {vi_splat(10 * 256 + 128), vi_splat(3 * 256 + 128)};
    const sgl_line_walk forward = sgl_walk_line(left, right, 1),
                        backward = sgl_walk_line(right, left, 1);
    assert_true(forward.count[0] == 10 && forward.box.x0[0] == 0 && forward.box.x1[0] == 10);
    assert_true(backward.count[0] == 10 && backward.box.x0[0] == 1 && backward.box.x1[0] == 11);
}

TEST(a_unit_depth_is_the_correctly_rounded_quotient)
{
    /* Every float of two binades; the others differ only in their exponents. */
    for (int32_t bits = 0x4A800000; bits < 0x4B800000; bits += SGL_LANES) {
        const vf steps = (vf)(vi_iota() + bits);
        if (vmask_bits(vi_eq((vi)sgl_unit_depth(steps), (vi)(steps / (float)SGL_DEPTH_MAX))) !=
            SGL_ALL_LANES)
            fail_msg("it differs near %a", (double)steps[0]);
    }
    assert_true(sgl_unit_depth((vf){0})[0] == 0);
}

RUN_TESTS(cmocka_unit_test(a_unit_depth_is_the_correctly_rounded_quotient),
          cmocka_unit_test(comparisons_as_ranges_agree_with_the_operators),
          cmocka_unit_test(the_area_of_a_huge_sliver_has_the_right_sign),
          cmocka_unit_test(a_line_between_centres_is_half_open))

/* Our own elementary functions and conversions, against the C library's. */
#include "unit.h"

#include "pixel/kernel/color.h"
#include "util/convert.h"

TEST(logarithms_and_powers_are_as_close_as_they_claim)
{
    for (int i = 1; i < 40000; i++) {
        const float x = (float)i / 997, power = (float)(i - 20000) / 1009;
        assert_true(fabs(vf_log2(vf_splat(x))[0] - log2((double)x)) < 1e-6);
        assert_true(fabs(vf_exp2(vf_splat(power))[0] / exp2((double)power) - 1) < 5e-6);
        const float base = (float)i / 40000, exponent = (float)(i % 129);
        assert_true(fabs(vf_pow(vf_splat(base), vf_splat(exponent))[0] -
                         pow((double)base, exponent)) < 1e-4);
    }
    assert_true(vf_pow(vf_splat(0), vf_splat(0))[0] == 1 &&
                vf_pow(vf_splat(0), vf_splat(2))[0] == 0);
}

TEST(sines_match_and_right_angles_are_exact)
{
    double sine, cosine;
    for (int tenths = -7300; tenths < 7300; tenths += 7) {
        sgl_sincos_degrees(tenths / 10.0, &sine, &cosine);
        assert_true(fabs(sine - sin(tenths * M_PI / 1800)) < 1e-11 &&
                    fabs(cosine - cos(tenths * M_PI / 1800)) < 1e-11);
    }
    sgl_sincos_degrees(-270, &sine, &cosine);
    assert_true(sine == 1 && cosine == 0);
}

TEST(narrowing_by_integer_steps_rounds_as_the_processor_does)
{
    uint64_t seed = 2;
    for (int i = 0; i < 1000000; i++) {
        uint64_t bits = (uint64_t)next_random(&seed) << 32;
        bits |= next_random(&seed) & (i % 2 ? UINT32_MAX : 0xF0000000u); /* half are near ties */
        double wide;
        memcpy(&wide, &bits, sizeof wide);
        const float ours = sgl_narrow(wide), theirs = (float)wide;
        assert_memory_equal(&ours, &theirs, sizeof ours);
    }
}

TEST(rounding_saturates_only_past_the_last_integers)
{
    assert_int_equal(sgl_round(-2147483647.0), -INT32_MAX);
    assert_int_equal(sgl_round(-2147483647.4), -INT32_MAX);
    assert_int_equal(sgl_round(-2147483647.5), INT32_MIN);
    assert_int_equal(sgl_round(-1e30), INT32_MIN);
    assert_int_equal(sgl_round(2147483647.4), INT32_MAX);
    assert_int_equal(sgl_round(2147483647.5), INT32_MAX);
    assert_int_equal(sgl_round(NAN), 0);
}

TEST(products_of_bytes_are_rounded_exactly)
{
    for (int a = 0; a < 256; a++)
        for (int b = 0; b < 256; b++)
            assert_int_equal(sgl_multiply(vi_splat(a << 8), vi_splat(b << 8))[0],
                             lround(a * b / 255.0) << 8);
}

TEST(remainders_are_exact)
{
    uint64_t seed = 3;
    for (int i = 0; i < 100000; i++) {
        const int32_t period = (int32_t)(next_random(&seed) % 256 + 1) << 16,
                      value = (int32_t)(next_random(&seed) >> 2);
        assert_int_equal(vi_modulo(vi_splat(value), period)[0], value % period);
    }
}

RUN_TESTS(cmocka_unit_test(logarithms_and_powers_are_as_close_as_they_claim),
          cmocka_unit_test(sines_match_and_right_angles_are_exact),
          cmocka_unit_test(narrowing_by_integer_steps_rounds_as_the_processor_does),
          cmocka_unit_test(rounding_saturates_only_past_the_last_integers),
          cmocka_unit_test(products_of_bytes_are_rounded_exactly),
          cmocka_unit_test(remainders_are_exact))

/* What shaders compute. Each runs twice: on values that only the machine sees, and on constants. */
#include "compiler/front/decimal.h"
#include "support.h"

/* The body sees v = (1, 2, 3, 4), and n = the same in integers, and sets c. */
static void assert_result(const char *globals, const char *body, sgl_vec4 expected)
{
    static const char *const sources[] = {"gl_TexCoord[0]", "vec4(1, 2, 3, 4)"};
    for (size_t i = 0; i < SGL_COUNT(sources); i++) {
        char text[2000];
        snprintf(text, sizeof text,
                 V120 "#define c gl_FragColor\n%s\nvoid main() { vec4 v = %s; ivec4 n = ivec4(v); "
                      "c = vec4(0); %s }",
                 globals, sources[i], body);
        assert_vec4(shade(text, false, (sgl_vec4){1, 2, 3, 4}), expected, text);
    }
}

#define GIVES(globals, body, ...) assert_result(globals, body, (sgl_vec4){__VA_ARGS__})

TEST(operands_are_evaluated_once_from_left_to_right)
{
    GIVES("", "float a = v.x; c = vec4(a, a++, ++a, a += a);", 1, 1, 3, 6);
    GIVES("", "int i = n.x; c[i++] += 5.0; c[i] = float(i++); c.w = i;", 0, 5, 2, 3);
    GIVES("", "c.x = v.y; c.y = c.x + (c.x = 5.0); c.z = (c.w = 1.0, c.w + 1.0);", 5, 7, 2, 1);
    GIVES("", "c = v; c.xy = c.yx; c.wz.x = 9.0;", 2, 1, 3, 9);
}

TEST(logic_skips_what_is_decided)
{
    GIVES("bool set(inout float a) { a += 1.0; return true; }",
          "bool no = v.x > 1.0; no && set(c.x); !no && set(c.y); no || set(c.z); !no || set(c.w);",
          0, 1, 1, 0);
    GIVES("", "c.x = v.x > 1.0 ? c.y++ : --c.z; v.x < 2.0 ^^ (c.w++ > 0.0);", -1, 0, -1, 1);
}

TEST(loops_and_jumps)
{
    GIVES("",
          "for (int i = 0; i < 9; i++) { if (i == n.x) continue; if (i == n.w) break; c[i] = i + "
          "1; }",
          1, 0, 3, 4);
    GIVES("", "do { c.x++; if (c.x < v.y) continue; c.y++; } while (c.x < v.z);", 3, 2, 0, 0);
    GIVES("", "while (bool more = c.x < v.z) c += vec4(1, more, 0, 0);", 3, 3, 0, 0);
    GIVES("float find(int goal) { for (int i = 0; ; i++) for (int j = 0; j < 3; j++) if (3 * i + j "
          "== goal) return 10.0 * i + j; }",
          "for (int k = 0; k < 4; k++) c[k] = find(n[k] * 2);", 2, 11, 20, 22);
    GIVES("", "c.x = 1.0; if (v.x > 0.0) return; c.y = 1.0;", 1, 0, 0, 0);
    GIVES("float f(float a) { if (a > 3.0) discard; return a; }", "c.x = f(v.w);", -1, -1, -1, -1);
    GIVES("float f() { discard; float a = 1.0; return a; }", "if (v.x > 1.0) c.x = f(); c.y = 1.0;",
          0, 1, 0, 0);
}

TEST(a_long_run_of_else_if_takes_one_branch)
{
    for (int goal = 0; goal <= 14; goal += 2) {
        char body[1000];
        int length = snprintf(body, sizeof body, "int k = n.x * %d;", goal);
        for (int i = 0; i < 14; i++)
            length += snprintf(body + length, sizeof body - (size_t)length,
                               "if (k <= %d) c.x += %d; else ", i, i + 1);
        snprintf(body + length, sizeof body - (size_t)length, "c.x += 15; c.y = 1;");
        GIVES("", body, goal + 1, 1, 0, 0);
    }
}

TEST(parameters_are_copied_in_and_out)
{
    GIVES("void f(float a, inout float b, out float d) { a += 10.0; b += a; d = b; }",
          "c = v; f(c.x, c.y, c.z);", 1, 13, 13, 4);
    GIVES("void f(out int a) { a = 7; }", "int i = n.x; f(c[i++]); c.w = i;", 0, 7, 0, 2);
    GIVES("float g = 1.0; float f(float a) { g = 5.0; return a; }", "c.x = f(g); c.y = g;", 1, 5, 0,
          0);
    GIVES("float g[2]; float f(float a[2]) { g[0] = 5.0; return a[0]; }", "g[0] = v.y; c.x = f(g);",
          2, 0, 0, 0);
    GIVES("float f(float a, float b) { a -= b; return a; }", "c.x = f(f(v.w, v.x), f(v.z, v.y));",
          2, 0, 0, 0);
    GIVES("int f(int a) { return 1; } int f(float a) { return 2; } int f(vec2 a) { return 3; }",
          "c = vec4(f(n.x), f(v.x), f(n.xy), f(v.xy));", 1, 2, 3, 3);
}

TEST(anything_can_be_indexed)
{
    GIVES("const float k[6] = float[](0, 10, 20, 30, 40, 50);",
          "c = vec4(k[n.x], k[n.w + 1], vec2(7, 8)[n.x], v.wzy[n.y]);", 10, 50, 8, 2);
    GIVES("uniform bool b[3] = bool[](false, true, false);",
          "c = vec4(b[n.x], b[n.y], !b[n.x], b[n.x] == true);", 1, 0, 0, 1);
    GIVES("struct s { int a; vec2 b[3]; };",
          "s t[2]; t[n.x].b[n.y][n.x] = 5.0; t[1].a = 6; s u = t[n.x]; c.xy = u.b[2]; c.z = u.a;",
          0, 5, 6, 0);
    GIVES("", "mat2x3 m = mat2x3(v, v.xy); m[n.x][n.y] = 9.0; c.xyz = m[n.x]; c.wx[n.x - 1] = 8.0;",
          4, 1, 9, 8);
    GIVES("float[2] f(float a) { return float[](a, -a); }",
          "c.x = f(v.z)[n.x]; c.y = f(v.y).length();", -3, 2, 0, 0);
    GIVES("",
          "float a[]; a[2] = v.z; a[0] = 1.0; float b[]; b[0] = 4.0; float b[2]; b[n.x] = 5.0; c = "
          "vec4(a[0], a[2], b[0], b[1]);",
          1, 3, 4, 5);
}

TEST(an_index_out_of_range_reaches_the_nearest_element)
{
    GIVES("uniform float before = 1.0, u[2] = float[](2, 3), after = 4.0;",
          "c = vec4(before, u[-n.x], u[n.w * 99999], after);", 1, 2, 3, 4);
    GIVES("struct s { float a, b[2], d; };",
          "s t[2]; t[n.w].b[n.z] = 5.0; t[-n.x].b[-n.x] = 6.0; c = vec4(t[0].a, t[0].b[0], "
          "t[1].b[1], t[1].d);",
          0, 6, 5, 0);
}

TEST(constructors_convert_and_fill)
{
    GIVES("", "c = vec4(int(-v.x * 1.9), bool(v.y), bvec2(0.0, n.z));", -1, 1, 0, 1);
    GIVES("", "mat3 m = mat3(mat2(v)); c = vec4(m[1].xz, m[2].yz);", 3, 0, 0, 1);
    GIVES("", "c = vec4(mat2(n.z));", 3, 0, 0, 3);
    GIVES("struct s { float a; ivec2 b[2]; };",
          "s t = s(n.x, ivec2[](n.xy, n.zw)), u = t; u.b[1].y++; c = vec4(t == t, t == u, t != u, "
          "t.b != t.b);",
          1, 0, 1, 0);
}

TEST(matrices_multiply_by_linear_algebra)
{
    GIVES("", "mat3x2 m = mat3x2(v, 5, 6); c = vec4(m * v.xyz, (v.xy * m).xz);", 22, 28, 5, 17);
    GIVES("", "mat3x2 m = mat3x2(v, 5, 6); c = vec4(m * transpose(m));", 35, 44, 44, 56);
    GIVES("", "mat2 m = mat2(v); m *= m; c = vec4(m + 1);", 8, 11, 16, 23);
    GIVES("", "c = vec4(outerProduct(v.xy, v.yzw)[2], matrixCompMult(mat2(v), mat2(v))[1]);", 4, 8,
          9, 16);
}

TEST(integers_wrap_and_division_by_zero_is_harmless)
{
    GIVES("const int least = -2147483647 - 1;",
          "c = vec4(least / -n.x == least, 2147483647 + n.x == least, n.y / (n.x - 1), -7 / n.y);",
          1, 1, 0, -3);
    GIVES("const int a = 1 / 0, b = (-2147483647 - 1) / -1; const float d = 1.0 / 0.0;",
          "c = vec4(a, b < 0, d > 1e38, 1e39 == d);", 0, 1, 1, 1);
}

TEST(built_in_functions_agree_with_double_precision_and_with_themselves)
{
    const double x = 0.375, y = 1.75, z = -2.5, size = sqrt(x * x + y * y + z * z),
                 along = (x * 0.6 + y * 0.8);
    const double t = (0.5 - x) / (y - x), k = 1 - 0.25 * (1 - along * along);
    const struct {
        const char *call;
        double expected;
    } cases[] = {
        {"radians(v.y)", y * M_PI / 180},
        {"degrees(v.y)", y * 180 / M_PI},
        {"sin(v.z)", sin(z)},
        {"cos(v.z)", cos(z)},
        {"tan(v.x)", tan(x)},
        {"asin(v.x)", asin(x)},
        {"acos(v.x)", acos(x)},
        {"atan(v.z)", atan(z)},
        {"atan(v.x, v.z)", atan2(x, z)},
        {"pow(v.y, v.z)", pow(y, z)},
        {"exp(v.z)", exp(z)},
        {"log(v.x)", log(x)},
        {"exp2(v.z)", exp2(z)},
        {"log2(v.x)", log2(x)},
        {"sqrt(v.y)", sqrt(y)},
        {"inversesqrt(v.y)", 1 / sqrt(y)},
        {"abs(v.z)", -z},
        {"sign(v.z)", -1},
        {"floor(v.z)", -3},
        {"ceil(v.z)", -2},
        {"fract(v.z)", 0.5},
        {"mod(v, v.y).z", 1},
        {"min(v, v.x).y", x},
        {"max(v, v.x).y", y},
        {"clamp(v, 0, 1).y", 1},
        {"mix(v.yz, v.zy, v.x).x", y + (z - y) * x},
        {"step(v.x, v).x", 1},
        {"step(v.x, v).z", 0},
        {"smoothstep(v.x, v.y, 0.5)", t * t * (3 - 2 * t)},
        {"length(v)", size},
        {"length(v.z)", -z},
        {"distance(v.xy, v.yz)", hypot(x - y, y - z)},
        {"dot(v, v.zxy)", x * z + y * x + z * y},
        {"cross(v, v.zxy).y", z * z - x * y},
        {"normalize(v).z", z / size},
        {"faceforward(v, v, v).x", -x},
        {"reflect(v.xy, vec2(0.6, 0.8)).y", y - 2 * along * 0.8},
        {"refract(v.xy, vec2(0.6, 0.8), 0.5).y", 0.5 * y - (0.5 * along + sqrt(k)) * 0.8},
        {"refract(v.xx, vec2(0.6, 0.8), 3.0).y", 0},
        {"any(lessThan(v, vec3(0)))", 1},
        {"all(greaterThanEqual(v, v.xxx))", 0},
        {"not(equal(ivec3(v), ivec3(1))).y", 0},
        {"fwidth(v.y) + dFdx(v.x)", 0},
    };
    for (size_t i = 0; i < SGL_COUNT(cases); i++) {
        char text[500];
        snprintf(
            text, sizeof text,
            V120
            "const vec3 v = vec3(0.375, 1.75, -2.5); const float folded = float(%s);"
            "void main() { vec3 v = gl_TexCoord[0].xyz; gl_FragColor = vec4(%s, folded, 0, 0); }",
            cases[i].call, cases[i].call);
        const sgl_vec4 found = shade(text, false, (sgl_vec4){(float)x, (float)y, (float)z});
        if (found[0] != found[1] ||
            fabs(found[0] - cases[i].expected) > 1e-5 * fabs(cases[i].expected))
            fail_msg("%s is %.9g, and %.9g as a constant, not %.9g", cases[i].call, found[0],
                     found[1], cases[i].expected);
    }
}

TEST(decimals_round_as_the_c_library_rounds_them)
{
    static const char *const extremes[] = {"3.4028235e38",
                                           "3.4028236e38",
                                           "1e-45",
                                           "7e-46",
                                           "1e99999999999",
                                           "0e999",
                                           "16777217.",
                                           "0.000000000000000000000000000000000000011754944",
                                           "123456789012345678901234567890.5"};
    uint64_t state = 1;
    for (size_t i = 0; i < 20000; i++) {
        char text[64];
        const uint32_t whole = next_random(&state) % 1000, fraction = next_random(&state);
        snprintf(text, sizeof text, "%u.%ue%d", whole, fraction >> i % 32,
                 (int)(next_random(&state) % 90) - 48);
        const char *number = i < SGL_COUNT(extremes) ? extremes[i] : text;
        float value;
        assert_ptr_equal(sgl_read_decimal(number, number + strlen(number), &value),
                         number + strlen(number));
        if (value != strtof(number, NULL))
            fail_msg("%s gives %.9g", number, value);
    }
}

RUN_TESTS(cmocka_unit_test(operands_are_evaluated_once_from_left_to_right),
          cmocka_unit_test(logic_skips_what_is_decided), cmocka_unit_test(loops_and_jumps),
          cmocka_unit_test(a_long_run_of_else_if_takes_one_branch),
          cmocka_unit_test(parameters_are_copied_in_and_out),
          cmocka_unit_test(anything_can_be_indexed),
          cmocka_unit_test(an_index_out_of_range_reaches_the_nearest_element),
          cmocka_unit_test(constructors_convert_and_fill),
          cmocka_unit_test(matrices_multiply_by_linear_algebra),
          cmocka_unit_test(integers_wrap_and_division_by_zero_is_harmless),
          cmocka_unit_test(built_in_functions_agree_with_double_precision_and_with_themselves),
          cmocka_unit_test(decimals_round_as_the_c_library_rounds_them))

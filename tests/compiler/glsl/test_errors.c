/* What errors say and where they point, and the slips that leniency lets through. */
#include "support.h"

TEST(errors_give_the_place_and_what_was_expected)
{
    static const char *const cases[][2] = {
        {"void main()\n{\n    float a = 1.0\n}",
         "0:4(1): error: expected `,' or `;', but found `}'\n"},
        {"void main() {\n  vec3 a = vec2(1.0);\n}",
         "0:2(12): error: expected vec3 for the initializer, but found vec2\n"},
        {"void main() { b = 1; }", "0:1(15): error: `b' is not declared\n"},
        {"void main() { if (1) ; }",
         "0:1(19): error: expected bool for the condition, but found int\n"},
        {"void main() {", "0:1(14): error: expected `}', but the shader ends\n"},
        {"int a = (1 + );", "0:1(14): error: expected an expression, but found `)'\n"},
        {"int a = 09;", "0:1(9): error: expected a number, but found `09'\n"},
        {"int class;",
         "0:1(5): error: expected a name to declare, but found the reserved word `class'\n"},
        {"int \xC3\xA9;", "0:1(5): error: expected a name to declare, but found the byte 0xC3\n"},
        {"\r\n\r/* never\nclosed", "0:3(1): error: expected `*/' to end this comment\n"},
        {"#define BAD 1 +\n\nint a = BAD;",
         "0:3(12): error: expected an expression, but found `;'\n"},
        {"#define BAD q\n\nint a = BAD;", "0:3(9): error: `q' is not declared\n"},
        {"int a[2];\nint b = a[2];",
         "0:2(11): error: expected an index from 0 to 1, but found 2\n"},
        {"vec2 a;\nfloat b = a.z;", "0:2(13): error: expected up to four of the letters `xy' to "
                                    "select from vec2, but found `z'\n"},
        {"float a = dot(vec3(1), vec2(1));",
         "0:1(11): error: expected (vec3, vec3) for `dot', but found (vec3, vec2)\n"},
        {"int f(int a);\nint f(vec2 a, int b[2]);\nint a = f(true);",
         "0:3(9): error: expected (vec2, int[2]) or (int) for `f', but found (bool)\n"},
        {"vec4 a = vec4(1, 2, 3);",
         "0:1(10): error: expected 4 components for vec4, but found 3\n"},
        {"vec4 a = ftransform();", "0:1(10): error: `ftransform' is only for vertex shaders\n"},
    };
    for (size_t i = 0; i < SGL_COUNT(cases); i++) {
        const outcome result = BUILD(.fragment = {cases[i][0]});
        assert_false(result.compiled);
        assert_string_equal(result.log, cases[i][1]);
    }
}

TEST(lines_count_within_each_string)
{
    static const char text[] = "int a;\nint b;\n"
                               "\n  ?";
    sgl_report report;
    assert_null(sgl_compile_glsl(SGL_VERTEX_STAGE,
                                 (sgl_source_text){text, (size_t[]){14, 14, sizeof text - 1}, 3},
                                 false, &report));
    assert_contains(report.log, "2:2(3): error: ");
    free(report.log);
}

TEST(the_excerpt_has_a_caret_under_the_fault)
{
    assert_string_equal(BUILD(.fragment = {"int a;\n\tint b = c; // x\r\nint d;"}).excerpt,
                        " int b = c; // x\n         ^");
    assert_string_equal(BUILD(.fragment = {"int a;"}, .only_compile = true).excerpt, "");

    char text[2000];
    snprintf(text, sizeof text, "int a = %900s@%900s;", "", "");
    const outcome result = BUILD(.fragment = {text});
    const char *second_line = strchr(result.excerpt, '\n') + 1;
    assert_int_equal(result.excerpt[strchr(second_line, '^') - second_line], '@');
}

TEST(slips_are_errors_that_name_the_flag_and_warnings_with_it)
{
#define COLOR(value) "void main() { gl_FragColor = vec4(" value "); }"
    static const char *const slips[] = {
        "int a;\n#extension GL_ARB_draw_buffers : enable\n" COLOR("2"),
        "float a = 2;" COLOR("a"),
        COLOR("gl_TexCoord[0].x * 2"),
        COLOR("max(gl_TexCoord[0].x, 2)"),
        "float f(float a) { return a; }" COLOR("f(2)"),
        V120 "float f() { return 2; }" COLOR("f()"),
        COLOR("mat3(mat4(2.0))[1][1]"),
        COLOR("mat2x3(2.0)[1][1]"),
        COLOR("transpose(mat2(0, 0, 2, 0))[0][1]"),
        COLOR("2f"),
        COLOR("float[](1.0, 2.0)[1]"),
        "float a[2];" COLOR("a.length()"),
        "uniform float a = 2.0;" COLOR("a"),
        "const float a = sqrt(4.0);" COLOR("a"),
        "void main() { const float a = gl_TexCoord[0].x; gl_FragColor = vec4(a + a); }",
        "centroid varying float a;" COLOR("2"),
        "precision highp float; lowp float a = 2.0;" COLOR("a"),
        V100 "float a = 2.0;" COLOR("a"),
        COLOR("int(gl_TexCoord[0].x * 17.0) % 5"),
        "float a = 2.0;" COLOR("a.xxxx"),
        "#define A 1\n#define A 2\n" COLOR("A"),
        "#define A 2\n#version 120\n" COLOR("A"),
        "float max(float a) { return a; }" COLOR("max(max(2.0), 1.0)"),
        "uniform sampler2D s; vec4 f() { return texture2DLod(s, vec2(0), 0.0); }" COLOR("2"),
        "int i = 0;" COLOR("gl_TexCoord[i] * 2.0"),
    };
    for (size_t i = 0; i < SGL_COUNT(slips); i++) {
        REFUSES("--lenient", .fragment = {slips[i]});
        const outcome result = BUILD(.fragment = {slips[i]}, .lenient = true, .only_compile = true);
        assert_contains(result.log, "): warning: ");
        assert_null(strstr(result.log, "error"));
        assert_vec4(shade(slips[i], true, (sgl_vec4){1, 1, 1, 1}), (sgl_vec4){2, 2, 2, 2},
                    slips[i]);
    }
}

TEST(slips_that_every_driver_allows_are_only_warnings)
{
    static const char *const slips[] = {
        COLOR("2.0f"),
        COLOR("min(int(gl_TexCoord[0].x) + 4, 7) / 2"),
        COLOR("clamp(abs(ivec2(-1, -9)), 0, 2).y"),
        V120 "int a = max(min(2, 3), sign(-4));" COLOR("a"),
    };
    for (size_t i = 0; i < SGL_COUNT(slips); i++) {
        assert_contains(BUILD(.fragment = {slips[i]}, .only_compile = true).log, "): warning: ");
        assert_vec4(shade(slips[i], false, (sgl_vec4){1, 1, 1, 1}), (sgl_vec4){2, 2, 2, 2},
                    slips[i]);
    }
    /* Where GLSL 1.20 gives the call a meaning, that holds. */
    assert_true(shade(V120 COLOR("min(5, 7) / 2"), false, (sgl_vec4){0})[0] == 2.5f);
    REFUSES("expected int", .fragment = {V120 "int a = min(2, 3.0);"});
}

TEST(leniency_leaves_real_errors)
{
    static const char *const errors[] = {"int a = 1.0;", "vec2 a = vec3(1);",
                                         "float a = 1.0 % 2.0;", "int a; int a;"};
    for (size_t i = 0; i < SGL_COUNT(errors); i++) {
        REFUSES("0:1(", .fragment = {errors[i]}, .lenient = true);
        assert_null(strstr(BUILD(.fragment = {errors[i]}).log, "--lenient"));
    }
}

TEST(later_keywords_are_still_names_in_110)
{
    const char *text = "float centroid = 1.0, lowp = 2.0; struct invariant { float mat2x3; };"
                       "void main() { invariant precision = invariant(4.0); centroid += lowp;"
                       "gl_FragColor = vec4(centroid + precision.mat2x3); }";
    assert_vec4(shade(text, false, (sgl_vec4){0}), (sgl_vec4){7, 7, 7, 7}, text);
}

TEST(es_has_its_own_rules)
{
#define ES_FRAGMENT(text) .fragment = {V100 "precision mediump float;\n" text}, .only_compile = true
    ACCEPTS(ES_FRAGMENT(
        "invariant varying lowp vec4 a; struct s { highp int b; }; int c[gl_MaxVaryingVectors];"));
    ACCEPTS(ES_FRAGMENT("float sin(int a) { return sin(float(a)); } const float b = cos(0.0);"));
    ACCEPTS(.fragment = {V100 "#extension GL_OES_standard_derivatives : enable\n"
                              "void main() { gl_FragColor = dFdx(gl_FragCoord); }"});
    ACCEPTS(.vertex = {V100 "void main() { float a; }"});
    REFUSES("expected a precision",
            .fragment = {V100 "void main() { { precision lowp float; } float a; }"});
    REFUSES("GL_OES_standard_derivatives", ES_FRAGMENT("void main() { dFdx(1.0); }"));
    REFUSES("bool cannot have a precision", ES_FRAGMENT("lowp bool a;"));
    REFUSES("expected float", ES_FRAGMENT("float a = 1;"));
    REFUSES("sampler3D", ES_FRAGMENT("uniform sampler3D a;"));
    REFUSES("gl_Color", ES_FRAGMENT("void main() { gl_FragColor = gl_Color; }"));
    REFUSES("cannot be invariant", ES_FRAGMENT("invariant gl_FrontFacing;"));
    REFUSES("constant expression", ES_FRAGMENT("uniform float a; float b = a;"));
    REFUSES("assigning an array",
            ES_FRAGMENT("struct s { int a[2]; }; void f(s a, s b) { a = b; }"));
    REFUSES("not a macro", ES_FRAGMENT("#if A\n#endif"));
}

RUN_TESTS(cmocka_unit_test(errors_give_the_place_and_what_was_expected),
          cmocka_unit_test(lines_count_within_each_string),
          cmocka_unit_test(the_excerpt_has_a_caret_under_the_fault),
          cmocka_unit_test(slips_are_errors_that_name_the_flag_and_warnings_with_it),
          cmocka_unit_test(slips_that_every_driver_allows_are_only_warnings),
          cmocka_unit_test(leniency_leaves_real_errors),
          cmocka_unit_test(later_keywords_are_still_names_in_110),
          cmocka_unit_test(es_has_its_own_rules))

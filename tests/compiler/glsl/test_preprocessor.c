/* The preprocessor, and text as people save it. */
#include "support.h"

/* The text is followed by a main that reads the macro or constant X. */
static void assert_x(const char *text, float expected)
{
    char whole[1000];
    snprintf(whole, sizeof whole, "%s\nvoid main() { gl_FragColor = vec4(X); }", text);
    assert_vec4(shade(whole, false, (sgl_vec4){0}), (sgl_vec4){0} + expected, whole);
}

static void assert_condition(const char *condition, bool holds)
{
    char text[500];
    snprintf(text, sizeof text, "#define TWO 2\n#if %s\n#define X 1\n#else\n#define X 0\n#endif",
             condition);
    assert_x(text, holds);
}

TEST(macros_expand_as_in_c)
{
    assert_x("#define A 2 + 1\n#define X A * A", 5);
    assert_x("#define F(a, b) a - b\n#define X F(F(9, 2), (1, 3))", 4);
    assert_x("#define F(a) a * 2\n#define G F\n#define X G (4)", 8);
    assert_x("#define F(a) 7 a\n#define N() 1\n#define X F() + N()", 8);
    assert_x("#define F (3)\n#define X F", 3);
    assert_x("const int F = 5;\n#define F(a) a\n#define X F + F(1)", 6);
    assert_x("#define F(a, b) a + b\nconst int X = F\n(1,\n2\n);", 3);
    assert_x("#define A 1\n#undef A\n#define A 2\n#define A  2 /* the same */\n#define X A", 2);
}

TEST(a_macro_does_not_expand_within_itself)
{
    assert_x("const int X = 3;\n#define X X + 1", 4);
    assert_x("const int A = 1, B = 10;\n#define A B * 2\n#define B (A + 2)\n#define X A", 6);
    assert_x("const int A = 1;\n#define A (A + 1)\n#define F(a) a\n#define X F(F(A))", 2);
}

TEST(tokens_paste)
{
    assert_x("#define J(a, b) a##b\n#define X J(1, 2)", 12);
    assert_x("#define J(a, b, c) a##b##c\n#define X J(, 4, ) + J(1, , 0)", 14);
    assert_x("#define A 1\n#define A2 7\n#define J(a) a##2\n#define X J(A)", 7);
    REFUSES("single token", .fragment = {"#define J(a, b) a##b\nJ(+, x)"});
    REFUSES("each side", .fragment = {"#define J(a) a##"});
}

TEST(conditions_follow_c)
{
    assert_condition("1 + TWO * 3 == 7 && (1 << 4 | 1) == 17 && (6 ^ 3 & 1) == 7", true);
    assert_condition("-7 / 2 == -3 && -7 % 2 == -1 && ~0 == -1 && !0 && 010 == 8 && 0x1F == 31",
                     true);
    assert_condition("defined TWO && defined(TWO) && !defined THREE && THREE == 0", true);
    assert_condition("TWO < 2 || TWO > 2 || TWO != 2", false);
    assert_condition("0 && 1 / 0", false);
    assert_condition("1 || 1 % 0", true);
    assert_condition("__VERSION__ == 110 && GL_ARB_texture_rectangle && !defined GL_ES", true);
}

TEST(groups_nest_and_skip_what_is_left_out)
{
    assert_x(
        "#if 0\n#if 1/0\n#bad ' \"\n#else\n#error no\n#endif\n#elif 1\n#define X 2\n#elif 1/0\n"
        "#else\n#define X 3\n#endif",
        2);
    REFUSES("0:1(2): error: expected an #endif", .fragment = {"#if 1\n"});
    REFUSES("0:3(2): error: expected #endif, but found #elif",
            .fragment = {"#if 1\n#else\n#elif 1\n#endif"});
    REFUSES("expected an #if before this #endif", .fragment = {"#endif"});
    REFUSES("0:2(2): error: #error no 'way'", .fragment = {"\n#error no 'way'\n"});
}

TEST(line_directives_renumber)
{
    assert_x("\n\nconst int X = __LINE__;", 3);
    assert_x("/*\n*/\n#line 40 7\nconst int X = __LINE__ + 100 * __FILE__;", 741);
    assert_x(V100 "#line 40\nconst int X = __LINE__ + GL_ES;", 41);
    REFUSES("3:22(1): error", .fragment = {"#define N 2 * 10\n#line N 3\n\n?"});
}

TEST(versions_and_extensions)
{
    assert_x("// first\n /* things */ # version 120\n#define X __VERSION__", 120);
    REFUSES("expected 110, 120 or 100", .fragment = {"#version 130\n"});
    REFUSES("#version must come first", .fragment = {"int a;\n#version 120\n"});
    REFUSES("`GL_no' is not supported", .fragment = {"#extension GL_no : require\n"});
    REFUSES("is built in", .fragment = {"#undef __LINE__"});
    REFUSES("GL_ARB_texture_rectangle",
            .fragment = {"#extension all : disable\nuniform sampler2DRect s;"});
    const outcome warned =
        BUILD(.vertex =
                  {"#extension GL_no : enable\n#extension all : warn\nint a = gl_InstanceIDARB;"},
              .only_compile = true);
    assert_true(warned.compiled);
    assert_contains(warned.log, "0:1(12): warning: ");
    assert_contains(warned.log, "0:3(9): warning: `gl_InstanceIDARB' uses GL_ARB_draw_instanced");
}

TEST(backslashes_continue_lines)
{
    assert_x("#define X 1 + \\\n 2 + \\\r\n 4", 7);
    assert_x("const int lo\\\nng_name = 1\\\r\n2;\nconst int X = long_name * __LINE__;", 48);
    assert_x("// C:\\\nconst int X = 1;", 1);
}

#define SAVED(text)            \
    {                          \
        text, sizeof(text) - 1 \
    }

/* It must compile with no warning, and give a red of 3.25. */
static void assert_like_clean_text(const char *text, const size_t *ends, int count)
{
    sgl_report report;
    sgl_compiled_shader *shader =
        sgl_compile_glsl(SGL_FRAGMENT_STAGE, (sgl_source_text){text, ends, count}, false, &report);
    if (!shader || report.log)
        fail_msg("%s: %s", text, report.log);
    sgl_linked_program *program = sgl_link_glsl(&shader, 1, NULL, 0, &report);
    assert_non_null(program);
    assert_true(run_stage(program, SGL_FRAGMENT_STAGE, &(slots){0}).values[SGL_OUT_COLOR][0] ==
                3.25f);
    sgl_unref(program);
    sgl_unref(shader);
}

TEST(text_compiles_however_it_was_saved)
{
#define MAIN "void main() { gl_FragColor = vec4(__LINE__ + A); }"
    static const struct {
        const char *text;
        size_t length;
    } texts[] = {
        SAVED("\xEF\xBB\xBF#version 120\n#define A 0.25\n" MAIN "\n"),
        SAVED("#version 120\r\n#define A 0.25 // a\r\n" MAIN "\r\n"),
        SAVED("#version 120\r#define A 0.25 // a\r" MAIN "\r"),
        SAVED("\t#\tversion\t120\t\n#define\tA\t0.25\n\t" MAIN),
        SAVED("#version 120 // caf\xE9\n#define A /* \xE2\x82\xAC \xFF */ 0.25\n" MAIN "// \xA9"),
        SAVED("#version 120\n#define A 0.25\n" MAIN "\n#if 1\n#endif"),
        SAVED("#version 120\n#define A 0.25\n" MAIN "\0"),
    };
    for (size_t i = 0; i < SGL_COUNT(texts); i++)
        assert_like_clean_text(texts[i].text, &texts[i].length, 1);
}

TEST(arb_text_compiles_however_it_was_saved)
{
    sgl_linked_program *program =
        LINKED(.arb = "\xEF\xBB\xBF!!ARBfp1.0\r\n# caf\xE9\rTEMP\ta; # \xE2\x82\xAC\n"
                      "MOV result.color, 3.25;\r\nEND");
    assert_true(run_stage(program, SGL_FRAGMENT_STAGE, &(slots){0}).values[SGL_OUT_COLOR][0] ==
                3.25f);
    sgl_unref(program);
    REFUSES("0:3(6): error: expected a name that is not a keyword, but found the byte 0xE9",
            .arb = "!!ARBfp1.0\r\n\rTEMP \xE9;");
}

TEST(strings_may_end_anywhere)
{
    static const char text[] = "#version 120\r\n#define A 25e-2 /* a */\r\nvoid main() { "
                               "gl_FragColor.x = 3; gl_FragColor.x += A; }";
    for (size_t cut = 0; cut < sizeof text; cut++)
        assert_like_clean_text(text, (size_t[]){cut, cut, sizeof text - 1}, 3);
}

RUN_TESTS(cmocka_unit_test(macros_expand_as_in_c),
          cmocka_unit_test(a_macro_does_not_expand_within_itself), cmocka_unit_test(tokens_paste),
          cmocka_unit_test(conditions_follow_c),
          cmocka_unit_test(groups_nest_and_skip_what_is_left_out),
          cmocka_unit_test(line_directives_renumber), cmocka_unit_test(versions_and_extensions),
          cmocka_unit_test(backslashes_continue_lines),
          cmocka_unit_test(text_compiles_however_it_was_saved),
          cmocka_unit_test(arb_text_compiles_however_it_was_saved),
          cmocka_unit_test(strings_may_end_anywhere))

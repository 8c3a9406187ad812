/* Hostile text. Each is built on a thread with a small stack, and with its memory watched.
 * With SHOW_COSTS set, it prints the processor time and the memory that each took. */
#include <pthread.h>
#include <time.h>

#include "allocator.h"
#include "compiler/front/limits.h"
#include "support.h"

#define STACK_BYTES (HAS_SANITIZER ? 2 << 20 : 256 << 10) /* a sanitizer pads every frame */
#define MOST_BYTES (SGL_LIMIT_MEMORY_BYTES + (64 << 20))  /* with the intermediate form */

static char text[2 * SGL_LIMIT_SOURCE_BYTES];
static size_t length;

/* Adds the format `count` times. In it, @ stands for the number of the round, and $ for the next.
 */
static void repeat(int count, const char *format)
{
    for (int i = 0; i < count; i++) {
        for (const char *c = format; *c; c++) {
            assert_true(length + 16 < sizeof text);
            if (*c == '@' || *c == '$')
                length += (size_t)snprintf(text + length, 16, "%d", i + (*c == '$'));
            else
                text[length++] = *c;
        }
    }
    text[length] = '\0';
}

static void add(const char *words)
{
    repeat(1, words);
}

static void start(const char *words)
{
    length = 0;
    add(V120
        "#define c gl_FragColor\n#define v gl_TexCoord[0]\nuniform int u; uniform sampler2D t;\n");
    add(words);
}

static void start_arb(const char *words)
{
    length = 0;
    add(words);
}

typedef struct attempt {
    outcome result;
    allocations memory;
} attempt;

static void *build_text(void *argument)
{
    attempt *made = argument;
    watch_allocations(0, false);
    made->result = *text == '!' ? BUILD(.arb = text) : BUILD(.fragment = {text});
    sgl_unref(made->result.program);
    made->memory = stop_watching();
    return NULL;
}

/* `limit` is what the log must name, or NULL if the text must be accepted. Returns the peak. */
static ptrdiff_t finish(const char *ending, const char *limit)
{
    add(ending);
    attempt made;
    const clock_t before = clock();
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, STACK_BYTES), 0);
    assert_int_equal(pthread_create(&thread, &attributes, build_text, &made), 0);
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);

    if (getenv("SHOW_COSTS"))
        print_message(
            "%4ld ms %4td MB  %.*s\n", (long)((clock() - before) / (CLOCKS_PER_SEC / 1000)),
            made.memory.peak_bytes >> 20, (int)strcspn(made.result.log, "\n"), made.result.log);
    if (made.result.succeeded == !!limit || (limit && !strstr(made.result.log, limit)))
        fail_msg("%.300s...\ngave \"%s\"", text, made.result.log);
    assert_false(made.result.out_of_memory);
    assert_int_equal(made.memory.live_bytes, 0);
    assert_in_range(made.memory.peak_bytes, 0, MOST_BYTES);
    return made.memory.peak_bytes;
}

TEST(everything_that_nests_has_a_limit)
{
    static const char *const forms[][5] = {
        {"void main() { c = ", "(", "v", ")", "; }"},
        {"void main() { c = ", "vec4(", "v", ")", "; }"},
        {"void main() { c = ", "abs(", "v", ")", "; }"},
        {"void main() { c = ", "texture2D(t, ", "v", ".xy)", "; }"},
        {"vec4 f(vec4 a) { return a; } void main() { c = ", "f(", "v", ")", "; }"},
        {"void main() { c = ", "- ", "v", "", "; }"},
        {"void main() { c = ", "v + (", "v", ")", "; }"},
        {"void main() { c = v", "", "", ".yzwx", "; }"},
        {"void main() { ", "c = ", "v", "", "; }"},
        {"void main() { c = ", "v.x > @.0 ? c++ : ", "v", "", "; }"},
        {"uniform int a[2]; void main() { c.x = ", "a[", "u", "]", "; }"},
        {"void main() { c.x = ", "float[", "1", "](1).length()", "; }"},
        {"void main() ", "{", "c = v;", "}", ""},
        {"void main() {", "if (v.x > @.0) ", "c = v;", "", "}"},
        {"void main() {", "while (c.x < v.x) ", "c++;", "", "}"},
        {"void main() {", "do ", "c++;", "while (c.x < v.x);", "}"},
        {"#define F(a) a\nvoid main() { c = ", "F(", "v", ")", "; }"},
        {"#if ", "(", "1", ")", "\nvoid main() {}\n#endif"},
        {"#if ", "+ ", "1", "", "\nvoid main() {}\n#endif"},
        {"", "#if 1\n", "void main() {}\n", "#endif\n", ""},
        {"struct s0 { int a; };", "struct s$ { s@ a; };", "", "",
         "uniform s50 x; void main() { c.x = float(x == x); }"},
    };
    /* The middle depths get as far into the stack as anything can, at one step or another. */
    static const int depths[] = {60, SGL_LIMIT_NESTING + 1, 1000};
    for (size_t i = 0; i < SGL_COUNT(forms); i++) {
        for (size_t j = 0; j < SGL_COUNT(depths); j++) {
            start(forms[i][0]);
            repeat(depths[j], forms[i][1]);
            add(forms[i][2]);
            repeat(depths[j], forms[i][3]);
            finish(forms[i][4], j ? "limit on nesting" : NULL);
        }
    }
}

TEST(inlined_calls_have_a_limit_on_nesting)
{
    static const char *const links[] = {
        "vec4 f$() { return f@(); }",
        "vec4 f$() { vec4 a = f@(); return a; }",
        "vec4 f$() { for (;;) if (v.x > 0.0) return texture2D(t, f@().xy); }",
        "vec4 f$() { return c = v.x > 0.0 && f@().x > 0.0 ? v : c; }",
    };
    for (size_t i = 0; i < SGL_COUNT(links); i++) {
        for (int deep = 0; deep < 2; deep++) {
            start("vec4 f0() { return v; }");
            repeat(2000, links[i]);
            finish(deep ? "void main() { c = f2000(); }" : "void main() { c = f20(); }",
                   deep ? "nesting after inlining" : NULL);
        }
    }
}

TEST(long_runs_need_no_stack)
{
    start("void main() { c.x = 1.0");
    repeat(300000, "+1.0");
    finish("; }", NULL);
    start("void main() { float x = v.x; c.x = x");
    repeat(300000, "+x");
    finish("; }", "instructions");
    start("void main() { float x = v.x; c.x = x");
    repeat(20000, "+x");
    finish("; }", NULL);
    start("void main() {");
    repeat(2000, "if (u == @) c = v * @.0; else ");
    finish("discard; }", NULL);
    start("#define A0 v\n");
    repeat(50000, "#define A$ A@\n");
    finish("void main() { c = A50000; }", NULL);
}

TEST(doubling_at_each_of_40_levels_is_stopped)
{
    start("#define A0 +1\n");
    repeat(40, "#define A$ A@ A@\n");
    finish("int a = A40;", "limit on macro expansion");
    start("#define A0\n");
    repeat(40, "#define A$ A@ A@\n");
    finish("#if A40\n#endif", "limit on macro expansion");
    start("#define F0(a) a a\n");
    repeat(40, "#define F$(a) F@(F@(a))\n");
    finish("F40(;)", "limit on macro expansion");
    start("#define F0(a) a\n");
    repeat(40, "#define F$(a) F@(a##a)\n");
    finish("F40(x)", "limit on a name's or number's length");
    start("void f0() {}");
    repeat(40, "void f$() { f@(); f@(); }");
    finish("void main() { f40(); }", "after inlining");
    start("void f0() { c = sin(c + v); }");
    repeat(40, "void f$() { f@(); f@(); }");
    finish("void main() { f40(); }", "instructions");
    start("struct s0 { int a; };");
    repeat(40, "struct s$ { s@ a, b; };");
    finish("", "limit on the size of an array or struct");
    start("void main() {");
    repeat(40, "for (int i@ = 0; i@ < 2; i@++)");
    finish("c = sin(c + v); }", NULL);
}

TEST(arrays_have_a_limit)
{
    static const char *const huge[] = {"float a[2000000000];", "uniform mat4 a[268435457];",
                                       "float a[]; float b = a[2147483647];",
                                       "struct s { float a[65536]; }; s b[65536];"};
    for (size_t i = 0; i < SGL_COUNT(huge); i++) {
        start("");
        finish(huge[i], "limit on the size of an array or struct");
    }
    start("void main() { vec4 a[1024]; a[u] = v; c = a[u + 1];");
    finish("}", NULL);
    start("void main() { float a[65536], b[65536];");
    repeat(10000, "a = b;");
    finish("}", "after inlining");
    start("struct s0 { int a; }; const s0 k0 = s0(1);");
    repeat(16, "struct s$ { s@ a, b; }; const s$ k$ = s$(k@, k@);");
    repeat(10000, "bool b@ = k16 == k16;");
    finish("", "constant folding");
}

TEST(recursion_is_refused)
{
    start("void f0();");
    repeat(20000, "void f$() { f@(); }");
    finish("void f0() { f20000(); } void main() {}", "recursion");
    start("");
    finish("void main() { main(); }", "recursion");
}

TEST(overflow_in_directives_wraps_and_division_by_zero_is_an_error)
{
    start("#define LEAST (-9223372036854775807 - 1)\n#if LEAST / -1 == LEAST && LEAST % -1 == 0 && "
          "LEAST - 1 > 0 && -LEAST < 0"
          " && 1 << 64 == 0 && 1 << -1 == 0 && LEAST >> 99 == -1 && LEAST * LEAST == 0\nvoid "
          "main() {}\n");
    finish("#endif", NULL);
    start("");
    finish("#if 1 / (1 - 1)\n#endif", "division by zero");
    start("");
    finish("#if 99999999999999999999\n#endif", "at most 64 bits");
    start("#line 2147483646\n\n\n");
    finish("?", "0:2147483647(1): error");
}

TEST(size_has_limits)
{
    start("void main() {}");
    repeat(SGL_LIMIT_SOURCE_BYTES - (int)length, " ");
    finish("", NULL);
    finish(" ", "limit on source size");
    start("void f(int a");
    repeat(SGL_LIMIT_PARAMETERS, ", int a@");
    finish(");", "limit on parameters");
    start("void main() { int a;");
    repeat(1000000, "a++;");
    finish("}", "limit on compiler memory");
    start("");
    repeat(20000, "void f(float a[$]);");
    finish("", "limit on work");
    start("");
    repeat(20000, "int a@ = 4294967296;\n");
    finish("void main() {}", NULL);
}

TEST(arb_programs_have_limits)
{
    static const struct {
        const char *start, *part;
        int most;
        const char *end, *limit;
    } forms[] = {
        {"!!ARBfp1.0 TEMP a;", "MAD a, a.yzwx, fragment.color, a;", 16383,
         "MOV result.color, a; END", "limit on instructions"},
        {"!!ARBfp1.0 TEMP a", ", a@", 255, "; END", "limit on temporaries"},
        {"!!ARBvp1.0 ADDRESS a", ", a@", 0, "; END", "limit on address registers"},
        {"!!ARBvp1.0 PARAM a[] = {-1", ", @", 4095, "}; END", "limit on parameters"},
        {"!!ARBvp1.0 PARAM a[] = {program.env[0..255]", ", program.env[0..255]", 255, "}; END",
         "limit on bindings"},
        {"!!ARBfp1.0", " ", SGL_LIMIT_SOURCE_BYTES - 13, "END", "limit on source size"},
    };
    for (size_t i = 0; i < SGL_COUNT(forms); i++) {
        for (int excess = 0; excess < 2; excess++) {
            start_arb(forms[i].start);
            repeat(forms[i].most + excess, forms[i].part);
            finish(forms[i].end, excess ? forms[i].limit : NULL);
        }
    }
    start_arb("!!ARBfp1.0 TEMP a;");
    repeat(16384, "TXP_SAT a, -a, texture, 3D;");
    finish("END", NULL);
    start_arb("!!ARBfp1.0 TEMP a0;");
    repeat(20000, "ALIAS a$ = a@;");
    finish("MOV result.color, a20000; END", NULL);
    start_arb("!!ARBvp1.0 PARAM a[2000000000] = {1};");
    finish("END", "expected an integer from 0 to 4096");
    start_arb("!!ARBvp1.0 MOV result.color, ");
    repeat(1000000, "9");
    finish("e99999999999999999999; END", NULL);
}

TEST(memory_grows_in_proportion_to_length)
{
    ptrdiff_t peaks[2];
    for (int i = 0; i < 2; i++) {
        start("");
        repeat(i ? 4000 : 400,
               "vec4 f@(vec4 a) { if (a.x > @.0) a = a.yzwx * v; return a + @.5; }");
        add("void main() { c = v;");
        repeat(i ? 4000 : 400, "c = f@(c);");
        peaks[i] = finish("}", NULL);
    }
    /* Lists grow by doubling. */
    assert_true(peaks[1] < 2 * 10 * peaks[0]);
}

RUN_TESTS(cmocka_unit_test(everything_that_nests_has_a_limit),
          cmocka_unit_test(inlined_calls_have_a_limit_on_nesting),
          cmocka_unit_test(long_runs_need_no_stack),
          cmocka_unit_test(doubling_at_each_of_40_levels_is_stopped),
          cmocka_unit_test(arrays_have_a_limit), cmocka_unit_test(recursion_is_refused),
          cmocka_unit_test(overflow_in_directives_wraps_and_division_by_zero_is_an_error),
          cmocka_unit_test(size_has_limits), cmocka_unit_test(arb_programs_have_limits),
          cmocka_unit_test(memory_grows_in_proportion_to_length))

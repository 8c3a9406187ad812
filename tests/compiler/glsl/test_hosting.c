/* The compiler in someone else's process: short of memory, on threads, and with odd settings. */
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "allocator.h"
#include "support.h"

static const recipe program_with_everything = {
    .vertex =
        {V120 "#extension GL_no : enable\n#define SCALE(a) (a * 0.1)\n"
              "attribute vec4 position; uniform mat4 bones[40]; varying vec3 shade[2]; vec3 "
              "light(vec3 normal);"
              "void main() { gl_Position = bones[int(position.w)] * SCALE(position);"
              "for (int i = 0; i < 2; i++) shade[i] = light(gl_Normal * i); }",
         "vec3 light(vec3 normal) { vec3 sum = vec3(0.3); for (int i = 0; i < gl_MaxLights; i++)"
         "sum += max(dot(normal, gl_LightSource[i].position.xyz), 0.0); return sum; }"},
    .fragment =
        {V120
         "struct layer { sampler2D image; float weight; }; uniform layer layers[3]; uniform int "
         "count;"
         "varying vec3 shade[2]; const float k[5] = float[](0.7, 1.1, 1e-3, sin(0.2), 1.0 / 3.0);"
         "void main() { for (int i = 0; i < count; i++) { if (shade[0].x < k[i]) discard;"
         "gl_FragColor += texture2D(layers[i].image, shade[1].xy) * layers[i].weight * 0.9; } }"},
};

static const recipe arb_with_everything = {
    .arb = "!!ARBvp1.0 ADDRESS a; TEMP t; PARAM p[] = {0.1, {1e-3, 0.7}, program.env[0..200], "
           "state.matrix.mvp};"
           "ARL a.x, vertex.attrib[1].x; RCP t, {3.3}.x; MAD result.position, p[a.x + 1], t, "
           "vertex.position; END",
};

/* Of the executables as text, and the storage. 0 if the build failed. */
static uint64_t digest_of(const recipe *from)
{
    const outcome result = build(from);
    uint64_t digest = 0;
    for (int stage = 0; result.program && stage < SGL_STAGES; stage++) {
        if (!result.program->stages[stage].executable)
            continue;
        /* The numbers in the text are printed by the C library. */
        const locale_t plain = newlocale(LC_ALL_MASK, "C", NULL), own = uselocale(plain);
        const int rounding = fegetround();
        fesetround(FE_TONEAREST);
        char *text = sgl_print_executable(result.program->stages[stage].executable);
        fesetround(rounding);
        freelocale(uselocale(own));
        for (const char *c = text; *c; c++)
            digest = digest * 31 + (uint8_t)*c;
        free(text);
    }
    for (int i = 0; result.program && i < result.program->storage_words; i++)
        digest = digest * 31 + result.program->initial_storage[i];
    sgl_unref(result.program);
    return digest;
}

static uint64_t digest_of_build(void)
{
    const uint64_t glsl = digest_of(&program_with_everything),
                   arb = digest_of(&arb_with_everything);
    return glsl && arb ? glsl * 31 + arb : 0;
}

static void fail_each_allocation(const recipe *from)
{
    watch_allocations(0, false);
    sgl_unref(build(from).program);
    const int count = stop_watching().made;
    assert_true(count > 0);
    for (int lasting = 0; lasting < 2; lasting++) {
        for (int failing = 1; failing <= count; failing++) {
            watch_allocations(failing, lasting);
            const outcome result = build(from);
            const allocations seen = stop_watching();
            if (result.succeeded || !result.out_of_memory || seen.live_bytes)
                fail_msg("allocation %d of %d: %td bytes are left, and the log is \"%s\"", failing,
                         count, seen.live_bytes, result.log);
        }
    }
}

TEST(each_failed_allocation_is_reported_and_leaks_nothing)
{
    fail_each_allocation(&program_with_everything);
    fail_each_allocation(&arb_with_everything);
    fail_each_allocation(&(recipe){.arb = "!!ARBfp1.0 TEMP a, a; END"});
    fail_each_allocation(&(recipe){.vertex = {"int a = b;"}});
    fail_each_allocation(
        &(recipe){.vertex = {"varying float a;" PLAIN_VERTEX},
                  .fragment = {"varying float a; void main() { gl_FragDepth = a; }"}});
}

static void *build_often(void *digest)
{
    *(uint64_t *)digest = digest_of_build();
    for (int i = 0; i < 20; i++) {
        if (digest_of_build() != *(uint64_t *)digest)
            *(uint64_t *)digest = 0;
    }
    return NULL;
}

static void *link_often(void *shader)
{
    for (int i = 0; i < 50; i++) {
        sgl_report report;
        sgl_linked_program *program =
            sgl_link_glsl((sgl_compiled_shader *[]){shader}, 1, NULL, 0, &report);
        if (!program)
            return NULL;
        sgl_unref(program);
    }
    return shader;
}

TEST(threads_compile_and_link_at_once)
{
    enum { THREADS = 8 };
    const char *text = program_with_everything.fragment[0];
    sgl_report report;
    sgl_compiled_shader *shared = sgl_compile_glsl(
        SGL_FRAGMENT_STAGE, (sgl_source_text){text, &(size_t){strlen(text)}, 1}, false, &report);
    pthread_t builders[THREADS], linkers[THREADS];
    uint64_t digests[THREADS];
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_create(&builders[i], NULL, build_often, &digests[i]), 0);
        assert_int_equal(pthread_create(&linkers[i], NULL, link_often, shared), 0);
    }
    const uint64_t expected = digest_of_build();
    assert_int_not_equal(expected, 0);
    for (int i = 0; i < THREADS; i++) {
        void *linked_all;
        pthread_join(builders[i], NULL);
        pthread_join(linkers[i], &linked_all);
        assert_int_equal(digests[i], expected);
        assert_non_null(linked_all);
    }
    sgl_unref(shared);
}

TEST(a_forked_child_compiles)
{
    const uint64_t expected = digest_of_build();
    const pid_t child = fork();
    if (!child)
        _exit(!expected || digest_of_build() != expected);
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

TEST(a_decimal_comma_changes_nothing)
{
    const uint64_t expected = digest_of_build();
    assert_non_null(setlocale(LC_NUMERIC, "comma"));
    assert_string_equal(localeconv()->decimal_point, ",");
    assert_int_equal(digest_of_build(), expected);
    assert_true(shade("void main() { gl_FragColor = vec4(1.5); }", false, (sgl_vec4){0})[0] ==
                1.5f);
    setlocale(LC_NUMERIC, "C");
}

TEST(the_rounding_mode_and_traps_change_nothing_and_are_kept)
{
    const uint64_t expected = digest_of_build();
    fesetround(FE_TOWARDZERO);
    const uint64_t digest = digest_of_build();
    assert_int_equal(fegetround(), FE_TOWARDZERO);
    fesetround(FE_TONEAREST);
    assert_int_equal(digest, expected);

    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW);
    const int traps = fegetexcept();
    ACCEPTS(.fragment = {
                "void main() { gl_FragColor = vec4(1.0 / 0.0, sqrt(-1.0), 1e38 * 1e38, 1e99); }"});
    const int kept = fegetexcept();
    fedisableexcept(FE_ALL_EXCEPT);
    assert_int_equal(kept, traps);
}

RUN_TESTS(cmocka_unit_test(each_failed_allocation_is_reported_and_leaks_nothing),
          cmocka_unit_test(threads_compile_and_link_at_once),
          cmocka_unit_test(a_forked_child_compiles),
          cmocka_unit_test(a_decimal_comma_changes_nothing),
          cmocka_unit_test(the_rounding_mode_and_traps_change_nothing_and_are_kept))

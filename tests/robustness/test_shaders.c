/* Programs in a host that uses threads, forks, and has a locale of its own. */
#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "harness.h"

#define THREADS 4
#define ROUNDS 40

static atomic_int failures;
static canvas *shared_with;

static void set_color(GLuint program, const char *color)
{
    char source[128];
    snprintf(source, sizeof source, "void main() { gl_FragColor = vec4(%s) + gl_Color * 0.0; }",
             color);
    relink_with(program, NULL, source);
}

static int draws_green_by_a_new_shader(void)
{
    const GLuint program = glCreateProgram();
    set_color(program, "0.0, 0.5 + 0.5, 0.0, 1.0e0");
    glUseProgram(program);
    glDeleteProgram(program);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    return pixel_at(9, 9) == GREEN;
}

static void *compile_and_draw(void *unused)
{
    canvas *own = open_canvas(shared_with);
    for (int round = 0; round < ROUNDS; round++)
        failures += !draws_green_by_a_new_shader();
    close_canvas(own);
    return unused;
}

TEST(many_threads_compile_at_once)
{
    for (int shares = 0; shares < 2; shares++) {
        pthread_t threads[THREADS];
        shared_with = shares ? *state : NULL;
        for (int i = 0; i < THREADS; i++)
            assert_int_equal(pthread_create(&threads[i], NULL, compile_and_draw, NULL), 0);
        for (int i = 0; i < THREADS; i++)
            pthread_join(threads[i], NULL);
    }
    assert_int_equal(failures, 0);
}

static GLuint contested;

static void *relink_and_delete(void *unused)
{
    canvas *own = open_canvas(shared_with);
    for (int round = 0; round < ROUNDS; round++)
        set_color(contested, "1, 0, 0, 1");
    glDeleteProgram(contested);
    close_canvas(own);
    return unused;
}

TEST(queued_drawing_outlives_its_program)
{
    pthread_t thread;
    shared_with = *state;
    contested = glCreateProgram();
    set_color(contested, "0, 1, 0, 1");
    glUseProgram(contested);
    for (int i = 0; i < 200; i++)
        glRectf(-1, -1, 1, 1);
    glUseProgram(0);
    assert_int_equal(pthread_create(&thread, NULL, relink_and_delete, NULL), 0);
    pthread_join(thread, NULL);
    assert_false(glIsProgram(contested));
    assert_int_equal(pixel_at(9, 9), GREEN);
}

TEST(a_program_may_be_relinked_while_another_thread_draws_with_it)
{
    pthread_t thread;
    shared_with = *state;
    contested = glCreateProgram();
    set_color(contested, "0, 1, 0, 1");
    glUseProgram(contested);
    assert_int_equal(pthread_create(&thread, NULL, relink_and_delete, NULL), 0);
    for (int round = 0; round < 4 * ROUNDS; round++) {
        glUseProgram(contested);
        glRectf(-1, -1, 1, 1);
    }
    pthread_join(thread, NULL);
    glUseProgram(contested);
    glRectf(-1, -1, 1, 1);
    assert_int_equal(pixel_at(9, 9), RED);
    assert_gl_error(GL_NO_ERROR);
}

static int compile_in_child(void)
{
    return !draws_green_by_a_new_shader();
}

static void *turn_tint_green(void *program)
{
    canvas *own = open_canvas(shared_with);
    glUseProgram((GLuint)(uintptr_t)program);
    glUniform4f(glGetUniformLocation((GLuint)(uintptr_t)program, "tint"), 0, 1, 0, 1);
    glFinish();
    close_canvas(own);
    return NULL;
}

/* Nothing is flushed between the two rectangles, so only glUseProgram can bring the change. */
TEST(using_a_program_again_shows_the_uniforms_that_another_thread_set)
{
    shared_with = *state;
    for (int leaves_it = 0; leaves_it < 2; leaves_it++) {
        const GLuint program = glCreateProgram();
        relink_with(program, NULL, "uniform vec4 tint; void main() { gl_FragColor = tint; }");
        glUseProgram(program);
        glRectf(-1, -1, 1, 1);
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, turn_tint_green, as_pointer(program)), 0);
        pthread_join(thread, NULL);
        if (leaves_it)
            glUseProgram(0);
        glUseProgram(program);
        glRectf(-1, -1, 1, 1);
        assert_int_equal(pixel_at(9, 9), GREEN);
    }
}

TEST(a_forked_child_compiles)
{
    assert_true(draws_green_by_a_new_shader());
    assert_int_equal(status_of_child(compile_in_child), 0);
}

static int compile_with_a_decimal_comma(void)
{
    static const char text[] = "!!ARBfp1.0 ADD result.color, {0, 0.5, 0, 1}, {0, .5e0, 0, 0}; END";
    setenv("LOCPATH", ".", 1);
    if (!setlocale(LC_NUMERIC, "comma") || *localeconv()->decimal_point != ',')
        return 2;
    if (!draws_green_by_a_new_shader())
        return 1;
    glUseProgram(0);
    glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof text - 1, text);
    glEnable(GL_FRAGMENT_PROGRAM_ARB);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(-1, -1, 1, 1);
    return pixel_at(9, 9) != GREEN;
}

static int make_locale(void)
{
    return execlp("localedef", "localedef", "-i", "de_DE", "-f", "ISO-8859-1", "./comma",
                  (char *)NULL);
}

TEST(numbers_do_not_follow_the_locale)
{
    assert_int_equal(status_of_child(make_locale), 0);
    assert_int_equal(status_of_child(compile_with_a_decimal_comma), 0);
}

TEST(wild_indices_and_endless_loops_harm_nothing)
{
    static const GLint indices[] = {-1, 4, 1 << 20, INT32_MAX, INT32_MIN};
    const GLuint program = glCreateProgram();
    cap_processor_time();
    relink_with(program,
                "uniform int i; uniform vec4 table[4]; varying vec4 v[2]; void main() {"
                "vec4 local[4]; local[i] = table[i]; v[i] = local[-i] / float(1 / (i - i));"
                "gl_Position = gl_Vertex; }",
                "uniform int i; uniform sampler2D unbound; varying vec4 v[2]; void main() {"
                "vec4 sum = v[i]; while (i != 0) sum += 1.0; mat4 m = mat4(0.0); m[i][i] = 1.0;"
                "gl_FragColor = vec4(0, 1, 0, 0) + texture2D(unbound, sum.xy / m[i].xy); }");
    glUseProgram(program);
    glViewport(8, 8, 4, 4);
    for (int i = 0; i < COUNT(indices); i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glUniform1i(glGetUniformLocation(program, "i"), indices[i]);
        glRectf(-1, -1, 1, 1);
        assert_int_equal(pixel_at(9, 9), GREEN);
    }
    assert_gl_error(GL_NO_ERROR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CANVAS_TEST(many_threads_compile_at_once),
        CANVAS_TEST(queued_drawing_outlives_its_program),
        CANVAS_TEST(a_program_may_be_relinked_while_another_thread_draws_with_it),
        CANVAS_TEST(using_a_program_again_shows_the_uniforms_that_another_thread_set),
        CANVAS_TEST(a_forked_child_compiles),
        CANVAS_TEST(numbers_do_not_follow_the_locale),
        CANVAS_TEST(wild_indices_and_endless_loops_harm_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

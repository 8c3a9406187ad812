/* A host with much thread-local storage, which the C library carves out of each thread's stack. */
#include "harness.h"
#include "workers.h"

#define FRAMES 20

static _Thread_local volatile char hoard[480 << 10];

TEST(workers_keep_enough_stack_for_a_shader)
{
    hoard[0] = 1;
    const GLuint program = glCreateProgram();
    relink_with(program, NULL,
                "void main() { gl_FragColor = vec4(0, 2.0 + sin(gl_FragCoord.x), 0, 1); }");
    glUseProgram(program);
    for (int frame = 0; frame < FRAMES; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        for (int layer = 0; layer < 8; layer++)
            glRectf(-1, -1, 1, 1);
        for (int y = 0; y < SIDE; y++)
            assert_int_equal(pixel_at(y, y), GREEN);
    }
    assert_int_not_equal(await_sleeping_workers().asleep, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {CANVAS_TEST(workers_keep_enough_stack_for_a_shader)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Occlusion queries (sections 4.1.7 and 6.1.12). */
#include "harness.h"

static GLuint result_of(GLuint query)
{
    GLuint result = 0xDEAD;
    GLint available = GL_FALSE;

    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &result);
    glGetQueryObjectiv(query, GL_QUERY_RESULT_AVAILABLE, &available);
    expect_equal(available, GL_TRUE);
    return result;
}

#define expect_samples(count, drawing)                                                   \
    (glBeginQuery(GL_SAMPLES_PASSED, 1), (void)(drawing), glEndQuery(GL_SAMPLES_PASSED), \
     expect_equal(result_of(1), count))

TEST(every_kind_of_fragment_counts_even_when_nothing_is_written)
{
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glPointSize(3);
    glLineWidth(2);
    glLineStipple(1, 0x000F);
    glEnable(GL_LINE_STIPPLE);
    glRasterPos2i(5, 5);
    expect_samples(200, glRecti(-10, 0, 10, 20));
    expect_samples(9, draw_point(9, 9));
    expect_samples(32, draw_line(0.5F, 9, 64.5F, 9));
    expect_samples(4, glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte[]){0xA5}));
    expect_samples(2, glDrawPixels(2, 1, GL_LUMINANCE, GL_FLOAT, WHITE));
    expect_samples(12, glCopyPixels(0, 0, 3, 4, GL_COLOR));
    expect_samples(0, clear());
}

TEST(fragments_that_fail_a_test_do_not_count)
{
    glEnable(GL_DEPTH_TEST);
    fill_at_depth(0, 0, 100, SIZE, 0.25F);
    glDepthMask(GL_FALSE);
    expect_samples(28L * SIZE, fill_window());
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, SIZE, 10);
    expect_samples(280, fill_window());
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_NEVER, 0, 0);
    expect_samples(0, fill_window());
    glDisable(GL_STENCIL_TEST);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.5F);
    expect_samples(0, fill_window());
}

TEST(queries_in_flight_keep_their_own_counts)
{
    GLuint queries[100];

    glGenQueries(COUNT(queries), queries);
    for (int i = 0; i < COUNT(queries); i++) {
        fill_window();
        glBeginQuery(GL_SAMPLES_PASSED, queries[i]);
        glRecti(0, 0, i, SIZE);
        if (i % 10 == 0)
            glFlush();
        glRecti(0, 0, 1, 1);
        glEndQuery(GL_SAMPLES_PASSED);
    }
    /* A second use discards the first, and deleting one disturbs no other. */
    glBeginQuery(GL_SAMPLES_PASSED, queries[50]);
    glEndQuery(GL_SAMPLES_PASSED);
    glDeleteQueries(1, &queries[0]);
    for (int i = 1; i < COUNT(queries); i++)
        expect_equal(result_of(queries[i]), i == 50 ? 0 : i * SIZE + 1);
}

TEST(a_query_runs_from_a_list)
{
    glNewList(1, GL_COMPILE);
    glBeginQuery(GL_SAMPLES_PASSED, 8);
    glRecti(0, 0, 5, 5);
    glEndQuery(GL_SAMPLES_PASSED);
    glEndList();
    expect(!glIsQuery(8));
    glCallList(1);
    expect_equal(result_of(8), 25);
}

TEST(a_query_exists_from_its_first_use_and_is_closed_while_active)
{
    GLuint query = 0;
    GLint value = -1;

    glGenQueries(1, &query);
    expect(!glIsQuery(query));
    expect_error(GL_INVALID_OPERATION, glGetQueryObjectiv(query, GL_QUERY_RESULT, &value));
    expect_error(GL_INVALID_OPERATION, glEndQuery(GL_SAMPLES_PASSED));
    expect_error(GL_INVALID_OPERATION, glBeginQuery(GL_SAMPLES_PASSED, 0));
    expect_error(GL_INVALID_ENUM, glBeginQuery(GL_TEXTURE_2D, query));
    glBeginQuery(GL_SAMPLES_PASSED, query);
    expect(glIsQuery(query));
    expect_error(GL_INVALID_OPERATION, glBeginQuery(GL_SAMPLES_PASSED, query + 1));
    expect_error(GL_INVALID_OPERATION, glGetQueryObjectiv(query, GL_QUERY_RESULT, &value));
    expect_equal(value, -1);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &value);
    expect_equal(value, query);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &value);
    expect_equal(value, 0);
    glGetQueryiv(GL_SAMPLES_PASSED, GL_QUERY_COUNTER_BITS, &value);
    expect(value >= 29); /* twice the area of a viewport of 16384 squared */
    glDeleteQueries(1, &query);
    expect(!glIsQuery(query));
}

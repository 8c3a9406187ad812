/* Reads results back from the GL and compares them with what a test expects. */
#include "harness.h"

#include <inttypes.h>

void check_equal(struct place place, const char *what, int64_t actual, int64_t expected)
{
    check(place, actual == expected,
          "%s is %" PRId64 " (0x%" PRIx64 "), not %" PRId64 " (0x%" PRIx64 ")", what, actual,
          (uint64_t)actual, expected, (uint64_t)expected);
}

void check_near(struct place place, const char *what, double actual, double expected,
                double tolerance)
{
    check(place, fabs(actual - expected) <= tolerance, "%s is %.9g, not within %g of %.9g", what,
          actual, tolerance, expected);
}

void check_floats(struct place place, const float *actual, const float *expected, int count,
                  double tolerance)
{
    for (int i = 0; i < count; i++)
        check(place, fabsf(actual[i] - expected[i]) <= tolerance,
              "value %d is %.9g, not within %g of %.9g", i, actual[i], tolerance, expected[i]);
}

void check_bytes(struct place place, const void *actual, const void *expected, size_t size)
{
    const uint8_t *got = actual, *wanted = expected;

    if (memcmp(actual, expected, size) == 0)
        return;
    for (size_t i = 0; i < size; i++)
        check(place, got[i] == wanted[i], "byte %zu is 0x%02x, not 0x%02x", i, got[i], wanted[i]);
}

void check_state(struct place place, GLenum name, const float *expected, int count)
{
    float actual[16];

    for (int i = 0; i < COUNT(actual); i++)
        actual[i] = NAN;
    glGetFloatv(name, actual);
    check_floats(place, actual, expected, count, 1e-4);
}

void check_pixel(struct place place, int x, int y, const float rgba[4], double tolerance)
{
    uint8_t actual[4] = {0};
    bool close = true;

    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, actual);
    for (int i = 0; i < 4; i++)
        close = close && fabs(actual[i] - rgba[i] * 255.0) <= tolerance + 1e-3;
    check(place, close, "pixel (%d, %d) is %d %d %d %d, not within %g of %.1f %.1f %.1f %.1f", x, y,
          actual[0], actual[1], actual[2], actual[3], tolerance, rgba[0] * 255, rgba[1] * 255,
          rgba[2] * 255, rgba[3] * 255);
}

void check_red(struct place place, const struct plane *expected, int tolerance)
{
    const struct plane *actual = read_plane(GL_RED);
    int wrong = 0, first_x = 0, first_y = 0;

    if (memcmp(actual, expected, sizeof *actual) == 0)
        return;
    for (int y = 0; y < SIZE; y++) {
        for (int x = 0; x < SIZE; x++) {
            const int error = actual->at[y][x] - expected->at[y][x];

            if ((error > tolerance || error < -tolerance) && wrong++ == 0) {
                first_x = x;
                first_y = y;
            }
        }
    }
    check(place, wrong == 0, "%d pixels differ; red at (%d, %d) is %d, not %d", wrong, first_x,
          first_y, actual->at[first_y][first_x], expected->at[first_y][first_x]);
}

void check_lit_where(struct place place, bool (*is_lit)(int x, int y))
{
    struct plane expected;

    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            expected.at[y][x] = is_lit(x, y) ? 255 : 0;
    check_red(place, &expected, 0);
}

void check_lit_box(struct place place, int x, int y, int width, int height)
{
    struct plane expected = {0};

    for (int row = y; row < y + height; row++)
        memset(&expected.at[row][x], 255, width);
    check_red(place, &expected, 0);
}

const struct plane *read_plane(GLenum component)
{
    static struct plane plane;

    memset(&plane, 0x5A, sizeof plane);
    glReadPixels(0, 0, SIZE, SIZE, component, GL_UNSIGNED_BYTE, &plane);
    return &plane;
}

float read_value(GLenum component, int x, int y)
{
    float value = NAN;

    glReadPixels(x, y, 1, 1, component, GL_FLOAT, &value);
    return value;
}

int count_lit(void)
{
    const struct plane *red = read_plane(GL_RED);
    int count = 0;

    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            count += red->at[y][x] != 0;
    return count;
}

double total_red(int left, int right)
{
    const struct plane *red = read_plane(GL_RED);
    int total = 0;

    for (int y = 0; y < SIZE; y++)
        for (int x = left; x < right; x++)
            total += red->at[y][x];
    return total / 255.0;
}

int get_integer(GLenum name)
{
    GLint values[16] = {-12345};

    glGetIntegerv(name, values);
    return values[0];
}

int get_level_integer(GLenum target, int level, GLenum name)
{
    GLint value = -1;

    glGetTexLevelParameteriv(target, level, name, &value);
    return value;
}

static float feedback[4096];

const float *start_feedback(GLenum type)
{
    glFeedbackBuffer(COUNT(feedback), type, feedback);
    glRenderMode(GL_FEEDBACK);
    return feedback;
}

struct fed_vertex finish_point_feedback(void)
{
    struct fed_vertex vertex;

    expect_equal(glRenderMode(GL_RENDER), 13);
    expect_equal(feedback[0], GL_POINT_TOKEN);
    memcpy(&vertex, &feedback[1], sizeof vertex);
    return vertex;
}

struct fed_vertex feed_point(const float position[3])
{
    start_feedback(GL_4D_COLOR_TEXTURE);
    glBegin(GL_POINTS);
    glVertex3fv(position);
    glEnd();
    return finish_point_feedback();
}

bool passes_comparison(GLenum function, double incoming, double stored)
{
    switch (function) {
    case GL_LESS: return incoming < stored;
    case GL_EQUAL: return incoming == stored;
    case GL_LEQUAL: return incoming <= stored;
    case GL_GREATER: return incoming > stored;
    case GL_NOTEQUAL: return incoming != stored;
    case GL_GEQUAL: return incoming >= stored;
    default: return function == GL_ALWAYS;
    }
}

/* What every API test uses: registration, checks, read-back and seeded numbers.
 *
 * Each test runs in a new context on a cleared SIZE x SIZE buffer, with object coordinates equal to
 * window coordinates, and fails if it leaves a GL error behind. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "surface.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define FLOATS(...) ((const float[]){__VA_ARGS__})

#define BLACK FLOATS(0, 0, 0, 0) /* the initial clear colour */
#define WHITE FLOATS(1, 1, 1, 1)
#define RED FLOATS(1, 0, 0, 1)
#define GREEN FLOATS(0, 1, 0, 1)
#define BLUE FLOATS(0, 0, 1, 1)

/* Registration */

void register_test(const char *name, enum surface surface, void (*body)(void));

#define TEST_ON(surface, name)                                     \
    static void name(void);                                        \
    __attribute__((constructor)) static void register_##name(void) \
    {                                                              \
        register_test(#name, surface, name);                       \
    }                                                              \
    static void name(void)
#define TEST(name) TEST_ON(SURFACE_RGBA, name)

/* Checks. A colour tolerance counts steps of 1/255. */

struct place {
    const char *file;
    int line;
};
#define HERE ((struct place){__FILE__, __LINE__})

/* One byte for each pixel, bottom row first. */
struct plane {
    uint8_t at[SIZE][SIZE];
};

/* Names the turn of a loop in any failure message that follows. */
__attribute__((format(printf, 1, 2))) void set_case(const char *format, ...);

__attribute__((format(printf, 3, 4))) void check(struct place place, bool holds, const char *format,
                                                 ...);
void check_equal(struct place place, const char *what, int64_t actual, int64_t expected);
void check_near(struct place place, const char *what, double actual, double expected,
                double tolerance);
void check_floats(struct place place, const float *actual, const float *expected, int count,
                  double tolerance);
void check_bytes(struct place place, const void *actual, const void *expected, size_t size);
void check_state(struct place place, GLenum name, const float *expected, int count);
void check_pixel(struct place place, int x, int y, const float rgba[4], double tolerance);
void check_red(struct place place, const struct plane *expected, int tolerance);
void check_lit_where(struct place place, bool (*is_lit)(int x, int y));
void check_lit_box(struct place place, int x, int y, int width, int height);

#define expect(condition) check(HERE, (condition), "%s", #condition)
#define expect_equal(actual, expected) check_equal(HERE, #actual, (actual), (expected))
#define expect_near(actual, ...) check_near(HERE, #actual, (actual), __VA_ARGS__)
#define expect_floats(...) check_floats(HERE, __VA_ARGS__)
#define expect_bytes(...) check_bytes(HERE, __VA_ARGS__)
#define expect_state(name, ...) \
    check_state(HERE, name, FLOATS(__VA_ARGS__), COUNT(FLOATS(__VA_ARGS__)))
#define expect_pixel(...) check_pixel(HERE, __VA_ARGS__)
#define expect_drawn(color, tolerance) (fill_window(), expect_pixel(5, 5, color, tolerance))
#define expect_red(...) check_red(HERE, __VA_ARGS__)
/* Red is full on just these pixels, and zero on all others. */
#define expect_lit_where(is_lit) check_lit_where(HERE, is_lit)
#define expect_lit_box(...) check_lit_box(HERE, __VA_ARGS__)
#define expect_no_error() check_equal(HERE, "the GL error", glGetError(), GL_NO_ERROR)
/* The call raises this error, and none was waiting before it. */
#define expect_error(error, call) \
    (expect_no_error(), (void)(call), check_equal(HERE, "the error of " #call, glGetError(), error))

/* Read-back. The pixel storage and transfer modes must be the initial ones. */

/* One component (GL_RED, GL_STENCIL_INDEX...) of the whole buffer, valid until the next call. */
const struct plane *read_plane(GLenum component);
float read_value(GLenum component, int x, int y);
int count_lit(void);
/* The red of the columns from `left` up to `right`, where a full pixel counts 1. */
double total_red(int left, int right);
int get_integer(GLenum name);
int get_level_integer(GLenum target, int level, GLenum name);

/* A point's data after vertex processing, as GL_4D_COLOR_TEXTURE feedback gives it. */
struct fed_vertex {
    float position[4], color[4], texcoord[4];
};

/* Enters feedback mode and returns the buffer that glRenderMode(GL_RENDER) will have filled. */
const float *start_feedback(GLenum type);
/* Leaves GL_4D_COLOR_TEXTURE feedback, which must have received exactly one point. */
struct fed_vertex finish_point_feedback(void);
struct fed_vertex feed_point(const float position[3]);

/* Drawing */

void clear(void);
void fill_window(void);
/* The rectangle at a window depth in [0, 1]. */
void fill_at_depth(float x0, float y0, float x1, float y1, float depth);
void draw_point(float x, float y);
void draw_line(float x0, float y0, float x1, float y1);
/* Vertices are x, y pairs. */
void draw_2d(GLenum mode, int count, const float *vertices);
/* A square at the origin whose texture coordinates run from (s0, t0) to (s1, t1). */
void draw_textured_square(float side, float s0, float t0, float s1, float t1);
void set_enabled(GLenum capability, bool enabled);
void blend_additively(GLenum source_factor);
/* Replaces the projection by one that shows the cube from -reach to reach. */
void view_cube(double reach);

/* Makes, binds and enables a texture with GL_NEAREST filters, and returns its name. */
GLuint use_new_texture(GLenum target);
/* The same, holding one 2D texel. */
GLuint use_solid_texture(GLenum internal_format, const float rgba[4]);
void set_filters(GLenum target, GLenum minify, GLenum magnify);
/* Makes texture coordinates report the normal, in a view of the cube that reaches 10. */
void reveal_normals(void);
/* Makes, binds and fills a buffer object, and returns its name. */
GLuint use_new_buffer(GLenum target, size_t size, const void *data);
/* An offset into a buffer object, in the form that the GL takes. */
void *buffer_offset(size_t offset);

/* Seeded numbers: every test starts from the same seed. Bounds are inclusive. */

int random_int(int low, int high);
float random_float(float low, float high);
void random_floats(float *values, int count, float low, float high);
/* Multiples of 1/255 in [0, 1], which an 8-bit channel holds exactly. */
void random_colors(float *components, int count);
void random_bytes(void *bytes, size_t size);
#define PICK(array) ((array)[random_int(0, COUNT(array) - 1)])
void seed_random(int number);

static inline float clamp_unit(double value)
{
    return (float)fmin(fmax(value, 0), 1);
}

/* Applies one of GL_NEVER to GL_ALWAYS. */
bool passes_comparison(GLenum function, double incoming, double stored);

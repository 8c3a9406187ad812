/* Client memory is touched no further than a call specifies, and not after it returns. Each case
 * runs with an unreadable page before the memory, and then with one after it. */
#include <string.h>

#include "harness.h"

static const GLenum array_types[] = {GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT,
                                     GL_INT,  GL_UNSIGNED_INT,  GL_FLOAT, GL_DOUBLE};
static const GLenum arrays[] = {GL_VERTEX_ARRAY,        GL_COLOR_ARRAY,    GL_SECONDARY_COLOR_ARRAY,
                                GL_TEXTURE_COORD_ARRAY, GL_NORMAL_ARRAY,   GL_FOG_COORD_ARRAY,
                                GL_INDEX_ARRAY,         GL_EDGE_FLAG_ARRAY};
/* Short arrays are copied, and long ones read in place. */
static const int lengths[] = {1, 3, 17, 7001};

/* False if the array cannot have that size and type. */
static bool point_at(GLenum array, int size, GLenum type, const void *data)
{
    switch (array) {
    case GL_VERTEX_ARRAY: glVertexPointer(size, type, 0, data); break;
    case GL_COLOR_ARRAY: glColorPointer(size, type, 0, data); break;
    case GL_SECONDARY_COLOR_ARRAY: glSecondaryColorPointer(size, type, 0, data); break;
    case GL_TEXTURE_COORD_ARRAY: glTexCoordPointer(size, type, 0, data); break;
    case GL_NORMAL_ARRAY: glNormalPointer(type, 0, data); break;
    case GL_FOG_COORD_ARRAY: glFogCoordPointer(type, 0, data); break;
    case GL_INDEX_ARRAY: glIndexPointer(type, 0, data); break;
    default: glEdgeFlagPointer(0, data); break;
    }
    return glGetError() == GL_NO_ERROR &&
           (array == GL_NORMAL_ARRAY ? size == 3
            : array == GL_EDGE_FLAG_ARRAY
                ? size == 1 && type == GL_UNSIGNED_BYTE
                : size == 1 || (array != GL_FOG_COORD_ARRAY && array != GL_INDEX_ARRAY));
}

/* An array that affects nothing would not be read. */
static void make_every_array_matter(void)
{
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &(uint32_t){GREEN});
    glEnable(GL_TEXTURE_1D);
    glEnable(GL_COLOR_SUM);
    glEnable(GL_FOG);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static const float origins[7001][2];

/* Returns whether the array can have that size and type. */
static bool check_array(GLenum array, int size, GLenum type, int length, guarded_end end)
{
    const size_t bytes = (size_t)length * size * type_size(type);
    char *data = guarded_alloc(bytes, end);
    glVertexPointer(2, GL_FLOAT, 0, origins);
    if (!point_at(array, size, type, data)) {
        guarded_free(data, bytes);
        return false;
    }
    for (int i = 0; size == 4 && i < length; i++)
        store_number(data, 4 * i + 3, type, 1);
    glEnableClientState(array);
    begin_count();
    glDrawArrays(GL_POINTS, 0, length);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_INT, (const GLuint[]){length - 1, 0});
    glBegin(GL_POINTS);
    glArrayElement(length - 1);
    glEnd();
    guarded_free(data, bytes);
    assert_int_equal(end_count(), length + 3);
    if (array != GL_VERTEX_ARRAY)
        glDisableClientState(array);
    return true;
}

TEST(arrays_of_every_size_and_type)
{
    /* Table 2.4: sizes times types, for each of `arrays`. */
    const int layouts = 3 * 4 + 2 * 8 + 8 + 4 * 4 + 5 + 2 + 5 + 1;
    int checked = 0;
    make_every_array_matter();
    for (guarded_end end = GUARD_BEFORE; end <= GUARD_AFTER; end++)
        for (int array = 0; array < COUNT(arrays); array++)
            for (int type = 0; type < COUNT(array_types); type++)
                for (int i = 0; i < 4 * COUNT(lengths); i++)
                    checked += check_array(arrays[array], 1 + i % 4, array_types[type],
                                           lengths[i / 4], end);
    assert_int_equal(checked, 2 * layouts * COUNT(lengths));
}

TEST(indices_of_every_type)
{
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, origins);
    for (guarded_end end = GUARD_BEFORE; end <= GUARD_AFTER; end++)
        for (GLenum type = GL_UNSIGNED_BYTE; type <= GL_UNSIGNED_INT; type += 2)
            for (int i = 0; i < COUNT(lengths); i++) {
                const size_t bytes = (size_t)lengths[i] * type_size(type);
                void *indices = guarded_alloc(bytes, end);
                begin_count();
                glDrawElements(GL_POINTS, lengths[i], type, indices);
                guarded_free(indices, bytes);
                assert_int_equal(end_count(), lengths[i]);
            }
}

/* The last row has no padding. */
static void check_pixels(GLenum format, GLenum type, int width, guarded_end end)
{
    const size_t row = (size_t)(width * bits_per_pixel(format, type) + 7) / 8;
    const size_t bytes = ((row + 3) & ~(size_t)3) + row;
    void *pixels = guarded_alloc(bytes, end);
    glDrawPixels(width, 2, format, type, pixels);
    if (format != GL_COLOR_INDEX)
        glReadPixels(0, 0, width, 2, format, type, pixels);
    if (format != GL_STENCIL_INDEX) {
        const bool is_depth = format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL;
        glTexImage2D(GL_TEXTURE_2D, 0, is_depth ? format : GL_RGBA, width, 2, 0, format, type,
                     pixels);
        if (format != GL_COLOR_INDEX)
            glGetTexImage(GL_TEXTURE_2D, 0, format, type, pixels);
    }
    glNewList(1, GL_COMPILE);
    glDrawPixels(width, 2, format, type, pixels);
    glEndList();
    guarded_free(pixels, bytes);
    glCallList(1);
    assert_gl_error(GL_NO_ERROR);
}

TEST(pixels_of_every_layout)
{
    static const GLenum formats[] = {GL_RGBA,        GL_BGRA,          GL_ABGR_EXT,
                                     GL_RGB,         GL_BGR,           GL_RED,
                                     GL_ALPHA,       GL_LUMINANCE,     GL_LUMINANCE_ALPHA,
                                     GL_COLOR_INDEX, GL_STENCIL_INDEX, GL_DEPTH_COMPONENT};
    static const GLenum packed[][2] = {{GL_RGB, GL_UNSIGNED_BYTE_3_3_2},
                                       {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
                                       {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV},
                                       {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
                                       {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2},
                                       {GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8},
                                       {GL_COLOR_INDEX, GL_BITMAP},
                                       {GL_STENCIL_INDEX, GL_BITMAP}};
    static const int widths[] = {1, 7, 16, 33};
    glWindowPos2i(0, 0);
    for (guarded_end end = GUARD_BEFORE; end <= GUARD_AFTER; end++)
        for (int width = 0; width < COUNT(widths); width++) {
            for (int i = 0; i < COUNT(formats); i++)
                for (GLenum type = GL_BYTE; type <= GL_FLOAT; type++)
                    check_pixels(formats[i], type, widths[width], end);
            for (int i = 0; i < COUNT(packed); i++)
                check_pixels(packed[i][0], packed[i][1], widths[width], end);
        }
}

TEST(bitmaps_at_every_bit_offset)
{
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glWindowPos2i(0, 0);
    for (guarded_end end = GUARD_BEFORE; end <= GUARD_AFTER; end++)
        for (int skipped = 0; skipped < 8; skipped++)
            for (int width = 1; width < 35; width++) {
                const size_t bytes = (size_t)(skipped + width + 7) / 8;
                GLubyte *bits = memset(guarded_alloc(bytes, end), 0xFF, bytes);
                glPixelStorei(GL_UNPACK_SKIP_PIXELS, skipped);
                begin_count();
                glBitmap(width, 1, 0, 0, 0, 0, bits);
                guarded_free(bits, bytes);
                assert_int_equal(end_count(), width);
            }
}

/* The seeded calls guard every other parameter. */
TEST(parameters_of_every_length)
{
    static const struct {
        GLenum name;
        size_t count;
    } parameters[] = {{GL_SPOT_EXPONENT, 1}, {GL_SPOT_DIRECTION, 3}, {GL_POSITION, 4}};
    static const float values[] = {4, 3, 2, 1};
    for (guarded_end end = GUARD_BEFORE; end <= GUARD_AFTER; end++)
        for (int i = 0; i < COUNT(parameters); i++) {
            const size_t bytes = parameters[i].count * sizeof(float);
            float *guarded = memcpy(guarded_alloc(bytes, end), values, bytes);
            glLightfv(GL_LIGHT0, parameters[i].name, guarded);
            glGetLightfv(GL_LIGHT0, parameters[i].name, memset(guarded, 0, bytes));
            assert_memory_equal(guarded, values, bytes);
            guarded_free(guarded, bytes);
        }
}

static void check_color_buffer(GLenum format, int pixel_size, int width, guarded_end end)
{
    const int height = 3;
    const size_t bytes = (size_t)width * height * pixel_size;
    uint8_t *pixels = guarded_alloc(bytes, end);
    OSMesaContext context = OSMesaCreateContext(format, NULL);
    const GLenum type = format == OSMESA_RGB_565 ? GL_UNSIGNED_SHORT_5_6_5 : GL_UNSIGNED_BYTE;
    assert_true(OSMesaMakeCurrent(context, pixels, type, width, height));
    glViewport(-9, -9, 99, 99);
    glIndexi(0xFF);
    glRectf(-1, -1, 1, 1);
    glFinish();
    for (size_t i = 0; i < bytes; i++)
        assert_int_equal(pixels[i], 0xFF);
    guarded_free(pixels, bytes);
    OSMesaDestroyContext(context);
}

TEST(color_buffers_of_every_format)
{
    static const int formats[][2] = {{OSMESA_RGBA, 4},       {OSMESA_BGRA, 4}, {OSMESA_ARGB, 4},
                                     {OSMESA_RGB, 3},        {OSMESA_BGR, 3},  {OSMESA_RGB_565, 2},
                                     {OSMESA_COLOR_INDEX, 1}};
    for (guarded_end end = GUARD_BEFORE; end <= GUARD_AFTER; end++)
        for (int i = 0; i < COUNT(formats); i++)
            for (int width = 1; width < 35; width += 3)
                check_color_buffer(formats[i][0], formats[i][1], width, end);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CANVAS_TEST(arrays_of_every_size_and_type), CANVAS_TEST(indices_of_every_type),
        CANVAS_TEST(pixels_of_every_layout),        CANVAS_TEST(bitmaps_at_every_bit_offset),
        CANVAS_TEST(parameters_of_every_length),    cmocka_unit_test(color_buffers_of_every_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

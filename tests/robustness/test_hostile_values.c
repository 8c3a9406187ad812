/* Values that no sane program passes get the specified error, or draw harmlessly. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "harness.h"

static const float hostile[] = {NAN,    INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                                1e-42f, 0,        1e30f,     -3e9f};

static void enable_much(void)
{
    static const GLenum features[] = {GL_LINE_STIPPLE, GL_POLYGON_STIPPLE, GL_LIGHTING, GL_LIGHT0,
                                      GL_FOG,          GL_TEXTURE_2D,      GL_NORMALIZE};
    static const uint32_t texels[16] = {RED, GREEN};
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (int i = 0; i < COUNT(features); i++)
        glEnable(features[i]);
}

static void draw_with_value(GLenum mode, int component, float value)
{
    glBegin(mode);
    for (int i = 0; i < 6; i++) {
        float vertex[4] = {i % 2 ? 0.9f : -0.9f, (float)i / 3 - 0.9f, 0, 1};
        if (i % 3 != 1)
            vertex[component] = i % 3 ? value : -value;
        glColor4fv(vertex);
        glNormal3fv(vertex);
        glTexCoord4fv(vertex);
        glVertex4fv(vertex);
    }
    glEnd();
}

static void scissor_to_the_middle(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glClearColor(1, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(101, 101, 50, 50);
}

static void assert_the_rest_is_untouched(const canvas *target)
{
    glPopAttrib();
    glFinish();
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            if (x < 101 || x > 150 || y < 101 || y > 150)
                assert_int_equal(target->pixels[y * SIDE + x], RED);
    assert_true(draws_green());
}

TEST(hostile_vertices_stay_inside_the_scissor)
{
    scissor_to_the_middle();
    for (int pass = 0; pass < 4; pass++) {
        if (pass == 1)
            enable_much();
        if (pass == 2)
            for (GLenum smooth = 0; smooth < 3; smooth++)
                glEnable(
                    (const GLenum[]){GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH}[smooth]);
        glPolygonMode(GL_FRONT_AND_BACK, pass == 3 ? GL_LINE : GL_FILL);
        glLineWidth(1 + 2 * pass);
        for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++)
            for (int i = 0; i < 4 * COUNT(hostile); i++)
                draw_with_value(mode, i % 4, hostile[i / 4]);
    }
    assert_the_rest_is_untouched(*state);
}

TEST(hostile_state_stays_inside_the_scissor)
{
    static const uint32_t image[64] = {GREEN};
    scissor_to_the_middle();
    enable_much();
    for (int i = 0; i < COUNT(hostile); i++) {
        const float value = hostile[i];
        glLineWidth(fabsf(value) + 1);
        glPointSize(fabsf(value) + 1);
        glFogf(GL_FOG_END, value);
        glDepthRange(value, -value);
        glPixelZoom(value, -value);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, value);
        glGetError(); /* a width of NaN may be refused */
        glViewport(i % 2 ? INT_MAX : -5000, i % 3 ? -5000 : INT_MIN, INT_MAX, INT_MAX);
        for (GLenum mode = GL_POINTS; mode <= GL_TRIANGLES; mode++)
            draw_with_value(mode, 2, 0);
        glWindowPos2f(i % 2 ? value : 120, 120);
        glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glCopyPixels(INT_MIN, -5, INT_MAX, INT_MAX, GL_COLOR);
        glBitmap(8, 8, value, 0, value, value, (const GLubyte *)image);
    }
    assert_the_rest_is_untouched(*state);
}

TEST(a_huge_triangle_covers_the_picture)
{
    glColor3f(0, 1, 0);
    glBegin(GL_TRIANGLES);
    glVertex2f(-1e6f, -1e6f);
    glVertex2f(1e6f, -1e6f);
    glVertex2f(0, 1e6f);
    glEnd();
    assert_int_equal(pixel_at(0, 0), GREEN);
    assert_int_equal(pixel_at(SIDE - 1, SIDE - 1), GREEN);
}

TEST(images_whose_size_overflows_are_refused)
{
    void *nothing = guarded_alloc(0, GUARD_AFTER);
    glDrawPixels(INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, nothing);
    assert_gl_error(GL_INVALID_OPERATION);
    glReadPixels(0, 0, INT_MAX, INT_MAX, GL_RGBA, GL_FLOAT, nothing);
    assert_gl_error(GL_INVALID_OPERATION);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, INT_MAX);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, INT_MAX);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, INT_MAX);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 2, 2, 2, 0, GL_RGBA, GL_FLOAT, nothing);
    assert_gl_error(GL_INVALID_OPERATION);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_FLOAT, NULL);
    glTexSubImage2D(GL_TEXTURE_2D, 0, INT_MAX, 0, INT_MAX, 1, GL_RGBA, GL_FLOAT, nothing);
    assert_gl_error(GL_INVALID_VALUE);
    guarded_free(nothing, 0);
}

static void fill_buffer(GLenum target, GLsizeiptr size, const void *data)
{
    glBindBuffer(target, target);
    glBufferData(target, size, data, GL_STATIC_DRAW);
}

TEST(draws_stop_at_the_end_of_a_buffer)
{
    static const float corners[] = {-1, -1, 3, -1, -1, 3};
    static const GLuint indices[] = {0, 1, 2, UINT_MAX, INT_MAX, 3};
    fill_buffer(GL_ARRAY_BUFFER, sizeof corners, corners);
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glColor3f(0, 1, 0);
    for (int listed = 0; listed < 2; listed++) {
        glClear(GL_COLOR_BUFFER_BIT);
        if (listed)
            glNewList(1, GL_COMPILE_AND_EXECUTE);
        glVertexPointer(2, GL_FLOAT, 0, as_pointer(UINTPTR_MAX - 3));
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glVertexPointer(2, GL_FLOAT, INT_MAX, NULL);
        glDrawArrays(GL_TRIANGLES, 0, INT_MAX);
        glVertexPointer(2, GL_FLOAT, 0, NULL);
        glDrawArrays(GL_TRIANGLES, INT_MAX, INT_MAX);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, as_pointer(UINTPTR_MAX - 3));
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, as_pointer(12));
        assert_int_equal(pixel_at(9, 9), 0);
        glDrawElements(GL_TRIANGLES, INT_MAX, GL_UNSIGNED_INT, NULL);
        assert_int_equal(pixel_at(9, 9), GREEN);
    }
    glEndList();
}

TEST(ranges_past_a_buffer_are_refused)
{
    char bytes[16] = {0};
    fill_buffer(GL_ARRAY_BUFFER, sizeof bytes, NULL);
    const GLintptr ranges[][2] = {{1, 16}, {17, 0}, {-1, 2}, {8, -1}, {INTPTR_MAX, INTPTR_MAX}};
    for (int i = 0; i < COUNT(ranges); i++) {
        glBufferSubData(GL_ARRAY_BUFFER, ranges[i][0], ranges[i][1], bytes);
        assert_gl_error(GL_INVALID_VALUE);
        glGetBufferSubData(GL_ARRAY_BUFFER, ranges[i][0], ranges[i][1], bytes);
        assert_gl_error(GL_INVALID_VALUE);
    }
}

#define ASSERT_REFUSED(call) (call, assert_gl_error(GL_INVALID_OPERATION))

TEST(pixel_buffers_one_byte_short_are_refused)
{
    static const char zeros[128];
    char after[127];
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    fill_buffer(GL_PIXEL_PACK_BUFFER, sizeof after, zeros);
    fill_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof after, zeros);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    for (int i = 0; i < 2; i++) {
        void *at = as_pointer(i ? UINTPTR_MAX - 63 : 0);
        ASSERT_REFUSED(glReadPixels(0, 0, 8, 4, GL_RGBA, GL_UNSIGNED_BYTE, at));
        ASSERT_REFUSED(glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, at));
        ASSERT_REFUSED(glGetPolygonStipple(at));
        ASSERT_REFUSED(glDrawPixels(8, 4, GL_RGBA, GL_UNSIGNED_BYTE, at));
        ASSERT_REFUSED(
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 4, GL_RGBA, GL_UNSIGNED_BYTE, at));
        ASSERT_REFUSED(glBitmap(32, 32, 0, 0, 0, 0, at));
        ASSERT_REFUSED(glPolygonStipple(at));
        ASSERT_REFUSED(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 32, at));
        ASSERT_REFUSED(glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 16,
                                              16, 0, 128, at));
    }
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof after, after);
    assert_memory_equal(after, zeros, sizeof after);
}

TEST(compressed_noise_is_kept_and_wrong_sizes_are_refused)
{
    uint32_t noise[24], back[24], random = 1;
    for (GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
         format <= GL_COMPRESSED_RGBA_S3TC_DXT5_EXT; format++) {
        const int size = format < GL_COMPRESSED_RGBA_S3TC_DXT3_EXT ? 48 : 96;
        for (int i = 0; i < COUNT(noise); i++)
            noise[i] = next_random(&random);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 9, 5, 0, size, noise);
        assert_gl_error(GL_NO_ERROR);
        const int wrong_sizes[] = {size - 1, size + 8, 0, -size, INT_MAX};
        for (int i = 0; i < COUNT(wrong_sizes); i++) {
            glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 9, 5, 0, wrong_sizes[i], back);
            assert_gl_error(GL_INVALID_VALUE);
            glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 9, 5, format, wrong_sizes[i], back);
            assert_gl_error(GL_INVALID_VALUE);
        }
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, back);
        assert_memory_equal(back, noise, size);
    }
}

/* Each list moves one step along x, and then calls `callee`. */
static void define_list(GLuint name, GLuint callee, int calls)
{
    glNewList(name, GL_COMPILE);
    glTranslatef(1, 0, 0);
    while (calls--)
        glCallList(callee);
    glEndList();
}

static int lists_run_by(GLuint name)
{
    float matrix[16];
    glLoadIdentity();
    glCallList(name);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    return (int)matrix[12];
}

TEST(recursive_lists_end)
{
    GLint limit;
    glGetIntegerv(GL_MAX_LIST_NESTING, &limit);
    define_list(1, 1, 1);
    assert_int_equal(lists_run_by(1), limit);
    define_list(1, 2, 1);
    define_list(2, 1, 1);
    assert_int_equal(lists_run_by(1), limit);
    /* Followed to the nesting limit, these would run 2^64 lists or more. */
    define_list(3, 3, 2);
    assert_in_range(lists_run_by(3), limit, 1000000);
    define_list(1, 2, 3);
    define_list(2, 1, 3);
    assert_in_range(lists_run_by(1), limit, 1000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CANVAS_TEST(hostile_vertices_stay_inside_the_scissor),
        CANVAS_TEST(hostile_state_stays_inside_the_scissor),
        CANVAS_TEST(a_huge_triangle_covers_the_picture),
        CANVAS_TEST(images_whose_size_overflows_are_refused),
        CANVAS_TEST(draws_stop_at_the_end_of_a_buffer),
        CANVAS_TEST(ranges_past_a_buffer_are_refused),
        CANVAS_TEST(pixel_buffers_one_byte_short_are_refused),
        CANVAS_TEST(compressed_noise_is_kept_and_wrong_sizes_are_refused),
        CANVAS_TEST(recursive_lists_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

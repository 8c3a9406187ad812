/* The driver's use of memory: limits are kept, and nothing old shows. */
#include <limits.h>
#include <string.h>
#include <sys/resource.h>

#include "harness.h"
#include "memory_use.h"

static struct rlimit usual_limit;

static int set_caps(void **state)
{
    if (set_up_canvas(state) || getrlimit(RLIMIT_AS, &usual_limit))
        return 1;
    cap_processor_time();
    return setrlimit(
        RLIMIT_AS, &(struct rlimit){address_space_in_use() + 128 * MEGABYTE, usual_limit.rlim_max});
}

static int lift_caps(void **state)
{
    return setrlimit(RLIMIT_AS, &usual_limit) || tear_down_canvas(state);
}

static GLint one_more_than(GLenum limit)
{
    GLint value = 0;
    glGetIntegerv(limit, &value);
    return value + 1;
}

/* An attempt to allocate would give GL_OUT_OF_MEMORY instead. */
TEST(sizes_past_a_limit_are_refused_without_allocating)
{
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    for (int huge = 0; huge < 2; huge++) {
        GLint size = huge ? INT_MAX : one_more_than(GL_MAX_TEXTURE_SIZE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_FLOAT, NULL);
        assert_gl_error(GL_INVALID_VALUE);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, size, size, 0);
        assert_gl_error(GL_INVALID_VALUE);
        glTexImage1D(GL_TEXTURE_1D, 0, GL_RGBA, size, 0, GL_RGBA, GL_FLOAT, NULL);
        assert_gl_error(GL_INVALID_VALUE);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, size, 4, 0,
                               huge ? 0 : (size + 3) / 4 * 8, NULL);
        assert_gl_error(GL_INVALID_VALUE);
        size = huge ? INT_MAX : one_more_than(GL_MAX_CUBE_MAP_TEXTURE_SIZE);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_FLOAT,
                     NULL);
        assert_gl_error(GL_INVALID_VALUE);
        size = huge ? INT_MAX : one_more_than(GL_MAX_RECTANGLE_TEXTURE_SIZE);
        glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RGBA, size, size, 0, GL_RGBA, GL_FLOAT, NULL);
        assert_gl_error(GL_INVALID_VALUE);
        size = huge ? INT_MAX : one_more_than(GL_MAX_3D_TEXTURE_SIZE);
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, size, size, size, 0, GL_RGBA, GL_FLOAT, NULL);
        assert_gl_error(GL_INVALID_VALUE);
        size = huge ? INT_MAX : one_more_than(GL_MAX_RENDERBUFFER_SIZE);
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, size, size);
        assert_gl_error(GL_INVALID_VALUE);
    }
    assert_true(draws_green());
}

TEST(sizes_past_the_memory_that_is_left_are_refused)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16384, 16384, 0, GL_RGBA, GL_FLOAT, NULL);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, 16384, 16384);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, INTPTR_MAX, NULL, GL_STATIC_DRAW);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glBufferData(GL_ARRAY_BUFFER, INT_MAX - 2, NULL, GL_STATIC_DRAW); /* within the limit */
    assert_gl_error(GL_OUT_OF_MEMORY);
    assert_int_equal(glGenLists(INT_MAX), 0);
    assert_gl_error(GL_OUT_OF_MEMORY);
    glDeleteLists(1, INT_MAX);
    assert_true(draws_green());
}

static void assert_zero_and_soil(uint32_t *words, int count)
{
    uint32_t any = 0;
    for (int i = 0; i < count; i++)
        any |= words[i];
    assert_int_equal(any, 0);
    memset(words, 0xA5, (size_t)count * sizeof *words);
}

/* Each round fills its objects, so that the next may be given the same memory. */
TEST(new_storage_shows_nothing_old)
{
    static uint32_t words[1024 * 1024];
    static const int sides[] = {4, 4, 60, 60, 1024, 1024, 4};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1);
    glClearColor(1, 1, 1, 1);
    for (int i = 0; i < COUNT(sides); i++) {
        const int side = sides[i], count = side * side;
        glBufferData(GL_ARRAY_BUFFER, 4 * count, NULL, GL_STATIC_DRAW);
        glGetBufferSubData(GL_ARRAY_BUFFER, 0, 4 * count, words);
        assert_zero_and_soil(words, count);
        glBufferSubData(GL_ARRAY_BUFFER, 0, 4 * count, words);

        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, side, side);
        glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, words);
        assert_zero_and_soil(words, count);
        glClear(GL_COLOR_BUFFER_BIT);

        for (int copied = 0; copied < 2; copied++) {
            if (copied)
                glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, side, side, 0);
            else
                glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_FLOAT, NULL);
            glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, words);
            assert_zero_and_soil(words, count);
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, words);
        }
    }
}

TEST(new_compressed_textures_show_nothing_old)
{
    const GLenum format = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
    uint32_t blocks[32 * 32 / 4];
    for (int round = 0; round < 3; round++) {
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 32, 32, 0, sizeof blocks, NULL);
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, memset(blocks, 1, sizeof blocks));
        assert_zero_and_soil(blocks, COUNT(blocks));
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 32, 32, format, sizeof blocks, blocks);
    }
}

TEST(a_new_context_shows_no_old_depth_stencil_or_accumulation)
{
    static uint32_t words[SIDE * SIDE];
    for (int round = 0; round < 3; round++) {
        canvas *target = open_canvas(NULL);
        assert_non_null(target);
        glWindowPos2i(0, 0);
        glReadPixels(0, 0, SIDE, SIDE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, words);
        assert_zero_and_soil(words, COUNT(words));
        glDrawPixels(SIDE, SIDE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, words);

        glAccum(GL_RETURN, 1);
        glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, words);
        assert_zero_and_soil(words, COUNT(words));
        glAccum(GL_ADD, 0.5f);
        glFinish();
        assert_gl_error(GL_NO_ERROR);
        close_canvas(target);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(sizes_past_a_limit_are_refused_without_allocating, set_caps,
                                        lift_caps),
        cmocka_unit_test_setup_teardown(sizes_past_the_memory_that_is_left_are_refused, set_caps,
                                        lift_caps),
        CANVAS_TEST(new_storage_shows_nothing_old),
        CANVAS_TEST(new_compressed_textures_show_nothing_old),
        cmocka_unit_test(a_new_context_shows_no_old_depth_stencil_or_accumulation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

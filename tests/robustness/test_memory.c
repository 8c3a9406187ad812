/* The driver's use of memory: limits are kept, nothing old shows, and nothing leaks. */
#include <limits.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "harness.h"

#define MEGABYTE ((size_t)1 << 20)

size_t __sanitizer_get_current_allocated_bytes(void);

static size_t heap_in_use(void)
{
#if HAS_SANITIZER
    return __sanitizer_get_current_allocated_bytes();
#else
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
#endif
}

static size_t address_space_in_use(void)
{
    char text[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    assert_non_null(file);
    assert_non_null(fgets(text, sizeof text, file));
    fclose(file);
    return strtoul(text, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
}

static struct rlimit usual_limit;

static int cap_memory(void **state)
{
    if (set_up_canvas(state) || getrlimit(RLIMIT_AS, &usual_limit))
        return 1;
    return setrlimit(
        RLIMIT_AS, &(struct rlimit){address_space_in_use() + 128 * MEGABYTE, usual_limit.rlim_max});
}

static int lift_cap(void **state)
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

/* Replaces an object of each kind while queued drawing still uses the old one. */
static void churn_objects(int round)
{
    static const uint32_t texels[16] = {GREEN};
    static const float corners[] = {0, 0, 0.1f, 0, 0, 0.1f};
    GLuint texture, buffer, query;
    const GLuint list = glGenLists(1);
    glGenTextures(1, &texture);
    glGenBuffers(1, &buffer);
    glGenQueries(1, &query);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glNewList(list, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBitmap(8, 8, 0, 0, 0, 0, (const GLubyte *)texels);
    glEndList();
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glCallList(list);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndQuery(GL_SAMPLES_PASSED);
    glPopAttrib();
    if (!HAS_SANITIZER && round % 100 == 0) /* large images are mapped, not from the heap */
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4096, 4096, 0, GL_RGBA, GL_FLOAT, NULL);
    glDeleteTextures(1, &texture);
    glDeleteBuffers(1, &buffer);
    glDeleteQueries(1, &query);
    glDeleteLists(list, 1);
    assert_gl_error(GL_NO_ERROR);
}

static void draw_frame(int round)
{
    churn_objects(round);
    glFinish();
}

static void cycle_context(int round)
{
    static uint32_t pixels[32 * 32];
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 32, 32));
    churn_objects(round);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glRectf(0, 0, 1, 1);
    OSMesaDestroyContext(context);
}

/* The allowances are less than the smallest block each round, and than half the large images. */
static void assert_steady(void (*step)(int round), int rounds)
{
    for (int round = 0; round < 100; round++)
        step(round);
    const size_t mapped = address_space_in_use(), heap = heap_in_use();
    for (int round = 0; round < rounds; round++)
        step(round);
    assert_in_range(heap_in_use(), 0, heap + 15 * (size_t)rounds);
    const bool stays_small = address_space_in_use() <= mapped + 256 * MEGABYTE;
    assert_true(stays_small || HAS_SANITIZER); /* which holds freed memory back */
}

TEST(ten_thousand_frames_leak_nothing)
{
    canvas *target = *state;
    assert_true(OSMesaMakeCurrent(target->context, target->pixels, GL_UNSIGNED_BYTE, 32, 32));
    assert_steady(draw_frame, 10000);
}

TEST(a_thousand_contexts_leak_nothing)
{
    assert_steady(cycle_context, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(sizes_past_a_limit_are_refused_without_allocating,
                                        cap_memory, lift_cap),
        cmocka_unit_test_setup_teardown(sizes_past_the_memory_that_is_left_are_refused, cap_memory,
                                        lift_cap),
        CANVAS_TEST(new_storage_shows_nothing_old),
        CANVAS_TEST(ten_thousand_frames_leak_nothing),
        cmocka_unit_test(a_thousand_contexts_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

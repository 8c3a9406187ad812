/* OSMesa: the bytes that reach the program's memory. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support.h"

#define OSMESA_TEST(name) cmocka_unit_test_teardown(name, destroy_current)

enum { WIDTH = 7, HEIGHT = 3, UNTOUCHED = 0x5A };
static uint8_t memory[256];

static OSMesaContext bind_memory(OSMesaContext context, GLenum type)
{
    memset(memory, UNTOUCHED, sizeof memory);
    assert_true(OSMesaMakeCurrent(context, memory, type, WIDTH, HEIGHT));
    return context;
}

static OSMesaContext bind_format(GLenum format)
{
    return bind_memory(OSMesaCreateContext(format, NULL), GL_UNSIGNED_BYTE);
}

static int destroy_current(void **state)
{
    (void)state;
    OSMesaDestroyContext(OSMesaGetCurrentContext());
    assert_null(OSMesaGetCurrentContext());
    return 0;
}

static void red_arrives_with_no_x_library(void **state)
{
    (void)state;
    bind_format(OSMESA_RGBA);
    clear_to(RED);
    glFinish();
    assert_memory_equal(memory, "\xFF\0\0\xFF", 4);
    assert_int_equal(count_mappings("libX11") + count_mappings("libxcb"), 0);
}

static void each_format_has_its_byte_order_both_ways(void **state)
{
    static const struct {
        GLenum format;
        size_t size;
        const char *bytes;
    } cases[] = {
        {OSMESA_RGBA, 4, "\x11\x22\x33\xFF"}, {OSMESA_BGRA, 4, "\x33\x22\x11\xFF"},
        {OSMESA_ARGB, 4, "\xFF\x11\x22\x33"}, {OSMESA_RGB, 3, "\x11\x22\x33"},
        {OSMESA_BGR, 3, "\x33\x22\x11"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        size_t size = cases[i].size, end = size * WIDTH * HEIGHT;
        OSMesaContext context = bind_format(cases[i].format);
        clear_to(0x112233);
        glFlush();
        for (size_t offset = 0; offset < end; offset += size)
            assert_memory_equal(memory + offset, cases[i].bytes, size);
        assert_int_equal(memory[end], UNTOUCHED);

        clear_to(BLACK);
        glFlush();
        memcpy(memory, cases[i].bytes, size);
        memcpy(memory + end - size, cases[i].bytes, size);
        assert_true(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, WIDTH, HEIGHT));
        assert_int_equal(gl_pixel(0, 0), 0x112233);
        assert_int_equal(gl_pixel(1, 0), BLACK);
        assert_int_equal(gl_pixel(WIDTH - 1, HEIGHT - 1), 0x112233);
        destroy_current(state);
    }
}

static void packed_and_indexed_formats_work(void **state)
{
    bind_memory(OSMesaCreateContext(OSMESA_RGB_565, NULL), GL_UNSIGNED_SHORT_5_6_5);
    clear_to(RED);
    fill(WIDTH - 1, 0, 1, 1, GREEN);
    glFinish();
    uint16_t row[WIDTH];
    memcpy(row, memory, sizeof row);
    assert_int_equal(row[0], 0xF800);
    assert_int_equal(row[WIDTH - 1], 0x07E0);
    destroy_current(state);

    bind_format(OSMESA_COLOR_INDEX);
    glIndexi(5);
    glRecti(-1, -1, 1, 1);
    glFinish();
    assert_int_equal(memory[WIDTH * HEIGHT - 1], 5);
    assert_int_equal(memory[(size_t)WIDTH * HEIGHT], UNTOUCHED);
}

static int osmesa_integer(GLint name)
{
    GLint value = -1;
    OSMesaGetIntegerv(name, &value);
    return value;
}

static void rows_flip_and_spread(void **state)
{
    (void)state;
    bind_format(OSMESA_RGB);
    assert_int_equal(osmesa_integer(OSMESA_Y_UP), 1);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 10);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, -1);
    assert_int_equal(osmesa_integer(OSMESA_ROW_LENGTH), 10);
    clear_to(BLUE);
    fill(0, 0, WIDTH, 1, RED);
    glFinish();
    assert_memory_equal(memory, "\0\0\xFF", 3);
    assert_int_equal(memory[(size_t)WIDTH * 3], UNTOUCHED);
    assert_memory_equal(memory + (size_t)(HEIGHT - 1) * 10 * 3, "\xFF\0\0", 3);

    memset(memory, UNTOUCHED, sizeof memory);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 2);
    clear_to(WHITE);
    glFinish();
    assert_int_equal(memory[2 * HEIGHT * 3 - 1], 0xFF);
    assert_int_equal(memory[(size_t)2 * HEIGHT * 3], UNTOUCHED);
}

static void buffers_are_described(void **state)
{
    static const int bits[] = {16, 24};
    for (size_t i = 0; i < COUNT(bits); i++) {
        OSMesaContext context =
            bind_memory(OSMesaCreateContextAttribs(
                            INTS(OSMESA_DEPTH_BITS, bits[i], OSMESA_ACCUM_BITS, 16, 0), 0),
                        GL_UNSIGNED_BYTE);
        assert_int_equal(gl_integer(GL_DEPTH_BITS), bits[i]);
        assert_int_equal(gl_integer(GL_STENCIL_BITS), 0);
        assert_int_equal(gl_integer(GL_ACCUM_RED_BITS), 16);
        assert_int_equal(osmesa_integer(OSMESA_HEIGHT), HEIGHT);
        assert_int_equal(osmesa_integer(OSMESA_FORMAT), OSMESA_RGBA);
        glClear(GL_DEPTH_BUFFER_BIT);
        GLint width, height, kind;
        void *buffer;
        assert_true(OSMesaGetDepthBuffer(context, &width, &height, &kind, &buffer));
        assert_true(width == WIDTH && height == HEIGHT && kind == (bits[i] == 16 ? 2 : 4));
        const int last = WIDTH * HEIGHT - 1;
        assert_int_equal(kind == 2 ? ((uint16_t *)buffer)[last] : ((uint32_t *)buffer)[last],
                         (1u << bits[i]) - 1);
        assert_true(OSMesaGetColorBuffer(context, &width, &height, &kind, &buffer));
        assert_true(buffer == memory && kind == OSMESA_RGBA);
        destroy_current(state);
    }
}

static intptr_t bind_elsewhere(void *context)
{
    return OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 1, 1);
}

static void a_kept_depth_pointer_shows_each_finished_frame(void **state)
{
    (void)state;
    for (int bits = 16; bits <= 24; bits += 8) {
        OSMesaContext context =
            bind_memory(OSMesaCreateContextExt(OSMESA_RGBA, bits, 0, 0, NULL), GL_UNSIGNED_BYTE);
        void *depths = NULL;
        assert_true(OSMesaGetDepthBuffer(context, NULL, NULL, NULL, &depths));
        for (int frame = 0; frame < 4; frame++) {
            glDrawBuffer(frame < 2 ? GL_FRONT : GL_NONE);
            glClearDepth(frame % 2);
            glClear(GL_DEPTH_BUFFER_BIT);
            glFinish();
            const int last = WIDTH * HEIGHT - 1;
            assert_int_equal(bits == 16 ? ((uint16_t *)depths)[last] : ((uint32_t *)depths)[last],
                             frame % 2 ? (1u << bits) - 1 : 0);
            bind_memory(context, GL_UNSIGNED_BYTE);
        }
        destroy_current(state);
    }
}

static void deep_buffers_keep_their_precision(void **state)
{
    static const struct {
        GLenum format;
        int channels, red, blue;
    } formats[] = {{OSMESA_RGBA, 4, 0, 2},
                   {OSMESA_BGRA, 4, 2, 0},
                   {OSMESA_ARGB, 4, 1, 3},
                   {OSMESA_RGB, 3, 0, 2},
                   {OSMESA_BGR, 3, 2, 0}};
    for (size_t i = 0; i < COUNT(formats); i++) {
        const int second = formats[i].channels, red = second + formats[i].red,
                  blue = second + formats[i].blue;
        OSMesaContext context = OSMesaCreateContext(formats[i].format, NULL);
        float floats[12] = {0};
        uint16_t shorts[12] = {0};
        floats[blue] = 0.1234f;
        shorts[blue] = 1234;
        for (int is_float = 0; is_float < 2; is_float++) {
            assert_true(OSMesaMakeCurrent(context, is_float ? (void *)floats : shorts,
                                          is_float ? GL_FLOAT : GL_UNSIGNED_SHORT, 2, 1));
            assert_int_equal(gl_integer(GL_RED_BITS), is_float ? 32 : 16);
            glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_TRUE);
            glColor3f(0.3011f, 0, 1);
            glRecti(-1, -1, 1, 1);
            glFinish();
        }
        assert_float_equal(floats[red], 0.3011f, 1e-6f);
        assert_true(floats[blue] == 0.1234f && floats[2 * second] == 0);
        assert_in_range(shorts[red], 19732, 19733); /* 0.3011 * 65535 is 19732.6 */
        assert_true(shorts[blue] == 1234 && shorts[2 * second] == 0);
        destroy_current(state);
    }
    OSMesaContext packed = bind_format(OSMESA_RGB_565);
    assert_false(OSMesaMakeCurrent(packed, memory, GL_FLOAT, 1, 1));
}

static void a_float_buffer_clamps_only_on_request(void **state)
{
    (void)state;
    float pixel[4] = {0};
    assert_true(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), pixel, GL_FLOAT, 1, 1));
    glClampColorARB(GL_CLAMP_VERTEX_COLOR_ARB, GL_FALSE);
    glColor3f(2.5f, 0, 0);
    for (GLboolean clamps = 0; clamps < 2; clamps++) {
        OSMesaColorClamp(clamps);
        glRecti(-1, -1, 1, 1);
        glFinish();
        assert_float_equal(pixel[0], clamps ? 1 : 2.5f, 1e-6f);
    }
}

static void bad_arguments_change_nothing(void **state)
{
    (void)state;
    OSMesaContext context = bind_format(OSMESA_RGBA);
    assert_null(OSMesaCreateContext(GL_LUMINANCE, NULL));
    assert_null(OSMesaCreateContext(OSMESA_RGBA, (OSMesaContext)memory));
    assert_null(OSMesaCreateContextAttribs(INTS(0x1234, 1, 0), NULL));
    assert_null(OSMesaCreateContextAttribs(INTS(OSMESA_CONTEXT_MAJOR_VERSION, 3, 0), NULL));

    int too_wide = osmesa_integer(OSMESA_MAX_WIDTH) + 1;
    assert_false(OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    assert_false(OSMesaMakeCurrent(context, memory, GL_INT, 1, 1));
    assert_false(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, 0, 1));
    assert_false(OSMesaMakeCurrent(context, memory, GL_UNSIGNED_BYTE, too_wide, 1));
    assert_false(OSMesaMakeCurrent((OSMesaContext)memory, memory, GL_UNSIGNED_BYTE, 1, 1));
    assert_false(on_thread(bind_elsewhere, context));
    assert_int_equal(osmesa_integer(OSMESA_WIDTH), WIDTH);
    clear_to(GREEN);
    glFinish();
    assert_memory_equal(memory, "\0\xFF\0\xFF", 4);
    assert_true(OSMesaGetProcAddress("glFinish") == glFinish);
}

static void a_freed_buffer_is_not_touched(void **state)
{
    (void)state;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    for (int i = 0; i < 4; i++) {
        void *page = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        assert_true(OSMesaMakeCurrent(context, page, GL_UNSIGNED_BYTE, 4 + i / 2, 4));
        assert_int_equal(gl_pixel(0, 0), BLACK);
        clear_to(RED);
        assert_int_equal(mprotect(page, 4096, PROT_NONE), 0);
    }
}

static void contexts_share_lists_and_cycle(void **state)
{
    (void)state;
    OSMesaContext first = bind_format(OSMESA_RGBA);
    glNewList(3, GL_COMPILE);
    clear_to(BLUE);
    glEndList();
    for (int i = 0; i < 1000; i++) {
        OSMesaContext next = bind_memory(OSMesaCreateContext(OSMESA_RGB, first), GL_UNSIGNED_BYTE);
        glCallList(3);
        glFinish();
        assert_memory_equal(memory, "\0\0\xFF", 3);
        OSMesaDestroyContext(first);
        first = next;
    }
}

static void both_sides_of_a_fork_draw(void **state)
{
    (void)state;
    bind_format(OSMESA_RGB);
    clear_to(RED);
    pid_t child = fork();
    fill(1, 0, 1, 1, child ? BLUE : GREEN);
    glFinish();
    if (!child)
        _exit(memcmp(memory, "\xFF\0\0\0\xFF\0", 6) != 0);
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
    assert_memory_equal(memory, "\xFF\0\0\0\0\xFF", 6);
}

int main(void)
{
    unsetenv("DISPLAY");
    const struct CMUnitTest tests[] = {
        OSMESA_TEST(red_arrives_with_no_x_library),
        OSMESA_TEST(each_format_has_its_byte_order_both_ways),
        OSMESA_TEST(packed_and_indexed_formats_work),
        OSMESA_TEST(rows_flip_and_spread),
        OSMESA_TEST(buffers_are_described),
        OSMESA_TEST(a_kept_depth_pointer_shows_each_finished_frame),
        OSMESA_TEST(deep_buffers_keep_their_precision),
        OSMESA_TEST(a_float_buffer_clamps_only_on_request),
        OSMESA_TEST(bad_arguments_change_nothing),
        OSMESA_TEST(a_freed_buffer_is_not_touched),
        OSMESA_TEST(contexts_share_lists_and_cycle),
        OSMESA_TEST(both_sides_of_a_fork_draw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Images wide and large enough to be moved in several pieces, and by several threads. */
#include "harness.h"

enum { WIDTH = 701, HEIGHT = 70 };

static uint8_t image[HEIGHT][WIDTH], result[HEIGHT][WIDTH];

static GLuint bind_wide_framebuffer(void)
{
    GLuint framebuffer, renderbuffer;

    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, WIDTH, HEIGHT);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glWindowPos2i(0, 0);
    clear();
    return framebuffer;
}

static void draw_random_image(void)
{
    random_bytes(image, sizeof image);
    glDrawPixels(WIDTH, HEIGHT, GL_LUMINANCE, GL_UNSIGNED_BYTE, image);
}

static void read_result(void)
{
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, result);
}

TEST(a_large_image_keeps_its_place_among_other_drawing)
{
    static uint8_t sent[HEIGHT][WIDTH];

    bind_wide_framebuffer();
    glClearColor(0.2F, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(3, 5, 690, 61);
    draw_random_image();
    memcpy(sent, image, sizeof sent);
    memset(image, 0, sizeof image);
    glRecti(10, 10, 20, 60);
    read_result();
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const bool in_scissor = x >= 3 && x < 693 && y >= 5 && y < 66;
            const bool in_rectangle = x >= 10 && x < 20 && y >= 10 && y < 60;

            expect_equal(result[y][x], in_rectangle ? 255 : in_scissor ? sent[y][x] : 51);
        }
    }
}

TEST(wide_rows_are_packed_and_unpacked_whole)
{
    static uint16_t packed[HEIGHT][WIDTH];

    bind_wide_framebuffer();
    draw_random_image();
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, packed);
    clear();
    glDrawPixels(WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, packed);
    read_result();
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            const long five = lround(image[y][x] * 31 / 255.0),
                       six = lround(image[y][x] * 63 / 255.0);

            expect_equal(packed[y][x], five << 11 | six << 5 | five);
            expect_equal(result[y][x], lround((double)five * 255 / 31));
        }
    }
}

static double image_at(double x, double y)
{
    return image[(int)fmin(fmax(y, 0), HEIGHT - 1)][(int)fmin(fmax(x, 0), WIDTH - 1)];
}

/* Bilinear, with the edge texels repeated. */
static double filtered(double u, double v)
{
    const double x = floor(u - 0.5), y = floor(v - 0.5), right = u - 0.5 - x, up = v - 0.5 - y;

    return (image_at(x, y) * (1 - right) + image_at(x + 1, y) * right) * (1 - up) +
           (image_at(x, y + 1) * (1 - right) + image_at(x + 1, y + 1) * right) * up;
}

TEST(a_blit_scales_and_flips)
{
    /* Source corners. The last reaches outside, where the destination is left alone. */
    static const int sources[][4] = {{0, 0, WIDTH, HEIGHT},
                                     {WIDTH, HEIGHT, 0, 0},
                                     {10, 3, 210, 26},
                                     {600, 0, 0, HEIGHT},
                                     {-300, -7, 900, 74}};
    const GLuint source = bind_wide_framebuffer();

    draw_random_image();
    const GLuint destination = bind_wide_framebuffer();
    for (int i = 0; i < 2 * COUNT(sources); i++) {
        const int *from = sources[i / 2];
        const bool linear = i % 2;

        set_case("source %d, %s", i / 2, linear ? "linear" : "nearest");
        clear();
        glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
        glBlitFramebuffer(from[0], from[1], from[2], from[3], 0, 0, WIDTH, HEIGHT,
                          GL_COLOR_BUFFER_BIT, linear ? GL_LINEAR : GL_NEAREST);
        glBindFramebuffer(GL_READ_FRAMEBUFFER, destination);
        read_result();
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                const double u = from[0] + (x + 0.5) * (from[2] - from[0]) / WIDTH;
                const double v = from[1] + (y + 0.5) * (from[3] - from[1]) / HEIGHT;
                const bool inside = u >= 0 && u < WIDTH && v >= 0 && v < HEIGHT;

                expect_near(result[y][x],
                            !inside  ? 0
                            : linear ? filtered(u, v)
                                     : image_at(u, v),
                            0.51);
            }
        }
    }
}

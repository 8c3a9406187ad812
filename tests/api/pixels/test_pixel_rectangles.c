/* Where images and bitmaps land: zoom, clipping and copies (sections 3.6.4, 3.7 and 4.3.3). */
#include "harness.h"

enum { WIDTH = 12, HEIGHT = 9 };

static struct plane expected;

/* The image's column or row whose zoomed extent holds a fragment's centre. */
static int source_of(int pixel, float origin, float zoom)
{
    return (int)floorf(((float)pixel + 0.5F - origin) / zoom);
}

/* Zooms in quarters from an origin in odd eighths keep every edge off the fragment centres. */
static float random_origin(void)
{
    return (float)(2 * random_int(-40, 4 * SIZE + 40) + 1) / 8;
}

TEST(drawn_and_copied_images_are_zoomed_and_clipped)
{
    static const float zooms[] = {1, 1, -1, 2, 0.5F, 0.25F, 1.75F, -2.5F, 7, -0.75F};
    uint8_t image[HEIGHT][WIDTH];

    for (int scene = 0; scene < 300; scene++) {
        const bool copied = scene % 2;
        const float x0 = random_origin(), y0 = random_origin();
        const float zoom_x = PICK(zooms), zoom_y = PICK(zooms);

        set_case("%s at (%g, %g), zoom %g by %g", copied ? "copy" : "draw", x0, y0, zoom_x, zoom_y);
        random_bytes(image, sizeof image);
        clear();
        glPixelZoom(1, 1);
        glWindowPos2i(60, 60);
        glDrawPixels(WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, image);
        memset(&expected, 0, sizeof expected);
        for (int row = 0; row < HEIGHT; row++)
            memcpy(&expected.at[60 + row][60], image[row], WIDTH);

        glPixelZoom(zoom_x, zoom_y);
        glWindowPos2f(x0, y0);
        if (copied)
            glCopyPixels(60, 60, WIDTH, HEIGHT, GL_COLOR);
        else
            glDrawPixels(WIDTH, HEIGHT, GL_RED, GL_UNSIGNED_BYTE, image);
        for (int y = 0; y < SIZE; y++) {
            const int row = source_of(y, y0, zoom_y);

            for (int x = 0; x < SIZE && row >= 0 && row < HEIGHT; x++) {
                const int column = source_of(x, x0, zoom_x);

                if (column >= 0 && column < WIDTH)
                    expected.at[y][x] = image[row][column];
            }
        }
        expect_red(&expected, 0);
    }
}

TEST(an_overlapping_copy_reads_before_it_writes)
{
    static struct plane before;

    for (int direction = 0; direction < 9; direction++) {
        const int x = 10 + 3 * (direction % 3 - 1), y = 10 + 2 * (direction / 3 - 1);

        random_bytes(&before, sizeof before);
        glWindowPos2i(0, 0);
        glDrawPixels(SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, &before);
        glWindowPos2i(x, y);
        glCopyPixels(10, 10, 100, 100, GL_COLOR);
        expected = before;
        for (int row = 0; row < 100; row++)
            memcpy(&expected.at[y + row][x], &before.at[10 + row][10], 100);
        expect_red(&expected, 0);
    }
}

TEST(image_fragments_undergo_the_fragment_operations)
{
    static uint8_t image[SIZE][SIZE];

    glEnable(GL_DEPTH_TEST);
    glColor3ub(55, 0, 0);
    fill_at_depth(20, 0, 40, 30, 0.75F);
    glDepthMask(GL_FALSE);
    blend_additively(GL_ONE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(20, 0, 20, 30);
    memset(image, 200, sizeof image);
    glWindowPos3f(0, 0, 0.9F);
    glDrawPixels(SIZE, SIZE, GL_GREEN, GL_UNSIGNED_BYTE, image);
    glWindowPos3f(0, 0, 0.5F);
    glDrawPixels(SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, image);
    expect_lit_box(20, 0, 20, 30);
    expect_pixel(25, 5, RED, 0);
}

TEST(reading_past_the_edge_keeps_the_other_pixels_in_place)
{
    uint8_t red[4][4];

    draw_point(0.5F, SIZE - 0.5F);
    memset(red, 9, sizeof red);
    glReadPixels(-2, SIZE - 2, 4, 4, GL_RED, GL_UNSIGNED_BYTE, red);
    expect_bytes(&red[0][2], (const uint8_t[]){0, 0}, 2);
    expect_bytes(&red[1][2], (const uint8_t[]){255, 0}, 2);
}

TEST(a_bitmap_lands_by_its_origin_and_moves_the_raster_position)
{
    uint8_t bits[HEIGHT + 2][8];

    glPixelZoom(3, -2); /* not for bitmaps */
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 64);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    for (int scene = 0; scene < 200; scene++) {
        const int width = random_int(1, 50), skip = random_int(0, 13), lsb_first = scene % 2;
        const float x0 = random_origin(), y0 = random_origin(),
                    origin = (float)random_int(-9, 9) / 2;

        set_case("scene %d", scene);
        random_bytes(bits, sizeof bits);
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, skip);
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
        clear();
        glWindowPos2f(x0, y0);
        glBitmap(width, HEIGHT, origin, -origin, 2.5F, -300, (const GLubyte *)bits);
        expect_state(GL_CURRENT_RASTER_POSITION, x0 + 2.5F, y0 - 300);
        memset(&expected, 0, sizeof expected);
        for (int i = 0; i < width * HEIGHT; i++) {
            const int column = i % width + skip, row = i / width;
            const int x = (int)floorf(x0 - origin) + i % width, y = (int)floorf(y0 + origin) + row;

            if (x >= 0 && x < SIZE && y >= 0 && y < SIZE &&
                bits[row + 2][column / 8] >> (lsb_first ? column % 8 : 7 - column % 8) & 1)
                expected.at[y][x] = 255;
        }
        expect_red(&expected, 0);
    }
}

TEST(an_empty_bitmap_in_a_list_only_moves_the_raster_position)
{
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 100);
    glPixelZoom(1, -1);
    glRasterPos2i(10, 20);
    glNewList(1, GL_COMPILE);
    glBitmap(1, 0, 0, 0, 0, 12, (const GLubyte[]){0xFF});
    glBitmap(0, 0, 0, 0, 0, 0, NULL);
    glEndList();
    glCallList(1);
    expect_state(GL_CURRENT_RASTER_POSITION, 10, 32);
    expect_equal(count_lit(), 0);
}

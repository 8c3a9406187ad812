/* Scenes of pixel rectangles: bitmap text, and a whole-window image drawn and read back. */
#include "support.h"

#include <GL/glx.h>

enum { GLYPH_WIDTH = 6, GLYPH_HEIGHT = 13 };

static workload window;
static int passes;
static GLubyte glyphs[128][GLYPH_HEIGHT];
static GLubyte *image, *read_back;

/* Takes the glyphs from the X server's built-in font, which is at most a byte wide. */
static void load_glyphs(void)
{
    Display *display = glXGetCurrentDisplay();
    XFontStruct *font = XLoadQueryFont(display, "6x13");
    if (!font)
        fail("the X server has no font \"6x13\"");
    Pixmap cell = XCreatePixmap(display, DefaultRootWindow(display), GLYPH_WIDTH, GLYPH_HEIGHT, 1);
    XGCValues values = {.foreground = 1, .background = 0, .font = font->fid};
    GC pen = XCreateGC(display, cell, GCForeground | GCBackground | GCFont, &values);
    for (int code = ' '; code <= '~'; code++) {
        XDrawImageString(display, cell, pen, 0, font->ascent, &(char){(char)code}, 1);
        XImage *dots = XGetImage(display, cell, 0, 0, GLYPH_WIDTH, GLYPH_HEIGHT, 1, XYPixmap);
        for (int y = 0; y < GLYPH_HEIGHT; y++)
            for (int x = 0; x < GLYPH_WIDTH; x++)
                glyphs[code][GLYPH_HEIGHT - 1 - y] |= XGetPixel(dots, x, y) << (7 - x);
        XDestroyImage(dots);
    }
    XFreeGC(display, pen);
    XFreePixmap(display, cell);
    XFreeFont(display, font);
}

static void prepare_text(const workload *load)
{
    window = *load;
    passes = scaled_count(load, 1);
    load_glyphs();
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
}

static void draw_page(void)
{
    static const GLubyte sentence[] = "The quick brown fox jumps over 1234567890 lazy dogs! ";
    size_t next = 0;
    for (int row = 0; row < window.height / GLYPH_HEIGHT; row++) {
        glColor3f(row % 2 ? 1 : 0.6f, 1, row % 3 ? 1 : 0.6f);
        glWindowPos2i(0, window.height - (row + 1) * GLYPH_HEIGHT);
        for (int column = 0; column < window.width / GLYPH_WIDTH; column++) {
            const GLubyte *glyph = glyphs[sentence[next++ % (sizeof sentence - 1)]];
            glBitmap(GLYPH_WIDTH, GLYPH_HEIGHT, 0, 0, GLYPH_WIDTH, 0, glyph);
        }
    }
}

static void draw_text(void)
{
    for (int pass = 0; pass < passes; pass++)
        draw_page();
}

static void prepare_image(const workload *load)
{
    window = *load;
    passes = scaled_count(load, 1);
    image = allocate((size_t)window.width * window.height, 4);
    read_back = allocate((size_t)window.width * window.height, 4);
    GLubyte *pixel = image;
    for (int y = 0; y < window.height; y++) {
        for (int x = 0; x < window.width; x++) {
            *pixel++ = (GLubyte)(x * 255 / window.width);
            *pixel++ = (GLubyte)(y * 255 / window.height);
            *pixel++ = (GLubyte)(x ^ y);
            *pixel++ = 255;
        }
    }
    glWindowPos2i(0, 0);
}

static void draw_and_read_image(void)
{
    for (int pass = 0; pass < passes; pass++) {
        glDrawPixels(window.width, window.height, GL_RGBA, GL_UNSIGNED_BYTE, image);
        glReadPixels(0, 0, window.width, window.height, GL_RGBA, GL_UNSIGNED_BYTE, read_back);
    }
}

const scene pixel_scenes[] = {
    {"bitmap-text", prepare_text, draw_text},
    {"draw-read-pixels", prepare_image, draw_and_read_image},
    {NULL},
};

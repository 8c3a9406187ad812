/* Random bitmaps, pixel rectangles, copies, blits and partial clears. */
#include "batch.h"

enum { MAX_SIDE = 120 };

pixel_layout random_pixel_layout(void)
{
    static const pixel_layout rare[] = {
        {GL_RGBA, GL_BYTE},
        {GL_RGBA, GL_UNSIGNED_SHORT},
        {GL_ABGR_EXT, GL_UNSIGNED_BYTE},
        {GL_BGR, GL_SHORT},
        {GL_LUMINANCE, GL_UNSIGNED_BYTE},
        {GL_LUMINANCE_ALPHA, GL_UNSIGNED_INT},
        {GL_GREEN, GL_INT},
        {GL_RGB, GL_UNSIGNED_BYTE_3_3_2},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
        {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4},
        {GL_BGRA, GL_UNSIGNED_SHORT_1_5_5_5_REV},
        {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
        {GL_RGBA, GL_UNSIGNED_INT_10_10_10_2},
    };
    /* Random halves include subnormals, infinities and NaNs. */
    if (beyond_base && chance(15)) {
        const GLenum format = PICK(GL_RG, GL_RGBA, GL_LUMINANCE);
        return (pixel_layout){format, PICK(GL_HALF_FLOAT, GL_UNSIGNED_SHORT, GL_UNSIGNED_BYTE)};
    }
    if (chance(25))
        return PICK_FROM(rare);
    return (pixel_layout){PICK(GL_RGBA, GL_RGBA, GL_BGRA, GL_RGB), GL_UNSIGNED_BYTE};
}

static extent random_extent(int max_side)
{
    int width = random_int(1, max_side);
    return (extent){width, random_int(1, max_side)};
}

static void randomize_raster_position(extent target)
{
    const GLfloat *share = random_vector(-0.1f, 0.9f);
    if (chance(50))
        glWindowPos3f(share[0] * target.width, share[1] * target.height, share[2]);
    else
        glRasterPos3f(share[0] - 0.5f, share[1] - 0.5f, share[2] - 0.5f);
}

static void randomize_transfer(void)
{
    if (chance(30)) {
        const GLfloat *zoom = random_vector(-3, 3);
        glPixelZoom(zoom[0], zoom[1]);
    }
    if (unusual()) {
        glPixelTransferf(GL_RED_SCALE, random_float(0, 2));
        glPixelTransferf(GL_GREEN_BIAS, random_float(-0.5f, 0.5f));
        glPixelTransferf(GL_DEPTH_SCALE, random_float(0.5f, 1));
    }
    if (unusual()) {
        glPixelTransferi(GL_INDEX_SHIFT, random_int(-2, 2));
        glPixelTransferi(GL_INDEX_OFFSET, random_int(0, 99));
    }
    /* No attribute group holds the maps, so each batch sets them all. */
    glPixelMapfv(GL_PIXEL_MAP_I_TO_I, 4, random_vector(0, 255));
    for (GLenum map = GL_PIXEL_MAP_I_TO_R; map <= GL_PIXEL_MAP_A_TO_A; map++)
        glPixelMapfv(map, 4, random_vector(0, 1));
    glPixelTransferi(GL_MAP_COLOR, unusual());
}

static void draw_bitmaps(void)
{
    int max_side = PICK(12, 12, 40, MAX_SIDE);
    for (int count = random_int(1, 40); count > 0; count--) {
        extent size = random_extent(max_side);
        const GLfloat *step = random_vector(-4, 9);
        glBitmap(size.width, size.height, step[0], step[1], step[2] + 4, step[3] - 2,
                 random_bytes((size_t)(size.width / 8 + 4) * size.height));
    }
}

static void draw_rectangle(bool is_indexed)
{
    extent size = random_extent(MAX_SIDE);
    pixel_layout layout = random_pixel_layout();
    if (is_indexed || unusual())
        layout = (pixel_layout){GL_COLOR_INDEX, PICK(GL_UNSIGNED_BYTE, GL_SHORT, GL_BITMAP)};
    if (unusual())
        layout = (pixel_layout){PICK(GL_DEPTH_COMPONENT, GL_STENCIL_INDEX), GL_UNSIGNED_SHORT};
    glDrawPixels(size.width, size.height, layout.format, layout.type,
                 random_bytes((size_t)8 * size.width * size.height));
}

/* The source stays inside the buffer: what lies outside is undefined. */
static void copy_rectangle(extent target)
{
    extent size = random_extent(MAX_SIDE);
    int x = random_int(0, target.width - size.width);
    int y = random_int(0, target.height - size.height);
    glCopyPixels(x, y, size.width, size.height, unusual() ? PICK(GL_DEPTH, GL_STENCIL) : GL_COLOR);
}

/* From the left half to the right, so that the two never overlap. */
static void blit_rectangle(extent target)
{
    const int half = target.width / 2;
    GLint from[4], to[4];
    for (int i = 0; i < 4; i++) {
        from[i] = random_int(0, i % 2 ? target.height : half - 1);
        to[i] = i % 2 ? random_int(0, target.height) : random_int(half + 1, target.width);
    }
    glBlitFramebuffer(from[0], from[1], from[2], from[3], to[0], to[1], to[2], to[3],
                      GL_COLOR_BUFFER_BIT, PICK(GL_NEAREST, GL_LINEAR, GL_LINEAR));
}

void randomize_clear_values(void)
{
    const GLfloat *color = random_vector(0, 1);
    glClearColor(color[0], color[1], color[2], color[3]);
    glClearIndex((GLfloat)random_int(0, 255));
    glClearStencil(random_int(0, 255));
}

static void clear_rectangle(extent target)
{
    extent size = random_extent(MAX_SIDE), corner = random_extent(target.height);
    glScissor(corner.width, corner.height, size.width, size.height);
    glEnable(GL_SCISSOR_TEST);
    randomize_clear_values();
    glClearDepth(random_float(0, 1));
    glClear(PICK(GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT,
                 GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT));
}

void draw_random_pixels(extent target, bool is_indexed, bool can_read)
{
    randomize_transfer();
    for (int count = random_int(1, 6); count > 0; count--) {
        randomize_raster_position(target);
        if (chance(35))
            draw_bitmaps();
        else if (can_read && chance(30))
            copy_rectangle(target);
        else
            draw_rectangle(is_indexed);
    }
    if (can_read && chance(30))
        blit_rectangle(target);
    if (chance(30))
        clear_rectangle(target);
}

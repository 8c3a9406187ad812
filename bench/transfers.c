/* Scenes that move pixels by the less travelled ways: other formats, and texture updates. */
#include "support.h"

enum { ATLAS_SIZE = 256, PATCH_SIZE = 16, PATCHES_ACROSS = ATLAS_SIZE / PATCH_SIZE };

static workload window;
static int count;
static void *pixels;
static vertex *corners;

static void draw_backdrop(void)
{
    glBegin(GL_TRIANGLE_FAN);
    for (int i = 0; i < 4; i++) {
        const GLfloat right = i == 1 || i == 2, up = i >= 2;
        glColor3f(right, up, 1 - right);
        glVertex3f(2 * right - 1, 2 * up - 1, right - up);
    }
    glEnd();
}

static void prepare_formats(const workload *load)
{
    window = *load;
    count = scaled_count(load, 1);
    pixels = allocate((size_t)window.width * window.height, 4 * sizeof(GLfloat));
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glWindowPos2i(0, 0);
}

static void round_trip_formats(void)
{
    static const GLenum layouts[][2] = {
        {GL_DEPTH_COMPONENT, GL_FLOAT}, {GL_STENCIL_INDEX, GL_UNSIGNED_BYTE}, {GL_RGBA, GL_FLOAT},
        {GL_RGB, GL_UNSIGNED_SHORT},    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
    };
    draw_backdrop();
    for (size_t i = 0; i < count * COUNT_OF(layouts); i++) {
        const GLenum format = layouts[i % COUNT_OF(layouts)][0];
        const GLenum type = layouts[i % COUNT_OF(layouts)][1];
        const GLboolean keeps_color = format == GL_DEPTH_COMPONENT;
        glReadPixels(0, 0, window.width, window.height, format, type, pixels);
        glColorMask(!keeps_color, !keeps_color, !keeps_color, !keeps_color);
        glDrawPixels(window.width, window.height, format, type, pixels);
    }
}

static void prepare_updates(const workload *load)
{
    count = scaled_count(load, 300);
    corners = allocate(3 * (size_t)count, sizeof *corners);
    GLubyte(*texels)[4] = pixels = allocate((size_t)count * PATCH_SIZE * PATCH_SIZE, 4);
    for (ptrdiff_t i = 0; i < count; i++)
        random_primitive(corners + 3 * i, 3, 50);
    for (int i = 0; i < count * PATCH_SIZE * PATCH_SIZE; i++)
        random_color(texels[i]);
    project_canvas();
    make_tile_texture(ATLAS_SIZE, PATCH_SIZE, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_FALSE);
    glEnable(GL_TEXTURE_2D);
}

/* As a game does with its light maps, or a toolkit with its glyphs. */
static void update_and_draw_patches(void)
{
    const GLubyte(*patches)[PATCH_SIZE * PATCH_SIZE * 4] = pixels;
    for (int i = 0; i < count; i++) {
        const int x = i % PATCHES_ACROSS * PATCH_SIZE;
        const int y = i / PATCHES_ACROSS % PATCHES_ACROSS * PATCH_SIZE;
        glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, PATCH_SIZE, PATCH_SIZE, GL_RGBA, GL_UNSIGNED_BYTE,
                        patches[i]);
        glBegin(GL_TRIANGLES);
        for (int corner = 0; corner < 3; corner++) {
            glTexCoord2f((GLfloat)(x + 1 + (corner == 1) * (PATCH_SIZE - 2)) / ATLAS_SIZE,
                         (GLfloat)(y + 1 + (corner == 2) * (PATCH_SIZE - 2)) / ATLAS_SIZE);
            glVertex3fv(corners[3 * i + corner].position);
        }
        glEnd();
    }
}

const scene transfer_scenes[] = {
    {"pixel-formats", prepare_formats, round_trip_formats},
    {"texture-updates", prepare_updates, update_and_draw_patches},
    {NULL},
};

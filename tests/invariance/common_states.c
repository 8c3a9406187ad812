/* Draws a little in each of the common states that have fast paths. Random states reach the rarer
 * of these only once in hundreds of scenes. */
#include "batch.h"

enum { IMAGE_SIDE = 144 }; /* large enough for the paths that write whole rows */

enum shading { ONE_COLOR, AFFINE_COLORS, PERSPECTIVE_COLORS, SHADINGS };

static void draw_strip(GLenum mode, enum shading shading)
{
    glColor4fv(random_vector(0.2f, 1));
    glBegin(mode);
    for (int i = 0; i < 4; i++) {
        const float w = shading == PERSPECTIVE_COLORS ? random_float(1, 3) : 1;
        if (shading != ONE_COLOR)
            glColor4fv(random_vector(0, 1));
        const GLfloat *at = random_vector(-0.9f, 0.9f);
        glVertex4f(at[0] * w, at[1] * w, at[2] * w, w);
    }
    glEnd();
}

static void draw_images(void)
{
    const GLubyte *pixels = random_bytes((size_t)IMAGE_SIDE * IMAGE_SIDE);
    glWindowPos2i(3, 5);
    glDrawPixels(IMAGE_SIDE, IMAGE_SIDE, GL_LUMINANCE, GL_UNSIGNED_BYTE, pixels);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, IMAGE_SIDE / 2, IMAGE_SIDE / 2, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, pixels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
    const GLfloat *reach = random_vector(0.3f, 1);
    glBegin(GL_TRIANGLE_STRIP);
    for (int corner = 0; corner < 4; corner++) {
        glTexCoord2i(corner % 2, corner / 2);
        glVertex2f(corner % 2 ? reach[0] : -reach[1], corner / 2 ? reach[2] : 0);
    }
    glEnd();
    draw_strip(GL_LINE_STRIP, ONE_COLOR);
    glDisable(GL_TEXTURE_2D);
}

void draw_common_states(extent target, bool is_indexed)
{
    static const GLenum factors[][2] = {{GL_ONE, GL_ZERO},
                                        {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
                                        {GL_SRC_ALPHA, GL_ONE},
                                        {GL_DST_COLOR, GL_SRC_COLOR}};
    glViewport(0, 0, target.width, target.height);
    for (GLenum matrix = GL_MODELVIEW; matrix <= GL_PROJECTION; matrix++) {
        glMatrixMode(matrix);
        glLoadIdentity();
    }
    if (!is_indexed)
        draw_images();
    enable_if(chance(50), GL_DEPTH_TEST);
    glEnable(GL_BLEND);
    glLineWidth(3);
    for (int i = 0; i < 2 * SHADINGS * COUNT_OF(factors); i++) {
        const bool is_smooth = i % 2;
        glBlendFunc(factors[i / 2 / SHADINGS][0], factors[i / 2 / SHADINGS][1]);
        is_smooth ? glEnable(GL_LINE_SMOOTH) : glDisable(GL_LINE_SMOOTH);
        draw_strip(GL_LINE_STRIP, (enum shading)(i / 2 % SHADINGS));
    }
}

/* Short forms of the drawing and set-up that many tests need. */
#include "harness.h"

void clear(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void fill_window(void)
{
    glRecti(0, 0, SIZE, SIZE);
}

void fill_at_depth(float x0, float y0, float x1, float y1, float depth)
{
    const float z = 1 - 2 * depth;

    glBegin(GL_QUADS);
    glVertex3f(x0, y0, z);
    glVertex3f(x1, y0, z);
    glVertex3f(x1, y1, z);
    glVertex3f(x0, y1, z);
    glEnd();
}

void draw_2d(GLenum mode, int count, const float *vertices)
{
    glBegin(mode);
    for (int i = 0; i < count; i++, vertices += 2)
        glVertex2fv(vertices);
    glEnd();
}

void draw_point(float x, float y)
{
    draw_2d(GL_POINTS, 1, FLOATS(x, y));
}

void draw_line(float x0, float y0, float x1, float y1)
{
    draw_2d(GL_LINES, 2, FLOATS(x0, y0, x1, y1));
}

void draw_textured_square(float side, float s0, float t0, float s1, float t1)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const bool right = corner == 1 || corner == 2, top = corner >= 2;

        glTexCoord2f(right ? s1 : s0, top ? t1 : t0);
        glVertex2f(right ? side : 0, top ? side : 0);
    }
    glEnd();
}

void set_enabled(GLenum capability, bool enabled)
{
    if (enabled)
        glEnable(capability);
    else
        glDisable(capability);
}

void blend_additively(GLenum source_factor)
{
    glEnable(GL_BLEND);
    glBlendFunc(source_factor, GL_ONE);
}

void view_cube(double reach)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(-reach, reach, -reach, reach, -reach, reach);
    glMatrixMode(GL_MODELVIEW);
}

void set_filters(GLenum target, GLenum minify, GLenum magnify)
{
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, (GLint)minify);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, (GLint)magnify);
}

GLuint use_new_texture(GLenum target)
{
    GLuint name = 0;

    glGenTextures(1, &name);
    glBindTexture(target, name);
    set_filters(target, GL_NEAREST, GL_NEAREST);
    glEnable(target);
    return name;
}

GLuint use_solid_texture(GLenum internal_format, const float rgba[4])
{
    const GLuint name = use_new_texture(GL_TEXTURE_2D);

    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, 1, 1, 0, GL_RGBA, GL_FLOAT, rgba);
    return name;
}

void reveal_normals(void)
{
    use_solid_texture(GL_RGB8, WHITE);
    view_cube(10);
    for (int i = 0; i < 3; i++) {
        glTexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
        glEnable(GL_TEXTURE_GEN_S + i);
    }
}

GLuint use_new_buffer(GLenum target, size_t size, const void *data)
{
    GLuint name = 0;

    glGenBuffers(1, &name);
    glBindBuffer(target, name);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    return name;
}

void *buffer_offset(size_t offset)
{
    return (void *)offset; // NOLINT(performance-no-int-to-ptr): the GL's own convention
}

/* Framebuffer objects of SIZE x SIZE pixels, and reading them back as floats. */
#include "targets.h"

GLuint use_new_framebuffer(void)
{
    GLuint name = 0;

    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

void attach_renderbuffer(GLenum attachment, GLenum format, int samples)
{
    GLuint name = 0;

    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SIZE, SIZE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

void attach_sample_texture(GLenum attachment, GLenum format)
{
    GLuint name = 0;

    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, name);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, 4, format, SIZE, SIZE, GL_TRUE);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D_MULTISAMPLE, name, 0);
}

GLuint use_color_buffers(int count, const GLenum *formats)
{
    const GLuint name = use_new_framebuffer();
    GLenum buffers[8];

    for (int i = 0; i < count; i++)
        attach_renderbuffer(buffers[i] = GL_COLOR_ATTACHMENT0 + i, formats[i], 0);
    glDrawBuffers(count, buffers);
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    clear();
    return name;
}

const struct float_picture *read_floats(GLenum buffer)
{
    static struct float_picture picture;
    const int clamps = get_integer(GL_CLAMP_READ_COLOR);

    memset(&picture, 0x5A, sizeof picture);
    glReadBuffer(buffer);
    glClampColorARB(GL_CLAMP_READ_COLOR, GL_FALSE);
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_FLOAT, &picture);
    glClampColorARB(GL_CLAMP_READ_COLOR, clamps);
    return &picture;
}

const struct float_picture *resolve_floats(void)
{
    const GLuint source = get_integer(GL_DRAW_FRAMEBUFFER_BINDING);
    const GLuint resolved = use_color_buffers(1, (const GLenum[]){GL_RGBA32F});
    const GLuint renderbuffer = get_integer(GL_RENDERBUFFER_BINDING);

    glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
    glBlitFramebuffer(0, 0, SIZE, SIZE, 0, 0, SIZE, SIZE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved);
    const struct float_picture *picture = read_floats(GL_COLOR_ATTACHMENT0);
    glBindFramebuffer(GL_FRAMEBUFFER, source);
    glDeleteFramebuffers(1, &resolved);
    glDeleteRenderbuffers(1, &renderbuffer);
    return picture;
}

void draw_to_floats(void)
{
    use_new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA32F, 0);
    glClampColorARB(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    glClampColorARB(GL_CLAMP_FRAGMENT_COLOR, GL_FALSE);
    glClampColorARB(GL_CLAMP_READ_COLOR, GL_FALSE);
}

void check_float_pixel(struct place place, int x, int y, const double rgba[4], double tolerance)
{
    static const char *const names[] = {"red", "green", "blue", "alpha"};
    float pixel[4] = {0};

    glReadPixels(x, y, 1, 1, GL_RGBA, GL_FLOAT, pixel);
    for (int c = 0; c < 4; c++)
        check_near(place, names[c], pixel[c], rgba[c], tolerance);
}

/* Recipes that make framebuffer objects complete, and read them. */
#include "fuzz.h"

typedef struct layout {
    int width, height, samples;
} layout;

GLenum *draw_buffer_list(int count)
{
    GLenum *list = scratch(count * (int64_t)sizeof *list);
    for (int i = 0; list && i < count; i++)
        list[i] = chance(200) ? GL_COLOR_ATTACHMENT0 + (GLenum)i
                              : ENUMERANT({GL_NONE, GL_NONE}, {GL_FRONT_LEFT, GL_AUX0},
                                          {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT8});
    return list;
}

static void attach(GLenum attachment, GLenum format, layout size)
{
    const GLuint name = 1 + below(12);
    if (chance(160)) {
        glBindRenderbuffer(GL_RENDERBUFFER, name);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, size.samples, format, size.width,
                                         size.height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
        return;
    }
    const GLenum target = size.samples ? GL_TEXTURE_2D_MULTISAMPLE : GL_TEXTURE_2D;
    glBindTexture(target, name);
    if (size.samples)
        glTexImage2DMultisample(target, size.samples, format, size.width, size.height, GL_TRUE);
    else
        glTexStorage2D(target, 1, format, size.width, size.height);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, target, name, 0);
}

static GLenum color_format(void)
{
    return PICK(GL_RGBA8, GL_RGBA8, GL_RGB8, GL_ALPHA8, GL_SRGB8_ALPHA8, GL_RGB565, GL_R8, GL_RG16,
                GL_RGBA16, GL_RGB10_A2, GL_R16F, GL_RGBA16F, GL_RG32F, GL_RGBA32F, GL_LUMINANCE8,
                GL_INTENSITY16F_ARB);
}

static void blit_elsewhere(layout size)
{
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, (GLuint)below(4));
    const int width = chance(128) ? size.width : chance(128) ? side() : integer();
    const GLbitfield mask =
        PICK(GL_COLOR_BUFFER_BIT, GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT);
    glBlitFramebuffer(0, 0, size.width, size.height, 0, 0, width, size.height, mask,
                      PICK(GL_NEAREST, GL_LINEAR));
}

void complete_framebuffer(void)
{
    layout size = {.samples = chance(80) ? 4 : 0};
    size.width = 1 + below(chance(240) ? 40 : 140);
    size.height = 1 + below(40);
    const int colors = chance(180) ? 1 : below(4);
    glBindFramebuffer(GL_FRAMEBUFFER, 1 + below(3));
    for (int i = 0; i < colors; i++)
        attach(GL_COLOR_ATTACHMENT0 + (GLenum)i, color_format(), size);
    if (chance(32))
        CALL_ONE_OF(call_FramebufferTexture2D, call_FramebufferTextureLayer);
    if (chance(160))
        attach(GL_DEPTH_STENCIL_ATTACHMENT, PICK(GL_DEPTH24_STENCIL8, GL_DEPTH32F_STENCIL8), size);
    else if (chance(128))
        attach(GL_DEPTH_ATTACHMENT, PICK(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT32F), size);
    glDrawBuffers(colors, draw_buffer_list(colors));
    glViewport(0, 0, size.width, size.height);
    if (chance(64))
        glEnable(GL_FRAMEBUFFER_SRGB);
    if (chance(64))
        CALL_ONE_OF(call_ClampColor, call_ColorMaski, call_Enablei, call_SampleMaski);
    draw();
    if (chance(100))
        blit_elsewhere(size);
    else if (chance(128))
        CALL_ONE_OF(call_ReadPixels, call_CopyPixels, call_CopyTexImage2D, call_Clear);
}

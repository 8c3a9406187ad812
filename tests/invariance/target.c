/* What a scene draws into: an OSMesa buffer or a framebuffer object, of random size and format. */
#include "target.h"

static void attach_renderbuffer(GLenum attachment, GLenum format, int samples, extent size)
{
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size.width, size.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

static GLuint bind_new_framebuffer(const render_target *target, int samples)
{
    GLuint framebuffer;
    GLenum buffers[MAX_COLOR_BUFFERS];
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    for (int i = 0; i < target->color_count; i++)
        attach_renderbuffer(buffers[i] = GL_COLOR_ATTACHMENT0 + i, target->color_formats[i],
                            samples, target->size);
    if (target->color_count > 1)
        glDrawBuffers(target->color_count, buffers);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, target->depth_format, samples, target->size);
    return framebuffer;
}

static void choose_new_formats(render_target *target)
{
    target->color_count = PICK(1, 1, 2, MAX_COLOR_BUFFERS);
    for (int i = 0; i < target->color_count; i++)
        target->color_formats[i] =
            PICK(GL_RGBA8, GL_RGBA8, GL_SRGB8_ALPHA8, GL_RGBA16, GL_RGBA16F, GL_RGBA32F, GL_RGB16F,
                 GL_RG8, GL_RG16, GL_RG32F, GL_R8, GL_R16F, GL_LUMINANCE8_ALPHA8, GL_INTENSITY16);
    if (chance(40))
        target->depth_format = GL_DEPTH32F_STENCIL8;
}

bool open_random_target(render_target *target, bool is_indexed)
{
    static GLuint pixels[MAX_TARGET_SIDE * MAX_TARGET_SIDE];
    *target = (render_target){
        .is_indexed = is_indexed, .color_count = 1, .has_accumulation = !is_indexed && chance(15)};
    target->size.width = random_int(160, MAX_TARGET_SIDE);
    target->size.height = random_int(160, MAX_TARGET_SIDE);
    GLenum format = is_indexed
                        ? OSMESA_COLOR_INDEX
                        : PICK(OSMESA_RGBA, OSMESA_RGBA, OSMESA_BGRA, OSMESA_BGRA, OSMESA_RGB_565);
    GLenum type = format == OSMESA_RGB_565 ? GL_UNSIGNED_SHORT_5_6_5 : GL_UNSIGNED_BYTE;
    target->context = OSMesaCreateContextExt(format, PICK(24, 24, 24, 16), 8,
                                             target->has_accumulation ? 16 : 0, NULL);
    if (!target->context ||
        !OSMesaMakeCurrent(target->context, pixels, type, target->size.width, target->size.height))
        return false;

    if (!is_indexed && chance(beyond_base ? 55 : 30)) { /* framebuffer objects hold only RGBA */
        target->color_formats[0] = PICK(GL_RGBA8, GL_RGBA8, GL_RGB8);
        target->depth_format = GL_DEPTH24_STENCIL8;
        if (beyond_base && chance(70))
            choose_new_formats(target);
        target->has_accumulation = false;
        target->read_framebuffer = bind_new_framebuffer(target, 0);
        target->draw_framebuffer = chance(beyond_base ? 40 : 70) ? bind_new_framebuffer(target, 4)
                                                                 : target->read_framebuffer;
    }
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

void resolve_target(const render_target *target, int buffer)
{
    const extent size = target->size;
    glBindFramebuffer(GL_FRAMEBUFFER, target->draw_framebuffer);
    if (target->color_count > 1)
        glReadBuffer(GL_COLOR_ATTACHMENT0 + buffer);
    if (target->draw_framebuffer == target->read_framebuffer)
        return;
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target->read_framebuffer);
    glBlitFramebuffer(0, 0, size.width, size.height, 0, 0, size.width, size.height,
                      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->read_framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target->draw_framebuffer);
    if (target->color_count > 1)
        glReadBuffer(GL_COLOR_ATTACHMENT0 + buffer);
}

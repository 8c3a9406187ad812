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

static GLuint bind_new_framebuffer(GLenum color_format, int samples, extent size)
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, color_format, samples, size);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, samples, size);
    return framebuffer;
}

bool open_random_target(render_target *target, bool is_indexed)
{
    static GLuint pixels[MAX_TARGET_SIDE * MAX_TARGET_SIDE];
    *target =
        (render_target){.is_indexed = is_indexed, .has_accumulation = !is_indexed && chance(15)};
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

    if (!is_indexed && chance(30)) { /* framebuffer objects hold only RGBA */
        GLenum color_format = PICK(GL_RGBA8, GL_RGBA8, GL_RGB8);
        target->has_accumulation = false;
        target->read_framebuffer = bind_new_framebuffer(color_format, 0, target->size);
        target->draw_framebuffer = chance(70) ? bind_new_framebuffer(color_format, 4, target->size)
                                              : target->read_framebuffer;
    }
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

void resolve_target(const render_target *target)
{
    if (target->draw_framebuffer == target->read_framebuffer)
        return;
    extent size = target->size;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->draw_framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target->read_framebuffer);
    glBlitFramebuffer(0, 0, size.width, size.height, 0, 0, size.width, size.height,
                      GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target->read_framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target->draw_framebuffer);
}

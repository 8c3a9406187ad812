/* The draw and read buffers of a framebuffer object, and its completeness. */
#include "harness.h"

static void bind_depth_only_framebuffer(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 4, 4);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1);
}

TEST(drawing_fails_once_a_missing_buffer_is_chosen)
{
    bind_depth_only_framebuffer();
    glClear(GL_DEPTH_BUFFER_BIT);
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
    expect_error(GL_INVALID_FRAMEBUFFER_OPERATION, glClear(GL_DEPTH_BUFFER_BIT));
}

TEST(popping_the_buffers_restores_the_status)
{
    bind_depth_only_framebuffer();
    const GLenum status = glCheckFramebufferStatus(GL_FRAMEBUFFER);

    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glPopAttrib();
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), status);
}

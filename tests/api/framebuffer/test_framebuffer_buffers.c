/* The draw and read buffers of a framebuffer object, and its completeness. */
#include "harness.h"

static void bind_depth_only_framebuffer(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 4, 4);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1);
}

/* ARB_ES2_compatibility. */
TEST(choosing_a_missing_buffer_leaves_it_complete)
{
    bind_depth_only_framebuffer();
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    glClearDepth(0.25);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    expect_near(read_value(GL_DEPTH_COMPONENT, 1, 1), 0.25, 1e-6);
    expect_error(GL_INVALID_OPERATION, read_value(GL_RED, 1, 1));
}

TEST(popping_restores_the_draw_and_read_buffers)
{
    bind_depth_only_framebuffer();
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_NONE);
    glPopAttrib();
    expect_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    expect_state(GL_DRAW_BUFFER, GL_COLOR_ATTACHMENT0);
    expect_state(GL_READ_BUFFER, GL_COLOR_ATTACHMENT0);
}

/* ARB_sync. */
#include "harness.h"

#define SECOND UINT64_C(1000000000)

static GLsync fence_after_drawing(void)
{
    fill_window();
    return glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

static int fence_state(GLsync fence, GLenum name)
{
    GLint value = -1;
    GLsizei length = -1;

    glGetSynciv(fence, name, 1, &length, &value);
    expect_equal(length, 1);
    return value;
}

static bool is_over(GLenum status)
{
    return status == GL_ALREADY_SIGNALED || status == GL_CONDITION_SATISFIED;
}

TEST(a_fence_describes_itself_until_it_is_deleted)
{
    GLsync fence = fence_after_drawing();
    char label[8];

    expect(glIsSync(fence));
    expect_equal(fence_state(fence, GL_OBJECT_TYPE), GL_SYNC_FENCE);
    expect_equal(fence_state(fence, GL_SYNC_CONDITION), GL_SYNC_GPU_COMMANDS_COMPLETE);
    expect_equal(fence_state(fence, GL_SYNC_FLAGS), 0);
    glObjectPtrLabel(fence, -1, "frame");
    glGetObjectPtrLabel(fence, sizeof label, NULL, label);
    expect_bytes(label, "frame", 6);
    glFinish();
    expect_equal(fence_state(fence, GL_SYNC_STATUS), GL_SIGNALED);
    expect_equal(glClientWaitSync(fence, 0, SECOND), GL_ALREADY_SIGNALED);
    glDeleteSync(fence);
    expect(!glIsSync(fence));
    expect_error(GL_INVALID_VALUE, glDeleteSync(fence));
    glDeleteSync(NULL);
}

TEST(waiting_or_polling_ends_without_a_flush)
{
    expect(is_over(glClientWaitSync(fence_after_drawing(), 0, 5 * SECOND)));
    GLsync fence = fence_after_drawing();
    int polls = 0;

    while (fence_state(fence, GL_SYNC_STATUS) != GL_SIGNALED && polls < 1000000)
        polls++;
    expect_equal(glClientWaitSync(fence, 0, 0), GL_ALREADY_SIGNALED);
    glDeleteSync(fence_after_drawing());
    expect_equal(count_lit(), SIZE * SIZE);
}

static GLsync shared_fence;

static void wait_for_shared_fence(void)
{
    expect(glIsSync(shared_fence));
    glWaitSync(shared_fence, 0, GL_TIMEOUT_IGNORED);
    expect(is_over(glClientWaitSync(shared_fence, 0, 5 * SECOND)));
    glDeleteSync(shared_fence);
    shared_fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

TEST(fences_are_shared_and_outlive_their_context)
{
    shared_fence = fence_after_drawing();
    run_in_sharing_context(wait_for_shared_fence);
    expect(is_over(glClientWaitSync(shared_fence, 0, 5 * SECOND)));
}

TEST(fence_commands_have_their_errors)
{
    GLsync fence = fence_after_drawing(), none = (GLsync)&fence;
    GLint value = 7;

    expect_error(GL_INVALID_ENUM, glFenceSync(GL_SYNC_FENCE, 0));
    expect_error(GL_INVALID_VALUE, glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 1));
    expect(!glIsSync(none));
    expect_equal(glClientWaitSync(none, 0, 0), GL_WAIT_FAILED);
    expect_equal(glGetError(), GL_INVALID_VALUE);
    expect_error(GL_INVALID_VALUE, glClientWaitSync(fence, 2, 0));
    expect_error(GL_INVALID_VALUE, glWaitSync(fence, 1, GL_TIMEOUT_IGNORED));
    expect_error(GL_INVALID_VALUE, glWaitSync(fence, 0, 1));
    expect_error(GL_INVALID_ENUM, glGetSynciv(fence, GL_SIGNALED, 1, NULL, &value));
    expect_error(GL_INVALID_VALUE, glGetSynciv(fence, GL_SYNC_FLAGS, -1, NULL, &value));
    glGetSynciv(fence, GL_SYNC_FLAGS, 0, NULL, &value);
    expect_equal(value, 7);
}

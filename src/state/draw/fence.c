/* ARB_sync. A fence marks a batch of its context's queue, and costs nothing until it is asked
 * about: the context then draws up to that batch instead of waiting. Only its owner can work on a
 * queue, so where other contexts share the fence, it finishes at once, as glFlush does. */
#include "state/draw/fence.h"

#include <stdlib.h>

#include "state/draw/submit.h"
#include "util/clock.h"

#define POLL_INTERVAL (SGL_SECOND / 5000)

typedef struct fence {
    sgl_object object;
    sgl_shared *token; /* the batch holds it too, until it has been drawn */
    const sgl_queue *queue;
    uint32_t batch_serial;
} fence;

static bool is_signalled(const fence *sync)
{
    return sync->token->references == 1;
}

static void release_fence(sgl_object *object)
{
    sgl_unref(((fence *)object)->token);
}

static fence *new_fence(sgl_queue *queue, GLuint name)
{
    fence *sync = sgl_new_object(sizeof *sync, name, release_fence);
    if (sync && (sync->token = malloc(sizeof *sync->token))) {
        sgl_shared_init(sync->token, free);
        sync->queue = queue;
        sync->batch_serial = queue->serial;
        if (sgl_queue_hold(queue, sync->token))
            return sync;
    }
    sgl_unref(sync);
    return NULL;
}

/* A GLsync is the object's name. */
static GLuint name_of(const void *sync)
{
    return (uintptr_t)sync == (GLuint)(uintptr_t)sync ? (GLuint)(uintptr_t)sync : 0;
}

GLsync sgl_FenceSync(sgl_context *ctx, GLenum condition, GLbitfield flags)
{
    SGL_REQUIRE_ENUM_OR(NULL, condition == GL_SYNC_GPU_COMMANDS_COMPLETE, condition);
    SGL_REQUIRE_VALUE_OR(NULL, !flags, flags);
    GLuint name;
    {
        SGL_LOCK_SHARED(ctx);
        sgl_names *names = &ctx->share->fences;
        SGL_REQUIRE_MEMORY_OR(NULL, name = sgl_names_reserve(names, 1));
        if (!sgl_name_object(ctx, names, new_fence(sgl_queue_of(ctx), name))) {
            sgl_names_remove(names, name);
            return NULL;
        }
    }
    if (ctx->share->shared.references > 1)
        sgl_finish_drawing(ctx);
    return (GLsync)sgl_offset_address(NULL, (intptr_t)name);
}

sgl_object *sgl_find_fence(sgl_context *ctx, const void *sync)
{
    sgl_object *object = sgl_names_get(&ctx->share->fences, name_of(sync));
    SGL_REQUIRE_OR(NULL, object, GL_INVALID_VALUE, "%p is not a sync object", sync);
    return object;
}

/* A reference to it, which lets another thread delete it during a wait. */
static fence *take_fence(sgl_context *ctx, GLsync sync)
{
    SGL_LOCK_SHARED(ctx);
    return sgl_ref(sgl_find_fence(ctx, sync));
}

/* Drops the reference. Returns GL_ALREADY_SIGNALED, GL_CONDITION_SATISFIED or GL_TIMEOUT_EXPIRED.
 */
static GLenum wait_and_drop(sgl_context *ctx, fence *sync, GLuint64 timeout)
{
    const bool was_signalled = is_signalled(sync);
    if (!was_signalled && sync->queue == ctx->queue)
        sgl_queue_finish_batch(sgl_queue_of(ctx), sync->batch_serial);
    /* Only a context that joined the share group after the fence was made gets to wait here. */
    for (const int64_t start = sgl_now();
         !is_signalled(sync) && (GLuint64)(sgl_now() - start) < timeout;)
        sgl_sleep_until(sgl_now() + POLL_INTERVAL);
    const GLenum status = !is_signalled(sync)         ? GL_TIMEOUT_EXPIRED
                          : was_signalled || !timeout ? GL_ALREADY_SIGNALED
                                                      : GL_CONDITION_SATISFIED;
    sgl_unref(sync);
    return status;
}

GLenum sgl_ClientWaitSync(sgl_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    SGL_REQUIRE_VALUE_OR(GL_WAIT_FAILED, !(flags & ~(GLbitfield)GL_SYNC_FLUSH_COMMANDS_BIT), flags);
    fence *taken = take_fence(ctx, sync);
    return taken ? wait_and_drop(ctx, taken, timeout) : GL_WAIT_FAILED;
}

void sgl_WaitSync(sgl_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    SGL_REQUIRE_VALUE(!flags, flags);
    SGL_REQUIRE_VALUE(timeout == GL_TIMEOUT_IGNORED, timeout);
    fence *taken = take_fence(ctx, sync);
    if (taken && taken->queue != ctx->queue) /* a queue keeps its own order */
        wait_and_drop(ctx, taken, SGL_MAX_SERVER_WAIT);
    else
        sgl_unref(taken);
}

void sgl_GetSynciv(sgl_context *ctx, GLsync sync, GLenum pname, GLsizei count, GLsizei *length,
                   GLint *values)
{
    SGL_REQUIRE_ENUM(
        SGL_ONE_OF(pname, GL_OBJECT_TYPE, GL_SYNC_CONDITION, GL_SYNC_FLAGS, GL_SYNC_STATUS), pname);
    SGL_REQUIRE_VALUE(count >= 0, count);
    fence *taken = take_fence(ctx, sync);
    if (!taken)
        return;
    GLint value = pname == GL_OBJECT_TYPE      ? GL_SYNC_FENCE
                  : pname == GL_SYNC_CONDITION ? GL_SYNC_GPU_COMMANDS_COMPLETE
                                               : 0;
    if (pname == GL_SYNC_STATUS)
        value = wait_and_drop(ctx, taken, 0) == GL_TIMEOUT_EXPIRED ? GL_UNSIGNALED : GL_SIGNALED;
    else
        sgl_unref(taken);
    if (count && values)
        *values = value;
    if (length)
        *length = SGL_MIN(count, 1);
}

GLboolean sgl_IsSync(sgl_context *ctx, GLsync sync)
{
    return sgl_is_object(ctx, &ctx->share->fences, name_of(sync));
}

void sgl_DeleteSync(sgl_context *ctx, GLsync sync)
{
    SGL_LOCK_SHARED(ctx);
    if (sync && sgl_find_fence(ctx, sync))
        sgl_unref(sgl_names_remove(&ctx->share->fences, name_of(sync)));
}

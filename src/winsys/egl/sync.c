/* EGL 1.5 section 3.8.1, KHR_fence_sync and KHR_wait_sync: fences.
 *
 * The thread that makes a fence finishes its context's drawing, as it does for glFlush. So a fence
 * is signalled from the start, and any thread may wait for it without a context. */
#include <stdlib.h>

#include "util/options.h"
#include "winsys/egl/egl.h"

/* This section names one error for any display that is unfit. */
static sgl_egl_instance *require_instance(EGLDisplay display)
{
    sgl_egl_instance *instance = sgl_egl_require_instance(display);
    return instance ? instance : sgl_egl_refuse(EGL_BAD_DISPLAY);
}

static bool is_sync(EGLDisplay display, EGLSync name)
{
    SGL_HELD sgl_egl_instance *instance = require_instance(display);
    SGL_HELD sgl_handle *sync = sgl_egl_require(instance, SGL_EGL_SYNC, name);
    return sync != NULL;
}

/* The current context, if it is on this display and has ARB_sync. Otherwise it sets the error. */
static sgl_binding *require_context(EGLDisplay display)
{
    sgl_binding *context = sgl_current(SGL_EGL_CONTEXT);
    const bool fits =
        context && context->display == display && !sgl_get_options()->base_version_only;
    return fits ? context : sgl_egl_refuse(EGL_BAD_MATCH);
}

static EGLSync create(EGLDisplay display, EGLenum type, sgl_egl_attributes list, EGLint bad_type)
{
    SGL_HELD sgl_egl_instance *instance = require_instance(display);
    if (!instance)
        return EGL_NO_SYNC;
    if (type != EGL_SYNC_FENCE) /* the other type would need OpenCL */
        return sgl_egl_refuse(type == EGL_SYNC_CL_EVENT ? EGL_BAD_ATTRIBUTE : bad_type);
    EGLAttrib name, value;
    if (sgl_egl_next(&list, &name, &value))
        return sgl_egl_refuse(EGL_BAD_ATTRIBUTE);
    sgl_binding *context = require_context(display);
    if (!context)
        return EGL_NO_SYNC;
    sgl_handle *sync = calloc(1, sizeof *sync);
    if (!sync)
        return sgl_egl_refuse(EGL_BAD_ALLOC);
    sgl_context_wait_shown(context->gl);
    sgl_shared_init(sync, free);
    return sgl_handle_publish_pointer(sync, SGL_EGL_SYNC, instance);
}

SGL_EXPORT EGLSync eglCreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *attributes)
{
    return create(display, type, (sgl_egl_attributes){.wide = attributes}, EGL_BAD_PARAMETER);
}

SGL_EXPORT EGLSyncKHR eglCreateSyncKHR(EGLDisplay display, EGLenum type, const EGLint *attributes)
{
    return create(display, type, (sgl_egl_attributes){.narrow = attributes}, EGL_BAD_ATTRIBUTE);
}

SGL_EXPORT EGLBoolean eglDestroySync(EGLDisplay display, EGLSync sync)
{
    return is_sync(display, sync) && sgl_egl_destroy(display, SGL_EGL_SYNC, sync);
}

SGL_EXPORT EGLint eglClientWaitSync(EGLDisplay display, EGLSync sync, EGLint flags, EGLTime timeout)
{
    (void)flags, (void)timeout;
    return is_sync(display, sync) ? EGL_CONDITION_SATISFIED : EGL_FALSE;
}

SGL_EXPORT EGLBoolean eglWaitSync(EGLDisplay display, EGLSync sync, EGLint flags)
{
    return is_sync(display, sync) && require_context(display) &&
           sgl_egl_result(flags ? EGL_BAD_PARAMETER : EGL_SUCCESS);
}

SGL_EXPORT EGLint eglWaitSyncKHR(EGLDisplay display, EGLSyncKHR sync, EGLint flags)
{
    return (EGLint)eglWaitSync(display, sync, flags);
}

SGL_EXPORT EGLBoolean eglGetSyncAttribKHR(EGLDisplay display, EGLSyncKHR sync, EGLint attribute,
                                          EGLint *value)
{
    if (!is_sync(display, sync))
        return EGL_FALSE;
    if (!value)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    switch (attribute) {
    case EGL_SYNC_TYPE: *value = EGL_SYNC_FENCE; break;
    case EGL_SYNC_STATUS: *value = EGL_SIGNALED; break;
    case EGL_SYNC_CONDITION: *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE; break;
    default: return sgl_egl_result(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

SGL_EXPORT EGLBoolean eglGetSyncAttrib(EGLDisplay display, EGLSync sync, EGLint attribute,
                                       EGLAttrib *value)
{
    EGLint narrow = 0;
    const bool known = eglGetSyncAttribKHR(display, sync, attribute, value ? &narrow : NULL);
    if (known && value)
        *value = narrow;
    return known;
}

SGL_ALIAS(eglDestroySyncKHR, eglDestroySync);
SGL_ALIAS(eglClientWaitSyncKHR, eglClientWaitSync);

/* EGL 1.5 section 3.8.1. Fences need OpenGL 3.2 or ARB_sync, and the other kind of sync object
 * needs OpenCL. So none can be made, and these functions have only their errors to give. */
#include "winsys/egl/egl.h"

static EGLBoolean refuse_sync(EGLDisplay display, EGLint error)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    return sgl_egl_result(instance ? error : EGL_BAD_DISPLAY);
}

SGL_EXPORT EGLSync eglCreateSync(EGLDisplay display, EGLenum type, const EGLAttrib *attributes)
{
    bool empty = !attributes || attributes[0] == EGL_NONE;
    if (type == EGL_SYNC_FENCE)
        refuse_sync(display, empty ? EGL_BAD_MATCH : EGL_BAD_ATTRIBUTE);
    else
        refuse_sync(display, type == EGL_SYNC_CL_EVENT ? EGL_BAD_ATTRIBUTE : EGL_BAD_PARAMETER);
    return EGL_NO_SYNC;
}

SGL_EXPORT EGLBoolean eglDestroySync(EGLDisplay display, EGLSync sync)
{
    (void)sync;
    return refuse_sync(display, EGL_BAD_PARAMETER);
}

SGL_EXPORT EGLint eglClientWaitSync(EGLDisplay display, EGLSync sync, EGLint flags, EGLTime timeout)
{
    (void)sync, (void)flags, (void)timeout;
    return (EGLint)refuse_sync(display, EGL_BAD_PARAMETER);
}

SGL_EXPORT EGLBoolean eglWaitSync(EGLDisplay display, EGLSync sync, EGLint flags)
{
    (void)sync, (void)flags;
    return refuse_sync(display, EGL_BAD_PARAMETER);
}

SGL_EXPORT EGLBoolean eglGetSyncAttrib(EGLDisplay display, EGLSync sync, EGLint attribute,
                                       EGLAttrib *value)
{
    (void)sync, (void)attribute, (void)value;
    return refuse_sync(display, EGL_BAD_PARAMETER);
}

/* EGL 1.5 sections 3.1, 3.7 and 3.12: a thread's error and its rendering API. */
#include "winsys/egl/egl.h"
#include "winsys/refusal.h"

static _Thread_local EGLint last_error = EGL_SUCCESS;
static _Thread_local EGLenum bound_api = EGL_NONE;

EGLBoolean sgl_egl_result(EGLint error)
{
    last_error = error;
    return error == EGL_SUCCESS;
}

void *sgl_egl_refuse(EGLint error)
{
    last_error = error;
    return NULL;
}

SGL_EXPORT EGLint eglGetError(void)
{
    EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

SGL_EXPORT EGLBoolean eglBindAPI(EGLenum api)
{
    if (api == EGL_OPENGL_ES_API)
        sgl_note_refusal("OpenGL ES");
    if (api != EGL_OPENGL_API)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    bound_api = api;
    return sgl_egl_result(EGL_SUCCESS);
}

SGL_EXPORT EGLenum eglQueryAPI(void)
{
    last_error = EGL_SUCCESS;
    return bound_api;
}

SGL_EXPORT EGLBoolean eglReleaseThread(void)
{
    sgl_release_current(SGL_EGL_CONTEXT);
    bound_api = EGL_NONE;
    return sgl_egl_result(EGL_SUCCESS);
}

SGL_EXPORT __eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *name)
{
    last_error = EGL_SUCCESS;
    return sgl_lookup(name);
}

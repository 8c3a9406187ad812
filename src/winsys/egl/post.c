/* EGL 1.5 sections 3.8 and 3.10: showing the colour buffer, and waiting for drawing. */
#include "winsys/egl/egl.h"

/* Returns the surface, without a new reference, if the calling thread draws to it. */
static sgl_surface *require_draw_surface(sgl_egl_instance *instance, EGLSurface name)
{
    SGL_HELD sgl_surface *surface = sgl_egl_require(instance, SGL_EGL_SURFACE, name);
    sgl_binding *context = sgl_current(SGL_EGL_CONTEXT);
    if (!surface)
        return NULL;
    return context && context->draw == surface ? surface : sgl_egl_refuse(EGL_BAD_SURFACE);
}

SGL_EXPORT EGLBoolean eglSwapBuffers(EGLDisplay display, EGLSurface name)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    sgl_surface *surface = require_draw_surface(instance, name);
    if (!surface)
        return EGL_FALSE;
    /* A swap keeps the back buffer, which is all that a pbuffer has: it only ends a frame there. */
    sgl_surface_swap(surface);
    return sgl_egl_result(sgl_x11_surface_has_gone(surface) ? EGL_BAD_NATIVE_WINDOW : EGL_SUCCESS);
}

SGL_EXPORT EGLBoolean eglCopyBuffers(EGLDisplay display, EGLSurface name,
                                     EGLNativePixmapType pixmap)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    sgl_surface *surface = require_draw_surface(instance, name);
    if (!surface)
        return EGL_FALSE;
    sgl_x11_native native;
    if (!instance->connection || !sgl_x11_describe(instance->connection, pixmap, &native) ||
        native.type != SGL_PIXMAP)
        return sgl_egl_result(EGL_BAD_NATIVE_PIXMAP);
    if (!sgl_x11_fits(instance->connection, &native, &surface->config))
        return sgl_egl_result(EGL_BAD_MATCH);
    sgl_image *image = sgl_surface_read(surface);
    if (!image)
        return sgl_egl_result(EGL_BAD_ALLOC);
    sgl_x11_copy_image(instance->connection, &native, &surface->config, image);
    sgl_image_unref(image);
    return EGL_TRUE;
}

SGL_EXPORT EGLBoolean eglSwapInterval(EGLDisplay display, EGLint interval)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    sgl_binding *context = sgl_current(SGL_EGL_CONTEXT);
    if (!instance)
        return EGL_FALSE;
    if (!context || context->display != display)
        return sgl_egl_result(EGL_BAD_CONTEXT);
    if (!context->draw)
        return sgl_egl_result(EGL_BAD_SURFACE);
    context->draw->swap_interval = SGL_CLAMP(interval, 0, SGL_MAX_SWAP_INTERVAL);
    return EGL_TRUE;
}

static EGLBoolean check_surfaces(const sgl_binding *context)
{
    bool gone = context && (sgl_x11_surface_has_gone(context->draw) ||
                            sgl_x11_surface_has_gone(context->read));
    return sgl_egl_result(gone ? EGL_BAD_CURRENT_SURFACE : EGL_SUCCESS);
}

SGL_EXPORT EGLBoolean eglWaitClient(void)
{
    sgl_binding *context = sgl_current(SGL_EGL_CONTEXT);
    if (context)
        sgl_context_wait_shown(context->gl);
    return check_surfaces(context);
}

SGL_ALIAS(eglWaitGL, eglWaitClient);

SGL_EXPORT EGLBoolean eglWaitNative(EGLint engine)
{
    sgl_binding *context = sgl_current(SGL_EGL_CONTEXT);
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    if (context)
        sgl_wait_native(context);
    return check_surfaces(context);
}

/* GLX 1.4 sections 3.3.9 and 3.3.10, and the extensions that pace or restrict a swap.
 *
 * Drawing to a window that has been destroyed is ignored without the error that the specification
 * names. Another client can destroy it at any time, and Xlib's default handler ends the program. */
#include "winsys/glx/glx.h"

SGL_EXPORT void glXSwapBuffers(Display *display, GLXDrawable name)
{
    SGL_HELD sgl_surface *surface = sgl_glx_require_surface(display, name, X_GLXSwapBuffers);
    if (surface)
        sgl_surface_swap(surface);
}

SGL_EXPORT void glXCopySubBufferMESA(Display *display, GLXDrawable name, int x, int y, int width,
                                     int height)
{
    SGL_HELD sgl_surface *surface = sgl_glx_surface_named(display, name);
    if (surface)
        sgl_drawable_copy_to_front(surface->drawable, sgl_get_current(),
                                   sgl_rect_at(x, y, width, height));
}

SGL_EXPORT void glXWaitGL(void)
{
    sgl_binding *context = sgl_current(SGL_GLX_CONTEXT);
    if (context)
        sgl_context_wait_shown(context->gl);
}

SGL_EXPORT void glXWaitX(void)
{
    sgl_binding *context = sgl_current(SGL_GLX_CONTEXT);
    if (context)
        sgl_wait_native(context);
}

SGL_EXPORT void glXSwapIntervalEXT(Display *display, GLXDrawable name, int interval)
{
    SGL_HELD sgl_surface *surface = sgl_glx_surface_named(display, name);
    if (interval < 0)
        sgl_glx_fail(display, X_GLXVendorPrivate, BadValue, (XID)interval);
    else if (surface)
        surface->swap_interval = SGL_MIN(interval, SGL_MAX_SWAP_INTERVAL);
}

SGL_EXPORT int glXSwapIntervalMESA(unsigned interval)
{
    sgl_binding *context = sgl_current(SGL_GLX_CONTEXT);
    if (!context)
        return GLX_BAD_CONTEXT;
    if (context->draw)
        context->draw->swap_interval = (int)SGL_MIN(interval, SGL_MAX_SWAP_INTERVAL);
    return Success;
}

SGL_EXPORT int glXSwapIntervalSGI(int interval)
{
    return interval > 0 ? glXSwapIntervalMESA((unsigned)interval) : GLX_BAD_VALUE;
}

SGL_EXPORT int glXGetSwapIntervalMESA(void)
{
    sgl_binding *context = sgl_current(SGL_GLX_CONTEXT);
    return context && context->draw ? context->draw->swap_interval : 0;
}

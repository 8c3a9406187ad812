/* GLX 1.4 sections 3.3.4 to 3.3.6 and 3.3.8: making, destroying and querying drawables. */
#include "winsys/glx/glx.h"

static XID publish(Display *display, sgl_surface *surface, int request)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    XID name = connection && surface ? sgl_x11_new_id(connection) : None;
    if (name)
        surface = sgl_handle_publish(surface, SGL_GLX_SURFACE, connection, name);
    else
        sgl_glx_fail(display, request, BadAlloc, None);
    sgl_unref(surface);
    return name;
}

static void destroy(Display *display, XID name, sgl_surface_type type, int request, int bad_name)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_find_connection(display);
    if (!connection) /* XCloseDisplay has destroyed it already */
        return;
    int error;
    SGL_HELD sgl_surface *surface = sgl_glx_find_surface(display, name, NULL, &error);
    bool is_named =
        surface && surface->type == type && surface->handle.name == name && name != surface->native;
    if (is_named)
        sgl_handle_retire(surface);
    /* A GLXWindow ends with its X window. */
    if (!is_named || sgl_x11_surface_has_gone(surface))
        sgl_glx_fail(display, request, SGL_GLX_ERROR(bad_name), name);
}

SGL_EXPORT GLXWindow glXCreateWindow(Display *display, GLXFBConfig name, Window window,
                                     const int *attributes)
{
    (void)attributes;
    const int request = X_GLXCreateWindow;
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    sgl_config config;
    sgl_x11_native native;
    if (!connection || !sgl_x11_find_config(name, &config))
        return sgl_glx_fail(display, request, SGL_GLX_ERROR(GLXBadFBConfig), None);
    if (!sgl_x11_describe(connection, window, &native) || native.type != SGL_WINDOW)
        return sgl_glx_fail(display, request, BadWindow, window);
    if (!sgl_x11_fits(connection, &native, &config))
        return sgl_glx_fail(display, request, BadMatch, window);

    /* A window may get several GLXWindows, as on other drivers. Its own name means the latest. */
    SGL_HELD sgl_surface *earlier = sgl_handle_find(SGL_GLX_SURFACE, connection, window);
    GLXWindow created =
        publish(display, sgl_x11_surface_create(connection, &native, &config), request);
    if (created)
        sgl_handle_retire(earlier);
    return created;
}

SGL_EXPORT void glXDestroyWindow(Display *display, GLXWindow window)
{
    destroy(display, window, SGL_WINDOW, X_GLXDestroyWindow, GLXBadWindow);
}

static GLXPixmap create_pixmap(Display *display, const sgl_config *config, Pixmap pixmap,
                               int request)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    sgl_x11_native native;
    if (!connection || !sgl_x11_describe(connection, pixmap, &native) || native.type != SGL_PIXMAP)
        return sgl_glx_fail(display, request, BadPixmap, pixmap);
    if (!sgl_x11_fits(connection, &native, config))
        return sgl_glx_fail(display, request, BadMatch, pixmap);
    return publish(display, sgl_x11_surface_create(connection, &native, config), request);
}

SGL_EXPORT GLXPixmap glXCreatePixmap(Display *display, GLXFBConfig name, Pixmap pixmap,
                                     const int *attributes)
{
    (void)attributes;
    sgl_config config;
    if (!sgl_x11_find_config(name, &config))
        return sgl_glx_fail(display, X_GLXCreatePixmap, SGL_GLX_ERROR(GLXBadFBConfig), None);
    return create_pixmap(display, &config, pixmap, X_GLXCreatePixmap);
}

SGL_EXPORT GLXPixmap glXCreateGLXPixmap(Display *display, XVisualInfo *info, Pixmap pixmap)
{
    sgl_config config;
    if (!sgl_glx_config_of_visual(display, info, &config))
        return sgl_glx_fail(display, X_GLXCreateGLXPixmap, BadValue, None);
    return create_pixmap(display, &config, pixmap, X_GLXCreateGLXPixmap);
}

SGL_EXPORT GLXPixmap glXCreateGLXPixmapWithConfigSGIX(Display *display, GLXFBConfigSGIX name,
                                                      Pixmap pixmap)
{
    return glXCreatePixmap(display, name, pixmap, NULL);
}

SGL_EXPORT void glXDestroyPixmap(Display *display, GLXPixmap pixmap)
{
    destroy(display, pixmap, SGL_PIXMAP, X_GLXDestroyPixmap, GLXBadPixmap);
}

SGL_ALIAS(glXDestroyGLXPixmap, glXDestroyPixmap);

static GLXPbuffer create_pbuffer(Display *display, GLXFBConfig name, unsigned width,
                                 unsigned height, const int *attributes)
{
    sgl_config config;
    if (!sgl_x11_find_config(name, &config))
        return sgl_glx_fail(display, X_GLXCreatePbuffer, SGL_GLX_ERROR(GLXBadFBConfig), None);
    bool largest = false, preserved = true;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        switch (pair[0]) {
        case GLX_PBUFFER_WIDTH: width = (unsigned)pair[1]; break;
        case GLX_PBUFFER_HEIGHT: height = (unsigned)pair[1]; break;
        case GLX_LARGEST_PBUFFER: largest = pair[1]; break;
        case GLX_PRESERVED_CONTENTS: preserved = pair[1]; break;
        default: break;
        }
    }
    sgl_surface *surface = sgl_pbuffer_create(&config, (int)SGL_MIN(width, INT32_MAX),
                                              (int)SGL_MIN(height, INT32_MAX), largest);
    if (surface)
        surface->preserved = preserved;
    return publish(display, surface, X_GLXCreatePbuffer);
}

SGL_EXPORT GLXPbuffer glXCreatePbuffer(Display *display, GLXFBConfig name, const int *attributes)
{
    return create_pbuffer(display, name, 0, 0, attributes);
}

SGL_EXPORT GLXPbufferSGIX glXCreateGLXPbufferSGIX(Display *display, GLXFBConfigSGIX name,
                                                  unsigned width, unsigned height, int *attributes)
{
    return create_pbuffer(display, name, width, height, attributes);
}

SGL_EXPORT void glXDestroyPbuffer(Display *display, GLXPbuffer pbuffer)
{
    destroy(display, pbuffer, SGL_PBUFFER, X_GLXDestroyPbuffer, GLXBadPbuffer);
}

SGL_ALIAS(glXDestroyGLXPbufferSGIX, glXDestroyPbuffer);

SGL_EXPORT void glXQueryDrawable(Display *display, GLXDrawable name, int attribute, unsigned *value)
{
    SGL_HELD sgl_surface *surface =
        sgl_glx_require_surface(display, name, X_GLXGetDrawableAttributes);
    if (!surface || !value)
        return;
    int width, height;
    switch (attribute) {
    case GLX_WIDTH:
    case GLX_HEIGHT:
        sgl_x11_surface_size(surface, &width, &height);
        *value = (unsigned)(attribute == GLX_WIDTH ? width : height);
        break;
    case GLX_FBCONFIG_ID: *value = (unsigned)surface->config.id; break;
    case GLX_SCREEN: *value = (unsigned)surface->config.screen; break;
    case GLX_PRESERVED_CONTENTS: *value = surface->preserved; break;
    case GLX_LARGEST_PBUFFER: *value = surface->largest; break;
    case GLX_EVENT_MASK: *value = (unsigned)surface->event_mask; break;
    case GLX_SWAP_INTERVAL_EXT: *value = (unsigned)surface->swap_interval; break;
    case GLX_MAX_SWAP_INTERVAL_EXT: *value = SGL_MAX_SWAP_INTERVAL; break;
    default: break;
    }
}

SGL_ALIAS(glXQueryGLXPbufferSGIX, glXQueryDrawable);

/* The mask is only kept: our buffers are never clobbered, so there is no event to send. */
SGL_EXPORT void glXSelectEvent(Display *display, GLXDrawable name, unsigned long mask)
{
    SGL_HELD sgl_surface *surface =
        sgl_glx_require_surface(display, name, X_GLXChangeDrawableAttributes);
    if (surface)
        surface->event_mask = mask;
}

SGL_EXPORT void glXGetSelectedEvent(Display *display, GLXDrawable name, unsigned long *mask)
{
    SGL_HELD sgl_surface *surface =
        sgl_glx_require_surface(display, name, X_GLXGetDrawableAttributes);
    if (surface && mask)
        *mask = surface->event_mask;
}

SGL_ALIAS(glXSelectEventSGIX, glXSelectEvent);
SGL_ALIAS(glXGetSelectedEventSGIX, glXGetSelectedEvent);

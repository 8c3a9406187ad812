/* GLX 1.4 sections 3.3.7 and 3.5, and ARB_create_context: contexts and making them current. */
#include "winsys/glx/glx.h"
#include "winsys/refusal.h"
#include "winsys/version.h"

/* A context that is destroyed while current lives on until it is released. */
static sgl_binding *find_context(GLXContext name)
{
    if (name && name == glXGetCurrentContext())
        return sgl_ref(name);
    return sgl_handle_find(SGL_GLX_CONTEXT, NULL, (uintptr_t)name);
}

static sgl_binding *require_context(Display *display, GLXContext name, int request)
{
    sgl_binding *context = find_context(name);
    if (!context)
        sgl_glx_fail(display, request, SGL_GLX_ERROR(GLXBadContext), None);
    return context;
}

static int render_type_of(const sgl_config *config)
{
    return config->visual.index ? GLX_COLOR_INDEX_TYPE : GLX_RGBA_TYPE;
}

static GLXContext refuse(Display *display, int request, int error)
{
    sgl_glx_fail(display, request, error, None);
    return NULL;
}

static GLXContext create(Display *display, const sgl_config *config, int render_type,
                         GLXContext share, bool debug, int request)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    SGL_HELD sgl_binding *shared = find_context(share);
    if (share && !shared)
        return refuse(display, request, SGL_GLX_ERROR(GLXBadContext));
    if (render_type != GLX_RGBA_TYPE && render_type != GLX_COLOR_INDEX_TYPE)
        return refuse(display, request, BadValue);
    if (render_type != render_type_of(config) ||
        (shared && shared->config.screen != config->screen))
        return refuse(display, request, BadMatch);
    sgl_binding *context =
        connection ? sgl_binding_create(sizeof *context, config, debug, shared) : NULL;
    if (!context)
        return refuse(display, request, BadAlloc);
    return sgl_handle_publish_pointer(context, SGL_GLX_CONTEXT, connection);
}

SGL_EXPORT GLXContext glXCreateContext(Display *display, XVisualInfo *info, GLXContext share,
                                       Bool direct)
{
    (void)direct;
    sgl_config config;
    if (!sgl_glx_config_of_visual(display, info, &config))
        return refuse(display, X_GLXCreateContext, BadValue);
    return create(display, &config, render_type_of(&config), share, false, X_GLXCreateContext);
}

SGL_EXPORT GLXContext glXCreateNewContext(Display *display, GLXFBConfig name, int render_type,
                                          GLXContext share, Bool direct)
{
    (void)direct;
    sgl_config config;
    if (!sgl_x11_find_config(name, &config))
        return refuse(display, X_GLXCreateNewContext, SGL_GLX_ERROR(GLXBadFBConfig));
    return create(display, &config, render_type, share, false, X_GLXCreateNewContext);
}

SGL_ALIAS(glXCreateContextWithConfigSGIX, glXCreateNewContext);

SGL_EXPORT GLXContext glXCreateContextAttribsARB(Display *display, GLXFBConfig name,
                                                 GLXContext share, Bool direct,
                                                 const int *attributes)
{
    (void)direct;
    const int request = X_GLXCreateContextAttribsARB;
    sgl_config config;
    if (!sgl_x11_find_config(name, &config))
        return refuse(display, request, SGL_GLX_ERROR(GLXBadFBConfig));

    int major = 1, minor = 0, flags = 0;
    int profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB, render_type = GLX_RGBA_TYPE;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        switch (pair[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB: major = pair[1]; break;
        case GLX_CONTEXT_MINOR_VERSION_ARB: minor = pair[1]; break;
        case GLX_CONTEXT_FLAGS_ARB: flags = pair[1]; break;
        case GLX_CONTEXT_PROFILE_MASK_ARB: profile = pair[1]; break;
        case GLX_RENDER_TYPE: render_type = pair[1]; break;
        /* Of extensions that we lack: we never reset, always flush, and may report errors. */
        case GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB:
        case GLX_CONTEXT_RELEASE_BEHAVIOR_ARB:
        case GLX_CONTEXT_OPENGL_NO_ERROR_ARB: break;
        default: return refuse(display, request, BadValue);
        }
    }
    if (flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return refuse(display, request, BadValue);
    if (profile == GLX_CONTEXT_ES_PROFILE_BIT_EXT)
        sgl_note_refusal("OpenGL ES");
    if (profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return refuse(display, request, SGL_GLX_ERROR(GLXBadProfileARB));
    if (render_type == GLX_COLOR_INDEX_TYPE && major >= 3)
        return refuse(display, request, BadMatch);
    switch (sgl_check_version(major, minor, flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB)) {
    case SGL_VERSION_UNDEFINED: return refuse(display, request, BadMatch);
    case SGL_VERSION_TOO_NEW: return refuse(display, request, SGL_GLX_ERROR(GLXBadFBConfig));
    case SGL_VERSION_SUPPORTED: break;
    }
    return create(display, &config, render_type, share, flags & GLX_CONTEXT_DEBUG_BIT_ARB, request);
}

SGL_EXPORT void glXDestroyContext(Display *display, GLXContext name)
{
    /* Programs call this after XCloseDisplay has destroyed the context, and with NULL. */
    SGL_HELD sgl_x11_connection *connection = sgl_x11_find_connection(display);
    SGL_HELD sgl_binding *context = connection && name
                                        ? require_context(display, name, X_GLXDestroyContext)
                                        : find_context(name);
    sgl_handle_retire(context);
}

SGL_EXPORT Bool glXIsDirect(Display *display, GLXContext name)
{
    SGL_HELD sgl_binding *context = require_context(display, name, X_GLXIsDirect);
    return context != NULL;
}

SGL_EXPORT int glXQueryContext(Display *display, GLXContext name, int attribute, int *value)
{
    SGL_HELD sgl_binding *context = require_context(display, name, X_GLXQueryContext);
    if (!context)
        return GLX_BAD_CONTEXT;
    if (!value)
        return GLX_BAD_VALUE;
    if (attribute == GLX_RENDER_TYPE)
        *value = render_type_of(&context->config);
    else if (attribute == GLX_SHARE_CONTEXT_EXT)
        *value = None; /* a direct context has no XID */
    else if (attribute == GLX_FBCONFIG_ID || attribute == GLX_SCREEN || attribute == GLX_VISUAL_ID)
        sgl_glx_query_config(&context->config, attribute, value);
    else
        return GLX_BAD_ATTRIBUTE;
    return Success;
}

SGL_EXPORT void glXCopyContext(Display *display, GLXContext source, GLXContext destination,
                               unsigned long mask)
{
    const int request = X_GLXCopyContext;
    SGL_HELD sgl_binding *from = require_context(display, source, request);
    SGL_HELD sgl_binding *to = from ? require_context(display, destination, request) : NULL;
    if (!to)
        return;
    if (from->config.screen != to->config.screen) {
        sgl_glx_fail(display, request, BadMatch, None);
        return;
    }
    if (atomic_exchange(&to->in_use, true)) {
        sgl_glx_fail(display, request, BadAccess, None);
        return;
    }
    if (source == glXGetCurrentContext())
        sgl_context_finish(from->gl);
    bool copied = from == to || sgl_context_copy(to->gl, from->gl, (uint32_t)mask);
    to->in_use = false;
    if (!copied)
        sgl_glx_fail(display, request, BadAlloc, None);
}

/* The buffers are the surface's, so only its colours have to suit the context. */
static sgl_surface *surface_for(Display *display, GLXDrawable name, const sgl_binding *context)
{
    int error;
    SGL_HELD sgl_surface *surface = sgl_glx_find_surface(display, name, &context->config, &error);
    if (surface && surface->config.screen == context->config.screen &&
        sgl_visual_same_color(&surface->config.visual, &context->config.visual))
        return sgl_ref(surface);
    sgl_glx_fail(display, X_GLXMakeContextCurrent, surface ? BadMatch : error, name);
    return NULL;
}

/* GLX also has errors for a context that is left in selection, in feedback or inside glBegin, for a
 * window that has been destroyed, and for no drawable. Going on does no harm, and Mesa does. */
SGL_EXPORT Bool glXMakeContextCurrent(Display *display, GLXDrawable draw_name,
                                      GLXDrawable read_name, GLXContext name)
{
    const int request = X_GLXMakeContextCurrent;
    sgl_binding *previous = sgl_current(SGL_GLX_CONTEXT);
    if (previous && (GLXContext)previous == name && previous->display == display &&
        previous->draw_name == draw_name && previous->read_name == read_name) {
        /* Toolkits repeat the binding before each frame, and expect it to notice a resize. */
        if (!sgl_context_is_inside_begin_end(previous->gl))
            sgl_make_current(previous, previous->draw, previous->read);
        return True;
    }
    if (!draw_name != !read_name || (draw_name && !name))
        return sgl_glx_fail(display, request, BadMatch, None);
    if (!name) {
        sgl_release_current(SGL_GLX_CONTEXT);
        return True;
    }

    SGL_HELD sgl_binding *context = require_context(display, name, request);
    if (context && context != previous && context->in_use)
        return sgl_glx_fail(display, request, BadAccess, None);
    SGL_HELD sgl_surface *draw =
        context && draw_name ? surface_for(display, draw_name, context) : NULL;
    SGL_HELD sgl_surface *read =
        !draw || read_name == draw_name ? sgl_ref(draw) : surface_for(display, read_name, context);
    if (!context || (read_name && !read))
        return False;
    if (!sgl_make_current(context, draw, read))
        return sgl_glx_fail(display, request, BadAccess, None);
    context->display = context->x_display = display;
    context->draw_name = draw_name;
    context->read_name = read_name;
    return True;
}

SGL_ALIAS(glXMakeCurrentReadSGI, glXMakeContextCurrent);

SGL_EXPORT Bool glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext name)
{
    return glXMakeContextCurrent(display, drawable, drawable, name);
}

SGL_EXPORT GLXContext glXGetCurrentContext(void)
{
    return (GLXContext)sgl_current(SGL_GLX_CONTEXT);
}

SGL_EXPORT GLXDrawable glXGetCurrentDrawable(void)
{
    sgl_binding *context = sgl_current(SGL_GLX_CONTEXT);
    return context ? context->draw_name : None;
}

SGL_EXPORT GLXDrawable glXGetCurrentReadDrawable(void)
{
    sgl_binding *context = sgl_current(SGL_GLX_CONTEXT);
    return context ? context->read_name : None;
}

/* It answers for an EGL context too. GLEW fails without it, and Qt takes EGL on a server that lacks
 * GLX, unknown to the program. */
SGL_EXPORT Display *glXGetCurrentDisplay(void)
{
    sgl_binding *context = sgl_any_current();
    SGL_HELD sgl_x11_connection *open =
        context ? sgl_x11_find_connection(context->x_display) : NULL;
    return open ? open->display : NULL;
}

SGL_ALIAS(glXGetCurrentReadDrawableSGI, glXGetCurrentReadDrawable);
SGL_ALIAS(glXGetCurrentDisplayEXT, glXGetCurrentDisplay);

/* EGL 1.5 section 3.7 and its KHR extensions: contexts and making them current. */
#include "winsys/egl/egl.h"
#include "winsys/refusal.h"
#include "winsys/version.h"

typedef struct context_request {
    int major, minor;
    int flags; /* as in EGL_CONTEXT_FLAGS_KHR */
    bool wants_reset_notice;
} context_request;

static bool set_flag(context_request *request, int flag, EGLint value)
{
    request->flags = value ? request->flags | flag : request->flags & ~flag;
    return value == EGL_TRUE || value == EGL_FALSE;
}

static bool apply_attribute(context_request *request, EGLint name, EGLint value)
{
    const int debug = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR;
    const int forward = EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    const int robust = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    switch (name) {
    case EGL_CONTEXT_MAJOR_VERSION: request->major = value; return true;
    case EGL_CONTEXT_MINOR_VERSION: request->minor = value; return true;
    case EGL_CONTEXT_OPENGL_PROFILE_MASK: return true; /* ignored before OpenGL 3.2 */
    case EGL_CONTEXT_FLAGS_KHR:
        request->flags |= value;
        return !(value & ~(debug | forward | robust));
    case EGL_CONTEXT_OPENGL_DEBUG: return set_flag(request, debug, value);
    case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE: return set_flag(request, forward, value);
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS: return set_flag(request, robust, value);
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
        request->wants_reset_notice = value == EGL_LOSE_CONTEXT_ON_RESET;
        return request->wants_reset_notice || value == EGL_NO_RESET_NOTIFICATION;
    /* Of extensions that we lack: wishes that we meet anyway, and hints. */
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS_EXT: return !value;
    case EGL_CONTEXT_OPENGL_NO_ERROR_KHR:
    case EGL_CONTEXT_PRIORITY_LEVEL_IMG:
    case EGL_CONTEXT_RELEASE_BEHAVIOR_KHR: return true;
    default: return false;
    }
}

SGL_EXPORT EGLContext eglCreateContext(EGLDisplay display, EGLConfig config_name, EGLContext share,
                                       const EGLint *attributes)
{
    static const sgl_config no_config;
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    if (!instance)
        return EGL_NO_CONTEXT;
    if (eglQueryAPI() == EGL_NONE) {
        sgl_note_refusal("OpenGL ES");
        return sgl_egl_refuse(EGL_BAD_MATCH);
    }
    const sgl_config *config =
        config_name ? sgl_egl_require_config(instance, config_name) : &no_config;
    if (!config)
        return EGL_NO_CONTEXT;
    SGL_HELD sgl_binding *shared = share ? sgl_egl_require(instance, SGL_EGL_CONTEXT, share) : NULL;
    if (share && !shared)
        return EGL_NO_CONTEXT;

    context_request request = {.major = 1};
    for (const EGLint *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2)
        if (!apply_attribute(&request, pair[0], pair[1]))
            return sgl_egl_refuse(EGL_BAD_ATTRIBUTE);
    bool forward = request.flags & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    if (sgl_check_version(request.major, request.minor, forward) != SGL_VERSION_SUPPORTED ||
        (request.flags & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR) || request.wants_reset_notice)
        return sgl_egl_refuse(EGL_BAD_MATCH);

    sgl_binding *context = sgl_binding_create(
        sizeof *context, config, request.flags & EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, shared);
    if (!context)
        return sgl_egl_refuse(EGL_BAD_ALLOC);
    return sgl_handle_publish_pointer(context, SGL_EGL_CONTEXT, instance);
}

SGL_EXPORT EGLBoolean eglDestroyContext(EGLDisplay display, EGLContext name)
{
    return sgl_egl_destroy(display, SGL_EGL_CONTEXT, name);
}

static EGLint check_surface(sgl_surface *surface, const sgl_binding *context)
{
    const sgl_binding *previous = sgl_any_current();
    int ours = previous ? (previous->draw == surface) + (previous->read == surface) : 0;
    if (context->config.id && !sgl_config_compatible(&surface->config, &context->config))
        return EGL_BAD_MATCH;
    if (surface->bindings > ours)
        return EGL_BAD_ACCESS;
    return sgl_x11_surface_has_gone(surface) ? EGL_BAD_NATIVE_WINDOW : EGL_SUCCESS;
}

static sgl_surface *surface_for(sgl_egl_instance *instance, EGLSurface name,
                                const sgl_binding *context)
{
    SGL_HELD sgl_surface *surface = sgl_egl_require(instance, SGL_EGL_SURFACE, name);
    return surface && sgl_egl_result(check_surface(surface, context)) ? sgl_ref(surface) : NULL;
}

SGL_EXPORT EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw_name, EGLSurface read_name,
                                     EGLContext name)
{
    if (!name && !draw_name && !read_name && sgl_egl_is_display(display)) {
        sgl_release_current(SGL_EGL_CONTEXT);
        return sgl_egl_result(EGL_SUCCESS);
    }
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    if (!instance)
        return EGL_FALSE;
    if (!name || !draw_name != !read_name)
        return sgl_egl_result(EGL_BAD_MATCH);
    SGL_HELD sgl_binding *context = sgl_egl_require(instance, SGL_EGL_CONTEXT, name);
    if (!context)
        return EGL_FALSE;
    SGL_HELD sgl_surface *draw = draw_name ? surface_for(instance, draw_name, context) : NULL;
    SGL_HELD sgl_surface *read = draw ? surface_for(instance, read_name, context) : NULL;
    if (draw_name && !read)
        return EGL_FALSE;
    if (!sgl_make_current(context, draw, read))
        return sgl_egl_result(EGL_BAD_ACCESS);
    context->display = display;
    context->x_display = instance->connection ? instance->connection->display : NULL;
    return EGL_TRUE;
}

SGL_EXPORT EGLContext eglGetCurrentContext(void)
{
    sgl_egl_result(EGL_SUCCESS);
    return sgl_current(SGL_EGL_CONTEXT);
}

SGL_EXPORT EGLDisplay eglGetCurrentDisplay(void)
{
    sgl_binding *context = eglGetCurrentContext();
    return context ? context->display : EGL_NO_DISPLAY;
}

SGL_EXPORT EGLSurface eglGetCurrentSurface(EGLint which)
{
    sgl_binding *context = eglGetCurrentContext();
    if (which != EGL_DRAW && which != EGL_READ)
        return sgl_egl_refuse(EGL_BAD_PARAMETER);
    if (!context)
        return EGL_NO_SURFACE;
    return which == EGL_DRAW ? context->draw : context->read;
}

SGL_EXPORT EGLBoolean eglQueryContext(EGLDisplay display, EGLContext name, EGLint attribute,
                                      EGLint *value)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_binding *context = sgl_egl_require(instance, SGL_EGL_CONTEXT, name);
    if (!context)
        return EGL_FALSE;
    if (!value)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    switch (attribute) {
    case EGL_CONFIG_ID: *value = context->config.id; break;
    case EGL_CONTEXT_CLIENT_TYPE: *value = EGL_OPENGL_API; break;
    case EGL_CONTEXT_CLIENT_VERSION: *value = sgl_offered_version().major; break;
    case EGL_RENDER_BUFFER:
        *value = !context->draws_to_surface ? EGL_NONE
                 : context->draws_to_back   ? EGL_BACK_BUFFER
                                            : EGL_SINGLE_BUFFER;
        break;
    default: return sgl_egl_result(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

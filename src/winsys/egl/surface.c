/* EGL 1.5 sections 3.5 and 3.6: making, destroying and querying surfaces. */
#include "util/options.h"
#include "winsys/egl/egl.h"
#include "winsys/peek.h"

typedef struct surface_request {
    sgl_config config;
    int width, height;
    bool largest;
    int gl_colorspace;
} surface_request;

static EGLint apply_attribute(surface_request *request, sgl_surface_type type, EGLAttrib name,
                              EGLAttrib value)
{
    bool valid = false;
    switch (name) {
    case EGL_GL_COLORSPACE: /* without sRGB drawing, OpenGL is to ignore it */
        request->config.visual.srgb =
            value == EGL_GL_COLORSPACE_SRGB && !sgl_get_options()->base_version_only;
        if (request->config.visual.srgb && !sgl_visual_can_be_srgb(&request->config.visual))
            return EGL_BAD_MATCH;
        valid = value == EGL_GL_COLORSPACE_LINEAR || value == EGL_GL_COLORSPACE_SRGB;
        request->gl_colorspace = (int)value;
        break;
    case EGL_VG_COLORSPACE:
    case EGL_VG_ALPHA_FORMAT: {
        bool is_space = name == EGL_VG_COLORSPACE;
        if (value == (is_space ? EGL_VG_COLORSPACE_LINEAR : EGL_VG_ALPHA_FORMAT_PRE))
            return EGL_BAD_MATCH;
        valid = value == (is_space ? EGL_VG_COLORSPACE_sRGB : EGL_VG_ALPHA_FORMAT_NONPRE);
        break;
    }
    case EGL_RENDER_BUFFER:
        valid = type == SGL_WINDOW && (value == EGL_BACK_BUFFER || value == EGL_SINGLE_BUFFER);
        request->config.visual.double_buffered = value == EGL_BACK_BUFFER;
        break;
    case EGL_WIDTH:
    case EGL_HEIGHT:
        valid = type == SGL_PBUFFER;
        if (valid && value < 0)
            return EGL_BAD_PARAMETER;
        *(name == EGL_WIDTH ? &request->width : &request->height) = (int)value;
        break;
    case EGL_LARGEST_PBUFFER:
        valid = type == SGL_PBUFFER;
        request->largest = value;
        break;
    /* Only OpenGL ES can use a pbuffer as a texture, but saying that it is none does no harm. */
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET: valid = type == SGL_PBUFFER && value == EGL_NO_TEXTURE; break;
    case EGL_MIPMAP_TEXTURE: valid = type == SGL_PBUFFER && !value; break;
    default: break;
    }
    return valid ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
}

static EGLint bad_native(sgl_surface_type type)
{
    return type == SGL_WINDOW ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP;
}

static EGLint check_native(sgl_egl_instance *instance, const sgl_config *config,
                           sgl_surface_type type, XID id, sgl_x11_native *native)
{
    if (!sgl_x11_describe(instance->connection, id, native) || native->type != type)
        return bad_native(type);
    if (!sgl_x11_fits(instance->connection, native, config))
        return EGL_BAD_MATCH;
    SGL_HELD sgl_surface *earlier = sgl_x11_find_surface(SGL_EGL_SURFACE, instance, id);
    return earlier ? EGL_BAD_ALLOC : EGL_SUCCESS;
}

static EGLSurface create(EGLDisplay display, EGLConfig config_name, sgl_surface_type type, XID id,
                         sgl_egl_attributes list)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    if (instance && !instance->connection && type != SGL_PBUFFER) /* whatever the config */
        return sgl_egl_refuse(bad_native(type));
    const sgl_config *config = sgl_egl_require_config(instance, config_name);
    if (!config)
        return EGL_NO_SURFACE;
    surface_request request = {*config, .gl_colorspace = EGL_GL_COLORSPACE_LINEAR};
    request.config.visual.double_buffered = type != SGL_PIXMAP;
    for (EGLAttrib name, value; sgl_egl_next(&list, &name, &value);)
        if (!sgl_egl_result(apply_attribute(&request, type, name, value)))
            return EGL_NO_SURFACE;
    sgl_x11_native native;
    if (type != SGL_PBUFFER && !sgl_egl_result(check_native(instance, config, type, id, &native)))
        return EGL_NO_SURFACE;

    sgl_surface *surface =
        type == SGL_PBUFFER
            ? sgl_pbuffer_create(&request.config, request.width, request.height, request.largest)
            : sgl_x11_surface_create(instance->connection, &native, &request.config);
    if (!surface)
        return sgl_egl_refuse(EGL_BAD_ALLOC);
    surface->gl_colorspace = request.gl_colorspace;
    surface->multisample_resolve = EGL_MULTISAMPLE_RESOLVE_DEFAULT;
    return sgl_handle_publish_pointer(surface, SGL_EGL_SURFACE, instance);
}

/* The platform functions take the address of an XID. Programs pass the XID itself by mistake. */
static XID id_at(const void *native)
{
    XID id;
    return sgl_peek(&id, native, sizeof id) ? id : None;
}

SGL_EXPORT EGLSurface eglCreateWindowSurface(EGLDisplay display, EGLConfig config,
                                             EGLNativeWindowType window, const EGLint *list)
{
    return create(display, config, SGL_WINDOW, window, (sgl_egl_attributes){.narrow = list});
}

SGL_EXPORT EGLSurface eglCreatePlatformWindowSurface(EGLDisplay display, EGLConfig config,
                                                     void *window, const EGLAttrib *list)
{
    return create(display, config, SGL_WINDOW, id_at(window), (sgl_egl_attributes){.wide = list});
}

SGL_EXPORT EGLSurface eglCreatePlatformWindowSurfaceEXT(EGLDisplay display, EGLConfig config,
                                                        void *window, const EGLint *list)
{
    return eglCreateWindowSurface(display, config, id_at(window), list);
}

SGL_EXPORT EGLSurface eglCreatePixmapSurface(EGLDisplay display, EGLConfig config,
                                             EGLNativePixmapType pixmap, const EGLint *list)
{
    return create(display, config, SGL_PIXMAP, pixmap, (sgl_egl_attributes){.narrow = list});
}

SGL_EXPORT EGLSurface eglCreatePlatformPixmapSurface(EGLDisplay display, EGLConfig config,
                                                     void *pixmap, const EGLAttrib *list)
{
    return create(display, config, SGL_PIXMAP, id_at(pixmap), (sgl_egl_attributes){.wide = list});
}

SGL_EXPORT EGLSurface eglCreatePlatformPixmapSurfaceEXT(EGLDisplay display, EGLConfig config,
                                                        void *pixmap, const EGLint *list)
{
    return eglCreatePixmapSurface(display, config, id_at(pixmap), list);
}

SGL_EXPORT EGLSurface eglCreatePbufferSurface(EGLDisplay display, EGLConfig config,
                                              const EGLint *list)
{
    return create(display, config, SGL_PBUFFER, None, (sgl_egl_attributes){.narrow = list});
}

/* The only type of client buffer is OpenVG's, which needs an OpenVG context. */
SGL_EXPORT EGLSurface eglCreatePbufferFromClientBuffer(EGLDisplay display, EGLenum type,
                                                       EGLClientBuffer buffer, EGLConfig config,
                                                       const EGLint *list)
{
    (void)buffer, (void)list;
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    if (!sgl_egl_require_config(instance, config))
        return EGL_NO_SURFACE;
    return sgl_egl_refuse(type == EGL_OPENVG_IMAGE ? EGL_BAD_ACCESS : EGL_BAD_PARAMETER);
}

SGL_EXPORT EGLBoolean eglDestroySurface(EGLDisplay display, EGLSurface name)
{
    return sgl_egl_destroy(display, SGL_EGL_SURFACE, name);
}

/* Whatever is chosen, the back buffer is preserved and samples are averaged with a box filter. */
SGL_EXPORT EGLBoolean eglSurfaceAttrib(EGLDisplay display, EGLSurface name, EGLint attribute,
                                       EGLint value)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_surface *surface = sgl_egl_require(instance, SGL_EGL_SURFACE, name);
    if (!surface)
        return EGL_FALSE;
    switch (attribute) {
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return sgl_egl_result(EGL_BAD_PARAMETER);
        surface->preserved = value == EGL_BUFFER_PRESERVED;
        return EGL_TRUE;
    case EGL_MULTISAMPLE_RESOLVE:
        if (value != EGL_MULTISAMPLE_RESOLVE_DEFAULT && value != EGL_MULTISAMPLE_RESOLVE_BOX)
            return sgl_egl_result(EGL_BAD_PARAMETER);
        surface->multisample_resolve = value;
        return EGL_TRUE;
    case EGL_MIPMAP_LEVEL: return sgl_egl_result(EGL_BAD_PARAMETER);
    default: return sgl_egl_result(EGL_BAD_ATTRIBUTE);
    }
}

static void set_if_pbuffer(const sgl_surface *surface, EGLint *value, EGLint result)
{
    if (surface->type == SGL_PBUFFER)
        *value = result;
}

SGL_EXPORT EGLBoolean eglQuerySurface(EGLDisplay display, EGLSurface name, EGLint attribute,
                                      EGLint *value)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_surface *surface = sgl_egl_require(instance, SGL_EGL_SURFACE, name);
    if (!surface)
        return EGL_FALSE;
    if (!value)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    int other;
    switch (attribute) {
    case EGL_WIDTH: sgl_x11_surface_size(surface, value, &other); break;
    case EGL_HEIGHT: sgl_x11_surface_size(surface, &other, value); break;
    case EGL_CONFIG_ID: *value = surface->config.id; break;
    case EGL_GL_COLORSPACE: *value = surface->gl_colorspace; break;
    case EGL_VG_COLORSPACE: *value = EGL_VG_COLORSPACE_sRGB; break;
    case EGL_VG_ALPHA_FORMAT: *value = EGL_VG_ALPHA_FORMAT_NONPRE; break;
    case EGL_MULTISAMPLE_RESOLVE: *value = surface->multisample_resolve; break;
    case EGL_SWAP_BEHAVIOR:
        *value = surface->preserved ? EGL_BUFFER_PRESERVED : EGL_BUFFER_DESTROYED;
        break;
    case EGL_RENDER_BUFFER:
        *value = surface->config.visual.double_buffered ? EGL_BACK_BUFFER : EGL_SINGLE_BUFFER;
        break;
    case EGL_HORIZONTAL_RESOLUTION:
    case EGL_VERTICAL_RESOLUTION:
    case EGL_PIXEL_ASPECT_RATIO: *value = EGL_UNKNOWN; break;
    case EGL_LARGEST_PBUFFER: set_if_pbuffer(surface, value, surface->largest); break;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET: set_if_pbuffer(surface, value, EGL_NO_TEXTURE); break;
    case EGL_MIPMAP_TEXTURE:
    case EGL_MIPMAP_LEVEL: set_if_pbuffer(surface, value, 0); break;
    default: return sgl_egl_result(EGL_BAD_ATTRIBUTE);
    }
    return EGL_TRUE;
}

/* No config binds to textures, so every pbuffer has the format EGL_NO_TEXTURE. */
SGL_EXPORT EGLBoolean eglBindTexImage(EGLDisplay display, EGLSurface name, EGLint buffer)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_surface *surface = sgl_egl_require(instance, SGL_EGL_SURFACE, name);
    if (!surface)
        return EGL_FALSE;
    if (buffer != EGL_BACK_BUFFER)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    return sgl_egl_result(surface->type == SGL_PBUFFER ? EGL_BAD_MATCH : EGL_BAD_SURFACE);
}

SGL_ALIAS(eglReleaseTexImage, eglBindTexImage);

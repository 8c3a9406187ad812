/* EGL 1.5 section 3.9: images. Using one takes an extension that we do not have, so an
 * image is only a name for a source that was found to be valid, and holds no pixels. */
#include <stdlib.h>

#include "state/framebuffer/image_source.h"
#include "winsys/egl/egl.h"

/* GL's name for the same target, or GL_NONE. */
static GLenum gl_target_of(EGLenum target)
{
    if (target >= EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
        target <= EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)
        return GL_TEXTURE_CUBE_MAP_POSITIVE_X + (target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X);
    switch (target) {
    case EGL_GL_TEXTURE_2D: return GL_TEXTURE_2D;
    case EGL_GL_TEXTURE_3D: return GL_TEXTURE_3D;
    case EGL_GL_RENDERBUFFER: return GL_RENDERBUFFER;
    default: return GL_NONE;
    }
}

static EGLint check_source(sgl_context *ctx, EGLenum target, GLuint object, sgl_egl_attributes list)
{
    sgl_image_source source = {gl_target_of(target), object};
    if (source.target == GL_NONE)
        return EGL_BAD_PARAMETER;
    for (EGLAttrib name, value; sgl_egl_next(&list, &name, &value);) {
        if (name == EGL_GL_TEXTURE_LEVEL && source.target != GL_RENDERBUFFER)
            source.level = value;
        else if (name == EGL_GL_TEXTURE_ZOFFSET && source.target == GL_TEXTURE_3D)
            source.slice = value;
        else if (name == EGL_GL_TEXTURE_LEVEL || name == EGL_GL_TEXTURE_ZOFFSET)
            return EGL_BAD_MATCH;
        else if (name != EGL_IMAGE_PRESERVED)
            return EGL_BAD_PARAMETER;
    }
    switch (sgl_check_image_source(ctx, &source)) {
    case SGL_SOURCE_IS_USABLE: return EGL_SUCCESS;
    case SGL_SOURCE_LACKS_LEVEL: return EGL_BAD_MATCH;
    default: return EGL_BAD_PARAMETER;
    }
}

SGL_EXPORT EGLImage eglCreateImage(EGLDisplay display, EGLContext context_name, EGLenum target,
                                   EGLClientBuffer buffer, const EGLAttrib *attributes)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_binding *context = sgl_egl_require(instance, SGL_EGL_CONTEXT, context_name);
    const sgl_egl_attributes list = {.wide = attributes};
    if (!context ||
        !sgl_egl_result(check_source(context->gl, target, (GLuint)(uintptr_t)buffer, list)))
        return EGL_NO_IMAGE;
    sgl_handle *image = calloc(1, sizeof *image);
    if (!image)
        return sgl_egl_refuse(EGL_BAD_ALLOC);
    sgl_shared_init(image, free);
    return sgl_handle_publish_pointer(image, SGL_EGL_IMAGE, instance);
}

SGL_EXPORT EGLBoolean eglDestroyImage(EGLDisplay display, EGLImage name)
{
    return sgl_egl_destroy(display, SGL_EGL_IMAGE, name);
}

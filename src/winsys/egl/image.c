/* EGL 1.5 section 3.9: images. Using one takes an extension that OpenGL 1.5 does not have, so an
 * image is only a name for a source that was found to be valid, and holds no pixels. */
#define GL_GLEXT_PROTOTYPES
#include <stdlib.h>

#include "util/gl.h"
#include "winsys/egl/egl.h"

static bool is_texture_target(EGLenum target)
{
    return target == EGL_GL_TEXTURE_2D || target == EGL_GL_TEXTURE_3D ||
           (target >= EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
            target <= EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z);
}

SGL_EXPORT EGLImage eglCreateImage(EGLDisplay display, EGLContext context_name, EGLenum target,
                                   EGLClientBuffer buffer, const EGLAttrib *attributes)
{
    (void)buffer, (void)attributes;
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_binding *context = sgl_egl_require(instance, SGL_EGL_CONTEXT, context_name);
    (void)is_texture_target(target);
    return context ? sgl_egl_refuse(EGL_BAD_PARAMETER) : NULL;
}

SGL_EXPORT EGLBoolean eglDestroyImage(EGLDisplay display, EGLImage name)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_handle *image = sgl_egl_require(instance, SGL_EGL_IMAGE, name);
    sgl_handle_retire(image);
    return image != NULL;
}

/* EGL 1.5 section 3.9: images. Using one takes an extension that OpenGL 1.5 does not have, so an
 * image is only a name for a source that was found to be valid, and holds no pixels. */
#include <stdlib.h>

#include "state/framebuffer.h"
#include "util/fpenv.h"
#include "winsys/egl/egl.h"

typedef struct source {
    GLuint name;
    bool is_renderbuffer;
    sgl_texture_target target;
    int face;
    EGLAttrib level, slice;
} source;

static EGLint parse_source(EGLenum target, sgl_egl_attributes list, source *parsed)
{
    parsed->is_renderbuffer = target == EGL_GL_RENDERBUFFER;
    parsed->target = target == EGL_GL_TEXTURE_3D ? SGL_TEXTURE_3D : SGL_TEXTURE_2D;
    if (target >= EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X &&
        target <= EGL_GL_TEXTURE_CUBE_MAP_NEGATIVE_Z) {
        parsed->target = SGL_TEXTURE_CUBE;
        parsed->face = (int)(target - EGL_GL_TEXTURE_CUBE_MAP_POSITIVE_X);
    } else if (target != EGL_GL_TEXTURE_2D && target != EGL_GL_TEXTURE_3D &&
               !parsed->is_renderbuffer) {
        return EGL_BAD_PARAMETER;
    }
    for (EGLAttrib name, value; sgl_egl_next(&list, &name, &value);) {
        if (name == EGL_GL_TEXTURE_LEVEL && !parsed->is_renderbuffer)
            parsed->level = value;
        else if (name == EGL_GL_TEXTURE_ZOFFSET && parsed->target == SGL_TEXTURE_3D)
            parsed->slice = value;
        else if (name == EGL_GL_TEXTURE_LEVEL || name == EGL_GL_TEXTURE_ZOFFSET)
            return EGL_BAD_MATCH;
        else if (name != EGL_IMAGE_PRESERVED)
            return EGL_BAD_PARAMETER;
    }
    return EGL_SUCCESS;
}

/* An incomplete texture will do only if level 0 is wanted and is all that it has. */
static EGLint check_texture(sgl_context *ctx, sgl_texture *texture, const source *wanted)
{
    if (!texture || texture->target != wanted->target)
        return EGL_BAD_PARAMETER;
    const sgl_texture_image *levels = texture->images[wanted->face];
    if (!sgl_sampler_of(ctx, texture)) {
        bool usable = wanted->level == 0 && sgl_faces_match(texture, 0);
        for (int level = 1; level < SGL_MAX_TEXTURE_LEVELS; level++)
            usable &= !levels[level].format;
        if (!usable)
            return EGL_BAD_PARAMETER;
    }
    if (wanted->level < 0 || wanted->level >= SGL_MAX_TEXTURE_LEVELS ||
        !levels[wanted->level].image)
        return EGL_BAD_MATCH;
    bool has_slice = wanted->slice >= 0 && wanted->slice < levels[wanted->level].size[2];
    return has_slice ? EGL_SUCCESS : EGL_BAD_PARAMETER;
}

static EGLint check_source(sgl_context *ctx, const source *wanted)
{
    SGL_FP_GUARD();
    SGL_LOCK_SHARED(ctx);
    if (!wanted->is_renderbuffer)
        return check_texture(ctx, sgl_names_get(&ctx->share->textures, wanted->name), wanted);
    const sgl_renderbuffer *buffer = sgl_names_get(&ctx->share->renderbuffers, wanted->name);
    return buffer && buffer->storage.image && !buffer->samples ? EGL_SUCCESS : EGL_BAD_PARAMETER;
}

SGL_EXPORT EGLImage eglCreateImage(EGLDisplay display, EGLContext context_name, EGLenum target,
                                   EGLClientBuffer buffer, const EGLAttrib *attributes)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_binding *context = sgl_egl_require(instance, SGL_EGL_CONTEXT, context_name);
    source wanted = {(GLuint)(uintptr_t)buffer};
    if (!context ||
        !sgl_egl_result(parse_source(target, (sgl_egl_attributes){.wide = attributes}, &wanted)) ||
        !sgl_egl_result(check_source(context->gl, &wanted)))
        return EGL_NO_IMAGE;
    sgl_handle *image = calloc(1, sizeof *image);
    if (!image)
        return sgl_egl_refuse(EGL_BAD_ALLOC);
    sgl_handle_init(image, free);
    return sgl_handle_publish_pointer(image, SGL_EGL_IMAGE, instance);
}

SGL_EXPORT EGLBoolean eglDestroyImage(EGLDisplay display, EGLImage name)
{
    return sgl_egl_destroy(display, SGL_EGL_IMAGE, name);
}

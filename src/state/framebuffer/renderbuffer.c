/* Renderbuffer objects (ARB_framebuffer_object). */
#include "pixel/tiles.h"
#include "state/core/parameters.h"
#include "state/framebuffer/framebuffer.h"

static void release_renderbuffer(sgl_object *object)
{
    sgl_free_texture_image(&((sgl_renderbuffer *)object)->storage);
}

void sgl_BindRenderbuffer(sgl_context *ctx, GLenum target, GLuint name)
{
    SGL_REQUIRE_ENUM(target == GL_RENDERBUFFER, target);
    SGL_LOCK_SHARED(ctx);
    sgl_names *names = &ctx->share->renderbuffers;
    sgl_renderbuffer *renderbuffer = sgl_names_get(names, name);
    if (name && !renderbuffer &&
        !(renderbuffer = sgl_name_object(
              ctx, names, sgl_new_object(sizeof *renderbuffer, name, release_renderbuffer))))
        return;
    SGL_BIND(ctx->renderbuffer, renderbuffer);
}

void sgl_GenRenderbuffers(sgl_context *ctx, GLsizei n, GLuint *renderbuffers)
{
    sgl_generate_names(ctx, &ctx->share->renderbuffers, n, renderbuffers);
}

static void unbind_renderbuffer(sgl_context *ctx, void *renderbuffer)
{
    if (ctx->renderbuffer == renderbuffer)
        SGL_BIND(ctx->renderbuffer, NULL);
    sgl_detach_from_bound(ctx, renderbuffer);
}

void sgl_DeleteRenderbuffers(sgl_context *ctx, GLsizei n, const GLuint *renderbuffers)
{
    sgl_delete_names(ctx, &ctx->share->renderbuffers, n, renderbuffers, unbind_renderbuffer);
}

GLboolean sgl_IsRenderbuffer(sgl_context *ctx, GLuint renderbuffer)
{
    return sgl_is_object(ctx, &ctx->share->renderbuffers, renderbuffer);
}

static sgl_renderbuffer *bound_renderbuffer(sgl_context *ctx, GLenum target)
{
    SGL_REQUIRE_ENUM_OR(NULL, target == GL_RENDERBUFFER, target);
    SGL_REQUIRE_OR(NULL, ctx->renderbuffer, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return ctx->renderbuffer;
}

void sgl_RenderbufferStorageMultisample(sgl_context *ctx, GLenum target, GLsizei samples,
                                        GLenum internalformat, GLsizei width, GLsizei height)
{
    sgl_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    if (!renderbuffer)
        return;
    const sgl_format *format = sgl_find_format(internalformat);
    /* ARB_texture_multisample has this rule for integer formats, whether or not they exist. */
    SGL_REQUIRE(samples <= SGL_SAMPLES || internalformat < GL_RGBA32UI || internalformat > GL_RGB8I,
                GL_INVALID_OPERATION, "%d samples are too many for an integer format", samples);
    SGL_REQUIRE_ENUM(sgl_is_renderable(format), internalformat);
    SGL_REQUIRE_VALUE(width >= 0 && width <= SGL_MAX_IMAGE_SIZE, width);
    SGL_REQUIRE_VALUE(height >= 0 && height <= SGL_MAX_IMAGE_SIZE, height);
    SGL_REQUIRE_VALUE(samples >= 0 && samples <= SGL_SAMPLES, samples);
    sgl_image *image = width && height ? sgl_image_create_as(format->storage, width, height,
                                                             samples ? SGL_SAMPLES : 1)
                                       : NULL;
    SGL_REQUIRE_MEMORY(image || !width || !height);
    if (image && image->storage == SGL_WORD)
        sgl_image_expect_drawing(image);
    SGL_LOCK_SHARED(ctx);
    sgl_free_texture_image(&renderbuffer->storage);
    renderbuffer->storage = (sgl_texture_image){
        image, format, {width, height, 1}, .samples = samples ? SGL_SAMPLES : 0};
    renderbuffer->samples = renderbuffer->storage.samples;
    ctx->share->stamp++;
    ctx->dirty |= SGL_DIRTY_TARGET;
}

void sgl_RenderbufferStorage(sgl_context *ctx, GLenum target, GLenum internalformat, GLsizei width,
                             GLsizei height)
{
    sgl_RenderbufferStorageMultisample(ctx, target, 0, internalformat, width, height);
}

void sgl_GetRenderbufferParameter(sgl_context *ctx, GLenum target, GLenum pname, sgl_result *result)
{
    const sgl_renderbuffer *renderbuffer = bound_renderbuffer(ctx, target);
    if (!renderbuffer)
        return;
    SGL_LOCK_SHARED(ctx);
    const sgl_format *format = renderbuffer->storage.format;
    switch (pname) {
    case GL_RENDERBUFFER_WIDTH: sgl_result_number(result, renderbuffer->storage.size[0]); break;
    case GL_RENDERBUFFER_HEIGHT: sgl_result_number(result, renderbuffer->storage.size[1]); break;
    case GL_RENDERBUFFER_INTERNAL_FORMAT:
        sgl_result_number(result, format ? format->name : GL_RGBA);
        break;
    case GL_RENDERBUFFER_SAMPLES: sgl_result_number(result, renderbuffer->storage.samples); break;
    default:
        SGL_REQUIRE_ENUM(pname >= GL_RENDERBUFFER_RED_SIZE && pname <= GL_RENDERBUFFER_STENCIL_SIZE,
                         pname);
        sgl_result_number(result, sgl_visual_bits(sgl_visual_of_format(format),
                                                  pname - GL_RENDERBUFFER_RED_SIZE));
    }
}

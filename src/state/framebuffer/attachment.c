/* Attaching images to framebuffer objects, and asking what is attached. */
#include "state/core/parameters.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"

static void attach(sgl_context *ctx, sgl_attachment *point, sgl_attachment attachment)
{
    SGL_BIND(point->texture, attachment.texture);
    SGL_BIND(point->renderbuffer, attachment.renderbuffer);
    *point = attachment;
    ctx->share->stamp++;
    ctx->dirty |= SGL_DIRTY_TARGET;
}

void sgl_detach_from_bound(sgl_context *ctx, const void *object)
{
    sgl_framebuffer *bound[] = {ctx->draw_framebuffer, ctx->read_framebuffer};
    for (size_t i = 0; i < SGL_COUNT(bound); i++)
        for (sgl_attachment *point = bound[i]->attachments;
             point < bound[i]->attachments + SGL_ATTACHMENT_POINTS; point++)
            if (point->texture == object || point->renderbuffer == object)
                attach(ctx, point, (sgl_attachment){0});
}

/* A bit for each attachment point that the name means, or 0 after an error. */
static uint32_t points_named(sgl_context *ctx, GLenum attachment)
{
    if (sgl_is_color_attachment_name(attachment)) {
        const GLenum color = attachment - GL_COLOR_ATTACHMENT0;
        SGL_REQUIRE_OR(0, color < SGL_MAX_COLOR_ATTACHMENTS, GL_INVALID_OPERATION,
                       "there is no colour attachment %u", color);
        return SGL_BIT(color);
    }
    SGL_REQUIRE_ENUM_OR(0,
                        SGL_ONE_OF(attachment, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT,
                                   GL_DEPTH_STENCIL_ATTACHMENT),
                        attachment);
    return (attachment != GL_STENCIL_ATTACHMENT ? SGL_BIT(SGL_DEPTH_POINT) : 0) |
           (attachment != GL_DEPTH_ATTACHMENT ? SGL_BIT(SGL_STENCIL_POINT) : 0);
}

static void attach_named(sgl_context *ctx, GLenum target, GLenum name, sgl_attachment attachment)
{
    sgl_framebuffer *framebuffer = sgl_bound_framebuffer(ctx, target);
    if (!framebuffer)
        return;
    SGL_REQUIRE(framebuffer->object.name, GL_INVALID_OPERATION, "no framebuffer object is bound");
    SGL_FOR_EACH_BIT (point, points_named(ctx, name))
        attach(ctx, &framebuffer->attachments[point], attachment);
}

void sgl_FramebufferRenderbuffer(sgl_context *ctx, GLenum target, GLenum attachment,
                                 GLenum renderbuffertarget, GLuint name)
{
    SGL_REQUIRE_ENUM(renderbuffertarget == GL_RENDERBUFFER, renderbuffertarget);
    SGL_LOCK_SHARED(ctx);
    sgl_renderbuffer *renderbuffer = sgl_names_get(&ctx->share->renderbuffers, name);
    SGL_REQUIRE(renderbuffer || !name, GL_INVALID_OPERATION, "%u is not a renderbuffer", name);
    attach_named(ctx, target, attachment, (sgl_attachment){.renderbuffer = renderbuffer});
}

static void attach_texture(sgl_context *ctx, GLenum target, GLenum attachment, int dimensions,
                           GLenum textarget, GLuint name, GLint level, GLint layer)
{
    SGL_LOCK_SHARED(ctx);
    if (!name) {
        attach_named(ctx, target, attachment, (sgl_attachment){0});
        return;
    }
    sgl_texture *texture = sgl_names_get(&ctx->share->textures, name);
    const sgl_target_name wanted = sgl_parse_target(textarget);
    SGL_REQUIRE(texture, GL_INVALID_OPERATION, "%u is not a texture", name);
    SGL_REQUIRE_ENUM(wanted.valid && !wanted.is_proxy, textarget);
    SGL_REQUIRE(wanted.target == texture->target && textarget != GL_TEXTURE_CUBE_MAP &&
                    sgl_dimensions_of(wanted.target) == dimensions,
                GL_INVALID_OPERATION, "textarget 0x%04X does not suit the function or the texture",
                textarget);
    SGL_REQUIRE_VALUE(sgl_is_level(texture->target, level), level);
    SGL_REQUIRE_VALUE(layer >= 0 && layer < SGL_MAX_3D_SIZE, layer);
    attach_named(ctx, target, attachment,
                 (sgl_attachment){texture, NULL, wanted.face, level, layer});
}

void sgl_FramebufferTexture1D(sgl_context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                              GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, 1, textarget, texture, level, 0);
}

void sgl_FramebufferTexture2D(sgl_context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                              GLuint texture, GLint level)
{
    attach_texture(ctx, target, attachment, 2, textarget, texture, level, 0);
}

void sgl_FramebufferTexture3D(sgl_context *ctx, GLenum target, GLenum attachment, GLenum textarget,
                              GLuint texture, GLint level, GLint zoffset)
{
    attach_texture(ctx, target, attachment, 3, textarget, texture, level, zoffset);
}

void sgl_FramebufferTextureLayer(sgl_context *ctx, GLenum target, GLenum attachment, GLuint texture,
                                 GLint level, GLint layer)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_texture *named = sgl_names_get(&ctx->share->textures, texture);
    const bool is_array = named && named->target == SGL_TEXTURE_MULTISAMPLE_ARRAY;
    attach_texture(ctx, target, attachment, 3,
                   is_array ? GL_TEXTURE_2D_MULTISAMPLE_ARRAY : GL_TEXTURE_3D, texture, level,
                   layer);
}

/* What a query can learn of an attachment point. */
typedef struct description {
    GLenum type;
    sgl_attachment attachment;
    sgl_visual bits;
    bool is_stencil;
} description;

static bool describe_window(sgl_context *ctx, const sgl_drawable *drawable, GLenum attachment,
                            description *out)
{
    SGL_REQUIRE_ENUM_OR(false,
                        (attachment >= GL_FRONT_LEFT && attachment <= GL_BACK_RIGHT) ||
                            (attachment >= GL_AUX0 && attachment <= GL_AUX3) ||
                            attachment == GL_DEPTH || attachment == GL_STENCIL,
                        attachment);
    const sgl_visual visual = sgl_drawable_visual(drawable);
    const bool exists = attachment == GL_DEPTH       ? visual.depth
                        : attachment == GL_STENCIL   ? visual.stencil
                        : attachment == GL_BACK_LEFT ? visual.double_buffered
                                                     : attachment == GL_FRONT_LEFT && drawable;
    *out = (description){exists ? GL_FRAMEBUFFER_DEFAULT : GL_NONE,
                         .is_stencil = attachment == GL_STENCIL};
    out->bits =
        attachment == GL_DEPTH || attachment == GL_STENCIL
            ? (sgl_visual){.depth = visual.depth, .stencil = visual.stencil}
            : (sgl_visual){visual.red,   visual.green,        visual.blue,
                           visual.alpha, .srgb = visual.srgb, .float_color = visual.float_color};
    return true;
}

static bool describe_object(sgl_context *ctx, const sgl_framebuffer *framebuffer, GLenum attachment,
                            description *out)
{
    const uint32_t points = points_named(ctx, attachment);
    if (!points)
        return false;
    const sgl_attachment *first = &framebuffer->attachments[__builtin_ctz(points)];
    const sgl_texture_image *image = sgl_attached_image(first);
    SGL_REQUIRE_OR(
        false, attachment != GL_DEPTH_STENCIL_ATTACHMENT || image == sgl_attached_image(first + 1),
        GL_INVALID_OPERATION, "the depth and stencil attachments differ");
    *out = (description){first->texture        ? GL_TEXTURE
                         : first->renderbuffer ? GL_RENDERBUFFER
                                               : GL_NONE,
                         *first, sgl_visual_of_format(image ? image->format : NULL),
                         attachment == GL_STENCIL_ATTACHMENT};
    return true;
}

/* Negative if the attachment has no such property. */
static int64_t property_of(const description *found, GLenum pname)
{
    const sgl_attachment *attachment = &found->attachment;
    const sgl_texture *texture = attachment->texture;
    switch (pname) {
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: return found->type;
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
        return found->type == GL_FRAMEBUFFER_DEFAULT
                   ? -1
                   : (int64_t)(sgl_name_of(texture) | sgl_name_of(attachment->renderbuffer));
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL: return texture ? attachment->level : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER: return texture ? attachment->layer : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        return !texture ? -1
               : texture->target == SGL_TEXTURE_CUBE
                   ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment->face
                   : 0;
    case GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: return found->bits.srgb ? GL_SRGB : GL_LINEAR;
    case GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
        return found->is_stencil                                    ? GL_INDEX
               : found->bits.float_color || found->bits.depth == 32 ? GL_FLOAT
                                                                    : GL_UNSIGNED_NORMALIZED;
    default: {
        const GLenum component = pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE;
        return component < 6 ? sgl_visual_bits(found->bits, component) : -1;
    }
    }
}

void sgl_GetFramebufferAttachmentParameter(sgl_context *ctx, GLenum target, GLenum attachment,
                                           GLenum pname, sgl_result *result)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_framebuffer *framebuffer = sgl_bound_framebuffer(ctx, target);
    const sgl_drawable *drawable = sgl_bound_drawable(ctx, target);
    description found;
    if (!framebuffer ||
        !(framebuffer->object.name ? describe_object(ctx, framebuffer, attachment, &found)
                                   : describe_window(ctx, drawable, attachment, &found)))
        return;
    SGL_REQUIRE(found.type != GL_NONE || pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE ||
                    pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
                GL_INVALID_OPERATION, "nothing is attached at 0x%04X", attachment);
    const int64_t value = property_of(&found, pname);
    SGL_REQUIRE_ENUM(value >= 0, pname);
    sgl_result_number(result, (double)value);
}

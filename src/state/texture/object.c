/* Texture objects: names, bindings and priorities (section 3.8.12). */
#include <stdlib.h>

#include "state/core/attrib.h"
#include "state/draw/submit.h"
#include "state/framebuffer/framebuffer.h"
#include "state/texture/texture.h"

static const struct {
    GLenum name, proxy;
} target_names[SGL_TEXTURE_TARGETS] = {
    {GL_TEXTURE_1D, GL_PROXY_TEXTURE_1D},
    {GL_TEXTURE_2D, GL_PROXY_TEXTURE_2D},
    {GL_TEXTURE_RECTANGLE, GL_PROXY_TEXTURE_RECTANGLE},
    {GL_TEXTURE_3D, GL_PROXY_TEXTURE_3D},
    {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP},
    {GL_TEXTURE_2D_MULTISAMPLE, GL_PROXY_TEXTURE_2D_MULTISAMPLE},
    {GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL_PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY},
};

sgl_target_name sgl_parse_target(GLenum target)
{
    for (sgl_texture_target each = 0; each < SGL_TEXTURE_TARGETS; each++)
        if (target == target_names[each].name || target == target_names[each].proxy)
            return (sgl_target_name){true, target == target_names[each].proxy, false, each};
    const GLenum face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
    return face < SGL_CUBE_FACES ? (sgl_target_name){true, false, true, SGL_TEXTURE_CUBE, (int)face}
                                 : (sgl_target_name){0};
}

void sgl_free_texture_image(sgl_texture_image *image)
{
    sgl_image_unref(image->image);
    free(image->blocks);
    *image = (sgl_texture_image){0};
}

static void release_texture(sgl_object *object)
{
    sgl_texture *texture = (sgl_texture *)object;
    sgl_unref(texture->sampler);
    for (int face = 0; face < sgl_face_count(texture->target); face++)
        for (int level = 0; level < SGL_MAX_TEXTURE_LEVELS; level++)
            sgl_free_texture_image(&texture->images[face][level]);
}

static sgl_texture *new_texture(GLuint name, sgl_texture_target target)
{
    sgl_texture *texture =
        sgl_new_object(sizeof *texture + (size_t)sgl_face_count(target) * sizeof texture->images[0],
                       name, release_texture);
    if (texture) {
        texture->target = target;
        texture->parameters = sgl_initial_parameters(target);
    }
    return texture;
}

bool sgl_init_textures(sgl_context *ctx)
{
    sgl_init_texture_environments(ctx);
    sgl_init_texgen(ctx);
    for (sgl_texture_target target = 0; target < SGL_TEXTURE_TARGETS; target++) {
        if (!(ctx->default_textures[target] = new_texture(0, target)) ||
            !(ctx->proxies[target] = new_texture(0, target)))
            return false;
        for (int unit = 0; unit < SGL_MAX_IMAGE_UNITS; unit++)
            sgl_bind_texture(ctx, unit, ctx->default_textures[target]);
    }
    return true;
}

void sgl_free_textures(sgl_context *ctx)
{
    for (int target = 0; target < SGL_TEXTURE_TARGETS; target++) {
        for (int unit = 0; unit < SGL_MAX_IMAGE_UNITS; unit++)
            sgl_unref(ctx->textures[unit][target]);
        sgl_unref(ctx->default_textures[target]);
        sgl_unref(ctx->proxies[target]);
    }
}

void sgl_texture_changed(sgl_context *ctx, sgl_texture *texture)
{
    sgl_unref(texture->sampler);
    texture->sampler = NULL;
    texture->sampler_is_known = false;
    ctx->share->stamp++;
    ctx->dirty |= SGL_DIRTY_TEXTURE;
}

void sgl_bind_texture(sgl_context *ctx, int unit, sgl_texture *texture)
{
    /* Binding again is how a context asks to see what another did to the texture. */
    if (ctx->share->stamp != ctx->derived.share_stamp)
        ctx->dirty |= SGL_DIRTY_TEXTURE;
    if (ctx->textures[unit][texture->target] != texture) {
        SGL_BIND(ctx->textures[unit][texture->target], texture);
        ctx->dirty |= SGL_DIRTY_TEXTURE;
    }
}

sgl_texture *sgl_bound_texture(sgl_context *ctx, GLenum target)
{
    const sgl_target_name name = sgl_parse_target(target);
    SGL_REQUIRE_ENUM_OR(NULL, name.valid && !name.is_proxy && !name.is_face, target);
    return ctx->textures[ctx->values.texture.active][name.target];
}

void sgl_BindTexture(sgl_context *ctx, GLenum target, GLuint name)
{
    const sgl_texture *bound = sgl_bound_texture(ctx, target);
    if (!bound)
        return;
    SGL_LOCK_SHARED(ctx);
    sgl_names *names = &ctx->share->textures;
    sgl_texture *texture = name ? sgl_names_get(names, name) : ctx->default_textures[bound->target];
    if (!texture && !(texture = sgl_name_object(ctx, names, new_texture(name, bound->target))))
        return;
    SGL_REQUIRE(texture->target == bound->target, GL_INVALID_OPERATION,
                "texture %u has another target", name);
    sgl_bind_texture(ctx, ctx->values.texture.active, texture);
}

void sgl_ActiveTexture(sgl_context *ctx, GLenum texture)
{
    SGL_REQUIRE_ENUM(texture - GL_TEXTURE0 < SGL_MAX_IMAGE_UNITS, texture);
    ctx->values.texture.active = (GLint)(texture - GL_TEXTURE0);
    sgl_use_units_up_to(ctx, ctx->values.texture.active);
}

void sgl_GenTextures(sgl_context *ctx, GLsizei n, GLuint *textures)
{
    sgl_generate_names(ctx, &ctx->share->textures, n, textures);
}

static void unbind_texture(sgl_context *ctx, void *object)
{
    const sgl_texture *texture = object;
    for (int unit = 0; unit <= ctx->values.texture.highest_active; unit++)
        if (ctx->textures[unit][texture->target] == texture)
            sgl_bind_texture(ctx, unit, ctx->default_textures[texture->target]);
    sgl_detach_from_bound(ctx, texture);
    /* Queued drawing may keep the texels; this bounds how many it can pile up. */
    if (texture->sampler && texture->sampler->shared.references > 1)
        sgl_queue_note_orphan(sgl_queue_of(ctx),
                              sgl_image_bytes(texture->sampler->levels[0].image));
}

void sgl_DeleteTextures(sgl_context *ctx, GLsizei n, const GLuint *textures)
{
    sgl_delete_names(ctx, &ctx->share->textures, n, textures, unbind_texture);
}

GLboolean sgl_IsTexture(sgl_context *ctx, GLuint texture)
{
    return sgl_is_object(ctx, &ctx->share->textures, texture);
}

void sgl_PrioritizeTextures(sgl_context *ctx, GLsizei n, const GLuint *textures,
                            const GLfloat *priorities)
{
    SGL_REQUIRE_VALUE(n >= 0, n);
    SGL_LOCK_SHARED(ctx);
    for (GLsizei i = 0; textures && priorities && i < n; i++) {
        sgl_texture *texture = sgl_names_get(&ctx->share->textures, textures[i]);
        if (texture)
            texture->parameters.priority = sgl_saturate(priorities[i]);
    }
}

/* Every texture is resident, and then `residences` is left alone. */
GLboolean sgl_AreTexturesResident(sgl_context *ctx, GLsizei n, const GLuint *textures,
                                  GLboolean *residences)
{
    (void)residences;
    SGL_REQUIRE_VALUE_OR(GL_FALSE, n >= 0, n);
    for (GLsizei i = 0; textures && i < n; i++)
        SGL_REQUIRE_OR(GL_FALSE, sgl_IsTexture(ctx, textures[i]), GL_INVALID_VALUE,
                       "%u is not a texture", textures[i]);
    return GL_TRUE;
}

/* Whether a texture or renderbuffer can be the source of an image (EGL 1.5 section 3.9). */
#include "state/framebuffer/image_source.h"

#include "state/framebuffer/framebuffer.h"

static bool has_only_level_zero(const sgl_texture *texture, int face)
{
    for (int level = 1; level < SGL_MAX_TEXTURE_LEVELS; level++)
        if (texture->images[face][level].format)
            return false;
    return sgl_faces_match(texture, 0);
}

static sgl_source_status check_texture(const sgl_texture *texture, const sgl_image_source *source)
{
    const sgl_target_name wanted = sgl_parse_target(source->target);
    if (!texture || texture->target != wanted.target)
        return SGL_SOURCE_IS_UNFIT;
    const bool is_complete = sgl_count_sampled_levels(texture) > 0;
    if (!is_complete && !(source->level == 0 && has_only_level_zero(texture, wanted.face)))
        return SGL_SOURCE_IS_UNFIT;
    const sgl_texture_image *levels = texture->images[wanted.face];
    if (source->level < 0 || source->level >= SGL_MAX_TEXTURE_LEVELS ||
        !levels[source->level].image)
        return SGL_SOURCE_LACKS_LEVEL;
    const bool has_slice = source->slice >= 0 && source->slice < levels[source->level].size[2];
    return has_slice ? SGL_SOURCE_IS_USABLE : SGL_SOURCE_IS_UNFIT;
}

sgl_source_status sgl_check_image_source(sgl_context *ctx, const sgl_image_source *source)
{
    SGL_LOCK_SHARED(ctx);
    if (source->target != GL_RENDERBUFFER)
        return check_texture(sgl_names_get(&ctx->share->textures, source->name), source);
    const sgl_renderbuffer *buffer = sgl_names_get(&ctx->share->renderbuffers, source->name);
    return buffer && buffer->storage.image && !buffer->samples ? SGL_SOURCE_IS_USABLE
                                                               : SGL_SOURCE_IS_UNFIT;
}

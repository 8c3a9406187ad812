/* Mipmap generation (section 3.8.8), automatic and on request. */
#include "pixel/filter.h"
#include "state/texture/storage.h"

void sgl_generate_levels(sgl_context *ctx, const sgl_level_place *base)
{
    const sgl_texture *texture = base->texture;
    sgl_level_place place = *base;
    sgl_texture_image shape = *base->image;
    shape.image = NULL;
    shape.blocks = NULL;
    sgl_color_format format = sgl_color_format_of(shape.format);
    format.srgb &= texture->parameters.srgb_decode == GL_DECODE_EXT;
    int borders[3];
    for (int axis = 0; axis < 3; axis++)
        borders[axis] = axis < sgl_dimensions_of(texture->target) ? shape.border : 0;
    sgl_make_readable(ctx, base->image);
    while (place.level < sgl_max_level(texture) && sgl_is_level(texture->target, place.level + 1) &&
           sgl_next_level_size(texture, shape.size, shape.border)) {
        const sgl_image *larger = place.image->image;
        place.level++;
        place.image++;
        if (!sgl_replace_image(ctx, &place, &shape, true))
            return;
        sgl_shrink(place.image->image, larger, borders, &format);
        const sgl_region whole = sgl_whole_of(place.image);
        sgl_texels_changed(ctx, &place, &whole, true);
    }
}

void sgl_GenerateMipmap(sgl_context *ctx, GLenum target)
{
    SGL_REQUIRE_ENUM(target != GL_TEXTURE_RECTANGLE &&
                         !sgl_is_multisample(sgl_parse_target(target).target),
                     target);
    sgl_texture *texture = sgl_bound_texture(ctx, target);
    if (!texture)
        return;
    SGL_LOCK_SHARED(ctx);
    const int level = sgl_base_level(texture);
    const bool has_base = level < SGL_MAX_TEXTURE_LEVELS && sgl_faces_match(texture, level);
    SGL_REQUIRE(has_base || texture->target != SGL_TEXTURE_CUBE, GL_INVALID_OPERATION,
                "the cube's faces differ");
    SGL_REQUIRE(!has_base || texture->images[0][level].format->base != GL_DEPTH_STENCIL,
                GL_INVALID_OPERATION, "stencil values cannot be filtered");
    for (int face = 0; has_base && face < sgl_face_count(texture->target); face++)
        sgl_generate_levels(
            ctx, &(sgl_level_place){texture, &texture->images[face][level], face, level});
}

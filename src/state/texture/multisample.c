/* The images of multisample textures (ARB_texture_multisample), which only framebuffers use. */
#include "state/texture/storage.h"

static void specify(sgl_context *ctx, GLenum target, sgl_texture_target expected, GLsizei samples,
                    GLenum internalformat, const int sizes[3], GLboolean fixed_locations)
{
    const sgl_target_name name = sgl_parse_target(target);
    SGL_REQUIRE_ENUM(name.valid && name.target == expected, target);
    SGL_REQUIRE_VALUE(samples >= 1, samples);
    SGL_REQUIRE(samples <= SGL_SAMPLES || name.is_proxy, GL_INVALID_OPERATION,
                "no format has %d samples", samples);
    const sgl_format *format = sgl_find_format(internalformat);
    SGL_REQUIRE_ENUM(sgl_is_renderable(format), internalformat);
    bool fits = samples <= SGL_SAMPLES;
    for (int axis = 0; axis < 3; axis++) {
        const int size = sizes[axis];
        fits &= size <= (axis == 2 ? SGL_MAX_3D_SIZE : SGL_MAX_IMAGE_SIZE);
        SGL_REQUIRE_VALUE(size >= 0 && (fits || name.is_proxy), size);
    }
    const sgl_texture_image shape = {.format = format,
                                     .size = {sizes[0], sizes[1], sizes[2]},
                                     .samples = SGL_SAMPLES,
                                     .locations_may_vary = !fixed_locations};
    SGL_LOCK_SHARED(ctx);
    const sgl_level_place place = sgl_place_of(ctx, name, 0);
    if (name.is_proxy)
        *place.image = fits ? shape : (sgl_texture_image){0};
    else
        sgl_replace_image(ctx, &place, &shape, false);
}

void sgl_TexImage2DMultisample(sgl_context *ctx, GLenum target, GLsizei samples,
                               GLenum internalformat, GLsizei width, GLsizei height,
                               GLboolean fixedsamplelocations)
{
    specify(ctx, target, SGL_TEXTURE_MULTISAMPLE, samples, internalformat,
            (const int[]){width, height, 1}, fixedsamplelocations);
}

void sgl_TexImage3DMultisample(sgl_context *ctx, GLenum target, GLsizei samples,
                               GLenum internalformat, GLsizei width, GLsizei height, GLsizei depth,
                               GLboolean fixedsamplelocations)
{
    specify(ctx, target, SGL_TEXTURE_MULTISAMPLE_ARRAY, samples, internalformat,
            (const int[]){width, height, depth}, fixedsamplelocations);
}

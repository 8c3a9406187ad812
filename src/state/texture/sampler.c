/* Decides whether a texture is complete (section 3.8.10), and makes its immutable sampler. */
#include <stdlib.h>

#include "state/texture/texture.h"

static bool has_shape(const sgl_texture_image *image, const sgl_texture_image *base,
                      const int size[3])
{
    return image->image && image->border == base->border &&
           !sgl_differ(image->size, size, sizeof image->size) &&
           image->format->base == base->format->base &&
           (image->format == base->format || sgl_is_component_count(image->format->name) ||
            sgl_is_component_count(base->format->name));
}

bool sgl_faces_match(const sgl_texture *texture, int level)
{
    const sgl_texture_image *first = &texture->images[0][level];
    for (int face = 0; face < sgl_face_count(texture->target); face++)
        if (!has_shape(&texture->images[face][level], first, first->size))
            return false;
    return true;
}

bool sgl_next_level_size(const sgl_texture *texture, int size[3], int border)
{
    bool shrank = false;
    for (int axis = 0; axis < sgl_dimensions_of(texture->target); axis++) {
        const int inner = size[axis] - 2 * border;
        shrank |= inner > 1;
        size[axis] = SGL_MAX(inner / 2, 1) + 2 * border;
    }
    return shrank;
}

static sgl_mipmapping mipmapping_of(GLenum filter)
{
    return filter <= GL_LINEAR                  ? SGL_MIP_NONE
           : filter <= GL_LINEAR_MIPMAP_NEAREST ? SGL_MIP_NEAREST
                                                : SGL_MIP_LINEAR;
}

int sgl_count_sampled_levels(const sgl_texture *texture)
{
    const sgl_texture_parameters *parameters = &texture->parameters;
    const int first = sgl_base_level(texture), last = sgl_max_level(texture);
    int level = first;
    if (level >= SGL_MAX_TEXTURE_LEVELS || !sgl_faces_match(texture, level))
        return 0;
    if (mipmapping_of(parameters->min_filter) == SGL_MIP_NONE)
        return 1;
    if (last < level)
        return 0;
    const sgl_texture_image *base = &texture->images[0][level];
    int size[3] = {base->size[0], base->size[1], base->size[2]};
    while (level < last && sgl_next_level_size(texture, size, base->border))
        if (++level == SGL_MAX_TEXTURE_LEVELS || !sgl_faces_match(texture, level) ||
            !has_shape(&texture->images[0][level], base, size))
            return 0;
    return level - first + 1;
}

static sgl_wrap wrap_of(GLenum mode, int size, bool ever_linear)
{
    switch (mode) {
    case GL_REPEAT: return size & (size - 1) ? SGL_WRAP_REPEAT : SGL_WRAP_REPEAT_POWER_OF_TWO;
    case GL_MIRRORED_REPEAT: return SGL_WRAP_MIRROR;
    case GL_CLAMP: return ever_linear ? SGL_WRAP_CLAMP : SGL_WRAP_EDGE;
    case GL_CLAMP_TO_BORDER: return SGL_WRAP_BORDER;
    default: return SGL_WRAP_EDGE;
    }
}

static sgl_sampler_level level_of(const sgl_texture *texture, const sgl_texture_image *from)
{
    sgl_sampler_level level = {.stride = from->image->stride,
                               .layer_stride = (int32_t)from->image->layer_stride,
                               .image = sgl_image_ref(from->image)};
    int inset[3];
    for (int axis = 0; axis < 3; axis++) {
        inset[axis] = axis < sgl_dimensions_of(texture->target) ? from->border : 0;
        level.size[axis] = from->size[axis] - 2 * inset[axis];
        level.scale[axis] = texture->target == SGL_TEXTURE_RECTANGLE ? 1 : (float)level.size[axis];
    }
    level.texels = sgl_image_at(from->image, inset[0], inset[1], inset[2]);
    return level;
}

/* Table 3.20, and then the texture's own swizzle. */
static sgl_swizzle swizzle_of(GLenum base, const GLenum names[4])
{
    sgl_swizzle swizzle;
    for (int i = 0; i < 4; i++)
        swizzle.of[i] = names[i] == GL_ZERO  ? SGL_SWIZZLE_ZERO
                        : names[i] == GL_ONE ? SGL_SWIZZLE_ONE
                                             : sgl_swizzle_of_base(base)->of[names[i] - GL_RED];
    return swizzle;
}

/* The border colour is clamped as a texel would be. An sRGB texture's is linear already. */
static void set_border(sgl_sampler *sampler, sgl_vec4 color)
{
    if (sampler->depth) {
        const float depth = sgl_saturate(color[0]);
        if (sampler->storage == SGL_WORD)
            sampler->border_bits = (uint32_t)sgl_round((double)depth * SGL_DEPTH_MAX);
        else
            memcpy(&sampler->border_bits, &depth, sizeof depth);
        return;
    }
    for (int i = 0; i < 4; i++) {
        const float value = color[sgl_stored_component(sampler->base, i)];
        sampler->border[i] = sgl_storage_is_float(sampler->storage) ? value : sgl_saturate(value);
    }
    const float *border = sampler->border;
    sampler->border_bits = sampler->storage == SGL_WORD
                               ? sgl_pack_color(color)
                               : sgl_color_byte(border[0]) | sgl_color_byte(border[1]) << 8;
}

static void set_texel_rules(sgl_sampler *sampler, const sgl_texture_parameters *parameters,
                            const sgl_format *format)
{
    sampler->storage = format->storage;
    sampler->srgb = format->srgb && parameters->srgb_decode == GL_DECODE_EXT;
    sampler->depth = sgl_kind_of_base(format->base) != SGL_PIXEL_COLOR;
    sampler->base = sampler->depth ? parameters->depth_mode : format->base;
    sampler->swizzle = swizzle_of(sampler->base, parameters->swizzle);
    sampler->byte_swizzle =
        sgl_byte_swizzle_of(sampler->depth ? SGL_R8 : format->storage, &sampler->swizzle);
    sampler->compare = sampler->depth && !sampler->cube && parameters->compare_mode != GL_NONE;
    sampler->comparison = sgl_comparison_for(parameters->compare_function);
    set_border(sampler, parameters->border_color);
}

static void destroy_sampler(void *shared)
{
    sgl_sampler *sampler = shared;
    for (size_t i = 0; i < sgl_image_count(sampler); i++)
        sgl_image_unref(sampler->levels[i].image);
    free(sampler);
}

static sgl_sampler *new_sampler(const sgl_texture *texture, int level_count)
{
    const sgl_texture_parameters *parameters = &texture->parameters;
    const int faces = sgl_face_count(texture->target);
    sgl_sampler *sampler =
        calloc(1, sizeof *sampler + (size_t)(faces * level_count) * sizeof *sampler->levels);
    if (!sampler)
        return NULL;
    sgl_shared_init(sampler, destroy_sampler);
    sampler->level_count = level_count;
    for (int i = 0; i < faces * level_count; i++)
        sampler->levels[i] = level_of(
            texture, &texture->images[i / level_count][sgl_base_level(texture) + i % level_count]);
    const sgl_texture_image *base = &texture->images[0][sgl_base_level(texture)];
    sampler->dimensions = sgl_dimensions_of(texture->target);
    sampler->cube = faces > 1;
    sampler->border_texels = base->border;
    sampler->magnify_linear = parameters->mag_filter == GL_LINEAR;
    sampler->minify_linear = SGL_ONE_OF(parameters->min_filter, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST,
                                        GL_LINEAR_MIPMAP_LINEAR);
    sampler->mipmapping = mipmapping_of(parameters->min_filter);
    for (int axis = 0; axis < 3; axis++)
        sampler->wrap[axis] = wrap_of(parameters->wrap[axis], sampler->levels[0].size[axis],
                                      sampler->magnify_linear || sampler->minify_linear);
    sampler->lod_bias = parameters->lod_bias;
    sampler->min_lod = SGL_CLAMP(parameters->min_lod, -1000, 1000);
    sampler->max_lod = SGL_CLAMP(parameters->max_lod, -1000, 1000);
    sampler->anisotropy =
        sampler->dimensions == 2 ? SGL_MIN(parameters->anisotropy, SGL_MAX_ANISOTROPY) : 1;
    set_texel_rules(sampler, parameters, base->format);
    return sampler;
}

sgl_sampler *sgl_sampler_of(sgl_context *ctx, sgl_texture *texture)
{
    if (!texture->sampler_is_known) {
        const int level_count = sgl_count_sampled_levels(texture);
        texture->sampler = level_count ? new_sampler(texture, level_count) : NULL;
        SGL_REQUIRE_MEMORY_OR(NULL, texture->sampler || !level_count);
        texture->sampler_is_known = true;
    }
    return texture->sampler;
}

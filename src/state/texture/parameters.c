/* The parameters of texture objects and of their levels (sections 3.8.4 and 6.1.3). */
#include "state/core/parameters.h"
#include "pixel/s3tc.h"
#include "state/framebuffer/color_clamp.h"
#include "state/texture/storage.h"

sgl_texture_parameters sgl_initial_parameters(sgl_texture_target target)
{
    const bool rectangle = target == SGL_TEXTURE_RECTANGLE;
    const GLenum wrap = rectangle ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    return (sgl_texture_parameters){.min_filter = rectangle ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
                                    .mag_filter = GL_LINEAR,
                                    .wrap = {wrap, wrap, wrap},
                                    .depth_mode = GL_LUMINANCE,
                                    .compare_function = GL_LEQUAL,
                                    .swizzle = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
                                    .srgb_decode = GL_DECODE_EXT,
                                    .max_level = 1000,
                                    .priority = 1,
                                    .min_lod = -1000,
                                    .max_lod = 1000,
                                    .anisotropy = 1};
}

void sgl_set_texture_parameters(sgl_context *ctx, sgl_texture *texture,
                                const sgl_texture_parameters *parameters)
{
    if (sgl_differ(&texture->parameters, parameters, sizeof *parameters)) {
        texture->parameters = *parameters;
        sgl_texture_changed(ctx, texture);
    }
}

static bool is_swizzle(GLenum pname)
{
    return pname >= GL_TEXTURE_SWIZZLE_R && pname <= GL_TEXTURE_SWIZZLE_A;
}

static GLenum *enum_parameter(sgl_texture_parameters *parameters, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER: return &parameters->min_filter;
    case GL_TEXTURE_MAG_FILTER: return &parameters->mag_filter;
    case GL_TEXTURE_WRAP_S: return &parameters->wrap[0];
    case GL_TEXTURE_WRAP_T: return &parameters->wrap[1];
    case GL_TEXTURE_WRAP_R: return &parameters->wrap[2];
    case GL_DEPTH_TEXTURE_MODE: return &parameters->depth_mode;
    case GL_TEXTURE_COMPARE_MODE: return &parameters->compare_mode;
    case GL_TEXTURE_COMPARE_FUNC: return &parameters->compare_function;
    case GL_TEXTURE_SRGB_DECODE_EXT: return &parameters->srgb_decode;
    default: return is_swizzle(pname) ? &parameters->swizzle[pname - GL_TEXTURE_SWIZZLE_R] : NULL;
    }
}

static GLint *integer_parameter(sgl_texture_parameters *parameters, GLenum pname)
{
    return pname == GL_TEXTURE_BASE_LEVEL  ? &parameters->base_level
           : pname == GL_TEXTURE_MAX_LEVEL ? &parameters->max_level
           : pname == GL_GENERATE_MIPMAP   ? &parameters->generate_mipmap
                                           : NULL;
}

static float *float_parameter(sgl_texture_parameters *parameters, GLenum pname)
{
    switch (pname) {
    case GL_TEXTURE_PRIORITY: return &parameters->priority;
    case GL_TEXTURE_MIN_LOD: return &parameters->min_lod;
    case GL_TEXTURE_MAX_LOD: return &parameters->max_lod;
    case GL_TEXTURE_LOD_BIAS: return &parameters->lod_bias;
    case GL_TEXTURE_MAX_ANISOTROPY_EXT: return &parameters->anisotropy;
    default: return NULL;
    }
}

static bool accepts(GLenum pname, GLenum param, bool rectangle)
{
    if (is_swizzle(pname))
        return SGL_ONE_OF(param, GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE);
    switch (pname) {
    case GL_TEXTURE_MIN_FILTER:
    case GL_TEXTURE_MAG_FILTER:
        return param == GL_NEAREST || param == GL_LINEAR ||
               (pname == GL_TEXTURE_MIN_FILTER && !rectangle &&
                param >= GL_NEAREST_MIPMAP_NEAREST && param <= GL_LINEAR_MIPMAP_LINEAR);
    case GL_DEPTH_TEXTURE_MODE:
        return SGL_ONE_OF(param, GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED);
    case GL_TEXTURE_SRGB_DECODE_EXT: return param == GL_DECODE_EXT || param == GL_SKIP_DECODE_EXT;
    case GL_TEXTURE_COMPARE_MODE: return param == GL_NONE || param == GL_COMPARE_R_TO_TEXTURE;
    case GL_TEXTURE_COMPARE_FUNC: return sgl_is_comparison(param);
    default:
        return SGL_ONE_OF(param, GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER) ||
               (!rectangle && (param == GL_REPEAT || param == GL_MIRRORED_REPEAT));
    }
}

void sgl_TexParameter(sgl_context *ctx, GLenum target, GLenum pname, sgl_vec4 value)
{
    sgl_texture *texture = sgl_bound_texture(ctx, target);
    if (!texture || pname == SGL_VECTOR_PNAME)
        return;
    SGL_LOCK_SHARED(ctx);
    const bool rectangle = texture->target == SGL_TEXTURE_RECTANGLE;
    const bool is_multisample = sgl_is_multisample(texture->target);
    /* A multisample texture is never filtered. */
    SGL_REQUIRE_ENUM(!is_multisample || is_swizzle(pname) ||
                         SGL_ONE_OF(pname, GL_TEXTURE_SWIZZLE_RGBA, GL_TEXTURE_BASE_LEVEL,
                                    GL_TEXTURE_MAX_LEVEL, GL_DEPTH_TEXTURE_MODE,
                                    GL_TEXTURE_PRIORITY),
                     pname);
    sgl_texture_parameters changed = texture->parameters;
    if (pname == GL_TEXTURE_SWIZZLE_RGBA) {
        for (int i = 0; i < 4; i++) {
            const GLenum param = changed.swizzle[i] = sgl_enum_of((sgl_vec4){value[i]});
            SGL_REQUIRE_ENUM(accepts(GL_TEXTURE_SWIZZLE_R, param, rectangle), param);
        }
    } else if (enum_parameter(&changed, pname)) {
        const GLenum param = sgl_enum_of(value);
        SGL_REQUIRE_ENUM(accepts(pname, param, rectangle), param);
        *enum_parameter(&changed, pname) = param;
    } else if (integer_parameter(&changed, pname)) {
        const GLint param = pname == GL_GENERATE_MIPMAP ? value[0] != 0 : sgl_round(value[0]);
        SGL_REQUIRE_VALUE(param >= 0, param);
        SGL_REQUIRE(!((rectangle || is_multisample) && pname == GL_TEXTURE_BASE_LEVEL && param),
                    GL_INVALID_OPERATION, "the base level of a texture without mipmaps must be 0");
        const int last = texture->immutable_levels - 1,
                  least = pname == GL_TEXTURE_MAX_LEVEL ? sgl_base_level(texture) : 0;
        *integer_parameter(&changed, pname) =
            last < 0 || pname == GL_GENERATE_MIPMAP ? param : SGL_CLAMP(param, least, last);
    } else if (float_parameter(&changed, pname)) {
        const float param = value[0];
        SGL_REQUIRE_VALUE(pname != GL_TEXTURE_MAX_ANISOTROPY_EXT || param >= 1, param);
        *float_parameter(&changed, pname) =
            pname == GL_TEXTURE_PRIORITY ? sgl_saturate(param) : param;
    } else {
        SGL_REQUIRE_ENUM(pname == GL_TEXTURE_BORDER_COLOR, pname);
        changed.border_color = value;
    }
    sgl_set_texture_parameters(ctx, texture, &changed);
}

void sgl_GetTexParameter(sgl_context *ctx, GLenum target, GLenum pname, sgl_result *result)
{
    sgl_texture *texture = sgl_bound_texture(ctx, target);
    if (!texture)
        return;
    SGL_LOCK_SHARED(ctx);
    sgl_texture_parameters *parameters = &texture->parameters;
    if (enum_parameter(parameters, pname)) {
        sgl_result_number(result, *enum_parameter(parameters, pname));
    } else if (integer_parameter(parameters, pname)) {
        sgl_result_number(result, *integer_parameter(parameters, pname));
    } else if (float_parameter(parameters, pname)) {
        sgl_result_number(result, *float_parameter(parameters, pname));
        result->normalized = pname == GL_TEXTURE_PRIORITY;
    } else if (pname == GL_TEXTURE_RESIDENT) {
        sgl_result_number(result, GL_TRUE);
    } else if (pname == GL_TEXTURE_IMMUTABLE_FORMAT) {
        sgl_result_number(result, texture->immutable_levels > 0);
    } else if (pname == GL_TEXTURE_SWIZZLE_RGBA) {
        const GLenum *swizzle = parameters->swizzle;
        sgl_result_vector(result, (sgl_vec4){swizzle[0], swizzle[1], swizzle[2], swizzle[3]}, 4,
                          false);
    } else {
        SGL_REQUIRE_ENUM(pname == GL_TEXTURE_BORDER_COLOR, pname);
        sgl_result_vector(result, sgl_fragment_color(ctx, parameters->border_color), 4, true);
    }
}

/* The size or the type of a component. False if `pname` asks for neither. */
static bool query_component(const sgl_format *format, GLenum pname, double *value)
{
    static const struct {
        GLenum component, size, type;
    } queries[] = {{GL_RED, GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE},
                   {GL_GREEN, GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE},
                   {GL_BLUE, GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE},
                   {GL_ALPHA, GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE},
                   {GL_LUMINANCE, GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE},
                   {GL_INTENSITY, GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE},
                   {GL_DEPTH, GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE},
                   {GL_STENCIL, GL_TEXTURE_STENCIL_SIZE, GL_TEXTURE_STENCIL_SIZE}};
    for (size_t i = 0; i < SGL_COUNT(queries); i++) {
        if (pname != queries[i].size && pname != queries[i].type)
            continue;
        *value = sgl_format_bits(format, queries[i].component);
        if (*value && pname != queries[i].size)
            *value = sgl_storage_is_float(format->storage) ? GL_FLOAT : GL_UNSIGNED_NORMALIZED;
        return true;
    }
    return false;
}

void sgl_GetTexLevelParameter(sgl_context *ctx, GLenum target, GLint level, GLenum pname,
                              sgl_result *result)
{
    SGL_LOCK_SHARED(ctx);
    sgl_level_place place;
    if (!sgl_find_level(ctx, target, level, SGL_ANY_DIMENSIONS, true, &place))
        return;
    static const sgl_format unspecified = {1, GL_NONE};
    const sgl_texture_image *image = place.image;
    const sgl_format *format = image->format ? image->format : &unspecified;
    double value;
    switch (pname) {
    case GL_TEXTURE_WIDTH: value = image->size[0]; break;
    case GL_TEXTURE_HEIGHT: value = image->size[1]; break;
    case GL_TEXTURE_DEPTH: value = image->size[2]; break;
    case GL_TEXTURE_BORDER: value = image->border; break;
    case GL_TEXTURE_INTERNAL_FORMAT:
        value = format->generic_compressed ? format->base : format->name;
        break;
    case GL_TEXTURE_SAMPLES: value = image->samples; break;
    case GL_TEXTURE_FIXED_SAMPLE_LOCATIONS: value = !image->locations_may_vary; break;
    case GL_TEXTURE_COMPRESSED: value = format->block_bytes != 0; break;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        SGL_REQUIRE(format->block_bytes && !place.is_proxy, GL_INVALID_OPERATION,
                    "the level is not a compressed image");
        value = (double)sgl_s3tc_size(format, image->size[0], image->size[1]);
        break;
    default: SGL_REQUIRE_ENUM(query_component(format, pname, &value), pname);
    }
    sgl_result_number(result, value);
}

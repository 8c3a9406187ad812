/* Writes the blocks' colours to each buffer, whatever it stores: sections 4.1.8 to 4.2.2. */
#include "raster/kernel/write.h"

#include "pixel/kernel/stored.h"

SGL_INLINE void write_words(const sgl_raster *raster, int count, sgl_color_writer writer,
                            const vi *colors, sgl_blending blending, int samples)
{
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const sgl_sample_masks live = sgl_live_samples(raster, block, samples);
        SGL_UNROLL
        for (int sample = 0; sample < samples; sample++)
            sgl_write_color(writer, blending, block.xy, sample, colors[block.index],
                            sgl_sample_mask(live, sample));
    }
}

SGL_INLINE void write_blended_words(const sgl_raster *raster, int count, int buffer,
                                    const vi *colors, sgl_blending blending, int samples)
{
    const sgl_color_writer writer = sgl_color_writer_of(raster, buffer);
    switch (blending) {
    case SGL_BLEND_NONE: write_words(raster, count, writer, colors, SGL_BLEND_NONE, samples); break;
    case SGL_BLEND_OVER: write_words(raster, count, writer, colors, SGL_BLEND_OVER, samples); break;
    case SGL_BLEND_ADD: write_words(raster, count, writer, colors, SGL_BLEND_ADD, samples); break;
    default: write_words(raster, count, writer, colors, SGL_BLEND_GENERAL, samples); break;
    }
}

SGL_INLINE void *pixels_at(sgl_pixel_grid grid, const sgl_color_format *format, uint32_t xy,
                           int sample)
{
    return (char *)grid.pixels +
           sgl_grid_offset(grid, xy, sample) * sgl_pixel_size(format->storage);
}

/* For any buffer of 8 bits a channel or fewer, and for logic operations. */
static void write_fitted_words(const sgl_raster *raster, int count, int buffer, const vi *colors,
                               sgl_blending blending)
{
    const sgl_target *target = raster->target;
    const sgl_color_writer writer = sgl_color_writer_of(raster, buffer);
    const sgl_fragment_state *state = writer.state;
    const sgl_color_format format = sgl_buffer_format(&target->color[buffer], false);
    const bool converts = sgl_buffer_converts(target, &target->color[buffer]),
               is_compact = format.storage != SGL_WORD;
    const ptrdiff_t stride = writer.grid.stride;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const sgl_sample_masks live = sgl_live_samples(raster, block, target->samples);
        for (int sample = 0; sample < target->samples; sample++) {
            void *pixels = pixels_at(writer.grid, &format, block.xy, sample);
            const vi stored = is_compact ? sgl_load_block_words(&format, pixels, stride)
                                         : vi_load_block(pixels, stride);
            vi color = sgl_blend(state, blending, colors[block.index], stored | writer.opaque);
            if (converts)
                color = sgl_fit_to_buffer(
                    target, format.base, color,
                    sgl_dither_threshold(state->dither, sgl_block_lanes(block.xy)));
            if (state->logic_op) {
                color = sgl_logic_op(state->logic_op, color, stored | writer.opaque);
                if (converts)
                    color = sgl_refit_top_bits(target, format.base, color);
            }
            color = vi_merge_bits(vi_splat(writer.write_mask), color | writer.opaque, stored);
            color = vi_select(vmask_from_bits(sgl_sample_lanes(live, sample)), color, stored);
            if (is_compact)
                sgl_store_block_words(&format, pixels, stride, color);
            else
                vi_store_block(pixels, stride, color);
        }
    }
}

/* One channel of the colours that meet in blending, with their alphas. */
typedef struct blend_inputs {
    vf source, destination, source_alpha, destination_alpha;
    float constant, constant_alpha;
    bool is_alpha;
} blend_inputs;

/* Table 4.2. A factor of zero drops its colour even if that is infinite. */
SGL_INLINE vf weighed(vf color, GLenum factor, const blend_inputs *in)
{
    switch (factor) {
    case GL_ZERO: return (vf){0};
    case GL_ONE: return color;
    case GL_SRC_COLOR: return color * in->source;
    case GL_ONE_MINUS_SRC_COLOR: return color * (1.0f - in->source);
    case GL_DST_COLOR: return color * in->destination;
    case GL_ONE_MINUS_DST_COLOR: return color * (1.0f - in->destination);
    case GL_SRC_ALPHA: return color * in->source_alpha;
    case GL_ONE_MINUS_SRC_ALPHA: return color * (1.0f - in->source_alpha);
    case GL_DST_ALPHA: return color * in->destination_alpha;
    case GL_ONE_MINUS_DST_ALPHA: return color * (1.0f - in->destination_alpha);
    case GL_CONSTANT_COLOR: return color * in->constant;
    case GL_ONE_MINUS_CONSTANT_COLOR: return color * (1 - in->constant);
    case GL_CONSTANT_ALPHA: return color * in->constant_alpha;
    case GL_ONE_MINUS_CONSTANT_ALPHA: return color * (1 - in->constant_alpha);
    default:
        return in->is_alpha ? color
                            : color * vf_min(in->source_alpha, 1.0f - in->destination_alpha);
    }
}

SGL_INLINE vf blend_channel(const sgl_fragment_state *state, blend_inputs in)
{
    const GLenum equation = in.is_alpha ? state->alpha_equation : state->color_equation;
    if (equation == GL_MIN)
        return vf_min(in.source, in.destination);
    if (equation == GL_MAX)
        return vf_max(in.source, in.destination);
    const vf from = weighed(in.source, state->floats.factors[0][in.is_alpha], &in);
    const vf onto = weighed(in.destination, state->floats.factors[1][in.is_alpha], &in);
    return equation == GL_FUNC_ADD        ? from + onto
           : equation == GL_FUNC_SUBTRACT ? from - onto
                                          : onto - from;
}

static void blend_floats(const sgl_fragment_state *state, sgl_vec4 constant, const vf4 *source,
                         vf4 *onto)
{
    const vf *from = &source->x;
    vf *to = &onto->x;
    /* Alpha comes last, so the others see the old one. */
    for (int channel = 0; channel < 4; channel++)
        to[channel] =
            blend_channel(state, (blend_inputs){from[channel], to[channel], source->w, onto->w,
                                                constant[channel], constant[3], channel == 3});
}

/* On the integers that a fixed-point buffer stores, of which `top` is the largest. */
static void apply_logic_op(GLenum op, int32_t top, const vf4 *source, vf4 *onto)
{
    const vf *from = &source->x;
    vf *to = &onto->x;
    for (int channel = 0; channel < 4; channel++) {
        const vi bits = sgl_logic_op(op, vf_round(from[channel] * (float)top),
                                     vf_round(to[channel] * (float)top));
        to[channel] = vi_to_float(bits & top) / (float)top;
    }
}

static void write_floats(const sgl_raster *raster, int count, int buffer, const vf4 *colors,
                         sgl_color_format format)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_pixel_grid grid = raster->color[buffer];
    const int samples = raster->target->samples;
    const unsigned channels = sgl_channels_of_mask(state->write_masks[buffer]);
    const bool is_fixed_point = !sgl_storage_is_float(format.storage);
    const bool blends = state->blended >> buffer & 1,
               has_logic_op = state->logic_op && is_fixed_point;
    const sgl_vec4 constant =
        is_fixed_point ? sgl_saturate4(state->floats.blend_color) : state->floats.blend_color;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const sgl_sample_masks live = sgl_live_samples(raster, block, samples);
        const vf4 source =
            is_fixed_point ? vf4_clamp_colors(colors[block.index]) : colors[block.index];
        for (int sample = 0; sample < samples; sample++) {
            const unsigned lanes = sgl_sample_lanes(live, sample);
            if (!lanes)
                continue;
            void *pixels = pixels_at(grid, &format, block.xy, sample);
            vf4 result = source;
            if (blends || has_logic_op)
                sgl_load_block_colors(&format, pixels, grid.stride, &result);
            if (blends)
                blend_floats(state, constant, &source, &result);
            else if (has_logic_op)
                apply_logic_op(state->logic_op,
                               sgl_storage_is_deep(format.storage) ? UINT16_MAX : UINT8_MAX,
                               &source, &result);
            sgl_store_block_colors(&format, pixels, grid.stride, &result, lanes, channels);
        }
    }
}

/* The tiles' writer takes its colours as shading leaves them. */
static void write_tiled_words(sgl_raster *raster, int count, int buffer, int output,
                              sgl_blending blending)
{
    for (int i = 0; i < count; i++) {
        const int index = raster->blocks[i].index;
        raster->fragments.color[i] = raster->state->fragment.float_color
                                         ? sgl_words_of_colors(raster->colors.floats[output][index])
                                         : raster->colors.words[output][index];
    }
    raster->fragments.packing = SGL_PACK_BLOCKS;
    sgl_write_tiles(raster, count, buffer, blending);
}

static void write_buffer(sgl_raster *raster, int count, int buffer)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_target *target = raster->target;
    const sgl_color_format format = sgl_buffer_format(&target->color[buffer], state->srgb);
    const int output = state->separate_outputs ? target->color[buffer].draw_buffer : 0;
    const sgl_blending blending = state->blended >> buffer & 1 ? state->blending : SGL_BLEND_NONE;
    const bool converts = sgl_buffer_converts(target, &target->color[buffer]);
    if (!converts && !sgl_takes_floats(format) &&
        sgl_allows_tiles(raster, &raster->color_tiles[buffer], SGL_COLOR_TILES_SUPPORT)) {
        write_tiled_words(raster, count, buffer, output, blending);
        return;
    }
    sgl_untile_blocks(raster, &raster->color_tiles[buffer], count);
    if (sgl_takes_floats(format)) {
        SGL_ASSERT(state->float_color);
        write_floats(raster, count, buffer, raster->colors.floats[output], format);
        return;
    }
    const vi *colors = raster->colors.words[output];
    if (state->float_color) {
        vi *words = raster->fragments.color; /* shading has done with it */
        for (int i = 0; i < count; i++) {
            const int index = raster->blocks[i].index;
            words[index] = sgl_words_of_colors(raster->colors.floats[output][index]);
        }
        colors = words;
    }
    if (state->logic_op || converts)
        write_fitted_words(raster, count, buffer, colors, blending);
    else if (target->samples > 1)
        write_blended_words(raster, count, buffer, colors, blending, SGL_SAMPLES);
    else
        write_blended_words(raster, count, buffer, colors, blending, 1);
}

void sgl_write_blocks(sgl_raster *raster, int count)
{
    SGL_FOR_EACH_BIT (buffer, raster->state->fragment.written)
        write_buffer(raster, count, (int)buffer);
}

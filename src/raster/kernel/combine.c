/* Texture functions on bytes: section 3.8.13. */
#include "raster/kernel/combine.h"

#include "pixel/kernel/color.h"
#include "pixel/kernel/stored.h"

typedef struct combine_inputs {
    const sgl_fragments *fragments;
    const sgl_texture_stage *stage;
    const vi *previous;
} combine_inputs;

SGL_INLINE vi argument(const combine_inputs *in, sgl_combine_argument which, int index)
{
    vi color = which.source == SGL_SOURCE_PREVIOUS   ? in->previous[index]
               : which.source == SGL_SOURCE_PRIMARY  ? in->fragments->primary[index]
               : which.source == SGL_SOURCE_CONSTANT ? vi_splat((int32_t)in->stage->constant)
                                                     : in->fragments->texels[which.source][index];
    if (which.alpha)
        color = sgl_all_bytes(sgl_alpha_of(color));
    return color ^ -(int32_t)which.invert;
}

/* Results are kept in quarters of a step until they have been scaled, from -1020 to 2040, and so
 * fit 16 bits even times four. A product p of at most 255 * 255 is 4p / 255 of them: 1028 / 2^16 is
 * 4 / 255 to five digits, and adding 32 first rounds. */
SGL_INLINE vs product_in_quarters(vh product)
{
    return (vs)vh_multiply_high(product + 32, (vh){0} + 1028);
}

SGL_INLINE vh combine_channels(const sgl_combiner *combiner, vh a, vh b, vh c)
{
    vs quarters;
    switch (combiner->function) {
    case GL_REPLACE: quarters = (vs)a * 4; break;
    case GL_MODULATE: quarters = product_in_quarters(a * b); break;
    case GL_ADD: quarters = (vs)(a + b) * 4; break;
    case GL_ADD_SIGNED: quarters = (vs)(a + b) * 4 - 510; break;
    case GL_SUBTRACT: quarters = (vs)(a - b) * 4; break;
    default: quarters = product_in_quarters(a * c + b * (c ^ 255)); break;
    }
    vs scaled = (vs)((vh)quarters << combiner->shift) + 2;
    return (vh)vs_min(vs_max(scaled >> 2, (vs){0}), (vs){0} + 255);
}

/* 4 * sum((a - 1/2) * (b - 1/2)) is sum((2a - 255) * (2b - 255)) / 255 steps. Each factor fits a
 * signed half. */
SGL_INLINE vi dot3(const sgl_combiner *combiner, sgl_channels a, sgl_channels b)
{
    vi green_only = (vi)(a.odd * 2 - 255) & 0xFFFF;
    vi sum = vi_dot_halves((vi)(a.even * 2 - 255), (vi)(b.even * 2 - 255)) +
             vi_dot_halves(green_only, (vi)(b.odd * 2 - 255));
    float scale = (float)(1 << combiner->shift) / 255;
    return sgl_all_bytes(vf_round(vf_clamp(vi_to_float(sum) * scale, 0, 255)));
}

SGL_INLINE vi combine(const combine_inputs *in, const sgl_combiner *combiner, int index)
{
    vi first = argument(in, combiner->arguments[0], index);
    if (combiner->function == GL_REPLACE && !combiner->shift)
        return first;
    sgl_channels a = sgl_split(first), b = {0}, c = {0};
    if (combiner->argument_count > 1)
        b = sgl_split(argument(in, combiner->arguments[1], index));
    if (combiner->argument_count > 2)
        c = sgl_split(argument(in, combiner->arguments[2], index));
    if (combiner->function == GL_DOT3_RGB || combiner->function == GL_DOT3_RGBA)
        return dot3(combiner, a, b);
    return sgl_join((sgl_channels){combine_channels(combiner, a.even, b.even, c.even),
                                   combine_channels(combiner, a.odd, b.odd, c.odd)});
}

void sgl_apply_texture(sgl_fragments *fragments, const sgl_texture_stage *stages, int number,
                       const vi *previous)
{
    const sgl_texture_stage stage = stages[number];
    const vi *texels = fragments->texels[number], channels = vi_splat((int32_t)stage.channels);
    const int count = fragments->count;
    vi *out = fragments->color;
    if (stage.function == SGL_TEXTURE_MODULATE) {
        for (int i = 0; i < count; i++)
            out[i] = sgl_multiply(previous[i], texels[i] | ~channels);
    } else if (stage.function == SGL_TEXTURE_REPLACE) {
        for (int i = 0; i < count; i++)
            out[i] = vi_merge_bits(channels, texels[i], previous[i]);
    } else {
        const combine_inputs in = {fragments, &stage, previous};
        for (int i = 0; i < count; i++) {
            vi color = combine(&in, &stage.color, i);
            if (stage.color.function != GL_DOT3_RGBA)
                color =
                    vi_merge_bits(vi_splat(SGL_ALPHA_BITS), combine(&in, &stage.alpha, i), color);
            out[i] = color;
        }
    }
}

static SGL_NOINLINE void apply_through_floats(sgl_raster *raster)
{
    sgl_fragments *fragments = &raster->fragments;
    const int count = fragments->count;
    vf4 colors[SGL_MAX_BLOCKS];
    for (int i = 0; i < count; i++)
        colors[i] = sgl_colors_of_words(fragments->primary[i]);
    sgl_apply_textures_floats(raster, colors, true);
    for (int i = 0; i < count; i++)
        fragments->color[i] = sgl_words_of_colors(colors[i]);
}

void sgl_apply_textures(sgl_raster *raster)
{
    const sgl_texture_stage *stages = raster->state->stages;
    const int stage_count = raster->state->stage_count;
    sgl_fragments *fragments = &raster->fragments;
    for (int stage = 0; stage < stage_count; stage++) {
        if (sgl_storage_is_deep(stages[stage].sampler->storage) || stages[stage].sampler->srgb) {
            apply_through_floats(raster);
            return;
        }
    }
    /* All are sampled first, since any stage may combine any stage's texture. */
    for (int stage = 0; stage < stage_count; stage++) {
        sgl_find_some_lookups(raster, stage, 0, fragments->count);
        sgl_sample_texture(stages[stage].sampler, fragments->lookups, fragments->footprints,
                           fragments->count, fragments->texels[stage]);
    }
    for (int stage = 0; stage < stage_count; stage++)
        sgl_apply_texture(fragments, stages, stage, stage ? fragments->color : fragments->primary);
}

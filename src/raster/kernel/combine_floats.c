/* Texture functions on floats (section 3.8.13), for deep textures and deep targets. */
#include "raster/kernel/combine.h"

/* A vector's colours, by what a combiner's argument names: a stage's texel, or another source. */
typedef struct color_sources {
    vf of[SGL_SOURCE_PREVIOUS + 1][4];
} color_sources;

SGL_INLINE vf argument(const color_sources *sources, sgl_combine_argument which, int component)
{
    const vf value = sources->of[which.source][which.alpha ? 3 : component];
    return which.invert ? 1.0f - value : value;
}

static vf combine(const color_sources *sources, const sgl_combiner *combiner, int component)
{
    const sgl_combine_argument *arguments = combiner->arguments;
    const float scale = (float)(1 << combiner->shift);
    if (combiner->function == GL_DOT3_RGB || combiner->function == GL_DOT3_RGBA) {
        vf sum = {0};
        for (int i = 0; i < 3; i++)
            sum += (argument(sources, arguments[0], i) - 0.5f) *
                   (argument(sources, arguments[1], i) - 0.5f);
        return sum * (4 * scale);
    }
    vf in[3] = {0};
    for (int i = 0; i < combiner->argument_count; i++)
        in[i] = argument(sources, arguments[i], component);
    switch (combiner->function) {
    case GL_REPLACE: return in[0] * scale;
    case GL_MODULATE: return in[0] * in[1] * scale;
    case GL_ADD: return (in[0] + in[1]) * scale;
    case GL_ADD_SIGNED: return (in[0] + in[1] - 0.5f) * scale;
    case GL_SUBTRACT: return (in[0] - in[1]) * scale;
    default: return (in[0] * in[2] + in[1] * (1.0f - in[2])) * scale;
    }
}

SGL_INLINE void set_color(vf to[4], const vf from[4], bool clamps)
{
    SGL_UNROLL
    for (int i = 0; i < 4; i++)
        to[i] = clamps ? vf_clamp(from[i], 0, 1) : from[i];
}

SGL_INLINE void apply_stage(color_sources *sources, const sgl_texture_stage *stage, int number,
                            bool clamps)
{
    const vf *previous = sources->of[SGL_SOURCE_PREVIOUS], *texel = sources->of[number];
    vf result[4];
    if (stage->function == SGL_TEXTURE_COMBINE) {
        const vf4 constant = vf4_splat((const float *)&stage->constant_floats);
        set_color(sources->of[SGL_SOURCE_CONSTANT], (const vf *)&constant, clamps);
        for (int i = 0; i < 4; i++)
            result[i] = combine(
                sources,
                i < 3 || stage->color.function == GL_DOT3_RGBA ? &stage->color : &stage->alpha, i);
    } else {
        SGL_UNROLL
        for (int i = 0; i < 4; i++)
            result[i] = !(stage->channels >> sgl_channel_position(SGL_WORD, i) & 1) ? previous[i]
                        : stage->function == SGL_TEXTURE_MODULATE ? previous[i] * texel[i]
                                                                  : texel[i];
    }
    set_color(sources->of[SGL_SOURCE_PREVIOUS], result, clamps);
}

/* Vectors at a time. Every stage's texels are kept, since any stage may combine any stage's. */
#define CHUNK 8

void sgl_apply_textures_floats(sgl_raster *raster, vf4 *colors, bool clamps)
{
    const sgl_texture_stage *stages = raster->state->stages;
    const int stage_count = raster->state->stage_count;
    const sgl_fragments *fragments = &raster->fragments;
    sgl_texel texels[SGL_MAX_TEXTURE_UNITS][CHUNK];
    for (int first = 0, count; first < fragments->count; first += count) {
        count = SGL_MIN(fragments->count - first, CHUNK);
        for (int stage = 0; stage < stage_count; stage++) {
            const sgl_sampler *sampler = stages[stage].sampler;
            sgl_find_some_lookups(raster, stage, first, count);
            sgl_filter_floats(sampler, sampler->compare, fragments->lookups + first,
                              sgl_sampler_is_anisotropic(sampler) ? fragments->footprints + first
                                                                  : NULL,
                              count, texels[stage]);
        }
        for (int i = 0; i < count; i++) {
            color_sources sources;
            for (int stage = 0; stage < stage_count; stage++) {
                vf color[4];
                for (int component = 0; component < 4; component++)
                    color[component] =
                        sgl_swizzle_floats(stages[stage].sampler, &texels[stage][i], component);
                set_color(sources.of[stage], color, clamps);
            }
            vf *color = (vf *)&colors[first + i];
            set_color(sources.of[SGL_SOURCE_PRIMARY], color, clamps);
            set_color(sources.of[SGL_SOURCE_PREVIOUS], color, clamps);
            for (int stage = 0; stage < stage_count; stage++)
                apply_stage(&sources, &stages[stage], stage, clamps);
            set_color(color, sources.of[SGL_SOURCE_PREVIOUS], false);
        }
    }
}

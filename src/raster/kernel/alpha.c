/* What happens to a fragment's alpha after shading: antialiasing (section 3.12), the multisample
 * operations (4.1.3) and the alpha test (4.1.4). The first output decides for all of them. */
#include "raster/kernel/write.h"

SGL_INLINE vi cover_word(const sgl_target *target, vi color, vi coverage)
{
    if (!target->indexed)
        return sgl_scale_alpha(color, coverage);
    const int bits = SGL_MIN(target->color_bits[0], 4);
    return (color & -(1 << bits)) | coverage >> (8 - bits);
}

static void apply_coverage(sgl_raster *raster, int count, unsigned output)
{
    const bool float_color = raster->state->fragment.float_color;
    for (int i = 0; i < count; i++) {
        const int index = raster->blocks[i].index;
        vi *word = &raster->colors.words[output][index];
        if (float_color)
            raster->colors.floats[output][index].w *= vi_to_float(raster->coverage[index]) / 255.0f;
        else
            *word = cover_word(raster->target, *word, raster->coverage[index]);
    }
}

/* Section 3.3. With fixed function, the vertex stage has done this. */
static void fade_points(sgl_raster *raster, int count)
{
    const char *sizes = raster->run->vertices + raster->state->layout.point_size;
    const vf fade = vf4_gather(sizes, raster->varyings.corners.offsets[0], 1).y;
    const vi coverage = vf_round(vf_clamp(fade, 0, 1) * 255.0f);
    for (int i = 0; i < count; i++)
        raster->coverage[raster->blocks[i].index] = vi_of(&coverage, raster->blocks[i].lane);
}

/* Sample k is kept when alpha is above (k + 1/2) / 4, which in 255ths is 64 k + 31. */
static int cover_by_alpha(sgl_raster *raster, int count)
{
    const bool float_color = raster->state->fragment.float_color;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const vi alpha =
            float_color ? vf_round(vf_clamp(raster->colors.floats[0][block.index].w, 0, 1) * 255.0f)
                        : sgl_alpha_of(raster->colors.words[0][block.index]);
        sgl_sample_masks covered = 0;
        for (int sample = 0; sample < SGL_SAMPLES; sample++)
            covered |= sgl_in_sample(vmask_bits(vi_lt(vi_splat(64 * sample + 31), alpha)), sample);
        kept = sgl_keep_samples(
            raster, kept, i, covered & sgl_live_samples(raster, block, SGL_SAMPLES), SGL_SAMPLES);
    }
    return kept;
}

static void make_opaque(sgl_raster *raster, int count, unsigned output)
{
    const bool float_color = raster->state->fragment.float_color;
    for (int i = 0; i < count; i++) {
        if (float_color)
            raster->colors.floats[output][raster->blocks[i].index].w = vf_splat(1);
        else
            raster->colors.words[output][raster->blocks[i].index] |= SGL_ALPHA_BITS;
    }
}

/* From GL_NEVER on, the low three bits of a function say whether less, equal and greater pass. */
SGL_INLINE unsigned test_float_alpha(const sgl_float_state *state, vf alpha)
{
    const vf reference = vf_splat(state->alpha_reference);
    const unsigned less = vmask_bits(vf_lt(alpha, reference)),
                   greater = vmask_bits(vf_lt(reference, alpha));
    const unsigned function = state->alpha_function;
    return (function & 1 ? less : 0) | (function & 2 ? ~(less | greater) : 0) |
           (function & 4 ? greater : 0);
}

static int test_alphas(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const unsigned passed =
            state->float_color
                ? test_float_alpha(&state->floats, raster->colors.floats[0][block.index].w)
                : vmask_bits(sgl_test_alpha(state, raster->colors.words[0][block.index]));
        kept = sgl_keep_block(raster, kept, i, block.mask & passed);
    }
    return kept;
}

int sgl_apply_alpha(sgl_raster *raster, int count)
{
    const sgl_fragment_state *fragment = &raster->state->fragment;
    const bool fades = raster->features & SGL_FEATURE_FADE;
    if (fades)
        fade_points(raster, count);
    SGL_FOR_EACH_BIT (output, raster->has_coverage || fades ? fragment->outputs : 0)
        apply_coverage(raster, count, output);
    if (fragment->alpha_to_coverage)
        count = cover_by_alpha(raster, count);
    SGL_FOR_EACH_BIT (output, fragment->alpha_to_one ? fragment->outputs : 0)
        make_opaque(raster, count, output);
    return fragment->alpha_test ? test_alphas(raster, count) : count;
}

/* The general fragment pipeline, which covers every state.
 *
 * Each stage is a loop over all the blocks in hand, so choosing stages costs next to nothing. The
 * fragments that pass the early tests are packed into full vectors for shading, then spread back
 * over their blocks, which are written in order: so fragments on one pixel keep theirs. */
#include "raster/kernel/depth_stencil.h"
#include "raster/kernel/packing.h"
#include "raster/kernel/write.h"

static int set_sample_masks(sgl_raster *raster, int count)
{
    sgl_sample_masks allowed = 0;
    SGL_FOR_EACH_BIT (sample, raster->state->fragment.sample_mask & ((1u << SGL_SAMPLES) - 1))
        allowed |= sgl_in_sample(SGL_ALL_LANES, (int)sample);
    const bool has_masks = raster->has_sample_masks;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        sgl_block block = raster->blocks[i];
        block.index = (uint8_t)i;
        const sgl_sample_masks covered = has_masks ? raster->sample_masks[i] & allowed : allowed;
        kept = sgl_keep_samples(raster, kept, block, covered & sgl_in_every_sample(block.mask),
                                SGL_SAMPLES);
    }
    return kept;
}

static void pack_fragments(sgl_raster *raster, int count)
{
    sgl_fragments *fragments = &raster->fragments;
    const bool has_words = raster->has_colors && !raster->state->fragment.float_color;
    int size = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        SGL_ASSERT(block.mask);
        sgl_pack_at(fragments->xy, size, sgl_block_lanes(block.xy), block.mask);
        vi_store((int32_t *)fragments->owners + size, vi_splat(block.lane));
        if (has_words)
            sgl_pack_at(fragments->primary, size, raster->colors.words[0][block.index], block.mask);
        size += sgl_packed_size(block.mask);
    }
    sgl_finish_packing(fragments, size);
}

/* With the alpha and depth tests here if `late`, or else already done. */
SGL_INLINE void write_packed(sgl_raster *raster, int count, bool late, sgl_blending blending)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    const sgl_depth_test depth = sgl_depth_test_of(raster);
    const bool has_coverage = raster->has_coverage, depth_test = state->depth_test;
    unsigned passed = 0;
    for (int i = 0, at = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        vi color = sgl_unpack_at(raster->fragments.color, at, block.mask);
        at += sgl_packed_size(block.mask);
        if (has_coverage)
            color = sgl_scale_alpha(color, raster->coverage[block.index]);
        vmask live = vmask_from_bits(block.mask);
        if (late)
            live &= sgl_test_alpha(state, color);
        if (late && depth_test)
            live = sgl_test_depth(depth, block.xy, 0,
                                  raster->has_depths ? raster->depths[block.index]
                                                     : sgl_plane_depths(&raster->planes, block),
                                  live);
        passed += (unsigned)sgl_count_bits(vmask_bits(live));
        sgl_write_color(writer, blending, block.xy, 0, color, live);
    }
    raster->samples_passed += passed;
}

static void write_packed_any(sgl_raster *raster, int count, bool late)
{
    raster->fast_paths |= 1u << SGL_PATH_PACKED_WRITER;
    switch (raster->state->fragment.blending) {
    case SGL_BLEND_NONE:
        late ? write_packed(raster, count, true, SGL_BLEND_NONE)
             : write_packed(raster, count, false, SGL_BLEND_NONE);
        break;
    case SGL_BLEND_OVER:
        late ? write_packed(raster, count, true, SGL_BLEND_OVER)
             : write_packed(raster, count, false, SGL_BLEND_OVER);
        break;
    case SGL_BLEND_ADD: write_packed(raster, count, late, SGL_BLEND_ADD); break;
    default: write_packed(raster, count, late, SGL_BLEND_GENERAL); break;
    }
}

/* Coverage leaves the index unset, to save its loops the work. */
static void number_blocks(sgl_raster *raster, int count)
{
    const bool are_numbered =
        raster->has_coverage || raster->target->samples > 1 || raster->run->kind == SGL_RUN_PIXELS;
    for (int i = 0; !are_numbered && i < count; i++)
        raster->blocks[i].index = (uint8_t)i;
}

static void spread_words(sgl_raster *raster, int count)
{
    for (int i = 0, at = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        raster->colors.words[0][block.index] =
            sgl_unpack_at(raster->fragments.color, at, block.mask);
        at += sgl_packed_size(block.mask);
    }
}

static SGL_NOINLINE void shade_and_spread_floats(sgl_raster *raster, int count)
{
    vf4 packed[SGL_MAX_BLOCKS];
    vf channel[SGL_MAX_BLOCKS + 1];
    sgl_shade_floats(raster, packed);
    channel[raster->fragments.count] = (vf){0};
    for (int c = 0; c < 4; c++) {
        for (int i = 0; i < raster->fragments.count; i++)
            channel[i] = (&packed[i].x)[c];
        for (int i = 0, at = 0; i < count; i++) {
            const sgl_block block = raster->blocks[i];
            (&raster->colors.floats[0][block.index].x)[c] =
                (vf)sgl_unpack_at(channel, at, block.mask);
            at += sgl_packed_size(block.mask);
        }
    }
}

/* Leaves the colours beside the blocks, and returns how many blocks are left. */
static int shade_blocks(sgl_raster *raster, int count)
{
    number_blocks(raster, count);
    if (raster->features & SGL_FEATURE_SHADER)
        return sgl_run_fragment_shader(raster, count);
    pack_fragments(raster, count);
    if (raster->features & SGL_FEATURE_FLOAT_COLOR) {
        shade_and_spread_floats(raster, count);
    } else {
        sgl_shade_fragments(raster);
        spread_words(raster, count);
    }
    return count;
}

static void count_samples(sgl_raster *raster, int count)
{
    const int samples = raster->target->samples;
    unsigned passed = 0;
    for (int i = 0; i < count; i++) {
        const sgl_sample_masks live = sgl_live_samples(raster, raster->blocks[i], samples);
        passed +=
            (unsigned)(sgl_count_bits((uint32_t)live) + sgl_count_bits((uint32_t)(live >> 32)));
    }
    raster->samples_passed += passed;
}

void sgl_general_pipeline(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_executable *shader =
        raster->features & SGL_FEATURE_SHADER ? raster->state->shader->executable : NULL;
    SGL_ASSERT(count > 0 && count <= SGL_MAX_BLOCKS);
    if (raster->has_coverage ||
        (raster->has_sample_masks && raster->run->kind != SGL_RUN_TRIANGLES))
        count = sgl_soften_blocks(raster, count);
    if (raster->target->samples > 1)
        count = set_sample_masks(raster, count);

    /* Stencil and depth wait for shading only if that can drop the fragment or move it. */
    const bool shades_depth = shader && sgl_shades_depth(raster->state);
    const bool late = state->alpha_test || state->alpha_to_coverage || shades_depth ||
                      (shader && shader->discards);
    if (!late)
        count = sgl_test_blocks(raster, count);
    else if (state->depth_only_tightens && !state->stencil_test && !shades_depth)
        count = sgl_drop_hidden(raster, count);
    if (!count)
        return;

    if (sgl_allows(raster, SGL_PACKED_WRITER_SUPPORT | (late ? 0 : SGL_FEATURE_STENCIL_TEST))) {
        pack_fragments(raster, count);
        sgl_shade_fragments(raster);
        write_packed_any(raster, count, late);
        return;
    }
    if (late || state->written)
        count = sgl_apply_alpha(raster, shade_blocks(raster, count));
    if (late)
        count = sgl_test_blocks(raster, count);
    count_samples(raster, count);
    sgl_write_blocks(raster, count);
}

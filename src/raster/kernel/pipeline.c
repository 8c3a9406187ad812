/* The general fragment pipeline, which covers every state.
 *
 * Each stage is a loop over all the blocks in hand, so choosing stages costs next to nothing. The
 * fragments that pass the early tests are packed into full vectors for shading, then spread back
 * over their blocks, which are written in order: so fragments on one pixel keep theirs. */
#include "raster/kernel/tests.h"

static void set_sample_masks(sgl_raster *raster, int count)
{
    const unsigned allowed = raster->state->fragment.sample_mask;
    for (int i = 0; i < count; i++) {
        for (int sample = 0; sample < SGL_SAMPLES; sample++) {
            uint16_t *mask = &raster->sample_masks[i][sample];
            *mask = raster->blocks[i].mask & (raster->has_sample_masks ? *mask : SGL_ALL_LANES) &
                    -(allowed >> sample & 1);
        }
    }
}

static SGL_NOINLINE void test_block(sgl_raster *raster, const sgl_sample_tests *tests, int index)
{
    const int samples = raster->target->samples;
    sgl_block *block = &raster->blocks[index];
    uint16_t *masks = samples > 1 ? raster->sample_masks[index] : &block->mask;
    unsigned any = 0;
    for (int sample = 0; sample < samples; sample++)
        any |= masks[sample] =
            (uint16_t)sgl_test_sample(raster, tests, *block, sample, masks[sample] & block->mask);
    block->mask = (uint16_t)any;
}

static bool has_simple_tests(const sgl_raster *raster)
{
    return raster->target->samples == 1 && !raster->state->fragment.stencil_test &&
           !raster->has_depths;
}

static int test_early(sgl_raster *raster, int count)
{
    if (has_simple_tests(raster))
        return raster->state->fragment.depth_test ? sgl_test_depths(raster, count, true) : count;
    if (raster->target->samples == 1)
        return sgl_test_stencils(raster, count);
    const sgl_sample_tests tests = sgl_sample_tests_of(raster);
    for (int i = 0; i < count; i++)
        test_block(raster, &tests, i);
    return count;
}

SGL_INLINE int packed_size(unsigned mask)
{
    return SGL_PACKS_FRAGMENTS ? sgl_count_bits(mask) : mask ? SGL_LANES : 0;
}

SGL_INLINE void pack_at(vi *packed, int at, vi value, unsigned mask)
{
    vi_store((int32_t *)packed + at, SGL_PACKS_FRAGMENTS ? vi_compress(value, mask) : value);
}

SGL_INLINE vi unpack_at(const vi *packed, int at, unsigned mask)
{
    vi value = vi_load((const int32_t *)packed + at);
#if SGL_PACKS_FRAGMENTS
    value = vi_expand(value, mask);
#endif
    (void)mask;
    return value;
}

static void pack_fragments(sgl_raster *raster, int count)
{
    sgl_fragments *fragments = &raster->fragments;
    const bool has_colors = raster->has_colors;
    int size = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        pack_at(fragments->xy, size, sgl_block_lanes(block.xy), block.mask);
        vi_store((int32_t *)fragments->slot + size, vi_splat(block.slot));
        if (has_colors)
            pack_at(fragments->primary, size, raster->pixel_colors[block.index], block.mask);
        size += packed_size(block.mask);
    }
    fragments->mixed = raster->blocks[0].slot != raster->blocks[count - 1].slot;
    fragments->count = (size + SGL_LANES - 1) / SGL_LANES;
    if (size % SGL_LANES) {
        /* Spare lanes repeat a real fragment, so they ask for no other mipmap level. */
        int32_t *xy = (int32_t *)fragments->xy + size, *slot = (int32_t *)fragments->slot + size;
        vi_store(xy, vi_splat(xy[-1]));
        vi_store(slot, vi_splat(slot[-1]));
    }
}

SGL_INLINE vi apply_coverage(const sgl_raster *raster, vi color, vi coverage)
{
    if (raster->target->color_base != GL_COLOR_INDEX)
        return sgl_scale_alpha(color, coverage);
    int bits = SGL_MIN(raster->target->color_bits[0], 4);
    return (color & -(1 << bits)) | coverage >> (8 - bits);
}

SGL_INLINE vmask test_alpha(const sgl_fragment_state *state, vi color)
{
    return sgl_compare(state->alpha, sgl_alpha_of(color), vi_splat(state->alpha_reference));
}

/* For a plain target, with the alpha and depth tests here or already done. */
SGL_INLINE void write_plain(sgl_raster *raster, int count, bool late, sgl_blending blending)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    const sgl_depth_writer depth = sgl_depth_writer_of(raster);
    const bool has_coverage = raster->has_coverage, depth_test = state->depth_test;
    unsigned passed = 0;
    for (int i = 0, at = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        if (!block.mask)
            continue;
        vi color = unpack_at(raster->fragments.color, at, block.mask);
        at += packed_size(block.mask);
        if (has_coverage)
            color = sgl_scale_alpha(color, raster->coverage[block.index]);
        vmask live = vmask_from_bits(block.mask);
        if (late)
            live &= test_alpha(state, color);
        if (late && depth_test)
            live = sgl_test_depth(depth, block.xy, sgl_block_depth(raster, block, 0), live);
        passed += (unsigned)sgl_count_bits(vmask_bits(live));
        sgl_write_color(writer, blending, block.xy, color, live);
    }
    raster->samples_passed += passed;
}

static void write_plain_any(sgl_raster *raster, int count, bool late)
{
    switch (raster->state->fragment.blending) {
    case SGL_BLEND_NONE:
        late ? write_plain(raster, count, true, SGL_BLEND_NONE)
             : write_plain(raster, count, false, SGL_BLEND_NONE);
        break;
    case SGL_BLEND_OVER:
        late ? write_plain(raster, count, true, SGL_BLEND_OVER)
             : write_plain(raster, count, false, SGL_BLEND_OVER);
        break;
    case SGL_BLEND_ADD: write_plain(raster, count, late, SGL_BLEND_ADD); break;
    default: write_plain(raster, count, late, SGL_BLEND_GENERAL); break;
    }
}

SGL_INLINE void write_sample(const sgl_raster *raster, sgl_color_writer writer, uint32_t xy,
                             vi color, vmask live, bool converts)
{
    const sgl_fragment_state *state = writer.state;
    uint32_t *pixels = sgl_grid_at(writer.grid, xy);
    vi stored = vi_load_block(pixels, writer.grid.stride);
    color = sgl_blend(state, state->blending, color, stored | writer.opaque);
    if (converts)
        color = sgl_fit_to_target(raster->target, color,
                                  sgl_dither_threshold(state->dither, sgl_block_lanes(xy)));
    if (state->logic_op) {
        color = sgl_logic_op(state->logic_op, color, stored | writer.opaque);
        if (converts)
            color = sgl_refit_top_bits(raster->target, color);
    }
    color = vi_merge_bits(vi_splat(writer.write_mask), color | writer.opaque, stored);
    vi_store_block(pixels, writer.grid.stride, vi_select(live, color, stored));
}

/* Section 4.1.3: sample k is kept when alpha is above (k + 1/2) / 4. */
SGL_INLINE void cover_by_alpha(uint16_t masks[SGL_SAMPLES], vi color)
{
    for (int sample = 0; sample < SGL_SAMPLES; sample++)
        masks[sample] &=
            (uint16_t)vmask_bits(vi_lt(vi_splat(64 * sample + 31), sgl_alpha_of(color)));
}

static void write_general(sgl_raster *raster, int count, bool late, bool shaded)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_target *target = raster->target;
    const int buffers = state->write_mask ? 1 + (target->color[1] != NULL) : 0;
    const bool converts = sgl_target_converts(target);
    const sgl_sample_tests tests = sgl_sample_tests_of(raster);
    for (int i = 0, at = 0; i < count; i++) {
        sgl_block *block = &raster->blocks[i];
        if (!block->mask)
            continue;
        vi color = shaded ? unpack_at(raster->fragments.color, at, block->mask) : (vi){0};
        at += packed_size(block->mask);
        uint16_t *masks = target->samples > 1 ? raster->sample_masks[i] : &block->mask;
        if (raster->has_coverage)
            color = apply_coverage(raster, color, raster->coverage[block->index]);
        if (state->alpha_to_coverage)
            cover_by_alpha(masks, color);
        if (state->alpha_to_one)
            color |= SGL_ALPHA_BITS;
        if (state->alpha_test)
            block->mask &= (uint16_t)vmask_bits(test_alpha(state, color));
        if (late)
            test_block(raster, &tests, i);
        for (int sample = 0; sample < target->samples; sample++) {
            raster->samples_passed += (unsigned)sgl_count_bits(masks[sample]);
            for (int buffer = 0; buffer < buffers; buffer++) {
                sgl_color_writer writer = sgl_color_writer_of(raster, buffer);
                writer.grid = sgl_sample_grid(writer.grid, sample);
                write_sample(raster, writer, block->xy, color, vmask_from_bits(masks[sample]),
                             converts);
            }
        }
    }
}

void sgl_general_pipeline(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    if (raster->has_coverage ||
        (raster->has_sample_masks && raster->run->kind != SGL_RUN_TRIANGLES))
        count = sgl_soften_blocks(raster, count);
    if (raster->target->samples > 1)
        set_sample_masks(raster, count);

    /* Stencil and depth wait for the colour only if its alpha can discard the fragment. */
    const bool late = state->alpha_test || state->alpha_to_coverage;
    if (!late)
        count = test_early(raster, count);
    else if (state->depth_only_tightens && has_simple_tests(raster))
        count = sgl_test_depths(raster, count, false);
    if (!count)
        return;

    const bool shaded = late || state->write_mask;
    if (!shaded && raster->target->samples == 1) {
        for (int i = 0; i < count; i++)
            raster->samples_passed += (unsigned)sgl_count_bits(raster->blocks[i].mask);
        return;
    }
    if (shaded) {
        pack_fragments(raster, count);
        sgl_shade_fragments(raster);
    }
    if (raster->plain_target && state->write_mask && !state->logic_op &&
        !(late && state->stencil_test))
        write_plain_any(raster, count, late);
    else
        write_general(raster, count, late, shaded);
}

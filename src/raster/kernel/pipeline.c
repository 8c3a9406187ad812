/* The general fragment pipeline, which covers every state.
 *
 * Each stage is a loop over all the blocks in hand, so choosing stages costs next to nothing. The
 * fragments that pass the early tests are packed into full vectors for shading, then spread back
 * over their blocks, which are written in order: so fragments on one pixel keep theirs. */
#include "raster/kernel/packing.h"

static sgl_packing choose_packing(const sgl_raster *raster, int count)
{
    if (raster->features & SGL_FEATURE_QUADS)
        return SGL_PACK_QUADS;
    if (!SGL_PACKS_FRAGMENTS)
        return SGL_PACK_BLOCKS;
    /* Up to a sixteenth of the lanes may be empty. */
    int spare = count * SGL_LANES / 16;
    for (int i = 0; i < count; i++) {
        const unsigned mask = raster->blocks[i].mask;
        if (mask != SGL_ALL_LANES && (spare -= SGL_LANES - sgl_count_bits(mask)) < 0)
            return SGL_PACK_DENSELY;
    }
    return SGL_PACK_BLOCKS;
}

SGL_INLINE void pack(sgl_raster *raster, int count, sgl_packing packing, bool has_words)
{
    sgl_fragments *fragments = &raster->fragments;
    int size = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        SGL_ASSERT(block.mask);
        if (packing == SGL_PACK_QUADS) {
            sgl_pack_quads(fragments, size, block);
        } else if (packing == SGL_PACK_BLOCKS) {
            fragments->xy[i] = sgl_block_lanes(block.xy);
            fragments->owners[i] = vi_splat(block.lane);
            if (has_words)
                fragments->primary[i] = raster->colors.words[0][block.index];
        } else {
            sgl_pack_at(fragments->xy, size, sgl_block_lanes(block.xy), block.mask);
            vi_store((int32_t *)fragments->owners + size, vi_splat(block.lane));
            if (has_words)
                sgl_pack_at(fragments->primary, size, raster->colors.words[0][block.index],
                            block.mask);
        }
        size += sgl_packed_size(packing, block.mask);
    }
    fragments->packing = packing;
    sgl_finish_packing(fragments, size);
}

static void pack_fragments(sgl_raster *raster, int count)
{
    const sgl_packing packing = choose_packing(raster, count);
    if (raster->has_colors && !sgl_needs_float_pixels(raster->state))
        pack(raster, count, packing, true);
    else if (packing == SGL_PACK_QUADS)
        pack(raster, count, SGL_PACK_QUADS, false);
    else if (packing == SGL_PACK_BLOCKS)
        pack(raster, count, SGL_PACK_BLOCKS, false);
    else
        pack(raster, count, SGL_PACK_DENSELY, false);
}

/* Coverage leaves the index unset, to save its loops the work. */
static void number_blocks(sgl_raster *raster, int count)
{
    const bool are_numbered =
        raster->has_coverage || raster->target->samples > 1 || raster->run->kind == SGL_RUN_PIXELS;
    for (int i = 0; !are_numbered && i < count; i++)
        raster->blocks[i].index = (uint8_t)i;
}

/* Puts each block's values beside it, in an array whose elements are `step` vectors long. */
static void spread(sgl_raster *raster, int count, const vi *packed, vi *out, ptrdiff_t step)
{
    const sgl_packing packing = raster->fragments.packing;
    for (int i = 0, at = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        out[block.index * step] = sgl_unpack(packing, packed, at, block);
        at += sgl_packed_size(packing, block.mask);
    }
}

static int drop_discarded(sgl_raster *raster, int count)
{
    const sgl_packing packing = raster->fragments.packing;
    int kept = 0;
    for (int i = 0, at = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const vi lanes = sgl_unpack(packing, raster->fragments.kept, at, block);
        kept = sgl_keep_block(raster, kept, i, block.mask & vmask_bits(vi_lt(lanes, (vi){0})));
        at += sgl_packed_size(packing, block.mask);
    }
    return kept;
}

static SGL_NOINLINE void shade_floats(sgl_raster *raster)
{
    vf4 colors[SGL_MAX_BLOCKS];
    sgl_shade_floats(raster, colors);
    for (int c = 0; c < 4; c++)
        for (int i = 0; i < raster->fragments.count; i++)
            raster->fragments.outputs[0][c][i] = (vi)(&colors[i].x)[c];
}

/* Leaves the colours beside the blocks, and returns how many blocks are left. */
static int shade_blocks(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_fragments *fragments = &raster->fragments;
    number_blocks(raster, count);
    pack_fragments(raster, count);
    if (state->float_color && !(raster->features & SGL_FEATURE_SHADER))
        shade_floats(raster);
    else
        sgl_shade_packed(raster);
    SGL_FOR_EACH_BIT (output, state->outputs) {
        if (!state->float_color)
            spread(raster, count, fragments->outputs[output][0], raster->colors.words[output], 1);
        for (int c = 0; state->float_color && c < 4; c++)
            spread(raster, count, fragments->outputs[output][c],
                   (vi *)raster->colors.floats[output] + c, 4);
    }
    if (sgl_shades_depth(raster->state))
        spread(raster, count, fragments->depths, raster->depths, 1);
    return sgl_discards(raster) ? drop_discarded(raster, count) : count;
}

static void count_samples(sgl_raster *raster, int count)
{
    const int samples = raster->target->samples;
    unsigned passed = 0;
    for (int i = 0; i < count; i++)
        passed += sgl_count_samples(sgl_live_samples(raster, raster->blocks[i], samples));
    raster->samples_passed += passed;
}

/* For scattered blocks, whose pixels can arrive while they are shaded. It must be inline: GCC drops
 * the call of a function that only prefetches. */
SGL_INLINE void prefetch_blocks(const sgl_raster *raster, const sgl_pixel_grid grid, int count)
{
    for (int i = 0; i < count; i++) {
        const uint32_t *pixels = sgl_grid_at(grid, raster->blocks[i].xy, 0);
        SGL_UNROLL
        for (int row = 0; row < SGL_BLOCK_HEIGHT; row++)
            __builtin_prefetch(pixels + row * grid.stride, 1);
    }
}

void sgl_general_pipeline(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    SGL_ASSERT(count > 0 && count <= SGL_MAX_BLOCKS);
    if (raster->has_coverage)
        count = sgl_soften_blocks(raster, count);
    if (raster->target->samples > 1)
        count = sgl_find_samples(raster, count);

    /* Stencil and depth wait for shading only if that can drop the fragment or move it. */
    const bool shades_depth = sgl_shades_depth(raster->state);
    const bool late =
        state->alpha_test || state->alpha_to_coverage || shades_depth || sgl_discards(raster);
    if (!late)
        count = sgl_test_blocks(raster, count);
    else if (state->depth_only_tightens && !state->stencil_test && !shades_depth)
        count = sgl_drop_hidden(raster, count);
    if (!count)
        return;

    if (sgl_allows(raster, late ? SGL_LATE_PACKED_WRITER_SUPPORT : SGL_PACKED_WRITER_SUPPORT)) {
        pack_fragments(raster, count);
        if (raster->fragments.mixed) {
            if (state->depth_test && shades_depth)
                prefetch_blocks(raster, raster->depth, count);
            prefetch_blocks(raster, raster->color[0], count);
        }
        sgl_shade_packed(raster);
        sgl_write_packed(raster, count, late);
        return;
    }
    if (!late && sgl_allows_tiles(raster, raster->color_tiles, SGL_PACKED_TILES_SUPPORT)) {
        pack_fragments(raster, count);
        sgl_shade_packed(raster);
        raster->samples_passed += sgl_write_tiles(raster, count, 0, state->blending);
        return;
    }
    if (late || state->written)
        count = sgl_apply_alpha(raster, shade_blocks(raster, count));
    if (late)
        count = sgl_test_blocks(raster, count);
    count_samples(raster, count);
    sgl_write_blocks(raster, count);
}

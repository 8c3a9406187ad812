/* Spreads shaded fragments back over their blocks and writes them, in one loop. */
#include "raster/kernel/depth_stencil.h"
#include "raster/kernel/packing.h"
#include "raster/kernel/write.h"

/* What is left to decide after shading. Copied out of the raster, as the depth test is. */
typedef struct late_tests {
    bool discards, tests_alpha, tests_depth, shades_depth;
    sgl_depth_test depth;
} late_tests;

SGL_INLINE vmask test_block(const sgl_raster *raster, const late_tests *tests, sgl_packing packing,
                            int at, sgl_block block, vi color)
{
    const sgl_fragments *fragments = &raster->fragments;
    vmask live = vmask_from_bits(block.mask);
    if (tests->discards)
        live &= vi_lt(sgl_unpack(packing, fragments->kept, at, block), (vi){0});
    if (tests->tests_alpha)
        live &= sgl_test_alpha(&raster->state->fragment, color);
    if (!tests->tests_depth)
        return live;
    const vi depths = tests->shades_depth  ? sgl_unpack(packing, fragments->depths, at, block)
                      : raster->has_depths ? raster->depths[block.index]
                                           : sgl_plane_depths(&raster->planes, block);
    return sgl_test_depth(tests->depth, block.xy, 0, depths, live);
}

SGL_INLINE void write_blocks(sgl_raster *raster, int count, bool late, sgl_packing packing,
                             sgl_blending blending)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    const late_tests tests = {sgl_discards(raster), state->alpha_test, state->depth_test,
                              sgl_shades_depth(raster->state), sgl_depth_test_of(raster)};
    const bool has_coverage = raster->has_coverage;
    unsigned passed = 0;
    for (int i = 0, at = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        vi color = sgl_unpack(packing, raster->fragments.color, at, block);
        if (has_coverage)
            color = sgl_scale_alpha(color, raster->coverage[block.index]);
        const vmask live = late ? test_block(raster, &tests, packing, at, block, color)
                                : vmask_from_bits(block.mask);
        sgl_write_color(writer, blending, block.xy, 0, color, live);
        passed += (unsigned)sgl_count_bits(late ? vmask_bits(live) : block.mask);
        at += sgl_packed_size(packing, block.mask);
    }
    raster->samples_passed += passed;
}

/* The common ways of blending get a loop for each packing. */
SGL_INLINE void write_any_packing(sgl_raster *raster, int count, bool late, sgl_blending blending)
{
    if (raster->fragments.packing == SGL_PACK_QUADS)
        write_blocks(raster, count, late, SGL_PACK_QUADS, blending);
    else if (raster->fragments.packing == SGL_PACK_BLOCKS || !SGL_PACKS_FRAGMENTS)
        write_blocks(raster, count, late, SGL_PACK_BLOCKS, blending);
    else
        write_blocks(raster, count, late, SGL_PACK_DENSELY, blending);
}

SGL_INLINE void write_any_blending(sgl_raster *raster, int count, bool late)
{
    const sgl_blending blending = raster->state->fragment.blending;
    const sgl_packing packing = raster->fragments.packing;
    switch (blending) {
    case SGL_BLEND_NONE: write_any_packing(raster, count, late, SGL_BLEND_NONE); break;
    case SGL_BLEND_OVER: write_any_packing(raster, count, late, SGL_BLEND_OVER); break;
    case SGL_BLEND_ADD: write_blocks(raster, count, late, packing, SGL_BLEND_ADD); break;
    default: write_blocks(raster, count, late, packing, SGL_BLEND_GENERAL); break;
    }
}

void sgl_write_packed(sgl_raster *raster, int count, bool late)
{
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_PACKED_WRITER);
    if (late)
        write_any_blending(raster, count, true);
    else
        write_any_blending(raster, count, false);
}

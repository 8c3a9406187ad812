/* The stencil and depth tests (sections 4.1.5 and 4.1.6), as a pass over the blocks. */
#include "raster/kernel/depth_stencil.h"

#define LONG_ROW 16 /* blocks */

/* The depths come first: a store to the buffer would make the compiler load the planes again. */
SGL_INLINE sgl_sample_masks test_block(const sgl_raster *raster, sgl_depth_test test,
                                       sgl_block block, int samples, sgl_depth_source source)
{
    const sgl_offset at = sgl_block_offset(&raster->planes, block);
    const sgl_sample_masks covered = sgl_live_samples(raster, block, samples);
    vi depths[SGL_SAMPLES];
    SGL_UNROLL
    for (int sample = 0; sample < samples; sample++)
        depths[sample] = sgl_depths_of(raster, block, at, sample, source);
    sgl_sample_masks passed = 0;
    SGL_UNROLL
    for (int sample = 0; sample < samples; sample++) {
        const vmask live = sgl_test_depth(test, block.xy, sample, depths[sample],
                                          sgl_sample_mask(covered, sample));
        passed |= sgl_in_sample(vmask_bits(live), sample);
    }
    return passed;
}

SGL_INLINE int test_depths(sgl_raster *raster, int count, sgl_depth_test test, int samples,
                           sgl_depth_source source)
{
    int kept = 0;
    for (int i = 0; i < count; i++)
        kept = sgl_keep_samples(
            raster, kept, i, test_block(raster, test, raster->blocks[i], samples, source), samples);
    return kept;
}

/* Whether the blocks are one primitive's, in rows long enough to repay a loop for each. */
SGL_INLINE bool lie_in_long_rows(const sgl_raster *raster, int count)
{
    if (count < LONG_ROW)
        return false;
    const sgl_block first = raster->blocks[0], last = raster->blocks[count - 1];
    const uint32_t rows = ((last.xy >> 16) - (first.xy >> 16)) / SGL_BLOCK_HEIGHT + 1;
    return first.lane == last.lane && !raster->state->shape.polygon_stipple &&
           raster->run->kind == SGL_RUN_TRIANGLES && rows <= (uint32_t)count / LONG_ROW;
}

/* The same sums as for any block, but what a row shares is worked out once. Its columns are whole
 * numbers, so stepping them as floats is exact. */
static SGL_NOINLINE int test_rows(sgl_raster *raster, int count, bool may_write)
{
    sgl_depth_test test = sgl_depth_test_of(raster);
    test.write &= may_write;
    const sgl_planes *from = &raster->planes;
    const unsigned lane = raster->blocks[0].lane;
    const sgl_owner owner = sgl_single_owner(0);
    sgl_planes planes; /* a copy stays in registers */
    planes.origin_x = vf_of(&from->origin_x, lane);
    planes.origin_y = vf_of(&from->origin_y, lane);
    planes.z = vf_of(&from->z, lane);
    planes.z_slope = (sgl_slope){vf_of(&from->z_slope.dx, lane), vf_of(&from->z_slope.dy, lane)};
    planes.nearest = vf_of(&from->nearest, lane);
    planes.farthest = vf_of(&from->farthest, lane);
    int kept = 0;
    for (int i = 0; i < count;) {
        uint32_t xy = raster->blocks[i].xy;
        sgl_offset at = sgl_offset_of(&planes, sgl_block_lanes(xy), owner);
        vf columns = vi_to_float(sgl_block_lanes(xy) & 0xFFFF);
        sgl_depth_test in_row = test;
        in_row.grid.pixels = sgl_grid_at(test.grid, xy, 0);
        do {
            at.x = columns - planes.origin_x;
            const vi depths = sgl_depth_at(&planes, at, owner);
            const unsigned mask = raster->blocks[i].mask;
            const vmask passed = SGL_LIKELY(mask == SGL_ALL_LANES)
                                     ? sgl_test_depth(in_row, 0, 0, depths, vi_eq((vi){0}, (vi){0}))
                                     : sgl_test_depth(in_row, 0, 0, depths, vmask_from_bits(mask));
            kept = sgl_keep_block(raster, kept, i, vmask_bits(passed));
            columns += (float)SGL_BLOCK_WIDTH;
            in_row.grid.pixels += SGL_BLOCK_WIDTH;
        } while (++i < count && raster->blocks[i].xy == (xy += SGL_BLOCK_WIDTH));
    }
    return kept;
}

static int test_any_depths(sgl_raster *raster, int count, bool may_write)
{
    sgl_depth_test test = sgl_depth_test_of(raster);
    test.write &= may_write;
    const sgl_depth_source source =
        raster->features & SGL_FEATURE_FLOAT_DEPTH ? SGL_ANY_DEPTHS : sgl_depth_source_of(raster);
    if (sgl_allows_tiles(raster, &raster->depth_tiles, SGL_DEPTH_TILES_SUPPORT))
        return sgl_test_tiles(raster, count, test.write);
    sgl_untile_blocks(raster, &raster->depth_tiles, count);
    if (raster->target->samples > 1)
        return source == SGL_SAMPLE_DEPTHS
                   ? test_depths(raster, count, test, SGL_SAMPLES, SGL_SAMPLE_DEPTHS)
                   : test_depths(raster, count, test, SGL_SAMPLES, SGL_ANY_DEPTHS);
    if (source == SGL_CENTRE_DEPTH && lie_in_long_rows(raster, count))
        return test_rows(raster, count, may_write);
    return source == SGL_CENTRE_DEPTH ? test_depths(raster, count, test, 1, SGL_CENTRE_DEPTH)
           : source == SGL_OWN_DEPTHS ? test_depths(raster, count, test, 1, SGL_OWN_DEPTHS)
                                      : test_depths(raster, count, test, 1, SGL_ANY_DEPTHS);
}

int sgl_test_depths(sgl_raster *raster, int count)
{
    if (lie_in_long_rows(raster, count))
        return test_rows(raster, count, true);
    return test_depths(raster, count, sgl_depth_test_of(raster), 1, SGL_CENTRE_DEPTH);
}

int sgl_drop_hidden(sgl_raster *raster, int count)
{
    return test_any_depths(raster, count, false);
}

/* Only the low byte of the result counts. */
SGL_INLINE vi stencil_op(GLenum op, vi value, int32_t reference)
{
    switch (op) {
    case GL_ZERO: return (vi){0};
    case GL_REPLACE: return vi_splat(reference);
    case GL_INCR: return vi_min(value + 1, vi_splat(255));
    case GL_DECR: return vi_max(value - 1, (vi){0});
    case GL_INCR_WRAP: return value + 1;
    case GL_DECR_WRAP: return value - 1;
    default: return ~value;
    }
}

SGL_INLINE vi apply_stencil_op(vmask lanes, GLenum op, vi value, int32_t reference, vi others)
{
    return op == GL_KEEP ? others : vi_select(lanes, stencil_op(op, value, reference), others);
}

/* Copied out of the raster, as the depth test is. */
typedef struct both_tests {
    bool tests_depth;
    sgl_pixel_grid stencil;
    sgl_depth_test depth;
    sgl_stencil_face faces[2];
} both_tests;

/* Returns the lanes that pass both tests, and updates both buffers. */
SGL_INLINE vmask test_sample(const sgl_raster *raster, const both_tests *tests, sgl_block block,
                             int sample, vmask covered)
{
    const sgl_stencil_face *face = &tests->faces[raster->planes.back_facing >> block.lane & 1];
    const ptrdiff_t stride = tests->stencil.stride;
    uint32_t *pixels = sgl_grid_at(tests->stencil, block.xy, sample);
    const vi stencil = vi_shift_down(vi_load_block(pixels, stride), SGL_STENCIL_SHIFT);
    const vmask stencil_passed =
        covered & sgl_compare(face->comparison, vi_splat(face->reference & face->value_mask),
                              stencil & (int32_t)face->value_mask);
    vmask passed = stencil_passed;
    if (tests->tests_depth)
        passed =
            sgl_test_depth(tests->depth, block.xy, sample,
                           sgl_depths_of(raster, block, sgl_block_offset(&raster->planes, block),
                                         sample, SGL_ANY_DEPTHS),
                           passed);
    if (face->write_mask) {
        const int32_t reference = face->reference;
        vi next =
            apply_stencil_op(covered ^ stencil_passed, face->on_fail, stencil, reference, stencil);
        next = apply_stencil_op(stencil_passed ^ passed, face->on_depth_fail, stencil, reference,
                                next);
        next = apply_stencil_op(passed, face->on_pass, stencil, reference, next);
        /* Loaded again: the depth test may have written the same words. */
        vi_store_block(
            pixels, stride,
            vi_merge_bits(vi_splat((int32_t)((uint32_t)face->write_mask << SGL_STENCIL_SHIFT)),
                          (vi)((vu)next << SGL_STENCIL_SHIFT), vi_load_block(pixels, stride)));
    }
    return passed;
}

SGL_INLINE int test_stencils(sgl_raster *raster, int count, int samples)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const both_tests tests = {state->depth_test,
                              raster->stencil,
                              sgl_depth_test_of(raster),
                              {state->stencil[0], state->stencil[1]}};
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const sgl_sample_masks covered = sgl_live_samples(raster, block, samples);
        sgl_sample_masks passed = 0;
        for (int sample = 0; sample < samples; sample++) {
            const vmask live = test_sample(raster, &tests, block, sample,
                                           vmask_from_bits(sgl_sample_lanes(covered, sample)));
            passed |= sgl_in_sample(vmask_bits(live), sample);
        }
        kept = sgl_keep_samples(raster, kept, i, passed, samples);
    }
    return kept;
}

int sgl_test_blocks(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    if (!state->stencil_test)
        return state->depth_test ? test_any_depths(raster, count, true) : count;
    sgl_untile_blocks(raster, &raster->stencil_tiles, count);
    if (state->depth_test && raster->depth_tiles.heads != raster->stencil_tiles.heads)
        sgl_untile_blocks(raster, &raster->depth_tiles, count);
    return raster->target->samples > 1 ? test_stencils(raster, count, SGL_SAMPLES)
                                       : test_stencils(raster, count, 1);
}

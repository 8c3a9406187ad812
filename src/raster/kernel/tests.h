/* The stencil and depth tests in full: sections 4.1.5 and 4.1.6, for any sample of a block. */
#pragma once

#include "raster/kernel/write.h"

SGL_INLINE sgl_pixel_grid sgl_sample_grid(sgl_pixel_grid grid, int sample)
{
    if (grid.pixels)
        grid.pixels += sample * grid.sample_stride;
    return grid;
}

SGL_INLINE vi sgl_block_depth(const sgl_raster *raster, sgl_block block, int sample)
{
    if (raster->has_depths)
        return raster->pixel_depths[block.index];
    sgl_owner owner = sgl_single_owner(block.slot);
    sgl_offset at = sgl_offset_of(&raster->planes, sgl_block_lanes(block.xy), owner);
    if (raster->has_sample_masks) {
        at.x += (float)sgl_sample_x[sample] / SGL_SUBPIXELS;
        at.y += (float)sgl_sample_y[sample] / SGL_SUBPIXELS;
    }
    return sgl_depth_at(&raster->planes, at, owner);
}

SGL_INLINE vi sgl_stencil_op(GLenum op, vi value, int32_t reference)
{
    switch (op) {
    case GL_KEEP: return value;
    case GL_ZERO: return (vi){0};
    case GL_REPLACE: return vi_splat(reference);
    case GL_INCR: return vi_min(value + 1, vi_splat(255));
    case GL_DECR: return vi_max(value - 1, (vi){0});
    case GL_INCR_WRAP: return value + 1;
    case GL_DECR_WRAP: return value - 1;
    default: return ~value;
    }
}

SGL_INLINE vi sgl_apply_stencil_op(vmask lanes, GLenum op, vi value, int32_t reference, vi others)
{
    return op == GL_KEEP ? others : vi_select(lanes, sgl_stencil_op(op, value, reference), others);
}

/* Copied out of the raster, as the writers are. */
typedef struct sgl_sample_tests {
    bool stencil_test, depth_test;
    sgl_pixel_grid stencil;
    sgl_depth_writer depth;
    sgl_stencil_face faces[2];
} sgl_sample_tests;

SGL_INLINE sgl_sample_tests sgl_sample_tests_of(const sgl_raster *raster)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    return (sgl_sample_tests){state->stencil_test,
                              state->depth_test,
                              raster->stencil,
                              sgl_depth_writer_of(raster),
                              {state->stencil[0], state->stencil[1]}};
}

/* Returns the lanes of `mask` that pass both tests, and updates both buffers. */
SGL_INLINE unsigned sgl_test_sample(const sgl_raster *raster, const sgl_sample_tests *tests,
                                    sgl_block block, int sample, unsigned mask)
{
    const sgl_stencil_face *face = &tests->faces[raster->planes.back_facing >> block.slot & 1];
    const sgl_pixel_grid grid = sgl_sample_grid(tests->stencil, sample);
    const vmask covered = vmask_from_bits(mask);
    vmask stencil_passed = covered;
    vi stencil = {0};
    if (tests->stencil_test) {
        stencil = vi_shift_down(vi_load_block(sgl_grid_at(grid, block.xy), grid.stride),
                                SGL_STENCIL_SHIFT);
        stencil_passed &=
            sgl_compare(face->comparison, vi_splat(face->reference & face->value_mask),
                        stencil & (int32_t)face->value_mask);
    }
    vmask passed = stencil_passed;
    if (tests->depth_test) {
        sgl_depth_writer depth = tests->depth;
        depth.grid = sgl_sample_grid(depth.grid, sample);
        passed = sgl_test_depth(depth, block.xy, sgl_block_depth(raster, block, sample), passed);
    }
    if (tests->stencil_test && face->write_mask) {
        const int32_t reference = face->reference;
        vi next = sgl_apply_stencil_op(covered ^ stencil_passed, face->on_fail, stencil, reference,
                                       stencil);
        next = sgl_apply_stencil_op(stencil_passed ^ passed, face->on_depth_fail, stencil,
                                    reference, next);
        next = sgl_apply_stencil_op(passed, face->on_pass, stencil, reference, next);
        /* Loaded again: the depth test may have written the same words. */
        uint32_t *pixels = sgl_grid_at(grid, block.xy);
        vi_store_block(
            pixels, grid.stride,
            vi_merge_bits(vi_splat((int32_t)((uint32_t)face->write_mask << SGL_STENCIL_SHIFT)),
                          (vi)((vu)next << SGL_STENCIL_SHIFT), vi_load_block(pixels, grid.stride)));
    }
    return vmask_bits(passed);
}

/* The stencil and depth tests in full: sections 4.1.5 and 4.1.6, for any sample of a block. */
#pragma once

#include "raster/kernel/write.h"

SGL_INLINE sgl_pixel_grid sgl_sample_grid(sgl_pixel_grid grid, int sample)
{
    if (grid.pixels)
        grid.pixels += sample * grid.sample_stride;
    return grid;
}

SGL_INLINE vi sgl_block_depth(const sgl_raster *raster, int index, int sample)
{
    if (raster->has_depths)
        return raster->pixel_depths[index];
    const sgl_block *block = &raster->blocks[index];
    sgl_owner owner = sgl_single_owner(block->slot);
    sgl_offset at = sgl_offset_of(&raster->planes, sgl_block_lanes(block->xy), owner);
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

/* Returns the lanes of `mask` that pass both tests, and updates both buffers. */
SGL_INLINE unsigned sgl_test_sample(const sgl_raster *raster, int index, int sample, unsigned mask)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_block *block = &raster->blocks[index];
    const sgl_stencil_face *face = &state->stencil[raster->planes.back_facing >> block->slot & 1];
    const sgl_pixel_grid grid = sgl_sample_grid(raster->stencil, sample);
    const vmask covered = vmask_from_bits(mask);
    vmask stencil_passed = covered;
    vi stencil = {0};
    if (state->stencil_test) {
        stencil = vi_shift_down(vi_load_block(sgl_grid_at(grid, block->xy), grid.stride),
                                SGL_STENCIL_SHIFT);
        stencil_passed &=
            sgl_compare(face->comparison, vi_splat(face->reference & face->value_mask),
                        stencil & (int32_t)face->value_mask);
    }
    vmask passed = stencil_passed;
    if (state->depth_test) {
        sgl_depth_writer depth = sgl_depth_writer_of(raster);
        depth.grid = sgl_sample_grid(depth.grid, sample);
        passed = sgl_test_depth(depth, block->xy, sgl_block_depth(raster, index, sample), passed);
    }
    if (state->stencil_test && face->write_mask) {
        vi next =
            vi_select(covered, sgl_stencil_op(face->on_fail, stencil, face->reference), stencil);
        next = vi_select(stencil_passed,
                         sgl_stencil_op(face->on_depth_fail, stencil, face->reference), next);
        next = vi_select(passed, sgl_stencil_op(face->on_pass, stencil, face->reference), next);
        /* Loaded again: the depth test may have written the same words. */
        uint32_t *pixels = sgl_grid_at(grid, block->xy);
        vi_store_block(
            pixels, grid.stride,
            vi_merge_bits(vi_splat((int32_t)((uint32_t)face->write_mask << SGL_STENCIL_SHIFT)),
                          (vi)((vu)next << SGL_STENCIL_SHIFT), vi_load_block(pixels, grid.stride)));
    }
    return vmask_bits(passed);
}

/* Writes a block of colours to a buffer of words that needs no conversion. */
#pragma once

#include "raster/kernel/blend.h"
#include "raster/kernel/raster.h"

/* Copied out of the raster, as the compiler must assume that stores to pixels could change it. */
typedef struct sgl_color_writer {
    sgl_pixel_grid grid;
    const sgl_fragment_state *state;
    int32_t opaque, write_mask;
} sgl_color_writer;

SGL_INLINE sgl_color_writer sgl_color_writer_of(const sgl_raster *raster, int buffer)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const int32_t opaque =
        buffer ? (int32_t)sgl_opaque_bits(raster->target->color[buffer].base) : raster->opaque;
    return (sgl_color_writer){raster->color[buffer], state, opaque,
                              (int32_t)state->write_masks[buffer]};
}

SGL_INLINE void sgl_write_color(sgl_color_writer writer, sgl_blending blending, uint32_t xy,
                                int sample, vi color, vmask live)
{
    uint32_t *pixels = sgl_grid_at(writer.grid, xy, sample);
    vi stored = vi_load_block(pixels, writer.grid.stride);
    color = sgl_blend(writer.state, blending, color, stored | writer.opaque) | writer.opaque;
    color = vi_merge_bits(vi_splat(writer.write_mask), color, stored);
    vi_store_block(pixels, writer.grid.stride, vi_select(live, color, stored));
}

SGL_INLINE void sgl_write_samples(sgl_color_writer writer, sgl_blending blending, uint32_t xy,
                                  vi color, sgl_sample_masks live)
{
    if (blending == SGL_BLEND_NONE && writer.write_mask == -1 &&
        live == sgl_in_every_sample(SGL_ALL_LANES)) {
        SGL_UNROLL
        for (int sample = 0; sample < SGL_SAMPLES; sample++)
            vi_store_block(sgl_grid_at(writer.grid, xy, sample), writer.grid.stride,
                           color | writer.opaque);
        return;
    }
    SGL_UNROLL
    for (int sample = 0; sample < SGL_SAMPLES; sample++)
        sgl_write_color(writer, blending, xy, sample, color,
                        vmask_from_bits(sgl_sample_lanes(live, sample)));
}

SGL_INLINE vmask sgl_test_alpha(const sgl_fragment_state *state, vi color)
{
    return sgl_compare(state->alpha, sgl_alpha_of(color), vi_splat(state->alpha_reference));
}

/* The channels of a word's write mask, as pixel/kernel/stored.h numbers them. */
SGL_INLINE unsigned sgl_channels_of_mask(uint32_t mask)
{
    return (mask >> 16 & 1) | (mask >> 7 & 2) | (mask << 2 & 4) | (mask >> 21 & 8);
}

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

/* What stored words become when a colour is written to their live lanes. */
SGL_INLINE vi sgl_color_over(sgl_color_writer writer, sgl_blending blending, vi stored, vi color,
                             vmask live)
{
    color = sgl_blend(writer.state, blending, color, stored | writer.opaque) | writer.opaque;
    return vi_select(live, vi_merge_bits(vi_splat(writer.write_mask), color, stored), stored);
}

SGL_INLINE void sgl_write_color(sgl_color_writer writer, sgl_blending blending, uint32_t xy,
                                int sample, vi color, vmask live)
{
    uint32_t *pixels = sgl_grid_at(writer.grid, xy, sample);
    const vi stored = vi_load_block(pixels, writer.grid.stride);
    vi_store_block(pixels, writer.grid.stride,
                   sgl_color_over(writer, blending, stored, color, live));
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

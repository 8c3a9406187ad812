/* Writes shaded fragments to a multisampled buffer with tiles (pixel/kernel/tiles.h).
 *
 * While each pixel of a tile is covered wholly or not at all, its samples stay equal, and one
 * vector serves all four. */
#include "raster/kernel/packing.h"
#include "raster/kernel/tiled_blocks.h"
#include "raster/kernel/write.h"

SGL_INLINE void write_tile(const sgl_tiles *tiles, const sgl_tiles *in_raster,
                           sgl_color_writer writer, sgl_blending blending, sgl_block block,
                           sgl_sample_masks live, vi color)
{
    const ptrdiff_t number = sgl_tile_number(tiles, block.xy);
    sgl_tile_head *head = &tiles->heads[number];
    if (live == sgl_in_every_sample(block.mask) &&
        (head->form == SGL_TILE_FLAT || head->form == SGL_TILE_PIXELS)) {
        const vi stored =
            head->form == SGL_TILE_FLAT ? vi_splat((int32_t)head->word) : tiles->pixels[number];
        tiles->pixels[number] =
            sgl_color_over(writer, blending, stored, color, vmask_from_bits(block.mask));
        head->form = SGL_TILE_PIXELS;
    } else {
        vi *samples = sgl_open_tile(in_raster, number, block.xy);
        head->form = SGL_TILE_SAMPLES;
        SGL_UNROLL
        for (int sample = 0; sample < SGL_SAMPLES; sample++)
            samples[sample] = sgl_color_over(writer, blending, samples[sample], color,
                                             sgl_sample_mask(live, sample));
    }
}

/* For colours that are packed a vector to a block, and replace what is stored: writes the whole
 * blocks that lie side by side from position `first`, a vector of heads at a time. Returns how
 * many.
 */
SGL_INLINE int replace_tiles(const sgl_raster *raster, const sgl_tiles *tiles, int first, int count,
                             int32_t opaque)
{
    const sgl_block block = raster->blocks[first];
    const ptrdiff_t number = sgl_tile_number(tiles, block.xy);
    int done = 0;
    for (; first + done + SGL_PAIRS <= count &&
           vmask_bits(sgl_carry_on_whole(raster, block, first, done)) == SGL_ALL_LANES;
         done += SGL_PAIRS) {
        vi_store(tiles->heads + number + done, sgl_second_lanes() & SGL_TILE_PIXELS << 16);
        SGL_UNROLL
        for (int i = 0; i < SGL_PAIRS; i++)
            tiles->pixels[number + done + i] = raster->fragments.color[first + done + i] | opaque;
    }
    return done;
}

SGL_INLINE unsigned write_tiles(const sgl_raster *raster, int count, int buffer,
                                sgl_color_writer writer, sgl_blending blending, sgl_packing packing)
{
    const sgl_tiles tiles = raster->color_tiles[buffer];
    const bool replaces = blending == SGL_BLEND_NONE && writer.write_mask == -1;
    unsigned written = 0;
    for (int i = 0, at = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const bool is_replaced = replaces && sgl_is_whole(raster, block);
        const int replaced = is_replaced && packing == SGL_PACK_BLOCKS
                                 ? replace_tiles(raster, &tiles, i, count, writer.opaque)
                                 : 0;
        if (replaced) {
            written += (unsigned)replaced * SGL_SAMPLES * SGL_LANES;
            at += replaced * SGL_LANES;
            i += replaced - 1;
            continue;
        }
        const vi color = sgl_unpack(packing, raster->fragments.color, at, block);
        at += sgl_packed_size(packing, block.mask);
        if (is_replaced) {
            const ptrdiff_t number = sgl_tile_number(&tiles, block.xy);
            tiles.pixels[number] = color | writer.opaque;
            tiles.heads[number].form = SGL_TILE_PIXELS;
            written += SGL_SAMPLES * SGL_LANES;
            continue;
        }
        const sgl_sample_masks live = sgl_live_samples(raster, block, SGL_SAMPLES);
        write_tile(&tiles, &raster->color_tiles[buffer], writer, blending, block, live, color);
        written += sgl_count_samples(live);
    }
    return written;
}

unsigned sgl_write_tiles(sgl_raster *raster, int count, int buffer, sgl_blending blending)
{
    sgl_color_writer writer = sgl_color_writer_of(raster, buffer);
    const sgl_packing packing = raster->fragments.packing;
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_COLOR_TILES);
    if (writer.write_mask != -1 || blending > SGL_BLEND_OVER)
        return write_tiles(raster, count, buffer, writer, blending, packing);
    writer.write_mask = -1; /* as it is already, but now the compiler knows */
    if (blending == SGL_BLEND_OVER)
        return write_tiles(raster, count, buffer, writer, SGL_BLEND_OVER, packing);
    return packing == SGL_PACK_BLOCKS
               ? write_tiles(raster, count, buffer, writer, SGL_BLEND_NONE, SGL_PACK_BLOCKS)
               : write_tiles(raster, count, buffer, writer, SGL_BLEND_NONE, packing);
}

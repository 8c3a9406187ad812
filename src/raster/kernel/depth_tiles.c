/* The depth test for a multisampled buffer with tiles (pixel/kernel/tiles.h).
 *
 * Where a primitive covers a whole tile that is flat or a plane, the two ranges of depth mostly
 * decide for all its samples at once, and no depth is worked out. */
#include "raster/kernel/tiled_blocks.h"

/* Here a pair of lanes is a tile's least depth and its greatest, or else its head. */
SGL_INLINE vi firsts(vi pairs)
{
    return SGL_SHUFFLE_GROUPS(pairs, 0, 0, 2, 2);
}

SGL_INLINE vi seconds(vi pairs)
{
    return SGL_SHUFFLE_GROUPS(pairs, 1, 1, 3, 3);
}

/* One axis's term of sgl_unclamped_depth, at the end of a block's samples where it is least, and at
 * the end where it is greatest. No step of that sum reverses an order, roundings included, so the
 * sums of these terms bound every depth of the block exactly. */
typedef struct extreme_term {
    vi pixel;  /* from the block's first */
    vf sample; /* from the pixel's centre */
    float origin, slope;
} extreme_term;

SGL_INLINE extreme_term extreme_term_of(float origin, float slope, int size)
{
    const vi at_far_end = sgl_second_lanes() ^ -(slope < 0);
    const float reach = SGL_SAMPLE_REACH * SGL_SAMPLE_STEP;
    return (extreme_term){at_far_end & (size - 1),
                          (vf)vi_merge_bits(at_far_end, (vi)vf_splat(reach), (vi)vf_splat(-reach)),
                          origin, slope};
}

SGL_INLINE vf term_at(const extreme_term *term, vi first_pixel)
{
    return (vi_to_float(first_pixel + term->pixel) - term->origin + term->sample) * term->slope;
}

/* The greatest depth that each head allows, then the least. */
SGL_INLINE vi reversed_ranges(vi heads)
{
    const vi span = (((seconds(heads) & UINT16_MAX) + 1) << SGL_TILE_SPAN_SHIFT) - 1;
    return (firsts(heads) & (int32_t)SGL_DEPTH_MAX) + (span & ~sgl_second_lanes());
}

/* Planes with these ranges, and the stencil values of the old heads. */
SGL_INLINE vi plane_heads(vi heads, vi depths)
{
    const vi span = (depths - firsts(depths)) >> SGL_TILE_SPAN_SHIFT;
    return vi_merge_bits(sgl_second_lanes(), span | SGL_TILE_PLANE << 16,
                         (heads & (int32_t)~SGL_DEPTH_MAX) | depths);
}

/* Tests the block at position `first`, and those that follow it in its row and its primitive, for
 * as long as they are whole, their tiles are flat or planes, and all lie wholly on one side of the
 * stored depths. Returns how many that is, and sets `pass`. */
static SGL_NOINLINE int test_whole_tiles(sgl_raster *raster, int first, int count, bool write,
                                         bool *pass)
{
    const sgl_planes *planes = &raster->planes;
    const sgl_tiles *tiles = &raster->depth_tiles;
    const sgl_block block = raster->blocks[first];
    const uint32_t xy = block.xy;
    const unsigned lane = block.lane;
    const sgl_depth_plane plane = {planes->origin_x[lane], planes->origin_y[lane],
                                   planes->z_slope.dx[lane], planes->z_slope.dy[lane],
                                   planes->z[lane]};
    const extreme_term across = extreme_term_of(plane.origin_x, plane.dx, SGL_BLOCK_WIDTH),
                       up = extreme_term_of(plane.origin_y, plane.dy, SGL_BLOCK_HEIGHT);
    const vf of_row = term_at(&up, vi_splat((int32_t)(xy >> 16)));
    const vf nearest = vf_of(&planes->nearest, lane), farthest = vf_of(&planes->farthest, lane);
    sgl_tile_head *heads = &tiles->heads[sgl_tile_number(tiles, xy)];
    sgl_depth_plane *stored_planes = &tiles->planes[sgl_tile_number(tiles, xy)];
    /* A load of heads must end within the row: the next may be another thread's. */
    const int x = (int)(xy & 0xFFFF),
              last_load = (int)tiles->columns - x / SGL_BLOCK_WIDTH - SGL_PAIRS;
    int done = 0, side = 0;
    for (; done <= last_load && first + done < count; done += SGL_PAIRS) {
        const vi old = vi_load(heads + done);
        const vf exact =
            plane.z + (term_at(&across, ((vi_iota() >> 1) + done) * SGL_BLOCK_WIDTH + x) + of_row);
        const vi depths = vf_round(exact), differences = depths - reversed_ranges(old);
        if (!done) {
            side = differences[0] > 0 ? 1 : -1;
            *pass = SGL_DIFFERENCE_PASSES(raster->state->fragment.depth, side, sgl_is_below);
            write &= *pass;
        }
        const unsigned decided =
            vmask_bits(vf_le(nearest, exact) & vf_le(exact, farthest) & /* and so not NaN */
                       vi_lt((vi){0}, side > 0 ? differences : -differences) &
                       vi_lt(seconds(old), vi_splat((SGL_TILE_PLANE + 1) << 16)) &
                       sgl_carry_on_whole(raster, block, first, done));
        const int some = SGL_MIN(__builtin_ctz(~decided) / 2, count - first - done);
        const vi new_heads = plane_heads(old, depths);
        if (some < SGL_PAIRS) {
            sgl_tile_head each[SGL_PAIRS];
            vi_store(each, new_heads);
            for (int i = 0; write && i < some; i++) {
                heads[done + i] = each[i];
                stored_planes[done + i] = plane;
            }
            return done + some;
        }
        if (write) {
            vi_store(heads + done, new_heads);
            SGL_UNROLL
            for (int i = 0; i < SGL_PAIRS; i++)
                stored_planes[done + i] = plane;
        }
    }
    return done;
}

SGL_INLINE int test_tiles(sgl_raster *raster, int count, bool write, sgl_depth_source source)
{
    const sgl_tiles tiles = raster->depth_tiles;
    const sgl_depth_test test = sgl_tile_depth_test(raster, write);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const ptrdiff_t number = sgl_tile_number(&tiles, block.xy);
        if (source == SGL_SAMPLE_DEPTHS && sgl_is_whole(raster, block) &&
            tiles.heads[number].form <= SGL_TILE_PLANE) {
            bool pass = false;
            const int tested = test_whole_tiles(raster, i, count, write, &pass);
            if (pass && kept != i)
                memmove(&raster->blocks[kept], &raster->blocks[i], (size_t)tested * sizeof block);
            if (tested) {
                kept += pass ? tested : 0;
                i += tested - 1;
                continue;
            }
        }
        sgl_prefetch_later_tiles(raster, i, count);
        vi *stored = sgl_open_tile(&raster->depth_tiles, number, block.xy);
        vmask passed[SGL_SAMPLES];
        sgl_test_tile(raster, stored, test, block, sgl_block_offset(&raster->planes, block), source,
                      passed);
        sgl_sample_masks masks = 0;
        SGL_UNROLL
        for (int sample = 0; sample < SGL_SAMPLES; sample++)
            masks |= sgl_in_sample(vmask_bits(passed[sample]), sample);
        kept = sgl_keep_samples(raster, kept, i, masks, SGL_SAMPLES);
    }
    return kept;
}

int sgl_test_tiles(sgl_raster *raster, int count, bool write)
{
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_DEPTH_TILES);
    if (sgl_depth_source_of(raster) != SGL_SAMPLE_DEPTHS)
        return test_tiles(raster, count, write, SGL_ANY_DEPTHS);
    return write ? test_tiles(raster, count, true, SGL_SAMPLE_DEPTHS)
                 : test_tiles(raster, count, false, SGL_SAMPLE_DEPTHS);
}

/* Which samples each block covers. Coverage has found those of triangles already. */
#include "raster/kernel/line_frame.h"

/* More than the rounding error of a position along a line, which is below 2^16 pixels. */
#define ALONG_MARGIN 0.125f

SGL_INLINE vmask within(vf value, float low, float high)
{
    return vf_le(vf_splat(low), value) & vf_lt(value, vf_splat(high));
}

/* As sgl_keep_samples, for a block that has no index yet. It takes its old position, where a pixel
 * rectangle has put its colours or depths. */
SGL_INLINE int keep(sgl_raster *raster, int kept, int from, sgl_sample_masks masks)
{
    masks = raster->sample_masks[from] = masks & sgl_in_every_sample(raster->blocks[from].mask);
    const int next = sgl_keep_block(raster, kept, from, sgl_lanes_of_any_sample(masks));
    raster->blocks[kept].index = (uint8_t)from;
    return next;
}

/* Section 3.3.3. */
static int sample_points(sgl_raster *raster, int count, sgl_sample_masks allowed)
{
    const bool are_sprites = raster->state->shape.point_sprite;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const sgl_offset centre = sgl_block_offset(&raster->planes, block);
        const float radius = raster->regions.radius[block.lane];
        sgl_sample_masks masks = 0;
        SGL_UNROLL
        for (int sample = 0; sample < SGL_SAMPLES; sample++) {
            const sgl_offset at = sgl_at_sample(centre, sample);
            const vmask covered =
                are_sprites ? within(at.x, -radius, radius) & within(at.y, -radius, radius)
                            : vf_le(at.x * at.x + at.y * at.y, vf_splat(radius * radius));
            masks |= sgl_in_sample(vmask_bits(covered), sample);
        }
        kept = keep(raster, kept, i, masks & allowed);
    }
    return kept;
}

/* Section 3.4.4. Without `cut`, the block lies between the line's ends and within one dash. */
SGL_INLINE sgl_sample_masks line_samples(const sgl_raster *raster, const sgl_shape_state *shape,
                                         float inverse_factor, sgl_block block, bool cut)
{
    const sgl_offset centre = sgl_block_offset(&raster->planes, block);
    sgl_sample_masks masks = 0;
    SGL_UNROLL
    for (int sample = 0; sample < SGL_SAMPLES; sample++) {
        const sgl_line_frame line =
            sgl_in_line_frame(&raster->regions, block.lane, sgl_at_sample(centre, sample));
        vmask covered = within(line.across, -shape->line_width / 2, shape->line_width / 2);
        if (cut)
            covered &= within(line.along, 0, line.length);
        if (cut && shape->line_stipple)
            covered &= sgl_dash_is_on(shape, inverse_factor, vf_floor(line.along + line.phase));
        masks |= sgl_in_sample(vmask_bits(covered), sample);
    }
    return masks;
}

/* Bits of a block's verdict. */
enum { MEETS_DASH = 1, IS_CUT = 2 };

/* Judges a vector of blocks by the stretch of its line that each one's samples span.
 *
 * That is the position of the block's middle, give or take `reach`. It meets the stipple's bits
 * from `first` to `last`: at most seven, which two copies of the pattern hold without wrapping. */
SGL_INLINE vi judge_blocks(const sgl_raster *raster, float inverse_factor, vi xy, sgl_owner owner)
{
    const sgl_shape_state *shape = &raster->state->shape;
    const sgl_regions *regions = &raster->regions;
    const int height = SGL_BLOCK_HEIGHT;
    const float half_width = (SGL_BLOCK_WIDTH - 1) / 2.0f, half_height = (float)(height - 1) / 2,
                beyond = (float)SGL_SAMPLE_REACH / SGL_SUBPIXELS;
    const sgl_offset corner = sgl_offset_of(&raster->planes, xy, owner);
    const vf x = sgl_owned(&regions->direction_x, owner),
             y = sgl_owned(&regions->direction_y, owner);
    const vf length = sgl_owned(&regions->length, owner);
    const vf along = (corner.x + half_width) * x + (corner.y + half_height) * y + length;
    const vf reach =
        vf_abs(x) * (half_width + beyond) + vf_abs(y) * (half_height + beyond) + ALONG_MARGIN;
    const vi at_end = vi_keep(vf_lt(along, reach) | vf_lt(length, along + reach), vi_splat(IS_CUT));
    if (!shape->line_stipple)
        return at_end | MEETS_DASH;
    const vf phase = sgl_owned(&regions->phase, owner);
    const vi first =
        sgl_dash_number(inverse_factor, vf_floor(vf_max(along - reach, (vf){0}) + phase));
    const vi last =
        sgl_dash_number(inverse_factor, vf_floor(vf_max(along + reach, (vf){0}) + phase));
    const vu spanned = (((vu){0} + 2) << (vu)((last - first) & 15)) - 1;
    const vu dashes = (((vu){0} + shape->stipple_pattern * 0x10001u) >> (vu)(first & 15)) & spanned;
    return vi_select(vi_eq((vi)dashes, (vi){0}), (vi){0},
                     vi_select(vi_eq((vi)dashes, (vi)spanned), at_end, vi_splat(IS_CUT)) |
                         MEETS_DASH);
}

/* The blocks are sorted by their verdicts, so that no branch depends on the pattern. */
static int sample_lines(sgl_raster *raster, int count, sgl_sample_masks allowed)
{
    const sgl_shape_state shape = raster->state->shape;
    const float inverse_factor = 1.0f / (float)shape.stipple_factor;
    _Alignas(vi) int32_t xy[SGL_MAX_BLOCKS], lanes[SGL_MAX_BLOCKS];
    int32_t whole[SGL_MAX_BLOCKS + SGL_LANES], cut[SGL_MAX_BLOCKS + SGL_LANES];
    int whole_count = 0, cut_count = 0;
    for (int i = 0; i < SGL_ALIGN_UP(count, SGL_LANES); i++) {
        const sgl_block block = raster->blocks[SGL_MIN(i, count - 1)];
        xy[i] = (int32_t)block.xy;
        lanes[i] = block.lane;
        raster->sample_masks[i] = 0;
    }
    for (int i = 0; i < count; i += SGL_LANES) {
        const sgl_owner owner = {SGL_PACKS_FRAGMENTS, (unsigned)lanes[i], vi_load(lanes + i)};
        vi verdicts = judge_blocks(raster, inverse_factor, vi_load(xy + i), owner);
        if (!SGL_PACKS_FRAGMENTS) /* only the first block's line was looked at */
            verdicts = vi_select(vi_eq(owner.lanes, vi_splat(lanes[i])), verdicts,
                                 vi_splat(MEETS_DASH | IS_CUT));
        const unsigned real = sgl_first_lanes(count - i);
        const unsigned are_whole = vmask_bits(vi_eq(verdicts, vi_splat(MEETS_DASH))) & real;
        const unsigned are_cut = vmask_bits(vi_lt(vi_splat(MEETS_DASH), verdicts)) & real;
        vi_store(whole + whole_count, vi_compress(vi_iota() + i, are_whole));
        vi_store(cut + cut_count, vi_compress(vi_iota() + i, are_cut));
        whole_count += sgl_count_bits(are_whole);
        cut_count += sgl_count_bits(are_cut);
    }
    for (int i = 0; i < whole_count; i++)
        raster->sample_masks[whole[i]] =
            line_samples(raster, &shape, inverse_factor, raster->blocks[whole[i]], false);
    for (int i = 0; i < cut_count; i++)
        raster->sample_masks[cut[i]] =
            line_samples(raster, &shape, inverse_factor, raster->blocks[cut[i]], true);
    int kept = 0;
    for (int i = 0; i < count; i++)
        kept = keep(raster, kept, i, raster->sample_masks[i] & allowed);
    return kept;
}

int sgl_find_samples(sgl_raster *raster, int count)
{
    sgl_sample_masks allowed = 0;
    SGL_FOR_EACH_BIT (sample, raster->state->fragment.sample_mask & ((1u << SGL_SAMPLES) - 1))
        allowed |= sgl_in_sample(SGL_ALL_LANES, (int)sample);
    const bool has_masks = raster->has_sample_masks;
    if (has_masks && raster->run->kind == SGL_RUN_POINTS)
        return sample_points(raster, count, allowed);
    if (has_masks && raster->run->kind == SGL_RUN_LINES)
        return sample_lines(raster, count, allowed);
    if (has_masks && allowed == sgl_in_every_sample(SGL_ALL_LANES))
        return count;
    /* Smooth primitives have just been numbered by their positions, so their coverage stays theirs.
     */
    int kept = 0;
    for (int i = 0; i < count; i++)
        kept = keep(raster, kept, i, has_masks ? raster->sample_masks[i] & allowed : allowed);
    return kept;
}

/* Which samples each block covers. Coverage has found those of triangles already. */
#include "raster/kernel/line_frame.h"
#include "raster/kernel/tiled_blocks.h"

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

/* What decides a block's samples, besides the line's two sides. */
typedef enum block_kind {
    IN_DASH,     /* nothing: it lies between the line's ends and within one dash */
    ACROSS_DASH, /* the ends of one dash */
    ACROSS_MORE, /* the line's ends, or several dashes */
    BLOCK_KINDS, /* for a block in a gap, which has no samples */
} block_kind;

/* For blocks that lie across one dash: where that starts and ends, in the stipple's counter. */
typedef struct dashes {
    _Alignas(vi) float start[SGL_MAX_BLOCKS], end[SGL_MAX_BLOCKS];
} dashes;

/* Section 3.4.4. A dash's ends are whole numbers, so the counter needs no rounding down for them.
 */
SGL_INLINE sgl_sample_masks line_samples(const sgl_raster *raster, const sgl_shape_state *shape,
                                         float inverse_factor, const dashes *met, int position,
                                         block_kind kind)
{
    const sgl_block block = raster->blocks[position];
    const sgl_offset centre = sgl_block_offset(&raster->planes, block);
    sgl_sample_masks masks = 0;
    sgl_prefetch_tile(raster->color_tiles, block.xy);
    SGL_UNROLL
    for (int sample = 0; sample < SGL_SAMPLES; sample++) {
        const sgl_line_frame line =
            sgl_in_line_frame(&raster->regions, block.lane, sgl_at_sample(centre, sample));
        vmask covered = within(line.across, -shape->line_width / 2, shape->line_width / 2);
        if (kind == ACROSS_DASH)
            covered &= within(line.along + line.phase, met->start[position], met->end[position]);
        if (kind == ACROSS_MORE)
            covered &= within(line.along, 0, line.length);
        if (kind == ACROSS_MORE && shape->line_stipple)
            covered &= sgl_dash_is_on(shape, inverse_factor, vf_floor(line.along + line.phase));
        masks |= sgl_in_sample(vmask_bits(covered), sample);
    }
    return masks;
}

/* The exponent of a float is the number of its integer's highest bit. */
SGL_INLINE vi highest_bit(vi value)
{
    return ((vi)vi_to_float(value) >> 23) - 127;
}

/* Finds the kinds of a vector of blocks, by the stretch of its line that each one's samples span.
 *
 * That is the position of the block's middle, give or take `reach`. It meets the stipple's bits
 * from `first` to `last`: at most seven, which two copies of the pattern hold without wrapping.
 * Those that are set lie together if adding the lowest clears them all. */
SGL_INLINE vi judge_blocks(const sgl_raster *raster, float inverse_factor, vi xy, sgl_owner owner,
                           float *dash_starts, float *dash_ends)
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
    const vmask at_end = vf_lt(along, reach) | vf_lt(length, along + reach);
    if (!shape->line_stipple)
        return vi_select(at_end, vi_splat(ACROSS_MORE), vi_splat(IN_DASH));
    const vf phase = sgl_owned(&regions->phase, owner);
    const vi first =
        sgl_dash_number(inverse_factor, vf_floor(vf_max(along - reach, (vf){0}) + phase));
    const vi last =
        sgl_dash_number(inverse_factor, vf_floor(vf_max(along + reach, (vf){0}) + phase));
    const vi spanned = (vi)((((vu){0} + 2) << (vu)((last - first) & 15)) - 1);
    const vi set =
        (vi)(((vu){0} + shape->stipple_pattern * 0x10001u) >> (vu)(first & 15)) & spanned;
    const vi lowest = set & -set;
    const vi unwrapped = first - 16; /* less the period that sgl_dash_number adds */
    const float factor = shape->stipple_factor;
    vi_store(dash_starts, (vi)(vi_to_float(unwrapped + highest_bit(lowest)) * factor));
    vi_store(dash_ends, (vi)(vi_to_float(unwrapped + highest_bit(set) + 1) * factor));
    const vmask is_simple = vi_eq((set + lowest) & set, (vi){0}) & vmask_not(at_end);
    const vi simple = vi_select(vi_eq(set, spanned), vi_splat(IN_DASH), vi_splat(ACROSS_DASH));
    return vi_select(vi_eq(set, (vi){0}), vi_splat(BLOCK_KINDS),
                     vi_select(is_simple, simple, vi_splat(ACROSS_MORE)));
}

/* The blocks are sorted by their kinds, so that no branch depends on the pattern. */
static int sample_lines(sgl_raster *raster, int count, sgl_sample_masks allowed)
{
    const sgl_shape_state shape = raster->state->shape;
    const float inverse_factor = 1.0f / (float)shape.stipple_factor;
    _Alignas(vi) int32_t xy[SGL_MAX_BLOCKS], lanes[SGL_MAX_BLOCKS];
    int32_t sorted[BLOCK_KINDS][SGL_MAX_BLOCKS + SGL_LANES];
    int counts[BLOCK_KINDS] = {0};
    dashes met;
    for (int i = 0; i < SGL_ALIGN_UP(count, SGL_LANES); i++) {
        const sgl_block block = raster->blocks[SGL_MIN(i, count - 1)];
        xy[i] = (int32_t)block.xy;
        lanes[i] = block.lane;
        raster->sample_masks[i] = 0;
    }
    for (int i = 0; i < count; i += SGL_LANES) {
        const sgl_owner owner = {SGL_PACKS_FRAGMENTS, (unsigned)lanes[i], vi_load(lanes + i)};
        vi kinds = judge_blocks(raster, inverse_factor, vi_load(xy + i), owner, met.start + i,
                                met.end + i);
        if (!SGL_PACKS_FRAGMENTS) /* only the first block's line was looked at */
            kinds = vi_select(vi_eq(owner.lanes, vi_splat(lanes[i])), kinds, vi_splat(ACROSS_MORE));
        SGL_UNROLL
        for (int kind = 0; kind < BLOCK_KINDS; kind++) {
            const unsigned these =
                vmask_bits(vi_eq(kinds, vi_splat(kind))) & sgl_first_lanes(count - i);
            vi_store(sorted[kind] + counts[kind], vi_compress(vi_iota() + i, these));
            counts[kind] += sgl_count_bits(these);
        }
    }
    SGL_UNROLL
    for (int kind = 0; kind < BLOCK_KINDS; kind++)
        for (const int32_t *at = sorted[kind]; at < sorted[kind] + counts[kind]; at++)
            raster->sample_masks[*at] =
                line_samples(raster, &shape, inverse_factor, &met, *at, (block_kind)kind);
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

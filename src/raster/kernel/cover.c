/* Finds the blocks of pixels that each region of a group covers, and masks them by the stipple.
 *
 * Small regions have their edge functions evaluated in every block of their box. Others are cut
 * into spans. Both ways are exact, so the choice never shows. */
#include "raster/kernel/spans.h"
#include "raster/kernel/upright.h"

/* Wider lines are cut into spans. */
#define NARROW_LINE_WIDTH 12

/* Regions in pixels from the corner of their first block, with x and y in the halves of a lane.
 *
 * At pixel (i, j) an edge function is 256 * (a * i + b * j) + c. Only its sign counts, and that is
 * the sign of a * i + b * j + floor(c / 256): `edge_step` holds a and b, and `edge_start` the rest,
 * for each sample. */
typedef struct small_regions {
    vi origin, box_start, box_extent;
    vi edge_step[3], edge_start[SGL_SAMPLES][3];
    vi columns, blocks;
    unsigned lanes;
} small_regions;

SGL_INLINE void find_small_regions(const sgl_regions *regions, small_regions *small, int samples)
{
    const sgl_box box = regions->box;
    const sgl_block_boxes boxes = sgl_blocks_of(box);
    const vi x = boxes.x, y = boxes.y;
    small->columns = boxes.columns;
    small->blocks = boxes.blocks;
    small->lanes =
        regions->compact & vmask_bits(vi_lt(small->blocks, vi_splat(SGL_SMALL_BLOCKS + 1)) &
                                      vi_lt(small->columns, vi_splat(SGL_SMALL_COLUMNS + 1)));
    if (!(small->lanes & regions->live))
        return;
    small->origin = sgl_join_halves(x, y);
    small->box_start = sgl_join_halves(box.x0 - x, box.y0 - y);
    small->box_extent = sgl_join_halves(box.x1 - box.x0 - 1, box.y1 - box.y0 - 1);
    vi centre_x = x * SGL_SUBPIXELS + SGL_HALF_PIXEL, centre_y = y * SGL_SUBPIXELS + SGL_HALF_PIXEL;
    SGL_UNROLL
    for (int i = 0; i < 3; i++) {
        const sgl_edge *edge = &regions->edges[i];
        small->edge_step[i] = sgl_join_halves(edge->a, edge->b);
        SGL_UNROLL
        for (int s = 0; s < samples; s++) {
            const vi reach =
                sgl_join_halves(centre_x - edge->x + (samples > 1 ? sgl_sample_x[s] : 0),
                                centre_y - edge->y + (samples > 1 ? sgl_sample_y[s] : 0));
            small->edge_start[s][i] =
                (vi_dot_halves(small->edge_step[i], reach) + edge->bias) >> SGL_SUBPIXEL_BITS;
        }
    }
}

/* A triangle's edges keep it within its box. So the box needs a test of its own only where the
 * bounds have cut it, and in the middle of a block. */
SGL_INLINE bool needs_box_tests(const sgl_raster *raster)
{
    const sgl_box box = raster->regions.box;
    const sgl_rect bounds = raster->bounds;
    if (raster->run->kind != SGL_RUN_TRIANGLES)
        return true;
    if (!((bounds.x0 | bounds.x1) % SGL_BLOCK_WIDTH | (bounds.y0 | bounds.y1) % SGL_BLOCK_HEIGHT))
        return false;
    const vmask is_cut = vi_eq(box.x0, vi_splat(bounds.x0)) | vi_eq(box.x1, vi_splat(bounds.x1)) |
                         vi_eq(box.y0, vi_splat(bounds.y0 % SGL_BLOCK_HEIGHT ? bounds.y0 : -1)) |
                         vi_eq(box.y1, vi_splat(bounds.y1 % SGL_BLOCK_HEIGHT ? bounds.y1 : -1));
    return vmask_bits(is_cut) & raster->regions.live;
}

/* What a region covers of the block at this place in its box. */
SGL_INLINE sgl_sample_masks test_place(const small_regions *small, unsigned lane, uint32_t place,
                                       int samples, bool tests_box)
{
    const vi at = sgl_block_lanes(place);
    sgl_sample_masks outside = 0;
    SGL_UNROLL
    for (int s = 0; s < samples; s++) {
        vi signs = {0};
        SGL_UNROLL
        for (int edge = 0; edge < 3; edge++)
            signs |= vi_dot_halves(at, vi_of(&small->edge_step[edge], lane)) +
                     vi_of(&small->edge_start[s][edge], lane);
        outside |= sgl_in_sample(vmask_bits(vi_lt(signs, (vi){0})), s);
    }
    const vi beyond_box =
        sgl_beyond_box(at, vi_of(&small->box_start, lane), vi_of(&small->box_extent, lane));
    const unsigned in_box = tests_box ? vmask_bits(vi_eq(beyond_box, (vi){0})) : SGL_ALL_LANES;
    return ~outside & (samples > 1 ? sgl_in_every_sample(in_box) : in_box);
}

/* Lists the blocks of all the boxes first, so that no loop's length depends on one region. */
SGL_INLINE void cover_small(sgl_block_sink *sink, const small_regions *small, unsigned lanes,
                            int samples, bool tests_box)
{
    /* Each is a block's place in its box, with its primitive's lane in bits 8 and up of x. */
    uint32_t candidates[SGL_LANES * SGL_SMALL_BLOCKS];
    int count = 0;
    SGL_FOR_EACH_BIT (lane, lanes) {
        const uint32_t *places = sgl_block_places[small->columns[lane] - 1];
        SGL_UNROLL
        for (int i = 0; i < SGL_SMALL_BLOCKS; i += SGL_LANES)
            vi_store(candidates + count + i, vi_load(places + i) + (int32_t)(lane << 8));
        count += small->blocks[lane];
    }
    for (int i = 0; i < count;) {
        for (const int end = i + sgl_room_for(sink, count - i); i < end; i++) {
            unsigned lane = candidates[i] >> 8 & 0xFF;
            uint32_t place = candidates[i] & 0xFF00FF;
            sgl_add_samples(sink, (uint32_t)small->origin[lane] + place,
                            test_place(small, lane, place, samples, tests_box), lane, samples);
        }
    }
}

SGL_INLINE void cover_large(sgl_block_sink *sink, unsigned lane, int samples)
{
    if (samples == 1 && sink->stipple == SGL_STIPPLE_NONE && sgl_is_upright(sink->raster, lane)) {
        sgl_flush_blocks(sink);
        if (sgl_draw_upright(sink->raster, lane))
            return;
    }
    sgl_cover_spans(sink, lane, samples);
}

SGL_INLINE void cover(sgl_raster *raster, sgl_stipple_kind stipple, int samples)
{
    sgl_block_sink sink = sgl_sink_for(raster, stipple);
    small_regions small;
    find_small_regions(&raster->regions, &small, samples);
    /* Regions may overlap, so the small ones wait only for other small ones. */
    for (unsigned rest = raster->regions.live; rest;) {
        unsigned large = rest & ~small.lanes, next_large = large & -large;
        unsigned before = rest & (next_large - 1);
        if (before && (stipple == SGL_STIPPLE_LINE || needs_box_tests(raster)))
            cover_small(&sink, &small, before, samples, true);
        else if (before)
            cover_small(&sink, &small, before, samples, false);
        if (next_large)
            cover_large(&sink, (unsigned)__builtin_ctz(next_large), samples);
        rest &= ~(before | next_large);
    }
    sgl_flush_blocks(&sink);
}

static SGL_NOINLINE void cover_solid(sgl_raster *raster)
{
    cover(raster, SGL_STIPPLE_NONE, 1);
}

static SGL_NOINLINE void cover_stippled_lines(sgl_raster *raster)
{
    cover(raster, SGL_STIPPLE_LINE, 1);
}

static SGL_NOINLINE void cover_stippled_polygons(sgl_raster *raster)
{
    cover(raster, SGL_STIPPLE_POLYGON, 1);
}

static SGL_NOINLINE void cover_multisampled_triangles(sgl_raster *raster)
{
    cover(raster, raster->state->shape.polygon_stipple ? SGL_STIPPLE_POLYGON : SGL_STIPPLE_NONE,
          SGL_SAMPLES);
}

void sgl_cover_group(sgl_raster *raster)
{
    const sgl_shape_state *shape = &raster->state->shape;
    sgl_run_kind kind = raster->run->kind;
    if (kind == SGL_RUN_TRIANGLES && shape->multisample)
        cover_multisampled_triangles(raster);
    else if (kind == SGL_RUN_LINES && sgl_allows(raster, SGL_SHADED_THIN_LINES_SUPPORT))
        sgl_plot_thin_lines(raster);
    else if (kind == SGL_RUN_LINES && shape->line_width <= NARROW_LINE_WIDTH)
        sgl_cover_narrow_lines(raster);
    else if (kind == SGL_RUN_LINES && shape->line_stipple && !sgl_lines_are_soft(shape))
        cover_stippled_lines(raster);
    else if (kind != SGL_RUN_LINES && kind != SGL_RUN_POINTS && shape->polygon_stipple)
        cover_stippled_polygons(raster);
    else
        cover_solid(raster);
}

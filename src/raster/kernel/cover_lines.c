/* Finds the blocks that narrow lines cover: a rough walk along each lists those near it, which are
 * then tested exactly. */
#include "raster/kernel/line_course.h"

#define MAX_CANDIDATES 512

/* A box this small is listed whole, without a walk. */
#define UNWALKED_BLOCKS 4
_Static_assert(UNWALKED_BLOCKS <= SGL_LANES, "one vector lists them");

typedef struct line_group {
    /* The two edges' functions e0 and e1 add up to a constant, so "e0 >= 0 and e1 >= 0" is one
     * unsigned test, e0 < e0 + e1 + 1, where e0 = a * x + b * y + c. Vectors compare only signed
     * numbers, so both sides have their sign bits flipped, in `c` and in `limit`. */
    vi a, b, c, limit;
    vi across_block[SGL_LANES]; /* a * x + b * y over a block, for each line */
    vi box_start, box_extent;
    sgl_block_boxes boxes;
    vi origin;

    /* The walk takes a block at a time along the major axis. */
    vi first, steps, minor_first, minor_last;
    vf lowest, rise, thickness; /* across: where it starts, at each step, and in each step */

    uint32_t xy[MAX_CANDIDATES + SGL_LANES], owners[MAX_CANDIDATES + SGL_LANES];
} line_group;

SGL_INLINE void plan_tests(const sgl_regions *regions, line_group *lines)
{
    const sgl_box box = regions->box;
    const vi c = sgl_edge_at_origin(&regions->edges[0]);
    lines->a = regions->edges[0].a;
    lines->b = regions->edges[0].b;
    lines->c = c ^ INT32_MIN;
    lines->limit = (c + sgl_edge_at_origin(&regions->edges[1]) + 1) ^ INT32_MIN;
    lines->box_start = sgl_join_halves(box.x0, box.y0);
    lines->box_extent = sgl_join_halves(box.x1 - box.x0 - 1, box.y1 - box.y0 - 1);
    lines->boxes = sgl_blocks_of(box);
    lines->origin = sgl_join_halves(lines->boxes.x, lines->boxes.y);
}

SGL_INLINE void plan_walks(const sgl_regions *regions, line_group *lines)
{
    const sgl_line_course course = sgl_course_of(regions);
    const vmask x_major = vmask_from_bits(regions->x_major);
    const vi step = vi_select(x_major, vi_splat(SGL_BLOCK_WIDTH), vi_splat(SGL_BLOCK_HEIGHT));
    const vi first = lines->first = course.first & -step;
    lines->steps = vi_select(x_major, (course.last - first) >> 2,
                             (course.last - first) >> __builtin_ctz(SGL_BLOCK_HEIGHT)) +
                   1;
    lines->minor_first = course.minor_first;
    lines->minor_last = course.minor_last;
    const vf within_step = course.slope * vi_to_float(step - 1);
    lines->lowest = course.low - SGL_COURSE_MARGIN +
                    vi_to_float(first - course.first) * course.slope + vf_min(within_step, (vf){0});
    lines->rise = course.slope * vi_to_float(step);
    lines->thickness = course.width + 2 * SGL_COURSE_MARGIN + vf_abs(within_step);
}

SGL_INLINE void test_candidates(sgl_raster *raster, const line_group *lines, int count,
                                sgl_stipple_kind stipple)
{
    sgl_block_sink sink = sgl_sink_for(raster, stipple);
    for (int i = 0; i < count;) {
        for (const int end = i + sgl_room_for(&sink, count - i); i < end; i++) {
            const uint32_t xy = lines->xy[i], lane = lines->owners[i];
            const int32_t corner = lines->a[lane] * (int32_t)(xy & 0xFFFF) +
                                   lines->b[lane] * (int32_t)(xy >> 16) + lines->c[lane];
            const vi beyond = sgl_beyond_box(sgl_block_lanes(xy), vi_of(&lines->box_start, lane),
                                             vi_of(&lines->box_extent, lane));
            const vmask inside =
                vi_lt(lines->across_block[lane] + corner, vi_of(&lines->limit, lane)) &
                vi_eq(beyond, (vi){0});
            sgl_add_block(&sink, xy, vmask_bits(inside), lane);
        }
    }
    sgl_flush_blocks(&sink);
}

static SGL_NOINLINE void draw_candidates(sgl_raster *raster, const line_group *lines, int count)
{
    const sgl_shape_state *shape = &raster->state->shape;
    if (shape->line_stipple && !sgl_lines_are_soft(shape))
        test_candidates(raster, lines, count, SGL_STIPPLE_LINE);
    else
        test_candidates(raster, lines, count, SGL_STIPPLE_NONE);
}

/* Returns the new number of candidates. */
SGL_INLINE int walk_line(sgl_raster *raster, line_group *lines, unsigned lane, int count)
{
    /* Chosen by arithmetic, since the major axis cannot be predicted. */
    const int32_t x_major = -(int32_t)(raster->regions.x_major >> lane & 1);
    const int32_t step = SGL_BLOCK_HEIGHT + (x_major & (SGL_BLOCK_WIDTH - SGL_BLOCK_HEIGHT));
    const int32_t minor_step = SGL_BLOCK_WIDTH + SGL_BLOCK_HEIGHT - step;
    const int minor_shift = x_major & 16, major_shift = 16 - minor_shift;
    for (int done = 0; done < lines->steps[lane]; done += SGL_LANES) {
        const vi number = vi_iota() + done;
        const vf low = lines->lowest[lane] + vi_to_float(number) * lines->rise[lane];
        const vi last =
            vi_min(vf_truncate(low + lines->thickness[lane]), vi_of(&lines->minor_last, lane));
        const vi major =
            (vi)((vu)(vi_dot_halves(number, vi_splat(step)) + lines->first[lane]) << major_shift);
        const vmask on_line = vi_lt(number, vi_of(&lines->steps, lane));
        vi minor = vi_max(vf_truncate(low + 1.0f), vi_of(&lines->minor_first, lane)) & -minor_step;
        /* Most steps meet one or two blocks, so two are tried before asking if any are left. */
        for (int tries = 0;; tries++, minor += minor_step) {
            const unsigned wanted = vmask_bits(on_line & vmask_not(vi_lt(last, minor)));
            if (tries >= 2 && !wanted)
                break;
            vi_store(lines->xy + count,
                     vi_compress(major | (vi)((vu)minor << minor_shift), wanted));
            vi_store(lines->owners + count, vi_splat((int32_t)lane));
            if ((count += sgl_count_bits(wanted)) > MAX_CANDIDATES - SGL_LANES * UNWALKED_BLOCKS) {
                draw_candidates(raster, lines, count);
                count = 0;
            }
        }
    }
    return count;
}

void sgl_cover_narrow_lines(sgl_raster *raster)
{
    const sgl_regions *regions = &raster->regions;
    line_group lines;
    plan_tests(regions, &lines);
    const unsigned walked =
        vmask_bits(vi_lt(vi_splat(UNWALKED_BLOCKS), lines.boxes.blocks)) & regions->live;
    if (walked)
        plan_walks(regions, &lines);
    int count = 0;
    SGL_FOR_EACH_BIT (lane, regions->live) {
        lines.across_block[lane] =
            (vi_iota() & 3) * lines.a[lane] + (vi_iota() >> 2) * lines.b[lane];
        if (walked >> lane & 1) {
            count = walk_line(raster, &lines, lane, count);
        } else {
            vi_store(lines.xy + count,
                     vi_load(sgl_block_places[lines.boxes.columns[lane] - 1]) + lines.origin[lane]);
            vi_store(lines.owners + count, vi_splat((int32_t)lane));
            count += lines.boxes.blocks[lane];
        }
    }
    SGL_ASSERT(count <= MAX_CANDIDATES);
    draw_candidates(raster, &lines, count);
}

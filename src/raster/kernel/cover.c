/* Finds the blocks of pixels that each shape of a group covers, and masks them by the stipple.
 *
 * Small shapes have their edge functions evaluated in every block of their box. Others are cut
 * into spans. Both ways are exact, so the choice never shows. */
#include "raster/kernel/sink.h"

#define SPAN_ROWS 32

/* Wider lines are cut into spans. */
#define NARROW_LINE_WIDTH 12

/* Shapes in pixels from the corner of their first block, with x and y in the halves of a lane. */
typedef struct small_shapes {
    vi origin, box_start, box_extent;
    vi edge_step[3], edge_start[3];
    vi columns, blocks;
    unsigned lanes;
} small_shapes;

SGL_INLINE void find_small_shapes(const sgl_shapes *shapes, small_shapes *small)
{
    const sgl_box box = shapes->box;
    const sgl_block_boxes boxes = sgl_blocks_of(box);
    const vi x = boxes.x, y = boxes.y;
    small->columns = boxes.columns;
    small->blocks = boxes.blocks;
    small->lanes =
        shapes->compact & vmask_bits(vi_lt(small->blocks, vi_splat(SGL_SMALL_BLOCKS + 1)) &
                                     vi_lt(small->columns, vi_splat(SGL_SMALL_COLUMNS + 1)));
    if (!(small->lanes & shapes->live))
        return;
    small->origin = sgl_join_halves(x, y);
    small->box_start = sgl_join_halves(box.x0 - x, box.y0 - y);
    small->box_extent = sgl_join_halves(box.x1 - box.x0 - 1, box.y1 - box.y0 - 1);
    vi centre_x = x * SGL_SUBPIXELS + SGL_HALF_PIXEL, centre_y = y * SGL_SUBPIXELS + SGL_HALF_PIXEL;
    SGL_UNROLL
    for (int i = 0; i < 3; i++) {
        const sgl_edge *edge = &shapes->edges[i];
        small->edge_step[i] = sgl_join_halves(edge->a, edge->b);
        vi reach = sgl_join_halves(centre_x - edge->x, centre_y - edge->y);
        small->edge_start[i] =
            (vi_dot_halves(small->edge_step[i], reach) + edge->bias) >> SGL_SUBPIXEL_BITS;
    }
}

/* Lists the blocks of all the boxes first, so that no loop's length depends on one shape. */
SGL_INLINE void cover_small(sgl_block_sink *sink, const small_shapes *small, unsigned lanes)
{
    uint32_t candidates[SGL_LANES * SGL_SMALL_BLOCKS];
    int count = 0;
    SGL_FOR_EACH_BIT (slot, lanes) {
        const uint32_t *places = sgl_block_places[small->columns[slot] - 1];
        SGL_UNROLL
        for (int i = 0; i < SGL_SMALL_BLOCKS; i += SGL_LANES)
            vi_store(candidates + count + i, vi_load(places + i) + (int32_t)(slot << 8));
        count += small->blocks[slot];
    }
    for (int i = 0; i < count;) {
        for (const int end = i + sgl_room_for(sink, count - i); i < end; i++) {
            unsigned slot = candidates[i] >> 8 & 0xFF;
            uint32_t place = candidates[i] & 0xFF00FF;
            vi at = sgl_block_lanes(place), outside = {0};
            SGL_UNROLL
            for (int edge = 0; edge < 3; edge++)
                outside |= vi_dot_halves(at, vi_of(&small->edge_step[edge], slot)) +
                           vi_of(&small->edge_start[edge], slot);
            vi beyond_box =
                sgl_beyond_box(at, vi_of(&small->box_start, slot), vi_of(&small->box_extent, slot));
            sgl_add_block(sink, (uint32_t)small->origin[slot] + place,
                          vmask_bits(vi_eq((outside & INT32_MIN) | beyond_box, (vi){0})), slot);
        }
    }
}

typedef struct spans {
    _Alignas(vi) int32_t left[SPAN_ROWS], right[SPAN_ROWS];
} spans;

/* The spans of `rows` rows from `y`, for samples at an offset from the pixel centres. Empty rows
 * get a left end beyond every right end.
 *
 * In whole pixels an edge is a * i + b * j + c >= 0, so it crosses row j at -(c + b * j) / a. With
 * a half added to c, that is at least 1 / 2a from a whole number: far more than doubles lose. */
SGL_INLINE void find_spans(spans *out, const sgl_shapes *shapes, unsigned slot, int y, int rows,
                           int sample_x, int sample_y)
{
    const double never = 1e30;
    double start[3], slope[3], left_off[3], right_off[3];
    SGL_UNROLL
    for (int i = 0; i < 3; i++) {
        const sgl_edge *edge = &shapes->edges[i];
        int64_t a = edge->a[slot], b = edge->b[slot];
        int64_t c = a * (SGL_HALF_PIXEL + sample_x - edge->x[slot]) +
                    b * (y * SGL_SUBPIXELS + SGL_HALF_PIXEL + sample_y - edge->y[slot]) +
                    edge->bias[slot];
        double inverse = -1.0 / ((double)a + 0x1p-60); /* a level edge is a very flat left one */
        start[i] = ((double)(c >> SGL_SUBPIXEL_BITS) + 0.5) * inverse + 1;
        slope[i] = (double)b * inverse;
        left_off[i] = (double)(a >> 63) * never * never;
        right_off[i] = left_off[i] + never * never;
    }
    static const double row_numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    const vd x0 = (double)shapes->box.x0[slot] - (vd){0},
             x1 = (double)shapes->box.x1[slot] - (vd){0};
    const int first = shapes->box.y0[slot] - y, end = shapes->box.y1[slot] - y;
    vd row;
    memcpy(&row, row_numbers, sizeof row);
    for (int at = 0; at < rows; at += SGL_LANES / 2, row += SGL_LANES / 2.0) {
        vd left = x0, right = x1;
        SGL_UNROLL
        for (int i = 0; i < 3; i++) {
            vd crossing = start[i] + row * slope[i];
            left = vd_max(left, crossing + left_off[i]);
            right = vd_min(right, crossing + right_off[i]);
        }
        vi_half from = __builtin_convertvector(vd_min(left, x1), vi_half);
        vi_half to = __builtin_convertvector(vd_max(right, x0), vi_half);
        vi_half number = __builtin_convertvector(row, vi_half);
        vi_half occupied = ((from - to) & (number - end) & ~(number - first)) >> 31;
        from = (from & occupied) | (SGL_MAX_IMAGE_SIZE & ~occupied);
        to &= occupied;
        memcpy(out->left + at, &from, sizeof from);
        memcpy(out->right + at, &to, sizeof to);
    }
}

SGL_INLINE void widen_to_spans(const spans *rows, int at, int *x0, int *x1)
{
    SGL_UNROLL
    for (int row = at; row < at + SGL_BLOCK_HEIGHT; row++) {
        *x0 = SGL_MIN(*x0, rows->left[row]);
        *x1 = SGL_MAX(*x1, rows->right[row]);
    }
}

SGL_INLINE unsigned span_mask(vi left, vi right, int x)
{
    vi column = (vi_iota() & 3) + x;
    return vmask_bits(vi_lt((column - right) & ~(column - left), (vi){0}));
}

SGL_INLINE void cover_spans(sgl_block_sink *sink, unsigned slot, const int samples)
{
    const sgl_shapes *shapes = &sink->raster->shapes;
    const int top = shapes->box.y1[slot];
    for (int y = shapes->box.y0[slot] & -SGL_BLOCK_HEIGHT; y < top; y += SPAN_ROWS) {
        spans rows[SGL_SAMPLES];
        const int height = SGL_MIN(top - y, SPAN_ROWS);
        for (int s = 0; s < samples; s++)
            find_spans(&rows[s], shapes, slot, y, height, samples > 1 ? sgl_sample_x[s] : 0,
                       samples > 1 ? sgl_sample_y[s] : 0);
        for (int at = 0; at < height; at += SGL_BLOCK_HEIGHT) {
            int x0 = SGL_MAX_IMAGE_SIZE, x1 = 0;
            vi left[SGL_SAMPLES], right[SGL_SAMPLES];
            SGL_UNROLL
            for (int s = 0; s < samples; s++) {
                widen_to_spans(&rows[s], at, &x0, &x1);
                left[s] = vi_splat_rows(rows[s].left + at);
                right[s] = vi_splat_rows(rows[s].right + at);
            }
            for (int x = x0 & -SGL_BLOCK_WIDTH; x < x1;) {
                const int room =
                    sgl_room_for(sink, (x1 - x + SGL_BLOCK_WIDTH - 1) / SGL_BLOCK_WIDTH);
                for (const int end = x + room * SGL_BLOCK_WIDTH; x < end; x += SGL_BLOCK_WIDTH) {
                    unsigned any = 0;
                    SGL_UNROLL
                    for (int s = 0; s < samples; s++) {
                        unsigned mask = span_mask(left[s], right[s], x);
                        if (samples > 1)
                            sink->raster->sample_masks[sink->count][s] = (uint16_t)mask;
                        any |= mask;
                    }
                    sgl_add_block(sink, (uint32_t)(x | (y + at) << 16), any, slot);
                }
            }
        }
    }
}

SGL_INLINE void cover(sgl_raster *raster, sgl_stipple_kind stipple)
{
    sgl_block_sink sink = sgl_sink_for(raster, stipple);
    small_shapes small;
    find_small_shapes(&raster->shapes, &small);
    /* Shapes may overlap, so the small ones wait only for other small ones. */
    for (unsigned rest = raster->shapes.live; rest;) {
        unsigned large = rest & ~small.lanes, next_large = large & -large;
        unsigned before = rest & (next_large - 1);
        if (before)
            cover_small(&sink, &small, before);
        if (next_large)
            cover_spans(&sink, (unsigned)__builtin_ctz(next_large), 1);
        rest &= ~(before | next_large);
    }
    sgl_flush_blocks(&sink);
}

static SGL_NOINLINE void cover_solid(sgl_raster *raster)
{
    cover(raster, SGL_STIPPLE_NONE);
}

static SGL_NOINLINE void cover_stippled_lines(sgl_raster *raster)
{
    cover(raster, SGL_STIPPLE_LINE);
}

static SGL_NOINLINE void cover_stippled_polygons(sgl_raster *raster)
{
    cover(raster, SGL_STIPPLE_POLYGON);
}

static SGL_NOINLINE void cover_multisampled_triangles(sgl_raster *raster)
{
    sgl_block_sink sink = sgl_sink_for(
        raster, raster->state->shape.polygon_stipple ? SGL_STIPPLE_POLYGON : SGL_STIPPLE_NONE);
    SGL_FOR_EACH_BIT (slot, raster->shapes.live)
        cover_spans(&sink, slot, SGL_SAMPLES);
    sgl_flush_blocks(&sink);
}

static bool are_thin_and_opaque(const sgl_raster *raster)
{
    const sgl_raster_state *state = raster->state;
    return raster->pipeline != sgl_general_pipeline && state->shape.whole_line_width == 1 &&
           !raster->has_coverage && state->fragment.blending == SGL_BLEND_NONE &&
           state->fragment.write_mask == UINT32_MAX;
}

void sgl_cover_group(sgl_raster *raster)
{
    const sgl_shape_state *shape = &raster->state->shape;
    sgl_run_kind kind = raster->run->kind;
    if (kind == SGL_RUN_TRIANGLES && shape->multisample)
        cover_multisampled_triangles(raster);
    else if (kind == SGL_RUN_LINES && are_thin_and_opaque(raster))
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

/* The span walker, for regions too large to search block by block.
 *
 * A span is the pixels of one row that a region covers. The walker finds the ends of the spans of
 * up to 32 rows at a time, each row by itself, so no error builds up and a band can start anywhere.
 * It then takes the spans a block's height at a time, and steps across them a block at a time:
 *
 *     row 3      . . # # | # # # . |             each block's mask is the lanes with
 *     row 2      . # # # | # # # # | # . . .     left[row] <= x < right[row]
 *     row 1      . . . # | # # # # | # # . .
 *     row 0              | . # # # | # # # .                                              */
#pragma once

#include "raster/kernel/sink.h"

#define SGL_SPAN_ROWS 32

/* From `left` up to, but without, `right`. */
typedef struct sgl_spans {
    _Alignas(vi) int32_t left[SGL_SPAN_ROWS], right[SGL_SPAN_ROWS];
} sgl_spans;

/* The spans of `rows` rows from `y`, for samples at an offset from the pixel centres. Empty rows
 * get a left end beyond every right end.
 *
 * In whole pixels an edge is a * i + b * j + c >= 0, so it crosses row j at -(c + b * j) / a. With
 * a half added to c, that is at least 1 / 2a from a whole number: far more than doubles lose.
 * The crossing plus 1, rounded down, is then the first pixel to its right.
 *
 * An edge with a >= 0 bounds the left ends, and any other the right ends. Instead of a branch, the
 * crossing is pushed out of the way of the ends that it does not bound. The push must outweigh the
 * crossings of a level edge, which are below 2^60 * 2^42 = 5e30. */
SGL_INLINE void sgl_find_spans(sgl_spans *out, const sgl_regions *regions, unsigned lane, int y,
                               int rows, int sample_x, int sample_y)
{
    const double out_of_the_way = 1e60;
    SGL_ASSERT(rows <= SGL_SPAN_ROWS);
    double start[3], slope[3], left_off[3], right_off[3];
    SGL_UNROLL
    for (int i = 0; i < 3; i++) {
        const sgl_edge *edge = &regions->edges[i];
        int64_t a = edge->a[lane], b = edge->b[lane];
        int64_t c = a * (SGL_HALF_PIXEL + sample_x - edge->x[lane]) +
                    b * (y * SGL_SUBPIXELS + SGL_HALF_PIXEL + sample_y - edge->y[lane]) +
                    edge->bias[lane];
        double inverse = -1.0 / ((double)a + 0x1p-60); /* a level edge is a very flat left one */
        start[i] = ((double)(c >> SGL_SUBPIXEL_BITS) + 0.5) * inverse + 1;
        slope[i] = (double)b * inverse;
        left_off[i] = (double)(a >> 63) * out_of_the_way;
        right_off[i] = left_off[i] + out_of_the_way;
    }
    static const double row_numbers[8] = {0, 1, 2, 3, 4, 5, 6, 7};
    const vd x0 = (double)regions->box.x0[lane] - (vd){0},
             x1 = (double)regions->box.x1[lane] - (vd){0};
    const int first = regions->box.y0[lane] - y, end = regions->box.y1[lane] - y;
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

SGL_INLINE void sgl_widen_to_spans(const sgl_spans *rows, int at, int *x0, int *x1)
{
    SGL_UNROLL
    for (int row = at; row < at + SGL_BLOCK_HEIGHT; row++) {
        *x0 = SGL_MIN(*x0, rows->left[row]);
        *x1 = SGL_MAX(*x1, rows->right[row]);
    }
}

/* The columns that every row covers. */
SGL_INLINE void sgl_narrow_to_spans(const sgl_spans *rows, int at, int *x0, int *x1)
{
    SGL_UNROLL
    for (int row = at; row < at + SGL_BLOCK_HEIGHT; row++) {
        *x0 = SGL_MAX(*x0, rows->left[row]);
        *x1 = SGL_MIN(*x1, rows->right[row]);
    }
}

SGL_INLINE unsigned sgl_span_mask(vi left, vi right, int x)
{
    vi column = (vi_iota() & 3) + x;
    return vmask_bits(vi_lt((column - right) & ~(column - left), (vi){0}));
}

/* Adds the multisampled blocks from `x` that end by `x1`, and returns where the next begins. */
SGL_INLINE int sgl_add_whole_blocks(sgl_block_sink *sink, unsigned lane, int x, int x1, int y)
{
    uint32_t xy = (uint32_t)(x | y << 16);
    for (int rest = (x1 - x) / SGL_BLOCK_WIDTH; rest;)
        for (const int end = rest - sgl_room_for(sink, rest); rest > end;
             rest--, xy += SGL_BLOCK_WIDTH)
            sgl_add_samples(sink, xy, sgl_in_every_sample(SGL_ALL_LANES), lane, SGL_SAMPLES);
    return (int)(xy & 0xFFFF);
}

SGL_INLINE void sgl_cover_spans(sgl_block_sink *sink, unsigned lane, const int samples)
{
    const sgl_regions *regions = &sink->raster->regions;
    const int top = regions->box.y1[lane];
    for (int y = regions->box.y0[lane] & -SGL_BLOCK_HEIGHT; y < top; y += SGL_SPAN_ROWS) {
        sgl_spans rows[SGL_SAMPLES];
        const int height = SGL_MIN(top - y, SGL_SPAN_ROWS);
        for (int s = 0; s < samples; s++)
            sgl_find_spans(&rows[s], regions, lane, y, height, samples > 1 ? sgl_sample_x[s] : 0,
                           samples > 1 ? sgl_sample_y[s] : 0);
        for (int at = 0; at < height; at += SGL_BLOCK_HEIGHT) {
            int x0 = SGL_MAX_IMAGE_SIZE, x1 = 0, inner_x0 = 0, inner_x1 = SGL_MAX_IMAGE_SIZE;
            vi left[SGL_SAMPLES], right[SGL_SAMPLES];
            SGL_UNROLL
            for (int s = 0; s < samples; s++) {
                sgl_widen_to_spans(&rows[s], at, &x0, &x1);
                sgl_narrow_to_spans(&rows[s], at, &inner_x0, &inner_x1);
                left[s] = vi_splat_rows(rows[s].left + at);
                right[s] = vi_splat_rows(rows[s].right + at);
            }
            for (int x = x0 & -SGL_BLOCK_WIDTH; x < x1;) {
                if (samples > 1 && x >= inner_x0 && x + SGL_BLOCK_WIDTH <= inner_x1)
                    x = sgl_add_whole_blocks(sink, lane, x, inner_x1, y + at);
                const int stop = samples > 1 && x < inner_x0 ? SGL_MIN(inner_x0, x1) : x1;
                if (x >= stop)
                    break;
                const int room =
                    sgl_room_for(sink, (stop - x + SGL_BLOCK_WIDTH - 1) / SGL_BLOCK_WIDTH);
                for (const int end = x + room * SGL_BLOCK_WIDTH; x < end; x += SGL_BLOCK_WIDTH) {
                    sgl_sample_masks masks = 0;
                    SGL_UNROLL
                    for (int s = 0; s < samples; s++)
                        masks |= sgl_in_sample(sgl_span_mask(left[s], right[s], x), s);
                    sgl_add_samples(sink, (uint32_t)(x | (y + at) << 16), masks, lane, samples);
                }
            }
        }
    }
}

/* Asks for the memory of runs before they are drawn. A small run is mostly waiting without that:
 * its state and vertices were written by another processor, and its pixels may be anywhere. */
#pragma once

#include "raster/run.h"

/* A run that is wider than this may touch little of its box. */
#define SGL_PREFETCHED_COLUMNS 32

SGL_INLINE void sgl_prefetch_bytes(const void *first, size_t size)
{
    SGL_UNROLL
    for (size_t at = 0; at < size; at += SGL_CACHE_LINE)
        __builtin_prefetch(sgl_offset_address(first, (intptr_t)at));
    __builtin_prefetch(sgl_offset_address(first, (intptr_t)size - 1));
}

/* What a run points to. The lengths are those of a few triangles. */
SGL_INLINE void sgl_prefetch_run_data(const sgl_run *run, const sgl_run *before)
{
    if (run->state != before->state)
        sgl_prefetch_bytes(run->state, offsetof(sgl_raster_state, fragment.floats));
    sgl_prefetch_bytes(run->words, (size_t)2 * SGL_CACHE_LINE);
    sgl_prefetch_bytes(run->vertices, (size_t)4 * SGL_CACHE_LINE);
}

/* The pixels of a narrow run in one buffer of words. Such a row lies in three cache lines at most,
 * and mostly in one or two. */
SGL_INLINE void sgl_prefetch_pixels(const sgl_run *run, const sgl_band *band,
                                    const sgl_image *image, int layer)
{
    if (!run->x1 || run->x1 - run->x0 > SGL_PREFETCHED_COLUMNS || !image ||
        image->storage != SGL_WORD || band->target->samples > 1)
        return;
    const int y0 = SGL_MAX(run->y0, band->y0), y1 = SGL_MIN(run->y1, band->y1);
    const uint32_t *left = sgl_image_row(image, y0, layer) + run->x0;
    const ptrdiff_t stride = image->stride, last = run->x1 - run->x0 - 1;
    for (int y = y0; y < y1; y++) {
        __builtin_prefetch(left + (y - y0) * stride, 1);
        __builtin_prefetch(left + (y - y0) * stride + last, 1);
    }
}

/* For a run whose state has arrived. Its colours are asked for later, as requests that come all at
 * once are dropped. */
SGL_INLINE void sgl_prefetch_shader_and_depths(const sgl_run *run, const sgl_band *band)
{
    if (!run->x1) /* it may have no state */
        return;
    if (run->state->shader)
        sgl_prefetch_bytes(run->state->shader, sizeof(sgl_bound_shader) + SGL_CACHE_LINE);
    if (run->state->fragment.depth_test)
        sgl_prefetch_pixels(run, band, band->target->depth, band->target->depth_layer);
}

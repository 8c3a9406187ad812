/* The forms in which a tile of a multisampled image holds its samples. See pixel/tiles.h.
 *
 * A tile is one block of pixels, so each of its samples is one vector. A clear changes only the
 * tiles' heads, and the inside of a large primitive costs one colour a pixel and one plane a tile.
 * Every form gives back the very words that the layers would hold. */
#pragma once

#include "pixel/tiles.h"
#include "util/kernel.h"
#include "util/vec.h"

/* Up to SGL_TILE_DEPTHS, all the tile's stencil values are the top byte of its head's word. */
typedef enum sgl_tile_form {
    SGL_TILE_FLAT,    /* every sample is the head's word; a new image is all zeros */
    SGL_TILE_PLANE,   /* depths that follow from a plane */
    SGL_TILE_DEPTHS,  /* four vectors */
    SGL_TILE_SAMPLES, /* four vectors, of any words */
    SGL_TILE_PIXELS,  /* one vector of colours, which serves every sample */
    SGL_UNTILED,      /* it is in the image's layers */
} sgl_tile_form;

/* The depths of a flat tile or a plane are at least the word's, and less than that plus
 * (span + 1) << SGL_TILE_SPAN_SHIFT. */
typedef struct sgl_tile_head {
    uint32_t word;
    uint16_t span, form;
} sgl_tile_head;
#define SGL_TILE_SPAN_SHIFT 8

/* A depth is z + ((x - origin_x) * dx + (y - origin_y) * dy), rounded: the sum of
 * raster/kernel/interpolate.h, for tiles where that needs no clamping. */
typedef struct sgl_depth_plane {
    float origin_x, origin_y, dx, dy, z;
} sgl_depth_plane;

/* The arrays of an image's tiles, row by row. */
typedef struct sgl_tiles {
    const sgl_image *image;
    ptrdiff_t columns;
    vi (*samples)[SGL_SAMPLES];
    union { /* an image holds colours or depths, never both */
        vi *pixels;
        sgl_depth_plane *planes;
    };
    sgl_tile_head *heads;
} sgl_tiles;

_Static_assert((SGL_TILE_LAYERS - SGL_SAMPLES) * sizeof(vi) >=
                   SGL_MAX(sizeof(vi), sizeof(sgl_depth_plane)) + sizeof(sgl_tile_head),
               "the arrays fit, with the heads at the far end");

static inline sgl_tiles sgl_tiles_of(const sgl_image *image)
{
    SGL_ASSERT(image->tiles);
    const ptrdiff_t count = image->tiles->layer_stride / SGL_LANES;
    vi *memory = (vi *)image->tiles->pixels;
    return (sgl_tiles){image,
                       image->stride / SGL_BLOCK_WIDTH,
                       (vi(*)[SGL_SAMPLES])memory,
                       {memory + SGL_SAMPLES * count},
                       (sgl_tile_head *)(memory + SGL_TILE_LAYERS * count) - count};
}

/* Here and below, `xy` is x | y << 16 of a tile's lower left pixel. */
SGL_INLINE ptrdiff_t sgl_tile_number(const sgl_tiles *tiles, uint32_t xy)
{
    return (ptrdiff_t)((xy >> 16) / SGL_BLOCK_HEIGHT) * tiles->columns +
           (xy & 0xFFFF) / SGL_BLOCK_WIDTH;
}

SGL_INLINE bool sgl_tile_is_open(sgl_tile_head head)
{
    return head.form == SGL_TILE_DEPTHS || head.form == SGL_TILE_SAMPLES;
}

#define sgl_expand_tile SGL_KERNEL(sgl_expand_tile)
#define sgl_untile SGL_KERNEL(sgl_untile)
#define sgl_clear_tiles SGL_KERNEL(sgl_clear_tiles)
#define sgl_read_tiles SGL_KERNEL(sgl_read_tiles)

/* Gives a tile's samples, whatever its form. `samples` may be the tile's own. */
void sgl_expand_tile(const sgl_tiles *tiles, uint32_t xy, vi samples[SGL_SAMPLES]);

/* Moves a tile into the layers, unless it is there. */
void sgl_untile(const sgl_tiles *tiles, uint32_t xy);

/* Sets the bits of `mask` in every sample of an area. */
void sgl_clear_tiles(const sgl_tiles *tiles, sgl_rect area, uint32_t word, uint32_t mask);

/* Gives the rows of `count` tiles side by side: one sample, or the average of the colours. */
#define SGL_AVERAGE_SAMPLE (-1)
void sgl_read_tiles(const sgl_tiles *tiles, uint32_t xy, int count, int sample, uint32_t *rows,
                    ptrdiff_t stride);

/* Returns the four vectors of a tile, for the caller to change. One that changes more than depths
 * sets the form to SGL_TILE_SAMPLES. */
SGL_INLINE vi *sgl_open_tile(const sgl_tiles *tiles, ptrdiff_t number, uint32_t xy)
{
    sgl_tile_head *head = &tiles->heads[number];
    vi *samples = tiles->samples[number];
    if (SGL_LIKELY(sgl_tile_is_open(*head)))
        return samples;
    if (head->form == SGL_TILE_FLAT) {
        const vi word = vi_splat((int32_t)head->word);
        SGL_UNROLL
        for (int sample = 0; sample < SGL_SAMPLES; sample++)
            samples[sample] = word;
    } else {
        sgl_expand_tile(tiles, xy, samples);
    }
    head->form = head->form < SGL_TILE_DEPTHS ? SGL_TILE_DEPTHS : SGL_TILE_SAMPLES;
    return samples;
}

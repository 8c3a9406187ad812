/* A thread's working state while it draws a band, and the steps that share it.
 *
 * Primitives are set up a group at a time, one to a lane. Coverage turns each into blocks of
 * pixels, and a fragment pipeline consumes the blocks. */
#pragma once

#include "raster/geometry.h"
#include "raster/run.h"
#include "texture/kernel/sample.h"

#define SGL_MAX_BLOCKS SGL_MAX_LOOKUPS

typedef struct sgl_block {
    uint32_t xy;   /* x | y << 16 of its lower left pixel */
    uint16_t mask; /* the lanes that hold fragments */
    uint8_t slot;  /* the lane of the group that it came from */
    uint8_t index; /* of its coverage or pixels, since blocks move when empty ones are dropped */
} sgl_block;

/* A datum is base + p1 * d1 + p2 * d2, for the perspective-correct weights of vertices 1 and 2. */
typedef struct sgl_gradient {
    vf base, d1, d2;
} sgl_gradient;

typedef struct sgl_slope {
    vf dx, dy;
} sgl_slope;

/* How data varies over each primitive of a group, in pixels from its origin. */
typedef struct sgl_planes {
    vf origin_x, origin_y;
    vf z, nearest, farthest;
    sgl_slope z_slope;
    sgl_slope b1, b2, w; /* p1 = b1 / (1 + w), and p2 likewise */
    vi flat_color;
    sgl_gradient color[4]; /* from 0 to 255 */
    sgl_gradient secondary[4];
    sgl_gradient texcoords[SGL_MAX_TEXTURE_UNITS][4];
    unsigned back_facing;
    /* What holds for the whole group. The shortcuts that these allow give the same bits. */
    bool constant_color, affine;
    bool projective[SGL_MAX_TEXTURE_UNITS];
} sgl_planes;

/* The half-plane a * (X - x) + b * (Y - y) + bias >= 0, in sub-pixels. */
typedef struct sgl_edge {
    vi a, b, x, y, bias;
} sgl_edge;

/* A pixel's square as seen along a unit direction: a trapezoid of area 1. */
typedef struct sgl_pixel_profile {
    vf reach, plateau, ramp, height;
} sgl_pixel_profile;

/* What each primitive of a group covers: a box of pixels, cut by three half-planes. */
typedef struct sgl_shapes {
    sgl_box box;
    sgl_edge edges[3];
    unsigned live, x_major;
    unsigned compact; /* those under 64 pixels across, whose edge functions fit 32 bits */
    /* An aliased line's stipple counter is stipple_start + (x, y) . stipple_step. */
    vi stipple_start, stipple_step;
    /* For smooth and multisampled primitives. */
    vf direction_x, direction_y, length, phase, radius;
    sgl_pixel_profile profile;
    uint32_t polygon_first[SGL_LANES], polygon_last[SGL_LANES];
} sgl_shapes;

typedef struct sgl_weights {
    vf p1, p2, inverse_w;
} sgl_weights;

/* The fragments of the blocks, packed into full vectors, between stages of the general pipeline. */
typedef struct sgl_fragments {
    int count;  /* of vectors */
    bool mixed; /* they are of more than one primitive */
    vi xy[SGL_MAX_BLOCKS + 1], slot[SGL_MAX_BLOCKS + 1];
    vi primary[SGL_MAX_BLOCKS + 1], color[SGL_MAX_BLOCKS + 1];
    sgl_weights weights[SGL_MAX_BLOCKS];
    sgl_lookup lookups[SGL_MAX_BLOCKS];
    sgl_footprint footprints[SGL_MAX_BLOCKS];
    vi texels[SGL_MAX_TEXTURE_UNITS][SGL_MAX_BLOCKS];
} sgl_fragments;

typedef struct sgl_raster sgl_raster;
typedef void sgl_pipeline(sgl_raster *raster, int block_count);

/* One buffer of the target, at the layer that is drawn to. */
typedef struct sgl_pixel_grid {
    uint32_t *pixels;
    ptrdiff_t stride, sample_stride;
} sgl_pixel_grid;

struct sgl_raster {
    sgl_band *band;
    const sgl_target *target;
    sgl_pixel_grid color[SGL_MAX_COLOR_TARGETS], depth, stencil;
    bool plain_target;

    const sgl_run *run;
    const sgl_raster_state *state;
    sgl_rect bounds;
    sgl_pipeline *pipeline;
    uint64_t samples_passed;
    vi least_x, most_x; /* over the lanes: the columns that drawing has touched */

    sgl_planes planes;
    sgl_shapes shapes;

    sgl_block blocks[SGL_MAX_BLOCKS];
    /* Beside each block, where the run has them. */
    bool has_coverage, has_sample_masks, has_colors, has_depths;
    uint16_t sample_masks[SGL_MAX_BLOCKS][SGL_SAMPLES];
    vi coverage[SGL_MAX_BLOCKS], pixel_colors[SGL_MAX_BLOCKS], pixel_depths[SGL_MAX_BLOCKS];

    sgl_fragments fragments;
};

/* The words of the primitives that a band has picked from a run, for one group. */
typedef struct sgl_group {
    const uint32_t *a, *b, *c, *d;
    unsigned live;
} sgl_group;

#define sgl_set_up_group SGL_KERNEL(sgl_set_up_group)
#define sgl_set_up_constant SGL_KERNEL(sgl_set_up_constant)
#define sgl_cover_group SGL_KERNEL(sgl_cover_group)
#define sgl_cover_narrow_lines SGL_KERNEL(sgl_cover_narrow_lines)
#define sgl_plot_thin_lines SGL_KERNEL(sgl_plot_thin_lines)
#define sgl_test_depths SGL_KERNEL(sgl_test_depths)
#define sgl_test_stencils SGL_KERNEL(sgl_test_stencils)
#define sgl_soften_blocks SGL_KERNEL(sgl_soften_blocks)
#define sgl_draw_rectangles SGL_KERNEL(sgl_draw_rectangles)
#define sgl_clear_band SGL_KERNEL(sgl_clear_band)
#define sgl_choose_fused SGL_KERNEL(sgl_choose_fused)
#define sgl_general_pipeline SGL_KERNEL(sgl_general_pipeline)
#define sgl_shade_fragments SGL_KERNEL(sgl_shade_fragments)
#define sgl_find_lookups SGL_KERNEL(sgl_find_lookups)
#define sgl_apply_texture SGL_KERNEL(sgl_apply_texture)

/* setup.c: planes and shapes for a group; planes for the one vertex of a run of rectangles. */
void sgl_set_up_group(sgl_raster *raster, const sgl_group *group);
void sgl_set_up_constant(sgl_raster *raster);

/* cover.c: sends the blocks of the shapes down the pipeline. */
void sgl_cover_group(sgl_raster *raster);
void sgl_cover_narrow_lines(sgl_raster *raster);

/* plot_lines.c: does the work of coverage and of a fused kernel, for thin opaque lines. */
void sgl_plot_thin_lines(sgl_raster *raster);

/* soften.c: gives blocks their coverage or sample masks, and drops fragments that have none.
 * Returns how many blocks are left, as does the next. */
int sgl_soften_blocks(sgl_raster *raster, int block_count);

/* depth.c: the depth test where it stands alone: one sample, no stencil and no depth image. */
int sgl_test_depths(sgl_raster *raster, int block_count, bool may_write);

/* The stencil and depth tests of any state, for one sample. */
int sgl_test_stencils(sgl_raster *raster, int block_count);

/* rectangles.c, clear.c */
void sgl_draw_rectangles(sgl_raster *raster);
void sgl_clear_band(const sgl_raster *raster, const sgl_clear *clear);

/* fused.c: a kernel for the run's state and the group's planes, or NULL. */
sgl_pipeline *sgl_choose_fused(const sgl_raster *raster);

/* pipeline.c and the stages under it, which work on raster->fragments. */
sgl_pipeline sgl_general_pipeline;
void sgl_shade_fragments(sgl_raster *raster);
void sgl_find_lookups(sgl_raster *raster, int stage);
void sgl_apply_texture(sgl_fragments *fragments, const sgl_texture_stage *stages, int stage,
                       const vi *previous);

static inline void sgl_choose_pipeline(sgl_raster *raster)
{
    sgl_pipeline *fused = raster->band->fused ? sgl_choose_fused(raster) : NULL;
    raster->pipeline = fused ? fused : sgl_general_pipeline;
}

/* x | y << 16 of each lane of the block at `xy`. */
SGL_INLINE vi sgl_block_lanes(uint32_t xy)
{
    return ((vi_iota() & 3) | (vi_iota() >> 2) << 16) + (int32_t)xy;
}

SGL_INLINE uint32_t *sgl_grid_at(sgl_pixel_grid grid, uint32_t xy)
{
    return grid.pixels + (ptrdiff_t)(xy >> 16) * grid.stride + (xy & 0xFFFF);
}

/* A primitive's value in every lane. */
SGL_INLINE vf vf_of(const vf *group, unsigned slot)
{
    return vf_splat((*group)[slot]);
}

SGL_INLINE vi vi_of(const vi *group, unsigned slot)
{
    return vi_splat((*group)[slot]);
}

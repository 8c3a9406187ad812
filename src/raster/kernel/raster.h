/* A thread's working state while it draws a band, and the steps that share it.
 *
 * Primitives are set up a group at a time. Coverage turns each into blocks of pixels, and a
 * fragment pipeline consumes the blocks. The lanes of a vector are used in three ways:
 *
 *   a group    lane i is the i-th primitive. Planes and regions are groups.
 *   a block    the lanes are pixels, 4 wide and 4, 2 or 1 high:      12 13 14 15    AVX-512
 *                                                                     8  9 10 11
 *                                                                     4  5  6  7    AVX2
 *              the block's xy is that of lane 0                       0  1  2  3    baseline
 *   packed     the fragments of successive blocks, without the gaps; see packing.h.
 *
 * A pixel's position is one word, x | y << 16, so that one vi_dot_halves evaluates a plane. */
#pragma once

#include "pixel/kernel/tiles.h"
#include "raster/geometry.h"
#include "raster/run.h"
#include "texture/kernel/sample.h"

#define SGL_MAX_BLOCKS SGL_MAX_LOOKUPS
_Static_assert(SGL_MAX_BLOCKS <= UINT8_MAX + 1, "a block's index is a byte");

typedef struct sgl_block {
    uint32_t xy;   /* x | y << 16 of its lower left pixel */
    uint16_t mask; /* the lanes that hold fragments */
    uint8_t lane;  /* that of its primitive in the group */
    uint8_t index; /* of what lies beside it in sgl_raster, since blocks move when empty ones are
                      dropped */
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
    vf z, nearest, farthest; /* in depth steps */
    vf inverse_w;            /* at the origin; elsewhere it is 1 + w times this */
    sgl_slope z_slope;
    sgl_slope b1, b2, w; /* p1 = b1 / (1 + w), and p2 likewise */
    vi flat_color;
    sgl_gradient color[4]; /* from 0 to 255, or to 1 for float colours */
    sgl_gradient secondary[4];
    sgl_gradient texcoords[SGL_MAX_TEXTURE_UNITS][4];
    unsigned back_facing;
    /* What holds for the whole group. The shortcuts that these allow give the same bits. */
    bool constant_color, affine;
    bool projective[SGL_MAX_TEXTURE_UNITS];
} sgl_planes;

/* The vertices that the data of a group's primitives comes from. The first is the origin. */
typedef struct sgl_corners {
    const uint32_t *offsets[3];
    int count;
    unsigned live;
} sgl_corners;

/* A shader's inputs are numbered 4 * slot + component. */
#define SGL_SHADER_INPUTS (4 * SGL_VARYINGS)
#define SGL_PADDING_INPUT (4 * SGL_VARYING_POSITION) /* which no shader reads */
_Static_assert(SGL_SHADER_INPUTS <= UINT8_MAX + 1, "an input's number is a byte");

/* The inputs that a fragment shader takes from a group's vertices. */
typedef struct sgl_varyings {
    /* These follow from the executable, and are kept until another comes. */
    const sgl_executable *executable;
    uint8_t stored[SGL_SHADER_INPUTS]; /* which input each float of a vertex's varyings is */
    uint8_t interpolated[SGL_SHADER_INPUTS];
    int interpolated_count;

    /* The gradients are found only once some fragment has passed the early tests. */
    sgl_corners corners;
    const uint32_t *flat; /* the vertices that give flat colours */
    bool are_set_up;
    sgl_gradient gradients[SGL_SHADER_INPUTS];
    uint8_t terms[SGL_SHADER_INPUTS]; /* how many of base, d1 and d2 the live primitives need */
} sgl_varyings;

/* The half-plane a * (X - x) + b * (Y - y) + bias >= 0, in sub-pixels. */
typedef struct sgl_edge {
    vi a, b, x, y, bias;
} sgl_edge;

/* A pixel's square as seen along a unit direction: a trapezoid of area 1. */
typedef struct sgl_pixel_profile {
    vf reach, plateau, ramp, height;
} sgl_pixel_profile;

/* What each primitive of a group covers: a box of pixels, cut by three half-planes. */
typedef struct sgl_regions {
    sgl_box box;
    sgl_edge edges[3];
    unsigned live, x_major;
    unsigned compact; /* those under 64 pixels across, whose edge functions fit 32 bits */
    /* An aliased line's stipple counter is stipple_start + (x, y) . stipple_step. */
    vi stipple_start, stipple_step;
    /* For smooth and multisampled primitives. */
    vf direction_x, direction_y, length, phase, radius;
    sgl_pixel_profile profile;
    /* For a triangle of a smooth polygon: the offsets of the polygon's ends, and of its own third
     * vertex. */
    uint32_t polygon_first[SGL_LANES], polygon_last[SGL_LANES], third[SGL_LANES];
} sgl_regions;

typedef struct sgl_weights {
    vf p1, p2, inverse_w;
} sgl_weights;

/* How the fragments of blocks are laid into vectors: see packing.h. */
typedef enum sgl_packing { SGL_PACK_DENSELY, SGL_PACK_BLOCKS, SGL_PACK_QUADS } sgl_packing;

/* A block of one row is half of two quads. One vector is spare, for whole loads and stores. */
#define SGL_PACKED_VECTORS (SGL_MAX_BLOCKS * (SGL_BLOCK_HEIGHT == 1 ? 2 : 1) + 1)

/* Fragments, packed into full vectors for shading. Those of a primitive lie together. */
typedef struct sgl_fragments {
    int size;   /* in lanes */
    int count;  /* of vectors */
    bool mixed; /* they are of more than one primitive */
    sgl_packing packing;
    vi xy[SGL_PACKED_VECTORS], owners[SGL_PACKED_VECTORS];
    vi primary[SGL_MAX_BLOCKS + 1];
    sgl_weights weights[SGL_MAX_BLOCKS];
    sgl_lookup lookups[SGL_MAX_BLOCKS];
    sgl_footprint footprints[SGL_MAX_BLOCKS];
    vi texels[SGL_MAX_TEXTURE_UNITS][SGL_MAX_BLOCKS];

    /* What shading gives. The first two come only from a shader that discards, or writes depth. */
    vi kept[SGL_PACKED_VECTORS];   /* all ones or zero */
    vi depths[SGL_PACKED_VECTORS]; /* as they are stored */
    union {
        vi color[SGL_PACKED_VECTORS]; /* the first output's words */
        /* For each output: words in the first array, or the floats of a channel in each. */
        vi outputs[SGL_MAX_DRAW_BUFFERS][4][SGL_PACKED_VECTORS];
    };
} sgl_fragments;

/* The fixed stages that stand in for a run's shader: see plain_shader.c. */
typedef struct sgl_plain_shader {
    sgl_features features;
    bool swizzles;
    sgl_texture_stage stage;
    sgl_raster_state state; /* the run's, with that stage */
} sgl_plain_shader;

typedef struct sgl_raster sgl_raster;
typedef void sgl_pipeline(sgl_raster *raster, int block_count);

/* One buffer of the target, at the layer that is drawn to. Strides are in pixels. */
typedef struct sgl_pixel_grid {
    uint32_t *pixels; /* whatever their size */
    ptrdiff_t stride, sample_stride;
} sgl_pixel_grid;

/* Bits 16 * s and up are the lanes of a block that cover sample s. */
typedef uint64_t sgl_sample_masks;

struct sgl_raster {
    sgl_band *band;
    const sgl_target *target;
    sgl_pixel_grid color[SGL_MAX_DRAW_BUFFERS], depth, stencil;
    sgl_tiles color_tiles[SGL_MAX_DRAW_BUFFERS], depth_tiles, stencil_tiles; /* or all NULL */
    int32_t opaque;          /* sgl_opaque_bits of the first colour buffer */
    sgl_path_set fast_paths; /* those that ran */

    const sgl_run *run;
    const sgl_raster_state *state;
    sgl_features features; /* of both */
    sgl_rect bounds;
    sgl_pipeline *pipeline;
    uint64_t samples_passed;
    vi least_x, most_x; /* over the lanes: the columns that drawing has touched */

    sgl_planes planes;
    sgl_regions regions;

    sgl_block blocks[SGL_MAX_BLOCKS];
    /* Beside each block, at its index, where the run has them. */
    bool has_coverage, has_sample_masks, has_colors, has_depths;
    sgl_sample_masks sample_masks[SGL_MAX_BLOCKS];
    vi coverage[SGL_MAX_BLOCKS]; /* from 0 to 255 */
    vi depths[SGL_MAX_BLOCKS];   /* as they are stored */
    union {                      /* for each output */
        vi words[SGL_MAX_DRAW_BUFFERS][SGL_MAX_BLOCKS];
        vf4 floats[SGL_MAX_DRAW_BUFFERS][SGL_MAX_BLOCKS];
    } colors;

    sgl_fragments fragments;
    sgl_varyings varyings;
    sgl_plain_shader plain;
};

/* The words of the primitives that a band has picked from a run, for one group. */
typedef struct sgl_group {
    const uint32_t *a, *b, *c, *d;
    unsigned live;
} sgl_group;

#define sgl_set_up_group SGL_KERNEL(sgl_set_up_group)
#define sgl_set_up_constant SGL_KERNEL(sgl_set_up_constant)
#define sgl_list_varyings SGL_KERNEL(sgl_list_varyings)
#define sgl_set_up_varyings SGL_KERNEL(sgl_set_up_varyings)
#define sgl_cover_group SGL_KERNEL(sgl_cover_group)
#define sgl_cover_narrow_lines SGL_KERNEL(sgl_cover_narrow_lines)
#define sgl_plot_thin_lines SGL_KERNEL(sgl_plot_thin_lines)
#define sgl_draw_rectangles SGL_KERNEL(sgl_draw_rectangles)
#define sgl_clear_band SGL_KERNEL(sgl_clear_band)
#define sgl_choose_fused SGL_KERNEL(sgl_choose_fused)
#define sgl_general_pipeline SGL_KERNEL(sgl_general_pipeline)
#define sgl_soften_blocks SGL_KERNEL(sgl_soften_blocks)
#define sgl_find_samples SGL_KERNEL(sgl_find_samples)
#define sgl_fused_samples SGL_KERNEL(sgl_fused_samples)
#define sgl_write_packed SGL_KERNEL(sgl_write_packed)
#define sgl_test_blocks SGL_KERNEL(sgl_test_blocks)
#define sgl_test_depths SGL_KERNEL(sgl_test_depths)
#define sgl_test_tiles SGL_KERNEL(sgl_test_tiles)
#define sgl_write_tiles SGL_KERNEL(sgl_write_tiles)
#define sgl_drop_hidden SGL_KERNEL(sgl_drop_hidden)
#define sgl_shade_fragments SGL_KERNEL(sgl_shade_fragments)
#define sgl_shade_floats SGL_KERNEL(sgl_shade_floats)
#define sgl_apply_texture SGL_KERNEL(sgl_apply_texture)
#define sgl_apply_fragment_shader SGL_KERNEL(sgl_apply_fragment_shader)
#define sgl_apply_alpha SGL_KERNEL(sgl_apply_alpha)
#define sgl_write_blocks SGL_KERNEL(sgl_write_blocks)

/* setup.c: planes and regions for a group; planes for the one vertex of a run of rectangles. */
void sgl_set_up_group(sgl_raster *raster, const sgl_group *group);
void sgl_set_up_constant(sgl_raster *raster);

/* varyings.c: lists a shader's inputs, and finds their gradients for the group. */
void sgl_list_varyings(sgl_raster *raster, const sgl_executable *executable);
void sgl_set_up_varyings(sgl_raster *raster);

/* cover.c and cover_lines.c: send the blocks of the regions down the pipeline. */
void sgl_cover_group(sgl_raster *raster);
void sgl_cover_narrow_lines(sgl_raster *raster);

/* plot_lines.c: does the work of coverage and of a fused kernel, for thin opaque lines. */
void sgl_plot_thin_lines(sgl_raster *raster);

/* rectangles.c, clear.c */
void sgl_draw_rectangles(sgl_raster *raster);
void sgl_clear_band(const sgl_raster *raster, const sgl_clear *clear);

/* fused.c: a kernel for the run's state and the group's planes, and the one for four samples. */
sgl_pipeline *sgl_choose_fused(const sgl_raster *raster);
sgl_pipeline sgl_fused_samples;

/* pipeline.c, and its stages in their order. Those that return a number drop the blocks that they
 * leave empty, and that many remain. */
sgl_pipeline sgl_general_pipeline;

/* soften.c and samples.c: give blocks their coverage, or their sample masks. */
int sgl_soften_blocks(sgl_raster *raster, int block_count);
int sgl_find_samples(sgl_raster *raster, int block_count);

/* depth_stencil.c: both tests; the depth test for one sample and the planes' depths alone; and the
 * depth test without its write, to spare the shading of what will fail it. */
int sgl_test_blocks(sgl_raster *raster, int block_count);
int sgl_test_depths(sgl_raster *raster, int block_count);
int sgl_drop_hidden(sgl_raster *raster, int block_count);

/* depth_tiles.c: the depth test, with or without its write, for a buffer that has tiles. */
int sgl_test_tiles(sgl_raster *raster, int block_count, bool write);

/* shade.c: the fixed stages, on raster->fragments. The first leaves words in its `color`. */
void sgl_shade_fragments(sgl_raster *raster);
void sgl_shade_floats(sgl_raster *raster, vf4 *colors);
void sgl_apply_texture(sgl_fragments *fragments, const sgl_texture_stage *stages, int stage,
                       const vi *previous);

/* fragment_shader.c: in their place. */
void sgl_apply_fragment_shader(sgl_raster *raster);

/* write_packed.c: does the work of the stages below, straight from raster->fragments. If `late`,
 * that includes the tests. */
void sgl_write_packed(sgl_raster *raster, int block_count, bool late);

/* write_tiles.c: the same for one buffer that has tiles, and needs no conversion. Returns how many
 * samples it wrote. */
unsigned sgl_write_tiles(sgl_raster *raster, int block_count, int buffer, sgl_blending blending);

/* alpha.c: from antialiasing to the alpha test, on the blocks' colours. */
int sgl_apply_alpha(sgl_raster *raster, int block_count);

/* write.c: blends the blocks' colours into each buffer. */
void sgl_write_blocks(sgl_raster *raster, int block_count);

/* Whether a fast path that supports these features may be taken. */
static inline bool sgl_allows(const sgl_raster *raster, sgl_features supported)
{
    return raster->band->fused && sgl_supports(supported, raster->features);
}

static inline bool sgl_allows_tiles(const sgl_raster *raster, const sgl_tiles *tiles,
                                    sgl_features supported)
{
    return tiles->heads && sgl_allows(raster, supported);
}

/* For a stage that works on a buffer's layers. */
static inline void sgl_untile_blocks(const sgl_raster *raster, const sgl_tiles *tiles, int count)
{
    for (int i = 0; tiles->heads && i < count; i++)
        if (tiles->heads[sgl_tile_number(tiles, raster->blocks[i].xy)].form != SGL_UNTILED)
            sgl_untile(tiles, raster->blocks[i].xy);
}

static inline void sgl_choose_pipeline(sgl_raster *raster)
{
    raster->pipeline = sgl_allows(raster, SGL_FUSED_KERNELS_SUPPORT) ? sgl_choose_fused(raster)
                       : sgl_allows_tiles(raster, raster->color_tiles, SGL_FUSED_SAMPLES_SUPPORT)
                           ? sgl_fused_samples
                           : sgl_general_pipeline;
}

static inline bool sgl_discards(const sgl_raster *raster)
{
    return raster->features & SGL_FEATURE_SHADER && raster->state->shader->executable->discards;
}

/* Gives raster->fragments their words, or whatever else the shader writes. */
static inline void sgl_shade_packed(sgl_raster *raster)
{
    if (raster->features & SGL_FEATURE_SHADER)
        sgl_apply_fragment_shader(raster);
    else
        sgl_shade_fragments(raster);
}

/* x | y << 16 of each lane of the block at `xy`. */
SGL_INLINE vi sgl_block_lanes(uint32_t xy)
{
    return ((vi_iota() & 3) | (vi_iota() >> 2) << 16) + (int32_t)xy;
}

/* In pixels. */
SGL_INLINE ptrdiff_t sgl_grid_offset(sgl_pixel_grid grid, uint32_t xy, int sample)
{
    return (ptrdiff_t)(xy >> 16) * grid.stride + (xy & 0xFFFF) + sample * grid.sample_stride;
}

/* For a buffer of words. */
SGL_INLINE uint32_t *sgl_grid_at(sgl_pixel_grid grid, uint32_t xy, int sample)
{
    return grid.pixels + sgl_grid_offset(grid, xy, sample);
}

SGL_INLINE sgl_sample_masks sgl_in_every_sample(unsigned lanes)
{
    return lanes * (sgl_sample_masks)0x0001000100010001;
}

SGL_INLINE sgl_sample_masks sgl_in_sample(unsigned lanes, int sample)
{
    return (sgl_sample_masks)lanes << 16 * sample;
}

SGL_INLINE unsigned sgl_sample_lanes(sgl_sample_masks masks, int sample)
{
    return (uint16_t)(masks >> 16 * sample);
}

SGL_INLINE vmask sgl_sample_mask(sgl_sample_masks masks, int sample)
{
    return vmask_from_word((uint32_t)(masks >> sample / 2 * 32), sample % 2 * 16);
}

SGL_INLINE unsigned sgl_count_samples(sgl_sample_masks masks)
{
    return (unsigned)(sgl_count_bits((uint32_t)masks) + sgl_count_bits((uint32_t)(masks >> 32)));
}

SGL_INLINE unsigned sgl_lanes_of_any_sample(sgl_sample_masks masks)
{
    masks |= masks >> 32;
    return (uint16_t)(masks | masks >> 16);
}

/* The samples of a block that are still alive. A lone sample's mask is the block's own. */
SGL_INLINE sgl_sample_masks sgl_live_samples(const sgl_raster *raster, sgl_block block, int samples)
{
    return samples > 1 ? raster->sample_masks[block.index] & sgl_in_every_sample(block.mask)
                       : block.mask;
}

/* Moves the block at position `from` to `kept`, and returns the next free one: the same if the
 * block is empty. Without a branch, the processor can have the loads of many blocks under way at
 * once. */
SGL_INLINE int sgl_keep_block(sgl_raster *raster, int kept, int from, unsigned mask)
{
    memmove(&raster->blocks[kept], &raster->blocks[from], sizeof(sgl_block));
    raster->blocks[kept].mask = (uint16_t)mask;
    return kept + (mask != 0);
}

SGL_INLINE int sgl_keep_samples(sgl_raster *raster, int kept, int from, sgl_sample_masks masks,
                                int samples)
{
    if (samples == 1)
        return sgl_keep_block(raster, kept, from, (unsigned)masks);
    raster->sample_masks[raster->blocks[from].index] = masks;
    return sgl_keep_block(raster, kept, from, sgl_lanes_of_any_sample(masks));
}

/* A primitive's value in every lane. */
SGL_INLINE vf vf_of(const vf *group, unsigned lane)
{
    return vf_splat((*group)[lane]);
}

SGL_INLINE vi vi_of(const vi *group, unsigned lane)
{
    return vi_splat((*group)[lane]);
}

/* Pipelines for common states: the general pipeline's stages, inlined with constant arguments so
 * that a block's colour stays in registers from its interpolation to its write. */
#include "raster/kernel/tiled_blocks.h"
#include "raster/kernel/write.h"

typedef enum shading { CONSTANT_COLOR, AFFINE_COLOR, PERSPECTIVE_COLOR, SHADINGS } shading;

#define KERNEL_NUMBER(colors, blending, smooth) \
    (((colors) * (SGL_BLEND_GENERAL + 1) + (blending)) * 2 + (smooth))

SGL_INLINE shading shading_of(const sgl_planes *planes)
{
    return planes->constant_color ? CONSTANT_COLOR
           : planes->affine       ? AFFINE_COLOR
                                  : PERSPECTIVE_COLOR;
}

SGL_INLINE vi block_color(const sgl_planes *planes, sgl_block block, sgl_offset at, shading colors,
                          bool alpha_varies)
{
    const sgl_owner owner = sgl_single_owner(block.lane);
    if (colors == CONSTANT_COLOR)
        return vi_of(&planes->flat_color, owner.lane);
    return sgl_color_at(planes->color, sgl_weights_at(planes, at, owner, colors == AFFINE_COLOR),
                        owner, alpha_varies);
}

SGL_INLINE void fused(sgl_raster *raster, int count, shading colors, sgl_blending blending,
                      bool smooth)
{
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_FUSED + KERNEL_NUMBER(colors, blending, smooth));
    if (smooth)
        count = sgl_soften_blocks(raster, count);
    if (raster->state->fragment.depth_test)
        count = sgl_test_depths(raster, count);
    const sgl_planes *planes = &raster->planes;
    const sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    const bool alpha_varies = colors != CONSTANT_COLOR && sgl_alpha_varies(raster);
    unsigned passed = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        vi color =
            block_color(planes, block, sgl_block_offset(planes, block), colors, alpha_varies);
        if (smooth)
            color = sgl_scale_alpha(color, raster->coverage[block.index]);
        sgl_write_color(writer, blending, block.xy, 0, color, vmask_from_bits(block.mask));
        passed += (unsigned)sgl_count_bits(block.mask);
    }
    raster->samples_passed += passed;
}

#define FOR_EACH_SHADING(X, blending, smooth) \
    X(CONSTANT_COLOR, blending, smooth)       \
    X(AFFINE_COLOR, blending, smooth) X(PERSPECTIVE_COLOR, blending, smooth)
#define FOR_EACH_BLENDING(X, smooth)  \
    FOR_EACH_SHADING(X, NONE, smooth) \
    FOR_EACH_SHADING(X, OVER, smooth) \
    FOR_EACH_SHADING(X, ADD, smooth) FOR_EACH_SHADING(X, GENERAL, smooth)
#define FOR_EACH_KERNEL(X) FOR_EACH_BLENDING(X, 0) FOR_EACH_BLENDING(X, 1)

#define DEFINE_KERNEL(colors, blending, smooth)                                       \
    static void fused_##colors##_##blending##_##smooth(sgl_raster *raster, int count) \
    {                                                                                 \
        fused(raster, count, colors, SGL_BLEND_##blending, smooth);                   \
    }
#define LIST_KERNEL(colors, blending, smooth) \
    [KERNEL_NUMBER(colors, SGL_BLEND_##blending, smooth)] = fused_##colors##_##blending##_##smooth,

FOR_EACH_KERNEL(DEFINE_KERNEL)

static sgl_pipeline *const kernels[] = {FOR_EACH_KERNEL(LIST_KERNEL)};
_Static_assert(SGL_COUNT(kernels) == SGL_FUSED_KERNELS, "each is a fast path");

sgl_pipeline *sgl_choose_fused(const sgl_raster *raster)
{
    return kernels[KERNEL_NUMBER(shading_of(&raster->planes), raster->state->fragment.blending,
                                 raster->has_coverage)];
}

/* For small primitives, whose tiles must be opened anyway: the samples that pass the depth test
 * stay in registers until they are written. Four of them outweigh the choice of shading. */
SGL_INLINE void test_and_write_tiles(sgl_raster *raster, int count, sgl_blending blending)
{
    const sgl_planes *planes = &raster->planes;
    const shading colors = shading_of(planes);
    const bool alpha_varies = sgl_alpha_varies(raster);
    const sgl_depth_test test = sgl_tile_depth_test(raster, true);
    sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    writer.write_mask = -1; /* as it is already, but now the compiler knows */
    vi totals = {0};
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const ptrdiff_t number = sgl_tile_number(raster->color_tiles, block.xy);
        sgl_prefetch_later_tiles(raster, i, count);
        vi *depths = sgl_open_tile(&raster->depth_tiles,
                                   sgl_tile_number(&raster->depth_tiles, block.xy), block.xy);
        vi *samples = sgl_open_tile(raster->color_tiles, number, block.xy);
        raster->color_tiles->heads[number].form = SGL_TILE_SAMPLES;
        const sgl_offset at = sgl_block_offset(planes, block);
        vmask passed[SGL_SAMPLES];
        sgl_test_tile(raster, depths, test, block, at, SGL_SAMPLE_DEPTHS, passed);
        if (!vmask_bits(passed[0] | passed[1] | passed[2] | passed[3]))
            continue;
        const vi color = block_color(planes, block, at, colors, alpha_varies);
        SGL_UNROLL
        for (int sample = 0; sample < SGL_SAMPLES; sample++) {
            samples[sample] =
                sgl_color_over(writer, blending, samples[sample], color, passed[sample]);
            totals -= vmask_to_lanes(passed[sample]);
        }
    }
    int total = 0;
    for (int lane = 0; lane < SGL_LANES; lane++)
        total += totals[lane];
    raster->samples_passed += (unsigned)total;
}

void sgl_fused_samples(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const sgl_planes *planes = &raster->planes;
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_FUSED_SAMPLES);
    if (!(count = sgl_find_samples(raster, count)))
        return;
    /* The middle block speaks for all. */
    const bool in_one_loop = state->depth_test && state->depth_write && raster->has_sample_masks &&
                             raster->depth_tiles.heads &&
                             !sgl_is_whole(raster, raster->blocks[count / 2]);
    if (in_one_loop && state->blending == SGL_BLEND_NONE) {
        test_and_write_tiles(raster, count, SGL_BLEND_NONE);
    } else if (in_one_loop && state->blending == SGL_BLEND_OVER) {
        test_and_write_tiles(raster, count, SGL_BLEND_OVER);
    } else {
        const shading colors = shading_of(planes);
        const bool alpha_varies = sgl_alpha_varies(raster);
        count = sgl_test_blocks(raster, count);
        for (int i = 0; i < count; i++)
            raster->fragments.color[i] =
                block_color(planes, raster->blocks[i], sgl_block_offset(planes, raster->blocks[i]),
                            colors, alpha_varies);
        raster->fragments.packing = SGL_PACK_BLOCKS;
        raster->samples_passed += sgl_write_tiles(raster, count, 0, state->blending);
    }
}

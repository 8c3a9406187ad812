/* Pipelines for common states: the general pipeline's stages, inlined with constant arguments so
 * that a block's colour stays in registers from its interpolation to its write. */
#include "raster/kernel/interpolate.h"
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

SGL_INLINE vi block_color(const sgl_planes *planes, sgl_block block, shading colors)
{
    const sgl_owner owner = sgl_single_owner(block.lane);
    if (colors == CONSTANT_COLOR)
        return vi_of(&planes->flat_color, owner.lane);
    const sgl_offset at = sgl_block_offset(planes, block);
    return sgl_color_at(planes->color, sgl_weights_at(planes, at, owner, colors == AFFINE_COLOR),
                        owner);
}

SGL_INLINE void fused(sgl_raster *raster, int count, shading colors, sgl_blending blending,
                      bool smooth)
{
    raster->fast_paths |= 1u << (SGL_PATH_FUSED + KERNEL_NUMBER(colors, blending, smooth));
    if (smooth)
        count = sgl_soften_blocks(raster, count);
    if (raster->state->fragment.depth_test)
        count = sgl_test_depths(raster, count);
    const sgl_planes *planes = &raster->planes;
    const sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    unsigned passed = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        vi color = block_color(planes, block, colors);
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

SGL_INLINE void write_samples(sgl_raster *raster, int count, sgl_blending blending)
{
    const shading colors = shading_of(&raster->planes);
    sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    writer.write_mask = -1; /* as it is already, but now the compiler knows */
    unsigned passed = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const sgl_sample_masks live = sgl_live_samples(raster, block, SGL_SAMPLES);
        sgl_write_samples(writer, blending, block.xy, block_color(&raster->planes, block, colors),
                          live);
        passed += sgl_count_samples(live);
    }
    raster->samples_passed += passed;
}

/* Four writes outweigh the choice of shading, so one kernel serves. */
void sgl_fused_samples(sgl_raster *raster, int count)
{
    const sgl_blending blending = raster->state->fragment.blending;
    raster->fast_paths |= 1u << SGL_PATH_FUSED_SAMPLES;
    count = sgl_test_blocks(raster, sgl_find_samples(raster, count));
    if (blending == SGL_BLEND_NONE)
        write_samples(raster, count, SGL_BLEND_NONE);
    else if (blending == SGL_BLEND_OVER)
        write_samples(raster, count, SGL_BLEND_OVER);
    else
        write_samples(raster, count, blending);
}

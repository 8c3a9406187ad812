/* Pipelines for common states: the general pipeline's stages, inlined with constant arguments so
 * that a block stays in registers from its depth test to its write. */
#include "raster/kernel/write.h"

typedef enum shading { NO_COLOR, CONSTANT_COLOR, AFFINE_COLOR, PERSPECTIVE_COLOR } shading;

SGL_INLINE void fused(sgl_raster *raster, int count, bool depth_test, shading colors,
                      sgl_blending blending)
{
    const sgl_planes *planes = &raster->planes;
    const sgl_depth_writer depth = sgl_depth_writer_of(raster);
    const sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    unsigned passed = 0;
    for (const sgl_block *block = raster->blocks; block < raster->blocks + count; block++) {
        const uint32_t xy = block->xy;
        const sgl_owner owner = sgl_single_owner(block->slot);
        const sgl_offset at = sgl_offset_of(planes, sgl_block_lanes(xy), owner);
        vmask live = vmask_from_bits(block->mask);
        if (depth_test)
            live = sgl_test_depth(depth, xy, sgl_depth_at(planes, at, owner), live);
        passed += (unsigned)sgl_count_bits(vmask_bits(live));
        if (colors == NO_COLOR || (depth_test && colors != CONSTANT_COLOR && !vmask_bits(live)))
            continue;
        vi color =
            colors == CONSTANT_COLOR
                ? vi_of(&planes->flat_color, owner.slot)
                : sgl_color_at(planes->color,
                               sgl_weights_at(planes, at, owner, colors == AFFINE_COLOR), owner);
        sgl_write_color(writer, blending, xy, color, live);
    }
    raster->samples_passed += passed;
}

#define FOR_EACH_BLENDING(X, depth, colors) \
    X(depth, colors, SGL_BLEND_NONE)        \
    X(depth, colors, SGL_BLEND_OVER) X(depth, colors, SGL_BLEND_GENERAL)
#define FOR_EACH_SHADING(X, depth)              \
    FOR_EACH_BLENDING(X, depth, CONSTANT_COLOR) \
    FOR_EACH_BLENDING(X, depth, AFFINE_COLOR) FOR_EACH_BLENDING(X, depth, PERSPECTIVE_COLOR)
#define FOR_EACH_KERNEL(X) \
    FOR_EACH_SHADING(X, 0) FOR_EACH_SHADING(X, 1) X(1, NO_COLOR, SGL_BLEND_NONE)

#define DEFINE_KERNEL(depth, colors, blending)                                       \
    static void fused_##depth##_##colors##_##blending(sgl_raster *raster, int count) \
    {                                                                                \
        fused(raster, count, depth, colors, blending);                               \
    }
#define LIST_KERNEL(depth, colors, blending) \
    [depth][colors][blending] = fused_##depth##_##colors##_##blending,

FOR_EACH_KERNEL(DEFINE_KERNEL)

static sgl_pipeline *const kernels[2][4][3] = {FOR_EACH_KERNEL(LIST_KERNEL)};

sgl_pipeline *sgl_choose_fused(const sgl_raster *raster)
{
    const sgl_raster_state *state = raster->state;
    const sgl_fragment_state *fragment = &state->fragment;
    if (!raster->plain_target || raster->has_coverage || raster->has_colors || raster->has_depths ||
        fragment->alpha_test || fragment->stencil_test)
        return NULL;
    if (!fragment->write_mask)
        return kernels[fragment->depth_test][NO_COLOR][SGL_BLEND_NONE];
    if (state->stage_count || state->layout.secondary || fragment->logic_op)
        return NULL;
    shading colors = raster->planes.constant_color ? CONSTANT_COLOR
                     : raster->planes.affine       ? AFFINE_COLOR
                                                   : PERSPECTIVE_COLOR;
    return kernels[fragment->depth_test][colors][fragment->blending];
}

/* Remakes the snapshots that state changes have outdated, in order of dependence. */
#include "state/draw/derive.h"

#include "state/draw/submit.h"
#include "state/program/stages.h"

static bool derive_stipple(sgl_context *ctx)
{
    const sgl_stipple_blocks **snapshot = &ctx->derived.raster.shape.polygon_stipple;
    *snapshot = NULL;
    if (!ctx->values.polygon.stipple)
        return true;
    sgl_stipple_blocks *blocks = sgl_batch_alloc(ctx, sizeof *blocks);
    if (blocks)
        sgl_stipple_blocks_from_rows(blocks, ctx->values.polygon_stipple);
    return (*snapshot = blocks);
}

/* Brings derived->vertex and derived->raster up to date. A step may outdate later ones. */
static bool derive_working_forms(sgl_context *ctx)
{
    sgl_raster_state *raster = &ctx->derived.raster;
    const sgl_vertex_layout old_layout = raster->layout;
    if (ctx->dirty & SGL_DIRTY_TEXTURE && !sgl_derive_stages(ctx))
        return false;
    if (ctx->dirty & SGL_DIRTY_LIGHTING) {
        ctx->dirty |= SGL_DIRTY_VERTEX | SGL_DIRTY_MATERIAL;
        if (!sgl_derive_lighting(ctx))
            return false;
    }
    if (ctx->dirty & SGL_DIRTY_STIPPLE && !derive_stipple(ctx))
        return false;
    if (ctx->dirty & SGL_DIRTY_SHAPE)
        sgl_derive_shape(ctx);
    if (raster->fragment.color_sum != (sgl_sums_colors(ctx) && !sgl_fragment_executable(ctx)))
        ctx->dirty |= SGL_DIRTY_FRAGMENT;
    if (ctx->dirty & SGL_DIRTY_FRAGMENT)
        sgl_derive_fragment(ctx);
    if (ctx->dirty & SGL_DIRTY_VERTEX && !sgl_derive_vertex(ctx))
        return false;
    const sgl_bound_shader *shader =
        sgl_fragment_executable(ctx) ? ctx->derived.shaders[SGL_FRAGMENT_STAGE] : NULL;
    /* Nothing is left to derive, so this only asks for a new snapshot. */
    if (raster->shader != shader || sgl_differ(&old_layout, &raster->layout, sizeof old_layout))
        ctx->dirty |= SGL_DIRTY_SHAPE;
    raster->shader = shader;
    return true;
}

/* Programs often set a state back and forth between draws. A snapshot that is used again takes no
 * memory, and other processors have it in their caches. `last` is of this batch, or NULL. */
SGL_INLINE const void *snapshot_of(sgl_context *ctx, const void *last, const void *data,
                                   size_t size)
{
    return last && !memcmp(last, data, size) ? last : sgl_batch_copy(ctx, data, size);
}

static bool take_snapshots(sgl_context *ctx)
{
    sgl_derived *derived = &ctx->derived;
    if (ctx->dirty &
        (SGL_DIRTY_TEXTURE | SGL_DIRTY_STIPPLE | SGL_DIRTY_SHAPE | SGL_DIRTY_FRAGMENT)) {
        sgl_sample_counter *counter = derived->raster.fragment.counter;
        if (counter && !sgl_batch_hold(ctx, counter))
            return false;
        derived->raster_snapshot =
            snapshot_of(ctx, derived->raster_snapshot, &derived->raster, sizeof derived->raster);
    }
    if (ctx->dirty & SGL_DIRTY_VERTEX)
        derived->vertex_snapshot =
            snapshot_of(ctx, derived->vertex_snapshot, &derived->vertex, sizeof derived->vertex);
    if (ctx->dirty & SGL_DIRTY_MODELVIEW)
        derived->modelview = sgl_batch_copy(ctx, ctx->modelview.top, sizeof(sgl_matrix));
    const bool is_lit = derived->vertex.lighting;
    if (ctx->dirty & SGL_DIRTY_MATERIAL && is_lit)
        derived->materials = sgl_batch_copy(ctx, &ctx->values.attributes[SGL_MATERIAL],
                                            (SGL_ATTRIBUTES - SGL_MATERIAL) * sizeof(sgl_vec4));
    return derived->raster_snapshot && derived->vertex_snapshot && derived->modelview &&
           (derived->materials || !is_lit);
}

bool sgl_derive(sgl_context *ctx)
{
    if (!sgl_derive_shaders(ctx) || !derive_working_forms(ctx) || !take_snapshots(ctx))
        return false;
    ctx->dirty = (ctx->dirty & SGL_DIRTY_TARGET) | sgl_lasting_dirty_bits(ctx);
    return true;
}

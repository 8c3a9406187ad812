/* Derives the list of texture stages: the enabled units with complete textures, in order. */
#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/framebuffer/framebuffer.h"
#include "state/texture/texture.h"

#define COLOR_CHANNELS 0x00FFFFFFu
#define ALPHA_CHANNEL 0xFF000000u

/* Tables 3.22 and 3.23, for the modes other than GL_COMBINE. */
static void derive_classic(sgl_texture_stage *stage, GLenum mode, uint8_t self)
{
    const GLenum base = stage->sampler->base;
    const bool has_alpha = !sgl_base_is_opaque(base);
    stage->channels = (base == GL_ALPHA ? 0 : COLOR_CHANNELS) | (has_alpha ? ALPHA_CHANNEL : 0);
    stage->function = mode == GL_MODULATE ? SGL_TEXTURE_MODULATE : SGL_TEXTURE_REPLACE;
    if (mode == GL_DECAL && base != GL_RGBA)
        stage->channels = SGL_ONE_OF(base, GL_RGB, GL_RG, GL_RED) ? COLOR_CHANNELS : 0;
    if (mode == GL_MODULATE || mode == GL_REPLACE || (mode == GL_DECAL && base != GL_RGBA))
        return;

    const sgl_combine_argument texel = {self}, previous = {SGL_SOURCE_PREVIOUS},
                               constant = {SGL_SOURCE_CONSTANT};
    stage->function = SGL_TEXTURE_COMBINE;
    if (mode == GL_DECAL) {
        stage->color = (sgl_combiner){GL_INTERPOLATE, 0, 3, {texel, previous, {self, true}}};
        stage->alpha = (sgl_combiner){GL_REPLACE, 0, 1, {previous}};
        return;
    }
    stage->color = mode == GL_ADD
                       ? (sgl_combiner){GL_ADD, 0, 2, {previous, texel}}
                       : (sgl_combiner){GL_INTERPOLATE, 0, 3, {constant, previous, texel}};
    stage->alpha =
        base == GL_INTENSITY ? stage->color : (sgl_combiner){GL_MODULATE, 0, 2, {previous, texel}};
}

/* A stage's number or one of the other sources; negative for a unit that is off. */
static int source_named(GLenum name, int unit, const int *stage_of_unit)
{
    switch (name) {
    case GL_CONSTANT: return SGL_SOURCE_CONSTANT;
    case GL_PRIMARY_COLOR: return SGL_SOURCE_PRIMARY;
    case GL_PREVIOUS: return SGL_SOURCE_PREVIOUS;
    case GL_TEXTURE: return stage_of_unit[unit];
    default: return stage_of_unit[name - GL_TEXTURE0];
    }
}

/* False if an argument names a unit that is off, which turns this one off (section 3.8.13). */
static bool derive_combiner(sgl_combiner *combiner, const sgl_combine_values *from, bool for_alpha,
                            int unit, const int *stage_of_unit)
{
    combiner->function = from->function;
    combiner->shift = from->scale == 4 ? 2 : from->scale == 2;
    if (from->function == GL_DOT3_RGB_EXT || from->function == GL_DOT3_RGBA_EXT) {
        combiner->function = from->function == GL_DOT3_RGB_EXT ? GL_DOT3_RGB : GL_DOT3_RGBA;
        combiner->shift = 0; /* the EXT forms are not scaled */
    }
    combiner->argument_count = from->function == GL_REPLACE       ? 1
                               : from->function == GL_INTERPOLATE ? 3
                                                                  : 2;
    for (int i = 0; i < combiner->argument_count; i++) {
        const int source = source_named(from->sources[i], unit, stage_of_unit);
        if (source < 0)
            return false;
        const GLenum operand = from->operands[i];
        const bool spreads_alpha =
            !for_alpha && SGL_ONE_OF(operand, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        const bool inverted = SGL_ONE_OF(operand, GL_ONE_MINUS_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA);
        combiner->arguments[i] = (sgl_combine_argument){(uint8_t)source, spreads_alpha, inverted};
    }
    return true;
}

static void derive_function(sgl_texture_stage *stage, const sgl_unit_values *from, int unit,
                            const int *stage_of_unit)
{
    if (from->mode != GL_COMBINE) {
        derive_classic(stage, from->mode, (uint8_t)stage_of_unit[unit]);
    } else {
        const bool usable =
            derive_combiner(&stage->color, &from->rgb, false, unit, stage_of_unit) &&
            (stage->color.function == GL_DOT3_RGBA ||
             derive_combiner(&stage->alpha, &from->alpha, true, unit, stage_of_unit));
        stage->function = usable ? SGL_TEXTURE_COMBINE : SGL_TEXTURE_REPLACE; /* of no channels */
    }
    if (stage->function == SGL_TEXTURE_COMBINE) {
        stage->constant = sgl_pack_color(from->color);
        stage->constant_floats = from->color;
    }
}

static sgl_texture *enabled_texture(const sgl_context *ctx, int unit)
{
    const bool *enabled = ctx->values.texture.units[unit].enabled;
    static const bool none[SGL_SAMPLED_TARGETS];
    if (!sgl_differ(enabled, none, sizeof none))
        return NULL;
    int target = SGL_SAMPLED_TARGETS - 1;
    while (!enabled[target])
        target--;
    return ctx->textures[unit][target];
}

static void set_stage_units(sgl_context *ctx, const uint8_t *units, int count)
{
    sgl_derived *derived = &ctx->derived;
    if (derived->raster.stage_count != count ||
        sgl_differ(derived->stage_units, units, sizeof derived->stage_units))
        ctx->dirty |= SGL_DIRTY_VERTEX;
    derived->raster.stage_count = count;
    memcpy(derived->stage_units, units, sizeof derived->stage_units);
}

bool sgl_derive_stages(sgl_context *ctx)
{
    uint8_t units[SGL_MAX_TEXTURE_UNITS] = {0};
    if (ctx->render_mode != GL_RENDER || ctx->color_index || sgl_fragment_executable(ctx)) {
        /* Feedback reports the first unit's coordinates, whether or not it is enabled. */
        set_stage_units(ctx, units, ctx->render_mode == GL_FEEDBACK);
        return true;
    }
    SGL_LOCK_SHARED(ctx);
    sgl_texture_stage stages[SGL_MAX_TEXTURE_UNITS];
    int stage_of_unit[SGL_MAX_TEXTURE_UNITS], count = 0;
    for (int unit = 0; unit < SGL_MAX_TEXTURE_UNITS; unit++) {
        sgl_texture *texture = enabled_texture(ctx, unit);
        const sgl_sampler *sampler = texture ? sgl_derive_shader_sampler(ctx, unit, texture->target)
                                             : &sgl_incomplete_sampler;
        if (!sampler)
            return false;
        stage_of_unit[unit] = sampler->level_count ? count : -1;
        if (!sampler->level_count)
            continue;
        units[count] = (uint8_t)unit;
        stages[count++] = (sgl_texture_stage){
            sampler, SGL_CLAMP(sampler->lod_bias, -SGL_MAX_LOD_BIAS, SGL_MAX_LOD_BIAS),
            ctx->values.point.coord_replace[unit]};
    }
    for (int i = 0; i < count; i++)
        derive_function(&stages[i], &ctx->values.texture.units[units[i]], units[i], stage_of_unit);
    set_stage_units(ctx, units, count);
    return !count || (ctx->derived.raster.stages =
                          sgl_batch_copy(ctx, stages, (size_t)count * sizeof *stages));
}

const sgl_sampler *sgl_derive_shader_sampler(sgl_context *ctx, int unit, sgl_texture_target target)
{
    SGL_ASSERT(unit >= 0 && unit < SGL_MAX_IMAGE_UNITS);
    sgl_sampler *sampler = sgl_sampler_of(ctx, ctx->textures[unit][target]);
    if (!sampler)
        return &sgl_incomplete_sampler;
    if (!sgl_batch_hold(ctx, sampler))
        return NULL;
    for (size_t i = 0; ctx->draw_framebuffer->object.name && i < sgl_image_count(sampler); i++)
        if (sgl_target_has_image(&ctx->queue->target, sampler->levels[i].image))
            sgl_queue_note_feedback_loop(ctx->queue);
    const float unit_bias = ctx->values.texture.units[unit].lod_bias;
    const bool seamless = sampler->cube && ctx->values.texture.seamless_cubes;
    if (unit_bias == 0 && !seamless)
        return sampler;
    /* The copy borrows the images of the held sampler. Other threads may change the count. */
    const size_t size = sizeof *sampler + sgl_image_count(sampler) * sizeof *sampler->levels,
                 skipped = sizeof sampler->shared;
    sgl_sampler *copy = sgl_batch_alloc(ctx, size);
    if (!copy)
        return NULL;
    memcpy((char *)copy + skipped, (const char *)sampler + skipped, size - skipped);
    copy->lod_bias += unit_bias;
    if (seamless) {
        /* A nearest filter never leaves its face, and a linear one marks the taps that do. */
        copy->seamless = copy->magnify_linear || copy->minify_linear;
        copy->wrap[0] = copy->wrap[1] = SGL_WRAP_CLAMP;
        copy->border_texels = false;
    }
    return copy;
}

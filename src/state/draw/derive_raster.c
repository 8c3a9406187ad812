/* Derives the parameters of rasterization and of the per-fragment operations. */
#include "shader/executable.h"
#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/fixed/fragment_operations.h"
#include "state/fixed/query.h"

void sgl_derive_shape(sgl_context *ctx)
{
    const sgl_values *values = &ctx->values;
    sgl_shape_state *shape = &ctx->derived.raster.shape;
    const GLint *viewport = values->viewport.box;
    const sgl_rect bounds = sgl_drawing_bounds(ctx);
    const bool multisample = sgl_is_multisampling(ctx);
    const float width = SGL_CLAMP(values->line.width, SGL_SMOOTH_STEP, SGL_MAX_LINE_WIDTH);
    *shape = (sgl_shape_state){
        .bounds = bounds,
        .polygon_bounds = sgl_rect_intersect(
            bounds, sgl_rect_at(viewport[0], viewport[1], viewport[2], viewport[3])),
        .multisample = multisample,
        .flat = values->lighting.shade_model == GL_FLAT,
        .point_smooth = values->point.smooth && !values->point.sprite && !multisample,
        .point_sprite = values->point.sprite,
        .sprite_origin_is_lower = values->point.sprite_origin == GL_LOWER_LEFT,
        .line_smooth = values->line.smooth && !multisample,
        .line_stipple = values->line.stipple,
        .polygon_smooth = values->polygon.smooth && !multisample,
        .front_is_clockwise = values->polygon.front_face == GL_CW,
        .point_size = sgl_point_size(values),
        .line_width = width,
        .whole_line_width = SGL_MAX((int)(width + 0.5f), 1),
        .stipple_pattern = (uint16_t)values->line.pattern,
        .stipple_factor = (uint16_t)values->line.factor,
        .offset_factor = values->polygon.offset_fill ? values->polygon.offset_factor : 0,
        .offset_units = values->polygon.offset_fill ? values->polygon.offset_units : 0,
        .polygon_stipple = shape->polygon_stipple,
    };
}

static sgl_fog_state derive_fog(const sgl_values *values)
{
    const __typeof__(values->fog) *fog = &values->fog;
    const float scale =
        fog->mode == GL_LINEAR
            ? (fog->end == fog->start ? 1 : 1 / (fog->end - fog->start))
            : -(float)M_LOG2E * fog->density * (fog->mode == GL_EXP2 ? fog->density : 1);
    return (sgl_fog_state){fog->mode, fog->source == GL_FRAGMENT_DEPTH, scale,
                           fog->end,  sgl_pack_color(fog->color),       fog->index};
}

static sgl_stencil_face derive_stencil(const sgl_stencil_face_values *face)
{
    const bool keeps =
        face->on_fail == GL_KEEP && face->on_depth_fail == GL_KEEP && face->on_pass == GL_KEEP;
    return (sgl_stencil_face){sgl_comparison_for(face->function),
                              (uint8_t)face->reference,
                              (uint8_t)face->value_mask,
                              keeps ? 0 : (uint8_t)face->write_mask,
                              (uint16_t)face->on_fail,
                              (uint16_t)face->on_depth_fail,
                              (uint16_t)face->on_pass};
}

static void derive_blending(const sgl_values *values, sgl_fragment_state *state)
{
    const __typeof__(values->color) *color = &values->color;
    const bool uniform = color->equation_rgb == GL_FUNC_ADD &&
                         color->equation_alpha == GL_FUNC_ADD &&
                         color->source_rgb == color->source_alpha &&
                         color->destination_rgb == color->destination_alpha;
    if (uniform && color->source_rgb == GL_ONE && color->destination_rgb == GL_ZERO)
        return;
    if (uniform && color->source_rgb == GL_SRC_ALPHA &&
        color->destination_rgb == GL_ONE_MINUS_SRC_ALPHA) {
        state->blending = SGL_BLEND_OVER;
        return;
    }
    const uint32_t constant = sgl_pack_color(color->blend_color);
    state->blending = uniform && color->destination_rgb == GL_ONE &&
                              SGL_ONE_OF(color->source_rgb, GL_ONE, GL_SRC_ALPHA)
                          ? SGL_BLEND_ADD
                          : SGL_BLEND_GENERAL;
    state->color_equation = color->equation_rgb;
    state->alpha_equation = color->equation_alpha;
    state->source_factor = sgl_blend_factor_for(color->source_rgb, color->source_alpha, constant);
    state->destination_factor =
        sgl_blend_factor_for(color->destination_rgb, color->destination_alpha, constant);
}

static void derive_multisampling(const sgl_context *ctx, sgl_fragment_state *state)
{
    const __typeof__(ctx->values.multisample) *multisample = &ctx->values.multisample;
    state->alpha_to_coverage = multisample->alpha_to_coverage && !ctx->color_index;
    state->alpha_to_one = multisample->alpha_to_one && !ctx->color_index;
    if (multisample->masked)
        state->sample_mask = (uint8_t)multisample->mask;
    for (int sample = 0; multisample->coverage && sample < SGL_SAMPLES; sample++)
        if (((float)sample + 0.5f <= multisample->value * SGL_SAMPLES) == multisample->invert)
            state->sample_mask &= (uint8_t) ~(1u << sample);
}

uint32_t sgl_write_mask(const sgl_context *ctx)
{
    const sgl_target *target = &ctx->queue->target;
    const bool *mask = ctx->values.color.masks[0];
    if (!target->color[0])
        return 0;
    if (ctx->color_index)
        return ctx->values.color.index_mask | ~255u;
    /* Channels that are copies of red follow its mask; an absent alpha follows the others. */
    const bool grey =
        SGL_ONE_OF(target->color_base, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY);
    const uint32_t colors =
        mask[0] * 0xFF0000u | mask[grey ? 0 : 1] * 0xFF00u | mask[grey ? 0 : 2] * 0xFFu;
    return colors |
           (sgl_base_bits(target->color_base, GL_ALPHA) ? mask[3] : colors != 0) * 0xFF000000u;
}

void sgl_derive_fragment(sgl_context *ctx)
{
    const sgl_values *values = &ctx->values;
    const sgl_target *target = &ctx->queue->target;
    sgl_fragment_state *state = &ctx->derived.raster.fragment;
    const bool needed_facing = state->needs_facing;
    const GLenum depth = values->depth.function;
    const bool depth_test =
        values->depth.test && target->depth && (depth != GL_ALWAYS || values->depth.write);
    *state = (sgl_fragment_state){
        .color_sum = sgl_sums_colors(ctx),
        .sample_mask = UINT8_MAX,
        .alpha_test = values->color.alpha_test && values->color.alpha_function != GL_ALWAYS &&
                      !ctx->color_index,
        .stencil_test = values->stencil.test && target->stencil,
        .depth_test = depth_test,
        .depth_write = values->depth.write,
        .depth_only_tightens =
            depth_test && depth != GL_ALWAYS && (depth != GL_NOTEQUAL || !values->depth.write),
        .dither = values->color.dither,
        .depth = sgl_comparison_for(depth),
        .write_mask = sgl_write_mask(ctx),
        .counter = ctx->active_query ? ctx->active_query->counter : NULL,
    };
    if (state->alpha_test) {
        state->alpha = sgl_comparison_for(values->color.alpha_function);
        state->alpha_reference =
            (uint8_t)sgl_round(sgl_saturate(values->color.alpha_reference) * 255);
    }
    const sgl_executable *shader = ctx->derived.executables[SGL_FRAGMENT_STAGE];
    state->needs_facing = shader && shader->inputs.components[SGL_VARYING_FRONT_FACING];
    if (state->stencil_test) {
        const sgl_stencil_face_values *front = values->stencil.faces,
                                      *back = sgl_back_stencil(&values->stencil);
        state->stencil[0] = derive_stencil(front);
        state->stencil[1] = derive_stencil(back);
        state->needs_facing |= sgl_differ(front, back, sizeof *front);
    }
    if (state->needs_facing != needed_facing)
        ctx->dirty |= SGL_DIRTY_VERTEX;
    if (values->fog.enabled)
        state->fog = derive_fog(values);
    if (sgl_is_multisampling(ctx))
        derive_multisampling(ctx, state);
    if (ctx->color_index ? values->color.index_logic_op : values->color.color_logic_op)
        state->logic_op = values->color.logic_op == GL_COPY ? 0 : values->color.logic_op;
    else if (values->color.blend[0] && !ctx->color_index)
        derive_blending(values, state);
}

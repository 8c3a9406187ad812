/* Derives the parameters of rasterization and of the per-fragment operations. */
#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/fixed/fragment_operations.h"
#include "state/fixed/query.h"
#include "state/framebuffer/color_clamp.h"

static uint8_t sprite_coordinates(const sgl_point_values *point)
{
    unsigned units = 0;
    for (int unit = 0; point->sprite && unit < SGL_MAX_TEXTURE_COORDS; unit++)
        units |= (unsigned)point->coord_replace[unit] << unit;
    return (uint8_t)units;
}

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
        .first_vertex_provokes = values->lighting.provoking_vertex == GL_FIRST_VERTEX_CONVENTION,
        .depth_clamp = values->transform.depth_clamp,
        .point_smooth = values->point.smooth && !values->point.sprite && !multisample,
        .point_sprite = values->point.sprite,
        .sprite_origin_is_lower = values->point.sprite_origin == GL_LOWER_LEFT,
        .line_smooth = values->line.smooth && !multisample,
        .line_stipple = values->line.stipple,
        .polygon_smooth = values->polygon.smooth && !multisample,
        .front_is_clockwise = values->polygon.front_face == GL_CW,
        .sprite_coordinates = sprite_coordinates(&values->point),
        .point_size = sgl_point_size(values),
        .line_width = width,
        .whole_line_width = SGL_MAX((int)(width + 0.5f), 1),
        .stipple_pattern = (uint16_t)values->line.pattern,
        .stipple_factor = (uint16_t)values->line.factor,
        .offset_factor = values->polygon.offset_fill ? values->polygon.offset_factor : 0,
        .offset_units = values->polygon.offset_fill ? values->polygon.offset_units : 0,
        .farthest = (float)SGL_DEPTH_MAX,
        .polygon_stipple = shape->polygon_stipple,
    };
    if (shape->depth_clamp) {
        const double *range = values->viewport.depth_range;
        shape->nearest = (float)(SGL_MIN(range[0], range[1]) * SGL_DEPTH_MAX);
        shape->farthest = (float)(SGL_MAX(range[0], range[1]) * SGL_DEPTH_MAX);
    }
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

/* `blended` are the buffers whose switch is on. */
static void derive_blending(const sgl_values *values, sgl_fragment_state *state, uint8_t blended)
{
    const __typeof__(values->color) *color = &values->color;
    const bool uniform = color->equation_rgb == GL_FUNC_ADD &&
                         color->equation_alpha == GL_FUNC_ADD &&
                         color->source_rgb == color->source_alpha &&
                         color->destination_rgb == color->destination_alpha;
    if (uniform && color->source_rgb == GL_ONE && color->destination_rgb == GL_ZERO)
        return;
    state->blended = blended;
    state->color_equation = color->equation_rgb;
    state->alpha_equation = color->equation_alpha;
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

uint32_t sgl_write_mask(const sgl_context *ctx, const sgl_color_buffer *buffer)
{
    const bool *mask = ctx->values.color.masks[buffer->draw_buffer];
    if (ctx->color_index)
        return ctx->values.color.index_mask | ~255u;
    /* Channels that are copies of red follow its mask; an absent alpha follows the others. */
    const bool grey = SGL_ONE_OF(buffer->base, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY);
    const bool has_alpha = SGL_ONE_OF(buffer->base, GL_RGBA, GL_ALPHA, GL_LUMINANCE_ALPHA);
    const uint32_t colors =
        mask[0] * 0xFF0000u | mask[grey ? 0 : 1] * 0xFF00u | mask[grey ? 0 : 2] * 0xFFu;
    return colors | (has_alpha ? mask[3] : colors != 0) * 0xFF000000u;
}

/* Finds what each colour buffer takes, and returns those whose blending is switched on. A buffer
 * for which the shader writes no colour is left as it is. */
static uint8_t derive_buffers(const sgl_context *ctx, const sgl_executable *shader,
                              sgl_fragment_state *state)
{
    const sgl_target *target = &ctx->queue->target;
    unsigned blended = 0;
    state->separate_outputs = shader && !shader->outputs.components[SGL_OUT_COLOR];
    state->outputs = state->alpha_test || state->alpha_to_coverage;
    for (int i = 0; i < target->color_count; i++) {
        const sgl_color_buffer *buffer = &target->color[i];
        const int output = state->separate_outputs ? buffer->draw_buffer : 0;
        state->float_color |= sgl_takes_floats(sgl_buffer_format(buffer, state->srgb));
        if ((shader && state->separate_outputs &&
             !shader->outputs.components[SGL_OUT_DATA + output]) ||
            !(state->write_masks[i] = sgl_write_mask(ctx, buffer)))
            continue;
        state->written |= (uint8_t)(1u << i);
        state->outputs |= (uint8_t)(1u << output);
        blended |= (unsigned)ctx->values.color.blend[buffer->draw_buffer] << i;
    }
    return (uint8_t)blended;
}

/* Colours are floats where a buffer takes them, or where they may leave [0, 1] on the way. */
static void derive_floats(sgl_context *ctx, sgl_fragment_state *state)
{
    const sgl_values *values = &ctx->values;
    const __typeof__(values->color) *color = &values->color;
    /* Without a buffer that takes floats, GL_FIXED_ONLY means GL_TRUE. */
    state->float_color |= !ctx->color_index && (!values->clamp.vertex || !values->clamp.fragment);
    if (!state->float_color)
        return;
    state->clamps_color = sgl_clamps_fragment_colors(ctx);
    state->floats =
        (sgl_float_state){sgl_fragment_color(ctx, values->fog.color),
                          color->blend_color,
                          sgl_fragment_color(ctx, (sgl_vec4){color->alpha_reference})[0],
                          (uint16_t)color->alpha_function,
                          {{(uint16_t)color->source_rgb, (uint16_t)color->source_alpha},
                           {(uint16_t)color->destination_rgb, (uint16_t)color->destination_alpha}}};
}

void sgl_derive_fragment(sgl_context *ctx)
{
    const sgl_values *values = &ctx->values;
    const sgl_target *target = &ctx->queue->target;
    sgl_fragment_state *state = &ctx->derived.raster.fragment;
    const sgl_executable *shader = sgl_fragment_executable(ctx);
    const bool needed_facing = state->needs_facing;
    const GLenum depth = values->depth.function;
    const bool depth_test =
        values->depth.test && target->depth && (depth != GL_ALWAYS || values->depth.write);
    *state = (sgl_fragment_state){
        .color_sum = sgl_sums_colors(ctx) && !shader,
        .sample_mask = UINT8_MAX,
        .alpha_test = values->color.alpha_test && values->color.alpha_function != GL_ALWAYS &&
                      !ctx->color_index,
        .stencil_test = values->stencil.test && target->stencil,
        .depth_test = depth_test,
        .depth_write = values->depth.write,
        .depth_only_tightens =
            depth_test && depth != GL_ALWAYS && (depth != GL_NOTEQUAL || !values->depth.write),
        .dither = values->color.dither,
        .srgb = values->color.srgb,
        .depth = sgl_comparison_for(depth),
        .counter = ctx->active_query ? ctx->active_query->counter : NULL,
    };
    if (state->alpha_test) {
        state->alpha = sgl_comparison_for(values->color.alpha_function);
        state->alpha_reference =
            (uint8_t)sgl_round(sgl_saturate(values->color.alpha_reference) * 255);
    }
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
    if (values->fog.enabled && !shader)
        state->fog = derive_fog(values);
    if (sgl_is_multisampling(ctx))
        derive_multisampling(ctx, state);
    const uint8_t blended = derive_buffers(ctx, shader, state);
    if (ctx->color_index ? values->color.index_logic_op : values->color.color_logic_op)
        state->logic_op = values->color.logic_op == GL_COPY ? 0 : values->color.logic_op;
    else if (blended && !ctx->color_index)
        derive_blending(values, state, blended);
    derive_floats(ctx, state);
    state->features = sgl_fragment_features(state, target);
}

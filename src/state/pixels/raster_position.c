/* The raster position (section 2.13). */
#include "state/pixels/raster_position.h"

#include "state/draw/submit.h"
#include "state/draw/vertex_stage.h"
#include "state/framebuffer/color_clamp.h"

static void set_position(sgl_context *ctx, const sgl_captured_vertex *vertex, float distance)
{
    sgl_raster_position *raster = &ctx->values.raster;
    raster->window = vertex->position;
    raster->distance = distance;
    raster->valid = true;
    memcpy(raster->texcoords, vertex->texcoords, sizeof raster->texcoords);
    if (ctx->color_index) {
        raster->index = vertex->color[0];
    } else {
        raster->color = vertex->color;
        raster->secondary = vertex->secondary;
        raster->secondary[3] = 1;
    }
    ctx->dirty |= SGL_DIRTY_RASTER_POSITION;
    if (ctx->render_mode == GL_SELECT)
        sgl_hit_add(&ctx->selection.hit, raster->window[2]);
}

/* It goes down the vertex pipeline as a point, which gives all that the raster position keeps. */
void sgl_RasterPos(sgl_context *ctx, sgl_vec4 value)
{
    if (!sgl_prepare_snapshots(ctx))
        return;
    sgl_vertex_needs needs = {.color = true, .secondary_color = true, .fog = true};
    for (uint8_t unit = 0; unit < SGL_MAX_TEXTURE_COORDS; unit++)
        if (sgl_changes_texcoords(ctx, unit))
            needs.units[needs.unit_count++] = unit;
    sgl_vertex_state state = ctx->derived.vertex;
    sgl_raster_state raster = {0};
    sgl_captured_vertex vertex;
    sgl_capture capture = {.vertex = &vertex};
    sgl_capture_primitives(&state, &capture);
    sgl_array_set set;
    set.attributes = SGL_ATTRIBUTE_BIT(SGL_POSITION);
    sgl_describe_vec4_array(&set.arrays[SGL_POSITION], &value, 0);
    sgl_draw *draw;
    if (!sgl_derive_vertex_stage(ctx, &needs, &state, &raster.layout) ||
        !(draw = sgl_new_draw_in(ctx, &state, &set)))
        return;
    draw->raster = &raster;
    draw->primitives = &(const sgl_primitive){GL_POINTS, 0, 1};
    draw->primitive_count = draw->elements.count = 1;
    const bool from_eye_depth = !draw->shader && state.fog_from_eye_depth;
    sgl_submit_draw(ctx, draw);

    ctx->values.raster.valid = capture.has_vertex;
    if (!capture.has_vertex)
        return;
    sgl_captured_vertex complete = vertex;
    memcpy(complete.texcoords, &ctx->values.attributes[SGL_TEXCOORD], sizeof complete.texcoords);
    for (int i = 0; i < needs.unit_count; i++)
        complete.texcoords[needs.units[i]] = vertex.texcoords[i];
    if (ctx->values.transform.depth_clamp) {
        const double *range = ctx->values.viewport.depth_range;
        complete.position[2] = (float)SGL_CLAMP(vertex.position[2], SGL_MIN(range[0], range[1]),
                                                SGL_MAX(range[0], range[1]));
    }
    const float fog = vertex.secondary[3];
    set_position(ctx, &complete, from_eye_depth ? fabsf(fog) : fog);
}

void sgl_WindowPos(sgl_context *ctx, sgl_vec4 value)
{
    const sgl_vec4 *current = ctx->values.attributes;
    const double *range = ctx->values.viewport.depth_range;
    value[2] = (float)(range[0] + sgl_saturate(value[2]) * (range[1] - range[0]));
    sgl_captured_vertex vertex = {value, current[ctx->color_index ? SGL_INDEX : SGL_COLOR],
                                  current[SGL_SECONDARY_COLOR]};
    if (!ctx->color_index && sgl_clamps_vertex_colors(ctx)) {
        vertex.color = sgl_saturate4(vertex.color);
        vertex.secondary = sgl_saturate4(vertex.secondary);
    }
    memcpy(vertex.texcoords, &current[SGL_TEXCOORD], sizeof vertex.texcoords);
    set_position(ctx, &vertex,
                 ctx->values.fog.source == GL_FOG_COORD ? current[SGL_FOG_COORD][0] : 0);
}

static sgl_vec4 raster_color(const sgl_context *ctx)
{
    return ctx->color_index ? (sgl_vec4){ctx->values.raster.index} : ctx->values.raster.color;
}

bool sgl_takes_rectangle(sgl_context *ctx, GLenum token)
{
    const sgl_raster_position *raster = &ctx->values.raster;
    if (raster->valid && ctx->render_mode == GL_FEEDBACK) {
        sgl_submit_pending(ctx);
        sgl_feedback_value(&ctx->feedback, (float)token);
        sgl_feedback_vertex(&ctx->feedback,
                            &(sgl_captured_vertex){raster->window, raster_color(ctx),
                                                   .texcoords = {raster->texcoords[0]}});
    }
    return raster->valid && ctx->render_mode == GL_RENDER;
}

/* Varyings that the raster position lacks are (0, 0, 0, 1). */
static void fill_for_shader(const sgl_context *ctx, float *out)
{
    const sgl_raster_position *raster = &ctx->values.raster;
    const sgl_vertex_state *state = &ctx->derived.vertex;
    sgl_vec4 varyings[SGL_VARYINGS];
    for (int slot = 0; slot < SGL_VARYINGS; slot++)
        varyings[slot] = (sgl_vec4){0, 0, 0, 1};
    varyings[SGL_VARYING_COLOR] = varyings[SGL_VARYING_BACK_COLOR] = raster_color(ctx);
    varyings[SGL_VARYING_SECONDARY_COLOR] = raster->secondary;
    varyings[SGL_VARYING_BACK_SECONDARY_COLOR] = raster->secondary;
    varyings[SGL_VARYING_FOG_COORD][0] = raster->distance;
    memcpy(&varyings[SGL_VARYING_TEXCOORD], raster->texcoords, sizeof raster->texcoords);
    for (int i = 0; i < 4 * state->slot_count; i++)
        out[i] = varyings[state->components[i] / 4][state->components[i] % 4];
}

static void fill_for_fixed_fragments(const sgl_context *ctx, sgl_vec4 *slots)
{
    const sgl_raster_position *raster = &ctx->values.raster;
    const sgl_raster_state *state = ctx->derived.raster_snapshot;
    slots[SGL_COLOR_OFFSET / SGL_SLOT_SIZE] = raster_color(ctx);
    if (state->layout.secondary)
        slots[state->layout.secondary / SGL_SLOT_SIZE] = (sgl_vec4){
            raster->secondary[0], raster->secondary[1], raster->secondary[2], raster->distance};
    for (int i = 0; i < state->stage_count; i++)
        slots[state->layout.texcoords / SGL_SLOT_SIZE + i] =
            raster->texcoords[ctx->derived.stage_units[i]];
}

bool sgl_run_at_raster_position(sgl_context *ctx, sgl_run_kind kind, sgl_run *run)
{
    const sgl_raster_position *raster = &ctx->values.raster;
    const sgl_raster_state *state = ctx->derived.raster_snapshot;
    sgl_vec4 *slots = sgl_batch_alloc(ctx, state->layout.size);
    if (!slots)
        return false;
    memset(slots, 0, state->layout.size);
    slots[0] = (sgl_vec4){0, 0, raster->window[2] * (float)SGL_DEPTH_MAX, 1};
    if (ctx->derived.vertex.feeds_shader) {
        slots[0][3] = 1 / raster->window[3];
        fill_for_shader(ctx, (float *)&slots[1]);
    } else {
        fill_for_fixed_fragments(ctx, slots);
    }
    *run =
        (sgl_run){.y0 = UINT16_MAX, .kind = kind, .state = state, .vertices = (const char *)slots};
    return true;
}

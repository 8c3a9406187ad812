/* The raster position (section 2.13). */
#include "state/pixels/raster_position.h"

#include "state/draw/derive.h"
#include "state/draw/submit.h"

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

/* Makes a vertex state produce all that the raster position keeps, whatever is enabled. Returns the
 * number of stages: one for each unit whose coordinates are not simply the current ones. */
static int widen_state(const sgl_context *ctx, sgl_vertex_state *state,
                       sgl_texcoord_stage stages[SGL_MAX_TEXTURE_UNITS])
{
    int count = 0;
    for (int unit = 0; unit < SGL_MAX_TEXTURE_UNITS; unit++) {
        sgl_derive_texcoords(ctx, unit, &stages[count], state);
        count += stages[count].generates || stages[count].has_matrix;
    }
    state->texcoords = stages;
    state->inputs |= SGL_BIT(SGL_SECONDARY_COLOR) | SGL_BIT(SGL_FOG_COORD);
    state->fog_from_eye_depth = ctx->values.fog.source == GL_FRAGMENT_DEPTH;
    state->needs_eye_position = true;
    return count;
}

/* It goes down the vertex pipeline as a point. */
void sgl_RasterPos(sgl_context *ctx, sgl_vec4 value)
{
    if (!sgl_prepare_snapshots(ctx))
        return;
    sgl_vertex_state state = ctx->derived.vertex;
    sgl_texcoord_stage stages[SGL_MAX_TEXTURE_UNITS];
    const int stage_count = widen_state(ctx, &state, stages);
    const sgl_raster_state raster = {
        sgl_lay_out_vertex((sgl_vertex_contents){.secondary = true, .stages = stage_count}),
        stage_count};
    sgl_captured_vertex vertex;
    sgl_capture capture = {.vertex = &vertex};
    sgl_capture_into(&state, &capture);

    ctx->values.attributes[SGL_POSITION] = value;
    sgl_draw *draw = sgl_new_draw_in(ctx, &state, &(const sgl_array_set){0});
    if (!draw)
        return;
    draw->raster = &raster;
    draw->primitives = &(const sgl_primitive){GL_POINTS, 0, 1};
    draw->primitive_count = draw->elements.count = 1;
    sgl_submit_draw(ctx, draw);

    ctx->values.raster.valid = capture.has_vertex;
    if (!capture.has_vertex)
        return;
    sgl_captured_vertex complete = vertex;
    memcpy(complete.texcoords, &ctx->values.attributes[SGL_TEXCOORD], sizeof complete.texcoords);
    for (int i = 0; i < stage_count; i++)
        complete.texcoords[stages[i].attribute - SGL_TEXCOORD] = vertex.texcoords[i];
    const float fog = vertex.secondary[3];
    set_position(ctx, &complete, state.fog_from_eye_depth ? fabsf(fog) : fog);
}

void sgl_WindowPos(sgl_context *ctx, sgl_vec4 value)
{
    const sgl_vec4 *current = ctx->values.attributes;
    const double *range = ctx->values.viewport.depth_range;
    value[2] = (float)(range[0] + sgl_saturate(value[2]) * (range[1] - range[0]));
    sgl_captured_vertex vertex = {
        value, ctx->color_index ? current[SGL_INDEX] : sgl_saturate4(current[SGL_COLOR]),
        sgl_saturate4(current[SGL_SECONDARY_COLOR])};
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

bool sgl_run_at_raster_position(sgl_context *ctx, sgl_run_kind kind, sgl_run *run)
{
    const sgl_raster_position *raster = &ctx->values.raster;
    const sgl_raster_state *state = ctx->derived.raster_snapshot;
    sgl_vec4 *slots = sgl_batch_alloc(ctx, state->layout.size);
    if (!slots)
        return false;
    memset(slots, 0, state->layout.size);
    slots[0] = (sgl_vec4){0, 0, raster->window[2] * (float)SGL_DEPTH_MAX, 1};
    slots[1] = raster_color(ctx);
    if (state->layout.secondary)
        slots[state->layout.secondary / SGL_SLOT_SIZE] = (sgl_vec4){
            raster->secondary[0], raster->secondary[1], raster->secondary[2], raster->distance};
    for (int i = 0; i < state->stage_count; i++)
        slots[state->layout.texcoords / SGL_SLOT_SIZE + i] =
            raster->texcoords[ctx->derived.stage_units[i]];
    *run =
        (sgl_run){.y0 = UINT16_MAX, .kind = kind, .state = state, .vertices = (const char *)slots};
    return true;
}

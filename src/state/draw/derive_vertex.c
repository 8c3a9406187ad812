/* Derives the parameters of vertex processing that do not depend on the kind of vertex stage. */
#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/draw/vertex_stage.h"
#include "state/fixed/fragment_operations.h"
#include "state/framebuffer/color_clamp.h"
#include "state/framebuffer/drawable_buffers.h"

static void derive_viewport(const sgl_context *ctx, sgl_vertex_state *state)
{
    const GLint *box = ctx->values.viewport.box;
    const double *range = ctx->values.viewport.depth_range;
    const sgl_rect bounds = ctx->derived.raster.shape.bounds;
    const int low[2] = {bounds.x0, bounds.y0}, high[2] = {bounds.x1, bounds.y1};
    const int far_away = 1 << 22; /* in sub-pixels it still fits an int */
    sgl_viewport *viewport = &state->viewport;
    state->polygon_planes = state->line_planes = SGL_CLIP_DEPTH | SGL_CLIP_USER | SGL_CLIP_GUARD;
    for (ptrdiff_t axis = 0; axis < 2; axis++) {
        const ptrdiff_t low_side = 2 * axis, high_side = low_side + 1;
        const int start = SGL_CLAMP(box[axis], -far_away, far_away), size = box[axis + 2];
        const int32_t centre = start * SGL_SUBPIXELS + size * SGL_HALF_PIXEL;
        viewport->centre[axis] = centre;
        viewport->scale[axis] = (float)(size * SGL_HALF_PIXEL);
        const float divisor = SGL_MAX(viewport->scale[axis], 1);
        viewport->guard[low_side] = (float)(SGL_GUARD_MIN * SGL_SUBPIXELS - centre) / divisor;
        viewport->guard[high_side] = (float)(SGL_GUARD_MAX * SGL_SUBPIXELS - centre) / divisor;
        /* A line that leaves the buffer keeps the very pixels that it would have unclipped. */
        if (start > low[axis])
            state->line_planes |= SGL_BIT(low_side);
        if (start + size < high[axis])
            state->line_planes |= SGL_BIT(high_side);
    }
    viewport->scale[2] = (float)((range[1] - range[0]) / 2 * SGL_DEPTH_MAX);
    viewport->depth_centre = (float)((range[1] + range[0]) / 2 * SGL_DEPTH_MAX);
    viewport->depth_reach = ctx->values.transform.depth_clamp ? SGL_CLAMPED_REACH : 1;
}

static void derive_polygons(const sgl_context *ctx, bool back_colors, sgl_vertex_state *state)
{
    const __typeof__(ctx->values.polygon) *polygon = &ctx->values.polygon;
    state->culled = polygon->cull ? (uint8_t)sgl_faces(polygon->cull_face) : 0;
    state->passes_facing = sgl_fragments_need_facing(ctx);
    state->offset_factor = polygon->offset_factor;
    state->offset_units = polygon->offset_units;
    state->simple_polygons = !ctx->derived.raster.shape.polygon_smooth;
    for (int side = 0; side < 2; side++) {
        /* A culled face's mode does not matter, so it takes the other's. */
        const GLenum mode = polygon->modes[state->culled >> side & 1 ? !side : side];
        state->polygon_mode[side] = (uint16_t)mode;
        state->offset_mode[side] =
            mode == GL_LINE ? polygon->offset_line : mode == GL_POINT && polygon->offset_point;
        state->simple_polygons &= mode == GL_FILL;
    }
    state->facing_matters = state->culled || state->polygon_mode[0] != state->polygon_mode[1] ||
                            state->offset_mode[0] || state->passes_facing || back_colors;
}

/* Returns whether each point has a size of its own (section 3.3). */
static bool derive_points(const sgl_context *ctx, const sgl_executable *shader,
                          sgl_vertex_state *state)
{
    const __typeof__(ctx->values.point) *point = &ctx->values.point;
    const float threshold =
        sgl_is_multisampling(ctx) && !ctx->color_index ? point->fade_threshold : 0;
    const bool from_shader = shader && ctx->values.program.point_size &&
                             shader->outputs.components[SGL_VARYING_POINT_SIZE] & 1;
    const bool attenuated = !shader && (point->attenuation[0] != 1 || point->attenuation[1] != 0 ||
                                        point->attenuation[2] != 0);
    state->point.fade_threshold = 0;
    state->point.from_shader = false;
    if (!from_shader && !attenuated && sgl_point_size(&ctx->values) >= threshold)
        return false;
    state->point = (sgl_point_attenuation){
        point->size,
        {point->attenuation[0], point->attenuation[1], point->attenuation[2]},
        from_shader ? SGL_SMOOTH_STEP : SGL_MAX(point->smallest, SGL_SMOOTH_STEP),
        from_shader ? SGL_MAX_POINT_SIZE : SGL_MAX(point->largest, SGL_SMOOTH_STEP),
        threshold,
        from_shader};
    return true;
}

/* Without gl_ClipVertex the result is undefined, but programs expect what fixed function gives: so
 * the planes apply to its eye position, or to the shader's position as if it had been projected. */
static sgl_plane_subject find_plane_subject(const sgl_executable *shader)
{
    if (shader && shader->outputs.components[SGL_VARYING_CLIP_VERTEX])
        return SGL_CLIP_VERTEX;
    return !shader || shader->inputs.components[SGL_IN_FIXED_POSITION] ? SGL_EYE_POSITION
                                                                       : SGL_CLIP_POSITION;
}

static bool derive_user_planes(sgl_context *ctx, const sgl_executable *shader,
                               sgl_vertex_state *state)
{
    const sgl_transform_values *transform = &ctx->values.transform;
    sgl_vec4 planes[SGL_MAX_CLIP_PLANES];
    uint8_t count = 0;
    state->planes_apply_to = (uint8_t)find_plane_subject(shader);
    for (int i = 0; i < SGL_MAX_CLIP_PLANES; i++)
        if (transform->plane_enabled[i])
            planes[count++] = state->planes_apply_to == SGL_CLIP_POSITION
                                  ? sgl_transform_plane(&state->projection, transform->planes[i])
                                  : transform->planes[i];
    state->user_plane_count = count;
    return !count || (state->user_planes = sgl_batch_copy(ctx, planes, count * sizeof *planes));
}

static sgl_vertex_needs needs_of_shader(const sgl_ports *read)
{
    sgl_vertex_needs needs = {
        .color =
            read->components[SGL_VARYING_COLOR] || read->components[SGL_VARYING_SECONDARY_COLOR],
        .secondary_color = read->components[SGL_VARYING_SECONDARY_COLOR],
        .fog = read->components[SGL_VARYING_FOG_COORD],
        .varyings = read,
    };
    SGL_FOR_EACH_BIT (unit,
                      read->slots >> SGL_VARYING_TEXCOORD & (SGL_BIT(SGL_MAX_TEXTURE_COORDS) - 1))
        needs.units[needs.unit_count++] = (uint8_t)unit;
    return needs;
}

static sgl_vertex_needs find_needs(const sgl_context *ctx)
{
    const sgl_executable *shader = ctx->derived.executables[SGL_FRAGMENT_STAGE];
    if (ctx->render_mode != GL_RENDER) /* feedback reports the first unit's coordinates */
        return (sgl_vertex_needs){.color = true, .unit_count = ctx->render_mode == GL_FEEDBACK};
    if (shader)
        return needs_of_shader(&shader->inputs);
    sgl_vertex_needs needs = {.color = true,
                              .secondary_color = sgl_sums_colors(ctx),
                              .fog = ctx->values.fog.enabled,
                              .unit_count = (uint8_t)ctx->derived.raster.stage_count};
    memcpy(needs.units, ctx->derived.stage_units, sizeof needs.units);
    return needs;
}

static bool makes_back_colors(const sgl_context *ctx, const sgl_executable *shader)
{
    if (!shader)
        return ctx->values.lighting.enabled && ctx->values.lighting.two_sided;
    return ctx->values.program.two_sided &&
           shader->outputs.slots & (SGL_SLOT_BIT(SGL_VARYING_BACK_COLOR) |
                                    SGL_SLOT_BIT(SGL_VARYING_BACK_SECONDARY_COLOR));
}

bool sgl_derive_vertex(sgl_context *ctx)
{
    const sgl_executable *shader = ctx->derived.executables[SGL_VERTEX_STAGE];
    sgl_vertex_state *state = &ctx->derived.vertex;
    state->projection = *ctx->projection.top;
    state->normalize = ctx->values.transform.normalize;
    state->rescale_normal = ctx->values.transform.rescale_normal;
    state->clamps_colors = sgl_clamps_vertex_colors(ctx);
    state->index_range =
        ctx->color_index ? (float)(1 << sgl_drawable_visual(ctx->draw_drawable).index) : 0;
    state->capture = NULL;
    sgl_vertex_needs needs = find_needs(ctx);
    needs.back_colors = needs.color && makes_back_colors(ctx, shader);
    needs.point_size = derive_points(ctx, shader, state);
    derive_viewport(ctx, state);
    derive_polygons(ctx, needs.back_colors, state);
    if (ctx->render_mode != GL_RENDER)
        sgl_capture_primitives(state, &ctx->capture);
    return derive_user_planes(ctx, shader, state) &&
           sgl_derive_vertex_stage(ctx, &needs, state, &ctx->derived.raster.layout);
}

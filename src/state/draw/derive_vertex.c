/* Derives the parameters of vertex processing, and the layout of a shaded vertex. */
#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/fixed/lighting.h"
#include "state/framebuffer/drawable_buffers.h"

static sgl_vec4 light_color(const sgl_context *ctx, sgl_vec4 color)
{
    /* Section 2.14.5. */
    return ctx->color_index ? (sgl_vec4){sgl_dot3(color, (sgl_vec4){0.30f, 0.59f, 0.11f})} : color;
}

static sgl_light derive_light(const sgl_context *ctx, const sgl_light_values *from)
{
    sgl_light light = {from->ambient, light_color(ctx, from->diffuse),
                       light_color(ctx, from->specular), .positional = from->position[3] != 0,
                       .spot = from->spot_cutoff != 180};
    if (light.positional) {
        light.position = from->position / from->position[3];
        memcpy(light.attenuation, from->attenuation, sizeof light.attenuation);
        light.attenuated =
            from->attenuation[0] != 1 || from->attenuation[1] != 0 || from->attenuation[2] != 0;
    } else {
        light.position = sgl_normalize(from->position);
        light.half_vector = sgl_normalize(light.position + (sgl_vec4){0, 0, 1});
    }
    if (light.spot) {
        double sine, cosine;
        sgl_sincos_degrees(from->spot_cutoff, &sine, &cosine);
        light.spot_direction = sgl_normalize(from->spot_direction);
        light.spot_cosine = (float)cosine;
        light.spot_exponent = from->spot_exponent;
    }
    return light;
}

bool sgl_derive_lighting(sgl_context *ctx)
{
    const __typeof__(ctx->values.lighting) *from = &ctx->values.lighting;
    ctx->derived.vertex.lighting = NULL;
    if (!from->enabled)
        return true;
    const size_t room = sizeof(sgl_lighting) + SGL_MAX_LIGHTS * sizeof(sgl_light);
    sgl_lighting *lighting = sgl_batch_alloc(ctx, room);
    if (!lighting)
        return false;
    *lighting = (sgl_lighting){
        .scene_ambient = from->ambient,
        .tracked = sgl_tracked_materials(ctx),
        .local_viewer = from->local_viewer,
        .separate_specular = from->color_control == GL_SEPARATE_SPECULAR_COLOR,
        .needs_eye_position = from->local_viewer,
    };
    for (int i = 0; i < SGL_MAX_LIGHTS; i++) {
        if (from->lights[i].enabled) {
            lighting->lights[lighting->light_count] = derive_light(ctx, &from->lights[i]);
            lighting->needs_eye_position |= lighting->lights[lighting->light_count++].positional;
        }
    }
    sgl_arena_trim(ctx->queue->arena, lighting, room,
                   sizeof *lighting + (size_t)lighting->light_count * sizeof(sgl_light));
    ctx->derived.vertex.lighting = lighting;
    return true;
}

void sgl_derive_texcoords(const sgl_context *ctx, int unit, sgl_texcoord_stage *stage,
                          sgl_vertex_state *state)
{
    const sgl_matrix *matrix = ctx->texture_matrices[unit].top;
    stage->attribute = (uint8_t)(SGL_TEXCOORD + unit);
    stage->generates = false;
    if ((stage->has_matrix = sgl_differ(matrix, &SGL_IDENTITY, sizeof *matrix)))
        stage->matrix = *matrix;
    for (int i = 0; i < 4; i++) {
        const sgl_texgen_values *texgen = &ctx->values.texture.units[unit].texgen[i];
        stage->modes[i] = texgen->enabled ? (uint16_t)texgen->mode : 0;
        if (!texgen->enabled)
            continue;
        stage->generates = true;
        stage->planes[i] =
            texgen->mode == GL_OBJECT_LINEAR ? texgen->object_plane : texgen->eye_plane;
        state->needs_eye_position |= texgen->mode != GL_OBJECT_LINEAR;
        state->needs_normal |= texgen->mode != GL_OBJECT_LINEAR && texgen->mode != GL_EYE_LINEAR;
    }
    state->inputs |= SGL_BIT(stage->attribute) | (state->needs_normal ? SGL_BIT(SGL_NORMAL) : 0);
}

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
}

static void derive_polygons(const sgl_context *ctx, sgl_vertex_state *state)
{
    const __typeof__(ctx->values.polygon) *polygon = &ctx->values.polygon;
    state->culled = polygon->cull ? (uint8_t)sgl_faces(polygon->cull_face) : 0;
    state->two_sided_stencil = ctx->values.stencil.test && ctx->values.stencil.two_sided;
    state->offset_factor = polygon->offset_factor;
    state->offset_units = polygon->offset_units;
    state->simple_polygons = !ctx->derived.raster.shape.polygon_smooth;
    for (int side = 0; side < 2; side++) {
        /* A culled face's mode does not matter, so it takes the other's. */
        const GLenum mode = polygon->modes[state->culled >> side & 1 ? !side : side];
        state->polygon_mode[side] = (uint16_t)mode;
        state->offset_mode[side] =
            mode == GL_LINE ? polygon->offset_line : mode == GL_POINT && polygon->offset_point;
        if (mode != GL_FILL) {
            state->simple_polygons = false;
            state->inputs |= SGL_BIT(SGL_EDGE_FLAG);
        }
    }
    state->facing_matters = state->culled || state->polygon_mode[0] != state->polygon_mode[1] ||
                            state->offset_mode[0] || state->two_sided_stencil ||
                            (state->lighting && ctx->values.lighting.two_sided);
}

/* Returns whether each point has a size of its own. */
static bool derive_points(const sgl_context *ctx, sgl_vertex_state *state)
{
    const __typeof__(ctx->values.point) *point = &ctx->values.point;
    const float threshold =
        sgl_is_multisampling(ctx) && !ctx->color_index ? point->fade_threshold : 0;
    state->point.fade_threshold = 0;
    if (point->attenuation[0] == 1 && point->attenuation[1] == 0 && point->attenuation[2] == 0 &&
        sgl_point_size(&ctx->values) >= threshold)
        return false;
    state->point = (sgl_point_attenuation){
        point->size,
        {point->attenuation[0], point->attenuation[1], point->attenuation[2]},
        SGL_MAX(point->smallest, SGL_SMOOTH_STEP),
        SGL_MAX(point->largest, SGL_SMOOTH_STEP),
        threshold};
    return true;
}

static bool derive_user_planes(sgl_context *ctx, sgl_vertex_state *state)
{
    sgl_vec4 planes[SGL_MAX_CLIP_PLANES];
    int count = 0;
    for (int i = 0; i < SGL_MAX_CLIP_PLANES; i++)
        if (ctx->values.transform.plane_enabled[i])
            planes[count++] = ctx->values.transform.planes[i];
    state->user_plane_count = count;
    return !count ||
           (state->user_planes = sgl_batch_copy(ctx, planes, (size_t)count * sizeof *planes));
}

/* The slots are: position, front colours, back colours, texture coordinates, point size. */
sgl_vertex_layout sgl_lay_out_vertex(sgl_vertex_contents contents)
{
    const int colors_size = (contents.secondary ? 2 : 1) * SGL_SLOT_SIZE;
    const int texcoords = SGL_COLOR_OFFSET + (contents.back_colors ? 2 : 1) * colors_size;
    const int end = texcoords + contents.stages * SGL_SLOT_SIZE;
    return (sgl_vertex_layout){
        .size = (uint16_t)(end + (contents.point_size ? SGL_SLOT_SIZE : 0)),
        .secondary = contents.secondary ? SGL_COLOR_OFFSET + SGL_SLOT_SIZE : 0,
        .back = (uint8_t)(contents.back_colors ? colors_size : 0),
        .texcoords = (uint8_t)texcoords,
        .point_size = (uint8_t)(contents.point_size ? end : 0),
    };
}

static uint32_t color_inputs(const sgl_context *ctx, const sgl_lighting *lighting)
{
    if (lighting)
        return SGL_BIT(SGL_NORMAL) | (lighting->tracked ? SGL_BIT(SGL_COLOR) : 0);
    return ctx->color_index
               ? SGL_BIT(SGL_INDEX)
               : SGL_BIT(SGL_COLOR) | (sgl_sums_colors(ctx) ? SGL_BIT(SGL_SECONDARY_COLOR) : 0);
}

void sgl_capture_into(sgl_vertex_state *state, sgl_capture *capture)
{
    state->capture = capture;
    state->simple_polygons = state->offset_mode[0] = state->offset_mode[1] = false;
    state->polygon_planes = state->line_planes = SGL_CLIP_SIDES | SGL_CLIP_DEPTH | SGL_CLIP_USER;
    for (int side = 0; side < 4; side++)
        state->viewport.guard[side] = side % 2 ? 1 : -1;
}

bool sgl_derive_vertex(sgl_context *ctx)
{
    const sgl_values *values = &ctx->values;
    sgl_vertex_state *state = &ctx->derived.vertex;
    sgl_raster_state *raster = &ctx->derived.raster;
    const sgl_lighting *lighting = state->lighting;
    state->projection = *ctx->projection.top;
    state->fog_from_eye_depth = values->fog.enabled && values->fog.source == GL_FRAGMENT_DEPTH;
    state->inputs =
        SGL_BIT(SGL_POSITION) | color_inputs(ctx, lighting) |
        (values->fog.enabled && !state->fog_from_eye_depth ? SGL_BIT(SGL_FOG_COORD) : 0);
    state->normalize = values->transform.normalize;
    state->rescale_normal = values->transform.rescale_normal;
    state->index_range =
        ctx->color_index ? (float)(1 << sgl_drawable_visual(ctx->draw_drawable).index) : 0;
    state->capture = NULL;
    derive_viewport(ctx, state);
    derive_polygons(ctx, state);
    const bool sized_points = derive_points(ctx, state);
    if (!derive_user_planes(ctx, state))
        return false;
    state->needs_normal = lighting;
    state->needs_eye_position = (lighting && lighting->needs_eye_position) ||
                                state->fog_from_eye_depth || state->user_plane_count ||
                                sized_points;
    if (raster->stage_count) {
        sgl_texcoord_stage *stages =
            sgl_batch_alloc(ctx, (size_t)raster->stage_count * sizeof *stages);
        if (!(state->texcoords = stages))
            return false;
        for (int i = 0; i < raster->stage_count; i++)
            sgl_derive_texcoords(ctx, ctx->derived.stage_units[i], &stages[i], state);
    }
    raster->layout = sgl_lay_out_vertex((sgl_vertex_contents){
        .secondary = values->fog.enabled || sgl_sums_colors(ctx),
        .back_colors = lighting && values->lighting.two_sided,
        .point_size = sized_points,
        .stages = raster->stage_count,
    });
    if (ctx->render_mode != GL_RENDER)
        sgl_capture_into(state, &ctx->capture);
    return true;
}

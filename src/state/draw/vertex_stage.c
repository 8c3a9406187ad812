/* Fits the vertex stage, fixed or programmable, to what comes after it. */
#include "state/draw/vertex_stage.h"

#include "state/draw/submit.h"

static bool has_texture_matrix(const sgl_context *ctx, int unit)
{
    return sgl_differ(ctx->texture_matrices[unit].top, &SGL_IDENTITY, sizeof(sgl_matrix));
}

bool sgl_changes_texcoords(const sgl_context *ctx, int unit)
{
    const sgl_executable *shader = ctx->derived.executables[SGL_VERTEX_STAGE];
    if (shader)
        return shader->outputs.components[SGL_VARYING_TEXCOORD + unit];
    const sgl_texgen_values *texgen = ctx->values.texture.units[unit].texgen;
    return texgen[0].enabled || texgen[1].enabled || texgen[2].enabled || texgen[3].enabled ||
           has_texture_matrix(ctx, unit);
}

static void derive_texcoords(const sgl_context *ctx, int unit, sgl_texcoord_stage *stage,
                             sgl_vertex_state *state)
{
    stage->attribute = (uint8_t)(SGL_TEXCOORD + unit);
    stage->generates = false;
    if ((stage->has_matrix = has_texture_matrix(ctx, unit)))
        stage->matrix = *ctx->texture_matrices[unit].top;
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
    state->inputs |= SGL_ATTRIBUTE_BIT(stage->attribute);
}

static sgl_attribute_set color_inputs(const sgl_context *ctx, const sgl_vertex_needs *needs,
                                      const sgl_lighting *lighting)
{
    if (!needs->color || (lighting && !lighting->tracked))
        return 0;
    if (ctx->color_index)
        return SGL_ATTRIBUTE_BIT(SGL_INDEX);
    return SGL_ATTRIBUTE_BIT(SGL_COLOR) |
           (needs->secondary_color && !lighting ? SGL_ATTRIBUTE_BIT(SGL_SECONDARY_COLOR) : 0);
}

static bool derive_fixed_stage(sgl_context *ctx, const sgl_vertex_needs *needs,
                               sgl_vertex_state *state)
{
    const sgl_lighting *lighting = needs->color ? state->lighting : NULL;
    state->fog_from_eye_depth = needs->fog && ctx->values.fog.source == GL_FRAGMENT_DEPTH;
    state->inputs |= color_inputs(ctx, needs, lighting);
    if (needs->fog && !state->fog_from_eye_depth)
        state->inputs |= SGL_ATTRIBUTE_BIT(SGL_FOG_COORD);
    state->needs_normal = lighting;
    state->needs_eye_position = (lighting && lighting->needs_eye_position) ||
                                state->fog_from_eye_depth || state->user_plane_count ||
                                needs->point_size;
    if (needs->unit_count) {
        sgl_texcoord_stage *stages = sgl_batch_alloc(ctx, needs->unit_count * sizeof *stages);
        if (!(state->texcoords = stages))
            return false;
        for (int i = 0; i < needs->unit_count; i++)
            derive_texcoords(ctx, needs->units[i], &stages[i], state);
    }
    if (state->needs_normal)
        state->inputs |= SGL_ATTRIBUTE_BIT(SGL_NORMAL);
    return true;
}

static uint8_t *list_slot(uint8_t *out, sgl_varying varying)
{
    for (int component = 0; component < 4; component++)
        *out++ = (uint8_t)SGL_COMPONENT(varying, component);
    return out;
}

static uint8_t *list_colors(uint8_t *out, const sgl_vertex_needs *needs,
                            const sgl_vertex_layout *layout)
{
    for (int back = 0; needs->color && back <= needs->back_colors; back++) {
        out = list_slot(out, back ? SGL_VARYING_BACK_COLOR : SGL_VARYING_COLOR);
        if (!layout->secondary)
            continue;
        out = list_slot(out, back ? SGL_VARYING_BACK_SECONDARY_COLOR : SGL_VARYING_SECONDARY_COLOR);
        if (!needs->varyings)
            out[-1] = SGL_COMPONENT(SGL_VARYING_FOG_COORD, 0);
    }
    return out;
}

static uint8_t *list_varyings(uint8_t *out, const sgl_ports *read)
{
    const sgl_slot_set slots = read->slots & (SGL_SLOT_BIT(SGL_VARYING_POSITION) - 1);
    for (unsigned slot = SGL_VARYING_FOG_COORD; slots >> slot; slot++)
        SGL_FOR_EACH_BIT (component, read->components[slot])
            *out++ = (uint8_t)SGL_COMPONENT(slot, component);
    return out;
}

/* Says which component of the varyings each float is, and finds how many a fragment shader has. */
static bool list_components(sgl_context *ctx, const sgl_vertex_needs *needs,
                            sgl_vertex_state *state, sgl_vertex_layout *layout)
{
    const size_t room = (size_t)4 * SGL_MAX_VERTEX_SLOTS;
    uint8_t *components = sgl_batch_alloc(ctx, room);
    if (!components)
        return false;
    uint8_t *colors_end = list_colors(components, needs, layout), *end = colors_end;
    if (needs->varyings) {
        end = list_varyings(end, needs->varyings);
        layout->varying_count = (uint8_t)(end - colors_end);
        while ((end - components) % 4)
            *end++ = SGL_NO_COMPONENT;
    }
    for (int i = 0; !needs->varyings && i < needs->unit_count; i++)
        end = list_slot(end, SGL_VARYING_TEXCOORD + needs->units[i]);
    sgl_arena_trim(ctx->queue->arena, components, room, (size_t)(end - components));
    state->components = components;
    state->color_slot_count = (uint8_t)((colors_end - components) / 4);
    state->slot_count = (uint8_t)((end - components) / 4);
    return true;
}

/* See raster/vertex_layout.h. */
static bool lay_out(sgl_context *ctx, const sgl_vertex_needs *needs, sgl_vertex_state *state,
                    sgl_vertex_layout *layout)
{
    const bool secondary = needs->secondary_color || (needs->fog && !needs->varyings);
    const int side_size = (needs->color + secondary) * SGL_SLOT_SIZE;
    const int colors_end = SGL_COLOR_OFFSET + (1 + needs->back_colors) * side_size;
    SGL_ASSERT(needs->color || (needs->varyings && !secondary && !needs->back_colors));
    *layout = (sgl_vertex_layout){
        .secondary = secondary ? SGL_COLOR_OFFSET + SGL_SLOT_SIZE : 0,
        .back = (uint16_t)(needs->back_colors ? side_size : 0),
        .texcoords = (uint16_t)(needs->varyings ? 0 : colors_end),
        .varyings = (uint16_t)(needs->varyings ? colors_end : 0),
        .colorless = !needs->color,
    };
    int end = colors_end + needs->unit_count * SGL_SLOT_SIZE;
    if (needs->varyings || ctx->derived.executables[SGL_VERTEX_STAGE]) {
        if (!list_components(ctx, needs, state, layout))
            return false;
        end = (1 + state->slot_count) * SGL_SLOT_SIZE;
    }
    layout->point_size = (uint16_t)(needs->point_size ? end : 0);
    layout->size = (uint16_t)(end + (needs->point_size ? SGL_SLOT_SIZE : 0));
    return true;
}

bool sgl_derive_vertex_stage(sgl_context *ctx, const sgl_vertex_needs *needs,
                             sgl_vertex_state *state, sgl_vertex_layout *layout)
{
    const sgl_executable *shader = ctx->derived.executables[SGL_VERTEX_STAGE];
    const bool unfilled = state->polygon_mode[0] != GL_FILL || state->polygon_mode[1] != GL_FILL;
    state->inputs =
        SGL_ATTRIBUTE_BIT(SGL_POSITION) | (unfilled ? SGL_ATTRIBUTE_BIT(SGL_EDGE_FLAG) : 0);
    state->feeds_shader = needs->varyings;
    state->texcoord_count = needs->unit_count;
    SGL_FOR_EACH_BIT (slot, shader ? sgl_attribute_inputs(shader->inputs.slots) : 0)
        state->inputs |= SGL_ATTRIBUTE_BIT(sgl_attribute_of_input(slot));
    return (shader || derive_fixed_stage(ctx, needs, state)) && lay_out(ctx, needs, state, layout);
}

void sgl_capture_primitives(sgl_vertex_state *state, sgl_capture *capture)
{
    state->capture = capture;
    state->simple_polygons = state->offset_mode[0] = state->offset_mode[1] = false;
    state->polygon_planes = state->line_planes = SGL_CLIP_SIDES | SGL_CLIP_DEPTH | SGL_CLIP_USER;
    for (int side = 0; side < 4; side++)
        state->viewport.guard[side] = side % 2 ? 1 : -1;
}

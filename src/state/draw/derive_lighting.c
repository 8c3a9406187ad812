/* Derives the parameters of fixed-function lighting. */
#include "state/draw/derive.h"
#include "state/draw/submit.h"
#include "state/fixed/lighting.h"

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
    const sgl_lighting *last = ctx->derived.vertex.lighting; /* of this batch, or NULL */
    ctx->derived.vertex.lighting = NULL;
    if (!from->enabled || ctx->derived.executables[SGL_VERTEX_STAGE])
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
    const size_t size = sizeof *lighting + (size_t)lighting->light_count * sizeof(sgl_light);
    const bool is_same =
        last && last->light_count == lighting->light_count && !memcmp(last, lighting, size);
    sgl_arena_trim(ctx->queue->arena, lighting, room, is_same ? 0 : size);
    ctx->derived.vertex.lighting = is_same ? last : lighting;
    return true;
}

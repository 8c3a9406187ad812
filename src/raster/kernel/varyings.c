/* Sets up the gradients of a fragment shader's inputs, for a group of primitives. */
#include "raster/kernel/gradients.h"

void sgl_list_varyings(sgl_raster *raster, const sgl_executable *executable)
{
    sgl_varyings *varyings = &raster->varyings;
    if (varyings->executable == executable)
        return;
    varyings->executable = executable;
    int stored = 0, interpolated = 0;
    for (sgl_slot_set rest = executable->inputs.slots; rest; rest &= rest - 1) {
        const unsigned slot = (unsigned)__builtin_ctzll(rest);
        SGL_FOR_EACH_BIT (component, executable->inputs.components[slot]) {
            const uint8_t input = (uint8_t)(4 * slot + component);
            if (slot >= SGL_VARYING_FOG_COORD && slot < SGL_VARYING_POSITION)
                varyings->stored[stored++] = input;
            if (slot < SGL_VARYING_POSITION || slot == SGL_VARYING_POINT_COORD)
                varyings->interpolated[interpolated++] = input;
        }
    }
    memset(varyings->stored + stored, SGL_PADDING_INPUT, 3);
    varyings->interpolated_count = interpolated;
}

SGL_INLINE sgl_gradient *gradients_of(sgl_raster *raster, unsigned slot)
{
    return &raster->varyings.gradients[(size_t)4 * slot];
}

static SGL_NOINLINE void load_slot(sgl_gradient out[4], const char *slots, const sgl_corners *from)
{
    sgl_load_gradients(out, slots, from, sgl_unit_scale());
}

static void set_colors(sgl_raster *raster)
{
    const sgl_varyings *varyings = &raster->varyings;
    const uint8_t *components = varyings->executable->inputs.components;
    const sgl_corners flat = {{varyings->flat}, 1};
    _Alignas(vi) uint32_t room[3][SGL_LANES];
    const sgl_corners side =
        sgl_facing_corners(raster, raster->state->shape.flat ? &flat : &varyings->corners, room);
    if (components[SGL_VARYING_COLOR])
        load_slot(gradients_of(raster, SGL_VARYING_COLOR), raster->run->vertices + SGL_COLOR_OFFSET,
                  &side);
    if (components[SGL_VARYING_SECONDARY_COLOR])
        load_slot(gradients_of(raster, SGL_VARYING_SECONDARY_COLOR),
                  raster->run->vertices + raster->state->layout.secondary, &side);
}

/* A term whose factor is zero for every live primitive can be left out. That changes no bit, since
 * the weights are finite, and adding zero here leaves no base of -0 for such a term to turn to +0.
 */
static void count_terms(sgl_varyings *varyings)
{
    const unsigned live = varyings->corners.live;
    for (int n = 0; n < varyings->interpolated_count; n++) {
        const int input = varyings->interpolated[n];
        sgl_gradient *gradient = &varyings->gradients[input];
        gradient->base += 0.0f;
        varyings->terms[input] = sgl_nonzero_lanes(gradient->d2) & live   ? 3
                                 : sgl_nonzero_lanes(gradient->d1) & live ? 2
                                                                          : 1;
    }
}

void sgl_set_up_varyings(sgl_raster *raster)
{
    sgl_varyings *varyings = &raster->varyings;
    const sgl_raster_state *state = raster->state;
    SGL_ASSERT(varyings->executable == state->shader->executable);
    varyings->are_set_up = true;
    if (!state->layout.colorless)
        set_colors(raster);
    const char *slots = raster->run->vertices + state->layout.varyings;
    for (int first = 0; first < state->layout.varying_count; first += 4, slots += SGL_SLOT_SIZE) {
        sgl_gradient slot[4];
        sgl_load_gradients(slot, slots, &varyings->corners, sgl_unit_scale());
        SGL_UNROLL
        for (int i = 0; i < 4; i++)
            varyings->gradients[varyings->stored[first + i]] = slot[i];
    }
    const bool are_points = raster->run->kind == SGL_RUN_POINTS;
    SGL_FOR_EACH_BIT (unit, are_points ? state->shape.sprite_coordinates : 0)
        sgl_set_sprite_gradients(gradients_of(raster, SGL_VARYING_TEXCOORD + unit));
    if (varyings->executable->inputs.components[SGL_VARYING_POINT_COORD]) {
        sgl_gradient *coordinates = gradients_of(raster, SGL_VARYING_POINT_COORD);
        sgl_set_sprite_gradients(coordinates);
        if (!are_points) /* where it is undefined */
            coordinates[0] = coordinates[1] = coordinates[2];
    }
    count_terms(varyings);
}

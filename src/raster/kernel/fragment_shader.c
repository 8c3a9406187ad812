/* Runs a fragment shader on packed fragments (section 3.11).
 *
 * They are taken a machine's load at a time, and their inputs are interpolated straight into its
 * registers. */
#include "pixel/kernel/color.h"
#include "pixel/kernel/stored.h"
#include "raster/kernel/packing.h"
#include "shader/kernel/machine.h"

/* The vectors of fragments that the machine holds. */
typedef struct load {
    const vi *xy, *owners;
    int count;
    sgl_offset at[SGL_MACHINE_VECTORS];
} load;

/* Where lanes cannot be permuted, each vector has one owner, even in a mixed load. */
SGL_INLINE sgl_owner owner_of(const load *some, int index, bool mixed)
{
    return (sgl_owner){SGL_PACKS_FRAGMENTS && mixed, (unsigned)some->owners[mixed ? index : 0][0],
                       some->owners[index]};
}

/* How far inside its primitive a point is: the least of the vertices' weights, each times 1 + w. */
SGL_INLINE vf depth_inside(const sgl_raster *raster, sgl_offset at, sgl_owner owner)
{
    const sgl_planes *planes = &raster->planes;
    const vf b1 = sgl_along(&planes->b1, at, owner), b2 = sgl_along(&planes->b2, at, owner);
    const vf least = vf_min(b1, sgl_along(&planes->w, at, owner) + 1.0f - b1 - b2);
    return raster->run->kind == SGL_RUN_LINES ? least : vf_min(least, b2);
}

/* The pixel's centre if that is inside the primitive, or else the sample that is farthest in. It
 * follows from the planes alone, so the uncovered lanes of a quad have one too. */
static SGL_NOINLINE void find_centroid_weights(const sgl_raster *raster, const load *some,
                                               sgl_weights *weights)
{
    for (int i = 0; i < some->count; i++) {
        const sgl_owner owner = owner_of(some, i, true);
        const sgl_offset centre = some->at[i];
        sgl_offset best = centre;
        vf farthest = depth_inside(raster, centre, owner);
        const vmask is_outside = vf_lt(farthest, (vf){0});
        for (int sample = 0; sample < SGL_SAMPLES; sample++) {
            const sgl_offset at = sgl_at_sample(centre, sample);
            const vf inside = depth_inside(raster, at, owner);
            const vmask better = is_outside & vf_lt(farthest, inside);
            farthest = vf_select(better, inside, farthest);
            best = (sgl_offset){vf_select(better, at.x, best.x), vf_select(better, at.y, best.y)};
        }
        weights[i] = sgl_weights_at(&raster->planes, best, owner, false);
    }
}

/* The sum of sgl_datum, or its first terms where the others are zero. */
SGL_INLINE void interpolate_input(vf *restrict out, const load *some, const sgl_gradient *gradient,
                                  const sgl_weights *weights, int terms, bool mixed)
{
    /* Copies, which stay in registers. */
    const unsigned lane = (unsigned)some->owners[0][0];
    const vf base = mixed ? gradient->base : vf_of(&gradient->base, lane),
             d1 = mixed ? gradient->d1 : vf_of(&gradient->d1, lane),
             d2 = mixed ? gradient->d2 : vf_of(&gradient->d2, lane);
    for (int i = 0, count = some->count; i < count; i++) {
        const sgl_owner owner = owner_of(some, i, mixed);
        const vf start = mixed ? sgl_owned(&base, owner) : base;
        const vf first = weights[i].p1 * (mixed ? sgl_owned(&d1, owner) : d1);
        const vf second = weights[i].p2 * (mixed ? sgl_owned(&d2, owner) : d2);
        out[i] = terms == 1 ? start : terms == 2 ? start + first : start + (first + second);
    }
}

SGL_INLINE void interpolate(const sgl_raster *raster, const sgl_machine *machine, const load *some,
                            bool mixed)
{
    const sgl_varyings *varyings = &raster->varyings;
    const sgl_planes *planes = &raster->planes;
    const bool affine = planes->affine;
    sgl_weights at_centre[SGL_MACHINE_VECTORS], at_centroid[SGL_MACHINE_VECTORS];
    for (int i = 0, count = some->count; i < count; i++)
        at_centre[i] = sgl_weights_at(planes, some->at[i], owner_of(some, i, mixed), affine);
    const sgl_slot_set centroid = raster->has_sample_masks && raster->run->kind != SGL_RUN_POINTS
                                      ? machine->executable->centroids
                                      : 0;
    if (centroid)
        find_centroid_weights(raster, some, at_centroid);

    for (int n = 0; n < varyings->interpolated_count; n++) {
        const int input = varyings->interpolated[n];
        const sgl_gradient *gradient = &varyings->gradients[input];
        const sgl_weights *weights = centroid >> input / 4 & 1 ? at_centroid : at_centre;
        vf *out = sgl_machine_input(machine, input / 4, input % 4);
        if (varyings->terms[input] == 3)
            interpolate_input(out, some, gradient, weights, 3, mixed);
        else if (varyings->terms[input] == 2)
            interpolate_input(out, some, gradient, weights, 2, mixed);
        else
            interpolate_input(out, some, gradient, weights, 1, mixed);
    }
}

SGL_INLINE vf window_depth(const sgl_raster *raster, vi xy, sgl_offset at, sgl_owner owner)
{
    const sgl_run *run = raster->run;
    if (run->kind == SGL_RUN_PIXELS && run->rectangles->depths) {
        const vi stored =
            vi_gather(run->rectangles->depths, sgl_rectangle_offsets(run->rectangles, xy));
        return raster->features & SGL_FEATURE_FLOAT_DEPTH
                   ? (vf)stored
                   : sgl_unit_depth(vi_to_float(stored & (int32_t)SGL_DEPTH_MAX));
    }
    /* Depth clamping belongs to the depth test, and so comes after the shader. */
    const vf depth = raster->state->shape.depth_clamp
                         ? sgl_unclamped_depth(&raster->planes, at, owner)
                         : sgl_exact_depth(&raster->planes, at, owner);
    return sgl_unit_depth(depth);
}

SGL_INLINE void set_frag_coord(const sgl_raster *raster, const sgl_machine *machine,
                               const load *some, unsigned components, bool mixed)
{
    const sgl_planes *planes = &raster->planes;
    const int count = some->count;
    SGL_FOR_EACH_BIT (axis, components) {
        vf *restrict out = sgl_machine_input(machine, SGL_VARYING_FRAG_COORD, (int)axis);
        for (int i = 0; axis < 2 && i < count; i++)
            out[i] = vi_to_float(some->xy[i] >> (int)(16 * axis) & 0xFFFF) + 0.5f;
        for (int i = 0; axis == 2 && i < count; i++)
            out[i] = window_depth(raster, some->xy[i], some->at[i], owner_of(some, i, mixed));
        for (int i = 0; axis == 3 && i < count; i++)
            out[i] = (sgl_along(&planes->w, some->at[i], owner_of(some, i, mixed)) + 1.0f) *
                     sgl_owned(&planes->inverse_w, owner_of(some, i, mixed));
    }
}

SGL_INLINE void set_from_planes(const sgl_raster *raster, const sgl_machine *machine, load *some,
                                bool mixed)
{
    for (int i = 0, count = some->count; i < count; i++)
        some->at[i] = sgl_offset_of(&raster->planes, some->xy[i], owner_of(some, i, mixed));
    if (raster->varyings.interpolated_count)
        interpolate(raster, machine, some, mixed);
    set_frag_coord(raster, machine, some,
                   machine->executable->inputs.components[SGL_VARYING_FRAG_COORD], mixed);
}

static SGL_NOINLINE void fill_inputs(const sgl_raster *raster, const sgl_machine *machine,
                                     int first, int count)
{
    const uint8_t *components = machine->executable->inputs.components;
    load some;
    some.xy = raster->fragments.xy + first;
    some.owners = raster->fragments.owners + first;
    some.count = count;
    if (some.owners[0][0] != some.owners[count - 1][SGL_LANES - 1])
        set_from_planes(raster, machine, &some, true);
    else
        set_from_planes(raster, machine, &some, false);
    SGL_FOR_EACH_BIT (component, components[SGL_VARYING_FRONT_FACING]) {
        const vi front = vi_splat((int32_t)(~raster->planes.back_facing & SGL_ALL_LANES));
        vf *out = sgl_machine_input(machine, SGL_VARYING_FRONT_FACING, (int)component);
        for (int i = 0; i < count; i++)
            out[i] = (vf)vmask_to_lanes(vi_bit_is_set(front, some.owners[i]));
    }
    for (int i = 0; raster->has_colors && i < count; i++) {
        const vf4 color = sgl_rectangle_colors(raster->run, some.xy[i]);
        SGL_FOR_EACH_BIT (component, components[SGL_VARYING_COLOR])
            sgl_machine_input(machine, SGL_VARYING_COLOR, (int)component)[i] =
                (&color.x)[component];
    }
}

/* What stands in for the components that the shader does not write: (0, 0, 0, 1). */
typedef struct default_outputs {
    vf zeros[SGL_MACHINE_VECTORS], ones[SGL_MACHINE_VECTORS];
} default_outputs;

SGL_INLINE void take_color(sgl_raster *raster, const sgl_machine *machine,
                           const default_outputs *defaults, unsigned output, int first, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const int slot = state->separate_outputs ? SGL_OUT_DATA + (int)output : SGL_OUT_COLOR;
    const unsigned written = machine->executable->outputs.components[slot];
    const vf *channels[4];
    SGL_UNROLL
    for (int c = 0; c < 4; c++)
        channels[c] = written >> c & 1 ? sgl_machine_output(machine, slot, c)
                      : c == 3         ? defaults->ones
                                       : defaults->zeros;
    if (!state->float_color) {
        vi *out = raster->fragments.outputs[output][0] + first;
        for (int i = 0; i < count; i++)
            out[i] = sgl_words_of_colors(
                (vf4){channels[0][i], channels[1][i], channels[2][i], channels[3][i]});
        return;
    }
    const bool clamps = state->clamps_color;
    SGL_UNROLL
    for (int c = 0; c < 4; c++)
        for (int i = 0; i < count; i++)
            raster->fragments.outputs[output][c][first + i] =
                (vi)(clamps ? vf_clamp(channels[c][i], 0, 1) : channels[c][i]);
}

SGL_INLINE void take_depth(sgl_raster *raster, const sgl_machine *machine, int first, int count)
{
    const sgl_shape_state *shape = &raster->state->shape;
    const float nearest = shape->nearest / (float)SGL_DEPTH_MAX,
                farthest = shape->farthest / (float)SGL_DEPTH_MAX;
    const bool as_floats = raster->features & SGL_FEATURE_FLOAT_DEPTH;
    const int component = __builtin_ctz(machine->executable->outputs.components[SGL_OUT_DEPTH]);
    const vf *depths = sgl_machine_output(machine, SGL_OUT_DEPTH, component);
    for (int i = 0; i < count; i++) {
        const vf depth = vf_clamp(depths[i], nearest, farthest);
        raster->fragments.depths[first + i] =
            as_floats ? (vi)depth : vf_round(depth * (float)SGL_DEPTH_MAX);
    }
}

void sgl_apply_fragment_shader(sgl_raster *raster)
{
    sgl_fragments *fragments = &raster->fragments;
    const bool discards = sgl_discards(raster), shades_depth = sgl_shades_depth(raster->state);
    if (!raster->varyings.are_set_up)
        sgl_set_up_varyings(raster);
    default_outputs defaults;
    for (int i = 0; i < SGL_MACHINE_VECTORS; i++) {
        defaults.zeros[i] = (vf){0};
        defaults.ones[i] = vf_splat(1);
    }
    sgl_machine machine;
    sgl_machine_open(&machine, raster->state->shader);
    for (int first = 0; first < fragments->count; first += SGL_MACHINE_VECTORS) {
        const int count = SGL_MIN(fragments->count - first, SGL_MACHINE_VECTORS);
        fill_inputs(raster, &machine, first, count);
        sgl_machine_execute(&machine,
                            SGL_MIN(fragments->size - first * SGL_LANES, SGL_MACHINE_LANES));
        SGL_FOR_EACH_BIT (output, raster->state->fragment.outputs)
            take_color(raster, &machine, &defaults, output, first, count);
        if (shades_depth)
            take_depth(raster, &machine, first, count);
        for (int i = 0; discards && i < count; i++)
            fragments->kept[first + i] =
                vmask_to_lanes(vmask_from_bits(sgl_machine_kept(&machine, i)));
    }
    sgl_machine_close(&machine);
}

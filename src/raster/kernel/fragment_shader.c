/* Runs a fragment shader on blocks (section 3.11).
 *
 * As many blocks as fill the machine are packed at a time. Their inputs are interpolated straight
 * into its registers, and its outputs are spread from there to the blocks. */
#include "pixel/kernel/color.h"
#include "pixel/kernel/stored.h"
#include "raster/kernel/packing.h"
#include "shader/kernel/machine.h"

_Static_assert(SGL_MACHINE_VECTORS < SGL_MAX_BLOCKS, "sgl_fragments holds what the machine takes");

/* Blocks that are shaded together. */
typedef struct shaded_blocks {
    const sgl_block *blocks;
    int count;
    uint8_t starts[SGL_MACHINE_LANES + 1]; /* the first lane of each, and the end of the last */
} shaded_blocks;
_Static_assert(SGL_MACHINE_LANES <= UINT8_MAX, "a start is a byte");

SGL_INLINE void pack(sgl_fragments *fragments, shaded_blocks *some, int available, bool quads)
{
    int size = 0, count = 0;
    for (; count < available; count++) {
        const sgl_block block = some->blocks[count];
        const int end = size + (quads ? sgl_quads_size(block.mask) : sgl_packed_size(block.mask));
        if (end > SGL_MACHINE_LANES)
            break;
        if (quads) {
            sgl_pack_quads(fragments, size, block);
        } else {
            sgl_pack_at(fragments->xy, size, sgl_block_lanes(block.xy), block.mask);
            vi_store((int32_t *)fragments->owners + size, vi_splat(block.lane));
        }
        SGL_ASSERT(end > size);
        some->starts[count] = (uint8_t)size;
        size = end;
    }
    some->starts[some->count = count] = (uint8_t)size;
    sgl_finish_packing(fragments, size);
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
static SGL_NOINLINE void find_centroid_weights(const sgl_raster *raster, sgl_weights *weights)
{
    const sgl_fragments *fragments = &raster->fragments;
    for (int i = 0; i < fragments->count; i++) {
        const sgl_owner owner = sgl_packed_owner(fragments, i, true);
        const sgl_offset centre = sgl_offset_of(&raster->planes, fragments->xy[i], owner);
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

SGL_INLINE void interpolate(const sgl_raster *raster, const sgl_machine *machine, bool mixed)
{
    const sgl_fragments *fragments = &raster->fragments;
    const sgl_varyings *varyings = &raster->varyings;
    const sgl_planes *planes = &raster->planes;
    const int count = fragments->count;
    const bool affine = planes->affine;
    sgl_weights at_centre[SGL_MACHINE_VECTORS], at_centroid[SGL_MACHINE_VECTORS];
    for (int i = 0; i < count; i++) {
        const sgl_owner owner = sgl_packed_owner(fragments, i, mixed);
        at_centre[i] =
            sgl_weights_at(planes, sgl_offset_of(planes, fragments->xy[i], owner), owner, affine);
    }
    const sgl_slot_set centroid = raster->has_sample_masks && raster->run->kind != SGL_RUN_POINTS
                                      ? machine->executable->centroids
                                      : 0;
    if (centroid)
        find_centroid_weights(raster, at_centroid);

    for (int n = 0; n < varyings->interpolated_count; n++) {
        const int input = varyings->interpolated[n];
        const sgl_gradient *gradient = &varyings->gradients[input];
        const sgl_weights *weights = centroid >> input / 4 & 1 ? at_centroid : at_centre;
        vf *restrict out = sgl_machine_input(machine, input / 4, input % 4);
        if (mixed) {
            for (int i = 0; i < count; i++)
                out[i] = sgl_datum(gradient, weights[i], sgl_packed_owner(fragments, i, true));
            continue;
        }
        /* The sums of sgl_datum, with the gradient held in registers. */
        const unsigned lane = (unsigned)fragments->owners[0][0];
        const vf base = vf_of(&gradient->base, lane), d1 = vf_of(&gradient->d1, lane),
                 d2 = vf_of(&gradient->d2, lane);
        for (int i = 0; i < count; i++)
            out[i] = base + (weights[i].p1 * d1 + weights[i].p2 * d2);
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
                   : vi_to_float(stored & (int32_t)SGL_DEPTH_MAX) / (float)SGL_DEPTH_MAX;
    }
    /* Depth clamping belongs to the depth test, and so comes after the shader. */
    const vf depth = raster->state->shape.depth_clamp
                         ? sgl_unclamped_depth(&raster->planes, at, owner)
                         : sgl_exact_depth(&raster->planes, at, owner);
    return depth / (float)SGL_DEPTH_MAX;
}

static void set_frag_coord(const sgl_raster *raster, const sgl_machine *machine,
                           unsigned components)
{
    const sgl_fragments *fragments = &raster->fragments;
    const sgl_planes *planes = &raster->planes;
    const int count = fragments->count;
    SGL_FOR_EACH_BIT (axis, components & 3) {
        vf *out = sgl_machine_input(machine, SGL_VARYING_FRAG_COORD, (int)axis);
        for (int i = 0; i < count; i++)
            out[i] = vi_to_float(fragments->xy[i] >> (int)(16 * axis) & 0xFFFF) + 0.5f;
    }
    for (int i = 0; components & 12 && i < count; i++) {
        const sgl_owner owner = sgl_packed_owner(fragments, i, true);
        const sgl_offset at = sgl_offset_of(planes, fragments->xy[i], owner);
        if (components & 4)
            sgl_machine_input(machine, SGL_VARYING_FRAG_COORD, 2)[i] =
                window_depth(raster, fragments->xy[i], at, owner);
        if (components & 8)
            sgl_machine_input(machine, SGL_VARYING_FRAG_COORD, 3)[i] =
                (sgl_along(&planes->w, at, owner) + 1.0f) * sgl_owned(&planes->inverse_w, owner);
    }
}

static SGL_NOINLINE void fill_inputs(const sgl_raster *raster, const sgl_machine *machine)
{
    const sgl_fragments *fragments = &raster->fragments;
    const uint8_t *components = machine->executable->inputs.components;
    if (raster->varyings.interpolated_count)
        fragments->mixed ? interpolate(raster, machine, true) : interpolate(raster, machine, false);
    if (components[SGL_VARYING_FRAG_COORD])
        set_frag_coord(raster, machine, components[SGL_VARYING_FRAG_COORD]);
    SGL_FOR_EACH_BIT (component, components[SGL_VARYING_FRONT_FACING]) {
        const vi front = vi_splat((int32_t)(~raster->planes.back_facing & SGL_ALL_LANES));
        vf *out = sgl_machine_input(machine, SGL_VARYING_FRONT_FACING, (int)component);
        for (int i = 0; i < fragments->count; i++)
            out[i] = (vf)vi_keep(vi_bit_is_set(front, fragments->owners[i]), vi_splat(-1));
    }
    for (int i = 0; raster->has_colors && i < fragments->count; i++) {
        const vf4 color = sgl_rectangle_colors(raster->run, fragments->xy[i]);
        SGL_FOR_EACH_BIT (component, components[SGL_VARYING_COLOR])
            sgl_machine_input(machine, SGL_VARYING_COLOR, (int)component)[i] =
                (&color.x)[component];
    }
}

/* The machine's results for one output or the depth, with a vector to spare. */
typedef vi packed_results[SGL_MACHINE_VECTORS + 1];

SGL_INLINE vi spread(const shaded_blocks *some, int number, const packed_results results,
                     bool quads)
{
    const sgl_block block = some->blocks[number];
    return quads ? sgl_unpack_quads(results, some->starts[number], block)
                 : sgl_unpack_at(results, some->starts[number], block.mask);
}

/* A component that the shader does not write comes from (0, 0, 0, 1). */
SGL_INLINE const vf *output_of(const sgl_machine *machine, int slot, int component,
                               packed_results room)
{
    if (machine->executable->outputs.components[slot] >> component & 1)
        return sgl_machine_output(machine, slot, component);
    for (int i = 0; i < SGL_MACHINE_VECTORS; i++)
        room[i] = (vi)vf_splat(component == 3 ? 1 : 0);
    return (const vf *)room;
}

SGL_INLINE void spread_color(sgl_raster *raster, const sgl_machine *machine,
                             const shaded_blocks *some, unsigned output, bool quads)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const int slot = state->separate_outputs ? SGL_OUT_DATA + (int)output : SGL_OUT_COLOR;
    const int vectors = raster->fragments.count, count = some->count;
    packed_results room[4], results;
    const vf *channels[4];
    for (int c = 0; c < 4; c++)
        channels[c] = output_of(machine, slot, c, room[c]);
    results[vectors] = (vi){0};
    if (!state->float_color) {
        for (int i = 0; i < vectors; i++)
            results[i] = sgl_words_of_colors(
                (vf4){channels[0][i], channels[1][i], channels[2][i], channels[3][i]});
        for (int n = 0; n < count; n++)
            raster->colors.words[output][some->blocks[n].index] = spread(some, n, results, quads);
        return;
    }
    for (int c = 0; c < 4; c++) {
        for (int i = 0; i < vectors; i++)
            results[i] =
                (vi)(state->clamps_color ? vf_clamp(channels[c][i], 0, 1) : channels[c][i]);
        for (int n = 0; n < count; n++)
            (&raster->colors.floats[output][some->blocks[n].index].x)[c] =
                (vf)spread(some, n, results, quads);
    }
}

SGL_INLINE void spread_depth(sgl_raster *raster, const sgl_machine *machine,
                             const shaded_blocks *some, bool quads)
{
    const sgl_shape_state *shape = &raster->state->shape;
    const float nearest = shape->nearest / (float)SGL_DEPTH_MAX,
                farthest = shape->farthest / (float)SGL_DEPTH_MAX;
    const bool as_floats = raster->features & SGL_FEATURE_FLOAT_DEPTH;
    const int component = __builtin_ctz(machine->executable->outputs.components[SGL_OUT_DEPTH]);
    const vf *depths = sgl_machine_output(machine, SGL_OUT_DEPTH, component);
    packed_results results;
    results[raster->fragments.count] = (vi){0};
    for (int i = 0; i < raster->fragments.count; i++) {
        const vf depth = vf_clamp(depths[i], nearest, farthest);
        results[i] = as_floats ? (vi)depth : vf_round(depth * (float)SGL_DEPTH_MAX);
    }
    for (int n = 0; n < some->count; n++)
        raster->depths[some->blocks[n].index] = spread(some, n, results, quads);
}

/* Moves the blocks that keep a fragment to position `kept` and on, and returns the next free one.
 */
SGL_INLINE int drop_discarded(sgl_raster *raster, const sgl_machine *machine,
                              const shaded_blocks *some, int kept, bool quads)
{
    packed_results results;
    results[raster->fragments.count] = (vi){0};
    for (int i = 0; i < raster->fragments.count; i++)
        results[i] = vi_keep(vmask_from_bits(sgl_machine_kept(machine, i)), vi_splat(-1));
    for (int n = 0; n < some->count; n++) {
        const sgl_block block = some->blocks[n];
        kept = sgl_keep_block(raster, kept, block,
                              block.mask &
                                  vmask_bits(vi_lt(spread(some, n, results, quads), (vi){0})));
    }
    return kept;
}

SGL_INLINE int shade(sgl_raster *raster, sgl_machine *machine, int count, bool quads)
{
    const bool discards = machine->executable->discards,
               shades_depth = sgl_shades_depth(raster->state);
    shaded_blocks some;
    int kept = 0;
    for (int done = 0; done < count; done += some.count) {
        some.blocks = raster->blocks + done;
        pack(&raster->fragments, &some, count - done, quads);
        fill_inputs(raster, machine);
        sgl_machine_run(machine, some.starts[some.count]);
        SGL_FOR_EACH_BIT (output, raster->state->fragment.outputs)
            spread_color(raster, machine, &some, output, quads);
        if (shades_depth)
            spread_depth(raster, machine, &some, quads);
        if (discards)
            kept = drop_discarded(raster, machine, &some, kept, quads);
    }
    return discards ? kept : count;
}

int sgl_run_fragment_shader(sgl_raster *raster, int count)
{
    const sgl_bound_shader *shader = raster->state->shader;
    if (!raster->varyings.are_set_up)
        sgl_set_up_varyings(raster);
    sgl_machine machine;
    sgl_machine_open(&machine, shader);
    count = shader->needs_quads ? shade(raster, &machine, count, true)
                                : shade(raster, &machine, count, false);
    sgl_machine_close(&machine);
    return count;
}

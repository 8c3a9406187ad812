/* The stencil and depth tests (sections 4.1.5 and 4.1.6), as a pass over the blocks. */
#include "raster/kernel/depth_stencil.h"

/* Where the depths of a block's samples come from. */
typedef enum depth_source {
    OWN_DEPTHS,   /* beside the block */
    CENTRE_DEPTH, /* from the planes */
    SAMPLE_DEPTHS,
    ANY_DEPTHS, /* whichever the raster has, for a buffer of either kind */
} depth_source;

SGL_INLINE depth_source source_of(const sgl_raster *raster)
{
    return raster->has_depths         ? OWN_DEPTHS
           : raster->has_sample_masks ? SAMPLE_DEPTHS
                                      : CENTRE_DEPTH;
}

/* As the buffer stores them. */
SGL_INLINE vi depths_of(const sgl_raster *raster, sgl_block block, sgl_offset at, int sample,
                        depth_source source)
{
    const bool as_floats = source == ANY_DEPTHS && raster->features & SGL_FEATURE_FLOAT_DEPTH;
    if (source == ANY_DEPTHS)
        source = source_of(raster);
    if (source == OWN_DEPTHS)
        return raster->depths[block.index];
    const vf depth =
        sgl_exact_depth(&raster->planes, source == SAMPLE_DEPTHS ? sgl_at_sample(at, sample) : at,
                        sgl_single_owner(block.lane));
    return as_floats ? (vi)sgl_unit_depth(depth) : vf_round(depth);
}

/* The depths come first: a store to the buffer would make the compiler load the planes again. */
SGL_INLINE sgl_sample_masks test_block(const sgl_raster *raster, sgl_depth_test test,
                                       sgl_block block, int samples, depth_source source)
{
    const sgl_offset at = sgl_block_offset(&raster->planes, block);
    const sgl_sample_masks covered = sgl_live_samples(raster, block, samples);
    vi depths[SGL_SAMPLES];
    SGL_UNROLL
    for (int sample = 0; sample < samples; sample++)
        depths[sample] = depths_of(raster, block, at, sample, source);
    sgl_sample_masks passed = 0;
    /* Where masks are vectors, making them is a fifth of the work. */
    if (samples > 1 && SGL_LANES < 16 && covered == sgl_in_every_sample(SGL_ALL_LANES)) {
        SGL_UNROLL
        for (int sample = 0; sample < samples; sample++)
            passed |=
                sgl_in_sample(vmask_bits(sgl_test_depth(test, block.xy, sample, depths[sample],
                                                        vi_eq((vi){0}, (vi){0}))),
                              sample);
        return passed;
    }
    SGL_UNROLL
    for (int sample = 0; sample < samples; sample++) {
        const vmask live = sgl_test_depth(test, block.xy, sample, depths[sample],
                                          vmask_from_bits(sgl_sample_lanes(covered, sample)));
        passed |= sgl_in_sample(vmask_bits(live), sample);
    }
    return passed;
}

SGL_INLINE int test_depths(sgl_raster *raster, int count, sgl_depth_test test, int samples,
                           depth_source source)
{
    int kept = 0;
    for (int i = 0; i < count; i++)
        kept = sgl_keep_samples(
            raster, kept, i, test_block(raster, test, raster->blocks[i], samples, source), samples);
    return kept;
}

/* The usual test of a multisampled scene has a loop of its own. */
static SGL_NOINLINE int test_and_write_sample_depths(sgl_raster *raster, int count)
{
    sgl_depth_test test = sgl_depth_test_of(raster);
    test.write = true;
    return test_depths(raster, count, test, SGL_SAMPLES, SAMPLE_DEPTHS);
}

static int test_any_depths(sgl_raster *raster, int count, bool may_write)
{
    sgl_depth_test test = sgl_depth_test_of(raster);
    test.write &= may_write;
    const depth_source source =
        raster->features & SGL_FEATURE_FLOAT_DEPTH ? ANY_DEPTHS : source_of(raster);
    if (source == SAMPLE_DEPTHS && test.write)
        return test_and_write_sample_depths(raster, count);
    if (raster->target->samples > 1)
        return source == SAMPLE_DEPTHS
                   ? test_depths(raster, count, test, SGL_SAMPLES, SAMPLE_DEPTHS)
                   : test_depths(raster, count, test, SGL_SAMPLES, ANY_DEPTHS);
    return source == CENTRE_DEPTH ? test_depths(raster, count, test, 1, CENTRE_DEPTH)
           : source == OWN_DEPTHS ? test_depths(raster, count, test, 1, OWN_DEPTHS)
                                  : test_depths(raster, count, test, 1, ANY_DEPTHS);
}

int sgl_test_depths(sgl_raster *raster, int count)
{
    return test_depths(raster, count, sgl_depth_test_of(raster), 1, CENTRE_DEPTH);
}

int sgl_drop_hidden(sgl_raster *raster, int count)
{
    return test_any_depths(raster, count, false);
}

/* Only the low byte of the result counts. */
SGL_INLINE vi stencil_op(GLenum op, vi value, int32_t reference)
{
    switch (op) {
    case GL_ZERO: return (vi){0};
    case GL_REPLACE: return vi_splat(reference);
    case GL_INCR: return vi_min(value + 1, vi_splat(255));
    case GL_DECR: return vi_max(value - 1, (vi){0});
    case GL_INCR_WRAP: return value + 1;
    case GL_DECR_WRAP: return value - 1;
    default: return ~value;
    }
}

SGL_INLINE vi apply_stencil_op(vmask lanes, GLenum op, vi value, int32_t reference, vi others)
{
    return op == GL_KEEP ? others : vi_select(lanes, stencil_op(op, value, reference), others);
}

/* Copied out of the raster, as the depth test is. */
typedef struct both_tests {
    bool tests_depth;
    sgl_pixel_grid stencil;
    sgl_depth_test depth;
    sgl_stencil_face faces[2];
} both_tests;

/* Returns the lanes that pass both tests, and updates both buffers. */
SGL_INLINE vmask test_sample(const sgl_raster *raster, const both_tests *tests, sgl_block block,
                             int sample, vmask covered)
{
    const sgl_stencil_face *face = &tests->faces[raster->planes.back_facing >> block.lane & 1];
    const ptrdiff_t stride = tests->stencil.stride;
    uint32_t *pixels = sgl_grid_at(tests->stencil, block.xy, sample);
    const vi stencil = vi_shift_down(vi_load_block(pixels, stride), SGL_STENCIL_SHIFT);
    const vmask stencil_passed =
        covered & sgl_compare(face->comparison, vi_splat(face->reference & face->value_mask),
                              stencil & (int32_t)face->value_mask);
    vmask passed = stencil_passed;
    if (tests->tests_depth)
        passed = sgl_test_depth(
            tests->depth, block.xy, sample,
            depths_of(raster, block, sgl_block_offset(&raster->planes, block), sample, ANY_DEPTHS),
            passed);
    if (face->write_mask) {
        const int32_t reference = face->reference;
        vi next =
            apply_stencil_op(covered ^ stencil_passed, face->on_fail, stencil, reference, stencil);
        next = apply_stencil_op(stencil_passed ^ passed, face->on_depth_fail, stencil, reference,
                                next);
        next = apply_stencil_op(passed, face->on_pass, stencil, reference, next);
        /* Loaded again: the depth test may have written the same words. */
        vi_store_block(
            pixels, stride,
            vi_merge_bits(vi_splat((int32_t)((uint32_t)face->write_mask << SGL_STENCIL_SHIFT)),
                          (vi)((vu)next << SGL_STENCIL_SHIFT), vi_load_block(pixels, stride)));
    }
    return passed;
}

SGL_INLINE int test_stencils(sgl_raster *raster, int count, int samples)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    const both_tests tests = {state->depth_test,
                              raster->stencil,
                              sgl_depth_test_of(raster),
                              {state->stencil[0], state->stencil[1]}};
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        const sgl_sample_masks covered = sgl_live_samples(raster, block, samples);
        sgl_sample_masks passed = 0;
        for (int sample = 0; sample < samples; sample++) {
            const vmask live = test_sample(raster, &tests, block, sample,
                                           vmask_from_bits(sgl_sample_lanes(covered, sample)));
            passed |= sgl_in_sample(vmask_bits(live), sample);
        }
        kept = sgl_keep_samples(raster, kept, i, passed, samples);
    }
    return kept;
}

int sgl_test_blocks(sgl_raster *raster, int count)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    if (!state->stencil_test)
        return state->depth_test ? test_any_depths(raster, count, true) : count;
    return raster->target->samples > 1 ? test_stencils(raster, count, SGL_SAMPLES)
                                       : test_stencils(raster, count, 1);
}

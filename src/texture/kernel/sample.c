/* The 8-bit filter, for vectors of lookups. It takes the short way wherever no lane is at an edge.
 *
 * Every blend rounds to a byte: along s first, then t, then r, then between mipmaps. Each rounding
 * errs by half a step, and each weight by 1/512. */
#include "pixel/kernel/stored.h"
#include "texture/kernel/choice.h"
#include "texture/kernel/texel.h"

/* What the short way may assume. */
typedef enum sampler_kind {
    DEPTHS, /* which have only the long way */
    SOLID,  /* three-dimensional */
    ONE_ROW,
    NARROW,    /* one or two bytes a texel, in one or two dimensions */
    ORDINARY,  /* words, in two dimensions */
    REPEATING, /* ordinary, and repeats a power of two both ways */
    CLAMPED    /* ordinary, and clamps to the edge both ways */
} sampler_kind;

/* Both rows share a lane, the lower in its low half, so one blend along s serves them both. */
SGL_INLINE sgl_channels filter_narrow(const sgl_sampler_level *level, int size, vi offset,
                                      const vi weight[2])
{
    const vi_square texels = sgl_fetch_square(level, size, offset);
    const vu low = (vu)texels.low[0], high = (vu)texels.high[0];
    const sgl_channels first = sgl_split((vi)((low & 0xFFFF) | high << 16));
    sgl_channels rows;
    if (size == 1)
        rows = sgl_lerp((sgl_channels){first.even}, (sgl_channels){first.odd}, weight[0]);
    else
        rows = sgl_lerp(first, sgl_split((vi)(low >> 16 | (high & 0xFFFF0000))), weight[0]);
    return sgl_lerp(rows, (sgl_channels){(vh)((vu)rows.even >> 16), (vh)((vu)rows.odd >> 16)},
                    weight[1]);
}

SGL_INLINE sgl_channels filter_square(const sgl_sampler_level *level, int size, vi offset,
                                      const vi weight[2])
{
    if (size == 1)
        return filter_narrow(level, 1, offset, weight);
    if (size == 2)
        return filter_narrow(level, 2, offset, weight);
    return sgl_blend_words(sgl_fetch_square(level, size, offset), weight);
}

SGL_INLINE sgl_channels sample_image(const sgl_sampler *sampler, const sgl_sampler_level *level,
                                     const vf at[3], bool linear, sampler_kind kind)
{
    const int dimensions = kind == SOLID     ? 3
                           : kind == ONE_ROW ? 1
                           : kind == NARROW  ? 1 + (sampler->dimensions > 1)
                                             : 2;
    const int size = kind == SOLID    ? sgl_pixel_size(sampler->storage)
                     : kind == NARROW ? 1 + (sampler->storage == SGL_RG8)
                                      : 4;
    const int wrap = kind == REPEATING ? SGL_WRAP_REPEAT_POWER_OF_TWO
                     : kind == CLAMPED ? SGL_WRAP_EDGE
                                       : SGL_ANY_WRAP;
    sgl_corner corner;
    if (kind == DEPTHS ||
        !sgl_find_corner(sampler, level, at, linear ? SGL_LINEAR_BYTES : SGL_NEAREST, dimensions,
                         wrap, &corner))
        return sgl_split(sgl_sample_level(sampler, level, at, linear));
    if (!linear)
        return sgl_split(sgl_fetch_word(level->texels, size, corner.offset));
    if (kind == ONE_ROW) {
        vi pair[2];
        vi_gather_pairs(level->texels, (const int32_t *)&corner.offset, pair);
        return sgl_lerp(sgl_split(pair[0]), sgl_split(pair[1]), corner.weight[0]);
    }
    const sgl_channels near = filter_square(level, size, corner.offset, corner.weight);
    if (kind != SOLID)
        return near;
    return sgl_lerp(near, filter_square(level, size, sgl_far_offset(level, &corner), corner.weight),
                    corner.weight[2]);
}

SGL_INLINE sgl_channels sample_key(const sgl_sampler *sampler, int32_t key, const vf at[3],
                                   sampler_kind kind)
{
    const sgl_sampler_level *level = sgl_level_of_key(sampler, key);
    return key & 1 ? sample_image(sampler, level, at, true, kind)
                   : sample_image(sampler, level, at, false, kind);
}

static SGL_NOINLINE vi sample_mixed_images(const sgl_sampler *sampler, const vf at[3],
                                           const sgl_image_choice *choice, sampler_kind kind)
{
    vi first = {0}, second = {0};
    for (sgl_key_walk walk = sgl_start_keys(choice); sgl_next_key(choice, &walk);) {
        const vi texels = sgl_join(kind >= ORDINARY ? sample_key(sampler, walk.key, at, ORDINARY)
                                   : kind == NARROW ? sample_key(sampler, walk.key, at, NARROW)
                                                    : sample_key(sampler, walk.key, at, DEPTHS));
        first = vi_select(walk.is_first, texels, first);
        second = vi_select(walk.is_second, texels, second);
    }
    return sgl_join(sgl_lerp(sgl_split(first), sgl_split(second), choice->weight));
}

SGL_INLINE sgl_channels sample_images(const sgl_sampler *sampler, const vf at[3],
                                      const sgl_image_choice *choice, sampler_kind kind)
{
    if (!sgl_has_one_key(choice))
        return sgl_split(sample_mixed_images(sampler, at, choice, kind));
    const int32_t key = choice->key[0];
    const sgl_channels first = sample_key(sampler, key, at, kind);
    if (!vmask_bits(sgl_blends_images(choice)))
        return first;
    return sgl_lerp(first, sample_key(sampler, key + SGL_NEXT_IMAGE, at, kind), choice->weight);
}

/* Averages each lane's own number of samples. The sum of at most 16 bytes takes 12 bits, and 1 / n
 * is at most 2^12 in 4096ths; so (sum << 4) * (share << 3) >> 16 is the average in eighths. */
SGL_INLINE sgl_channels sample_footprint(const sgl_sampler *sampler, const sgl_lookup *lookup,
                                         const sgl_footprint *footprint,
                                         const sgl_image_choice *choice, sampler_kind kind)
{
    _Static_assert(SGL_MAX_ANISOTROPY * 255 << 4 <= UINT16_MAX, "a sum fits half a lane");
    const vf step = 1.0f / footprint->taps;
    sgl_channels sum = {0};
    for (int tap = 0;; tap++) {
        vf at[3];
        const vmask wanted = sgl_place_tap(lookup, footprint, step, tap, at);
        if (!vmask_bits(wanted))
            break;
        const sgl_channels texels = sample_images(sampler, at, choice, kind);
        sum.even += (vh)vi_keep(wanted, (vi)texels.even);
        sum.odd += (vh)vi_keep(wanted, (vi)texels.odd);
    }
    const vh share = sgl_both_halves(vf_round(step * 4096.0f));
    return (sgl_channels){(vh_multiply_high(sum.even << 4, share << 3) + 4) >> 3,
                          (vh_multiply_high(sum.odd << 4, share << 3) + 4) >> 3};
}

SGL_INLINE void sample_all(const sgl_sampler *sampler, const sgl_lookup *lookups,
                           const sgl_footprint *footprints, int count, vi *restrict out,
                           sampler_kind kind)
{
    if (!sgl_has_choice(sampler)) {
        for (int i = 0; i < count; i++)
            out[i] = sgl_join(sample_key(sampler, sampler->magnify_linear, lookups[i].at, kind));
        return;
    }
    /* Choosing first keeps its latency out of the way of the branches that depend on it. */
    sgl_image_choice choices[SGL_MAX_LOOKUPS];
    for (int i = 0; i < count; i++)
        choices[i] = sgl_choose_images(sampler, &lookups[i], SGL_LINEAR_BYTES);
    if (kind != ONE_ROW && kind != SOLID && footprints) {
        for (int i = 0; i < count; i++)
            out[i] =
                sgl_join(sample_footprint(sampler, &lookups[i], &footprints[i], &choices[i], kind));
    } else {
        for (int i = 0; i < count; i++)
            out[i] = sgl_join(sample_images(sampler, lookups[i].at, &choices[i], kind));
    }
}

void sgl_filter_bytes(const sgl_sampler *sampler, const sgl_lookup *lookups,
                      const sgl_footprint *footprints, int count, vi *texels)
{
    SGL_ASSERT(count <= SGL_MAX_LOOKUPS && !sgl_sampler_needs_floats(sampler));
    if (sampler->depth)
        sample_all(sampler, lookups, footprints, count, texels, DEPTHS);
    else if (sampler->dimensions == 3)
        sample_all(sampler, lookups, footprints, count, texels, SOLID);
    else if (sampler->storage != SGL_WORD)
        sample_all(sampler, lookups, footprints, count, texels, NARROW);
    else if (sampler->dimensions == 1)
        sample_all(sampler, lookups, footprints, count, texels, ONE_ROW);
    else if (sgl_wraps_both_ways(sampler, SGL_WRAP_REPEAT_POWER_OF_TWO))
        sample_all(sampler, lookups, footprints, count, texels, REPEATING);
    else if (sgl_wraps_both_ways(sampler, SGL_WRAP_EDGE))
        sample_all(sampler, lookups, footprints, count, texels, CLAMPED);
    else
        sample_all(sampler, lookups, footprints, count, texels, ORDINARY);
}

SGL_INLINE void swizzle_bytes(const sgl_byte_swizzle swizzle, int bytes, vi *texels, int count)
{
#if SGL_LANES > 4
    /* A spread has a 1 in each byte that takes its source, and the others are to be 0. */
    uint32_t sources = 0x80808080;
    for (int byte = 0; byte < bytes; byte++)
        sources ^= swizzle.spread[byte] * (0x80u | (unsigned)byte);
    const vi order = (vi)((vu)(vi_iota() & 3) * 0x04040404 + sources);
    for (int i = 0; i < count; i++)
        texels[i] = vi_pick_bytes(texels[i], order) | (int32_t)swizzle.force;
#else
    for (int i = 0; i < count; i++) {
        vu color = (vu)vi_splat((int32_t)swizzle.force);
        SGL_UNROLL
        for (int byte = 0; byte < bytes; byte++)
            color |= ((vu)texels[i] >> 8 * byte & 255) * swizzle.spread[byte];
        texels[i] = (vi)color;
    }
#endif
}

void sgl_swizzle_words(const sgl_sampler *sampler, vi *texels, int count)
{
    const sgl_byte_swizzle swizzle = sampler->byte_swizzle;
    const uint32_t *spread = swizzle.spread;
    if (sgl_keeps_bytes_in_place(&swizzle))
        for (int i = 0; swizzle.force && i < count; i++)
            texels[i] |= (int32_t)swizzle.force;
    else if (!(spread[1] | spread[2] | spread[3]))
        swizzle_bytes(swizzle, 1, texels, count);
    else if (!(spread[2] | spread[3]))
        swizzle_bytes(swizzle, 2, texels, count);
    else
        swizzle_bytes(swizzle, 4, texels, count);
}

static SGL_NOINLINE void round_floats(const sgl_sampler *sampler, const sgl_lookup *lookups,
                                      const sgl_footprint *footprints, int count, vi *texels)
{
    for (int i = 0; i < count; i++) {
        sgl_texel texel;
        sgl_filter_floats(sampler, sampler->compare, &lookups[i],
                          footprints ? &footprints[i] : NULL, 1, &texel);
        texels[i] = sgl_words_of_colors(
            (vf4){sgl_swizzle_floats(sampler, &texel, 0), sgl_swizzle_floats(sampler, &texel, 1),
                  sgl_swizzle_floats(sampler, &texel, 2), sgl_swizzle_floats(sampler, &texel, 3)});
    }
}

void sgl_sample_texture(const sgl_sampler *sampler, const sgl_lookup *lookups,
                        const sgl_footprint *footprints, int count, vi *texels)
{
    if (!sgl_sampler_is_anisotropic(sampler))
        footprints = NULL;
    if (sgl_sampler_needs_floats(sampler)) {
        round_floats(sampler, lookups, footprints, count, texels);
        return;
    }
    sgl_filter_bytes(sampler, lookups, footprints, count, texels);
    sgl_swizzle_words(sampler, texels, count);
}

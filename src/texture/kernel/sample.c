/* The 8-bit filter, for vectors of lookups. It takes the short way wherever no lane is at an edge.
 *
 * Every blend rounds to a byte: along s first, then t, then r, then between mipmaps. Each rounding
 * errs by half a step, and each weight by 1/512. */
#include "pixel/kernel/stored.h"
#include "texture/kernel/choice.h"
#include "texture/kernel/texel.h"

/* Two rows of narrow texels share a lane, the first in its low half, so one blend along s serves
 * them both. With channels x and y, from the top byte:
 *
 *     left taps     y01 x01 y00 x00          right taps     y11 x11 y10 x10 */
SGL_INLINE sgl_channels blend_two_rows(vi first, vi second, int size, vi weight)
{
    const vu low = (vu)first, high = (vu)second;
    const sgl_channels left = sgl_split((vi)((low & 0xFFFF) | high << 16));
    return size == 1 ? sgl_lerp((sgl_channels){left.even}, (sgl_channels){left.odd}, weight)
                     : sgl_lerp(left, sgl_split((vi)(low >> 16 | (high & 0xFFFF0000))), weight);
}

/* From each lane's low half towards its high half. */
SGL_INLINE sgl_channels blend_halves(sgl_channels both, vi weight)
{
    return sgl_lerp(both, (sgl_channels){(vh)((vu)both.even >> 16), (vh)((vu)both.odd >> 16)},
                    weight);
}

/* With `is_far`, those of the next slice, blended into the results so far. */
SGL_INLINE void blend_squares(const sgl_sampler_level level, const sgl_corners_found *corners,
                              int size, sgl_locality locality, bool is_far, vi *restrict out)
{
    SGL_FOR_EACH_CORNER (i, corners) {
        const sgl_corner *corner = &corners->of[i];
        const vi *weight = corner->weight;
        const sgl_square texels =
            sgl_fetch_square(&level, size, is_far ? corner->far_offset : corner->offset, locality);
        const sgl_channels blend =
            size < 4 ? blend_halves(blend_two_rows(texels.low[0], texels.high[0], size, weight[0]),
                                    weight[1])
                     : sgl_blend_words(texels, weight);
        out[i] = sgl_join(is_far ? sgl_lerp(sgl_split(out[i]), blend, weight[2]) : blend);
    }
}

/* Here the rows that share a lane are of the two slices, so the blend along t serves both too. */
SGL_INLINE void blend_narrow_cubes(const sgl_sampler_level level, const sgl_corners_found *corners,
                                   int size, vi *restrict out)
{
    SGL_FOR_EACH_CORNER (i, corners) {
        const sgl_corner *corner = &corners->of[i];
        const vi *weight = corner->weight;
        const sgl_square near = sgl_fetch_square(&level, size, corner->offset, SGL_SCATTERED);
        /* Otherwise both slices' offsets are loaded at once, and do not fit the registers. */
        vi low = near.low[0], high = near.high[0];
        __asm__ volatile("" ::: "memory");
        const sgl_square far = sgl_fetch_square(&level, size, corner->far_offset, SGL_SCATTERED);
        const sgl_channels slices =
            sgl_lerp(blend_two_rows(low, far.low[0], size, weight[0]),
                     blend_two_rows(high, far.high[0], size, weight[0]), weight[1]);
        out[i] = sgl_join(blend_halves(slices, weight[2]));
    }
}

SGL_INLINE void read_corners(const sgl_sampler_level *level, const sgl_corners_found *corners,
                             int dimensions, int size, vi *restrict out)
{
    const void *texels = level->texels;
    const sgl_locality locality = size == 4 ? corners->locality : SGL_SCATTERED;
    if (!corners->blends && locality == SGL_CONSECUTIVE) {
        SGL_FOR_EACH_CORNER (i, corners)
            out[i] = vi_gather_groups(texels, corners->of[i].offset, SGL_CONSECUTIVE);
    } else if (!corners->blends) {
        SGL_FOR_EACH_CORNER (i, corners)
            out[i] = locality == SGL_NEAR
                         ? vi_gather_groups(texels, corners->of[i].offset, SGL_NEAR)
                         : sgl_fetch_word(texels, size, corners->of[i].offset);
    } else if (size == 4 && dimensions == 1) {
        SGL_FOR_EACH_CORNER (i, corners) {
            vi pair[2];
            vi_gather_pairs(texels, corners->of[i].offset, pair);
            out[i] = sgl_join(sgl_blend_row(pair, corners->of[i].weight[0]));
        }
    } else if (size < 4 && dimensions == 3) {
        blend_narrow_cubes(*level, corners, size, out);
    } else if (locality == SGL_CONSECUTIVE) {
        blend_squares(*level, corners, size, SGL_CONSECUTIVE, false, out);
    } else if (locality == SGL_NEAR) {
        blend_squares(*level, corners, size, SGL_NEAR, false, out);
    } else {
        blend_squares(*level, corners, size, SGL_SCATTERED, false, out);
        if (dimensions == 3)
            blend_squares(*level, corners, size, SGL_SCATTERED, true, out);
    }
}

void sgl_filter_image_bytes(const sgl_sampler *sampler, int32_t key, const sgl_coordinates *at,
                            int count, vi *texels)
{
    const sgl_sampler_level *level = sgl_level_of_key(sampler, key);
    sgl_corners_found corners;
    sgl_find_corners(sampler, level, key & 1 ? SGL_LINEAR_BYTES : SGL_NEAREST, at, count, &corners);
    if (sampler->depth) /* only the long way makes grey levels of depths */
        corners.at_edges |= corners.inside;
    else if (sampler->storage == SGL_WORD)
        read_corners(level, &corners, sampler->dimensions, 4, texels);
    else if (sampler->storage == SGL_RG8)
        read_corners(level, &corners, sampler->dimensions, 2, texels);
    else
        read_corners(level, &corners, sampler->dimensions, 1, texels);
    SGL_FOR_EACH_BIT (i, corners.at_edges) {
        const sgl_lookup lookup = sgl_lookup_at(at, i);
        texels[i] = sgl_sample_level(sampler, level, lookup.at, key & 1);
    }
}

SGL_INLINE vi blend_images(vi first, vi second, vi weight)
{
    return sgl_join(sgl_lerp(sgl_split(first), sgl_split(second), weight));
}

static void sample_images(const sgl_sampler *sampler, const sgl_lookup *lookups,
                          const sgl_image_choice *choices, int count, vi *out)
{
    for (int done; count; count -= done, lookups += done, choices += done, out += done) {
        const sgl_coordinates at = sgl_coordinates_of(lookups);
        vi second[SGL_BATCH];
        if ((done = sgl_count_alike(choices, count))) {
            sgl_filter_image_bytes(sampler, choices->key[0], &at, done, out);
            if (!vmask_bits(sgl_blends_images(choices)))
                continue;
            sgl_filter_image_bytes(sampler, choices->key[0] + SGL_NEXT_IMAGE, &at, done, second);
        } else {
            done = 1;
            *out = *second = (vi){0};
            for (sgl_key_walk walk = sgl_start_keys(choices); sgl_next_key(choices, &walk);) {
                vi texels;
                sgl_filter_image_bytes(sampler, walk.key, &at, 1, &texels);
                *out = vi_select(walk.is_first, texels, *out);
                *second = vi_select(walk.is_second, texels, *second);
            }
        }
        for (int i = 0; i < done; i++)
            out[i] = blend_images(out[i], second[i], choices[i].weight);
    }
}

/* The same results for the commonest sampler with a choice. */
static SGL_NOINLINE void sample_trilinear(const sgl_sampler *sampler, const sgl_lookup *lookups,
                                          int count, vi *out)
{
    for (int done; count; count -= done, lookups += done, out += done) {
        vi weights[SGL_BATCH], second[SGL_BATCH];
        const sgl_trilinear_run run =
            sgl_find_trilinear_run(sampler, lookups, SGL_MIN(count, SGL_BATCH), weights);
        if (!(done = run.count)) {
            const sgl_image_choice choice = sgl_choose_images(sampler, lookups, SGL_LINEAR_BYTES);
            sample_images(sampler, lookups, &choice, done = 1, out);
            continue;
        }
        const sgl_coordinates at = sgl_coordinates_of(lookups);
        sgl_filter_image_bytes(sampler, run.key, &at, done, out);
        if (!run.blends)
            continue;
        sgl_filter_image_bytes(sampler, run.key + SGL_NEXT_IMAGE, &at, done, second);
        for (int i = 0; i < done; i++)
            out[i] = blend_images(out[i], second[i], weights[i]);
    }
}

/* Averages each lane's own number of samples. The sum of at most 16 bytes takes 12 bits, and 1 / n
 * is at most 2^12 in 4096ths; so (sum << 4) * (share << 3) >> 16 is the average in eighths. */
static SGL_NOINLINE void sample_footprints(const sgl_sampler *sampler, const sgl_lookup *lookups,
                                           const sgl_footprint *footprints,
                                           const sgl_image_choice *choices, int count, vi *out)
{
    _Static_assert(SGL_MAX_ANISOTROPY * 255 << 4 <= UINT16_MAX, "a sum fits half a lane");
    sgl_channels sums[SGL_BATCH];
    memset(sums, 0, (size_t)count * sizeof *sums);
    sgl_tap_round round;
    for (int tap = 0; sgl_place_taps(&round, tap, lookups, footprints, choices, count); tap++) {
        sample_images(sampler, round.lookups, round.choices, round.count, out);
        for (int i = 0; i < round.count; i++) {
            const sgl_channels texels = sgl_split(vi_keep(round.wanted[i], out[i]));
            sums[round.vectors[i]].even += texels.even;
            sums[round.vectors[i]].odd += texels.odd;
        }
    }
    for (int i = 0; i < count; i++) {
        const vh share = sgl_both_halves(vf_round(1.0f / footprints[i].taps * 4096.0f)) << 3;
        out[i] = sgl_join((sgl_channels){(vh_multiply_high(sums[i].even << 4, share) + 4) >> 3,
                                         (vh_multiply_high(sums[i].odd << 4, share) + 4) >> 3});
    }
}

void sgl_filter_bytes(const sgl_sampler *restrict sampler, const sgl_lookup *lookups,
                      const sgl_footprint *footprints, int count, vi *texels)
{
    SGL_ASSERT(!sgl_sampler_needs_floats(sampler));
    if (!footprints && sgl_is_trilinear(sampler)) {
        sample_trilinear(sampler, lookups, count, texels);
        return;
    }
    for (int first = 0; first < count; first += SGL_BATCH) {
        const int some = SGL_MIN(count - first, SGL_BATCH);
        if (!sgl_has_choice(sampler)) {
            const sgl_coordinates at = sgl_coordinates_of(lookups + first);
            sgl_filter_image_bytes(sampler, sampler->magnify_linear, &at, some, texels + first);
            continue;
        }
        sgl_image_choice choices[SGL_BATCH];
        sgl_choose_for_batch(sampler, lookups + first, some, SGL_LINEAR_BYTES, choices);
        if (footprints)
            sample_footprints(sampler, lookups + first, footprints + first, choices, some,
                              texels + first);
        else
            sample_images(sampler, lookups + first, choices, some, texels + first);
    }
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

void sgl_swizzle_words(const sgl_byte_swizzle *how, vi *texels, int count)
{
    const sgl_byte_swizzle swizzle = *how;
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
    sgl_swizzle_words(&sampler->byte_swizzle, texels, count);
}

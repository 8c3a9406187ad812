/* Fetches and decodes texels for the float filter, with a pair of functions for each storage. */
#include "texture/kernel/reader.h"

#include "pixel/kernel/channels.h"
#include "texture/kernel/texel.h"
#include "texture/srgb_codes.h"

typedef enum decoding { PLAIN, SRGB, DEPTH } decoding;

SGL_INLINE sgl_pixel_bits bits_of(vf4 words)
{
    return (sgl_pixel_bits){{(vi)words.x, (vi)words.y, (vi)words.z, (vi)words.w}};
}

SGL_INLINE sgl_pixel_bits fetch_point(sgl_storage storage, const void *texels,
                                      const int32_t offset[SGL_LANES], bool are_near)
{
    const int size = sgl_pixel_size(storage);
    if (size <= 4)
        return (sgl_pixel_bits){{are_near ? vi_gather_groups(texels, offset, SGL_NEAR)
                                          : sgl_fetch_word(texels, size, offset)}};
    return bits_of(vf4_gather_words(texels, offset, size));
}

/* Up to eight bytes, one load takes a texel and its neighbour. */
SGL_INLINE void fetch_square(sgl_storage storage, const sgl_sampler_level *level,
                             const int32_t offset[SGL_LANES], bool are_near, sgl_pixel_bits taps[4])
{
    const int size = sgl_pixel_size(storage);
    if (size <= 4) {
        const sgl_square square =
            sgl_fetch_square(level, size, offset, are_near ? SGL_NEAR : SGL_SCATTERED);
        SGL_UNROLL
        for (int i = 0; i < 4; i++)
            taps[i] = (sgl_pixel_bits){{(i < 2 ? square.low : square.high)[i % 2]}};
        return;
    }
    SGL_UNROLL
    for (ptrdiff_t row = 0; row < 2; row++) {
        const char *texels = (const char *)level->texels + row * level->stride * size;
        const sgl_pixel_bits first = taps[2 * row] = fetch_point(storage, texels, offset, false);
        taps[2 * row + 1] = size == 8 ? (sgl_pixel_bits){{first.words[2], first.words[3]}}
                                      : fetch_point(storage, texels + size, offset, false);
    }
}

/* Section 3.8.14. A float depth is from 0 to 1 and its reference is not clamped; but all references
 * below 0 compare alike, as do all above 1, and in that range the bits compare as integers. */
SGL_INLINE vf decode_depth(sgl_storage storage, const sgl_texel_source *source, vi bits)
{
    const bool is_fixed = storage == SGL_WORD;
    if (is_fixed)
        bits &= (int32_t)SGL_DEPTH_MAX;
    if (!source->reference)
        return is_fixed ? vi_to_float(bits) / (float)SGL_DEPTH_MAX : (vf)bits;
    const vi reference =
        is_fixed ? vf_round(vf_clamp(*source->reference, 0, 1) * (float)SGL_DEPTH_MAX)
                 : vi_max((vi)(vf_clamp(*source->reference, -1, 1.5f) + 0.0f), vi_splat(-1));
    return vf_keep(sgl_compare(source->sampler->comparison, reference, bits), vf_splat(1));
}

SGL_INLINE int count_channels(sgl_storage storage, decoding way)
{
    return way == DEPTH ? 1 : sgl_storages[storage].channels;
}

SGL_INLINE vf decode_srgb(sgl_storage storage, vi words, int channel)
{
    return (vf)vi_gather_by_byte(sgl_light_of_srgb_code, words,
                                 sgl_channel_position(storage, channel) / 8);
}

/* With sRGB, the second of two channels is alpha, as is the last of four. */
SGL_INLINE void decode(sgl_storage storage, decoding way, const sgl_texel_source *source,
                       const sgl_pixel_bits *bits, sgl_texel *out)
{
    const int count = count_channels(storage, way);
    SGL_UNROLL
    for (int i = 0; i < count; i++)
        out->channels[i] = way == DEPTH ? decode_depth(storage, source, bits->words[0])
                           : way == SRGB && (i == 0 || i < count - 1)
                               ? decode_srgb(storage, bits->words[0], i)
                               : sgl_channel_value(storage, bits, i);
}

SGL_INLINE void read_point(sgl_storage storage, decoding way, const sgl_texel_source *source,
                           vi offset, vmask outside, sgl_texel *out)
{
    const sgl_sampler *sampler = source->sampler;
    vi_spilled at;
    vi_spill(&at, offset);
    sgl_pixel_bits bits = fetch_point(storage, source->level->texels, at.lanes, false);
    if (way == DEPTH)
        bits.words[0] = vi_select(outside, vi_splat((int32_t)sampler->border_bits), bits.words[0]);
    decode(storage, way, source, &bits, out);
    for (int i = 0; way != DEPTH && vmask_bits(outside) && i < count_channels(storage, way); i++)
        out->channels[i] = vf_select(outside, vf_splat(sampler->border[i]), out->channels[i]);
}

/* Then they blend to the first, whatever the weights. */
SGL_INLINE bool are_alike(const sgl_pixel_bits taps[4])
{
    const vi first = taps[0].words[0];
    return vi_is_zero((taps[1].words[0] ^ first) | (taps[2].words[0] ^ first) |
                      (taps[3].words[0] ^ first));
}

/* Where decoding is dear, each vector looks for a reason to decode one tap only. */
SGL_INLINE void read_each(sgl_storage storage, decoding way, const sgl_texel_source *first,
                          ptrdiff_t stride, const sgl_corners_found *corners, bool are_near,
                          sgl_texel *restrict out)
{
    const sgl_sampler_level level = *first->level;
    sgl_texel_source source = {first->sampler, &level};
    const vf *references = first->reference;
    const bool blends = corners->blends, is_dear = count_channels(storage, way) > 1 || way == SRGB;
    SGL_FOR_EACH_CORNER (i, corners) {
        const sgl_corner *corner = &corners->of[i];
        sgl_pixel_bits bits[4];
        sgl_texel taps[4];
        source.reference = way == DEPTH && references ? references + (ptrdiff_t)i * stride : NULL;
        if (!blends || (is_dear && vi_is_zero(corner->weight[0] | corner->weight[1]))) {
            bits[0] = fetch_point(storage, level.texels, corner->offset, are_near);
            decode(storage, way, &source, &bits[0], &out[i]);
            continue;
        }
        fetch_square(storage, &level, corner->offset, are_near, bits);
        if (way == SRGB && are_alike(bits)) {
            decode(storage, way, &source, &bits[0], &out[i]);
            continue;
        }
        SGL_UNROLL
        for (int tap = 0; tap < 4; tap++)
            decode(storage, way, &source, &bits[tap], &taps[tap]);
        sgl_blend_square(taps, count_channels(storage, way), corner->weight,
                         way == DEPTH || !sgl_storage_is_float(storage), &out[i]);
    }
}

SGL_INLINE void read_corners(sgl_storage storage, decoding way, const sgl_texel_source *source,
                             ptrdiff_t stride, const sgl_corners_found *corners, sgl_texel *out)
{
    if (sgl_pixel_size(storage) == 4 && corners->locality != SGL_SCATTERED)
        read_each(storage, way, source, stride, corners, true, out);
    else
        read_each(storage, way, source, stride, corners, false, out);
}

#define DEFINE_READER(storage, way, count)                                                        \
    static void point_##storage##_##way(const sgl_texel_source *source, vi offset, vmask outside, \
                                        sgl_texel *out)                                           \
    {                                                                                             \
        read_point(storage, way, source, offset, outside, out);                                   \
    }                                                                                             \
    static void corners_##storage##_##way(const sgl_texel_source *source, ptrdiff_t stride,       \
                                          const sgl_corners_found *corners, sgl_texel *out)       \
    {                                                                                             \
        read_corners(storage, way, source, stride, corners, out);                                 \
    }                                                                                             \
    static const sgl_texel_reader storage##_##way = {count, point_##storage##_##way,              \
                                                     corners_##storage##_##way};
#define DEFINE_PLAIN(storage, type, channel_size, count) DEFINE_READER(storage, PLAIN, count)
#define NAME_PLAIN(storage, ...) &storage##_PLAIN,

SGL_FOR_EACH_COLOR_STORAGE(DEFINE_PLAIN)
DEFINE_READER(SGL_WORD, SRGB, 4)
DEFINE_READER(SGL_R8, SRGB, 1)
DEFINE_READER(SGL_RG8, SRGB, 2)
DEFINE_READER(SGL_WORD, DEPTH, 1)
DEFINE_READER(SGL_D32F, DEPTH, 1)

const sgl_texel_reader *sgl_reader_of(const sgl_sampler *sampler)
{
    static const sgl_texel_reader *const plain[] = {SGL_FOR_EACH_COLOR_STORAGE(NAME_PLAIN)};
    const sgl_storage storage = sampler->storage;
    if (sampler->depth)
        return storage == SGL_WORD ? &SGL_WORD_DEPTH : &SGL_D32F_DEPTH;
    if (sampler->srgb)
        return storage == SGL_WORD ? &SGL_WORD_SRGB
               : storage == SGL_R8 ? &SGL_R8_SRGB
                                   : &SGL_RG8_SRGB;
    SGL_ASSERT(storage < SGL_COUNT(plain));
    return plain[storage];
}

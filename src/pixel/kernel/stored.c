/* Loads and stores vectors of colours in any storage. */
#include "pixel/kernel/stored.h"

#include "pixel/format.h"
#include "pixel/kernel/channels.h"

/* Shuffles within each group of four lanes; 4 to 7 name the second vector's. */
#define GROUP_LANE(group, i) ((i) % 4 + 4 * (group) + (i) / 4 * SGL_LANES)
#define GROUP(n, a, b, c, d) GROUP_LANE(n, a), GROUP_LANE(n, b), GROUP_LANE(n, c), GROUP_LANE(n, d)
#if SGL_LANES == 16
#define GROUPS(...) \
    GROUP(0, __VA_ARGS__), GROUP(1, __VA_ARGS__), GROUP(2, __VA_ARGS__), GROUP(3, __VA_ARGS__)
#elif SGL_LANES == 8
#define GROUPS(...) GROUP(0, __VA_ARGS__), GROUP(1, __VA_ARGS__)
#else
#define GROUPS(...) GROUP(0, __VA_ARGS__)
#endif
#define SHUFFLE(first, second, ...) __builtin_shufflevector(first, second, GROUPS(__VA_ARGS__))

/* A block of pixels of one and of two bytes, by pixel and by row. */
typedef uint8_t byte_block __attribute__((vector_size(SGL_LANES)));
typedef uint32_t byte_rows __attribute__((vector_size(SGL_LANES)));
typedef uint16_t short_block __attribute__((vector_size(SGL_LANES * 2)));
typedef uint64_t short_rows __attribute__((vector_size(SGL_LANES * 2)));

SGL_INLINE vi load_narrow(int size, const char *pixels, ptrdiff_t stride)
{
    byte_rows bytes = {0};
    short_rows shorts = {0};
    SGL_UNROLL
    for (int row = 0; row < SGL_BLOCK_HEIGHT; row++) {
        uint64_t bits = 0;
        memcpy(&bits, pixels + row * stride * size, (size_t)size * SGL_BLOCK_WIDTH);
        bytes[row] = (uint32_t)bits;
        shorts[row] = bits;
    }
    return __builtin_convertvector(
        size == 1 ? __builtin_convertvector((byte_block)bytes, short_block) : (short_block)shorts,
        vi);
}

SGL_INLINE void store_narrow(int size, char *pixels, ptrdiff_t stride, vi value)
{
    const short_block shorts = __builtin_convertvector(value, short_block);
    const byte_rows bytes = (byte_rows) __builtin_convertvector(shorts, byte_block);
    SGL_UNROLL
    for (int row = 0; row < SGL_BLOCK_HEIGHT; row++) {
        const uint64_t bits = size == 1 ? bytes[row] : ((short_rows)shorts)[row];
        memcpy(pixels + row * stride * size, &bits, (size_t)size * SGL_BLOCK_WIDTH);
    }
}

/* A row of a block is four pixels, and so 1, 2 or 4 groups of four words. Shuffling those gives a
 * vector of first words, one of second words, and so on. */
SGL_INLINE sgl_pixel_bits load_bits(sgl_storage storage, const void *pixels, ptrdiff_t stride)
{
    const int count = sgl_words_per_pixel(storage);
    SGL_ASSERT(count == 1 || count == 2 || count == 4);
    if (sgl_pixel_size(storage) < 4)
        return (sgl_pixel_bits){{load_narrow(sgl_pixel_size(storage), pixels, stride)}};
    vi parts[4] = {0}; /* of each row, 16 bytes at a time */
    SGL_UNROLL
    for (ptrdiff_t i = 0; i < count; i++)
        parts[i] = vi_load_block((const uint32_t *)pixels + 4 * i, stride * count);
    if (count == 1)
        return (sgl_pixel_bits){{parts[0]}};
    if (count == 2)
        return (sgl_pixel_bits){
            {SHUFFLE(parts[0], parts[1], 0, 2, 4, 6), SHUFFLE(parts[0], parts[1], 1, 3, 5, 7)}};
    const vf4 words = vf4_transpose((vf4){(vf)parts[0], (vf)parts[1], (vf)parts[2], (vf)parts[3]});
    return (sgl_pixel_bits){{(vi)words.x, (vi)words.y, (vi)words.z, (vi)words.w}};
}

SGL_INLINE void store_bits(sgl_storage storage, void *pixels, ptrdiff_t stride, sgl_pixel_bits bits)
{
    const int count = sgl_words_per_pixel(storage);
    const vi *words = bits.words;
    if (sgl_pixel_size(storage) < 4) {
        store_narrow(sgl_pixel_size(storage), pixels, stride, words[0]);
        return;
    }
    if (count == 2) {
        bits = (sgl_pixel_bits){
            {SHUFFLE(words[0], words[1], 0, 4, 1, 5), SHUFFLE(words[0], words[1], 2, 6, 3, 7)}};
    } else if (count == 4) {
        const vf4 parts =
            vf4_transpose((vf4){(vf)words[0], (vf)words[1], (vf)words[2], (vf)words[3]});
        bits = (sgl_pixel_bits){{(vi)parts.x, (vi)parts.y, (vi)parts.z, (vi)parts.w}};
    }
    SGL_UNROLL
    for (ptrdiff_t i = 0; i < count; i++)
        vi_store_block((uint32_t *)pixels + 4 * i, stride * count, bits.words[i]);
}

SGL_INLINE void load_colors(sgl_storage storage, const sgl_color_format *format, const void *pixels,
                            ptrdiff_t stride, vf4 *colors)
{
    const sgl_pixel_bits bits = load_bits(storage, pixels, stride);
    const sgl_swizzle *sources = sgl_swizzle_of_base(format->base);
    vf values[SGL_SWIZZLE_SOURCES] = {[SGL_SWIZZLE_ONE] = vf_splat(1)};
    SGL_UNROLL
    for (int channel = 0; channel < sgl_storages[storage].channels; channel++) {
        values[channel] = sgl_channel_value(storage, &bits, channel);
        if (!sgl_storage_is_deep(storage) && format->srgb && channel != sources->of[3])
            values[channel] = sgl_decode_srgb(values[channel]);
    }
    if (sgl_storages[storage].channels == 4)
        *colors = (vf4){values[0], values[1], values[2],
                        sources->of[3] == SGL_SWIZZLE_ONE ? vf_splat(1) : values[3]};
    else
        *colors = (vf4){values[sources->of[0]], values[sources->of[1]], values[sources->of[2]],
                        values[sources->of[3]]};
}

SGL_INLINE void store_colors(sgl_storage storage, const sgl_color_format *format, void *pixels,
                             ptrdiff_t stride, const vf4 *colors, unsigned lanes, unsigned channels)
{
    sgl_pixel_bits bits = {0};
    uint32_t masks[SGL_COUNT(bits.words)] = {0};
    SGL_UNROLL
    for (int channel = 0; channel < sgl_storages[storage].channels; channel++) {
        const int component = sgl_stored_component(format->base, channel),
                  position = sgl_channel_position(storage, channel);
        vf value = ((const vf *)colors)[component];
        if (!sgl_storage_is_deep(storage) && format->srgb && component < 3)
            value = sgl_encode_srgb(value);
        if (channel == 3 && format->base == GL_RGB)
            value = vf_splat(1);
        bits.words[position / 32] |= (vi)((vu)sgl_channel_bits(storage, value) << position % 32);
        masks[position / 32] |= (channels >> component & 1) * sgl_channel_top(storage)
                                << position % 32;
    }
    if (lanes != SGL_ALL_LANES || channels != SGL_ALL_CHANNELS) {
        const sgl_pixel_bits old = load_bits(storage, pixels, stride);
        SGL_UNROLL
        for (int i = 0; i < sgl_words_per_pixel(storage); i++)
            bits.words[i] =
                vi_merge_bits(vi_keep(vmask_from_bits(lanes), vi_splat((int32_t)masks[i])),
                              bits.words[i], old.words[i]);
    }
    store_bits(storage, pixels, stride, bits);
}

void sgl_load_block_colors(const sgl_color_format *format, const void *pixels, ptrdiff_t stride,
                           vf4 *colors)
{
#define LOAD(storage, ...) \
    case storage: load_colors(storage, format, pixels, stride, colors); break;
    switch (format->storage) {
        SGL_FOR_EACH_COLOR_STORAGE(LOAD)
    default: SGL_ASSERT(!"a colour storage");
    }
}

void sgl_store_block_colors(const sgl_color_format *format, void *pixels, ptrdiff_t stride,
                            const vf4 *colors, unsigned lanes, unsigned channels)
{
#define STORE(storage, ...) \
    case storage: store_colors(storage, format, pixels, stride, colors, lanes, channels); break;
    switch (format->storage) {
        SGL_FOR_EACH_COLOR_STORAGE(STORE)
    default: SGL_ASSERT(!"a colour storage");
    }
}

/* A whole row is a block whose rows lie end to end. A shorter one goes by way of a copy. */
void sgl_load_row_colors(const sgl_color_format *format, const void *pixels, int count, vf4 *colors)
{
    vf4 copy;
    if (count < SGL_LANES) {
        copy = (vf4){0};
        pixels = memcpy(&copy, pixels, (size_t)count * (size_t)sgl_pixel_size(format->storage));
    }
    sgl_load_block_colors(format, pixels, SGL_BLOCK_WIDTH, colors);
}

void sgl_store_row_colors(const sgl_color_format *format, void *pixels, int count,
                          const vf4 *colors, unsigned channels)
{
    if (count >= SGL_LANES) {
        sgl_store_block_colors(format, pixels, SGL_BLOCK_WIDTH, colors, SGL_ALL_LANES, channels);
        return;
    }
    const size_t size = (size_t)count * (size_t)sgl_pixel_size(format->storage);
    vf4 copy = {0};
    memcpy(&copy, pixels, size);
    sgl_store_block_colors(format, &copy, SGL_BLOCK_WIDTH, colors, SGL_ALL_LANES, channels);
    memcpy(pixels, &copy, size);
}

vi sgl_load_block_words(const sgl_color_format *format, const void *pixels, ptrdiff_t stride)
{
    SGL_ASSERT(format->storage == SGL_R8 || format->storage == SGL_RG8);
    const vi bits =
        format->storage == SGL_R8 ? load_narrow(1, pixels, stride) : load_narrow(2, pixels, stride);
    const sgl_byte_swizzle swizzle =
        sgl_byte_swizzle_of(format->storage, sgl_swizzle_of_base(format->base));
    return (vi)((vu)(bits & 255) * swizzle.spread[0] | (vu)(bits >> 8) * swizzle.spread[1] |
                swizzle.force);
}

void sgl_store_block_words(const sgl_color_format *format, void *pixels, ptrdiff_t stride, vi words)
{
    SGL_ASSERT(format->storage == SGL_R8 || format->storage == SGL_RG8);
    vi bytes[2];
    for (int i = 0; i < 2; i++)
        bytes[i] =
            words >> sgl_channel_position(SGL_WORD, sgl_stored_component(format->base, i)) & 255;
    if (format->storage == SGL_R8)
        store_narrow(1, pixels, stride, bytes[0]);
    else
        store_narrow(2, pixels, stride, bytes[0] | bytes[1] << 8);
}

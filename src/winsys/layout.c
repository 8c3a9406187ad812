/* Converts rows between our pixels and those of an X server, an OSMesa buffer or a picture file. */
#include "winsys/layout.h"

#include <string.h>

#define LANES 4
typedef uint32_t words __attribute__((vector_size(LANES * sizeof(uint32_t))));
typedef uint16_t halves __attribute__((vector_size(LANES * sizeof(uint16_t))));

/* The most significant bits of a channel, at most 8, and where each side keeps them. */
typedef struct channel {
    uint32_t max;
    int our_shift, their_shift;
    uint32_t their_mask;
} channel;

static void find_channels(const sgl_native_layout *layout, channel channels[4])
{
    const uint32_t masks[4] = {layout->blue, layout->green, layout->red, layout->alpha};
    for (int i = 0; i < 4; i++) {
        int bits = SGL_MIN(__builtin_popcount(masks[i]), 8);
        channels[i] = (channel){0};
        if (bits)
            channels[i] = (channel){(1u << bits) - 1, layout->index ? 0 : 8 * i + 8 - bits,
                                    32 - __builtin_clz(masks[i]) - bits, masks[i]};
    }
}

bool sgl_native_layout_is_ours(const sgl_native_layout *layout)
{
    return layout->bytes == 4 && !layout->big_endian && layout->red == 0xFF0000 &&
           layout->green == 0xFF00 && layout->blue == 0xFF;
}

SGL_INLINE void store(const sgl_native_layout *layout, uint8_t *to, words pixels, int count)
{
    int bytes = layout->bytes;
    if (count == LANES && !layout->big_endian && bytes == 4) {
        memcpy(to, &pixels, sizeof pixels);
    } else if (count == LANES && !layout->big_endian && bytes == 2) {
        halves narrow = __builtin_convertvector(pixels, halves);
        memcpy(to, &narrow, sizeof narrow);
    } else {
        for (int i = 0; i < count; i++)
            for (int byte = 0; byte < bytes; byte++)
                *to++ = (uint8_t)(pixels[i] >> 8 * (layout->big_endian ? bytes - 1 - byte : byte));
    }
}

SGL_INLINE words load(const sgl_native_layout *layout, const uint8_t *from, int count)
{
    int bytes = layout->bytes;
    words pixels = {0};
    if (count == LANES && !layout->big_endian && bytes == 4) {
        memcpy(&pixels, from, sizeof pixels);
    } else {
        for (int i = 0; i < count; i++)
            for (int byte = 0; byte < bytes; byte++)
                pixels[i] |= (uint32_t)*from++
                             << 8 * (layout->big_endian ? bytes - 1 - byte : byte);
    }
    return pixels;
}

SGL_INLINE void pack_lanes(const sgl_native_layout *layout, const channel channels[4], uint8_t *to,
                           const uint32_t *from, int count)
{
    words ours = {0}, theirs = {0};
    memcpy(&ours, from, (size_t)count * sizeof *from);
    SGL_UNROLL
    for (int i = 0; i < 4; i++) {
        const words top = (ours >> channels[i].our_shift & channels[i].max)
                          << channels[i].their_shift;
        /* A channel of more than 8 bits repeats its top ones, so that 0xFF becomes all ones. */
        theirs |= (top | top >> 8) & channels[i].their_mask;
    }
    store(layout, to, theirs, count);
}

void sgl_native_layout_pack(const sgl_native_layout *layout, void *to, const uint32_t *from,
                            int count)
{
    const sgl_native_layout local = *layout; /* stores through `to` cannot alias a copy */
    channel channels[4];
    find_channels(&local, channels);
    uint8_t *bytes = to;
    for (; count >= LANES; count -= LANES, from += LANES, bytes += (size_t)LANES * local.bytes)
        pack_lanes(&local, channels, bytes, from, LANES);
    pack_lanes(&local, channels, bytes, from, count);
}

SGL_INLINE void unpack_lanes(const sgl_native_layout *layout, const channel channels[4],
                             uint32_t *to, const uint8_t *from, int count)
{
    words ours = {0}, theirs = load(layout, from, count);
    memcpy(&ours, to, (size_t)count * sizeof *to);
    SGL_UNROLL
    for (int i = 0; i < 4; i++) {
        uint32_t max = channels[i].max;
        if (!max)
            continue;
        words value = theirs >> channels[i].their_shift & max;
        if (max != 255 && !layout->index)
            value = (value * ((255u << 16) / max) + 0x8000) >> 16;
        ours = (ours & ~(0xFFu << 8 * i)) | value << 8 * i;
    }
    memcpy(to, &ours, (size_t)count * sizeof *to);
}

void sgl_native_layout_unpack(const sgl_native_layout *layout, uint32_t *to, const void *from,
                              int count)
{
    const sgl_native_layout local = *layout;
    channel channels[4];
    find_channels(&local, channels);
    const uint8_t *bytes = from;
    for (; count >= LANES; count -= LANES, to += LANES, bytes += (size_t)LANES * local.bytes)
        unpack_lanes(&local, channels, to, bytes, LANES);
    unpack_lanes(&local, channels, to, bytes, count);
}

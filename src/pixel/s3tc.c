/* EXT_texture_compression_s3tc: decoding, and a quick encoder. */
#include "pixel/s3tc.h"

#include <string.h>

#define TEXELS 16
#define OPAQUE 0xFF000000u

typedef struct color_block {
    uint16_t ends[2];
    uint32_t codes;
} color_block;

static int channel(uint32_t color, int index)
{
    return (int)(color >> 8 * index & 255);
}

static const int channel_top[3] = {31, 63, 31}, channel_shift[3] = {0, 5, 11};

/* The sRGB forms have the same blocks, and are named in the same order. */
static GLenum coding_of(const sgl_format *format)
{
    return format->name -
           (format->srgb ? GL_COMPRESSED_SRGB_S3TC_DXT1_EXT - GL_COMPRESSED_RGB_S3TC_DXT1_EXT : 0);
}

static void color_palette(GLenum format, const color_block *block, uint32_t palette[4])
{
    const bool four_colors =
        block->ends[0] > block->ends[1] || format >= GL_COMPRESSED_RGBA_S3TC_DXT3_EXT;
    /* The first end's share of each entry, in sixths. A channel is then sum / (6 * top) of 255,
     * which is rounded only once. */
    const int shares[4] = {6, 0, four_colors ? 4 : 3, 2};
    SGL_UNROLL
    for (int entry = 0; entry < 4; entry++) {
        palette[entry] = OPAQUE;
        SGL_UNROLL
        for (int i = 0; i < 3; i++) {
            const int top = channel_top[i];
            const int sum = (block->ends[0] >> channel_shift[i] & top) * shares[entry] +
                            (block->ends[1] >> channel_shift[i] & top) * (6 - shares[entry]);
            palette[entry] |= (uint32_t)((sum * 255 + 3 * top) / (6 * top)) << 8 * i;
        }
    }
    if (!four_colors)
        palette[3] = format == GL_COMPRESSED_RGB_S3TC_DXT1_EXT ? OPAQUE : 0;
}

SGL_INLINE void interpolate_alphas(int palette[8], int steps)
{
    SGL_UNROLL
    for (int i = 1; i < steps; i++)
        palette[i + 1] = (palette[0] * (steps - i) + palette[1] * i + steps / 2) / steps;
}

static void alpha_palette(int first, int second, int palette[8])
{
    palette[0] = first, palette[1] = second, palette[6] = 0, palette[7] = 255;
    if (first > second)
        interpolate_alphas(palette, 7);
    else
        interpolate_alphas(palette, 5);
}

static void decode_block(const sgl_format *format, const uint8_t *bytes, uint32_t texels[TEXELS])
{
    color_block block;
    uint32_t colors[4];
    uint64_t alpha_bits;
    int alphas[8];
    memcpy(&block, bytes + format->block_bytes - sizeof block, sizeof block);
    memcpy(&alpha_bits, bytes, sizeof alpha_bits);
    color_palette(coding_of(format), &block, colors);
    SGL_UNROLL
    for (int i = 0; i < TEXELS; i++)
        texels[i] = colors[block.codes >> 2 * i & 3];
    if (coding_of(format) == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT) {
        SGL_UNROLL
        for (int i = 0; i < TEXELS; i++)
            texels[i] &= (uint32_t)(alpha_bits >> 4 * i & 15) * 17 << 24 | ~OPAQUE;
    } else if (coding_of(format) == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT) {
        alpha_palette(bytes[0], bytes[1], alphas);
        SGL_UNROLL
        for (int i = 0; i < TEXELS; i++)
            texels[i] &= (uint32_t)alphas[alpha_bits >> (16 + 3 * i) & 7] << 24 | ~OPAQUE;
    }
}

static int color_distance(uint32_t a, uint32_t b)
{
    int sum = 0;
    for (int i = 0; i < 3; i++)
        sum += (channel(a, i) - channel(b, i)) * (channel(a, i) - channel(b, i));
    return sum;
}

static uint32_t farthest_from(uint32_t color, const uint32_t *texels, int count)
{
    uint32_t best = color;
    for (int i = 0; i < count; i++)
        if (color_distance(color, texels[i]) > color_distance(color, best))
            best = texels[i];
    return best;
}

static uint16_t to_565(uint32_t color)
{
    int packed = 0;
    for (int i = 0; i < 3; i++)
        packed |= (channel(color, i) * channel_top[i] + 127) / 255 << channel_shift[i];
    return (uint16_t)packed;
}

/* The ends are two texels far apart, and each texel takes the nearest entry between them. */
static color_block encode_colors(GLenum format, const uint32_t texels[TEXELS])
{
    const bool may_be_clear = format == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
    uint32_t solid[TEXELS] = {0}, palette[4];
    int count = 0;
    for (int i = 0; i < TEXELS; i++)
        if (!may_be_clear || texels[i] >> 31)
            solid[count++] = texels[i];
    const uint32_t one_end = farthest_from(solid[0], solid, count);
    const uint16_t a = to_565(one_end), b = to_565(farthest_from(one_end, solid, count));
    /* The order of the ends says whether code 3 is transparent. */
    color_block block =
        (a > b) == (count == TEXELS) ? (color_block){{a, b}} : (color_block){{b, a}};
    color_palette(format, &block, palette);
    for (int i = 0; i < TEXELS; i++) {
        uint32_t code = 0;
        for (uint32_t entry = 1; entry < 4 && palette[entry]; entry++) /* 0 is transparent */
            if (color_distance(texels[i], palette[entry]) <
                color_distance(texels[i], palette[code]))
                code = entry;
        block.codes |= (may_be_clear && !(texels[i] >> 31) ? 3 : code) << 2 * i;
    }
    return block;
}

static uint64_t encode_alphas(GLenum format, const uint32_t texels[TEXELS])
{
    uint64_t bits = 0;
    int least = 255, most = 0, palette[8];
    for (int i = 0; i < TEXELS; i++) {
        least = SGL_MIN(least, channel(texels[i], 3));
        most = SGL_MAX(most, channel(texels[i], 3));
        bits |= (uint64_t)((channel(texels[i], 3) + 8) / 17) << 4 * i;
    }
    if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT)
        return bits;
    alpha_palette(most, least, palette);
    bits = (uint64_t)(most | least << 8);
    for (int i = 0; i < TEXELS; i++) {
        const int alpha = channel(texels[i], 3);
        uint64_t code = 0;
        for (int entry = 1; entry < 8; entry++)
            if (__builtin_abs(alpha - palette[entry]) < __builtin_abs(alpha - palette[code]))
                code = (uint64_t)entry;
        bits |= code << (16 + 3 * i);
    }
    return bits;
}

static size_t block_offset(const sgl_format *format, const sgl_image *image, int x, int y)
{
    return (size_t)(sgl_s3tc_size(format, image->width, y) + sgl_s3tc_size(format, x, 1));
}

void sgl_s3tc_decode(const sgl_format *format, sgl_image *image, const uint8_t *blocks,
                     sgl_rect area)
{
    for (int y = area.y0 & ~3; y < area.y1; y += 4) {
        for (int x = area.x0 & ~3; x < area.x1; x += 4) {
            uint32_t texels[TEXELS];
            decode_block(format, blocks + block_offset(format, image, x, y), texels);
            for (ptrdiff_t row = 0; row < 4; row++) /* images are padded to whole blocks */
                memcpy(sgl_image_row(image, y + (int)row, 0) + x, texels + 4 * row,
                       4 * sizeof *texels);
        }
    }
}

void sgl_s3tc_encode(const sgl_format *format, const sgl_image *image, uint8_t *blocks,
                     sgl_rect area)
{
    for (int y = area.y0 & ~3; y < area.y1; y += 4) {
        for (int x = area.x0 & ~3; x < area.x1; x += 4) {
            uint32_t texels[TEXELS];
            for (int i = 0; i < TEXELS; i++)
                texels[i] = sgl_image_row(image, SGL_MIN(y + i / 4, image->height - 1),
                                          0)[SGL_MIN(x + i % 4, image->width - 1)];
            uint8_t *out = blocks + block_offset(format, image, x, y);
            const color_block colors = encode_colors(coding_of(format), texels);
            memcpy(out + format->block_bytes - sizeof colors, &colors, sizeof colors);
            if (format->block_bytes > sizeof colors)
                memcpy(out, &(uint64_t){encode_alphas(coding_of(format), texels)},
                       sizeof(uint64_t));
        }
    }
}

/* EXT_texture_compression_s3tc. Textures are sampled from decoded texels; the blocks are kept
 * beside them, to be given back unchanged. */
#pragma once

#include "pixel/format.h"
#include "pixel/image.h"

static inline uint64_t sgl_s3tc_size(const sgl_format *format, int width, int height)
{
    return ((uint64_t)width + 3) / 4 * (((uint64_t)height + 3) / 4) * format->block_bytes;
}

/* Both work on the blocks that `area` touches, of the whole image's `blocks`. */
void sgl_s3tc_decode(const sgl_format *format, sgl_image *image, const uint8_t *blocks,
                     sgl_rect area);
void sgl_s3tc_encode(const sgl_format *format, const sgl_image *image, uint8_t *blocks,
                     sgl_rect area);

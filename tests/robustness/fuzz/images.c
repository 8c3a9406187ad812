/* Sizes the memory of pixel transfers by section 3.6.4, without the driver's help. */
#include "fuzz.h"

uintptr_t buffer_offset(void)
{
    return chance(128) ? 0 : chance(240) ? (uintptr_t)small(64) : INTPTR_MAX - below(8);
}

void *transfer_memory(direction way, GLenum type, int64_t count)
{
    if (client->stores[way].buffer)
        return as_pointer(buffer_offset());
    return way == PACK ? room(type, count) : numbers(type, count);
}

void *image(direction way, int dimensions, int width, int height, int depth, GLenum format,
            GLenum type)
{
    if (width <= 0 || height <= 0 || depth <= 0)
        return transfer_memory(way, type, 0);
    /* In doubles, which cannot overflow and are exact for any size that can be provided. */
    const pixel_store *store = &client->stores[way];
    const int64_t pixel_bits = bits_per_pixel(format, type), unit = 8 * store->alignment;
    const int64_t row_bits = (store->row_length ? store->row_length : width) * pixel_bits;
    const int64_t row_size = (row_bits + unit - 1) / unit * store->alignment;
    const int64_t last_row_size = (((int64_t)store->skip_pixels + width) * pixel_bits + 7) / 8;
    double rows = (double)store->skip_rows + height - 1;
    if (dimensions == 3)
        rows += ((double)store->skip_images + depth - 1) *
                (store->image_height ? store->image_height : height);
    const int size = to_integer(rows * (double)row_size + (double)last_row_size);
    return type == GL_FLOAT && size % 4 == 0 ? transfer_memory(way, GL_FLOAT, size / 4)
                                             : transfer_memory(way, GL_UNSIGNED_BYTE, size);
}

static GLint level_parameter(GLenum target, GLint level, GLenum pname)
{
    GLint value = 0;
    glGetTexLevelParameteriv(target, level, pname, &value);
    return value;
}

void *texture_room(GLenum target, GLint level, GLenum format, GLenum type)
{
    return image(PACK, target == GL_TEXTURE_3D ? 3 : 2,
                 level_parameter(target, level, GL_TEXTURE_WIDTH),
                 level_parameter(target, level, GL_TEXTURE_HEIGHT),
                 level_parameter(target, level, GL_TEXTURE_DEPTH), format, type);
}

void *compressed_room(GLenum target, GLint level)
{
    return transfer_memory(PACK, GL_UNSIGNED_BYTE,
                           level_parameter(target, level, GL_TEXTURE_COMPRESSED_IMAGE_SIZE));
}

void *pixel_map_room(GLenum map, GLenum type)
{
    GLint size = 0;
    if (map >= GL_PIXEL_MAP_I_TO_I && map <= GL_PIXEL_MAP_A_TO_A)
        glGetIntegerv(map - GL_PIXEL_MAP_I_TO_I + GL_PIXEL_MAP_I_TO_I_SIZE, &size);
    return transfer_memory(PACK, type, size);
}

GLsizei compressed_size(GLenum format, int width, int height)
{
    const int64_t blocks = ((width + INT64_C(3)) / 4) * ((height + INT64_C(3)) / 4);
    const int block_size = format & 2 ? 16 : 8; /* the bit is set in DXT3's names and DXT5's */
    return chance(240) ? to_integer((double)blocks * block_size) : extent(64);
}

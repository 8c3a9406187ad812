/* Compressed textures against the block formats of EXT_texture_compression_s3tc. */
#include "harness.h"

enum { SIDE = 16, BLOCKS = (SIDE / 4) * (SIDE / 4) };

static const GLenum formats[] = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
                                 GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                                 GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};

static size_t block_size(GLenum format)
{
    return format <= GL_COMPRESSED_RGBA_S3TC_DXT1_EXT ? 8 : 16;
}

/* Blocks are little-endian strings of bits. */
static int bits_at(const uint8_t *block, int first, int count)
{
    int value = 0;

    for (int i = 0; i < count; i++)
        value |= (block[(first + i) / 8] >> (first + i) % 8 & 1) << i;
    return value;
}

static float field_at(const uint8_t *block, int first, int count)
{
    return (float)bits_at(block, first, count) / (float)((1 << count) - 1);
}

static void decode_color(GLenum format, const uint8_t *block, int texel, float rgba[4])
{
    static const int fields[3][2] = {{11, 5}, {5, 6}, {0, 5}};
    const int code = bits_at(block, 32 + 2 * texel, 2);
    const bool four_colors =
        block_size(format) == 16 || bits_at(block, 0, 16) > bits_at(block, 16, 16);
    const bool black = !four_colors && code == 3;
    const float share = code < 2 ? (float)code : four_colors ? (float)(code - 1) / 3 : 0.5F;

    for (int c = 0; c < 3; c++)
        rgba[c] = black ? 0
                        : (1 - share) * field_at(block, fields[c][0], fields[c][1]) +
                              share * field_at(block, 16 + fields[c][0], fields[c][1]);
    rgba[3] = black && format == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT ? 0 : 1;
}

static float decode_interpolated_alpha(const uint8_t *block, int texel)
{
    const int code = bits_at(block, 16 + 3 * texel, 3), steps = block[0] > block[1] ? 7 : 5;
    const float share = code < 2 ? (float)code : (float)(code - 1) / (float)steps;

    if (code > steps)
        return (float)(code - 6);
    return (1 - share) * field_at(block, 0, 8) + share * field_at(block, 8, 8);
}

static void decode(GLenum format, const uint8_t *image, int x, int y, float rgba[4])
{
    const uint8_t *block = image + block_size(format) * (y / 4 * (SIDE / 4) + x / 4);
    const int texel = y % 4 * 4 + x % 4;

    decode_color(format, block + block_size(format) - 8, texel, rgba);
    if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT)
        rgba[3] = field_at(block, 4 * texel, 4);
    if (format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT)
        rgba[3] = decode_interpolated_alpha(block, texel);
}

static void expect_image(GLenum format, const uint8_t *image)
{
    uint8_t returned[BLOCKS * 16];
    float texels[SIDE][SIDE][4], expected[4];

    glGetCompressedTexImage(GL_TEXTURE_2D, 0, returned);
    expect_bytes(returned, image, BLOCKS * block_size(format));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texels);
    draw_textured_square(SIDE, 0, 0, 1, 1);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            decode(format, image, x, y, expected);
            expect_pixel(x, y, expected, 2);
            expect_floats(texels[y][x], expected, 4, 2.0 / 255);
        }
    }
}

TEST(random_blocks_decode_before_and_after_a_sub_image)
{
    uint8_t image[BLOCKS * 16];

    for (int scene = 0; scene < 4 * COUNT(formats); scene++) {
        const GLenum format = formats[scene % COUNT(formats)];
        const size_t size = block_size(format);

        set_case("scene %d, format 0x%x", scene, format);
        random_bytes(image, sizeof image);
        use_new_texture(GL_TEXTURE_2D);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, SIDE, SIDE, 0, (GLsizei)(BLOCKS * size),
                               image);
        expect_image(format, image);
        random_bytes(image + 5 * size, 2 * size);
        glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 4, 8, 4, format, (GLsizei)(2 * size),
                                  image + 5 * size);
        expect_image(format, image);
    }
}

/* What the blocks mean must be what is drawn, and near what was given. */
TEST(plain_images_are_compressed_on_the_way_in)
{
    float given[SIDE][SIDE][4], decoded[4];
    uint8_t image[BLOCKS * 16];

    for (int i = 0; i < SIDE * SIDE; i++) {
        const float ramp = (float)(i % SIDE) / SIDE;

        memcpy(given[i / SIDE][i % SIDE], FLOATS(ramp, 1 - ramp, 0.4F, 1), sizeof decoded);
    }
    for (int n = 0; n < COUNT(formats); n++) {
        GLint size = 0;

        set_case("format 0x%x", formats[n]);
        use_new_texture(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)formats[n], SIDE, SIDE, 0, GL_RGBA, GL_FLOAT, given);
        glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE, &size);
        expect_equal(size, BLOCKS * block_size(formats[n]));
        glGetCompressedTexImage(GL_TEXTURE_2D, 0, image);
        for (int i = 0; i < SIDE * SIDE; i++) {
            decode(formats[n], image, i % SIDE, i / SIDE, decoded);
            expect_floats(decoded, given[i / SIDE][i % SIDE], 4, 0.06);
        }
        expect_image(formats[n], image);
    }
}

TEST(the_four_formats_are_listed)
{
    GLint listed[64] = {0};
    int found = 0;

    expect(get_integer(GL_NUM_COMPRESSED_TEXTURE_FORMATS) <= COUNT(listed));
    glGetIntegerv(GL_COMPRESSED_TEXTURE_FORMATS, listed);
    for (int i = 0; i < COUNT(listed); i++)
        for (int n = 0; n < COUNT(formats); n++)
            found |= (listed[i] == (GLint)formats[n]) << n;
    /* The extension lets RGBA DXT1 go unlisted, as it is not for general use. */
    expect_equal(found | 2, 15);
}

TEST(sizes_and_offsets_must_fit_the_blocks)
{
    static const uint8_t zeros[64];
    const GLenum target = GL_TEXTURE_2D, dxt1 = formats[0];
    uint8_t returned[64];

    use_solid_texture(GL_RGB8, RED);
    expect_error(GL_INVALID_OPERATION, glGetCompressedTexImage(target, 0, returned));
    expect_error(GL_INVALID_ENUM,
                 glCompressedTexImage2D(target, 0, GL_COMPRESSED_RGB, 4, 4, 0, 8, zeros));
    expect_error(GL_INVALID_VALUE, glCompressedTexImage2D(target, 0, dxt1, 8, 8, 0, 31, zeros));
    expect_error(GL_INVALID_OPERATION, glCompressedTexImage2D(target, 0, dxt1, 6, 6, 1, 32, zeros));
    expect_error(GL_INVALID_ENUM, glCompressedTexImage1D(GL_TEXTURE_1D, 0, dxt1, 4, 0, 8, zeros));
    glCompressedTexImage2D(target, 0, dxt1, 8, 8, 0, 32, zeros);
    glCompressedTexImage2D(target, 3, dxt1, 1, 1, 0, 8, zeros);
    expect_error(GL_INVALID_OPERATION,
                 glCompressedTexSubImage2D(target, 0, 2, 0, 4, 4, dxt1, 8, zeros));
    expect_error(GL_INVALID_OPERATION,
                 glCompressedTexSubImage2D(target, 0, 0, 0, 4, 4, formats[3], 16, zeros));
}

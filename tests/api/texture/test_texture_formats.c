/* What deep, float, sRGB and compact formats keep through uploads, copies and mipmap generation. */
#include "stored_formats.h"
#include "targets.h"

enum { WIDTH = 150, HEIGHT = 7, DEPTH = 3, TEXELS = WIDTH * HEIGHT * DEPTH, CODES = 65536 };

static float given[TEXELS][4], returned[TEXELS][4];

static void expect_returned(const struct stored_format *format, const float texel[4],
                            const double rgba[4], double steps, double slack)
{
    for (int c = 0; c < 4; c++) {
        const double value = returned_component(format->base, rgba, c);

        expect_near(texel[c], value, steps * stored_step(format->coding, value) + slack);
    }
}

/* Rounding happens in single precision, which may settle a near tie either way. */
static void expect_rounded(const struct stored_format *format, int count)
{
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, returned);
    for (int i = 0; i < count; i++) {
        double rgba[4];

        for (int c = 0; c < 4; c++)
            rgba[c] = format->coding < FLOAT_16 ? clamp_unit(given[i][c]) : given[i][c];
        expect_returned(format, returned[i], rgba, 0.5, format->coding < FLOAT_16 ? 1e-7 : 0);
    }
}

TEST(every_format_keeps_the_nearest_value_that_it_can)
{
    for (int i = 0; i < STORED_FORMATS; i++) {
        set_case("format 0x%x", stored_formats[i].name);
        random_floats(given[0], 4 * TEXELS, -0.5F, 1.5F);
        use_new_texture(GL_TEXTURE_2D);
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)stored_formats[i].name, 2 * WIDTH + 1, 3, 0, GL_RGBA,
                     GL_FLOAT, given);
        expect_rounded(&stored_formats[i], 3 * (2 * WIDTH + 1));
    }
}

TEST(every_format_reports_its_sizes_and_types)
{
    static const int bits[] = {8, 16, 8, 16, 32};

    for (int i = 0; i < STORED_FORMATS; i++) {
        const struct stored_format *format = &stored_formats[i];
        const GLenum base = format->base;
        const bool has_blue = base == GL_RGB || base == GL_RGBA;
        const bool present[] = {has_blue || base == GL_RG || base == GL_RED,
                                has_blue || base == GL_RG,
                                has_blue,
                                base == GL_RGBA || base == GL_ALPHA || base == GL_LUMINANCE_ALPHA,
                                base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA,
                                base == GL_INTENSITY};
        const int type = format->coding >= FLOAT_16 ? GL_FLOAT : GL_UNSIGNED_NORMALIZED;

        set_case("format 0x%x", format->name);
        use_solid_texture(format->name, WHITE);
        expect_equal(get_level_integer(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT), format->name);
        for (int c = 0; c < COUNT(present); c++) {
            expect_equal(get_level_integer(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_SIZE + c),
                         present[c] ? bits[format->coding] : 0);
            expect_equal(get_level_integer(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_TYPE + c),
                         present[c] ? type : GL_NONE);
        }
        expect_equal(get_level_integer(GL_TEXTURE_2D, 0, GL_TEXTURE_DEPTH_TYPE), GL_NONE);
    }
}

/* Each goes a different way inside: copied, by way of words, or by way of floats. */
TEST(bytes_go_between_any_layout_and_any_8_bit_format)
{
    static const struct {
        GLenum name;
        int count, components[4];
    } layouts[] = {{GL_RED, 1, {0}},           {GL_ALPHA, 1, {3}},
                   {GL_RG, 2, {0, 1}},         {GL_LUMINANCE_ALPHA, 2, {0, 3}},
                   {GL_BGR, 3, {2, 1, 0}},     {GL_RGBA, 4, {0, 1, 2, 3}},
                   {GL_BGRA, 4, {2, 1, 0, 3}}, {GL_LUMINANCE, 1, {0}}};
    enum { WIDE = 2 * WIDTH, PAIRS = COUNT(layouts) * COUNT(layouts) };
    uint8_t in[4 * WIDE], out[4 * WIDE];

    use_new_texture(GL_TEXTURE_1D);
    for (int n = 0; n < STORED_FORMATS * PAIRS; n++) {
        const struct stored_format *format = &stored_formats[n / PAIRS];
        const int from = n % COUNT(layouts), to = n / COUNT(layouts) % COUNT(layouts);

        if (format->coding != FIXED_8)
            continue;
        set_case("0x%x to 0x%x to 0x%x", layouts[from].name, format->name, layouts[to].name);
        random_bytes(in, sizeof in);
        glTexImage1D(GL_TEXTURE_1D, 0, (GLint)format->name, WIDE, 0, layouts[from].name,
                     GL_UNSIGNED_BYTE, in);
        glGetTexImage(GL_TEXTURE_1D, 0, layouts[to].name, GL_UNSIGNED_BYTE, out);
        for (int x = 0; x < WIDE; x++) {
            double rgba[4] = {0, 0, 0, 1};

            for (int i = 0; i < layouts[from].count; i++)
                rgba[layouts[from].components[i]] = in[x * layouts[from].count + i] / 255.0;
            if (layouts[from].name == GL_LUMINANCE || layouts[from].name == GL_LUMINANCE_ALPHA)
                rgba[1] = rgba[2] = rgba[0];
            for (int i = 0; i < layouts[to].count; i++)
                expect_near(out[x * layouts[to].count + i],
                            255 * returned_component(format->base, rgba, layouts[to].components[i]),
                            1e-9);
        }
    }
}

static uint16_t codes[CODES], codes_back[CODES];
static float values[CODES];

static void load_every_code(GLenum internal_format, GLenum type)
{
    for (int i = 0; i < CODES; i++)
        codes[i] = (uint16_t)i;
    use_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)internal_format, 256, 256, 0, GL_LUMINANCE, type, codes);
}

TEST(every_16_bit_value_survives)
{
    static const GLenum formats[] = {GL_LUMINANCE16, GL_RGBA16, GL_RG16, GL_R32F};

    for (int i = 0; i < COUNT(formats); i++) {
        load_every_code(formats[i], GL_UNSIGNED_SHORT);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_SHORT, codes_back);
        expect_bytes(codes_back, codes, sizeof codes);
    }
}

TEST(every_half_widens_exactly)
{
    load_every_code(GL_R32F, GL_HALF_FLOAT);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, values);
    for (int i = 0; i < CODES; i++)
        expect(values[i] == half_to_double(codes[i]) ||
               (isnan(values[i]) && isnan(half_to_double(codes[i]))));
}

TEST(floats_narrow_to_the_nearest_half_and_ties_to_even)
{
    use_new_texture(GL_TEXTURE_2D);
    for (int side = -1; side <= 1; side++) {
        for (int i = 0; i < CODES; i++) {
            const uint16_t below = (uint16_t)(i % 0x7C00);
            const float above = below == 0x7BFF ? 65536 : (float)half_to_double(below + 1);
            const float tie = ((float)half_to_double(below) + above) / 2;

            values[i] = (side ? nextafterf(tie, (float)side * INFINITY) : tie) *
                        (i < 0x7C00 ? 1.0F : -1.0F);
        }
        glTexImage2D(GL_TEXTURE_2D, 0, GL_R16F, 256, 256, 0, GL_RED, GL_FLOAT, values);
        glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_HALF_FLOAT, codes_back);
        for (int i = 0; i < CODES; i++)
            expect_equal(__builtin_bswap16(codes_back[i]), double_to_half(values[i]));
    }
}

TEST(pixel_transfer_does_not_clamp_for_a_float_texture)
{
    float texel[4] = {0};

    glPixelTransferf(GL_RED_SCALE, 8);
    glPixelTransferf(GL_GREEN_BIAS, -3);
    use_solid_texture(GL_RGBA32F, FLOATS(0.5F, 0.25F, 100, -2));
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texel);
    expect_floats(texel, FLOATS(4, -2.75F, 100, -2), 4, 0);
}

TEST(a_copy_from_a_float_buffer_keeps_what_the_format_can)
{
    draw_to_floats();
    random_floats(given[0], 4 * TEXELS, -0.5F, 1.5F);
    glWindowPos2i(3, 5);
    glDrawPixels(37, 4, GL_RGBA, GL_FLOAT, given);
    for (int i = 0; i < STORED_FORMATS; i++) {
        set_case("format 0x%x", stored_formats[i].name);
        use_new_texture(GL_TEXTURE_2D);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, stored_formats[i].name, 0, 0, 37, 4, 0);
        glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 3, 5, 37, 4);
        expect_rounded(&stored_formats[i], 37 * 4);
    }
}

/* The texels whose cells overlap the smaller one's: 2 of an even size, and 3 of an odd one. */
static double box_average(const int size[3], const int at[3], int c, bool as_light)
{
    int span[3];
    double sum = 0;

    for (int axis = 0; axis < 3; axis++)
        span[axis] = size[axis] == 1 ? 1 : 2 + size[axis] % 2;
    const int count = span[0] * span[1] * span[2];
    for (int i = 0; i < count; i++) {
        const int x = 2 * at[0] + i % span[0], y = 2 * at[1] + i / span[0] % span[1],
                  z = 2 * at[2] + i / span[0] / span[1];
        const double value = given[(z * size[1] + y) * size[0] + x][c];

        sum += as_light ? srgb_to_linear(value) : value;
    }
    return as_light ? linear_to_srgb(sum / count) : sum / count;
}

static void compare_mipmap(const struct stored_format *format, const int size[3], bool decodes)
{
    const int width = size[0] / 2, height = size[1] / 2;

    set_case("format 0x%x, %dx%dx%d", format->name, size[0], size[1], size[2]);
    for (int i = 0; i < size[0] * size[1] * size[2]; i++)
        for (int c = 0; c < 4; c++)
            given[i][c] = random_stored(format->coding);
    use_new_texture(GL_TEXTURE_3D);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_SRGB_DECODE_EXT,
                    decodes ? GL_DECODE_EXT : GL_SKIP_DECODE_EXT);
    glTexImage3D(GL_TEXTURE_3D, 0, (GLint)format->name, size[0], size[1], size[2], 0, GL_RGBA,
                 GL_FLOAT, given);
    glGenerateMipmap(GL_TEXTURE_3D);
    glGetTexImage(GL_TEXTURE_3D, 1, GL_RGBA, GL_FLOAT, returned);
    for (int i = 0; i < width * height; i++) {
        double rgba[4];

        for (int c = 0; c < 4; c++)
            rgba[c] = box_average(size, (const int[]){i % width, i / width, 0}, c,
                                  format->coding == SRGB_8 && decodes && c < 3);
        expect_returned(format, returned[i], rgba, 0.5, format->coding == SRGB_8 ? 4e-6 : 1e-6);
    }
}

TEST(mipmaps_average_at_the_precision_of_the_format_and_srgb_as_light)
{
    for (int i = 0; i < STORED_FORMATS; i++) {
        compare_mipmap(&stored_formats[i], (const int[]){WIDTH, HEIGHT - 1, 1}, true);
        compare_mipmap(&stored_formats[i], (const int[]){WIDTH - 1, HEIGHT, DEPTH}, true);
        compare_mipmap(&stored_formats[i], (const int[]){4, 2, 2}, false);
    }
}

TEST(every_srgb_code_decodes_unless_told_not_to)
{
    uint8_t ramp[256];

    for (int i = 0; i < 256; i++)
        ramp[i] = (uint8_t)i;
    draw_to_floats();
    use_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8, 16, 16, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, ramp);
    for (int skips = 0; skips < 2; skips++) {
        draw_textured_square(16, 0, 0, 1, 1);
        for (int i = 0; i < 256; i++) {
            const double light = skips ? i / 255.0 : srgb_to_linear(i / 255.0);

            expect_float_pixel(i % 16, i / 16, (const double[]){light, light, light, 1},
                               i == 255 ? 0 : 5e-6 * light);
        }
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, GL_SKIP_DECODE_EXT);
    }
    expect_error(GL_INVALID_ENUM,
                 glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SRGB_DECODE_EXT, GL_NONE));
}

TEST(srgb_blocks_are_the_plain_blocks_decoded)
{
    uint8_t blocks[16], plain[16][4];

    for (GLenum kind = 0; kind < 4; kind++) {
        const int size = kind < 2 ? 8 : 16;

        random_bytes(blocks, sizeof blocks);
        use_new_texture(GL_TEXTURE_2D);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT + kind, 4, 4, 0,
                               size, blocks);
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, plain);
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_SRGB_S3TC_DXT1_EXT + kind, 4, 4, 0,
                               size, blocks);
        draw_textured_square(4, 0, 0, 1, 1);
        for (int i = 0; i < 16; i++) {
            float color[4];

            for (int c = 0; c < 4; c++)
                color[c] =
                    (float)(c < 3 ? srgb_to_linear(plain[i][c] / 255.0) : plain[i][c] / 255.0);
            expect_pixel(i % 4, i / 4, color, 0.51);
        }
    }
}

/* As viewers stretch 12-bit data: with 8-bit texels, only every 16th grey level would appear. */
TEST(a_16_bit_texel_reaches_the_combiners_whole)
{
    load_every_code(GL_LUMINANCE16, GL_UNSIGNED_SHORT);
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        if (unit)
            use_solid_texture(GL_RGB8, WHITE);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
        glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 4);
    }
    draw_textured_square(SIZE, 0, 0, 0.5F, 0.5F);
    for (int i = 0; i < 16 * SIZE; i += 5) {
        const int x = i % SIZE, y = i / SIZE;
        const float grey = (float)(y * 256 + x) * 16 / 65535;

        expect_pixel(x, y, FLOATS(grey, grey, grey, 1), 0.51);
    }
}

TEST(float_texels_and_constants_are_clamped_only_if_fragments_are)
{
    draw_to_floats();
    use_solid_texture(GL_RGBA32F, FLOATS(3, -2, 0.5F, 2));
    glColor4f(0.5F, 2, -1, 0.25F);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(2, 0.25F, 4, 0));
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND);
    fill_window();
    expect_float_pixel(1, 1, (const double[]){0.5 * -2 + 2 * 3, 2 * 3 + 0.25 * -2, -0.5 + 2, 0.5},
                       1e-6);
    glClampColorARB(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE);
    fill_window();
    expect_float_pixel(1, 1, (const double[]){1, 1, 0.5, 0.25}, 1e-6);
}

TEST(float_depths_keep_every_bit_beside_their_stencil_values)
{
    struct {
        float depth;
        uint32_t stencil;
    } in[WIDTH], out[WIDTH];
    uint32_t packed[WIDTH];

    for (int x = 0; x < WIDTH; x++) {
        in[x].depth = ldexpf(random_float(-0.2F, 1.2F), -(x % 40));
        in[x].stencil = (uint32_t)random_int(0, 255);
    }
    use_new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH32F_STENCIL8, WIDTH, 0, GL_DEPTH_STENCIL,
                 GL_FLOAT_32_UNSIGNED_INT_24_8_REV, in);
    in[9].depth = 1e-30F;
    glTexSubImage1D(GL_TEXTURE_1D, 0, 9, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &in[9].depth);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, out);
    glGetTexImage(GL_TEXTURE_1D, 0, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, packed);
    for (int x = 0; x < WIDTH; x++) {
        expect_near(out[x].depth, clamp_unit(in[x].depth), 0);
        expect_equal(out[x].stencil & 255, in[x].stencil);
        expect_near(packed[x] >> 8, (double)clamp_unit(in[x].depth) * 0xFFFFFF, 0.5);
        expect_equal(packed[x] & 255, in[x].stencil);
    }
    expect_error(GL_INVALID_OPERATION, glGetTexImage(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT,
                                                     GL_FLOAT_32_UNSIGNED_INT_24_8_REV, out));
    expect_error(GL_INVALID_OPERATION,
                 glGetTexImage(GL_TEXTURE_1D, 0, GL_RG, GL_UNSIGNED_INT_24_8, out));
}

TEST(a_float_depth_is_compared_with_an_unclamped_reference)
{
    static const float depths[] = {0, 1e-20F, 0.3F, 1};
    static const float references[] = {-1, -0.0F, 1e-21F, 1e-20F, 0.3F, 0.30000004F, 1, 7};

    use_new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT32F, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 depths);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_COMPARE_FUNC, (GLint)function);
        for (int i = 0; i < COUNT(depths) * COUNT(references); i++) {
            set_case("function 0x%x, %g against %g", function, references[i / 4], depths[i % 4]);
            glTexCoord3f(((float)(i % 4) + 0.5F) / 4, 0, references[i / 4]);
            glRecti(0, 0, 1, 1);
            expect_near(read_value(GL_RED, 0, 0),
                        passes_comparison(function, references[i / 4], depths[i % 4]), 0);
        }
    }
}

TEST(packing_may_turn_the_rows_over)
{
    const uint8_t rows[3][4] = {{1}, {2}, {3}};
    uint8_t out[4][4] = {0};

    use_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, 1, 3, 0, GL_RED, GL_UNSIGNED_BYTE, rows);
    glPixelStorei(GL_PACK_INVERT_MESA, GL_TRUE);
    glPixelStorei(GL_PACK_SKIP_ROWS, 1);
    expect_state(GL_PACK_INVERT_MESA, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_UNSIGNED_BYTE, out);
    expect_bytes(out, ((const uint8_t[4][4]){{0}, {3}, {2}, {1}}), sizeof out);
    glWindowPos2i(0, 0);
    glDisable(GL_TEXTURE_2D);
    glDrawPixels(1, 3, GL_RED, GL_UNSIGNED_BYTE, rows);
    /* The first row is below the buffer, and so the last one in memory is left alone. */
    glReadPixels(0, -1, 1, 3, GL_RED, GL_UNSIGNED_BYTE, out);
    expect_bytes(out, ((const uint8_t[4][4]){{0}, {2}, {1}, {1}}), sizeof out);
}

/* Images in every format and type, under every storage mode (sections 3.6.4 and 4.3.2). */
#include "client_types.h"

enum { WIDTH = 5, HEIGHT = 3, MEMORY_BYTES = 1024, LUMINANCE = 4 };

static const struct format {
    GLenum name;
    int count, components[4];
} formats[] = {
    {GL_RED, 1, {0}},
    {GL_GREEN, 1, {1}},
    {GL_BLUE, 1, {2}},
    {GL_ALPHA, 1, {3}},
    {GL_LUMINANCE, 1, {LUMINANCE}},
    {GL_LUMINANCE_ALPHA, 2, {LUMINANCE, 3}},
    {GL_RGB, 3, {0, 1, 2}},
    {GL_BGR, 3, {2, 1, 0}},
    {GL_RGBA, 4, {0, 1, 2, 3}},
    {GL_BGRA, 4, {2, 1, 0, 3}},
    {GL_ABGR_EXT, 4, {3, 2, 1, 0}},
};

/* Tables 3.9 to 3.11: field widths from the first component, which is highest unless reversed. */
static const struct type {
    GLenum name, element;
    int bits[4];
    bool reversed;
} types[] = {
    {GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE},
    {GL_BYTE, GL_BYTE},
    {GL_UNSIGNED_SHORT, GL_UNSIGNED_SHORT},
    {GL_SHORT, GL_SHORT},
    {GL_UNSIGNED_INT, GL_UNSIGNED_INT},
    {GL_INT, GL_INT},
    {GL_FLOAT, GL_FLOAT},
    {GL_UNSIGNED_BYTE_3_3_2, GL_UNSIGNED_BYTE, {3, 3, 2}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, GL_UNSIGNED_BYTE, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, GL_UNSIGNED_SHORT, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, GL_UNSIGNED_SHORT, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, GL_UNSIGNED_SHORT, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, GL_UNSIGNED_SHORT, {5, 5, 5, 1}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_UNSIGNED_SHORT, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_8_8_8_8, GL_UNSIGNED_INT, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, GL_UNSIGNED_INT, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_10_10_10_2, GL_UNSIGNED_INT, {10, 10, 10, 2}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, GL_UNSIGNED_INT, {10, 10, 10, 2}, true},
};
enum { PLAIN_TYPE_COUNT = 7 };

struct image {
    const struct format *format;
    const struct type *type;
    int swap_bytes, alignment, row_length, skip_rows, skip_pixels;
    _Alignas(8) uint8_t memory[MEMORY_BYTES];
};

static bool is_packed(const struct type *type)
{
    return type->bits[0] != 0;
}

/* Table 3.8 */
static bool go_together(const struct format *format, const struct type *type)
{
    return !is_packed(type) || (type->bits[3] ? format->count == 4 : format->name == GL_RGB);
}

static void choose_layout(struct image *image, bool pack)
{
    image->swap_bytes = random_int(0, 1);
    image->alignment = 1 << random_int(0, 3);
    image->row_length = random_int(0, 1) ? random_int(WIDTH + 2, WIDTH + 4) : 0;
    image->skip_rows = random_int(0, 2);
    image->skip_pixels = image->row_length ? random_int(0, 2) : 0;
    glPixelStorei(pack ? GL_PACK_SWAP_BYTES : GL_UNPACK_SWAP_BYTES, image->swap_bytes);
    glPixelStorei(pack ? GL_PACK_ALIGNMENT : GL_UNPACK_ALIGNMENT, image->alignment);
    glPixelStorei(pack ? GL_PACK_ROW_LENGTH : GL_UNPACK_ROW_LENGTH, image->row_length);
    glPixelStorei(pack ? GL_PACK_SKIP_ROWS : GL_UNPACK_SKIP_ROWS, image->skip_rows);
    glPixelStorei(pack ? GL_PACK_SKIP_PIXELS : GL_UNPACK_SKIP_PIXELS, image->skip_pixels);
    set_case("format 0x%x, type 0x%x, swap %d, alignment %d, row length %d, skip %d and %d",
             image->format->name, image->type->name, image->swap_bytes, image->alignment,
             image->row_length, image->skip_rows, image->skip_pixels);
}

/* Equation 3.10: the element that holds a pixel's nth component. */
static uint8_t *locate(struct image *image, int pixel, int n)
{
    const size_t size = type_size(image->type->element), alignment = image->alignment;
    const size_t group = is_packed(image->type) ? size : size * image->format->count;
    const size_t row = group * (image->row_length ? image->row_length : WIDTH);

    return image->memory +
           (row + alignment - 1) / alignment * alignment * (pixel / WIDTH + image->skip_rows) +
           group * (pixel % WIDTH + image->skip_pixels) + (is_packed(image->type) ? 0 : size * n);
}

static void copy_element(const struct image *image, uint8_t *to, const uint8_t *from)
{
    const size_t size = type_size(image->type->element);

    for (size_t i = 0; i < size; i++)
        to[i] = from[image->swap_bytes ? size - 1 - i : i];
}

static double component_of(struct image *image, int pixel, int n)
{
    const struct type *type = image->type;
    uint8_t element[4];
    int shift = 0;

    copy_element(image, element, locate(image, pixel, n));
    const double stored = load_scalar(type->element, element);
    if (!is_packed(type))
        return to_normalized(type->element, stored);
    for (int i = 0; i < 4; i++)
        shift += (type->reversed ? i < n : i > n) ? type->bits[i] : 0;
    const unsigned top = (1U << type->bits[n]) - 1;
    return (double)((uint32_t)stored >> shift & top) / top;
}

static void fill_randomly(struct image *image)
{
    random_bytes(image->memory, sizeof image->memory);
    for (size_t i = 0; i < MEMORY_BYTES && image->type->name == GL_FLOAT; i += sizeof(float)) {
        const float value = random_float(-0.2F, 1.2F);

        copy_element(image, image->memory + i, (const uint8_t *)&value);
    }
}

static void expect_unpacked(struct image *image)
{
    for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
        float color[4] = {0, 0, 0, 1};

        for (int n = 0; n < image->format->count; n++) {
            const int c = image->format->components[n];
            const float value = clamp_unit(component_of(image, pixel, n));

            if (c == LUMINANCE)
                color[0] = color[1] = color[2] = value;
            else
                color[c] = value;
        }
        expect_pixel(pixel % WIDTH, pixel / WIDTH, color, 1);
    }
}

static void for_each_colour_image(void (*try_image)(struct image *))
{
    static struct image image;

    glRasterPos2i(0, 0);
    for (int i = 0; i < 3 * COUNT(formats) * COUNT(types); i++) {
        image.format = &formats[i % COUNT(formats)];
        image.type = &types[i / COUNT(formats) % COUNT(types)];
        if (go_together(image.format, image.type))
            try_image(&image);
    }
}

static void try_drawing(struct image *image)
{
    choose_layout(image, false);
    fill_randomly(image);
    glDrawPixels(WIDTH, HEIGHT, image->format->name, image->type->name, image->memory);
    expect_unpacked(image);
}

TEST(drawing_unpacks_every_format_and_type)
{
    for_each_colour_image(try_drawing);
}

static void try_texturing(struct image *image)
{
    choose_layout(image, false);
    fill_randomly(image);
    use_new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof image->memory, image->memory);
    glTexImage2D(GL_TEXTURE_RECTANGLE_ARB, 0, GL_RGBA8, WIDTH, HEIGHT, 0, image->format->name,
                 image->type->name, NULL);
    draw_textured_square(8, 0, 0, 8, 8);
    expect_unpacked(image);
}

TEST(textures_unpack_every_format_and_type_from_a_pixel_buffer)
{
    use_new_texture(GL_TEXTURE_RECTANGLE_ARB);
    for_each_colour_image(try_texturing);
}

/* One step of the stored type, but no finer than the 8 bits that the colours have. */
static double packing_tolerance(const struct type *type, int n)
{
    if (is_packed(type) && type->bits[n] < 8)
        return 1.0 / ((1 << type->bits[n]) - 1) - 1e-6;
    return type->name == GL_BYTE ? 2.001 / 255 : 0.5 / 255;
}

/* Also checks that the bytes between and around the rows are as they were. */
static void expect_packed(struct image *image, float colors[WIDTH * HEIGHT][4], bool sums_luminance)
{
    for (int i = 0; i < WIDTH * HEIGHT * image->format->count; i++) {
        const int pixel = i / image->format->count, n = i % image->format->count;
        const int c = image->format->components[n];
        const float *color = colors[pixel];
        const float luminance = color[0] + (sums_luminance ? color[1] + color[2] : 0);

        expect_near(component_of(image, pixel, n),
                    clamp_unit(c == LUMINANCE ? luminance : color[c]),
                    packing_tolerance(image->type, n));
    }
    for (int i = 0; i < WIDTH * HEIGHT * image->format->count; i++)
        memset(locate(image, i / image->format->count, i % image->format->count), 0xEE,
               type_size(image->type->element));
    for (int i = 0; i < MEMORY_BYTES; i++)
        expect_equal(image->memory[i], 0xEE);
}

static void try_reading(struct image *image)
{
    float colors[WIDTH * HEIGHT][4];

    random_colors((float *)colors, WIDTH * HEIGHT * 4);
    glDrawPixels(WIDTH, HEIGHT, GL_RGBA, GL_FLOAT, colors);
    choose_layout(image, true);
    memset(image->memory, 0xEE, sizeof image->memory);
    glReadPixels(0, 0, WIDTH, HEIGHT, image->format->name, image->type->name, image->memory);
    expect_packed(image, colors, true);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, WIDTH, HEIGHT, 0, GL_RGBA, GL_FLOAT, colors);
    glGetTexImage(GL_TEXTURE_2D, 0, image->format->name, image->type->name, image->memory);
    expect_packed(image, colors, false);
}

TEST(reading_packs_every_format_and_type)
{
    for_each_colour_image(try_reading);
}

TEST(depths_go_in_and_out_in_every_type)
{
    static const struct format depth = {GL_DEPTH_COMPONENT, 1};
    static struct image in = {&depth}, out = {&depth};

    glRasterPos2i(0, 0);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    for (int i = 0; i < PLAIN_TYPE_COUNT * PLAIN_TYPE_COUNT; i++) {
        in.type = &types[i % PLAIN_TYPE_COUNT];
        out.type = &types[i / PLAIN_TYPE_COUNT];
        choose_layout(&in, false);
        choose_layout(&out, true);
        fill_randomly(&in);
        glDrawPixels(WIDTH, HEIGHT, GL_DEPTH_COMPONENT, in.type->name, in.memory);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_DEPTH_COMPONENT, out.type->name, out.memory);

        const size_t bytes = (size_t)fmin((double)type_size(in.type->name), 3);
        const double step =
            ldexp(2.01, -8 * (int)fmin((double)bytes, (double)type_size(out.type->name)));
        for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++)
            expect_near(component_of(&out, pixel, 0), clamp_unit(component_of(&in, pixel, 0)),
                        step);
    }
}

/* Table 4.5: an index is masked to the type's value bits. */
TEST(stencil_indices_go_in_and_out_in_every_type)
{
    glRasterPos2i(0, 0);
    for (int i = 0; i < PLAIN_TYPE_COUNT; i++) {
        const GLenum type = types[i].name;
        double memory = 0;

        set_case("type 0x%x", type);
        store_scalar(type, &memory, type_size(type) > 1 ? 256 + 100 + i : 100 + i);
        glDrawPixels(1, 1, GL_STENCIL_INDEX, type, &memory);
        expect_near(read_value(GL_STENCIL_INDEX, 0, 0), 100 + i, 0);
        glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){200});
        glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, type, &memory);
        expect_near(load_scalar(type, &memory), type == GL_BYTE ? 200 - 128 : 200, 0);
    }

    GLubyte bits = 0;
    glDrawPixels(8, 1, GL_STENCIL_INDEX, GL_BITMAP, (const GLubyte[]){0xC5});
    expect_near(read_value(GL_STENCIL_INDEX, 1, 0), 1, 0);
    glPixelStorei(GL_PACK_LSB_FIRST, GL_TRUE);
    glReadPixels(0, 0, 8, 1, GL_STENCIL_INDEX, GL_BITMAP, &bits);
    expect_equal(bits, 0xA3);
}

TEST(packed_depth_and_stencil_go_in_and_out_together)
{
    const GLuint given[2] = {0x40000012, 0xC00000FE};
    GLuint returned[2] = {0};

    glRasterPos2i(0, 0);
    glDrawPixels(2, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, given);
    expect_near(read_value(GL_DEPTH_COMPONENT, 1, 0), 0.75, 1e-6);
    expect_near(read_value(GL_STENCIL_INDEX, 1, 0), 0xFE, 0);
    glReadPixels(0, 0, 2, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, returned);
    expect_bytes(returned, given, sizeof given);
    expect_equal(count_lit(), 0);
}

TEST(a_packed_type_needs_a_format_that_matches)
{
    uint32_t pixel = 0;

    for (int i = 0; i < COUNT(formats) * COUNT(types); i++) {
        const struct format *format = &formats[i % COUNT(formats)];
        const struct type *type = &types[i / COUNT(formats)];

        set_case("format 0x%x, type 0x%x", format->name, type->name);
        if (go_together(format, type))
            continue;
        expect_error(GL_INVALID_OPERATION, glDrawPixels(1, 1, format->name, type->name, &pixel));
        expect_error(GL_INVALID_OPERATION,
                     glReadPixels(0, 0, 1, 1, format->name, type->name, &pixel));
    }
}

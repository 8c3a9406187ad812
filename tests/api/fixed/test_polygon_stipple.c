/* Polygon stipple (sections 3.5.2 and 6.1.5): what it masks, and how it is packed and unpacked. */
#include "stand_ins.h"

enum { PATTERN_BYTES = 128, MEMORY_BYTES = 1024 };

/* Rows of four bytes, bottom first, with the leftmost pixel in the high bit. */
static uint8_t pattern[PATTERN_BYTES];

static bool in_pattern(int x, int y)
{
    return pattern[y % 32 * 4 + x % 32 / 8] >> (7 - x % 8) & 1;
}

static void use_random_pattern(void)
{
    random_bytes(pattern, sizeof pattern);
    glPolygonStipple(pattern);
    glEnable(GL_POLYGON_STIPPLE);
}

static void expect_pattern_in_use(void)
{
    uint8_t returned[PATTERN_BYTES] = {0};

    glGetPolygonStipple(returned);
    expect_bytes(returned, pattern, sizeof pattern);
    clear();
    fill_window();
    expect_lit_where(in_pattern);
}

TEST(the_initial_pattern_is_all_ones)
{
    memset(pattern, 0xFF, sizeof pattern);
    glEnable(GL_POLYGON_STIPPLE);
    expect_pattern_in_use();
}

TEST(a_disabled_stipple_is_solid)
{
    use_random_pattern();
    glDisable(GL_POLYGON_STIPPLE);
    fill_window();
    expect_lit_box(0, 0, SIZE, SIZE);
}

TEST_ALSO_SHADED(masked_fragments_change_neither_colour_nor_depth)
{
    glEnable(GL_POLYGON_STIPPLE);
    glEnable(GL_DEPTH_TEST);
    for (int lsb_first = 0; lsb_first < 2; lsb_first++) {
        memset(pattern, 0xAA, sizeof pattern);
        glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
        glPolygonStipple(pattern);
        memset(pattern, 0, sizeof pattern); /* the GL must have taken its own copy */
        clear();
        fill_window();
        memset(pattern, lsb_first ? 0x55 : 0xAA, sizeof pattern);
        expect_lit_where(in_pattern);
        for (int x = 0; x < SIZE; x++)
            expect_near(read_value(GL_DEPTH_COMPONENT, x, x), x % 2 == lsb_first ? 0.5 : 1, 1e-6);
    }
}

TEST_ALSO_SHADED(small_and_large_triangles_are_the_solid_ones_masked)
{
    for (int scene = 0; scene < 60; scene++) {
        const float reach = scene % 2 ? 3 : 90;
        float corners[6];

        set_case("scene %d", scene);
        glNewList(1, GL_COMPILE);
        for (int i = 0; i < (scene % 2 ? 300 : 2); i++) {
            const float x = random_float(0, SIZE), y = random_float(0, SIZE);

            for (int n = 0; n < 6; n++)
                corners[n] = (n % 2 ? y : x) + random_float(-reach, reach);
            draw_2d(GL_TRIANGLES, 3, corners);
        }
        glEndList();
        glDisable(GL_POLYGON_STIPPLE);
        clear();
        glCallList(1);

        struct plane expected = *read_plane(GL_RED);
        use_random_pattern();
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++)
                expected.at[y][x] *= in_pattern(x, y);
        clear();
        glCallList(1);
        expect_red(&expected, 0);
    }
}

TEST(the_viewport_does_not_move_the_pattern)
{
    use_random_pattern();
    glViewport(-5, -11, 150, 170);
    expect_pattern_in_use();
}

TEST_ALSO_SHADED(the_pattern_is_anchored_at_the_lower_left_of_any_drawable)
{
    GLuint framebuffer = 0, renderbuffer = 0;
    uint8_t red[SIZE][SIZE];

    use_random_pattern();
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &renderbuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    for (int height = 45; height < SIZE; height += 41) {
        glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, SIZE, height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER,
                                  renderbuffer);
        clear();
        fill_window();
        glReadPixels(0, 0, SIZE, height, GL_RED, GL_UNSIGNED_BYTE, red);
        for (int y = 0; y < height; y++)
            for (int x = 0; x < SIZE; x++)
                expect_equal(red[y][x], in_pattern(x, y) ? 255 : 0);
    }
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    expect_pattern_in_use();
}

static bool in_fill_or_outline(int x, int y)
{
    if (x < 32)
        return y < 32 && in_pattern(x, y);
    return x >= 64 && x <= 96 && y >= 8 && y <= 40 && (x == 64 || x == 96 || y == 8 || y == 40);
}

TEST_ALSO_SHADED(outlines_in_a_batch_with_filled_faces_are_not_masked)
{
    use_random_pattern();
    glPolygonMode(GL_BACK, GL_LINE);
    draw_2d(
        GL_QUADS, 8,
        FLOATS(0, 0, 32, 0, 32, 32, 0, 32, 64.5F, 8.5F, 64.5F, 40.5F, 96.5F, 40.5F, 96.5F, 8.5F));
    expect_lit_where(in_fill_or_outline);
}

TEST_ALSO_SHADED(only_filled_polygons_are_masked)
{
    memset(pattern, 0, sizeof pattern);
    glPolygonStipple(pattern);
    glEnable(GL_POLYGON_STIPPLE);
    fill_window();
    draw_line(0.5F, 0.5F, 4.5F, 0.5F);
    draw_point(4.5F, 0.5F);
    glWindowPos2i(5, 0);
    glBitmap(1, 1, 0, 0, 1, 0, (const GLubyte[]){0x80});
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, WHITE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
    draw_2d(GL_TRIANGLES, 3, FLOATS(7.5F, 0.25F, 9.5F, 0.25F, 8.5F, 0.75F));
    expect_lit_box(0, 0, 10, 1);
}

TEST_ALSO_SHADED(smooth_polygons_are_masked_too)
{
    use_random_pattern();
    glEnable(GL_POLYGON_SMOOTH);
    blend_additively(GL_SRC_ALPHA);
    expect_pattern_in_use();
}

TEST_ON(SURFACE_MULTISAMPLE, multisampled_polygons_lose_whole_pixels)
{
    use_random_pattern();
    expect_pattern_in_use();
}

TEST(a_later_pattern_does_not_reach_earlier_polygons)
{
    uint8_t inverse[PATTERN_BYTES];

    use_random_pattern();
    fill_window();
    for (int i = 0; i < PATTERN_BYTES; i++)
        inverse[i] = ~pattern[i];
    glPolygonStipple(inverse);
    glColor3f(0, 1, 0);
    fill_window();
    expect_lit_where(in_pattern);
}

struct layout {
    int lsb_first, swap_bytes, alignment, row_length, skip_rows, skip_pixels;
};

enum { LAYOUT_COUNT = 2 * 2 * 4 * 4 * 2 * 4 };

static struct layout nth_layout(int n)
{
    static const int row_lengths[] = {0, 32, 45, 72}, skips[] = {0, 3, 8, 13};
    struct layout layout = {n & 1,
                            n >> 1 & 1,
                            1 << (n >> 2 & 3),
                            row_lengths[n >> 4 & 3],
                            3 * (n >> 6 & 1),
                            skips[n >> 7 & 3]};

    set_case("lsb first %d, swap %d, alignment %d, row length %d, skip %d rows and %d pixels",
             layout.lsb_first, layout.swap_bytes, layout.alignment, layout.row_length,
             layout.skip_rows, layout.skip_pixels);
    return layout;
}

static void set_layout(struct layout layout, bool pack)
{
    glPixelStorei(pack ? GL_PACK_LSB_FIRST : GL_UNPACK_LSB_FIRST, layout.lsb_first);
    glPixelStorei(pack ? GL_PACK_SWAP_BYTES : GL_UNPACK_SWAP_BYTES, layout.swap_bytes);
    glPixelStorei(pack ? GL_PACK_ALIGNMENT : GL_UNPACK_ALIGNMENT, layout.alignment);
    glPixelStorei(pack ? GL_PACK_ROW_LENGTH : GL_UNPACK_ROW_LENGTH, layout.row_length);
    glPixelStorei(pack ? GL_PACK_SKIP_ROWS : GL_UNPACK_SKIP_ROWS, layout.skip_rows);
    glPixelStorei(pack ? GL_PACK_SKIP_PIXELS : GL_UNPACK_SKIP_PIXELS, layout.skip_pixels);
    /* These two are for 3D images alone. */
    glPixelStorei(pack ? GL_PACK_SKIP_IMAGES : GL_UNPACK_SKIP_IMAGES, layout.skip_rows);
    glPixelStorei(pack ? GL_PACK_IMAGE_HEIGHT : GL_UNPACK_IMAGE_HEIGHT, layout.row_length);
}

/* Section 3.6.4, "Unpacking": where in memory the bit for (x, y) lies. */
static int locate_bit(struct layout layout, int x, int y, int *bit)
{
    const int length = layout.row_length ? layout.row_length : 32, unit = 8 * layout.alignment;
    const int row_bytes = layout.alignment * ((length + unit - 1) / unit);

    x += layout.skip_pixels;
    *bit = layout.lsb_first ? x % 8 : 7 - x % 8;
    return (y + layout.skip_rows) * row_bytes + x / 8;
}

static void unpack_pattern(struct layout layout, const uint8_t *memory)
{
    memset(pattern, 0, sizeof pattern);
    for (int i = 0; i < 32 * 32; i++) {
        int bit = 0;
        const int byte = locate_bit(layout, i % 32, i / 32, &bit);

        pattern[i / 8] |= (memory[byte] >> bit & 1) << (7 - i % 8);
    }
}

static void pack_pattern(struct layout layout, uint8_t *memory)
{
    for (int i = 0; i < 32 * 32; i++) {
        int bit = 0;
        const int byte = locate_bit(layout, i % 32, i / 32, &bit);

        memory[byte] = (memory[byte] & ~(1 << bit)) | in_pattern(i % 32, i / 32) << bit;
    }
}

enum { BUFFER_START = 5 };

static void check_every_unpack_layout(bool from_buffer)
{
    uint8_t memory[MEMORY_BYTES];

    glEnable(GL_POLYGON_STIPPLE);
    for (int n = 0; n < LAYOUT_COUNT; n++) {
        const struct layout layout = nth_layout(n);

        random_bytes(memory, sizeof memory);
        unpack_pattern(layout, memory + BUFFER_START);
        set_layout(layout, false);
        if (from_buffer)
            use_new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof memory, memory);
        glPolygonStipple(from_buffer ? buffer_offset(BUFFER_START) : memory + BUFFER_START);
        expect_pattern_in_use();
    }
}

TEST(every_unpack_setting_is_honoured)
{
    check_every_unpack_layout(false);
}

TEST(every_unpack_setting_is_honoured_in_a_pixel_buffer)
{
    check_every_unpack_layout(true);
}

/* Bits outside the pattern, even those that share a byte with it, must stay as they were. */
static void check_every_pack_layout(bool to_buffer)
{
    uint8_t memory[MEMORY_BYTES], expected[MEMORY_BYTES];

    for (int n = 0; n < LAYOUT_COUNT; n++) {
        const struct layout layout = nth_layout(n);

        use_random_pattern();
        random_bytes(memory, sizeof memory);
        memcpy(expected, memory, sizeof memory);
        pack_pattern(layout, expected + BUFFER_START);
        set_layout(layout, true);
        if (to_buffer)
            use_new_buffer(GL_PIXEL_PACK_BUFFER, sizeof memory, memory);
        glGetPolygonStipple(to_buffer ? buffer_offset(BUFFER_START) : memory + BUFFER_START);
        if (to_buffer)
            glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof memory, memory);
        expect_bytes(memory, expected, sizeof memory);
    }
}

TEST(every_pack_setting_is_honoured)
{
    check_every_pack_layout(false);
}

TEST(every_pack_setting_is_honoured_in_a_pixel_buffer)
{
    check_every_pack_layout(true);
}

TEST(shift_offset_and_maps_do_not_apply)
{
    uint8_t returned[PATTERN_BYTES] = {0};

    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    use_random_pattern();
    glGetPolygonStipple(returned);
    glPopAttrib();
    expect_bytes(returned, pattern, sizeof pattern);
    expect_pattern_in_use();
}

TEST(a_pixel_buffer_that_is_too_small_or_mapped_is_refused)
{
    uint8_t zeros[PATTERN_BYTES] = {0}, contents[PATTERN_BYTES];

    use_random_pattern();
    const GLuint buffer = use_new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof zeros, zeros);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
    expect_error(GL_INVALID_OPERATION, glPolygonStipple(buffer_offset(1)));
    expect_error(GL_INVALID_OPERATION, glGetPolygonStipple(buffer_offset(1)));
    glMapBuffer(GL_PIXEL_PACK_BUFFER, GL_READ_ONLY);
    expect_error(GL_INVALID_OPERATION, glPolygonStipple(NULL));
    expect_error(GL_INVALID_OPERATION, glGetPolygonStipple(NULL));
    glUnmapBuffer(GL_PIXEL_PACK_BUFFER);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof contents, contents);
    expect_bytes(contents, zeros, sizeof zeros);
    glDeleteBuffers(1, &buffer);
    expect_pattern_in_use();
}

TEST(between_begin_and_end_neither_pattern_nor_memory_changes)
{
    uint8_t zeros[PATTERN_BYTES] = {0}, memory[PATTERN_BYTES] = {0};

    use_random_pattern();
    expect_error(GL_INVALID_OPERATION, (glBegin(GL_QUADS), glPolygonStipple(zeros), glEnd()));
    expect_error(GL_INVALID_OPERATION, (glBegin(GL_QUADS), glGetPolygonStipple(memory), glEnd()));
    expect_bytes(memory, zeros, sizeof zeros);
    expect_pattern_in_use();
}

TEST(a_list_unpacks_the_pattern_when_it_is_compiled)
{
    const struct layout layout = nth_layout(LAYOUT_COUNT - 1);
    uint8_t memory[MEMORY_BYTES];

    glEnable(GL_POLYGON_STIPPLE);
    for (int from_buffer = 0; from_buffer < 2; from_buffer++) {
        random_bytes(memory, sizeof memory);
        unpack_pattern(layout, memory);
        set_layout(layout, false);
        if (from_buffer)
            use_new_buffer(GL_PIXEL_UNPACK_BUFFER, sizeof memory, memory);
        glNewList(1, GL_COMPILE);
        glPolygonStipple(from_buffer ? NULL : memory);
        glEndList();
        memset(memory, 0, sizeof memory);
        if (from_buffer)
            glBufferSubData(GL_PIXEL_UNPACK_BUFFER, 0, sizeof memory, memory);
        set_layout(nth_layout(4), false);
        glCallList(1);
        expect_pattern_in_use();
    }
}

TEST(the_pattern_has_an_attribute_group_of_its_own)
{
    const uint8_t zeros[PATTERN_BYTES] = {0};

    glPushAttrib(GL_ALL_ATTRIB_BITS & ~(GL_POLYGON_STIPPLE_BIT));
    use_random_pattern();
    glPopAttrib();
    expect(!glIsEnabled(GL_POLYGON_STIPPLE));
    glPushAttrib(GL_POLYGON_STIPPLE_BIT);
    glPolygonStipple(zeros);
    glEnable(GL_POLYGON_STIPPLE);
    /* Restoring the pattern is no unpacking. */
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPopAttrib();
    expect_pattern_in_use();
}

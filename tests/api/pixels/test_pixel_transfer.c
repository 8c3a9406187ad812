/* Scale, bias, shift, offset and maps (sections 3.6.3 and 3.6.5). */
#include "harness.h"

static struct {
    float scale[4], bias[4], maps[4][32];
    int sizes[4];
    bool mapped;
} transfer;

static void choose_maps(GLenum first_map, bool power_of_two)
{
    for (int c = 0; c < 4; c++) {
        transfer.sizes[c] = power_of_two ? 1 << random_int(0, 5) : random_int(1, 32);
        random_floats(transfer.maps[c], transfer.sizes[c], -0.1F, 1.1F);
        glPixelMapfv(first_map + c, transfer.sizes[c], transfer.maps[c]);
    }
}

static void choose_transfer(bool mapped)
{
    static const GLenum scales[] = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};
    static const GLenum biases[] = {GL_RED_BIAS, GL_GREEN_BIAS, GL_BLUE_BIAS, GL_ALPHA_BIAS};

    random_floats(transfer.scale, 4, -0.5F, 1.5F);
    random_floats(transfer.bias, 4, -0.2F, 0.5F);
    for (int c = 0; c < 4; c++) {
        glPixelTransferf(scales[c], transfer.scale[c]);
        glPixelTransferf(biases[c], transfer.bias[c]);
    }
    choose_maps(GL_PIXEL_MAP_R_TO_R, false);
    transfer.mapped = mapped;
    glPixelTransferi(GL_MAP_COLOR, mapped);
}

static void apply_transfer(float color[4])
{
    for (int c = 0; c < 4; c++) {
        color[c] = clamp_unit(color[c] * transfer.scale[c] + transfer.bias[c]);
        if (transfer.mapped)
            color[c] =
                clamp_unit(transfer.maps[c][lroundf(color[c] * (float)(transfer.sizes[c] - 1))]);
    }
}

TEST(colours_are_scaled_biased_and_mapped_when_drawn_copied_and_read)
{
    for (int scene = 0; scene < 100; scene++) {
        float color[4];

        set_case("scene %d", scene);
        random_colors(color, 4);
        glColor4fv(color);
        draw_point(0.5F, 0.5F);
        glPushAttrib(GL_PIXEL_MODE_BIT);
        choose_transfer(scene % 2);
        glWindowPos2i(1, 0);
        glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, color);
        glWindowPos2i(2, 0);
        glCopyPixels(0, 0, 1, 1, GL_COLOR);
        apply_transfer(color);
        expect_pixel(0, 0, color, 1);
        glPopAttrib();
        expect_pixel(1, 0, color, 1);
        expect_pixel(2, 0, color, 1);
    }
}

static unsigned choose_shift_and_offset(unsigned index)
{
    const int shift = random_int(-3, 3), offset = random_int(0, 40);

    glPixelTransferi(GL_INDEX_SHIFT, shift);
    glPixelTransferi(GL_INDEX_OFFSET, offset);
    return (shift < 0 ? index >> -shift : index << shift) + offset;
}

/* Indices have only their own stages: the scale, bias and maps of colours pass them by. */
TEST(indices_become_colours_through_the_index_maps)
{
    glRasterPos2i(0, 0);
    for (int scene = 0; scene < 100; scene++) {
        /* A multiple of eight, so that a shift to the right leaves no fraction to round. */
        const GLushort given = 8 * random_int(0, 500);
        float color[4];

        set_case("scene %d", scene);
        glPushAttrib(GL_PIXEL_MODE_BIT);
        choose_transfer(scene % 2);
        choose_maps(GL_PIXEL_MAP_I_TO_R, true);
        const unsigned index = choose_shift_and_offset(given);
        glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_SHORT, &given);
        glPopAttrib();
        for (int c = 0; c < 4; c++)
            color[c] = clamp_unit(transfer.maps[c][index % transfer.sizes[c]]);
        expect_pixel(0, 0, color, 1);
    }
}

TEST(stencil_indices_are_shifted_offset_mapped_and_masked)
{
    GLushort map[16];

    for (int scene = 0; scene < 60; scene++) {
        const GLubyte given = 8 * random_int(0, 31), mask = random_int(0, 255);

        set_case("scene %d", scene);
        glStencilMask(0xFF);
        clear();
        glWindowPos2i(0, 0);
        glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &given);
        glPushAttrib(GL_PIXEL_MODE_BIT);
        random_bytes(map, sizeof map);
        glPixelMapusv(GL_PIXEL_MAP_S_TO_S, COUNT(map), map);
        glPixelTransferi(GL_MAP_STENCIL, scene % 2);
        const unsigned shifted = choose_shift_and_offset(given);
        const unsigned index = scene % 2 ? map[shifted % COUNT(map)] : shifted;
        glStencilMask(mask);
        glWindowPos2i(1, 0);
        glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &given);
        glWindowPos2i(2, 0);
        glCopyPixels(0, 0, 1, 1, GL_STENCIL);
        expect_near(read_value(GL_STENCIL_INDEX, 0, 0), index, 0);
        glPopAttrib();
        expect_near(read_value(GL_STENCIL_INDEX, 1, 0), index & mask, 0);
        expect_near(read_value(GL_STENCIL_INDEX, 2, 0), index & mask, 0);
    }
}

TEST(depths_are_scaled_biased_and_drawn_in_the_raster_colour)
{
    glEnable(GL_DEPTH_TEST);
    glColor4fv(GREEN);
    glRasterPos2i(0, 0);
    glPixelTransferf(GL_DEPTH_SCALE, 0.5F);
    glPixelTransferf(GL_DEPTH_BIAS, -0.125F);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, FLOATS(1.75F, 0));
    glRasterPos2i(2, 0);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH);
    expect_near(read_value(GL_DEPTH_COMPONENT, 0, 0), 0.25, 1e-6);
    glPixelTransferf(GL_DEPTH_SCALE, 1);
    glPixelTransferf(GL_DEPTH_BIAS, 0);
    for (int x = 0; x < 3; x++) {
        expect_near(read_value(GL_DEPTH_COMPONENT, x, 0), FLOATS(0.75F, 0, 0.25F)[x], 1e-6);
        expect_pixel(x, 0, GREEN, 0);
    }
}

TEST(every_map_starts_as_one_zero_and_converts_between_types)
{
    for (GLenum map = GL_PIXEL_MAP_I_TO_I; map <= GL_PIXEL_MAP_A_TO_A; map++) {
        const GLenum size_name = GL_PIXEL_MAP_I_TO_I_SIZE + (map - GL_PIXEL_MAP_I_TO_I);
        const bool holds_indices = map <= GL_PIXEL_MAP_S_TO_S;
        float floats[2] = {9, 9};
        GLuint integers[2] = {0};
        GLushort shorts[2] = {0};

        set_case("map 0x%x", map);
        expect_state(size_name, 1);
        glGetPixelMapfv(map, floats);
        expect_floats(floats, FLOATS(0, 9), 2, 0);
        glPixelMapusv(map, 2, (const GLushort[]){13107, 65535});
        expect_state(size_name, 2);
        glGetPixelMapfv(map, floats);
        glGetPixelMapuiv(map, integers);
        glGetPixelMapusv(map, shorts);
        expect_floats(floats, holds_indices ? FLOATS(13107, 65535) : FLOATS(0.2F, 1), 2, 1e-6);
        expect_near(integers[1], holds_indices ? 65535 : UINT32_MAX, holds_indices ? 0 : 256);
        expect_equal(shorts[0], 13107);
        expect_error(map <= GL_PIXEL_MAP_I_TO_A ? GL_INVALID_VALUE : GL_NO_ERROR,
                     glPixelMapfv(map, 3, WHITE));
        expect_error(GL_INVALID_VALUE, glPixelMapfv(map, 0, WHITE));
    }
}

/* The accumulation buffer (section 4.2.4). */
#include "harness.h"

#define ACCUMULATION_TEST(name) TEST_ON(SURFACE_ACCUMULATION, name)

static void clear_accumulation(float r, float g, float b, float a)
{
    glClearAccum(r, g, b, a);
    glClear(GL_ACCUM_BUFFER_BIT);
}

ACCUMULATION_TEST(random_operations_follow_the_arithmetic)
{
    static const GLenum operations[] = {GL_ACCUM, GL_LOAD, GL_MULT, GL_ADD};

    for (int scene = 0; scene < 50; scene++) {
        float sum[4], color[4];

        set_case("scene %d", scene);
        random_floats(sum, 4, -0.2F, 0.2F);
        clear_accumulation(sum[0], sum[1], sum[2], sum[3]);
        for (int step = 0; step < 4; step++) {
            const GLenum operation = PICK(operations);
            const float value = random_float(-0.2F, 0.2F) * (operation == GL_MULT ? 5 : 1);

            random_colors(color, 4);
            glColor4fv(color);
            fill_window();
            glAccum(operation, value);
            for (int c = 0; c < 4; c++) {
                if (operation == GL_MULT)
                    sum[c] *= value;
                else if (operation == GL_ADD)
                    sum[c] += value;
                else
                    sum[c] = (operation == GL_ACCUM ? sum[c] : 0) + value * color[c];
            }
        }
        for (int scale = -4; scale <= 4; scale += 8) {
            glAccum(GL_RETURN, (float)scale);
            for (int c = 0; c < 4; c++)
                color[c] = clamp_unit(sum[c] * (float)scale);
            expect_pixel(scene, 2 * scene, color, 1);
        }
    }
}

ACCUMULATION_TEST(the_mean_of_many_equal_frames_is_that_frame)
{
    static struct plane frame;

    expect(get_integer(GL_ACCUM_RED_BITS) >= 16);
    random_bytes(&frame, sizeof frame);
    glRasterPos2i(0, 0);
    glDrawPixels(SIZE, SIZE, GL_RED, GL_UNSIGNED_BYTE, &frame);
    for (int i = 0; i < 32; i++)
        glAccum(i ? GL_ACCUM : GL_LOAD, 1.0F / 32);
    clear();
    glAccum(GL_RETURN, 1);
    expect_red(&frame, 0);
}

ACCUMULATION_TEST(the_scissor_box_bounds_every_operation)
{
    static const GLenum operations[] = {GL_ACCUM, GL_LOAD, GL_ADD, GL_MULT, GL_RETURN, GL_CLEAR};

    glScissor(11, 22, 33, 44);
    for (int i = 0; i < COUNT(operations); i++) {
        const GLenum operation = operations[i];

        set_case("operation 0x%x", operation);
        clear_accumulation(operation == GL_MULT || operation == GL_RETURN ? -1 : 0, 0, 0, 0);
        clear();
        if (operation != GL_RETURN)
            fill_window();
        glEnable(GL_SCISSOR_TEST);
        if (operation == GL_CLEAR)
            clear_accumulation(1, 0, 0, 0);
        else
            glAccum(operation, operation == GL_MULT || operation == GL_RETURN ? -1 : 1);
        glDisable(GL_SCISSOR_TEST);
        if (operation != GL_RETURN)
            glAccum(GL_RETURN, 1);
        expect_lit_box(11, 22, 33, 44);
    }
}

ACCUMULATION_TEST(returning_obeys_the_colour_mask_and_skips_the_fragment_tests)
{
    glColor4fv(BLUE);
    fill_window();
    glColorMask(GL_TRUE, GL_TRUE, GL_FALSE, GL_FALSE);
    clear_accumulation(0.2F, 0.4F, 0.6F, 0.8F);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glAccum(GL_RETURN, 1);
    expect_pixel(5, 5, FLOATS(0.2F, 0.4F, 1, 1), 1);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glAccum(GL_RETURN, 1);
    expect_pixel(5, 5, FLOATS(0.2F, 0.4F, 0.6F, 0.8F), 1);
    expect_error(GL_INVALID_ENUM, glAccum(GL_SUBTRACT, 1));
}

TEST_ON(SURFACE_COLOR_INDEX, there_is_no_accumulating_of_indices)
{
    expect_error(GL_INVALID_OPERATION, glAccum(GL_LOAD, 1));
}

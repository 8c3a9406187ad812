/* Eight colour attachments, each with its own format, mask, blend switch and shader output. */
#include "stand_ins.h"
#include "targets.h"

enum { BUFFERS = 8 };

static const GLenum mixed_formats[BUFFERS] = {GL_RGBA8,   GL_RGBA32F, GL_RGBA16, GL_RGBA16F,
                                              GL_RGBA32F, GL_RGBA8,   GL_RGBA16, GL_RGBA8};
static const GLenum byte_formats[BUFFERS] = {GL_RGBA8, GL_RGBA8, GL_RGBA8, GL_RGBA8,
                                             GL_RGBA8, GL_RGBA8, GL_RGBA8, GL_RGBA8};

static void expect_buffer(int attachment, const float rgba[4])
{
    glReadBuffer(GL_COLOR_ATTACHMENT0 + attachment);
    expect_pixel(SIZE - 1, SIZE - 1, rgba, 1);
}

static void set_mask(int buffer, int mask)
{
    glColorMaskIndexedEXT(buffer, mask & 1, mask >> 1 & 1, mask >> 2 & 1, mask >> 3);
}

/* Draw buffer i writes (i + 1) / 16 if there is a shader, and otherwise all write 1 / 4. */
static void check_masks_and_switches(const GLenum *formats, bool has_shader)
{
    use_color_buffers(BUFFERS, formats);
    glClearColor(0.2F, 0.2F, 0.2F, 0.2F);
    glColor4f(0.25F, 0.25F, 0.25F, 0.25F);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int round = 0; round < 12; round++) {
        const int turn = random_int(0, BUFFERS - 1), unused = random_int(0, BUFFERS);
        int masks[BUFFERS], blends[BUFFERS];
        GLenum buffers[BUFFERS];

        set_case("round %d", round);
        for (int i = 0; i < BUFFERS; i++)
            buffers[i] = GL_COLOR_ATTACHMENT0 + (i + turn) % BUFFERS;
        glDrawBuffers(BUFFERS, buffers);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        clear();
        for (int i = 0; i < BUFFERS; i++) {
            set_mask(i, masks[i] = random_int(0, 15));
            blends[i] = random_int(0, 1);
            blends[i] ? glEnableIndexedEXT(GL_BLEND, i) : glDisableIndexedEXT(GL_BLEND, i);
            if (i == unused)
                buffers[i] = GL_NONE;
        }
        glDrawBuffers(BUFFERS, buffers);
        fill_window();
        for (int i = 0; i < BUFFERS; i++) {
            const float drawn = (has_shader ? (float)(i + 1) / 16 : 0.25F) + (blends[i] ? 0.2F : 0);
            float expected[4];

            for (int c = 0; c < 4; c++)
                expected[c] = i != unused && masks[i] >> c & 1 ? drawn : 0.2F;
            expect_buffer((i + turn) % BUFFERS, expected);
        }
    }
}

TEST_ALSO_SHADED(one_colour_meets_each_buffers_own_mask_and_switch)
{
    check_masks_and_switches(mixed_formats, false);
    check_masks_and_switches(byte_formats, false);
}

TEST(each_output_of_a_shader_goes_to_its_draw_buffer)
{
    use_shaders(NULL, GLSL(void main() {
                    for (int i = 0; i < gl_MaxDrawBuffers; i++)
                        gl_FragData[i] = gl_Color * (i + 1) / 4;
                }));
    check_masks_and_switches(mixed_formats, true);
    check_masks_and_switches(byte_formats, true);
}

TEST(a_clear_meets_each_buffers_own_mask)
{
    use_color_buffers(BUFFERS, mixed_formats);
    for (int i = 0; i < BUFFERS; i++)
        set_mask(i, 2 * i + 1);
    glClearColor(1, 1, 1, 1);
    clear();
    for (int i = 0; i < BUFFERS; i++)
        expect_buffer(i, FLOATS(1, i & 1, i >> 1 & 1, i >> 2));
}

TEST(the_first_outputs_alpha_is_tested_for_all)
{
    use_color_buffers(2, byte_formats);
    use_shaders(NULL, GLSL(void main() {
                    gl_FragData[0] = vec4(1, 1, 1, gl_FragCoord.x < 9.0);
                    gl_FragData[1] = vec4(1, 1, 1, gl_FragCoord.y < 9.0);
                }));
    glDrawBuffers(2, (const GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT1});
    glAlphaFunc(GL_GREATER, 0.5F);
    glEnable(GL_ALPHA_TEST);
    fill_window();
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    expect_lit_box(0, 0, 9, SIZE);
}

TEST(a_plain_first_output_does_not_reach_the_second_buffer)
{
    use_color_buffers(2, byte_formats);
    use_shaders(NULL, GLSL(void main() { gl_FragData[0] = gl_Color; }));
    fill_window();
    expect_buffer(0, WHITE);
    expect_buffer(1, BLACK);
}

TEST(indexed_state_is_read_back_pushed_and_set_for_all_by_the_old_calls)
{
    GLboolean mask[4];

    glEnable(GL_BLEND);
    glDisableIndexedEXT(GL_BLEND, 3);
    set_mask(5, 6);
    glPushAttrib(GL_COLOR_BUFFER_BIT);
    glDisable(GL_BLEND);
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_FALSE);
    glGetBooleanIndexedvEXT(GL_COLOR_WRITEMASK, 5, mask);
    expect_bytes(mask, (const GLboolean[]){1, 0, 0, 0}, sizeof mask);
    expect(!glIsEnabledIndexedEXT(GL_BLEND, 7));
    glPopAttrib();
    for (int i = 0; i < BUFFERS; i++) {
        expect_equal(glIsEnabledIndexedEXT(GL_BLEND, i), i != 3);
        glGetBooleanIndexedvEXT(GL_COLOR_WRITEMASK, i, mask);
        expect_bytes(mask, (const GLboolean[]){i != 5, 1, 1, i != 5}, sizeof mask);
    }
}

TEST(a_refused_choice_changes_nothing)
{
    static const GLenum nine[BUFFERS + 1] = {GL_NONE};

    expect_error(GL_INVALID_OPERATION, glDrawBuffers(1, (const GLenum[]){GL_COLOR_ATTACHMENT0}));
    use_color_buffers(2, byte_formats);
    expect_error(GL_INVALID_VALUE, glDrawBuffers(COUNT(nine), nine));
    expect_error(GL_INVALID_VALUE, glDrawBuffers(-1, nine));
    expect_error(GL_INVALID_ENUM, glDrawBuffers(2, (const GLenum[]){GL_NONE, GL_BLEND}));
    expect_error(GL_INVALID_OPERATION, glDrawBuffers(2, (const GLenum[]){GL_NONE, GL_FRONT_LEFT}));
    expect_error(GL_INVALID_OPERATION,
                 glDrawBuffers(2, (const GLenum[]){GL_NONE, GL_COLOR_ATTACHMENT8}));
    expect_error(GL_INVALID_OPERATION,
                 glDrawBuffers(2, (const GLenum[]){GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT1}));
    expect_error(GL_INVALID_VALUE, set_mask(BUFFERS, 0));
    expect_error(GL_INVALID_VALUE, glEnableIndexedEXT(GL_BLEND, BUFFERS));
    expect_error(GL_INVALID_ENUM, glEnableIndexedEXT(GL_FOG, 0));
    expect_state(GL_DRAW_BUFFER0, GL_COLOR_ATTACHMENT0);
    expect_state(GL_DRAW_BUFFER1, GL_COLOR_ATTACHMENT1);
    expect_state(GL_DRAW_BUFFER2, GL_NONE);
    fill_window();
    expect_buffer(1, WHITE);
}

/* Drawing into each kind of colour buffer, against values worked out in double precision. */
#include "stand_ins.h"
#include "stored_formats.h"
#include "targets.h"

enum { POINTS = 64 };

struct format {
    GLenum name;
    const char *channels; /* which of the fragment's channels each one read back holds */
    double step;          /* of a fixed-point format, or relative to the value if negative */
};

#define HALF (-0x1p-10)
#define FLOAT (-0x1p-21)

static const struct format formats[] = {
    {GL_RGBA8, "rgba", 1 / 255.0},     {GL_RGB8, "rgb1", 1 / 255.0},
    {GL_RG8, "rg01", 1 / 255.0},       {GL_R8, "r001", 1 / 255.0},
    {GL_ALPHA8, "000a", 1 / 255.0},    {GL_LUMINANCE8_ALPHA8, "r00a", 1 / 255.0},
    {GL_RGBA16, "rgba", 1 / 65535.0},  {GL_RGB16, "rgb1", 1 / 65535.0},
    {GL_RG16, "rg01", 1 / 65535.0},    {GL_R16, "r001", 1 / 65535.0},
    {GL_ALPHA16, "000a", 1 / 65535.0}, {GL_LUMINANCE16, "r001", 1 / 65535.0},
    {GL_RGBA16F, "rgba", HALF},        {GL_RGB16F, "rgb1", HALF},
    {GL_RG16F, "rg01", HALF},          {GL_R16F, "r001", HALF},
    {GL_RGBA32F, "rgba", FLOAT},       {GL_RGB32F, "rgb1", FLOAT},
    {GL_RG32F, "rg01", FLOAT},         {GL_R32F, "r001", FLOAT},
    {GL_ALPHA32F_ARB, "000a", FLOAT},  {GL_LUMINANCE_ALPHA32F_ARB, "r00a", FLOAT},
};

static void set_clamping(GLenum clamp)
{
    glClampColorARB(GL_CLAMP_VERTEX_COLOR, clamp);
    glClampColorARB(GL_CLAMP_FRAGMENT_COLOR, clamp);
}

static void use_format(const struct format *format)
{
    set_case("format 0x%X", format->name);
    use_color_buffers(1, &format->name);
    set_clamping(GL_FIXED_ONLY);
}

static double fit(const struct format *format, double value)
{
    return format->step > 0 ? fmin(fmax(value, 0), 1) : value;
}

static void read_row(float row[POINTS][4])
{
    glReadPixels(0, 0, POINTS, 1, GL_RGBA, GL_FLOAT, row);
}

/* `steps` is the tolerance, and `size` what that of a float is relative to. */
static void expect_stored(const struct format *format, const float actual[4], const double color[4],
                          double steps, double size)
{
    for (int c = 0; c < 4; c++) {
        const char kept = format->channels[c];
        const double expected = kept == '0' ? 0 : kept == '1' ? 1 : fit(format, color[c]);

        expect_near(
            actual[c], expected,
            steps * (format->step > 0 ? format->step : -format->step * fmax(fabs(expected), size)));
    }
}

static void draw_row(float colors[POINTS][4])
{
    glBegin(GL_POINTS);
    for (int x = 0; x < POINTS; x++) {
        glColor4fv(colors[x]);
        glVertex2f((float)x + 0.5F, 0.5F);
    }
    glEnd();
}

TEST_ALSO_SHADED(colours_are_rounded_to_the_nearest_that_the_format_holds)
{
    const bool only_positive = get_integer(GL_CURRENT_PROGRAM); /* the stand-in takes a maximum */
    float colors[POINTS][4], row[POINTS][4];

    for (const struct format *format = formats; format < formats + COUNT(formats); format++) {
        use_format(format);
        random_floats(colors[0], 4 * POINTS, only_positive ? 0 : -0.5F, 1.5F);
        draw_row(colors);
        read_row(row);
        for (int x = 0; x < POINTS; x++) {
            const float *c = colors[x];

            expect_stored(format, row[x], (const double[]){c[0], c[1], c[2], c[3]}, 0.51, 1e-4);
        }
    }
}

TEST(clears_and_masks_reach_each_channel_of_each_format)
{
    float row[POINTS][4];

    for (const struct format *format = formats; format < formats + COUNT(formats); format++) {
        use_format(format);
        for (int mask = 0; mask < 16; mask++) {
            double expected[4];

            glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
            glClearColor(0.3011F, 0.3011F, 0.3011F, 0.3011F);
            clear();
            glColorMask(mask & 1, mask >> 1 & 1, mask >> 2 & 1, mask >> 3);
            glClearColor(2.7F, 2.7F, 2.7F, 2.7F);
            glColor4f(2.7F, 2.7F, 2.7F, 2.7F);
            mask % 3 ? clear() : fill_window();
            read_row(row);
            for (int c = 0; c < 4; c++)
                expected[c] = mask >> c & 1 ? 2.7F : 0.3011F;
            expect_stored(format, row[POINTS - 1], expected, 0.51, 0);
        }
    }
}

struct blending {
    GLenum factors[2][2], equations[2]; /* by source and destination, then by RGB and alpha */
    float constant[4];
};

static struct blending use_random_blending(void)
{
    static const GLenum factors[] = {GL_ZERO,           GL_ONE,
                                     GL_SRC_COLOR,      GL_ONE_MINUS_SRC_COLOR,
                                     GL_DST_COLOR,      GL_ONE_MINUS_DST_COLOR,
                                     GL_SRC_ALPHA,      GL_ONE_MINUS_SRC_ALPHA,
                                     GL_DST_ALPHA,      GL_ONE_MINUS_DST_ALPHA,
                                     GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR,
                                     GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA};
    static const GLenum equations[] = {
        GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
    struct blending b;

    for (int i = 0; i < 2; i++) {
        b.factors[0][i] = random_int(0, 14) ? PICK(factors) : GL_SRC_ALPHA_SATURATE;
        b.factors[1][i] = PICK(factors);
        b.equations[i] = PICK(equations);
    }
    random_floats(b.constant, 4, -0.5F, 1.5F);
    glBlendFuncSeparate(b.factors[0][0], b.factors[1][0], b.factors[0][1], b.factors[1][1]);
    glBlendEquationSeparate(b.equations[0], b.equations[1]);
    glBlendColor(b.constant[0], b.constant[1], b.constant[2], b.constant[3]);
    glEnable(GL_BLEND);
    return b;
}

/* Table 4.2. */
static double weight(GLenum factor, int c, const double from[4], const double onto[4],
                     const double constant[4])
{
    switch (factor) {
    case GL_ZERO: return 0;
    case GL_ONE: return 1;
    case GL_SRC_COLOR: return from[c];
    case GL_ONE_MINUS_SRC_COLOR: return 1 - from[c];
    case GL_DST_COLOR: return onto[c];
    case GL_ONE_MINUS_DST_COLOR: return 1 - onto[c];
    case GL_SRC_ALPHA: return from[3];
    case GL_ONE_MINUS_SRC_ALPHA: return 1 - from[3];
    case GL_DST_ALPHA: return onto[3];
    case GL_ONE_MINUS_DST_ALPHA: return 1 - onto[3];
    case GL_CONSTANT_COLOR: return constant[c];
    case GL_ONE_MINUS_CONSTANT_COLOR: return 1 - constant[c];
    case GL_CONSTANT_ALPHA: return constant[3];
    case GL_ONE_MINUS_CONSTANT_ALPHA: return 1 - constant[3];
    default: return c == 3 ? 1 : fmin(from[3], 1 - onto[3]);
    }
}

static void blend(const struct format *format, const struct blending *b, const float source[4],
                  const double onto[4], double out[4])
{
    double from[4], constant[4];

    for (int c = 0; c < 4; c++) {
        from[c] = fit(format, source[c]);
        constant[c] = fit(format, b->constant[c]);
    }
    for (int c = 0; c < 4; c++) {
        const double s = from[c] * weight(b->factors[0][c == 3], c, from, onto, constant);
        const double d = onto[c] * weight(b->factors[1][c == 3], c, from, onto, constant);

        switch (b->equations[c == 3]) {
        case GL_FUNC_ADD: out[c] = s + d; break;
        case GL_FUNC_SUBTRACT: out[c] = s - d; break;
        case GL_FUNC_REVERSE_SUBTRACT: out[c] = d - s; break;
        case GL_MIN: out[c] = fmin(from[c], onto[c]); break;
        default: out[c] = fmax(from[c], onto[c]); break;
        }
    }
}

/* Draws a random row, reads it into `before`, and blends random `colors` over it. */
static struct blending blend_random_rows(float before[POINTS][4], float colors[POINTS][4])
{
    glDisable(GL_BLEND);
    random_floats(colors[0], 4 * POINTS, -0.3F, 1.3F);
    draw_row(colors);
    read_row(before);

    const struct blending blending = use_random_blending();
    random_floats(colors[0], 4 * POINTS, -0.3F, 1.3F);
    draw_row(colors);
    return blending;
}

TEST(blending_follows_its_equations_in_each_format)
{
    float before[POINTS][4], colors[POINTS][4], after[POINTS][4];

    for (const struct format *format = formats; format < formats + COUNT(formats); format++) {
        use_format(format);
        for (int round = 0; round < 40; round++) {
            const struct blending blending = blend_random_rows(before, colors);

            read_row(after);
            for (int x = 0; x < POINTS; x++) {
                const float *d = before[x];
                double expected[4];

                blend(format, &blending, colors[x], (const double[]){d[0], d[1], d[2], d[3]},
                      expected);
                /* In 8 bits, the source and the factors are rounded as well. */
                expect_stored(format, after[x], expected, format->step > 0.001 ? 2 : 0.6, 2);
            }
        }
    }
}

static const struct format srgb = {GL_SRGB8_ALPHA8, "rgba", 1 / 255.0};

TEST(srgb_is_decoded_for_blending_and_encoded_after)
{
    float before[POINTS][4], colors[POINTS][4], after[POINTS][4];

    use_format(&srgb);
    glEnable(GL_FRAMEBUFFER_SRGB);
    for (int round = 0; round < 100; round++) {
        const struct blending blending = blend_random_rows(before, colors);

        read_row(after);
        for (int x = 0; x < POINTS; x++) {
            double onto[4], expected[4];

            for (int c = 0; c < 4; c++)
                onto[c] = c < 3 ? srgb_to_linear(before[x][c]) : before[x][c];
            blend(&srgb, &blending, colors[x], onto, expected);
            for (int c = 0; c < 3; c++)
                expected[c] = linear_to_srgb(fit(&srgb, expected[c]));
            expect_stored(&srgb, after[x], expected, 0.6, 0);
        }
    }
}

TEST_ALSO_SHADED(only_an_srgb_buffer_with_the_switch_on_is_encoded)
{
    use_color_buffers(2, (const GLenum[]){GL_SRGB8_ALPHA8, GL_RGBA8});
    glClearColor(0.2F, 0.2F, 0.2F, 0.2F);
    glColor4f(0.2F, 0.2F, 0.2F, 0.2F);
    for (int i = 0; i < 8; i++) {
        const bool is_on = i & 1, is_srgb = i & 2;
        const float color = is_on && is_srgb ? (float)linear_to_srgb(0.2) : 0.2F;

        set_case("case %d", i);
        set_enabled(GL_FRAMEBUFFER_SRGB, is_on);
        i & 4 ? clear() : fill_window();
        glDisable(GL_FRAMEBUFFER_SRGB);
        glReadBuffer(is_srgb ? GL_COLOR_ATTACHMENT0 : GL_COLOR_ATTACHMENT1);
        expect_pixel(5, 5, FLOATS(color, color, color, 0.2F), 0.5);
    }
}

TEST(each_of_the_three_clamps_has_its_own_switch)
{
    static const GLenum settings[] = {GL_FALSE, GL_TRUE, GL_FIXED_ONLY};

    use_color_buffers(1, (const GLenum[]){GL_RGBA32F});
    glEnable(GL_COLOR_SUM);
    glColor3f(3, 0, 0);
    glSecondaryColor3f(0.5F, 0, 0);
    for (int i = 0; i < 27; i++) {
        const GLenum vertex = settings[i % 3], fragment = settings[i / 3 % 3],
                     read = settings[i / 9];

        set_case("case %d", i);
        glClampColorARB(GL_CLAMP_VERTEX_COLOR, vertex);
        glClampColorARB(GL_CLAMP_FRAGMENT_COLOR, fragment);
        glClampColorARB(GL_CLAMP_READ_COLOR, read);
        fill_window();
        expect_near(read_value(GL_RED, 5, 5),
                    fragment == GL_TRUE || read == GL_TRUE ? 1
                    : vertex == GL_TRUE                    ? 1.5
                                                           : 3.5,
                    1e-6);
    }
    expect_error(GL_INVALID_ENUM, glClampColorARB(GL_CLAMP_READ_COLOR, 2));
    expect_error(GL_INVALID_ENUM, glClampColorARB(GL_BLEND, GL_TRUE));
    expect_state(GL_CLAMP_READ_COLOR, GL_FIXED_ONLY);
}

TEST(clamping_fragments_leaves_the_blend_colour_alone)
{
    use_color_buffers(1, (const GLenum[]){GL_RGBA32F});
    set_clamping(GL_TRUE);
    glBlendColor(2, -3, 0, 0);
    glBlendFunc(GL_CONSTANT_COLOR, GL_ZERO);
    glEnable(GL_BLEND);
    glColor3f(5, 0.5F, 0);
    fill_window();
    expect_floats(read_floats(GL_COLOR_ATTACHMENT0)->at[5][5], FLOATS(2, -1.5F, 0, 0), 4, 0);
}

TEST(unclamped_colours_pass_through_textures_fog_and_the_alpha_test)
{
    use_color_buffers(1, (const GLenum[]){GL_RGBA32F});
    set_clamping(GL_FALSE);
    use_solid_texture(GL_RGBA32F, FLOATS(2, -3, 0.5F, 4));
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogfv(GL_FOG_COLOR, FLOATS(8, 0, -4, 0));
    glEnable(GL_FOG);
    glEnable(GL_ALPHA_TEST);
    glColor4f(2, 2, 2, 2);
    for (int passes = 0; passes < 2; passes++) {
        glAlphaFunc(GL_GREATER, passes ? 7.9F : 8.1F);
        fill_at_depth(0, 0, 9, 9, 0.625F); /* a quarter of the way into the fog */
        expect_floats(read_floats(GL_COLOR_ATTACHMENT0)->at[5][5],
                      passes ? FLOATS(5, -4.5F, -0.25F, 8) : BLACK, 4, 1e-5);
    }
}

TEST(an_unclamped_colour_can_brighten_a_texture_in_a_byte_buffer)
{
    use_solid_texture(GL_RGBA8, FLOATS(0.2F, 0.2F, 0.2F, 1));
    glColor3f(3, 9, -1);
    set_clamping(GL_FALSE);
    fill_window();
    expect_pixel(5, 5, FLOATS(0.6F, 1, 0, 1), 0);
}

TEST(logic_operations_take_all_16_bits_and_pass_floats_by)
{
    GLushort stored[4];

    use_color_buffers(2, (const GLenum[]){GL_RGBA16, GL_RGBA32F});
    glColor4us(0x1234, 0xFFFF, 0, 0x8001);
    fill_window();
    glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP);
    glColor4us(0xFF00, 0x0101, 0, 0xFFFF);
    fill_window();
    glReadPixels(5, 5, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT, stored);
    expect_bytes(stored, (const GLushort[]){0xED34, 0xFEFE, 0, 0x7FFE}, sizeof stored);
    expect_floats(read_floats(GL_COLOR_ATTACHMENT1)->at[5][5],
                  FLOATS(0xFF00 / 65535.0, 0x0101 / 65535.0, 0, 1), 4, 1e-6);
}

TEST(a_gradient_keeps_its_16_bits)
{
    use_color_buffers(1, (const GLenum[]){GL_RGBA16});
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i < 4; i++) {
        glColor3f(i < 2 ? 0.5F : 0.504F, 0, 0);
        glVertex2i(i / 2 * SIZE, i % 2 * SIZE);
    }
    glEnd();
    for (int x = 0; x < SIZE; x++)
        expect_near(read_value(GL_RED, x, x), 0.5 + 0.004 * (x + 0.5) / SIZE, 0.52 / 65535);
}

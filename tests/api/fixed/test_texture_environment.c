/* Texture functions and combiners against tables 3.21 to 3.26. */
#include "harness.h"

enum { UNITS = 8 };

static const GLenum base_formats[] = {GL_ALPHA,     GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                      GL_INTENSITY, GL_RGB,       GL_RGBA};

static struct unit {
    GLenum format;
    float source[4], constant[4];
} units[UNITS];

static float primary[4];

static bool has_alpha(GLenum format)
{
    return format != GL_LUMINANCE && format != GL_RGB;
}

static void choose_unit(int index, GLenum format)
{
    struct unit *unit = &units[index];
    float *source = unit->source;

    glActiveTexture(GL_TEXTURE0 + index);
    unit->format = format;
    random_colors(unit->constant, 4);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, unit->constant);
    random_colors(source, 4);
    use_solid_texture(format, source);
    if (format == GL_ALPHA)
        source[0] = 0;
    if (format != GL_RGB && format != GL_RGBA)
        source[1] = source[2] = source[0];
    if (format == GL_INTENSITY)
        source[3] = source[0];
    if (!has_alpha(format))
        source[3] = 1;
}

/* Tables 3.22 and 3.23 */
static float apply_function(GLenum mode, const struct unit *unit, int c, float f)
{
    const float s = unit->source[c];

    if (c < 3 ? unit->format == GL_ALPHA : !has_alpha(unit->format) || mode == GL_DECAL)
        return f;
    if (mode == GL_REPLACE)
        return s;
    if (mode == GL_MODULATE || (c == 3 && unit->format != GL_INTENSITY))
        return f * s;
    if (mode == GL_DECAL)
        return f * (1 - unit->source[3]) + s * unit->source[3];
    return mode == GL_BLEND ? f * (1 - s) + unit->constant[c] * s : clamp_unit(f + s);
}

static void start_scene(int number, float color[4])
{
    set_case("scene %d", number);
    random_colors(primary, 4);
    glColor4fv(primary);
    memcpy(color, primary, sizeof primary);
}

static void expect_fragments(const float color[4], double tolerance)
{
    glRecti(0, 0, 8, 8);
    expect_pixel(3, 3, color, tolerance);
}

static void add_function_stage(int index, GLenum format, int mode_number, float color[4])
{
    static const GLenum modes[] = {GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD, GL_DECAL};
    const bool has_decal = format == GL_RGB || format == GL_RGBA;
    const GLenum mode = modes[mode_number % (has_decal ? 5 : 4)];

    choose_unit(index, format);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)mode);
    for (int c = 0; c < 4; c++)
        color[c] = apply_function(mode, &units[index], c, color[c]);
}

TEST(every_function_with_every_base_format)
{
    float color[4];

    for (int scene = 0; scene < 240; scene++) {
        start_scene(scene, color);
        add_function_stage(0, base_formats[scene % 6], scene / 6, color);
        expect_fragments(color, 1.5);
    }
}

TEST(eight_units_apply_in_order_and_skip_the_disabled)
{
    float color[4];

    for (int scene = 0; scene < 60; scene++) {
        start_scene(scene, color);
        for (int index = 0; index < UNITS; index++) {
            const GLenum format = PICK(base_formats);

            glActiveTexture(GL_TEXTURE0 + index);
            glDisable(GL_TEXTURE_2D);
            if (scene % 4 == 0 || random_int(0, 1))
                add_function_stage(index, format, random_int(1, 4), color);
        }
        expect_fragments(color, 3);
    }
}

TEST(each_unit_has_its_own_coordinates_and_matrix)
{
    glColor3f(0, 0, 0);
    for (int index = 0; index < UNITS; index++) {
        uint8_t texels[16] = {0};

        texels[2 * index + 1] = 1 << index;
        glActiveTexture(GL_TEXTURE0 + index);
        use_new_texture(GL_TEXTURE_1D);
        glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE8, 16, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
        glMultiTexCoord1f(GL_TEXTURE0 + index, ((float)index + 1.5F) / 16);
        glMatrixMode(GL_TEXTURE);
        glTranslatef((float)index / 16, 0, 0);
    }
    expect_fragments(WHITE, 0);
}

/* Tables 3.25 and 3.26, with ARB_texture_env_crossbar among the first two units. */
static void choose_argument(int index, int n, const float previous[4], float argument[4])
{
    static const GLenum sources[] = {GL_TEXTURE,  GL_CONSTANT, GL_PRIMARY_COLOR,
                                     GL_PREVIOUS, GL_TEXTURE0, GL_TEXTURE1};
    static const GLenum operands[] = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                      GL_ONE_MINUS_SRC_ALPHA};
    const float *colors[] = {units[index].source, units[index].constant, primary, previous,
                             units[0].source,     units[1].source};

    for (int alpha = 0; alpha < 2; alpha++) {
        const int source = random_int(0, COUNT(sources) - 1), operand = random_int(2 * alpha, 3);

        glTexEnvi(GL_TEXTURE_ENV, (alpha ? GL_SRC0_ALPHA : GL_SRC0_RGB) + n,
                  (GLint)sources[source]);
        glTexEnvi(GL_TEXTURE_ENV, (alpha ? GL_OPERAND0_ALPHA : GL_OPERAND0_RGB) + n,
                  (GLint)operands[operand]);
        for (int c = 3 * alpha; c < 3 + alpha; c++) {
            const float value = colors[source][operand < 2 ? c : 3];

            argument[c] = operand % 2 ? 1 - value : value;
        }
    }
}

/* Table 3.24 */
static float combine(GLenum function, float arguments[3][4], int c)
{
    const float a = arguments[0][c], b = arguments[1][c], t = arguments[2][c];
    float product = 0;

    switch (function) {
    case GL_REPLACE: return a;
    case GL_MODULATE: return a * b;
    case GL_ADD: return a + b;
    case GL_ADD_SIGNED: return a + b - 0.5F;
    case GL_INTERPOLATE: return a * t + b * (1 - t);
    case GL_SUBTRACT: return a - b;
    default: break;
    }
    for (int i = 0; i < 3; i++)
        product += 4 * (arguments[0][i] - 0.5F) * (arguments[1][i] - 0.5F);
    return product;
}

static void add_combiner_stage(int index, GLenum rgb_function, int max_doublings, float color[4])
{
    static const GLenum functions[] = {GL_REPLACE,    GL_MODULATE,    GL_ADD,
                                       GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT};
    const GLenum rgb = rgb_function ? rgb_function : PICK(functions), alpha = PICK(functions);
    const int rgb_scale = 1 << random_int(0, max_doublings);
    /* Drivers disagree on which scale applies to the alpha of a dot product. */
    const int alpha_scale = rgb == GL_DOT3_RGBA ? rgb_scale : 1 << random_int(0, max_doublings);
    float arguments[3][4];

    glActiveTexture(GL_TEXTURE0 + index);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, (GLint)rgb);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, (GLint)alpha);
    glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, rgb_scale);
    glTexEnvi(GL_TEXTURE_ENV, GL_ALPHA_SCALE, alpha_scale);
    for (int n = 0; n < 3; n++)
        choose_argument(index, n, color, arguments[n]);
    for (int c = 0; c < 4; c++)
        color[c] = clamp_unit(combine(c < 3 || rgb == GL_DOT3_RGBA ? rgb : alpha, arguments, c) *
                              (float)(c < 3 ? rgb_scale : alpha_scale));
}

/* A scale in the second stage magnifies the rounding of the first, so only one stage has any. */
static void compare_combiners(int scenes, GLenum first_function, double tolerance)
{
    float color[4];

    for (int scene = 0; scene < scenes; scene++) {
        start_scene(scene, color);
        choose_unit(0, PICK(base_formats));
        choose_unit(1, PICK(base_formats));
        add_combiner_stage(0, first_function, 2, color);
        add_combiner_stage(1, scene % 2 ? GL_REPLACE : 0, 0, color);
        expect_fragments(color, tolerance);
    }
}

TEST(combiners_with_every_source_operand_and_scale)
{
    compare_combiners(500, 0, 2.5);
}

TEST(dot_products)
{
    compare_combiners(150, GL_DOT3_RGB, 2.5);
    compare_combiners(150, GL_DOT3_RGBA, 2.5);
}

/* Section 3.8.15 */
TEST(a_combiner_that_names_a_disabled_unit_is_skipped)
{
    use_solid_texture(GL_RGB, RED);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GL_TEXTURE3);
    glColor4fv(GREEN);
    expect_fragments(GREEN, 0);
}

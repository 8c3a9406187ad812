/* The per-fragment operations of section 4.1, and masks and clears. */
#include "harness.h"

static void clear_to(const float color[4])
{
    glClearColor(color[0], color[1], color[2], color[3]);
    clear();
}

static void fill_patch(void)
{
    glRecti(0, 0, 8, 8);
}

struct blend_inputs {
    float source[4], destination[4], constant[4];
};

/* Table 4.2, whose factors come in pairs: x, then one minus x. */
static const GLenum blend_factors[] = {
    GL_ZERO,
    GL_ONE,
    GL_SRC_COLOR,
    GL_ONE_MINUS_SRC_COLOR,
    GL_DST_COLOR,
    GL_ONE_MINUS_DST_COLOR,
    GL_SRC_ALPHA,
    GL_ONE_MINUS_SRC_ALPHA,
    GL_DST_ALPHA,
    GL_ONE_MINUS_DST_ALPHA,
    GL_CONSTANT_COLOR,
    GL_ONE_MINUS_CONSTANT_COLOR,
    GL_CONSTANT_ALPHA,
    GL_ONE_MINUS_CONSTANT_ALPHA,
    GL_SRC_ALPHA_SATURATE, /* for the source only */
};

static float blend_factor(int index, int c, const struct blend_inputs *in)
{
    const float saturated = c == 3 ? 1 : fminf(in->source[3], 1 - in->destination[3]);
    const float pairs[] = {0,
                           in->source[c],
                           in->destination[c],
                           in->source[3],
                           in->destination[3],
                           in->constant[c],
                           in->constant[3],
                           saturated};

    return index % 2 ? 1 - pairs[index / 2] : pairs[index / 2];
}

static float blend(GLenum equation, const int factors[2], int c, const struct blend_inputs *in)
{
    const float source = in->source[c] * blend_factor(factors[0], c, in);
    const float destination = in->destination[c] * blend_factor(factors[1], c, in);

    switch (equation) {
    case GL_FUNC_ADD: return clamp_unit(source + destination);
    case GL_FUNC_SUBTRACT: return clamp_unit(source - destination);
    case GL_FUNC_REVERSE_SUBTRACT: return clamp_unit(destination - source);
    case GL_MIN: return fminf(in->source[c], in->destination[c]);
    default: return fmaxf(in->source[c], in->destination[c]);
    }
}

TEST(blending_with_every_factor_and_equation)
{
    enum { SOURCES = COUNT(blend_factors), PAIRS = SOURCES * (SOURCES - 1) };
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                                       GL_MIN, GL_MAX};

    glEnable(GL_BLEND);
    for (int scene = 0; scene < 4 * PAIRS; scene++) {
        const bool separate = scene >= PAIRS;
        const int alpha_pair = separate ? random_int(0, PAIRS - 1) : scene;
        const int rgb[2] = {scene % SOURCES, scene % PAIRS / SOURCES};
        const int alpha[2] = {alpha_pair % SOURCES, alpha_pair / SOURCES};
        const GLenum rgb_equation = separate ? PICK(equations) : GL_FUNC_ADD;
        const GLenum alpha_equation = separate ? PICK(equations) : GL_FUNC_ADD;
        struct blend_inputs in;
        float expected[4];

        set_case("scene %d", scene);
        random_colors(in.source, 4);
        random_colors(in.destination, 4);
        random_colors(in.constant, 4);
        clear_to(in.destination);
        glBlendColor(in.constant[0], in.constant[1], in.constant[2], in.constant[3]);
        glBlendEquationSeparateEXT(rgb_equation, alpha_equation);
        glBlendFuncSeparate(blend_factors[rgb[0]], blend_factors[rgb[1]], blend_factors[alpha[0]],
                            blend_factors[alpha[1]]);
        glColor4fv(in.source);
        fill_patch();
        for (int c = 0; c < 4; c++)
            expected[c] = blend(c < 3 ? rgb_equation : alpha_equation, c < 3 ? rgb : alpha, c, &in);
        expect_pixel(3, 3, expected, 1.5);
    }
}

/* Table 4.3. An operation's number is its truth table. */
TEST(logic_operations_override_blending)
{
    glEnable(GL_COLOR_LOGIC_OP);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    for (unsigned table = 0; table < 16; table++) {
        const unsigned s = 0x53, d = 0x35;
        const unsigned result = (table & 1 ? s & d : 0) | (table & 2 ? s & ~d : 0) |
                                (table & 4 ? ~s & d : 0) | (table & 8 ? ~s & ~d : 0);
        const float value = (float)(result & 0xFF) / 255, before = (float)d / 255;

        set_case("operation %u", table);
        clear_to(FLOATS(before, before, before, before));
        glLogicOp(GL_CLEAR + table);
        glColor4ub(s, s, s, s);
        fill_patch();
        expect_pixel(3, 3, FLOATS(value, value, value, value), 0);
    }
}

TEST(alpha_depth_and_stencil_tests_with_every_function)
{
    static const GLenum tests[] = {GL_ALPHA_TEST, GL_DEPTH_TEST, GL_STENCIL_TEST};

    glClearDepth(0.6);
    glClearStencil(0xA2);
    for (int i = 0; i < 3 * 8 * 3; i++) {
        const GLenum test = tests[i / 24], function = GL_NEVER + i / 3 % 8;
        const int incoming = 1 + i % 3;

        set_case("test 0x%x, function 0x%x, %d against 2", test, function, incoming);
        glAlphaFunc(function, 2 / 255.0F);
        glDepthFunc(function);
        glStencilFunc(function, 0x50 + incoming, 0x0F);
        glColor4ub(255, 0, 0, incoming);
        clear();
        glEnable(test);
        glDepthRange(0.3 * incoming, 1);
        fill_at_depth(0, 0, 8, 8, 0);
        glDisable(test);
        expect_equal(count_lit(), passes_comparison(function, incoming, 2) ? 64 : 0);
    }
}

static int apply_stencil_operation(GLenum operation, int value, int reference)
{
    switch (operation) {
    case GL_ZERO: return 0;
    case GL_REPLACE: return reference;
    case GL_INCR: return value + (value < 255);
    case GL_DECR: return value - (value > 0);
    case GL_INVERT: return ~value & 255;
    case GL_INCR_WRAP: return (value + 1) & 255;
    case GL_DECR_WRAP: return (value - 1) & 255;
    default: return value;
    }
}

struct stencil_face {
    GLenum function, operations[3];
    int reference, mask, write_mask;
};

static struct stencil_face choose_stencil_face(GLenum face)
{
    static const GLenum operations[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                        GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    struct stencil_face state;

    state.function = GL_NEVER + random_int(0, 7);
    for (int i = 0; i < 3; i++)
        state.operations[i] = PICK(operations);
    state.reference = random_int(0, 255);
    state.mask = random_int(0, 1) ? 255 : random_int(0, 255);
    state.write_mask = random_int(0, 1) ? 255 : random_int(0, 255);
    glActiveStencilFaceEXT(face);
    glStencilFunc(state.function, state.reference, state.mask);
    glStencilOp(state.operations[0], state.operations[1], state.operations[2]);
    glStencilMask(state.write_mask);
    return state;
}

static int predict_stencil(const struct stencil_face *face, int value, bool depth_passes)
{
    const bool passes =
        passes_comparison(face->function, face->reference & face->mask, value & face->mask);
    const int result = apply_stencil_operation(face->operations[passes ? 1 + depth_passes : 0],
                                               value, face->reference);

    return (result & face->write_mask) | (value & ~face->write_mask);
}

/* EXT_stencil_two_side: points and lines face the front, but a back face's outline does not. */
TEST(stencil_operations_for_one_side_and_for_two)
{
    static const int values[] = {0, 1, 127, 200, 254, 255};

    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
    for (int scene = 0; scene < 400; scene++) {
        const bool two_sided = scene & 1, depth_passes = scene & 2;
        const int value = PICK(values);

        set_case("scene %d", scene);
        glActiveStencilFaceEXT(GL_FRONT);
        glStencilMask(255);
        glClearStencil(value);
        clear();

        const struct stencil_face front = choose_stencil_face(GL_FRONT);
        const struct stencil_face back = choose_stencil_face(GL_BACK);
        set_enabled(GL_STENCIL_TEST_TWO_SIDE_EXT, two_sided);
        glDepthFunc(depth_passes ? GL_LESS : GL_GREATER);
        glPolygonMode(GL_BACK, scene & 4 ? GL_LINE : GL_FILL);
        draw_2d(GL_TRIANGLES, 6, FLOATS(0, 0, 9, 0, 0, 9, 20, 0.5F, 20, 9, 29, 0.5F));
        draw_line(40, 0.5F, 49, 0.5F);

        const int at_front = predict_stencil(&front, value, depth_passes);
        expect_near(read_value(GL_STENCIL_INDEX, 3, 0), at_front, 0);
        expect_near(read_value(GL_STENCIL_INDEX, 43, 0), at_front, 0);
        expect_near(read_value(GL_STENCIL_INDEX, 23, scene & 4 ? 0 : 1),
                    two_sided ? predict_stencil(&back, value, depth_passes) : at_front, 0);
    }
}

TEST(a_failed_alpha_test_leaves_stencil_and_depth)
{
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5F);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    use_solid_texture(GL_ALPHA8, BLACK);
    fill_patch();
    expect_near(read_value(GL_STENCIL_INDEX, 3, 3), 0, 0);
    expect_near(read_value(GL_DEPTH_COMPONENT, 3, 3), 1, 0);
}

TEST(depth_is_written_only_if_tested_and_not_masked)
{
    fill_patch();
    glEnable(GL_DEPTH_TEST);
    glDepthMask(GL_FALSE);
    fill_patch();
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    expect_near(read_value(GL_DEPTH_COMPONENT, 3, 3), 1, 0);
    expect_lit_box(0, 0, 8, 8);
}

TEST(the_colour_mask_guards_drawing_and_clearing)
{
    for (int mask = 0; mask < 16; mask++) {
        const float expected[4] = {mask & 1, mask >> 1 & 1, mask >> 2 & 1, mask >> 3};

        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        clear_to(BLACK);
        glColorMask(mask & 1, mask >> 1 & 1, mask >> 2 & 1, mask >> 3);
        fill_patch();
        expect_pixel(3, 3, expected, 0);
        clear_to(WHITE);
        expect_pixel(99, 99, expected, 0);
    }
}

TEST(a_clear_obeys_the_scissor_box_and_the_stencil_mask_but_not_the_viewport)
{
    glViewport(0, 0, 4, 4);
    glEnable(GL_SCISSOR_TEST);
    glScissor(-10, 101, 77, 500);
    glStencilMask(0x0F);
    glClearStencil(0x1FF);
    glClearDepth(0.25);
    clear_to(WHITE);
    expect_lit_box(0, 101, 67, 27);
    expect_near(read_value(GL_STENCIL_INDEX, 66, 101), 0x0F, 0);
    expect_near(read_value(GL_STENCIL_INDEX, 67, 101), 0, 0);
    expect_near(read_value(GL_DEPTH_COMPONENT, 66, 101), 0.25, 1e-6);
    expect_near(read_value(GL_DEPTH_COMPONENT, 66, 100), 1, 0);
}

/* Section 2.1: however fragments are gathered up, each sees the ones before it. */
TEST(small_primitives_on_one_pixel_take_effect_in_order)
{
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    for (int size = 1; size <= 3; size++) {
        const GLenum mode = size == 1 ? GL_POINTS : size == 2 ? GL_LINES : GL_TRIANGLES;

        clear();
        glBegin(mode);
        for (int i = 0; i < 200 * size; i++) {
            glColor3ub(i / size, 0, 0);
            glVertex2f(i % size == 1 ? 6.5F : 5.25F, i % size == 2 ? 6.5F : 5.375F);
        }
        glEnd();
        expect_pixel(5, 5, FLOATS(199 / 255.0F, 0, 0, 1), 0);
        expect_near(read_value(GL_STENCIL_INDEX, 5, 5), 200, 0);
    }
}

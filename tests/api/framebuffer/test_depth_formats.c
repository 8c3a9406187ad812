/* Float depth buffers (ARB_depth_buffer_float) and depth clamping (ARB_depth_clamp). */
#include "stand_ins.h"
#include "targets.h"

static void use_depth_format(GLenum format)
{
    use_color_buffers(1, (const GLenum[]){GL_RGBA8});
    attach_renderbuffer(format == GL_DEPTH32F_STENCIL8 ? GL_DEPTH_STENCIL_ATTACHMENT
                                                       : GL_DEPTH_ATTACHMENT,
                        format, 0);
    glEnable(GL_DEPTH_TEST);
    clear();
}

/* The depth range carries what object coordinates would round away. */
static void fill_at_exact_depth(double depth)
{
    glDepthRange(depth, depth);
    fill_window();
}

TEST_ALSO_SHADED(float_depths_are_told_apart_far_below_24_bits)
{
    static const double depths[] = {1e-12, 1.001e-12, 3e-9, 0.25, 0.2500001, 1};

    use_depth_format(GL_DEPTH_COMPONENT32F);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        for (int i = 0; i < COUNT(depths) * COUNT(depths); i++) {
            const double stored = depths[i / COUNT(depths)], incoming = depths[i % COUNT(depths)];
            const bool passes = passes_comparison(function, incoming, stored);

            set_case("function 0x%X, %g against %g", function, incoming, stored);
            glScissor(0, 0, 4, 4);
            glEnable(GL_SCISSOR_TEST);
            glDepthFunc(GL_ALWAYS);
            glColor3f(0, 0, 0);
            fill_at_exact_depth(stored);
            glDepthFunc(function);
            glColor3f(1, 0, 0);
            fill_at_exact_depth(incoming);
            expect_near(read_value(GL_RED, 1, 1), passes, 0);
            expect_near(read_value(GL_DEPTH_COMPONENT, 1, 1) / (passes ? incoming : stored), 1,
                        2e-7);
        }
    }
}

TEST(a_shader_and_a_clear_store_their_floats_exactly)
{
    use_depth_format(GL_DEPTH_COMPONENT32F);
    glClearDepth(0.3011F);
    clear();
    expect_near(read_value(GL_DEPTH_COMPONENT, 1, 1), 0.3011F, 0);
    use_shaders(NULL, GLSL(uniform float depth; void main() { gl_FragDepth = depth; }));
    glDepthFunc(GL_ALWAYS);
    for (int i = 0; i < 20; i++) {
        const float depth = ldexpf(random_float(-1, 3), -i);

        glUniform1f(uniform("depth"), depth);
        glRecti(0, 0, 4, 4);
        expect_near(read_value(GL_DEPTH_COMPONENT, 1, 1), clamp_unit(depth), 0);
    }
}

TEST(stencil_lives_beside_float_depths)
{
    use_depth_format(GL_DEPTH32F_STENCIL8);
    glClearStencil(7);
    glClearDepth(0.5);
    clear();
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_KEEP, GL_DECR, GL_INCR);
    fill_at_depth(0, 0, 4, 4, 0.25F);
    fill_at_depth(4, 0, 8, 4, 0.75F);
    for (int i = 0; i < 3; i++) {
        expect_near(read_value(GL_DEPTH_COMPONENT, 4 * i, 1), i ? 0.5 : 0.25, 1e-7);
        expect_equal(read_plane(GL_STENCIL_INDEX)->at[1][4L * i], i == 0 ? 8 : i == 1 ? 6 : 7);
    }
}

TEST(a_unit_of_offset_scales_with_a_float_depth)
{
    use_depth_format(GL_DEPTH_COMPONENT32F);
    glPolygonOffset(0, -1);
    for (int exponent = 1; exponent < 30; exponent += 4) {
        const double depth = ldexp(1.3, -exponent);

        set_case("depth %g", depth);
        clear();
        glDisable(GL_POLYGON_OFFSET_FILL);
        fill_at_exact_depth(depth);
        glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_POLYGON_OFFSET_FILL);
        fill_at_exact_depth(depth);
        expect_lit_box(0, 0, SIZE, SIZE);
        expect_near(read_value(GL_DEPTH_COMPONENT, 1, 1) / depth, 1, 1e-6);
    }
}

TEST(float_and_fixed_point_depths_cannot_be_blitted_into_each_other)
{
    use_depth_format(GL_DEPTH_COMPONENT32F);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    expect_error(GL_INVALID_OPERATION,
                 glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_DEPTH_BUFFER_BIT, GL_NEAREST));
}

/* Its depth, before the range applies, runs from -1 at the left to 2 at the right. */
static void draw_ramp(GLenum mode)
{
    clear();
    glBegin(mode);
    for (int i = 0; i < 4; i++)
        glVertex3f(i == 1 || i == 2 ? SIZE : 0, i < 2 ? 0.5F : SIZE, i == 1 || i == 2 ? -3 : 3);
    glEnd();
}

TEST_ALSO_SHADED(clamping_keeps_what_the_near_and_far_planes_would_clip)
{
    static const GLenum formats[] = {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT32F};

    for (int i = 0; i < 8; i++) {
        const double near = i & 2 ? 0.75 : 0.25, far = 1 - near;

        set_case("case %d", i);
        use_depth_format(formats[i & 1]);
        glDepthRange(near, far);
        glDisable(GL_DEPTH_CLAMP);
        draw_ramp(i & 4 ? GL_LINES : GL_QUADS);
        expect_near(read_value(GL_RED, 10, 0) + read_value(GL_RED, 100, 0), 0, 0);
        glEnable(GL_DEPTH_CLAMP);
        draw_ramp(i & 4 ? GL_LINES : GL_QUADS);
        for (int x = 0; x < SIZE - 1; x++)
            expect_near(read_value(GL_DEPTH_COMPONENT, x, 0),
                        near + (far - near) * clamp_unit(3 * (x + 0.5) / SIZE - 1), 1e-6);
    }
}

TEST(clamping_keeps_points_and_limits_a_shaders_depth)
{
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_DEPTH_CLAMP);
    glDepthRange(0.25, 0.75);
    glTranslatef(0, 0, 5);
    draw_point(0.5F, 0.5F);
    expect_near(read_value(GL_DEPTH_COMPONENT, 0, 0), 0.25, 1e-6);
    use_shaders(NULL, GLSL(void main() { gl_FragDepth = 0.9; }));
    draw_point(1.5F, 0.5F);
    expect_near(read_value(GL_DEPTH_COMPONENT, 1, 0), 0.75, 1e-6);
}

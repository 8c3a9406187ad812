/* Line and polygon stipple with shaders, primitive restart, instancing and other render targets. */
#include "dashes.h"
#include "stand_ins.h"
#include "targets.h"

#include <stdio.h>

static bool on_checker(int x, int y)
{
    return (x + y) % 2 == 0;
}

static void use_checkers(void)
{
    uint8_t pattern[32][4];

    for (int y = 0; y < 32; y++)
        memset(pattern[y], y % 2 ? 0x55 : 0xAA, sizeof pattern[y]);
    glPolygonStipple(pattern[0]);
    glEnable(GL_POLYGON_STIPPLE);
}

struct picture {
    uint32_t color[SIZE][SIZE], depth_and_stencil[SIZE][SIZE];
    GLuint passed;
};

static void begin_picture(void)
{
    clear();
    glBeginQuery(GL_SAMPLES_PASSED, 1);
}

static void end_picture(struct picture *picture)
{
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &picture->passed);
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture->color);
    glReadPixels(0, 0, SIZE, SIZE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8,
                 picture->depth_and_stencil);
}

static void draw_stippled_scene(int number, struct picture *picture)
{
    static const GLenum modes[] = {GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP, GL_TRIANGLES};
    uint8_t pattern[128];

    seed_random(number + 1);
    begin_picture();
    for (int i = 0; i < 12; i++) {
        const int factor = random_int(1, 4);
        float color[4];

        glLineStipple(factor, random_int(0, 0xFFFF));
        random_bytes(pattern, sizeof pattern);
        glPolygonStipple(pattern);
        glLineWidth(i % 3 ? 1 : (float)random_int(2, 20));
        glPolygonMode(GL_FRONT, i % 2 ? GL_LINE : GL_FILL);
        set_enabled(GL_STENCIL_TEST, number % 2);
        random_colors(color, 4);
        glColor4fv(color);
        glBegin(PICK(modes));
        for (int vertex = 0; vertex < 6; vertex++) {
            float at[3];

            random_floats(at, 2, -30, SIZE + 30);
            at[2] = random_float(-1.1F, 1.1F);
            glVertex3fv(at);
        }
        glEnd();
    }
    end_picture(picture);
}

TEST(every_kind_of_program_stipples_as_fixed_function_does)
{
    static struct picture fixed, shaded;

    glEnable(GL_LINE_STIPPLE);
    glEnable(GL_POLYGON_STIPPLE);
    glEnable(GL_DEPTH_TEST);
    glStencilOp(GL_KEEP, GL_DECR_WRAP, GL_INCR);
    for (int scene = 0; scene < 12; scene++) {
        use_stand_in(NO_STAND_IN);
        draw_stippled_scene(scene, &fixed);
        expect(fixed.passed > 500);
        for (int which = NO_STAND_IN + 1; which < STAND_INS; which++) {
            set_case("scene %d, stand-in %d", scene, which);
            use_stand_in(which);
            draw_stippled_scene(scene, &shaded);
            expect_bytes(&shaded, &fixed, sizeof fixed);
        }
    }
}

TEST(dropped_fragments_leave_no_trace_even_of_a_shaders_depth)
{
    static struct picture picture;

    use_shaders(NULL, GLSL(void main() {
                    gl_FragColor = vec4(1);
                    gl_FragDepth = 0.0;
                }));
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    use_checkers();
    use_dashes();
    begin_picture();
    glRecti(0, 1, SIZE, SIZE);
    draw_line(0.5F, 0.5F, SIZE + 0.5F, 0.5F);
    end_picture(&picture);
    expect_equal(picture.passed, SIZE * SIZE / 2);
    for (int i = 0; i < SIZE * SIZE; i++) {
        const int x = i % SIZE, y = i / SIZE;
        const bool kept = y ? on_checker(x, y) : x % 16 < 8;

        expect_equal(picture.color[y][x], kept ? UINT32_MAX : 0);
        expect_equal(picture.depth_and_stencil[y][x], kept ? 1 : 0xFFFFFF00);
    }
}

static void draw_floor(struct picture *picture)
{
    static const float corners[4][4] = {
        {0, 0, 0, 1}, {SIZE, 0, 0, 1}, {7 * SIZE, 7 * SIZE, 0, 7}, {0, 5 * SIZE, 0, 5}};

    begin_picture();
    glBegin(GL_TRIANGLE_FAN);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(i == 1 || i == 2 ? 4 : 0, i < 2 ? 0 : 9);
        glVertex4fv(corners[i]);
    }
    glEnd();
    end_picture(picture);
}

TEST(derivatives_and_mipmaps_do_not_notice_the_stipple)
{
    static const char *const shaders[] = {
        GLSL(void main() {
            vec2 at = gl_TexCoord[0].st;
            gl_FragColor = 0.1 + abs(vec4(dFdx(at * at), dFdy(at)));
        }),
        GLSL(uniform sampler2D image;
             void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }),
        GLSL(uniform sampler2D image;
             void main() { gl_FragColor = texture2D(image, sin(gl_TexCoord[0].st)); }),
    };
    static struct picture solid, stippled;
    static uint8_t texels[64][64][4];

    use_new_texture(GL_TEXTURE_2D);
    set_filters(GL_TEXTURE_2D, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    for (int level = 0; level <= 6; level++) {
        random_bytes(texels, sizeof texels);
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGB8, 64 >> level, 64 >> level, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels);
    }
    for (int shader = 0; shader < COUNT(shaders); shader++) {
        set_case("shader %d", shader);
        use_shaders(NULL, shaders[shader]);
        glDisable(GL_POLYGON_STIPPLE);
        draw_floor(&solid);
        use_checkers();
        draw_floor(&stippled);
        expect_equal(solid.passed, SIZE * SIZE);
        for (int y = 0; y < SIZE; y++)
            for (int x = 0; x < SIZE; x++)
                expect_equal(stippled.color[y][x], on_checker(x, y) ? solid.color[y][x] : 0);
    }
}

static bool on_checkers_or_dashes(int x, int y)
{
    return y ? on_checker(x, y) : x % 16 < 8;
}

TEST(the_stipple_needs_no_texture_unit_and_no_varying)
{
    static const char declarations[] = "#version 120\nvarying vec4 data[gl_MaxVaryingFloats / 4];"
                                       "uniform sampler2D images[gl_MaxTextureImageUnits];";
    const int units = get_integer(GL_MAX_TEXTURE_IMAGE_UNITS);
    char vertex[512], fragment[2048];

    (void)snprintf(vertex, sizeof vertex,
                   "%s void main() { gl_Position = ftransform();"
                   "for (int i = 0; i < data.length(); i++) data[i] = gl_Color + gl_Vertex * i; }",
                   declarations);
    int length = snprintf(fragment, sizeof fragment,
                          "%s void main() { vec4 least = vec4(1);"
                          "for (int i = 0; i < data.length(); i++) least = min(least, data[i]);",
                          declarations);
    for (int unit = 0; unit < units; unit++)
        length += snprintf(fragment + length, sizeof fragment - length,
                           "least *= texture2D(images[%d], least.st);", unit);
    (void)snprintf(fragment + length, sizeof fragment - length, "gl_FragColor = least; }");
    use_shaders(vertex, fragment);
    for (int unit = 0; unit < units; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, unit + 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_FLOAT, WHITE);
        glUniform1i(uniform("images") + unit, unit);
    }
    use_checkers();
    use_dashes();
    glRecti(0, 1, SIZE, SIZE);
    draw_line(0.5F, 0.5F, SIZE + 0.5F, 0.5F);
    expect_lit_where(on_checkers_or_dashes);
}

static bool on_dashes_not_discarded(int x, int y)
{
    return y == 10 && x < 100 && x % 16 < 8 && x % 5 >= 2;
}

TEST(discarded_fragments_advance_the_counter)
{
    use_shaders(NULL, GLSL(void main() {
                    if (mod(gl_FragCoord.x, 5.0) < 2.0)
                        discard;
                    gl_FragColor = gl_Color;
                }));
    use_dashes();
    draw_2d(GL_LINE_STRIP, 3, FLOATS(0.5F, 10.5F, 37.5F, 10.5F, 100.5F, 10.5F));
    expect_lit_where(on_dashes_not_discarded);
}

TEST_ALSO_SHADED(the_counter_resets_at_each_primitive_restart)
{
    enum { RESTART = 99 };
    static const GLubyte indices[] = {0, 1, 2, RESTART, 2, 3, RESTART, RESTART, 3, 4};
    static const float ends[][2] = {
        {0.5F, 10.5F}, {5.5F, 10.5F}, {20.5F, 10.5F}, {40.5F, 10.5F}, {60.5F, 10.5F}};

    use_dashes();
    glVertexPointer(2, GL_FLOAT, 0, ends);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    glPrimitiveRestartIndexNV(RESTART);
    glDrawElements(GL_LINE_STRIP, COUNT(indices), GL_UNSIGNED_BYTE, indices);
    expect_lit_where(on_restarted_dashes);

    clear();
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i < COUNT(indices); i++)
        indices[i] == RESTART ? glPrimitiveRestartNV() : glVertex2fv(ends[indices[i]]);
    glEnd();
    expect_lit_where(on_restarted_dashes);
}

TEST(the_counter_resets_at_each_instance)
{
    use_shaders("#extension GL_ARB_draw_instanced : require\n"
                "void main() { gl_FrontColor = gl_Color; gl_Position = gl_ProjectionMatrix *"
                "(gl_Vertex + vec4(20 * gl_InstanceIDARB, 0, 0, 0)); }",
                NULL);
    use_dashes();
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(0.5F, 10.5F, 5.5F, 10.5F, 20.5F, 10.5F));
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArraysInstancedARB(GL_LINE_STRIP, 0, 3, 3);
    expect_lit_where(on_restarted_dashes);
}

static void expect_checkers(const struct float_picture *picture)
{
    for (int y = 0; y < SIZE; y++)
        for (int x = 0; x < SIZE; x++)
            expect_floats(picture->at[y][x], on_checker(x, y) ? WHITE : BLACK, 4, 0);
}

TEST_ALSO_SHADED(polygons_lose_whole_pixels_in_every_attachment)
{
    use_checkers();
    use_color_buffers(3, (const GLenum[]){GL_RGBA32F, GL_RGBA8, GL_RGBA16});
    fill_window();
    for (int i = 0; i < 3; i++)
        expect_checkers(read_floats(GL_COLOR_ATTACHMENT0 + i));
}

TEST_ALSO_SHADED(polygons_lose_whole_pixels_in_every_sample)
{
    static const GLenum formats[] = {GL_RGBA8, GL_RGBA16F};

    use_checkers();
    for (int i = 0; i < COUNT(formats); i++) {
        use_new_framebuffer();
        attach_sample_texture(GL_COLOR_ATTACHMENT0, formats[i]);
        clear();
        fill_window();
        expect_checkers(resolve_floats());
    }
}

TEST(a_pass_by_ftransform_meets_the_depths_of_fixed_function)
{
    static const GLenum modes[] = {GL_TRIANGLES, GL_LINES, GL_POINTS};
    static struct picture first, second;

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1.1, -0.9, 1, 1.3, 17);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.1F, -0.3F, -4.7F);
    glRotatef(37, 1, 2, 3);
    glEnable(GL_DEPTH_TEST);
    use_checkers();
    GLuint total = 0;
    use_dashes();
    for (int scene = 0; scene < 90; scene++) {
        float corners[9];

        set_case("scene %d", scene);
        random_floats(corners, COUNT(corners), -5, 5);
        glVertexPointer(3, GL_FLOAT, 0, corners);
        glEnableClientState(GL_VERTEX_ARRAY);
        use_stand_in(NO_STAND_IN);
        glDepthFunc(GL_ALWAYS);
        begin_picture();
        glDrawArrays(modes[scene % 3], 0, 3);
        end_picture(&first);

        use_stand_in(scene % 2 ? BOTH_SHADERS : ARB_PROGRAMS);
        glDepthFunc(GL_EQUAL);
        glBeginQuery(GL_SAMPLES_PASSED, 1);
        glDrawArrays(modes[scene % 3], 0, 3);
        end_picture(&second);
        expect_equal(second.passed, first.passed);
        total += first.passed;
    }
    expect(total > 500);
}

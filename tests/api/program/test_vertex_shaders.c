/* Vertex shaders and programs with the rest of the GL, and with fixed function after them. */
#include "shading.h"

/* Moves everything 64 pixels to the right, which the fixed matrices know nothing of. */
static const char shifting_shader[] =
    "void main() { gl_FrontColor = gl_Color;"
    "    gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(64, 0, 0, 0)); }";
static const char shifting_program[] =
    "!!ARBvp1.0 PARAM m[4] = {state.matrix.mvp}; TEMP v; ADD v, vertex.position, {64, 0, 0, 0};"
    "DP4 result.position.x, m[0], v; DP4 result.position.y, m[1], v;"
    "DP4 result.position.z, m[2], v; DP4 result.position.w, m[3], v;"
    "MOV result.color, vertex.color; END";

static void shift_in_language(int language)
{
    set_case(language ? "ARB" : "GLSL");
    glUseProgram(0);
    if (language)
        use_arb_program(shifting_program);
    else
        use_shaders(shifting_shader, NULL);
    clear();
}

TEST(a_list_is_drawn_where_the_shader_puts_it)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_QUADS);
    for (int cell = 0; cell < 400; cell++) { /* enough to become a mesh, all out of view */
        const int x = cell % 20 - 60, y = cell / 20;
        glVertex2i(x, y), glVertex2i(x + 1, y), glVertex2i(x + 1, y + 1), glVertex2i(x, y + 1);
    }
    glEnd();
    glEndList();
    glCallList(1);
    expect_equal(count_lit(), 0);
    for (int language = 0; language < 2; language++) {
        shift_in_language(language);
        glCallList(1);
        expect_lit_box(4, 0, 20, 20);
    }
}

TEST(lists_and_immediate_mode_keep_what_only_a_later_shader_reads)
{
    enum { SHADE = 9 };
    const GLuint program =
        attach_shaders("attribute float shade; void main() { gl_Position = ftransform();"
                       "gl_FrontColor = vec4(shade, gl_MultiTexCoord5.t, gl_FogCoord, 1); }",
                       NULL);

    glBindAttribLocation(program, SHADE, "shade");
    link_program(program);
    for (int listed = 0; listed < 2; listed++) {
        glUseProgram(listed ? 0 : program);
        if (listed)
            glNewList(1, GL_COMPILE);
        glBegin(GL_POINTS);
        for (int x = 0; x < SIZE; x++) {
            glVertexAttrib1f(SHADE, (float)x / 255);
            glMultiTexCoord2f(GL_TEXTURE5, 0, (float)(255 - x) / 255);
            glFogCoordf((float)(x % 2));
            glVertex2f((float)x + 0.5F, (float)listed + 0.5F);
        }
        glEnd();
    }
    glEndList();
    glUseProgram(program);
    glCallList(1);
    for (int i = 0; i < 2 * SIZE; i++) {
        const float x = (float)(i % SIZE);
        expect_pixel(i % SIZE, i / SIZE, FLOATS(x / 255, 1 - x / 255, (float)(i % 2), 1), 0);
    }
}

TEST(selection_and_feedback_see_the_shaded_position)
{
    for (int language = 0; language < 2; language++) {
        GLuint hits[8];

        shift_in_language(language);
        glSelectBuffer(COUNT(hits), hits);
        glRenderMode(GL_SELECT);
        glInitNames();
        glPushName(1);
        glRecti(70, 0, 80, 10);
        glLoadName(2);
        glRecti(-30, 0, -20, 10);
        expect_equal(glRenderMode(GL_RENDER), 1);
        expect_equal(hits[3], 2);

        glColor4f(0.25F, 0.5F, 0.75F, 1);
        const struct fed_vertex vertex = feed_point(FLOATS(-10, 7, 0));
        expect_floats(vertex.position, FLOATS(54, 7, 0.5F, 1), 4, 1e-4);
        expect_floats(vertex.color, FLOATS(0.25F, 0.5F, 0.75F, 1), 4, 1e-6);
    }
}

TEST(the_raster_position_is_shaded_and_the_window_position_is_not)
{
    use_shaders(GLSL(void main() {
                    gl_Position = vec4(gl_Vertex.yx, 0, 1);
                    gl_FrontColor = vec4(2, 0.5, 0.25, 1);
                    gl_FrontSecondaryColor = vec4(0.125);
                    gl_TexCoord[3] = vec4(5, 6, 7, 8);
                    gl_FogFragCoord = 9;
                }),
                NULL);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glActiveTexture(GL_TEXTURE3);
    glRasterPos2f(0.5F, -0.5F);
    expect_state(GL_CURRENT_RASTER_POSITION, 32, 96, 0.5F, 1);
    expect_state(GL_CURRENT_RASTER_COLOR, 1, 0.5F, 0.25F, 1);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 5, 6, 7, 8);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 9);
    glRasterPos2f(2, 0);
    expect_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
    glWindowPos2i(3, 4);
    expect_state(GL_CURRENT_RASTER_POSITION, 3, 4, 0, 1);
    expect_state(GL_CURRENT_RASTER_COLOR, 1, 1, 1, 1);
}

TEST(user_planes_clip_the_clip_vertex)
{
    glClipPlane(GL_CLIP_PLANE4, (const double[]){-1, 0, 0, 40});
    glEnable(GL_CLIP_PLANE4);
    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = gl_Color;
                    gl_ClipVertex = gl_Vertex.yxzw;
                }),
                NULL);
    fill_window();
    expect_lit_box(0, 0, SIZE, 40);
}

TEST(back_colours_are_used_only_when_switched_on)
{
    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = vec4(0, 1, 0, 1);
                    gl_BackColor = vec4(0, 0, 1, 1);
                }),
                NULL);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glEnable(GL_LIGHTING);
    for (int i = 0; i < 4; i++) {
        set_case("turn %d", i);
        set_enabled(GL_VERTEX_PROGRAM_TWO_SIDE, i & 1);
        glFrontFace(i & 2 ? GL_CW : GL_CCW);
        fill_window();
        expect_pixel(5, 5, i == 3 ? BLUE : GREEN, 0);
    }
}

TEST(the_point_size_is_the_shaders_only_when_switched_on)
{
    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = gl_Color;
                    gl_PointSize = 6;
                }),
                NULL);
    glPointSize(2);
    draw_point(20, 20);
    expect_lit_box(19, 19, 2, 2);
    glEnable(GL_VERTEX_PROGRAM_POINT_SIZE);
    draw_point(20, 20);
    expect_lit_box(17, 17, 6, 6);
}

TEST(fixed_texturing_and_fog_take_the_shaders_outputs)
{
    use_new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 2, 0, GL_RGB, GL_FLOAT, FLOATS(1, 0, 0, 0, 1, 0));
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogfv(GL_FOG_COLOR, BLUE);
    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = vec4(1);
                    gl_TexCoord[0] = vec4(1.5, 0, 0, 2);
                    gl_FogFragCoord = 0.25;
                }),
                NULL);
    fill_window();
    expect_pixel(5, 5, FLOATS(0, 0.75F, 0.25F, 1), 1);
}

static void draw_random_scene(int seed)
{
    static const GLenum modes[] = {GL_TRIANGLES, GL_QUAD_STRIP, GL_LINE_STRIP, GL_POINTS};

    seed_random(seed);
    glBegin(modes[seed % COUNT(modes)]);
    for (int i = 0; i < 24; i++)
        glVertex3f(random_float(-4, 4), random_float(-4, 4), random_float(-4, 4));
    glEnd();
}

TEST(ftransform_and_invariant_programs_give_the_depths_of_fixed_function)
{
    const GLuint program = attach_shaders(
        "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }", NULL);

    link_program(program);
    use_arb_program("!!ARBvp1.0 OPTION ARB_position_invariant;"
                    "MOV result.color, vertex.color; END");
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-0.7, 0.9, -0.8, 0.7, 1.1, 9.3);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.1F, -0.3F, -4.7F);
    glEnable(GL_DEPTH_TEST);
    for (int scene = 0; scene < 40; scene++) {
        set_case("scene %d", scene);
        glRotatef(37, 0.3F, 1, -0.2F);
        glUseProgram(0);
        glDisable(GL_VERTEX_PROGRAM_ARB);
        glDepthFunc(GL_ALWAYS);
        clear();
        draw_random_scene(scene);
        const struct plane expected = *read_plane(GL_RED);

        glClear(GL_COLOR_BUFFER_BIT);
        glDepthFunc(GL_EQUAL);
        glEnable(GL_VERTEX_PROGRAM_ARB);
        glUseProgram(scene / 4 % 2 ? program : 0);
        draw_random_scene(scene);
        expect_red(&expected, 0);
    }
}

/* Geometry of later draws may otherwise run before the pixels of earlier ones. */
TEST(a_vertex_shader_samples_what_was_just_drawn)
{
    enum { SIDE = 512 };
    const GLuint texture = use_new_texture(GL_TEXTURE_2D);
    const GLuint program =
        attach_shaders("uniform sampler2D image; void main() { gl_Position = ftransform();"
                       "    gl_FrontColor = texture2DLod(image, vec2(0.99), 0.0); }",
                       NULL);
    GLuint framebuffer = 0;

    link_program(program);
    glDisable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (int turn = 0; turn < 16; turn++) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glViewport(0, 0, SIDE, SIDE);
        glUseProgram(0);
        glColor3ub((GLubyte)(10 + turn), 0, 0);
        fill_window();
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glViewport(0, 0, SIZE, SIZE);
        glUseProgram(program);
        draw_point((float)turn + 0.5F, 0.5F);
    }
    for (int turn = 0; turn < 16; turn++)
        expect_equal(read_plane(GL_RED)->at[0][turn], 10 + turn);
}

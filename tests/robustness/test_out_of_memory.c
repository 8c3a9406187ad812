/* Fails each of the driver's allocations in turn. The result is GL_OUT_OF_MEMORY or the right
 * picture; afterwards the context works, and earlier objects are whole. */
#include <string.h>

#include "failing_allocator.h"
#include "fuzz/run.h"
#include "harness.h"

enum { OLD = 1, NEW = 2 }; /* object names */
enum { SURVIVED, NOTHING_FAILED, WRONG_ERROR, SILENTLY_WRONG, OLD_OBJECT_HARMED, STAYS_BROKEN };

static uint32_t texels[16 * 16];
static const float corners[] = {-1, -1, 0, -1, -1, 0};

static void define_objects(GLuint name)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glNewList(name, GL_COMPILE);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    glEndList();
}

static bool old_objects_are_whole(void)
{
    uint32_t image[COUNT(texels)] = {0};
    char bytes[sizeof corners] = {0};
    glBindTexture(GL_TEXTURE_2D, OLD);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, image);
    glBindBuffer(GL_ARRAY_BUFFER, OLD);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, sizeof bytes, bytes);
    glClear(GL_COLOR_BUFFER_BIT);
    glCallList(OLD);
    return !memcmp(image, texels, sizeof image) &&
           !memcmp(bytes, (const char *)corners, sizeof bytes) && pixel_at(9, 9) == GREEN;
}

/* Each workload sets all the state that it depends on, and leaves drawing plain. */

static void use_objects(void)
{
    define_objects(NEW);
    glCallList(NEW);
    glBindTexture(GL_TEXTURE_2D, OLD);
    glBindBuffer(GL_ARRAY_BUFFER, OLD);
    glEnable(GL_TEXTURE_2D);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glColor3f(1, 1, 1);
    /* The same contents again, while drawing that uses them is queued. */
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 16, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof *corners, corners);
    glBeginQuery(GL_SAMPLES_PASSED, NEW);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndQuery(GL_SAMPLES_PASSED);
    define_objects(OLD);
    glDisable(GL_TEXTURE_2D);
    glObjectLabel(GL_TEXTURE, OLD, -1, "label");
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 1, -1, "group");
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, NULL, GL_FALSE);
    glPopDebugGroup();
}

static void move_pixels(void)
{
    glColor3f(1, 0, 1);
    glWindowPos2i(10, 10);
    glPixelZoom(3, 3);
    glDrawPixels(16, 16, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glDrawPixels(16, 16, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, texels);
    glBitmap(16, 16, 0, 0, 60, 0, (const GLubyte *)texels);
    glCopyPixels(0, 0, 40, 40, GL_COLOR);
    glAccum(GL_LOAD, 0.5f);
    glAccum(GL_RETURN, 1);
    glBindTexture(GL_TEXTURE_2D, 0);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 0, 0, 8, 8, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1024, 1024, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static void draw_multisampled(void)
{
    glBindFramebuffer(GL_FRAMEBUFFER, NEW);
    glBindRenderbuffer(GL_RENDERBUFFER, NEW);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, 64, 64);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, NEW);
    glCallList(OLD);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 64, 64, 0, 0, 64, 64, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static const char lit[] =
    "uniform vec4 tints[2]; varying vec4 tint; vec4 pick(int i) { return tints[i] + 0.5; }"
    "void main() { gl_Position = gl_TexCoord[0] = ftransform(); tint = pick(int(gl_Vertex.x)); }";
static const char textured[] =
    "#define ROUNDS 3\n uniform sampler2D image; varying vec4 tint; void main() { vec4 sum = tint;"
    "for (int i = 0; i < ROUNDS; i++) sum *= texture2D(image, gl_TexCoord[0].st + float(i)) + 0.5;"
    "if (sum.r < 0.1) discard; gl_FragColor = sum; }";

/* Whatever fails, the program in use goes on drawing. */
static bool relinked_program_draws(void)
{
    const GLuint program = glCreateProgram();
    relink_with(program, NULL, "void main() { gl_FragColor = vec4(0.0, 1.0, 0.0, 1.0); }");
    glUseProgram(program);
    glDeleteProgram(program);
    allow_failures(true);
    relink_with(program,
                "void main() { gl_Position = gl_Vertex; gl_FrontColor = vec4(0, 1, 0, 1); }",
                "void main() { gl_FragColor = vec4(0.0, 1.0, 0.0, 1.0); }");
    allow_failures(false);
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(1, 0, 0); /* either of the program's shaders makes it green */
    glRectf(-1, -1, 1, 1);
    return pixel_at(9, 9) == GREEN;
}

static void use_shaders(void)
{
    static const char arb[] = "!!ARBvp1.0 ADDRESS a; PARAM p[] = {0.5, program.env[0..1]};"
                              "ARL a.x, vertex.position.x; MOV result.color, p[a.x];"
                              "MUL result.position, vertex.position, {0.3, 0.3, 1, 1}; END";
    const GLuint program = glCreateProgram();
    GLint is_linked = GL_FALSE;
    if (program) {
        glBindAttribLocation(program, 1, "unused");
        relink_with(program, lit, textured);
        glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    }
    glUseProgram(is_linked ? program : 0);
    glBindTexture(GL_TEXTURE_2D, OLD);
    glRectf(-1, -1, 1, 1);
    glDeleteProgram(program);
    glUseProgram(0);
    glBindProgramARB(GL_VERTEX_PROGRAM_ARB, NEW);
    glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof arb - 1, arb);
    glEnable(GL_VERTEX_PROGRAM_ARB);
    glRectf(-1, -1, 1, 1);
    glDisable(GL_VERTEX_PROGRAM_ARB);
}

static void draw_on_workers(void)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPopAttrib();
    begin_scene();
}

static void (*workload)(void);
static uint64_t right_picture;

static uint64_t run_workload(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    workload();
    glFinish();
    allow_failures(false);
    return picture_digest();
}

/* In a child, so that workers have yet to start. */
static int try_workload(void)
{
    canvas *target = open_canvas(NULL);
    define_objects(OLD);
    allow_failures(true);
    const uint64_t picture = run_workload();
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR && (error != GL_OUT_OF_MEMORY || !allocation_has_failed()))
        return WRONG_ERROR;
    if (error == GL_NO_ERROR && picture != right_picture)
        return SILENTLY_WRONG;
    glDisable(GL_BLEND); /* which a failed glPushAttrib leaves on */
    if (!old_objects_are_whole())
        return OLD_OBJECT_HARMED;
    if (run_workload() != right_picture || glGetError() != GL_NO_ERROR)
        return STAYS_BROKEN;
    close_canvas(target);
    return allocation_has_failed() ? SURVIVED : NOTHING_FAILED;
}

static void fail_each_in_turn(int (*attempt)(void))
{
    for (int lasting = 0; lasting < 2; lasting++) {
        int number = 0, status;
        do {
            fail_allocation(++number, lasting);
            status = status_of_child(attempt);
        } while (status == SURVIVED);
        if (status != NOTHING_FAILED)
            fail_msg("status %d when allocation %d fails (lasting: %d)", status, number, lasting);
        assert_true(number > 1);
    }
}

static void check_workload(void (*chosen)(void))
{
    uint32_t random = 1;
    for (int i = 0; i < COUNT(texels); i++)
        texels[i] = next_random(&random);
    workload = chosen;
    define_objects(OLD);
    right_picture = run_workload();
    fail_each_in_turn(try_workload);
}

TEST(while_defining_and_changing_objects)
{
    check_workload(use_objects);
}

TEST(while_moving_pixels)
{
    check_workload(move_pixels);
}

TEST(while_using_a_framebuffer_object)
{
    check_workload(draw_multisampled);
}

TEST(while_compiling_linking_and_shading)
{
    check_workload(use_shaders);
}

static int try_relinking(void)
{
    open_canvas(NULL);
    if (!relinked_program_draws())
        return OLD_OBJECT_HARMED;
    if (!allocation_has_failed())
        return NOTHING_FAILED;
    return glGetError() == GL_OUT_OF_MEMORY ? SURVIVED : WRONG_ERROR;
}

TEST(while_relinking_the_program_in_use)
{
    fail_each_in_turn(try_relinking);
}

TEST(while_starting_and_feeding_workers)
{
    check_workload(draw_on_workers);
}

static void draw_back_face(void)
{
    glRectf(1, -1, -1, 1);
}

/* Two-sided colour changes what a vertex holds. The padding moves the moment at which the batch's
 * memory has to grow, so that in turn it meets each step of taking up that change. */
TEST(while_the_layout_of_vertices_changes)
{
    int failed_draws = 0;
    for (int padding = 0; padding < 150; padding++) {
        canvas *target = open_canvas(NULL);
        const GLuint program = glCreateProgram();
        relink_with(
            program,
            "void main() { gl_Position = gl_Vertex; gl_FrontColor = vec4(1.0, 0.0, 0.0, 1.0);"
            "gl_BackColor = vec4(0.0, 1.0, 0.0, 1.0); }",
            NULL);
        glUseProgram(program);
        glViewport(8, 8, 2, 2);
        for (int i = 0; i <= padding; i++) {
            glTranslatef(1, 0, 0);
            draw_back_face();
        }
        fail_allocation(1, false);
        allow_failures(true);
        bool is_two_sided = false;
        for (int i = 0; i < 2000 && !allocation_has_failed(); i++) {
            ((is_two_sided = !is_two_sided) ? glEnable : glDisable)(GL_VERTEX_PROGRAM_TWO_SIDE);
            draw_back_face();
        }
        allow_failures(false);
        failed_draws += glGetError() == GL_OUT_OF_MEMORY;
        draw_back_face();
        assert_int_equal(pixel_at(9, 9), is_two_sided ? GREEN : RED);
        close_canvas(target);
    }
    assert_true(failed_draws > 0);
}

static int try_opening_a_context(void)
{
    allow_failures(true);
    const canvas *first = open_canvas(NULL);
    allow_failures(false);
    if (!first && !allocation_has_failed())
        return WRONG_ERROR;
    if ((!first && !open_canvas(NULL)) || !draws_green())
        return STAYS_BROKEN;
    return allocation_has_failed() ? SURVIVED : NOTHING_FAILED;
}

TEST(while_making_a_context)
{
    fail_each_in_turn(try_opening_a_context);
}

static void allow(const char *name)
{
    (void)name;
    allow_failures(true);
}

static void forbid(void)
{
    allow_failures(false);
}

TEST(during_random_calls)
{
    const call_hooks hooks = {allow, forbid};
    int runs_with_failures = 0;
    for (uint32_t seed = 1; seed <= 200; seed++) {
        fail_allocation(1 + (int)seed % 13, seed % 2);
        run_seeded_calls(seed, &hooks);
        runs_with_failures += allocation_has_failed();
    }
    assert_in_range(runs_with_failures, 50, 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(while_making_a_context),
        CANVAS_TEST(while_defining_and_changing_objects),
        CANVAS_TEST(while_moving_pixels),
        CANVAS_TEST(while_using_a_framebuffer_object),
        CANVAS_TEST(while_compiling_linking_and_shading),
        cmocka_unit_test(while_relinking_the_program_in_use),
        cmocka_unit_test(while_the_layout_of_vertices_changes),
        CANVAS_TEST(while_starting_and_feeding_workers),
        cmocka_unit_test(during_random_calls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

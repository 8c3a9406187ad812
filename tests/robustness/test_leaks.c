/* Many frames and many contexts, each with objects of every kind, leak nothing. */
#include "harness.h"
#include "memory_use.h"

/* Replaces an object of each kind while queued drawing still uses the old one. */
static void churn_objects(int round)
{
    static const uint32_t texels[16] = {GREEN};
    static const float corners[] = {0, 0, 0.1f, 0, 0, 0.1f};
    GLuint texture, buffer, query;
    const GLuint list = glGenLists(1);
    glGenTextures(1, &texture);
    glGenBuffers(1, &buffer);
    glGenQueries(1, &query);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glNewList(list, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBitmap(8, 8, 0, 0, 0, 0, (const GLubyte *)texels);
    glEndList();
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glCallList(list);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndQuery(GL_SAMPLES_PASSED);
    glPopAttrib();
    if (!HAS_SANITIZER && round % 100 == 0) /* large images are mapped, not from the heap */
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4096, 4096, 0, GL_RGBA, GL_FLOAT, NULL);
    glDeleteTextures(1, &texture);
    glDeleteBuffers(1, &buffer);
    glDeleteQueries(1, &query);
    glDeleteLists(list, 1);
    assert_gl_error(GL_NO_ERROR);
}

static void draw_frame(int round)
{
    churn_objects(round);
    glFinish();
}

static void cycle_context(int round)
{
    static uint32_t pixels[32 * 32];
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 32, 32));
    churn_objects(round);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glRectf(0, 0, 1, 1);
    OSMesaDestroyContext(context);
}

TEST(ten_thousand_frames_leak_nothing)
{
    canvas *target = *state;
    assert_true(OSMesaMakeCurrent(target->context, target->pixels, GL_UNSIGNED_BYTE, 32, 32));
    assert_no_growth(draw_frame, 10000);
}

TEST(a_thousand_contexts_leak_nothing)
{
    assert_no_growth(cycle_context, 1000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CANVAS_TEST(ten_thousand_frames_leak_nothing),
        cmocka_unit_test(a_thousand_contexts_leak_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

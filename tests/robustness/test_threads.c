/* Hosts with several threads, whose contexts are their own or share objects. */
#include <pthread.h>
#include <stdatomic.h>

#include "harness.h"

#define THREADS 3
#define ROUNDS 150

static canvas *shared_with;
static uint64_t right_picture;
static atomic_int failures;

static void run_threads(void *(*body)(void *))
{
    pthread_t threads[THREADS];
    failures = 0;
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, body, as_pointer((uintptr_t)i)), 0);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    assert_int_equal(failures, 0);
}

static void *draw_scenes(void *unused)
{
    for (int round = 0; round < 3; round++) {
        canvas *own = open_canvas(shared_with);
        failures += scene_digest() != right_picture;
        glClear(GL_COLOR_BUFFER_BIT);
        glCallList(1);
        failures += shared_with && picture_digest() != right_picture;
        close_canvas(own);
    }
    return unused;
}

TEST(own_contexts_draw_the_same_picture)
{
    right_picture = scene_digest();
    shared_with = NULL;
    run_threads(draw_scenes);
}

TEST(sharing_contexts_draw_the_same_picture_and_list)
{
    right_picture = scene_digest();
    glNewList(1, GL_COMPILE);
    begin_scene();
    end_scene();
    glEndList();
    shared_with = *state;
    run_threads(draw_scenes);
}

static const float corners[] = {-1, -1, 3, -1, -1, 3};

static void define_green_objects(void)
{
    static const uint32_t texels[4] = {GREEN, GREEN, GREEN, GREEN};
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof *corners, corners);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glNewList(1, GL_COMPILE);
    glRectf(-1, -1, 0, 0);
    glEndList();
}

static void delete_objects(void)
{
    const GLuint name = 1;
    glDeleteTextures(1, &name);
    glDeleteBuffers(1, &name);
    glDeleteRenderbuffers(1, &name);
    glDeleteLists(name, 1);
}

TEST(objects_deleted_elsewhere_last_while_they_are_bound)
{
    canvas *other = open_canvas(*state);
    define_green_objects();
    assert_true(use_canvas(*state));
    delete_objects();
    assert_true(use_canvas(other));
    assert_false(glIsTexture(1));
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_int_equal(pixel_at(9, 9), GREEN);
    close_canvas(other);
}

static void attach_renderbuffer(GLuint framebuffer)
{
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8, 8);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, 1);
    glCheckFramebufferStatus(GL_FRAMEBUFFER);
    glClear(GL_COLOR_BUFFER_BIT);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glGetError(); /* it is incomplete, or its renderbuffer has gone */
}

/* Whichever objects a draw finds, it is green. */
static void *redefine_draw_and_delete(void *index)
{
    canvas *own = open_canvas(shared_with);
    glColor3f(0, 1, 0);
    for (int round = 0; round < ROUNDS; round++) {
        define_green_objects();
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glCallList(1);
        glPushAttrib(GL_TEXTURE_BIT);
        glRectf(-1, -1, 0, 0);
        glPopAttrib();
        if (round % THREADS == (int)(uintptr_t)index)
            delete_objects();
        failures += pixel_at(9, 9) != GREEN || glGetError() != GL_NO_ERROR;
        attach_renderbuffer(1 + (GLuint)(uintptr_t)index);
    }
    close_canvas(own);
    return NULL;
}

TEST(threads_may_redefine_and_delete_what_others_use)
{
    shared_with = *state;
    run_threads(redefine_draw_and_delete);
}

static void *leave_in_mid_frame(void *target)
{
    if (use_canvas(target))
        begin_scene();
    return NULL;
}

TEST(a_context_outlives_the_thread_it_was_current_in)
{
    right_picture = scene_digest();
    canvas *abandoned = open_canvas(NULL);
    assert_true(use_canvas(*state));
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, leave_in_mid_frame, abandoned), 0);
    pthread_join(thread, NULL);
    assert_true(use_canvas(abandoned));
    assert_int_equal(scene_digest(), right_picture);
    close_canvas(abandoned);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        CANVAS_TEST(own_contexts_draw_the_same_picture),
        CANVAS_TEST(sharing_contexts_draw_the_same_picture_and_list),
        CANVAS_TEST(objects_deleted_elsewhere_last_while_they_are_bound),
        CANVAS_TEST(threads_may_redefine_and_delete_what_others_use),
        CANVAS_TEST(a_context_outlives_the_thread_it_was_current_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

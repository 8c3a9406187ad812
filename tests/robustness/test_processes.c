/* Hosts that fork, exit and take signals while the driver has workers. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "harness.h"
#include "workers.h"

static uint64_t right_picture;

static int draw_in_new_context(void)
{
    const canvas *own = open_canvas(NULL);
    return !own || !draws_green();
}

static int draw_scene(void)
{
    return scene_digest() != right_picture;
}

static int finish_scene(void)
{
    end_scene();
    return picture_digest() != right_picture;
}

TEST(fork_before_any_context)
{
    assert_int_equal(status_of_child(draw_in_new_context), 0);
    assert_int_equal(count_workers().count, 0);
}

TEST(fork_between_frames)
{
    right_picture = scene_digest();
    assert_int_equal(status_of_child(draw_scene), 0);
    assert_int_equal(status_of_child(draw_in_new_context), 0);
    assert_int_equal(draw_scene(), 0);
}

TEST(fork_in_mid_frame_lets_both_finish_it)
{
    right_picture = scene_digest();
    for (int round = 0; round < 10; round++) {
        begin_scene();
        assert_int_equal(status_of_child(finish_scene), 0);
        assert_int_equal(finish_scene(), 0);
    }
}

static int finish_triangle(void)
{
    glVertex2f(-1, 4);
    glEnd();
    return pixel_at(SIDE - 1, SIDE - 1) != GREEN;
}

TEST(fork_between_begin_and_end)
{
    glColor3f(0, 1, 0);
    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    glVertex2f(4, -1);
    assert_int_equal(status_of_child(finish_triangle), 0);
    assert_int_equal(finish_triangle(), 0);
}

static atomic_bool keep_drawing, has_drawn;

static void *draw_until_told(void *share)
{
    canvas *own = open_canvas(share);
    glNewList(1, GL_COMPILE);
    begin_scene();
    glEndList();
    for (; keep_drawing; has_drawn = true)
        glCallList(1);
    close_canvas(own);
    return NULL;
}

static int use_shared_objects(void)
{
    return !glIsList(1) || draw_scene();
}

TEST(fork_while_a_sharing_thread_draws)
{
    right_picture = scene_digest();
    pthread_t thread;
    keep_drawing = true;
    assert_int_equal(pthread_create(&thread, NULL, draw_until_told, *state), 0);
    while (!has_drawn)
        sched_yield();
    int status = 0;
    for (int round = 0; round < 5 && !status; round++)
        status = status_of_child(use_shared_objects);
    keep_drawing = false;
    pthread_join(thread, NULL);
    assert_int_equal(status, 0);
}

static int exit_in_mid_frame(void)
{
    begin_scene();
    exit(42);
}

TEST(exit_while_workers_draw)
{
    for (int round = 0; round < 5; round++)
        assert_int_equal(status_of_child(exit_in_mid_frame), 42);
}

TEST(workers_block_signals_and_the_host_does_not)
{
    scene_digest();
    const worker_census workers = await_sleeping_workers();
    sigset_t host;
    pthread_sigmask(SIG_SETMASK, NULL, &host);
    const int signals[] = {SIGHUP, SIGINT, SIGTERM, SIGALRM, SIGCHLD, SIGUSR1, SIGPROF, SIGRTMIN};
    assert_true(workers.count > 0);
    for (int i = 0; i < COUNT(signals); i++) {
        assert_true(workers.blocked_by_all >> (signals[i] - 1) & 1);
        assert_false(sigismember(&host, signals[i]));
    }
}

TEST(an_idle_context_lets_its_workers_sleep)
{
    begin_scene();
    assert_true(await_sleeping_workers().asleep > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fork_before_any_context),
        CANVAS_TEST(fork_between_frames),
        CANVAS_TEST(fork_in_mid_frame_lets_both_finish_it),
        CANVAS_TEST(fork_between_begin_and_end),
        CANVAS_TEST(fork_while_a_sharing_thread_draws),
        CANVAS_TEST(exit_while_workers_draw),
        CANVAS_TEST(workers_block_signals_and_the_host_does_not),
        CANVAS_TEST(an_idle_context_lets_its_workers_sleep),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

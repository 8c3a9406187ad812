/* Our locks against Xlib's. One thread draws inside XLockDisplay, once another has got as far as it
 * can with some work of its own. A deadlock ends the test by SIGALRM. */
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "x11_support.h"

#define PATIENCE_SECONDS 60
#define LIST 1

typedef enum relation { APART, SHARING_OBJECTS, SHARING_WINDOW, RELATIONS } relation;

typedef struct rival {
    scene own;
    void (*work)(const scene *own);
    sem_t ready, go;
    pid_t id;
    atomic_bool has_begun, has_ended;
} rival;

static void *run_rival(void *argument)
{
    rival *self = argument;
    self->id = gettid();
    glXMakeCurrent(display, self->own.window, self->own.context);
    glNewList(LIST, GL_COMPILE);
    glViewport(0, 0, 3, 5);
    clear_to(GREEN);
    glEndList();
    sem_post(&self->ready);
    sem_wait(&self->go);
    self->has_begun = true;
    self->work(&self->own);
    self->has_ended = true;
    return NULL;
}

static bool is_asleep(pid_t thread)
{
    char path[64], text[256] = "";
    snprintf(path, sizeof path, "/proc/self/task/%d/stat", (int)thread);
    FILE *status = fopen(path, "r");
    const bool asleep = status && fgets(text, sizeof text, status) && strstr(text, ") S ");
    if (status)
        fclose(status);
    return asleep;
}

static void await_standstill(const rival *other)
{
    for (int still = 0; still < 5 && !other->has_ended; usleep(1000))
        still = other->has_begun && is_asleep(other->id) ? still + 1 : 0;
}

static void draw_inside_the_lock(void (*work)(const scene *own), relation kinship)
{
    scene made = create_scene(true);
    rival other = {made, work};
    other.own.context = glXCreateNewContext(display, made.config, GLX_RGBA_TYPE,
                                            kinship == SHARING_OBJECTS ? made.context : NULL, True);
    if (kinship != SHARING_WINDOW)
        other.own.window = create_window_for(made.config, SIZE, SIZE);
    sem_init(&other.ready, 0, 0);
    sem_init(&other.go, 0, 0);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, run_rival, &other), 0);
    sem_wait(&other.ready);

    XLockDisplay(display);
    XSync(display, False); /* Xlib now has the socket, and XCB must ask for it */
    sem_post(&other.go);
    await_standstill(&other);
    glViewport(0, 0, SIZE, SIZE);
    clear_to(RED);
    glIsList(LIST);
    XPending(display);
    glXSwapBuffers(display, made.window);
    const unsigned long shown = x_pixel(made.window, 1, 1);
    XUnlockDisplay(display);
    pthread_join(thread, NULL);
    if (kinship != SHARING_WINDOW)
        assert_int_equal(shown, RED);
}

static void set_viewport(const scene *own)
{
    (void)own;
    glViewport(0, 0, 7, 9);
}

static void show_frame(const scene *own)
{
    clear_to(GREEN);
    glXSwapBuffers(display, own->window);
}

static void call_list(const scene *own)
{
    (void)own;
    glCallList(LIST);
}

static void read_front(const scene *own)
{
    (void)own;
    glReadBuffer(GL_FRONT);
    gl_pixel(0, 0);
}

static void leave_window(const scene *own)
{
    glXMakeCurrent(display, glXCreatePbuffer(display, own->config, NULL), own->context);
}

static void no_work_of_another_thread_blocks_the_one_with_the_display(void **state)
{
    (void)state;
    void (*const works[])(const scene *) = {set_viewport, show_frame, call_list, read_front,
                                            leave_window};
    for (size_t i = 0; i < COUNT(works); i++)
        for (relation kinship = APART; kinship < RELATIONS; kinship++)
            draw_inside_the_lock(works[i], kinship);
}

/* Such a context reads the window without the program's connection. */
static void a_sharing_context_sees_what_x_drew(void **state)
{
    (void)state;
    scene made = create_scene(false);
    assert_non_null(glXCreateNewContext(display, made.config, GLX_RGBA_TYPE, made.context, True));
    GC gc = XCreateGC(display, made.window, GCForeground, &(XGCValues){.foreground = BLUE});
    XFillRectangle(display, made.window, gc, 0, 0, SIZE, SIZE);
    glXWaitX();
    assert_int_equal(gl_pixel(1, 1), BLUE);
    XFreeGC(display, gc);
}

static void *animate(void *argument)
{
    const scene *own = argument;
    glXMakeCurrent(display, own->window, own->context);
    for (uint32_t frame = 1; frame <= 2000; frame++) {
        glViewport(0, 0, SIZE, SIZE);
        clear_to(frame);
        XLockDisplay(display);
        XPending(display);
        glXSwapBuffers(display, own->window);
        XUnlockDisplay(display);
    }
    return NULL;
}

static void two_threads_swap_inside_the_lock(void **state)
{
    (void)state;
    scene first = create_scene(true), second = create_scene(true);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, animate, &first), 0);
    animate(&second);
    pthread_join(thread, NULL);
    assert_int_equal(x_pixel(first.window, 1, 1), 2000);
    assert_int_equal(x_pixel(second.window, 1, 1), 2000);
}

int main(void)
{
    alarm(PATIENCE_SECONDS);
    const struct CMUnitTest tests[] = {
        X_TEST(no_work_of_another_thread_blocks_the_one_with_the_display),
        X_TEST(a_sharing_context_sees_what_x_drew),
        X_TEST(two_threads_swap_inside_the_lock),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Sharing memory with the server, and each way it can fail. The picture must show regardless. */
#include <errno.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "x11_support.h"

/* The functions below take the place of the C library's, for the driver and for XCB. */
static enum { NOTHING, NO_MEMFD, NO_SPACE, DESCRIPTOR_LOST, REMOTE } fault;
static int faults_dealt;

static bool strikes(unsigned kind)
{
    faults_dealt += fault == kind;
    return fault == kind;
}

static int fail_with(int error)
{
    errno = error;
    return -1;
}

int memfd_create(const char *name, unsigned flags)
{
    return strikes(NO_MEMFD) ? fail_with(EMFILE) : (int)syscall(SYS_memfd_create, name, flags);
}

int ftruncate(int file, off_t length)
{
    return strikes(NO_SPACE) ? fail_with(ENOSPC) : (int)syscall(SYS_ftruncate, file, length);
}

/* A proxy into a container passes bytes and no descriptors, so the server refuses the attach. */
ssize_t sendmsg(int socket, const struct msghdr *message, int flags)
{
    struct msghdr sent = *message;
    if (message->msg_controllen && strikes(DESCRIPTOR_LOST))
        sent.msg_control = NULL, sent.msg_controllen = 0;
    return syscall(SYS_sendmsg, socket, &sent, flags);
}

int getsockname(int socket, __SOCKADDR_ARG address, socklen_t *length)
{
    int result = (int)syscall(SYS_getsockname, socket, address.__sockaddr__, length);
    if (strikes(REMOTE))
        address.__sockaddr__->sa_family = AF_INET;
    return result;
}

/* Large enough to go through the socket in many pieces. */
static void check_unshared_picture(void)
{
    scene made = create_scene(true);
    XResizeWindow(display, made.window, 701, 503);
    glViewport(0, 0, 701, 503);
    for (uint32_t frame = 1; frame < 4; frame++) {
        clear_to(frame);
        fill(700, 0, 1, 1, RED);
        glXSwapBuffers(display, made.window);
        for (int y = 0; y < 503; y += 5)
            assert_int_equal(x_pixel(made.window, y, y), frame);
        assert_int_equal(x_pixel(made.window, 700, 502), RED);
    }
    if (fault != DESCRIPTOR_LOST) /* which shows only once the images are in use */
        assert_int_equal(count_mappings(SHARED_IMAGE), 0);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void check_fault(unsigned kind)
{
    fault = kind;
    faults_dealt = 0;
    check_unshared_picture();
    fault = NOTHING;
    assert_true(faults_dealt > 0);
}

static void no_file_can_be_made(void **state)
{
    (void)state;
    check_fault(NO_MEMFD);
}

static void the_file_cannot_grow(void **state)
{
    (void)state;
    check_fault(NO_SPACE);
}

static void the_server_refuses_the_attach(void **state)
{
    (void)state;
    check_fault(DESCRIPTOR_LOST);
}

static void the_server_is_on_another_machine(void **state)
{
    (void)state;
    check_fault(REMOTE);
}

static void a_limit_on_file_size_raises_no_signal(void **state)
{
    (void)state;
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){8192, limit.rlim_max});
    check_unshared_picture();
    setrlimit(RLIMIT_FSIZE, &limit);
}

/* Its buffers lie end to end over several huge pages, and must not run into each other. */
static void a_large_window_shares_one_segment(void **state)
{
    (void)state;
    const int width = 1000, height = 700;
    scene made = create_scene(true);
    XMoveResizeWindow(display, made.window, 0, 0, width, height);
    glViewport(0, 0, width, height);
    for (uint32_t frame = 1; frame < 4; frame++) {
        clear_to(frame);
        glClearDepth(0.25 * frame);
        glClear(GL_DEPTH_BUFFER_BIT);
        glXSwapBuffers(display, made.window);
        for (int y = 0; y < height; y += 233) {
            GLfloat depth = 0;
            glReadPixels(y, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
            assert_float_equal(depth, 0.25f * (float)frame, 1e-4f);
            assert_int_equal(x_pixel(made.window, 0, y), frame);
            assert_int_equal(x_pixel(made.window, width - 1, y), frame);
        }
    }
    assert_int_equal(count_mappings(SHARED_IMAGE), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        X_TEST(a_large_window_shares_one_segment),
        X_TEST(no_file_can_be_made),
        X_TEST(the_file_cannot_grow),
        X_TEST(the_server_refuses_the_attach),
        X_TEST(the_server_is_on_another_machine),
        X_TEST(a_limit_on_file_size_raises_no_signal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

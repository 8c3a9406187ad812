/* A host that supplies its memory on demand, from a handler of the fault that reading it causes. */
#include <GL/osmesa.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "support.h"

enum { SIDE = 1024, BYTES = SIDE * SIDE * 4 };

static uint32_t picture[SIDE * SIDE];
static char *lazy;
static int lazy_file;
static size_t page;
static atomic_int faults_on_workers;

/* The caller is held up, so that the workers get to fault too. */
static void supply(int number, siginfo_t *info, void *unused)
{
    (void)unused;
    if (gettid() != getpid())
        faults_on_workers++;
    else if (!faults_on_workers)
        nanosleep(&(struct timespec){0, 20000000}, NULL);
    const size_t offset = (size_t)((char *)info->si_addr - lazy);
    if (offset >= BYTES ||
        (number == SIGBUS ? ftruncate(lazy_file, BYTES)
                          : mprotect(lazy + offset / page * page, page, PROT_READ)) != 0)
        abort();
}

static int set_up(void **state)
{
    (void)state;
    page = (size_t)sysconf(_SC_PAGESIZE);
    lazy_file = memfd_create("lazy", 0);
    assert_int_equal(ftruncate(lazy_file, BYTES), 0);
    lazy = mmap(NULL, BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, lazy_file, 0);
    faults_on_workers = 0;
    assert_true(OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_BGRA, NULL), picture, GL_UNSIGNED_BYTE,
                                  SIDE, SIDE));
    clear_to(BLUE);
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    OSMesaDestroyContext(OSMesaGetCurrentContext());
    munmap(lazy, BYTES);
    return close(lazy_file);
}

static void handle(int number)
{
    sigaction(number, &(struct sigaction){.sa_sigaction = supply, .sa_flags = SA_SIGINFO}, NULL);
}

static void check_picture(uint32_t color)
{
    glFinish();
    assert_int_equal(picture[SIDE * SIDE / 2 + SIDE / 2] & WHITE, color);
    assert_true(faults_on_workers > 0);
}

static void pixels_come_from_protected_pages(void **state)
{
    (void)state;
    memset(lazy, 0xFF, BYTES);
    mprotect(lazy, BYTES, PROT_NONE);
    handle(SIGSEGV);
    glDrawPixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, lazy);
    check_picture(WHITE);
}

static void pixels_come_from_a_file_that_grows(void **state)
{
    (void)state;
    assert_int_equal(ftruncate(lazy_file, 0), 0);
    handle(SIGBUS);
    glDrawPixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, lazy);
    check_picture(BLACK);
}

static void vertices_come_from_protected_pages(void **state)
{
    (void)state;
    const int count = BYTES / (int)sizeof(float[2]) / 3 * 3;
    memcpy(lazy + (count - 3) * sizeof(float[2]), (float[]){-1, -1, 3, -1, -1, 3},
           sizeof(float[6]));
    mprotect(lazy, BYTES, PROT_NONE);
    handle(SIGSEGV);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, lazy);
    glDrawArrays(GL_TRIANGLES, 0, count);
    check_picture(WHITE);
}

int main(void)
{
    setenv("STIPPLEGL_THREADS", "4", 1);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(pixels_come_from_protected_pages, set_up, tear_down),
        cmocka_unit_test_setup_teardown(pixels_come_from_a_file_that_grows, set_up, tear_down),
        cmocka_unit_test_setup_teardown(vertices_come_from_protected_pages, set_up, tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Runs a program's registered tests under cmocka, and reports their failures.
 *
 * An argument such as "wide_*" picks tests by name. With STIPPLEGL_TEST_PEER set, the tests accept
 * another driver, to try them on it. */
#include "harness.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

enum { MAX_TESTS = 256 };

static struct test {
    enum surface surface;
    void (*body)(void);
} tests[MAX_TESTS];
static struct CMUnitTest units[MAX_TESTS];
static size_t test_count;
static char current_case[256];

void set_case(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void check(struct place place, bool holds, const char *format, ...)
{
    char message[1024];
    va_list arguments;

    if (holds)
        return;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    print_error("%s%s%s\n", current_case, current_case[0] ? ": " : "", message);
    _fail(place.file, place.line);
}

static void check_renderer(void)
{
    static const char ours[] = "StippleGL";
    const char *renderer = (const char *)glGetString(GL_RENDERER);

    check(HERE,
          getenv("STIPPLEGL_TEST_PEER") || (renderer && !strncmp(renderer, ours, strlen(ours))),
          "the renderer is %s", renderer ? renderer : "missing");
}

static void run_in_new_context(void **state)
{
    const struct test *test = *state;

    current_case[0] = '\0';
    seed_random(1);
    open_surface(test->surface);
    check_renderer();
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, SIZE, 0, SIZE, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    clear();
    test->body();
    expect_no_error();
}

static int end_test(void **state)
{
    (void)state;
    close_surface();
    return 0;
}

void register_test(const char *name, enum surface surface, void (*body)(void))
{
    if (test_count == MAX_TESTS)
        abort();
    tests[test_count] = (struct test){surface, body};
    units[test_count] =
        (struct CMUnitTest){name, run_in_new_context, NULL, end_test, &tests[test_count]};
    test_count++;
}

int main(int argc, char **argv)
{
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    return _cmocka_run_group_tests(argv[0], units, test_count, NULL, NULL) != 0;
}

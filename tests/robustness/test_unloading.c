/* A host that loads the driver, draws, and unloads it while workers are busy. Usage: test LIBGL */
#include <dlfcn.h>

#include "harness.h"
#include "workers.h"

static const char *path;

#define CALL(name, ...) ((__typeof__(name) *)dlsym(library, #name))(__VA_ARGS__)

TEST(dlclose_leaves_workers_their_code)
{
    static uint32_t pixels[SIDE * SIDE];
    for (int round = 0; round < 3; round++) {
        void *library = dlopen(path, RTLD_NOW);
        assert_non_null(library);
        CALL(OSMesaDestroyContext, CALL(OSMesaGetCurrentContext, ));
        OSMesaContext context = CALL(OSMesaCreateContext, OSMESA_RGBA, NULL);
        assert_true(CALL(OSMesaMakeCurrent, context, pixels, GL_UNSIGNED_BYTE, SIDE, SIDE));
        for (int i = 0; i < 20000; i++)
            CALL(glRectf, 0, 0, 0.2f, 0.2f);
        assert_int_equal(dlclose(library), 0);
        assert_true(await_sleeping_workers().asleep > 0);
    }
}

int main(int argc, char **argv)
{
    path = argv[argc - 1];
    const struct CMUnitTest tests[] = {cmocka_unit_test(dlclose_leaves_workers_their_code)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

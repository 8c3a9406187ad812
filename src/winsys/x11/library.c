/* Xlib and XCB, loaded when X is first used so that off-screen programs need neither. */
#include "winsys/x11/library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>

#include "util/log.h"

sgl_x11_library sgl_x;
static const char *missing_library;

typedef struct symbol {
    const char *name;
    void *slot;
} symbol;

#define SYMBOL(name) {#name, &sgl_x.name},
#define LOAD(soname, SYMBOLS) load(soname, (const symbol[]){SYMBOLS(SYMBOL){NULL, NULL}})
#define RECENT_XCB_SYMBOLS(X) X(xcb_total_read)

/* Returns `soname` if it or one of its symbols is missing. Libraries stay loaded for good. */
static const char *load(const char *soname, const symbol *symbols)
{
    void *library = dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    for (; symbols->name; symbols++) {
        void *address = library ? dlsym(library, symbols->name) : NULL;
        if (!address)
            return soname;
        memcpy(symbols->slot, &address, sizeof address);
    }
    return NULL;
}

static void load_all(void)
{
    if ((missing_library = LOAD("libX11.so.6", SGL_XLIB_SYMBOLS)) ||
        (missing_library = LOAD("libX11-xcb.so.1", SGL_XLIB_XCB_SYMBOLS)) ||
        (missing_library = LOAD("libxcb.so.1", SGL_XCB_SYMBOLS)))
        return;
    LOAD("libxcb.so.1", RECENT_XCB_SYMBOLS);
    sgl_x.has_shm = !LOAD("libxcb-shm.so.0", SGL_XCB_SHM_SYMBOLS);
}

bool sgl_x11_load(bool required)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    static atomic_flag reported = ATOMIC_FLAG_INIT;
    pthread_once(&once, load_all);
    if (missing_library && required && !atomic_flag_test_and_set(&reported))
        sgl_log("cannot draw to an X server without %s", missing_library);
    return !missing_library;
}

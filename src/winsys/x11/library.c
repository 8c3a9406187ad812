/* Xlib and XCB, loaded when X is first used so that off-screen programs need neither. */
#include "winsys/x11/library.h"

#include <dlfcn.h>
#include <sched.h>
#include <stdatomic.h>

#include "util/log.h"

sgl_x11_library sgl_x;

typedef struct symbol {
    const char *name;
    size_t offset;
} symbol;

#define SYMBOL(name) {#name, offsetof(sgl_x11_library, name)},
#define LOAD(soname, SYMBOLS) load(table, soname, (const symbol[]){SYMBOLS(SYMBOL){NULL, 0}})
#define RECENT_XCB_SYMBOLS(X) X(xcb_total_read)

/* Returns `soname` if it or one of its symbols is missing. Libraries stay loaded for good. */
static const char *load(sgl_x11_library *table, const char *soname, const symbol *symbols)
{
    void *library = dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    for (; symbols->name; symbols++) {
        void *address = library ? dlsym(library, symbols->name) : NULL;
        if (!address)
            return soname;
        memcpy((char *)table + symbols->offset, &address, sizeof address);
    }
    return NULL;
}

/* Returns the name of a library that is missing, or NULL. */
static const char *load_all(sgl_x11_library *table)
{
    const char *missing;
    if ((missing = LOAD("libX11.so.6", SGL_XLIB_SYMBOLS)) ||
        (missing = LOAD("libX11-xcb.so.1", SGL_XLIB_XCB_SYMBOLS)) ||
        (missing = LOAD("libxcb.so.1", SGL_XCB_SYMBOLS)))
        return missing;
    LOAD("libxcb.so.1", RECENT_XCB_SYMBOLS);
    table->has_shm = !LOAD("libxcb-shm.so.0", SGL_XCB_SHM_SYMBOLS);
    return NULL;
}

/* No lock is held around dlopen: a library's constructor may call us, under the loader's lock. */
bool sgl_x11_load(bool required)
{
    static atomic_bool loaded;
    static atomic_flag claimed = ATOMIC_FLAG_INIT, reported = ATOMIC_FLAG_INIT;
    if (loaded)
        return true;
    sgl_x11_library table = {0};
    const char *missing = load_all(&table);
    if (missing) {
        if (required && !atomic_flag_test_and_set(&reported))
            sgl_log("cannot draw to an X server without %s", missing);
        return false;
    }
    if (!atomic_flag_test_and_set(&claimed)) {
        sgl_x = table;
        loaded = true;
    }
    while (!loaded)
        sched_yield();
    return true;
}

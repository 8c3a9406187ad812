/* A libGL.so.1 that forwards to the system's GL but reports $MASK_VERSION and only the
 * extensions in $MASK_EXTENSIONS, so that programs take the paths they take on ours. */
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

enum { VERSION = 0x1F02, EXTENSIONS = 0x1F03 };

static void *system_proc(const char *name)
{
    void *(*lookup)(const char *) = dlsym(RTLD_NEXT, "glXGetProcAddressARB");
    return lookup(name);
}

const char *glGetString(unsigned name)
{
    const char *(*get_string)(unsigned) = system_proc("glGetString");
    const char *real = get_string(name);
    if (real && name == VERSION)
        return getenv("MASK_VERSION");
    if (real && name == EXTENSIONS)
        return getenv("MASK_EXTENSIONS");
    return real;
}

static const char *masked_get_string(unsigned) __attribute__((alias("glGetString")));

void *glXGetProcAddressARB(const char *name)
{
    return strcmp(name, "glGetString") ? system_proc(name) : (void *)masked_get_string;
}

void *glXGetProcAddress(const char *) __attribute__((alias("glXGetProcAddressARB")));

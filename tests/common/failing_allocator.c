/* Stands in for the C library's allocators and pthread_create, and makes a chosen call fail. */
#include "failing_allocator.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* ASan allocates before it is ready to check anything. */
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

#if HAS_ASAN
#define REAL_ALLOCATOR(name) __interceptor_##name
#define REAL(name) __interceptor_##name
__typeof__(mmap) __interceptor_mmap;
__typeof__(pthread_create) __interceptor_pthread_create;
#else
#define REAL_ALLOCATOR(name) __libc_##name
#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))
#endif

void *REAL_ALLOCATOR(malloc)(size_t size);
void *REAL_ALLOCATOR(calloc)(size_t count, size_t size);
void *REAL_ALLOCATOR(realloc)(void *memory, size_t size);
void *REAL_ALLOCATOR(memalign)(size_t alignment, size_t size);

static atomic_int countdown;
static atomic_bool failures_allowed, failures_last;

void fail_allocation(int number, bool lasting)
{
    countdown = number;
    failures_last = lasting;
}

void allow_failures(bool allowed)
{
    failures_allowed = allowed;
}

bool allocation_has_failed(void)
{
    return countdown <= 0;
}

/* What other libraries allocate is not the driver's to handle: Xlib and XCB, for one, give up on
 * the whole connection. */
static bool is_in_driver(void *address)
{
    Dl_info info;
    return dladdr(address, &info) && strstr(info.dli_fname, "libGL.so");
}

#define FAILS() fails(__builtin_return_address(0))

UNCHECKED static bool fails(void *caller)
{
    if (!failures_allowed || !is_in_driver(caller))
        return false;
    const int left = --countdown;
    if (left > 0 || (left < 0 && !failures_last))
        return false;
    errno = ENOMEM;
    return true;
}

UNCHECKED void *malloc(size_t size)
{
    return FAILS() ? NULL : REAL_ALLOCATOR(malloc)(size);
}

UNCHECKED void *calloc(size_t count, size_t size)
{
    return FAILS() ? NULL : REAL_ALLOCATOR(calloc)(count, size);
}

UNCHECKED void *realloc(void *memory, size_t size)
{
    return FAILS() ? NULL : REAL_ALLOCATOR(realloc)(memory, size);
}

UNCHECKED void *aligned_alloc(size_t alignment, size_t size)
{
    return FAILS() ? NULL : REAL_ALLOCATOR(memalign)(alignment, size);
}

UNCHECKED void *reallocarray(void *memory, size_t count, size_t size)
{
    size_t total;
    return __builtin_mul_overflow(count, size, &total) || FAILS()
               ? NULL
               : REAL_ALLOCATOR(realloc)(memory, total);
}

static char *copy_text(const char *text, size_t length)
{
    char *copy = REAL_ALLOCATOR(calloc)(1, length + 1);
    return copy ? memcpy(copy, text, length) : NULL;
}

char *strdup(const char *text)
{
    return FAILS() ? NULL : copy_text(text, strlen(text));
}

char *strndup(const char *text, size_t limit)
{
    return FAILS() ? NULL : copy_text(text, strnlen(text, limit));
}

UNCHECKED void *mmap(void *address, size_t size, int protection, int flags, int file, off_t offset)
{
    return FAILS() ? MAP_FAILED : REAL(mmap)(address, size, protection, flags, file, offset);
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *),
                   void *argument)
{
    return FAILS() ? EAGAIN : REAL(pthread_create)(thread, attributes, body, argument);
}

/* Which sanitizers watch this build. GCC and clang each say so in their own way. */
#pragma once

#ifdef __has_feature
#define SGL_HAS_FEATURE(name) __has_feature(name)
#else
#define SGL_HAS_FEATURE(name) 0
#endif

#if defined(__SANITIZE_ADDRESS__) || SGL_HAS_FEATURE(address_sanitizer)
#define SGL_HAS_ASAN
#endif
#if defined(__SANITIZE_THREAD__) || SGL_HAS_FEATURE(thread_sanitizer)
#define SGL_HAS_TSAN
#endif

/* Between these two, ASan reports any access to the memory. */
#ifdef SGL_HAS_ASAN
#include <sanitizer/asan_interface.h>
#define SGL_POISON(memory, size) ASAN_POISON_MEMORY_REGION(memory, size)
#define SGL_UNPOISON(memory, size) ASAN_UNPOISON_MEMORY_REGION(memory, size)
#else
#define SGL_POISON(memory, size) ((void)0)
#define SGL_UNPOISON(memory, size) ((void)0)
#endif

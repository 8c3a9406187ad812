/* Whether AddressSanitizer watches this build. GCC and clang each say so in their own way. */
#pragma once

#if defined(__SANITIZE_ADDRESS__)
#define SGL_HAS_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SGL_HAS_ASAN
#endif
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

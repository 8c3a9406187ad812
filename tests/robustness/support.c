/* Guarded memory, the sizes of GL's types, and random numbers. */
#include "support.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static size_t whole_pages(size_t size)
{
    return (size + page_size() - 1) & ~(page_size() - 1);
}

void *guarded_alloc(size_t size, guarded_end end)
{
    const size_t usable = whole_pages(size);
    char *first =
        mmap(NULL, usable + 2 * page_size(), PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (first == MAP_FAILED || mprotect(first + page_size(), usable, PROT_READ | PROT_WRITE) != 0)
        abort();
    return first + page_size() + (end == GUARD_AFTER ? usable - size : 0);
}

void guarded_free(void *memory, size_t size)
{
    munmap((char *)memory - (uintptr_t)memory % page_size() - page_size(),
           whole_pages(size) + 2 * page_size());
}

int type_size(GLenum type)
{
    switch (type) {
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT:
    case GL_2_BYTES: return 2;
    case GL_3_BYTES: return 3;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
    case GL_4_BYTES: return 4;
    case GL_DOUBLE: return 8;
    default: return 1;
    }
}

static int component_count(GLenum format)
{
    switch (format) {
    case GL_RGBA:
    case GL_BGRA:
    case GL_ABGR_EXT: return 4;
    case GL_RGB:
    case GL_BGR: return 3;
    case GL_RG:
    case GL_LUMINANCE_ALPHA: return 2;
    default: return 1;
    }
}

int bits_per_pixel(GLenum format, GLenum type)
{
    switch (type) {
    case GL_BITMAP: return 1;
    case GL_UNSIGNED_BYTE_3_3_2:
    case GL_UNSIGNED_BYTE_2_3_3_REV: return 8;
    case GL_UNSIGNED_SHORT_4_4_4_4:
    case GL_UNSIGNED_SHORT_5_5_5_1:
    case GL_UNSIGNED_SHORT_5_6_5 ... GL_UNSIGNED_SHORT_1_5_5_5_REV: return 16;
    case GL_UNSIGNED_INT_8_8_8_8:
    case GL_UNSIGNED_INT_10_10_10_2:
    case GL_UNSIGNED_INT_8_8_8_8_REV:
    case GL_UNSIGNED_INT_2_10_10_10_REV:
    case GL_UNSIGNED_INT_24_8: return 32;
    case GL_FLOAT_32_UNSIGNED_INT_24_8_REV: return 64;
    default: return 8 * type_size(type) * component_count(format);
    }
}

void store_number(void *array, int64_t index, GLenum type, double value)
{
    const int size = type_size(type);
    union {
        double wide;
        float narrow;
        int64_t whole; /* the driver runs only on little-endian machines */
    } stored = {value};
    if (type == GL_FLOAT)
        stored.narrow = (float)value;
    else if (type != GL_DOUBLE)
        stored.whole = (int64_t)value;
    memcpy((char *)array + index * size, &stored, (size_t)size);
}

void *as_pointer(uintptr_t buffer_offset)
{
    return (void *)buffer_offset;
}

uint32_t next_random(uint32_t *nonzero_state)
{
    uint32_t x = *nonzero_state;
    x ^= x << 13;
    x ^= x >> 17;
    x ^= x << 5;
    return (*nonzero_state = x) * 0x9E3779B1u;
}

void add_to_digest(uint64_t *digest, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *digest = (*digest ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3u + 1;
}

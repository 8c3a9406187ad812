/* What the robustness tests and the fuzzer share: guarded memory, GL's types and random numbers. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <GL/osmesa.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Zeroed memory that touches an unreadable page at one end. */
typedef enum { GUARD_BEFORE, GUARD_AFTER } guarded_end;
void *guarded_alloc(size_t size, guarded_end end);
void guarded_free(void *memory, size_t size);

int type_size(GLenum type);
int bits_per_pixel(GLenum format, GLenum type);
/* Integer types wrap around. `value` must then fit in 64 bits. */
void store_number(void *array, int64_t index, GLenum type, double value);
void *as_pointer(uintptr_t buffer_offset);

uint32_t next_random(uint32_t *nonzero_state);
void add_to_digest(uint64_t *digest, const void *bytes, size_t size);

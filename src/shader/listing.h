/* Text that grows, and the spellings that listings of both forms of a shader share. */
#pragma once

#include "shader/slots.h"

/* Starts as zeros. */
typedef struct sgl_listing {
    char *text;
    size_t length, capacity;
    bool failed;
} sgl_listing;

void sgl_list(sgl_listing *listing, const char *format, ...) SGL_PRINTF(2);

/* Constants have no type. Small integers appear as "#3", and floats as "2.5" in any locale. */
void sgl_list_constant(sgl_listing *listing, uint32_t bits);

/* "in2.y" for 4 * 2 + 1. */
void sgl_list_port(sgl_listing *listing, const char *prefix, uint32_t number);

/* "u7" for a word of storage, and "s7" for one of state. */
void sgl_list_uniform(sgl_listing *listing, sgl_bank bank, uint32_t word);

/* The text, for the caller to free. NULL if memory ran out. */
char *sgl_finish_listing(sgl_listing *listing);

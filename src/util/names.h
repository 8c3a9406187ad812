/* A table from GL object names to objects. */
#pragma once

#include "util/macros.h"

typedef struct sgl_name_entry {
    uint32_t name; /* 0 in a free entry */
    void *object;  /* NULL for a name that is only reserved */
} sgl_name_entry;

/* All zeros is an empty table. */
typedef struct sgl_names {
    sgl_name_entry *entries;
    uint32_t capacity, count;
    uint32_t highest;
} sgl_names;

/* NULL if the name is not in use. The entry moves when the table changes. */
sgl_name_entry *sgl_names_find(const sgl_names *names, uint32_t name);

/* The object under a name, or NULL. */
void *sgl_names_get(const sgl_names *names, uint32_t name);

/* Adds or replaces a name other than 0. False: out of memory. */
bool sgl_names_set(sgl_names *names, uint32_t name, void *object);

/* Frees a name, and returns the object that it had. */
void *sgl_names_remove(sgl_names *names, uint32_t name);

/* Reserves `count` consecutive unused names and returns the first, or 0 if it cannot. */
uint32_t sgl_names_reserve(sgl_names *names, uint32_t count);

/* Calls `release` on every object and empties the table. */
void sgl_names_free(sgl_names *names, void (*release)(void *object));

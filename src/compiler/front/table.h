/* A hash table from text to records, in an attempt's scratch memory. */
#pragma once

#include "compiler/front/attempt.h"

/* The first member of each record. */
typedef struct sgl_entry {
    struct sgl_entry *next;
    const char *text; /* a copy that ends in NUL, in kept memory */
    uint32_t length, hash;
} sgl_entry;

typedef struct sgl_table {
    sgl_entry **buckets;
    uint32_t bucket_count, count;
} sgl_table;

/* Adds a record of `record_size` zeroes if the text has none. If that is 0, returns NULL instead.
 */
void *sgl_table_entry(sgl_attempt *attempt, sgl_table *table, const char *text, size_t length,
                      size_t record_size);

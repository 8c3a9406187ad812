/* A hash table from text to records, in an attempt's scratch memory. */
#include "compiler/front/table.h"

#include <string.h>

/* FNV-1a. Names made to collide only use up the attempt's steps. */
static uint32_t hash_text(const char *text, size_t length)
{
    uint32_t hash = 2166136261u;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)text[i]) * 16777619u;
    return hash ^ hash >> 15;
}

static void insert(sgl_table *table, sgl_entry *entry)
{
    sgl_entry **bucket = &table->buckets[entry->hash & (table->bucket_count - 1)];
    entry->next = *bucket;
    *bucket = entry;
}

static void grow(sgl_attempt *attempt, sgl_table *table)
{
    const sgl_table old = *table;
    table->bucket_count = old.bucket_count ? 4 * old.bucket_count : 128;
    table->buckets = SGL_SCRATCH(attempt, sgl_entry *, table->bucket_count);
    for (uint32_t i = 0; i < old.bucket_count; i++) {
        for (sgl_entry *entry = old.buckets[i], *next; entry; entry = next) {
            next = entry->next;
            insert(table, entry);
        }
    }
}

void *sgl_table_entry(sgl_attempt *attempt, sgl_table *table, const char *text, size_t length,
                      size_t record_size)
{
    if (table->count >= table->bucket_count)
        grow(attempt, table);
    sgl_spend(attempt, (int)(length / 8));
    const uint32_t hash = hash_text(text, length);
    sgl_entry *entry = table->buckets[hash & (table->bucket_count - 1)];
    for (; entry; entry = entry->next) {
        if (entry->hash == hash && entry->length == length && !memcmp(entry->text, text, length))
            return entry;
        sgl_spend(attempt, 1);
    }
    if (!record_size)
        return NULL;
    entry = sgl_scratch(attempt, record_size);
    *entry = (sgl_entry){NULL, sgl_keep_text(attempt, text, length), (uint32_t)length, hash};
    insert(table, entry);
    table->count++;
    return entry;
}

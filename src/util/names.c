/* A table from GL object names to objects: open addressing with linear probing. */
#include "util/names.h"

#include <stdlib.h>

#define MAX_NAMES (1u << 22)

static uint32_t home(const sgl_names *names, uint32_t name)
{
    return (name * 0x9E3779B1u) >> (__builtin_clz(names->capacity) + 1);
}

static sgl_name_entry *probe(const sgl_names *names, uint32_t name)
{
    uint32_t slot = home(names, name);
    while (names->entries[slot].name && names->entries[slot].name != name)
        slot = (slot + 1) & (names->capacity - 1);
    return &names->entries[slot];
}

sgl_name_entry *sgl_names_find(const sgl_names *names, uint32_t name)
{
    sgl_name_entry *entry = names->count ? probe(names, name) : NULL;
    return entry && entry->name ? entry : NULL;
}

void *sgl_names_get(const sgl_names *names, uint32_t name)
{
    const sgl_name_entry *entry = sgl_names_find(names, name);
    return entry ? entry->object : NULL;
}

static bool make_room(sgl_names *names, uint32_t extra)
{
    if (extra > MAX_NAMES - names->count)
        return false;
    sgl_names grown = *names;
    while (grown.capacity < 2 * (names->count + extra))
        grown.capacity = SGL_MAX(2 * grown.capacity, 16);
    if (grown.capacity == names->capacity)
        return true;
    if (!(grown.entries = calloc(grown.capacity, sizeof *grown.entries)))
        return false;
    for (uint32_t slot = 0; slot < names->capacity; slot++)
        if (names->entries[slot].name)
            *probe(&grown, names->entries[slot].name) = names->entries[slot];
    free(names->entries);
    *names = grown;
    return true;
}

bool sgl_names_set(sgl_names *names, uint32_t name, void *object)
{
    sgl_name_entry *entry = sgl_names_find(names, name);
    if (!entry) {
        if (!make_room(names, 1))
            return false;
        entry = probe(names, name);
        names->count++;
        names->highest = SGL_MAX(names->highest, name);
    }
    *entry = (sgl_name_entry){name, object};
    return true;
}

void *sgl_names_remove(sgl_names *names, uint32_t name)
{
    sgl_name_entry *entry = sgl_names_find(names, name);
    if (!entry)
        return NULL;
    void *object = entry->object;
    uint32_t mask = names->capacity - 1, hole = (uint32_t)(entry - names->entries);
    /* Entries that probed past the hole move back into it. */
    for (uint32_t slot = (hole + 1) & mask; names->entries[slot].name; slot = (slot + 1) & mask) {
        if (((slot - home(names, names->entries[slot].name)) & mask) >= ((slot - hole) & mask)) {
            names->entries[hole] = names->entries[slot];
            hole = slot;
        }
    }
    names->entries[hole] = (sgl_name_entry){0};
    names->count--;
    return object;
}

/* The lowest run of unused names, for when those above the highest have run out. */
static uint32_t find_gap(const sgl_names *names, uint32_t count)
{
    uint32_t run = 0;
    for (uint32_t name = 1; name != 0; name++) {
        run = sgl_names_find(names, name) ? 0 : run + 1;
        if (run == count)
            return name - count + 1;
    }
    return 0;
}

uint32_t sgl_names_reserve(sgl_names *names, uint32_t count)
{
    if (count == 0 || !make_room(names, count))
        return 0;
    uint32_t first =
        count <= UINT32_MAX - names->highest ? names->highest + 1 : find_gap(names, count);
    for (uint32_t i = 0; first && i < count; i++)
        sgl_names_set(names, first + i, NULL);
    return first;
}

void sgl_names_free(sgl_names *names, void (*release)(void *object))
{
    for (uint32_t slot = 0; slot < names->capacity; slot++)
        if (names->entries[slot].object)
            release(names->entries[slot].object);
    free(names->entries);
    *names = (sgl_names){0};
}

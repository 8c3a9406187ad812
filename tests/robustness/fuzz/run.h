/* Runs a string of bytes as a sequence of GL calls. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Called around each generated call, and around a recipe's compiling and linking. */
typedef struct call_hooks {
    void (*before)(const char *name);
    void (*after)(void);
} call_hooks;

/* `hooks` may be NULL. The last two return a digest of the pictures and of what queries gave. */
void run_calls(const uint8_t *data, size_t size, const call_hooks *hooks);
uint64_t run_seeded_calls(uint32_t seed, const call_hooks *hooks);
uint64_t run_every_entry_point(uint32_t seed, const call_hooks *hooks);

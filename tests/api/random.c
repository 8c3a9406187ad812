/* Seeded numbers that are the same on every machine. */
#include "harness.h"

static uint64_t seed;

void seed_random(int number)
{
    seed = number;
}

/* A 64-bit linear congruential generator, of which only the upper half is good. */
static uint32_t next_random(void)
{
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(seed >> 32);
}

int random_int(int low, int high)
{
    return low + (int)((next_random() * (uint64_t)(high - low + 1)) >> 32);
}

float random_float(float low, float high)
{
    return (float)(low + (high - low) * (next_random() / (double)UINT32_MAX));
}

void random_floats(float *values, int count, float low, float high)
{
    for (int i = 0; i < count; i++)
        values[i] = random_float(low, high);
}

void random_colors(float *components, int count)
{
    for (int i = 0; i < count; i++)
        components[i] = (float)random_int(0, 255) / 255;
}

void random_bytes(void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)bytes)[i] = (uint8_t)random_int(0, 255);
}

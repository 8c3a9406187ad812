/* Seeded choices, from the generator that POSIX specifies for nrand48. */
#include "random.h"

#include <stdint.h>
#include <stdlib.h>

static unsigned short state[3];
static int unusual_percent;

void random_start(unsigned seed, int part)
{
    /* Neighbouring seeds must not give related sequences. */
    uint64_t mixed = ((uint64_t)seed << 16 | (uint16_t)part) * 0x9E3779B97F4A7C15u;
    mixed = (mixed ^ mixed >> 29) * 0xBF58476D1CE4E5B9u;
    for (int i = 0; i < 3; i++)
        state[i] = (unsigned short)(mixed >> (16 * (i + 1)));
    unusual_percent = PICK(0, 0, 0, 5, 15, 35);
}

int random_int(int lowest, int highest)
{
    return lowest + (int)((int64_t)nrand48(state) * (highest - lowest + 1) >> 31);
}

float random_float(float low, float high)
{
    return low + (high - low) * ((float)random_int(0, 1 << 20) / (1 << 20));
}

void random_floats(GLfloat *values, int count, float low, float high)
{
    for (int i = 0; i < count; i++)
        values[i] = random_float(low, high);
}

const GLfloat *random_vector(float low, float high)
{
    static GLfloat vector[4];
    random_floats(vector, 4, low, high);
    return vector;
}

const GLubyte *random_bytes(size_t count)
{
    static GLubyte bytes[1 << 18];
    if (count > sizeof bytes)
        abort();
    for (size_t i = 0; i < count; i++)
        bytes[i] = (GLubyte)random_int(0, 255);
    return bytes;
}

bool chance(int percent)
{
    return random_int(0, 99) < percent;
}

bool unusual(void)
{
    return chance(unusual_percent);
}

bool enable_if(bool wanted, GLenum capability)
{
    if (wanted)
        glEnable(capability);
    return wanted;
}

/* Turns the input's bytes into numbers: mostly sensible, so that things get drawn, often not. */
#include <float.h>
#include <limits.h>
#include <math.h>

#include "fuzz.h"

static const uint8_t *next, *end;
static uint32_t bulk_state; /* 0 outside bulk data */

void open_input(const uint8_t *data, size_t size)
{
    next = data;
    end = size ? data + size : data;
}

bool input_remains(void)
{
    return next != end;
}

void begin_bulk(void)
{
    bulk_state = bits(16) + 1;
}

void end_bulk(void)
{
    bulk_state = 0;
}

uint32_t bits(int count)
{
    if (bulk_state)
        return next_random(&bulk_state) >> (32 - count);
    uint32_t value = 0;
    for (int shift = 0; shift < count && input_remains(); shift += 8)
        value |= (uint32_t)*next++ << shift;
    return value;
}

int below(int limit)
{
    return limit <= 1 ? 0 : (int)(bits(limit <= 256 ? 8 : 16) % (unsigned)limit);
}

bool chance(int in_256)
{
    return (int)bits(8) < in_256;
}

static GLint hostile_integer(void)
{
    static const GLint values[] = {-1,      INT_MIN, INT_MIN + 1, INT_MAX, INT_MAX - 1, 1 << 30,
                                   1 << 24, 65536,   65535,       32768,   16384,       -32768};
    return chance(200) ? values[below(COUNT(values))] : (GLint)bits(32);
}

GLint integer(void)
{
    return chance(128) ? below(3) - 1 : chance(224) ? below(140) - 10 : hostile_integer();
}

double number(void)
{
    static const double hostile[] = {NAN,     INFINITY, -INFINITY, FLT_MAX, -FLT_MAX,
                                     DBL_MAX, 1e-40,    5e-324,    -0.0,    1e-20,
                                     1e20,    0x1p31,   -0x1p31,   65536};
    const int kind = below(256);
    if (kind < 200)
        return (kind - 90) / 81.0;
    if (kind < 236)
        return kind % 2;
    if (kind < 244)
        return integer();
    if (kind < 248) {
        const int mantissa = below(256) - 128;
        return ldexp(mantissa / 127.0, below(256) - 128);
    }
    return hostile[below(COUNT(hostile))];
}

GLint to_integer(double value)
{
    return value >= INT_MAX ? INT_MAX : value > INT_MIN ? (GLint)value : INT_MIN;
}

GLint small(int most)
{
    return chance(244) ? below(most + 1) : hostile_integer();
}

GLint extent(int most)
{
    static const GLint refused[] = {-1, INT_MIN, INT_MAX, INT_MAX - 2, 1 << 30, 1 << 24};
    return chance(248) ? below(most + 1) : refused[below(COUNT(refused))];
}

GLint side(void)
{
    return chance(128) ? 1 << below(6) : chance(224) ? extent(20) : extent(140);
}

GLint step_from(GLint first)
{
    return to_integer((double)first + below(10) - 1);
}

GLuint object_name(void)
{
    return (GLuint)small(3);
}

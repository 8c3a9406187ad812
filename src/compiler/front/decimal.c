/* Reads decimal numbers whatever the locale, to the same bits on every system. */
#include "compiler/front/decimal.h"

#include <math.h>

#include "util/macros.h"

/* Beyond this exponent every mantissa of up to 19 digits overflows or underflows a float. */
#define FARTHEST_EXPONENT 70

static bool is_digit(const char *text, const char *end)
{
    return text < end && *text >= '0' && *text <= '9';
}

static const char *read_exponent(const char *text, const char *end, int64_t *exponent)
{
    if (end - text < 2 || (*text != 'e' && *text != 'E'))
        return text;
    const bool negative = text[1] == '-';
    const char *digits = text + 1 + (negative || text[1] == '+');
    if (!is_digit(digits, end))
        return text;
    int64_t size = 0;
    for (; is_digit(digits, end); digits++)
        size = SGL_MIN(size * 10 + (*digits - '0'), INT32_MAX);
    *exponent += negative ? -size : size;
    return digits;
}

/* The value is mantissa * 10^exponent in double precision, within 2^-47 of the truth. So it rounds
 * to the nearest float unless it lies that close to a tie; powers up to 10^22 are exact. */
const char *sgl_read_decimal(const char *text, const char *end, float *value)
{
    uint64_t mantissa = 0;
    int64_t exponent = 0;
    for (bool after_point = false; text < end; text++) {
        if (*text == '.' && !after_point) {
            after_point = true;
        } else if (!is_digit(text, end)) {
            break;
        } else if (mantissa < UINT64_MAX / 10 - 9) {
            mantissa = mantissa * 10 + (uint64_t)(*text - '0');
            exponent -= after_point;
        } else {
            exponent += !after_point;
        }
    }
    text = read_exponent(text, end, &exponent);

    double scale = 1;
    for (int64_t i = SGL_MIN(SGL_MAX(exponent, -exponent), FARTHEST_EXPONENT); i > 0; i--)
        scale *= 10;
    const double exact = exponent < 0 ? (double)mantissa / scale : (double)mantissa * scale;
    *value = exact < 0x1.ffffffp127 ? (float)exact : INFINITY;
    return text;
}

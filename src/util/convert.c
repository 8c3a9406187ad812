/* GL's number types as floats: table 2.9. */
#include "util/convert.h"

#include "util/fpenv.h"
#include "util/tables.h"

#define UNSIGNED_VALUE(bits) ((float)(bits) / 255.0f)
#define SIGNED_VALUE(bits) ((float)(2 * ((int)((bits) ^ 128) - 128) + 1) / 255.0f)

const float sgl_unsigned_byte_values[256] = {SGL_FOR_EACH_BYTE(UNSIGNED_VALUE)};
const float sgl_signed_byte_values[256] = {SGL_FOR_EACH_BYTE(SIGNED_VALUE)};

float sgl_narrow_guarded(double value)
{
    SGL_FP_GUARD();
    volatile double wide = value;
    volatile float narrow = (float)wide; /* volatile keeps the conversion inside the guard */
    return narrow;
}

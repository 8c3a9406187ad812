/* Reads decimal numbers whatever the locale, to the same bits on every system. */
#pragma once

/* Reads digits, a point and an exponent, any of which may be missing, and returns where they end.
 * A number too large for a float gives infinity. */
const char *sgl_read_decimal(const char *text, const char *end, float *value);

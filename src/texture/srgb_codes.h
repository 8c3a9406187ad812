/* What the codes of an sRGB texture stand for. */
#pragma once

/* Section 3.8.15, rounded to floats. With x = code / 255, it is x / 12.92 up to x = 0.04045, and
 * ((x + 0.055) / 1.055)^2.4 above. */
extern const float sgl_light_of_srgb_code[256];

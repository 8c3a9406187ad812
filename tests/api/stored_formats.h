/* The sized colour formats, and what each keeps of a value, in double precision. */
#pragma once

#include "harness.h"

enum channel_coding { FIXED_8, FIXED_16, SRGB_8, FLOAT_16, FLOAT_32 };

struct stored_format {
    GLenum name, base;
    enum channel_coding coding;
};

enum { STORED_FORMATS = 36 };
extern const struct stored_format stored_formats[STORED_FORMATS];

/* IEEE 754's binary16. Encoding rounds to nearest, ties to even. */
double half_to_double(uint16_t bits);
uint16_t double_to_half(double value);

double srgb_to_linear(double code);
double linear_to_srgb(double light);

/* The nearest value that a channel holds, and the distance from there to the next. */
double nearest_stored(enum channel_coding coding, double value);
double stored_step(enum channel_coding coding, double value);

/* A value that a channel holds exactly; for floats, from -4 to 4. */
float random_stored(enum channel_coding coding);

/* Tables 3.15 and 3.20: the colour that sampling gives for a texel that was specified as `rgba`. */
double sampled_component(GLenum base, const double rgba[4], int component);

/* Table 6.1: the same for glGetTexImage. */
double returned_component(GLenum base, const double rgba[4], int component);

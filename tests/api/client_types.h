/* The GL's scalar types in client memory, and their conversions (tables 2.9 and 4.6). */
#pragma once

#include "harness.h"

size_t type_size(GLenum type);
bool is_floating(GLenum type);
bool is_signed(GLenum type); /* of the integer types */

/* The memory need not be aligned. */
void store_scalar(GLenum type, void *memory, double value);
double load_scalar(GLenum type, const void *memory);

/* The colour component or normal coordinate that a stored value stands for. */
double to_normalized(GLenum type, double stored);
/* The value that stands for it most nearly. */
double from_normalized(GLenum type, double value);

/* Reads through a pointer from the program that may point anywhere. */
#pragma once

#include "util/macros.h"

/* Copies a few bytes. False if they cannot all be read. */
bool sgl_peek(void *to, const void *from, size_t size);

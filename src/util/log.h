/* Messages on standard error. */
#pragma once

#include "util/macros.h"

/* Writes "StippleGL: MESSAGE" as one line. It leaves errno alone and raises no SIGPIPE. */
void sgl_log(const char *format, ...) SGL_PRINTF(1);

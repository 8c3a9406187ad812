/* Requests for versions and APIs, of which we offer OpenGL up to 2.1. */
#pragma once

#include <stdbool.h>

typedef enum sgl_version_support {
    SGL_VERSION_SUPPORTED,
    SGL_VERSION_TOO_NEW,
    SGL_VERSION_UNDEFINED,
} sgl_version_support;

typedef struct sgl_version {
    int major, minor;
} sgl_version;

sgl_version sgl_offered_version(void);

/* Judges a request for a context. One that is too new is noted as a refusal. */
sgl_version_support sgl_check_version(int major, int minor, bool forward_compatible);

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

/* Judges a request for a context. One that is too new is named on standard error. */
sgl_version_support sgl_check_version(int major, int minor, bool forward_compatible);

/* Says that a program asks for an API that we lack, once however often it tries. */
void sgl_report_missing_api(const char *api);

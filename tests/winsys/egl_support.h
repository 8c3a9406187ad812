/* Short forms of the EGL calls that the tests repeat. */
#pragma once

#include "support.h"

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

#define assert_egl_error(call, error)           \
    do {                                        \
        assert_false(call);                     \
        assert_int_equal(eglGetError(), error); \
    } while (0)

static inline EGLDisplay start_egl(EGLDisplay egl)
{
    EGLint major = 0, minor = 0;
    assert_true(eglInitialize(egl, &major, &minor));
    assert_true(major == 1 && minor == 5);
    assert_true(eglBindAPI(EGL_OPENGL_API));
    return egl;
}

static inline void stop_egl(EGLDisplay egl)
{
    assert_true(eglTerminate(egl));
    assert_true(eglReleaseThread());
}

static inline EGLConfig egl_config(EGLDisplay egl, const EGLint *attributes)
{
    EGLConfig config = NULL;
    EGLint count = 0;
    assert_true(eglChooseConfig(egl, attributes, &config, 1, &count));
    assert_int_equal(count, 1);
    return config;
}

static inline EGLint egl_config_value(EGLDisplay egl, EGLConfig config, EGLint attribute)
{
    EGLint value = -1;
    assert_true(eglGetConfigAttrib(egl, config, attribute, &value));
    return value;
}

static inline EGLint egl_surface_value(EGLDisplay egl, EGLSurface surface, EGLint attribute)
{
    EGLint value = -1;
    assert_true(eglQuerySurface(egl, surface, attribute, &value));
    return value;
}

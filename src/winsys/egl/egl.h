/* What the files of the EGL front share. */
#pragma once

#define EGL_EGLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "winsys/current.h"
#include "winsys/procs.h"
#include "winsys/x11/target.h"

/* An EGLDisplay from eglInitialize to eglTerminate. It owns the handles made in that time. */
typedef struct sgl_egl_instance {
    sgl_handle handle;
    sgl_x11_connection *connection; /* NULL on a platform without windows */
    int screen;
    int config_count;
    sgl_config configs[SGL_MAX_CONFIG_VARIANTS];
} sgl_egl_instance;

/* Sets what eglGetError will return, and says whether that is EGL_SUCCESS. */
EGLBoolean sgl_egl_result(EGLint error);

/* The same for a function that returns a handle: always NULL. */
void *sgl_egl_refuse(EGLint error);

bool sgl_egl_is_display(EGLDisplay display);

/* These set the error, to EGL_SUCCESS if all is well. All but the first pass a NULL instance on,
 * and leave its error. Instances and objects are new references. */
sgl_egl_instance *sgl_egl_require_instance(EGLDisplay display);
void *sgl_egl_require(sgl_egl_instance *instance, sgl_handle_kind kind, void *name);
const sgl_config *sgl_egl_require_config(sgl_egl_instance *instance, EGLConfig name);

/* Takes away an object's name, and sets the error. */
EGLBoolean sgl_egl_destroy(EGLDisplay display, sgl_handle_kind kind, void *name);

/* False if the platform has no windows for the configs, or memory ran out. */
bool sgl_egl_list_configs(sgl_egl_instance *instance);

/* The one device, which is the processor. */
EGLDeviceEXT sgl_egl_device(void);

#define SGL_EGL_PLATFORMS                                                \
    "EGL_EXT_platform_device EGL_EXT_platform_x11 EGL_KHR_platform_x11 " \
    "EGL_MESA_platform_surfaceless"

/* Attribute lists come with elements of two widths. At most one pointer is not NULL. */
typedef struct sgl_egl_attributes {
    const EGLint *narrow;
    const EGLAttrib *wide;
} sgl_egl_attributes;

/* Takes the next pair off the list; false at its end. */
static inline bool sgl_egl_next(sgl_egl_attributes *list, EGLAttrib *name, EGLAttrib *value)
{
    *name = list->narrow ? *list->narrow++ : list->wide ? *list->wide++ : EGL_NONE;
    if (*name == EGL_NONE)
        return false;
    *value = list->narrow ? *list->narrow++ : *list->wide++;
    return true;
}

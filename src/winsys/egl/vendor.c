/* The entry by which libglvnd loads us as an EGL vendor, possibly beside others. */
#include "winsys/egl/egl.h"

#include <glvnd/libeglabi.h>

static const __EGLapiExports *glvnd;

static sgl_proc function_for(__EGLvendorInfo *vendor, int index, EGLint error)
{
    sgl_proc found = vendor ? glvnd->fetchDispatchEntry(vendor, index) : NULL;
    if (found)
        glvnd->setLastVendor(vendor);
    else
        glvnd->setEGLError(error);
    return found;
}

static sgl_proc function_for_device(EGLDeviceEXT device, int index)
{
    glvnd->threadInit();
    return function_for(glvnd->getVendorFromDevice(device), index, EGL_BAD_DEVICE_EXT);
}

static sgl_proc function_for_display(EGLDisplay display, int index)
{
    glvnd->threadInit();
    return function_for(glvnd->getVendorFromDisplay(display), index, EGL_BAD_DISPLAY);
}

/* libglvnd leaves it to a vendor to send an extension's functions to the vendor of their device or
 * display. Each row: result, name, that first argument, parameters, arguments. */
#define DISPATCHED(X)                                                                              \
    X(const char *, eglQueryDeviceStringEXT, device, (EGLDeviceEXT device, EGLint name),           \
      (device, name))                                                                              \
    X(EGLBoolean, eglQueryDeviceAttribEXT, device,                                                 \
      (EGLDeviceEXT device, EGLint name, EGLAttrib * value), (device, name, value))                \
    X(EGLSync, eglCreateSyncKHR, display, (EGLDisplay display, EGLenum type, const EGLint *list),  \
      (display, type, list))                                                                       \
    X(EGLBoolean, eglDestroySyncKHR, display, (EGLDisplay display, EGLSync sync), (display, sync)) \
    X(EGLint, eglClientWaitSyncKHR, display,                                                       \
      (EGLDisplay display, EGLSync sync, EGLint flags, EGLTime timeout),                           \
      (display, sync, flags, timeout))                                                             \
    X(EGLint, eglWaitSyncKHR, display, (EGLDisplay display, EGLSync sync, EGLint flags),           \
      (display, sync, flags))                                                                      \
    X(EGLBoolean, eglGetSyncAttribKHR, display,                                                    \
      (EGLDisplay display, EGLSync sync, EGLint name, EGLint * value),                             \
      (display, sync, name, value))

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define DEFINE_DISPATCH(result, name, object, parameters, arguments)        \
    static int index_of_##name = -1;                                        \
    static result dispatch_##name parameters                                \
    {                                                                       \
        sgl_proc function = function_for_##object(object, index_of_##name); \
        return function ? ((__typeof__(name) *)function)arguments : 0;      \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
DISPATCHED(DEFINE_DISPATCH)

#define DISPATCH_ROW(result, name, ...) {#name, (sgl_proc)dispatch_##name, &index_of_##name},
static const struct {
    const char *name;
    sgl_proc function;
    int *index;
} dispatched[] = {DISPATCHED(DISPATCH_ROW)};

static void *get_dispatch_address(const char *name)
{
    for (size_t i = 0; i < SGL_COUNT(dispatched); i++)
        if (strcmp(name, dispatched[i].name) == 0)
            return (void *)dispatched[i].function;
    return NULL;
}

static void set_dispatch_index(const char *name, int index)
{
    for (size_t i = 0; i < SGL_COUNT(dispatched); i++)
        if (strcmp(name, dispatched[i].name) == 0)
            *dispatched[i].index = index;
}

/* EGL_NONE stands for eglGetDisplay, with a native display that libglvnd could not identify. */
static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    if (platform == EGL_NONE)
        return native ? EGL_NO_DISPLAY : eglGetDisplay(EGL_DEFAULT_DISPLAY);
    return eglGetPlatformDisplay(platform, native, attributes);
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

static const char *get_vendor_string(int name)
{
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS ? SGL_EGL_PLATFORMS : NULL;
}

static void *get_proc_address(const char *name)
{
    return (void *)sgl_lookup(name);
}

SGL_EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                                 __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;
    glvnd = exports;
    imports->getPlatformDisplay = get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}

/* The entry by which libglvnd loads us as an EGL vendor, possibly beside others. */
#include "winsys/egl/egl.h"

#include <glvnd/libeglabi.h>

static const __EGLapiExports *glvnd;

/* libglvnd leaves it to a vendor to send these two to the vendor of their device. */
enum { QUERY_STRING, QUERY_ATTRIBUTE, DISPATCHED_COUNT };
static const char *const dispatched_names[] = {"eglQueryDeviceStringEXT",
                                               "eglQueryDeviceAttribEXT"};
static int dispatch_indices[] = {-1, -1};

static sgl_proc function_for(EGLDeviceEXT device, int function)
{
    glvnd->threadInit();
    __EGLvendorInfo *vendor = glvnd->getVendorFromDevice(device);
    sgl_proc found = vendor ? glvnd->fetchDispatchEntry(vendor, dispatch_indices[function]) : NULL;
    if (found)
        glvnd->setLastVendor(vendor);
    else
        glvnd->setEGLError(EGL_BAD_DEVICE_EXT);
    return found;
}

static const char *dispatch_query_string(EGLDeviceEXT device, EGLint name)
{
    sgl_proc function = function_for(device, QUERY_STRING);
    return function ? ((PFNEGLQUERYDEVICESTRINGEXTPROC)function)(device, name) : NULL;
}

static EGLBoolean dispatch_query_attribute(EGLDeviceEXT device, EGLint attribute, EGLAttrib *value)
{
    sgl_proc function = function_for(device, QUERY_ATTRIBUTE);
    return function && ((PFNEGLQUERYDEVICEATTRIBEXTPROC)function)(device, attribute, value);
}

static void *get_dispatch_address(const char *name)
{
    if (strcmp(name, dispatched_names[QUERY_STRING]) == 0)
        return (void *)dispatch_query_string;
    if (strcmp(name, dispatched_names[QUERY_ATTRIBUTE]) == 0)
        return (void *)dispatch_query_attribute;
    return NULL;
}

static void set_dispatch_index(const char *name, int index)
{
    for (int i = 0; i < DISPATCHED_COUNT; i++)
        if (strcmp(name, dispatched_names[i]) == 0)
            dispatch_indices[i] = index;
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

/* EGL_EXT_device_base: one device, the processor. */
#include "winsys/egl/egl.h"

EGLDeviceEXT sgl_egl_device(void)
{
    static char device;
    return &device;
}

SGL_EXPORT EGLBoolean eglQueryDevicesEXT(EGLint room, EGLDeviceEXT *devices, EGLint *count)
{
    if (!count || (devices && room < 1))
        return sgl_egl_result(EGL_BAD_PARAMETER);
    if (devices)
        devices[0] = sgl_egl_device();
    *count = 1;
    return sgl_egl_result(EGL_SUCCESS);
}

SGL_EXPORT const char *eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint name)
{
    if (device != sgl_egl_device())
        return sgl_egl_refuse(EGL_BAD_DEVICE_EXT);
    if (name != EGL_EXTENSIONS)
        return sgl_egl_refuse(EGL_BAD_PARAMETER);
    sgl_egl_result(EGL_SUCCESS);
    return "EGL_MESA_device_software";
}

/* The extension defines no attribute. */
SGL_EXPORT EGLBoolean eglQueryDeviceAttribEXT(EGLDeviceEXT device, EGLint attribute,
                                              EGLAttrib *value)
{
    (void)attribute, (void)value;
    return sgl_egl_result(device == sgl_egl_device() ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

SGL_EXPORT EGLBoolean eglQueryDisplayAttribEXT(EGLDisplay display, EGLint attribute,
                                               EGLAttrib *value)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    if (!instance)
        return EGL_FALSE;
    if (attribute != EGL_DEVICE_EXT)
        return sgl_egl_result(EGL_BAD_ATTRIBUTE);
    if (!value)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    *value = (EGLAttrib)sgl_egl_device();
    return EGL_TRUE;
}

/* GLX 1.4 sections 3.3.1, 3.3.2 and 3.3.12, and MESA_query_renderer: what this driver is. */
#include <stdlib.h>
#include <unistd.h>

#include "util/options.h"
#include "winsys/glx/glx.h"
#include "winsys/version.h"

#define BASE_EXTENSIONS                                                                           \
    "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "             \
    "GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating "         \
    "GLX_MESA_copy_sub_buffer GLX_MESA_query_renderer GLX_MESA_swap_control GLX_OML_swap_method " \
    "GLX_SGIX_fbconfig GLX_SGIX_pbuffer GLX_SGI_make_current_read GLX_SGI_swap_control "
#define ALL_EXTENSIONS BASE_EXTENSIONS "GLX_ARB_framebuffer_sRGB GLX_EXT_framebuffer_sRGB "

SGL_EXPORT Bool glXQueryExtension(Display *display, int *error_base, int *event_base)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    if (connection && error_base)
        *error_base = connection->glx_first_error;
    if (connection && event_base)
        *event_base = connection->glx_first_event;
    return connection != NULL;
}

SGL_EXPORT Bool glXQueryVersion(Display *display, int *major, int *minor)
{
    if (!glXQueryExtension(display, NULL, NULL))
        return False;
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return True;
}

SGL_EXPORT const char *glXGetClientString(Display *display, int name)
{
    (void)display;
    switch (name) {
    case GLX_VENDOR: return SGL_VENDOR;
    case GLX_VERSION: return "1.4 StippleGL " SGL_VERSION;
    case GLX_EXTENSIONS:
        return sgl_get_options()->base_version_only ? BASE_EXTENSIONS : ALL_EXTENSIONS;
    default: return NULL;
    }
}

SGL_EXPORT const char *glXQueryServerString(Display *display, int screen, int name)
{
    (void)screen;
    return glXGetClientString(display, name);
}

SGL_EXPORT const char *glXQueryExtensionsString(Display *display, int screen)
{
    return glXQueryServerString(display, screen, GLX_EXTENSIONS);
}

SGL_EXPORT __GLXextFuncPtr glXGetProcAddress(const GLubyte *name)
{
    return sgl_lookup((const char *)name);
}

SGL_ALIAS(glXGetProcAddressARB, glXGetProcAddress);

static void parse_version(unsigned parts[3])
{
    char *rest = SGL_VERSION;
    for (int i = 0; i < 3; i++)
        parts[i] = (unsigned)strtoul(rest + (i > 0), &rest, 10);
}

static Bool renderer_integer(int attribute, unsigned *values)
{
    switch (attribute) {
    case GLX_RENDERER_VENDOR_ID_MESA:
    case GLX_RENDERER_DEVICE_ID_MESA: values[0] = UINT32_MAX; break; /* not a PCI device */
    case GLX_RENDERER_VERSION_MESA: parse_version(values); break;
    case GLX_RENDERER_ACCELERATED_MESA: values[0] = False; break;
    case GLX_RENDERER_VIDEO_MEMORY_MESA:
        values[0] = (unsigned)((uint64_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE) >> 20);
        break;
    case GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA: values[0] = True; break;
    case GLX_RENDERER_PREFERRED_PROFILE_MESA:
        values[0] = GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB;
        break;
    case GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA:
        values[0] = (unsigned)sgl_offered_version().major;
        values[1] = (unsigned)sgl_offered_version().minor;
        break;
    case GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA:
    case GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA:
    case GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA: values[0] = values[1] = 0; break;
    default: return False;
    }
    return True;
}

static const char *renderer_string(int attribute)
{
    if (attribute == GLX_RENDERER_VENDOR_ID_MESA)
        return SGL_VENDOR;
    return attribute == GLX_RENDERER_DEVICE_ID_MESA ? sgl_renderer_name() : NULL;
}

static bool is_renderer(Display *display, int screen, int renderer)
{
    return glXQueryExtension(display, NULL, NULL) && screen >= 0 && screen < ScreenCount(display) &&
           renderer == 0;
}

SGL_EXPORT Bool glXQueryRendererIntegerMESA(Display *display, int screen, int renderer,
                                            int attribute, unsigned *values)
{
    return is_renderer(display, screen, renderer) && values && renderer_integer(attribute, values);
}

SGL_EXPORT Bool glXQueryCurrentRendererIntegerMESA(int attribute, unsigned *values)
{
    return glXGetCurrentContext() && values && renderer_integer(attribute, values);
}

SGL_EXPORT const char *glXQueryRendererStringMESA(Display *display, int screen, int renderer,
                                                  int attribute)
{
    return is_renderer(display, screen, renderer) ? renderer_string(attribute) : NULL;
}

SGL_EXPORT const char *glXQueryCurrentRendererStringMESA(int attribute)
{
    return glXGetCurrentContext() ? renderer_string(attribute) : NULL;
}

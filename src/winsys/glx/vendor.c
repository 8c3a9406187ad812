/* The entry by which libglvnd loads us as a GLX vendor.
 *
 * We are chosen by name, for every screen, so an extension function needs no dispatch between
 * vendors. Those that make or bind objects must still keep libglvnd's records up to date. */
#include <dlfcn.h>

#include "winsys/glx/glx.h"

#include <glvnd/libglxabi.h>

static const __GLXapiExports *glvnd;
static __GLXvendorInfo *self;

static GLXFBConfigSGIX config_from_visual(Display *display, XVisualInfo *info)
{
    GLXFBConfig config = glXGetFBConfigFromVisualSGIX(display, info);
    return config && glvnd->addVendorFBConfigMapping(display, config, self) == 0 ? config : NULL;
}

static GLXPixmap create_pixmap(Display *display, GLXFBConfigSGIX config, Pixmap pixmap)
{
    GLXPixmap created = glXCreateGLXPixmapWithConfigSGIX(display, config, pixmap);
    if (!created || glvnd->addVendorDrawableMapping(display, created, self) == 0)
        return created;
    glXDestroyPixmap(display, created);
    return None;
}

static GLXPbufferSGIX create_pbuffer(Display *display, GLXFBConfigSGIX config, unsigned width,
                                     unsigned height, int *attributes)
{
    GLXPbuffer created = glXCreateGLXPbufferSGIX(display, config, width, height, attributes);
    if (!created || glvnd->addVendorDrawableMapping(display, created, self) == 0)
        return created;
    glXDestroyPbuffer(display, created);
    return None;
}

static void *get_proc_address(const GLubyte *name)
{
    return (void *)sgl_lookup((const char *)name);
}

static void *get_dispatch_address(const GLubyte *name)
{
    static const struct {
        const char *name;
        sgl_proc wrapper;
        const char *same_in_glvnd;
    } special[] = {
        {"glXGetFBConfigFromVisualSGIX", (sgl_proc)config_from_visual},
        {"glXCreateGLXPixmapWithConfigSGIX", (sgl_proc)create_pixmap},
        {"glXCreateGLXPbufferSGIX", (sgl_proc)create_pbuffer},
        {"glXChooseFBConfigSGIX", NULL, "glXChooseFBConfig"},
        {"glXCreateContextWithConfigSGIX", NULL, "glXCreateNewContext"},
        {"glXDestroyGLXPbufferSGIX", NULL, "glXDestroyPbuffer"},
        {"glXMakeCurrentReadSGI", NULL, "glXMakeContextCurrent"},
    };
    for (size_t i = 0; i < SGL_COUNT(special); i++) {
        if (strcmp((const char *)name, special[i].name) != 0)
            continue;
        if (special[i].wrapper)
            return (void *)special[i].wrapper;
        void *library = dlopen("libGLX.so.0", RTLD_LAZY | RTLD_NOLOAD);
        return library ? dlsym(library, special[i].same_in_glvnd) : NULL;
    }
    return strncmp((const char *)name, "glX", 3) == 0 ? get_proc_address(name) : NULL;
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    (void)name, (void)index;
}

static Bool is_screen_supported(Display *display, int screen)
{
    (void)screen;
    return glXQueryExtension(display, NULL, NULL);
}

SGL_EXPORT Bool __glx_Main(uint32_t version, const __GLXapiExports *exports,
                           __GLXvendorInfo *vendor, __GLXapiImports *imports)
{
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;
    glvnd = exports;
    self = vendor;
    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return True;
}

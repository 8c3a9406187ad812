/* EGL 1.5 sections 3.2 and 3.3, and the platform extensions: displays and their lifetime. */
#include <stdlib.h>

#include "util/options.h"
#include "winsys/egl/egl.h"
#include "winsys/peek.h"
#include "winsys/refusal.h"

#define DEFAULT_SCREEN (-1)

#define BASE_EXTENSIONS                                                                \
    "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context " \
    "EGL_KHR_surfaceless_context"
#define ALL_EXTENSIONS BASE_EXTENSIONS " EGL_KHR_fence_sync EGL_KHR_gl_colorspace EGL_KHR_wait_sync"

/* What an EGLDisplay points to. It stays valid for the life of the process. */
typedef struct egl_display {
    sgl_handle handle;
    EGLenum platform; /* EGL_NONE for X if a server can be reached, and otherwise surfaceless */
    Display *native;
    int screen;
    Display *_Atomic opened; /* in place of a NULL `native`; surfaces can outlast eglTerminate */
} egl_display;

static bool has_same_arguments(const void *object, const void *key)
{
    const egl_display *a = object, *b = key;
    return a->platform == b->platform && a->native == b->native && a->screen == b->screen;
}

static EGLDisplay get_display(EGLenum platform, Display *native, int screen)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    const egl_display wanted = {.platform = platform, .native = native, .screen = screen};
    SGL_HELD egl_display *found =
        sgl_handle_search(SGL_EGL_DISPLAY, NULL, has_same_arguments, &wanted);
    if (!found) {
        pthread_mutex_lock(&mutex);
        found = sgl_handle_search(SGL_EGL_DISPLAY, NULL, has_same_arguments, &wanted);
        if (!found && (found = malloc(sizeof *found))) {
            *found = wanted;
            sgl_shared_init(found, free);
            found = sgl_handle_publish(found, SGL_EGL_DISPLAY, NULL, (uintptr_t)found);
        }
        pthread_mutex_unlock(&mutex);
    }
    sgl_egl_result(found ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return found;
}

/* A wl_display starts with a pointer to its interface, which starts with one to its name. */
static bool is_wayland_display(const void *pointer)
{
    const void *interface, *text;
    char name[sizeof "wl_display"];
    return sgl_peek(&interface, pointer, sizeof interface) &&
           sgl_peek(&text, interface, sizeof text) && sgl_peek(name, text, sizeof name) &&
           memcmp(name, "wl_display", sizeof name) == 0;
}

SGL_EXPORT EGLDisplay eglGetDisplay(EGLNativeDisplayType native)
{
    if (native && !sgl_x11_is_display(native)) {
        if (is_wayland_display(native))
            sgl_note_refusal("Wayland");
        return sgl_egl_refuse(EGL_SUCCESS); /* no error is specified */
    }
    return get_display(native ? EGL_PLATFORM_X11_KHR : EGL_NONE, (Display *)native, DEFAULT_SCREEN);
}

static EGLDisplay get_platform_display(EGLenum platform, void *native, sgl_egl_attributes list)
{
    bool is_x11 = platform == EGL_PLATFORM_X11_KHR;
    if (platform == EGL_PLATFORM_WAYLAND_KHR)
        sgl_note_refusal("Wayland");
    if (is_x11 && native && !sgl_x11_is_display(native))
        return sgl_egl_refuse(EGL_BAD_PARAMETER);
    if (!is_x11 && !(platform == EGL_PLATFORM_SURFACELESS_MESA && !native) &&
        !(platform == EGL_PLATFORM_DEVICE_EXT && native == sgl_egl_device()))
        return sgl_egl_refuse(EGL_BAD_PARAMETER);
    int screen = DEFAULT_SCREEN;
    for (EGLAttrib name, value; sgl_egl_next(&list, &name, &value);) {
        if (!is_x11 || name != EGL_PLATFORM_X11_SCREEN_KHR || value < 0 ||
            value >= (native ? ScreenCount(native) : UINT8_MAX))
            return sgl_egl_refuse(EGL_BAD_ATTRIBUTE);
        screen = (int)value;
    }
    return get_display(platform, is_x11 ? native : NULL, screen);
}

SGL_EXPORT EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native,
                                            const EGLAttrib *attributes)
{
    return get_platform_display(platform, native, (sgl_egl_attributes){.wide = attributes});
}

SGL_EXPORT EGLDisplay eglGetPlatformDisplayEXT(EGLenum platform, void *native,
                                               const EGLint *attributes)
{
    return get_platform_display(platform, native, (sgl_egl_attributes){.narrow = attributes});
}

bool sgl_egl_is_display(EGLDisplay name)
{
    SGL_HELD egl_display *display = sgl_handle_find(SGL_EGL_DISPLAY, NULL, (uintptr_t)name);
    return display != NULL;
}

static sgl_egl_instance *find_instance(EGLDisplay display)
{
    return sgl_handle_find(SGL_EGL_INSTANCE, NULL, (uintptr_t)display);
}

sgl_egl_instance *sgl_egl_require_instance(EGLDisplay display)
{
    sgl_egl_instance *instance = find_instance(display);
    sgl_egl_result(instance                      ? EGL_SUCCESS
                   : sgl_egl_is_display(display) ? EGL_NOT_INITIALIZED
                                                 : EGL_BAD_DISPLAY);
    return instance;
}

void *sgl_egl_require(sgl_egl_instance *instance, sgl_handle_kind kind, void *name)
{
    if (!instance)
        return NULL;
    void *object = sgl_handle_find(kind, instance, (uintptr_t)name);
    sgl_egl_result(object                    ? EGL_SUCCESS
                   : kind == SGL_EGL_CONTEXT ? EGL_BAD_CONTEXT
                   : kind == SGL_EGL_SURFACE ? EGL_BAD_SURFACE
                                             : EGL_BAD_PARAMETER);
    return object;
}

EGLBoolean sgl_egl_destroy(EGLDisplay display, sgl_handle_kind kind, void *name)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    SGL_HELD sgl_handle *object = sgl_egl_require(instance, kind, name);
    sgl_handle_retire(object);
    return object != NULL;
}

static Display *native_display(egl_display *display)
{
    bool required = display->platform == EGL_PLATFORM_X11_KHR;
    if (display->native || display->opened)
        return display->native ? display->native : display->opened;
    if (!required && !(display->platform == EGL_NONE && getenv("DISPLAY")))
        return NULL;
    Display *opened = sgl_x11_load(required) ? sgl_x.XOpenDisplay(NULL) : NULL, *earlier = NULL;
    if (opened && !atomic_compare_exchange_strong(&display->opened, &earlier, opened))
        sgl_x.XCloseDisplay(opened);
    return display->opened;
}

static void destroy_instance(void *object)
{
    sgl_egl_instance *instance = object;
    sgl_handle_retire_owned(instance);
    sgl_unref(instance->connection);
    free(instance);
}

static sgl_egl_instance *create_instance(egl_display *display)
{
    SGL_HELD sgl_egl_instance *instance = calloc(1, sizeof *instance);
    if (!instance)
        return NULL;
    sgl_shared_init(instance, destroy_instance);
    Display *native = native_display(display);
    if (native && (instance->connection = sgl_x11_connect(native))) {
        instance->screen =
            display->screen == DEFAULT_SCREEN ? DefaultScreen(native) : display->screen;
    }
    if ((native || display->platform == EGL_PLATFORM_X11_KHR) && !instance->connection)
        return NULL;
    if (!sgl_egl_list_configs(instance))
        return NULL;
    return sgl_handle_publish(sgl_ref(instance), SGL_EGL_INSTANCE, NULL, (uintptr_t)display);
}

SGL_EXPORT EGLBoolean eglInitialize(EGLDisplay display, EGLint *major, EGLint *minor)
{
    if (!sgl_egl_is_display(display))
        return sgl_egl_result(EGL_BAD_DISPLAY);
    /* A new Display can have the address of one that was closed without eglTerminate. */
    SGL_HELD sgl_egl_instance *earlier = find_instance(display);
    bool stale = earlier && earlier->connection && earlier->connection->closed;
    if (stale)
        sgl_handle_retire(earlier);
    SGL_HELD sgl_egl_instance *instance =
        earlier && !stale ? sgl_ref(earlier) : create_instance(display);
    if (!instance)
        return sgl_egl_result(EGL_NOT_INITIALIZED);
    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return sgl_egl_result(EGL_SUCCESS);
}

SGL_EXPORT EGLBoolean eglTerminate(EGLDisplay display)
{
    SGL_HELD sgl_egl_instance *instance = find_instance(display);
    sgl_handle_retire(instance);
    return sgl_egl_result(sgl_egl_is_display(display) ? EGL_SUCCESS : EGL_BAD_DISPLAY);
}

SGL_EXPORT const char *eglQueryString(EGLDisplay display, EGLint name)
{
    static const char version[] = "1.5 StippleGL " SGL_VERSION;
    sgl_egl_result(EGL_SUCCESS);
    if (display == EGL_NO_DISPLAY && name == EGL_VERSION)
        return version;
    if (display == EGL_NO_DISPLAY && name == EGL_EXTENSIONS)
        return "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
               "EGL_EXT_device_query EGL_EXT_platform_base "
               "EGL_KHR_client_get_all_proc_addresses " SGL_EGL_PLATFORMS;

    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    if (!instance)
        return NULL;
    switch (name) {
    case EGL_CLIENT_APIS: return "OpenGL";
    case EGL_VENDOR: return SGL_VENDOR;
    case EGL_VERSION: return version;
    case EGL_EXTENSIONS:
        return sgl_get_options()->base_version_only ? BASE_EXTENSIONS : ALL_EXTENSIONS;
    default: return sgl_egl_refuse(EGL_BAD_PARAMETER);
    }
}

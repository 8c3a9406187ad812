/* Contexts of EGL's surfaceless platform, whose pbuffers can swap and have several samples. */
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include "window_system.h"

static EGLDisplay display;
static EGLConfig config;
static EGLContext contexts[2];
static EGLSurface surfaces[2];

/* Most are the names or the values of attributes. */
static EGLint token(void)
{
    return (EGLint)ENUMERANT({EGL_BUFFER_SIZE, EGL_CONFORMANT}, {EGL_SLOW_CONFIG, EGL_WIDTH},
                             {EGL_LARGEST_PBUFFER, EGL_MULTISAMPLE_RESOLVE_BOX},
                             {EGL_CONTEXT_CLIENT_TYPE, EGL_GL_COLORSPACE});
}

static EGLSurface new_surface(void)
{
    int width, height;
    choose_surface_size(&width, &height);
    const EGLint space = chance(200) ? EGL_GL_COLORSPACE_LINEAR : EGL_GL_COLORSPACE_SRGB;
    const EGLint name = chance(224) ? EGL_LARGEST_PBUFFER : token();
    const EGLint value = chance(128) ? 0 : token();
    /* The size comes last, so that no token can make it vast. */
    const EGLint attributes[][2] = {{EGL_GL_COLORSPACE, space},
                                    {name, value},
                                    {EGL_WIDTH, width},
                                    {EGL_HEIGHT, height},
                                    {EGL_NONE}};
    return eglCreatePbufferSurface(display, config, (const EGLint *)attributes);
}

static void open_display(void)
{
    EGLConfig configs[64];
    EGLint count = 0;
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    eglInitialize(display, NULL, NULL);
    eglBindAPI(EGL_OPENGL_API);
    eglGetConfigs(display, configs, COUNT(configs), &count);
    config = count ? configs[below(count)] : NULL;
}

/* A context whose surface was refused draws without one. */
static void open_context(int number)
{
    if (!number)
        open_display();
    const EGLint attributes[] = {EGL_CONTEXT_OPENGL_DEBUG, chance(64), EGL_NONE};
    contexts[number] = eglCreateContext(display, chance(200) ? config : EGL_NO_CONFIG_KHR,
                                        number ? contexts[0] : EGL_NO_CONTEXT, attributes);
    surfaces[number] = new_surface();
}

static bool bind_context(int number)
{
    return eglMakeCurrent(display, surfaces[number], surfaces[number], contexts[number]);
}

static void replace_surface(int number)
{
    eglDestroySurface(display, surfaces[number]);
    surfaces[number] = new_surface();
    if (chance(200))
        bind_context(number);
}

/* Asking for OpenGL ES would start a process that explains the refusal. */
static void choose_config(void)
{
    const EGLint name = token(), value = chance(128) ? integer() : token();
    const EGLint attributes[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT,
                                 name == EGL_RENDERABLE_TYPE ? EGL_NONE : name, value, EGL_NONE};
    const int most = below(4);
    eglChooseConfig(display, attributes, scratch(most * (int)sizeof(EGLConfig)), most,
                    room(GL_INT, 1));
}

static void query(int current)
{
    const EGLint name = token();
    eglQueryString(display, name);
    eglQueryContext(display, contexts[current], name, room(GL_INT, 1));
    eglQuerySurface(display, surfaces[current], name, room(GL_INT, 1));
    eglGetConfigAttrib(display, config, name, room(GL_INT, 1));
    eglSurfaceAttrib(display, surfaces[current], name, token());
}

/* This and the next leave some objects for eglTerminate. */
static void use_sync(void)
{
    EGLSync sync = eglCreateSync(display, chance(240) ? EGL_SYNC_FENCE : (EGLenum)token(), NULL);
    eglClientWaitSync(display, sync, 0, 0);
    eglWaitSync(display, sync, below(2));
    eglGetSyncAttrib(display, sync, EGL_SYNC_STATUS + below(8), scratch(sizeof(EGLAttrib)));
    if (chance(128))
        eglDestroySync(display, sync);
}

static void use_image(int current)
{
    const EGLenum target =
        ENUMERANT({EGL_GL_TEXTURE_2D, EGL_GL_TEXTURE_2D}, {EGL_GL_TEXTURE_2D, EGL_GL_RENDERBUFFER});
    const EGLAttrib name = (EGLAttrib)PICK(EGL_NONE, EGL_GL_TEXTURE_LEVEL, EGL_GL_TEXTURE_ZOFFSET);
    const EGLAttrib attributes[] = {name, small(3), EGL_NONE};
    EGLImage image =
        eglCreateImage(display, contexts[current], target, as_pointer(object_name()), attributes);
    if (chance(128))
        eglDestroyImage(display, image);
}

static void make_a_call(int current, uint64_t *digest)
{
    (void)digest; /* only GL can read a pbuffer */
    switch (below(12)) {
    case 0: replace_surface(current); break;
    case 1:
        eglMakeCurrent(display, surfaces[current], surfaces[!current], contexts[current]);
        break;
    case 2: choose_config(); break;
    case 3: query(current); break;
    case 4: use_sync(); break;
    case 5: use_image(current); break;
    case 6: eglWaitClient(); break;
    case 7: eglWaitNative(EGL_CORE_NATIVE_ENGINE); break;
    default: eglSwapBuffers(display, surfaces[current]);
    }
}

static void close_context(int number, uint64_t *digest)
{
    (void)digest;
    if (chance(128))
        eglDestroyContext(display, contexts[number]);
    surfaces[number] = EGL_NO_SURFACE;
    if (!number) {
        eglTerminate(display);
        eglReleaseThread();
    }
}

const window_system egl_system = {open_context, bind_context, make_a_call, close_context};

/* Usage: refused REQUEST ENDING
 * Asks for something that the driver lacks, and then goes on in one of the ways that programs do.
 */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "glx_window.h"

static int ignore_error(Display *display, XErrorEvent *error)
{
    (void)display, (void)error;
    return 0;
}

static void ask_glx_for(int major, int minor)
{
    Display *display = XOpenDisplay(NULL);
    PFNGLXCREATECONTEXTATTRIBSARBPROC create = (PFNGLXCREATECONTEXTATTRIBSARBPROC)glXGetProcAddress(
        (const GLubyte *)"glXCreateContextAttribsARB");
    const int list[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor,
                        None};
    REQUIRE(!create(display, glXGetFBConfigs(display, 0, &(int){0})[0], NULL, True, list));
}

static void ask_for(const char *request)
{
    if (!strcmp(request, "es")) {
        REQUIRE(!eglBindAPI(EGL_OPENGL_ES_API));
    } else if (!strcmp(request, "wayland")) {
        REQUIRE(!eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, NULL, NULL));
    } else {
        ask_glx_for(4, 6);
        ask_glx_for(request[0] - '0', request[2] - '0');
    }
}

int main(int argc, char **argv)
{
    REQUIRE(argc == 3);
    const char *ending = argv[2];
    if (strcmp(ending, "x-error") != 0)
        XSetErrorHandler(ignore_error);
    if (!strcmp(ending, "only-asks"))
        open_glx_window();
    ask_for(argv[1]);
    REQUIRE(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
    if (!strcmp(ending, "recovers")) {
        open_glx_window();
        check_drawing();
    }
    if (!strcmp(ending, "dies"))
        raise(SIGKILL);
    if (!strcmp(ending, "hangs"))
        pause();
    return !strcmp(ending, "fails");
}

/* Opens the benchmark's window without any GL, and reports when it was up: no driver can be sooner.
 */
#include "scene.h"

#include <X11/Xlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(void)
{
    Display *display = XOpenDisplay(NULL);
    if (!display)
        return EXIT_FAILURE;
    XMapWindow(display, XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, CANVAS_WIDTH,
                                            CANVAS_HEIGHT, 0, 0, 0));
    XSync(display, False);
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    printf("%.6f\n", (double)now.tv_sec + 1e-9 * (double)now.tv_nsec);
    return EXIT_SUCCESS;
}

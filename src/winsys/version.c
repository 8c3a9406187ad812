/* Requests for versions and APIs, of which we offer OpenGL up to 2.1. */
#include "winsys/version.h"

#include <stdio.h>

#include "util/options.h"
#include "winsys/refusal.h"

sgl_version sgl_offered_version(void)
{
    return sgl_get_options()->base_version_only ? (sgl_version){1, 5} : (sgl_version){2, 1};
}

sgl_version_support sgl_check_version(int major, int minor, bool forward_compatible)
{
    static const int last_minor[] = {-1, 5, 1, 3, 6};
    if (major < 1 || major >= (int)SGL_COUNT(last_minor) || minor < 0 ||
        minor > last_minor[major] || (forward_compatible && major < 3))
        return SGL_VERSION_UNDEFINED;
    if (major <= sgl_offered_version().major) /* we offer the last minor version of each */
        return SGL_VERSION_SUPPORTED;
    char api[32];
    snprintf(api, sizeof api, "OpenGL %d.%d", major, minor);
    sgl_note_refusal(api);
    return SGL_VERSION_TOO_NEW;
}

/* Requests for versions and APIs, of which we offer OpenGL up to 2.1. */
#include "winsys/version.h"

#include <stdatomic.h>
#include <stdio.h>

#include "util/log.h"
#include "util/options.h"

sgl_version sgl_offered_version(void)
{
    return sgl_get_options()->base_version_only ? (sgl_version){1, 5} : (sgl_version){2, 1};
}

void sgl_report_missing_api(const char *api)
{
    static atomic_flag reported = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&reported))
        sgl_log("the program asks for %s, but this driver offers OpenGL %d.%d", api,
                sgl_offered_version().major, sgl_offered_version().minor);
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
    sgl_report_missing_api(api);
    return SGL_VERSION_TOO_NEW;
}

/* Reports GLX errors as the X server would. */
#include "winsys/glx/glx.h"

bool sgl_glx_fail(Display *display, int request, int error, XID resource)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    if (!connection)
        return false;
    /* Toolkits trap errors by serial number, so ours needs a request of its own. */
    sgl_x.XSync(display, False);
    LockDisplay(display);
    xError report = {
        .type = X_Error,
        .errorCode = (BYTE)(error >= SGL_GLX_ERROR(0)
                                ? connection->glx_first_error + error - SGL_GLX_ERROR(0)
                                : error),
        .sequenceNumber = (CARD16)LastKnownRequestProcessed(display),
        .resourceID = (CARD32)resource,
        .minorCode = (CARD16)request,
        .majorCode = (CARD8)connection->glx_opcode,
    };
    sgl_x._XError(display, &report);
    UnlockDisplay(display);
    return false;
}

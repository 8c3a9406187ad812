/* Xlib and XCB, loaded when X is first used so that off-screen programs need neither. */
#pragma once

#include <X11/Xlib-xcb.h>
#include <X11/Xlibint.h>
#include <X11/Xutil.h>
#include <xcb/shm.h>
#include <xcb/xcbext.h>

#include "util/macros.h"

/* clang-format off */
#define SGL_XLIB_SYMBOLS(X) \
    X(XAddExtension) X(XCloseDisplay) X(XESetCloseDisplay) X(XInitExtension) X(XOpenDisplay) \
    X(XLockDisplay) X(XSync) X(XUnlockDisplay) X(_XError)

#define SGL_XLIB_XCB_SYMBOLS(X) X(XGetXCBConnection)

#define SGL_XCB_SYMBOLS(X) \
    X(xcb_connect) X(xcb_connection_has_error) X(xcb_copy_area_checked) X(xcb_create_gc_checked) \
    X(xcb_create_pixmap_checked) X(xcb_discard_reply) X(xcb_disconnect) X(xcb_flush) \
    X(xcb_free_gc_checked) X(xcb_free_pixmap_checked) X(xcb_generate_id) \
    X(xcb_get_extension_data) X(xcb_get_file_descriptor) X(xcb_get_geometry) X(xcb_get_image) \
    X(xcb_get_window_attributes) X(xcb_image_text_16_checked) \
    X(xcb_put_image_checked) X(xcb_query_font) X(xcb_request_check) X(xcb_wait_for_reply)

#define SGL_XCB_SHM_SYMBOLS(X) \
    X(xcb_shm_id) X(xcb_shm_attach_fd_checked) X(xcb_shm_detach_checked) \
    X(xcb_shm_put_image_checked) X(xcb_shm_query_version)
/* clang-format on */

#define SGL_X11_MEMBER(name) __typeof__(name) *name; /* NOLINT(bugprone-macro-parentheses) */

typedef struct sgl_x11_library {
    SGL_XLIB_SYMBOLS(SGL_X11_MEMBER)
    SGL_XLIB_XCB_SYMBOLS(SGL_X11_MEMBER)
    SGL_XCB_SYMBOLS(SGL_X11_MEMBER)
    SGL_XCB_SHM_SYMBOLS(SGL_X11_MEMBER)
    bool has_shm;
    uint64_t (*xcb_total_read)(xcb_connection_t *xcb); /* NULL before libxcb 1.14 */
} sgl_x11_library;

extern sgl_x11_library sgl_x;

/* Fills sgl_x. If a library is missing it returns false, and with `required` names it once. */
bool sgl_x11_load(bool required);

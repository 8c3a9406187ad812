/* Our use of a program's connection to an X server.
 *
 * Requests go through the XCB connection under its Display. They stay in order with the program's
 * own, and each one's reply or error comes to us alone: no handler is swapped and no event made.
 *
 * XCB may have to wait for a thread that is inside XLockDisplay, and that thread may call us. So we
 * take that lock ourselves before any request, and before each lock of our own. */
#pragma once

#include <pthread.h>

#include "winsys/handle.h"
#include "winsys/x11/library.h"

typedef enum sgl_shm_support { SGL_SHM_UNTRIED, SGL_SHM_WORKS, SGL_SHM_ABSENT } sgl_shm_support;

typedef struct sgl_x11_connection {
    sgl_handle handle;
    Display *display; /* NULL for one of our own; dangles once closed */
    char *server;     /* as in $DISPLAY */
    int glx_opcode, glx_first_error, glx_first_event;
    atomic_bool closed;
    atomic_int users;    /* threads that hold the display or wait for it */
    unsigned generation; /* of the process that counted them */
    atomic_uint windows_until_sweep;

    pthread_mutex_t mutex; /* guards the rest, and the X state of the connection's surfaces */
    xcb_connection_t *xcb;
    _Atomic sgl_shm_support shm;
} sgl_x11_connection;

/* Returns a reference, or NULL. XCloseDisplay retires every handle that the connection owns. */
sgl_x11_connection *sgl_x11_connect(Display *display);

/* The same, but only for a display that we have seen and that is open: it never reads `display`. */
sgl_x11_connection *sgl_x11_find_connection(Display *display);

/* Opens a connection of our own to the same server. */
sgl_x11_connection *sgl_x11_reconnect(const sgl_x11_connection *connection);

/* Whether a pointer from the program is an open Display of Xlib's. It may point anywhere. */
bool sgl_x11_is_display(const void *pointer);

/* XLockDisplay, which may be nested. Once the display is closed: false, and nothing to release. */
bool sgl_x11_hold_display(sgl_x11_connection *connection);
void sgl_x11_release_display(sgl_x11_connection *connection);
bool sgl_x11_thread_holds_display(void);

/* Holds the display, and returns the locked connection. Once it is closed or broken: NULL, and
 * nothing to unlock. */
xcb_connection_t *sgl_x11_lock(sgl_x11_connection *connection);
void sgl_x11_unlock(sgl_x11_connection *connection);

/* An XID that no other resource has, or 0. */
uint32_t sgl_x11_new_id(sgl_x11_connection *connection);

/* Waits for a reply, which the caller frees. NULL if the request failed. */
void *sgl_x11_reply(xcb_connection_t *xcb, unsigned sequence);

/* Sends a request that has no reply, and drops its error if it gets one. */
#define SGL_X11_SEND(xcb, request, ...) \
    sgl_x.xcb_discard_reply(xcb, sgl_x.xcb_##request##_checked(xcb, __VA_ARGS__).sequence)

/* Counts the forks that led to this process. What was made under another count is the parent's. */
unsigned sgl_x11_generation(void);

/* Our use of a program's connection to an X server. */
#include "winsys/x11/connection.h"

#include <GL/glxproto.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "util/clock.h"
#include "winsys/peek.h"

static unsigned generation;
static _Thread_local int display_holds;

static void count_fork(void)
{
    generation++;
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, count_fork);
}

unsigned sgl_x11_generation(void)
{
    return generation;
}

static void destroy_connection(void *object)
{
    sgl_x11_connection *connection = object;
    if (!connection->display && connection->xcb)
        sgl_x.xcb_disconnect(connection->xcb);
    pthread_mutex_destroy(&connection->mutex);
    free(connection->server);
    free(connection);
}

static sgl_x11_connection *create_connection(const char *server)
{
    sgl_x11_connection *connection = calloc(1, sizeof *connection);
    if (!connection)
        return NULL;
    sgl_shared_init(connection, destroy_connection);
    pthread_mutex_init(&connection->mutex, NULL);
    connection->generation = generation;
    connection->server = strdup(server);
    if (connection->server)
        return connection;
    destroy_connection(connection);
    return NULL;
}

sgl_x11_connection *sgl_x11_find_connection(Display *display)
{
    return sgl_handle_find(SGL_X11_CONNECTION, NULL, (uintptr_t)display);
}

/* Surfaces that are still current go on taking drawing, and show it nowhere. */
static int on_close_display(Display *display, XExtCodes *codes)
{
    (void)codes;
    SGL_HELD sgl_x11_connection *connection = sgl_x11_find_connection(display);
    if (!connection)
        return 0;
    pthread_mutex_lock(&connection->mutex);
    connection->closed = true;
    pthread_mutex_unlock(&connection->mutex);
    while (connection->users > display_holds && connection->generation == generation)
        sgl_sleep_until(sgl_now() + SGL_SECOND / 10000);
    sgl_handle_retire_owned(connection);
    sgl_handle_retire(connection);
    return 0;
}

bool sgl_x11_is_display(const void *pointer)
{
    struct _XDisplay display;
    Screen screen;
    struct stat socket;
    return sgl_peek(&display, pointer, offsetof(struct _XDisplay, motion_buffer)) &&
           display.proto_major_version == X_PROTOCOL && display.nscreens > 0 &&
           sgl_peek(&screen, display.screens, sizeof screen) && screen.display == pointer &&
           fstat(display.fd, &socket) == 0 && S_ISSOCK(socket.st_mode);
}

sgl_x11_connection *sgl_x11_connect(Display *display)
{
    sgl_x11_connection *connection = sgl_x11_find_connection(display);
    if (connection || !sgl_x11_is_display(display) || !sgl_x11_load(true))
        return connection;

    /* Of the server's GLX we use only its numbers. Without it, we take the last ones of X. */
    XExtCodes *glx = sgl_x.XInitExtension(display, GLX_EXTENSION_NAME);
    XExtCodes *codes = glx ? glx : sgl_x.XAddExtension(display);
    if (!codes || !(connection = create_connection(DisplayString(display))))
        return NULL;
    connection->glx_opcode = glx ? glx->major_opcode : 255;
    connection->glx_first_error = glx ? glx->first_error : 256 - __GLX_NUMBER_ERRORS;
    connection->glx_first_event = glx ? glx->first_event : 128 - __GLX_NUMBER_EVENTS;
    connection->display = display;
    connection->xcb = sgl_x.XGetXCBConnection(display);
    sgl_x.XESetCloseDisplay(display, codes->extension, on_close_display);
    return sgl_handle_publish(connection, SGL_X11_CONNECTION, NULL, (uintptr_t)display);
}

sgl_x11_connection *sgl_x11_reconnect(const sgl_x11_connection *connection)
{
    sgl_x11_connection *own = create_connection(connection->server);
    if (own)
        own->xcb = sgl_x.xcb_connect(own->server, NULL);
    return own;
}

static void count_user(sgl_x11_connection *connection, int change)
{
    connection->users += change;
    display_holds += change;
}

bool sgl_x11_hold_display(sgl_x11_connection *connection)
{
    count_user(connection, 1);
    if (connection->closed) {
        count_user(connection, -1);
        return false;
    }
    if (connection->display)
        sgl_x.XLockDisplay(connection->display);
    return true;
}

void sgl_x11_release_display(sgl_x11_connection *connection)
{
    if (connection->display)
        sgl_x.XUnlockDisplay(connection->display);
    count_user(connection, -1);
}

bool sgl_x11_thread_holds_display(void)
{
    return display_holds > 0;
}

xcb_connection_t *sgl_x11_lock(sgl_x11_connection *connection)
{
    if (!sgl_x11_hold_display(connection))
        return NULL;
    pthread_mutex_lock(&connection->mutex);
    if (!connection->closed && !sgl_x.xcb_connection_has_error(connection->xcb))
        return connection->xcb;
    sgl_x11_unlock(connection);
    return NULL;
}

void sgl_x11_unlock(sgl_x11_connection *connection)
{
    pthread_mutex_unlock(&connection->mutex);
    sgl_x11_release_display(connection);
}

uint32_t sgl_x11_new_id(sgl_x11_connection *connection)
{
    xcb_connection_t *xcb = sgl_x11_lock(connection);
    if (!xcb)
        return 0;
    uint32_t id = sgl_x.xcb_generate_id(xcb);
    sgl_x11_unlock(connection);
    return id == UINT32_MAX ? 0 : id;
}

void *sgl_x11_reply(xcb_connection_t *xcb, unsigned sequence)
{
    xcb_generic_error_t *error = NULL;
    void *reply = sgl_x.xcb_wait_for_reply(xcb, sequence, &error);
    free(error);
    return reply;
}

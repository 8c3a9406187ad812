/* Moves pixels between our images and X drawables. The connection is locked throughout. */
#pragma once

#include "winsys/x11/screen.h"
#include "winsys/x11/segment.h"

typedef struct sgl_x11_canvas {
    sgl_x11_connection *connection;
    xcb_drawable_t drawable;
    xcb_gcontext_t gc; /* 0 until first needed */
    sgl_x11_format format;
    sgl_x11_attachment *attachment; /* NULL: all pixels go through the socket */
} sgl_x11_canvas;

/* Shows part of an image, whose top left corner goes to the drawable's. Returns true if the server
 * will read the image's own memory, which must then stay as it is until a later reply arrives. */
bool sgl_x11_put(sgl_x11_canvas *canvas, const sgl_image *image, sgl_rect area);

/* Loads the drawable into the image. Pixels that the server does not have keep their values. */
void sgl_x11_get(sgl_x11_canvas *canvas, sgl_image *image);

void sgl_x11_close_canvas(sgl_x11_canvas *canvas);

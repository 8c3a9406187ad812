/* Colour images in memory that the X server can read directly. */
#pragma once

#include "pixel/image.h"
#include "winsys/x11/connection.h"

/* NULL if this server or this machine will not share memory. The connection must be unlocked. */
sgl_image *sgl_x11_create_shared_image(sgl_x11_connection *connection, int width, int height);

/* The name under which the connection knows an image's memory, or 0 if it does not. */
xcb_shm_seg_t sgl_x11_segment_of(const sgl_x11_connection *connection, const sgl_image *image);

/* A window's images, in memory that the X server can read directly. */
#pragma once

#include "pixel/image.h"
#include "winsys/x11/connection.h"

/* Room for the images of one window at one size. Release it with sgl_unref. */
typedef struct sgl_x11_segment sgl_x11_segment;

/* Takes the image from `*current`, which starts as NULL and is replaced when it will not do. NULL
 * if this server or this machine will not share memory. The connection must be unlocked. */
sgl_image *sgl_x11_create_shared_image(sgl_x11_connection *connection, sgl_x11_segment **current,
                                       int width, int height);

typedef struct sgl_x11_shared_place {
    xcb_shm_seg_t segment; /* 0 if the connection does not know the image's memory */
    uint32_t offset;
} sgl_x11_shared_place;

sgl_x11_shared_place sgl_x11_place_of(const sgl_x11_connection *connection, const sgl_image *image);

/* A window's images, in memory that the X server can read directly. */
#pragma once

#include "pixel/image.h"
#include "winsys/x11/connection.h"

/* Room for the images of one window at one size. Release it with sgl_unref. */
typedef struct sgl_x11_segment sgl_x11_segment;

/* Finds out, once, whether the server can share memory. The connection is locked. */
void sgl_x11_probe_shared_memory(sgl_x11_connection *connection);

/* Takes the image from `*current`, which starts as NULL and is replaced when it will not do. NULL
 * if this machine will not share memory. It needs no connection, and so waits for no lock. */
sgl_image *sgl_x11_create_shared_image(sgl_x11_segment **current, int width, int height);

/* The one segment that the server knows for a drawable. It starts zeroed. */
typedef struct sgl_x11_attachment {
    sgl_x11_segment *segment;
    xcb_shm_seg_t id;
} sgl_x11_attachment;

/* Has the server attach the image's segment in place of the last, and finds the image in it. False
 * if the server cannot read the image. The connection is locked. */
bool sgl_x11_attach(sgl_x11_connection *connection, sgl_x11_attachment *attachment,
                    const sgl_image *image, uint32_t *offset);

/* `xcb` is the locked connection, or NULL if it has ended or belongs to our parent. */
void sgl_x11_detach(xcb_connection_t *xcb, sgl_x11_attachment *attachment);

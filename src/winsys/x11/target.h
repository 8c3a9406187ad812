/* Surfaces that show their picture in an X window or pixmap. */
#pragma once

#include "winsys/surface.h"
#include "winsys/x11/screen.h"

typedef struct sgl_x11_native {
    uint32_t id;
    sgl_surface_type type;
    int screen, width, height, depth;
    VisualID visual; /* 0 for a pixmap */
} sgl_x11_native;

/* Asks the server about a drawable. False if there is none that can be drawn to. */
bool sgl_x11_describe(sgl_x11_connection *connection, XID id, sgl_x11_native *native);

/* Whether the drawable is on the config's screen and has its colour format. */
bool sgl_x11_fits(sgl_x11_connection *connection, const sgl_x11_native *native,
                  const sgl_config *config);

/* For a drawable that fits. NULL: out of memory. */
sgl_surface *sgl_x11_surface_create(sgl_x11_connection *connection, const sgl_x11_native *native,
                                    const sgl_config *config);

/* These take any surface. Once its window has gone, the size is the last that was known. */
void sgl_x11_surface_size(sgl_surface *surface, int *width, int *height);
bool sgl_x11_surface_has_gone(sgl_surface *surface);

/* The listed surface of this kind and owner on an X drawable, as a new reference, or NULL. */
sgl_surface *sgl_x11_find_surface(sgl_handle_kind kind, const void *owner, XID native);

/* Copies an image to a drawable that fits `config`. */
void sgl_x11_copy_image(sgl_x11_connection *connection, const sgl_x11_native *native,
                        const sgl_config *config, const sgl_image *image);

/* Moves pixels between our images and X drawables. */
#include "winsys/x11/transfer.h"

#include <stdlib.h>

/* Pixels that travel through the socket go in pieces of this size: small enough for any server's
 * requests and for the stack, so that showing a frame cannot run out of memory. */
#define PUT_BYTES 32768
#define GET_BYTES 262144

static xcb_gcontext_t gc_of(sgl_x11_canvas *canvas)
{
    if (!canvas->gc) {
        xcb_connection_t *xcb = canvas->connection->xcb;
        const uint32_t exposure_events = false;
        canvas->gc = sgl_x.xcb_generate_id(xcb);
        SGL_X11_SEND(xcb, create_gc, canvas->gc, canvas->drawable, XCB_GC_GRAPHICS_EXPOSURES,
                     &exposure_events);
    }
    return canvas->gc;
}

void sgl_x11_close_canvas(sgl_x11_canvas *canvas)
{
    if (canvas->attachment)
        sgl_x11_detach(canvas->connection->xcb, canvas->attachment);
    if (canvas->gc)
        SGL_X11_SEND(canvas->connection->xcb, free_gc, canvas->gc);
    sgl_x.xcb_flush(canvas->connection->xcb);
}

static size_t row_bytes(const sgl_x11_format *format, int width)
{
    return SGL_ALIGN_UP((size_t)width * format->layout.bytes, (size_t)format->row_alignment);
}

static void put_piece(sgl_x11_canvas *canvas, const sgl_image *image, sgl_rect piece,
                      uint8_t buffer[PUT_BYTES])
{
    int width = piece.x1 - piece.x0, height = piece.y1 - piece.y0;
    size_t stride = row_bytes(&canvas->format, width);
    size_t used = (size_t)width * canvas->format.layout.bytes;
    for (int row = 0; row < height; row++) {
        uint8_t *to = buffer + row * stride;
        sgl_native_layout_pack(&canvas->format.layout, to,
                               sgl_image_row(image, piece.y1 - 1 - row, 0) + piece.x0, width);
        memset(to + used, 0, stride - used);
    }
    SGL_X11_SEND(canvas->connection->xcb, put_image, XCB_IMAGE_FORMAT_Z_PIXMAP, canvas->drawable,
                 gc_of(canvas), width, height, piece.x0, image->height - piece.y1, 0,
                 canvas->format.depth, stride * height, buffer);
}

static void put_through_socket(sgl_x11_canvas *canvas, const sgl_image *image, sgl_rect area)
{
    uint8_t buffer[PUT_BYTES];
    int width = SGL_MIN(area.x1 - area.x0, PUT_BYTES / 4);
    int height = (int)(PUT_BYTES / row_bytes(&canvas->format, width));
    for (int top = area.y1; top > area.y0; top -= height)
        for (int x = area.x0; x < area.x1; x += width)
            put_piece(canvas, image,
                      sgl_rect_intersect(sgl_rect_at(x, top - height, width, height), area),
                      buffer);
}

bool sgl_x11_put(sgl_x11_canvas *canvas, const sgl_image *image, sgl_rect area)
{
    area = sgl_rect_intersect(area, sgl_image_bounds(image));
    if (sgl_rect_is_empty(area))
        return false;
    uint32_t offset;
    if (!canvas->attachment ||
        !sgl_x11_attach(canvas->connection, canvas->attachment, image, &offset)) {
        put_through_socket(canvas, image, area);
        return false;
    }
    int padded_height = sgl_image_padded_height(image->height);
    SGL_X11_SEND(canvas->connection->xcb, shm_put_image, canvas->drawable, gc_of(canvas),
                 sgl_image_padded_width(image->width), padded_height, area.x0,
                 padded_height - area.y1, area.x1 - area.x0, area.y1 - area.y0, area.x0,
                 image->height - area.y1, canvas->format.depth, XCB_IMAGE_FORMAT_Z_PIXMAP, false,
                 canvas->attachment->id, offset);
    return true;
}

static void get_rows(const sgl_x11_canvas *canvas, sgl_image *image, int top, int count)
{
    xcb_connection_t *xcb = canvas->connection->xcb;
    size_t stride = row_bytes(&canvas->format, image->width);
    xcb_get_image_reply_t *reply =
        sgl_x11_reply(xcb, sgl_x
                               .xcb_get_image(xcb, XCB_IMAGE_FORMAT_Z_PIXMAP, canvas->drawable, 0,
                                              (int16_t)top, image->width, count, UINT32_MAX)
                               .sequence);
    if (reply && (size_t)reply->length * 4 >= stride * count)
        for (int row = 0; row < count; row++)
            sgl_native_layout_unpack(&canvas->format.layout,
                                     sgl_image_row(image, image->height - 1 - top - row, 0),
                                     (const uint8_t *)(reply + 1) + row * stride, image->width);
    free(reply);
}

/* GetImage fails on a window that is unmapped or reaches off the screen, and returns other windows
 * where it is covered. CopyArea leaves such parts alone, so it is laid over a copy of our image. */
void sgl_x11_get(sgl_x11_canvas *canvas, sgl_image *image)
{
    xcb_connection_t *xcb = canvas->connection->xcb;
    sgl_x11_canvas copy = {canvas->connection, sgl_x.xcb_generate_id(xcb), gc_of(canvas),
                           canvas->format, canvas->attachment};
    SGL_X11_SEND(xcb, create_pixmap, canvas->format.depth, copy.drawable, canvas->drawable,
                 image->width, image->height);
    sgl_x11_put(&copy, image, sgl_image_bounds(image));
    SGL_X11_SEND(xcb, copy_area, canvas->drawable, copy.drawable, copy.gc, 0, 0, 0, 0, image->width,
                 image->height);
    int rows = (int)(GET_BYTES / row_bytes(&canvas->format, image->width));
    for (int top = 0; top < image->height; top += rows)
        get_rows(&copy, image, top, SGL_MIN(rows, image->height - top));
    SGL_X11_SEND(xcb, free_pixmap, copy.drawable);
}

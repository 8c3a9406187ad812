/* Reads the glyphs of a core X font as bitmaps: the server draws each, and sends the picture. */
#include "winsys/x11/font.h"

#include <stdlib.h>

bool sgl_x11_open_font(sgl_x11_connection *connection, int screen, Font id, sgl_x11_font *font)
{
    xcb_connection_t *xcb = sgl_x11_lock(connection);
    if (!xcb)
        return false;
    *font = (sgl_x11_font){connection, (xcb_font_t)id,
                           (xcb_window_t)RootWindow(connection->display, screen),
                           sgl_x11_reply(xcb, sgl_x.xcb_query_font(xcb, (xcb_font_t)id).sequence)};
    sgl_x11_unlock(connection);
    return font->info != NULL;
}

const xcb_charinfo_t *sgl_x11_glyph_metrics(const sgl_x11_font *font, int64_t code)
{
    const xcb_query_font_reply_t *info = font->info;
    bool linear = !info->min_byte1 && !info->max_byte1;
    int64_t row = linear ? 0 : code >> 8, column = linear ? code : code & 0xFF;
    if (row < info->min_byte1 || row > info->max_byte1 || column < info->min_char_or_byte2 ||
        column > info->max_char_or_byte2)
        return NULL;
    if (!info->char_infos_len)
        return &info->max_bounds;

    int columns = info->max_char_or_byte2 - info->min_char_or_byte2 + 1;
    int64_t index = (row - info->min_byte1) * columns + column - info->min_char_or_byte2;
    if (index >= info->char_infos_len)
        return NULL;
    const xcb_fontprop_t *properties = (const xcb_fontprop_t *)(info + 1);
    const xcb_charinfo_t *glyph =
        (const xcb_charinfo_t *)(properties + info->properties_len) + index;
    bool defined = glyph->left_side_bearing || glyph->right_side_bearing ||
                   glyph->character_width || glyph->ascent || glyph->descent;
    return defined ? glyph : NULL;
}

/* Returns the glyph's box as a picture of depth 1. */
static xcb_get_image_reply_t *draw_glyph(const sgl_x11_font *font, xcb_connection_t *xcb, int code,
                                         int width, int height)
{
    const xcb_charinfo_t *metrics = sgl_x11_glyph_metrics(font, code);
    xcb_pixmap_t pixmap = sgl_x.xcb_generate_id(xcb);
    xcb_gcontext_t gc = sgl_x.xcb_generate_id(xcb);
    const uint32_t ink[] = {XCB_GX_CLEAR, 1, 0, font->id, false};
    const xcb_char2b_t character = {(uint8_t)(code >> 8), (uint8_t)code};

    /* The GC's function makes the copy clear the pixmap. ImageText ignores the function. */
    SGL_X11_SEND(xcb, create_pixmap, 1, pixmap, font->root, width, height);
    SGL_X11_SEND(xcb, create_gc, gc, pixmap,
                 XCB_GC_FUNCTION | XCB_GC_FOREGROUND | XCB_GC_BACKGROUND | XCB_GC_FONT |
                     XCB_GC_GRAPHICS_EXPOSURES,
                 ink);
    SGL_X11_SEND(xcb, copy_area, pixmap, pixmap, gc, 0, 0, 0, 0, width, height);
    SGL_X11_SEND(xcb, image_text_16, 1, pixmap, gc, -metrics->left_side_bearing, metrics->ascent,
                 &character);
    unsigned sequence =
        sgl_x.xcb_get_image(xcb, XCB_IMAGE_FORMAT_XY_PIXMAP, pixmap, 0, 0, width, height, 1)
            .sequence;
    SGL_X11_SEND(xcb, free_gc, gc);
    SGL_X11_SEND(xcb, free_pixmap, pixmap);
    return sgl_x11_reply(xcb, sequence);
}

static bool is_set(Display *display, const uint8_t *row, int x)
{
    int byte = x / 8;
    if (BitmapBitOrder(display) != ImageByteOrder(display))
        byte ^= BitmapUnit(display) / 8 - 1;
    return row[byte] >> (BitmapBitOrder(display) == LSBFirst ? x % 8 : 7 - x % 8) & 1;
}

uint8_t *sgl_x11_glyph_bitmap(const sgl_x11_font *font, int code)
{
    const xcb_charinfo_t *metrics = sgl_x11_glyph_metrics(font, code);
    int width = metrics->right_side_bearing - metrics->left_side_bearing;
    int height = metrics->ascent + metrics->descent;
    xcb_connection_t *xcb = width > 0 && height > 0 ? sgl_x11_lock(font->connection) : NULL;
    if (!xcb)
        return NULL;
    Display *display = font->connection->display;
    xcb_get_image_reply_t *picture = draw_glyph(font, xcb, code, width, height);
    size_t from_stride = SGL_ALIGN_UP(width, BitmapPad(display)) / 8, stride = (width + 7) / 8;
    bool whole = picture && (size_t)picture->length * 4 >= from_stride * height;
    uint8_t *bitmap = whole ? calloc(height, stride) : NULL;
    for (int y = 0; bitmap && y < height; y++) {
        const uint8_t *row = (const uint8_t *)(picture + 1) + (height - 1 - y) * from_stride;
        for (int x = 0; x < width; x++)
            if (is_set(display, row, x))
                bitmap[y * stride + x / 8] |= 0x80 >> x % 8;
    }
    sgl_x11_unlock(font->connection);
    free(picture);
    return bitmap;
}

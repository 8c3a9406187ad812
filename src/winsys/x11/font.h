/* Reads the glyphs of a core X font as bitmaps. */
#pragma once

#include "winsys/x11/connection.h"

typedef struct sgl_x11_font {
    sgl_x11_connection *connection;
    xcb_font_t id;
    xcb_window_t root;
    xcb_query_font_reply_t *info; /* the caller frees it */
} sgl_x11_font;

/* False if there is no such font. */
bool sgl_x11_open_font(sgl_x11_connection *connection, int screen, Font id, sgl_x11_font *font);

/* NULL if the font does not define the glyph. */
const xcb_charinfo_t *sgl_x11_glyph_metrics(const sgl_x11_font *font, int64_t code);

/* The inked box of a defined glyph, bottom row first, each row padded to a byte, leftmost pixel in
 * the top bit. The caller frees it. NULL if the box is empty, or on failure. */
uint8_t *sgl_x11_glyph_bitmap(const sgl_x11_font *font, int code);

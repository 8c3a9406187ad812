/* The stipple gallery: a page of panels that each show one use of line or polygon stipple. */
#pragma once

#include <GL/gl.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof(array)[0]))

enum { GALLERY_WIDTH = 1240, GALLERY_HEIGHT = 800 };

/* A panel draws in pixels, from (0, 0) at its lower left to this size. */
enum { PANEL_WIDTH = 348, PANEL_HEIGHT = 252 };

enum { ACCENT_COUNT = 6 };
extern const GLubyte accents[ACCENT_COUNT][3], bright_ink[3], dim_ink[3];

void draw_gallery(void);

void draw_patterns(void);
void draw_factors(void);
void draw_widths(void);
void draw_smooth_curves(void);
void draw_hidden_lines(void);
void draw_polygon_fills(void);

/* The benchmark's one GLX window. */
#pragma once

/* Makes a double-buffered window with 24-bit depth and 8-bit stencil current. */
void open_window(int width, int height);

/* Swaps, and waits until the X server has the picture. */
void present_window(void);

void close_window(void);

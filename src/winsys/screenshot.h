/* Writes a colour image as a PNG file. */
#pragma once

#include "pixel/image.h"

/* Colour indices become greys. A failure is named on standard error. */
void sgl_save_screenshot(const char *path, const sgl_image *image, bool color_index);

/* Labels in the system's fonts. */
#pragma once

#include <stdbool.h>

typedef enum text_style { TEXT_TITLE, TEXT_HEADING, TEXT_NOTE, TEXT_CODE } text_style;

bool load_fonts(void);

/* Draws ASCII text in the current colour, its baseline starting at (x, y). */
void draw_text(text_style style, int x, int y, const char *text);

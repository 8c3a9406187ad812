/* The dashes that the stipple tests share: eight pixels on, and eight off. */
#pragma once

#include "harness.h"

static inline void use_dashes(void)
{
    glLineStipple(1, 0x00FF);
    glEnable(GL_LINE_STIPPLE);
}

/* For three strips of 20 pixels along row 10. */
static inline bool on_restarted_dashes(int x, int y)
{
    return y == 10 && x < 60 && x % 20 % 16 < 8;
}

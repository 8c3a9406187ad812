/* What each route's program does once it has a context. Include it after a header of GL's. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#define SIZE 64

#define REQUIRE(condition) ((condition) ? (void)0 : (puts("failed: " #condition), exit(1)))

/* Draws a stippled line, checks its pixels, and prints the renderer for the test to judge. */
static inline void check_drawing(void)
{
    glViewport(0, 0, SIZE, SIZE);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x00FF);
    glBegin(GL_LINES);
    glVertex2f(-1 + 1.0f / SIZE, 1.0f / SIZE);
    glVertex2f(1 + 1.0f / SIZE, 1.0f / SIZE);
    glEnd();
    GLubyte row[SIZE] = {0};
    glReadPixels(0, SIZE / 2, SIZE, 1, GL_GREEN, GL_UNSIGNED_BYTE, row);
    for (int x = 0; x < SIZE; x++)
        REQUIRE(row[x] == (x % 16 < 8 ? 255 : 0));
    REQUIRE(glGetError() == GL_NO_ERROR);
    puts((const char *)glGetString(GL_RENDERER));
}

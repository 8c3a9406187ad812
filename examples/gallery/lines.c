/* Panels of stippled lines: patterns, factors, widths and smooth curves. */
#include "gallery.h"
#include "text.h"

#include <math.h>
#include <stdio.h>

/* Draws a labelled line across the panel, in the current stipple and width. */
static void draw_sample(int row, int row_count, const char *label_format, int label_value)
{
    const float label_width = 76;
    int y = PANEL_HEIGHT - (2 * row + 1) * PANEL_HEIGHT / (2 * row_count);
    char label[16];
    snprintf(label, sizeof label, label_format, label_value);
    glColor3ubv(dim_ink);
    draw_text(TEXT_CODE, 0, y - 4, label);

    glEnable(GL_LINE_STIPPLE);
    glColor3ubv(accents[row % ACCENT_COUNT]);
    glBegin(GL_LINES);
    glVertex2f(label_width + 0.5f, y + 0.5f); /* pixel centres */
    glVertex2f(PANEL_WIDTH + 0.5f, y + 0.5f);
    glEnd();
}

void draw_patterns(void)
{
    static const GLushort patterns[] = {0xFFFF, 0x5555, 0x1111, 0x3333, 0x0F0F,
                                        0x00FF, 0x0FFF, 0x18FF, 0x24FF, 0x1C47};
    glLineWidth(2);
    for (int i = 0; i < COUNT_OF(patterns); i++) {
        glLineStipple(1, patterns[i]);
        draw_sample(i, COUNT_OF(patterns), "0x%04X", patterns[i]);
    }
}

void draw_factors(void)
{
    static const int factors[] = {1, 2, 3, 4, 5, 6, 8, 12, 17, 34};
    glLineWidth(2);
    for (int i = 0; i < COUNT_OF(factors); i++) {
        glLineStipple(factors[i], 0x1C47);
        draw_sample(i, COUNT_OF(factors), "x %d", factors[i]);
    }
}

void draw_widths(void)
{
    static const int widths[] = {1, 2, 3, 5, 8, 12, 16, 22};
    glLineStipple(3, 0x18FF);
    for (int i = 0; i < COUNT_OF(widths); i++) {
        glLineWidth(widths[i]);
        draw_sample(i, COUNT_OF(widths), "%d px", widths[i]);
    }
}

/* A circle with `lobes` ripples on it. */
static void draw_rosette(float radius, int lobes)
{
    int segments = (int)(2 * radius); /* about four pixels each */
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= segments; i++) {
        double angle = 2 * M_PI * i / segments;
        double reach = radius * (1 + 0.11 * cos(lobes * angle));
        glVertex2d(1.35 * reach * cos(angle), reach * sin(angle));
    }
    glEnd();
}

void draw_smooth_curves(void)
{
    static const GLushort patterns[ACCENT_COUNT] = {0x3333, 0x0F0F, 0x3F3F, 0x18FF, 0x0FFF, 0x33FF};
    glEnable(GL_LINE_STIPPLE);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glTranslatef(PANEL_WIDTH / 2.0f, PANEL_HEIGHT / 2.0f, 0);
    for (int i = 0; i < ACCENT_COUNT; i++) {
        glColor3ubv(accents[i]);
        glLineWidth(1.5f + 0.4f * i);
        glLineStipple(1 + i / 3, patterns[i]);
        draw_rosette(24 + 18 * i, 6);
    }
}

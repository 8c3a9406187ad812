/* The panel of polygon stipples: hatched swatches, and discs that show through each other. */
#include "gallery.h"
#include "text.h"

#include <math.h>
#include <stdbool.h>

typedef bool pattern(int x, int y);

static bool halftone(int x, int y)
{
    return (x + y) % 2 == 0;
}

static bool hatch(int x, int y)
{
    return (x - y + 32) % 8 < 2;
}

static bool back_hatch(int x, int y)
{
    return hatch(31 - x, y);
}

static bool mesh(int x, int y)
{
    return (x + y) % 8 == 0 || (x - y) % 8 == 0;
}

static bool dots(int x, int y)
{
    return (x + y / 4 * 4) % 8 < 2 && y % 4 < 2;
}

static bool bricks(int x, int y)
{
    return y % 8 == 0 || (x + y / 8 * 8) % 16 == 0;
}

static bool waves(int x, int y)
{
    return (y + lround(2 + 2 * sin(x * M_PI / 8))) % 8 < 2;
}

static void use_pattern(pattern *is_set, int accent)
{
    GLubyte rows[32][4] = {{0}};
    for (int y = 0; y < 32; y++)
        for (int x = 0; x < 32; x++)
            rows[y][x / 8] |= is_set(x, y) << (7 - x % 8);
    glPolygonStipple(&rows[0][0]);
    glColor3ubv(accents[accent]);
}

/* Polygon stipple does not apply to the outline. */
static void draw_outlined_polygon(int sides, float x, float y, float radius)
{
    for (int outline = 0; outline < 2; outline++) {
        glBegin(outline ? GL_LINE_LOOP : GL_POLYGON);
        for (int i = 0; i < sides; i++) {
            double angle = M_PI * (2 * i + 1) / sides;
            glVertex2d(x + radius * cos(angle), y + radius * sin(angle));
        }
        glEnd();
    }
}

void draw_polygon_fills(void)
{
    static const struct {
        const char *name;
        pattern *is_set;
    } swatches[ACCENT_COUNT] = {{"half", halftone}, {"hatch", hatch},   {"mesh", mesh},
                                {"dots", dots},     {"bricks", bricks}, {"waves", waves}};
    glEnable(GL_POLYGON_STIPPLE);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glLineWidth(1.5f);
    for (int i = 0; i < ACCENT_COUNT; i++) {
        int left = i * 60;
        use_pattern(swatches[i].is_set, i);
        draw_outlined_polygon(4, left + 24, PANEL_HEIGHT - 28, 34);
        glColor3ubv(dim_ink);
        draw_text(TEXT_CODE, left, PANEL_HEIGHT - 70, swatches[i].name);
    }

    use_pattern(hatch, 0);
    draw_outlined_polygon(96, 82, 82, 80);
    use_pattern(dots, 2);
    draw_outlined_polygon(96, PANEL_WIDTH - 82, 82, 80);
    use_pattern(back_hatch, 4);
    draw_outlined_polygon(96, PANEL_WIDTH / 2.0f, 82, 80);
}

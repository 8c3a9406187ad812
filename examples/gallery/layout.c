/* The gallery's page: its colours, its title and the cards that hold the panels. */
#include "gallery.h"
#include "text.h"

#include <stdio.h>

enum {
    COLUMNS = 3,
    MARGIN = 20,
    CARD_WIDTH = PANEL_WIDTH + 2 * MARGIN,
    CARD_HEIGHT = PANEL_HEIGHT + 88,
    GAP = 18,
};

const GLubyte accents[ACCENT_COUNT][3] = {{94, 200, 255},  {112, 228, 170}, {255, 214, 102},
                                          {255, 148, 104}, {255, 122, 172}, {186, 154, 255}};
const GLubyte bright_ink[3] = {236, 241, 250};
const GLubyte dim_ink[3] = {146, 160, 186};

static const struct panel {
    const char *heading, *note;
    void (*draw)(void);
} panels[] = {
    {"Patterns", "Sixteen bits, lowest first, one for each pixel", draw_patterns},
    {"Factors", "Each bit of 0x1C47 repeats 1 to 256 times", draw_factors},
    {"Widths", "A wide line takes one bit for each column", draw_widths},
    {"Smooth curves", "Dashes run on along strips of short segments", draw_smooth_curves},
    {"Hidden lines", "Edges that fail the depth test, drawn again dashed", draw_hidden_lines},
    {"Polygon fills", "32 x 32 patterns, anchored to the window", draw_polygon_fills},
};

static void draw_card(const struct panel *panel)
{
    glColor3ub(25, 33, 52);
    glRecti(0, 0, CARD_WIDTH, CARD_HEIGHT);
    glColor3ubv(bright_ink);
    draw_text(TEXT_HEADING, MARGIN, CARD_HEIGHT - 30, panel->heading);
    glColor3ubv(dim_ink);
    draw_text(TEXT_NOTE, MARGIN, CARD_HEIGHT - 51, panel->note);

    glTranslatef(MARGIN, MARGIN, 0);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    panel->draw();
    glPopAttrib();
}

static void draw_title(void)
{
    char caption[160];
    snprintf(caption, sizeof caption, "glLineStipple and glPolygonStipple, drawn by %s",
             (const char *)glGetString(GL_RENDERER));
    glColor3ubv(bright_ink);
    draw_text(TEXT_TITLE, MARGIN, GALLERY_HEIGHT - 53, "Stipple gallery");
    glColor3ubv(dim_ink);
    draw_text(TEXT_NOTE, 300, GALLERY_HEIGHT - 53, caption);
}

void draw_gallery(void)
{
    glViewport(0, 0, GALLERY_WIDTH, GALLERY_HEIGHT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, GALLERY_WIDTH, 0, GALLERY_HEIGHT, -500, 500);
    glMatrixMode(GL_MODELVIEW);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glClearColor(0.055f, 0.075f, 0.125f, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

    draw_title();
    for (int i = 0; i < COUNT_OF(panels); i++) {
        int column = i % COLUMNS, row_from_bottom = (COUNT_OF(panels) - 1 - i) / COLUMNS;
        glPushMatrix();
        glTranslatef(MARGIN + column * (CARD_WIDTH + GAP),
                     MARGIN + row_from_bottom * (CARD_HEIGHT + GAP), 0);
        draw_card(&panels[i]);
        glPopMatrix();
    }
}

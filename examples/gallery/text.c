/* Labels in the system's fonts: Fontconfig finds them, and FreeType makes each glyph a texture. */
#include "text.h"

#include "gallery.h"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H

static struct {
    const char *name;
    int pixel_size;
    FT_Face face;
} fonts[] = {
    [TEXT_TITLE] = {"sans-serif:bold", 30},
    [TEXT_HEADING] = {"sans-serif:bold", 17},
    [TEXT_NOTE] = {"sans-serif", 13},
    [TEXT_CODE] = {"monospace", 13},
};

static FT_Face open_face(FT_Library library, const char *name)
{
    FcPattern *wanted = FcNameParse((const FcChar8 *)name);
    FcConfigSubstitute(NULL, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    FcResult result;
    FcPattern *found = FcFontMatch(NULL, wanted, &result);
    FcPatternDestroy(wanted);
    if (!found)
        return NULL;

    FcChar8 *path;
    FT_Face face;
    if (FcPatternGetString(found, FC_FILE, 0, &path) != FcResultMatch ||
        FT_New_Face(library, (const char *)path, 0, &face) != 0)
        face = NULL;
    FcPatternDestroy(found);
    return face;
}

bool load_fonts(void)
{
    FT_Library library;
    if (FT_Init_FreeType(&library) != 0)
        return false;
    for (int i = 0; i < COUNT_OF(fonts); i++) {
        fonts[i].face = open_face(library, fonts[i].name);
        if (!fonts[i].face || FT_Set_Pixel_Sizes(fonts[i].face, 0, fonts[i].pixel_size) != 0)
            return false;
    }
    return true;
}

static void draw_glyph(const FT_Bitmap *bitmap, int left, int top)
{
    static const int corners[4][2] = {{0, 0}, {0, 1}, {1, 1}, {1, 0}};
    int width = (int)bitmap->width, height = (int)bitmap->rows;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, bitmap->pitch);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_ALPHA, width, height, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                 bitmap->buffer);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2iv(corners[i]);
        glVertex2i(left + corners[i][0] * width, top - corners[i][1] * height);
    }
    glEnd();
}

void draw_text(text_style style, int x, int y, const char *text)
{
    FT_Face face = fonts[style].face;
    glPushAttrib(GL_ENABLE_BIT);
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_BLEND);
    glDisable(GL_POLYGON_STIPPLE);
    for (; *text; text++) {
        if (FT_Load_Char(face, *text, FT_LOAD_RENDER | FT_LOAD_NO_BITMAP) != 0)
            continue;
        FT_GlyphSlot glyph = face->glyph;
        if (glyph->bitmap.width > 0)
            draw_glyph(&glyph->bitmap, x + glyph->bitmap_left, y + glyph->bitmap_top);
        x += (int)(glyph->advance.x / 64);
    }
    glPopClientAttrib();
    glPopAttrib();
}

/* GLX 1.4 section 3.3.11: display lists that draw the glyphs of an X font. */
#define GL_GLEXT_PROTOTYPES
#include "winsys/x11/font.h"

#include <stdlib.h>

#include "util/fpenv.h"
#include "winsys/glx/glx.h"

/* The state that decides how glBitmap reads memory. */
typedef struct unpacking {
    GLint buffer, alignment, row_length, skip_rows, skip_pixels, lsb_first;
} unpacking;

static GLint exchange_store(GLenum name, GLint value)
{
    GLint previous = 0;
    glGetIntegerv(name, &previous);
    glPixelStorei(name, value);
    return previous;
}

/* The client attribute stack would do this too, but it may be full. */
static unpacking exchange_unpacking(unpacking next)
{
    unpacking previous = {0,
                          exchange_store(GL_UNPACK_ALIGNMENT, next.alignment),
                          exchange_store(GL_UNPACK_ROW_LENGTH, next.row_length),
                          exchange_store(GL_UNPACK_SKIP_ROWS, next.skip_rows),
                          exchange_store(GL_UNPACK_SKIP_PIXELS, next.skip_pixels),
                          exchange_store(GL_UNPACK_LSB_FIRST, next.lsb_first)};
    glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING, &previous.buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, (GLuint)next.buffer);
    return previous;
}

/* False if the glyph's picture could not be had; the list then only advances. */
static bool compile_glyph(const sgl_x11_font *font, int64_t code, GLuint list)
{
    const xcb_charinfo_t *metrics = sgl_x11_glyph_metrics(font, code);
    uint8_t *bitmap = metrics ? sgl_x11_glyph_bitmap(font, (int)code) : NULL;
    int width = metrics ? metrics->right_side_bearing - metrics->left_side_bearing : 0;
    int height = metrics ? metrics->ascent + metrics->descent : 0;
    bool complete = bitmap || width <= 0 || height <= 0;
    glNewList(list, GL_COMPILE);
    if (metrics)
        glBitmap(bitmap ? width : 0, bitmap ? height : 0, (float)-metrics->left_side_bearing,
                 metrics->descent, metrics->character_width, 0, bitmap);
    glEndList();
    free(bitmap);
    return complete;
}

SGL_EXPORT void glXUseXFont(Font id, int first, int count, int list_base)
{
    SGL_FP_GUARD();
    Display *display = glXGetCurrentDisplay();
    sgl_binding *context = sgl_current(SGL_GLX_CONTEXT);
    SGL_HELD sgl_x11_connection *connection = sgl_x11_find_connection(display);
    if (!connection || !context || sgl_context_is_inside_begin_end(context->gl))
        return;

    /* GLX has errors for an open list and a bad font. They would end programs that run elsewhere.
     */
    GLint open_list = 0;
    glGetIntegerv(GL_LIST_INDEX, &open_list);
    sgl_x11_font font;
    if (open_list || !sgl_x11_open_font(connection, context->config.screen, id, &font))
        return;
    sgl_context_finish(context->gl);
    unpacking programs = exchange_unpacking((unpacking){.alignment = 1});
    bool complete = true;
    for (int i = 0; i < count; i++)
        if ((GLuint)list_base + i != 0)
            complete &= compile_glyph(&font, (int64_t)first + i, (GLuint)list_base + i);
    exchange_unpacking(programs);
    free(font.info);
    if (!complete)
        sgl_glx_fail(display, X_GLXUseXFont, BadAlloc, id);
}

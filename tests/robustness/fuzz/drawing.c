/* Recipes that draw, and that fill buffers to draw from. */
#include <string.h>

#include "fuzz.h"

static void draw_immediately(void)
{
    call_Begin();
    for (int calls = below(24); calls > 0; calls--) {
        if (chance(100))
            CALL_ONE_OF(call_Attribute, call_Attribute, call_MultiTexCoord, call_Material,
                        call_ArrayElement, call_EvalCoord1, call_EvalCoord2, call_CallList,
                        call_VertexAttrib, call_PrimitiveRestart);
        call_Vertex();
    }
    call_End();
}

/* Enough to fill batches and to wake the workers. */
static void draw_many_vertices(void)
{
    call_Begin();
    const int count = below(chance(240) ? 100 : 2500);
    begin_bulk();
    for (int i = 0; i < count; i++) {
        const float x = (float)(i % 50) / 25 - 1, y = (float)number() / 8;
        glTexCoord2f(y, x);
        const int row = i / 50 % 8;
        glVertex3f(x, y + (float)row / 4 - 1, y);
    }
    end_bulk();
    call_End();
}

static void add_generic_array(void)
{
    const GLuint index = (GLuint)below(4);
    const int size = 1 + below(4);
    const GLenum type = PICK(GL_FLOAT, GL_UNSIGNED_BYTE, GL_SHORT, GL_HALF_FLOAT);
    const GLboolean normalized = chance(128);
    glVertexAttribPointer(index, size, type, normalized, 0, vertex_array(size, type, 0));
    glEnableVertexAttribArray(index);
    glVertexAttribDivisor(index, chance(200) ? 0 : (GLuint)below(3));
}

static void restart_primitives(void)
{
    glEnableClientState(GL_PRIMITIVE_RESTART_NV);
    call_PrimitiveRestartIndex();
}

static void draw_from_arrays(void)
{
    if (chance(16))
        call_BindVertexArray();
    call_VertexPointer();
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int more = below(4); more > 0; more--) {
        CALL_ONE_OF(call_ColorPointer, call_NormalPointer, call_TexCoordPointer,
                    call_InterleavedArrays, call_EdgeFlagPointer, call_VertexAttribPointer,
                    add_generic_array, restart_primitives);
        call_EnableClientState();
    }
    CALL_ONE_OF(call_DrawArrays, call_DrawArrays, call_DrawElements, call_DrawElements,
                call_MultiDrawArrays, call_MultiDrawElements, call_DrawArraysInstanced,
                call_DrawElementsInstanced, call_DrawElementsBaseVertex);
}

static void draw_mesh(void)
{
    call_Map1();
    call_Map2();
    glEnable(PICK(GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4, GL_AUTO_NORMAL));
    call_MapGrid2();
    CALL_ONE_OF(call_EvalMesh1, call_EvalMesh2);
}

static void draw_rectangle(void)
{
    call_WindowPos();
    CALL_ONE_OF(call_Bitmap, call_DrawPixels, call_CopyPixels, call_Rect, call_Clear);
}

/* As toolkits show an image: the texture's axes are the window's. */
void draw_upright_quad(void)
{
    const float *corners = numbers(GL_FLOAT, 4);
    const float s[2] = {chance(128) ? 0 : corners[0], chance(128) ? 1 : corners[1]};
    const float t[2] = {chance(128) ? 0 : corners[2], chance(128) ? 1 : corners[3]};
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 4; i++) {
        glTexCoord2f(s[i % 2], t[i / 2]);
        glVertex2i(i % 2 ? 1 : -1, i / 2 ? 1 : -1);
    }
    glEnd();
}

void draw(void)
{
    CALL_ONE_OF(draw_immediately, draw_immediately, draw_many_vertices, draw_from_arrays,
                draw_from_arrays, draw_mesh, draw_rectangle, draw_upright_quad);
}

static void write_through_mapping(GLenum target, int size)
{
    const int offset = below(size), length = 1 + below(size - offset);
    const GLbitfield access =
        GL_MAP_WRITE_BIT |
        PICK(0, GL_MAP_READ_BIT, GL_MAP_INVALIDATE_RANGE_BIT, GL_MAP_FLUSH_EXPLICIT_BIT);
    void *mapping = glMapBufferRange(target, offset, length, access);
    if (!mapping)
        return;
    memset(mapping, below(4), (size_t)length);
    glFlushMappedBufferRange(target, 0, length);
    if (chance(240))
        glUnmapBuffer(target);
}

void fill_buffer(void)
{
    const GLenum target = PICK(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                               GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER);
    glBindBuffer(target, object_name());
    note_client_state();
    const int size = 4 * below(chance(200) ? 256 : 8192);
    glBufferData(target, size, buffer_contents(size), GL_STATIC_DRAW);
    if (chance(64))
        draw_from_arrays();
    if (chance(64))
        write_through_mapping(target, size);
    else if (chance(64))
        glCopyBufferSubData(target, target, 0, size / 2, size / 4);
}

/* Sequences of calls that chance would seldom find, but that most of the driver lies behind. */
#include "fuzz.h"

static void draw_immediately(void)
{
    call_Begin();
    for (int calls = below(24); calls > 0; calls--) {
        if (chance(100))
            CALL_ONE_OF(call_Attribute, call_Attribute, call_MultiTexCoord, call_Material,
                        call_ArrayElement, call_EvalCoord1, call_EvalCoord2, call_CallList);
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

static void draw_from_arrays(void)
{
    call_VertexPointer();
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int more = below(4); more > 0; more--) {
        CALL_ONE_OF(call_ColorPointer, call_NormalPointer, call_TexCoordPointer,
                    call_InterleavedArrays, call_EdgeFlagPointer);
        call_EnableClientState();
    }
    CALL_ONE_OF(call_DrawArrays, call_DrawElements, call_MultiDrawArrays, call_MultiDrawElements);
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

static void draw(void)
{
    CALL_ONE_OF(draw_immediately, draw_immediately, draw_many_vertices, draw_from_arrays,
                draw_from_arrays, draw_mesh, draw_rectangle);
}

static void change_state(void)
{
    for (int calls = 1 + below(4); calls > 0; calls--)
        CALL_ONE_OF(call_Enable, call_Enable, call_Enable, call_TexEnv, call_TexParameter,
                    call_PolygonMode, call_LineWidth, call_PointSize, call_Light, call_BlendFunc);
}

static void compile_list(void)
{
    call_NewList();
    for (int steps = below(6); steps > 0; steps--)
        CALL_ONE_OF(draw, draw, change_state, call_any_command);
    call_EndList();
    call_CallList();
}

static void fill_buffer(void)
{
    const GLenum target = PICK(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER,
                               GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER);
    glBindBuffer(target, object_name());
    note_client_state();
    const int size = 4 * below(chance(200) ? 256 : 8192);
    glBufferData(target, size, buffer_contents(size), GL_STATIC_DRAW);
}

static void define_level(GLenum target, GLenum format, int size, int border)
{
    const GLenum layout = format == GL_DEPTH_COMPONENT || format == GL_DEPTH_COMPONENT32F
                              ? GL_DEPTH_COMPONENT
                              : GL_RGBA;
    const GLenum type = PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_HALF_FLOAT);
    const int dimensions = target == GL_TEXTURE_1D ? 1 : target == GL_TEXTURE_3D ? 3 : 2;
    const int height = dimensions > 1 ? size : 1, depth = dimensions > 2 ? 3 : 1;
    const void *texels = image(UNPACK, dimensions, size, height, depth, layout, type);
    if (dimensions == 1)
        glTexImage1D(target, 0, (GLint)format, size, border, layout, type, texels);
    else if (dimensions == 2)
        glTexImage2D(target, 0, (GLint)format, size, height, border, layout, type, texels);
    else
        glTexImage3D(target, 0, (GLint)format, size, height, depth, border, layout, type, texels);
}

static void complete_texture(void)
{
    const GLenum target = PICK(GL_TEXTURE_2D, GL_TEXTURE_2D, GL_TEXTURE_1D, GL_TEXTURE_3D,
                               GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE);
    const GLenum format =
        chance(128) ? PICK(GL_RGBA, GL_RGB, GL_LUMINANCE, GL_ALPHA, GL_INTENSITY, GL_RG8,
                           GL_DEPTH_COMPONENT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT)
                    : PICK(GL_LUMINANCE16, GL_RG16, GL_RGBA16, GL_R16F, GL_RG16F, GL_RGB16F,
                           GL_ALPHA32F_ARB, GL_RG32F, GL_RGBA32F, GL_SRGB8_ALPHA8, GL_SLUMINANCE8,
                           GL_SLUMINANCE8_ALPHA8, GL_DEPTH_COMPONENT32F);
    const int size = chance(128) ? 1 << below(6) : 1 + below(34), border = !chance(230);
    glBindTexture(target, object_name());
    glTexParameteri(target, GL_GENERATE_MIPMAP, GL_TRUE);
    if (target == GL_TEXTURE_CUBE_MAP) {
        for (GLenum face = 0; face < 6; face++)
            define_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, format, size, border);
        if (chance(128))
            glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    } else {
        define_level(target, format, size, border);
    }
    glEnable(target);
}

static void attach_renderbuffer(GLenum attachment, GLenum format, int samples)
{
    const GLuint name = 1 + below(6);
    const int width = 1 + below(140);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, 1 + below(100));
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void complete_framebuffer(void)
{
    const int samples = chance(128) ? 4 : 0;
    glBindFramebuffer(GL_FRAMEBUFFER, 1 + below(3));
    if (samples || chance(128))
        attach_renderbuffer(GL_COLOR_ATTACHMENT0, PICK(GL_RGBA8, GL_RGB8, GL_ALPHA8), samples);
    else
        CALL_ONE_OF(call_FramebufferTexture2D, call_FramebufferTextureLayer);
    if (chance(200))
        attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, samples);
}

static void capture(void)
{
    call_SelectBuffer();
    call_FeedbackBuffer();
    call_RenderMode();
    call_PushName();
    draw();
    call_RenderMode();
}

/* Large enough to be converted in pieces, and drawn by the workers. */
static void move_large_image(void)
{
    const int width = 200 + below(130), height = 70 + below(30);
    const GLenum format = PICK(GL_RGBA, GL_RGB, GL_LUMINANCE, GL_COLOR_INDEX, GL_DEPTH_COMPONENT);
    const GLenum type = PICK(GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_FLOAT);
    glWindowPos2i(0, 0);
    glDrawPixels(width, height, format, type, image(UNPACK, 2, width, height, 1, format, type));
    glReadPixels(0, 0, width, height, format, type, image(PACK, 2, width, height, 1, format, type));
}

void follow_a_recipe(void)
{
    if (chance(3))
        move_large_image();
    CALL_ONE_OF(draw, draw, draw, draw, draw, change_state, change_state, change_state,
                compile_list, fill_buffer, complete_texture, complete_texture, complete_framebuffer,
                capture, use_new_program, use_new_arb_program, switch_context, call_End,
                call_EndList);
}

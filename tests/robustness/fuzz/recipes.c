/* Sequences of calls that chance would seldom find, but that most of the driver lies behind. */
#include "fuzz.h"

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

static void capture(void)
{
    call_SelectBuffer();
    call_FeedbackBuffer();
    call_RenderMode();
    call_PushName();
    draw();
    call_RenderMode();
}

static void count_samples(void)
{
    const GLenum target = PICK(GL_SAMPLES_PASSED, GL_ANY_SAMPLES_PASSED);
    glBeginQuery(target, 1 + below(3));
    draw();
    glEndQuery(target);
    CALL_ONE_OF(call_GetQueryObject, call_FenceSync, call_ClientWaitSync, call_DeleteQueries);
}

static void push_and_pop(void)
{
    call_PushAttrib();
    call_PushClientAttrib();
    for (int steps = below(4); steps > 0; steps--)
        CALL_ONE_OF(change_state, call_any_command, call_any_command, complete_texture,
                    fill_buffer);
    call_PopAttrib();
    call_PopClientAttrib();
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
                capture, count_samples, push_and_pop, use_new_program, use_new_arb_program,
                switch_context, call_End, call_EndList);
}

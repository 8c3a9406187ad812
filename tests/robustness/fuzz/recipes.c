/* Sequences of calls that chance would seldom find, but that most of the driver lies behind. */
#include "fuzz.h"

static void change_state(void)
{
    for (int calls = 1 + below(4); calls > 0; calls--)
        CALL_ONE_OF(call_Enable, call_Enable, call_Enable, call_TexEnv, call_TexParameter,
                    call_PolygonMode, call_LineWidth, call_PointSize, call_Light, call_BlendFunc);
}

static void light_scene(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModeli(PICK(GL_LIGHT_MODEL_TWO_SIDE, GL_LIGHT_MODEL_LOCAL_VIEWER), GL_TRUE);
    glLightfv(GL_LIGHT0, GL_POSITION, numbers(GL_FLOAT, 4));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, chance(128) ? 80 : 180);
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, numbers(GL_FLOAT, 4));
    CALL_ONE_OF(call_Light, call_LightModel, call_Material, call_ColorMaterial);
    draw();
}

/* An operation does little until it is both enabled and given its parameters. */
static void operate_on_fragments(void)
{
    static const struct {
        GLenum capability;
        void (*set)(void);
    } operations[] = {
        {GL_ALPHA_TEST, call_AlphaFunc},
        {GL_BLEND, call_BlendEquation},
        {GL_BLEND, call_BlendFuncSeparate},
        {GL_COLOR_LOGIC_OP, call_LogicOp},
        {GL_DEPTH_TEST, call_DepthFunc},
        {GL_STENCIL_TEST, call_StencilOp},
        {GL_STENCIL_TEST, call_StencilFuncSeparate},
        {GL_SAMPLE_COVERAGE, call_SampleCoverage},
        {GL_SAMPLE_ALPHA_TO_COVERAGE, call_ColorMask},
        {GL_SAMPLE_ALPHA_TO_ONE, call_BlendColor},
        {GL_FOG, call_Fog},
        {GL_TEXTURE_GEN_S, call_TexGen},
    };
    for (int more = 1 + below(3); more > 0; more--) {
        const int chosen = below(COUNT(operations));
        glEnable(operations[chosen].capability);
        operations[chosen].set();
    }
    CALL_ONE_OF(draw, complete_framebuffer);
}

static void use_debug_output(void)
{
    glEnable(GL_DEBUG_OUTPUT);
    for (int steps = below(6); steps > 0; steps--)
        CALL_ONE_OF(call_DebugMessageInsert, call_DebugMessageControl, call_PushDebugGroup,
                    call_PopDebugGroup, call_GetDebugMessageLog, call_any_command);
}

static void use_fence(void)
{
    call_FenceSync();
    for (int steps = below(4); steps > 0; steps--)
        CALL_ONE_OF(call_ClientWaitSync, call_WaitSync, call_GetSynciv, call_DeleteSync,
                    switch_context);
}

static void transfer_pixels(void)
{
    glWindowPos2i(2, 2);
    for (int more = 1 + below(3); more > 0; more--)
        CALL_ONE_OF(call_PixelZoom, call_PixelZoom, call_PixelTransfer, call_PixelMap,
                    call_PixelStore);
    CALL_ONE_OF(call_DrawPixels, call_DrawPixels, call_CopyPixels, call_ReadPixels);
}

static void compile_list(void)
{
    call_NewList();
    for (int steps = below(6); steps > 0; steps--)
        CALL_ONE_OF(draw, draw, change_state, call_any_command, transfer_pixels);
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
    CALL_ONE_OF(call_GetQueryObject, call_DeleteQueries);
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

static void show_image(void)
{
    define_texture(GL_TEXTURE_2D, false);
    glEnable(GL_TEXTURE_2D);
    if (chance(128))
        glEnable(PICK(GL_BLEND, GL_BLEND, GL_ALPHA_TEST, GL_DEPTH_TEST));
    glBlendFunc(PICK(GL_ONE, GL_SRC_ALPHA), GL_ONE_MINUS_SRC_ALPHA);
    CALL_ONE_OF(call_TexEnv, call_Attribute, call_Viewport, call_BlendFunc, use_new_program);
    draw_upright_quad();
}

void follow_a_recipe(void)
{
    if (chance(3))
        move_large_image();
    CALL_ONE_OF(draw, draw, draw, draw, draw, change_state, change_state, change_state,
                compile_list, fill_buffer, complete_texture, complete_texture, complete_framebuffer,
                capture, count_samples, push_and_pop, light_scene, operate_on_fragments,
                operate_on_fragments, show_image, transfer_pixels, use_debug_output, use_fence,
                use_new_program, use_new_arb_program, switch_context, call_window_system,
                call_window_system, call_End, call_EndList);
}

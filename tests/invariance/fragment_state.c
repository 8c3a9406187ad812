/* Random state for colour sum, fog and the per-fragment operations. */
#include "batch.h"

#include <GL/osmesa.h>

static void randomize_fog(void)
{
    glFogi(GL_FOG_MODE, PICK(GL_LINEAR, GL_EXP, GL_EXP2));
    glFogf(GL_FOG_DENSITY, random_float(0, 0.6f));
    glFogf(GL_FOG_START, random_float(0, 2));
    glFogf(GL_FOG_END, random_float(2.5f, 6));
    glFogfv(GL_FOG_COLOR, random_vector(0, 1));
    glFogf(GL_FOG_INDEX, random_float(0, 100));
    glHint(GL_FOG_HINT, PICK(GL_DONT_CARE, GL_FASTEST, GL_NICEST));
    if (unusual())
        glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
}

static void randomize_stencil_face(void)
{
    GLenum function = chance(50) ? GL_ALWAYS : PICK_COMPARISON();
    int reference = random_int(0, 255);
    glStencilFunc(function, reference, PICK(0xFF, 0x0F, 0x03));
    GLenum operations[3];
    for (int i = 0; i < 3; i++)
        operations[i] = PICK(GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT,
                             GL_INCR_WRAP, GL_DECR_WRAP);
    glStencilOp(operations[0], operations[1], operations[2]);
    if (chance(30))
        glStencilMask(random_int(0, 255));
}

static void randomize_stencil(void)
{
    PFNGLACTIVESTENCILFACEEXTPROC select_face =
        (PFNGLACTIVESTENCILFACEEXTPROC)OSMesaGetProcAddress("glActiveStencilFaceEXT");
    if (enable_if(chance(30), GL_STENCIL_TEST_TWO_SIDE_EXT)) {
        select_face(GL_BACK);
        randomize_stencil_face();
        select_face(GL_FRONT);
    }
    randomize_stencil_face();
}

static void randomize_any_blending(void)
{
    GLenum factors[4], equations[2];
    for (int i = 0; i < 4; i++)
        factors[i] =
            PICK(GL_ZERO, GL_ONE, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_DST_COLOR,
                 GL_ONE_MINUS_DST_COLOR, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_DST_ALPHA,
                 GL_ONE_MINUS_DST_ALPHA, GL_CONSTANT_COLOR, GL_ONE_MINUS_CONSTANT_COLOR,
                 GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    if (chance(10))
        factors[0] = GL_SRC_ALPHA_SATURATE;
    for (int i = 0; i < 2; i++)
        equations[i] = PICK(GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                            GL_MIN, GL_MAX);
    glBlendFuncSeparate(factors[0], factors[1], factors[2], factors[3]);
    glBlendEquationSeparate(equations[0], equations[1]);
    const GLfloat *color = random_vector(0, 1);
    glBlendColor(color[0], color[1], color[2], color[3]);
}

static void randomize_blending(void)
{
    static const GLenum common[][2] = {
        {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
        {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA},
        {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        {GL_SRC_ALPHA, GL_ONE},
        {GL_ONE, GL_ONE},
        {GL_DST_COLOR, GL_ZERO},
    };
    if (chance(20)) {
        randomize_any_blending();
    } else {
        const GLenum *factors = PICK_FROM(common);
        glBlendFunc(factors[0], factors[1]);
    }
}

static void randomize_scissor(extent target)
{
    const GLfloat *share = random_vector(0, 0.4f);
    glScissor((int)(share[0] * target.width), (int)(share[1] * target.height),
              (int)((0.4f + share[2]) * target.width), (int)((0.4f + share[3]) * target.height));
}

void randomize_fragment_state(extent target)
{
    enable_if(unusual(), GL_COLOR_SUM);
    if (enable_if(chance(15), GL_FOG))
        randomize_fog();
    if (enable_if(chance(15), GL_SCISSOR_TEST))
        randomize_scissor(target);
    if (enable_if(chance(15), GL_ALPHA_TEST)) {
        GLenum function = unusual() ? PICK_COMPARISON() : GL_GREATER;
        glAlphaFunc(function, random_float(0, 0.6f));
    }
    if (enable_if(chance(8) || unusual(), GL_STENCIL_TEST))
        randomize_stencil();
    if (enable_if(chance(65), GL_DEPTH_TEST))
        glDepthFunc(unusual() ? PICK_COMPARISON() : PICK(GL_LESS, GL_LEQUAL));
    glDepthMask(chance(80));
    if (enable_if(chance(40), GL_BLEND))
        randomize_blending();
    if (enable_if(unusual(), GL_COLOR_LOGIC_OP)) {
        glEnable(GL_INDEX_LOGIC_OP);
        glLogicOp(random_int(GL_CLEAR, GL_SET));
    }
    if (unusual()) {
        int channels = random_int(0, 15);
        glColorMask(channels & 1, channels >> 1 & 1, channels >> 2 & 1, channels >> 3);
        glIndexMask(random_int(0, 255));
    }
    if (unusual())
        glDisable(GL_DITHER);
}

void randomize_target_state(void)
{
    enable_if(chance(50), GL_FRAMEBUFFER_SRGB);
    enable_if(chance(15), GL_DEPTH_CLAMP);
    if (enable_if(unusual(), GL_SAMPLE_MASK))
        glSampleMaski(0, random_int(0, 15));
    if (unusual())
        glClampColor(GL_CLAMP_VERTEX_COLOR, GL_FALSE);
    if (unusual())
        glClampColor(GL_CLAMP_FRAGMENT_COLOR, PICK(GL_TRUE, GL_FALSE));
    if (unusual()) {
        const int buffer = random_int(0, 2), channels = random_int(0, 15);
        glColorMaski(buffer, channels & 1, channels >> 1 & 1, channels >> 2 & 1, channels >> 3);
    }
    if (unusual())
        glDisablei(GL_BLEND, random_int(0, 2));
}

/* The server state of tables 6.5 to 6.32: initial values, queries and attribute groups. */
#include "state_probe.h"

/* A variable that is set by passing its new value, after any other arguments, to `function`. */
#define SETTING(name, group, initial, changed, function) \
    VARIABLE(name, group, 0, (initial), (changed), function(changed))
#define PARAMETER(name, group, initial, changed, function) \
    VARIABLE(name, group, 0, (initial), (changed), function(name, changed))
#define SOME_COLOR (0.25F, 0.5F, 0.75F, 0.125F)

static void probe_capabilities(GLbitfield group, const GLenum *names, int count)
{
    for (int i = 0; i < count; i++) {
        const bool on = names[i] == GL_DITHER || names[i] == GL_MULTISAMPLE;

        VARIABLE(names[i], group | GL_ENABLE_BIT, CAPABILITY, (on), (!on),
                 set_enabled(names[i], !on));
    }
}
#define CAPABILITIES(group, ...) \
    probe_capabilities(group, (const GLenum[]){__VA_ARGS__}, COUNT(((GLenum[]){__VA_ARGS__})))

TEST(capabilities)
{
    CAPABILITIES(GL_TRANSFORM_BIT, GL_NORMALIZE, GL_RESCALE_NORMAL);
    CAPABILITIES(GL_FOG_BIT, GL_FOG, GL_COLOR_SUM);
    CAPABILITIES(GL_LIGHTING_BIT, GL_LIGHTING, GL_COLOR_MATERIAL);
    CAPABILITIES(GL_POINT_BIT, GL_POINT_SMOOTH, GL_POINT_SPRITE_ARB);
    CAPABILITIES(GL_LINE_BIT, GL_LINE_SMOOTH, GL_LINE_STIPPLE);
    CAPABILITIES(GL_POLYGON_BIT, GL_CULL_FACE, GL_POLYGON_SMOOTH, GL_POLYGON_OFFSET_POINT,
                 GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_FILL, GL_POLYGON_STIPPLE);
    CAPABILITIES(GL_MULTISAMPLE_BIT, GL_MULTISAMPLE, GL_SAMPLE_ALPHA_TO_COVERAGE,
                 GL_SAMPLE_ALPHA_TO_ONE, GL_SAMPLE_COVERAGE);
    CAPABILITIES(GL_SCISSOR_BIT, GL_SCISSOR_TEST);
    CAPABILITIES(GL_STENCIL_BUFFER_BIT, GL_STENCIL_TEST, GL_STENCIL_TEST_TWO_SIDE_EXT);
    CAPABILITIES(GL_DEPTH_BUFFER_BIT, GL_DEPTH_TEST);
    CAPABILITIES(GL_COLOR_BUFFER_BIT, GL_ALPHA_TEST, GL_BLEND, GL_DITHER, GL_INDEX_LOGIC_OP,
                 GL_COLOR_LOGIC_OP);
    CAPABILITIES(GL_EVAL_BIT, GL_AUTO_NORMAL);
    for (int i = 0; i < 6; i++)
        CAPABILITIES(GL_TRANSFORM_BIT, GL_CLIP_PLANE0 + i);
    for (int i = 0; i < 8; i++)
        CAPABILITIES(GL_LIGHTING_BIT, GL_LIGHT0 + i);
    for (int i = 0; i < 9; i++)
        CAPABILITIES(GL_EVAL_BIT, GL_MAP1_COLOR_4 + i, GL_MAP2_COLOR_4 + i);
    for (int unit = 0; unit < 8; unit += 7) {
        glActiveTexture(GL_TEXTURE0 + unit);
        CAPABILITIES(GL_TEXTURE_BIT, GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                     GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_GEN_S,
                     GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R, GL_TEXTURE_GEN_Q);
    }
}

TEST(current_values)
{
    const GLbitfield group = GL_CURRENT_BIT;
    const unsigned color = PER_VERTEX | NORMALIZED;

    VARIABLE(GL_CURRENT_COLOR, group, color, (1, 1, 1, 1), SOME_COLOR, glColor4f SOME_COLOR);
    VARIABLE(GL_CURRENT_SECONDARY_COLOR, group, color, (0, 0, 0, 1), (1, 0, 1, 1),
             glSecondaryColor3ub(255, 0, 255));
    VARIABLE(GL_CURRENT_NORMAL, group, color, (0, 0, 1), (-1, 0.5F, 0), glNormal3d(-1, 0.5, 0));
    VARIABLE(GL_CURRENT_INDEX, group, PER_VERTEX, (1), (6.75F), glIndexf(6.75F));
    VARIABLE(GL_CURRENT_TEXTURE_COORDS, group, PER_VERTEX, (0, 0, 0, 1), (-2.75F, 3, 0, 1),
             glTexCoord2f(-2.75F, 3));
    VARIABLE(GL_CURRENT_FOG_COORD, group, PER_VERTEX, (0), (4), glFogCoordd(4));
    VARIABLE(GL_EDGE_FLAG, group, PER_VERTEX, (1), (0), glEdgeFlag(GL_FALSE));
    VARIABLE(GL_CURRENT_RASTER_POSITION, group, 0, (0, 0, 0, 1), (3, 4, 1, 1),
             glWindowPos3i(3, 4, 1));
    VARIABLE(GL_CURRENT_RASTER_POSITION_VALID, group, 0, (1), (0), glRasterPos2i(-1, 0));
    VARIABLE(GL_CURRENT_RASTER_DISTANCE, group, 0, (0), (1), glRasterPos3i(0, 0, -1));
    CONSTANT(GL_CURRENT_RASTER_INDEX, 1);
    glColor4f SOME_COLOR;
    glTexCoord1i(5);
    VARIABLE(GL_CURRENT_RASTER_COLOR, group, NORMALIZED, (1, 1, 1, 1), SOME_COLOR,
             glRasterPos2i(1, 1));
    VARIABLE(GL_CURRENT_RASTER_TEXTURE_COORDS, group, 0, (0, 0, 0, 1), (5, 0, 0, 1),
             glRasterPos2i(1, 1));
}

TEST(transformation)
{
    static const GLenum matrices[] = {GL_MODELVIEW_MATRIX,  GL_TRANSPOSE_MODELVIEW_MATRIX,
                                      GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
                                      GL_TEXTURE_MATRIX,    GL_TRANSPOSE_TEXTURE_MATRIX};
    double plane[4] = {9, 9, 9, 9};

    VARIABLE(GL_VIEWPORT, GL_VIEWPORT_BIT, 0, (0, 0, SIZE, SIZE), (-1, 2, 3, 4),
             glViewport(-1, 2, 3, 4));
    VARIABLE(GL_DEPTH_RANGE, GL_VIEWPORT_BIT, NORMALIZED, (0, 1), (1, 0.25F),
             glDepthRange(2, 0.25));
    SETTING(GL_MATRIX_MODE, GL_TRANSFORM_BIT, GL_MODELVIEW, GL_TEXTURE, glMatrixMode);
    CONSTANT(GL_MODELVIEW_STACK_DEPTH, 1);
    CONSTANT(GL_PROJECTION_STACK_DEPTH, 1);
    CONSTANT(GL_TEXTURE_STACK_DEPTH, 1);
    glPushAttrib(GL_TRANSFORM_BIT);
    glClipPlane(GL_CLIP_PLANE2, (const double[]){1, 2, 3, 4});
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glPopAttrib();
    glGetClipPlane(GL_CLIP_PLANE2, plane);
    expect_floats(FLOATS(plane[0], plane[1], plane[2], plane[3]), BLACK, 4, 0);
    for (int i = 0; i < COUNT(matrices); i++)
        CONSTANT(matrices[i], 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
}

TEST(fog)
{
    VARIABLE(GL_FOG_COLOR, GL_FOG_BIT, NORMALIZED, (0, 0, 0, 0), (1, 0.5F, 0, 0),
             glFogiv(GL_FOG_COLOR, (const GLint[]){INT32_MAX, 1 << 30, INT32_MIN, -5}));
    PARAMETER(GL_FOG_INDEX, GL_FOG_BIT, 0, 3, glFogi);
    PARAMETER(GL_FOG_DENSITY, GL_FOG_BIT, 1, 0.25F, glFogf);
    PARAMETER(GL_FOG_START, GL_FOG_BIT, 0, -2.75F, glFogf);
    PARAMETER(GL_FOG_END, GL_FOG_BIT, 1, 70, glFogi);
    PARAMETER(GL_FOG_MODE, GL_FOG_BIT, GL_EXP, GL_LINEAR, glFogf);
    PARAMETER(GL_FOG_COORD_SRC, GL_FOG_BIT, GL_FRAGMENT_DEPTH, GL_FOG_COORD, glFogi);
}

TEST(lighting_model)
{
    const GLbitfield group = GL_LIGHTING_BIT;

    SETTING(GL_SHADE_MODEL, group, GL_SMOOTH, GL_FLAT, glShadeModel);
    VARIABLE(GL_COLOR_MATERIAL_PARAMETER, group, 0, (GL_AMBIENT_AND_DIFFUSE), (GL_EMISSION),
             glColorMaterial(GL_BACK, GL_EMISSION));
    VARIABLE(GL_COLOR_MATERIAL_FACE, group, 0, (GL_FRONT_AND_BACK), (GL_BACK),
             glColorMaterial(GL_BACK, GL_EMISSION));
    VARIABLE(GL_LIGHT_MODEL_AMBIENT, group, NORMALIZED, (0.2F, 0.2F, 0.2F, 1), SOME_COLOR,
             glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS SOME_COLOR));
    PARAMETER(GL_LIGHT_MODEL_LOCAL_VIEWER, group, 0, 1, glLightModelf);
    PARAMETER(GL_LIGHT_MODEL_TWO_SIDE, group, 0, 1, glLightModeli);
    PARAMETER(GL_LIGHT_MODEL_COLOR_CONTROL, group, GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR,
              glLightModeli);
}

/* These use the `getter` in scope, and the function that sets what it gets. */
#define OWNED(name, group, flags, initial, changed, function)    \
    OWNED_VARIABLE(getter, name, group, flags, initial, changed, \
                   function(getter.owner, name, FLOATS changed))
#define MATERIAL(name, flags, ...) \
    OWNED(name, GL_LIGHTING_BIT, PER_VERTEX | (flags), __VA_ARGS__, glMaterialfv)
#define LIGHT(name, ...) OWNED(name, GL_LIGHTING_BIT, __VA_ARGS__, glLightfv)
#define TEXTURE_PARAMETER(name, ...) OWNED(name, GL_TEXTURE_BIT, __VA_ARGS__, glTexParameterfv)
#define ENVIRONMENT(name, ...) OWNED(name, GL_TEXTURE_BIT, __VA_ARGS__, glTexEnvfv)
#define GENERATION(name, ...) OWNED(name, GL_TEXTURE_BIT, 0, __VA_ARGS__, glTexGenfv)

static void probe_material(GLenum face)
{
    const struct getter getter = {glGetMaterialfv, glGetMaterialiv, face};

    MATERIAL(GL_AMBIENT, NORMALIZED, (0.2F, 0.2F, 0.2F, 1), SOME_COLOR);
    MATERIAL(GL_DIFFUSE, NORMALIZED, (0.8F, 0.8F, 0.8F, 1), SOME_COLOR);
    MATERIAL(GL_SPECULAR, NORMALIZED, (0, 0, 0, 1), SOME_COLOR);
    MATERIAL(GL_EMISSION, NORMALIZED, (0, 0, 0, 1), (-0.5F, 0, 1, 0));
    MATERIAL(GL_SHININESS, 0, (0), (127.75F));
    MATERIAL(GL_COLOR_INDEXES, 0, (0, 1, 1), (3, 40, 50));
}

static void probe_light(GLenum light)
{
    const struct getter getter = {glGetLightfv, glGetLightiv, light};
    const float on = light == GL_LIGHT0 ? 1 : 0;

    LIGHT(GL_AMBIENT, NORMALIZED, (0, 0, 0, 1), SOME_COLOR);
    LIGHT(GL_DIFFUSE, NORMALIZED, (on, on, on, 1), SOME_COLOR);
    LIGHT(GL_SPECULAR, NORMALIZED, (on, on, on, 1), SOME_COLOR);
    LIGHT(GL_POSITION, 0, (0, 0, 1, 0), (1.75F, -2.75F, 3, 1));
    LIGHT(GL_CONSTANT_ATTENUATION, 0, (1), (2));
    LIGHT(GL_LINEAR_ATTENUATION, 0, (0), (3));
    LIGHT(GL_QUADRATIC_ATTENUATION, 0, (0), (4));
    LIGHT(GL_SPOT_DIRECTION, 0, (0, 0, -1), (5, 6, 7));
    LIGHT(GL_SPOT_EXPONENT, 0, (0), (128));
    LIGHT(GL_SPOT_CUTOFF, 0, (180), (90));
}

TEST(materials_and_lights)
{
    probe_material(GL_FRONT);
    probe_material(GL_BACK);
    for (int i = 0; i < 8; i++)
        probe_light(GL_LIGHT0 + i);
}

TEST(rasterization)
{
    float aliased[2] = {0}, smooth[2] = {0};

    glGetFloatv(GL_ALIASED_POINT_SIZE_RANGE, aliased);
    glGetFloatv(GL_SMOOTH_POINT_SIZE_RANGE, smooth);
    SETTING(GL_POINT_SIZE, GL_POINT_BIT, 1, 9999.75F, glPointSize);
    PARAMETER(GL_POINT_SIZE_MIN, GL_POINT_BIT, 0, 2, glPointParameteri);
    PARAMETER(GL_POINT_SIZE_MAX, GL_POINT_BIT, fmaxf(aliased[1], smooth[1]), 9, glPointParameterf);
    PARAMETER(GL_POINT_FADE_THRESHOLD_SIZE, GL_POINT_BIT, 1, 3, glPointParameterf);
    VARIABLE(GL_POINT_DISTANCE_ATTENUATION, GL_POINT_BIT, 0, (1, 0, 0), (2, 3, 4),
             glPointParameteriv(GL_POINT_DISTANCE_ATTENUATION, (const GLint[]){2, 3, 4}));
    SETTING(GL_LINE_WIDTH, GL_LINE_BIT, 1, 0.25F, glLineWidth);
    VARIABLE(GL_LINE_STIPPLE_PATTERN, GL_LINE_BIT, 0, (0xFFFF), (0), glLineStipple(9, 0));
    VARIABLE(GL_LINE_STIPPLE_REPEAT, GL_LINE_BIT, 0, (1), (256), glLineStipple(256, 0));
    SETTING(GL_CULL_FACE_MODE, GL_POLYGON_BIT, GL_BACK, GL_FRONT_AND_BACK, glCullFace);
    SETTING(GL_FRONT_FACE, GL_POLYGON_BIT, GL_CCW, GL_CW, glFrontFace);
    VARIABLE(GL_POLYGON_MODE, GL_POLYGON_BIT, 0, (GL_FILL, GL_FILL), (GL_FILL, GL_LINE),
             glPolygonMode(GL_BACK, GL_LINE));
    VARIABLE(GL_POLYGON_OFFSET_FACTOR, GL_POLYGON_BIT, 0, (0), (-2), glPolygonOffset(-2, 3));
    VARIABLE(GL_POLYGON_OFFSET_UNITS, GL_POLYGON_BIT, 0, (0), (3), glPolygonOffset(-2, 3));
    VARIABLE(GL_SAMPLE_COVERAGE_VALUE, GL_MULTISAMPLE_BIT, 0, (1), (0), glSampleCoverage(-1, 1));
    VARIABLE(GL_SAMPLE_COVERAGE_INVERT, GL_MULTISAMPLE_BIT, 0, (0), (1), glSampleCoverage(0, 1));
}

static void probe_texture(GLenum target, GLenum binding, GLuint name)
{
    const struct getter getter = {glGetTexParameterfv, glGetTexParameteriv, target};
    const bool rectangle = target == GL_TEXTURE_RECTANGLE_ARB;
    const float wrap = rectangle ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    const float minify = rectangle ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR;

    VARIABLE(binding, GL_TEXTURE_BIT, 0, (0), (99 + target), glBindTexture(target, 99 + target));
    glBindTexture(target, name);
    TEXTURE_PARAMETER(GL_TEXTURE_BORDER_COLOR, NORMALIZED, (0, 0, 0, 0), SOME_COLOR);
    TEXTURE_PARAMETER(GL_TEXTURE_MIN_FILTER, 0, (minify), (GL_NEAREST));
    TEXTURE_PARAMETER(GL_TEXTURE_MAG_FILTER, 0, (GL_LINEAR), (GL_NEAREST));
    TEXTURE_PARAMETER(GL_TEXTURE_WRAP_S, 0, (wrap), (GL_CLAMP));
    TEXTURE_PARAMETER(GL_TEXTURE_WRAP_T, 0, (wrap), (GL_CLAMP_TO_BORDER));
    TEXTURE_PARAMETER(GL_TEXTURE_WRAP_R, 0, (wrap), (GL_CLAMP));
    TEXTURE_PARAMETER(GL_TEXTURE_MIN_LOD, 0, (-1000), (1.75F));
    TEXTURE_PARAMETER(GL_TEXTURE_MAX_LOD, 0, (1000), (-3));
    TEXTURE_PARAMETER(GL_TEXTURE_LOD_BIAS, 0, (0), (1.25F));
    TEXTURE_PARAMETER(GL_DEPTH_TEXTURE_MODE, 0, (GL_LUMINANCE), (GL_ALPHA));
    TEXTURE_PARAMETER(GL_TEXTURE_COMPARE_MODE, 0, (GL_NONE), (GL_COMPARE_R_TO_TEXTURE));
    TEXTURE_PARAMETER(GL_TEXTURE_COMPARE_FUNC, 0, (GL_LEQUAL), (GL_NEVER));
    TEXTURE_PARAMETER(GL_TEXTURE_MAX_ANISOTROPY_EXT, 0, (1), (2));
    if (rectangle)
        return;
    TEXTURE_PARAMETER(GL_TEXTURE_BASE_LEVEL, 0, (0), (2));
    TEXTURE_PARAMETER(GL_TEXTURE_MAX_LEVEL, 0, (1000), (5));
    TEXTURE_PARAMETER(GL_GENERATE_MIPMAP, 0, (0), (1));
}

TEST(texture_objects)
{
    SETTING(GL_ACTIVE_TEXTURE, GL_TEXTURE_BIT, GL_TEXTURE0, GL_TEXTURE7, glActiveTexture);
    probe_texture(GL_TEXTURE_1D, GL_TEXTURE_BINDING_1D, 0);
    probe_texture(GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D, 1);
    glActiveTexture(GL_TEXTURE6);
    probe_texture(GL_TEXTURE_3D, GL_TEXTURE_BINDING_3D, 2);
    probe_texture(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP, 0);
    probe_texture(GL_TEXTURE_RECTANGLE_ARB, GL_TEXTURE_BINDING_RECTANGLE_ARB, 3);
}

TEST(texture_environment)
{
    static const float sources[] = {GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT};
    static const float operands[] = {GL_SRC_COLOR, GL_SRC_COLOR, GL_SRC_ALPHA};
    struct getter getter = {glGetTexEnvfv, glGetTexEnviv, GL_TEXTURE_ENV};

    glActiveTexture(GL_TEXTURE3);
    ENVIRONMENT(GL_TEXTURE_ENV_MODE, 0, (GL_MODULATE), (GL_COMBINE));
    ENVIRONMENT(GL_TEXTURE_ENV_COLOR, NORMALIZED, (0, 0, 0, 0), SOME_COLOR);
    ENVIRONMENT(GL_COMBINE_RGB, 0, (GL_MODULATE), (GL_DOT3_RGBA));
    ENVIRONMENT(GL_COMBINE_ALPHA, 0, (GL_MODULATE), (GL_SUBTRACT));
    ENVIRONMENT(GL_RGB_SCALE, 0, (1), (4));
    ENVIRONMENT(GL_ALPHA_SCALE, 0, (1), (2));
    for (int n = 0; n < 3; n++) {
        ENVIRONMENT(GL_SRC0_RGB + n, 0, (sources[n]), (GL_TEXTURE7));
        ENVIRONMENT(GL_SRC0_ALPHA + n, 0, (sources[n]), (GL_PRIMARY_COLOR));
        ENVIRONMENT(GL_OPERAND0_RGB + n, 0, (operands[n]), (GL_ONE_MINUS_SRC_COLOR));
        ENVIRONMENT(GL_OPERAND0_ALPHA + n, 0, (GL_SRC_ALPHA), (GL_ONE_MINUS_SRC_ALPHA));
    }
    getter.owner = GL_TEXTURE_FILTER_CONTROL;
    ENVIRONMENT(GL_TEXTURE_LOD_BIAS, 0, (0), (-1.75F));
    getter.owner = GL_POINT_SPRITE_ARB;
    OWNED(GL_COORD_REPLACE_ARB, GL_POINT_BIT, 0, (0), (1), glTexEnvfv);
}

TEST(texture_coordinate_generation)
{
    glActiveTexture(GL_TEXTURE2);
    for (int i = 0; i < 4; i++) {
        const struct getter getter = {glGetTexGenfv, glGetTexGeniv, GL_S + i};

        GENERATION(GL_TEXTURE_GEN_MODE, (GL_EYE_LINEAR), (GL_OBJECT_LINEAR));
        GENERATION(GL_EYE_PLANE, (i == 0, i == 1, 0, 0), (1, 2, 3, 4));
        GENERATION(GL_OBJECT_PLANE, (i == 0, i == 1, 0, 0), (5, 6, 7, -8.75F));
    }
}

TEST(fragment_tests)
{
    const GLbitfield stencil = GL_STENCIL_BUFFER_BIT;

    VARIABLE(GL_SCISSOR_BOX, GL_SCISSOR_BIT, 0, (0, 0, SIZE, SIZE), (-1, 2, 3, 4),
             glScissor(-1, 2, 3, 4));
    VARIABLE(GL_ALPHA_TEST_FUNC, GL_COLOR_BUFFER_BIT, 0, (GL_ALWAYS), (GL_LESS),
             glAlphaFunc(GL_LESS, 2));
    VARIABLE(GL_ALPHA_TEST_REF, GL_COLOR_BUFFER_BIT, NORMALIZED, (0), (1), glAlphaFunc(GL_LESS, 2));
    SETTING(GL_DEPTH_FUNC, GL_DEPTH_BUFFER_BIT, GL_LESS, GL_GEQUAL, glDepthFunc);
    SETTING(GL_ACTIVE_STENCIL_FACE_EXT, stencil, GL_FRONT, GL_BACK, glActiveStencilFaceEXT);
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        glActiveStencilFaceEXT(face);
        /* "All ones" may mean those of the buffer or those of an integer. */
        expect_equal(get_integer(GL_STENCIL_VALUE_MASK) & 0xFF, 0xFF);
        expect_equal(get_integer(GL_STENCIL_WRITEMASK) & 0xFF, 0xFF);
        glStencilFunc(GL_ALWAYS, 0, 1);
        glStencilMask(1);
        SETTING(GL_STENCIL_WRITEMASK, stencil, 1, 0x5A, glStencilMask);
        VARIABLE(GL_STENCIL_FUNC, stencil, 0, (GL_ALWAYS), (GL_LESS), glStencilFunc(GL_LESS, 2, 3));
        VARIABLE(GL_STENCIL_REF, stencil, 0, (0), (2), glStencilFunc(GL_LESS, 2, 3));
        VARIABLE(GL_STENCIL_VALUE_MASK, stencil, 0, (1), (3), glStencilFunc(GL_LESS, 2, 3));
        VARIABLE(GL_STENCIL_FAIL, stencil, 0, (GL_KEEP), (GL_INCR), glStencilOp(GL_INCR, 0, 0));
        VARIABLE(GL_STENCIL_PASS_DEPTH_FAIL, stencil, 0, (GL_KEEP), (GL_DECR),
                 glStencilOp(0, GL_DECR, 0));
        VARIABLE(GL_STENCIL_PASS_DEPTH_PASS, stencil, 0, (GL_KEEP), (GL_INVERT),
                 glStencilOp(0, 0, GL_INVERT));
    }
}

static void set_blend_factors(void)
{
    glBlendFuncSeparate(GL_DST_COLOR, GL_SRC_COLOR, GL_DST_ALPHA, GL_SRC_ALPHA);
}

TEST(blending_and_logic)
{
    const GLbitfield group = GL_COLOR_BUFFER_BIT;

    VARIABLE(GL_BLEND_SRC, group, 0, (GL_ONE), (GL_DST_COLOR), set_blend_factors());
    VARIABLE(GL_BLEND_DST, group, 0, (GL_ZERO), (GL_SRC_COLOR), set_blend_factors());
    VARIABLE(GL_BLEND_SRC_RGB, group, 0, (GL_ONE), (GL_DST_COLOR), set_blend_factors());
    VARIABLE(GL_BLEND_DST_RGB, group, 0, (GL_ZERO), (GL_SRC_COLOR), set_blend_factors());
    VARIABLE(GL_BLEND_SRC_ALPHA, group, 0, (GL_ONE), (GL_DST_ALPHA), set_blend_factors());
    VARIABLE(GL_BLEND_DST_ALPHA, group, 0, (GL_ZERO), (GL_SRC_ALPHA), set_blend_factors());
    SETTING(GL_BLEND_EQUATION, group, GL_FUNC_ADD, GL_MIN, glBlendEquation);
    SETTING(GL_BLEND_EQUATION_ALPHA, group, GL_FUNC_ADD, GL_MAX, glBlendEquation);
    VARIABLE(GL_BLEND_COLOR, group, NORMALIZED, (0, 0, 0, 0), (1, 0, 0.5F, 1),
             glBlendColor(2, -1, 0.5F, 1));
    SETTING(GL_LOGIC_OP_MODE, group, GL_COPY, GL_XOR, glLogicOp);
}

TEST(masks_and_clear_values)
{
    const GLbitfield color = GL_COLOR_BUFFER_BIT;

    expect_equal(get_integer(GL_INDEX_WRITEMASK) & 0xFF, 0xFF);
    glIndexMask(1);
    SETTING(GL_INDEX_WRITEMASK, color, 1, 0x5A, glIndexMask);
    VARIABLE(GL_COLOR_WRITEMASK, color, 0, (1, 1, 1, 1), (0, 1, 0, 1), glColorMask(0, 7, 0, 1));
    SETTING(GL_DEPTH_WRITEMASK, GL_DEPTH_BUFFER_BIT, 1, 0, glDepthMask);
    VARIABLE(GL_COLOR_CLEAR_VALUE, color, NORMALIZED, (0, 0, 0, 0), (1, 0, 0.5F, 1),
             glClearColor(2, -1, 0.5F, 1));
    SETTING(GL_INDEX_CLEAR_VALUE, color, 0, 12, glClearIndex);
    VARIABLE(GL_DEPTH_CLEAR_VALUE, GL_DEPTH_BUFFER_BIT, NORMALIZED, (1), (0), glClearDepth(-1));
    SETTING(GL_STENCIL_CLEAR_VALUE, GL_STENCIL_BUFFER_BIT, 0, 33, glClearStencil);
    VARIABLE(GL_ACCUM_CLEAR_VALUE, GL_ACCUM_BUFFER_BIT, NORMALIZED, (0, 0, 0, 0), (1, -1, -0.5F, 0),
             glClearAccum(2, -2, -0.5F, 0));
}

TEST(pixel_transfer)
{
    static const GLenum pairs[][2] = {{GL_RED_SCALE, GL_RED_BIAS},
                                      {GL_GREEN_SCALE, GL_GREEN_BIAS},
                                      {GL_BLUE_SCALE, GL_BLUE_BIAS},
                                      {GL_ALPHA_SCALE, GL_ALPHA_BIAS},
                                      {GL_DEPTH_SCALE, GL_DEPTH_BIAS}};
    const GLbitfield group = GL_PIXEL_MODE_BIT;

    PARAMETER(GL_MAP_COLOR, group, 0, 1, glPixelTransferi);
    PARAMETER(GL_MAP_STENCIL, group, 0, 1, glPixelTransferf);
    PARAMETER(GL_INDEX_SHIFT, group, 0, -3, glPixelTransferi);
    PARAMETER(GL_INDEX_OFFSET, group, 0, 5, glPixelTransferf);
    for (int i = 0; i < COUNT(pairs); i++) {
        PARAMETER(pairs[i][0], group, 1, -2.25F, glPixelTransferf);
        PARAMETER(pairs[i][1], group, 0, 3, glPixelTransferi);
    }
    VARIABLE(GL_ZOOM_X, group, 0, (1), (2.25F), glPixelZoom(2.25F, -3));
    VARIABLE(GL_ZOOM_Y, group, 0, (1), (-3), glPixelZoom(2.25F, -3));
}

TEST(evaluator_grids_hints_and_the_list_base)
{
    static const GLenum hints[] = {
        GL_PERSPECTIVE_CORRECTION_HINT, GL_POINT_SMOOTH_HINT, GL_LINE_SMOOTH_HINT,
        GL_POLYGON_SMOOTH_HINT,         GL_FOG_HINT,          GL_GENERATE_MIPMAP_HINT,
        GL_TEXTURE_COMPRESSION_HINT};

    VARIABLE(GL_MAP1_GRID_DOMAIN, GL_EVAL_BIT, 0, (0, 1), (3, 4), glMapGrid1f(2, 3, 4));
    VARIABLE(GL_MAP1_GRID_SEGMENTS, GL_EVAL_BIT, 0, (1), (2), glMapGrid1d(2, 3, 4));
    VARIABLE(GL_MAP2_GRID_DOMAIN, GL_EVAL_BIT, 0, (0, 1, 0, 1), (3, 4, 6, 7),
             glMapGrid2f(2, 3, 4, 5, 6, 7));
    VARIABLE(GL_MAP2_GRID_SEGMENTS, GL_EVAL_BIT, 0, (1, 1), (2, 5), glMapGrid2d(2, 3, 4, 5, 6, 7));
    for (int i = 0; i < COUNT(hints); i++)
        PARAMETER(hints[i], GL_HINT_BIT, GL_DONT_CARE, GL_NICEST, glHint);
    SETTING(GL_LIST_BASE, GL_LIST_BIT, 0, 1000, glListBase);
}

TEST(variables_of_no_group)
{
    CONSTANT(GL_LIST_INDEX, 0);
    CONSTANT(GL_ATTRIB_STACK_DEPTH, 0);
    CONSTANT(GL_CLIENT_ATTRIB_STACK_DEPTH, 0);
    CONSTANT(GL_NAME_STACK_DEPTH, 0);
    CONSTANT(GL_RENDER_MODE, GL_RENDER);
    CONSTANT(GL_SELECTION_BUFFER_SIZE, 0);
    CONSTANT(GL_FEEDBACK_BUFFER_SIZE, 0);
    CONSTANT(GL_FEEDBACK_BUFFER_TYPE, GL_2D);
    CONSTANT(GL_DRAW_FRAMEBUFFER_BINDING, 0);
    CONSTANT(GL_READ_FRAMEBUFFER_BINDING, 0);
    CONSTANT(GL_RENDERBUFFER_BINDING, 0);
}

TEST(the_framebuffer_describes_itself)
{
    for (GLenum name = GL_RED_BITS; name <= GL_ALPHA_BITS; name++)
        CONSTANT(name, 8);
    CONSTANT(GL_DEPTH_BITS, 24);
    CONSTANT(GL_STENCIL_BITS, 8);
    CONSTANT(GL_INDEX_BITS, 0);
    CONSTANT(GL_RGBA_MODE, 1);
    CONSTANT(GL_INDEX_MODE, 0);
    CONSTANT(GL_STEREO, 0);
    CONSTANT(GL_AUX_BUFFERS, 0);
    CONSTANT(GL_SAMPLES, 0);
    CONSTANT(GL_SUBPIXEL_BITS, 8);
}

/* Section 6.1.2 */
TEST(a_value_too_large_for_an_integer_gives_the_nearest)
{
    glPolygonOffset(1e20F, -1e20F);
    expect_equal(get_integer(GL_POLYGON_OFFSET_FACTOR), INT32_MAX);
    expect_equal(get_integer(GL_POLYGON_OFFSET_UNITS), INT32_MIN);
}

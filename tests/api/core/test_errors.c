/* The errors that the specification names, other than those tested with their topics. */
#include "harness.h"

#define BAD_ENUM(call) expect_error(GL_INVALID_ENUM, call)
#define BAD_VALUE(call) expect_error(GL_INVALID_VALUE, call)
#define BAD_OPERATION(call) expect_error(GL_INVALID_OPERATION, call)

enum { NONSENSE = 0x7777 };

static float floats[256];
static GLint integers[256];
static double doubles[16];

/* Section 2.5 */
TEST(the_first_error_is_kept_until_it_is_read)
{
    glEnable(NONSENSE);
    glLineWidth(0);
    expect_equal(glGetError(), GL_INVALID_ENUM);
    expect_state(GL_LINE_WIDTH, 1);
}

static void nest_begin_in_a_list(void)
{
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    glBegin(GL_LINES);
    glVertex2f(0.5F, 0.5F);
    glEnd();
    glEndList();
}

TEST(drawing_goes_on_after_the_mistakes_of_shipped_programs)
{
    nest_begin_in_a_list();
    BAD_OPERATION(glCallList(1));
    BAD_OPERATION(glEnd());
    draw_point(1.5F, 0.5F);
    expect_error(GL_STACK_UNDERFLOW, glPopMatrix());
    draw_point(2.5F, 0.5F);
    BAD_VALUE(glMaterialf(GL_FRONT, GL_SHININESS, 1000));
    draw_point(3.5F, 0.5F);
    BAD_ENUM(glLightfv(0, GL_DIFFUSE, WHITE));
    draw_point(4.5F, 0.5F);
    expect_lit_box(0, 0, 5, 1);
}

/* The call is made once outside as well, so that libepoxy has looked it up. */
#define NOT_IN_PRIMITIVE(call) \
    ((void)(call), (void)glGetError(), BAD_OPERATION((glBegin(GL_POINTS), (void)(call), glEnd())))

/* Section 2.6.3. The commands that set state are tried with their variables. */
TEST(commands_between_begin_and_end)
{
    NOT_IN_PRIMITIVE(glClear(GL_COLOR_BUFFER_BIT));
    NOT_IN_PRIMITIVE(glFlush());
    NOT_IN_PRIMITIVE(glFinish());
    NOT_IN_PRIMITIVE(glRecti(0, 0, 1, 1));
    NOT_IN_PRIMITIVE(glDrawArrays(GL_POINTS, 0, 0));
    NOT_IN_PRIMITIVE(glDrawElements(GL_POINTS, 0, GL_UNSIGNED_INT, integers));
    NOT_IN_PRIMITIVE(glEvalMesh1(GL_POINT, 0, 0));
    NOT_IN_PRIMITIVE(glBitmap(0, 0, 0, 0, 0, 0, NULL));
    NOT_IN_PRIMITIVE(glDrawPixels(1, 1, GL_RED, GL_FLOAT, floats));
    NOT_IN_PRIMITIVE(glCopyPixels(0, 0, 1, 1, GL_COLOR));
    NOT_IN_PRIMITIVE(glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, floats));
    NOT_IN_PRIMITIVE(glTexImage1D(GL_TEXTURE_1D, 0, 1, 1, 0, GL_RED, GL_FLOAT, floats));
    NOT_IN_PRIMITIVE(glLoadIdentity());
    NOT_IN_PRIMITIVE(glPushMatrix());
    NOT_IN_PRIMITIVE(glPushAttrib(0));
    NOT_IN_PRIMITIVE(glInitNames());
    NOT_IN_PRIMITIVE(glPassThrough(1));
    NOT_IN_PRIMITIVE(glRenderMode(GL_RENDER));
    NOT_IN_PRIMITIVE(glBindBuffer(GL_ARRAY_BUFFER, 0));
    NOT_IN_PRIMITIVE(glGetFloatv(GL_LINE_WIDTH, floats));
    NOT_IN_PRIMITIVE(glGetString(GL_VENDOR));
    NOT_IN_PRIMITIVE(glNewList(0, GL_COMPILE));
}

TEST(queries_between_begin_and_end_return_zero)
{
    expect(glIsEnabled(GL_DITHER) && glIsList(glGenLists(1)));
    glBegin(GL_POINTS);
    const GLuint results = glIsEnabled(GL_DITHER) | glGenLists(1) | glGetError();
    glEnd();
    expect_equal(results, 0);
    expect_equal(glGetError(), GL_INVALID_OPERATION);
}

TEST(vertices_and_arrays)
{
    BAD_ENUM(glDrawArrays(GL_POLYGON + 1, 0, 0));
    BAD_VALUE(glDrawArrays(GL_POINTS, 0, -1));
    BAD_ENUM(glDrawElements(GL_POINTS, 1, GL_INT, integers));
    BAD_VALUE(glDrawElements(GL_POINTS, -1, GL_UNSIGNED_INT, integers));
    BAD_VALUE(glDrawRangeElements(GL_POINTS, 2, 1, 1, GL_UNSIGNED_INT, integers));
    BAD_VALUE(glMultiDrawArrays(GL_POINTS, integers, integers, -1));
    BAD_VALUE(glVertexPointer(1, GL_FLOAT, 0, floats));
    BAD_VALUE(glVertexPointer(2, GL_FLOAT, -1, floats));
    BAD_ENUM(glVertexPointer(2, GL_BYTE, 0, floats));
    BAD_ENUM(glNormalPointer(GL_UNSIGNED_BYTE, 0, floats));
    BAD_VALUE(glColorPointer(2, GL_FLOAT, 0, floats));
    BAD_VALUE(glSecondaryColorPointer(4, GL_FLOAT, 0, floats));
    BAD_ENUM(glIndexPointer(GL_BYTE, 0, floats));
    BAD_ENUM(glFogCoordPointer(GL_INT, 0, floats));
    BAD_VALUE(glTexCoordPointer(5, GL_FLOAT, 0, floats));
    BAD_VALUE(glEdgeFlagPointer(-1, floats));
    BAD_ENUM(glInterleavedArrays(NONSENSE, 0, floats));
    BAD_VALUE(glInterleavedArrays(GL_V2F, -1, floats));
    BAD_ENUM(glEnableClientState(GL_LIGHTING));
    BAD_ENUM(glClientActiveTexture(GL_TEXTURE0 + get_integer(GL_MAX_TEXTURE_COORDS)));
    BAD_ENUM(glBindBuffer(GL_TEXTURE_2D, 1));
    BAD_VALUE(glGenBuffers(-1, (GLuint *)integers));
    BAD_ENUM(glBegin(NONSENSE));
}

TEST(transformation_and_lighting)
{
    BAD_VALUE(glViewport(0, 0, -1, 1));
    BAD_ENUM(glMatrixMode(GL_COLOR)); /* part of the imaging subset */
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 0, 1));
    BAD_VALUE(glFrustum(-1, 1, -1, 1, 1, -1));
    BAD_VALUE(glFrustum(-1, 1, 1, 1, 1, 2));
    BAD_VALUE(glOrtho(1, 1, -1, 1, 0, 1));
    BAD_VALUE(glOrtho(-1, 1, -1, 1, 1, 1));
    BAD_ENUM(glActiveTexture(GL_TEXTURE0 + get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS)));
    BAD_ENUM(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP));
    BAD_ENUM(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP));
    BAD_ENUM(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP));
    BAD_ENUM(glTexGenfv(NONSENSE, GL_EYE_PLANE, floats));
    BAD_ENUM(glClipPlane(GL_CLIP_PLANE0 + get_integer(GL_MAX_CLIP_PLANES), doubles));
    BAD_ENUM(glLightf(GL_LIGHT0 + get_integer(GL_MAX_LIGHTS), GL_SPOT_EXPONENT, 1));
    BAD_ENUM(glLightf(GL_LIGHT0, GL_DIFFUSE, 1));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 128.5F));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91));
    BAD_VALUE(glLighti(GL_LIGHT0, GL_SPOT_CUTOFF, -1));
    BAD_VALUE(glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, -1));
    BAD_ENUM(glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, NONSENSE));
    BAD_ENUM(glMaterialfv(GL_LEFT, GL_DIFFUSE, floats));
    BAD_ENUM(glMaterialfv(GL_FRONT, GL_POSITION, floats));
    BAD_VALUE(glMateriali(GL_FRONT, GL_SHININESS, -1));
    BAD_ENUM(glColorMaterial(GL_FRONT, GL_SHININESS));
    BAD_ENUM(glShadeModel(GL_FILL));
    BAD_ENUM(glFrontFace(GL_FRONT));
}

TEST(rasterization_and_fog)
{
    BAD_VALUE(glPointSize(0));
    BAD_VALUE(glPointParameterf(GL_POINT_SIZE_MIN, -1));
    BAD_VALUE(glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, -1));
    BAD_ENUM(glPointParameterf(GL_POINT_SIZE, 1));
    BAD_VALUE(glLineWidth(0));
    BAD_ENUM(glCullFace(GL_CW));
    BAD_ENUM(glPolygonMode(GL_LEFT, GL_FILL));
    BAD_ENUM(glPolygonMode(GL_FRONT, GL_LINES));
    BAD_VALUE(glFogf(GL_FOG_DENSITY, -1));
    BAD_ENUM(glFogi(GL_FOG_MODE, GL_NEAREST));
    BAD_ENUM(glFogi(GL_FOG_COORD_SRC, GL_EXP));
    BAD_ENUM(glFogf(GL_FOG_COLOR, 1));
}

TEST(pixel_rectangles)
{
    BAD_VALUE(glPixelStorei(GL_UNPACK_ALIGNMENT, 3));
    BAD_VALUE(glPixelStorei(GL_PACK_SKIP_ROWS, -1));
    BAD_ENUM(glPixelStorei(GL_RED_SCALE, 1));
    BAD_ENUM(glPixelTransferi(GL_PACK_ALIGNMENT, 1));
    BAD_ENUM(glPixelMapfv(NONSENSE, 1, floats));
    BAD_VALUE(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, get_integer(GL_MAX_PIXEL_MAP_TABLE) + 1, floats));
    BAD_VALUE(glDrawPixels(1, -1, GL_RED, GL_FLOAT, floats));
    BAD_ENUM(glDrawPixels(1, 1, GL_INTENSITY, GL_FLOAT, floats));
    BAD_ENUM(glDrawPixels(1, 1, GL_RED, GL_DOUBLE, floats));
    BAD_ENUM(glDrawPixels(1, 1, GL_RED, GL_BITMAP, floats));
    BAD_VALUE(glBitmap(-1, 1, 0, 0, 0, 0, (const GLubyte *)floats));
    BAD_VALUE(glReadPixels(0, 0, -1, 1, GL_RED, GL_FLOAT, floats));
    BAD_ENUM(glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_BITMAP, floats));
    BAD_OPERATION(glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_FLOAT, floats));
    BAD_VALUE(glCopyPixels(0, 0, -1, 1, GL_COLOR));
    BAD_ENUM(glCopyPixels(0, 0, 1, 1, GL_RGBA));
}

static void define_2d(GLenum target, int level, GLenum internal, int width, int border,
                      GLenum format)
{
    glTexImage2D(target, level, (GLint)internal, width, 4, border, format, GL_FLOAT, NULL);
}

TEST(texture_images)
{
    const GLenum target = GL_TEXTURE_2D;

    BAD_OPERATION(glTexSubImage2D(target, 0, 0, 0, 1, 1, GL_RED, GL_FLOAT, floats));
    BAD_ENUM(define_2d(GL_TEXTURE_1D, 0, GL_RGB, 4, 0, GL_RGB));
    BAD_ENUM(define_2d(GL_TEXTURE_CUBE_MAP, 0, GL_RGB, 4, 0, GL_RGB));
    BAD_VALUE(define_2d(target, -1, GL_RGB, 4, 0, GL_RGB));
    BAD_VALUE(define_2d(target, 30, GL_RGB, 4, 0, GL_RGB));
    BAD_VALUE(define_2d(target, 0, 5, 4, 0, GL_RGB));
    BAD_VALUE(define_2d(target, 0, GL_RGB, -1, 0, GL_RGB));
    BAD_VALUE(define_2d(target, 0, GL_RGB, 2 * get_integer(GL_MAX_TEXTURE_SIZE), 0, GL_RGB));
    BAD_VALUE(define_2d(target, 0, GL_RGB, 4, 2, GL_RGB));
    BAD_VALUE(define_2d(target, 0, GL_RGB, 1, 1, GL_RGB));
    BAD_VALUE(define_2d(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, GL_RGB, 8, 0, GL_RGB));
    BAD_VALUE(define_2d(GL_TEXTURE_RECTANGLE_ARB, 1, GL_RGB, 4, 0, GL_RGB));
    BAD_VALUE(define_2d(GL_TEXTURE_RECTANGLE_ARB, 0, GL_RGB, 4, 1, GL_RGB));
    BAD_ENUM(define_2d(target, 0, GL_RGB, 4, 0, GL_STENCIL_INDEX));
    BAD_OPERATION(define_2d(target, 0, GL_RGB, 4, 0, GL_DEPTH_COMPONENT));
    BAD_OPERATION(define_2d(target, 0, GL_DEPTH_COMPONENT, 4, 0, GL_RGB));
    BAD_OPERATION(glTexImage3D(GL_TEXTURE_3D, 0, GL_DEPTH_COMPONENT, 1, 1, 1, 0, GL_DEPTH_COMPONENT,
                               GL_FLOAT, floats));
    BAD_ENUM(glCopyTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0));

    define_2d(target, 0, GL_RGB, 4, 0, GL_RGB);
    BAD_VALUE(glTexSubImage2D(target, 0, -1, 0, 1, 1, GL_RED, GL_FLOAT, floats));
    BAD_VALUE(glTexSubImage2D(target, 0, 0, 2, 1, 3, GL_RED, GL_FLOAT, floats));
    BAD_VALUE(glCopyTexSubImage2D(target, 0, 4, 0, 0, 0, 1, 1));
    BAD_ENUM(glGetTexImage(GL_PROXY_TEXTURE_2D, 0, GL_RED, GL_FLOAT, floats));
    BAD_ENUM(glGetTexImage(target, 0, GL_COLOR_INDEX, GL_FLOAT, floats));
    BAD_VALUE(glGetTexImage(target, -1, GL_RED, GL_FLOAT, floats));
    BAD_VALUE(glGetTexLevelParameteriv(target, 30, GL_TEXTURE_WIDTH, integers));
    BAD_ENUM(glGetTexLevelParameteriv(GL_TEXTURE_CUBE_MAP, 0, GL_TEXTURE_WIDTH, integers));
    BAD_OPERATION(glGetTexLevelParameteriv(target, 0, GL_TEXTURE_COMPRESSED_IMAGE_SIZE, integers));
}

TEST(texture_parameters_and_environment)
{
    const GLenum target = GL_TEXTURE_2D, rectangle = GL_TEXTURE_RECTANGLE_ARB;

    BAD_ENUM(glBindTexture(GL_PROXY_TEXTURE_2D, 1));
    BAD_VALUE(glDeleteTextures(-1, (GLuint *)integers));
    BAD_ENUM(glTexParameteri(GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_TEXTURE_WRAP_S, GL_CLAMP));
    BAD_ENUM(glTexParameteri(target, GL_TEXTURE_WRAP_S, GL_LINEAR));
    BAD_ENUM(glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    BAD_ENUM(glTexParameteri(target, GL_TEXTURE_RESIDENT, 0));
    BAD_ENUM(glTexParameteri(target, GL_DEPTH_TEXTURE_MODE, GL_RGB));
    BAD_ENUM(glTexParameteri(target, GL_TEXTURE_COMPARE_FUNC, GL_KEEP));
    BAD_VALUE(glTexParameteri(target, GL_TEXTURE_BASE_LEVEL, -1));
    BAD_VALUE(glTexParameteri(target, GL_TEXTURE_MAX_LEVEL, -1));
    BAD_VALUE(glTexParameterf(target, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0.5F));
    BAD_ENUM(glTexParameteri(rectangle, GL_TEXTURE_WRAP_S, GL_REPEAT));
    BAD_ENUM(glTexParameteri(rectangle, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR));
    BAD_ENUM(glTexEnvi(target, GL_TEXTURE_ENV_MODE, GL_ADD));
    BAD_ENUM(glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_SUBTRACT));
    BAD_ENUM(glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_LOD_BIAS, 1));
    BAD_ENUM(glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB));
    BAD_ENUM(glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_SRC_COLOR));
    BAD_ENUM(glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_ALPHA, GL_SRC_COLOR));
    BAD_VALUE(glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 3));
}

TEST(fragment_and_framebuffer_operations)
{
    BAD_VALUE(glScissor(0, 0, 1, -1));
    BAD_ENUM(glAlphaFunc(GL_KEEP, 0));
    BAD_ENUM(glStencilFunc(GL_KEEP, 0, 0));
    BAD_ENUM(glStencilOp(GL_KEEP, GL_KEEP, GL_LESS));
    BAD_ENUM(glActiveStencilFaceEXT(GL_FRONT_AND_BACK));
    BAD_ENUM(glDepthFunc(GL_ALWAYS + 1));
    BAD_ENUM(glBlendFunc(NONSENSE, GL_ONE));
    BAD_ENUM(glBlendFunc(GL_ONE, GL_SRC_ALPHA_SATURATE));
    BAD_ENUM(glBlendEquation(GL_ADD));
    BAD_ENUM(glLogicOp(GL_SET + 1));
    BAD_ENUM(glDrawBuffer(NONSENSE));
    BAD_ENUM(glReadBuffer(NONSENSE));
    BAD_VALUE(glClear(GL_FOG_BIT));
}

TEST(buffers_that_the_framebuffer_lacks)
{
    GLuint framebuffer = 0;
    const GLuint texture = use_solid_texture(GL_RGBA8, RED);

    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    expect_error(GL_INVALID_FRAMEBUFFER_OPERATION, clear());
    expect_error(GL_INVALID_FRAMEBUFFER_OPERATION, glDrawPixels(1, 1, GL_RED, GL_FLOAT, floats));
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    BAD_OPERATION(glAccum(GL_LOAD, 1));
    BAD_OPERATION(glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, floats));
    BAD_OPERATION(glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_FLOAT, floats));
    BAD_OPERATION(glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_FLOAT, floats));
    BAD_OPERATION(glCopyPixels(0, 0, 1, 1, GL_DEPTH));
    BAD_OPERATION(glCopyTexImage1D(GL_TEXTURE_1D, 0, GL_DEPTH_COMPONENT, 0, 0, 1, 0));
    BAD_OPERATION(glDrawBuffer(GL_BACK));
}

TEST(special_functions)
{
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 1, 1, 3, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, floats));
    BAD_VALUE(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 0, floats));
    BAD_VALUE(glMap1f(GL_MAP1_INDEX, 0, 1, 1, get_integer(GL_MAX_EVAL_ORDER) + 1, floats));
    BAD_ENUM(glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, floats));
    BAD_VALUE(glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 1, 1, 6, 2, floats));
    BAD_VALUE(glMapGrid1f(0, 0, 1));
    BAD_VALUE(glMapGrid2f(1, 0, 1, 0, 0, 1));
    BAD_ENUM(glEvalMesh1(GL_FILL, 0, 1));
    BAD_ENUM(glEvalMesh2(GL_POINTS, 0, 1, 0, 1));
    BAD_ENUM(glRenderMode(NONSENSE));
    BAD_VALUE(glSelectBuffer(-1, (GLuint *)integers));
    BAD_VALUE(glFeedbackBuffer(-1, GL_2D, floats));
    BAD_ENUM(glFeedbackBuffer(1, GL_RGBA, floats));
    BAD_VALUE(glNewList(0, GL_COMPILE));
    BAD_ENUM(glNewList(1, GL_RENDER));
    BAD_OPERATION(glEndList());
    BAD_OPERATION((glNewList(1, GL_COMPILE), glNewList(2, GL_COMPILE), glEndList()));
    BAD_VALUE(glCallLists(-1, GL_INT, integers));
    BAD_ENUM(glCallLists(1, GL_DOUBLE, doubles));
    BAD_VALUE(glGenLists(-1));
    BAD_VALUE(glDeleteLists(1, -1));
    BAD_ENUM(glHint(GL_FOG, GL_NICEST));
    BAD_ENUM(glHint(GL_FOG_HINT, GL_LINEAR));
    glActiveTexture(GL_TEXTURE1);
    BAD_OPERATION(glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 2, floats));
}

TEST(failed_queries_leave_memory_alone)
{
    void *pointer = floats;

    floats[0] = 77;
    BAD_ENUM(glEnable(GL_LINE_WIDTH));
    BAD_ENUM(glEnable(GL_HISTOGRAM));
    BAD_ENUM(glIsEnabled(GL_DEPTH_WRITEMASK));
    BAD_ENUM(glGetFloatv(NONSENSE, floats));
    BAD_ENUM(glGetFloatv(GL_COLOR_MATRIX, floats));
    BAD_ENUM(glGetLightfv(GL_LIGHT0, GL_EMISSION, floats));
    BAD_ENUM(glGetMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, floats));
    BAD_ENUM(glGetMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, floats));
    BAD_ENUM(glGetTexEnvfv(GL_TEXTURE_ENV, NONSENSE, floats));
    BAD_ENUM(glGetTexGenfv(GL_S, NONSENSE, floats));
    BAD_ENUM(glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_WIDTH, floats));
    BAD_ENUM(glGetMapfv(GL_MAP1_INDEX, NONSENSE, floats));
    BAD_ENUM(glGetPixelMapfv(NONSENSE, floats));
    BAD_ENUM(glGetClipPlane(NONSENSE, doubles));
    BAD_ENUM(glGetPointerv(NONSENSE, &pointer));
    BAD_ENUM(expect(glGetString(NONSENSE) == NULL));
    expect(floats[0] == 77 && pointer == floats);
}

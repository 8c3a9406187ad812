/* The GL state that shaders and ARB programs read, against values worked out from the formulas of
 * GLSL 1.20 (section 7.5) and ARB_vertex_program (section 2.14.3.2). */
#include "shading.h"

#include <stdio.h>

/* Feedback reports the first texture coordinates unclamped, in full precision. */
static void expect_output(const float expected[4])
{
    const struct fed_vertex vertex = feed_point(FLOATS(0, 0, 0));
    expect_floats(vertex.texcoord, expected, 4, 1e-4);
}

static void use_expression(const char *expression)
{
    char source[256];

    (void)snprintf(source, sizeof source,
                   "#version 120\nvoid main() { gl_Position = vec4(0, 0, 0, 1);"
                   "gl_TexCoord[0] = vec4(%s); }",
                   expression);
    set_case("%s", expression);
    use_shaders(source, NULL);
}

/* Either may be NULL. */
static void expect_both(const char *expression, const char *binding, const float expected[4])
{
    char text[256];

    if (expression) {
        use_expression(expression);
        expect_output(expected);
        glUseProgram(0);
    }
    if (binding) {
        (void)snprintf(text, sizeof text,
                       "!!ARBvp1.0 MOV result.position, {0}; MOV result.texcoord, state.%s; END",
                       binding);
        set_case("%s", binding);
        use_arb_program(text);
        expect_output(expected);
    }
}

/* Its inverse has integers too. Rows are written as rows. */
static const float matrix[4][4] = {{1, 2, 0, 1}, {2, 5, 1, 0}, {0, 3, 4, -5}, {1, 1, 0, 5}};

static void invert(float inverse[4][4])
{
    double rows[4][8] = {0};

    for (int i = 0; i < 16; i++) {
        rows[i / 4][i % 4] = matrix[i / 4][i % 4];
        rows[i / 4][4 + i / 4] = 1;
    }
    for (int pivot = 0; pivot < 4; pivot++) {
        for (int row = 0; row < 4; row++) {
            const double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
            for (int i = 0; i < 8; i++)
                rows[row][i] -= factor * rows[pivot][i];
        }
    }
    for (int i = 0; i < 16; i++)
        inverse[i / 4][i % 4] = (float)(rows[i / 4][4 + i % 4] / rows[i / 4][i / 4]);
}

static void expect_matrix(const char *uniform_name, const char *subscript, const char *binding_name)
{
    static const char *const suffixes[] = {"", "Inverse", "Transpose", "InverseTranspose"};
    static const char *const modifiers[] = {".transpose", ".invtrans", "", ".inverse"};
    float inverse[4][4];

    invert(inverse);
    for (int form = 0; form < 4; form++) {
        for (int column = 0; column < 4; column++) {
            char expression[80], binding[80];
            float expected[4];

            for (int row = 0; row < 4; row++) {
                const int i = form & 2 ? column : row, j = form & 2 ? row : column;
                expected[row] = form & 1 ? inverse[i][j] : matrix[i][j];
            }
            (void)snprintf(expression, sizeof expression, "%s%s%s[%d]", uniform_name,
                           suffixes[form], subscript, column);
            (void)snprintf(binding, sizeof binding, "matrix.%s%s.row[%d]", binding_name,
                           modifiers[form], column);
            expect_both(*uniform_name ? expression : NULL, binding, expected);
        }
    }
}

static void load_matrix(GLenum mode, bool is_identity)
{
    glMatrixMode(mode);
    if (is_identity)
        glLoadIdentity();
    else
        glLoadTransposeMatrixf(matrix[0]);
}

TEST(matrices_come_in_four_forms)
{
    load_matrix(GL_PROJECTION, false);
    expect_matrix("gl_ProjectionMatrix", "", "projection");
    expect_matrix("gl_ModelViewProjectionMatrix", "", "mvp");
    load_matrix(GL_PROJECTION, true);
    load_matrix(GL_MODELVIEW, false);
    expect_matrix("gl_ModelViewMatrix", "", "modelview");
    glActiveTexture(GL_TEXTURE5);
    load_matrix(GL_TEXTURE, false);
    expect_matrix("gl_TextureMatrix", "[5]", "texture[5]");
    load_matrix(GL_MATRIX7_ARB, false);
    expect_matrix("", "", "program[7]");
    expect_state(GL_CURRENT_MATRIX_ARB, 1, 2, 0, 1, 2, 5, 3, 1);
}

TEST(the_normal_matrix_is_the_inverse_transpose)
{
    glScalef(2, 4, 8);
    glRotatef(90, 0, 0, 1);
    expect_both("gl_NormalMatrix * vec3(1, 2, 4), 0", NULL, FLOATS(-1, 0.25F, 0.5F, 0));
    glLoadIdentity();
    glScalef(4, 4, 4);
    expect_both("gl_NormalScale, 0, 0, 0", NULL, FLOATS(4, 0, 0, 0));
}

TEST(lights_and_materials_and_their_products)
{
    glLightfv(GL_LIGHT3, GL_DIFFUSE, FLOATS(1, 2, 3, 4));
    glLightfv(GL_LIGHT3, GL_POSITION, FLOATS(0, 7, 0, 0));
    glLightfv(GL_LIGHT3, GL_SPOT_DIRECTION, FLOATS(0, 1, 0));
    glLightf(GL_LIGHT3, GL_SPOT_CUTOFF, 60);
    glLightf(GL_LIGHT3, GL_SPOT_EXPONENT, 9);
    glLightf(GL_LIGHT3, GL_LINEAR_ATTENUATION, 5);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, FLOATS(2, 2, 2, 2));
    glMaterialfv(GL_BACK, GL_DIFFUSE, FLOATS(0.5F, 0.5F, 2, 0.25F));
    glMaterialfv(GL_BACK, GL_EMISSION, FLOATS(1, 0, 0, 1));
    glMaterialf(GL_FRONT, GL_SHININESS, 11);

    expect_both("gl_LightSource[3].diffuse", "light[3].diffuse", FLOATS(1, 2, 3, 4));
    expect_both("gl_LightSource[3].halfVector.xyz, 1", "light[3].half",
                FLOATS(0, (float)M_SQRT1_2, (float)M_SQRT1_2, 1));
    expect_both("gl_LightSource[3].spotDirection, gl_LightSource[3].spotCosCutoff",
                "light[3].spot.direction", FLOATS(0, 1, 0, 0.5F));
    expect_both("1, gl_LightSource[3].linearAttenuation, 0, gl_LightSource[3].spotExponent",
                "light[3].attenuation", FLOATS(1, 5, 0, 9));
    expect_both("gl_LightSource[3].spotCutoff", NULL, FLOATS(60, 60, 60, 60));
    expect_both("gl_FrontMaterial.shininess, 0, 0, 1", "material.shininess", FLOATS(11, 0, 0, 1));
    expect_both("gl_BackLightProduct[3].diffuse.rgb, 0.25", "lightprod[3].back.diffuse",
                FLOATS(0.5F, 1, 6, 0.25F));
    expect_both("gl_BackLightModelProduct.sceneColor", "lightmodel.back.scenecolor",
                FLOATS(1.4F, 0.4F, 0.4F, 0.25F));
    expect_both("gl_LightModel.ambient", "lightmodel.ambient", FLOATS(2, 2, 2, 2));
}

TEST(planes_fog_points_and_the_depth_range)
{
    glClipPlane(GL_CLIP_PLANE4, (const double[]){1, 2, 3, 4});
    glActiveTexture(GL_TEXTURE2);
    glTexGenfv(GL_R, GL_EYE_PLANE, FLOATS(5, 6, 7, 8));
    glTexGenfv(GL_Q, GL_OBJECT_PLANE, FLOATS(9, 8, 7, 6));
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(0.5F, 0, 1, 0));
    glFogf(GL_FOG_START, 1);
    glFogf(GL_FOG_END, 5);
    glPointSize(3);
    glPointParameterf(GL_POINT_SIZE_MAX, 9);
    glDepthRange(0.25, 1);

    expect_both("gl_ClipPlane[4]", "clip[4].plane", FLOATS(1, 2, 3, 4));
    expect_both("gl_EyePlaneR[2]", "texgen[2].eye.r", FLOATS(5, 6, 7, 8));
    expect_both("gl_ObjectPlaneQ[2]", "texgen[2].object.q", FLOATS(9, 8, 7, 6));
    expect_both("gl_TextureEnvColor[2]", NULL, FLOATS(0.5F, 0, 1, 0));
    expect_both("gl_Fog.density, gl_Fog.start, gl_Fog.end, gl_Fog.scale", "fog.params",
                FLOATS(1, 1, 5, 0.25F));
    expect_both("gl_Point.size, 0, gl_Point.sizeMax, 1", "point.size", FLOATS(3, 0, 9, 1));
    expect_both("gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 0", NULL,
                FLOATS(0.25F, 1, 0.75F, 0));
}

static void set_projection(float value)
{
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixf((const float[16]){value});
}

static void set_texture_matrix(float value)
{
    glMatrixMode(GL_TEXTURE);
    glLoadMatrixf((const float[16]){value});
}

static void set_modelview(float value)
{
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixf((const float[16]){value});
}

static void set_light(float value)
{
    glLightfv(GL_LIGHT1, GL_AMBIENT, FLOATS(value, 0, 0, 0));
}

static void set_material(float value)
{
    glMaterialfv(GL_FRONT, GL_SPECULAR, FLOATS(value, 0, 0, 0));
}

static void set_tracked_material(float value)
{
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(value, 0, 0);
}

static void set_fog(float value)
{
    glFogf(GL_FOG_DENSITY, value);
}

static void set_environment(float value)
{
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, FLOATS(value, 0, 0, 0));
}

static void set_point(float value)
{
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, value);
}

static void set_depth_range(float value)
{
    glDepthRange(value, 1);
}

TEST(a_change_between_two_draws_reaches_only_the_second)
{
    static const struct {
        const char *name;
        void (*set)(float value);
    } cases[] = {
        {"gl_ProjectionMatrix[0].x", set_projection},
        {"gl_TextureMatrix[0][0].x", set_texture_matrix},
        {"gl_ModelViewMatrix[0].x", set_modelview},
        {"gl_LightSource[1].ambient.r", set_light},
        {"gl_FrontMaterial.specular.r", set_material},
        {"gl_FrontMaterial.diffuse.r", set_tracked_material},
        {"gl_Fog.density", set_fog},
        {"gl_TextureEnvColor[0].r", set_environment},
        {"gl_Point.fadeThresholdSize", set_point},
        {"gl_DepthRange.near", set_depth_range},
    };

    for (int i = 0; i < COUNT(cases); i++) {
        char source[128];

        set_case("%s", cases[i].name);
        (void)snprintf(source, sizeof source, "void main() { gl_FragColor = vec4(%s, 0, 0, 1); }",
                       cases[i].name);
        use_shaders(GLSL(void main() { gl_Position = gl_Vertex; }), source);
        cases[i].set(0.2F);
        glRecti(-1, -1, 0, 1);
        cases[i].set(0.6F);
        glRecti(0, -1, 1, 1);
        expect_pixel(0, 0, FLOATS(0.2F, 0, 0, 1), 0);
        expect_pixel(SIZE - 1, 0, FLOATS(0.6F, 0, 0, 1), 0);
    }
}

/* Shaders and ARB programs for the calls to work on. The compilers have fuzzers of their own. */
#include <string.h>

#include "fuzz.h"

#define SHARED                                                                                   \
    "#version 120\n#extension GL_ARB_draw_instanced : enable\n"                                  \
    "#extension GL_ARB_shader_texture_lod : enable\n"                                            \
    "uniform vec4 row[4]; uniform int which; uniform bvec2 flags; uniform mat3x2 shear; vec4 c;" \
    "varying vec4 first; centroid varying float last;"

/* A shader is SHARED, a lookup, a start, some statements that change c, and an end. */

#define LOOKUP(type, call) "uniform sampler" #type " image; vec4 look(vec4 c) { return " call "; }"
static const struct lookup {
    GLenum target;
    const char *text;
} lookups[] = {
    {GL_TEXTURE_2D, LOOKUP(2D, "texture2D(image, c.st)")},
    {GL_TEXTURE_2D, LOOKUP(2D, "texture2DProjLod(image, c, row[0].x)")},
    {GL_TEXTURE_2D, LOOKUP(2D, "texture2DGradARB(image, c.xy, c.zw, row[1].xy)")},
    {GL_TEXTURE_2D,
     "uniform sampler2D image[2]; vec4 look(vec4 c) { return texture2D(image[int(c.z)], c.xy); }"},
    {GL_TEXTURE_2D, LOOKUP(2DShadow, "shadow2DProj(image, c)")},
    {GL_TEXTURE_1D, LOOKUP(1D, "texture1DLod(image, c.x, c.y)")},
    {GL_TEXTURE_1D, LOOKUP(1DShadow, "shadow1D(image, c.xyz)")},
    {GL_TEXTURE_3D, LOOKUP(3D, "texture3D(image, c.xyz)")},
    {GL_TEXTURE_CUBE_MAP, LOOKUP(Cube, "textureCube(image, c.xyz)")},
    {GL_TEXTURE_CUBE_MAP, LOOKUP(Cube, "textureCubeGradARB(image, c.xyz, c.yzw, row[2].xyz)")},
    {GL_TEXTURE_RECTANGLE, LOOKUP(2DRect, "texture2DRect(image, c.xy * 9.0)")},
    {GL_TEXTURE_RECTANGLE, LOOKUP(2DRectShadow, "shadow2DRect(image, c.xyz)")},
};

static const char *const starts[2][4] = {
    {"void main() { c = gl_Color;",
     "attribute vec4 extra; attribute mat2 turn; void main() { c = extra + turn[1].x;",
     "void main() { c = vec4(gl_Normal, gl_InstanceIDARB) + gl_FogCoord;",
     "void main() { c = gl_MultiTexCoord0;"},
    {"void main() { c = gl_TexCoord[0];", "void main() { c = first * last;",
     "void main() { c = vec4(gl_PointCoord, gl_FrontFacing, gl_FogFragCoord);",
     "void main() { c = gl_FragCoord / 50.0 + gl_SecondaryColor;"},
};

static const char *const statements[] = {
    "c = look(c);",
    "c = look(c) * row[1];",
    "c = look(c) * gl_Color;",
    "if (c.x > row[0].y) c += look(c.yzwx);",
    "c = c * row[which] + row[int(c.x * 4.0)];",
    "c.xy = shear * normalize(c.xyz) + dot(c, row[2]);",
    "c = mix(abs(c), fract(c), clamp(c.w, 0.0, 1.0)) / max(floor(c), min(c.yxwz, -sqrt(c)));",
    "c = vec4(sin(c.x), cos(c.y), tan(c.z), atan(c.w, c.x)) + asin(c.y) * acos(row[3].x);",
    "c = pow(c, row[1]) + exp2(c.x) - log2(c.y) * inversesqrt(c.z);",
    "c = smoothstep(row[0], ceil(c), mod(c, sign(row[2]))) + noise1(c.xy);",
    "{ ivec4 n = ivec4(c * 9.0); c = vec4(n * which / n.yzwx - n.x) + vec4(lessThan(n, n.wxyz)); }",
    "c = flags.x ^^ c.x == c.y || c.z != c.w && which <= 1 ? c.wzyx : reflect(c, row[3]);",
    "{ vec4 sums[3]; for (int i = 0; i < 5 && i != which; i++) sums[i] += row[i] * c; c = "
    "sums[int(c.y)]; }",
    "for (int i = 0; i < 20; i++) { if (c.x > c.y) continue; c.x += 0.3; if (c.x > c.z) break; }",
    "for (int i = 0; i < 140 && c.z < 9.0; i++) c.z += abs(c.x) / 8.0;",
    "if (flags.y) c = -c; else if (c.w < 0.5) return;",
    "c = gl_ModelViewProjectionMatrixInverse * c + gl_TextureMatrixTranspose[1] * c; c.xyz *= "
    "gl_NormalMatrix * gl_NormalScale;",
    "c += gl_FrontLightProduct[which].diffuse + gl_LightSource[1].halfVector * "
    "gl_LightSource[0].spotCosCutoff + gl_BackMaterial.emission;",
    "c += gl_Fog.color * gl_Fog.scale + gl_ClipPlane[1] * gl_Point.size + gl_EyePlaneS[0] * "
    "gl_DepthRange.diff + gl_FrontLightModelProduct.sceneColor;",
    "c += gl_ProjectionMatrix * gl_LightSource[2].position + gl_LightModel.ambient * "
    "gl_LightSource[3].spotExponent + gl_TextureEnvColor[0] * gl_ObjectPlaneT[1];",
};

static const char *const ends[2][5] = {
    {"gl_Position = ftransform(); gl_FrontColor = first = c; last = 1.0; }",
     "gl_Position = gl_Vertex; gl_TexCoord[0] = gl_MultiTexCoord0; gl_FrontColor = first = c; last "
     "= c.y; }",
     "gl_Position = gl_Vertex + c / 8.0; first = gl_BackColor = c; last = gl_PointSize = c.x * "
     "9.0; }",
     "gl_Position = gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex; gl_TexCoord[1] = first = c; "
     "gl_FogFragCoord = last = c.x; }",
     "gl_Position = c; first = gl_FrontSecondaryColor = gl_Vertex; last = c.z; }"},
    {"gl_FragColor = c; }",
     "for (int i = 0; i < which && i < 3; i++) if (c.y > .7) discard; gl_FragColor = dFdy(c); }",
     "if (c.r > 0.9) discard; gl_FragColor = c; }",
     "gl_FragDepth = gl_FragCoord.z + c.x; gl_FragColor = c; }",
     "gl_FragData[0] = c; gl_FragData[1] = dFdx(c); gl_FragData[2] = fwidth(c); }"},
};

/* These may run on the fixed stages. */
static const char *const plain_mains[] = {
    "void main() { gl_FragColor = gl_Color; }",
    "void main() { gl_FragColor = look(gl_TexCoord[0]); }",
    "void main() { gl_FragColor = look(gl_TexCoord[0]) * gl_Color; }",
    "void main() { gl_FragColor = look(first).bgra * row[1]; }",
};

#define ONE_OF(array) ((array)[below(COUNT(array))])
#define MOST_PARTS 7

static void compose(const char **parts, int count, bool is_fragment, const struct lookup *lookup)
{
    for (int i = 0; i < count; i++)
        parts[i] = i == 0           ? SHARED
                   : i == 1         ? lookup->text
                   : i == 2         ? ONE_OF(starts[is_fragment])
                   : i == count - 1 ? ONE_OF(ends[is_fragment])
                                    : ONE_OF(statements);
}

static const char *const arb_texts[2][2] = {
    {"!!ARBvp1.0 OPTION ARB_position_invariant; MUL result.color, vertex.color, program.local[0]; "
     "END",
     "!!ARBvp1.0 ADDRESS a; PARAM p[] = {program.env[0..3], state.matrix.program[1], 2}; ARL a.x, "
     "vertex.attrib[1].x;"
     "ADD result.position, vertex.position, p[a.x + 1]; LIT result.color.back, vertex.normal; END"},
    {"!!ARBfp1.0 OPTION ARB_fog_exp; TXP result.color, fragment.texcoord, texture[1], 2D; END",
     "!!ARBfp1.0 KIL program.env[1]; MOV result.depth, fragment.position; MOV result.color, "
     "state.material.diffuse; END"},
};

static char *copy_of(const char *text, size_t size)
{
    char *copy = scratch((int64_t)size);
    const size_t length = strnlen(text, size);
    return copy ? memcpy(copy, text, length) : NULL;
}

const char **shader_strings(int count)
{
    const char **strings = scratch(count * (int64_t)sizeof *strings);
    if (!strings)
        return NULL;
    const bool is_fragment = chance(128);
    compose(strings, count, is_fragment, &ONE_OF(lookups));
    for (int i = 0; i < count; i++) {
        const char *text = chance(250) ? strings[i] : "\xFF#";
        strings[i] = chance(254) ? copy_of(text, strlen(text) + 1) : NULL;
    }
    return strings;
}

char *arb_text(GLenum target, int length)
{
    return length < 0
               ? NULL
               : copy_of(arb_texts[target != GL_VERTEX_PROGRAM_ARB][below(2)], (size_t)length);
}

void *arb_text_room(GLenum target)
{
    GLint length = 0;
    glGetProgramivARB(target, GL_PROGRAM_LENGTH_ARB, &length);
    return room(GL_UNSIGNED_BYTE, length);
}

char *variable_name(void)
{
    static const char *const names[] = {"row",   "row[3]",   "row[",  "which", "flags",     "shear",
                                        "image", "image[1]", "extra", "turn",  "gl_Vertex", ""};
    const char *name = names[below(COUNT(names))];
    return copy_of(name, strlen(name) + 1);
}

/* The digits of a name like UniformMatrix3x2fv give the size. */
void *uniform_values(GLenum type, int count, const char *function)
{
    const char *digits = strpbrk(function, "1234");
    const int first = digits[0] - '0';
    const int second = digits[1] == 'x' ? digits[2] - '0' : strstr(function, "Matrix") ? first : 1;
    return numbers(type, (int64_t)count * first * second);
}

/* Asks twice, over different values, to see how many are written. */
int uniform_size(GLuint program, GLint location)
{
    GLint zeros[16] = {0}, ones[16];
    memset(ones, 1, sizeof ones);
    glGetUniformiv(program, location, zeros);
    glGetUniformiv(program, location, ones);
    int size = 0;
    while (size < COUNT(zeros) && zeros[size] == ones[size])
        size++;
    return size;
}

static GLuint latest_program, latest_shader;

void forget_programs(void)
{
    latest_program = latest_shader = 0;
}

GLuint program_name(void)
{
    return latest_program && chance(200) ? latest_program : (GLuint)small(6);
}

GLuint shader_name(void)
{
    return latest_shader && chance(200) ? latest_shader : (GLuint)small(6);
}

static void add_shader(GLuint program, GLenum type, const struct lookup *lookup)
{
    const char *strings[MOST_PARTS];
    int count = MOST_PARTS - below(4);
    compose(strings, count, type == GL_FRAGMENT_SHADER, lookup);
    if (type == GL_FRAGMENT_SHADER && chance(64)) {
        strings[2] = ONE_OF(plain_mains);
        count = 3;
    }
    const GLuint shader = latest_shader = glCreateShader(type);
    before_call("glCompileShader");
    glShaderSource(shader, count, strings, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    after_call();
    if (chance(128))
        glDeleteShader(shader);
}

/* Chance would seldom pair these types with their locations. */
static void load_matching_uniform(void)
{
    const int count = below(3);
    if (chance(128))
        glUniform2fv(glGetUniformLocation(latest_program, "flags"), count,
                     numbers(GL_FLOAT, 2 * count));
    else if (chance(128))
        glUniform1iv(glGetUniformLocation(latest_program, "image"), count,
                     object_names(GL_INT, count));
    else
        glUniformMatrix3x2fv(glGetUniformLocation(latest_program, "shear"), count, count == 1,
                             numbers(GL_FLOAT, 6 * count));
}

static void ask_about_program(void)
{
    CALL_ONE_OF(call_GetUniform, call_GetActiveUniform, call_GetUniformLocation, call_GetProgram,
                call_GetActiveAttrib, call_GetAttribLocation, call_ValidateProgram,
                call_GetProgramInfoLog, call_GetAttachedShaders, call_GetObjectParameter,
                call_GetShader, call_GetShaderSource);
}

static void change_program(void)
{
    CALL_ONE_OF(call_BindAttribLocation, call_DetachShader, call_AttachShader, call_DeleteShader,
                call_DeleteProgram, call_ShaderSource, switch_context);
    CALL_ONE_OF(call_LinkProgram, call_UseProgram, call_CompileShader);
}

void use_new_program(void)
{
    const GLuint program = latest_program = glCreateProgram();
    const struct lookup *lookup = &ONE_OF(lookups);
    if (chance(128))
        add_shader(program, GL_VERTEX_SHADER, lookup);
    if (chance(200))
        add_shader(program, GL_FRAGMENT_SHADER, lookup);
    before_call("glLinkProgram");
    glLinkProgram(program);
    after_call();
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "which"), integer());
    glUniform4fv(glGetUniformLocation(program, "row"), 4, numbers(GL_FLOAT, 16));
    if (glGetUniformLocation(program, "image") >= 0)
        define_texture(lookup->target, strstr(lookup->text, "Shadow"));
    for (int steps = below(6); steps > 0; steps--)
        CALL_ONE_OF(draw, draw, draw, call_Uniform, load_matching_uniform, ask_about_program,
                    ask_about_program, change_program);
}

void use_new_arb_program(void)
{
    const GLenum target = PICK(GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB);
    glBindProgramARB(target, object_name());
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, ARB_TEXT_SIZE,
                       arb_text(target, ARB_TEXT_SIZE));
    glEnable(target);
    CALL_ONE_OF(call_ProgramEnvParameter, call_ProgramLocalParameter);
    draw();
}

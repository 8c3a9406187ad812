/* Shaders and ARB programs for the calls to work on. The compilers have fuzzers of their own. */
#include <string.h>

#include "fuzz.h"

#define SHARED                                                                           \
    "#version 120\n#extension GL_ARB_draw_instanced : enable\n"                          \
    "uniform vec4 row[4]; uniform int which; uniform bvec2 flags; uniform mat3x2 shear;" \
    "uniform sampler2D image; uniform samplerCube cube; varying vec4 first; varying float last;"

static const char *const vertex_mains[] = {
    "void main() { gl_Position = ftransform(); gl_FrontColor = first = gl_Color; last = 1.0; }",
    "attribute vec4 extra; attribute mat2 turn; void main() { gl_Position = gl_Vertex + row[which];"
    "first = extra; last = turn[1].x; gl_PointSize = extra.x; gl_BackColor = vec4(gl_Normal, 1); }",
    "void main() { gl_Position = gl_ClipVertex = gl_ModelViewMatrixInverse * gl_Vertex;"
    "first = texture2DLod(image, gl_Vertex.xy, row[0].x); last = float(gl_InstanceIDARB);"
    "gl_TexCoord[1] = gl_FrontLightProduct[which].diffuse; gl_FogFragCoord = gl_FogCoord; }",
};

static const char *const fragment_mains[] = {
    "void main() { gl_FragColor = gl_Color * texture2D(image, gl_TexCoord[0].st); }",
    "void main() { if (flags.y || gl_Color.r > 0.9) discard; gl_FragDepth = gl_FragCoord.z + "
    "row[1].x;"
    "gl_FragColor = vec4(shear * gl_Color.rgb, gl_PointCoord); }",
    "void main() { gl_FragData[0] = textureCube(cube, first.xyz, last); gl_FragData[1] = "
    "dFdx(first); }",
    "void main() { vec4 sums[3]; for (int i = 0; i < 5 && i != which; i++) sums[i] += row[i];"
    "gl_FragColor = gl_FrontFacing ? sums[which] : gl_SecondaryColor + gl_Fog.color; }",
};

static const char *const arb_texts[2][2] = {
    {"!!ARBvp1.0 OPTION ARB_position_invariant; MUL result.color, vertex.color, program.local[0]; "
     "END",
     "!!ARBvp1.0 ADDRESS a; PARAM p[] = {program.env[0..3], state.matrix.mvp}; ARL a.x, "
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

static const char *any_main(bool is_vertex)
{
    return is_vertex ? vertex_mains[below(COUNT(vertex_mains))]
                     : fragment_mains[below(COUNT(fragment_mains))];
}

const char **shader_strings(int count)
{
    const char **strings = scratch(count * (int64_t)sizeof *strings);
    for (int i = 0; strings && i < count; i++) {
        const char *text = i == 0 ? SHARED : chance(240) ? any_main(chance(128)) : "\xFF#";
        strings[i] = chance(252) ? copy_of(text, strlen(text) + 1) : NULL;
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
    static const char *const names[] = {"row",   "row[3]", "row[",  "which", "flags",     "shear",
                                        "image", "cube",   "extra", "turn",  "gl_Vertex", ""};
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

static void add_shader(GLuint program, GLenum type)
{
    const char *strings[] = {SHARED, any_main(type == GL_VERTEX_SHADER)};
    const GLuint shader = glCreateShader(type);
    before_call("glCompileShader");
    glShaderSource(shader, COUNT(strings), strings, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    after_call();
    if (chance(128))
        glDeleteShader(shader);
}

void use_new_program(void)
{
    const GLuint program = glCreateProgram();
    if (chance(160))
        add_shader(program, GL_VERTEX_SHADER);
    if (chance(200))
        add_shader(program, GL_FRAGMENT_SHADER);
    before_call("glLinkProgram");
    glLinkProgram(program);
    after_call();
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "which"), integer());
    glUniform1i(glGetUniformLocation(program, "cube"), below(3));
    glUniform4fv(glGetUniformLocation(program, "row"), 4, numbers(GL_FLOAT, 16));
}

void use_new_arb_program(void)
{
    const GLenum target = PICK(GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB);
    glBindProgramARB(target, object_name());
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, ARB_TEXT_SIZE,
                       arb_text(target, ARB_TEXT_SIZE));
    glEnable(target);
    call_ProgramEnvParameter();
}

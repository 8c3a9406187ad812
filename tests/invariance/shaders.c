/* Random shaders, pieced together from statements, and ARB programs. Some make NaNs and infinities,
 * index out of range, or read what was never written: those pixels must agree as well. */
#include <string.h>

#include "batch.h"

static const char declarations[] =
    "#version 120\n#extension GL_ARB_texture_rectangle : enable\n"
    "#extension GL_ARB_shader_texture_lod : enable\n"
    "uniform vec4 table[4]; uniform int count; uniform sampler2D image; uniform sampler3D volume;"
    "uniform samplerCube cube; uniform sampler2DRect sheet; uniform sampler1DShadow shadow;"
    "varying vec4 plain; centroid varying vec2 inner;";

/* They work on the vec4 `c`, and may read the vec4 `t`. */
static const char *const anywhere[] = {
    "c = c * table[0] + table[1];",
    "c = mix(c, table[int(t.x * 5.0)], 0.4);",
    "c.rgb = abs(normalize(c.rgb - t.xyz));",
    "c = fract(pow(c, table[2] * 4.0) + sin(t * 20.0));",
    "c = sqrt(c - 0.2) * atan(t, c) + log2(t);",
    "c = smoothstep(0.2, 0.9, c / t) + exp(-t * t);",
    "for (int i = 0; i < count; i++) { if (c[i] > 0.7) break; c += t * 0.1; }",
    "while (c.r < 0.8 && c.r > 0.01) { c *= 1.3; if (c.g > 0.5) continue; c.b = 1.0 - c.b; }",
    "{ vec4 kept[3]; kept[int(t.y * 4.0)] = c; c = kept[count] + kept[1] + 0.2; }",
    "if (t.x > t.y) c = c.gbra; else if (count > 1) c = gl_TextureMatrix[0] * c;",
    "c *= texture2D(image, t.st);",
    "c += textureCube(cube, t.stp) * texture3D(volume, c.rgb) * 0.5;",
    "c = mix(c, texture2DLod(image, t.st, c.a * 4.0) * shadow1D(shadow, t.stp), 0.5);",
    "c.rg = texture2DRect(sheet, t.st * 9.0).rg;",
};

static const char *const for_vertices[] = {
    "gl_PointSize = 1.0 + 9.0 * c.r;",
    "gl_ClipVertex = gl_Vertex;",
    "gl_BackColor = gl_FrontLightProduct[0].diffuse * (gl_NormalMatrix * gl_Normal).z;",
    "gl_FogFragCoord = c.g; gl_FrontSecondaryColor = t * 0.2;",
};

static const char *const for_fragments[] = {
    "if (fract(t.x * 7.0 + c.g) > 0.7) discard;",
    "gl_FragDepth = gl_FragCoord.z * c.r;",
    "c += fwidth(t) * 9.0 + dFdy(c);",
    "c *= texture2DProj(image, t, c.r);",
    "if (c.b > 0.5) c = texture2D(image, c.rg);",
    "c = gl_FrontFacing ? c + gl_SecondaryColor : vec4(gl_PointCoord, gl_FogFragCoord, 1.0);",
    "c.a *= gl_FragCoord.w;",
};

static const char *const arb_programs[] = {
    "!!ARBvp1.0 OPTION ARB_position_invariant; TEMP t; LIT t, vertex.normal.xyzx;"
    "MAD result.color, vertex.color, t, 0.1; MOV result.texcoord, vertex.texcoord; END",
    "!!ARBfp1.0 OPTION ARB_fog_exp2; TEMP t; TXP t, fragment.texcoord, texture, 2D;"
    "LRP result.color, 0.5, t, fragment.color; END",
    "!!ARBfp1.0 TEMP t; SUB t, fragment.color, 0.2; KIL t.r; RSQ_SAT result.color, t.g; END",
};

static void attach(GLuint program, GLenum type, const char *opening, const char *closing)
{
    enum { MOST_STATEMENTS = 4 };
    const char *strings[MOST_STATEMENTS + 3] = {declarations, opening};
    int count = 2;
    for (int more = random_int(0, MOST_STATEMENTS); more > 0; more--)
        strings[count++] = chance(60)                 ? PICK_FROM(anywhere)
                           : type == GL_VERTEX_SHADER ? PICK_FROM(for_vertices)
                                                      : PICK_FROM(for_fragments);
    strings[count++] = closing;
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, count, strings, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static void set_uniforms(GLuint program)
{
    static const char *const samplers[] = {"image", "volume", "cube", "sheet", "shadow"};
    GLfloat table[16];
    random_floats(table, COUNT_OF(table), 0, 1);
    glUniform4fv(glGetUniformLocation(program, "table"), 4, table);
    glUniform1i(glGetUniformLocation(program, "count"), random_int(0, 4));
    /* The first units are the likeliest to have a texture, of any target. */
    const int turn = chance(60) ? 0 : random_int(1, COUNT_OF(samplers) - 1);
    for (int i = 0; i < COUNT_OF(samplers); i++)
        glUniform1i(glGetUniformLocation(program, samplers[i]), (i + turn) % COUNT_OF(samplers));
}

static void use_shaders(bool has_vertex_shader, bool has_fragment_shader)
{
    const GLuint program = glCreateProgram();
    if (has_vertex_shader)
        attach(program, GL_VERTEX_SHADER, "void main() { vec4 c = gl_Color, t = gl_MultiTexCoord0;",
               "gl_Position = ftransform(); gl_FrontColor = plain = c; gl_TexCoord[0] = t; inner = "
               "t.ts; }");
    if (has_fragment_shader) {
        const char *ending =
            chance(80) ? "gl_FragColor = c; }" : "gl_FragData[0] = c; gl_FragData[1] = t; }";
        attach(program, GL_FRAGMENT_SHADER,
               has_vertex_shader && chance(50)
                   ? "void main() { vec4 c = plain, t = inner.xyyx;"
                   : "void main() { vec4 c = gl_Color, t = gl_TexCoord[0];",
               ending);
    }
    glLinkProgram(program);
    glUseProgram(program);
    glDeleteProgram(program);
    set_uniforms(program);
}

void randomize_shaders(void)
{
    enable_if(chance(50), GL_VERTEX_PROGRAM_POINT_SIZE);
    enable_if(chance(30), GL_VERTEX_PROGRAM_TWO_SIDE);
    if (chance(15)) {
        const char *text = PICK_FROM(arb_programs);
        const GLenum target =
            strstr(text, "ARBvp") ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB;
        glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
        glEnable(target);
    }
    if (chance(55)) {
        const int stages = random_int(1, 4);
        use_shaders(stages != 1, stages != 2);
    }
}

void drop_shaders(void)
{
    glUseProgram(0);
}

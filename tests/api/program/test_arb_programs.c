/* ARB_vertex_program and ARB_fragment_program: instructions, errors, options and objects. */
#include "shading.h"

#include <stdio.h>

#define VERTEX GL_VERTEX_PROGRAM_ARB
#define FRAGMENT GL_FRAGMENT_PROGRAM_ARB

static void load(GLenum target, const char *text)
{
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
}

static int program_value(GLenum target, GLenum name)
{
    GLint value = -1;
    glGetProgramivARB(target, name, &value);
    return value;
}

struct example {
    const char *code;
    float result[4];
};

/* With a = (1.5, -2, 4, 8) and b = (2, 3, 0.5, 8). */
TEST(vertex_instructions_follow_their_formulas)
{
    static const struct example examples[] = {
        {"ABS r, a", {1.5F, 2, 4, 8}},
        {"ADD r, a, -b.wzyx", {-6.5F, -2.5F, 1, 6}},
        {"DP3 r, a, b", {-1, -1, -1, -1}},
        {"DP4 r.xw, a, b", {63, 0, 0, 63}},
        {"DPH r, a, b", {7, 7, 7, 7}},
        {"DST r, a, b", {1, -6, 4, 8}},
        {"EX2 r, a.y", {0.25F, 0.25F, 0.25F, 0.25F}},
        {"EXP r, a.x", {2, 0.5F, 2.828427F, 1}},
        {"FLR r, -a", {-2, 2, -4, -8}},
        {"FRC r, -a", {0.5F, 0, 0, 0}},
        {"LG2 r, a.w", {3, 3, 3, 3}},
        {"LIT r, b.xyzx", {1, 2, 9, 1}},
        {"LIT r, a.yxzw", {1, 0, 0, 1}},
        {"LOG r, -b.y", {1, 1.5F, 1.584963F, 1}},
        {"MAD r, a, b, 1", {4, -5, 3, 65}},
        {"MAX r, a, b", {2, 3, 4, 8}},
        {"MIN r, a, b", {1.5F, -2, 0.5F, 8}},
        {"MUL r, a, {2, 1e1, .5}", {3, -20, 2, 8}},
        {"POW r, a.z, b.z", {2, 2, 2, 2}},
        {"RCP r, a.y", {-0.5F, -0.5F, -0.5F, -0.5F}},
        {"RSQ r, -a.z", {0.5F, 0.5F, 0.5F, 0.5F}},
        {"SGE r, a, b", {0, 0, 1, 1}},
        {"SLT r, a, b", {1, 1, 0, 0}},
        {"SUB r, a, b", {-0.5F, -5, 3.5F, 0}},
        {"SWZ r, a, -y, 0, -1, +w", {2, 0, -1, 8}},
        {"XPD r.xyz, a, b", {-13, 7.25F, 8.5F, 0}},
        {"MOV r, a; MOV r, r.yxwz", {-2, 1.5F, 8, 4}},
        {"ARL i.x, a.x; MOV r, table[i.x + 1]", {5, 6, 7, 8}},
        {"ARL i.x, -a.x; MOV r, table[i.x + 2]", {9, 9, 9, 9}},
    };

    glVertexAttrib4f(1, 1.5F, -2, 4, 8);
    glProgramEnvParameter4fARB(VERTEX, 3, 2, 3, 0.5F, 8);
    glProgramEnvParameter4dARB(VERTEX, 5, 5, 6, 7, 8);
    for (int i = 0; i < COUNT(examples); i++) {
        char text[400];

        set_case("%s", examples[i].code);
        (void)snprintf(
            text, sizeof text,
            "!!ARBvp1.0 ATTRIB a = vertex.attrib[1]; PARAM b = program.env[3]; TEMP t; ALIAS r = t;"
            "ADDRESS i; PARAM table[] = {9, program.env[4..5]}; MOV r, 0;"
            "%s; MOV result.texcoord, r; MOV result.position, {0}; END",
            examples[i].code);
        use_arb_program(text);
        const struct fed_vertex vertex = feed_point(FLOATS(0, 0, 0));
        expect_floats(vertex.texcoord, examples[i].result, 4, 1e-4);
    }
}

/* With the colour (0.2, 0.4, 0.6, 1) and a texel of (1, 0, 0.2, 0.6). */
TEST(fragment_instructions_follow_their_formulas)
{
    static const struct example examples[] = {
        {"CMP r, {-1, 0, 1, -2}, c, c.abgr", {0.2F, 0.6F, 0.4F, 1}},
        {"LRP r, c, {1, 0, 1, 0}, 0.5", {0.6F, 0.3F, 0.8F, 0}},
        {"COS r, c.a", {0.5403F, 0.5403F, 0.5403F, 0.5403F}},
        {"SIN r, c.a", {0.8415F, 0.8415F, 0.8415F, 0.8415F}},
        {"SCS r.rg, c.b", {0.8253F, 0.5646F, 0, 0}},
        {"MAD_SAT r, c, 4, -1; MUL r, r, 0.5", {0, 0.3F, 0.5F, 0.5F}},
        {"TEX r, c, texture[3], 2D", {1, 0, 0.2F, 0.6F}},
        {"TXP r.ga, c, texture[3], 2D", {0, 0, 0, 0.6F}},
        {"TXB r, c, texture[3], CUBE", {0, 0, 0, 1}},
        {"MUL r, fragment.position, 0.1", {0.55F, 0.55F, 0.05F, 0.1F}},
        {"MOV r, c; KIL c", {0.2F, 0.4F, 0.6F, 1}},
        {"MOV r, c; SUB t, c, 0.3; KIL t", {0, 0, 0, 0}},
    };

    glColor4f(0.2F, 0.4F, 0.6F, 1);
    glActiveTexture(GL_TEXTURE3);
    use_solid_texture(GL_RGBA8, FLOATS(1, 0, 0.2F, 0.6F));
    for (int i = 0; i < COUNT(examples); i++) {
        char text[200];

        set_case("%s", examples[i].code);
        (void)snprintf(text, sizeof text,
                       "!!ARBfp1.0 ATTRIB c = fragment.color; TEMP r, t; MOV r, 0; %s;"
                       "MOV result.color, r; END",
                       examples[i].code);
        use_arb_program(text);
        clear();
        expect_drawn(examples[i].result, 1);
    }
}

/* The sign @ marks where the error is, and is left out of the program. */
TEST(errors_name_their_position_and_keep_the_old_program)
{
    static const char *const texts[] = {
        "@ !!ARBfp1.0 END",
        "@!!ARBvp1.0 END",
        "!!ARBfp1.0 TEMP a;@",
        "!!ARBfp1.0 TEMP a, @a; END",
        "!!ARBfp1.0 TEMP @MOV_SAT; END",
        "!!ARBfp1.0 MOV @b, 1; END",
        "!!ARBfp1.0 MOV result.color.@yx, 1; END",
        "!!ARBfp1.0 MOV result.color, fragment.color.@xyba; END",
        "!!ARBfp1.0 RCP result.color, fragment.color@; END",
        "!!ARBfp1.0 MOV result.color, fragment.texcoord[@99999999999]; END",
        "!!ARBfp1.0 PARAM p[@2] = {1}; END",
        "!!ARBfp1.0 PARAM p[] = {1}; MOV result.color, p[@1]; END",
        "!!ARBfp1.0 PARAM p = 1; MOV @p, 1; END",
        "!!ARBfp1.0 OPTION ARB_fog_exp; OPTION @ARB_fog_linear; END",
        "!!ARBfp1.0 TEMP a; @OPTION ARB_fog_exp; END",
        "!!ARBfp1.0 TEMP a; TEX a, a, texture, 2D; TEX a, a, texture, @3D; END",
        "!!ARBfp1.0 TEMP a; TEX a, a, texture, @SHADOW2D; END",
        "!!ARBfp1.0 @ADDRESS a; END",
    };

    use_arb_program(
        "!!ARBfp1.0 # comment\rMOV result.color, {0, 1, 0}; END and the rest is ignored");
    for (int i = 0; i < COUNT(texts); i++) {
        const int position = (int)strcspn(texts[i], "@");
        char text[100];

        set_case("%s", texts[i]);
        (void)snprintf(text, sizeof text, "%.*s%s", position, texts[i], texts[i] + position + 1);
        expect_error(GL_INVALID_OPERATION, load(FRAGMENT, text));
        expect_equal(get_integer(GL_PROGRAM_ERROR_POSITION_ARB), position);
    }
    expect_error(GL_INVALID_OPERATION, load(FRAGMENT, "!!ARBfp1.0\r\n\r\nTEMP a END"));
    expect(strstr((const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB),
                  "0:3(8): error: expected ';'"));
    expect_drawn(GREEN, 0);
}

TEST(an_attribute_and_its_generic_twin_cannot_both_be_bound)
{
    load(VERTEX, "!!ARBvp1.0 ADD result.position, vertex.normal, vertex.attrib[3]; END");
    expect_error(
        GL_INVALID_OPERATION,
        load(VERTEX, "!!ARBvp1.0 ADD result.position, vertex.normal, vertex.attrib[2]; END"));
    expect_error(
        GL_INVALID_OPERATION,
        load(VERTEX, "!!ARBvp1.0 ADD result.position, vertex.attrib[0], vertex.position; END"));
}

TEST(an_enabled_program_must_be_valid)
{
    glEnable(VERTEX);
    expect_error(GL_INVALID_OPERATION, glDrawArrays(GL_POINTS, 0, 1));
    expect_error(GL_INVALID_OPERATION, glRasterPos2i(1, 1));
    use_shaders(GLSL(void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = vec4(1);
                }),
                NULL);
    expect_drawn(WHITE, 0);
}

TEST(the_fog_options_blend_as_fixed_function_does)
{
    static const char *const options[] = {"linear", "exp", "exp2"};
    const float factors[] = {0.75F, expf(-0.5F), expf(-0.25F)};

    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(2);
    glFogf(GL_FOG_END, 8);
    glFogf(GL_FOG_DENSITY, 0.25F);
    glFogfv(GL_FOG_COLOR, BLUE);
    for (int i = 0; i < COUNT(options); i++) {
        char text[100];

        (void)snprintf(text, sizeof text,
                       "!!ARBfp1.0 OPTION ARB_fog_%s; MOV result.color, {3, 0, 0}; END",
                       options[i]);
        use_arb_program(text);
        expect_drawn(FLOATS(factors[i], 0, 1 - factors[i], 1), 1);
    }
}

TEST(an_invariant_position_is_fixed_functions_and_is_clipped)
{
    glClipPlane(GL_CLIP_PLANE0, (const double[]){-1, 0, 0, 40});
    glEnable(GL_CLIP_PLANE0);
    use_arb_program("!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.color, 1; END");
    fill_window();
    expect_lit_box(0, 0, 40, SIZE);
    expect_error(
        GL_INVALID_OPERATION,
        load(VERTEX, "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.position, 1; END"));
}

TEST(local_parameters_go_with_the_program)
{
    static const char text[] = "!!ARBfp1.0 ADD result.color, program.local[1], program.env[2]; END";
    const GLuint first = use_arb_program(text);
    const GLuint limit = (GLuint)program_value(FRAGMENT, GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB);
    double value[4] = {0};

    glProgramLocalParameters4fvEXT(FRAGMENT, 0, 2, FLOATS(0, 0, 1, 0, 1, 0, 0, 0));
    glProgramEnvParameter4fvARB(FRAGMENT, 2, FLOATS(0, 0, 0, 1));
    glProgramEnvParameter4fvARB(VERTEX, 2, WHITE);
    expect_drawn(RED, 0);
    use_arb_program(text);
    glProgramLocalParameter4dARB(FRAGMENT, 1, 0, 1, 0, 0);
    expect_drawn(GREEN, 0);
    glBindProgramARB(FRAGMENT, first);
    expect_drawn(RED, 0);
    glGetProgramLocalParameterdvARB(FRAGMENT, 0, value);
    expect_near(value[2], 1, 0);
    expect_error(GL_INVALID_VALUE, glProgramLocalParameter4fvARB(FRAGMENT, limit, WHITE));
    expect_error(GL_INVALID_VALUE,
                 glProgramLocalParameters4fvEXT(FRAGMENT, limit - 1, 2, (float[8]){0}));
    expect_error(GL_INVALID_ENUM, glProgramEnvParameter4fvARB(GL_VERTEX_SHADER, 0, WHITE));
}

TEST(a_program_tells_its_text_and_what_it_uses)
{
    static const char text[] =
        "!!ARBfp1.0 TEMP a, b; PARAM p = program.env[0]; TEX a, fragment.texcoord, texture, 2D;"
        "MAD b, a, p, program.env[0]; TEX a, b, texture[1], 2D; MUL result.color, a, 2; END";
    const GLuint program = use_arb_program(text);
    char copy[sizeof text] = "";

    expect_equal(program_value(FRAGMENT, GL_PROGRAM_LENGTH_ARB), sizeof text - 1);
    glGetProgramStringARB(FRAGMENT, GL_PROGRAM_STRING_ARB, copy);
    expect_bytes(copy, text, sizeof text);
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_INSTRUCTIONS_ARB), 4);
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_ALU_INSTRUCTIONS_ARB), 2);
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_TEX_INSTRUCTIONS_ARB), 2);
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_TEX_INDIRECTIONS_ARB), 2);
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_TEMPORARIES_ARB), 2);
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_PARAMETERS_ARB), 2);
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_ATTRIBS_ARB), 1);
    expect(program_value(FRAGMENT, GL_MAX_PROGRAM_NATIVE_TEX_INDIRECTIONS_ARB) >= 4);
    expect(program_value(VERTEX, GL_MAX_PROGRAM_ADDRESS_REGISTERS_ARB) >= 1);
    expect_error(GL_INVALID_ENUM, program_value(VERTEX, GL_PROGRAM_ALU_INSTRUCTIONS_ARB));

    expect(glIsProgramARB(program));
    expect_error(GL_INVALID_OPERATION, glBindProgramARB(VERTEX, program));
    glDeleteProgramsARB(1, &program);
    expect(!glIsProgramARB(program));
    expect_equal(program_value(FRAGMENT, GL_PROGRAM_BINDING_ARB), 0);
}

TEST(lists_and_the_enable_group_keep_programs)
{
    char text[] = "!!ARBfp1.0 MOV result.color, program.env[0]; END";

    glNewList(1, GL_COMPILE);
    glBindProgramARB(FRAGMENT, 4);
    load(FRAGMENT, text);
    glProgramEnvParameters4fvEXT(FRAGMENT, 0, 1, BLUE);
    glEnable(FRAGMENT);
    glEndList();
    text[0] = '?';
    glPushAttrib(GL_ENABLE_BIT);
    glCallList(1);
    expect_drawn(BLUE, 0);
    glPopAttrib();
    expect_drawn(WHITE, 0);
}

/* Shader and program objects: names, sources, linking, deletion and sharing (section 2.15). */
#include "shading.h"

static const char red[] = GLSL(void main() { gl_FragColor = vec4(1, 0, 0, 1); });
static const char green[] = GLSL(void main() { gl_FragColor = vec4(0, 1, 0, 1); });
static const char tinted[] = GLSL(uniform vec4 tint; void main() { gl_FragColor = tint; });

static int shader_value(GLuint shader, GLenum name)
{
    GLint value = -1;
    glGetShaderiv(shader, name, &value);
    return value;
}

static int program_value(GLuint program, GLenum name)
{
    GLint value = -1;
    glGetProgramiv(program, name, &value);
    return value;
}

static void recompile(GLuint shader, const char *source)
{
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
}

static GLuint first_shader(GLuint program)
{
    GLuint shader = 0;
    glGetAttachedShaders(program, 1, NULL, &shader);
    return shader;
}

TEST(shaders_and_programs_share_their_names)
{
    const GLuint shader = glCreateShader(GL_VERTEX_SHADER), program = glCreateProgram();

    expect(shader && program && shader != program);
    expect(glIsShader(shader) && !glIsShader(program) && !glIsShader(0));
    expect(glIsProgram(program) && !glIsProgram(shader) && !glIsProgram(0));
    expect_equal(shader_value(shader, GL_SHADER_TYPE), GL_VERTEX_SHADER);
    expect_error(GL_INVALID_ENUM, glCreateShader(GL_GEOMETRY_SHADER));
    expect_error(GL_INVALID_OPERATION, glCompileShader(program));
    expect_error(GL_INVALID_OPERATION, glLinkProgram(shader));
    expect_error(GL_INVALID_OPERATION, glDeleteShader(program));
    expect_error(GL_INVALID_VALUE, glCompileShader(99));
    expect_error(GL_INVALID_VALUE, glUseProgram(99));
    expect_error(GL_INVALID_ENUM, shader_value(shader, GL_LINK_STATUS));
    expect_error(GL_INVALID_ENUM, program_value(program, GL_COMPILE_STATUS));
    expect_error(GL_INVALID_OPERATION, glUseProgram(program));
    glDeleteShader(0);
    glDeleteProgram(0);
}

TEST(the_source_is_its_strings_joined)
{
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    char text[32];
    GLsizei length = -1;

    expect_equal(shader_value(shader, GL_SHADER_SOURCE_LENGTH), 0);
    glShaderSource(shader, 3, (const char *[]){"void mXX", "ain()", "{}"},
                   (const GLint[]){6, -1, 3});
    expect_equal(shader_value(shader, GL_SHADER_SOURCE_LENGTH), sizeof "void main(){}");
    expect_error(GL_INVALID_VALUE, glShaderSource(shader, -1, (const char *[]){""}, NULL));
    glGetShaderSource(shader, sizeof text, &length, text);
    expect_equal(length, sizeof "void main(){}" - 1);
    expect_bytes(text, "void main(){}", sizeof "void main(){}");
    glGetShaderSource(shader, 5, &length, text);
    expect_equal(length, 4);
    expect_bytes(text, "void", 5);
    glCompileShader(shader);
    expect(shader_value(shader, GL_COMPILE_STATUS));
}

TEST(lengths_may_count_the_closing_nul_even_within_a_token)
{
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);

    glShaderSource(shader, 2, (const char *[]){"void ma", "in() {}"},
                   (const GLint[]){sizeof "void ma", sizeof "in() {}"});
    glCompileShader(shader);
    expect(shader_value(shader, GL_COMPILE_STATUS));
}

TEST(a_failed_compilation_has_a_log_and_no_gl_error)
{
    const GLuint shader = compile_shader(GL_FRAGMENT_SHADER, red);
    char log[200];
    GLsizei length = 0;

    recompile(shader, "void main()\n{\n  nothing = 1.0;\n}");
    expect(!shader_value(shader, GL_COMPILE_STATUS));
    glGetShaderInfoLog(shader, sizeof log, &length, log);
    expect_equal(shader_value(shader, GL_INFO_LOG_LENGTH), length + 1);
    expect(strncmp(log, "0:3(", 4) == 0 && strstr(log, "): error: "));

    const GLuint program = glCreateProgram();
    glAttachShader(program, shader);
    glLinkProgram(program);
    expect(!program_value(program, GL_LINK_STATUS));
    expect(program_value(program, GL_INFO_LOG_LENGTH) > 0);
}

TEST(a_shader_is_attached_once)
{
    const GLuint shader = compile_shader(GL_FRAGMENT_SHADER, red), program = glCreateProgram();

    expect_error(GL_INVALID_OPERATION, glDetachShader(program, shader));
    glAttachShader(program, shader);
    expect_error(GL_INVALID_OPERATION, glAttachShader(program, shader));
    expect_equal(program_value(program, GL_ATTACHED_SHADERS), 1);
    expect_equal(first_shader(program), shader);
    link_program(program);
    glDetachShader(program, shader);
    expect_equal(program_value(program, GL_ATTACHED_SHADERS), 0);
    glUseProgram(program);
    expect_drawn(RED, 0);
}

TEST(deletion_waits_for_the_last_use)
{
    const GLuint program = use_shaders(NULL, red), shader = first_shader(program);

    expect(shader_value(shader, GL_DELETE_STATUS));
    glDeleteProgram(program);
    glDeleteProgram(program);
    expect(glIsShader(shader) && program_value(program, GL_DELETE_STATUS));
    expect_drawn(RED, 0);
    glUseProgram(0);
    expect(!glIsProgram(program) && !glIsShader(shader));
    expect_drawn(WHITE, 0);
}

TEST(only_a_good_link_changes_what_is_drawn)
{
    const GLuint program = use_shaders(NULL, red), shader = first_shader(program);

    recompile(shader, green);
    glRecti(0, 0, 4, 4);
    link_program(program);
    glRecti(4, 0, 8, 4);
    recompile(shader, "void other() {}");
    glLinkProgram(program);
    expect(!program_value(program, GL_LINK_STATUS));
    glRecti(8, 0, 12, 4);
    expect_pixel(1, 1, RED, 0);
    expect_pixel(5, 1, GREEN, 0);
    expect_pixel(9, 1, GREEN, 0);
    expect_error(GL_INVALID_OPERATION, glUseProgram(program));
    expect_error(GL_INVALID_OPERATION, glGetUniformLocation(program, "any"));
}

TEST(a_program_without_shaders_leaves_both_stages_fixed)
{
    use_shaders(NULL, NULL);
    glColor4fv(BLUE);
    expect_drawn(BLUE, 0);
}

TEST(attribute_bindings_apply_at_the_next_link)
{
    const GLuint program =
        attach_shaders(GLSL(attribute mat2 turn; attribute vec4 color; void main() {
                           gl_Position = ftransform();
                           gl_FrontColor = color * turn[1].y;
                       }),
                       NULL);

    glBindAttribLocation(program, 3, "color");
    glBindAttribLocation(program, 5, "color");
    glBindAttribLocation(program, 9, "turn");
    expect_error(GL_INVALID_OPERATION, glBindAttribLocation(program, 1, "gl_Color"));
    expect_error(
        GL_INVALID_VALUE,
        glBindAttribLocation(program, (GLuint)get_integer(GL_MAX_VERTEX_ATTRIBS), "color"));
    link_program(program);
    glBindAttribLocation(program, 7, "color");
    expect_equal(glGetAttribLocation(program, "color"), 5);
    expect_equal(glGetAttribLocation(program, "gl_Vertex"), -1);
    glUseProgram(program);
    glVertexAttrib4f(5, 0, 0.5F, 0, 0.5F);
    glVertexAttrib2f(10, 0, 2);
    expect_drawn(GREEN, 0);
    link_program(program);
    expect_equal(glGetAttribLocation(program, "color"), 7);
}

TEST(samplers_of_two_types_cannot_share_a_unit)
{
    const GLuint program =
        use_shaders(NULL, GLSL(uniform sampler2D flat_one; uniform samplerCube cube; void main() {
                        gl_FragColor = texture2D(flat_one, vec2(0)) + textureCube(cube, vec3(1));
                    }));

    glUniform1i(uniform("flat_one"), 2);
    glUniform1i(uniform("cube"), 2);
    glValidateProgram(program);
    expect(!program_value(program, GL_VALIDATE_STATUS));
    expect_error(GL_INVALID_OPERATION, glDrawArrays(GL_POINTS, 0, 1));
    glUniform1i(uniform("cube"), 3);
    glValidateProgram(program);
    expect(program_value(program, GL_VALIDATE_STATUS));
    expect_drawn(FLOATS(0, 0, 0, 1), 0);
}

static GLuint shared_program;

static void tint_elsewhere(void)
{
    expect_equal(get_integer(GL_CURRENT_PROGRAM), 0);
    glUseProgram(shared_program);
    glUniform4fv(uniform("tint"), 1, BLUE);
}

static void relink_and_delete_elsewhere(void)
{
    recompile(first_shader(shared_program), green);
    link_program(shared_program);
    glDeleteProgram(shared_program);
}

TEST(another_context_shares_programs_and_their_uniforms)
{
    shared_program = use_shaders(NULL, tinted);
    glUniform4fv(uniform("tint"), 1, RED);
    expect_drawn(RED, 0);
    run_in_sharing_context(tint_elsewhere);
    glUseProgram(shared_program);
    expect_drawn(BLUE, 0);
    run_in_sharing_context(relink_and_delete_elsewhere);
    glUseProgram(shared_program);
    expect_drawn(GREEN, 0);
    glUseProgram(0);
    expect(!glIsProgram(shared_program));
}

TEST(lists_keep_the_use_of_a_program_but_not_its_making)
{
    glNewList(1, GL_COMPILE);
    const GLuint program = attach_shaders(NULL, tinted);
    link_program(program);
    glUseProgram(program);
    float tint[] = {0, 1, 0, 1};
    glUniform4fv(glGetUniformLocation(program, "tint"), 1, tint);
    tint[0] = 1;
    glEndList();
    expect_equal(get_integer(GL_CURRENT_PROGRAM), 0);
    glCallList(1);
    expect_drawn(GREEN, 0);
}

TEST(the_arb_names_reach_the_same_objects)
{
    const GLhandleARB shader = compile_shader(GL_FRAGMENT_SHADER_ARB, red);
    const GLhandleARB program = glCreateProgramObjectARB();
    GLhandleARB attached = 0;
    GLfloat type = 0;
    GLint value = 0;
    char log[8] = "x";

    glAttachObjectARB(program, shader);
    glLinkProgramARB(program);
    glUseProgramObjectARB(program);
    expect_equal(glGetHandleARB(GL_PROGRAM_OBJECT_ARB), program);
    glGetAttachedObjectsARB(program, 1, NULL, &attached);
    expect_equal(attached, shader);
    glGetObjectParameterfvARB(shader, GL_OBJECT_TYPE_ARB, &type);
    expect_equal((GLenum)type, GL_SHADER_OBJECT_ARB);
    glGetObjectParameterivARB(program, GL_OBJECT_LINK_STATUS_ARB, &value);
    expect(value);
    expect_error(GL_INVALID_OPERATION,
                 glGetObjectParameterivARB(shader, GL_OBJECT_LINK_STATUS_ARB, &value));
    expect_error(GL_INVALID_ENUM, glGetObjectParameterivARB(shader, GL_RED, &value));
    glGetInfoLogARB(program, sizeof log, NULL, log);
    expect_equal(log[0], 0);
    glDeleteObjectARB(shader);
    expect(shader_value(shader, GL_DELETE_STATUS));
    expect_drawn(RED, 0);
}

TEST(es2_compatibility_describes_the_compiler)
{
    GLint range[2] = {0}, precision = 0;

    expect_state(GL_SHADER_COMPILER, GL_TRUE);
    expect_state(GL_NUM_SHADER_BINARY_FORMATS, 0);
    expect_error(GL_INVALID_ENUM, glShaderBinary(0, NULL, 1, "", 0));
    glGetShaderPrecisionFormat(GL_FRAGMENT_SHADER, GL_HIGH_FLOAT, range, &precision);
    expect(range[0] >= 62 && range[1] >= 62 && precision >= 16);
    expect_error(GL_INVALID_ENUM,
                 glGetShaderPrecisionFormat(GL_VERTEX_SHADER, GL_FLOAT, range, &precision));
    glDepthRangef(0.25F, 2);
    expect_state(GL_DEPTH_RANGE, 0.25F, 1);
    glReleaseShaderCompiler();
    use_shaders(
        "#version 100\nattribute vec4 at; void main() { gl_Position = at; }",
        "#version 100\nprecision mediump float; void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
    glRecti(-1, -1, 1, 1);
    expect_pixel(5, 5, GREEN, 0);
}

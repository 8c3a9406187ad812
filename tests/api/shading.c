/* Shaders and ARB programs for tests. */
#include "shading.h"

enum { LOG_SIZE = 400 };

GLuint compile_shader(GLenum type, const char *source)
{
    const GLuint shader = glCreateShader(type);
    char log[LOG_SIZE] = "";
    GLint compiled = GL_FALSE;

    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    check(HERE, compiled, "the shader does not compile: %s", log);
    return shader;
}

static void attach(GLuint program, GLenum type, const char *source)
{
    if (!source)
        return;
    const GLuint shader = compile_shader(type, source);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint attach_shaders(const char *vertex, const char *fragment)
{
    const GLuint program = glCreateProgram();

    attach(program, GL_VERTEX_SHADER, vertex);
    attach(program, GL_FRAGMENT_SHADER, fragment);
    return program;
}

void link_program(GLuint program)
{
    char log[LOG_SIZE] = "";
    GLint linked = GL_FALSE;

    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    check(HERE, linked, "the program does not link: %s", log);
}

GLuint use_shaders(const char *vertex, const char *fragment)
{
    const GLuint program = attach_shaders(vertex, fragment);

    link_program(program);
    glUseProgram(program);
    return program;
}

GLint uniform(const char *name)
{
    const GLint location = glGetUniformLocation((GLuint)get_integer(GL_CURRENT_PROGRAM), name);

    check(HERE, location >= 0, "%s is not an active uniform", name);
    return location;
}

GLuint use_arb_program(const char *text)
{
    const GLenum target =
        strncmp(text, "!!ARBvp", 7) == 0 ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB;
    GLuint program = 0;

    glGenProgramsARB(1, &program);
    glBindProgramARB(target, program);
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    check(HERE, get_integer(GL_PROGRAM_ERROR_POSITION_ARB) == -1, "the program does not load: %s",
          (const char *)glGetString(GL_PROGRAM_ERROR_STRING_ARB));
    glEnable(target);
    return program;
}

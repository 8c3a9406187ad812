/* Making shaders, and the lighting that several scenes share. */
#include "shaders.h"

#include <string.h>

const char phong_vertex_shader[] = GLSL(
    varying vec3 position, normal; void main() {
        position = vec3(gl_ModelViewMatrix * gl_Vertex);
        normal = gl_NormalMatrix * gl_Normal;
        gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex;
    });

static const char phong_function[] = GLSL(vec4 phong(vec3 position, vec3 normal, int lights) {
    vec3 n = normalize(normal), to_eye = normalize(-position);
    vec4 color = gl_FrontLightModelProduct.sceneColor;
    for (int i = 0; i < lights; i++) {
        vec3 to_light = normalize(gl_LightSource[i].position.xyz - position);
        float gleam = max(dot(reflect(-to_light, n), to_eye), 0.0);
        color += gl_FrontLightProduct[i].diffuse * max(dot(n, to_light), 0.0) +
                 gl_FrontLightProduct[i].specular * pow(gleam, gl_FrontMaterial.shininess);
    }
    return color;
});

static void attach(GLuint program, GLenum type, const char *source)
{
    const char *strings[] = {"#version 120\n", strstr(source, "phong(") ? phong_function : "",
                             source};
    const GLuint shader = glCreateShader(type);
    GLint compiled = GL_FALSE;
    glShaderSource(shader, COUNT_OF(strings), strings, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    if (!compiled) {
        char log[1000] = "a shader does not compile";
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        fail(log);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

GLuint use_shaders(const char *vertex_source, const char *fragment_source)
{
    const GLuint program = glCreateProgram();
    GLint linked = GL_FALSE;
    attach(program, GL_VERTEX_SHADER, vertex_source);
    attach(program, GL_FRAGMENT_SHADER, fragment_source);
    glLinkProgram(program);
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked)
        fail("a program does not link");
    glUseProgram(program);
    return program;
}

GLint uniform(const char *name)
{
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    return glGetUniformLocation((GLuint)program, name);
}

void set_up_lights(void)
{
    static const GLfloat positions[][4] = {{1, 2, 0, 1}, {-2, 0, -1, 1}, {1, -1, -1.5f, 1}};
    static const GLfloat colors[][4] = {
        {0.8f, 0.8f, 0.7f, 1}, {0.2f, 0.3f, 0.7f, 1}, {0.5f, 0.1f, 0.1f, 1}};
    glPushMatrix();
    glLoadIdentity();
    for (GLenum i = 0; i < COUNT_OF(positions); i++) {
        glLightfv(GL_LIGHT0 + i, GL_POSITION, positions[i]);
        glLightfv(GL_LIGHT0 + i, GL_DIFFUSE, colors[i]);
        glLightfv(GL_LIGHT0 + i, GL_SPECULAR, colors[i]);
    }
    glPopMatrix();
    glMaterialfv(GL_FRONT, GL_SPECULAR, (const GLfloat[]){0.7f, 0.7f, 0.7f, 1});
    glMaterialf(GL_FRONT, GL_SHININESS, 40);
}

void use_arb_program(const char *text)
{
    const GLenum target = strstr(text, "!!ARBvp") ? GL_VERTEX_PROGRAM_ARB : GL_FRAGMENT_PROGRAM_ARB;
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, (GLsizei)strlen(text), text);
    glEnable(target);
}

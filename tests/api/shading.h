/* Shaders and ARB programs for tests. Each function fails the test, with the log, if its text is
 * refused. */
#pragma once

#include "harness.h"

/* Lets a shader without directives be written as code. */
#define GLSL(...) "#version 120\n" #__VA_ARGS__

GLuint compile_shader(GLenum type, const char *source);
/* A source that is NULL leaves its stage to fixed function. */
GLuint attach_shaders(const char *vertex, const char *fragment);
void link_program(GLuint program);
/* Both of the above, and then glUseProgram. */
GLuint use_shaders(const char *vertex, const char *fragment);
/* The location of an active uniform of the program in use. */
GLint uniform(const char *name);

/* Makes, binds, loads and enables a program of the target that its header names. */
GLuint use_arb_program(const char *text);

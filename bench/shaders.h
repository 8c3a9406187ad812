/* Making shaders, and the lighting that several scenes share. */
#pragma once

#include "support.h"

/* Lets a shader be written as code. */
#define GLSL(...) #__VA_ARGS__

/* Links the two and puts them to use. Both are GLSL 1.20, and the fragment shader may call
 *
 *     vec4 phong(vec3 position, vec3 normal, int lights)
 *
 * which lights a point in eye space with the front material and that many of GL's lights. */
GLuint use_shaders(const char *vertex_source, const char *fragment_source);

/* Of the program in use. */
GLint uniform(const char *name);

/* Hands on `position` and `normal`, in eye space. */
extern const char phong_vertex_shader[];

/* Gives phong() three coloured point lights and a shiny material. */
void set_up_lights(void);

/* Loads and enables a program of the target that its header names. */
void use_arb_program(const char *text);

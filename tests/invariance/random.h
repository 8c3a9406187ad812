/* Seeded choices that come out the same on every machine.
 *
 * C leaves the order of a call's arguments open, and compilers differ. So no expression may hold
 * two choices, unless &&, || or ?: orders them. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof(array)[0]))
#define PICK_FROM(array) (array)[random_int(0, COUNT_OF(array) - 1)]
#define PICK(...) PICK_FROM(((const GLint[]){__VA_ARGS__}))

/* Starts the sequence of one part of one scene, and chooses how unusual that part is. */
void random_start(unsigned seed, int part);

int random_int(int lowest, int highest);
float random_float(float low, float high);
void random_floats(GLfloat *values, int count, float low, float high);

/* Four numbers, valid until the next call. */
const GLfloat *random_vector(float low, float high);

/* Valid until the next call. */
const GLubyte *random_bytes(size_t count);

bool chance(int percent);

/* Whether to use an uncommon feature. Half of all parts use none, to reach the fused kernels. */
bool unusual(void);

/* Enables the capability if wanted, and returns `wanted`. */
bool enable_if(bool wanted, GLenum capability);

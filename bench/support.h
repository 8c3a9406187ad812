/* Helpers that scenes share: seeded numbers, projections, textures and memory. */
#pragma once

#include "scene.h"

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof(array)[0])

typedef struct vertex {
    GLfloat position[3];
    GLubyte color[4];
} vertex;

_Noreturn void fail(const char *message);

/* Zeroed memory that lasts for the run. */
void *allocate(size_t count, size_t size);

int scaled_count(const workload *load, int count);

/* Every run sees the same sequence. */
float random_between(float low, float high);
int random_below(int limit);
void random_color(GLubyte color[4]);

/* A primitive somewhere on the canvas, its corners around a circle of the given radius. */
void random_primitive(vertex *corners, int corner_count, float radius);

void project_canvas(void);

/* The near plane is at distance 1, and one unit high. */
void project_perspective(void);

/* Binds a new mipmapped texture of tinted tiles to the active unit. */
GLuint make_tile_texture(int size, int tile_size, GLenum min_filter);

/* Likewise, of soft waves in every channel. It has one level, and is clamped to its edges. */
GLuint make_wave_texture(GLenum internal_format, int width, int height, GLenum filter);

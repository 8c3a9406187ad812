/* The steps of a batch: random state on top of the defaults, then something drawn with it.
 * They set the state of both RGBA and colour-index mode, since each ignores the other's. */
#pragma once

#include "random.h"

enum { TEXTURE_UNITS = 4 };

/* Whether a scene may use more than OpenGL 1.5. The others are held to the last release's pictures,
 * so without this no step may take another random number. */
extern bool beyond_base;

#define PICK_COMPARISON() \
    PICK(GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS)

typedef struct extent {
    int width, height;
} extent;

typedef struct pixel_layout {
    GLenum format, type;
} pixel_layout;

/* A colour format and an integer type that go together, of at most 8 bytes a pixel. */
pixel_layout random_pixel_layout(void);

void randomize_vertex_state(extent target);
void randomize_raster_state(void);
void randomize_fragment_state(extent target);

/* What goes with the render targets beyond OpenGL 1.5. */
void randomize_target_state(void);

/* Defines the given texture names and binds some of them. */
void randomize_textures(const GLuint names[TEXTURE_UNITS]);

/* Often puts shaders or ARB programs to use, until the batch ends. */
void randomize_shaders(void);
void drop_shaders(void);

/* In the place of a batch, from the default state. */
void draw_common_states(extent target, bool is_indexed);

void draw_random_geometry(void);
/* Defines the bound texture, and sets the matrices and the viewport. */
void draw_random_images(extent target);
void draw_random_pixels(extent target, bool is_indexed, bool can_read);

/* Sets every clear value but those of depth and accumulation. */
void randomize_clear_values(void);

/* Framebuffer objects of SIZE x SIZE pixels, and reading them back as floats. */
#pragma once

#include "harness.h"

struct float_picture {
    float at[SIZE][SIZE][4];
};

/* Makes and binds a framebuffer without attachments, and returns its name. */
GLuint use_new_framebuffer(void);
void attach_renderbuffer(GLenum attachment, GLenum format, int samples);
/* Attaches a new four-sample texture, which stays bound to the active unit. */
void attach_sample_texture(GLenum attachment, GLenum format);
/* A new, complete and cleared framebuffer with a draw buffer for each format. */
GLuint use_color_buffers(int count, const GLenum *formats);

/* The whole of a colour buffer without clamping, valid until the next call. */
const struct float_picture *read_floats(GLenum buffer);
/* The same for the first buffer of the bound multisampled framebuffer, resolved. */
const struct float_picture *resolve_floats(void);

/* Binds a new SIZE x SIZE framebuffer of 32-bit floats, and turns off every clamp. */
void draw_to_floats(void);

#define expect_float_pixel(...) check_float_pixel(HERE, __VA_ARGS__)
void check_float_pixel(struct place place, int x, int y, const double rgba[4], double tolerance);

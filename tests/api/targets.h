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

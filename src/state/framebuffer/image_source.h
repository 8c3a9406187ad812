/* Whether a texture or renderbuffer can be the source of a window system's image. */
#pragma once

#include "util/gl.h"
#include "util/macros.h"

typedef struct sgl_context sgl_context;

typedef struct sgl_image_source {
    GLenum target; /* GL_RENDERBUFFER, GL_TEXTURE_2D, GL_TEXTURE_3D or a cube's face */
    GLuint name;
    intptr_t level, slice;
} sgl_image_source;

typedef enum sgl_source_status {
    SGL_SOURCE_IS_USABLE,
    SGL_SOURCE_IS_UNFIT,
    SGL_SOURCE_LACKS_LEVEL,
} sgl_source_status;

/* Reads only what the context shares, so it may be current to any thread. */
sgl_source_status sgl_check_image_source(sgl_context *ctx, const sgl_image_source *source);

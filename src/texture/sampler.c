/* An immutable view of a complete texture. */
#include "texture/sampler.h"

const sgl_sampler sgl_incomplete_sampler = {.base = GL_RGBA};

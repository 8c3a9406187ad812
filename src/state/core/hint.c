/* Hints (section 5.6). They are kept for queries, and change nothing. */
#include "state/core/variables.h"

void sgl_Hint(sgl_context *ctx, GLenum target, GLenum mode)
{
    SGL_REQUIRE_ENUM((target >= GL_PERSPECTIVE_CORRECTION_HINT && target <= GL_FOG_HINT) ||
                         SGL_ONE_OF(target, GL_GENERATE_MIPMAP_HINT, GL_TEXTURE_COMPRESSION_HINT,
                                    GL_FRAGMENT_SHADER_DERIVATIVE_HINT),
                     target);
    SGL_REQUIRE_ENUM(SGL_ONE_OF(mode, GL_DONT_CARE, GL_FASTEST, GL_NICEST), mode);
    sgl_set_number(ctx, target, mode);
}

/* The state of the stencil test (section 4.1.5), and its write masks. */
#include "state/core/context.h"

/* The sets of stencil state that a command changes, a bit each. The first two are as sgl_faces
 * gives them. */
enum { FRONT = SGL_FRONT_FACE, BACK = SGL_BACK_FACE, TWO_SIDED_BACK = 4 };

#define SET(set, member, value) SGL_SET(face_values(ctx, set)->member, value, SGL_DIRTY_FRAGMENT)

/* `set` is the number of one of those bits. */
static sgl_stencil_face_values *face_values(sgl_context *ctx, unsigned set)
{
    sgl_stencil_values *stencil = &ctx->values.stencil;
    return 1u << set == BACK ? &stencil->back : &stencil->faces[1u << set == TWO_SIDED_BACK];
}

/* What the commands without a face change (EXT_stencil_two_side, "Interactions with OpenGL 2.0").
 */
static unsigned active_sets(const sgl_context *ctx)
{
    return ctx->values.stencil.active_face == GL_BACK ? TWO_SIDED_BACK : FRONT | BACK;
}

void sgl_ActiveStencilFace(sgl_context *ctx, GLenum face)
{
    SGL_REQUIRE_ENUM(face == GL_FRONT || face == GL_BACK, face);
    ctx->values.stencil.active_face = face;
}

static void set_function(sgl_context *ctx, unsigned sets, GLenum func, GLint ref, GLuint mask)
{
    SGL_REQUIRE_ENUM(sgl_is_comparison(func), func);
    SGL_FOR_EACH_BIT (set, sets) {
        SET(set, function, func);
        SET(set, reference, SGL_CLAMP(ref, 0, 255));
        SET(set, value_mask, mask);
    }
}

void sgl_StencilFunc(sgl_context *ctx, GLenum func, GLint ref, GLuint mask)
{
    set_function(ctx, active_sets(ctx), func, ref, mask);
}

void sgl_StencilFuncSeparate(sgl_context *ctx, GLenum face, GLenum func, GLint ref, GLuint mask)
{
    SGL_REQUIRE_ENUM(sgl_faces(face), face);
    set_function(ctx, sgl_faces(face), func, ref, mask);
}

void sgl_StencilFuncSeparateATI(sgl_context *ctx, GLenum frontfunc, GLenum backfunc, GLint ref,
                                GLuint mask)
{
    SGL_REQUIRE_ENUM(sgl_is_comparison(frontfunc), frontfunc);
    SGL_REQUIRE_ENUM(sgl_is_comparison(backfunc), backfunc);
    set_function(ctx, FRONT, frontfunc, ref, mask);
    set_function(ctx, BACK, backfunc, ref, mask);
}

static bool is_stencil_op(GLenum op)
{
    return SGL_ONE_OF(op, GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP,
                      GL_DECR_WRAP);
}

static void set_operations(sgl_context *ctx, unsigned sets, GLenum fail, GLenum zfail, GLenum zpass)
{
    SGL_REQUIRE_ENUM(is_stencil_op(fail), fail);
    SGL_REQUIRE_ENUM(is_stencil_op(zfail), zfail);
    SGL_REQUIRE_ENUM(is_stencil_op(zpass), zpass);
    SGL_FOR_EACH_BIT (set, sets) {
        SET(set, on_fail, fail);
        SET(set, on_depth_fail, zfail);
        SET(set, on_pass, zpass);
    }
}

void sgl_StencilOp(sgl_context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
    set_operations(ctx, active_sets(ctx), fail, zfail, zpass);
}

void sgl_StencilOpSeparate(sgl_context *ctx, GLenum face, GLenum sfail, GLenum dpfail,
                           GLenum dppass)
{
    SGL_REQUIRE_ENUM(sgl_faces(face), face);
    set_operations(ctx, sgl_faces(face), sfail, dpfail, dppass);
}

static void set_write_mask(sgl_context *ctx, unsigned sets, GLuint mask)
{
    SGL_FOR_EACH_BIT (set, sets)
        SET(set, write_mask, mask);
}

void sgl_StencilMask(sgl_context *ctx, GLuint mask)
{
    set_write_mask(ctx, active_sets(ctx), mask);
}

void sgl_StencilMaskSeparate(sgl_context *ctx, GLenum face, GLuint mask)
{
    SGL_REQUIRE_ENUM(sgl_faces(face), face);
    set_write_mask(ctx, sgl_faces(face), mask);
}

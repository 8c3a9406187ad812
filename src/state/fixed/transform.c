/* Matrices, the viewport and clip planes (sections 2.11 and 2.12). */
#include "state/fixed/transform.h"

#include "state/core/variables.h"
#include "state/framebuffer/drawable_buffers.h"

static sgl_matrix *init_stack(sgl_matrix_stack *stack, sgl_matrix *room, int capacity,
                              uint32_t dirty)
{
    *stack = (sgl_matrix_stack){room, room, capacity, dirty};
    *room = SGL_IDENTITY;
    return room + capacity;
}

void sgl_init_matrices(sgl_context *ctx)
{
    sgl_matrix *room =
        init_stack(&ctx->modelview, ctx->matrices, SGL_MAX_MATRIX_DEPTH, SGL_DIRTY_MODELVIEW);
    room = init_stack(&ctx->projection, room, SGL_MAX_MATRIX_DEPTH, SGL_DIRTY_VERTEX);
    for (int unit = 0; unit < SGL_MAX_TEXTURE_UNITS; unit++)
        room = init_stack(&ctx->texture_matrices[unit], room, SGL_MAX_TEXTURE_MATRIX_DEPTH,
                          SGL_DIRTY_VERTEX);
    for (int i = 0; i < SGL_PROGRAM_MATRICES; i++)
        room = init_stack(&ctx->program_matrices[i], room, SGL_MAX_PROGRAM_MATRIX_DEPTH,
                          SGL_DIRTY_UNIFORMS);
}

static sgl_matrix_stack *current_stack(sgl_context *ctx)
{
    return sgl_stack_for(ctx, ctx->values.transform.matrix_mode);
}

/* The current matrix, for a change; or NULL. */
static sgl_matrix *change_top(sgl_context *ctx)
{
    sgl_matrix_stack *stack = current_stack(ctx);
    if (!stack)
        return NULL;
    ctx->dirty |= stack->dirty;
    return stack->top;
}

static void load(sgl_context *ctx, sgl_matrix matrix)
{
    sgl_matrix_stack *stack = current_stack(ctx);
    if (stack)
        SGL_SET(*stack->top, matrix, stack->dirty);
}

static void multiply(sgl_context *ctx, sgl_matrix matrix)
{
    sgl_matrix *top = change_top(ctx);
    if (top)
        *top = sgl_matrix_product(top, &matrix);
}

static sgl_matrix read_matrix(GLenum type, const void *m, bool transposed)
{
    sgl_matrix matrix = SGL_IDENTITY;
    if (m && type == GL_FLOAT)
        memcpy(&matrix, m, sizeof matrix);
    for (int i = 0; m && type == GL_DOUBLE && i < 16; i++)
        matrix.column[i / 4][i % 4] = (float)((const double *)m)[i];
    return transposed ? sgl_matrix_transpose(&matrix) : matrix;
}

void sgl_MatrixMode(sgl_context *ctx, GLenum mode)
{
    SGL_REQUIRE_ENUM(SGL_ONE_OF(mode, GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE) ||
                         mode - GL_MATRIX0_ARB < SGL_PROGRAM_MATRICES,
                     mode);
    ctx->values.transform.matrix_mode = mode;
}

void sgl_PushMatrix(sgl_context *ctx)
{
    sgl_matrix_stack *stack = current_stack(ctx);
    if (!stack)
        return;
    SGL_REQUIRE(stack->top - stack->bottom + 1 < stack->capacity, GL_STACK_OVERFLOW,
                "the stack is full");
    stack->top[1] = stack->top[0];
    stack->top++;
}

void sgl_PopMatrix(sgl_context *ctx)
{
    sgl_matrix_stack *stack = current_stack(ctx);
    if (!stack)
        return;
    SGL_REQUIRE(stack->top > stack->bottom, GL_STACK_UNDERFLOW, "the stack has one matrix left");
    stack->top--;
    if (sgl_differ(stack->top, stack->top + 1, sizeof *stack->top))
        ctx->dirty |= stack->dirty;
}

void sgl_LoadIdentity(sgl_context *ctx)
{
    load(ctx, SGL_IDENTITY);
}

void sgl_LoadMatrix(sgl_context *ctx, GLenum type, const void *m)
{
    load(ctx, read_matrix(type, m, false));
}

void sgl_LoadTransposeMatrix(sgl_context *ctx, GLenum type, const void *m)
{
    load(ctx, read_matrix(type, m, true));
}

void sgl_MultMatrix(sgl_context *ctx, GLenum type, const void *m)
{
    multiply(ctx, read_matrix(type, m, false));
}

void sgl_MultTransposeMatrix(sgl_context *ctx, GLenum type, const void *m)
{
    multiply(ctx, read_matrix(type, m, true));
}

void sgl_Translate(sgl_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
    sgl_matrix *top = change_top(ctx);
    if (top)
        top->column[3] = sgl_transform(top, (sgl_vec4){(float)x, (float)y, (float)z, 1});
}

void sgl_Scale(sgl_context *ctx, GLdouble x, GLdouble y, GLdouble z)
{
    sgl_matrix *top = change_top(ctx);
    if (!top)
        return;
    top->column[0] *= (float)x;
    top->column[1] *= (float)y;
    top->column[2] *= (float)z;
}

void sgl_Rotate(sgl_context *ctx, GLdouble angle, GLdouble x, GLdouble y, GLdouble z)
{
    const double length = sqrt(x * x + y * y + z * z);
    if (!(length > 0))
        return;
    x /= length, y /= length, z /= length;
    double s, c;
    sgl_sincos_degrees(angle, &s, &c);
    const double t = 1 - c;
    multiply(
        ctx,
        (sgl_matrix){{
            {(float)(x * x * t + c), (float)(y * x * t + z * s), (float)(z * x * t - y * s), 0},
            {(float)(x * y * t - z * s), (float)(y * y * t + c), (float)(z * y * t + x * s), 0},
            {(float)(x * z * t + y * s), (float)(y * z * t - x * s), (float)(z * z * t + c), 0},
            {0, 0, 0, 1},
        }});
}

void sgl_Ortho(sgl_context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
               GLdouble zNear, GLdouble zFar)
{
    SGL_REQUIRE(left != right && bottom != top && zNear != zFar, GL_INVALID_VALUE,
                "two opposite planes are the same");
    const double width = right - left, height = top - bottom, depth = zFar - zNear;
    multiply(ctx, (sgl_matrix){{
                      {(float)(2 / width), 0, 0, 0},
                      {0, (float)(2 / height), 0, 0},
                      {0, 0, (float)(-2 / depth), 0},
                      {(float)(-(right + left) / width), (float)(-(top + bottom) / height),
                       (float)(-(zFar + zNear) / depth), 1},
                  }});
}

void sgl_Frustum(sgl_context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                 GLdouble zNear, GLdouble zFar)
{
    SGL_REQUIRE_VALUE(zNear > 0, zNear);
    SGL_REQUIRE_VALUE(zFar > 0, zFar);
    SGL_REQUIRE(left != right && bottom != top && zNear != zFar, GL_INVALID_VALUE,
                "two opposite planes are the same");
    const double width = right - left, height = top - bottom, depth = zFar - zNear;
    multiply(ctx, (sgl_matrix){{
                      {(float)(2 * zNear / width), 0, 0, 0},
                      {0, (float)(2 * zNear / height), 0, 0},
                      {(float)((right + left) / width), (float)((top + bottom) / height),
                       (float)(-(zFar + zNear) / depth), -1},
                      {0, 0, (float)(-2 * zFar * zNear / depth), 0},
                  }});
}

void sgl_Viewport(sgl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    SGL_REQUIRE_VALUE(width >= 0, width);
    SGL_REQUIRE_VALUE(height >= 0, height);
    sgl_set_variable(ctx, GL_VIEWPORT,
                     (const double[]){x, y, SGL_MIN(width, SGL_MAX_IMAGE_SIZE),
                                      SGL_MIN(height, SGL_MAX_IMAGE_SIZE)});
    sgl_follow_window_at_viewport(ctx);
}

void sgl_DepthRange(sgl_context *ctx, GLdouble n, GLdouble f)
{
    sgl_set_variable(ctx, GL_DEPTH_RANGE,
                     (const double[4]){SGL_CLAMP(n, 0, 1), SGL_CLAMP(f, 0, 1)});
}

void sgl_DepthRangef(sgl_context *ctx, GLfloat n, GLfloat f)
{
    sgl_DepthRange(ctx, n, f);
}

void sgl_ClipPlane(sgl_context *ctx, GLenum plane, const GLdouble *equation)
{
    SGL_REQUIRE_ENUM(plane - GL_CLIP_PLANE0 < SGL_MAX_CLIP_PLANES, plane);
    SGL_SET(ctx->values.transform.planes[plane - GL_CLIP_PLANE0],
            sgl_transform_plane(ctx->modelview.top,
                                sgl_read_parameter(GL_EYE_PLANE, GL_DOUBLE, equation)),
            SGL_DIRTY_VERTEX);
}

void sgl_GetClipPlane(sgl_context *ctx, GLenum plane, GLdouble *equation)
{
    SGL_REQUIRE_ENUM(plane - GL_CLIP_PLANE0 < SGL_MAX_CLIP_PLANES, plane);
    for (int i = 0; equation && i < 4; i++)
        equation[i] = ctx->values.transform.planes[plane - GL_CLIP_PLANE0][i];
}

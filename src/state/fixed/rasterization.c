/* The state of points, lines and polygons, stipples included (sections 3.3 to 3.5), and fog. */
#include "state/core/variables.h"
#include "state/pixels/pixel_access.h"

#define STIPPLE_SIZE 32

void sgl_PointSize(sgl_context *ctx, GLfloat size)
{
    SGL_REQUIRE_VALUE(size > 0, size);
    SGL_SET(ctx->values.point.size, size, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX);
}

void sgl_PointParameter(sgl_context *ctx, GLenum pname, sgl_vec4 value)
{
    const bool is_origin = pname == GL_POINT_SPRITE_COORD_ORIGIN;
    SGL_REQUIRE_ENUM(
        is_origin || (pname >= GL_POINT_SIZE_MIN && pname <= GL_POINT_DISTANCE_ATTENUATION), pname);
    const float param = value[0];
    SGL_REQUIRE_VALUE(!is_origin || SGL_ONE_OF(sgl_enum_of(value), GL_LOWER_LEFT, GL_UPPER_LEFT),
                      param);
    SGL_REQUIRE_VALUE(pname == GL_POINT_DISTANCE_ATTENUATION || param >= 0, param);
    sgl_set_vector(ctx, pname, value);
}

void sgl_LineWidth(sgl_context *ctx, GLfloat width)
{
    SGL_REQUIRE_VALUE(width > 0, width);
    SGL_SET(ctx->values.line.width, width, SGL_DIRTY_SHAPE);
}

void sgl_LineStipple(sgl_context *ctx, GLint factor, GLushort pattern)
{
    SGL_SET(ctx->values.line.factor, SGL_CLAMP(factor, 1, 256), SGL_DIRTY_SHAPE);
    SGL_SET(ctx->values.line.pattern, pattern, SGL_DIRTY_SHAPE);
}

void sgl_CullFace(sgl_context *ctx, GLenum mode)
{
    SGL_REQUIRE_ENUM(sgl_faces(mode), mode);
    sgl_set_number(ctx, GL_CULL_FACE_MODE, mode);
}

void sgl_FrontFace(sgl_context *ctx, GLenum mode)
{
    SGL_REQUIRE_ENUM(mode == GL_CW || mode == GL_CCW, mode);
    sgl_set_number(ctx, GL_FRONT_FACE, mode);
}

void sgl_PolygonMode(sgl_context *ctx, GLenum face, GLenum mode)
{
    SGL_REQUIRE_ENUM(sgl_faces(face), face);
    SGL_REQUIRE_ENUM(SGL_ONE_OF(mode, GL_POINT, GL_LINE, GL_FILL), mode);
    SGL_FOR_EACH_BIT (side, sgl_faces(face))
        SGL_SET(ctx->values.polygon.modes[side], mode, SGL_DIRTY_VERTEX);
}

void sgl_PolygonOffset(sgl_context *ctx, GLfloat factor, GLfloat units)
{
    sgl_set_number(ctx, GL_POLYGON_OFFSET_FACTOR, factor);
    sgl_set_number(ctx, GL_POLYGON_OFFSET_UNITS, units);
}

/* The stored pattern, as a bitmap. */
static sgl_view stipple_view(sgl_context *ctx, const sgl_view *client)
{
    return (sgl_view){client->layout,
                      (char *)ctx->values.polygon_stipple,
                      .row_stride = STIPPLE_SIZE / 8,
                      .width = STIPPLE_SIZE,
                      .height = STIPPLE_SIZE,
                      .depth = 1,
                      .lsb_first = true};
}

static const sgl_client_image stipple_image = {
    GL_COLOR_INDEX, GL_BITMAP, 2, {STIPPLE_SIZE, STIPPLE_SIZE, 1}};

void sgl_PolygonStipple(sgl_context *ctx, const GLubyte *mask)
{
    SGL_LOCK_SHARED(ctx);
    sgl_view from;
    if (!sgl_unpack_view(ctx, &stipple_image, mask, &from) || !from.data)
        return;
    uint32_t rows[STIPPLE_SIZE];
    sgl_read_bitmap(&from, (uint8_t *)rows, sizeof *rows);
    for (int y = 0; y < STIPPLE_SIZE; y++)
        SGL_SET(ctx->values.polygon_stipple[y], rows[y], SGL_DIRTY_STIPPLE);
}

void sgl_GetPolygonStipple(sgl_context *ctx, GLubyte *mask)
{
    SGL_LOCK_SHARED(ctx);
    sgl_view to;
    if (!sgl_pack_view(ctx, &stipple_image, mask, &to) || !to.data)
        return;
    const sgl_view from = stipple_view(ctx, &to);
    sgl_convert(&to, &from, NULL);
}

void sgl_Fog(sgl_context *ctx, GLenum pname, sgl_vec4 value)
{
    SGL_REQUIRE_ENUM((pname >= GL_FOG_INDEX && pname <= GL_FOG_COLOR) || pname == GL_FOG_COORD_SRC,
                     pname);
    const GLenum param = sgl_enum_of(value);
    const float density = pname == GL_FOG_DENSITY ? value[0] : 0;
    SGL_REQUIRE_VALUE(density >= 0, density);
    SGL_REQUIRE_ENUM(pname != GL_FOG_MODE || SGL_ONE_OF(param, GL_LINEAR, GL_EXP, GL_EXP2), param);
    SGL_REQUIRE_ENUM(
        pname != GL_FOG_COORD_SRC || SGL_ONE_OF(param, GL_FOG_COORD, GL_FRAGMENT_DEPTH), param);
    if (pname == GL_FOG_COLOR)
        SGL_SET(ctx->values.fog.color, value, SGL_DIRTY_FRAGMENT);
    else
        sgl_set_vector(ctx, pname, value);
}

/* Pixel storage modes, transfer modes, maps and zoom (sections 3.6.1 and 3.6.3). */
#include "state/core/variables.h"
#include "state/pixels/pixel_access.h"

void sgl_PixelStore(sgl_context *ctx, GLenum pname, GLdouble param)
{
    SGL_REQUIRE_ENUM((pname >= GL_UNPACK_SWAP_BYTES && pname <= GL_UNPACK_ALIGNMENT) ||
                         (pname >= GL_PACK_SWAP_BYTES && pname <= GL_PACK_ALIGNMENT) ||
                         (pname >= GL_PACK_SKIP_IMAGES && pname <= GL_UNPACK_IMAGE_HEIGHT) ||
                         pname == GL_PACK_INVERT_MESA,
                     pname);
    if (!SGL_ONE_OF(pname, GL_UNPACK_SWAP_BYTES, GL_UNPACK_LSB_FIRST, GL_PACK_SWAP_BYTES,
                    GL_PACK_LSB_FIRST, GL_PACK_INVERT_MESA)) {
        SGL_REQUIRE_VALUE(param > -0.5, param);
        param = sgl_floor(param + 0.5);
    }
    if (pname == GL_UNPACK_ALIGNMENT || pname == GL_PACK_ALIGNMENT)
        SGL_REQUIRE_VALUE(param == 1 || param == 2 || param == 4 || param == 8, param);
    sgl_set_number(ctx, pname, param);
}

void sgl_PixelTransfer(sgl_context *ctx, GLenum pname, GLdouble param)
{
    SGL_REQUIRE_ENUM(pname >= GL_MAP_COLOR && pname <= GL_DEPTH_BIAS && pname != GL_ZOOM_X &&
                         pname != GL_ZOOM_Y,
                     pname);
    sgl_set_number(ctx, pname, param);
}

void sgl_PixelZoom(sgl_context *ctx, GLfloat xfactor, GLfloat yfactor)
{
    ctx->values.pixel.zoom[0] = xfactor;
    ctx->values.pixel.zoom[1] = yfactor;
}

static bool gives_indices(GLenum map)
{
    return map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
}

void sgl_PixelMap(sgl_context *ctx, GLenum map, GLsizei mapsize, GLenum type, const void *values)
{
    SGL_REQUIRE_ENUM(map - GL_PIXEL_MAP_I_TO_I < SGL_PIXEL_MAPS, map);
    SGL_REQUIRE_VALUE(mapsize >= 1 && mapsize <= SGL_MAX_PIXEL_MAP &&
                          (map > GL_PIXEL_MAP_I_TO_A || !(mapsize & (mapsize - 1))),
                      mapsize);
    SGL_LOCK_SHARED(ctx);
    const int size = sgl_type_size(type);
    if (!sgl_unpack_bytes(ctx, &values, (uint64_t)mapsize * (uint64_t)size, size) || !values)
        return;
    sgl_pixel_map *table = &ctx->pixel_maps[map - GL_PIXEL_MAP_I_TO_I];
    table->size = mapsize;
    for (ptrdiff_t i = 0; i < mapsize; i++) {
        const double value = sgl_read_number(type, (const char *)values + i * size);
        table->values[i] =
            gives_indices(map) ? (float)value : sgl_saturate(sgl_normalized(type, value));
    }
}

void sgl_GetPixelMap(sgl_context *ctx, GLenum map, GLenum type, void *values)
{
    SGL_REQUIRE_ENUM(map - GL_PIXEL_MAP_I_TO_I < SGL_PIXEL_MAPS, map);
    SGL_LOCK_SHARED(ctx);
    const sgl_pixel_map *table = &ctx->pixel_maps[map - GL_PIXEL_MAP_I_TO_I];
    const int size = sgl_type_size(type);
    if (!sgl_pack_bytes(ctx, &values, (uint64_t)table->size * (uint64_t)size, size) || !values)
        return;
    /* A map is a row of one component, which goes out as any pixels would. */
    const GLenum format = gives_indices(map) ? GL_COLOR_INDEX : GL_RED;
    sgl_view from = {.data = (char *)table->values, .width = table->size, .height = 1, .depth = 1};
    sgl_view to = from;
    to.data = values;
    sgl_find_layout(format, GL_FLOAT, &from.layout);
    sgl_find_layout(format, type, &to.layout);
    sgl_convert(&to, &from, NULL);
}

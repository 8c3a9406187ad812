/* The state of vertex arrays (section 2.8). */
#include "state/core/context.h"

#define TYPE(name) (1u << (GL_##name - GL_BYTE))
#define COORDINATE_TYPES (TYPE(SHORT) | TYPE(INT) | TYPE(FLOAT) | TYPE(DOUBLE))
#define ALL_TYPES                                                                 \
    (COORDINATE_TYPES | TYPE(BYTE) | TYPE(UNSIGNED_BYTE) | TYPE(UNSIGNED_SHORT) | \
     TYPE(UNSIGNED_INT))

/* Table 2.4. */
static const struct {
    GLint least_size, most_size;
    uint32_t types;
} rules[SGL_TEXCOORD + 1] = {
    [SGL_POSITION] = {2, 4, COORDINATE_TYPES},
    [SGL_COLOR] = {3, 4, ALL_TYPES},
    [SGL_NORMAL] = {3, 3, COORDINATE_TYPES | TYPE(BYTE)},
    [SGL_SECONDARY_COLOR] = {3, 3, ALL_TYPES},
    [SGL_FOG_COORD] = {1, 1, TYPE(FLOAT) | TYPE(DOUBLE)},
    [SGL_INDEX] = {1, 1, COORDINATE_TYPES | TYPE(UNSIGNED_BYTE)},
    [SGL_EDGE_FLAG] = {1, 1, TYPE(UNSIGNED_BYTE)},
    [SGL_TEXCOORD] = {1, 4, COORDINATE_TYPES},
};

static sgl_client_array *array_of(sgl_context *ctx, sgl_attribute attribute)
{
    return &ctx->client
                .arrays[attribute +
                        (attribute == SGL_TEXCOORD ? (unsigned)ctx->client.active_texture : 0)];
}

static void set_array(sgl_context *ctx, sgl_attribute attribute, GLint size, GLenum type,
                      GLsizei stride, const void *pointer)
{
    SGL_REQUIRE_VALUE(size >= rules[attribute].least_size && size <= rules[attribute].most_size,
                      size);
    SGL_REQUIRE_ENUM(type - GL_BYTE < 32 && rules[attribute].types >> (type - GL_BYTE) & 1, type);
    SGL_REQUIRE_VALUE(stride >= 0, stride);
    sgl_client_array *array = array_of(ctx, attribute);
    if (array->buffer != ctx->client.buffers[SGL_ARRAY_BUFFER])
        SGL_BIND(array->buffer, ctx->client.buffers[SGL_ARRAY_BUFFER]);
    *array = (sgl_client_array){array->enabled, false, size, stride, type, pointer, array->buffer};
}

void sgl_VertexPointer(sgl_context *ctx, GLint size, GLenum type, GLsizei stride,
                       const void *pointer)
{
    set_array(ctx, SGL_POSITION, size, type, stride, pointer);
}

void sgl_NormalPointer(sgl_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(ctx, SGL_NORMAL, 3, type, stride, pointer);
}

void sgl_ColorPointer(sgl_context *ctx, GLint size, GLenum type, GLsizei stride,
                      const void *pointer)
{
    set_array(ctx, SGL_COLOR, size, type, stride, pointer);
}

void sgl_SecondaryColorPointer(sgl_context *ctx, GLint size, GLenum type, GLsizei stride,
                               const void *pointer)
{
    set_array(ctx, SGL_SECONDARY_COLOR, size, type, stride, pointer);
}

void sgl_FogCoordPointer(sgl_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(ctx, SGL_FOG_COORD, 1, type, stride, pointer);
}

void sgl_IndexPointer(sgl_context *ctx, GLenum type, GLsizei stride, const void *pointer)
{
    set_array(ctx, SGL_INDEX, 1, type, stride, pointer);
}

void sgl_EdgeFlagPointer(sgl_context *ctx, GLsizei stride, const void *pointer)
{
    set_array(ctx, SGL_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, pointer);
}

void sgl_TexCoordPointer(sgl_context *ctx, GLint size, GLenum type, GLsizei stride,
                         const void *pointer)
{
    set_array(ctx, SGL_TEXCOORD, size, type, stride, pointer);
}

void sgl_ClientActiveTexture(sgl_context *ctx, GLenum texture)
{
    SGL_REQUIRE_ENUM(texture - GL_TEXTURE0 < SGL_MAX_TEXTURE_UNITS, texture);
    ctx->client.active_texture = (GLint)(texture - GL_TEXTURE0);
}

void sgl_InterleavedArrays(sgl_context *ctx, GLenum format, GLsizei stride, const void *pointer)
{
    /* Table 2.5, from GL_V2F on: the sizes of these attributes. A negative size counts bytes. */
    static const sgl_attribute order[4] = {SGL_TEXCOORD, SGL_COLOR, SGL_NORMAL, SGL_POSITION};
    static const int8_t formats[][4] = {{0, 0, 0, 2}, {0, 0, 0, 3},  {0, -4, 0, 2}, {0, -4, 0, 3},
                                        {0, 3, 0, 3}, {0, 0, 3, 3},  {0, 4, 3, 3},  {2, 0, 0, 3},
                                        {4, 0, 0, 4}, {2, -4, 0, 3}, {2, 3, 0, 3},  {2, 0, 3, 3},
                                        {2, 4, 3, 3}, {4, 4, 3, 4}};
    SGL_REQUIRE_ENUM(format - GL_V2F < SGL_COUNT(formats), format);
    SGL_REQUIRE_VALUE(stride >= 0, stride);
    const int8_t *sizes = formats[format - GL_V2F];
    int offsets[5] = {0};
    for (int i = 0; i < 4; i++)
        offsets[i + 1] = offsets[i] + (sizes[i] < 0 ? -sizes[i] : sizes[i] * (int)sizeof(float));
    for (sgl_attribute attribute = SGL_SECONDARY_COLOR; attribute < SGL_TEXCOORD; attribute++)
        array_of(ctx, attribute)->enabled = false;
    for (int i = 0; i < 4; i++) {
        array_of(ctx, order[i])->enabled = sizes[i];
        if (sizes[i])
            set_array(ctx, order[i], sizes[i] < 0 ? -sizes[i] : sizes[i],
                      sizes[i] < 0 ? GL_UNSIGNED_BYTE : GL_FLOAT, stride ? stride : offsets[4],
                      sgl_offset_address(pointer, offsets[i]));
    }
}

/* EXT_compiled_vertex_array only promises that the arrays stay as they are. */
void sgl_LockArrays(sgl_context *ctx, GLint first, GLsizei count)
{
    SGL_REQUIRE_VALUE(first >= 0, first);
    SGL_REQUIRE_VALUE(count > 0, count);
    SGL_REQUIRE(!ctx->client.locked_count, GL_INVALID_OPERATION, "the arrays are locked already");
    ctx->client.locked_first = first;
    ctx->client.locked_count = count;
}

void sgl_UnlockArrays(sgl_context *ctx)
{
    SGL_REQUIRE(ctx->client.locked_count, GL_INVALID_OPERATION, "the arrays are not locked");
    ctx->client.locked_first = ctx->client.locked_count = 0;
}

/* The state of vertex arrays (section 2.8). */
#include "state/draw/arrays.h"

#define TYPE(name) (1u << (GL_##name - GL_BYTE))
#define FLOAT_TYPES (TYPE(HALF_FLOAT) | TYPE(FLOAT) | TYPE(DOUBLE))
#define COORDINATE_TYPES (TYPE(SHORT) | TYPE(INT) | FLOAT_TYPES)
#define COLOR_TYPES                                                               \
    (COORDINATE_TYPES | TYPE(BYTE) | TYPE(UNSIGNED_BYTE) | TYPE(UNSIGNED_SHORT) | \
     TYPE(UNSIGNED_INT))

/* Table 2.4, with what extensions add. */
static const struct array_rule {
    uint8_t least_size, most_size;
    bool takes_bgra;
    uint32_t types;
} rules[] = {
    [SGL_POSITION] = {2, 4, false, COORDINATE_TYPES},
    [SGL_COLOR] = {3, 4, true, COLOR_TYPES},
    [SGL_NORMAL] = {3, 3, false, COORDINATE_TYPES | TYPE(BYTE)},
    [SGL_SECONDARY_COLOR] = {3, 3, true, COLOR_TYPES},
    [SGL_FOG_COORD] = {1, 1, false, FLOAT_TYPES},
    [SGL_INDEX] = {1, 1, false, (COORDINATE_TYPES ^ TYPE(HALF_FLOAT)) | TYPE(UNSIGNED_BYTE)},
    [SGL_EDGE_FLAG] = {1, 1, false, TYPE(UNSIGNED_BYTE)},
    [SGL_TEXCOORD] = {1, 4, false, COORDINATE_TYPES},
    [SGL_GENERIC] = {1, 4, true, COLOR_TYPES | TYPE(FIXED)},
};

/* All the texture coordinates have one rule, and so have the generic attributes. */
static const struct array_rule *rule_for(unsigned attribute)
{
    return &rules[attribute >= SGL_GENERIC ? SGL_GENERIC : SGL_MIN(attribute, SGL_TEXCOORD)];
}

void sgl_init_arrays(sgl_array_values *values)
{
    for (unsigned attribute = 0; attribute < SGL_COUNT(values->arrays); attribute++) {
        values->arrays[attribute].size = rule_for(attribute)->most_size;
        values->arrays[attribute].type = attribute == SGL_EDGE_FLAG ? GL_UNSIGNED_BYTE : GL_FLOAT;
    }
}

static bool check_source(sgl_context *ctx, GLsizei stride, const void *pointer)
{
    SGL_REQUIRE_VALUE_OR(false, stride >= 0, stride);
    SGL_REQUIRE_OR(false,
                   !ctx->client.vertex_array || ctx->client.buffers[SGL_ARRAY_BUFFER] || !pointer,
                   GL_INVALID_OPERATION, "a vertex array object cannot use client memory");
    return true;
}

static void set_any_array(sgl_context *ctx, unsigned attribute, GLint size, GLenum type,
                          bool normalized, GLsizei stride, const void *pointer)
{
    const struct array_rule *rule = rule_for(attribute);
    SGL_REQUIRE_VALUE((size >= rule->least_size && size <= rule->most_size) ||
                          (size == GL_BGRA && rule->takes_bgra),
                      size);
    SGL_REQUIRE_ENUM(type - GL_BYTE < 32 && rule->types >> (type - GL_BYTE) & 1, type);
    /* The error is that of OpenGL 3.3, which corrected the extension's. */
    SGL_REQUIRE(size != GL_BGRA || (type == GL_UNSIGNED_BYTE && normalized), GL_INVALID_OPERATION,
                "GL_BGRA takes only normalized unsigned bytes");
    if (!check_source(ctx, stride, pointer))
        return;
    sgl_client_array *array = &ctx->client.object.arrays[attribute];
    if (array->buffer != ctx->client.buffers[SGL_ARRAY_BUFFER])
        SGL_BIND(array->buffer, ctx->client.buffers[SGL_ARRAY_BUFFER]);
    *array = (sgl_client_array){normalized, false,          size,    stride,
                                type,       array->divisor, pointer, array->buffer};
}

static unsigned active_array(const sgl_context *ctx, sgl_attribute attribute)
{
    return attribute + (attribute == SGL_TEXCOORD ? (unsigned)ctx->client.active_texture : 0);
}

SGL_INLINE void set_array(sgl_context *ctx, sgl_attribute attribute, GLint size, GLenum type,
                          GLsizei stride, const void *pointer)
{
    set_any_array(ctx, active_array(ctx, attribute), size, type,
                  SGL_ONE_OF(attribute, SGL_COLOR, SGL_SECONDARY_COLOR, SGL_NORMAL), stride,
                  pointer);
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

void sgl_VertexAttribPointer(sgl_context *ctx, GLuint index, GLint size, GLenum type,
                             GLboolean normalized, GLsizei stride, const void *pointer)
{
    SGL_REQUIRE_VALUE(index < SGL_MAX_GENERIC_ATTRIBUTES, index);
    set_any_array(ctx, SGL_GENERIC + index, size, type, normalized, stride, pointer);
}

static void switch_generic_array(sgl_context *ctx, GLuint index, bool enabled)
{
    SGL_REQUIRE_VALUE(index < SGL_MAX_GENERIC_ATTRIBUTES, index);
    ctx->client.object.enabled[SGL_GENERIC + index] = enabled;
}

void sgl_EnableVertexAttribArray(sgl_context *ctx, GLuint index)
{
    switch_generic_array(ctx, index, true);
}

void sgl_DisableVertexAttribArray(sgl_context *ctx, GLuint index)
{
    switch_generic_array(ctx, index, false);
}

void sgl_VertexAttribDivisor(sgl_context *ctx, GLuint index, GLuint divisor)
{
    SGL_REQUIRE_VALUE(index < SGL_MAX_GENERIC_ATTRIBUTES, index);
    ctx->client.object.arrays[SGL_GENERIC + index].divisor = divisor;
}

void sgl_PrimitiveRestartIndex(sgl_context *ctx, GLuint index)
{
    ctx->client.restart_index = index;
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
    if (!check_source(ctx, stride, pointer))
        return;
    bool *enabled = ctx->client.object.enabled;
    const int8_t *sizes = formats[format - GL_V2F];
    int offsets[5] = {0};
    for (int i = 0; i < 4; i++)
        offsets[i + 1] = offsets[i] + (sizes[i] < 0 ? -sizes[i] : sizes[i] * (int)sizeof(float));
    for (sgl_attribute attribute = SGL_SECONDARY_COLOR; attribute < SGL_TEXCOORD; attribute++)
        enabled[attribute] = false;
    for (int i = 0; i < 4; i++) {
        enabled[active_array(ctx, order[i])] = sizes[i];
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

bool sgl_get_array_pointer(const sgl_context *ctx, GLenum pname, const void **pointer)
{
    const sgl_client_array *arrays = ctx->client.object.arrays;
    switch (pname) {
    case GL_VERTEX_ARRAY_POINTER: *pointer = arrays[SGL_POSITION].pointer; break;
    case GL_NORMAL_ARRAY_POINTER: *pointer = arrays[SGL_NORMAL].pointer; break;
    case GL_COLOR_ARRAY_POINTER: *pointer = arrays[SGL_COLOR].pointer; break;
    case GL_SECONDARY_COLOR_ARRAY_POINTER: *pointer = arrays[SGL_SECONDARY_COLOR].pointer; break;
    case GL_FOG_COORD_ARRAY_POINTER: *pointer = arrays[SGL_FOG_COORD].pointer; break;
    case GL_INDEX_ARRAY_POINTER: *pointer = arrays[SGL_INDEX].pointer; break;
    case GL_EDGE_FLAG_ARRAY_POINTER: *pointer = arrays[SGL_EDGE_FLAG].pointer; break;
    case GL_TEXTURE_COORD_ARRAY_POINTER:
        *pointer = arrays[SGL_TEXCOORD + ctx->client.active_texture].pointer;
        break;
    default: return false;
    }
    return true;
}

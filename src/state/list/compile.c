/* Compiling display lists (section 5.4). Most commands' recorders are generated. */
#include <stdlib.h>

#include "state/list/list.h"
#include "state/pixels/pixel_access.h"
#include "state/texture/texture.h"

#define MAX_COPY_SIZE ((uint64_t)1 << 30)

void sgl_NewList(sgl_context *ctx, GLuint list, GLenum mode)
{
    SGL_REQUIRE_VALUE(list != 0, list);
    SGL_REQUIRE_ENUM(mode == GL_COMPILE || mode == GL_COMPILE_AND_EXECUTE, mode);
    SGL_REQUIRE(!ctx->list.compiling, GL_INVALID_OPERATION, "list %u is still open",
                ctx->list.name);
    ctx->list.compiling = sgl_new_list(list);
    SGL_REQUIRE_MEMORY(ctx->list.compiling);
    ctx->list.name = list;
    ctx->list.mode = mode;
    sgl_use_table(ctx, ctx->execute);
}

void sgl_abandon_list(sgl_context *ctx)
{
    sgl_unref(ctx->list.compiling);
    ctx->list.compiling = NULL;
    ctx->list.name = ctx->list.mode = 0;
    sgl_use_table(ctx, ctx->execute);
}

void sgl_EndList(sgl_context *ctx)
{
    sgl_list *list = ctx->list.compiling;
    SGL_REQUIRE(list, GL_INVALID_OPERATION, "no list is open");
    if (list->lacks_commands) { /* the name keeps its previous contents */
        sgl_abandon_list(ctx);
        sgl_out_of_memory(ctx);
        return;
    }
    /* Short of memory for meshes, the list plays its vertices one by one. */
    sgl_byte_buffer merged = {0};
    if (sgl_merge_meshes(&list->nodes, &merged)) {
        free(list->nodes.data);
        list->nodes = merged;
    } else {
        free(merged.data);
    }
    sgl_bytes_shrink(&list->nodes);

    SGL_LOCK_SHARED(ctx);
    sgl_list *replaced = sgl_names_get(&ctx->share->lists, ctx->list.name);
    if (sgl_name_object(ctx, &ctx->share->lists, sgl_ref(list)))
        sgl_unref(replaced);
    sgl_abandon_list(ctx);
}

static void lose_command(sgl_context *ctx)
{
    ctx->list.compiling->lacks_commands = true;
    sgl_out_of_memory(ctx);
}

bool sgl_list_append(sgl_context *ctx, const sgl_list_node *node)
{
    if (ctx->list.argument_failed) {
        ctx->list.argument_failed = false;
        return false;
    }
    void *room = sgl_bytes_extend(&ctx->list.compiling->nodes, sgl_node_stride(node));
    if (room)
        memcpy(room, node, node->size);
    else
        lose_command(ctx);
    return ctx->list.mode == GL_COMPILE_AND_EXECUTE;
}

static void *new_copy(sgl_context *ctx, uint64_t size)
{
    sgl_list_copy_block *copy = size <= MAX_COPY_SIZE ? malloc(sizeof *copy + (size_t)size) : NULL;
    if (!copy) {
        ctx->list.argument_failed = true;
        lose_command(ctx);
        return NULL;
    }
    copy->next = ctx->list.compiling->copies;
    ctx->list.compiling->copies = copy;
    return copy->bytes;
}

const void *sgl_list_copy(sgl_context *ctx, const void *data, int64_t count, int element_size)
{
    if (!data || count <= 0 || !element_size)
        return NULL;
    const uint64_t size = (uint64_t)count * (uint64_t)element_size;
    void *copy = new_copy(ctx, size);
    return copy ? memcpy(copy, data, (size_t)size) : NULL;
}

const void *sgl_list_copy_unpacked(sgl_context *ctx, const void *data, int64_t count,
                                   int element_size)
{
    SGL_LOCK_SHARED(ctx);
    if (sgl_unpack_bytes(ctx, &data, (uint64_t)SGL_MAX(count, 0) * (uint64_t)element_size,
                         element_size))
        return sgl_list_copy(ctx, data, count, element_size);
    ctx->list.argument_failed = true;
    return NULL;
}

static void copy_row(const sgl_view *from, int y, int z, char *out)
{
    const size_t size = (size_t)from->width * from->layout.pixel_size;
    const char *in = sgl_view_row(from, y, z);
    if (from->layout.type == GL_BITMAP) {
        const sgl_view row = sgl_subview(from, 0, y, z, from->width, 1, 1);
        sgl_read_bitmap(&row, (uint8_t *)out, 0);
    } else if (from->swap_bytes) {
        for (size_t i = 0; i < size; i++)
            out[i] = in[i ^ (from->layout.element_size - 1u)];
    } else {
        memcpy(out, in, size);
    }
}

const void *sgl_list_copy_image(sgl_context *ctx, const void *pixels, int dimensions, GLsizei width,
                                GLsizei height, GLsizei depth, GLenum format, GLenum type)
{
    const sgl_client_image image = {format, type, dimensions, {width, height, depth}};
    sgl_layout layout;
    if (width <= 0 || height <= 0 || depth <= 0 ||
        sgl_find_layout(format, type, &layout) != GL_NO_ERROR)
        return NULL;
    SGL_LOCK_SHARED(ctx);
    sgl_view from, to;
    sgl_byte_range range;
    ctx->list.argument_failed |= !sgl_unpack_view(ctx, &image, pixels, &from);
    if (ctx->list.argument_failed || !from.data)
        return NULL;
    const bool fits =
        sgl_view_of_client(&to, &range, &layout, &sgl_tight_store, dimensions, image.size);
    to.data = new_copy(ctx, fits ? range.end : UINT64_MAX);
    for (int z = 0; to.data && z < depth; z++)
        for (int y = 0; y < height; y++)
            copy_row(&from, y, z, sgl_view_row(&to, y, z));
    return to.data;
}

const void *sgl_list_copy_texels(sgl_context *ctx, const void *pixels, int dimensions,
                                 GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                                 GLenum type)
{
    const int limit = (dimensions == 3 ? SGL_MAX_3D_SIZE : SGL_MAX_IMAGE_SIZE) + 2;
    if (width > limit || height > limit || depth > limit)
        return NULL;
    return sgl_list_copy_image(ctx, pixels, dimensions, width, height, depth, format, type);
}

typedef struct error_node {
    sgl_list_node node;
    GLenum error;
    const char *command, *argument;
    int64_t value;
} error_node;

static void play_error(sgl_context *ctx, const sgl_list_node *node)
{
    const error_node *stored = (const error_node *)node;
    sgl_command = stored->command;
    if (stored->error == GL_INVALID_ENUM)
        sgl_error(ctx, stored->error, "%s 0x%04X is not an accepted value", stored->argument,
                  (unsigned)stored->value);
    else
        sgl_error(ctx, stored->error, "%s %lld is out of range", stored->argument,
                  (long long)stored->value);
}

void sgl_listed_error(sgl_context *ctx, GLenum error, const char *argument, int64_t value)
{
    const error_node stored = {{play_error, sizeof stored}, error, sgl_command, argument, value};
    if (!ctx->list.compiling || sgl_list_append(ctx, &stored.node))
        play_error(ctx, &stored.node);
}

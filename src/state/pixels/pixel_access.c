/* Turns a command's pixel pointer into memory: the client's, a pixel buffer's or a list's. */
#include "state/pixels/pixel_access.h"

#include "state/draw/buffer.h"

bool sgl_check_layout(sgl_context *ctx, GLenum format, GLenum type, sgl_layout *layout)
{
    const GLenum error = sgl_find_layout(format, type, layout);
    SGL_REQUIRE_OR(false, !error, error, "format 0x%04X with type 0x%04X is not a pixel layout",
                   format, type);
    return true;
}

bool sgl_check_depth_and_stencil(sgl_context *ctx, sgl_pixel_kind kind, const sgl_target *target)
{
    SGL_REQUIRE_OR(false, kind < SGL_PIXEL_DEPTH || target->depth, GL_INVALID_OPERATION,
                   "there is no depth buffer");
    SGL_REQUIRE_OR(
        false, (kind != SGL_PIXEL_STENCIL && kind != SGL_PIXEL_DEPTH_STENCIL) || target->stencil,
        GL_INVALID_OPERATION, "there is no stencil buffer");
    return true;
}

static bool find_bytes(sgl_context *ctx, sgl_buffer_target target, void **pointer, uint64_t size,
                       int element_size)
{
    /* What a running list passes is its own copy. */
    sgl_buffer *buffer = ctx->list.depth ? NULL : ctx->client.buffers[target];
    const uint64_t offset = (uintptr_t)*pointer;
    SGL_REQUIRE_OR(false, !buffer || !buffer->mapped, GL_INVALID_OPERATION,
                   "the pixel buffer is mapped");
    if (!size)
        *pointer = NULL;
    if (!buffer || !size)
        return true;
    SGL_REQUIRE_OR(false, offset % (unsigned)SGL_MAX(element_size, 1) == 0, GL_INVALID_OPERATION,
                   "the offset into the pixel buffer is not a multiple of the type's size");
    SGL_REQUIRE_OR(false, offset <= buffer->size && size <= buffer->size - offset,
                   GL_INVALID_OPERATION, "the pixels reach past the end of the pixel buffer");
    char *bytes =
        target == SGL_PACK_BUFFER ? sgl_writable_bytes(ctx, buffer) : buffer->store->bytes;
    *pointer = bytes ? bytes + offset : NULL;
    return bytes;
}

bool sgl_unpack_bytes(sgl_context *ctx, const void **pointer, uint64_t size, int element_size)
{
    return find_bytes(ctx, SGL_UNPACK_BUFFER, (void **)pointer, size, element_size);
}

bool sgl_pack_bytes(sgl_context *ctx, void **pointer, uint64_t size, int element_size)
{
    return find_bytes(ctx, SGL_PACK_BUFFER, pointer, size, element_size);
}

static bool find_view(sgl_context *ctx, sgl_buffer_target target, const sgl_pixel_store *store,
                      const sgl_client_image *image, void *pointer, sgl_view *view)
{
    const int width = image->size[0], height = image->size[1], depth = image->size[2];
    SGL_REQUIRE_VALUE_OR(false, width >= 0, width);
    SGL_REQUIRE_VALUE_OR(false, height >= 0, height);
    SGL_REQUIRE_VALUE_OR(false, depth >= 0, depth);
    sgl_layout layout;
    sgl_byte_range range;
    if (!sgl_check_layout(ctx, image->format, image->type, &layout))
        return false;
    SGL_REQUIRE_OR(false,
                   sgl_view_of_client(view, &range, &layout, store, image->dimensions, image->size),
                   GL_INVALID_OPERATION, "the image is larger than any memory");
    if (!find_bytes(ctx, target, &pointer, range.end, layout.element_size))
        return false;
    view->data = pointer ? (char *)pointer + range.start : NULL;
    if (view->data && store->invert)
        sgl_invert_view(view);
    return true;
}

bool sgl_unpack_view(sgl_context *ctx, const sgl_client_image *image, const void *pointer,
                     sgl_view *view)
{
    return find_view(ctx, SGL_UNPACK_BUFFER,
                     ctx->list.depth ? &sgl_tight_store : &ctx->client.unpack, image,
                     (void *)pointer, view);
}

bool sgl_pack_view(sgl_context *ctx, const sgl_client_image *image, void *pointer, sgl_view *view)
{
    return find_view(ctx, SGL_PACK_BUFFER, &ctx->client.pack, image, pointer, view);
}

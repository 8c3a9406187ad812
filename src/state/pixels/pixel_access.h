/* Turns a command's pixel pointer into memory: the client's, a pixel buffer's or a list's.
 *
 * These raise their own errors, and need the share group's lock for as long as the memory is used.
 * A NULL pointer, or an empty image, gives NULL memory and no error. */
#pragma once

#include "state/core/context.h"

typedef struct sgl_client_image {
    GLenum format, type;
    int dimensions, size[3];
} sgl_client_image;

bool sgl_check_layout(sgl_context *ctx, GLenum format, GLenum type, sgl_layout *layout);

bool sgl_unpack_view(sgl_context *ctx, const sgl_client_image *image, const void *pointer,
                     sgl_view *view);
bool sgl_pack_view(sgl_context *ctx, const sgl_client_image *image, void *pointer, sgl_view *view);

/* These replace the pointer. An offset into a buffer must be a multiple of `element_size`. */
bool sgl_unpack_bytes(sgl_context *ctx, const void **pointer, uint64_t size, int element_size);
bool sgl_pack_bytes(sgl_context *ctx, void **pointer, uint64_t size, int element_size);

/* How display lists keep images. */
static const sgl_pixel_store sgl_tight_store = {.lsb_first = true, .alignment = 1};

/* Whether the target has the buffers that pixels of this kind need. */
bool sgl_check_depth_and_stencil(sgl_context *ctx, sgl_pixel_kind kind, const sgl_target *target);

static inline sgl_transfer sgl_transfer_of(const sgl_context *ctx)
{
    return (sgl_transfer){&ctx->values.pixel.transfer, ctx->pixel_maps};
}

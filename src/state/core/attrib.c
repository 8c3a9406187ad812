/* The server and client attribute stacks (section 6.1.14), and copying state between contexts. */
#include "state/core/attrib.h"

#include <stdlib.h>

#include "state/core/variables.h"
#include "state/fixed/lighting.h"
#include "state/framebuffer/framebuffer.h"
#include "state/texture/texture.h"
#include "util/fpenv.h"

struct sgl_attrib_frame {
    GLbitfield mask;
    sgl_values values;
    sgl_buffer_choice draw_buffer, read_buffer;
    /* For GL_TEXTURE_BIT. The textures hold references. */
    sgl_texture *textures[SGL_MAX_TEXTURE_UNITS][SGL_TEXTURE_TARGETS];
    sgl_texture_parameters parameters[SGL_MAX_TEXTURE_UNITS][SGL_TEXTURE_TARGETS];
};

static void save(sgl_context *ctx, sgl_attrib_frame *frame, GLbitfield mask)
{
    sgl_apply_color_material(ctx);
    frame->mask = mask;
    sgl_copy_values(&frame->values, &ctx->values, mask);
    frame->draw_buffer = sgl_chosen_buffer(ctx, GL_DRAW_FRAMEBUFFER);
    frame->read_buffer = sgl_chosen_buffer(ctx, GL_READ_FRAMEBUFFER);
    if (!(mask & GL_TEXTURE_BIT))
        return;
    SGL_LOCK_SHARED(ctx);
    for (int unit = 0; unit < SGL_MAX_TEXTURE_UNITS; unit++) {
        for (int target = 0; target < SGL_TEXTURE_TARGETS; target++) {
            sgl_texture *texture = ctx->textures[unit][target];
            frame->textures[unit][target] = texture->object.name ? sgl_ref(texture) : NULL;
            frame->parameters[unit][target] = texture->parameters;
        }
    }
}

static void release_textures(sgl_attrib_frame *frame)
{
    for (int unit = 0; frame->mask & GL_TEXTURE_BIT && unit < SGL_MAX_TEXTURE_UNITS; unit++)
        for (int target = 0; target < SGL_TEXTURE_TARGETS; target++)
            sgl_unref(frame->textures[unit][target]);
    frame->mask = 0;
}

static void restore_textures(sgl_context *ctx, const sgl_attrib_frame *frame)
{
    SGL_LOCK_SHARED(ctx);
    for (int unit = 0; unit < SGL_MAX_TEXTURE_UNITS; unit++) {
        for (int target = 0; target < SGL_TEXTURE_TARGETS; target++) {
            sgl_texture *saved = frame->textures[unit][target];
            /* It may be deleted, or come from a context that shares nothing with this one. */
            const bool is_gone =
                saved && sgl_names_get(&ctx->share->textures, saved->object.name) != saved;
            sgl_texture *texture = saved && !is_gone ? saved : ctx->default_textures[target];
            sgl_bind_texture(ctx, unit, texture);
            if (!is_gone)
                sgl_set_texture_parameters(ctx, texture, &frame->parameters[unit][target]);
        }
    }
}

static void restore(sgl_context *ctx, sgl_attrib_frame *frame)
{
    sgl_apply_color_material(ctx);
    ctx->dirty |= sgl_copy_values(&ctx->values, &frame->values, frame->mask);
    if (frame->mask & GL_COLOR_BUFFER_BIT)
        sgl_restore_chosen_buffer(ctx, GL_DRAW_FRAMEBUFFER, frame->draw_buffer);
    if (frame->mask & GL_PIXEL_MODE_BIT)
        sgl_restore_chosen_buffer(ctx, GL_READ_FRAMEBUFFER, frame->read_buffer);
    if (frame->mask & GL_TEXTURE_BIT)
        restore_textures(ctx, frame);
    release_textures(frame);
}

void sgl_PushAttrib(sgl_context *ctx, GLbitfield mask)
{
    SGL_REQUIRE(ctx->attrib_depth < SGL_MAX_ATTRIB_DEPTH, GL_STACK_OVERFLOW, "the stack is full");
    sgl_attrib_frame **frame = &ctx->attrib_frames[ctx->attrib_depth];
    if (!*frame)
        *frame = calloc(1, sizeof **frame);
    SGL_REQUIRE_MEMORY(*frame);
    save(ctx, *frame, mask);
    ctx->attrib_depth++;
}

void sgl_PopAttrib(sgl_context *ctx)
{
    SGL_REQUIRE(ctx->attrib_depth, GL_STACK_UNDERFLOW, "the stack is empty");
    restore(ctx, ctx->attrib_frames[--ctx->attrib_depth]);
}

bool sgl_context_copy(sgl_context *to, sgl_context *from, uint32_t mask)
{
    SGL_FP_GUARD();
    sgl_attrib_frame *frame = calloc(1, sizeof *frame);
    if (!frame)
        return false;
    save(from, frame, mask);
    restore(to, frame);
    to->sized_boxes |= from->sized_boxes & mask;
    free(frame);
    return true;
}

static void copy_client_values(sgl_client_values *to, const sgl_client_values *from,
                               GLbitfield mask)
{
    if (mask & GL_CLIENT_PIXEL_STORE_BIT) {
        to->pack = from->pack;
        to->unpack = from->unpack;
        SGL_BIND(to->buffers[SGL_PACK_BUFFER], from->buffers[SGL_PACK_BUFFER]);
        SGL_BIND(to->buffers[SGL_UNPACK_BUFFER], from->buffers[SGL_UNPACK_BUFFER]);
    }
    if (mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        to->active_texture = from->active_texture;
        to->locked_first = from->locked_first;
        to->locked_count = from->locked_count;
        for (size_t i = 0; i < SGL_COUNT(to->arrays); i++) {
            SGL_BIND(to->arrays[i].buffer, from->arrays[i].buffer);
            to->arrays[i] = from->arrays[i];
        }
        SGL_BIND(to->buffers[SGL_ARRAY_BUFFER], from->buffers[SGL_ARRAY_BUFFER]);
        SGL_BIND(to->buffers[SGL_ELEMENT_BUFFER], from->buffers[SGL_ELEMENT_BUFFER]);
    }
}

static void release_buffers(sgl_client_values *values)
{
    static const sgl_client_values unbound;
    copy_client_values(values, &unbound, GL_CLIENT_ALL_ATTRIB_BITS);
}

void sgl_PushClientAttrib(sgl_context *ctx, GLbitfield mask)
{
    const GLint depth = ctx->client_attrib_depth;
    SGL_REQUIRE(depth < SGL_MAX_ATTRIB_DEPTH, GL_STACK_OVERFLOW, "the stack is full");
    ctx->client_frames[depth].mask = mask;
    copy_client_values(&ctx->client_frames[depth].values, &ctx->client, mask);
    ctx->client_attrib_depth++;
}

void sgl_PopClientAttrib(sgl_context *ctx)
{
    SGL_REQUIRE(ctx->client_attrib_depth, GL_STACK_UNDERFLOW, "the stack is empty");
    const GLint depth = --ctx->client_attrib_depth;
    copy_client_values(&ctx->client, &ctx->client_frames[depth].values,
                       ctx->client_frames[depth].mask);
    release_buffers(&ctx->client_frames[depth].values);
    SGL_LOCK_SHARED(ctx);
    for (int target = 0; target < SGL_BUFFER_TARGETS; target++)
        if (ctx->client.buffers[target] && ((sgl_object *)ctx->client.buffers[target])->deleted)
            SGL_BIND(ctx->client.buffers[target], NULL);
}

void sgl_free_attribs(sgl_context *ctx)
{
    for (int depth = 0; depth < SGL_MAX_ATTRIB_DEPTH; depth++) {
        if (ctx->attrib_frames[depth])
            release_textures(ctx->attrib_frames[depth]);
        free(ctx->attrib_frames[depth]);
    }
    for (int depth = 0; depth < ctx->client_attrib_depth; depth++)
        release_buffers(&ctx->client_frames[depth].values);
    release_buffers(&ctx->client);
}

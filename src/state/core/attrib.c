/* The server attribute stack (section 6.1.14), and copying state between contexts. */
#include "state/core/attrib.h"

#include <stdlib.h>

#include "state/core/variables/groups.h"
#include "state/fixed/lighting.h"
#include "state/framebuffer/framebuffer.h"
#include "state/texture/texture.h"
#include "util/fpenv.h"

typedef struct saved_binding {
    int unit;
    sgl_texture *texture; /* with a reference */
    sgl_texture_parameters parameters;
} saved_binding;

struct sgl_attrib_frame {
    GLbitfield mask;
    sgl_values values;
    sgl_buffer_choice draw_buffer, read_buffer;
    /* For GL_TEXTURE_BIT. A binding that is not listed is of the default texture. */
    sgl_texture_parameters default_parameters[SGL_TEXTURE_TARGETS];
    int binding_count;
    saved_binding bindings[SGL_MAX_IMAGE_UNITS * SGL_TEXTURE_TARGETS];
};

static int units_in_use(const sgl_context *ctx)
{
    return ctx->values.texture.highest_active + 1;
}

void sgl_use_units_up_to(sgl_context *ctx, int unit)
{
    const int first = units_in_use(ctx);
    if (unit < first)
        return;
    for (int depth = 0; depth < ctx->attrib_depth; depth++)
        memcpy(&ctx->attrib_frames[depth]->values.texture.units[first],
               &ctx->values.texture.units[first],
               (size_t)(unit + 1 - first) * sizeof(sgl_unit_values));
    ctx->values.texture.highest_active = unit;
}

static bool has_defaults(const sgl_context *ctx, int unit)
{
    return !sgl_differ(ctx->textures[unit], ctx->default_textures, sizeof ctx->default_textures);
}

static void save_textures(const sgl_context *ctx, sgl_attrib_frame *frame)
{
    SGL_LOCK_SHARED(ctx);
    for (int target = 0; target < SGL_TEXTURE_TARGETS; target++)
        frame->default_parameters[target] = ctx->default_textures[target]->parameters;
    for (int unit = 0; unit < units_in_use(ctx); unit++) {
        if (has_defaults(ctx, unit))
            continue;
        for (int target = 0; target < SGL_TEXTURE_TARGETS; target++) {
            sgl_texture *texture = ctx->textures[unit][target];
            if (texture->object.name)
                frame->bindings[frame->binding_count++] =
                    (saved_binding){unit, sgl_ref(texture), texture->parameters};
        }
    }
}

static void save(const sgl_context *ctx, sgl_attrib_frame *frame, GLbitfield mask, int units)
{
    frame->mask = mask;
    sgl_save_values(&frame->values, &ctx->values, mask, units);
    if (mask & GL_COLOR_BUFFER_BIT)
        frame->draw_buffer = sgl_chosen_buffer(ctx, GL_DRAW_FRAMEBUFFER);
    if (mask & GL_PIXEL_MODE_BIT)
        frame->read_buffer = sgl_chosen_buffer(ctx, GL_READ_FRAMEBUFFER);
    if (mask & GL_TEXTURE_BIT)
        save_textures(ctx, frame);
}

static void release_textures(sgl_attrib_frame *frame)
{
    while (frame->binding_count)
        sgl_unref(frame->bindings[--frame->binding_count].texture);
}

static void restore_textures(sgl_context *ctx, const sgl_attrib_frame *frame)
{
    SGL_LOCK_SHARED(ctx);
    for (int target = 0; target < SGL_TEXTURE_TARGETS; target++)
        sgl_set_texture_parameters(ctx, ctx->default_textures[target],
                                   &frame->default_parameters[target]);
    const saved_binding *saved = frame->bindings, *end = saved + frame->binding_count;
    for (int unit = 0; unit < units_in_use(ctx); unit++) {
        if (has_defaults(ctx, unit) && (saved == end || saved->unit != unit))
            continue;
        sgl_texture *textures[SGL_TEXTURE_TARGETS];
        memcpy(textures, ctx->default_textures, sizeof textures);
        for (; saved < end && saved->unit == unit; saved++) {
            /* It may be deleted, or come from a context that shares nothing with this one. */
            if (sgl_names_get(&ctx->share->textures, saved->texture->object.name) != saved->texture)
                continue;
            textures[saved->texture->target] = saved->texture;
            sgl_set_texture_parameters(ctx, saved->texture, &saved->parameters);
        }
        for (int target = 0; target < SGL_TEXTURE_TARGETS; target++)
            sgl_bind_texture(ctx, unit, textures[target]);
    }
}

static void restore(sgl_context *ctx, sgl_attrib_frame *frame)
{
    sgl_apply_color_material(ctx);
    ctx->dirty |= sgl_restore_values(&ctx->values, &frame->values, frame->mask, units_in_use(ctx));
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
    sgl_apply_color_material(ctx);
    save(ctx, *frame, mask, units_in_use(ctx));
    ctx->attrib_depth++;
}

void sgl_PopAttrib(sgl_context *ctx)
{
    SGL_REQUIRE(ctx->attrib_depth, GL_STACK_UNDERFLOW, "the stack is empty");
    restore(ctx, ctx->attrib_frames[--ctx->attrib_depth]);
}

/* Tracked materials may be out of date in `from`, but they go on being tracked in `to`. */
bool sgl_context_copy(sgl_context *to, const sgl_context *from, uint32_t mask)
{
    SGL_FP_GUARD();
    sgl_attrib_frame *frame = calloc(1, sizeof *frame);
    if (!frame)
        return false;
    sgl_use_units_up_to(to, from->values.texture.highest_active);
    save(from, frame, mask, units_in_use(to));
    restore(to, frame);
    to->sized_boxes |= from->sized_boxes & mask;
    free(frame);
    return true;
}

void sgl_free_attribs(sgl_context *ctx)
{
    for (int depth = 0; depth < SGL_MAX_ATTRIB_DEPTH; depth++) {
        if (ctx->attrib_frames[depth])
            release_textures(ctx->attrib_frames[depth]);
        free(ctx->attrib_frames[depth]);
    }
}

/* Begin, End and the vertices between them (sections 2.6 and 2.7).
 *
 * Vertices are written straight into the batch, with only the attributes that the state reads. They
 * go on gathering across End and Begin until state changes or the draw is full. */
#include "state/draw/immediate.h"

#include "state/draw/submit.h"
#include "state/framebuffer/framebuffer.h"
#include "state/list/list.h"
#include "util/fpenv.h"

/* glVertex always writes this many slots, which is quicker than asking how many there are. */
#define EAGER_SLOTS 3

/* A piece of this many elements ends on a whole primitive, whatever the mode. */
#define PIECE_STEP 12

static size_t buffer_size(int slots)
{
    return ((size_t)SGL_DRAW_VERTICES * (size_t)slots + EAGER_SLOTS) * sizeof(sgl_vec4);
}

static void use_buffer(sgl_immediate *gathered, sgl_vec4 *buffer, sgl_attribute_set attributes,
                       int capacity)
{
    gathered->attributes = attributes;
    gathered->slots = 0;
    SGL_FOR_EACH_ATTRIBUTE (attribute, attributes)
        gathered->sources[gathered->slots++] = (uint8_t)attribute;
    gathered->start = gathered->next = gathered->primitive_start = buffer;
    gathered->end = buffer + (ptrdiff_t)capacity * gathered->slots;
    gathered->vertex_count = gathered->primitive_count = 0;
}

static bool is_discarding(const sgl_immediate *gathered)
{
    return gathered->start == gathered->carried[0];
}

static void discard_vertices(sgl_immediate *gathered)
{
    use_buffer(gathered, gathered->carried[0], SGL_ATTRIBUTE_BIT(SGL_POSITION),
               SGL_CARRIED_VERTICES);
}

static bool start_gathering(sgl_context *ctx, sgl_attribute_set extra_attributes)
{
    if (!sgl_prepare_draw(ctx))
        return false;
    const sgl_attribute_set attributes = ctx->derived.vertex.inputs | extra_attributes;
    sgl_vec4 *buffer = sgl_batch_alloc(ctx, buffer_size(sgl_count_attributes(attributes)));
    if (buffer)
        use_buffer(&ctx->immediate, buffer, attributes, SGL_DRAW_VERTICES);
    return buffer;
}

static void submit(sgl_context *ctx)
{
    sgl_immediate *gathered = &ctx->immediate;
    sgl_vec4 *vertices = gathered->start;
    const bool discarded = is_discarding(gathered);
    gathered->start = NULL;
    if (discarded)
        return;
    sgl_arena_trim(ctx->queue->arena, vertices, buffer_size(gathered->slots),
                   (size_t)(gathered->vertex_count * gathered->slots) * sizeof *vertices);
    if (!gathered->primitive_count)
        return;
    sgl_array_set set;
    sgl_interleave(&set, vertices, gathered->attributes);
    sgl_draw *draw = sgl_new_draw(ctx, &set);
    if (!draw || !(draw->primitives =
                       sgl_batch_copy(ctx, gathered->primitives,
                                      (size_t)gathered->primitive_count * sizeof(sgl_primitive))))
        return;
    draw->primitive_count = gathered->primitive_count;
    draw->elements =
        (sgl_elements){.count = (uint16_t)gathered->vertex_count, .last_vertex = UINT32_MAX};
    sgl_submit_draw(ctx, draw);
}

void sgl_submit_gathered(sgl_context *ctx)
{
    SGL_FP_GUARD();
    submit(ctx);
    if (sgl_is_inside_begin_end(ctx))
        discard_vertices(&ctx->immediate);
}

SGL_INLINE int open_vertex_count(const sgl_immediate *gathered)
{
    return (int)((uint32_t)(gathered->next - gathered->primitive_start) /
                 (uint32_t)SGL_MAX(gathered->slots, 1));
}

/* Makes the first `count` vertices of the open primitive a primitive of the draw. */
SGL_INLINE void close_primitive(sgl_immediate *gathered, int count, uint8_t flags)
{
    GLenum mode = gathered->mode;
    flags |= gathered->continues ? SGL_CONTINUES : 0;
    if (flags && mode == GL_LINE_LOOP)
        mode = GL_LINE_STRIP;
    sgl_append_primitive(gathered->primitives, &gathered->primitive_count,
                         (sgl_primitive){(uint8_t)mode, flags, (uint16_t)count});
    gathered->vertex_count += count;
    gathered->next = gathered->primitive_start += (ptrdiff_t)count * gathered->slots;
}

/* Spreads a gathered vertex over all attributes. Those that it lacks have not changed since. */
static void spread(const sgl_context *ctx, const sgl_vec4 *vertex, sgl_vec4 *out)
{
    memcpy(out, ctx->values.attributes, sizeof ctx->values.attributes);
    for (int slot = 0; slot < ctx->immediate.slots; slot++)
        out[ctx->immediate.sources[slot]] = vertex[slot];
}

static void append_spread(sgl_immediate *gathered, const sgl_vec4 *attributes)
{
    for (int slot = 0; slot < gathered->slots; slot++)
        *gathered->next++ = attributes[gathered->sources[slot]];
}

/* Submits what there is in the middle of a primitive, and carries what the rest of it needs into
 * a new draw, in the state as it is now. A short strip, fan, loop or polygon moves whole. */
static SGL_NOINLINE void start_next_draw(sgl_context *ctx, sgl_attribute_set extra_attributes)
{
    SGL_FP_GUARD();
    sgl_immediate *gathered = &ctx->immediate;
    if (is_discarding(gathered)) {
        discard_vertices(gathered);
        return;
    }
    const sgl_vec4 *vertices = gathered->primitive_start;
    const int count = open_vertex_count(gathered);
    const int taken = sgl_is_independent(gathered->mode)
                          ? (int)sgl_usable_count(gathered->mode, (uint32_t)count)
                      : count > SGL_CARRIED_VERTICES ? (count - 1) / PIECE_STEP * PIECE_STEP
                                                     : 0;
    const int first = taken ? taken - sgl_overlap(gathered->mode) : 0;
    for (int i = first; i < count; i++) {
        const bool is_origin = i == first && sgl_is_fan(gathered->mode);
        spread(ctx, vertices + (is_origin ? 0 : i * gathered->slots), gathered->carried[i - first]);
    }
    if (taken && !gathered->continues)
        spread(ctx, vertices, gathered->loop_origin);
    close_primitive(gathered, taken, SGL_UNFINISHED);
    gathered->continues |= taken != 0;

    extra_attributes |= gathered->attributes;
    submit(ctx);
    if (!start_gathering(ctx, extra_attributes)) {
        discard_vertices(gathered);
        return;
    }
    for (int i = first; i < count; i++)
        append_spread(gathered, gathered->carried[i - first]);
}

void sgl_gather_attributes(sgl_context *ctx, sgl_attribute_set attributes)
{
    if (attributes & ~ctx->immediate.attributes)
        start_next_draw(ctx, attributes);
}

void sgl_restate_for_next_vertex(sgl_context *ctx)
{
    start_next_draw(ctx, 0);
}

static SGL_NOINLINE bool begin_draw(sgl_context *ctx)
{
    SGL_FP_GUARD();
    if (start_gathering(ctx, 0))
        return true;
    /* Short of memory, the program's glEnd must still find its glBegin. */
    const bool has_target = !(ctx->dirty & SGL_DIRTY_TARGET);
    if (has_target || !ctx->draw_framebuffer->object.name)
        discard_vertices(&ctx->immediate);
    return ctx->immediate.start;
}

void sgl_Begin(sgl_context *ctx, GLenum mode)
{
    SGL_REQUIRE_ENUM(mode <= GL_POLYGON, mode);
    sgl_immediate *gathered = &ctx->immediate;
    if ((ctx->dirty || !gathered->start) && !begin_draw(ctx))
        return;
    gathered->mode = mode;
    gathered->continues = false;
    sgl_use_table(ctx, &ctx->tables->inside);
}

void sgl_End(sgl_context *ctx)
{
    SGL_REQUIRE(sgl_is_inside_begin_end(ctx), GL_INVALID_OPERATION, "there was no glBegin");
    sgl_immediate *gathered = &ctx->immediate;
    sgl_use_table(ctx, &ctx->tables->outside);
    if (SGL_UNLIKELY(is_discarding(gathered))) {
        gathered->start = NULL;
        return;
    }
    if (SGL_UNLIKELY(gathered->continues && gathered->mode == GL_LINE_LOOP))
        append_spread(gathered, gathered->loop_origin);
    close_primitive(
        gathered, (int)sgl_usable_count(gathered->mode, (uint32_t)open_vertex_count(gathered)), 0);
    if (SGL_UNLIKELY(gathered->next == gathered->end))
        sgl_submit_gathered(ctx);
}

void sgl_PrimitiveRestart(sgl_context *ctx)
{
    const GLenum mode = ctx->immediate.mode;
    SGL_REQUIRE(sgl_is_inside_begin_end(ctx), GL_INVALID_OPERATION, "there was no glBegin");
    sgl_End(ctx);
    sgl_Begin(ctx, mode);
}

void sgl_Vertex(sgl_context *ctx, sgl_vec4 value)
{
    sgl_immediate *gathered = &ctx->immediate;
    const sgl_vec4 *current = ctx->values.attributes;
    const int slots = gathered->slots;
    sgl_vec4 *out = gathered->next;
    SGL_CLAIM_AHEAD(out, 0);
    out[0] = value;
    SGL_UNROLL
    for (int slot = 1; slot < EAGER_SLOTS; slot++)
        out[slot] = current[gathered->sources[slot]];
    for (int slot = EAGER_SLOTS; SGL_UNLIKELY(slot < slots); slot++)
        out[slot] = current[gathered->sources[slot]];
    gathered->next = out + slots;
    if (SGL_UNLIKELY(out + slots == gathered->end))
        start_next_draw(ctx, 0);
}

void sgl_Attribute(sgl_context *ctx, unsigned attribute, sgl_vec4 value)
{
    ctx->values.attributes[attribute] = value;
}

void sgl_MultiTexCoord(sgl_context *ctx, GLenum target, sgl_vec4 value)
{
    SGL_REQUIRE_LISTED(target - GL_TEXTURE0 < SGL_MAX_TEXTURE_UNITS, GL_INVALID_ENUM, target);
    ctx->dispatch->Attribute(ctx, SGL_TEXCOORD + target - GL_TEXTURE0, value);
}

void sgl_Rect(sgl_context *ctx, sgl_vec4 value)
{
    sgl_Begin(ctx, GL_POLYGON);
    if (!sgl_is_inside_begin_end(ctx))
        return;
    sgl_Vertex(ctx, (sgl_vec4){value[0], value[1], 0, 1});
    sgl_Vertex(ctx, (sgl_vec4){value[2], value[1], 0, 1});
    sgl_Vertex(ctx, (sgl_vec4){value[2], value[3], 0, 1});
    sgl_Vertex(ctx, (sgl_vec4){value[0], value[3], 0, 1});
    sgl_End(ctx);
}

/* Records and plays the nodes of a list that give vertices. */
#include "state/list/vertex.h"

#include "state/draw/immediate.h"
#include "state/draw/submit.h"

void sgl_play_vertex_node(sgl_context *ctx, const sgl_list_node *node)
{
    const sgl_vertex_node *stored = (const sgl_vertex_node *)node;
    if (SGL_UNLIKELY(ctx->list.skips_primitive)) {
        ctx->list.skips_primitive = stored->command != SGL_END;
        return;
    }
    switch (stored->command) {
    case SGL_SET_ATTRIBUTE: sgl_Attribute(ctx, stored->argument, stored->value); break;
    case SGL_ADD_VERTEX: sgl_provoke_vertex(ctx, stored->value); break;
    case SGL_BEGIN:
        sgl_command = "glBegin";
        ctx->list.skips_primitive = sgl_begins_array_draw(stored) && sgl_is_inside_begin_end(ctx);
        ctx->execute->Begin(ctx, stored->argument);
        break;
    case SGL_RESTART:
        sgl_command = "glPrimitiveRestartNV";
        sgl_PrimitiveRestart(ctx);
        break;
    case SGL_END:
        sgl_command = "glEnd";
        sgl_End(ctx);
        break;
    }
}

SGL_INLINE void record(sgl_context *ctx, sgl_vertex_command command, unsigned argument,
                       sgl_vec4 value)
{
    const sgl_vertex_node stored = sgl_vertex_node_for(command, argument, value);
    if (sgl_list_append(ctx, &stored.node))
        sgl_play_vertex_node(ctx, &stored.node);
}

void sgl_record_Attribute(sgl_context *ctx, unsigned attribute, sgl_vec4 value)
{
    record(ctx, SGL_SET_ATTRIBUTE, attribute, value);
}

void sgl_record_Vertex(sgl_context *ctx, sgl_vec4 value)
{
    record(ctx, SGL_ADD_VERTEX, 0, value);
}

void sgl_record_Begin(sgl_context *ctx, GLenum mode)
{
    record(ctx, SGL_BEGIN, mode, (sgl_vec4){0});
}

void sgl_record_array_begin(sgl_context *ctx, GLenum mode)
{
    record(ctx, SGL_BEGIN, mode, (sgl_vec4){1});
}

void sgl_record_PrimitiveRestart(sgl_context *ctx)
{
    record(ctx, SGL_RESTART, 0, (sgl_vec4){0});
}

void sgl_record_End(sgl_context *ctx)
{
    record(ctx, SGL_END, 0, (sgl_vec4){0});
}

/* Called between Begin and End, a mesh's first Begin fails and its End ends the open primitive. */
static void play_as_commands(sgl_context *ctx, const sgl_mesh_node *mesh)
{
    const sgl_primitive *primitives = sgl_mesh_primitives(mesh);
    const uint16_t *indices = sgl_mesh_indices(mesh);
    for (ptrdiff_t i = 0, element = 0; i < mesh->primitive_count; i++) {
        const bool fails = primitives[i].flags & SGL_FROM_ARRAYS && sgl_is_inside_begin_end(ctx);
        ctx->execute->Begin(ctx, primitives[i].mode);
        if (fails) {
            element += primitives[i].count;
            continue;
        }
        for (const ptrdiff_t end = element + primitives[i].count; element < end; element++) {
            const sgl_vec4 *vertex = mesh->vertices + (indices ? indices[element] : element) *
                                                          sgl_count_attributes(mesh->attributes);
            const sgl_vec4 *value = vertex;
            SGL_FOR_EACH_ATTRIBUTE (attribute, mesh->attributes)
                ctx->values.attributes[attribute] = *value++;
            ctx->execute->Vertex(ctx, *vertex);
        }
        sgl_End(ctx);
    }
}

void sgl_play_mesh(sgl_context *ctx, const sgl_list_node *node)
{
    const sgl_mesh_node *mesh = (const sgl_mesh_node *)node;
    sgl_command = "glBegin";
    if (sgl_is_inside_begin_end(ctx)) {
        play_as_commands(ctx, mesh);
        return;
    }
    sgl_array_set set;
    sgl_interleave(&set, mesh->vertices, mesh->attributes);
    sgl_draw *draw;
    if (!sgl_prepare_draw(ctx) || !sgl_batch_hold(ctx, ctx->list.playing[ctx->list.depth - 1]) ||
        !(draw = sgl_new_draw(ctx, &set)))
        return;
    draw->primitives = sgl_mesh_primitives(mesh);
    draw->primitive_count = mesh->primitive_count;
    draw->box = mesh->has_box ? mesh->box : NULL;
    draw->elements = (sgl_elements){(const char *)sgl_mesh_indices(mesh), sizeof(uint16_t),
                                    .count = mesh->element_count, .last_vertex = UINT32_MAX};
    sgl_submit_draw(ctx, draw);
}

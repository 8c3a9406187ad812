/* Elements of the vertex arrays as the commands that they stand for: glArrayElement, and draws that
 * are compiled into a list (section 2.8). */
#include "state/draw/array_draw.h"
#include "state/draw/bound_arrays.h"
#include "state/list/list.h"

/* These are of instance 0. */
static sgl_vec4 read_element(const sgl_array *array, uint32_t index)
{
    sgl_vec4 value;
    sgl_read_elements(array, &(uint32_t){array->divisor ? 0 : index}, 1, &value);
    return value;
}

static void send_element(sgl_context *ctx, const sgl_bound_arrays *bound, uint32_t index)
{
    const sgl_array_set *set = &bound->set;
    if (index >= bound->vertex_limit)
        return;
    SGL_FOR_EACH_ATTRIBUTE (attribute, set->attributes & ~SGL_ATTRIBUTE_BIT(SGL_POSITION)) {
        const sgl_vec4 value = read_element(&set->arrays[attribute], index);
        ctx->dispatch->Attribute(ctx, (unsigned)attribute,
                                 attribute == SGL_EDGE_FLAG ? (sgl_vec4){value[0] != 0, 0, 0, 1}
                                                            : value);
    }
    if (set->attributes & SGL_ATTRIBUTE_BIT(SGL_POSITION))
        ctx->dispatch->Vertex(ctx, read_element(&set->arrays[SGL_POSITION], index));
}

void sgl_ArrayElement(sgl_context *ctx, GLint i)
{
    if (ctx->client.restarts && (GLuint)i == ctx->client.restart_index) {
        ctx->dispatch->PrimitiveRestart(ctx);
        return;
    }
    SGL_REQUIRE_LISTED(i >= 0, GL_INVALID_VALUE, i);
    SGL_LOCK_SHARED(ctx);
    const sgl_attribute_set enabled = sgl_enabled_arrays(ctx);
    sgl_bound_arrays bound;
    if (!sgl_check_unmapped(ctx, enabled, false))
        return;
    sgl_bind_arrays(ctx, enabled, &bound);
    send_element(ctx, &bound, (uint32_t)i);
}

void sgl_compile_array_draw(sgl_context *ctx, sgl_array_draw *call, sgl_attribute_set enabled)
{
    sgl_element_list *list = &call->elements;
    sgl_bound_arrays bound;
    sgl_bind_arrays(ctx, enabled, &bound);
    if (!enabled || !sgl_find_elements(ctx, &bound, call->mode, list))
        list->count = 0;
    sgl_record_array_begin(ctx, call->mode);
    for (uint32_t i = 0; i < list->count && !ctx->list.compiling->lacks_commands; i++) {
        uint32_t index;
        sgl_read_element_list(list, i, 1, &index);
        if (list->restarts && index == list->restart_index)
            ctx->dispatch->PrimitiveRestart(ctx);
        else
            send_element(ctx, &bound,
                         (uint32_t)SGL_MIN(index + list->base_vertex, bound.vertex_limit - 1));
    }
    ctx->dispatch->End(ctx);
}

/* Display lists: their names, and calling them (section 5.4). */
#include "state/list/list.h"

#include <stdlib.h>

/* A list that calls itself twice would run 2^64 times before the nesting limit ended it. So when
 * that limit has been met this often, the recursion is abandoned. */
#define MAX_OVERFLOWS 4096

static void release_list(sgl_object *object)
{
    sgl_list *list = (sgl_list *)object;
    free(list->nodes.data);
    for (sgl_list_copy_block *copy = list->copies, *next; copy; copy = next) {
        next = copy->next;
        free(copy);
    }
}

sgl_list *sgl_new_list(GLuint name)
{
    return sgl_new_object(sizeof(sgl_list), name, release_list);
}

bool sgl_realize_list(sgl_context *ctx, GLuint name)
{
    const sgl_name_entry *entry = sgl_names_find(&ctx->share->lists, name);
    return !entry || entry->object || sgl_name_object(ctx, &ctx->share->lists, sgl_new_list(name));
}

GLuint sgl_GenLists(sgl_context *ctx, GLsizei range)
{
    SGL_REQUIRE_VALUE_OR(0, range >= 0, range);
    SGL_LOCK_SHARED(ctx);
    const GLuint first = sgl_names_reserve(&ctx->share->lists, (uint32_t)range);
    SGL_REQUIRE_MEMORY_OR(0, first || !range);
    return first;
}

GLboolean sgl_IsList(sgl_context *ctx, GLuint list)
{
    SGL_LOCK_SHARED(ctx);
    return sgl_names_find(&ctx->share->lists, list) != NULL;
}

void sgl_DeleteLists(sgl_context *ctx, GLuint list, GLsizei range)
{
    SGL_REQUIRE_VALUE(range >= 0, range);
    SGL_LOCK_SHARED(ctx);
    sgl_names *names = &ctx->share->lists;
    const uint64_t end = (uint64_t)list + (uint64_t)range;
    if ((uint32_t)range <= names->capacity) {
        for (uint64_t name = list; name < end && name <= UINT32_MAX; name++)
            sgl_unref(sgl_names_remove(names, (uint32_t)name));
        return;
    }
    /* A removal may move another name into the entry. */
    for (uint32_t entry = 0; entry < names->capacity; entry++)
        for (uint32_t name; (name = names->entries[entry].name) && name >= list && name < end;)
            sgl_unref(sgl_names_remove(names, name));
}

void sgl_ListBase(sgl_context *ctx, GLuint base)
{
    ctx->values.list_base = base;
}

/* The depth at which a running list was first called again, or 0. */
static int depth_of_recursion(const sgl_list_state *state)
{
    for (int depth = 1; depth < state->depth; depth++)
        for (int outer = 0; outer < depth; outer++)
            if (state->playing[outer] == state->playing[depth])
                return depth;
    return 0;
}

/* Needs the share group's lock, which keeps the running lists alive. */
static void call(sgl_context *ctx, GLuint name)
{
    sgl_list_state *state = &ctx->list;
    sgl_list *list = sgl_names_get(&ctx->share->lists, name);
    if (!list || (state->cut_depth && state->depth >= state->cut_depth))
        return;
    if (state->depth == SGL_MAX_LIST_NESTING) {
        if (++state->overflows >= MAX_OVERFLOWS)
            state->cut_depth = depth_of_recursion(state);
        return;
    }
    state->playing[state->depth++] = list;
    for (size_t at = 0; at < list->nodes.size;) {
        const sgl_list_node *node = (const sgl_list_node *)(list->nodes.data + at);
        at += sgl_node_stride(node);
        node->play(ctx, node);
    }
    if (--state->depth < state->cut_depth)
        state->cut_depth = 0;
    if (!state->depth)
        state->overflows = 0;
}

void sgl_CallList(sgl_context *ctx, GLuint list)
{
    SGL_LOCK_SHARED(ctx);
    call(ctx, list);
}

int sgl_list_name_size(GLenum type)
{
    return type >= GL_2_BYTES && type <= GL_4_BYTES ? (int)(type - GL_2_BYTES) + 2
           : type == GL_DOUBLE                      ? 0
                                                    : sgl_type_size(type);
}

static GLuint read_name(GLenum type, const uint8_t *bytes)
{
    if (type < GL_2_BYTES) {
        const double number = sgl_read_number(type, bytes);
        return type == GL_FLOAT ? (GLuint)sgl_floor(number) : (GLuint)(int64_t)number;
    }
    GLuint name = 0;
    for (int i = 0; i < sgl_list_name_size(type); i++)
        name = name << 8 | bytes[i];
    return name;
}

void sgl_CallLists(sgl_context *ctx, GLsizei n, GLenum type, const void *lists)
{
    const int size = sgl_list_name_size(type);
    SGL_REQUIRE_ENUM(size, type);
    SGL_REQUIRE_VALUE(n >= 0, n);
    SGL_LOCK_SHARED(ctx);
    const GLuint base = ctx->values.list_base;
    for (ptrdiff_t i = 0; lists && i < n; i++)
        call(ctx, base + read_name(type, (const uint8_t *)lists + i * size));
}

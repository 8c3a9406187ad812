/* Display lists. A list is a row of nodes, each a function and the arguments to play it with. */
#pragma once

#include "state/core/context.h"

typedef struct sgl_list_node {
    void (*play)(sgl_context *ctx, const struct sgl_list_node *node);
    uint32_t size; /* of the whole node, of which this is the first member */
} sgl_list_node;

static inline size_t sgl_node_stride(const sgl_list_node *node)
{
    return SGL_ALIGN_UP((size_t)node->size, 8);
}

typedef struct sgl_list_copy_block {
    struct sgl_list_copy_block *next;
    _Alignas(8) char bytes[];
} sgl_list_copy_block;

/* Immutable once it has a name. */
struct sgl_list {
    sgl_object object;
    sgl_byte_buffer nodes;
    sgl_list_copy_block *copies; /* what its pointer arguments pointed to */
    bool lacks_commands;         /* memory ran out while it was compiled */
};

/* compile.c */

/* Adds a node to the open list, and returns whether the command is to be executed as well. */
bool sgl_list_append(sgl_context *ctx, const sgl_list_node *node);

/* Copies that live as long as the open list. They are NULL where the arguments are such that the
 * command will fail before reading anything. Images are kept in sgl_tight_store. */
const void *sgl_list_copy(sgl_context *ctx, const void *data, int64_t count, int element_size);
const void *sgl_list_copy_unpacked(sgl_context *ctx, const void *data, int64_t count,
                                   int element_size);
const void *sgl_list_copy_image(sgl_context *ctx, const void *pixels, int dimensions, GLsizei width,
                                GLsizei height, GLsizei depth, GLenum format, GLenum type);
const void *sgl_list_copy_texels(sgl_context *ctx, const void *pixels, int dimensions,
                                 GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                                 GLenum type);

/* Raises an error about an argument now, or when the open list is executed, or both. */
SGL_COLD void sgl_listed_error(sgl_context *ctx, GLenum error, const char *argument, int64_t value);

/* For the commands that are compiled as what they turn into, and so must compile their errors. */
#define SGL_REQUIRE_LISTED_OR(result, condition, error, argument) \
    do {                                                          \
        if (SGL_UNLIKELY(!(condition))) {                         \
            sgl_listed_error(ctx, error, #argument, argument);    \
            return result;                                        \
        }                                                         \
    } while (0)
#define SGL_REQUIRE_LISTED(...) SGL_REQUIRE_LISTED_OR(, __VA_ARGS__)

void sgl_abandon_list(sgl_context *ctx);

/* list.c */
sgl_list *sgl_new_list(GLuint name);

/* Gives an object to a name that glGenLists only reserved. False: out of memory. */
bool sgl_realize_list(sgl_context *ctx, GLuint name);

/* The bytes in a list name of this type, or 0. */
int sgl_list_name_size(GLenum type);

/* vertex.c: records the Begin that a draw from arrays starts with. */
void sgl_record_array_begin(sgl_context *ctx, GLenum mode);

/* mesh.c: rewrites nodes with their stretches of whole primitives merged. False: out of memory. */
bool sgl_merge_meshes(const sgl_byte_buffer *nodes, sgl_byte_buffer *merged);

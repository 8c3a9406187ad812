/* The nodes of a list that give vertices: as they were recorded, and merged into meshes. */
#pragma once

#include "state/list/list.h"

typedef enum sgl_vertex_command {
    SGL_SET_ATTRIBUTE,
    SGL_ADD_VERTEX,
    SGL_BEGIN,
    SGL_RESTART,
    SGL_END
} sgl_vertex_command;

typedef struct sgl_vertex_node {
    sgl_list_node node;
    sgl_vertex_command command;
    unsigned argument; /* the attribute or the mode */
    sgl_vec4 value;
} sgl_vertex_node;

/* A Begin has no use for a value, so its first component says if it is a draw from arrays. */
static inline bool sgl_begins_array_draw(const sgl_vertex_node *begin)
{
    return begin->value[0] != 0;
}

/* One draw's worth of primitives. Its distinct vertices follow, then its primitives, and then an
 * index for each element if any vertex is repeated. */
typedef struct sgl_mesh_node {
    sgl_list_node node;
    sgl_attribute_set attributes;
    uint16_t vertex_count, element_count, primitive_count;
    bool has_box;
    sgl_vec4 box[2];
    sgl_vec4 vertices[];
} sgl_mesh_node;

static inline sgl_primitive *sgl_mesh_primitives(const sgl_mesh_node *mesh)
{
    return (sgl_primitive *)(mesh->vertices + (ptrdiff_t)mesh->vertex_count *
                                                  sgl_count_attributes(mesh->attributes));
}

/* NULL if each element is its own vertex. */
static inline uint16_t *sgl_mesh_indices(const sgl_mesh_node *mesh)
{
    return mesh->vertex_count == mesh->element_count
               ? NULL
               : (uint16_t *)(sgl_mesh_primitives(mesh) + mesh->primitive_count);
}

void sgl_play_vertex_node(sgl_context *ctx, const sgl_list_node *node);
void sgl_play_mesh(sgl_context *ctx, const sgl_list_node *node);

static inline sgl_vertex_node sgl_vertex_node_for(sgl_vertex_command command, unsigned argument,
                                                  sgl_vec4 value)
{
    return (sgl_vertex_node){
        {sgl_play_vertex_node, sizeof(sgl_vertex_node)}, command, argument, value};
}

/* Merges a list's stretches of whole primitives into meshes of distinct vertices.
 *
 * A mesh holds the attributes that vary within it; the rest are set before it, or are whatever is
 * current when it plays. A primitive that first sets an attribute halfway cannot be one. */
#include <stdlib.h>

#include "state/list/vertex.h"

#define HASH_BITS 13

/* Testing a smaller mesh's box would cost as much as drawing it. */
#define BOXED_VERTICES 48

/* What the list itself has set the current values to, since anything else could change them. */
typedef struct known_values {
    sgl_attribute_set attributes;
    sgl_vec4 values[SGL_MATERIAL];
} known_values;

typedef struct merger {
    sgl_byte_buffer *out;
    bool failed;
    known_values known;

    /* The mesh being built. */
    sgl_attribute_set attributes;
    int slots;
    sgl_byte_buffer primitive; /* the vertices since Begin */
    sgl_byte_buffer vertices;
    int vertex_count, element_count, primitive_count;
    sgl_primitive primitives[SGL_DRAW_INDICES];
    uint16_t indices[SGL_DRAW_INDICES];
    uint16_t seen[1 << HASH_BITS]; /* a likely twin for each hash; it may be stale */
} merger;

static void *extend(merger *self, sgl_byte_buffer *buffer, size_t size)
{
    void *room = sgl_bytes_extend(buffer, size);
    self->failed |= !room;
    return room;
}

static void append_node(merger *self, const sgl_list_node *node)
{
    void *room = extend(self, self->out, sgl_node_stride(node));
    if (room)
        memcpy(room, node, node->size);
}

static void set_attributes(merger *self, sgl_attribute_set attributes, const sgl_vec4 *values)
{
    SGL_FOR_EACH_ATTRIBUTE (attribute, attributes) {
        const sgl_vertex_node stored =
            sgl_vertex_node_for(SGL_SET_ATTRIBUTE, (unsigned)attribute, values[attribute]);
        append_node(self, &stored.node);
    }
}

static void find_box(sgl_mesh_node *mesh, int slots)
{
    sgl_vec4 low = mesh->vertices[0], high = low;
    mesh->has_box = mesh->vertex_count >= BOXED_VERTICES;
    for (ptrdiff_t i = 0; mesh->has_box && i < mesh->vertex_count; i++) {
        const sgl_vec4 position = mesh->vertices[i * slots];
        for (int axis = 0; axis < 4; axis++) {
            low[axis] = SGL_MIN(position[axis], low[axis]);
            high[axis] = SGL_MAX(position[axis], high[axis]);
        }
    }
    /* Its centre, and half its size. */
    mesh->box[0] = (high + low) / 2;
    mesh->box[1] = (high - low) / 2;
}

static void write_mesh(merger *self)
{
    const size_t primitive_bytes = (size_t)self->primitive_count * sizeof *self->primitives;
    const size_t index_bytes = self->vertex_count < self->element_count
                                   ? (size_t)self->element_count * sizeof *self->indices
                                   : 0;
    const sgl_list_node node = {
        sgl_play_mesh,
        (uint32_t)(sizeof(sgl_mesh_node) + self->vertices.size + primitive_bytes + index_bytes)};
    sgl_mesh_node *mesh = self->primitive_count && !self->failed
                              ? extend(self, self->out, sgl_node_stride(&node))
                              : NULL;
    if (mesh) {
        *mesh = (sgl_mesh_node){node, self->attributes, (uint16_t)self->vertex_count,
                                (uint16_t)self->element_count, (uint16_t)self->primitive_count};
        char *rest = mempcpy(mesh->vertices, self->vertices.data, self->vertices.size);
        memcpy(mempcpy(rest, self->primitives, primitive_bytes), self->indices, index_bytes);
        find_box(mesh, self->slots);
    }
    self->vertices.size = 0;
    self->vertex_count = self->element_count = self->primitive_count = 0;
}

static void add_element(merger *self, uint32_t element)
{
    const size_t size = (size_t)self->slots * sizeof(sgl_vec4);
    const char *vertex = self->primitive.data + element * size;
    uint64_t hash = 0;
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word;
        memcpy(&word, vertex + at, sizeof word);
        hash = (hash ^ hash >> 29 ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    }
    uint16_t *twin = &self->seen[hash >> (64 - HASH_BITS)];
    if (*twin >= self->vertex_count ||
        sgl_differ(self->vertices.data + *twin * size, vertex, size)) {
        void *room = extend(self, &self->vertices, size);
        if (!room)
            return;
        memcpy(room, vertex, size);
        *twin = (uint16_t)self->vertex_count++;
    }
    self->indices[self->element_count++] = *twin;
}

static void add_primitive(merger *self, const sgl_vertex_node *begin, uint32_t count)
{
    const GLenum mode = begin->argument;
    if (!count)
        return;
    count = sgl_usable_count(mode, count);
    for (sgl_piece piece = {0};
         !self->failed && sgl_next_piece(&piece, mode, count, SGL_DRAW_VERTICES);) {
        sgl_primitive primitive = piece.primitive;
        if (self->element_count + primitive.count > SGL_DRAW_INDICES ||
            self->vertex_count >= SGL_DRAW_VERTICES)
            write_mesh(self);
        for (uint32_t i = 0; i < primitive.count; i++)
            add_element(self, sgl_element_of_piece(&piece, i));
        primitive.flags &= (uint8_t)~SGL_CLOSES_LOOP;
        primitive.flags |= sgl_begins_array_draw(begin) ? SGL_FROM_ARRAYS : 0;
        sgl_append_primitive(self->primitives, &self->primitive_count, primitive);
    }
}

static void note_attribute(known_values *known, const sgl_vertex_node *node)
{
    known->attributes |= SGL_ATTRIBUTE_BIT(node->argument);
    known->values[node->argument] = node->value;
}

/* A stretch of vertex nodes that can be a mesh. */
typedef struct stretch {
    size_t length;  /* in nodes, to the last End */
    size_t scanned; /* the nodes that were looked at */
    sgl_attribute_set varying;
    known_values first; /* at the first vertex */
} stretch;

/* A mesh cannot raise an error, and a vertex outside Begin and End is not drawn. */
static bool is_well_placed(const sgl_vertex_node *node, bool inside)
{
    switch (node->command) {
    case SGL_SET_ATTRIBUTE: return true;
    case SGL_BEGIN: return !inside && node->argument <= GL_POLYGON;
    default: return inside;
    }
}

static stretch find_stretch(known_values known, const sgl_vertex_node *nodes, size_t count)
{
    stretch found = {0};
    bool inside = false, has_vertex = false, draws = false;
    sgl_attribute_set changed = 0, varying = 0;
    uint32_t vertices = 0;
    GLenum mode = GL_POINTS;
    for (; found.scanned < count && is_well_placed(&nodes[found.scanned], inside);
         found.scanned++) {
        const sgl_vertex_node *node = &nodes[found.scanned];
        switch (node->command) {
        case SGL_SET_ATTRIBUTE:
            if (has_vertex && !(known.attributes & SGL_ATTRIBUTE_BIT(node->argument)))
                return found;
            if (has_vertex &&
                sgl_differ(&known.values[node->argument], &node->value, sizeof node->value))
                changed |= SGL_ATTRIBUTE_BIT(node->argument);
            note_attribute(&known, node);
            break;
        case SGL_ADD_VERTEX:
            if (!has_vertex)
                found.first = known;
            has_vertex = true;
            varying |= changed;
            vertices++;
            break;
        case SGL_BEGIN:
            inside = true;
            draws = false;
            mode = node->argument;
            vertices = 0;
            break;
        case SGL_RESTART:
            draws |= sgl_usable_count(mode, vertices) != 0;
            vertices = 0;
            break;
        case SGL_END:
            inside = false;
            if (draws || sgl_usable_count(mode, vertices)) {
                found.length = found.scanned + 1;
                found.varying = varying;
            }
            break;
        }
    }
    return found;
}

static void merge_stretch(merger *self, const sgl_vertex_node *nodes, const stretch *found)
{
    known_values *known = &self->known;
    set_attributes(self, found->first.attributes & ~found->varying, found->first.values);
    self->attributes = found->varying | SGL_ATTRIBUTE_BIT(SGL_POSITION);
    self->slots = sgl_count_attributes(self->attributes);
    const size_t vertex_size = (size_t)self->slots * sizeof(sgl_vec4);
    const sgl_vertex_node *begin = nodes;
    for (const sgl_vertex_node *node = nodes; node < nodes + found->length && !self->failed;
         node++) {
        if (node->command == SGL_SET_ATTRIBUTE) {
            note_attribute(known, node);
        } else if (node->command == SGL_BEGIN) {
            begin = node;
            self->primitive.size = 0;
        } else if (node->command == SGL_END || node->command == SGL_RESTART) {
            add_primitive(self, begin, (uint32_t)(self->primitive.size / vertex_size));
            self->primitive.size = 0;
        } else {
            sgl_vec4 *out = extend(self, &self->primitive, vertex_size);
            known->values[SGL_POSITION] = node->value;
            SGL_FOR_EACH_ATTRIBUTE (attribute, out ? self->attributes : 0)
                *out++ = known->values[attribute];
        }
    }
    write_mesh(self);
    sgl_attribute_set outdated = found->varying;
    SGL_FOR_EACH_ATTRIBUTE (attribute, known->attributes)
        if (sgl_differ(&known->values[attribute], &found->first.values[attribute],
                       sizeof(sgl_vec4)))
            outdated |= SGL_ATTRIBUTE_BIT(attribute);
    set_attributes(self, outdated, known->values);
}

static void merge_vertex_nodes(merger *self, const sgl_vertex_node *nodes, size_t count)
{
    self->known.attributes = 0;
    while (count && !self->failed) {
        const stretch found = find_stretch(self->known, nodes, count);
        const size_t taken = found.length ? found.length : SGL_MIN(found.scanned + 1, count);
        if (found.length)
            merge_stretch(self, nodes, &found);
        for (size_t i = 0; !found.length && i < taken; i++) {
            append_node(self, &nodes[i].node);
            if (nodes[i].command == SGL_SET_ATTRIBUTE)
                note_attribute(&self->known, &nodes[i]);
        }
        nodes += taken;
        count -= taken;
    }
}

static size_t count_vertex_nodes(const sgl_byte_buffer *nodes, size_t start)
{
    size_t at = start;
    while (at < nodes->size &&
           ((const sgl_list_node *)(nodes->data + at))->play == sgl_play_vertex_node)
        at += sizeof(sgl_vertex_node);
    return (at - start) / sizeof(sgl_vertex_node);
}

bool sgl_merge_meshes(const sgl_byte_buffer *nodes, sgl_byte_buffer *merged)
{
    _Static_assert(sizeof(sgl_vertex_node) % 8 == 0,
                   "a stretch of vertex nodes is read as an array");
    merger *self = calloc(1, sizeof *self);
    if (!self)
        return false;
    self->out = merged;
    for (size_t at = 0; at < nodes->size;) {
        const sgl_list_node *node = (const sgl_list_node *)(nodes->data + at);
        const size_t count = count_vertex_nodes(nodes, at);
        if (count) {
            merge_vertex_nodes(self, (const sgl_vertex_node *)node, count);
            at += count * sizeof(sgl_vertex_node);
        } else {
            append_node(self, node);
            at += sgl_node_stride(node);
        }
    }
    const bool succeeded = !self->failed;
    free(self->primitive.data);
    free(self->vertices.data);
    free(self);
    return succeeded;
}

/* Checks what selects part of a value: indices, fields and swizzles. */
#include <stdlib.h>
#include <string.h>

#include "compiler/glsl/parser.h"

/* An array without a size grows to hold each constant index, so that must be within the limits. */
static void index_unsized(sgl_parser *p, sgl_declared *array, const sgl_node *index)
{
    const int most = array->builtin ? abs(array->builtin->length) : 0;
    if (index->kind != SGL_NODE_CONSTANT) {
        if (!most)
            SGL_ERROR(p, index->position, "expected a constant index, since `%s' has no size",
                      array->name);
        SGL_SLIP(p, index->position, "expected a constant index, since `%s' has no size",
                 array->name);
        array->least_length = most;
        return;
    }
    const int32_t number = (int32_t)*index->constant;
    if (number < 0 || (most && number >= most))
        SGL_ERROR(p, index->position, "the index %d is outside `%s'", number, array->name);
    sgl_array_type(SGL_ATTEMPT(p), array->type->element,
                   SGL_MIN(number, SGL_LIMIT_TYPE_SCALARS) + 1);
}

sgl_node *sgl_check_index(sgl_parser *p, sgl_node *base, sgl_node *index)
{
    int count;
    const sgl_type *type = sgl_indexed_type(base->type, &count);
    if (!type)
        SGL_ERROR(p, base->position, "expected an array, matrix or vector to index, but found %s",
                  base->type->name);
    index = sgl_coerce(p, index, SGL_SCALAR(SGL_INT), "the index");
    sgl_node *node =
        sgl_new_node(p, SGL_NODE_INDEX, type, base->position, (sgl_node *[]){base, index}, 2);
    if (!count) {
        index_unsized(p, base->variable, index);
    } else if (index->kind == SGL_NODE_CONSTANT && *index->constant >= (uint32_t)count) {
        if (index->needs_120)
            return node;
        SGL_ERROR(p, index->position, "expected an index from 0 to %d, but found %d", count - 1,
                  (int32_t)*index->constant);
    }
    if (base->kind == SGL_NODE_VARIABLE && base->type->base == SGL_ARRAY &&
        index->kind == SGL_NODE_CONSTANT) {
        base->variable->least_length =
            SGL_MAX(base->variable->least_length, (int)*index->constant + 1);
        base->variable->other_uses--;
    }
    return sgl_fold(p, node);
}

static sgl_node *check_field(sgl_parser *p, sgl_node *base, sgl_token member)
{
    const char *name = member.name->entry.text;
    const sgl_type *type = base->type;
    /* A shader has one copy of each name, but the built-in structs have their own. */
    const bool is_builtin = !strncmp(type->name, "gl_", 3);
    sgl_spend(SGL_ATTEMPT(p), type->length / 8);
    for (const sgl_field *field = type->fields; field < type->fields + type->length; field++) {
        if (is_builtin ? !strcmp(field->name, name) : field->name == name) {
            sgl_node *node = sgl_new_node(p, SGL_NODE_FIELD, field->type, base->position, &base, 1);
            node->field = field;
            return sgl_fold(p, node);
        }
    }
    SGL_ERROR(p, member.position, "`%s' has no field named `%s'", type->name, name);
}

static sgl_node *check_swizzle(sgl_parser *p, sgl_node *base, sgl_token member)
{
    static const char sets[][5] = {"xyzw", "rgba", "stpq"};
    const char *letters = member.name->entry.text;
    const int count = (int)member.name->entry.length, rows = base->type->rows;
    const char *set = strchr(sets[1], *letters)   ? sets[1]
                      : strchr(sets[2], *letters) ? sets[2]
                                                  : sets[0];
    uint8_t swizzle[4] = {0};
    for (int i = 0; i < count; i++) {
        const char *found = memchr(set, letters[i], (size_t)rows);
        if (!found || i == 4)
            SGL_ERROR(p, member.position,
                      "expected up to four of the letters `%.*s' to select from %s, but found `%s'",
                      rows, set, base->type->name, letters);
        swizzle[i] = (uint8_t)(found - set);
    }
    if (rows == 1)
        SGL_SLIP(p, member.position, "expected a vector to swizzle, but found %s",
                 base->type->name);
    sgl_node *node = sgl_new_node(p, SGL_NODE_SWIZZLE, SGL_VECTOR(base->type->base, count),
                                  base->position, &base, 1);
    memcpy(node->swizzle, swizzle, sizeof swizzle);
    return sgl_fold(p, node);
}

sgl_node *sgl_check_member(sgl_parser *p, sgl_node *base, sgl_token member)
{
    if (base->type->base == SGL_STRUCT)
        return check_field(p, base, member);
    if (!sgl_is_basic(base->type) || sgl_is_matrix(base->type))
        SGL_ERROR(p, member.position, "expected a struct or a vector before `.%s', but found %s",
                  member.name->entry.text, SGL_TYPE_NAME(p, base->type));
    return check_swizzle(p, base, member);
}

sgl_node *sgl_check_method(sgl_parser *p, sgl_node *base, sgl_token method)
{
    if (strcmp(method.name->entry.text, "length") != 0)
        sgl_expected(SGL_INPUT(p), "`length', the only method", method);
    if (base->type->base != SGL_ARRAY || !base->type->length)
        SGL_ERROR(p, method.position,
                  "expected an array with a size before `.length()', but found %s",
                  SGL_TYPE_NAME(p, base->type));
    sgl_need_120(p, method.position, "`.length()'");
    sgl_node *length = sgl_scalar_node(p, base->position, SGL_INT, (uint32_t)base->type->length);
    if (!base->has_effects)
        return length;
    return sgl_check_binary(p, (sgl_token){.kind = ','}, base, length);
}

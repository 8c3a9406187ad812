/* The types of the language. */
#include "compiler/glsl/types.h"

#include <stdio.h>
#include <string.h>

#define BASIC(text, kind, column_count, row_count, token)                                         \
    {                                                                                             \
        .name = text, .base = kind, .rows = row_count, .columns = column_count, .gl_type = token, \
        .size = column_count * row_count                                                          \
    }
#define VECTORS(scalar, prefix, kind, token)                                              \
    {                                                                                     \
        BASIC(scalar, kind, 1, 1, token), BASIC(prefix "vec2", kind, 1, 2, token##_VEC2), \
            BASIC(prefix "vec3", kind, 1, 3, token##_VEC3),                               \
            BASIC(prefix "vec4", kind, 1, 4, token##_VEC4)                                \
    }
#define MATRIX(shape, columns, rows) \
    BASIC("mat" #shape, SGL_FLOAT, columns, rows, GL_FLOAT_MAT##shape)
#define SAMPLER(text, coordinates, shadow, token)                                    \
    {                                                                                \
        .name = text, .base = SGL_SAMPLER, .rows = coordinates, .has_sampler = true, \
        .is_shadow = shadow, .gl_type = token, .size = 1                             \
    }

const sgl_type sgl_void_type = {.name = "void", .base = SGL_VOID};

const sgl_type sgl_vector_types[3][4] = {
    VECTORS("bool", "b", SGL_BOOL, GL_BOOL),
    VECTORS("int", "i", SGL_INT, GL_INT),
    VECTORS("float", "", SGL_FLOAT, GL_FLOAT),
};

const sgl_type sgl_matrix_types[3][3] = {
    {MATRIX(2, 2, 2), MATRIX(2x3, 2, 3), MATRIX(2x4, 2, 4)},
    {MATRIX(3x2, 3, 2), MATRIX(3, 3, 3), MATRIX(3x4, 3, 4)},
    {MATRIX(4x2, 4, 2), MATRIX(4x3, 4, 3), MATRIX(4, 4, 4)},
};

const sgl_type sgl_sampler_types[SGL_SAMPLER_TYPES] = {
    SAMPLER("sampler1D", 1, false, GL_SAMPLER_1D),
    SAMPLER("sampler2D", 2, false, GL_SAMPLER_2D),
    SAMPLER("sampler3D", 3, false, GL_SAMPLER_3D),
    SAMPLER("samplerCube", 3, false, GL_SAMPLER_CUBE),
    SAMPLER("sampler2DRect", 2, false, GL_SAMPLER_2D_RECT),
    SAMPLER("sampler1DShadow", 1, true, GL_SAMPLER_1D_SHADOW),
    SAMPLER("sampler2DShadow", 2, true, GL_SAMPLER_2D_SHADOW),
    SAMPLER("sampler2DRectShadow", 2, true, GL_SAMPLER_2D_RECT_SHADOW),
};

static int checked_size(sgl_attempt *attempt, int64_t size)
{
    if (size > SGL_LIMIT_TYPE_SCALARS)
        sgl_attempt_exceed(attempt, "the size of an array or struct", SGL_LIMIT_TYPE_SCALARS,
                           "scalars");
    return (int)size;
}

const sgl_type *sgl_array_type(sgl_attempt *attempt, const sgl_type *element, int length)
{
    const sgl_type type = {.name = element->name,
                           .base = SGL_ARRAY,
                           .depth = element->depth,
                           .has_sampler = element->has_sampler,
                           .has_array = true,
                           .size = checked_size(attempt, (int64_t)element->size * length),
                           .length = length,
                           .element = element};
    return sgl_keep_copy(attempt, &type, sizeof type);
}

const sgl_type *sgl_struct_type(sgl_attempt *attempt, const char *name, sgl_field *fields,
                                int count)
{
    sgl_type type = {.name = name, .base = SGL_STRUCT, .length = count};
    for (int i = 0; i < count; i++) {
        const sgl_type *member = fields[i].type;
        if (member->depth == SGL_LIMIT_NESTING)
            sgl_attempt_exceed(attempt, "nesting", SGL_LIMIT_NESTING, "levels");
        fields[i].offset = type.size;
        type.size = checked_size(attempt, type.size + member->size);
        type.depth = (uint8_t)SGL_MAX(type.depth, member->depth + 1);
        type.has_sampler |= member->has_sampler;
        type.has_array |= member->has_array;
    }
    type.fields = sgl_keep_copy(attempt, fields, sizeof *fields * (size_t)count);
    return sgl_keep_copy(attempt, &type, sizeof type);
}

const sgl_type *sgl_indexed_type(const sgl_type *type, int *count)
{
    *count = type->base == SGL_ARRAY ? type->length
             : sgl_is_matrix(type)   ? type->columns
                                     : type->rows;
    if (type->base == SGL_ARRAY)
        return type->element;
    if (!sgl_is_basic(type) || type->size == 1)
        return NULL;
    return SGL_VECTOR(type->base, sgl_is_matrix(type) ? type->rows : 1);
}

const sgl_field *sgl_field_at(const sgl_type *type, int offset)
{
    const sgl_field *first = type->fields;
    for (int count = type->length; count > 1; count -= count / 2) {
        if (first[count / 2].offset <= offset)
            first += count / 2;
    }
    return first;
}

const sgl_type *sgl_type_at(const sgl_type *type, int offset)
{
    for (type = sgl_without_array(type); type->base == SGL_STRUCT; type = sgl_without_array(type)) {
        offset %= type->size;
        const sgl_field *field = sgl_field_at(type, offset);
        offset -= field->offset;
        type = field->type;
    }
    return type;
}

bool sgl_same_type(const sgl_type *a, const sgl_type *b)
{
    return a == b || (a->element && a->element == b->element && a->length == b->length);
}

static bool names_match(sgl_attempt *attempt, const char *a, const char *b)
{
    sgl_spend(attempt, 2 + (int)strlen(a) / 32);
    return !strcmp(a, b);
}

bool sgl_types_match(sgl_attempt *attempt, const sgl_type *a, const sgl_type *b)
{
    if (a->length != b->length || a->base != b->base)
        return false;
    a = sgl_without_array(a);
    b = sgl_without_array(b);
    if (a == b || a->base != SGL_STRUCT || b->base != SGL_STRUCT)
        return a == b;
    if (a->length != b->length || !names_match(attempt, a->name, b->name))
        return false;
    for (int i = 0; i < a->length; i++) {
        if (!names_match(attempt, a->fields[i].name, b->fields[i].name) ||
            !sgl_types_match(attempt, a->fields[i].type, b->fields[i].type))
            return false;
    }
    return true;
}

bool sgl_converts(const sgl_type *from, const sgl_type *to)
{
    return from->base == SGL_INT && to == SGL_VECTOR(SGL_FLOAT, from->rows);
}

const char *sgl_type_name(sgl_attempt *attempt, const sgl_type *type)
{
    if (type->base != SGL_ARRAY)
        return type->name;
    const size_t size = strlen(type->name) + sizeof "[2147483647]";
    char *text = sgl_scratch(attempt, size);
    snprintf(text, size, "%s[%.0d]", type->name, type->length);
    return text;
}

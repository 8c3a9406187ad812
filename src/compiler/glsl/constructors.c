/* Checks the arguments of constructors. */
#include "compiler/glsl/parser.h"

static void check_components(sgl_parser *p, sgl_position at, const sgl_type *type,
                             sgl_node *const *arguments, int count)
{
    int components = 0;
    for (int i = 0; i < count; i++) {
        const sgl_type *from = arguments[i]->type;
        const sgl_position here = arguments[i]->position;
        if (!sgl_is_basic(from))
            SGL_ERROR(p, here, "expected a scalar, vector or matrix to make %s from, but found %s",
                      type->name, SGL_TYPE_NAME(p, from));
        if (components >= type->size)
            SGL_ERROR(p, here, "expected no more arguments, since the %s is full", type->name);
        if (sgl_is_matrix(type) && sgl_is_matrix(from)) {
            if (count > 1)
                SGL_ERROR(p, here, "a matrix made from a matrix takes no other argument");
            if (sgl_is_version(p, SGL_GLSL_110))
                sgl_need_120(p, here, "making a matrix from a matrix");
            return;
        }
        components += from->size;
    }
    if (components < type->size && components != 1)
        SGL_ERROR(p, at, "expected %d components for %s, but found %d", type->size, type->name,
                  components);
}

sgl_node *sgl_check_constructor(sgl_parser *p, sgl_position at, const sgl_type *type,
                                sgl_node **arguments, int count)
{
    if (type->has_sampler || type->base == SGL_VOID)
        SGL_ERROR(p, at, "%s has no constructor", SGL_TYPE_NAME(p, type));
    if (!count)
        SGL_ERROR(p, at, "expected an argument to make %s from", SGL_TYPE_NAME(p, type));
    if (sgl_is_unsized(type))
        type = sgl_array_type(SGL_ATTEMPT(p), type->element, count);

    if (sgl_is_basic(type)) {
        check_components(p, at, type, arguments, count);
    } else {
        if (count != type->length)
            SGL_ERROR(p, at, "expected %d arguments for %s, but found %d", type->length,
                      SGL_TYPE_NAME(p, type), count);
        for (int i = 0; i < count; i++)
            arguments[i] = type->base == SGL_ARRAY
                               ? sgl_coerce(p, arguments[i], type->element, "an element")
                               : sgl_coerce(p, arguments[i], type->fields[i].type, "a field");
    }
    return sgl_fold(p, sgl_new_node(p, SGL_NODE_CONSTRUCT, type, at, arguments, count));
}

/* Reads and writes the parts of values, wherever they are kept and however they are indexed. */
#include <string.h>

#include "compiler/link/lowering.h"

/* Among this few constants, choosing is cheaper than a load, and folds once a loop is unrolled. */
#define FEW_CHOICES 4
#define MOST_STATE_ELEMENTS 8
/* Larger arrays keep what an earlier round of a loop left in them. */
#define LARGEST_CLEARED 16

sgl_value *sgl_new_values(sgl_lowering *l, int count)
{
    sgl_spend(l->attempt, count);
    return SGL_SCRATCH(l->attempt, sgl_value, count);
}

sgl_home *sgl_new_home(sgl_lowering *l, const sgl_home *home)
{
    return memcpy(SGL_SCRATCH(l->attempt, sgl_home, 1), home, sizeof *home);
}

sgl_home *sgl_new_variables(sgl_lowering *l, int count)
{
    return sgl_new_home(
        l, &(sgl_home){SGL_HOME_VARIABLES, count, {sgl_ir_variables(l->ir, (uint32_t)count)}});
}

/* Clearing tells the passes that no value is carried round the loop. */
sgl_home *sgl_new_blank_variables(sgl_lowering *l, int count)
{
    sgl_home *home = sgl_new_variables(l, count);
    for (int i = 0; l->open_loops && count <= LARGEST_CLEARED && i < count; i++)
        sgl_ir_store(l->ir, home->first + (uint32_t)i, sgl_ir_int(l->ir, 0));
    return home;
}

static sgl_value reaches(sgl_ir *ir, sgl_value index, int choice)
{
    return sgl_ir_op2(ir, SGL_OP_ILE, sgl_ir_int(ir, choice), index);
}

/* stride * clamp(index, 0, count - 1) */
static sgl_value clamped_offset(sgl_ir *ir, sgl_value index, int stride, int count)
{
    index = sgl_ir_op2(ir, SGL_OP_AND, index, reaches(ir, index, 0));
    const sgl_value last = sgl_ir_int(ir, count - 1);
    index = sgl_ir_op3(ir, SGL_OP_SELECT, reaches(ir, index, count), last, index);
    return sgl_ir_op2(ir, SGL_OP_IMUL, index, sgl_ir_int(ir, stride));
}

/* Turns an index into a swizzle into an index into the vector beneath it. */
static sgl_value unswizzle(sgl_ir *ir, sgl_home_place *place, sgl_value index, int *count)
{
    sgl_value component = sgl_ir_int(ir, place->swizzle[0]);
    int last = place->swizzle[0];
    for (int i = 1; i < *count; i++) {
        const sgl_value choice = sgl_ir_int(ir, place->swizzle[i]);
        component = sgl_ir_op3(ir, SGL_OP_SELECT, reaches(ir, index, i), choice, component);
        last = SGL_MAX(last, place->swizzle[i]);
    }
    *count = last + 1;
    place->swizzled = false;
    return component;
}

void sgl_index_place(sgl_lowering *l, sgl_home_place *place, sgl_value index, int stride, int count)
{
    sgl_ir *ir = l->ir;
    if (place->swizzled)
        index = unswizzle(ir, place, index, &count);
    uint32_t bits = 0;
    if (count == 1 || sgl_ir_is_constant(ir, index, &bits)) {
        place->offset += stride * SGL_CLAMP((int32_t)bits, 0, count - 1);
        return;
    }
    if (place->index) {
        const sgl_value outer = clamped_offset(ir, place->index, place->stride, place->count);
        index = sgl_ir_op2(ir, SGL_OP_IADD, outer, clamped_offset(ir, index, stride, count));
        count = (place->count - 1) * place->stride + (count - 1) * stride + 1;
        stride = 1;
    }
    place->index = index;
    place->stride = stride;
    place->count = count;
}

void sgl_swizzle_place(sgl_home_place *place, const uint8_t *swizzle, int count)
{
    uint8_t composed[4] = {0};
    for (int i = 0; i < count; i++)
        composed[i] = place->swizzled ? place->swizzle[swizzle[i]] : swizzle[i];
    memcpy(place->swizzle, composed, sizeof composed);
    place->swizzled = true;
}

void sgl_trace_samplers(sgl_lowering *l, sgl_home_place *place)
{
    if (!place->home->origin)
        return;
    const sgl_home_place within = *place;
    *place = *within.home->origin;
    place->offset += within.offset;
    if (within.index)
        sgl_index_place(l, place, within.index, within.stride, within.count);
}

static int offset_of(const sgl_home_place *place, int scalar)
{
    return place->offset + (place->swizzled ? place->swizzle[scalar] : scalar);
}

static sgl_ir_element element_at(const sgl_home_place *place, uint32_t first)
{
    return (sgl_ir_element){first, (uint32_t)place->stride, (uint32_t)place->count, place->index};
}

/* The word of the state bank that holds a scalar, with that of each later element 4 words on. */
static uint32_t state_word(sgl_lowering *l, sgl_global *uniform, int offset, int elements)
{
    sgl_state_name names[MOST_STATE_ELEMENTS];
    int component = 0;
    SGL_ASSERT(elements <= MOST_STATE_ELEMENTS);
    for (int i = 0; i < elements; i++, offset += uniform->merged.builtin->type->size) {
        names[i] = sgl_builtin_state(uniform->merged.builtin, offset, &component);
        uniform->touched[offset] = true;
    }
    return (uint32_t)(4 * sgl_use_state(l->linker, l->stage, names, elements) + component);
}

static sgl_value load_known(sgl_lowering *l, const sgl_home *home, int offset)
{
    switch (home->kind) {
    case SGL_HOME_VARIABLES: return sgl_ir_load(l->ir, home->first + (uint32_t)offset);
    case SGL_HOME_VALUES: return home->values[offset];
    case SGL_HOME_CONSTANTS: return sgl_ir_constant(l->ir, home->constants[offset]);
    case SGL_HOME_STORAGE:
        return sgl_ir_uniform(l->ir, SGL_STORAGE_BANK, home->first + (uint32_t)offset);
    default: return sgl_ir_uniform(l->ir, SGL_STATE_BANK, state_word(l, home->global, offset, 1));
    }
}

static sgl_value load_indexed(sgl_lowering *l, const sgl_home_place *place, int offset)
{
    const sgl_home *home = place->home;
    sgl_ir *ir = l->ir;
    if (home->kind == SGL_HOME_VARIABLES)
        return sgl_ir_load_at(ir, element_at(place, home->first + (uint32_t)offset));
    if (home->kind == SGL_HOME_STORAGE)
        return sgl_ir_uniform_at(ir, SGL_STORAGE_BANK,
                                 element_at(place, home->first + (uint32_t)offset));
    if (home->kind == SGL_HOME_CONSTANTS && place->count > FEW_CHOICES) {
        const int first = sgl_store_constants(l->linker, home->constants, home->size);
        return sgl_ir_uniform_at(ir, SGL_STORAGE_BANK,
                                 element_at(place, (uint32_t)(first + offset)));
    }
    if (home->kind == SGL_HOME_STATE && place->stride == home->global->merged.builtin->type->size) {
        sgl_ir_element element =
            element_at(place, state_word(l, home->global, offset, place->count));
        element.stride = 4;
        return sgl_ir_uniform_at(ir, SGL_STATE_BANK, element);
    }
    sgl_spend(l->attempt, 4 * place->count);
    sgl_value value = load_known(l, home, offset);
    for (int i = 1; i < place->count; i++) {
        const sgl_value choice = load_known(l, home, offset + i * place->stride);
        value = sgl_ir_op3(ir, SGL_OP_SELECT, reaches(ir, place->index, i), choice, value);
    }
    return value;
}

const sgl_value *sgl_load_place(sgl_lowering *l, const sgl_home_place *place, const sgl_type *type)
{
    const sgl_home *home = place->home;
    if (home->kind == SGL_HOME_VALUES && !place->index && !place->swizzled)
        return home->values + place->offset;
    sgl_spend(l->attempt, type->size * (1 + type->depth));
    sgl_value *values = sgl_new_values(l, type->size);
    for (int i = 0; i < type->size; i++) {
        const int offset = offset_of(place, i);
        values[i] = place->index ? load_indexed(l, place, offset) : load_known(l, home, offset);
        if (home->kind == SGL_HOME_STORAGE && sgl_type_at(type, i)->base == SGL_BOOL)
            values[i] = sgl_compute_conversion(l->ir, values[i], SGL_INT, SGL_BOOL);
    }
    return values;
}

void sgl_store_place(sgl_lowering *l, const sgl_home_place *place, const sgl_value *values,
                     int count)
{
    const sgl_home *home = place->home;
    SGL_ASSERT(home->kind == SGL_HOME_VARIABLES);
    bool *assigned = home->global ? home->global->touched : NULL;
    const int choices = place->index ? place->count : 1;
    sgl_spend(l->attempt, count * (assigned ? 1 + choices : 2));
    for (int i = 0; i < count; i++) {
        const int offset = offset_of(place, i);
        if (place->index)
            sgl_ir_store_at(l->ir, element_at(place, home->first + (uint32_t)offset), values[i]);
        else
            sgl_ir_store(l->ir, home->first + (uint32_t)offset, values[i]);
        for (int j = 0; assigned && j < choices; j++)
            assigned[offset + j * place->stride] = true;
    }
}

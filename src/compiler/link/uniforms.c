/* The program's storage, each stage's state and textures, and the list of active uniforms. */
#include <stdio.h>
#include <string.h>

#include "compiler/link/linker.h"

static void charge(sgl_linker *linker, sgl_stage_link *stage, int floats)
{
    stage->uniform_floats += floats;
    if (stage->uniform_floats > SGL_MAX_UNIFORM_FLOATS)
        sgl_attempt_exceed(&linker->attempt,
                           stage->stage == SGL_VERTEX_STAGE ? "vertex uniforms"
                                                            : "fragment uniforms",
                           SGL_MAX_UNIFORM_FLOATS, "components");
}

static void give_storage(sgl_linker *linker, sgl_global *uniform)
{
    const sgl_type *type = uniform->merged.type;
    const uint32_t *initial = uniform->merged.constant;
    uniform->location = linker->storage.count;
    for (int i = 0; i < type->size; i++) {
        const uint32_t bits = initial ? initial[i] : 0;
        SGL_APPEND(&linker->attempt, linker->storage,
                   bits && sgl_type_at(type, i)->base == SGL_BOOL ? 1 : bits);
    }
}

int sgl_use_uniform(sgl_linker *linker, sgl_stage_link *stage, sgl_global *uniform)
{
    const sgl_type *type = uniform->merged.type;
    const bool is_small_sampler =
        sgl_without_array(type)->base == SGL_SAMPLER && type->size <= SGL_MAX_STAGE_TEXTURES;
    if (!(uniform->counted_in >> stage->stage & 1) && !is_small_sampler)
        charge(linker, stage, type->size);
    uniform->counted_in |= 1 << stage->stage;
    if (uniform->location < 0)
        give_storage(linker, uniform);
    return uniform->location;
}

int sgl_store_constants(sgl_linker *linker, const uint32_t *bits, int count)
{
    const uintptr_t key[] = {(uintptr_t)bits, (uintptr_t)count};
    struct {
        sgl_entry entry;
        int end;
    } *stored = sgl_table_entry(&linker->attempt, &linker->stored_constants, (const char *)key,
                                sizeof key, sizeof *stored);
    if (!stored->end) {
        sgl_spend(&linker->attempt, 16 * count); /* each draw may have to copy them */
        for (int i = 0; i < count; i++)
            SGL_APPEND(&linker->attempt, linker->storage, bits[i]);
        stored->end = linker->storage.count;
    }
    return stored->end - count;
}

static bool same_state(sgl_state_name a, sgl_state_name b)
{
    return a.kind == b.kind && a.part == b.part && a.flags == b.flags && a.index == b.index;
}

int sgl_use_state(sgl_linker *linker, sgl_stage_link *stage, const sgl_state_name *names, int count)
{
    sgl_spend(&linker->attempt, stage->state.count / 4);
    for (int first = 0; first + count <= stage->state.count; first++) {
        int same = 0;
        while (same < count && same_state(stage->state.items[first + same], names[same]))
            same++;
        if (same == count)
            return first;
    }
    charge(linker, stage, 4 * count);
    for (int i = 0; i < count; i++)
        SGL_APPEND(&linker->attempt, stage->state, names[i]);
    return stage->state.count - count;
}

int sgl_use_texture(sgl_linker *linker, sgl_stage_link *stage, sgl_texture_use texture)
{
    for (int i = 0; i < stage->textures.count; i++) {
        if (stage->textures.items[i].offset == texture.offset)
            return i;
    }
    if (stage->textures.count == SGL_MAX_STAGE_TEXTURES)
        sgl_attempt_exceed(&linker->attempt,
                           stage->stage == SGL_VERTEX_STAGE ? "vertex samplers"
                                                            : "fragment samplers",
                           SGL_MAX_STAGE_TEXTURES, "textures");
    SGL_APPEND(&linker->attempt, stage->textures, texture);
    return stage->textures.count - 1;
}

typedef struct listing {
    sgl_attempt *attempt;
    const sgl_global *uniform;
    SGL_LIST(sgl_uniform) active;
} listing;

/* All of a program's own uniform is active, but only the parts of built-in state that are read. */
static bool is_active(const sgl_global *uniform, int offset, int size)
{
    return uniform->location >= 0 ||
           (uniform->touched && memchr(uniform->touched + offset, true, (size_t)size));
}

static const char *member_name(sgl_attempt *attempt, const char *owner, int element,
                               const char *field)
{
    const size_t size = strlen(owner) + strlen(field) + sizeof "[2147483647].";
    char *name = sgl_keep(attempt, size);
    if (element < 0)
        snprintf(name, size, "%s.%s", owner, field);
    else
        snprintf(name, size, "%s[%d].%s", owner, element, field);
    return name;
}

static void list_members(listing *list, const char *name, const sgl_type *type, int offset)
{
    const sgl_type *element = sgl_without_array(type);
    const int length = type == element ? 0 : type->length, location = list->uniform->location;
    if (element->base != SGL_STRUCT) {
        SGL_APPEND(
            list->attempt, list->active,
            (sgl_uniform){name, element->gl_type, length, location < 0 ? -1 : location + offset});
        return;
    }
    for (int i = 0; i < SGL_MAX(length, 1); i++, offset += element->size) {
        for (const sgl_field *field = element->fields; field < element->fields + element->length;
             field++) {
            if (is_active(list->uniform, offset + field->offset, field->type->size))
                list_members(list, member_name(list->attempt, name, length ? i : -1, field->name),
                             field->type, offset + field->offset);
        }
    }
}

void sgl_list_uniforms(sgl_linker *linker)
{
    listing list = {&linker->attempt};
    for (int i = 0; i < linker->uniforms.count; i++) {
        sgl_global *uniform = linker->uniforms.items[i];
        list.uniform = uniform;
        /* On other drivers an initializer makes it active, and programs ask for its location. */
        if (uniform->location < 0 && uniform->merged.constant &&
            linker->storage.count + uniform->merged.type->size <= SGL_MAX_UNIFORM_FLOATS)
            give_storage(linker, uniform);
        if (is_active(uniform, 0, uniform->merged.type->size))
            list_members(&list, uniform->merged.name, uniform->merged.type, 0);
    }
    sgl_linked_program *program = linker->product.program;
    program->uniforms = SGL_KEEP_LIST(list.attempt, list.active);
    program->uniform_count = list.active.count;
    program->initial_storage = SGL_KEEP_LIST(list.attempt, linker->storage);
    program->storage_words = linker->storage.count;
}

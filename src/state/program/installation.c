/* A linked program together with the values of its uniforms. */
#include "state/program/installation.h"

#include <stdlib.h>

#include "state/program/built_in_state.h"

GLenum sgl_uniform_base_type(GLenum type)
{
    if (type == GL_INT || (type >= GL_INT_VEC2 && type <= GL_INT_VEC4))
        return GL_INT;
    if (type >= GL_BOOL && type <= GL_BOOL_VEC4)
        return GL_BOOL;
    return type >= GL_SAMPLER_1D && type <= GL_SAMPLER_2D_RECT_SHADOW ? GL_SAMPLER : GL_FLOAT;
}

int sgl_uniform_columns(GLenum type)
{
    if (type >= GL_FLOAT_MAT2 && type <= GL_FLOAT_MAT4)
        return 2 + (int)(type - GL_FLOAT_MAT2);
    /* These run 2x3, 2x4, 3x2, 3x4, 4x2, 4x3. */
    if (type >= GL_FLOAT_MAT2x3 && type <= GL_FLOAT_MAT4x3)
        return 2 + (int)(type - GL_FLOAT_MAT2x3) / 2;
    return 1;
}

int sgl_uniform_words(GLenum type)
{
    /* vec2 to vec4, ivec2 to ivec4, bool to bvec4, mat2 to mat4, 8 samplers, the other matrices */
    static const uint8_t words[] = {2, 3, 4, 2, 3, 4, 1, 2, 3, 4, 4,  9, 16, 1,
                                    1, 1, 1, 1, 1, 1, 1, 6, 8, 6, 12, 8, 12};
    _Static_assert(SGL_COUNT(words) == GL_FLOAT_MAT4x3 - GL_FLOAT_VEC2 + 1, "one for each type");
    return type - GL_FLOAT_VEC2 < SGL_COUNT(words) ? words[type - GL_FLOAT_VEC2] : 1;
}

static void destroy_installation(void *object)
{
    sgl_installation *installation = object;
    sgl_unref(installation->linked);
    free(installation);
}

static int locations_of(const sgl_uniform *uniform)
{
    return uniform->offset < 0 ? 0 : SGL_MAX(uniform->array_size, 1);
}

static void number_locations(sgl_installation *installation)
{
    const sgl_linked_program *linked = installation->linked;
    for (int i = 0; i < linked->uniform_count; i++) {
        const sgl_uniform *uniform = &linked->uniforms[i];
        const int count = locations_of(uniform), words = sgl_uniform_words(uniform->type);
        installation->first_locations[i] = count ? installation->location_count : -1;
        for (int element = 0; element < count; element++)
            installation->locations[installation->location_count++] = (sgl_location){
                (uint32_t)(uniform->offset + element * words), (uint32_t)(count - element),
                (uint16_t)uniform->type, uniform->array_size > 0};
    }
}

static void note_dependencies(sgl_installation *installation)
{
    for (int stage = 0; stage < SGL_STAGES; stage++) {
        const sgl_linked_stage *linked = &installation->linked->stages[stage];
        uint32_t bits = SGL_DIRTY_UNIFORMS | (linked->texture_count ? SGL_DIRTY_TEXTURE : 0);
        for (int i = 0; i < linked->state_count; i++)
            bits |= sgl_dirty_bits_of_state(linked->state[i]);
        installation->outdated_by[stage] = bits;
        installation->reads_materials |= (bits & SGL_DIRTY_MATERIAL) != 0;
    }
}

sgl_installation *sgl_new_installation(sgl_linked_program *linked)
{
    size_t locations = 0;
    for (int i = 0; i < linked->uniform_count; i++)
        locations += (size_t)locations_of(&linked->uniforms[i]);
    const size_t storage_size = (size_t)linked->storage_words * sizeof(uint32_t);
    sgl_installation *installation =
        calloc(1, sizeof *installation + storage_size + locations * sizeof(sgl_location) +
                      (size_t)linked->uniform_count * sizeof(int));
    if (!installation) {
        sgl_unref(linked);
        return NULL;
    }
    sgl_shared_init(installation, destroy_installation);
    installation->linked = linked;
    installation->locations = (sgl_location *)(installation->storage + linked->storage_words);
    installation->first_locations = (int *)(installation->locations + locations);
    if (storage_size)
        memcpy(installation->storage, linked->initial_storage, storage_size);
    number_locations(installation);
    note_dependencies(installation);
    return installation;
}

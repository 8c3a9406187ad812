/* How the targets read their text, and what they ask of a linked program. */
#include "compiler/arb.h"
#include "shader/executable.h"
#include "target.h"

span take_shader(span *text, sgl_stage *stage)
{
    const char *end = memchr(text->start, '\f', text->length);
    const span shader = {text->start, end ? (size_t)(end - text->start) : text->length};
    text->start += shader.length + !!end;
    text->length -= shader.length + !!end;
    *stage =
        memmem(shader.start, shader.length, "gl_Frag", 7) ? SGL_FRAGMENT_STAGE : SGL_VERTEX_STAGE;
    return shader;
}

static int index_limit(const sgl_linked_program *program, sgl_state_kind kind)
{
    switch (kind) {
    case SGL_STATE_LITERAL: return (program->storage_words - SGL_ARB_FIRST_LITERAL) / 4;
    case SGL_STATE_ENVIRONMENT_PARAMETER:
    case SGL_STATE_LOCAL_PARAMETER: return SGL_MAX_ARB_PARAMETERS;
    case SGL_STATE_PROGRAM_MATRIX: return SGL_PROGRAM_MATRICES;
    case SGL_STATE_CLIP_PLANE: return SGL_STATE_CLIP_PLANES;
    case SGL_STATE_LIGHT:
    case SGL_STATE_LIGHT_PRODUCT: return SGL_STATE_LIGHTS;
    default: return SGL_MAX_TEXTURE_COORDS;
    }
}

static bool is_sound(const sgl_linked_program *program, const sgl_linked_stage *stage)
{
    bool sound = stage->texture_count <= SGL_MAX_STAGE_TEXTURES &&
                 !(stage->executable->textures >> stage->texture_count) &&
                 stage->executable->state_count <= stage->state_count;
    for (int i = 0; i < stage->texture_count; i++)
        sound &= stage->textures[i].offset < program->storage_words;
    for (int i = 0; i < stage->state_count; i++)
        sound &= stage->state[i].index < index_limit(program, stage->state[i].kind);
    return sound;
}

void check_program(const sgl_linked_program *program)
{
    bool sound = true;
    for (int i = 0; i < program->uniform_count; i++)
        sound &= program->uniforms[i].offset + program->uniforms[i].array_size <=
                     program->storage_words ||
                 program->uniforms[i].offset == -1;
    for (int i = 0; i < program->attribute_count; i++)
        sound &= program->attributes[i].location < SGL_MAX_GENERIC_ATTRIBUTES;
    for (int i = 0; i < SGL_STAGES; i++)
        sound &= !program->stages[i].executable || is_sound(program, &program->stages[i]);
    if (!sound)
        abort();
}

/* What runs each stage of the pipeline, and with which uniforms and textures. */
#include "state/program/stages.h"

#include "shader/executable.h"
#include "state/draw/submit.h"
#include "state/fixed/lighting.h"
#include "state/program/arb_program.h"
#include "state/program/built_in_state.h"
#include "state/program/installation.h"
#include "state/program/object.h"
#include "state/texture/texture.h"

/* What fixed function derives from the presence and the ports of an executable. */
#define OUTDATED_BY_EXECUTABLE                                                     \
    (SGL_DIRTY_TEXTURE | SGL_DIRTY_VERTEX | SGL_DIRTY_LIGHTING | SGL_DIRTY_SHAPE | \
     SGL_DIRTY_FRAGMENT | SGL_DIRTY_UNIFORMS)

bool sgl_init_programs(sgl_context *ctx)
{
    sgl_program_bindings *bindings = &ctx->programs;
    for (int stage = 0; stage < SGL_STAGES; stage++)
        bindings->arb[stage] =
            sgl_ref(bindings->default_arb[stage] = sgl_new_arb_program(0, (sgl_stage)stage));
    return bindings->arb[SGL_VERTEX_STAGE] && bindings->arb[SGL_FRAGMENT_STAGE];
}

void sgl_free_programs(sgl_context *ctx)
{
    sgl_program_bindings *bindings = &ctx->programs;
    for (int stage = 0; stage < SGL_STAGES; stage++) {
        sgl_unref(bindings->arb[stage]);
        sgl_unref(bindings->default_arb[stage]);
        sgl_unref(bindings->active[stage]);
    }
    sgl_unref(bindings->installed);
    if (bindings->current) {
        SGL_LOCK_SHARED(ctx);
        sgl_drop_user(ctx->share, bindings->current);
    }
}

int sgl_find_contested_unit(const sgl_installation *installation)
{
    GLenum types[SGL_MAX_IMAGE_UNITS] = {0};
    for (int stage = 0; stage < SGL_STAGES; stage++) {
        const sgl_linked_stage *linked = &installation->linked->stages[stage];
        SGL_FOR_EACH_BIT (texture, linked->executable ? linked->executable->textures : 0) {
            const sgl_texture_use use = linked->textures[texture];
            const uint32_t unit = installation->storage[use.offset];
            if (types[unit] && types[unit] != use.type)
                return (int)unit;
            types[unit] = use.type;
        }
    }
    return -1;
}

static bool activate(sgl_context *ctx, sgl_stage stage, sgl_installation *installation)
{
    sgl_executable *executable =
        installation ? installation->linked->stages[stage].executable : NULL;
    if (ctx->programs.active[stage] != installation) {
        SGL_BIND(ctx->programs.active[stage], installation);
        ctx->derived.executables[stage] = executable;
        ctx->derived.shaders[stage] = NULL;
        ctx->dirty |= OUTDATED_BY_EXECUTABLE;
    }
    ctx->programs.reads_materials |= installation && installation->reads_materials;
    return !executable || sgl_batch_hold(ctx, executable);
}

/* A shader comes before an ARB program. Colour indices have no fragment shading. */
static bool choose_stage(sgl_context *ctx, sgl_stage stage)
{
    sgl_installation *installed = ctx->programs.installed;
    if (stage == SGL_FRAGMENT_STAGE && ctx->color_index)
        return true;
    if (installed && installed->linked->stages[stage].executable)
        return activate(ctx, stage, installed);
    if (!ctx->values.program.enabled[stage])
        return activate(ctx, stage, NULL);
    SGL_LOCK_SHARED(ctx);
    sgl_installation *loaded = ctx->programs.arb[stage]->installation;
    SGL_REQUIRE_OR(false, loaded, GL_INVALID_OPERATION, "the enabled %s program is not valid",
                   stage == SGL_VERTEX_STAGE ? "vertex" : "fragment");
    return activate(ctx, stage, loaded);
}

static sgl_texture_target target_of(GLenum sampler_type)
{
    switch (sampler_type) {
    case GL_SAMPLER_1D:
    case GL_SAMPLER_1D_SHADOW: return SGL_TEXTURE_1D;
    case GL_SAMPLER_3D: return SGL_TEXTURE_3D;
    case GL_SAMPLER_CUBE: return SGL_TEXTURE_CUBE;
    case GL_SAMPLER_2D_RECT:
    case GL_SAMPLER_2D_RECT_SHADOW: return SGL_TEXTURE_RECTANGLE;
    default: return SGL_TEXTURE_2D;
    }
}

static bool find_samplers(sgl_context *ctx, sgl_stage stage, const sgl_installation *installation)
{
    const sgl_linked_stage *linked = &installation->linked->stages[stage];
    const int contested = sgl_find_contested_unit(installation);
    SGL_REQUIRE_OR(false, contested < 0, GL_INVALID_OPERATION,
                   "samplers of different types use texture unit %d", contested);
    SGL_LOCK_SHARED(ctx);
    SGL_FOR_EACH_BIT (texture, linked->executable->textures) {
        const sgl_texture_use use = linked->textures[texture];
        const sgl_sampler *sampler = sgl_derive_shader_sampler(
            ctx, (int)installation->storage[use.offset], target_of(use.type));
        if (!sampler)
            return false;
        ctx->programs.samplers[stage][texture] = sampler;
    }
    return true;
}

static bool bind_stage(sgl_context *ctx, sgl_stage stage, const sgl_installation *installation)
{
    const sgl_linked_stage *linked = &installation->linked->stages[stage];
    if (linked->executable->textures && ctx->dirty & SGL_DIRTY_TEXTURE &&
        !find_samplers(ctx, stage, installation))
        return false;
    /* The state's vectors are needed only until the shader is bound. */
    const size_t kept = SGL_ALIGN_UP(linked->executable->bound_size, sizeof(sgl_vec4));
    const size_t size = kept + (size_t)linked->state_count * sizeof(sgl_vec4);
    char *memory = sgl_batch_alloc(ctx, size);
    if (!memory)
        return false;
    sgl_vec4 *state = (sgl_vec4 *)(memory + kept);
    sgl_look_up_state(ctx, stage, installation, state);
    ctx->derived.shaders[stage] = sgl_bind_shader(memory, linked->executable, installation->storage,
                                                  state, ctx->programs.samplers[stage]);
    sgl_arena_trim(ctx->queue->arena, memory, size, kept);
    return true;
}

bool sgl_derive_shaders(sgl_context *ctx)
{
    sgl_program_bindings *bindings = &ctx->programs;
    if (ctx->dirty & SGL_DIRTY_PROGRAM) {
        bindings->reads_materials = false;
        if (!choose_stage(ctx, SGL_VERTEX_STAGE) || !choose_stage(ctx, SGL_FRAGMENT_STAGE))
            return false;
    }
    if (bindings->reads_materials)
        sgl_apply_color_material(ctx);
    if (bindings->installed && ctx->dirty & SGL_DIRTY_UNIFORMS)
        bindings->uniform_stamp =
            atomic_load_explicit(&bindings->installed->stamp, memory_order_relaxed);
    for (int stage = 0; stage < SGL_STAGES; stage++) {
        const sgl_installation *active = bindings->active[stage];
        if (active && ctx->dirty & active->outdated_by[stage] &&
            !bind_stage(ctx, (sgl_stage)stage, active))
            return false;
    }
    return true;
}

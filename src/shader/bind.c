/* Working one draw's uniforms into an executable. */
#include "shader/code.h"
#include "texture/sampler.h"
#include "util/fpenv.h"

static void read_plain_color(sgl_bound_shader *bound, const sgl_code *code)
{
    const uint32_t *words = bound->words, *at = code->plain_words;
    sgl_plain_color *plain = &bound->plain;
    *plain = code->plain;
    plain->texture = -1; /* unless this draw uses the texel */
    for (int c = 0; c < 4; c++) {
        plain->texel_channel[c] = (int8_t)words[at[SGL_PLAIN_TEXEL + c]];
        if (plain->texel_channel[c] >= 0)
            plain->texture = code->plain.texture;
        plain->varying[c] = (int16_t)words[at[SGL_PLAIN_VARYING + c]];
        memcpy(&plain->factor[c], &words[at[SGL_PLAIN_FACTOR + c]], sizeof(float));
    }
}

sgl_bound_shader *sgl_bind_shader(void *memory, const sgl_executable *executable,
                                  const uint32_t *storage, const sgl_vec4 *state,
                                  const sgl_sampler *const *samplers)
{
    SGL_FP_GUARD();
    const sgl_code *code = executable->code;
    sgl_bound_shader *bound = memory;
    bound->executable = executable;
    bound->needs_quads = executable->has_derivatives;
    SGL_FOR_EACH_BIT (texture, executable->textures)
        bound->samplers[texture] = samplers[texture];
    SGL_FOR_EACH_BIT (texture, executable->implicit_textures)
        bound->needs_quads |= sgl_sampler_needs_lod(samplers[texture]);

    uint32_t *words = bound->words;
    const void *const banks[SGL_BANKS] = {storage, state};
    memcpy(words, code->initial_words, code->constant_count * sizeof *words);
    for (int bank = 0; bank < SGL_BANKS; bank++) {
        const sgl_bank_use use = code->banks[bank];
        const uint32_t *source = banks[bank];
        for (uint32_t i = 0; i < use.fetch_count; i++)
            words[use.fetches[i].word] = source[use.fetches[i].source];
        if (use.copied.end)
            memcpy(words + use.copy_at, source + use.copied.first,
                   (use.copied.end - use.copied.first) * sizeof *words);
    }
    sgl_execute_scalar_steps(code->prologue, words, banks);

    bound->is_plain = code->may_be_plain && words[code->plain_words[SGL_PLAIN_VALID]];
    if (bound->is_plain)
        read_plain_color(bound, code);
    return bound;
}

bool sgl_reads_uniform(const sgl_executable *executable, sgl_bank bank, uint32_t first,
                       uint32_t count)
{
    const sgl_bank_use *use = &executable->code->banks[bank];
    for (uint32_t i = 0; i < use->fetch_count; i++)
        if (use->fetches[i].source - first < count)
            return true;
    return first < use->indexed.end && first + count > use->indexed.first;
}

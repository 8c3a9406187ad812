/* A compiled stage, and the same with one draw's uniforms worked in. */
#pragma once

#include "shader/slots.h"
#include "util/maths.h"
#include "util/shared.h"

/* An invocation leaves every loop once it has gone round this often, in all its loops together. */
#define SGL_MAX_LOOP_ROUNDS 100000

/* The bytes of registers that a machine has on its thread's stack. */
#define SGL_MACHINE_ROOM (48 << 10)
#define SGL_MOST_MACHINE_LANES 128

typedef struct sgl_sampler sgl_sampler;
typedef struct sgl_code sgl_code;

/* The slots that a stage reads, or those that it writes. */
typedef struct sgl_ports {
    sgl_slot_set slots;
    uint8_t components[SGL_MAX_SLOTS];    /* bit 0 is x; 0 for a slot outside the set */
    uint16_t registers[SGL_MAX_SLOTS][4]; /* see shader/kernel/machine.h */
} sgl_ports;

/* Never changes. Release it with sgl_unref. */
typedef struct sgl_executable {
    sgl_shared shared;
    sgl_stage stage;
    /* What is left after optimising. Depth is written if `outputs` has SGL_OUT_DEPTH. Whoever
     * needs a component that is not written takes it from (0, 0, 0, 1). */
    sgl_ports inputs, outputs;
    sgl_slot_set centroids; /* inputs to interpolate at a covered sample */
    bool discards;
    bool has_derivatives;       /* dFdx and its kin; lookups do not count */
    uint32_t textures;          /* a bit for each that it samples */
    uint32_t implicit_textures; /* those whose level of detail comes from the quad */
    int state_count;            /* it reads no state vec4 from this one on */
    size_t bound_size;          /* of its sgl_bound_shader */
    sgl_code *code;
} sgl_executable;

/* A fragment shader that only multiplies, with this draw's uniforms. Channel c of its colour is
 *
 *     texel[texel_channel[c]] * input[varying[c]] * factor[c]
 *
 * where -1 leaves a term out, and an input is numbered 4 * slot + component. The texel comes from
 * one lookup with no bias and no reference, whose coordinates are inputs. The shader has no other
 * output than SGL_OUT_COLOR or the first SGL_OUT_DATA, and does not discard. */
typedef struct sgl_plain_color {
    int8_t texture; /* -1: none */
    int8_t texel_channel[4];
    int16_t coordinate[3], divisor;
    int16_t varying[4];
    float factor[4];
} sgl_plain_color;

/* Holds no references: its maker keeps the executable and the samplers alive. It holds no
 * pointers into itself either, so its `bound_size` bytes may be copied. */
typedef struct sgl_bound_shader {
    const sgl_executable *executable;
    bool needs_quads; /* for derivatives, or for a sampler that depends on the level of detail */
    bool is_plain;
    sgl_plain_color plain; /* if it is */
    const sgl_sampler *samplers[SGL_MAX_STAGE_TEXTURES];
    uint32_t words[];
} sgl_bound_shader;

/* Does the work that depends on uniforms alone, in `bound_size` bytes on a pointer's boundary. It
 * copies what it needs of the two banks, and the pointers to the samplers of `textures`, none of
 * which is NULL. An array that the executable does not read may be NULL. */
sgl_bound_shader *sgl_bind_shader(void *memory, const sgl_executable *executable,
                                  const uint32_t *storage, const sgl_vec4 *state,
                                  const sgl_sampler *const *samplers);

/* Whether it may read any of `count` words of a bank. */
bool sgl_reads_uniform(const sgl_executable *executable, sgl_bank bank, uint32_t first,
                       uint32_t count);

/* The executable as lines of text, for the caller to free. NULL if memory runs out. */
char *sgl_print_executable(const sgl_executable *executable);

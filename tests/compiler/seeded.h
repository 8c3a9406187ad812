/* Random valid shaders, and a plain evaluator to say what they should give. */
#pragma once

#include "support.h"

/* The first half of the inputs, and of the uniforms, are floats. The rest are integers. */
#define SEEDED_UNIFORMS 64

/* Writes the same fragment shader for the same seed. All its outputs are floats. */
sgl_ir *generate_shader(uint64_t seed, treatment how, bool derivatives);

/* An awkward or an ordinary value. */
uint32_t generate_word(uint64_t *seed, bool is_float);

/* Runs verbatim code without derivatives for one invocation, an instruction at a time. It shares
 * nothing with the machine but the transcendental functions, which have tests of their own. */
void evaluate_shader(const sgl_ir *ir, const uint32_t *uniforms, invocation *run);
uint32_t evaluate_arithmetic(sgl_opcode opcode, const uint32_t *operands);

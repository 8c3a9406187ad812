/* How a front end writes one stage in the intermediate form.
 *
 * Every value is a scalar, and every call is inlined. A value may be used until the end of the
 * branch, loop or block in which it was made; constants, inputs and directly addressed uniforms
 * may be used anywhere. Anything else leaves a scope in a variable.
 *
 * The builder folds constants, shares equal values and forwards stores to loads as it goes, so a
 * front end may keep everything in variables, and repeat itself freely.
 *
 * Failure is sticky. After it every call is harmless and values mean nothing, so a front end need
 * only look at sgl_ir_failure at its end, and wherever it might otherwise go on for long. */
#pragma once

#include "shader/opcodes.h"
#include "shader/slots.h"

#define SGL_IR_MAX_INSTRUCTIONS (1 << 18)
#define SGL_IR_MAX_CALLS (1 << 23)     /* of the builder, including those that leave nothing */
#define SGL_IR_MAX_VARIABLES (1 << 20) /* scalars, including those that optimise away */
#define SGL_IR_MAX_DEPTH 512           /* of branches, loops and blocks within each other */
#define SGL_IR_MAX_REGISTERS (1 << 15) /* values in use at once, that differ between lanes */

typedef struct sgl_ir sgl_ir;
typedef uint32_t sgl_value;    /* 0 is no value */
typedef uint32_t sgl_variable; /* one scalar; those declared together have consecutive numbers */
typedef uint32_t sgl_label;    /* of a loop or block that is open */

typedef enum sgl_ir_status {
    SGL_IR_OK,
    SGL_IR_OUT_OF_MEMORY,
    SGL_IR_TOO_LONG,
    SGL_IR_TOO_MANY_VARIABLES,
    SGL_IR_TOO_DEEP,
    SGL_IR_TOO_MANY_REGISTERS,
} sgl_ir_status;

/* NULL if memory runs out. */
sgl_ir *sgl_ir_create(sgl_stage stage);
void sgl_ir_destroy(sgl_ir *ir); /* takes NULL */
sgl_ir_status sgl_ir_failure(const sgl_ir *ir);
/* Words for a log, which name the limit: "the shader has more than ...". */
const char *sgl_ir_explain(sgl_ir_status status);

/* Constants. */
sgl_value sgl_ir_constant(sgl_ir *ir, uint32_t bits);
sgl_value sgl_ir_float(sgl_ir *ir, float value);
sgl_value sgl_ir_int(sgl_ir *ir, int32_t value);
sgl_value sgl_ir_bool(sgl_ir *ir, bool value);
/* Arithmetic on constants always gives a constant. `bits` may be NULL. */
bool sgl_ir_is_constant(const sgl_ir *ir, sgl_value value, uint32_t *bits);

/* The arithmetic of shader/opcodes.h, and SGL_OP_DDX and SGL_OP_DDY. Write compound formulas out:
 * the code generator finds products that are summed, and keeps each rounding. */
sgl_value sgl_ir_op(sgl_ir *ir, sgl_opcode opcode, const sgl_value *operands);
sgl_value sgl_ir_op1(sgl_ir *ir, sgl_opcode opcode, sgl_value a);
sgl_value sgl_ir_op2(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b);
sgl_value sgl_ir_op3(sgl_ir *ir, sgl_opcode opcode, sgl_value a, sgl_value b, sgl_value c);
/* ((a0 * b0 + a1 * b1) + a2 * b2) + ... Use it for each row of a matrix product too. A vector's
 * minus sign moves to the result, which changes nothing but the sign of a sum that cancels. */
sgl_value sgl_ir_dot(sgl_ir *ir, const sgl_value *a, const sgl_value *b, int count);
/* v * rsq(dot(v, v)). `result` may be `v`. */
void sgl_ir_normalize(sgl_ir *ir, const sgl_value *v, int count, sgl_value *result);

/* The slots are those of shader/slots.h for the stage. Outputs are written outside every branch,
 * loop and block, and the last write counts: keep them in variables until the end. Write only the
 * components that the shader may assign. */
sgl_value sgl_ir_input(sgl_ir *ir, int slot, int component);
void sgl_ir_centroid(sgl_ir *ir, int slot); /* for an input of the fragment stage */
void sgl_ir_output(sgl_ir *ir, int slot, int component, sgl_value value);

/* Word or variable `first + stride * i`, where i is the integer `index` clamped to [0, count).
 * For an index within an index, add the offsets up and give a stride of 1. */
typedef struct sgl_ir_element {
    uint32_t first, stride, count;
    sgl_value index;
} sgl_ir_element;

/* Uniforms are addressed in words: component c of state vec4 n is word 4 * n + c. A boolean in
 * storage is 0 or 1, so compare it with SGL_OP_INE. */
sgl_value sgl_ir_uniform(sgl_ir *ir, sgl_bank bank, uint32_t word);
sgl_value sgl_ir_uniform_at(sgl_ir *ir, sgl_bank bank, sgl_ir_element element);

/* Declares `count` variables and returns the first. They are 0 when the shader starts, and not
 * again on each round of a loop. An element must stay among variables declared together. To index
 * inputs or constants, store them in variables first. */
sgl_variable sgl_ir_variables(sgl_ir *ir, uint32_t count);
sgl_value sgl_ir_load(sgl_ir *ir, sgl_variable variable);
void sgl_ir_store(sgl_ir *ir, sgl_variable variable, sgl_value value);
sgl_value sgl_ir_load_at(sgl_ir *ir, sgl_ir_element element);
void sgl_ir_store_at(sgl_ir *ir, sgl_ir_element element, sgl_value value);

typedef struct sgl_ir_lookup {
    int texture;             /* its number in the stage, below SGL_MAX_STAGE_TEXTURES */
    sgl_value element;       /* if there is one, it is clamped and added to `texture` */
    int element_count;       /* of that array of samplers */
    sgl_value coordinate[3]; /* as many as the target has */
    sgl_value reference;     /* for a shadow lookup */
    sgl_value divisor;       /* for a projective one: divides the coordinates and the reference */
    /* `lod` is a bias to the level of detail that derivatives give, unless it is explicit. The
     * derivatives are `ddx` and `ddy` if present; otherwise the quad's, or 0 in a vertex shader. */
    sgl_value lod;
    bool explicit_lod;
    sgl_value ddx[3], ddy[3];
} sgl_ir_lookup;
void sgl_ir_sample(sgl_ir *ir, const sgl_ir_lookup *lookup, sgl_value rgba[4]);

/* Control flow. sgl_ir_end closes the innermost branch, loop or block. A loop repeats until an
 * exit; an exit goes on after the end of any open loop or block. So:
 *
 *     for (; test; step) body       l = loop; exit(l, not test); c = block; body; end; step; end
 *     break, continue               exit(l, true), exit(c, true)
 *     an inlined call, or main      f = block; body; end
 *     return x                      store(result, x); exit(f, true)
 *
 * A block that nothing exits costs nothing. */
void sgl_ir_if(sgl_ir *ir, sgl_value condition);
void sgl_ir_else(sgl_ir *ir);
sgl_label sgl_ir_loop(sgl_ir *ir);
sgl_label sgl_ir_block(sgl_ir *ir);
void sgl_ir_end(sgl_ir *ir);
void sgl_ir_exit(sgl_ir *ir, sgl_label label, sgl_value condition);
void sgl_ir_discard(sgl_ir *ir, sgl_value condition);

/* A linked program in the making, with the parts of it that are not in its attempt's memory. */
#pragma once

#include "compiler/front/attempt.h"
#include "compiler/ir/builder.h"

typedef struct sgl_product {
    sgl_linked_program *program;
    sgl_ir *ir[SGL_STAGES];
    sgl_executable *executables[SGL_STAGES];
} sgl_product;

/* As sgl_make_attempt, for work that fills in `product->program`. NULL on failure. */
sgl_linked_program *sgl_produce(sgl_attempt *attempt, sgl_product *product, sgl_report *report,
                                void (*work)(sgl_attempt *attempt));

/* The work calls these in order. The last turns each stage into the program's executable. */
void sgl_begin_product(sgl_attempt *attempt, sgl_product *product);
sgl_ir *sgl_add_stage(sgl_attempt *attempt, sgl_product *product, sgl_stage stage);
void sgl_finish_stages(sgl_attempt *attempt, sgl_product *product);

/* Ends the attempt if the intermediate form has failed. */
void sgl_check_ir(sgl_attempt *attempt, sgl_ir_status status);

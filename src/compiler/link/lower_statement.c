/* Lowers statements. */
#include "compiler/link/lowering.h"

/* Later links of a series of `else if` lie side by side in a block, as nesting has its limit. */
#define MOST_NESTED_LINKS 8

static SGL_NOINLINE void lower_declaration(sgl_lowering *l, const sgl_statement *statement)
{
    const sgl_declared *variable = statement->variable;
    const sgl_type *type = variable->type;
    sgl_home_place *local = variable->is_global ? NULL : &l->frame->locals[variable->number];
    if (local && !statement->expression) {
        const int size =
            type->size ? type->size : type->element->size * SGL_MAX(variable->least_length, 1);
        *local = (sgl_home_place){sgl_new_blank_variables(l, size)};
        return;
    }
    sgl_home_place source;
    sgl_lower_place(l, statement->expression, &source);
    if (local)
        sgl_bind_local(l, variable, &source, local);
    else
        sgl_store_place(l, &(sgl_home_place){sgl_home_of_global(l, variable)},
                        sgl_load_place(l, &source, type), type->size);
}

static bool is_plain_jump(const sgl_statement *statement)
{
    return statement && statement->kind >= SGL_STATEMENT_BREAK && !statement->expression;
}

static void lower_jump(sgl_lowering *l, const sgl_statement *jump, sgl_value condition)
{
    const sgl_frame *frame = l->frame;
    if (jump->expression)
        sgl_store_place(l, &frame->result, sgl_lower_expression(l, jump->expression),
                        jump->expression->type->size);
    if (jump->kind == SGL_STATEMENT_DISCARD)
        sgl_ir_discard(l->ir, condition);
    else
        sgl_ir_exit(l->ir,
                    jump->kind == SGL_STATEMENT_BREAK      ? frame->loop_end
                    : jump->kind == SGL_STATEMENT_CONTINUE ? frame->round_end
                                                           : frame->end,
                    condition);
}

static bool is_lone_if(const sgl_statement *statement)
{
    return statement && statement->kind == SGL_STATEMENT_IF && !statement->next;
}

static SGL_NOINLINE bool lower_if(sgl_lowering *l, const sgl_statement *link)
{
    sgl_ir *ir = l->ir;
    const sgl_statement *rest = NULL;
    int open = 0;
    bool in_block = false, comes_out = false;
    for (sgl_label block = 0;; link = rest) {
        const sgl_value condition = *sgl_lower_expression(l, link->expression);
        uint32_t holds;
        rest = link->otherwise;
        if (sgl_ir_is_constant(ir, condition, &holds)) {
            if (holds) {
                rest = link->body;
                break;
            }
        } else if (is_plain_jump(link->body)) {
            lower_jump(l, link->body, condition);
        } else {
            if (open == MOST_NESTED_LINKS) {
                block = sgl_ir_block(ir);
                in_block = true;
                open++;
            }
            sgl_ir_if(ir, condition);
            comes_out |= sgl_lower_statements(l, link->body, NULL);
            if (in_block) {
                sgl_ir_exit(ir, block, sgl_ir_bool(ir, true));
                sgl_ir_end(ir);
            } else {
                if (rest)
                    sgl_ir_else(ir);
                open++;
            }
        }
        if (!is_lone_if(rest))
            break;
    }
    comes_out |= sgl_lower_statements(l, rest, NULL);
    for (; open; open--)
        sgl_ir_end(ir);
    return comes_out;
}

static void lower_loop_test(sgl_lowering *l, const sgl_statement *loop, sgl_label end)
{
    sgl_lower_statements(l, loop->head, NULL);
    if (loop->expression)
        sgl_ir_exit(l->ir, end,
                    sgl_ir_op1(l->ir, SGL_OP_NOT, *sgl_lower_expression(l, loop->expression)));
}

static SGL_NOINLINE void lower_loop(sgl_lowering *l, const sgl_statement *loop)
{
    sgl_frame *frame = l->frame;
    const sgl_label outer_loop_end = frame->loop_end, outer_round_end = frame->round_end;
    const sgl_label end = frame->loop_end = sgl_ir_loop(l->ir);
    l->open_loops++;
    if (loop->kind == SGL_STATEMENT_LOOP)
        lower_loop_test(l, loop, end);
    frame->round_end = sgl_ir_block(l->ir);
    sgl_lower_statements(l, loop->body, NULL);
    sgl_ir_end(l->ir);
    sgl_lower_statements(l, loop->tail, NULL);
    if (loop->kind == SGL_STATEMENT_DO)
        lower_loop_test(l, loop, end);
    l->open_loops--;
    sgl_ir_end(l->ir);
    frame->loop_end = outer_loop_end;
    frame->round_end = outer_round_end;
}

static bool lower_statement(sgl_lowering *l, const sgl_statement *statement)
{
    switch (statement->kind) {
    case SGL_STATEMENT_EXPRESSION: sgl_lower_expression(l, statement->expression); return true;
    case SGL_STATEMENT_DECLARE: lower_declaration(l, statement); return true;
    case SGL_STATEMENT_IF: return lower_if(l, statement);
    case SGL_STATEMENT_LOOP:
    case SGL_STATEMENT_DO: lower_loop(l, statement); return true;
    default: lower_jump(l, statement, sgl_ir_bool(l->ir, true)); return false;
    }
}

bool sgl_lower_statements(sgl_lowering *l, const sgl_statement *first, const sgl_statement *end)
{
    bool comes_out = true;
    for (const sgl_statement *statement = first; comes_out && statement != end;
         statement = statement->next) {
        sgl_descend(l);
        comes_out = lower_statement(l, statement);
        sgl_check_ir(l->attempt, sgl_ir_failure(l->ir));
        sgl_ascend(l);
    }
    return comes_out;
}

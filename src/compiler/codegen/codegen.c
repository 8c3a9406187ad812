/* Writing a plan out as an executable. */
#include "compiler/codegen/codegen.h"

#include <stdlib.h>

#include "compiler/codegen/plan.h"
#include "compiler/passes/passes.h"

_Static_assert(SGL_IR_MAX_DEPTH <= SGL_MAX_FRAMES, "a frame is a depth");
_Static_assert(SGL_IR_MAX_REGISTERS <= UINT16_MAX, "ports number registers in 16 bits");

/* One allocation. `tail` holds the constants, the fetches and both lists of steps. */
typedef struct whole {
    sgl_executable executable;
    sgl_code code;
    uint32_t tail[];
} whole;

static void destroy(void *object)
{
    whole *w = object;
    free(w->code.spare_room);
    free(w);
}

static uint32_t size_of(const sgl_draft *draft)
{
    return draft->removed
               ? 0
               : 1u + draft->follows_pause + draft->results + draft->operands + draft->number_count;
}

static bool is_used_leaf(const sgl_plan *plan, uint32_t at, sgl_opcode opcode)
{
    return sgl_ir_at(plan->ir, at)->opcode == opcode && plan->facts[at].uses;
}

static size_t tail_length(const sgl_plan *plan)
{
    size_t words = plan->constant_count + 2; /* and the two stops */
    for (uint32_t at = 1; at < plan->ir->code.count; at++)
        words += is_used_leaf(plan, at, SGL_OP_UNIFORM) ? sizeof(sgl_fetch) / 4 : 0;
    for (uint32_t d = 0; d < plan->drafts.count; d++)
        words += size_of(&plan->drafts.at[d]);
    return words;
}

/* For each position in the code, the offset of the first step of the run from there on. */
static void find_offsets(const sgl_plan *plan, uint32_t *offsets)
{
    uint32_t offset = 0, d = 0;
    for (uint32_t position = 0; position <= plan->ir->code.count; position++) {
        offsets[position] = offset;
        for (; d < plan->drafts.count && plan->drafts.at[d].position == position; d++)
            offset += plan->drafts.at[d].per_draw ? 0 : size_of(&plan->drafts.at[d]);
    }
}

static uint32_t *write_step(uint32_t *out, const sgl_plan *plan, const sgl_draft *draft,
                            const uint32_t *offsets)
{
    if (draft->follows_pause)
        *(sgl_step *)out++ =
            (sgl_step){.routine = SGL_ROUTINE_PAUSE, .kind = SGL_STEP_PAUSE, .size = 1};
    sgl_step *step = (sgl_step *)out;
    *step = (sgl_step){.routine = draft->routine,
                       .kind = draft->kind,
                       .scalar = draft->scalar,
                       .results = draft->results,
                       .operands = draft->operands,
                       .size = (uint8_t)(size_of(draft) - draft->follows_pause)};
    out = step->at;
    for (int i = 0; i < draft->results + draft->operands; i++)
        *out++ = plan->places[draft->names[i]];
    for (int i = 0; i < draft->number_count; i++)
        *out++ =
            i == 0 && sgl_has_target(draft->kind) ? offsets[draft->numbers[0]] : draft->numbers[i];
    return out;
}

static uint32_t *write_steps(uint32_t *out, const sgl_plan *plan, bool per_draw,
                             const uint32_t *offsets)
{
    for (uint32_t d = 0; d < plan->drafts.count; d++)
        if (!plan->drafts.at[d].removed && plan->drafts.at[d].per_draw == per_draw)
            out = write_step(out, plan, &plan->drafts.at[d], offsets);
    return write_step(out, plan, &(sgl_draft){.kind = SGL_STEP_STOP}, offsets);
}

static void write_code(whole *w, const sgl_plan *plan, const uint32_t *offsets)
{
    const sgl_ir *ir = plan->ir;
    sgl_code *code = &w->code;
    code->initial_words = w->tail;
    for (uint32_t at = 1; at < ir->code.count; at++)
        if (is_used_leaf(plan, at, SGL_OP_CONSTANT))
            w->tail[SGL_PLACE_INDEX(plan->places[at])] = sgl_ir_at(ir, at)->number;
    uint32_t *out = w->tail + plan->constant_count;
    for (int bank = 0; bank < SGL_BANKS; bank++) {
        sgl_fetch *fetches = (sgl_fetch *)out;
        uint32_t count = 0;
        for (uint32_t at = 1; at < ir->code.count; at++)
            if (is_used_leaf(plan, at, SGL_OP_UNIFORM) && sgl_ir_at(ir, at)->detail == bank)
                fetches[count++] =
                    (sgl_fetch){SGL_PLACE_INDEX(plan->places[at]), sgl_ir_at(ir, at)->number};
        code->banks[bank].fetches = fetches;
        code->banks[bank].fetch_count = count;
        out = (uint32_t *)(fetches + count);
    }
    code->prologue = (const sgl_step *)out;
    out = write_steps(out, plan, true, offsets);
    code->steps = (const sgl_step *)out;
    write_steps(out, plan, false, offsets);
}

static void add_port(sgl_ports *ports, uint32_t number, sgl_place place)
{
    ports->slots |= SGL_SLOT_BIT(number / 4);
    ports->components[number / 4] |= (uint8_t)(1 << number % 4);
    ports->registers[number / 4][number % 4] = (uint16_t)SGL_PLACE_INDEX(place);
}

static void widen(sgl_word_range *span, const sgl_instruction *read)
{
    const uint32_t end = read->number + read->stride * (read->count - 1) + 1;
    *span = (sgl_word_range){span->end ? SGL_MIN(span->first, read->number) : read->number,
                             SGL_MAX(span->end, end)};
}

static void note_instruction(whole *w, const sgl_plan *plan, uint32_t at)
{
    sgl_executable *executable = &w->executable;
    const sgl_instruction *instruction = sgl_ir_at(plan->ir, at);
    const uint32_t number = instruction->number;
    switch (instruction->opcode) {
    case SGL_OP_INPUT: add_port(&executable->inputs, number, plan->places[at]); break;
    case SGL_OP_OUTPUT:
        add_port(&executable->outputs, number, plan->places[plan->outputs[number]]);
        break;
    case SGL_OP_DISCARD: executable->discards = true; break;
    case SGL_OP_DDX:
    case SGL_OP_DDY: executable->has_derivatives = true; break;
    case SGL_OP_LOOKUP: {
        const uint32_t textures = ((1u << instruction->count) - 1) << number;
        executable->textures |= textures;
        if (!instruction->detail && !sgl_operands(plan->ir, instruction)[SGL_LOOKUP_DDX])
            executable->implicit_textures |= textures;
        break;
    }
    case SGL_OP_UNIFORM_AT:
        widen(&w->code.banks[instruction->detail].indexed, instruction);
        if (!instruction->per_draw)
            widen(&w->code.banks[instruction->detail].copied, instruction);
        break;
    default: break;
    }
}

static void describe(whole *w, const sgl_plan *plan)
{
    sgl_executable *executable = &w->executable;
    sgl_code *code = &w->code;
    executable->stage = plan->ir->stage;
    executable->code = code;
    for (uint32_t at = 1; at < plan->ir->code.count; at++)
        if (plan->facts[at].uses || sgl_has_trait(sgl_ir_at(plan->ir, at), SGL_STATEMENT))
            note_instruction(w, plan, at);
    executable->centroids = plan->ir->centroids & executable->inputs.slots;
    for (uint32_t d = 0; d < plan->drafts.count; d++)
        code->writes_words |= plan->drafts.at[d].scalar && !plan->drafts.at[d].per_draw;

    const sgl_bank_use *state = &code->banks[SGL_STATE_BANK];
    uint32_t state_words = state->indexed.end;
    for (uint32_t i = 0; i < state->fetch_count; i++)
        state_words = SGL_MAX(state_words, state->fetches[i].source + 1);
    executable->state_count = (int)(state_words + 3) / 4;

    code->constant_count = plan->constant_count;
    code->input_count = plan->input_count;
    code->register_count = plan->register_count;
    uint32_t words = code->word_count = plan->word_count;
    for (sgl_bank_use *bank = code->banks; bank < code->banks + SGL_BANKS; bank++) {
        bank->copy_at = words;
        words += bank->copied.end - bank->copied.first;
    }
    words += 3; /* uniforms are read four at a time */
    executable->bound_size = sizeof(sgl_bound_shader) + words * sizeof(uint32_t);

    code->may_be_plain = plan->plain_values[SGL_PLAIN_VALID];
    code->plain = plan->plain;
    for (int i = 0; i < SGL_PLAIN_WORDS; i++)
        code->plain_words[i] = SGL_PLACE_INDEX(plan->places[plan->plain_values[i]]);
}

static sgl_executable *write_executable(const sgl_plan *plan)
{
    sgl_ir *ir = plan->ir;
    uint32_t *offsets = SGL_IR_SCRATCH(ir, uint32_t, ir->code.count + 1);
    whole *w = offsets ? calloc(1, sizeof *w + tail_length(plan) * sizeof *w->tail) : NULL;
    if (!w)
        return NULL;
    sgl_shared_init(w, destroy);
    find_offsets(plan, offsets);
    write_code(w, plan, offsets);
    describe(w, plan);
    const size_t room = sgl_room_needed(&w->code, SGL_MOST_MACHINE_LANES);
    if (room > SGL_MACHINE_ROOM && !(w->code.spare_room = aligned_alloc(SGL_CACHE_LINE, room))) {
        destroy(w);
        return NULL;
    }
    return &w->executable;
}

static sgl_executable *generate(sgl_ir *ir)
{
    sgl_plan plan = {.ir = ir};
    sgl_find_plain_color(&plan);
    sgl_analyse(&plan);
    sgl_choose_steps(&plan);
    sgl_allocate(&plan);
    sgl_form_chains(&plan);
    sgl_executable *executable = write_executable(&plan);
    if (!executable)
        sgl_ir_fail(ir, SGL_IR_OUT_OF_MEMORY);
    free(plan.drafts.at);
    return executable;
}

static sgl_ir_status first_failure(sgl_ir *const stages[SGL_STAGES])
{
    for (int stage = 0; stage < SGL_STAGES; stage++)
        if (stages[stage] && stages[stage]->status)
            return stages[stage]->status;
    return SGL_IR_OK;
}

sgl_ir_status sgl_make_executables(sgl_ir *stages[SGL_STAGES],
                                   sgl_executable *executables[SGL_STAGES])
{
    bool verbatim = false;
    for (int stage = 0; stage < SGL_STAGES; stage++)
        verbatim |= stages[stage] && stages[stage]->verbatim;
    if (!first_failure(stages) && !verbatim)
        sgl_optimize(stages);
    for (int stage = 0; stage < SGL_STAGES; stage++)
        executables[stage] =
            stages[stage] && !first_failure(stages) ? generate(stages[stage]) : NULL;

    const sgl_ir_status status = first_failure(stages);
    for (int stage = 0; stage < SGL_STAGES; stage++) {
        sgl_ir_destroy(stages[stage]);
        stages[stage] = NULL;
        if (status) {
            sgl_unref(executables[stage]);
            executables[stage] = NULL;
        }
    }
    return status;
}

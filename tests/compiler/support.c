/* What the tests of the compiler's back end share. */
#include "support.h"

#include <ctype.h>
#include <stdio.h>

#include "texture/sampler.h"

#define MOST_NAMES 256

typedef struct parser {
    sgl_ir *ir;
    char *at;
    sgl_value values[MOST_NAMES];
    sgl_label labels[MOST_NAMES];
} parser;

lane_runner *const *lane_runners(void)
{
    static lane_runner *runners[4] = {run_lanes_baseline};
    if (sgl_get_options()->simd >= SGL_SIMD_AVX2)
        runners[1] = SGL_AVX2_KERNEL(run_lanes);
    if (sgl_get_options()->simd >= SGL_SIMD_AVX512)
        runners[2] = SGL_AVX512_KERNEL(run_lanes);
    return runners;
}

static bool accept(parser *p, const char *word)
{
    p->at += strspn(p->at, " ,");
    if (strncmp(p->at, word, strlen(word)) != 0)
        return false;
    p->at += strlen(word);
    return true;
}

static uint32_t read_number(parser *p)
{
    return (uint32_t)strtoll(p->at, &p->at, 10);
}

static int read_port(parser *p)
{
    const int slot = (int)read_number(p);
    p->at += 2;
    return 4 * slot + (p->at[-1] == 'w' ? 3 : p->at[-1] - 'x');
}

static sgl_value read_value(parser *p)
{
    if (accept(p, "%"))
        return p->values[read_number(p)];
    if (accept(p, "#"))
        return sgl_ir_constant(p->ir, read_number(p));
    if (accept(p, "u"))
        return sgl_ir_uniform(p->ir, SGL_STORAGE_BANK, read_number(p));
    if (accept(p, "s"))
        return sgl_ir_uniform(p->ir, SGL_STATE_BANK, read_number(p));
    if (accept(p, "_") || !*p->at || strchr(";\n", *p->at))
        return 0;
    if (strncmp(p->at, "inf", 3) != 0 && accept(p, "in")) {
        const int port = read_port(p);
        return sgl_ir_input(p->ir, port / 4, port % 4);
    }
    return sgl_ir_float(p->ir, strtof(p->at, &p->at));
}

static sgl_opcode read_opcode(parser *p)
{
    accept(p, "");
    const size_t length = strcspn(p->at, " ;\n");
    sgl_opcode opcode = 0;
    while (strlen(sgl_opcodes[opcode].name) != length ||
           strncmp(sgl_opcodes[opcode].name, p->at, length) != 0)
        assert_true(++opcode < SGL_OPCODE_COUNT);
    p->at += length;
    return opcode;
}

/* What follows the opcode of an instruction that has more than operands: a letter, and so on. */
static char read_subject(parser *p, sgl_opcode opcode, sgl_ir_element *element)
{
    if (opcode == SGL_OP_OUTPUT && accept(p, "out")) {
        element->first = (uint32_t)read_port(p);
        return 'o';
    }
    if (opcode < SGL_ARITHMETIC_COUNT || opcode == SGL_OP_DDX || opcode == SGL_OP_DDY ||
        opcode == SGL_OP_IF || opcode == SGL_OP_DISCARD || !accept(p, "") || !isalpha(*p->at))
        return 0;
    const char letter = *p->at++;
    element->first = isdigit(*p->at) ? read_number(p) : 0;
    if (accept(p, "[")) {
        element->count = read_number(p);
        accept(p, ":");
        element->stride = read_number(p);
        accept(p, "]");
    }
    return letter;
}

static sgl_value read_instruction(parser *p)
{
    sgl_ir *ir = p->ir;
    const sgl_opcode opcode = read_opcode(p);
    sgl_ir_element element = {.count = 1};
    const char letter = read_subject(p, opcode, &element);
    sgl_value operands[SGL_LOOKUP_OPERANDS] = {0};
    for (int i = 0; i < sgl_opcodes[opcode].operands; i++)
        element.index = operands[i] = read_value(p);
    const uint32_t number = element.first;
    switch (opcode) {
    case SGL_OP_UNIFORM_AT: return sgl_ir_uniform_at(ir, letter == 's', element);
    case SGL_OP_LOOKUP: {
        const sgl_instruction lookup = {
            .opcode = opcode, .detail = letter == 'T', .number = number, .count = element.count};
        return sgl_ir_add_lookup(ir, lookup, operands);
    }
    case SGL_OP_CHANNEL:
        return sgl_ir_channel(ir, operands[0], (uint32_t)strcspn("rgba", (char[]){letter, 0}));
    case SGL_OP_LOAD: return sgl_ir_load(ir, number);
    case SGL_OP_LOAD_AT: return sgl_ir_load_at(ir, element);
    case SGL_OP_STORE: sgl_ir_store(ir, number, operands[0]); break;
    case SGL_OP_STORE_AT: sgl_ir_store_at(ir, element, operands[0]); break;
    case SGL_OP_OUTPUT: sgl_ir_output(ir, (int)number / 4, (int)number % 4, operands[0]); break;
    case SGL_OP_DISCARD: sgl_ir_discard(ir, operands[0]); break;
    case SGL_OP_EXIT: sgl_ir_exit(ir, p->labels[number], operands[0]); break;
    case SGL_OP_IF: sgl_ir_if(ir, operands[0]); break;
    case SGL_OP_ELSE: sgl_ir_else(ir); break;
    case SGL_OP_LOOP: p->labels[number] = sgl_ir_loop(ir); break;
    case SGL_OP_BLOCK: p->labels[number] = sgl_ir_block(ir); break;
    case SGL_OP_END: sgl_ir_end(ir); break;
    default: return sgl_ir_op(ir, opcode, operands);
    }
    return 0;
}

sgl_ir *parse(sgl_stage stage, treatment how, const char *text)
{
    parser p = {.ir = sgl_ir_create(stage), .at = (char *)text};
    p.ir->verbatim = how == VERBATIM;
    for (int i = 0; i < 10; i++)
        sgl_ir_variables(p.ir, 1);
    sgl_ir_variables(p.ir, 10);
    while (*(p.at += strspn(p.at, " ;\n"))) {
        const uint32_t name = accept(&p, "%") ? read_number(&p) : 0;
        accept(&p, "=");
        p.values[name] = read_instruction(&p);
    }
    assert_int_equal(sgl_ir_failure(p.ir), SGL_IR_OK);
    return p.ir;
}

static char *on_one_line(const char *text)
{
    char *line = calloc(strlen(text) * 2 + 1, 1), *out = line;
    while (*(text += strspn(text, " ;\n"))) {
        const int length = (int)strcspn(text, ";\n");
        out += sprintf(out, "%s%.*s", out == line ? "" : "; ", length, text);
        text += length;
    }
    return line;
}

void assert_text(char *actual, const char *expected)
{
    char *ours = on_one_line(actual), *theirs = on_one_line(expected);
    assert_string_equal(ours, theirs);
    free(ours);
    free(theirs);
    free(actual);
}

void assert_code(sgl_ir *ir, const char *expected)
{
    assert_null(sgl_ir_validate(ir));
    assert_text(sgl_ir_print(ir), expected);
    sgl_ir_destroy(ir);
}

sgl_executable *make_executable(sgl_ir *ir)
{
    const sgl_stage stage = ir->stage;
    sgl_ir *stages[SGL_STAGES] = {0};
    sgl_executable *executables[SGL_STAGES];
    stages[stage] = ir;
    assert_int_equal(sgl_make_executables(stages, executables), SGL_IR_OK);
    return executables[stage];
}

sgl_bound_shader *bind_uniforms(const sgl_executable *executable, const void *uniforms)
{
    const sgl_sampler *samplers[SGL_MAX_STAGE_TEXTURES];
    for (int i = 0; i < SGL_MAX_STAGE_TEXTURES; i++)
        samplers[i] = &sgl_incomplete_sampler;
    void *memory = malloc(executable->bound_size);
    memset(memory, 0x5A, executable->bound_size);
    return sgl_bind_shader(memory, executable, uniforms, uniforms, samplers);
}

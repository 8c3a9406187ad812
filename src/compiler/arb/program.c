/* An ARB program as a whole: its header and options, its outputs, and the linked form. */
#include <stdio.h>
#include <stdlib.h>

#include "compiler/arb/parser.h"

#define MAX_INSTRUCTIONS 16384
#define MAX_PARAMETERS (SGL_MAX_UNIFORM_FLOATS / 4)

const int sgl_arb_limits[SGL_STAGES][SGL_ARB_RESOURCES] = {
    {MAX_INSTRUCTIONS, ARB_MAX_TEMPORARIES, MAX_PARAMETERS, SGL_MAX_GENERIC_ATTRIBUTES,
     ARB_MAX_ADDRESS_REGISTERS},
    /* Its attributes are the position, two colours, the fog coordinate and texture coordinates. */
    {MAX_INSTRUCTIONS, ARB_MAX_TEMPORARIES, MAX_PARAMETERS, 4 + SGL_MAX_TEXTURE_COORDS, 0,
     MAX_INSTRUCTIONS, MAX_INSTRUCTIONS, MAX_INSTRUCTIONS},
};

static bool skip_prefix(arb_parser *parser, const char *prefix)
{
    const int length = (int)strlen(prefix), start = parser->token.start;
    if (parser->length - start < length ||
        memcmp(parser->text + start, prefix, (size_t)length) != 0)
        return false;
    parser->token.start += length;
    return true;
}

static void read_header(arb_parser *parser)
{
    const char *header = parser->stage == SGL_VERTEX_STAGE ? "!!ARBvp1.0" : "!!ARBfp1.0";
    skip_prefix(parser, SGL_BYTE_ORDER_MARK);
    if (!skip_prefix(parser, header))
        sgl_attempt_fail(&parser->attempt, "expected the program to start with '%s'", header);
    arb_advance(parser);
}

/* Sets one of a group of options that exclude each other. */
static void choose(arb_parser *parser, int start, int *chosen, int option)
{
    if (*chosen && *chosen != option)
        ARB_FAIL_AT(parser, start, "the option conflicts with an earlier one");
    *chosen = option;
}

static void read_options(arb_parser *parser)
{
    int fog = ARB_NO_FOG, precision = 0;
    while (arb_accept(parser, "OPTION")) {
        const int start = parser->token.start;
        if (parser->stage == SGL_VERTEX_STAGE) {
            arb_expect(parser, "ARB_position_invariant");
            parser->position_invariant = true;
        } else if (arb_accept(parser, "ARB_fog_linear")) {
            choose(parser, start, &fog, ARB_FOG_LINEAR);
        } else if (arb_accept(parser, "ARB_fog_exp")) {
            choose(parser, start, &fog, ARB_FOG_EXP);
        } else if (arb_accept(parser, "ARB_fog_exp2")) {
            choose(parser, start, &fog, ARB_FOG_EXP2);
        } else if (arb_accept(parser, "ARB_precision_hint_fastest")) {
            choose(parser, start, &precision, GL_FASTEST);
        } else if (arb_accept(parser, "ARB_precision_hint_nicest")) {
            choose(parser, start, &precision, GL_NICEST);
        } else if (arb_accept(parser, "ARB_fragment_program_shadow")) {
            parser->shadow_targets = true;
        } else if (arb_accept(parser, "ARB_draw_buffers") ||
                   arb_accept(parser, "ATI_draw_buffers")) {
            parser->draw_buffers = true;
        } else {
            arb_fail_expecting(parser, "an option of the extensions on offer");
        }
        arb_expect(parser, ";");
    }
    parser->fog = (arb_fog)fog;
}

/* Equations 3.24 to 3.26 of OpenGL 2.1, with e^x as 2^(x log2 e). */
static sgl_value fog_factor(arb_parser *parser)
{
    sgl_ir *ir = parser->ir;
    enum { DENSITY, START, END, SCALE };
    sgl_value fog[4];
    arb_load_state(parser, (sgl_state_name){SGL_STATE_FOG_PARAMETERS}, fog);
    const sgl_value distance = sgl_ir_input(ir, SGL_VARYING_FOG_COORD, 0);
    if (parser->fog == ARB_FOG_LINEAR)
        return sgl_ir_op2(ir, SGL_OP_MUL, sgl_ir_op2(ir, SGL_OP_SUB, fog[END], distance),
                          fog[SCALE]);
    sgl_value exponent = sgl_ir_op2(ir, SGL_OP_MUL, fog[DENSITY], distance);
    if (parser->fog == ARB_FOG_EXP2)
        exponent = sgl_ir_op2(ir, SGL_OP_MUL, exponent, exponent);
    return sgl_ir_op1(ir, SGL_OP_EXP2,
                      sgl_ir_op2(ir, SGL_OP_MUL, exponent, sgl_ir_float(ir, (float)-M_LOG2E)));
}

static void apply_fog(arb_parser *parser)
{
    sgl_ir *ir = parser->ir;
    const sgl_value zero = sgl_ir_float(ir, 0), one = sgl_ir_float(ir, 1);
    const sgl_value factor = sgl_ir_op3(ir, SGL_OP_CLAMP, fog_factor(parser), zero, one);
    sgl_value fog_color[4], range[4];
    arb_load_state(parser, (sgl_state_name){SGL_STATE_FOG_COLOR}, fog_color);
    arb_load_state(parser, (sgl_state_name){SGL_STATE_COLOR_RANGE}, range);
    for (int slot = SGL_OUT_DATA; slot <= SGL_OUT_COLOR; slot++) {
        sgl_value *color = parser->results[slot].values;
        for (int i = 0; i < 3; i++)
            if (color[i])
                color[i] =
                    sgl_ir_op3(ir, SGL_OP_MIX, fog_color[i],
                               sgl_ir_op3(ir, SGL_OP_CLAMP, color[i], range[0], range[1]), factor);
    }
}

/* The component of a result that is its slot's only one, or -1 if all four count. */
static int scalar_component(const arb_parser *parser, int slot)
{
    if (parser->stage == SGL_FRAGMENT_STAGE)
        return slot == SGL_OUT_DEPTH ? 2 : -1;
    return slot == SGL_VARYING_FOG_COORD || slot == SGL_VARYING_POINT_SIZE ? 0 : -1;
}

static void write_outputs(arb_parser *parser)
{
    for (int i = 0; parser->position_invariant && i < 4; i++)
        parser->results[SGL_VARYING_POSITION].values[i] =
            sgl_ir_input(parser->ir, SGL_IN_FIXED_POSITION, i);
    if (parser->fog)
        apply_fog(parser);
    for (int slot = 0; slot < SGL_MAX_SLOTS; slot++) {
        const sgl_value *values = parser->results[slot].values;
        const int only = scalar_component(parser, slot);
        for (int i = 0; i < 4; i++)
            if (values[i] && (only < 0 || i == only))
                sgl_ir_output(parser->ir, slot, only < 0 ? i : 0, values[i]);
    }
}

static void read_statements(arb_parser *parser)
{
    parser->outcome->usage[SGL_ARB_INDIRECTIONS] = parser->stage == SGL_FRAGMENT_STAGE;
    /* Whatever follows END is ignored. */
    while (!arb_token_is(parser, parser->token, "END")) {
        if (!arb_read_declaration(parser))
            arb_read_instruction(parser);
        sgl_check_ir(&parser->attempt, sgl_ir_failure(parser->ir));
        arb_expect(parser, ";");
    }
}

static void describe_program(arb_parser *parser)
{
    sgl_attempt *attempt = &parser->attempt;
    sgl_linked_program *program = parser->product.program;
    program->initial_storage = SGL_KEEP_LIST(attempt, parser->storage);
    program->storage_words = parser->storage.count;
    sgl_linked_stage *stage = &program->stages[parser->stage];
    stage->state = SGL_KEEP_LIST(attempt, parser->state);
    stage->state_count = parser->state.count;
    sgl_texture_use *textures = SGL_KEEP(attempt, sgl_texture_use, SGL_MAX_STAGE_TEXTURES);
    stage->textures = textures;
    for (int unit = 0; unit < SGL_MAX_STAGE_TEXTURES; unit++) {
        textures[unit] = (sgl_texture_use){parser->texture_types[unit], unit};
        if (parser->texture_types[unit])
            stage->texture_count = unit + 1;
    }
}

static void translate(sgl_attempt *attempt)
{
    arb_parser *parser = (arb_parser *)attempt;
    if (parser->length > SGL_LIMIT_SOURCE_BYTES)
        sgl_attempt_exceed(attempt, "source size", SGL_LIMIT_SOURCE_BYTES, "bytes");
    sgl_begin_product(attempt, &parser->product);
    parser->ir = sgl_add_stage(attempt, &parser->product, parser->stage);
    for (uint32_t unit = 0; unit < SGL_ARB_FIRST_LITERAL; unit++)
        SGL_APPEND(attempt, parser->storage, unit);
    read_header(parser);
    read_options(parser);
    read_statements(parser);
    write_outputs(parser);
    parser->token.start = parser->length; /* the place of an error that only the whole shows */
    sgl_finish_stages(attempt, &parser->product);
    describe_program(parser);
}

void sgl_compile_arb(sgl_stage stage, const char *text, int length, sgl_arb_outcome *outcome)
{
    *outcome = (sgl_arb_outcome){.error_position = -1};
    arb_parser parser = {.attempt.log_position = arb_log_position,
                         .stage = stage,
                         .text = text,
                         .length = length,
                         .outcome = outcome};
    sgl_report report;
    outcome->linked = sgl_produce(&parser.attempt, &parser.product, &report, translate);
    outcome->out_of_memory = report.out_of_memory;
    if (report.log)
        snprintf(outcome->error, sizeof outcome->error, "%.*s", (int)strcspn(report.log, "\n"),
                 report.log);
    free(report.log);
}

/* From the text of one shader to its checked tree. */
#include "compiler/glsl/parser.h"

static void check_fragment_outputs(sgl_parser *p)
{
    int written = 0;
    for (int i = 0; i < p->globals.count; i++) {
        const sgl_declared *global = p->globals.items[i];
        written += global->storage == SGL_STORAGE_OUTPUT && global->written &&
                   global->builtin->number != SGL_OUT_DEPTH;
    }
    if (written > 1)
        sgl_attempt_fail(SGL_ATTEMPT(p),
                         "expected writes to gl_FragColor or to gl_FragData, but not both");
}

static void parse_shader(sgl_attempt *attempt)
{
    sgl_parser *p = (sgl_parser *)attempt;
    const sgl_input *input = SGL_INPUT(p);
    const bool is_vertex = input->stage == SGL_VERTEX_STAGE;
    p->scope.default_precision[SGL_INT] = is_vertex ? SGL_TOKEN_HIGHP : SGL_TOKEN_MEDIUMP;
    p->scope.default_precision[SGL_FLOAT] = is_vertex ? SGL_TOKEN_HIGHP : 0;
    p->function = SGL_KEEP(attempt, sgl_function, 1);
    *p->function = (sgl_function){.name = "", .result = &sgl_void_type, .defined = true};
    p->statement = &p->function->body;
    SGL_APPEND(attempt, p->functions, p->function);

    sgl_start_preprocessing(&p->pp);
    for (sgl_advance(p); p->token.kind != SGL_TOKEN_END;) {
        if (!sgl_accept(p, ';') && !sgl_parse_declaration(p))
            sgl_expected(SGL_INPUT(p), "a declaration or a function", p->token);
    }
    if (!is_vertex)
        check_fragment_outputs(p);

    const sgl_compiled_shader shader = {
        .stage = input->stage,
        .version = input->version,
        .lenient = input->lenient,
        .all_invariant = input->all_invariant,
        .globals = SGL_KEEP_LIST(attempt, p->globals),
        .functions = SGL_KEEP_LIST(attempt, p->functions),
        .global_count = p->globals.count,
        .function_count = p->functions.count,
    };
    p->result = sgl_keep_copy(attempt, &shader, sizeof shader);
}

static void destroy_shader(void *object)
{
    sgl_heap heap = ((sgl_compiled_shader *)object)->heap;
    sgl_heap_free(&heap);
}

sgl_compiled_shader *sgl_compile_glsl(sgl_stage stage, sgl_source_text source, bool lenient,
                                      sgl_report *report)
{
    sgl_parser parser = {.pp.input = {.source = source, .stage = stage, .lenient = lenient}};
    if (!sgl_make_attempt(SGL_ATTEMPT(&parser), report, parse_shader))
        return NULL;
    parser.result->heap = SGL_ATTEMPT(&parser)->kept;
    sgl_shared_init(parser.result, destroy_shader);
    return parser.result;
}

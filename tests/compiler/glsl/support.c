/* Compiles, links and runs shaders with no GL context. */
#include "support.h"

#include "compiler/arb.h"

static void take_report(outcome *result, sgl_report *report)
{
    const size_t length = strlen(result->log);
    snprintf(result->log + length, sizeof result->log - length, "%s",
             report->log ? report->log : "");
    memcpy(result->excerpt, report->excerpt, sizeof result->excerpt);
    result->out_of_memory |= report->out_of_memory;
    free(report->log);
}

static outcome build_arb(const char *text)
{
    sgl_arb_outcome made;
    sgl_compile_arb(strstr(text, "!!ARBvp") ? SGL_VERTEX_STAGE : SGL_FRAGMENT_STAGE, text,
                    (int)strlen(text), &made);
    outcome result = {made.linked, made.linked, made.linked, made.out_of_memory};
    memcpy(result.log, made.error, sizeof made.error);
    return result;
}

outcome build(const recipe *from)
{
    if (from->arb)
        return build_arb(from->arb);
    outcome result = {.compiled = true};
    sgl_compiled_shader *shaders[SGL_STAGES * MOST_SHADERS];
    sgl_report report;
    int count = 0;
    for (sgl_stage stage = 0; stage < SGL_STAGES; stage++) {
        const char *const *texts = stage == SGL_VERTEX_STAGE ? from->vertex : from->fragment;
        for (int i = 0; result.compiled && i < MOST_SHADERS && texts[i]; i++) {
            const size_t length = strlen(texts[i]);
            shaders[count] = sgl_compile_glsl(stage, (sgl_source_text){texts[i], &length, 1},
                                              from->lenient, &report);
            result.compiled = shaders[count++];
            take_report(&result, &report);
        }
    }
    if (result.compiled && !from->only_compile) {
        result.program =
            sgl_link_glsl(shaders, count, from->bindings, from->binding_count, &report);
        take_report(&result, &report);
    }
    result.succeeded = from->only_compile ? result.compiled : result.program != NULL;
    while (count)
        sgl_unref(shaders[--count]);
    return result;
}

static const char *last_text(const recipe *from)
{
    return from->arb ? from->arb : from->fragment[0] ? from->fragment[0] : from->vertex[0];
}

sgl_linked_program *linked(const recipe *from)
{
    const outcome result = build(from);
    if (!result.succeeded)
        fail_msg("%.2000s\nwas refused: %s", last_text(from), result.log);
    return result.program;
}

void assert_contains(const char *text, const char *words)
{
    if (!strstr(text, words))
        fail_msg("\"%s\" is not in \"%s\"", words, text);
}

void refuses(const char *words_in_log, const recipe *from)
{
    const outcome result = build(from);
    if (result.succeeded)
        fail_msg("%.2000s\nwas accepted", last_text(from));
    assert_false(result.out_of_memory);
    assert_contains(result.log, "error: ");
    assert_contains(result.log, words_in_log);
}

const sgl_uniform *find_uniform(const sgl_linked_program *program, const char *name)
{
    for (int i = 0; i < program->uniform_count; i++) {
        if (!strcmp(program->uniforms[i].name, name))
            return &program->uniforms[i];
    }
    return NULL;
}

slots run_stage(const sgl_linked_program *program, sgl_stage stage, const slots *inputs)
{
    const sgl_executable *executable = program->stages[stage].executable;
    sgl_vec4 state[256];
    for (int i = 0; i < (int)SGL_COUNT(state); i++)
        state[i] = (sgl_vec4){0, 1, 2, 3} + (float)(4 * i);
    assert_true(program->stages[stage].state_count <= (int)SGL_COUNT(state));
    void *memory = malloc(executable->bound_size);
    const slots outputs = SGL_CHOOSE_KERNEL(invoke)(
        sgl_bind_shader(memory, executable, program->initial_storage, state, NULL), inputs);
    free(memory);
    return outputs;
}

sgl_vec4 shade(const char *fragment_text, bool lenient, sgl_vec4 input)
{
    sgl_linked_program *program = LINKED(.fragment = {fragment_text}, .lenient = lenient);
    slots inputs = {0};
    memcpy(inputs.values[SGL_VARYING_TEXCOORD], &input, sizeof input);
    const slots outputs = run_stage(program, SGL_FRAGMENT_STAGE, &inputs);
    sgl_unref(program);
    return outputs.discarded ? (sgl_vec4){-1, -1, -1, -1}
                             : sgl_vec4_load(outputs.values[SGL_OUT_COLOR]);
}

void assert_vec4(sgl_vec4 found, sgl_vec4 expected, const char *what)
{
    for (int i = 0; i < 4; i++) {
        if (found[i] != expected[i])
            fail_msg("%.2000s\ngave (%g, %g, %g, %g), not (%g, %g, %g, %g)", what, found[0],
                     found[1], found[2], found[3], expected[0], expected[1], expected[2],
                     expected[3]);
    }
}

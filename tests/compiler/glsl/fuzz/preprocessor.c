/* The preprocessor alone, which no syntax error of the language stops. */
#include "compiler/glsl/preprocessor.h"

#include "target.h"

static void read_all(sgl_attempt *attempt)
{
    sgl_preprocessor *pp = (sgl_preprocessor *)attempt;
    sgl_start_preprocessing(pp);
    while (sgl_preprocess(pp).kind != SGL_TOKEN_END)
        continue;
}

static bool preprocesses(span text, bool lenient)
{
    const size_t ends[] = {text.length / 3, text.length / 2, text.length};
    sgl_preprocessor pp = {.input = {.source = {text.start, ends, 3}, .lenient = lenient}};
    sgl_report report;
    const bool accepted = sgl_make_attempt(&pp.input.attempt, &report, read_all);
    if (!accepted && !report.log)
        abort();
    sgl_heap_free(&pp.input.attempt.kept);
    free(report.log);
    return accepted;
}

bool try_text(span text)
{
    bool accepted = true;
    for (sgl_stage stage; text.length;) {
        const span shader = take_shader(&text, &stage);
        accepted &= preprocesses(shader, shader.length & 1);
    }
    return accepted;
}

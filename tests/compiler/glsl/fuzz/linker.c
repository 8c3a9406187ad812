/* The linker, and through it the passes and the code generator. */
#include "target.h"

#define MOST_SHADERS 4

static bool links(sgl_compiled_shader *const *shaders, int count, int location)
{
    const sgl_attribute_binding bindings[] = {{"a", location}, {"b", 1}};
    sgl_report report;
    sgl_linked_program *program =
        sgl_link_glsl(shaders, count, bindings, SGL_COUNT(bindings), &report);
    const bool linked = program;
    if (linked)
        check_program(program);
    else if (!report.log)
        abort();
    free(report.log);
    sgl_unref(program);
    return linked;
}

bool try_text(span text)
{
    const size_t choice = text.length;
    sgl_compiled_shader *shaders[MOST_SHADERS];
    int count = 0;
    bool accepted = true;
    for (sgl_stage stage; accepted && text.length && count < MOST_SHADERS; count++) {
        const span shader = take_shader(&text, &stage);
        sgl_report report;
        shaders[count] = sgl_compile_glsl(stage, (sgl_source_text){shader.start, &shader.length, 1},
                                          choice % 4, &report);
        accepted = shaders[count];
        free(report.log);
    }
    accepted = accepted && links(shaders, count, (int)(choice % SGL_MAX_GENERIC_ATTRIBUTES));
    while (count)
        sgl_unref(shaders[--count]);
    return accepted;
}

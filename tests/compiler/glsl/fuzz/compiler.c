/* The GLSL front end. What compiles must also compile leniently, and what does not must say why. */
#include "target.h"

static bool compiles(sgl_stage stage, span text, bool lenient)
{
    sgl_report report;
    sgl_compiled_shader *shader =
        sgl_compile_glsl(stage, (sgl_source_text){text.start, &text.length, 1}, lenient, &report);
    const bool compiled = shader;
    if (!compiled &&
        !(report.log && strstr(report.log, "): error: ") && strchr(report.excerpt, '^')))
        abort();
    free(report.log);
    sgl_unref(shader);
    return compiled;
}

bool try_text(span text)
{
    bool accepted = true;
    for (sgl_stage stage; text.length;) {
        const span shader = take_shader(&text, &stage);
        const bool strictly = compiles(stage, shader, false),
                   leniently = compiles(stage, shader, true);
        /* A backslash in a directive's comment is the one thing that leniency reads differently. */
        if (strictly && !leniently && !memchr(shader.start, '\\', shader.length))
            abort();
        accepted &= strictly;
    }
    return accepted;
}

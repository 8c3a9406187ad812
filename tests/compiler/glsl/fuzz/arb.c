/* The ARB front end, and through it the passes and the code generator. */
#include "compiler/arb.h"

#include "target.h"

bool try_text(span text)
{
    const sgl_stage stage =
        memmem(text.start, text.length, "ARBvp", 5) ? SGL_VERTEX_STAGE : SGL_FRAGMENT_STAGE;
    sgl_arb_outcome outcome;
    sgl_compile_arb(stage, text.start, (int)text.length, &outcome);
    const bool accepted = outcome.linked;
    bool sound = accepted ? outcome.error_position == -1 && !*outcome.error
                          : (size_t)outcome.error_position <= text.length &&
                                strstr(outcome.error, "): error: ");
    for (int i = 0; accepted && i < SGL_ARB_RESOURCES; i++)
        sound &= outcome.usage[i] <= sgl_arb_limits[stage][i];
    if (!sound)
        abort();
    if (accepted)
        check_program(outcome.linked);
    sgl_unref(outcome.linked);
    return accepted;
}

/* What --debug, --dump-shaders and debug output tell of shaders. */
#include "state/program/diagnostics.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "shader/executable.h"
#include "state/core/debug.h"
#include "state/program/installation.h"
#include "util/log.h"
#include "util/options.h"

#define SHOWN_COLUMNS 60 /* on each side of a position */

static void log_lines(const char *text)
{
    while (*text) {
        const size_t length = strcspn(text, "\n");
        sgl_log("  %.*s", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static void tell_log(sgl_context *ctx, const sgl_shader_object *base, bool failed,
                     const char *excerpt)
{
    if (!sgl_text_size(base->log))
        return;
    if (sgl_get_options()->debug) {
        const bool is_shader = base->kind == GL_SHADER;
        sgl_log("%s %u %s:", is_shader ? "shader" : "program", sgl_name_of(base),
                !failed     ? "has warnings"
                : is_shader ? "does not compile"
                            : "does not link");
        log_lines(base->log);
        log_lines(excerpt);
    }
    sgl_debug_report_log(ctx, failed, base->log);
}

void sgl_show_position(const char *text, int length, int position)
{
    if (!sgl_get_options()->debug || !length)
        return;
    int start = position, end = position;
    while (start > 0 && position - start < SHOWN_COLUMNS && (uint8_t)text[start - 1] >= ' ')
        start--;
    while (end < length && end - position < SHOWN_COLUMNS && (uint8_t)text[end] >= ' ')
        end++;
    sgl_log("  %.*s", end - start, text + start);
    sgl_log("  %*s^", position - start, "");
}

/* Files are named PID-NUMBER-KIND-NAME.SUFFIX, where the number counts what the process dumps. */
typedef struct dump {
    unsigned number;
    const char *kind;
    GLuint name;
} dump;

static dump new_dump(const char *kind, const void *object)
{
    static atomic_uint count;
    return (dump){++count, kind, sgl_name_of(object)};
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0777);
        *slash = '/';
    }
}

static void write_file(dump to, const char *suffix, const char *text, size_t length)
{
    static atomic_bool has_failed;
    const int host_errno = errno;
    char path[PATH_MAX];
    FILE *file = NULL;
    errno = ENAMETOOLONG;
    if (snprintf(path, sizeof path, "%s/%d-%03u-%s-%u.%s", sgl_get_options()->dump_shaders,
                 (int)getpid(), to.number, to.kind, to.name, suffix) < (int)sizeof path) {
        make_folders(path);
        file = fopen(path, "we");
    }
    const bool is_whole = file && fwrite(text, 1, length, file) == length;
    if ((!file || fclose(file) != 0 || !is_whole) && !atomic_exchange(&has_failed, true))
        sgl_log("cannot write %s: %m", path);
    errno = host_errno;
}

static void write_text(dump to, const char *suffix, const char *text)
{
    if (text)
        write_file(to, suffix, text, strlen(text));
}

static const char *stage_suffix(sgl_stage stage)
{
    return stage == SGL_VERTEX_STAGE ? "vert" : "frag";
}

static void dump_executables(dump to, const sgl_installation *installation)
{
    for (int stage = 0; stage < SGL_STAGES; stage++) {
        const sgl_executable *executable = installation->linked->stages[stage].executable;
        char *text = executable ? sgl_print_executable(executable) : NULL;
        write_text(to, stage == SGL_VERTEX_STAGE ? "vert.txt" : "frag.txt", text);
        free(text);
    }
}

void sgl_tell_of_compilation(sgl_context *ctx, sgl_shader *shader, const char *excerpt)
{
    if (sgl_get_options()->dump_shaders) {
        /* The program may replace the source before it links. */
        free(shader->compiled_text);
        shader->compiled_text = shader->text ? strdup(shader->text) : NULL;
        if (!shader->compiled) {
            const dump to = new_dump("failed-shader", shader);
            write_text(to, stage_suffix(shader->stage), shader->text);
            write_text(to, "log", shader->base.log);
        }
    }
    tell_log(ctx, &shader->base, !shader->compiled, excerpt);
}

void sgl_tell_of_link(sgl_context *ctx, const sgl_program *program)
{
    if (sgl_get_options()->dump_shaders) {
        const dump to = new_dump(program->is_linked ? "program" : "failed-program", program);
        int count;
        sgl_shader **shaders = sgl_attached_shaders(program, &count);
        for (int i = 0; i < count; i++) {
            char suffix[32];
            snprintf(suffix, sizeof suffix, "shader-%u.%s", sgl_name_of(shaders[i]),
                     stage_suffix(shaders[i]->stage));
            write_text(to, suffix, shaders[i]->compiled_text);
        }
        write_text(to, "log", program->base.log);
        if (program->is_linked)
            dump_executables(to, program->installation);
    }
    tell_log(ctx, &program->base, !program->is_linked, "");
}

void sgl_dump_arb_program(const sgl_arb_program *program)
{
    if (!sgl_get_options()->dump_shaders)
        return;
    const dump to = new_dump("arb-program", program);
    write_file(to, program->stage == SGL_VERTEX_STAGE ? "vp" : "fp", program->text,
               (size_t)program->length);
    dump_executables(to, program->installation);
}

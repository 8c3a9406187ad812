/* The program objects of ARB_vertex_program and ARB_fragment_program, and their parameters. */
#include "state/program/arb_program.h"

#include <stdio.h>
#include <stdlib.h>

#include "state/program/diagnostics.h"
#include "state/program/installation.h"

static bool is_target(GLenum target)
{
    return target == GL_VERTEX_PROGRAM_ARB || target == GL_FRAGMENT_PROGRAM_ARB;
}

static sgl_stage stage_of(GLenum target)
{
    return target == GL_VERTEX_PROGRAM_ARB ? SGL_VERTEX_STAGE : SGL_FRAGMENT_STAGE;
}

static void release_program(sgl_object *self)
{
    sgl_arb_program *program = (sgl_arb_program *)self;
    free(program->text);
    sgl_unref(program->installation);
}

sgl_arb_program *sgl_new_arb_program(GLuint name, sgl_stage stage)
{
    sgl_arb_program *program = sgl_new_object(sizeof *program, name, release_program);
    if (program)
        program->stage = stage;
    return program;
}

/* Binding it again is how a context takes up what another has done to it. */
static void bind(sgl_context *ctx, sgl_arb_program *program)
{
    SGL_BIND(ctx->programs.arb[program->stage], program);
    if (ctx->values.program.enabled[program->stage])
        ctx->dirty |= SGL_DIRTY_PROGRAM | SGL_DIRTY_UNIFORMS;
}

void sgl_BindProgram(sgl_context *ctx, GLenum target, GLuint program)
{
    SGL_REQUIRE_ENUM(is_target(target), target);
    SGL_LOCK_SHARED(ctx);
    sgl_names *names = &ctx->share->arb_programs;
    const sgl_stage stage = stage_of(target);
    sgl_arb_program *found =
        program ? sgl_names_get(names, program) : ctx->programs.default_arb[stage];
    if (!found && !(found = sgl_name_object(ctx, names, sgl_new_arb_program(program, stage))))
        return;
    SGL_REQUIRE(found->stage == stage, GL_INVALID_OPERATION, "program %u has the other target",
                program);
    bind(ctx, found);
}

void sgl_GenPrograms(sgl_context *ctx, GLsizei n, GLuint *programs)
{
    sgl_generate_names(ctx, &ctx->share->arb_programs, n, programs);
}

static void unbind(sgl_context *ctx, void *object)
{
    const sgl_arb_program *program = object;
    if (ctx->programs.arb[program->stage] == program)
        bind(ctx, ctx->programs.default_arb[program->stage]);
}

void sgl_DeletePrograms(sgl_context *ctx, GLsizei n, const GLuint *programs)
{
    sgl_delete_names(ctx, &ctx->share->arb_programs, n, programs, unbind);
}

GLboolean sgl_IsProgramARB(sgl_context *ctx, GLuint program)
{
    return sgl_is_object(ctx, &ctx->share->arb_programs, program);
}

static void load(sgl_context *ctx, sgl_arb_program *program, const char *string, int length,
                 const sgl_arb_outcome *outcome)
{
    sgl_installation *installation = sgl_new_installation(outcome->linked);
    char *text = installation ? malloc((size_t)length + 1) : NULL;
    if (!text)
        sgl_unref(installation);
    SGL_REQUIRE_MEMORY(text);
    SGL_LOCK_SHARED(ctx);
    release_program(&program->object);
    program->text = memcpy(text, string, (size_t)length);
    program->length = length;
    program->installation = installation;
    memcpy(program->usage, outcome->usage, sizeof program->usage);
    ctx->dirty |= SGL_DIRTY_PROGRAM;
    sgl_dump_arb_program(program);
}

void sgl_ProgramString(sgl_context *ctx, GLenum target, GLenum format, GLsizei len,
                       const void *string)
{
    SGL_REQUIRE_ENUM(is_target(target), target);
    SGL_REQUIRE_ENUM(format == GL_PROGRAM_FORMAT_ASCII_ARB, format);
    SGL_REQUIRE_VALUE(len >= 0, len);
    if (!string) {
        string = "";
        len = 0;
    }
    sgl_arb_outcome outcome;
    sgl_compile_arb(stage_of(target), string, len, &outcome);
    SGL_REQUIRE_MEMORY(!outcome.out_of_memory);
    ctx->programs.error_position = outcome.error_position;
    snprintf(ctx->programs.error_text, sizeof ctx->programs.error_text, "%s", outcome.error);
    if (outcome.linked) {
        load(ctx, ctx->programs.arb[stage_of(target)], string, len, &outcome);
        return;
    }
    sgl_error(ctx, GL_INVALID_OPERATION, "%s", outcome.error);
    sgl_show_position(string, len, outcome.error_position);
}

void sgl_GetProgramString(sgl_context *ctx, GLenum target, GLenum pname, void *string)
{
    SGL_REQUIRE_ENUM(is_target(target), target);
    SGL_REQUIRE_ENUM(pname == GL_PROGRAM_STRING_ARB, pname);
    SGL_LOCK_SHARED(ctx);
    const sgl_arb_program *program = ctx->programs.arb[stage_of(target)];
    if (string && program->length)
        memcpy(string, program->text, (size_t)program->length);
}

/* What is used of a resource, or its limit; -1 for another name. Native counts are the same.
 *
 * From GL_PROGRAM_INSTRUCTIONS_ARB on, each resource of both stages has four names: used, limit,
 * and those two as native. From GL_PROGRAM_ALU_INSTRUCTIONS_ARB on, the fragment stage's three
 * come as used, used natively, limits, and native limits. */
static int count_resource(const sgl_arb_program *program, GLenum pname)
{
    const GLenum common = pname - GL_PROGRAM_INSTRUCTIONS_ARB;
    const GLenum fragment = pname - GL_PROGRAM_ALU_INSTRUCTIONS_ARB;
    const int *limits = sgl_arb_limits[program->stage];
    if (common < 4 * SGL_ARB_ALU_INSTRUCTIONS)
        return (common % 2 ? limits : program->usage)[common / 4];
    if (fragment < 4 * 3 && program->stage == SGL_FRAGMENT_STAGE)
        return (fragment < 2 * 3 ? program->usage
                                 : limits)[SGL_ARB_ALU_INSTRUCTIONS + fragment % 3];
    return -1;
}

void sgl_GetProgramivARB(sgl_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    SGL_REQUIRE_ENUM(is_target(target), target);
    SGL_LOCK_SHARED(ctx);
    const sgl_arb_program *program = ctx->programs.arb[stage_of(target)];
    GLint value;
    switch (pname) {
    case GL_PROGRAM_BINDING_ARB: value = (GLint)sgl_name_of(program); break;
    case GL_PROGRAM_LENGTH_ARB: value = program->length; break;
    case GL_PROGRAM_FORMAT_ARB: value = GL_PROGRAM_FORMAT_ASCII_ARB; break;
    case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB: value = GL_TRUE; break;
    case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB:
    case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB: value = SGL_MAX_ARB_PARAMETERS; break;
    default: value = count_resource(program, pname); SGL_REQUIRE_ENUM(value >= 0, pname);
    }
    if (params)
        *params = value;
}

/* Raises the error and gives NULL. */
static sgl_vec4 *find_parameters(sgl_context *ctx, GLenum target, bool is_local, GLuint index,
                                 GLsizei count)
{
    SGL_REQUIRE_ENUM_OR(NULL, is_target(target), target);
    SGL_REQUIRE_VALUE_OR(NULL, count >= 0, count);
    SGL_REQUIRE_VALUE_OR(NULL, (uint64_t)index + (uint64_t)count <= SGL_MAX_ARB_PARAMETERS, index);
    sgl_program_bindings *bindings = &ctx->programs;
    return (is_local ? bindings->arb[stage_of(target)]->local
                     : bindings->environment[stage_of(target)]) +
           index;
}

static void set_parameters(sgl_context *ctx, GLenum target, bool is_local, GLuint index,
                           GLsizei count, const void *values)
{
    sgl_vec4 *place = find_parameters(ctx, target, is_local, index, count);
    const size_t size = (size_t)count * sizeof *place;
    if (place && values && sgl_differ(place, values, size)) {
        memcpy(place, values, size);
        ctx->dirty |= SGL_DIRTY_UNIFORMS;
    }
}

static void get_parameter(sgl_context *ctx, GLenum target, bool is_local, GLuint index,
                          sgl_result *result)
{
    const sgl_vec4 *place = find_parameters(ctx, target, is_local, index, 1);
    if (place)
        sgl_result_vector(result, *place, 4, false);
}

void sgl_ProgramEnvParameter(sgl_context *ctx, GLenum target, GLuint index, sgl_vec4 value)
{
    set_parameters(ctx, target, false, index, 1, &value);
}

void sgl_ProgramLocalParameter(sgl_context *ctx, GLenum target, GLuint index, sgl_vec4 value)
{
    set_parameters(ctx, target, true, index, 1, &value);
}

void sgl_ProgramEnvParameters4fv(sgl_context *ctx, GLenum target, GLuint index, GLsizei count,
                                 const GLfloat *params)
{
    set_parameters(ctx, target, false, index, count, params);
}

void sgl_ProgramLocalParameters4fv(sgl_context *ctx, GLenum target, GLuint index, GLsizei count,
                                   const GLfloat *params)
{
    set_parameters(ctx, target, true, index, count, params);
}

void sgl_GetProgramEnvParameter(sgl_context *ctx, GLenum target, GLuint index, sgl_result *result)
{
    get_parameter(ctx, target, false, index, result);
}

void sgl_GetProgramLocalParameter(sgl_context *ctx, GLenum target, GLuint index, sgl_result *result)
{
    get_parameter(ctx, target, true, index, result);
}

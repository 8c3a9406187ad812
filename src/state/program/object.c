/* What shader and program objects have in common: names, deferred deletion, logs and queries. */
#include "state/program/object.h"

#include <stdlib.h>

void *sgl_new_shader_object(sgl_context *ctx, GLenum kind, size_t size,
                            void (*release)(sgl_object *self))
{
    sgl_names *names = &ctx->share->shader_objects;
    sgl_shader_object *made = sgl_new_object(size, 0, release);
    if (made) {
        made->kind = kind;
        made->object.name = sgl_names_reserve(names, 1);
    }
    if (made && made->object.name)
        return sgl_name_object(ctx, names, made);
    sgl_unref(made);
    sgl_out_of_memory(ctx);
    return NULL;
}

void *sgl_find_shader_object(sgl_context *ctx, GLuint name, GLenum kind)
{
    sgl_shader_object *found = sgl_names_get(&ctx->share->shader_objects, name);
    SGL_REQUIRE_OR(NULL, found, GL_INVALID_VALUE, "%u names no shader or program", name);
    SGL_REQUIRE_OR(NULL, !kind || found->kind == kind, GL_INVALID_OPERATION, "%u is not a %s", name,
                   kind == GL_SHADER ? "shader" : "program");
    return found;
}

static void free_name_if_unused(sgl_share_group *share, sgl_shader_object *base)
{
    if (!base->doomed || base->users)
        return;
    sgl_names_remove(&share->shader_objects, base->object.name);
    base->object.deleted = true;
    if (base->kind == GL_PROGRAM)
        sgl_detach_all(share, (sgl_program *)base);
    sgl_unref(base);
}

void *sgl_add_user(void *object)
{
    if (object)
        ((sgl_shader_object *)object)->users++;
    return sgl_ref(object);
}

void sgl_drop_user(sgl_share_group *share, void *object)
{
    sgl_shader_object *base = object;
    if (!base)
        return;
    base->users--;
    free_name_if_unused(share, base);
    sgl_unref(base);
}

static void delete_object(sgl_context *ctx, GLuint name, GLenum kind)
{
    SGL_LOCK_SHARED(ctx);
    sgl_shader_object *base = name ? sgl_find_shader_object(ctx, name, kind) : NULL;
    if (base) {
        base->doomed = true;
        free_name_if_unused(ctx->share, base);
    }
}

void sgl_DeleteShader(sgl_context *ctx, GLuint shader)
{
    delete_object(ctx, shader, GL_SHADER);
}

void sgl_DeleteProgram(sgl_context *ctx, GLuint program)
{
    delete_object(ctx, program, GL_PROGRAM);
}

void sgl_DeleteObject(sgl_context *ctx, GLhandleARB obj)
{
    delete_object(ctx, obj, 0);
}

static GLboolean is_of_kind(sgl_context *ctx, GLuint name, GLenum kind)
{
    SGL_LOCK_SHARED(ctx);
    return sgl_is_shader_object_of(sgl_names_get(&ctx->share->shader_objects, name), kind);
}

GLboolean sgl_IsShader(sgl_context *ctx, GLuint shader)
{
    return is_of_kind(ctx, shader, GL_SHADER);
}

GLboolean sgl_IsProgram(sgl_context *ctx, GLuint program)
{
    return is_of_kind(ctx, program, GL_PROGRAM);
}

sgl_report sgl_report_of(const char *text)
{
    char *log = strdup(text);
    return (sgl_report){log, !log};
}

bool sgl_take_report(sgl_context *ctx, sgl_shader_object *object, sgl_report report)
{
    free(object->log);
    object->log = report.log;
    SGL_REQUIRE_MEMORY_OR(false, !report.out_of_memory);
    return true;
}

void sgl_return_text(const char *text, GLsizei room, GLsizei *length, GLchar *out)
{
    size_t size = 0;
    if (out && room > 0) {
        size = text ? strnlen(text, (size_t)room - 1) : 0;
        *(char *)mempcpy(out, text ? text : "", size) = '\0';
    }
    if (length)
        *length = (GLsizei)size;
}

static void get_log(sgl_context *ctx, GLuint name, GLenum kind, GLsizei bufSize, GLsizei *length,
                    GLchar *out)
{
    SGL_REQUIRE_VALUE(bufSize >= 0, bufSize);
    SGL_LOCK_SHARED(ctx);
    const sgl_shader_object *base = sgl_find_shader_object(ctx, name, kind);
    if (base)
        sgl_return_text(base->log, bufSize, length, out);
}

void sgl_GetShaderInfoLog(sgl_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                          GLchar *infoLog)
{
    get_log(ctx, shader, GL_SHADER, bufSize, length, infoLog);
}

void sgl_GetProgramInfoLog(sgl_context *ctx, GLuint program, GLsizei bufSize, GLsizei *length,
                           GLchar *infoLog)
{
    get_log(ctx, program, GL_PROGRAM, bufSize, length, infoLog);
}

void sgl_GetInfoLog(sgl_context *ctx, GLhandleARB obj, GLsizei maxLength, GLsizei *length,
                    GLcharARB *infoLog)
{
    get_log(ctx, obj, 0, maxLength, length, infoLog);
}

static bool query(const sgl_shader_object *base, GLenum pname, sgl_result *result)
{
    switch (pname) {
    case GL_DELETE_STATUS: sgl_result_number(result, base->doomed); return true;
    case GL_INFO_LOG_LENGTH:
        sgl_result_number(result, (double)sgl_text_size(base->log));
        return true;
    default:
        return base->kind == GL_SHADER
                   ? sgl_query_shader((const sgl_shader *)base, pname, result)
                   : sgl_query_program((const sgl_program *)base, pname, result);
    }
}

static void get_parameter(sgl_context *ctx, GLuint name, GLenum kind, GLenum pname,
                          sgl_result *result)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_shader_object *base = sgl_find_shader_object(ctx, name, kind);
    SGL_REQUIRE_ENUM(!base || query(base, pname, result), pname);
}

void sgl_GetShader(sgl_context *ctx, GLuint shader, GLenum pname, sgl_result *result)
{
    get_parameter(ctx, shader, GL_SHADER, pname, result);
}

void sgl_GetProgram(sgl_context *ctx, GLuint program, GLenum pname, sgl_result *result)
{
    get_parameter(ctx, program, GL_PROGRAM, pname, result);
}

void sgl_GetObjectParameter(sgl_context *ctx, GLhandleARB obj, GLenum pname, sgl_result *result)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_shader_object *base = sgl_find_shader_object(ctx, obj, 0);
    if (!base || query(base, pname, result))
        return;
    if (pname == GL_OBJECT_TYPE_ARB) {
        sgl_result_number(result,
                          base->kind == GL_SHADER ? GL_SHADER_OBJECT_ARB : GL_PROGRAM_OBJECT_ARB);
        return;
    }
    /* ARB_shader_objects tells a name of the other kind of object from an unknown one. */
    const sgl_shader shader = {0};
    const sgl_program program = {0};
    sgl_result unused;
    SGL_REQUIRE_ENUM(sgl_query_shader(&shader, pname, &unused) ||
                         sgl_query_program(&program, pname, &unused),
                     pname);
    sgl_error(ctx, GL_INVALID_OPERATION, "pname 0x%04X is for the other kind of object", pname);
}

/* Shader objects (section 2.15.1), and what ARB_ES2_compatibility says of the compiler. */
#include <stdlib.h>

#include "state/program/diagnostics.h"
#include "state/program/object.h"
#include "util/options.h"

static void release_shader(sgl_object *self)
{
    sgl_shader *shader = (sgl_shader *)self;
    free(shader->base.log);
    free(shader->text);
    free(shader->string_ends);
    free(shader->compiled_text);
    sgl_unref(shader->compiled);
}

static bool is_shader_type(GLenum type)
{
    return type == GL_VERTEX_SHADER || type == GL_FRAGMENT_SHADER;
}

GLuint sgl_CreateShader(sgl_context *ctx, GLenum type)
{
    SGL_REQUIRE_ENUM_OR(0, is_shader_type(type), type);
    SGL_LOCK_SHARED(ctx);
    sgl_shader *shader = sgl_new_shader_object(ctx, GL_SHADER, sizeof *shader, release_shader);
    if (shader)
        shader->stage = type == GL_VERTEX_SHADER ? SGL_VERTEX_STAGE : SGL_FRAGMENT_STAGE;
    return sgl_name_of(shader);
}

/* A length that counts the closing NUL, or the rest of a buffer, is cut short there. */
static size_t string_length(const GLchar *const *strings, const GLint *lengths, int i)
{
    return lengths && lengths[i] >= 0 ? strnlen(strings[i], (size_t)lengths[i])
                                      : strlen(strings[i]);
}

void sgl_ShaderSource(sgl_context *ctx, GLuint shader, GLsizei count, const GLchar *const *string,
                      const GLint *length)
{
    SGL_LOCK_SHARED(ctx);
    sgl_shader *found = sgl_find_shader_object(ctx, shader, GL_SHADER);
    if (!found)
        return;
    SGL_REQUIRE_VALUE(count >= 0, count);
    SGL_REQUIRE(string || !count, GL_INVALID_VALUE, "string is NULL");
    uint64_t size = 0;
    for (int i = 0; i < count; i++) {
        SGL_REQUIRE(string[i], GL_INVALID_OPERATION, "string %d is NULL", i);
        size += string_length(string, length, i);
    }
    SGL_REQUIRE_MEMORY(size < INT32_MAX); /* GL_SHADER_SOURCE_LENGTH could not tell it */
    char *text = malloc((size_t)size + 1);
    size_t *ends = calloc((size_t)count + 1, sizeof *ends);
    if (!text || !ends) {
        free(text);
        free(ends);
        sgl_out_of_memory(ctx);
        return;
    }
    char *end = text;
    for (int i = 0; i < count; i++) {
        end = mempcpy(end, string[i], string_length(string, length, i));
        ends[i] = (size_t)(end - text);
    }
    *end = '\0';
    free(found->text);
    free(found->string_ends);
    found->text = text;
    found->string_ends = ends;
    found->string_count = count;
}

void sgl_CompileShader(sgl_context *ctx, GLuint shader)
{
    SGL_LOCK_SHARED(ctx);
    sgl_shader *found = sgl_find_shader_object(ctx, shader, GL_SHADER);
    if (!found)
        return;
    sgl_unref(found->compiled);
    found->compiled = NULL;
    sgl_report report;
    if (found->text) {
        const sgl_source_text source = {found->text, found->string_ends, found->string_count};
        found->compiled =
            sgl_compile_glsl(found->stage, source, sgl_get_options()->lenient, &report);
    } else {
        report =
            sgl_report_of("0:0(0): error: the shader has no source; call glShaderSource first\n");
    }
    if (sgl_take_report(ctx, &found->base, report))
        sgl_tell_of_compilation(ctx, found, report.excerpt);
}

void sgl_GetShaderSource(sgl_context *ctx, GLuint shader, GLsizei bufSize, GLsizei *length,
                         GLchar *source)
{
    SGL_REQUIRE_VALUE(bufSize >= 0, bufSize);
    SGL_LOCK_SHARED(ctx);
    const sgl_shader *found = sgl_find_shader_object(ctx, shader, GL_SHADER);
    if (found)
        sgl_return_text(found->text, bufSize, length, source);
}

bool sgl_query_shader(const sgl_shader *shader, GLenum pname, sgl_result *result)
{
    size_t value;
    switch (pname) {
    case GL_SHADER_TYPE:
        value = shader->stage == SGL_VERTEX_STAGE ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER;
        break;
    case GL_COMPILE_STATUS: value = shader->compiled != NULL; break;
    case GL_SHADER_SOURCE_LENGTH: value = shader->text ? strlen(shader->text) + 1 : 0; break;
    default: return false;
    }
    sgl_result_number(result, (double)value);
    return true;
}

/* The compiler keeps nothing between calls. */
void sgl_ReleaseShaderCompiler(sgl_context *ctx)
{
    (void)ctx;
}

/* GL_NUM_SHADER_BINARY_FORMATS is 0. */
void sgl_ShaderBinary(sgl_context *ctx, GLsizei count, const GLuint *shaders, GLenum binaryFormat,
                      const void *binary, GLsizei length)
{
    (void)shaders, (void)binary;
    SGL_REQUIRE_VALUE(count >= 0, count);
    SGL_REQUIRE_VALUE(length >= 0, length);
    SGL_REQUIRE_ENUM(false, binaryFormat);
}

/* Every precision is a 32-bit float or integer. The ranges are logarithms to base 2. */
void sgl_GetShaderPrecisionFormat(sgl_context *ctx, GLenum shadertype, GLenum precisiontype,
                                  GLint *range, GLint *precision)
{
    SGL_REQUIRE_ENUM(is_shader_type(shadertype), shadertype);
    SGL_REQUIRE_ENUM(precisiontype >= GL_LOW_FLOAT && precisiontype <= GL_HIGH_INT, precisiontype);
    const bool is_float = precisiontype <= GL_HIGH_FLOAT;
    if (range) {
        range[0] = is_float ? 127 : 31;
        range[1] = is_float ? 127 : 30;
    }
    if (precision)
        *precision = is_float ? 23 : 0;
}

/* Queries of what a linked program holds (sections 2.15.3 and 6.1.14). */
#include "state/program/installation.h"
#include "state/program/object.h"

#define FIRST_ELEMENT "[0]"

/* A program that is not linked has no active variables. */
static const sgl_linked_program *contents_of(const sgl_program *program)
{
    static const sgl_linked_program nothing;
    return program->is_linked ? program->installation->linked : &nothing;
}

static size_t longest_uniform_name(const sgl_linked_program *linked)
{
    size_t longest = 0;
    for (int i = 0; i < linked->uniform_count; i++) {
        const sgl_uniform *uniform = &linked->uniforms[i];
        const size_t size =
            sgl_text_size(uniform->name) + (uniform->array_size ? strlen(FIRST_ELEMENT) : 0);
        longest = SGL_MAX(longest, size);
    }
    return longest;
}

static size_t longest_attribute_name(const sgl_linked_program *linked)
{
    size_t longest = 0;
    for (int i = 0; i < linked->attribute_count; i++)
        longest = SGL_MAX(longest, sgl_text_size(linked->attributes[i].name));
    return longest;
}

bool sgl_query_program(const sgl_program *program, GLenum pname, sgl_result *result)
{
    const sgl_linked_program *linked = contents_of(program);
    int value;
    switch (pname) {
    case GL_LINK_STATUS: value = program->is_linked; break;
    case GL_VALIDATE_STATUS: value = program->is_valid; break;
    case GL_ATTACHED_SHADERS: sgl_attached_shaders(program, &value); break;
    case GL_ACTIVE_UNIFORMS: value = linked->uniform_count; break;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH: value = (int)longest_uniform_name(linked); break;
    case GL_ACTIVE_ATTRIBUTES: value = linked->attribute_count; break;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH: value = (int)longest_attribute_name(linked); break;
    default: return false;
    }
    sgl_result_number(result, value);
    return true;
}

static void return_variable(const sgl_uniform *variable, GLsizei room, GLsizei *length, GLint *size,
                            GLenum *type, GLchar *name)
{
    GLsizei stem, suffix = 0;
    sgl_return_text(variable->name, room, &stem, name);
    if (variable->array_size && name)
        sgl_return_text(FIRST_ELEMENT, room - stem, &suffix, name + stem);
    if (length)
        *length = stem + suffix;
    if (size)
        *size = SGL_MAX(variable->array_size, 1);
    if (type)
        *type = variable->type;
}

/* The opening checks of the next two. Raises the error and gives NULL. */
static const sgl_linked_program *find_contents(sgl_context *ctx, GLuint program, GLsizei bufSize)
{
    SGL_REQUIRE_VALUE_OR(NULL, bufSize >= 0, bufSize);
    const sgl_program *found = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    return found ? contents_of(found) : NULL;
}

void sgl_GetActiveUniform(sgl_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                          GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_linked_program *linked = find_contents(ctx, program, bufSize);
    if (!linked)
        return;
    SGL_REQUIRE_VALUE(index < (GLuint)linked->uniform_count, index);
    return_variable(&linked->uniforms[index], bufSize, length, size, type, name);
}

void sgl_GetActiveAttrib(sgl_context *ctx, GLuint program, GLuint index, GLsizei bufSize,
                         GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_linked_program *linked = find_contents(ctx, program, bufSize);
    if (!linked)
        return;
    SGL_REQUIRE_VALUE(index < (GLuint)linked->attribute_count, index);
    const sgl_active_attribute *attribute = &linked->attributes[index];
    return_variable(&(sgl_uniform){attribute->name, attribute->type}, bufSize, length, size, type,
                    name);
}

/* Raises the error and gives NULL. */
static const sgl_installation *find_linked(sgl_context *ctx, GLuint program)
{
    const sgl_program *found = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    SGL_REQUIRE_OR(NULL, !found || found->is_linked, GL_INVALID_OPERATION,
                   "program %u is not linked", program);
    return found ? found->installation : NULL;
}

GLint sgl_GetAttribLocation(sgl_context *ctx, GLuint program, const GLchar *name)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_installation *installation = find_linked(ctx, program);
    for (int i = 0; installation && name && i < installation->linked->attribute_count; i++)
        if (strcmp(installation->linked->attributes[i].name, name) == 0)
            return installation->linked->attributes[i].location;
    return -1;
}

/* The number in a subscript such as "[12]" that is the whole of `text`, or -1. */
static int read_subscript(const char *text)
{
    if (*text++ != '[')
        return -1;
    const size_t digits = strspn(text, "0123456789");
    if (!digits || digits > 9 || (digits > 1 && *text == '0') || strcmp(text + digits, "]") != 0)
        return -1;
    int number = 0;
    for (size_t i = 0; i < digits; i++)
        number = number * 10 + (text[i] - '0');
    return number;
}

/* What follows `prefix` in `text`, or NULL. Programs look uniforms up in every frame. */
static const char *after_prefix(const char *text, const char *prefix)
{
    while (*prefix && *text == *prefix)
        text++, prefix++;
    return *prefix ? NULL : text;
}

GLint sgl_GetUniformLocation(sgl_context *ctx, GLuint program, const GLchar *name)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_installation *installation = find_linked(ctx, program);
    for (int i = 0; installation && name && i < installation->linked->uniform_count; i++) {
        const sgl_uniform *uniform = &installation->linked->uniforms[i];
        const char *rest = after_prefix(name, uniform->name);
        if (!rest || uniform->offset < 0)
            continue;
        if (!*rest)
            return installation->first_locations[i];
        const int element = read_subscript(rest);
        if (element >= 0 && element < uniform->array_size)
            return installation->first_locations[i] + element;
    }
    return -1;
}

void sgl_GetUniform(sgl_context *ctx, GLuint program, GLint location, sgl_result *result)
{
    SGL_LOCK_SHARED(ctx);
    const sgl_installation *installation = find_linked(ctx, program);
    if (!installation)
        return;
    SGL_REQUIRE(location >= 0 && location < installation->location_count, GL_INVALID_OPERATION,
                "program %u has no location %d", program, location);
    const sgl_location *place = &installation->locations[location];
    result->count = sgl_uniform_words(place->type);
    result->normalized = false;
    for (int i = 0; i < result->count; i++) {
        const union {
            uint32_t word;
            int32_t integer;
            float real;
        } value = {installation->storage[place->offset + (uint32_t)i]};
        result->values[i] =
            sgl_uniform_base_type(place->type) == GL_FLOAT ? (double)value.real : value.integer;
    }
}

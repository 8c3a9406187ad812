/* Shader and program objects, which share one set of names (section 2.15). The share group's lock
 * guards all that is in them. */
#pragma once

#include "compiler/compiler.h"
#include "state/core/context.h"

typedef struct sgl_shader_object {
    sgl_object object;
    GLenum kind; /* GL_SHADER or GL_PROGRAM */
    int users;   /* programs that it is attached to, or contexts that use it */
    bool doomed; /* it loses its name with its last user */
    char *log;
} sgl_shader_object;

typedef struct sgl_shader {
    sgl_shader_object base;
    sgl_stage stage;
    char *text;
    size_t *string_ends;
    int string_count;
    sgl_compiled_shader *compiled; /* NULL unless the last compilation succeeded */
    char *compiled_text;           /* only for --dump-shaders */
} sgl_shader;

struct sgl_program {
    sgl_shader_object base;
    sgl_byte_buffer shaders;        /* of sgl_shader *, each with a reference */
    sgl_byte_buffer bindings;       /* of sgl_attribute_binding, for the next link */
    sgl_installation *installation; /* from the last link that succeeded */
    bool is_linked, is_valid;
};

static inline bool sgl_is_shader_object_of(const void *object, GLenum kind)
{
    return object && ((const sgl_shader_object *)object)->kind == kind;
}

/* A new object under a new name. Raises the error and gives NULL. */
void *sgl_new_shader_object(sgl_context *ctx, GLenum kind, size_t size,
                            void (*release)(sgl_object *self));

/* The object of that name. `kind` 0 takes either. Raises the error and gives NULL. */
void *sgl_find_shader_object(sgl_context *ctx, GLuint name, GLenum kind);

/* A user holds a reference, and keeps the name of a deleted object alive. Both take NULL. */
void *sgl_add_user(void *object);
void sgl_drop_user(sgl_share_group *share, void *object);

/* A report whose log is a copy of the text. */
sgl_report sgl_report_of(const char *text);

/* Takes over the log. True unless memory ran out, for which it raises the error. */
bool sgl_take_report(sgl_context *ctx, sgl_shader_object *object, sgl_report report);

/* Gives as much of a string as fits, as all of GL's queries for text do. */
void sgl_return_text(const char *text, GLsizei room, GLsizei *length, GLchar *out);

/* With the closing NUL; 0 for no text. */
static inline size_t sgl_text_size(const char *text)
{
    return text && *text ? strlen(text) + 1 : 0;
}

static inline sgl_shader **sgl_attached_shaders(const sgl_program *program, int *count)
{
    *count = (int)(program->shaders.size / sizeof(sgl_shader *));
    return (sgl_shader **)program->shaders.data;
}

/* Lets go of the program's shaders, as its name goes. */
void sgl_detach_all(sgl_share_group *share, sgl_program *program);

/* The queries that are particular to each kind. False for an unknown name. */
bool sgl_query_shader(const sgl_shader *shader, GLenum pname, sgl_result *result);
bool sgl_query_program(const sgl_program *program, GLenum pname, sgl_result *result);

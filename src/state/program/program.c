/* Program objects: attaching, linking, using and validating (sections 2.15.2 and 2.15.4). */
#include <stdio.h>
#include <stdlib.h>

#include "state/program/diagnostics.h"
#include "state/program/installation.h"
#include "state/program/object.h"
#include "state/program/stages.h"

static sgl_attribute_binding *attribute_bindings(const sgl_program *program, int *count)
{
    *count = (int)(program->bindings.size / sizeof(sgl_attribute_binding));
    return (sgl_attribute_binding *)program->bindings.data;
}

static void release_program(sgl_object *self)
{
    sgl_program *program = (sgl_program *)self;
    int count;
    sgl_shader **shaders = sgl_attached_shaders(program, &count);
    while (count--) /* some are left only when the whole share group goes */
        sgl_unref(shaders[count]);
    const sgl_attribute_binding *bindings = attribute_bindings(program, &count);
    while (count--)
        free(bindings[count].name);
    free(program->shaders.data);
    free(program->bindings.data);
    free(program->base.log);
    sgl_unref(program->installation);
}

GLuint sgl_CreateProgram(sgl_context *ctx)
{
    SGL_LOCK_SHARED(ctx);
    return sgl_name_of(
        sgl_new_shader_object(ctx, GL_PROGRAM, sizeof(sgl_program), release_program));
}

/* Its place among the attached shaders, or -1. */
static int find_attached(const sgl_program *program, const sgl_shader *shader)
{
    int count;
    sgl_shader **shaders = sgl_attached_shaders(program, &count);
    while (count-- && shaders[count] != shader)
        continue;
    return count;
}

void sgl_AttachShader(sgl_context *ctx, GLuint program, GLuint shader)
{
    SGL_LOCK_SHARED(ctx);
    sgl_program *to = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    sgl_shader *added = to ? sgl_find_shader_object(ctx, shader, GL_SHADER) : NULL;
    if (!added)
        return;
    SGL_REQUIRE(find_attached(to, added) < 0, GL_INVALID_OPERATION, "shader %u is attached already",
                shader);
    sgl_shader **place = sgl_bytes_extend(&to->shaders, sizeof(sgl_shader *));
    SGL_REQUIRE_MEMORY(place);
    *place = sgl_add_user(added);
}

void sgl_DetachShader(sgl_context *ctx, GLuint program, GLuint shader)
{
    SGL_LOCK_SHARED(ctx);
    sgl_program *from = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    sgl_shader *removed = from ? sgl_find_shader_object(ctx, shader, GL_SHADER) : NULL;
    if (!removed)
        return;
    const int place = find_attached(from, removed);
    SGL_REQUIRE(place >= 0, GL_INVALID_OPERATION, "shader %u is not attached", shader);
    int count;
    sgl_shader **shaders = sgl_attached_shaders(from, &count);
    memmove(shaders + place, shaders + place + 1,
            (size_t)(count - place - 1) * sizeof(sgl_shader *));
    from->shaders.size -= sizeof(sgl_shader *);
    sgl_drop_user(ctx->share, removed);
}

void sgl_detach_all(sgl_share_group *share, sgl_program *program)
{
    int count;
    sgl_shader **shaders = sgl_attached_shaders(program, &count);
    while (count--)
        sgl_drop_user(share, shaders[count]);
    program->shaders.size = 0;
}

void sgl_GetAttachedShaders(sgl_context *ctx, GLuint program, GLsizei maxCount, GLsizei *count,
                            GLuint *shaders)
{
    SGL_REQUIRE_VALUE(maxCount >= 0, maxCount);
    SGL_LOCK_SHARED(ctx);
    const sgl_program *found = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    if (!found)
        return;
    int total;
    sgl_shader **attached = sgl_attached_shaders(found, &total);
    total = shaders ? SGL_MIN(total, maxCount) : 0;
    for (int i = 0; i < total; i++)
        shaders[i] = sgl_name_of(attached[i]);
    if (count)
        *count = total;
}

void sgl_GetAttachedObjects(sgl_context *ctx, GLhandleARB containerObj, GLsizei maxCount,
                            GLsizei *count, GLhandleARB *obj)
{
    sgl_GetAttachedShaders(ctx, containerObj, maxCount, count, obj);
}

void sgl_BindAttribLocation(sgl_context *ctx, GLuint program, GLuint index, const GLchar *name)
{
    SGL_LOCK_SHARED(ctx);
    sgl_program *found = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    if (!found || !name)
        return;
    SGL_REQUIRE(strncmp(name, "gl_", 3) != 0, GL_INVALID_OPERATION, "the name starts with gl_");
    SGL_REQUIRE_VALUE(index < SGL_MAX_GENERIC_ATTRIBUTES, index);
    int count;
    sgl_attribute_binding *bindings = attribute_bindings(found, &count);
    for (int i = 0; i < count; i++) {
        if (strcmp(bindings[i].name, name) == 0) {
            bindings[i].location = (int)index;
            return;
        }
    }
    SGL_REQUIRE_MEMORY(sgl_bytes_reserve(&found->bindings, sizeof *bindings));
    const sgl_attribute_binding added = {strdup(name), (int)index};
    SGL_REQUIRE_MEMORY(added.name);
    memcpy(found->bindings.data + found->bindings.size, &added, sizeof added);
    found->bindings.size += sizeof added;
}

static sgl_linked_program *link_shaders(const sgl_program *program, sgl_report *report)
{
    int count, binding_count;
    sgl_shader **shaders = sgl_attached_shaders(program, &count);
    for (int i = 0; i < count; i++) {
        if (!shaders[i]->compiled) {
            char text[64];
            snprintf(text, sizeof text, "error: shader %u has not been compiled successfully\n",
                     sgl_name_of(shaders[i]));
            *report = sgl_report_of(text);
            return NULL;
        }
    }
    sgl_compiled_shader **compiled = calloc((size_t)count + 1, sizeof(sgl_compiled_shader *));
    if (!compiled) {
        report->out_of_memory = true;
        return NULL;
    }
    for (int i = 0; i < count; i++)
        compiled[i] = shaders[i]->compiled;
    const sgl_attribute_binding *bindings = attribute_bindings(program, &binding_count);
    sgl_linked_program *linked = sgl_link_glsl(compiled, count, bindings, binding_count, report);
    free(compiled);
    return linked;
}

/* Makes the context draw with what the program's last good link made, and with its uniforms. */
static void install(sgl_context *ctx, const sgl_program *program)
{
    sgl_program_bindings *bindings = &ctx->programs;
    sgl_installation *installation = program ? program->installation : NULL;
    if (bindings->installed != installation) {
        SGL_BIND(bindings->installed, installation);
        ctx->dirty |= SGL_DIRTY_PROGRAM;
    }
    /* Another context may have set uniforms since this one last drew with the program. */
    if (installation && installation->stamp != bindings->uniform_stamp)
        ctx->dirty |= SGL_DIRTY_UNIFORMS | SGL_DIRTY_TEXTURE;
}

void sgl_LinkProgram(sgl_context *ctx, GLuint program)
{
    SGL_LOCK_SHARED(ctx);
    sgl_program *found = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    if (!found)
        return;
    sgl_report report = {0};
    sgl_linked_program *linked = link_shaders(found, &report);
    sgl_installation *installation = linked ? sgl_new_installation(linked) : NULL;
    report.out_of_memory |= linked && !installation;
    found->is_linked = installation != NULL;
    found->is_valid = false;
    if (installation) {
        sgl_unref(found->installation);
        found->installation = installation;
        if (ctx->programs.current == found)
            install(ctx, found);
    }
    if (sgl_take_report(ctx, &found->base, report))
        sgl_tell_of_link(ctx, found);
}

void sgl_UseProgram(sgl_context *ctx, GLuint program)
{
    SGL_LOCK_SHARED(ctx);
    sgl_program *found = program ? sgl_find_shader_object(ctx, program, GL_PROGRAM) : NULL;
    if (program && !found)
        return;
    SGL_REQUIRE(!found || found->is_linked, GL_INVALID_OPERATION, "program %u is not linked",
                program);
    install(ctx, found);
    sgl_program *previous = ctx->programs.current;
    if (previous != found) {
        ctx->programs.current = sgl_add_user(found);
        sgl_drop_user(ctx->share, previous);
    }
}

GLhandleARB sgl_GetHandle(sgl_context *ctx, GLenum pname)
{
    SGL_REQUIRE_ENUM_OR(0, pname == GL_PROGRAM_OBJECT_ARB, pname);
    return sgl_name_of(ctx->programs.current);
}

void sgl_ValidateProgram(sgl_context *ctx, GLuint program)
{
    SGL_LOCK_SHARED(ctx);
    sgl_program *found = sgl_find_shader_object(ctx, program, GL_PROGRAM);
    if (!found)
        return;
    char text[80] = "error: the program is not linked\n";
    const int unit = found->is_linked ? sgl_find_contested_unit(found->installation) : -1;
    if (unit >= 0)
        snprintf(text, sizeof text, "error: samplers of different types use texture unit %d\n",
                 unit);
    found->is_valid = found->is_linked && unit < 0;
    /* Programs often validate straight after a failed link, and then print the log. */
    if (found->is_linked || !found->base.log)
        sgl_take_report(ctx, &found->base, found->is_valid ? (sgl_report){0} : sgl_report_of(text));
}

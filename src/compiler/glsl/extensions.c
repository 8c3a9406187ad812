/* The extensions of the language. */
#include "compiler/glsl/input.h"

static const struct {
    char name[28];
    uint8_t versions;
} extensions[SGL_EXTENSIONS] = {
    [SGL_ARB_DRAW_BUFFERS] = {"GL_ARB_draw_buffers", SGL_GLSL_DESKTOP},
    [SGL_ARB_DRAW_INSTANCED] = {"GL_ARB_draw_instanced", SGL_GLSL_DESKTOP},
    [SGL_ARB_SHADER_TEXTURE_LOD] = {"GL_ARB_shader_texture_lod", SGL_GLSL_DESKTOP},
    [SGL_ARB_TEXTURE_MULTISAMPLE] = {"GL_ARB_texture_multisample", SGL_GLSL_DESKTOP},
    [SGL_ARB_TEXTURE_RECTANGLE] = {"GL_ARB_texture_rectangle", SGL_GLSL_DESKTOP},
    [SGL_OES_STANDARD_DERIVATIVES] = {"GL_OES_standard_derivatives", SGL_GLSL_ES},
};

const char *sgl_extension_name(const sgl_input *input, sgl_extension extension)
{
    return extensions[extension].versions & input->version ? extensions[extension].name : NULL;
}

void sgl_use_extension(sgl_input *input, sgl_extension extension, sgl_position at, const char *what)
{
    const char *name = extensions[extension].name;
    if (!sgl_extension_name(input, extension))
        sgl_error_at(input, at, "`%s' is not available here in this version of GLSL", what);
    if (input->behaviors[extension] == SGL_WARN)
        sgl_warning_at(input, at, "`%s' uses %s", what, name);
    if (input->behaviors[extension] == SGL_DISABLE)
        sgl_slip_at(input, at, "`%s' needs `#extension %s : enable'", what, name);
}

/* The version, the extension list and suffixed function names. */
#include "harness.h"

#include <epoxy/egl.h>

static const char *const extensions[] = {
    "GL_ARB_ES2_compatibility",
    "GL_ARB_color_buffer_float",
    "GL_ARB_copy_buffer",
    "GL_ARB_debug_output",
    "GL_ARB_depth_buffer_float",
    "GL_ARB_depth_clamp",
    "GL_ARB_depth_texture",
    "GL_ARB_draw_buffers",
    "GL_ARB_draw_elements_base_vertex",
    "GL_ARB_draw_instanced",
    "GL_ARB_fragment_program",
    "GL_ARB_fragment_program_shadow",
    "GL_ARB_fragment_shader",
    "GL_ARB_framebuffer_object",
    "GL_ARB_framebuffer_sRGB",
    "GL_ARB_half_float_pixel",
    "GL_ARB_half_float_vertex",
    "GL_ARB_instanced_arrays",
    "GL_ARB_map_buffer_range",
    "GL_ARB_multisample",
    "GL_ARB_multitexture",
    "GL_ARB_occlusion_query",
    "GL_ARB_occlusion_query2",
    "GL_ARB_pixel_buffer_object",
    "GL_ARB_point_parameters",
    "GL_ARB_point_sprite",
    "GL_ARB_provoking_vertex",
    "GL_ARB_seamless_cube_map",
    "GL_ARB_shader_objects",
    "GL_ARB_shader_texture_lod",
    "GL_ARB_shading_language_100",
    "GL_ARB_shadow",
    "GL_ARB_sync",
    "GL_ARB_texture_border_clamp",
    "GL_ARB_texture_compression",
    "GL_ARB_texture_cube_map",
    "GL_ARB_texture_env_add",
    "GL_ARB_texture_env_combine",
    "GL_ARB_texture_env_crossbar",
    "GL_ARB_texture_env_dot3",
    "GL_ARB_texture_float",
    "GL_ARB_texture_mirrored_repeat",
    "GL_ARB_texture_multisample",
    "GL_ARB_texture_non_power_of_two",
    "GL_ARB_texture_rectangle",
    "GL_ARB_texture_rg",
    "GL_ARB_texture_storage",
    "GL_ARB_texture_swizzle",
    "GL_ARB_transpose_matrix",
    "GL_ARB_vertex_array_bgra",
    "GL_ARB_vertex_array_object",
    "GL_ARB_vertex_buffer_object",
    "GL_ARB_vertex_program",
    "GL_ARB_vertex_shader",
    "GL_ARB_window_pos",
    "GL_ATI_draw_buffers",
    "GL_ATI_separate_stencil",
    "GL_EXT_abgr",
    "GL_EXT_bgra",
    "GL_EXT_blend_color",
    "GL_EXT_blend_equation_separate",
    "GL_EXT_blend_func_separate",
    "GL_EXT_blend_minmax",
    "GL_EXT_blend_subtract",
    "GL_EXT_compiled_vertex_array",
    "GL_EXT_copy_texture",
    "GL_EXT_draw_buffers2",
    "GL_EXT_draw_range_elements",
    "GL_EXT_fog_coord",
    "GL_EXT_framebuffer_blit",
    "GL_EXT_framebuffer_multisample",
    "GL_EXT_framebuffer_object",
    "GL_EXT_framebuffer_sRGB",
    "GL_EXT_gpu_program_parameters",
    "GL_EXT_multi_draw_arrays",
    "GL_EXT_packed_depth_stencil",
    "GL_EXT_packed_pixels",
    "GL_EXT_pixel_buffer_object",
    "GL_EXT_point_parameters",
    "GL_EXT_provoking_vertex",
    "GL_EXT_rescale_normal",
    "GL_EXT_secondary_color",
    "GL_EXT_separate_specular_color",
    "GL_EXT_shadow_funcs",
    "GL_EXT_stencil_two_side",
    "GL_EXT_stencil_wrap",
    "GL_EXT_subtexture",
    "GL_EXT_texture",
    "GL_EXT_texture3D",
    "GL_EXT_texture_compression_s3tc",
    "GL_EXT_texture_cube_map",
    "GL_EXT_texture_edge_clamp",
    "GL_EXT_texture_env_add",
    "GL_EXT_texture_env_combine",
    "GL_EXT_texture_env_dot3",
    "GL_EXT_texture_filter_anisotropic",
    "GL_EXT_texture_lod_bias",
    "GL_EXT_texture_object",
    "GL_EXT_texture_rectangle",
    "GL_EXT_texture_sRGB",
    "GL_EXT_texture_sRGB_decode",
    "GL_EXT_texture_swizzle",
    "GL_EXT_vertex_array",
    "GL_EXT_vertex_array_bgra",
    "GL_KHR_debug",
    "GL_MESA_pack_invert",
    "GL_NV_blend_square",
    "GL_NV_primitive_restart",
    "GL_NV_texgen_reflection",
    "GL_NV_texture_rectangle",
    "GL_SGIS_generate_mipmap",
    "GL_SGIS_texture_border_clamp",
    "GL_SGIS_texture_edge_clamp",
    "GL_SGIS_texture_lod",
};

TEST(the_version_is_2_1_with_just_these_extensions)
{
    const char *version = (const char *)glGetString(GL_VERSION);
    const char *list = (const char *)glGetString(GL_EXTENSIONS);
    int words = 0;

    expect(strncmp(version, "2.1", 3) == 0 && strchr(" .", version[3]));
    expect_bytes(glGetString(GL_SHADING_LANGUAGE_VERSION), "1.20", 4);
    expect(strlen(list) < 4096);
    for (int i = 0; i < COUNT(extensions); i++) {
        set_case("%s", extensions[i]);
        expect(epoxy_has_gl_extension(extensions[i]));
    }
    for (const char *at = list; *at; at++)
        words += *at != ' ' && (at == list || at[-1] == ' ');
    expect_equal(words, COUNT(extensions));
}

/* libepoxy would fall back on the core name, so these ask for the very name. */
#define SUFFIXED(function) ((__typeof__(function))find_function(#function))

static void (*find_function(const char *name))(void)
{
    void (*function)(void) = eglGetProcAddress(name);

    set_case("%s", name);
    expect(function != NULL);
    return function;
}

TEST(suffixed_names_set_the_same_state)
{
    SUFFIXED(glActiveTextureARB)(GL_TEXTURE2);
    SUFFIXED(glMultiTexCoord2dvARB)(GL_TEXTURE2, (const double[]){3, 4});
    expect_state(GL_CURRENT_TEXTURE_COORDS, 3, 4, 0, 1);
    SUFFIXED(glClientActiveTextureARB)(GL_TEXTURE3);
    expect_state(GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE3);
    SUFFIXED(glSampleCoverageARB)(0.5F, GL_TRUE);
    expect_state(GL_SAMPLE_COVERAGE_VALUE, 0.5F);
    SUFFIXED(glPointParameterfARB)(GL_POINT_SIZE_MIN, 2);
    expect_state(GL_POINT_SIZE_MIN, 2);
    SUFFIXED(glPointParameterfvEXT)(GL_POINT_SIZE_MAX, FLOATS(9));
    expect_state(GL_POINT_SIZE_MAX, 9);
    SUFFIXED(glLoadTransposeMatrixfARB)((const float[16]){1, 2, 3, 4, 5});
    expect_state(GL_MODELVIEW_MATRIX, 1, 5);
    SUFFIXED(glWindowPos2sARB)(6, 7);
    expect_state(GL_CURRENT_RASTER_POSITION, 6, 7);
    SUFFIXED(glBlendColorEXT)(1, 0, 1, 0);
    expect_state(GL_BLEND_COLOR, 1, 0, 1, 0);
    SUFFIXED(glBlendEquationEXT)(GL_MAX);
    expect_state(GL_BLEND_EQUATION, GL_MAX);
    SUFFIXED(glBlendEquationSeparateEXT)(GL_MAX, GL_MIN);
    expect_state(GL_BLEND_EQUATION_ALPHA, GL_MIN);
    SUFFIXED(glBlendFuncSeparateEXT)(GL_ONE, GL_ONE, GL_ONE, GL_SRC_COLOR);
    expect_state(GL_BLEND_DST_ALPHA, GL_SRC_COLOR);
    SUFFIXED(glFogCoorddEXT)(8);
    expect_state(GL_CURRENT_FOG_COORD, 8);
    SUFFIXED(glSecondaryColor3ubEXT)(255, 0, 51);
    expect_state(GL_CURRENT_SECONDARY_COLOR, 1, 0, 0.2F);
}

TEST(suffixed_names_reach_the_same_objects)
{
    GLuint name = 0;
    GLint value = 0;

    SUFFIXED(glGenTexturesEXT)(1, &name);
    SUFFIXED(glBindTextureEXT)(GL_TEXTURE_3D, name);
    expect(SUFFIXED(glIsTextureEXT)(name));
    SUFFIXED(glTexImage3DEXT)(GL_TEXTURE_3D, 0, GL_RGB, 1, 1, 4, 0, GL_RED, GL_FLOAT, WHITE);
    glGetTexLevelParameteriv(GL_TEXTURE_3D, 0, GL_TEXTURE_DEPTH, &value);
    expect_equal(value, 4);
    SUFFIXED(glDeleteTexturesEXT)(1, &name);
    expect(!glIsTexture(name));
    SUFFIXED(glCopyTexImage1DEXT)(GL_TEXTURE_1D, 0, GL_RGB, 0, 0, 8, 0);
    expect_error(GL_INVALID_VALUE,
                 SUFFIXED(glTexSubImage1DEXT)(GL_TEXTURE_1D, 0, 8, 1, GL_RED, GL_FLOAT, WHITE));

    SUFFIXED(glBindBufferARB)(GL_ARRAY_BUFFER, 5);
    SUFFIXED(glBufferDataARB)(GL_ARRAY_BUFFER, 4, "abc", GL_STATIC_DRAW);
    expect_bytes(SUFFIXED(glMapBufferARB)(GL_ARRAY_BUFFER, GL_READ_ONLY), "abc", 4);
    expect(glUnmapBuffer(GL_ARRAY_BUFFER));

    SUFFIXED(glBeginQueryARB)(GL_SAMPLES_PASSED, 6);
    glRecti(0, 0, 3, 3);
    SUFFIXED(glEndQueryARB)(GL_SAMPLES_PASSED);
    SUFFIXED(glGetQueryObjectivARB)(6, GL_QUERY_RESULT, &value);
    expect_equal(value, 9);

    /* Unlike their ARB counterparts, these accept names that were never generated. */
    SUFFIXED(glBindRenderbufferEXT)(GL_RENDERBUFFER, 7);
    SUFFIXED(glRenderbufferStorageMultisampleEXT)(GL_RENDERBUFFER, 4, GL_RGBA8, 4, 4);
    SUFFIXED(glBindFramebufferEXT)(GL_FRAMEBUFFER, 8);
    SUFFIXED(glFramebufferRenderbufferEXT)
    (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 7);
    expect_equal(SUFFIXED(glCheckFramebufferStatusEXT)(GL_FRAMEBUFFER), GL_FRAMEBUFFER_COMPLETE);
    expect_state(GL_SAMPLES, 4);
}

/* The pointer commands of EXT_vertex_array take a count as well. */
TEST(suffixed_names_draw_arrays)
{
    static const float positions[] = {0.5F, 0.5F, 1.5F, 0.5F, 2.5F, 0.5F, 3.5F, 0.5F};
    static const GLubyte colors[] = {255, 0, 0, 255, 0, 0, 255, 0, 0, 255, 0, 0};

    glColor4fv(BLUE);
    SUFFIXED(glVertexPointerEXT)(2, GL_FLOAT, 0, 4, positions);
    SUFFIXED(glColorPointerEXT)(3, GL_UNSIGNED_BYTE, 0, 4, colors);
    glEnable(GL_VERTEX_ARRAY_EXT);
    glEnable(GL_COLOR_ARRAY_EXT);
    SUFFIXED(glDrawArraysEXT)(GL_POINTS, 0, 1);
    SUFFIXED(glDrawRangeElementsEXT)(GL_POINTS, 1, 1, 1, GL_UNSIGNED_BYTE, (const GLubyte[]){1});
    SUFFIXED(glMultiDrawArraysEXT)(GL_POINTS, (const GLint[]){2}, (const GLsizei[]){1}, 1);
    glBegin(GL_POINTS);
    SUFFIXED(glArrayElementEXT)(3);
    glEnd();
    expect_lit_box(0, 0, 4, 1);
}

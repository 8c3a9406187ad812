/* The table of state variables (section 6.2): name, type, place and initial value.
 *
 * A variable's attribute group follows from its place. Values that must be worked out are in get.c.
 */
#include "state/debug.h"
#include "state/texture.h"
#include "state/variables.h"

#define PLACE(member) offsetof(sgl_context, member)
#define ROW(name, type, count, member, ...)              \
    {                                                    \
        name, type, count, SGL_SINGLE, 0, PLACE(member), \
        {                                                \
            __VA_ARGS__                                  \
        }                                                \
    }
#define VALUE(name, type, count, member, ...) \
    ROW(name, SGL_##type, count, values.member, __VA_ARGS__)
#define SWITCH(name, member) VALUE(name, CAPABILITY, 1, member, 0)
#define CLIENT(name, type, member, initial) ROW(name, SGL_##type, 1, client.member, initial)
#define LIMIT(name, count, ...)                      \
    {                                                \
        name, SGL_CONSTANT, count, SGL_SINGLE, 0, 0, \
        {                                            \
            __VA_ARGS__                              \
        }                                            \
    }

/* `array` has a copy for each value of the selector, and `member` is within the first. */
#define SELECTED(selector, array, name, type, count, member, ...)                             \
    {                                                                                         \
        name, SGL_##type, count, selector, sizeof((sgl_context *)0)->array[0], PLACE(member), \
        {                                                                                     \
            __VA_ARGS__                                                                       \
        }                                                                                     \
    }
#define UNIT_SWITCH(name, member)                                    \
    SELECTED(SGL_BY_UNIT, values.texture.units, name, CAPABILITY, 1, \
             values.texture.units[0].member, 0)
#define BINDING(name, target) \
    SELECTED(SGL_BY_UNIT, textures, name, OBJECT, 1, textures[0][target], 0)
#define TEXCOORD_ARRAY(name, type, member, initial)                                                \
    SELECTED(SGL_BY_CLIENT_UNIT, client.arrays, name, type, 1, client.arrays[SGL_TEXCOORD].member, \
             initial)
#define STENCIL(name, member, initial)                                    \
    SELECTED(SGL_BY_STENCIL_FACE, values.stencil.faces, name, INTEGER, 1, \
             values.stencil.faces[0].member, initial)

#define ARRAY(name, attribute)                                       \
    CLIENT(name, CLIENT_CAPABILITY, arrays[attribute].enabled, 0),   \
        CLIENT(name##_STRIDE, INTEGER, arrays[attribute].stride, 0), \
        CLIENT(name##_BUFFER_BINDING, OBJECT, arrays[attribute].buffer, 0)
#define STORE(direction, store)                                           \
    CLIENT(direction##_SWAP_BYTES, BOOLEAN, store.swap_bytes, 0),         \
        CLIENT(direction##_LSB_FIRST, BOOLEAN, store.lsb_first, 0),       \
        CLIENT(direction##_ROW_LENGTH, INTEGER, store.row_length, 0),     \
        CLIENT(direction##_IMAGE_HEIGHT, INTEGER, store.image_height, 0), \
        CLIENT(direction##_SKIP_PIXELS, INTEGER, store.skip_pixels, 0),   \
        CLIENT(direction##_SKIP_ROWS, INTEGER, store.skip_rows, 0),       \
        CLIENT(direction##_SKIP_IMAGES, INTEGER, store.skip_images, 0),   \
        CLIENT(direction##_ALIGNMENT, INTEGER, store.alignment, 4)
#define CHANNEL(name, i)                                       \
    VALUE(name##_SCALE, FLOAT, 1, pixel.transfer.scale[i], 1), \
        VALUE(name##_BIAS, FLOAT, 1, pixel.transfer.bias[i], 0)
#define LIGHT(i) SWITCH(GL_LIGHT##i, lighting.lights[i].enabled)
#define CLIP_PLANE(i) SWITCH(GL_CLIP_PLANE##i, transform.plane_enabled[i])
#define MAP(target)                                                                     \
    SWITCH(GL_MAP1_##target, evaluator.enabled[0][GL_MAP1_##target - GL_MAP1_COLOR_4]), \
        SWITCH(GL_MAP2_##target, evaluator.enabled[1][GL_MAP1_##target - GL_MAP1_COLOR_4])
#define MAP_SIZE(map)                              \
    ROW(GL_PIXEL_MAP_##map##_SIZE, SGL_INTEGER, 1, \
        pixel_maps[GL_PIXEL_MAP_##map - GL_PIXEL_MAP_I_TO_I].size, 1)

const sgl_variable sgl_variables[] = {
    /* Current values */
    VALUE(GL_CURRENT_COLOR, NORMALIZED, 4, attributes[SGL_COLOR], 1, 1, 1, 1),
    VALUE(GL_CURRENT_SECONDARY_COLOR, NORMALIZED, 4, attributes[SGL_SECONDARY_COLOR], 0, 0, 0, 1),
    VALUE(GL_CURRENT_NORMAL, NORMALIZED, 3, attributes[SGL_NORMAL], 0, 0, 1),
    VALUE(GL_CURRENT_INDEX, FLOAT, 1, attributes[SGL_INDEX], 1),
    VALUE(GL_CURRENT_FOG_COORD, FLOAT, 1, attributes[SGL_FOG_COORD], 0),
    VALUE(GL_EDGE_FLAG, FLOAT, 1, attributes[SGL_EDGE_FLAG], 1),
    SELECTED(SGL_BY_UNIT, values.attributes, GL_CURRENT_TEXTURE_COORDS, FLOAT, 4,
             values.attributes[SGL_TEXCOORD], 0, 0, 0, 1),
    VALUE(GL_CURRENT_RASTER_POSITION, FLOAT, 4, raster.window, 0, 0, 0, 1),
    VALUE(GL_CURRENT_RASTER_DISTANCE, FLOAT, 1, raster.distance, 0),
    VALUE(GL_CURRENT_RASTER_COLOR, NORMALIZED, 4, raster.color, 1, 1, 1, 1),
    VALUE(GL_CURRENT_RASTER_SECONDARY_COLOR, NORMALIZED, 4, raster.secondary, 0, 0, 0, 1),
    VALUE(GL_CURRENT_RASTER_INDEX, FLOAT, 1, raster.index, 1),
    VALUE(GL_CURRENT_RASTER_POSITION_VALID, BOOLEAN, 1, raster.valid, 1),
    SELECTED(SGL_BY_UNIT, values.raster.texcoords, GL_CURRENT_RASTER_TEXTURE_COORDS, FLOAT, 4,
             values.raster.texcoords[0], 0, 0, 0, 1),

    /* Vertex arrays and buffers */
    ARRAY(GL_VERTEX_ARRAY, SGL_POSITION),
    CLIENT(GL_VERTEX_ARRAY_SIZE, INTEGER, arrays[SGL_POSITION].size, 4),
    CLIENT(GL_VERTEX_ARRAY_TYPE, INTEGER, arrays[SGL_POSITION].type, GL_FLOAT),
    ARRAY(GL_NORMAL_ARRAY, SGL_NORMAL),
    CLIENT(GL_NORMAL_ARRAY_TYPE, INTEGER, arrays[SGL_NORMAL].type, GL_FLOAT),
    ARRAY(GL_COLOR_ARRAY, SGL_COLOR),
    CLIENT(GL_COLOR_ARRAY_SIZE, INTEGER, arrays[SGL_COLOR].size, 4),
    CLIENT(GL_COLOR_ARRAY_TYPE, INTEGER, arrays[SGL_COLOR].type, GL_FLOAT),
    ARRAY(GL_SECONDARY_COLOR_ARRAY, SGL_SECONDARY_COLOR),
    CLIENT(GL_SECONDARY_COLOR_ARRAY_SIZE, INTEGER, arrays[SGL_SECONDARY_COLOR].size, 3),
    CLIENT(GL_SECONDARY_COLOR_ARRAY_TYPE, INTEGER, arrays[SGL_SECONDARY_COLOR].type, GL_FLOAT),
    ARRAY(GL_FOG_COORD_ARRAY, SGL_FOG_COORD),
    CLIENT(GL_FOG_COORD_ARRAY_TYPE, INTEGER, arrays[SGL_FOG_COORD].type, GL_FLOAT),
    ARRAY(GL_INDEX_ARRAY, SGL_INDEX),
    CLIENT(GL_INDEX_ARRAY_TYPE, INTEGER, arrays[SGL_INDEX].type, GL_FLOAT),
    ARRAY(GL_EDGE_FLAG_ARRAY, SGL_EDGE_FLAG),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY, CLIENT_CAPABILITY, enabled, 0),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_SIZE, INTEGER, size, 4),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_TYPE, INTEGER, type, GL_FLOAT),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_STRIDE, INTEGER, stride, 0),
    TEXCOORD_ARRAY(GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING, OBJECT, buffer, 0),
    CLIENT(GL_ARRAY_ELEMENT_LOCK_FIRST_EXT, INTEGER, locked_first, 0),
    CLIENT(GL_ARRAY_ELEMENT_LOCK_COUNT_EXT, INTEGER, locked_count, 0),
    CLIENT(GL_ARRAY_BUFFER_BINDING, OBJECT, buffers[SGL_ARRAY_BUFFER], 0),
    CLIENT(GL_ELEMENT_ARRAY_BUFFER_BINDING, OBJECT, buffers[SGL_ELEMENT_BUFFER], 0),
    CLIENT(GL_PIXEL_PACK_BUFFER_BINDING, OBJECT, buffers[SGL_PACK_BUFFER], 0),
    CLIENT(GL_PIXEL_UNPACK_BUFFER_BINDING, OBJECT, buffers[SGL_UNPACK_BUFFER], 0),
    /* EXT_vertex_array's counts are hints, and are not kept. */
    LIMIT(GL_VERTEX_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_NORMAL_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_COLOR_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_INDEX_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_TEXTURE_COORD_ARRAY_COUNT_EXT, 1, 0),
    LIMIT(GL_EDGE_FLAG_ARRAY_COUNT_EXT, 1, 0),

    /* Transformation */
    VALUE(GL_VIEWPORT, INTEGER, 4, viewport.box, 0),
    VALUE(GL_DEPTH_RANGE, DEPTH, 2, viewport.depth_range, 0, 1),
    VALUE(GL_MATRIX_MODE, INTEGER, 1, transform.matrix_mode, GL_MODELVIEW),
    SWITCH(GL_NORMALIZE, transform.normalize),
    SWITCH(GL_RESCALE_NORMAL, transform.rescale_normal),
    CLIP_PLANE(0),
    CLIP_PLANE(1),
    CLIP_PLANE(2),
    CLIP_PLANE(3),
    CLIP_PLANE(4),
    CLIP_PLANE(5),

    /* Fog and lighting */
    SWITCH(GL_FOG, fog.enabled),
    SWITCH(GL_COLOR_SUM, fog.color_sum),
    VALUE(GL_FOG_COLOR, NORMALIZED, 4, fog.color, 0),
    VALUE(GL_FOG_INDEX, FLOAT, 1, fog.index, 0),
    VALUE(GL_FOG_DENSITY, FLOAT, 1, fog.density, 1),
    VALUE(GL_FOG_START, FLOAT, 1, fog.start, 0),
    VALUE(GL_FOG_END, FLOAT, 1, fog.end, 1),
    VALUE(GL_FOG_MODE, INTEGER, 1, fog.mode, GL_EXP),
    VALUE(GL_FOG_COORD_SRC, INTEGER, 1, fog.source, GL_FRAGMENT_DEPTH),
    SWITCH(GL_LIGHTING, lighting.enabled),
    SWITCH(GL_COLOR_MATERIAL, lighting.color_material),
    VALUE(GL_SHADE_MODEL, INTEGER, 1, lighting.shade_model, GL_SMOOTH),
    VALUE(GL_COLOR_MATERIAL_FACE, INTEGER, 1, lighting.tracked_face, GL_FRONT_AND_BACK),
    VALUE(GL_COLOR_MATERIAL_PARAMETER, INTEGER, 1, lighting.tracked_property,
          GL_AMBIENT_AND_DIFFUSE),
    VALUE(GL_LIGHT_MODEL_AMBIENT, NORMALIZED, 4, lighting.ambient, 0.2f, 0.2f, 0.2f, 1),
    VALUE(GL_LIGHT_MODEL_LOCAL_VIEWER, BOOLEAN, 1, lighting.local_viewer, 0),
    VALUE(GL_LIGHT_MODEL_TWO_SIDE, BOOLEAN, 1, lighting.two_sided, 0),
    VALUE(GL_LIGHT_MODEL_COLOR_CONTROL, INTEGER, 1, lighting.color_control, GL_SINGLE_COLOR),
    LIGHT(0),
    LIGHT(1),
    LIGHT(2),
    LIGHT(3),
    LIGHT(4),
    LIGHT(5),
    LIGHT(6),
    LIGHT(7),

    /* Rasterization */
    SWITCH(GL_POINT_SMOOTH, point.smooth),
    SWITCH(GL_POINT_SPRITE, point.sprite),
    VALUE(GL_POINT_SIZE, FLOAT, 1, point.size, 1),
    VALUE(GL_POINT_SIZE_MIN, FLOAT, 1, point.smallest, 0),
    VALUE(GL_POINT_SIZE_MAX, FLOAT, 1, point.largest, SGL_MAX_POINT_SIZE),
    VALUE(GL_POINT_FADE_THRESHOLD_SIZE, FLOAT, 1, point.fade_threshold, 1),
    VALUE(GL_POINT_DISTANCE_ATTENUATION, FLOAT, 3, point.attenuation, 1, 0, 0),
    SWITCH(GL_LINE_SMOOTH, line.smooth),
    SWITCH(GL_LINE_STIPPLE, line.stipple),
    VALUE(GL_LINE_WIDTH, FLOAT, 1, line.width, 1),
    VALUE(GL_LINE_STIPPLE_PATTERN, INTEGER, 1, line.pattern, 0xFFFF),
    VALUE(GL_LINE_STIPPLE_REPEAT, INTEGER, 1, line.factor, 1),
    SWITCH(GL_CULL_FACE, polygon.cull),
    SWITCH(GL_POLYGON_SMOOTH, polygon.smooth),
    SWITCH(GL_POLYGON_STIPPLE, polygon.stipple),
    SWITCH(GL_POLYGON_OFFSET_POINT, polygon.offset_point),
    SWITCH(GL_POLYGON_OFFSET_LINE, polygon.offset_line),
    SWITCH(GL_POLYGON_OFFSET_FILL, polygon.offset_fill),
    VALUE(GL_CULL_FACE_MODE, INTEGER, 1, polygon.cull_face, GL_BACK),
    VALUE(GL_FRONT_FACE, INTEGER, 1, polygon.front_face, GL_CCW),
    VALUE(GL_POLYGON_MODE, INTEGER, 2, polygon.modes, GL_FILL, GL_FILL),
    VALUE(GL_POLYGON_OFFSET_FACTOR, FLOAT, 1, polygon.offset_factor, 0),
    VALUE(GL_POLYGON_OFFSET_UNITS, FLOAT, 1, polygon.offset_units, 0),
    VALUE(GL_MULTISAMPLE, CAPABILITY, 1, multisample.enabled, 1),
    SWITCH(GL_SAMPLE_ALPHA_TO_COVERAGE, multisample.alpha_to_coverage),
    SWITCH(GL_SAMPLE_ALPHA_TO_ONE, multisample.alpha_to_one),
    SWITCH(GL_SAMPLE_COVERAGE, multisample.coverage),
    VALUE(GL_SAMPLE_COVERAGE_VALUE, FLOAT, 1, multisample.value, 1),
    VALUE(GL_SAMPLE_COVERAGE_INVERT, BOOLEAN, 1, multisample.invert, 0),

    /* Textures */
    UNIT_SWITCH(GL_TEXTURE_1D, enabled[SGL_TEXTURE_1D]),
    BINDING(GL_TEXTURE_BINDING_1D, SGL_TEXTURE_1D),
    UNIT_SWITCH(GL_TEXTURE_2D, enabled[SGL_TEXTURE_2D]),
    BINDING(GL_TEXTURE_BINDING_2D, SGL_TEXTURE_2D),
    UNIT_SWITCH(GL_TEXTURE_3D, enabled[SGL_TEXTURE_3D]),
    BINDING(GL_TEXTURE_BINDING_3D, SGL_TEXTURE_3D),
    UNIT_SWITCH(GL_TEXTURE_RECTANGLE, enabled[SGL_TEXTURE_RECTANGLE]),
    BINDING(GL_TEXTURE_BINDING_RECTANGLE, SGL_TEXTURE_RECTANGLE),
    UNIT_SWITCH(GL_TEXTURE_CUBE_MAP, enabled[SGL_TEXTURE_CUBE]),
    BINDING(GL_TEXTURE_BINDING_CUBE_MAP, SGL_TEXTURE_CUBE),
    UNIT_SWITCH(GL_TEXTURE_GEN_S, texgen[0].enabled),
    UNIT_SWITCH(GL_TEXTURE_GEN_T, texgen[1].enabled),
    UNIT_SWITCH(GL_TEXTURE_GEN_R, texgen[2].enabled),
    UNIT_SWITCH(GL_TEXTURE_GEN_Q, texgen[3].enabled),

    /* Fragment operations */
    SWITCH(GL_SCISSOR_TEST, scissor.test),
    VALUE(GL_SCISSOR_BOX, INTEGER, 4, scissor.box, 0),
    SWITCH(GL_ALPHA_TEST, color.alpha_test),
    VALUE(GL_ALPHA_TEST_FUNC, INTEGER, 1, color.alpha_function, GL_ALWAYS),
    VALUE(GL_ALPHA_TEST_REF, NORMALIZED, 1, color.alpha_reference, 0),
    SWITCH(GL_STENCIL_TEST, stencil.test),
    SWITCH(GL_STENCIL_TEST_TWO_SIDE_EXT, stencil.two_sided),
    VALUE(GL_ACTIVE_STENCIL_FACE_EXT, INTEGER, 1, stencil.active_face, GL_FRONT),
    STENCIL(GL_STENCIL_FUNC, function, GL_ALWAYS),
    STENCIL(GL_STENCIL_REF, reference, 0),
    STENCIL(GL_STENCIL_VALUE_MASK, value_mask, -1),
    STENCIL(GL_STENCIL_WRITEMASK, write_mask, -1),
    STENCIL(GL_STENCIL_FAIL, on_fail, GL_KEEP),
    STENCIL(GL_STENCIL_PASS_DEPTH_FAIL, on_depth_fail, GL_KEEP),
    STENCIL(GL_STENCIL_PASS_DEPTH_PASS, on_pass, GL_KEEP),
    SWITCH(GL_DEPTH_TEST, depth.test),
    VALUE(GL_DEPTH_FUNC, INTEGER, 1, depth.function, GL_LESS),
    SWITCH(GL_BLEND, color.blend),
    VALUE(GL_BLEND_SRC, INTEGER, 1, color.source_rgb, GL_ONE),
    VALUE(GL_BLEND_DST, INTEGER, 1, color.destination_rgb, GL_ZERO),
    VALUE(GL_BLEND_SRC_RGB, INTEGER, 1, color.source_rgb, GL_ONE),
    VALUE(GL_BLEND_DST_RGB, INTEGER, 1, color.destination_rgb, GL_ZERO),
    VALUE(GL_BLEND_SRC_ALPHA, INTEGER, 1, color.source_alpha, GL_ONE),
    VALUE(GL_BLEND_DST_ALPHA, INTEGER, 1, color.destination_alpha, GL_ZERO),
    VALUE(GL_BLEND_EQUATION_RGB, INTEGER, 1, color.equation_rgb, GL_FUNC_ADD),
    VALUE(GL_BLEND_EQUATION_ALPHA, INTEGER, 1, color.equation_alpha, GL_FUNC_ADD),
    VALUE(GL_BLEND_COLOR, NORMALIZED, 4, color.blend_color, 0),
    VALUE(GL_DITHER, CAPABILITY, 1, color.dither, 1),
    SWITCH(GL_INDEX_LOGIC_OP, color.index_logic_op),
    SWITCH(GL_COLOR_LOGIC_OP, color.color_logic_op),
    VALUE(GL_LOGIC_OP_MODE, INTEGER, 1, color.logic_op, GL_COPY),

    /* The whole framebuffer */
    VALUE(GL_INDEX_WRITEMASK, INTEGER, 1, color.index_mask, -1),
    VALUE(GL_COLOR_WRITEMASK, BOOLEAN, 4, color.mask, 1, 1, 1, 1),
    VALUE(GL_DEPTH_WRITEMASK, BOOLEAN, 1, depth.write, 1),
    VALUE(GL_COLOR_CLEAR_VALUE, NORMALIZED, 4, color.clear, 0),
    VALUE(GL_INDEX_CLEAR_VALUE, FLOAT, 1, color.clear_index, 0),
    VALUE(GL_DEPTH_CLEAR_VALUE, DEPTH, 1, depth.clear, 1),
    VALUE(GL_STENCIL_CLEAR_VALUE, INTEGER, 1, stencil.clear, 0),
    VALUE(GL_ACCUM_CLEAR_VALUE, NORMALIZED, 4, accum_clear, 0),
    ROW(GL_DRAW_FRAMEBUFFER_BINDING, SGL_OBJECT, 1, draw_framebuffer, 0),
    ROW(GL_READ_FRAMEBUFFER_BINDING, SGL_OBJECT, 1, read_framebuffer, 0),
    ROW(GL_RENDERBUFFER_BINDING, SGL_OBJECT, 1, renderbuffer, 0),

    /* Pixels */
    STORE(GL_PACK, pack),
    STORE(GL_UNPACK, unpack),
    VALUE(GL_MAP_COLOR, BOOLEAN, 1, pixel.transfer.map_color, 0),
    VALUE(GL_MAP_STENCIL, BOOLEAN, 1, pixel.transfer.map_stencil, 0),
    VALUE(GL_INDEX_SHIFT, INTEGER, 1, pixel.transfer.index_shift, 0),
    VALUE(GL_INDEX_OFFSET, INTEGER, 1, pixel.transfer.index_offset, 0),
    CHANNEL(GL_RED, 0),
    CHANNEL(GL_GREEN, 1),
    CHANNEL(GL_BLUE, 2),
    CHANNEL(GL_ALPHA, 3),
    VALUE(GL_DEPTH_SCALE, FLOAT, 1, pixel.transfer.depth_scale, 1),
    VALUE(GL_DEPTH_BIAS, FLOAT, 1, pixel.transfer.depth_bias, 0),
    VALUE(GL_ZOOM_X, FLOAT, 1, pixel.zoom[0], 1),
    VALUE(GL_ZOOM_Y, FLOAT, 1, pixel.zoom[1], 1),
    MAP_SIZE(I_TO_I),
    MAP_SIZE(S_TO_S),
    MAP_SIZE(I_TO_R),
    MAP_SIZE(I_TO_G),
    MAP_SIZE(I_TO_B),
    MAP_SIZE(I_TO_A),
    MAP_SIZE(R_TO_R),
    MAP_SIZE(G_TO_G),
    MAP_SIZE(B_TO_B),
    MAP_SIZE(A_TO_A),

    /* Evaluators */
    MAP(COLOR_4),
    MAP(INDEX),
    MAP(NORMAL),
    MAP(TEXTURE_COORD_1),
    MAP(TEXTURE_COORD_2),
    MAP(TEXTURE_COORD_3),
    MAP(TEXTURE_COORD_4),
    MAP(VERTEX_3),
    MAP(VERTEX_4),
    SWITCH(GL_AUTO_NORMAL, evaluator.auto_normal),
    VALUE(GL_MAP1_GRID_DOMAIN, FLOAT, 2, evaluator.domain1, 0, 1),
    VALUE(GL_MAP2_GRID_DOMAIN, FLOAT, 4, evaluator.domain2, 0, 1, 0, 1),
    VALUE(GL_MAP1_GRID_SEGMENTS, INTEGER, 1, evaluator.segments1, 1),
    VALUE(GL_MAP2_GRID_SEGMENTS, INTEGER, 2, evaluator.segments2, 1, 1),

    /* Hints */
    VALUE(GL_PERSPECTIVE_CORRECTION_HINT, INTEGER, 1, hint.perspective, GL_DONT_CARE),
    VALUE(GL_POINT_SMOOTH_HINT, INTEGER, 1, hint.point, GL_DONT_CARE),
    VALUE(GL_LINE_SMOOTH_HINT, INTEGER, 1, hint.line, GL_DONT_CARE),
    VALUE(GL_POLYGON_SMOOTH_HINT, INTEGER, 1, hint.polygon, GL_DONT_CARE),
    VALUE(GL_FOG_HINT, INTEGER, 1, hint.fog, GL_DONT_CARE),
    VALUE(GL_GENERATE_MIPMAP_HINT, INTEGER, 1, hint.mipmap, GL_DONT_CARE),
    VALUE(GL_TEXTURE_COMPRESSION_HINT, INTEGER, 1, hint.compression, GL_DONT_CARE),

    /* Lists, stacks, feedback, selection and debugging */
    VALUE(GL_LIST_BASE, INTEGER, 1, list_base, 0),
    ROW(GL_LIST_INDEX, SGL_INTEGER, 1, list.name, 0),
    ROW(GL_LIST_MODE, SGL_INTEGER, 1, list.mode, 0),
    ROW(GL_ATTRIB_STACK_DEPTH, SGL_INTEGER, 1, attrib_depth, 0),
    ROW(GL_CLIENT_ATTRIB_STACK_DEPTH, SGL_INTEGER, 1, client_attrib_depth, 0),
    ROW(GL_NAME_STACK_DEPTH, SGL_INTEGER, 1, selection.depth, 0),
    ROW(GL_RENDER_MODE, SGL_INTEGER, 1, render_mode, GL_RENDER),
    ROW(GL_SELECTION_BUFFER_SIZE, SGL_INTEGER, 1, selection.size, 0),
    ROW(GL_FEEDBACK_BUFFER_SIZE, SGL_INTEGER, 1, feedback.size, 0),
    ROW(GL_FEEDBACK_BUFFER_TYPE, SGL_INTEGER, 1, feedback.type, GL_2D),
    ROW(GL_INDEX_MODE, SGL_BOOLEAN, 1, color_index, 0),
    ROW(GL_DEBUG_OUTPUT, SGL_CAPABILITY, 1, debug_output, 0),
    ROW(GL_DEBUG_OUTPUT_SYNCHRONOUS, SGL_CAPABILITY, 1, debug_synchronous, 0),

    /* Limits */
    LIMIT(GL_MAX_LIGHTS, 1, SGL_MAX_LIGHTS),
    LIMIT(GL_MAX_CLIP_PLANES, 1, SGL_MAX_CLIP_PLANES),
    LIMIT(GL_MAX_MODELVIEW_STACK_DEPTH, 1, SGL_MAX_MATRIX_DEPTH),
    LIMIT(GL_MAX_PROJECTION_STACK_DEPTH, 1, SGL_MAX_MATRIX_DEPTH),
    LIMIT(GL_MAX_TEXTURE_STACK_DEPTH, 1, SGL_MAX_TEXTURE_MATRIX_DEPTH),
    LIMIT(GL_MAX_ATTRIB_STACK_DEPTH, 1, SGL_MAX_ATTRIB_DEPTH),
    LIMIT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 1, SGL_MAX_ATTRIB_DEPTH),
    LIMIT(GL_MAX_NAME_STACK_DEPTH, 1, SGL_MAX_NAME_DEPTH),
    LIMIT(GL_MAX_LIST_NESTING, 1, SGL_MAX_LIST_NESTING),
    LIMIT(GL_MAX_EVAL_ORDER, 1, SGL_MAX_EVAL_ORDER),
    LIMIT(GL_MAX_PIXEL_MAP_TABLE, 1, SGL_MAX_PIXEL_MAP),
    LIMIT(GL_SUBPIXEL_BITS, 1, SGL_SUBPIXEL_BITS),
    LIMIT(GL_MAX_VIEWPORT_DIMS, 2, SGL_MAX_IMAGE_SIZE, SGL_MAX_IMAGE_SIZE),
    LIMIT(GL_MAX_TEXTURE_SIZE, 1, SGL_MAX_IMAGE_SIZE),
    LIMIT(GL_MAX_RECTANGLE_TEXTURE_SIZE, 1, SGL_MAX_IMAGE_SIZE),
    LIMIT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, 1, SGL_MAX_CUBE_SIZE),
    LIMIT(GL_MAX_3D_TEXTURE_SIZE, 1, SGL_MAX_3D_SIZE),
    LIMIT(GL_MAX_RENDERBUFFER_SIZE, 1, SGL_MAX_IMAGE_SIZE),
    LIMIT(GL_MAX_TEXTURE_UNITS, 1, SGL_MAX_TEXTURE_UNITS),
    LIMIT(GL_MAX_TEXTURE_LOD_BIAS, 1, SGL_MAX_LOD_BIAS),
    LIMIT(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 1, SGL_MAX_ANISOTROPY),
    LIMIT(GL_MAX_COLOR_ATTACHMENTS, 1, SGL_MAX_COLOR_ATTACHMENTS),
    LIMIT(GL_MAX_SAMPLES, 1, SGL_SAMPLES),
    LIMIT(GL_MAX_ELEMENTS_VERTICES, 1, 65536),
    LIMIT(GL_MAX_ELEMENTS_INDICES, 1, 1048576),
    LIMIT(GL_ALIASED_POINT_SIZE_RANGE, 2, 1, SGL_MAX_POINT_SIZE),
    LIMIT(GL_SMOOTH_POINT_SIZE_RANGE, 2, SGL_SMOOTH_STEP, SGL_MAX_POINT_SIZE),
    LIMIT(GL_SMOOTH_POINT_SIZE_GRANULARITY, 1, SGL_SMOOTH_STEP),
    LIMIT(GL_ALIASED_LINE_WIDTH_RANGE, 2, 1, SGL_MAX_LINE_WIDTH),
    LIMIT(GL_SMOOTH_LINE_WIDTH_RANGE, 2, SGL_SMOOTH_STEP, SGL_MAX_LINE_WIDTH),
    LIMIT(GL_SMOOTH_LINE_WIDTH_GRANULARITY, 1, SGL_SMOOTH_STEP),
    LIMIT(GL_AUX_BUFFERS, 1, 0),
    LIMIT(GL_STEREO, 1, 0),
    LIMIT(GL_NUM_COMPRESSED_TEXTURE_FORMATS, 1, 3),
    LIMIT(GL_COMPRESSED_TEXTURE_FORMATS, 3, GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
          GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT),
    LIMIT(GL_MAX_DEBUG_MESSAGE_LENGTH, 1, SGL_MAX_DEBUG_MESSAGE_LENGTH),
    LIMIT(GL_MAX_DEBUG_LOGGED_MESSAGES, 1, SGL_MAX_DEBUG_MESSAGES),
    LIMIT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, 1, SGL_MAX_DEBUG_GROUPS),
    LIMIT(GL_MAX_LABEL_LENGTH, 1, SGL_MAX_LABEL_LENGTH),
};
const size_t sgl_variable_count = SGL_COUNT(sgl_variables);

#define SIZE(member) sizeof((sgl_values *)0)->member
#define RANGE(group, member, dirty)                              \
    {                                                            \
        group, offsetof(sgl_values, member), SIZE(member), dirty \
    }

const sgl_group_range sgl_group_ranges[] = {
    {GL_CURRENT_BIT, offsetof(sgl_values, attributes), SGL_MATERIAL * sizeof(sgl_vec4), 0},
    {GL_LIGHTING_BIT, offsetof(sgl_values, attributes[SGL_MATERIAL]),
     (SGL_ATTRIBUTES - SGL_MATERIAL) * sizeof(sgl_vec4), SGL_DIRTY_MATERIAL},
    RANGE(GL_CURRENT_BIT, raster, SGL_DIRTY_RASTER_POSITION),
    RANGE(GL_POINT_BIT, point, SGL_DIRTY_SHAPE | SGL_DIRTY_TEXTURE | SGL_DIRTY_VERTEX),
    RANGE(GL_LINE_BIT, line, SGL_DIRTY_SHAPE),
    RANGE(GL_POLYGON_BIT, polygon, SGL_DIRTY_SHAPE | SGL_DIRTY_STIPPLE | SGL_DIRTY_VERTEX),
    RANGE(GL_POLYGON_STIPPLE_BIT, polygon_stipple, SGL_DIRTY_STIPPLE),
    RANGE(GL_PIXEL_MODE_BIT, pixel, 0),
    RANGE(GL_LIGHTING_BIT, lighting, SGL_DIRTY_LIGHTING | SGL_DIRTY_SHAPE),
    RANGE(GL_FOG_BIT, fog, SGL_DIRTY_FRAGMENT | SGL_DIRTY_VERTEX),
    RANGE(GL_DEPTH_BUFFER_BIT, depth, SGL_DIRTY_FRAGMENT),
    RANGE(GL_ACCUM_BUFFER_BIT, accum_clear, 0),
    RANGE(GL_STENCIL_BUFFER_BIT, stencil, SGL_DIRTY_FRAGMENT | SGL_DIRTY_VERTEX),
    RANGE(GL_VIEWPORT_BIT, viewport, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX),
    RANGE(GL_TRANSFORM_BIT, transform, SGL_DIRTY_VERTEX),
    RANGE(GL_COLOR_BUFFER_BIT, color, SGL_DIRTY_FRAGMENT),
    RANGE(GL_HINT_BIT, hint, 0),
    RANGE(GL_EVAL_BIT, evaluator, 0),
    RANGE(GL_LIST_BIT, list_base, 0),
    RANGE(GL_TEXTURE_BIT, texture, SGL_DIRTY_TEXTURE | SGL_DIRTY_VERTEX),
    RANGE(GL_SCISSOR_BIT, scissor, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX),
    RANGE(GL_MULTISAMPLE_BIT, multisample, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX | SGL_DIRTY_FRAGMENT),
};
const size_t sgl_group_range_count = SGL_COUNT(sgl_group_ranges);

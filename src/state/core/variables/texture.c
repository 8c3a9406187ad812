/* The table of state variables: textures and pixel transfer. */
#include "state/texture/texture.h"
#include "state/core/variables/rows.h"

#define UNIT_SWITCH(name, member)                                    \
    SELECTED(SGL_BY_UNIT, values.texture.units, name, CAPABILITY, 1, \
             values.texture.units[0].member, 0)
#define TARGET_SWITCH(name, target)                                        \
    SELECTED(SGL_BY_IMAGE_UNIT, values.texture.units, name, CAPABILITY, 1, \
             values.texture.units[0].enabled[target], 0)
#define BINDING(name, target) \
    SELECTED(SGL_BY_IMAGE_UNIT, textures, name, OBJECT, 1, textures[0][target], 0)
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
#define MAP_SIZE(map)                              \
    ROW(GL_PIXEL_MAP_##map##_SIZE, SGL_INTEGER, 1, \
        pixel_maps[GL_PIXEL_MAP_##map - GL_PIXEL_MAP_I_TO_I].size, 1)

static const sgl_variable rows[] = {
    /* Textures */
    TARGET_SWITCH(GL_TEXTURE_1D, SGL_TEXTURE_1D),
    BINDING(GL_TEXTURE_BINDING_1D, SGL_TEXTURE_1D),
    TARGET_SWITCH(GL_TEXTURE_2D, SGL_TEXTURE_2D),
    BINDING(GL_TEXTURE_BINDING_2D, SGL_TEXTURE_2D),
    TARGET_SWITCH(GL_TEXTURE_3D, SGL_TEXTURE_3D),
    BINDING(GL_TEXTURE_BINDING_3D, SGL_TEXTURE_3D),
    TARGET_SWITCH(GL_TEXTURE_RECTANGLE, SGL_TEXTURE_RECTANGLE),
    BINDING(GL_TEXTURE_BINDING_RECTANGLE, SGL_TEXTURE_RECTANGLE),
    TARGET_SWITCH(GL_TEXTURE_CUBE_MAP, SGL_TEXTURE_CUBE),
    BINDING(GL_TEXTURE_BINDING_CUBE_MAP, SGL_TEXTURE_CUBE),
    BINDING(GL_TEXTURE_BINDING_2D_MULTISAMPLE, SGL_TEXTURE_MULTISAMPLE),
    BINDING(GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, SGL_TEXTURE_MULTISAMPLE_ARRAY),
    SWITCH(GL_TEXTURE_CUBE_MAP_SEAMLESS, texture.seamless_cubes),
    UNIT_SWITCH(GL_TEXTURE_GEN_S, texgen[0].enabled),
    UNIT_SWITCH(GL_TEXTURE_GEN_T, texgen[1].enabled),
    UNIT_SWITCH(GL_TEXTURE_GEN_R, texgen[2].enabled),
    UNIT_SWITCH(GL_TEXTURE_GEN_Q, texgen[3].enabled),

    /* Pixels */
    STORE(GL_PACK, pack),
    STORE(GL_UNPACK, unpack),
    CLIENT(GL_PACK_INVERT_MESA, BOOLEAN, pack.invert, 0),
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

    /* Limits */
    LIMIT(GL_MAX_PIXEL_MAP_TABLE, 1, SGL_MAX_PIXEL_MAP),
    LIMIT(GL_MAX_TEXTURE_SIZE, 1, SGL_MAX_IMAGE_SIZE),
    LIMIT(GL_MAX_RECTANGLE_TEXTURE_SIZE, 1, SGL_MAX_IMAGE_SIZE),
    LIMIT(GL_MAX_CUBE_MAP_TEXTURE_SIZE, 1, SGL_MAX_CUBE_SIZE),
    LIMIT(GL_MAX_3D_TEXTURE_SIZE, 1, SGL_MAX_3D_SIZE),
    LIMIT(GL_MAX_TEXTURE_UNITS, 1, SGL_MAX_TEXTURE_UNITS),
    LIMIT(GL_MAX_COLOR_TEXTURE_SAMPLES, 1, SGL_SAMPLES),
    LIMIT(GL_MAX_DEPTH_TEXTURE_SAMPLES, 1, SGL_SAMPLES),
    LIMIT(GL_MAX_INTEGER_SAMPLES, 1, SGL_SAMPLES),
    LIMIT(GL_MAX_TEXTURE_LOD_BIAS, 1, SGL_MAX_LOD_BIAS),
    LIMIT(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 1, SGL_MAX_ANISOTROPY),
    LIMIT(GL_NUM_COMPRESSED_TEXTURE_FORMATS, 1, 3),
    LIMIT(GL_COMPRESSED_TEXTURE_FORMATS, 3, GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
          GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT),
};
const sgl_variable_table sgl_texture_variables = {rows, SGL_COUNT(rows)};

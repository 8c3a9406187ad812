/* Turns GL's enumerants and patterns into the forms that the kernels compute with. */
#include "raster/state.h"

sgl_comparison sgl_comparison_for(GLenum function)
{
    const uint32_t far = 1u << 30;
    /* The first passing difference and how many pass, modulo 2^32, from GL_NEVER on. */
    const uint32_t ranges[8][2] = {{0, 0},   {-far, far},     {0, 1},   {-far, far + 1},
                                   {1, far}, {1, UINT32_MAX}, {0, far}, {-far, 2 * far}};
    const uint32_t *range = ranges[function - GL_NEVER], sign = 1u << 31;
    return (sgl_comparison){(int32_t)(sign - range[0]), (int32_t)(sign + range[1])};
}

void sgl_stipple_blocks_from_rows(sgl_stipple_blocks *blocks, const uint32_t rows[32])
{
    for (int y = 0; y < 32; y++) {
        for (int column = 0; column < 8; column++) {
            uint32_t mask = 0;
            for (int row = 0; row < 4; row++)
                mask |= (rows[(y + row) % 32] >> 4 * column & 15) << 4 * row;
            blocks->masks[y][column] = (uint16_t)mask;
        }
    }
}

static void add_factor(sgl_blend_factor *factor, GLenum name, uint32_t channels, uint32_t color)
{
    /* Table 4.1. Each GL_ONE_MINUS_ name follows the one that it complements. */
    bool complement = name >= GL_CONSTANT_COLOR ? !(name & 1) : name & 1;
    uint32_t constant = 0;
    switch (name - complement) {
    case GL_SRC_COLOR: factor->source |= channels; break;
    case GL_DST_COLOR: factor->destination |= channels; break;
    case GL_SRC_ALPHA: factor->source_alpha |= channels; break;
    case GL_DST_ALPHA: factor->destination_alpha |= channels; break;
    case GL_CONSTANT_COLOR: constant = color; break;
    case GL_CONSTANT_ALPHA: constant = (color >> 24) * 0x01010101u; break;
    case GL_SRC_ALPHA_SATURATE:
        factor->saturate |= channels & 0x00FFFFFFu;
        constant = 0xFF000000u;
        break;
    default: break;
    }
    factor->constant |= (complement ? ~constant : constant) & channels;
}

sgl_blend_factor sgl_blend_factor_for(GLenum color, GLenum alpha, uint32_t blend_color)
{
    sgl_blend_factor factor = {0};
    add_factor(&factor, color, 0x00FFFFFFu, blend_color);
    add_factor(&factor, alpha, 0xFF000000u, blend_color);
    return factor;
}

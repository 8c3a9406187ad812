/* Turns GL's enumerants and patterns into the forms that the kernels compute with. */
#include "raster/state.h"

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

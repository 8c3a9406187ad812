/* The sized colour formats, and what each keeps of a value, in double precision. */
#include "stored_formats.h"

const struct stored_format stored_formats[STORED_FORMATS] = {
    {GL_RGBA8, GL_RGBA, FIXED_8},
    {GL_RGBA16, GL_RGBA, FIXED_16},
    {GL_RGBA16F, GL_RGBA, FLOAT_16},
    {GL_RGBA32F, GL_RGBA, FLOAT_32},
    {GL_RGB8, GL_RGB, FIXED_8},
    {GL_RGB16, GL_RGB, FIXED_16},
    {GL_RGB16F, GL_RGB, FLOAT_16},
    {GL_RGB32F, GL_RGB, FLOAT_32},
    {GL_RG8, GL_RG, FIXED_8},
    {GL_RG16, GL_RG, FIXED_16},
    {GL_RG16F, GL_RG, FLOAT_16},
    {GL_RG32F, GL_RG, FLOAT_32},
    {GL_R8, GL_RED, FIXED_8},
    {GL_R16, GL_RED, FIXED_16},
    {GL_R16F, GL_RED, FLOAT_16},
    {GL_R32F, GL_RED, FLOAT_32},
    {GL_ALPHA8, GL_ALPHA, FIXED_8},
    {GL_ALPHA16, GL_ALPHA, FIXED_16},
    {GL_ALPHA16F_ARB, GL_ALPHA, FLOAT_16},
    {GL_ALPHA32F_ARB, GL_ALPHA, FLOAT_32},
    {GL_LUMINANCE8, GL_LUMINANCE, FIXED_8},
    {GL_LUMINANCE16, GL_LUMINANCE, FIXED_16},
    {GL_LUMINANCE16F_ARB, GL_LUMINANCE, FLOAT_16},
    {GL_LUMINANCE32F_ARB, GL_LUMINANCE, FLOAT_32},
    {GL_INTENSITY8, GL_INTENSITY, FIXED_8},
    {GL_INTENSITY16, GL_INTENSITY, FIXED_16},
    {GL_INTENSITY16F_ARB, GL_INTENSITY, FLOAT_16},
    {GL_INTENSITY32F_ARB, GL_INTENSITY, FLOAT_32},
    {GL_LUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, FIXED_8},
    {GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA, FIXED_16},
    {GL_LUMINANCE_ALPHA16F_ARB, GL_LUMINANCE_ALPHA, FLOAT_16},
    {GL_LUMINANCE_ALPHA32F_ARB, GL_LUMINANCE_ALPHA, FLOAT_32},
    {GL_SRGB8_ALPHA8, GL_RGBA, SRGB_8},
    {GL_SRGB8, GL_RGB, SRGB_8},
    {GL_SLUMINANCE8, GL_LUMINANCE, SRGB_8},
    {GL_SLUMINANCE8_ALPHA8, GL_LUMINANCE_ALPHA, SRGB_8},
};

double half_to_double(uint16_t bits)
{
    const int exponent = bits >> 10 & 31, fraction = bits & 1023;
    const double size = exponent == 31 ? (fraction ? NAN : INFINITY)
                        : exponent     ? ldexp(1024 + fraction, exponent - 25)
                                       : ldexp(fraction, -24);

    return bits >> 15 ? -size : size;
}

/* Halves rise with their bits, so the two around a value can be searched for. */
uint16_t double_to_half(double value)
{
    const double size = fabs(value);
    uint16_t below = 0;

    for (uint16_t bit = 0x4000; bit; bit >>= 1)
        if ((below | bit) < 0x7C00 && half_to_double(below | bit) <= size)
            below |= bit;
    const double above = below == 0x7BFF ? 65536 : half_to_double(below + 1);
    const double middle = (half_to_double(below) + above) / 2;
    const bool rounds_up = size > middle || (size == middle && below % 2);

    return (uint16_t)((signbit(value) ? 0x8000 : 0) | (below + rounds_up));
}

double srgb_to_linear(double code)
{
    return code <= 0.04045 ? code / 12.92 : pow((code + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double light)
{
    return light < 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
}

double nearest_stored(enum channel_coding coding, double value)
{
    const double top = coding == FIXED_16 ? 65535 : 255;

    if (coding == FLOAT_16)
        return half_to_double(double_to_half(value));
    return coding == FLOAT_32 ? (float)value : round(fmin(fmax(value, 0), 1) * top) / top;
}

double stored_step(enum channel_coding coding, double value)
{
    if (coding < FLOAT_16)
        return coding == FIXED_16 ? 1.0 / 65535 : 1.0 / 255;
    return ldexp(1, ilogb(fmax(fabs(value), 0x1p-14)) - (coding == FLOAT_16 ? 10 : 23));
}

float random_stored(enum channel_coding coding)
{
    return (float)nearest_stored(coding,
                                 coding < FLOAT_16 ? random_float(0, 1) : random_float(-4, 4));
}

double returned_component(GLenum base, const double rgba[4], int component)
{
    const int colors = base == GL_ALPHA                    ? 0
                       : base == GL_RG                     ? 2
                       : base == GL_RGB || base == GL_RGBA ? 3
                                                           : 1;

    if (component < 3)
        return component < colors ? rgba[component] : 0;
    return base == GL_ALPHA || base == GL_LUMINANCE_ALPHA || base == GL_RGBA ? rgba[3] : 1;
}

double sampled_component(GLenum base, const double rgba[4], int component)
{
    const bool is_grey = base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA;

    return base == GL_INTENSITY || (is_grey && component < 3)
               ? rgba[0]
               : returned_component(base, rgba, component);
}

/* GL's eight comparison functions, as one subtraction and one test. */
#include "pixel/comparison.h"

sgl_comparison sgl_comparison_for(GLenum function)
{
    const uint32_t far = 1u << 30;
    /* The first passing difference and how many pass, modulo 2^32, from GL_NEVER on. */
    const uint32_t ranges[8][2] = {{0, 0},   {-far, far},     {0, 1},   {-far, far + 1},
                                   {1, far}, {1, UINT32_MAX}, {0, far}, {-far, 2 * far}};
    const uint32_t *range = ranges[function - GL_NEVER], sign = 1u << 31;
    return (sgl_comparison){(int32_t)(sign - range[0]), (int32_t)(sign + range[1])};
}

/* Where the samples of a multisampled pixel lie. */
#pragma once

#define SGL_SAMPLES 4

/* A rotated grid, in 256ths of a pixel from the centre. */
static const int sgl_sample_x[SGL_SAMPLES] = {-32, 96, -96, 32};
static const int sgl_sample_y[SGL_SAMPLES] = {-96, -32, 32, 96};
#define SGL_SAMPLE_REACH 96 /* the farthest of them, along either axis */
#define SGL_SAMPLE_STEP 0x1p-8f

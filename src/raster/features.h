/* What drawing has to do beyond storing an interpolated colour in one buffer of words.
 *
 * Each fast path lists the features that it supports, and is taken only if no other is active. So a
 * new feature goes the general way until someone adds it to a list. Stipples, polygon offset and
 * depth clamping are not features: set-up and coverage apply them for every path. */
#pragma once

#include "util/macros.h"

typedef uint32_t sgl_features;
enum {
    /* Of the target. */
    SGL_FEATURE_SAMPLES = 1 << 0,
    SGL_FEATURE_MANY_BUFFERS = 1 << 1, /* or a shader's output other than the first */
    SGL_FEATURE_CONVERSION = 1 << 2,   /* a buffer other than RGB or RGBA in whole bytes */
    SGL_FEATURE_FLOAT_DEPTH = 1 << 3,
    /* Of shading. */
    SGL_FEATURE_TEXTURE = 1 << 4,
    SGL_FEATURE_COLOR_SUM = 1 << 5,
    SGL_FEATURE_FOG = 1 << 6,
    SGL_FEATURE_SHADER = 1 << 7,
    SGL_FEATURE_QUADS = 1 << 8, /* the shader takes differences between neighbours */
    SGL_FEATURE_FLOAT_COLOR = 1 << 9,
    /* Of the fragment operations. */
    SGL_FEATURE_SAMPLE_ALPHA = 1 << 10, /* alpha to coverage, or to one */
    SGL_FEATURE_ALPHA_TEST = 1 << 11,
    SGL_FEATURE_STENCIL_TEST = 1 << 12,
    SGL_FEATURE_DEPTH_TEST = 1 << 13,
    SGL_FEATURE_QUERY = 1 << 14,
    SGL_FEATURE_BLEND = 1 << 15,
    SGL_FEATURE_LOGIC_OP = 1 << 16,
    SGL_FEATURE_CHANNEL_MASK = 1 << 17,
    SGL_FEATURE_NO_COLOR = 1 << 18,
    /* Of a run's primitives. */
    SGL_FEATURE_SMOOTH = 1 << 19,
    SGL_FEATURE_WIDE_LINES = 1 << 20,
    SGL_FEATURE_FADE = 1 << 21,         /* of multisampled points, after a shader */
    SGL_FEATURE_PIXEL_COLORS = 1 << 22, /* from a pixel rectangle */
    SGL_FEATURE_OWN_DEPTHS = 1 << 23,   /* from a pixel rectangle or the shader */
};

#define SGL_SHADING_FEATURES \
    (SGL_FEATURE_TEXTURE | SGL_FEATURE_COLOR_SUM | SGL_FEATURE_FOG | SGL_FEATURE_SHADER)

/* glDrawPixels converts rows straight into the buffer (state/pixels/draw_pixels.c). */
#define SGL_DIRECT_PIXELS_SUPPORT 0

/* kernel/plot_lines.c: with interpolated colours, and with the shading stages. */
#define SGL_THIN_LINES_SUPPORT (SGL_FEATURE_DEPTH_TEST | SGL_FEATURE_QUERY)
#define SGL_SHADED_THIN_LINES_SUPPORT                                         \
    (SGL_THIN_LINES_SUPPORT | SGL_SHADING_FEATURES | SGL_FEATURE_ALPHA_TEST | \
     SGL_FEATURE_OWN_DEPTHS)

/* kernel/fused.c: for one sample, and for four. */
#define SGL_FUSED_KERNELS_SUPPORT                                                                 \
    (SGL_THIN_LINES_SUPPORT | SGL_FEATURE_BLEND | SGL_FEATURE_CHANNEL_MASK | SGL_FEATURE_SMOOTH | \
     SGL_FEATURE_WIDE_LINES)
#define SGL_FUSED_SAMPLES_SUPPORT \
    (SGL_THIN_LINES_SUPPORT | SGL_FEATURE_SAMPLES | SGL_FEATURE_BLEND | SGL_FEATURE_WIDE_LINES)

/* kernel/write_packed.c: with the tests in its own loop, and with the tests done before shading. */
#define SGL_LATE_PACKED_WRITER_SUPPORT                                      \
    (SGL_FUSED_KERNELS_SUPPORT | SGL_SHADING_FEATURES | SGL_FEATURE_QUADS | \
     SGL_FEATURE_ALPHA_TEST | SGL_FEATURE_PIXEL_COLORS | SGL_FEATURE_OWN_DEPTHS)
#define SGL_PACKED_WRITER_SUPPORT (SGL_LATE_PACKED_WRITER_SUPPORT | SGL_FEATURE_STENCIL_TEST)

/* kernel/write_tiles.c: straight from shading, and as the last stage of the general pipeline. */
#define SGL_PACKED_TILES_SUPPORT \
    ((SGL_PACKED_WRITER_SUPPORT & ~SGL_FEATURE_SMOOTH) | SGL_FEATURE_SAMPLES)
#define SGL_COLOR_TILES_SUPPORT                                                     \
    (SGL_PACKED_TILES_SUPPORT | SGL_FEATURE_MANY_BUFFERS | SGL_FEATURE_CONVERSION | \
     SGL_FEATURE_FLOAT_DEPTH | SGL_FEATURE_FLOAT_COLOR | SGL_FEATURE_SAMPLE_ALPHA | \
     SGL_FEATURE_SMOOTH | SGL_FEATURE_FADE)

/* kernel/depth_tiles.c */
#define SGL_DEPTH_TILES_SUPPORT                                                          \
    ((SGL_COLOR_TILES_SUPPORT & ~(SGL_FEATURE_STENCIL_TEST | SGL_FEATURE_FLOAT_DEPTH)) | \
     SGL_FEATURE_LOGIC_OP | SGL_FEATURE_NO_COLOR)

/* kernel/upright.c */
#define SGL_UPRIGHT_IMAGES_SUPPORT                                                               \
    (SGL_FEATURE_TEXTURE | SGL_FEATURE_ALPHA_TEST | SGL_FEATURE_DEPTH_TEST | SGL_FEATURE_QUERY | \
     SGL_FEATURE_BLEND | SGL_FEATURE_CHANNEL_MASK)

static inline bool sgl_supports(sgl_features supported, sgl_features active)
{
    return !(active & ~supported);
}

/* The fast paths, each of which gives the bits of the general one. */
#define SGL_FUSED_KERNELS 24
typedef enum sgl_fast_path {
    SGL_PATH_FUSED, /* the first of the kernels */
    SGL_PATH_THIN_LINES = SGL_FUSED_KERNELS,
    SGL_PATH_SHADED_THIN_LINES,
    SGL_PATH_FUSED_SAMPLES,
    SGL_PATH_PACKED_WRITER,
    SGL_PATH_DIRECT_PIXELS,
    SGL_PATH_UPRIGHT_IMAGES,
    SGL_PATH_DEPTH_TILES,
    SGL_PATH_COLOR_TILES,
    SGL_FAST_PATHS,
} sgl_fast_path;

typedef uint64_t sgl_path_set;
#define SGL_PATH_BIT(path) ((sgl_path_set)1 << (path))

/* For STIPPLEGL_PATHS: names those of the paths that had not run before. */
void sgl_report_fast_paths(sgl_path_set paths);

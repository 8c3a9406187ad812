/* Finds the active features, and reports the fast paths that they led to. */
#include "raster/state.h"
#include "util/log.h"
#include "util/options.h"

static sgl_features target_features(const sgl_target *target)
{
    sgl_features features = (target->samples > 1 ? SGL_FEATURE_SAMPLES : 0) |
                            (target->color_count > 1 ? SGL_FEATURE_MANY_BUFFERS : 0) |
                            (sgl_has_float_depth(target) ? SGL_FEATURE_FLOAT_DEPTH : 0);
    for (int i = 0; i < target->color_count; i++)
        if (sgl_buffer_converts(target, &target->color[i]))
            features |= SGL_FEATURE_CONVERSION;
    return features;
}

sgl_features sgl_fragment_features(const sgl_fragment_state *state, const sgl_target *target)
{
    return target_features(target) | (state->color_sum ? SGL_FEATURE_COLOR_SUM : 0) |
           (state->outputs > 1 ? SGL_FEATURE_MANY_BUFFERS : 0) |
           (state->alpha_to_coverage || state->alpha_to_one ? SGL_FEATURE_SAMPLE_ALPHA : 0) |
           (state->fog.mode ? SGL_FEATURE_FOG : 0) |
           (state->float_color ? SGL_FEATURE_FLOAT_COLOR : 0) |
           (state->alpha_test ? SGL_FEATURE_ALPHA_TEST : 0) |
           (state->stencil_test ? SGL_FEATURE_STENCIL_TEST : 0) |
           (state->depth_test ? SGL_FEATURE_DEPTH_TEST : 0) |
           (state->counter ? SGL_FEATURE_QUERY : 0) | (state->blended ? SGL_FEATURE_BLEND : 0) |
           (state->logic_op ? SGL_FEATURE_LOGIC_OP : 0) |
           (state->write_masks[0] != UINT32_MAX ? SGL_FEATURE_CHANNEL_MASK : 0) |
           (state->written ? 0 : SGL_FEATURE_NO_COLOR);
}

void sgl_report_fast_paths(sgl_path_set paths)
{
    static const char *const names[] = {"fused kernel",   "thin lines",    "shaded thin lines",
                                        "fused samples",  "packed writer", "direct pixels",
                                        "upright images", "depth tiles",   "colour tiles"};
    _Static_assert(SGL_COUNT(names) == SGL_FAST_PATHS - SGL_FUSED_KERNELS + 1 &&
                       SGL_FAST_PATHS <= 64,
                   "each path has a name and a bit");
    static atomic_bool reported[SGL_FAST_PATHS];
    if (!sgl_get_options()->paths)
        return;
    for (unsigned path = 0; path < SGL_FAST_PATHS; path++)
        if (paths & SGL_PATH_BIT(path) && !atomic_exchange(&reported[path], true))
            sgl_log("fast path %u of %d: %s", path + 1, SGL_FAST_PATHS,
                    names[path < SGL_FUSED_KERNELS ? 0 : path - SGL_FUSED_KERNELS + 1]);
}

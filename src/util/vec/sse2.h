/* The vector operations that are particular to SSE2. See util/vec.h. */
#pragma once

#include "util/vec/four_lanes.h"

SGL_INLINE unsigned vmask_bits(vmask mask)
{
    return (unsigned)_mm_movemask_ps((vf)mask);
}

/* Truncating goes up for a negative fraction, and a true comparison is the -1 that corrects it.
 * From 2^23 on every float is whole. The sign is put back for the sake of -0. */
SGL_INLINE vf vf_floor(vf value)
{
    vf truncated = vi_to_float(vf_truncate(value));
    vf below = truncated + vi_to_float(value < truncated);
    vmask has_fraction = (vf)((vi)value & INT32_MAX) < 8388608.0f;
    return (vf)(vi_select(has_fraction, (vi)below, (vi)value) | ((vi)value & INT32_MIN));
}

/* The pairs of words at the first two indices of each group of four. */
SGL_INLINE vf vf_load_pairs(const uint32_t *base, const int32_t *at)
{
    return sgl_load_two_pairs(base, at);
}

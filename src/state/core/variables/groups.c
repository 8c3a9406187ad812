/* The attribute groups: what each saves, and what a change to it outdates. */
#include "state/core/variables.h"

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
    RANGE(GL_TRANSFORM_BIT, transform, SGL_DIRTY_VERTEX | SGL_DIRTY_SHAPE),
    RANGE(GL_COLOR_BUFFER_BIT, color, SGL_DIRTY_FRAGMENT),
    RANGE(GL_LIGHTING_BIT | GL_ENABLE_BIT, clamp.vertex, SGL_DIRTY_SNAPSHOTS),
    RANGE(GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, clamp.fragment, SGL_DIRTY_SNAPSHOTS),
    RANGE(GL_COLOR_BUFFER_BIT | GL_ENABLE_BIT, clamp.read, 0),
    RANGE(0, program.enabled, SGL_DIRTY_PROGRAM),
    RANGE(0, program.point_size, SGL_DIRTY_VERTEX | SGL_DIRTY_SHAPE),
    RANGE(0, program.two_sided, SGL_DIRTY_VERTEX),
    RANGE(GL_HINT_BIT, hint, 0),
    RANGE(GL_EVAL_BIT, evaluator, 0),
    RANGE(GL_LIST_BIT, list_base, 0),
    RANGE(GL_TEXTURE_BIT, texture, SGL_DIRTY_TEXTURE | SGL_DIRTY_VERTEX),
    RANGE(GL_SCISSOR_BIT, scissor, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX),
    RANGE(GL_MULTISAMPLE_BIT, multisample, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX | SGL_DIRTY_FRAGMENT),
};
const size_t sgl_group_range_count = SGL_COUNT(sgl_group_ranges);

/* The attribute groups: what each saves, and what a change to it outdates. */
#include "state/core/variables/groups.h"

#include <string.h>

/* A stretch of sgl_values. */
typedef struct group_range {
    GLbitfield group;
    uint32_t offset, size, dirty;
} group_range;

#define SIZE(member) sizeof((sgl_values *)0)->member
#define RANGE(group, member, dirty)                              \
    {                                                            \
        group, offsetof(sgl_values, member), SIZE(member), dirty \
    }

#define UNITS_DIRTY (SGL_DIRTY_TEXTURE | SGL_DIRTY_VERTEX)

static const group_range ranges[] = {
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
    RANGE(GL_TEXTURE_BIT, texture.active, 0),
    RANGE(0, texture.seamless_cubes, SGL_DIRTY_TEXTURE),
    RANGE(0, texture.units, UNITS_DIRTY), /* GL_TEXTURE_BIT has those in use */
    RANGE(GL_SCISSOR_BIT, scissor, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX),
    RANGE(GL_MULTISAMPLE_BIT, multisample, SGL_DIRTY_SHAPE | SGL_DIRTY_VERTEX | SGL_DIRTY_FRAGMENT),
};

/* The switches of GL_ENABLE_BIT are scattered, and are copied a word at a time. */
typedef struct switch_word {
    uint64_t mask;
    uint32_t offset, dirty;
} switch_word;

typedef struct switch_list {
    switch_word words[96];
    size_t count;
} switch_list;

static switch_list single_switches, unit_switches;

uint32_t sgl_outdated_by(uint32_t offset)
{
    for (size_t i = 0; i < SGL_COUNT(ranges); i++)
        if (offset - ranges[i].offset < ranges[i].size)
            return ranges[i].dirty;
    return 0;
}

void sgl_note_switch(uint32_t offset, bool is_by_unit, uint32_t dirty)
{
    switch_list *list = is_by_unit ? &unit_switches : &single_switches;
    switch_word *word = list->words;
    while (word < list->words + list->count && (word->dirty != dirty || offset - word->offset >= 8))
        word++;
    if (word == list->words + list->count) {
        SGL_ASSERT(list->count < SGL_COUNT(list->words));
        /* A word may start anywhere, as long as it ends within the values. */
        *word = (switch_word){0, SGL_MIN(offset, (uint32_t)sizeof(sgl_values) - 8), dirty};
        list->count++;
    }
    word->mask |= (uint64_t)UINT8_MAX << 8 * (offset - word->offset); /* little-endian */
}

SGL_INLINE uint32_t copy_switches(char *to, const char *from, const switch_list *list)
{
    uint32_t dirty = 0;
    for (const switch_word *word = list->words, *end = word + list->count; word < end; word++) {
        uint64_t old, wanted;
        memcpy(&old, to + word->offset, sizeof old);
        memcpy(&wanted, from + word->offset, sizeof wanted);
        const uint64_t changes = (old ^ wanted) & word->mask;
        if (SGL_UNLIKELY(changes)) {
            memcpy(to + word->offset, &(uint64_t){old ^ changes}, sizeof old);
            dirty |= word->dirty;
        }
    }
    return dirty;
}

/* Returns `dirty` if anything changed, as far as it `compares`. */
SGL_INLINE uint32_t copy_range(char *to, const char *from, size_t size, uint32_t dirty,
                               bool compares)
{
    if (compares && dirty && !memcmp(to, from, size))
        return 0;
    memcpy(to, from, size);
    return dirty;
}

SGL_INLINE uint32_t copy_values(sgl_values *to, const sgl_values *from, GLbitfield groups,
                                int units, bool compares)
{
    uint32_t dirty = 0;
    /* Unrolled, each range is a test of a constant bit and a copy of a constant size. */
#pragma GCC unroll 64
    for (size_t i = 0; i < SGL_COUNT(ranges); i++)
        if (ranges[i].group & groups)
            dirty |=
                copy_range((char *)to + ranges[i].offset, (const char *)from + ranges[i].offset,
                           ranges[i].size, ranges[i].dirty, compares);
    if (groups & GL_TEXTURE_BIT)
        dirty |= copy_range((char *)to->texture.units, (const char *)from->texture.units,
                            (size_t)units * sizeof *to->texture.units, UNITS_DIRTY, compares);
    if (!(groups & GL_ENABLE_BIT))
        return dirty;
    dirty |= copy_switches((char *)to, (const char *)from, &single_switches);
    for (size_t unit = 0, step = sizeof *to->texture.units; unit < (size_t)units; unit++)
        dirty |= copy_switches((char *)to + unit * step, (const char *)from + unit * step,
                               &unit_switches);
    return dirty;
}

void sgl_save_values(sgl_values *to, const sgl_values *from, GLbitfield groups, int units)
{
    copy_values(to, from, groups, units, false);
}

uint32_t sgl_restore_values(sgl_values *to, const sgl_values *from, GLbitfield groups, int units)
{
    return copy_values(to, from, groups, units, true);
}

/* The attributes that a vertex may be given, and sets of them. */
#pragma once

#include "shader/slots.h"

typedef enum sgl_material_property {
    SGL_AMBIENT,
    SGL_DIFFUSE,
    SGL_SPECULAR,
    SGL_EMISSION,
    SGL_SHININESS,
    SGL_COLOR_INDEXES,
    SGL_MATERIAL_PROPERTIES,
} sgl_material_property;

typedef enum sgl_attribute {
    SGL_POSITION,
    SGL_COLOR,
    SGL_NORMAL,
    SGL_SECONDARY_COLOR,
    SGL_FOG_COORD,
    SGL_INDEX,
    SGL_EDGE_FLAG,
    SGL_TEXCOORD,
    /* The first generic attribute has an array of its own, but what that gives is SGL_POSITION. */
    SGL_GENERIC = SGL_TEXCOORD + SGL_MAX_TEXTURE_COORDS,
    /* The front's, then the back's. They have no arrays, but may change at any vertex. */
    SGL_MATERIAL = SGL_GENERIC + SGL_MAX_GENERIC_ATTRIBUTES,
    SGL_ATTRIBUTES = SGL_MATERIAL + 2 * SGL_MATERIAL_PROPERTIES,
} sgl_attribute;

typedef uint64_t sgl_attribute_set;
#define SGL_ATTRIBUTE_BIT(attribute) ((sgl_attribute_set)1 << (attribute))
#define SGL_ALL_MATERIALS (SGL_ATTRIBUTE_BIT(SGL_ATTRIBUTES) - SGL_ATTRIBUTE_BIT(SGL_MATERIAL))

/* Runs the statement for each member of a set, lowest first. */
#define SGL_FOR_EACH_ATTRIBUTE(attribute, set)                                                \
    for (sgl_attribute_set attribute##_rest = (set), attribute = 0;                           \
         attribute##_rest && (attribute = (unsigned)__builtin_ctzll(attribute##_rest), true); \
         attribute##_rest &= attribute##_rest - 1)

SGL_INLINE int sgl_count_attributes(sgl_attribute_set set)
{
    return sgl_count_bits((uint32_t)set) + (set >> 32 ? sgl_count_bits((uint32_t)(set >> 32)) : 0);
}

/* The attribute that a vertex shader finds in an input slot below SGL_IN_FIXED_POSITION. */
static inline sgl_attribute sgl_attribute_of_input(unsigned slot)
{
    switch (slot) {
    case SGL_IN_GENERIC: return SGL_POSITION;
    case SGL_IN_COLOR: return SGL_COLOR;
    case SGL_IN_SECONDARY_COLOR: return SGL_SECONDARY_COLOR;
    case SGL_IN_NORMAL: return SGL_NORMAL;
    case SGL_IN_FOG_COORD: return SGL_FOG_COORD;
    default:
        return slot < SGL_IN_COLOR ? SGL_GENERIC + slot - SGL_IN_GENERIC
                                   : SGL_TEXCOORD + slot - SGL_IN_TEXCOORD;
    }
}

/* Those of a shader's input slots that hold attributes. */
static inline uint32_t sgl_attribute_inputs(sgl_slot_set inputs)
{
    _Static_assert(SGL_IN_FIXED_POSITION < 32, "the result must hold them");
    return (uint32_t)(inputs & (SGL_SLOT_BIT(SGL_IN_FIXED_POSITION) - 1));
}

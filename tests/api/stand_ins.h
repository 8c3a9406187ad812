/* Programs that do what fixed function does without lighting, textures or fog, so that a test of
 * rasterization can run again with them bound. */
#pragma once

#include "shading.h"

enum stand_in {
    NO_STAND_IN,
    VERTEX_SHADER,
    PLAIN_FRAGMENT_SHADER, /* one that only passes the colour on, which a driver may recognise */
    FRAGMENT_SHADER,
    QUAD_FRAGMENT_SHADER, /* one that takes a derivative */
    BOTH_SHADERS,
    ARB_PROGRAMS,
    STAND_INS,
};

/* In the place of the last one. */
void use_stand_in(enum stand_in which);

/* Registers a test, and the same again with both shaders. */
#define TEST_ALSO_SHADED_ON(surface, name) \
    static void name(void);                \
    TEST_ON(surface, name##_with_shaders)  \
    {                                      \
        use_stand_in(BOTH_SHADERS);        \
        name();                            \
    }                                      \
    TEST_ON(surface, name)
#define TEST_ALSO_SHADED(name) TEST_ALSO_SHADED_ON(SURFACE_RGBA, name)

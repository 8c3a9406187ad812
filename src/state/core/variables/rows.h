/* How a table of state variables (section 6.2) is written: name, type, place and initial value.
 *
 * A variable's attribute group follows from its place. Values that must be worked out are in get.c.
 */
#pragma once

#include "state/core/variables.h"

#define PLACE(member) offsetof(sgl_context, member)
#define ROW(name, type, count, member, ...)              \
    {                                                    \
        name, type, count, SGL_SINGLE, 0, PLACE(member), \
        {                                                \
            __VA_ARGS__                                  \
        }                                                \
    }
#define VALUE(name, type, count, member, ...) \
    ROW(name, SGL_##type, count, values.member, __VA_ARGS__)
#define SWITCH(name, member) VALUE(name, CAPABILITY, 1, member, 0)
#define CLIENT(name, type, member, initial) ROW(name, SGL_##type, 1, client.member, initial)
#define LIMIT(name, count, ...)                      \
    {                                                \
        name, SGL_CONSTANT, count, SGL_SINGLE, 0, 0, \
        {                                            \
            __VA_ARGS__                              \
        }                                            \
    }

/* `array` has a copy for each value of the selector, and `member` is within the first. */
#define SELECTED(selector, array, name, type, count, member, ...)                             \
    {                                                                                         \
        name, SGL_##type, count, selector, sizeof((sgl_context *)0)->array[0], PLACE(member), \
        {                                                                                     \
            __VA_ARGS__                                                                       \
        }                                                                                     \
    }

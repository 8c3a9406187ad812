/* Puts one state variable through everything that chapter 6 says about it. */
#pragma once

#include "harness.h"

enum variable_flag {
    NORMALIZED = 1, /* glGetIntegerv maps [-1, 1] to its whole range (section 6.1.2) */
    CAPABILITY = 2, /* glIsEnabled knows it */
    CLIENT = 4,     /* on the client stack, and set at once while a list is compiled */
    PER_VERTEX = 8  /* may be set between glBegin and glEnd */
};

/* The query for variables that belong to a light, a face, a target or a coordinate. */
struct getter {
    void (*floats)(GLenum owner, GLenum name, GLfloat *values);
    void (*integers)(GLenum owner, GLenum name, GLint *values);
    GLenum owner;
};

struct variable {
    struct place place;
    GLenum name;
    GLbitfield groups;
    unsigned flags;
    int count;
    const float *initial, *changed;
    struct getter getter; /* all zero for glGetFloatv and its kin */
    int step;
};

/* Runs the checks due since the last call, and returns whether to change the variable again. */
bool probe_wants_change(struct variable *variable);

/* `initial` and `changed` are lists in parentheses, and `change` leads from one to the other. The
 * variable is left with its initial value. */
#define OWNED_VARIABLE(getter, name, groups, flags, initial, changed, change)          \
    for (struct variable variable = {HERE, name, groups, flags, COUNT(FLOATS initial), \
                                     FLOATS initial, FLOATS changed, getter};          \
         probe_wants_change(&variable);)                                               \
    change
#define VARIABLE(...) OWNED_VARIABLE((struct getter){0}, __VA_ARGS__)

/* Checks a variable's present value through every type of query. */
void expect_variable(const struct variable *variable, const float *expected);
#define CONSTANT(name, ...)                                                              \
    expect_variable(&(struct variable){HERE, name, .count = COUNT(FLOATS(__VA_ARGS__))}, \
                    FLOATS(__VA_ARGS__))

/* The steps of a state variable's probe: queries, attribute groups, lists and glBegin. */
#include "state_probe.h"

enum { MAX_VALUES = 17, UNTOUCHED = 77 };

static void expect_numbers(const struct variable *variable, const float *expected)
{
    float floats[MAX_VALUES];
    GLint integers[MAX_VALUES];

    floats[variable->count] = UNTOUCHED;
    integers[variable->count] = UNTOUCHED;
    if (variable->getter.floats) {
        variable->getter.floats(variable->getter.owner, variable->name, floats);
        variable->getter.integers(variable->getter.owner, variable->name, integers);
    } else {
        glGetFloatv(variable->name, floats);
        glGetIntegerv(variable->name, integers);
    }
    expect_no_error();
    expect_floats(floats, expected, variable->count, 1e-6);
    for (int i = 0; i < variable->count; i++) {
        if (variable->flags & NORMALIZED)
            expect_near(integers[i] / (double)INT32_MAX, expected[i], 1e-6);
        else
            expect_near(integers[i], expected[i], 0.5);
    }
    expect(floats[variable->count] == UNTOUCHED && integers[variable->count] == UNTOUCHED);
}

void expect_variable(const struct variable *variable, const float *expected)
{
    double doubles[MAX_VALUES];
    GLboolean booleans[MAX_VALUES];

    set_case("%s:%d: variable 0x%x of 0x%x, step %d", variable->place.file, variable->place.line,
             variable->name, variable->getter.owner, variable->step);
    expect_numbers(variable, expected);
    if (variable->getter.floats)
        return;
    doubles[variable->count] = UNTOUCHED;
    booleans[variable->count] = UNTOUCHED;
    glGetDoublev(variable->name, doubles);
    glGetBooleanv(variable->name, booleans);
    for (int i = 0; i < variable->count; i++) {
        expect_near(doubles[i], expected[i], 1e-6);
        expect_equal(booleans[i], expected[i] != 0);
    }
    expect(doubles[variable->count] == UNTOUCHED && booleans[variable->count] == UNTOUCHED);
    if (variable->flags & CAPABILITY)
        expect_equal(glIsEnabled(variable->name), expected[0] != 0);
}

static void push(const struct variable *variable, GLbitfield groups)
{
    if (variable->flags & CLIENT)
        glPushClientAttrib(groups);
    else
        glPushAttrib(groups);
}

static void pop_and_expect(const struct variable *variable, const float *expected)
{
    if (variable->flags & CLIENT)
        glPopClientAttrib();
    else
        glPopAttrib();
    expect_variable(variable, expected);
}

/* A variable is in one group or two. */
static GLbitfield first_group(GLbitfield groups)
{
    return groups & -groups;
}

static GLbitfield last_group(GLbitfield groups)
{
    return groups == first_group(groups) ? groups : groups - first_group(groups);
}

static void finish_list(const struct variable *variable)
{
    glEndList();
    expect_variable(variable, variable->flags & CLIENT ? variable->changed : variable->initial);
    glCallList(1);
    expect_variable(variable, variable->changed);
}

static void finish_primitive(const struct variable *variable)
{
    const bool allowed = variable->flags & PER_VERTEX;

    glEnd();
    expect_equal(glGetError(), allowed ? GL_NO_ERROR : GL_INVALID_OPERATION);
    expect_variable(variable, allowed ? variable->changed : variable->initial);
}

bool probe_wants_change(struct variable *variable)
{
    enum { START, IN_FIRST_GROUP, IN_OTHER_GROUPS, IN_LIST };

    switch (variable->step++) {
    case START:
        expect_variable(variable, variable->initial);
        push(variable, first_group(variable->groups));
        return true;
    case IN_FIRST_GROUP:
        expect_variable(variable, variable->changed);
        pop_and_expect(variable, variable->initial);
        push(variable, last_group(variable->groups));
        push(variable, ~variable->groups);
        return true;
    case IN_OTHER_GROUPS:
        pop_and_expect(variable, variable->changed);
        pop_and_expect(variable, variable->initial);
        push(variable, GL_ALL_ATTRIB_BITS);
        glNewList(1, GL_COMPILE);
        return true;
    case IN_LIST:
        finish_list(variable);
        pop_and_expect(variable, variable->initial);
        /* Section 2.6.3 leaves client state between glBegin and glEnd undefined. */
        if (variable->flags & CLIENT)
            return false;
        push(variable, GL_ALL_ATTRIB_BITS);
        glBegin(GL_POINTS);
        return true;
    default:
        finish_primitive(variable);
        pop_and_expect(variable, variable->initial);
        return false;
    }
}

/* The table of state variables: the context as a whole. */
#include "state/core/debug.h"
#include "state/core/variables/rows.h"

static const sgl_variable rows[] = {
    /* Hints */
    VALUE(GL_PERSPECTIVE_CORRECTION_HINT, INTEGER, 1, hint.perspective, GL_DONT_CARE),
    VALUE(GL_POINT_SMOOTH_HINT, INTEGER, 1, hint.point, GL_DONT_CARE),
    VALUE(GL_LINE_SMOOTH_HINT, INTEGER, 1, hint.line, GL_DONT_CARE),
    VALUE(GL_POLYGON_SMOOTH_HINT, INTEGER, 1, hint.polygon, GL_DONT_CARE),
    VALUE(GL_FOG_HINT, INTEGER, 1, hint.fog, GL_DONT_CARE),
    VALUE(GL_GENERATE_MIPMAP_HINT, INTEGER, 1, hint.mipmap, GL_DONT_CARE),
    VALUE(GL_TEXTURE_COMPRESSION_HINT, INTEGER, 1, hint.compression, GL_DONT_CARE),
    VALUE(GL_FRAGMENT_SHADER_DERIVATIVE_HINT, INTEGER, 1, hint.derivative, GL_DONT_CARE),

    /* Lists, stacks, feedback, selection and debugging */
    VALUE(GL_LIST_BASE, INTEGER, 1, list_base, 0),
    ROW(GL_LIST_INDEX, SGL_INTEGER, 1, list.name, 0),
    ROW(GL_LIST_MODE, SGL_INTEGER, 1, list.mode, 0),
    ROW(GL_ATTRIB_STACK_DEPTH, SGL_INTEGER, 1, attrib_depth, 0),
    ROW(GL_CLIENT_ATTRIB_STACK_DEPTH, SGL_INTEGER, 1, client_attrib_depth, 0),
    ROW(GL_NAME_STACK_DEPTH, SGL_INTEGER, 1, selection.depth, 0),
    ROW(GL_RENDER_MODE, SGL_INTEGER, 1, render_mode, GL_RENDER),
    ROW(GL_SELECTION_BUFFER_SIZE, SGL_INTEGER, 1, selection.size, 0),
    ROW(GL_FEEDBACK_BUFFER_SIZE, SGL_INTEGER, 1, feedback.size, 0),
    ROW(GL_FEEDBACK_BUFFER_TYPE, SGL_INTEGER, 1, feedback.type, GL_2D),
    ROW(GL_INDEX_MODE, SGL_BOOLEAN, 1, color_index, 0),
    ROW(GL_DEBUG_OUTPUT, SGL_CAPABILITY, 1, debug_output, 0),
    ROW(GL_DEBUG_OUTPUT_SYNCHRONOUS, SGL_CAPABILITY, 1, debug_synchronous, 0),

    /* Limits */
    LIMIT(GL_MAX_ATTRIB_STACK_DEPTH, 1, SGL_MAX_ATTRIB_DEPTH),
    LIMIT(GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 1, SGL_MAX_ATTRIB_DEPTH),
    LIMIT(GL_MAX_NAME_STACK_DEPTH, 1, SGL_MAX_NAME_DEPTH),
    LIMIT(GL_MAX_LIST_NESTING, 1, SGL_MAX_LIST_NESTING),
    LIMIT(GL_MAX_DEBUG_MESSAGE_LENGTH, 1, SGL_MAX_DEBUG_MESSAGE_LENGTH),
    LIMIT(GL_MAX_DEBUG_LOGGED_MESSAGES, 1, SGL_MAX_DEBUG_MESSAGES),
    LIMIT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, 1, SGL_MAX_DEBUG_GROUPS),
    LIMIT(GL_MAX_LABEL_LENGTH, 1, SGL_MAX_LABEL_LENGTH),
};
const sgl_variable_table sgl_context_variables = {rows, SGL_COUNT(rows)};

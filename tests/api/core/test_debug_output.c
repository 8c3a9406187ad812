/* KHR_debug: messages for errors, and the log, filters, groups and labels. */
#include "harness.h"

#include <stdio.h>

static struct {
    int count;
    GLenum source, type, severity;
    GLuint id;
    const void *user;
    char text[512];
} received;

static void GLAPIENTRY receive(GLenum source, GLenum type, GLuint id, GLenum severity,
                               GLsizei length, const GLchar *text, const void *user)
{
    received.count++;
    received.source = source;
    received.type = type;
    received.id = id;
    received.severity = severity;
    received.user = user;
    (void)snprintf(received.text, sizeof received.text, "%.*s", length, text);
}

static void start_listening(void)
{
    memset(&received, 0, sizeof received);
    glEnable(GL_DEBUG_OUTPUT);
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
    glDebugMessageCallback(receive, &received);
}

static void insert(GLuint id, GLenum severity, const char *text)
{
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, id, severity, -1, text);
}

static bool is_heard(GLuint id, GLenum severity)
{
    received.count = 0;
    insert(id, severity, "hello");
    return received.count == 1;
}

TEST(a_count_without_ids_changes_no_filter)
{
    start_listening();
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, GL_DONT_CARE, 3, NULL,
                          GL_FALSE);
    expect(is_heard(0, GL_DEBUG_SEVERITY_HIGH));
}

TEST(a_length_without_a_text_reads_nothing)
{
    char text[8];
    GLsizei lengths[2] = {0};

    glEnable(GL_DEBUG_OUTPUT);
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, 1,
                         GL_DEBUG_SEVERITY_HIGH, 1000, NULL);
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 2, 1000, NULL);
    expect_equal(glGetDebugMessageLog(2, sizeof text, NULL, NULL, NULL, NULL, lengths, text), 2);
    expect_equal(lengths[0], 1);
    expect_equal(lengths[1], 1);
}

TEST(compiling_without_a_source_is_told_too)
{
    start_listening();
    glCompileShader(glCreateShader(GL_VERTEX_SHADER));
    expect_equal(received.source, GL_DEBUG_SOURCE_SHADER_COMPILER);
    expect(strstr(received.text, "no source"));
}

TEST(a_failed_compilation_is_told_with_its_log)
{
    const GLuint shader = glCreateShader(GL_VERTEX_SHADER);

    start_listening();
    glShaderSource(shader, 1, (const char *[]){"\n}"}, NULL);
    glCompileShader(shader);
    expect_equal(received.count, 1);
    expect_equal(received.source, GL_DEBUG_SOURCE_SHADER_COMPILER);
    expect(strstr(received.text, "0:2(1): error: "));
}

/* The wording is the driver's own, so a reason is any few words beyond the two names. */
static void expect_explained(const char *function, const char *argument)
{
    set_case("%s said \"%s\"", function, received.text);
    expect(glGetError() != GL_NO_ERROR);
    expect_equal(received.count, 1);
    expect_equal(received.source, GL_DEBUG_SOURCE_API);
    expect_equal(received.type, GL_DEBUG_TYPE_ERROR);
    expect_equal(received.severity, GL_DEBUG_SEVERITY_HIGH);
    expect(received.user == &received);

    const char *rest = strstr(received.text, function);
    expect(rest && strstr(rest + strlen(function), argument));
    expect(strlen(received.text) > strlen(function) + strlen(argument) + 10);
    memset(&received, 0, sizeof received);
}
#define EXPLAINS(function, arguments, name) (function arguments, expect_explained(#function, name))

TEST(an_error_names_the_function_the_argument_and_the_reason)
{
    start_listening();
    EXPLAINS(glLineWidth, (-1), "width");
    EXPLAINS(glPointSize, (0), "size");
    EXPLAINS(glEnable, (0x7777), "cap");
    EXPLAINS(glMatrixMode, (GL_FOG), "mode");
    EXPLAINS(glPolygonMode, (GL_FOG, GL_FILL), "face");
    EXPLAINS(glViewport, (0, 0, 1, -1), "height");
    EXPLAINS(glVertexPointer, (2, GL_FLOAT, -4, NULL), "stride");
    EXPLAINS(glLightfv, (0, GL_DIFFUSE, WHITE), "light");
    EXPLAINS(glFogi, (GL_LINE, 0), "pname");
    EXPLAINS(glDrawArrays, (GL_POINTS, 0, -1), "count");
    EXPLAINS(glTexImage2D, (GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 2, GL_RGB, GL_FLOAT, NULL), "border");
    EXPLAINS(glReadPixels, (0, 0, 1, 1, GL_RGB, GL_FOG, NULL), "type");
    EXPLAINS(glPopMatrix, (), "stack");
    glLineStipple(1, 1); /* so that libepoxy has looked it up */
    glBegin(GL_LINES);
    glLineStipple(1, 1);
    glEnd();
    expect_explained("glLineStipple", "glBegin");
}

TEST(every_error_is_reported_even_from_a_list_but_only_while_output_is_on)
{
    glNewList(1, GL_COMPILE);
    glLineWidth(-1);
    glEndList();
    start_listening();
    glCallList(1);
    expect_explained("glLineWidth", "width");
    glCallList(1);
    glCallList(1);
    glDisable(GL_DEBUG_OUTPUT);
    glCallList(1);
    expect_equal(received.count, 2);
    expect_equal(glGetError(), GL_INVALID_VALUE);
}

TEST(without_a_callback_messages_wait_in_a_bounded_log)
{
    const int limit = get_integer(GL_MAX_DEBUG_LOGGED_MESSAGES);
    GLuint ids[3] = {0};
    GLsizei lengths[3] = {0};
    char text[10] = {0};

    expect(!glIsEnabled(GL_DEBUG_OUTPUT));
    glEnable(GL_DEBUG_OUTPUT);
    for (int id = 0; id <= limit; id++)
        insert(id, GL_DEBUG_SEVERITY_HIGH, id == 1 ? "four" : "two");
    expect_state(GL_DEBUG_LOGGED_MESSAGES, limit);
    expect_state(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, 4);
    /* The third does not fit, and stays. */
    expect_equal(glGetDebugMessageLog(3, sizeof text, NULL, NULL, ids, NULL, lengths, text), 2);
    expect_bytes(text, "two\0four", 9);
    expect(ids[1] == 1 && lengths[1] == 5);
    expect_equal(glGetDebugMessageLog(limit, 0, NULL, NULL, NULL, NULL, NULL, NULL), limit - 2);
    expect_state(GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH, 0);
}

TEST(filters_work_by_severity_and_by_id_and_end_with_their_group)
{
    const GLenum any = GL_DONT_CARE, high = GL_DEBUG_SEVERITY_HIGH, low = GL_DEBUG_SEVERITY_LOW;

    start_listening();
    expect(is_heard(1, high) && !is_heard(1, low));
    glDebugMessageControl(any, any, low, 0, NULL, GL_TRUE);
    expect(is_heard(1, low));

    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 42, 5, "group and more");
    expect(received.type == GL_DEBUG_TYPE_PUSH_GROUP && received.id == 42);
    expect_state(GL_DEBUG_GROUP_STACK_DEPTH, 2);
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_MARKER, any, 1,
                          (const GLuint[]){7}, GL_FALSE);
    expect(!is_heard(7, high) && is_heard(8, low));
    glPopDebugGroup();
    expect(received.type == GL_DEBUG_TYPE_POP_GROUP && strcmp(received.text, "group") == 0);
    expect(is_heard(7, high));

    expect_error(GL_STACK_UNDERFLOW, glPopDebugGroup());
    expect_error(GL_INVALID_OPERATION, glDebugMessageControl(any, any, any, 1, &any, GL_TRUE));
    expect_error(GL_INVALID_ENUM, glPushDebugGroup(GL_DEBUG_SOURCE_API, 1, -1, "x"));
}

TEST(objects_keep_their_labels)
{
    const GLuint objects[][2] = {{GL_TEXTURE, use_solid_texture(GL_RGB, RED)},
                                 {GL_BUFFER, use_new_buffer(GL_ARRAY_BUFFER, 1, NULL)},
                                 {GL_DISPLAY_LIST, glGenLists(1)},
                                 {GL_SHADER, glCreateShader(GL_VERTEX_SHADER)},
                                 {GL_PROGRAM, glCreateProgram()}};

    for (int i = 0; i < COUNT(objects); i++) {
        const GLenum kind = objects[i][0];
        char label[5] = "....";
        GLsizei length = -1;

        set_case("kind 0x%x", kind);
        glObjectLabel(kind, objects[i][1], -1, "stipple");
        glGetObjectLabel(kind, objects[i][1], sizeof label, &length, label);
        expect(length == 4 && strcmp(label, "stip") == 0);
        glObjectLabel(kind, objects[i][1], 0, NULL);
        glGetObjectLabel(kind, objects[i][1], sizeof label, &length, label);
        expect(length == 0 && label[0] == '\0');
        expect_error(GL_INVALID_VALUE, glObjectLabel(kind, 999, -1, "none"));
    }
    expect_error(GL_INVALID_VALUE, glObjectLabel(GL_SHADER, glCreateProgram(), -1, "none"));
}

/* KHR_debug: the message filter, the callback, the log and debug groups. */
#include "state/core/debug.h"

#include <stdlib.h>

typedef struct message {
    GLenum source, type, severity;
    GLuint id;
    GLsizei length;
    char *text;
} message;

/* One glDebugMessageControl. The latest rule that matches a message decides. */
typedef struct rule {
    GLenum source, type, severity;
    GLuint id;
    bool has_id, enabled;
} rule;

struct sgl_debug {
    GLDEBUGPROC callback;
    const void *user_argument;
    rule *rules;
    size_t rule_count;
    int depth; /* groups above the default one */
    struct {
        message opening;
        size_t first_rule;
    } groups[SGL_MAX_DEBUG_GROUPS];
    int oldest, logged;
    message log[SGL_MAX_DEBUG_MESSAGES];
};

static sgl_debug *debug_of(sgl_context *ctx)
{
    if (!ctx->debug)
        ctx->debug = calloc(1, sizeof *ctx->debug);
    return ctx->debug;
}

static bool covers(GLenum pattern, GLenum value)
{
    return pattern == GL_DONT_CARE || pattern == value;
}

static bool is_enabled(const sgl_debug *debug, const message *note)
{
    for (size_t i = debug->rule_count; i--;) {
        const rule *each = &debug->rules[i];
        if (covers(each->source, note->source) && covers(each->type, note->type) &&
            covers(each->severity, note->severity) && (!each->has_id || each->id == note->id))
            return each->enabled;
    }
    return note->severity != GL_DEBUG_SEVERITY_LOW;
}

static char *copy_text(const char *text, GLsizei length)
{
    char *copy = calloc(1, (size_t)length + 1);
    return copy && length ? memcpy(copy, text, (size_t)length) : copy;
}

static void deliver(sgl_context *ctx, message note)
{
    sgl_debug *debug = ctx->debug_output ? debug_of(ctx) : NULL;
    if (!debug || !is_enabled(debug, &note))
        return;
    if (debug->callback) {
        char text[SGL_MAX_DEBUG_MESSAGE_LENGTH] = "";
        memcpy(text, note.text, (size_t)note.length);
        debug->callback(note.source, note.type, note.id, note.severity, note.length, text,
                        debug->user_argument);
    } else if (debug->logged < SGL_MAX_DEBUG_MESSAGES &&
               (note.text = copy_text(note.text, note.length))) {
        debug->log[(debug->oldest + debug->logged++) % SGL_MAX_DEBUG_MESSAGES] = note;
    }
}

void sgl_debug_report_error(sgl_context *ctx, GLenum error, const char *text)
{
    deliver(ctx, (message){GL_DEBUG_SOURCE_API, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH, error,
                           (GLsizei)strlen(text), (char *)text});
}

void sgl_debug_report_log(sgl_context *ctx, bool failed, const char *log)
{
    deliver(ctx, (message){GL_DEBUG_SOURCE_SHADER_COMPILER,
                           failed ? GL_DEBUG_TYPE_ERROR : GL_DEBUG_TYPE_OTHER,
                           failed ? GL_DEBUG_SEVERITY_HIGH : GL_DEBUG_SEVERITY_LOW, failed,
                           (GLsizei)strnlen(log, SGL_MAX_DEBUG_MESSAGE_LENGTH - 1), (char *)log});
}

static bool is_type(GLenum type)
{
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER) ||
           (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
}

static bool is_severity(GLenum severity)
{
    return SGL_ONE_OF(severity, GL_DEBUG_SEVERITY_HIGH, GL_DEBUG_SEVERITY_MEDIUM,
                      GL_DEBUG_SEVERITY_LOW, GL_DEBUG_SEVERITY_NOTIFICATION);
}

/* Drops the open group's rules that the new one overrides, so repeating a call costs no memory. */
static void add_rule(sgl_debug *debug, rule added)
{
    size_t kept = debug->groups[debug->depth].first_rule;
    for (size_t i = kept; i < debug->rule_count; i++) {
        const rule old = debug->rules[i];
        if (!(covers(added.source, old.source) && covers(added.type, old.type) &&
              covers(added.severity, old.severity) &&
              (!added.has_id || (old.has_id && old.id == added.id))))
            debug->rules[kept++] = old;
    }
    debug->rules[kept] = added;
    debug->rule_count = kept + 1;
}

void sgl_DebugMessageControl(sgl_context *ctx, GLenum source, GLenum type, GLenum severity,
                             GLsizei count, const GLuint *ids, GLboolean enabled)
{
    SGL_REQUIRE_ENUM(source == GL_DONT_CARE ||
                         (source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER),
                     source);
    SGL_REQUIRE_ENUM(type == GL_DONT_CARE || is_type(type), type);
    SGL_REQUIRE_ENUM(severity == GL_DONT_CARE || is_severity(severity), severity);
    SGL_REQUIRE_VALUE(count >= 0, count);
    SGL_REQUIRE(!count ||
                    (source != GL_DONT_CARE && type != GL_DONT_CARE && severity == GL_DONT_CARE),
                GL_INVALID_OPERATION, "ids need a source and a type, and no severity");
    sgl_debug *debug = debug_of(ctx);
    rule *rules =
        debug ? reallocarray(debug->rules, debug->rule_count + (size_t)count + 1, sizeof *rules)
              : NULL;
    SGL_REQUIRE_MEMORY(rules);
    debug->rules = rules;
    if (!count)
        add_rule(debug, (rule){source, type, severity, .enabled = enabled});
    for (GLsizei i = 0; ids && i < count; i++)
        add_rule(debug, (rule){source, type, severity, ids[i], .has_id = true, .enabled = enabled});
}

static bool check_own_message(sgl_context *ctx, message *note)
{
    const GLenum source = note->source;
    SGL_REQUIRE_ENUM_OR(
        false, SGL_ONE_OF(source, GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_SOURCE_THIRD_PARTY),
        source);
    if (!note->text)
        *note = (message){source, note->type, note->severity, note->id, 0, ""};
    const GLsizei length = note->length < 0
                               ? (GLsizei)strnlen(note->text, SGL_MAX_DEBUG_MESSAGE_LENGTH)
                               : note->length;
    SGL_REQUIRE_VALUE_OR(false, length < SGL_MAX_DEBUG_MESSAGE_LENGTH, length);
    note->length = length;
    return true;
}

void sgl_DebugMessageInsert(sgl_context *ctx, GLenum source, GLenum type, GLuint id,
                            GLenum severity, GLsizei length, const GLchar *buf)
{
    SGL_REQUIRE_ENUM(is_type(type), type);
    SGL_REQUIRE_ENUM(is_severity(severity), severity);
    message note = {source, type, severity, id, length, (char *)buf};
    if (check_own_message(ctx, &note))
        deliver(ctx, note);
}

void sgl_DebugMessageCallback(sgl_context *ctx, GLDEBUGPROC callback, const void *userParam)
{
    SGL_REQUIRE_MEMORY(debug_of(ctx));
    ctx->debug->callback = callback;
    ctx->debug->user_argument = userParam;
}

GLuint sgl_GetDebugMessageLog(sgl_context *ctx, GLuint count, GLsizei bufSize, GLenum *sources,
                              GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                              GLchar *messageLog)
{
    SGL_REQUIRE_VALUE_OR(0, !messageLog || bufSize >= 0, bufSize);
    sgl_debug *debug = ctx->debug;
    GLuint taken = 0;
    for (; debug && debug->logged && taken < count; taken++) {
        const message note = debug->log[debug->oldest];
        if (messageLog) {
            if (note.length >= bufSize)
                break;
            messageLog = mempcpy(messageLog, note.text, (size_t)note.length + 1);
            bufSize -= note.length + 1;
        }
        if (sources)
            sources[taken] = note.source;
        if (types)
            types[taken] = note.type;
        if (ids)
            ids[taken] = note.id;
        if (severities)
            severities[taken] = note.severity;
        if (lengths)
            lengths[taken] = note.length + 1;
        free(note.text);
        debug->oldest = (debug->oldest + 1) % SGL_MAX_DEBUG_MESSAGES;
        debug->logged--;
    }
    return taken;
}

void sgl_PushDebugGroup(sgl_context *ctx, GLenum source, GLuint id, GLsizei length,
                        const GLchar *text)
{
    message note = {
        source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION, id, length, (char *)text};
    if (!check_own_message(ctx, &note))
        return;
    sgl_debug *debug = debug_of(ctx);
    SGL_REQUIRE_MEMORY(debug);
    SGL_REQUIRE(debug->depth + 1 < SGL_MAX_DEBUG_GROUPS, GL_STACK_OVERFLOW,
                "the group stack is full");
    note.text = copy_text(note.text, note.length);
    SGL_REQUIRE_MEMORY(note.text);
    debug->depth++;
    debug->groups[debug->depth].opening = note;
    debug->groups[debug->depth].first_rule = debug->rule_count;
    deliver(ctx, note);
}

void sgl_PopDebugGroup(sgl_context *ctx)
{
    sgl_debug *debug = ctx->debug;
    SGL_REQUIRE(debug && debug->depth, GL_STACK_UNDERFLOW, "no group is open");
    message note = debug->groups[debug->depth].opening;
    debug->rule_count = debug->groups[debug->depth--].first_rule;
    note.type = GL_DEBUG_TYPE_POP_GROUP;
    deliver(ctx, note);
    free(note.text);
}

GLint sgl_debug_integer(const sgl_context *ctx, GLenum pname)
{
    const sgl_debug *debug = ctx->debug;
    if (pname == GL_DEBUG_GROUP_STACK_DEPTH)
        return debug ? debug->depth + 1 : 1;
    if (!debug || !debug->logged)
        return 0;
    return pname == GL_DEBUG_LOGGED_MESSAGES ? debug->logged : debug->log[debug->oldest].length + 1;
}

void *sgl_debug_pointer(const sgl_context *ctx, GLenum pname)
{
    if (!ctx->debug)
        return NULL;
    return pname == GL_DEBUG_CALLBACK_FUNCTION ? (void *)ctx->debug->callback
                                               : (void *)ctx->debug->user_argument;
}

void sgl_debug_free(sgl_context *ctx)
{
    sgl_debug *debug = ctx->debug;
    if (!debug)
        return;
    for (int i = 0; i < debug->logged; i++)
        free(debug->log[(debug->oldest + i) % SGL_MAX_DEBUG_MESSAGES].text);
    for (int i = 1; i <= debug->depth; i++)
        free(debug->groups[i].opening.text);
    free(debug->rules);
    free(debug);
}

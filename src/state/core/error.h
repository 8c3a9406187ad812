/* Raising GL errors. The macros expect a variable `ctx`, and return from the calling function. */
#pragma once

#include "util/gl.h"
#include "util/macros.h"

typedef struct sgl_context sgl_context;

/* The message gives the argument and the reason; the function's name is added. */
SGL_COLD void sgl_error(sgl_context *ctx, GLenum error, const char *format, ...) SGL_PRINTF(3);
SGL_COLD void sgl_refuse_inside_begin_end(sgl_context *ctx);
SGL_COLD void sgl_out_of_memory(sgl_context *ctx);

#define SGL_REQUIRE_OR(result, condition, error, ...) \
    do {                                              \
        if (SGL_UNLIKELY(!(condition))) {             \
            sgl_error(ctx, error, __VA_ARGS__);       \
            return result;                            \
        }                                             \
    } while (0)

#define SGL_REQUIRE_ENUM_OR(result, condition, argument)                                     \
    SGL_REQUIRE_OR(result, condition, GL_INVALID_ENUM, "%s 0x%04X is not an accepted value", \
                   #argument, (unsigned)(argument))

#define SGL_REQUIRE_VALUE_OR(result, condition, argument)                                      \
    SGL_REQUIRE_OR(result, condition, GL_INVALID_VALUE, "%s %.10g is out of range", #argument, \
                   (double)(argument))

#define SGL_REQUIRE_MEMORY_OR(result, condition) \
    do {                                         \
        if (SGL_UNLIKELY(!(condition))) {        \
            sgl_out_of_memory(ctx);              \
            return result;                       \
        }                                        \
    } while (0)

#define SGL_REQUIRE(...) SGL_REQUIRE_OR(, __VA_ARGS__)
#define SGL_REQUIRE_ENUM(...) SGL_REQUIRE_ENUM_OR(, __VA_ARGS__)
#define SGL_REQUIRE_VALUE(...) SGL_REQUIRE_VALUE_OR(, __VA_ARGS__)
#define SGL_REQUIRE_MEMORY(condition) SGL_REQUIRE_MEMORY_OR(, condition)

/* What the cmocka tests share: a context, a scene that keeps workers busy, and child processes. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "support.h"

#define SIDE 256
#define RED 0xFF0000FFu
#define GREEN 0xFF00FF00u

typedef struct canvas {
    OSMesaContext context;
    uint32_t pixels[SIDE * SIDE];
} canvas;

/* Makes it current. Returns NULL if that fails. `share` may be NULL. */
canvas *open_canvas(const canvas *share);
bool use_canvas(canvas *target);
void close_canvas(canvas *target);

int set_up_canvas(void **state);
int tear_down_canvas(void **state);
#define CANVAS_TEST(name) cmocka_unit_test_setup_teardown(name, set_up_canvas, tear_down_canvas)
#define TEST(name) static void name(__attribute__((unused)) void **state)

/* Ends the program if the rest of a CANVAS_TEST runs for minutes. It counts processor time, which
 * a busy machine does not stretch. */
void cap_processor_time(void);

#define assert_gl_error(expected) assert_int_equal(glGetError(), expected)

uint32_t pixel_at(int x, int y);
uint64_t picture_digest(void);
/* Between these, an occlusion query counts the samples that are drawn. */
void begin_count(void);
GLuint end_count(void);
/* Whether a rectangle drawn with the current state covers the middle of the picture. */
bool draws_green(void);

/* Replaces the program's shaders and links it. Either source may be NULL. Takes failures quietly.
 */
void relink_with(GLuint program, const char *vertex, const char *fragment);

/* The two halves of a frame. They change no state, and together show whether either was lost. */
void begin_scene(void);
void end_scene(void);
uint64_t scene_digest(void);

/* The child's exit status, or -1 if it crashed or hung. */
int status_of_child(int (*body)(void));

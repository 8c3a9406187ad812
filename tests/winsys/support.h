/* What every window-system test needs: cmocka, plain drawing, and a look at standard error. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>
#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define INTS(...) ((int[]){__VA_ARGS__})

enum { BLACK = 0, RED = 0xFF0000, GREEN = 0xFF00, BLUE = 0xFF, WHITE = 0xFFFFFF };

/* Colours are 0xRRGGBB. Rectangles have y upward. */
void clear_to(uint32_t color);
void fill(int x, int y, int width, int height, uint32_t color);
uint32_t gl_pixel(int x, int y);
int gl_integer(GLenum name);

double seconds_now(void);

/* Runs a function on another thread, and returns its result. */
intptr_t on_thread(intptr_t (*function)(void *), void *argument);

/* Everything written to standard error between the two calls, in a static buffer. */
void capture_stderr(void);
const char *captured_stderr(void);

/* The number of lines that hold the text, in this process's /proc/PID/maps or in another's. */
int count_mappings(const char *text);
int count_mappings_of(pid_t process, const char *text);

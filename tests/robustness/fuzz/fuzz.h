/* What the parts of the fuzzer, and the calls generated from arguments/, share. */
#pragma once

#include "../support.h"
#include "calls.h"
#include "run.h"

/* input.c: values from the input's bytes. Past its end, every byte is zero. */

void open_input(const uint8_t *data, size_t size);
bool input_remains(void);
/* Between these, bytes come from a generator that the input seeds: bulk data costs two bytes. */
void begin_bulk(void);
void end_bulk(void);

uint32_t bits(int count);
int below(int limit);
bool chance(int in_256);
GLint integer(void);
double number(void);
GLint to_integer(double value);
GLint small(int most);  /* 0 to `most`, or any integer */
GLint extent(int most); /* 0 to `most`, or negative, or more than any limit */
GLint side(void);
GLint step_from(GLint first);
GLuint object_name(void);

/* enumerants.c */

GLenum enumerant(const GLenum (*ranges)[2], int count);
#define ENUMERANT(...) \
    enumerant((const GLenum[][2]){__VA_ARGS__}, COUNT(((const GLenum[][2]){__VA_ARGS__})))
#define PICK(...) ((const GLenum[]){__VA_ARGS__})[below(COUNT(((const GLenum[]){__VA_ARGS__})))]
void learn_state_names(void);
GLenum capability(void);
GLenum state_name(void);
int value_count(GLenum pname);
double parameter(GLenum pname);

#define CALL_ONE_OF(...)                                      \
    do {                                                      \
        static void (*const choices[])(void) = {__VA_ARGS__}; \
        choices[below(COUNT(choices))]();                     \
    } while (0)

/* memory.c: client memory, which is freed as soon as the call returns unless it is kept. A size
 * too large to provide gives NULL. */

void *scratch(int64_t size);
void *room(GLenum type, int64_t count); /* for results, which join the digest */
void *keep(void *latest);
void release_memory(bool kept_too, uint64_t *digest);
void *numbers(GLenum type, int64_t count);
void *matrix(GLenum type);
void *parameters(GLenum type, GLenum pname);
void *object_names(GLenum type, int count);
void *buffer_contents(int64_t size);
void *map_points(GLenum type, GLenum target, int ustride, int uorder, int vstride, int vorder);
void *map_room(GLenum type, GLenum target, GLenum query);
char *text(int length);

/* images.c */

typedef enum { UNPACK, PACK } direction;
uintptr_t buffer_offset(void);
void *transfer_memory(direction way, GLenum type, int64_t count);
void *image(direction way, int dimensions, int width, int height, int depth, GLenum format,
            GLenum type);
void *texture_room(GLenum target, GLint level, GLenum format, GLenum type);
void *compressed_room(GLenum target, GLint level);
void *pixel_map_room(GLenum map, GLenum type);
GLsizei compressed_size(GLenum format, int width, int height);

/* arrays.c */

void choose_array_length(void);
void *vertex_array(int size, GLenum type, int stride);
void *interleaved_array(GLenum format, int stride);
GLint vertex_index(void);
GLsizei vertex_count_from(GLint first);
GLsizei element_count(void);
void *elements(GLenum type, int count);
GLint *vertex_indices(int count);
GLsizei *vertex_counts_from(const GLint *firsts, int count);
GLsizei *element_counts(int count);
void *element_lists(GLenum type, const GLsizei *counts, int count);
bool indices_are_safe(void);

/* shaders.c */

#define ARB_TEXT_SIZE 300 /* more than any needs; what follows END is ignored */
const char **shader_strings(int count);
char *arb_text(GLenum target, int length);
void *arb_text_room(GLenum target);
char *variable_name(void);
void *uniform_values(GLenum type, int count, const char *function);
int uniform_size(GLuint program, GLint location);
void forget_programs(void);
GLuint program_name(void); /* these two are mostly the latest that a recipe made */
GLuint shader_name(void);
void use_new_program(void);
void use_new_arb_program(void);

/* drawing.c */

void draw(void);
void draw_upright_quad(void);
void fill_buffer(void);

/* textures.c */

void define_texture(GLenum target, bool compares); /* on the active unit */
void complete_texture(void);

/* framebuffers.c */

GLenum *draw_buffer_list(int count);
void complete_framebuffer(void);

/* recipes.c */

void follow_a_recipe(void);

/* run.c */

typedef struct pixel_store {
    GLint row_length, image_height, skip_pixels, skip_rows, skip_images, alignment, buffer;
} pixel_store;

/* What sizes client memory. It is remembered because Begin and End forbid queries. */
typedef struct client_state {
    pixel_store stores[2];
    GLint array_buffer, element_buffer;
} client_state;

extern client_state *client;
void note_client_state(void);
void switch_context(void);
void call_window_system(void);
void before_call(const char *name);
void after_call(void);
void read_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                  const GLchar *message, const void *user);

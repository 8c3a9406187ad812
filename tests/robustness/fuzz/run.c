/* One run: one or two contexts that share objects, and calls on them until the input ends. */
#include <stdlib.h>
#include <string.h>

#include "window_system.h"

#define MAX_STEPS 200
#define SEEDED_INPUT_SIZE 8000

static const window_system *windows;
static client_state clients[2];
static bool has_second_context;
static const call_hooks *active_hooks;
static uint64_t *digest; /* NULL if none is wanted */
client_state *client;

void note_client_state(void)
{
    static const GLenum names[2][7] = {
        [UNPACK] = {GL_UNPACK_ROW_LENGTH, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS,
                    GL_UNPACK_SKIP_ROWS, GL_UNPACK_SKIP_IMAGES, GL_UNPACK_ALIGNMENT,
                    GL_PIXEL_UNPACK_BUFFER_BINDING},
        [PACK] = {GL_PACK_ROW_LENGTH, GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS,
                  GL_PACK_SKIP_IMAGES, GL_PACK_ALIGNMENT, GL_PIXEL_PACK_BUFFER_BINDING}};
    for (int way = UNPACK; way <= PACK; way++) {
        pixel_store *store = &client->stores[way];
        GLint *const fields[] = {&store->row_length, &store->image_height, &store->skip_pixels,
                                 &store->skip_rows,  &store->skip_images,  &store->alignment,
                                 &store->buffer};
        for (int i = 0; i < COUNT(fields); i++)
            glGetIntegerv(names[way][i], fields[i]);
    }
    glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &client->array_buffer);
    glGetIntegerv(GL_ELEMENT_ARRAY_BUFFER_BINDING, &client->element_buffer);
}

static void use_context(int number)
{
    if (windows->bind(number))
        client = &clients[number];
}

void call_window_system(void)
{
    windows->make_a_call(client == &clients[1], digest);
    release_memory(false, digest);
}

static void open_context(int number)
{
    windows->open(number);
    use_context(number);
    if (client != &clients[number])
        abort(); /* nothing could be tested */
    note_client_state();
}

/* Under ASan a context costs as much as dozens of calls, so the second is made on demand. */
void switch_context(void)
{
    if (has_second_context)
        use_context(client == &clients[0]);
    else
        open_context(1);
    has_second_context = true;
}

static void close_context(int number)
{
    /* Sometimes with drawing still queued, a list open or a primitive begun. */
    if (chance(200)) {
        use_context(number);
        glEnd();
        glFinish();
    }
    windows->close(number, digest);
}

void before_call(const char *name)
{
    if (active_hooks)
        active_hooks->before(name);
}

void after_call(void)
{
    if (active_hooks)
        active_hooks->after();
    release_memory(false, digest);
}

void read_message(GLenum source, GLenum type, GLuint id, GLenum severity, GLsizei length,
                  const GLchar *message, const void *user)
{
    (void)source, (void)type, (void)id, (void)severity, (void)user;
    if (strlen(message) != (size_t)length)
        abort();
}

static void call_at_random(void)
{
    for (int step = 0; step < MAX_STEPS && input_remains(); step++)
        CALL_ONE_OF(call_any_command, call_any_command, follow_a_recipe);
}

static void call_each_in_turn(void)
{
    for (int i = 0; i < ENTRY_POINT_COUNT; i++) {
        if (chance(64))
            call_Begin();
        entry_point_calls[i]();
        glEnd();
        glEndList();
    }
}

static void run(void (*make_calls)(void), const uint8_t *data, size_t size, const call_hooks *hooks)
{
    active_hooks = hooks;
    client = NULL;
    open_input(data, size);
    windows = &osmesa_system;
#ifdef HAS_EGL
    if (!chance(176))
        windows = &egl_system;
#endif
    has_second_context = false;
    open_context(0);
    learn_state_names();
    choose_array_length();
    forget_programs();
    make_calls();
    if (has_second_context)
        close_context(1);
    close_context(0);
    release_memory(true, digest);
}

static uint64_t run_seeded(void (*make_calls)(void), uint32_t seed, const call_hooks *hooks)
{
    uint8_t data[SEEDED_INPUT_SIZE];
    uint32_t state = seed * 0x9E3779B1u | 1;
    for (int i = 0; i < SEEDED_INPUT_SIZE; i++)
        data[i] = (uint8_t)(next_random(&state) >> 24);
    uint64_t sum = 0;
    digest = &sum;
    run(make_calls, data, sizeof data, hooks);
    digest = NULL;
    return sum;
}

void run_calls(const uint8_t *data, size_t size, const call_hooks *hooks)
{
    run(call_at_random, data, size, hooks);
}

uint64_t run_seeded_calls(uint32_t seed, const call_hooks *hooks)
{
    return run_seeded(call_at_random, seed, hooks);
}

uint64_t run_every_entry_point(uint32_t seed, const call_hooks *hooks)
{
    return run_seeded(call_each_in_turn, seed, hooks);
}

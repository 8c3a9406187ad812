/* Contexts of OSMesa, which draw into memory of exactly the size that they are told. */
#include <stdlib.h>

#include "window_system.h"

typedef struct picture {
    void *pixels;
    size_t size;
    GLenum type;
    int width, height;
    int longest_row; /* that there is room for */
} picture;

static struct memory_context {
    OSMesaContext handle;
    GLenum format;
    int row_length;
    picture picture;
} contexts[2];

static picture new_picture(const struct memory_context *context)
{
    const GLenum format = context->format;
    const bool is_packed = format == OSMESA_COLOR_INDEX || format == OSMESA_RGB_565;
    picture made = {.type = is_packed || chance(200) ? GL_UNSIGNED_BYTE
                                                     : PICK(GL_UNSIGNED_SHORT, GL_FLOAT)};
    choose_surface_size(&made.width, &made.height);
    made.longest_row = context->row_length > made.width ? context->row_length : made.width;
    const int elements = format == OSMESA_COLOR_INDEX ? 1
                         : format == OSMESA_RGB_565   ? 2
                         : format == OSMESA_RGB       ? 3
                                                      : 4;
    made.size = (size_t)made.longest_row * made.height * elements * type_size(made.type);
    made.pixels = calloc(1, made.size);
    return made;
}

static void free_picture(picture old, uint64_t *digest)
{
    if (digest)
        add_to_digest(digest, old.pixels, old.size);
    free(old.pixels);
}

static void open_context(int number)
{
    struct memory_context *context = &contexts[number];
    *context = (struct memory_context){0};
    context->format = PICK(OSMESA_RGBA, OSMESA_BGRA, OSMESA_RGBA, OSMESA_ARGB, OSMESA_RGB,
                           OSMESA_RGB_565, OSMESA_RGB_565, OSMESA_COLOR_INDEX);
    const int depth = (int)PICK(24, 24, 16, 0), stencil = chance(200), accumulation = chance(64);
    const int attributes[][2] = {{OSMESA_FORMAT, (int)context->format},
                                 {OSMESA_DEPTH_BITS, depth},
                                 {OSMESA_STENCIL_BITS, stencil},
                                 {OSMESA_ACCUM_BITS, accumulation},
                                 {0}};
    context->handle =
        OSMesaCreateContextAttribs((const int *)attributes, number ? contexts[0].handle : NULL);
    context->picture = new_picture(context);
}

static bool bind_context(int number)
{
    const picture *target = &contexts[number].picture;
    return OSMesaMakeCurrent(contexts[number].handle, target->pixels, target->type, target->width,
                             target->height);
}

static void replace_picture(int number, uint64_t *digest)
{
    const picture old = contexts[number].picture;
    contexts[number].picture = new_picture(&contexts[number]);
    if (!bind_context(number))
        abort();
    free_picture(old, digest);
}

static void read_buffers(OSMesaContext handle, uint64_t *digest)
{
    GLint width, height, kind;
    void *values;
    OSMesaGetColorBuffer(handle, &width, &height, &kind, &values);
    if (OSMesaGetDepthBuffer(handle, &width, &height, &kind, &values) && digest)
        add_to_digest(digest, values, (size_t)width * height * kind);
}

static void make_a_call(int current, uint64_t *digest)
{
    struct memory_context *context = &contexts[current];
    switch (below(6)) {
    case 0: replace_picture(current, digest); break;
    case 1: read_buffers(contexts[below(2)].handle, digest); break;
    case 2: OSMesaPixelStore(OSMESA_Y_UP, below(2)); break;
    case 3:
        context->row_length = below(context->picture.longest_row + 1);
        OSMesaPixelStore(OSMESA_ROW_LENGTH, context->row_length);
        break;
    case 4: OSMesaColorClamp(chance(128)); break;
    default: OSMesaGetIntegerv(OSMESA_ROW_LENGTH + below(0x18), room(GL_INT, 1));
    }
}

static void close_context(int number, uint64_t *digest)
{
    OSMesaDestroyContext(contexts[number].handle);
    contexts[number].handle = NULL;
    free_picture(contexts[number].picture, digest);
}

const window_system osmesa_system = {open_context, bind_context, make_a_call, close_context};

/* The OSMesa functions. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include "util/options.h"
#include "winsys/current.h"
#include "winsys/osmesa/buffer.h"
#include "winsys/procs.h"
#include "winsys/refusal.h"
#include "winsys/version.h"

typedef struct pixel_format {
    GLenum name;
    sgl_native_layout layout;
} pixel_format;

static const pixel_format formats[] = {
    {OSMESA_RGBA, {4, 0xFF, 0xFF00, 0xFF0000, 0xFF000000}},
    {OSMESA_BGRA, {4, 0xFF0000, 0xFF00, 0xFF, 0xFF000000}},
    {OSMESA_ARGB, {4, 0xFF00, 0xFF0000, 0xFF000000, 0xFF}},
    {OSMESA_RGB, {3, 0xFF, 0xFF00, 0xFF0000}},
    {OSMESA_BGR, {3, 0xFF0000, 0xFF00, 0xFF}},
    {OSMESA_RGB_565, {2, 0xF800, 0x7E0, 0x1F}},
    {OSMESA_COLOR_INDEX, {1, .blue = 0xFF, .index = true}},
};

struct osmesa_context {
    sgl_binding binding;
    const pixel_format *format;
    sgl_memory_surface *target; /* NULL until it is first made current */
    GLenum type;
    int row_length;
    bool y_up;
};

static OSMesaContext find_context(OSMesaContext name)
{
    return sgl_handle_find(SGL_OSMESA_CONTEXT, NULL, (uintptr_t)name);
}

static void destroy_context(void *object)
{
    OSMesaContext context = object;
    sgl_unref(context->target);
    sgl_binding_destroy(context);
}

static sgl_visual visual_for(const sgl_native_layout *layout, int depth, int stencil, int accum)
{
    sgl_visual visual = {.depth = depth > 16 || (depth && stencil) ? 24
                                  : depth                          ? 16
                                                                   : 0,
                         .stencil = stencil ? 8 : 0};
    if (layout->index) {
        visual.index = 8;
        return visual;
    }
    visual.red = (uint8_t)__builtin_popcount(layout->red);
    visual.green = (uint8_t)__builtin_popcount(layout->green);
    visual.blue = (uint8_t)__builtin_popcount(layout->blue);
    visual.alpha = (uint8_t)__builtin_popcount(layout->alpha);
    visual.accum = accum ? 16 : 0;
    return visual;
}

SGL_EXPORT OSMesaContext OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                                GLint accum_bits, OSMesaContext share)
{
    const pixel_format *found = NULL;
    for (size_t i = 0; i < SGL_COUNT(formats); i++)
        if (formats[i].name == format)
            found = &formats[i];
    SGL_HELD OSMesaContext shared = find_context(share);
    if (!found || depth_bits < 0 || stencil_bits < 0 || accum_bits < 0 || (share && !shared))
        return NULL;

    sgl_config config = {visual_for(&found->layout, depth_bits, stencil_bits, accum_bits)};
    OSMesaContext context =
        sgl_binding_create(sizeof *context, &config, false, shared ? &shared->binding : NULL);
    if (!context)
        return NULL;
    context->binding.handle.shared.destroy = destroy_context;
    context->format = found;
    context->y_up = true;
    return sgl_handle_publish_pointer(context, SGL_OSMESA_CONTEXT, NULL);
}

SGL_EXPORT OSMesaContext OSMesaCreateContext(GLenum format, OSMesaContext share)
{
    return OSMesaCreateContextExt(format, 24, 8, 0, share);
}

SGL_EXPORT OSMesaContext OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share)
{
    int format = OSMESA_RGBA, depth = 0, stencil = 0, accum = 0;
    int profile = OSMESA_COMPAT_PROFILE, major = 1, minor = 0;
    for (const int *pair = attributes; pair && pair[0]; pair += 2) {
        switch (pair[0]) {
        case OSMESA_FORMAT: format = pair[1]; break;
        case OSMESA_DEPTH_BITS: depth = pair[1]; break;
        case OSMESA_STENCIL_BITS: stencil = pair[1]; break;
        case OSMESA_ACCUM_BITS: accum = pair[1]; break;
        case OSMESA_PROFILE: profile = pair[1]; break;
        case OSMESA_CONTEXT_MAJOR_VERSION: major = pair[1]; break;
        case OSMESA_CONTEXT_MINOR_VERSION: minor = pair[1]; break;
        default: return NULL;
        }
    }
    if (sgl_check_version(major, minor, false) != SGL_VERSION_SUPPORTED)
        return NULL;
    if (profile == OSMESA_CORE_PROFILE)
        sgl_note_refusal("a core profile");
    if (profile != OSMESA_COMPAT_PROFILE)
        return NULL;
    return OSMesaCreateContextExt((GLenum)format, depth, stencil, accum, share);
}

/* Programs free a buffer before they replace it or destroy its context, so drawing that they have
 * not flushed by then must not reach it. */
static void forget_memory(OSMesaContext context)
{
    if (context->target)
        context->target->memory = NULL;
}

SGL_EXPORT void OSMesaDestroyContext(OSMesaContext name)
{
    SGL_HELD OSMesaContext context = find_context(name);
    if (context && context == OSMesaGetCurrentContext()) {
        forget_memory(context);
        sgl_release_current(SGL_OSMESA_CONTEXT);
    }
    sgl_handle_retire(context);
}

/* From here on the picture is whatever the program's memory holds. */
static void adopt_memory(OSMesaContext context, void *memory)
{
    sgl_memory_surface *target = context->target;
    target->row_length = context->row_length;
    target->y_up = context->y_up;
    sgl_context_finish(context->binding.gl);
    target->memory = memory;
    sgl_drawable_invalidate_front(target->surface.drawable, context->binding.gl);
}

/* Gives the config of a context the channels of a type of buffer. False if its format has none. */
static bool apply_type(sgl_config *config, GLenum format, GLenum type)
{
    if (type != GL_UNSIGNED_SHORT && type != GL_FLOAT)
        return type == GL_UNSIGNED_BYTE ||
               (type == GL_UNSIGNED_SHORT_5_6_5 && format == OSMESA_RGB_565);
    sgl_visual *visual = &config->visual;
    visual->float_color = type == GL_FLOAT;
    visual->red = visual->green = visual->blue = visual->float_color ? 32 : 16;
    visual->alpha = visual->alpha ? visual->red : 0;
    return format != OSMESA_RGB_565 && format != OSMESA_COLOR_INDEX;
}

SGL_EXPORT GLboolean OSMesaMakeCurrent(OSMesaContext name, void *buffer, GLenum type, GLsizei width,
                                       GLsizei height)
{
    if (!name && !buffer) {
        sgl_release_current(SGL_OSMESA_CONTEXT);
        return GL_TRUE;
    }
    SGL_HELD OSMesaContext context = find_context(name);
    if (!context || !buffer || width < 1 || height < 1 || width > SGL_MAX_IMAGE_SIZE ||
        height > SGL_MAX_IMAGE_SIZE)
        return GL_FALSE;
    sgl_config config = context->binding.config;
    if (!apply_type(&config, context->format->name, type))
        return GL_FALSE;
    bool was_current = context == OSMesaGetCurrentContext();
    if (!was_current && context->binding.in_use)
        return GL_FALSE;

    sgl_memory_surface *previous = context->target;
    bool same_shape = previous && previous->surface.width == width &&
                      previous->surface.height == height &&
                      previous->surface.config.visual.red == config.visual.red;
    SGL_HELD sgl_memory_surface *target =
        same_shape ? sgl_ref(previous)
                   : sgl_memory_surface_create(&config, &context->format->layout, width, height);
    if (!target)
        return GL_FALSE;
    if (!was_current || !same_shape || target->memory != buffer)
        forget_memory(context);
    if (!sgl_make_current(&context->binding, &target->surface, &target->surface))
        return GL_FALSE;
    context->target = sgl_ref(target);
    sgl_unref(previous);
    context->type = type;
    adopt_memory(context, buffer);
    return GL_TRUE;
}

SGL_EXPORT OSMesaContext OSMesaGetCurrentContext(void)
{
    return (OSMesaContext)sgl_current(SGL_OSMESA_CONTEXT);
}

SGL_EXPORT void OSMesaPixelStore(GLint name, GLint value)
{
    OSMesaContext context = OSMesaGetCurrentContext();
    if (!context)
        return;
    if (name == OSMESA_ROW_LENGTH && value >= 0)
        context->row_length = value;
    else if (name == OSMESA_Y_UP)
        context->y_up = value != 0;
    else
        return;
    adopt_memory(context, context->target->memory);
}

SGL_EXPORT void OSMesaGetIntegerv(GLint name, GLint *value)
{
    OSMesaContext context = OSMesaGetCurrentContext();
    if (value && (name == OSMESA_MAX_WIDTH || name == OSMESA_MAX_HEIGHT))
        *value = SGL_MAX_IMAGE_SIZE;
    if (!value || !context)
        return;
    switch (name) {
    case OSMESA_WIDTH: *value = context->target->surface.width; break;
    case OSMESA_HEIGHT: *value = context->target->surface.height; break;
    case OSMESA_FORMAT: *value = (GLint)context->format->name; break;
    case OSMESA_TYPE: *value = (GLint)context->type; break;
    case OSMESA_ROW_LENGTH: *value = context->row_length; break;
    case OSMESA_Y_UP: *value = context->y_up; break;
    default: break;
    }
}

/* Fills the results of the two buffer queries; with zeros if there is no buffer. */
static GLboolean describe_buffer(OSMesaContext context, void *memory, int kind, GLint *width,
                                 GLint *height, GLint *kind_result, void **buffer)
{
    if (width)
        *width = memory ? context->target->surface.width : 0;
    if (height)
        *height = memory ? context->target->surface.height : 0;
    if (kind_result)
        *kind_result = memory ? kind : 0;
    if (buffer)
        *buffer = memory;
    return memory != NULL;
}

SGL_EXPORT GLboolean OSMesaGetColorBuffer(OSMesaContext name, GLint *width, GLint *height,
                                          GLint *format, void **buffer)
{
    SGL_HELD OSMesaContext context = find_context(name);
    if (!context || !context->target)
        return describe_buffer(NULL, NULL, 0, width, height, format, buffer);
    if (context == OSMesaGetCurrentContext())
        sgl_context_finish(context->binding.gl);
    return describe_buffer(context, context->target->memory, (int)context->format->name, width,
                           height, format, buffer);
}

SGL_EXPORT GLboolean OSMesaGetDepthBuffer(OSMesaContext name, GLint *width, GLint *height,
                                          GLint *bytes_per_value, void **buffer)
{
    SGL_HELD OSMesaContext context = find_context(name);
    if (!context || !context->target)
        return describe_buffer(NULL, NULL, 0, width, height, bytes_per_value, buffer);
    return describe_buffer(context, sgl_memory_depths(context->target),
                           sgl_memory_depth_size(context->target), width, height, bytes_per_value,
                           buffer);
}

SGL_EXPORT OSMESAproc OSMesaGetProcAddress(const char *name)
{
    return sgl_lookup(name);
}

SGL_EXPORT void OSMesaColorClamp(GLboolean enable)
{
    if (OSMesaGetCurrentContext() && !sgl_get_options()->base_version_only)
        glClampColorARB(GL_CLAMP_FRAGMENT_COLOR_ARB, enable ? GL_TRUE : GL_FIXED_ONLY_ARB);
}

/* Filters are named by the implementation, and this one has none. */
SGL_EXPORT void OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned value)
{
    (void)context, (void)filter, (void)value;
}

/* The configs of an X screen, and how they relate to its visuals. */
#include "winsys/x11/screen.h"

#include <limits.h>
#include <stdlib.h>

/* Config IDs are unique on a display, and stay the same from one connection to the next. */
#define IDS_PER_SCREEN 0x10000

static Visual *find_visual(Display *display, int number, VisualID id)
{
    const Screen *screen = ScreenOfDisplay(display, number);
    for (const Depth *depth = screen->depths; depth < screen->depths + screen->ndepths; depth++)
        for (int i = 0; i < depth->nvisuals; i++)
            if (depth->visuals[i].visualid == id)
                return &depth->visuals[i];
    return NULL;
}

static uint8_t channel_bits(uint32_t mask)
{
    return (uint8_t)SGL_MIN(__builtin_popcount(mask), 8);
}

static bool format_of(Display *display, const Visual *visual, int depth, sgl_x11_format *format)
{
    const ScreenFormat *pixmap = NULL;
    for (int i = 0; i < display->nformats; i++)
        if (display->pixmap_format[i].depth == depth)
            pixmap = &display->pixmap_format[i];
    if (!visual || !pixmap || pixmap->bits_per_pixel % 8)
        return false;

    *format = (sgl_x11_format){.depth = depth, .row_alignment = pixmap->scanline_pad / 8};
    sgl_native_layout *layout = &format->layout;
    layout->bytes = pixmap->bits_per_pixel / 8;
    layout->big_endian = ImageByteOrder(display) == MSBFirst;
    if ((visual->class == PseudoColor || visual->class == StaticColor) && depth <= 8) {
        layout->index = true;
        layout->blue = (1u << depth) - 1;
        format->color.index = (uint8_t)depth;
        return true;
    }
    if (visual->class != TrueColor && visual->class != DirectColor)
        return false;
    layout->red = (uint32_t)visual->red_mask;
    layout->green = (uint32_t)visual->green_mask;
    layout->blue = (uint32_t)visual->blue_mask;
    layout->alpha = depth == 32 ? ~(layout->red | layout->green | layout->blue) : 0;
    format->color = (sgl_visual){channel_bits(layout->red), channel_bits(layout->green),
                                 channel_bits(layout->blue), channel_bits(layout->alpha)};
    return format->color.red && format->color.green && format->color.blue;
}

bool sgl_x11_find_format(Display *display, int screen, VisualID id, int depth,
                         sgl_x11_format *format)
{
    return format_of(display, find_visual(display, screen, id), depth, format);
}

static bool same_kind(const Visual *a, const Visual *b)
{
    return a->class == b->class && a->red_mask == b->red_mask && a->green_mask == b->green_mask &&
           a->blue_mask == b->blue_mask;
}

static struct sgl_x11_visual *find_listed(const sgl_x11_screen *screen, VisualID id)
{
    for (int i = 0; i < screen->visual_count; i++)
        if (screen->visuals[i].id == id)
            return &screen->visuals[i];
    return NULL;
}

enum {
    SINGLE = 1 << 0,
    DOUBLE = 1 << 1,
    ALPHA = 1 << 2,
    DEPTH_16 = 1 << 3, /* or more */
    DEPTH_24 = 1 << 4,
    DEPTH_32 = 1 << 5,
    STENCIL = 1 << 6,
    ACCUM = 1 << 7,
    SAMPLES = 1 << 8,
    SRGB = 1 << 9,
    LONE_VISUAL = DOUBLE | ALPHA | DEPTH_16 | DEPTH_24 | STENCIL | ACCUM,
};

static unsigned features_of(const sgl_config *config)
{
    const sgl_visual *visual = &config->visual;
    return (visual->double_buffered ? DOUBLE : SINGLE) | (visual->alpha ? ALPHA : 0) |
           (visual->depth >= 16 ? DEPTH_16 : 0) | (visual->depth >= 24 ? DEPTH_24 : 0) |
           (visual->depth >= 32 ? DEPTH_32 : 0) | (visual->stencil ? STENCIL : 0) |
           (visual->accum ? ACCUM : 0) | (visual->samples ? SAMPLES : 0) |
           (visual->srgb ? SRGB : 0);
}

/* The first of the configs with the most of these features, and then the fewest others. */
static int find_closest(const sgl_config *configs, int count, unsigned wanted)
{
    int best = 0, best_score = INT_MIN;
    for (int i = 0; i < count; i++) {
        const unsigned has = features_of(&configs[i]);
        const int score = 16 * sgl_count_bits(has & wanted) - sgl_count_bits(has & ~wanted);
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

/* Deals a full set of configs out to the visuals that are like `first`. Whichever of the two runs
 * out starts again from its beginning, since each visual needs a config that names it. */
static void add_kind(sgl_x11_screen *screen, Display *display, int number, const Depth *depth,
                     const Visual *first)
{
    sgl_x11_format format;
    if (!format_of(display, first, depth->depth, &format) || find_listed(screen, first->visualid))
        return;
    sgl_config base = {format.color, number * IDS_PER_SCREEN + screen->config_count + 1, number,
                       .native_class = first->class, .native_depth = depth->depth};
    sgl_config *configs = screen->configs + screen->config_count;
    const int variants = sgl_config_variants(&base, configs);

    struct sgl_x11_visual *visuals = screen->visuals + screen->visual_count;
    int visual_count = 1;
    visuals[0].id = first->visualid;
    for (const Visual *other = depth->visuals; other < depth->visuals + depth->nvisuals; other++)
        if (other != first && same_kind(other, first))
            visuals[visual_count++].id = other->visualid;

    if (visual_count == 1) { /* the first config of a visual is the one that describes it */
        const int rich = find_closest(configs, variants, LONE_VISUAL);
        const sgl_config first_config = configs[rich];
        memmove(configs + 1, configs, (size_t)rich * sizeof *configs);
        configs[0] = first_config;
    }
    const int config_count = SGL_MAX(variants, visual_count);
    for (int i = 0, original = 0; i < config_count; i++) {
        if (i >= variants) {
            original = sgl_config_is_special(&configs[original]) ? 0 : original;
            configs[i] = configs[original++];
            configs[i].is_copy = true;
        }
        struct sgl_x11_visual *visual = &visuals[i % visual_count];
        configs[i].id = base.id + i;
        configs[i].native_visual = (uint32_t)visual->id;
        visual->variants = configs;
        visual->variant_count = variants;
        visual->is_lone = visual_count == 1;
        visual->is_shared = visual->config != NULL;
        if (!visual->config)
            visual->config = &configs[i];
    }
    screen->config_count += config_count;
    screen->visual_count += visual_count;
}

static bool is_first_of_kind(const Depth *depth, int index)
{
    for (int i = 0; i < index; i++)
        if (same_kind(&depth->visuals[i], &depth->visuals[index]))
            return false;
    return true;
}

/* On a 16-bit screen, programs that want the most colour bits would get the translucent visuals. */
static bool is_offered(const Screen *screen, const Depth *depth)
{
    return depth->depth <= screen->root_depth || screen->root_depth >= 24;
}

static void destroy_screen(void *object)
{
    sgl_x11_screen *screen = object;
    free(screen->configs);
    free(screen->visuals);
    free(screen);
}

static sgl_x11_screen *create_screen(Display *display, int number)
{
    const Screen *native = ScreenOfDisplay(display, number);
    const Depth *depths = native->depths, *end = depths + native->ndepths;
    size_t kinds = 0, visuals = 0;
    for (const Depth *depth = depths; depth < end; depth++)
        for (int i = 0; i < depth->nvisuals; i++, visuals++)
            kinds += is_first_of_kind(depth, i);

    sgl_x11_screen *screen = kinds ? calloc(1, sizeof *screen) : NULL;
    if (!screen)
        return NULL;
    sgl_shared_init(screen, destroy_screen);
    screen->configs = calloc(kinds * SGL_MAX_CONFIG_VARIANTS + visuals, sizeof *screen->configs);
    screen->visuals = calloc(visuals, sizeof *screen->visuals);
    if (!screen->configs || !screen->visuals) {
        destroy_screen(screen);
        return NULL;
    }
    /* Ties go to the lower ID, so the default visual comes first and translucent ones come last. */
    for (const Depth *depth = depths; depth < end; depth++)
        if (depth->depth == native->root_depth)
            add_kind(screen, display, number, depth, native->root_visual);
    for (int bits = 1; bits <= 32; bits++)
        for (const Depth *depth = depths; depth < end; depth++)
            for (int i = 0; depth->depth == bits && i < depth->nvisuals; i++)
                if (is_offered(native, depth) && is_first_of_kind(depth, i))
                    add_kind(screen, display, number, depth, &depth->visuals[i]);
    return screen;
}

sgl_x11_screen *sgl_x11_get_screen(sgl_x11_connection *connection, int number)
{
    if (!connection || number < 0 || number >= ScreenCount(connection->display))
        return NULL;
    sgl_x11_screen *screen = sgl_handle_find(SGL_X11_SCREEN, connection, (uintptr_t)number);
    if (screen || !(screen = create_screen(connection->display, number)))
        return screen;
    return sgl_handle_publish(screen, SGL_X11_SCREEN, connection, (uintptr_t)number);
}

static bool holds_config(const void *object, const void *pointer)
{
    const sgl_x11_screen *screen = object;
    return sgl_config_is_among(pointer, screen->configs, screen->config_count);
}

bool sgl_x11_find_config(const void *pointer, sgl_config *config)
{
    SGL_HELD sgl_x11_screen *screen =
        sgl_handle_search(SGL_X11_SCREEN, NULL, holds_config, pointer);
    if (screen)
        *config = *(const sgl_config *)pointer;
    return screen != NULL;
}

void sgl_x11_note_choice(sgl_x11_screen *screen, const sgl_config *config)
{
    screen->latest_choice = config;
}

XVisualInfo *sgl_x11_visual_of_config(sgl_x11_connection *connection, const sgl_config *config)
{
    SGL_HELD sgl_x11_screen *screen = sgl_x11_get_screen(connection, config->screen);
    int index = config->id % IDS_PER_SCREEN - 1;
    if (!screen || index >= screen->config_count)
        return NULL;
    Visual *visual = find_visual(connection->display, config->screen, config->native_visual);
    XVisualInfo *info = visual ? malloc(sizeof *info) : NULL;
    if (!info)
        return NULL;
    *info = (XVisualInfo){visual,
                          visual->visualid,
                          config->screen,
                          config->native_depth,
                          visual->class,
                          visual->red_mask,
                          visual->green_mask,
                          visual->blue_mask,
                          visual->map_entries,
                          visual->bits_per_rgb};
    struct sgl_x11_answer *answer =
        &screen->answers[screen->answer_count++ % SGL_REMEMBERED_VISUALS];
    answer->config = &screen->configs[index];
    answer->info = info;
    /* Programs that merely list the configs ask for every visual, and expect nothing of them. */
    struct sgl_x11_visual *listed = find_listed(screen, config->native_visual);
    if (listed && screen->latest_choice && screen->latest_choice->id == config->id)
        listed->promises |= features_of(config);
    return info;
}

const sgl_config *sgl_x11_config_of_visual(sgl_x11_screen *screen, VisualID id,
                                           const XVisualInfo *info, bool *may_never_swap)
{
    const struct sgl_x11_visual *visual = find_listed(screen, id);
    if (!visual || !visual->is_shared)
        return visual ? visual->config : NULL;
    const sgl_config *latest = NULL;
    unsigned count = screen->answer_count;
    for (unsigned age = 1; age <= SGL_REMEMBERED_VISUALS; age++) {
        struct sgl_x11_answer *answer = &screen->answers[(count - age) % SGL_REMEMBERED_VISUALS];
        const sgl_config *config = answer->config;
        if (!config || config->native_visual != id)
            continue;
        if (answer->info == info)
            return config;
        if (!latest && (!sgl_config_is_special(config) || visual->is_lone))
            latest = config;
    }
    unsigned wanted = visual->promises | (latest ? features_of(latest) & ~(SRGB | DEPTH_32) : 0) |
                      (visual->is_lone ? LONE_VISUAL : 0);
    if (wanted & SINGLE && wanted & DOUBLE) {
        wanted &= ~SINGLE;
        if (may_never_swap)
            *may_never_swap = true;
    }
    return wanted ? visual->variants + find_closest(visual->variants, visual->variant_count, wanted)
                  : visual->config;
}

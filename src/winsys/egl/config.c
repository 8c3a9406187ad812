/* EGL 1.5 section 3.4: listing, choosing and describing configs. */
#include "winsys/egl/egl.h"
#include "winsys/refusal.h"

/* Table 3.4, in the order of its sort priorities. */
static const sgl_config_rule default_rules[] = {
    {EGL_RED_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {EGL_GREEN_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {EGL_BLUE_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {EGL_ALPHA_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {EGL_BUFFER_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_SMALLER},
    {EGL_SAMPLE_BUFFERS, 0, SGL_MATCH_AT_LEAST},
    {EGL_SAMPLES, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_SMALLER},
    {EGL_DEPTH_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_SMALLER},
    {EGL_STENCIL_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_SMALLER},
    {EGL_CONFIG_ID, EGL_DONT_CARE, SGL_MATCH_EXACT, SGL_ORDER_SMALLER},
    {EGL_LUMINANCE_SIZE, 0, SGL_MATCH_AT_LEAST},
    {EGL_ALPHA_MASK_SIZE, 0, SGL_MATCH_AT_LEAST},
    {EGL_BIND_TO_TEXTURE_RGB, EGL_DONT_CARE, SGL_MATCH_EXACT},
    {EGL_BIND_TO_TEXTURE_RGBA, EGL_DONT_CARE, SGL_MATCH_EXACT},
    {EGL_COLOR_BUFFER_TYPE, EGL_RGB_BUFFER, SGL_MATCH_EXACT},
    {EGL_COLOR_COMPONENT_TYPE_EXT, EGL_DONT_CARE, SGL_MATCH_EXACT}, /* as Mesa takes it */
    {EGL_CONFIG_CAVEAT, EGL_DONT_CARE, SGL_MATCH_EXACT},
    {EGL_CONFORMANT, 0, SGL_MATCH_MASK},
    {EGL_LEVEL, 0, SGL_MATCH_EXACT},
    {EGL_MAX_SWAP_INTERVAL, EGL_DONT_CARE, SGL_MATCH_EXACT},
    {EGL_MIN_SWAP_INTERVAL, EGL_DONT_CARE, SGL_MATCH_EXACT},
    {EGL_NATIVE_RENDERABLE, EGL_DONT_CARE, SGL_MATCH_EXACT},
    {EGL_NATIVE_VISUAL_TYPE, EGL_DONT_CARE, SGL_MATCH_EXACT},
    {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT, SGL_MATCH_MASK},
    {EGL_SURFACE_TYPE, EGL_WINDOW_BIT, SGL_MATCH_MASK},
    {EGL_TRANSPARENT_TYPE, EGL_NONE, SGL_MATCH_EXACT},
    {EGL_TRANSPARENT_RED_VALUE},
    {EGL_TRANSPARENT_GREEN_VALUE},
    {EGL_TRANSPARENT_BLUE_VALUE},
    {EGL_MAX_PBUFFER_WIDTH},
    {EGL_MAX_PBUFFER_HEIGHT},
    {EGL_MAX_PBUFFER_PIXELS},
    {EGL_NATIVE_VISUAL_ID},
    {EGL_MATCH_NATIVE_PIXMAP, EGL_NONE},
};

/* EGL has no colour index or accumulation buffer, and lets each surface choose its buffering and
 * its colour space. */
static void add_configs(sgl_egl_instance *instance, const sgl_config *configs, int count)
{
    for (const sgl_config *config = configs; config < configs + count; config++) {
        const sgl_visual *visual = &config->visual;
        if (visual->index || visual->accum || visual->srgb || config->is_copy ||
            !visual->double_buffered || config->native_class == DirectColor ||
            instance->config_count == SGL_MAX_CONFIG_VARIANTS)
            continue;
        /* Programs look for the config of the visual that their window already has. */
        sgl_config *added = &instance->configs[instance->config_count++];
        *added = *config;
        added->id = instance->config_count;
        if (added > instance->configs && added[-1].native_depth == added->native_depth &&
            sgl_visual_same_color(&added[-1].visual, visual))
            added->native_visual = added[-1].native_visual;
    }
}

bool sgl_egl_list_configs(sgl_egl_instance *instance)
{
    if (instance->connection) {
        SGL_HELD sgl_x11_screen *screen =
            sgl_x11_get_screen(instance->connection, instance->screen);
        if (screen)
            add_configs(instance, screen->configs, screen->config_count);
    } else {
        static const sgl_config colors[] = {{{8, 8, 8}}, {{5, 6, 5}}};
        for (size_t i = 0; i < SGL_COUNT(colors); i++) {
            sgl_config variants[SGL_MAX_CONFIG_VARIANTS];
            add_configs(instance, variants, sgl_config_variants(&colors[i], variants));
        }
    }
    return instance->config_count > 0;
}

static bool query_config(const sgl_config *config, int attribute, int *value)
{
    const sgl_visual *visual = &config->visual;
    bool native = config->native_visual != 0;
    switch (attribute) {
    case EGL_CONFIG_ID: *value = config->id; break;
    case EGL_BUFFER_SIZE: *value = sgl_config_buffer_size(config); break;
    case EGL_RED_SIZE: *value = visual->red; break;
    case EGL_GREEN_SIZE: *value = visual->green; break;
    case EGL_BLUE_SIZE: *value = visual->blue; break;
    case EGL_ALPHA_SIZE: *value = visual->alpha; break;
    case EGL_DEPTH_SIZE: *value = visual->depth; break;
    case EGL_STENCIL_SIZE: *value = visual->stencil; break;
    case EGL_SAMPLE_BUFFERS: *value = visual->samples > 0; break;
    case EGL_SAMPLES: *value = visual->samples; break;
    case EGL_NATIVE_RENDERABLE: *value = native; break;
    case EGL_NATIVE_VISUAL_ID: *value = (int)config->native_visual; break;
    case EGL_NATIVE_VISUAL_TYPE: *value = native ? config->native_class : EGL_NONE; break;
    case EGL_SURFACE_TYPE:
        *value = EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT |
                 EGL_MULTISAMPLE_RESOLVE_BOX_BIT | (native ? EGL_WINDOW_BIT | EGL_PIXMAP_BIT : 0);
        break;
    case EGL_RENDERABLE_TYPE:
    case EGL_CONFORMANT: *value = EGL_OPENGL_BIT; break;
    case EGL_COLOR_BUFFER_TYPE: *value = EGL_RGB_BUFFER; break;
    case EGL_COLOR_COMPONENT_TYPE_EXT: *value = EGL_COLOR_COMPONENT_TYPE_FIXED_EXT; break;
    case EGL_MAX_SWAP_INTERVAL: *value = SGL_MAX_SWAP_INTERVAL; break;
    case EGL_MAX_PBUFFER_WIDTH:
    case EGL_MAX_PBUFFER_HEIGHT: *value = SGL_MAX_IMAGE_SIZE; break;
    case EGL_MAX_PBUFFER_PIXELS: *value = SGL_MAX_IMAGE_SIZE * SGL_MAX_IMAGE_SIZE; break;
    case EGL_CONFIG_CAVEAT:
    case EGL_TRANSPARENT_TYPE: *value = EGL_NONE; break;
    case EGL_LUMINANCE_SIZE:
    case EGL_ALPHA_MASK_SIZE:
    case EGL_BIND_TO_TEXTURE_RGB:
    case EGL_BIND_TO_TEXTURE_RGBA:
    case EGL_LEVEL:
    case EGL_MIN_SWAP_INTERVAL:
    case EGL_TRANSPARENT_RED_VALUE:
    case EGL_TRANSPARENT_GREEN_VALUE:
    case EGL_TRANSPARENT_BLUE_VALUE: *value = 0; break;
    default: return false;
    }
    return true;
}

const sgl_config *sgl_egl_require_config(sgl_egl_instance *instance, EGLConfig name)
{
    if (!instance)
        return NULL;
    bool valid = sgl_config_is_among(name, instance->configs, instance->config_count);
    return sgl_egl_result(valid ? EGL_SUCCESS : EGL_BAD_CONFIG) ? name : NULL;
}

static bool is_valid_wish(int attribute, int value)
{
    if (value == EGL_DONT_CARE)
        return attribute != EGL_LEVEL && attribute != EGL_MATCH_NATIVE_PIXMAP;
    switch (attribute) {
    case EGL_BIND_TO_TEXTURE_RGB:
    case EGL_BIND_TO_TEXTURE_RGBA:
    case EGL_NATIVE_RENDERABLE: return value == EGL_TRUE || value == EGL_FALSE;
    case EGL_COLOR_BUFFER_TYPE: return value == EGL_RGB_BUFFER || value == EGL_LUMINANCE_BUFFER;
    case EGL_TRANSPARENT_TYPE: return value == EGL_NONE || value == EGL_TRANSPARENT_RGB;
    case EGL_CONFIG_CAVEAT:
        return value == EGL_NONE || value == EGL_SLOW_CONFIG || value == EGL_NON_CONFORMANT_CONFIG;
    case EGL_LEVEL: return true;
    default: return value >= 0;
    }
}

static bool parse_list(const sgl_config_request *request, const EGLint *list)
{
    for (; list && list[0] != EGL_NONE; list += 2) {
        sgl_config_rule *rule = sgl_config_request_rule(request, list[0]);
        if (!rule || !is_valid_wish(list[0], list[1]))
            return false;
        rule->wanted = list[1];
    }
    /* OpenGL ES 1 is the default, and so programs for desktop OpenGL come to ask for it. */
    sgl_config_rule *apis = sgl_config_request_rule(request, EGL_RENDERABLE_TYPE);
    if (apis->wanted != EGL_DONT_CARE && apis->wanted & (EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT))
        sgl_note_refusal("OpenGL ES");
    if (apis->wanted != EGL_DONT_CARE)
        apis->wanted &= ~EGL_OPENGL_ES_BIT;
    if (!(sgl_config_request_rule(request, EGL_SURFACE_TYPE)->wanted & EGL_WINDOW_BIT))
        sgl_config_request_rule(request, EGL_NATIVE_VISUAL_TYPE)->match = SGL_MATCH_ANY;
    sgl_config_request_isolate(request, EGL_CONFIG_ID);
    return true;
}

/* `pixmap` is EGL_NONE, or one that the configs must fit. */
static EGLBoolean choose(sgl_egl_instance *instance, const sgl_config_request *request,
                         EGLint pixmap, EGLConfig *configs, EGLint room, EGLint *count)
{
    if (!count)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    sgl_x11_native native;
    if (pixmap != EGL_NONE &&
        !(instance->connection && sgl_x11_describe(instance->connection, (XID)pixmap, &native) &&
          native.type == SGL_PIXMAP))
        return sgl_egl_result(EGL_BAD_NATIVE_PIXMAP);

    const sgl_config *chosen[SGL_MAX_CONFIG_VARIANTS];
    int found = sgl_config_choose(request, instance->configs, instance->config_count, chosen);
    *count = 0;
    for (int i = 0; i < found && !(configs && *count >= room); i++) {
        if (pixmap != EGL_NONE && !sgl_x11_fits(instance->connection, &native, chosen[i]))
            continue;
        if (configs)
            configs[*count] = (EGLConfig)chosen[i];
        ++*count;
    }
    return EGL_TRUE;
}

SGL_EXPORT EGLBoolean eglGetConfigs(EGLDisplay display, EGLConfig *configs, EGLint room,
                                    EGLint *count)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    return instance && choose(instance, &(sgl_config_request){0}, EGL_NONE, configs, room, count);
}

SGL_EXPORT EGLBoolean eglChooseConfig(EGLDisplay display, const EGLint *attributes,
                                      EGLConfig *configs, EGLint room, EGLint *count)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    if (!instance)
        return EGL_FALSE;
    sgl_config_rule rules[SGL_COUNT(default_rules)];
    memcpy(rules, default_rules, sizeof rules);
    sgl_config_request request = {rules, SGL_COUNT(rules), query_config};
    if (!parse_list(&request, attributes))
        return sgl_egl_result(EGL_BAD_ATTRIBUTE);
    EGLint pixmap = sgl_config_request_rule(&request, EGL_MATCH_NATIVE_PIXMAP)->wanted;
    return choose(instance, &request, pixmap, configs, room, count);
}

SGL_EXPORT EGLBoolean eglGetConfigAttrib(EGLDisplay display, EGLConfig name, EGLint attribute,
                                         EGLint *value)
{
    SGL_HELD sgl_egl_instance *instance = sgl_egl_require_instance(display);
    const sgl_config *config = sgl_egl_require_config(instance, name);
    if (!config)
        return EGL_FALSE;
    if (!value)
        return sgl_egl_result(EGL_BAD_PARAMETER);
    return sgl_egl_result(query_config(config, attribute, value) ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE);
}

/* GLX 1.4 sections 3.3.3 and 3.4.1: listing, choosing and describing configs and visuals. */
#include <stdlib.h>

#include "winsys/glx/glx.h"

/* Table 3.4, in the order of its sort priorities. A depth buffer that was not asked for is not
 * preferred, as the reference pages say: programs rely on it to leave the depth test without
 * effect. */
static const sgl_config_rule default_rules[] = {
    {GLX_RED_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {GLX_GREEN_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {GLX_BLUE_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {GLX_ALPHA_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_SUM},
    {GLX_BUFFER_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_SMALLER},
    {GLX_DOUBLEBUFFER, SGL_DONT_CARE, SGL_MATCH_EXACT, SGL_ORDER_SMALLER},
    {GLX_AUX_BUFFERS, 0, SGL_MATCH_AT_LEAST},
    {GLX_SAMPLE_BUFFERS, 0, SGL_MATCH_AT_LEAST},
    {GLX_SAMPLES, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_SMALLER},
    {GLX_DEPTH_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_IF_ASKED},
    {GLX_STENCIL_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_SMALLER},
    {GLX_ACCUM_RED_SIZE, 0, SGL_MATCH_AT_LEAST, SGL_ORDER_LARGER_IF_ASKED},
    {GLX_ACCUM_GREEN_SIZE, 0, SGL_MATCH_AT_LEAST},
    {GLX_ACCUM_BLUE_SIZE, 0, SGL_MATCH_AT_LEAST},
    {GLX_ACCUM_ALPHA_SIZE, 0, SGL_MATCH_AT_LEAST},
    {GLX_X_VISUAL_TYPE, SGL_DONT_CARE, SGL_MATCH_EXACT, SGL_ORDER_SMALLER},
    {GLX_FBCONFIG_ID, SGL_DONT_CARE, SGL_MATCH_EXACT},
    {GLX_LEVEL, 0, SGL_MATCH_EXACT},
    {GLX_STEREO, False, SGL_MATCH_EXACT},
    {GLX_RENDER_TYPE, GLX_RGBA_BIT, SGL_MATCH_MASK},
    {GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT, SGL_MATCH_MASK},
    {GLX_X_RENDERABLE, SGL_DONT_CARE, SGL_MATCH_EXACT},
    {GLX_CONFIG_CAVEAT, SGL_DONT_CARE, SGL_MATCH_EXACT},
    {GLX_SWAP_METHOD_OML, SGL_DONT_CARE, SGL_MATCH_EXACT},
    {GLX_TRANSPARENT_TYPE, GLX_NONE, SGL_MATCH_EXACT},
    {GLX_TRANSPARENT_INDEX_VALUE},
    {GLX_TRANSPARENT_RED_VALUE},
    {GLX_TRANSPARENT_GREEN_VALUE},
    {GLX_TRANSPARENT_BLUE_VALUE},
    {GLX_TRANSPARENT_ALPHA_VALUE},
    {GLX_MAX_PBUFFER_WIDTH},
    {GLX_MAX_PBUFFER_HEIGHT},
    {GLX_MAX_PBUFFER_PIXELS},
    {GLX_VISUAL_ID},
    /* Other drivers take these, so programs pass them. */
    {GLX_USE_GL},
    {GLX_RGBA},
    {GLX_SCREEN},
    {GLX_OPTIMAL_PBUFFER_WIDTH_SGIX},
    {GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX},
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, SGL_DONT_CARE, SGL_MATCH_EXACT},
};

/* Registered attributes of extensions that we lack. Every config has them at 0. */
static bool is_foreign_attribute(int attribute)
{
    switch (attribute) {
    case GLX_BIND_TO_TEXTURE_RGB_EXT:
    case GLX_BIND_TO_TEXTURE_RGBA_EXT:
    case GLX_BIND_TO_MIPMAP_TEXTURE_EXT:
    case GLX_BIND_TO_TEXTURE_TARGETS_EXT:
    case GLX_Y_INVERTED_EXT:
    case GLX_STEREO_TREE_EXT:
    case GLX_FLOAT_COMPONENTS_NV:
    case GLX_COLOR_SAMPLES_NV:
    case GLX_SAMPLE_BUFFERS_3DFX:
    case GLX_SAMPLES_3DFX:
    case GLX_BLENDED_RGBA_SGIS:
    case GLX_MULTISAMPLE_SUB_RECT_WIDTH_SGIS:
    case GLX_MULTISAMPLE_SUB_RECT_HEIGHT_SGIS:
    case GLX_VISUAL_SELECT_GROUP_SGIX: return true;
    default: return false;
    }
}

bool sgl_glx_query_config(const sgl_config *config, int attribute, int *value)
{
    static const int visual_types[] = {[StaticColor] = GLX_STATIC_COLOR,
                                       [PseudoColor] = GLX_PSEUDO_COLOR,
                                       [TrueColor] = GLX_TRUE_COLOR,
                                       [DirectColor] = GLX_DIRECT_COLOR};
    const sgl_visual *visual = &config->visual;
    switch (attribute) {
    case GLX_FBCONFIG_ID: *value = config->id; break;
    case GLX_SCREEN: *value = config->screen; break;
    case GLX_VISUAL_ID: *value = (int)config->native_visual; break;
    case GLX_X_VISUAL_TYPE: *value = visual_types[config->native_class]; break;
    case GLX_BUFFER_SIZE: *value = sgl_config_buffer_size(config); break;
    case GLX_RGBA: *value = !visual->index; break;
    case GLX_RENDER_TYPE: *value = visual->index ? GLX_COLOR_INDEX_BIT : GLX_RGBA_BIT; break;
    case GLX_DOUBLEBUFFER: *value = visual->double_buffered; break;
    case GLX_RED_SIZE: *value = visual->red; break;
    case GLX_GREEN_SIZE: *value = visual->green; break;
    case GLX_BLUE_SIZE: *value = visual->blue; break;
    case GLX_ALPHA_SIZE: *value = visual->alpha; break;
    case GLX_DEPTH_SIZE: *value = visual->depth; break;
    case GLX_STENCIL_SIZE: *value = visual->stencil; break;
    case GLX_ACCUM_RED_SIZE:
    case GLX_ACCUM_GREEN_SIZE:
    case GLX_ACCUM_BLUE_SIZE:
    case GLX_ACCUM_ALPHA_SIZE: *value = visual->accum; break;
    case GLX_SAMPLE_BUFFERS: *value = visual->samples > 0; break;
    case GLX_SAMPLES: *value = visual->samples; break;
    case GLX_DRAWABLE_TYPE: *value = GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT; break;
    case GLX_SWAP_METHOD_OML:
        *value = visual->double_buffered ? GLX_SWAP_COPY_OML : GLX_SWAP_UNDEFINED_OML;
        break;
    case GLX_MAX_PBUFFER_WIDTH:
    case GLX_MAX_PBUFFER_HEIGHT: *value = SGL_MAX_IMAGE_SIZE; break;
    case GLX_MAX_PBUFFER_PIXELS: *value = SGL_MAX_IMAGE_SIZE * SGL_MAX_IMAGE_SIZE; break;
    case GLX_USE_GL:
    case GLX_X_RENDERABLE: *value = True; break;
    case GLX_CONFIG_CAVEAT:
    case GLX_TRANSPARENT_TYPE: *value = GLX_NONE; break;
    case GLX_LEVEL:
    case GLX_STEREO:
    case GLX_AUX_BUFFERS:
    case GLX_TRANSPARENT_INDEX_VALUE:
    case GLX_TRANSPARENT_RED_VALUE:
    case GLX_TRANSPARENT_GREEN_VALUE:
    case GLX_TRANSPARENT_BLUE_VALUE:
    case GLX_TRANSPARENT_ALPHA_VALUE:
    case GLX_OPTIMAL_PBUFFER_WIDTH_SGIX:
    case GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX: *value = 0; break;
    case GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB: *value = visual->srgb; break;
    default:
        if (!is_foreign_attribute(attribute))
            return false;
        *value = 0;
    }
    return true;
}

static bool want(const sgl_config_request *request, int attribute, int value)
{
    sgl_config_rule *rule = sgl_config_request_rule(request, attribute);
    if (!rule)
        return is_foreign_attribute(attribute) && (value == 0 || value == SGL_DONT_CARE);
    const bool is_no_wish = (attribute == GLX_TRANSPARENT_TYPE && value == 0) ||
                            (attribute == GLX_SWAP_METHOD_OML && value == GLX_SWAP_UNDEFINED_OML);
    rule->wanted = is_no_wish ? SGL_DONT_CARE : value;
    return true;
}

static bool parse_config_list(const sgl_config_request *request, const int *list)
{
    for (; list && list[0] != None; list += 2)
        if (!want(request, list[0], list[1]))
            return false;
    int drawables = sgl_config_request_rule(request, GLX_DRAWABLE_TYPE)->wanted;
    if (!(drawables & GLX_WINDOW_BIT))
        want(request, GLX_X_VISUAL_TYPE, SGL_DONT_CARE);
    sgl_config_request_isolate(request, GLX_FBCONFIG_ID);
    return true;
}

/* In a list for glXChooseVisual, a boolean has no value after it, and is false unless named. */
static bool parse_visual_list(const sgl_config_request *request, const int *list)
{
    want(request, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT);
    want(request, GLX_DOUBLEBUFFER, False);
    while (list && *list != None) {
        int attribute = *list++;
        if (attribute == GLX_RGBA)
            want(request, GLX_RENDER_TYPE, GLX_RGBA_BIT);
        else if (attribute == GLX_USE_GL || attribute == GLX_DOUBLEBUFFER ||
                 attribute == GLX_STEREO)
            want(request, attribute, True);
        else if (!want(request, attribute, *list++))
            return false;
    }
    return want(request, GLX_FBCONFIG_ID, SGL_DONT_CARE);
}

/* Returns the matches in memory for XFree, or NULL. Without `parse` it lists all, unsorted. */
static const sgl_config **choose(Display *display, int screen_number, const int *list,
                                 bool (*parse)(const sgl_config_request *, const int *), int *count)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    SGL_HELD sgl_x11_screen *screen = sgl_x11_get_screen(connection, screen_number);
    sgl_config_rule rules[SGL_COUNT(default_rules)];
    memcpy(rules, default_rules, sizeof rules);
    sgl_config_request request = {rules, parse ? SGL_COUNT(rules) : 0, sgl_glx_query_config};

    const sgl_config **chosen = NULL;
    if (screen && screen->config_count && (!parse || parse(&request, list)))
        chosen = calloc(screen->config_count, sizeof(const sgl_config *));
    int found =
        chosen ? sgl_config_choose(&request, screen->configs, screen->config_count, chosen) : 0;
    if (count)
        *count = found;
    if (found && parse)
        sgl_x11_note_choice(screen, chosen[0]);
    if (found)
        return chosen;
    free(chosen);
    return NULL;
}

SGL_EXPORT GLXFBConfig *glXGetFBConfigs(Display *display, int screen, int *count)
{
    return (GLXFBConfig *)choose(display, screen, NULL, NULL, count);
}

SGL_EXPORT GLXFBConfig *glXChooseFBConfig(Display *display, int screen, const int *attributes,
                                          int *count)
{
    return (GLXFBConfig *)choose(display, screen, attributes, parse_config_list, count);
}

SGL_EXPORT XVisualInfo *glXGetVisualFromFBConfig(Display *display, GLXFBConfig name)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    sgl_config config;
    return sgl_x11_find_config(name, &config) ? sgl_x11_visual_of_config(connection, &config)
                                              : NULL;
}

SGL_EXPORT XVisualInfo *glXChooseVisual(Display *display, int screen, int *attributes)
{
    const sgl_config **chosen = choose(display, screen, attributes, parse_visual_list, NULL);
    XVisualInfo *info = chosen ? glXGetVisualFromFBConfig(display, (GLXFBConfig)chosen[0]) : NULL;
    free(chosen);
    return info;
}

SGL_EXPORT int glXGetFBConfigAttrib(Display *display, GLXFBConfig name, int attribute, int *value)
{
    (void)display;
    sgl_config config;
    if (!sgl_x11_find_config(name, &config))
        return GLXBadFBConfig;
    if (!value)
        return GLX_BAD_VALUE;
    return sgl_glx_query_config(&config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
}

static const sgl_config *config_of_visual(Display *display, const XVisualInfo *info,
                                          bool *may_never_swap)
{
    SGL_HELD sgl_x11_connection *connection = sgl_x11_connect(display);
    SGL_HELD sgl_x11_screen *screen = info ? sgl_x11_get_screen(connection, info->screen) : NULL;
    return screen ? sgl_x11_config_of_visual(screen, info->visualid, info, may_never_swap) : NULL;
}

SGL_EXPORT GLXFBConfigSGIX glXGetFBConfigFromVisualSGIX(Display *display, XVisualInfo *info)
{
    return (GLXFBConfig)config_of_visual(display, info, NULL);
}

bool sgl_glx_config_of_visual(Display *display, const XVisualInfo *info, sgl_config *config)
{
    bool may_never_swap = false;
    if (!sgl_x11_find_config(config_of_visual(display, info, &may_never_swap), config))
        return false;
    config->visual.may_never_swap = may_never_swap;
    return true;
}

SGL_EXPORT int glXGetConfig(Display *display, XVisualInfo *info, int attribute, int *value)
{
    if (!glXQueryExtension(display, NULL, NULL))
        return GLX_NO_EXTENSION;
    if (!info || !value)
        return GLX_BAD_VALUE;
    if (info->screen < 0 || info->screen >= ScreenCount(display))
        return GLX_BAD_SCREEN;
    sgl_config config;
    if (sgl_glx_config_of_visual(display, info, &config))
        return sgl_glx_query_config(&config, attribute, value) ? Success : GLX_BAD_ATTRIBUTE;
    if (attribute != GLX_USE_GL)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}

SGL_EXPORT GLXFBConfigSGIX *glXChooseFBConfigSGIX(Display *display, int screen, int *attributes,
                                                  int *count)
{
    return glXChooseFBConfig(display, screen, attributes, count);
}

SGL_ALIAS(glXGetFBConfigAttribSGIX, glXGetFBConfigAttrib);
SGL_ALIAS(glXGetVisualFromFBConfigSGIX, glXGetVisualFromFBConfig);

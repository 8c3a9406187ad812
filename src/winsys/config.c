/* Framebuffer configurations: which exist, which fit together, and which a request prefers. */
#include "winsys/config.h"

#include <string.h>

#include "util/options.h"

static const uint8_t depth_stencil[][2] = {{24, 8}, {24, 0}, {16, 0}, {0, 0}, {32, 8}};

/* Appends the variants whose depth and stencil are in a range of that table. */
static int add_variants(const sgl_config *base, int first_depth, int depths, sgl_config *variants,
                        int count)
{
    for (int choice = 0; choice < 16 * depths; choice++) {
        sgl_config config = *base;
        sgl_visual *visual = &config.visual;
        visual->double_buffered = !(choice & 1);
        visual->alpha = choice & 2 ? 8 : 0;
        visual->depth = depth_stencil[first_depth + choice / 4 % depths][0];
        visual->stencil = depth_stencil[first_depth + choice / 4 % depths][1];
        visual->accum = choice / 4 / depths & 1 ? 16 : 0;
        visual->samples = choice / 4 / depths & 2 ? 4 : 0;
        if (visual->index && (visual->alpha || visual->accum || visual->samples))
            continue;
        if (base->visual.alpha && !visual->alpha)
            continue;
        config.id = base->id + count;
        variants[count++] = config;
    }
    return count;
}

int sgl_config_variants(const sgl_config *base, sgl_config variants[SGL_MAX_CONFIG_VARIANTS])
{
    int count = add_variants(base, 0, 4, variants, 0);
    if (sgl_get_options()->base_version_only)
        return count;
    count = add_variants(base, 4, 1, variants, count);
    sgl_config srgb = *base;
    srgb.visual.srgb = true;
    return sgl_visual_can_be_srgb(&base->visual) ? add_variants(&srgb, 0, 5, variants, count)
                                                 : count;
}

bool sgl_visual_can_be_srgb(const sgl_visual *visual)
{
    return visual->red == 8 && visual->green == 8 && visual->blue == 8;
}

static int count_specialities(const sgl_config *config)
{
    return config->visual.srgb + (config->visual.depth > 24);
}

bool sgl_config_is_special(const sgl_config *config)
{
    return count_specialities(config) > 0;
}

int sgl_config_buffer_size(const sgl_config *config)
{
    const sgl_visual *visual = &config->visual;
    return visual->red + visual->green + visual->blue + visual->alpha + visual->index;
}

bool sgl_visual_same_color(const sgl_visual *a, const sgl_visual *b)
{
    return a->red == b->red && a->green == b->green && a->blue == b->blue && a->index == b->index;
}

bool sgl_config_compatible(const sgl_config *a, const sgl_config *b)
{
    int depth_a = a->visual.depth, depth_b = b->visual.depth;
    return a->screen == b->screen && sgl_visual_same_color(&a->visual, &b->visual) &&
           (!depth_a || !depth_b || depth_a == depth_b);
}

bool sgl_config_is_among(const void *pointer, const sgl_config *configs, int count)
{
    uintptr_t offset = (uintptr_t)pointer - (uintptr_t)configs;
    return offset < (size_t)count * sizeof *configs && offset % sizeof *configs == 0;
}

sgl_config_rule *sgl_config_request_rule(const sgl_config_request *request, int attribute)
{
    for (int i = 0; i < request->rule_count; i++)
        if (request->rules[i].attribute == attribute)
            return &request->rules[i];
    return NULL;
}

void sgl_config_request_isolate(const sgl_config_request *request, int attribute)
{
    if (sgl_config_request_rule(request, attribute)->wanted == SGL_DONT_CARE)
        return;
    for (int i = 0; i < request->rule_count; i++)
        if (request->rules[i].attribute != attribute)
            request->rules[i].match = SGL_MATCH_ANY;
}

static int value_of(const sgl_config_request *request, const sgl_config *config, int attribute)
{
    int value = 0;
    request->query(config, attribute, &value);
    return value;
}

static bool matches(const sgl_config_request *request, const sgl_config *config)
{
    for (int i = 0; i < request->rule_count; i++) {
        const sgl_config_rule *rule = &request->rules[i];
        if (rule->match == SGL_MATCH_ANY || rule->wanted == SGL_DONT_CARE)
            continue;
        int value = value_of(request, config, rule->attribute);
        if (rule->match == SGL_MATCH_EXACT      ? value != rule->wanted
            : rule->match == SGL_MATCH_AT_LEAST ? value < rule->wanted
                                                : (value & rule->wanted) != rule->wanted)
            return false;
    }
    return true;
}

static bool precedes(const sgl_config_request *request, const sgl_config *a, const sgl_config *b)
{
    if (count_specialities(a) != count_specialities(b))
        return count_specialities(a) < count_specialities(b);
    int lead = 0; /* positive when `a` is better */
    for (int i = 0; i < request->rule_count; i++) {
        const sgl_config_rule *rule = &request->rules[i];
        if (rule->order == SGL_ORDER_NONE)
            continue;
        int excess = value_of(request, a, rule->attribute) - value_of(request, b, rule->attribute);
        if (rule->order == SGL_ORDER_LARGER_SUM) {
            lead += rule->wanted > 0 ? excess : 0;
            continue;
        }
        if (!lead)
            lead = rule->order == SGL_ORDER_LARGER_IF_ASKED && rule->wanted > 0 ? excess : -excess;
        if (lead)
            break;
    }
    return lead > 0;
}

int sgl_config_choose(const sgl_config_request *request, const sgl_config *configs, int count,
                      const sgl_config **chosen)
{
    int found = 0;
    for (int i = 0; i < count; i++) {
        if (!matches(request, &configs[i]))
            continue;
        int place = 0;
        for (int end = found; place < end;) {
            const int middle = (place + end) / 2;
            if (precedes(request, &configs[i], chosen[middle]))
                end = middle;
            else
                place = middle + 1;
        }
        memmove(chosen + place + 1, chosen + place,
                (size_t)(found++ - place) * sizeof(const sgl_config *));
        chosen[place] = &configs[i];
    }
    return found;
}

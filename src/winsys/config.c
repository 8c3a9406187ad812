/* Framebuffer configurations: which exist, which fit together, and which a request prefers. */
#include "winsys/config.h"

int sgl_config_variants(const sgl_config *base, sgl_config variants[SGL_MAX_CONFIG_VARIANTS])
{
    static const uint8_t depth_stencil[4][2] = {{24, 8}, {24, 0}, {16, 0}, {0, 0}};
    int count = 0;
    for (int choice = 0; choice < SGL_MAX_CONFIG_VARIANTS; choice++) {
        sgl_config config = *base;
        sgl_visual *visual = &config.visual;
        visual->double_buffered = !(choice & 1);
        visual->alpha = choice & 2 ? 8 : 0;
        visual->depth = depth_stencil[choice >> 2 & 3][0];
        visual->stencil = depth_stencil[choice >> 2 & 3][1];
        visual->accum = choice & 16 ? 16 : 0;
        visual->samples = choice & 32 ? 4 : 0;
        if (visual->index && (visual->alpha || visual->accum || visual->samples))
            continue;
        if (base->visual.alpha && !visual->alpha)
            continue;
        config.id = base->id + count;
        variants[count++] = config;
    }
    return count;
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
        int place = found++;
        for (; place > 0 && precedes(request, &configs[i], chosen[place - 1]); place--)
            chosen[place] = chosen[place - 1];
        chosen[place] = &configs[i];
    }
    return found;
}

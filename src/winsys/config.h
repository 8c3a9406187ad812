/* Framebuffer configurations: which exist, which fit together, and which a request prefers. */
#pragma once

#include "state/framebuffer/drawable.h"

#define SGL_MAX_CONFIG_VARIANTS 160
#define SGL_DONT_CARE (-1) /* GLX and EGL agree on the value */

typedef struct sgl_config {
    sgl_visual visual;
    int id;
    int screen;
    uint32_t native_visual; /* 0 without an X server */
    int native_class, native_depth;
    bool is_copy; /* of an earlier config, for one more visual */
} sgl_config;

/* Writes every set of buffers that goes with the colour format of `base`, the most widely useful
 * first, and returns their number. A base with alpha keeps it. */
int sgl_config_variants(const sgl_config *base, sgl_config variants[SGL_MAX_CONFIG_VARIANTS]);

bool sgl_visual_can_be_srgb(const sgl_visual *visual);

/* Whether it has sRGB or 32 bits of depth. These come last in every list, so that only a program
 * which asks for them gets them. */
bool sgl_config_is_special(const sgl_config *config);

/* The bits of a colour pixel, alpha included. */
int sgl_config_buffer_size(const sgl_config *config);

/* Whether the colour formats agree, alpha apart. */
bool sgl_visual_same_color(const sgl_visual *a, const sgl_visual *b);

/* Whether a context may draw to a surface: the buffers that both have are equally deep. */
bool sgl_config_compatible(const sgl_config *a, const sgl_config *b);

/* Whether a pointer from the program is an element of the array. */
bool sgl_config_is_among(const void *pointer, const sgl_config *configs, int count);

typedef enum sgl_match {
    SGL_MATCH_ANY,
    SGL_MATCH_EXACT,
    SGL_MATCH_AT_LEAST,
    SGL_MATCH_MASK
} sgl_match;

typedef enum sgl_order {
    SGL_ORDER_NONE,
    SGL_ORDER_SMALLER,
    SGL_ORDER_LARGER_IF_ASKED, /* otherwise smaller */
    SGL_ORDER_LARGER_SUM,      /* over those of a run of such rules that were asked for */
} sgl_order;

/* One row of a specification's table of attributes. Earlier rows sort first. */
typedef struct sgl_config_rule {
    int attribute, wanted;
    sgl_match match;
    sgl_order order;
} sgl_config_rule;

typedef struct sgl_config_request {
    sgl_config_rule *rules;
    int rule_count;
    bool (*query)(const sgl_config *config, int attribute, int *value);
} sgl_config_request;

/* The rule for an attribute, or NULL. */
sgl_config_rule *sgl_config_request_rule(const sgl_config_request *request, int attribute);

/* If a value is wanted for this attribute, drops the request's other conditions. */
void sgl_config_request_isolate(const sgl_config_request *request, int attribute);

/* Fills `chosen`, which has room for `count`, with the matches, best first, and counts them. */
int sgl_config_choose(const sgl_config_request *request, const sgl_config *configs, int count,
                      const sgl_config **chosen);

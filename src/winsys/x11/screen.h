/* The configs of an X screen, and how they relate to its visuals. */
#pragma once

#include "winsys/config.h"
#include "winsys/layout.h"
#include "winsys/x11/connection.h"

#define SGL_REMEMBERED_VISUALS 64

typedef struct sgl_x11_screen {
    sgl_handle handle;
    int config_count, visual_count;
    sgl_config *configs;
    struct sgl_x11_visual {
        VisualID id;
        const sgl_config *config;   /* the first that names it */
        const sgl_config *variants; /* all for its kind of visual */
        int variant_count;
        bool is_shared;       /* several configs name it */
        bool is_lone;         /* the server has no other of its kind */
        atomic_uint promises; /* what choosers have handed it out for */
    } * visuals;
    const sgl_config *_Atomic latest_choice;

    /* A server with fewer visuals than we have configs makes them share. An XVisualInfo then stands
     * for the config that it was handed out for, so the latest answers are kept, in a ring. */
    atomic_uint answer_count;
    struct sgl_x11_answer {
        const XVisualInfo *_Atomic info; /* only ever compared */
        const sgl_config *_Atomic config;
    } answers[SGL_REMEMBERED_VISUALS];
} sgl_x11_screen;

/* Returns a reference; NULL for a bad number, a NULL connection or a lack of memory. */
sgl_x11_screen *sgl_x11_get_screen(sgl_x11_connection *connection, int number);

/* Copies the config that a program's pointer names. False if no open screen has it. */
bool sgl_x11_find_config(const void *pointer, sgl_config *config);

/* Describes a config's visual in memory for XFree. NULL on failure. */
XVisualInfo *sgl_x11_visual_of_config(sgl_x11_connection *connection, const sgl_config *config);

/* Notes the best answer of a chooser, whose visual the program is likely to ask for and keep. */
void sgl_x11_note_choice(sgl_x11_screen *screen, const sgl_config *config);

/* The config behind a visual, or NULL. `info` is the program's description of it, or NULL. A shared
 * visual that is known only by its ID has every buffer that the program may expect of it. The flag
 * then says whether that program may take the visual for single-buffered; it may be NULL. */
const sgl_config *sgl_x11_config_of_visual(sgl_x11_screen *screen, VisualID id,
                                           const XVisualInfo *info, bool *may_never_swap);

/* How the server lays out images for a drawable of a visual and a depth. */
typedef struct sgl_x11_format {
    sgl_native_layout layout;
    sgl_visual color;
    int depth;
    int row_alignment; /* in bytes */
} sgl_x11_format;

/* False if we cannot draw in that format. */
bool sgl_x11_find_format(Display *display, int screen, VisualID id, int depth,
                         sgl_x11_format *format);

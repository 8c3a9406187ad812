/* What a benchmark scene is, and the scenes that each file offers. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

/* Scenes are laid out on this canvas and stretched to the window. */
enum { CANVAS_WIDTH = 1024, CANVAS_HEIGHT = 768 };

typedef struct workload {
    int width, height;
    double scale; /* multiplies the number of primitives */
} workload;

typedef struct scene {
    const char *name;
    void (*prepare)(const workload *load); /* once, untimed: makes data and sets state */
    void (*draw)(void);                    /* between each frame's glClear and glFinish */
} scene;

/* Each list ends with a null name. */
extern const scene scatter_scenes[];
extern const scene curve_scenes[];
extern const scene mesh_scenes[];
extern const scene widget_scenes[];
extern const scene layer_scenes[];
extern const scene pixel_scenes[];
extern const scene transfer_scenes[];
extern const scene random_state_scenes[];
extern const scene screen_scenes[];
extern const scene science_scenes[];
extern const scene part_scenes[];
extern const scene compiling_scenes[];

/* Drawing a scene with four samples a pixel, and resolving it into the window. */
#pragma once

#include "scene.h"

void prepare_multisampling(const workload *load);
void draw_multisampled(void (*draw)(void));

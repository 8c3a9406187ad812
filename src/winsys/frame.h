/* Counts finished frames, for STIPPLEGL_STATS and STIPPLEGL_SCREENSHOT. */
#pragma once

#include "winsys/current.h"

void sgl_frame_enter_context(sgl_binding *binding);

/* `image` is the finished picture. Safe inside a drawable's hook. */
void sgl_frame_end(const sgl_image *image, bool color_index);

/* The context is about to let go of its draw surface. */
void sgl_frame_leave_surface(sgl_binding *binding);

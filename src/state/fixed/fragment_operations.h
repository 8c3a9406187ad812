/* What the state of the fragment operations means to other topics. */
#pragma once

#include "state/core/context.h"

static inline const sgl_stencil_face_values *sgl_back_stencil(const sgl_stencil_values *stencil)
{
    return stencil->two_sided ? &stencil->faces[1] : &stencil->back;
}

/* Whether the points and lines of unfilled polygons must tell their facing. For derived state. */
static inline bool sgl_fragments_need_facing(const sgl_context *ctx)
{
    return ctx->derived.raster.fragment.needs_facing;
}

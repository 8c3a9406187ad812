/* Occlusion queries. */
#pragma once

#include "state/core/context.h"

struct sgl_query {
    sgl_object object;
    GLenum target;
    sgl_sample_counter *counter; /* new at each glBeginQuery: queued drawing may hold the last */
};

/* The server and client attribute stacks. */
#pragma once

#include "state/core/context.h"

/* Releases what the stacks and the client state hold. */
void sgl_free_attribs(sgl_context *ctx);

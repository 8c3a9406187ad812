/* The client attribute stack. */
#pragma once

#include "state/core/context.h"

/* Releases what the stack and the client state hold. */
void sgl_free_client_attribs(sgl_context *ctx);
